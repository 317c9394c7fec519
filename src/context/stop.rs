//! The stop flag, and a way for the working thread to look up from its work.
//!
//! Some front ends can learn of a Stop only on the thread that does the work: Python hears signals
//! on its main thread, and a web worker has no other. Such a one gives a function that looks. A
//! timer's thread nudges whenever a look is due, and in a browser the polls themselves do.

use super::system::IN_BROWSER;
use crate::error::{Error, Result};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::thread::ThreadId;

const RUNNING: u8 = 0;
const STOPPED: u8 = 1;
/// The next poll takes the slow path, on whichever thread it comes.
const NUDGED: u8 = 2;
const POLLS_BETWEEN_NUDGES: u8 = 64;

#[derive(Default)]
pub(super) struct StopFlag {
    state: AtomicU8,
    is_look_due: AtomicBool,
    /// Only a browser counts them.
    polls: AtomicU8,
    lookout: OnceLock<(ThreadId, fn())>,
}

impl StopFlag {
    pub(super) fn stop(&self) {
        self.state.store(STOPPED, Relaxed);
    }

    pub(super) fn resume(&self) {
        self.change(STOPPED, RUNNING);
    }

    fn change(&self, from: u8, to: u8) {
        self.state.compare_exchange(from, to, Relaxed, Relaxed).ok();
    }

    pub(super) fn set_lookout(&self, look: fn()) {
        self.lookout
            .get_or_init(|| (std::thread::current().id(), look));
    }

    pub(super) fn nudge(&self) {
        self.is_look_due.store(true, Relaxed);
        self.change(RUNNING, NUDGED);
    }

    /// The function that looks, if this is its thread.
    fn look(&self) -> Option<fn()> {
        let &(thread, look) = self.lookout.get()?;
        (thread == std::thread::current().id()).then_some(look)
    }

    pub(super) fn is_lookout(&self) -> bool {
        self.look().is_some()
    }

    pub(super) fn look_if_due(&self) {
        if self.is_look_due.load(Relaxed)
            && let Some(look) = self.look()
        {
            self.is_look_due.store(false, Relaxed);
            look();
        }
    }

    #[inline]
    pub(super) fn poll(&self) -> Result<()> {
        if IN_BROWSER
            && self
                .polls
                .fetch_add(1, Relaxed)
                .is_multiple_of(POLLS_BETWEEN_NUDGES)
        {
            self.nudge();
        }
        if self.state.load(Relaxed) == RUNNING || !self.attend() {
            Ok(())
        } else {
            Err(Error::Interrupted)
        }
    }

    /// Answers any nudge, and says whether the work should stop.
    #[cold]
    fn attend(&self) -> bool {
        if self.state.load(Relaxed) == NUDGED {
            self.change(NUDGED, RUNNING);
            self.look_if_due();
        }
        self.state.load(Relaxed) == STOPPED
    }
}
