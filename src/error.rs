//! The library's one error type.

use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why there is no answer. Each message names the cause, with the value at fault.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The arguments have no answer, such as the lengths of a gap.
    Invalid(String),
    /// A position lies outside a list.
    Index(String),
    /// A number passes one of the limits in `docs/limits.md`.
    TooLarge(String),
    /// The work does not fit in the memory budget. It was not attempted.
    Memory(String),
    /// The GPU is missing or has failed.
    Gpu(String),
    /// A file could not be read or written.
    Io(String),
    /// The reader at the other end of a pipe has gone.
    ClosedPipe,
    /// [`Context::interrupt`](crate::Context::interrupt) was called.
    Interrupted,
}

/// How a refusal ends where another memory budget could help.
pub(crate) const RAISE_THE_BUDGET: &str = "ask for less, or raise the budget";
pub(crate) const LOWER_THE_BUDGET: &str = "ask for less, or lower the budget";

impl Error {
    /// Whether the message ends by advising another memory budget. A front end can add how to set
    /// one.
    pub(crate) fn advises_another_budget(&self) -> bool {
        let Self::Memory(message) = self else {
            return false;
        };
        message.ends_with(RAISE_THE_BUDGET) || message.ends_with(LOWER_THE_BUDGET)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(message)
            | Self::Index(message)
            | Self::TooLarge(message)
            | Self::Memory(message)
            | Self::Gpu(message)
            | Self::Io(message) => f.write_str(message),
            Self::ClosedPipe => f.write_str("the pipe was closed"),
            Self::Interrupted => f.write_str("interrupted"),
        }
    }
}

impl std::error::Error for Error {}

/// An [`Error::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => { $crate::error::Error::Invalid(format!($($message)*)) };
}
pub(crate) use invalid;
