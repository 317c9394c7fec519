//! Source text, and places in it.

use crate::error::Result;
use crate::formats::{Files, read_text};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The bytes of memory that a byte of source takes on its way to being run.
pub(crate) const SOURCE_WEIGHT: u64 = 100;

/// The text of one input or one file.
pub(crate) struct Script {
    /// The file, if it came from one.
    pub(crate) path: Option<PathBuf>,
    pub(crate) text: String,
}

impl Script {
    /// Source that is not from a file.
    pub(crate) fn typed(text: &str) -> Rc<Self> {
        Rc::new(Self {
            path: None,
            text: text.into(),
        })
    }

    /// Reads a file, if it can be run in `room` bytes of memory.
    pub(crate) fn read(files: &dyn Files, path: &Path, room: u64) -> Result<Rc<Self>> {
        Ok(Rc::new(Self {
            text: read_text(files, path, room / SOURCE_WEIGHT)?,
            path: Some(path.into()),
        }))
    }
}

/// Some consecutive bytes of a script.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Extent {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Extent {
    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }
}

/// A fault in the source, found before anything has run.
#[derive(Debug)]
pub(crate) struct SyntaxError {
    pub(crate) message: String,
    pub(crate) at: Extent,
}

impl SyntaxError {
    pub(crate) fn new(message: impl Into<String>, at: Extent) -> Self {
        Self {
            message: message.into(),
            at,
        }
    }
}
