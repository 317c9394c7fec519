//! Carries out compiled code.

mod calls;
mod edits;
mod evaluate;
mod loops;
mod machine;
mod operators;
mod places;
mod primitives;
mod word;

pub(super) use loops::Rounds;
pub(super) use machine::{Frame, Machine};
pub(super) use operators::position_in;
pub(super) use word::{Ran, Stop, Word};
