//! The errors of the bridge.

use crate::error::Error;

/// Why a call has no result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fault {
    /// The library's reason.
    Error(Error),
    /// The arguments are not those that the command takes.
    WrongKind(String),
    /// A check within numsg has failed.
    Internal(String),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Fault {
    /// Whether the message ends by advising another memory budget, so that how to set one may
    /// follow.
    pub fn advises_another_budget(&self) -> bool {
        matches!(self, Self::Error(error) if error.advises_another_budget())
    }
}
