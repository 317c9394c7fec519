//! The outcome of an operation, in a form that a function returns in two registers.
//!
//! A [`Value`] is returned through memory and must be dropped. For integers that took most of the
//! time.

use crate::compile::value::Value;

/// Why code did not come to a value.
#[derive(Clone, Copy, PartialEq)]
#[repr(u64)]
pub(in crate::compile) enum Stop {
    Break,
    Continue,
    /// The value is in the machine's `returned`.
    Return,
    /// Rhai must do this work.
    GiveUp,
    /// The whole script must end, for the reason in [`Machine::halted_by`].
    Halt,
}

pub(in crate::compile) type Ran<T = Value> = Result<T, Stop>;

/// Every payload has 64 bits, which is what keeps it in registers.
#[derive(Clone, Copy)]
pub(in crate::compile) enum Word {
    Integer(i64),
    False,
    True,
    Nothing,
    /// Any other value. It is in the machine's `spilled`, and must be taken before the next
    /// operation.
    Spilled,
    Stopped(Stop),
}

impl From<bool> for Word {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl Word {
    pub(super) const GIVE_UP: Self = Self::Stopped(Stop::GiveUp);

    /// A value that is no more than a word.
    #[inline(always)]
    pub(super) fn of_plain(value: &Value) -> Option<Self> {
        match *value {
            Value::Integer(integer) => Some(Self::Integer(integer)),
            Value::Truth(truth) => Some(truth.into()),
            _ => None,
        }
    }

    /// What it counts as where a function gives it for a condition.
    #[inline(always)]
    pub(in crate::compile) fn as_condition(self) -> Ran<bool> {
        match self {
            Self::True => Ok(true),
            Self::False | Self::Nothing => Ok(false),
            other => Err(other.stop()),
        }
    }

    /// What to end with, where this is of the wrong kind or a stop.
    #[inline(always)]
    pub(super) fn stop(self) -> Stop {
        match self {
            Self::Stopped(stop) => stop,
            _ => Stop::GiveUp,
        }
    }
}

/// The value of a `Ran`, or else the function returns its stop as a word.
macro_rules! or_stop {
    ($ran:expr) => {
        match $ran {
            Ok(value) => value,
            Err(stop) => return Word::Stopped(stop),
        }
    };
}
pub(super) use or_stop;
