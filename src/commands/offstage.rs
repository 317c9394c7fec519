//! The host of a thread that helps with a scan. It runs only pure commands, which ask nothing of
//! the world but the size of the screen.

use crate::error::Result;
use crate::formats::Files;
use crate::host::Host;
use crate::render::{Document, Screen};
use std::time::{Duration, Instant};

#[derive(Clone, Copy)]
pub(super) struct Offstage {
    pub(super) screen: Screen,
    /// That of the shell's own thread, which counts against the limit on memory.
    pub(super) stack_bytes: usize,
}

impl Host for Offstage {
    fn show(&self, _: &Document) -> Result<()> {
        unreachable!("a pure command shows nothing")
    }

    /// The scan takes the notes from the resources, and gives them in order.
    fn note(&self, _: &Document) {}

    fn screen(&self) -> Screen {
        self.screen
    }

    fn files(&self) -> &dyn Files {
        unreachable!("a pure command uses no file")
    }

    fn now(&self) -> Instant {
        unreachable!("a pure command reads no clock")
    }

    fn sleep(&self, _: Duration) {
        unreachable!("a pure command does not wait")
    }

    fn fresh_seed(&self) -> u64 {
        unreachable!("a pure command draws nothing at random")
    }

    fn stack_bytes(&self) -> usize {
        self.stack_bytes
    }
}
