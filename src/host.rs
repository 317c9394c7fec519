//! All that the shell knows of the world.

use crate::context::Context;
use crate::error::Result;
use crate::formats::{Files, Sink};
use crate::render::{Document, Screen};
use std::io::{self, Read};
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The variable of the environment that states a process's index and the count, as in `2/16`.
pub(crate) const TASK_VARIABLE: &str = "NUMSG_TASK";

/// A terminal, a notebook or a page, as the shell sees it. The shell reaches nothing but through
/// this.
pub trait Host {
    /// Shows what a script prints.
    fn show(&self, document: &Document) -> Result<()>;

    /// Shows the value of an input.
    fn show_value(&self, document: &Document) -> Result<()> {
        self.show(document)
    }

    /// Shows a note or an error, apart from the results.
    fn note(&self, document: &Document);

    /// How a document is laid out when a script asks for its text.
    fn screen(&self) -> Screen {
        Screen::default()
    }

    /// Where the value of an input goes as JSON, if it is wanted that way instead of being shown.
    fn json_output(&self) -> Option<Box<dyn Sink>> {
        None
    }

    /// The files that scripts read and write.
    fn files(&self) -> &dyn Files;

    /// What a script reads from the path `-`.
    fn input(&self) -> Box<dyn Read> {
        Box::new(io::empty())
    }

    /// The folder that `~/` stands for.
    fn home(&self) -> Option<PathBuf> {
        None
    }

    /// A variable of the environment.
    fn variable(&self, _name: &str) -> Option<String> {
        None
    }

    /// The time, for a script's `timestamp`.
    fn now(&self) -> Instant;

    /// Lets some time pass.
    fn sleep(&self, time: Duration);

    /// An unpredictable number, for a draw that was given no seed.
    fn fresh_seed(&self) -> u64;

    /// The bytes of stack that the shell has. It stops a script that has used half of them.
    fn stack_bytes(&self) -> usize;

    /// An input starts to run. Until [`end_input`](Self::end_input), the host may show
    /// [`Context::progress`], and may call [`Context::interrupt`] to stop the input.
    fn begin_input(&self, _context: &Context) {}

    /// The input is over.
    fn end_input(&self) {}
}
