//! Carries out compiled code.

mod calls;
mod evaluate;
mod loops;
mod machine;
mod operators;
mod places;
mod primitives;

pub(super) use loops::Rounds;
pub(super) use machine::{Frame, Machine, Ran, Stop};
pub(super) use operators::position_in;
