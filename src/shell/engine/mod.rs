//! Rhai's engine, with all that numsg adds to it.

mod borrowed;
mod clock;
mod declared;
mod forms;
mod indexing;
mod natives;
mod operators;
mod runtime;
mod setup;
mod sized;
mod types;

pub(super) use declared::MOST_SEPARATE_ARGUMENTS;
pub(super) use operators::operator_code;
pub(super) use setup::new_engine;
