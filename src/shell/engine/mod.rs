//! Rhai's engine, with all that numsg adds to it.

mod borrowed;
mod calling;
mod chains;
mod clock;
mod compiled;
mod declared;
mod forms;
mod frame;
mod indexing;
mod natives;
mod operators;
mod runtime;
mod setup;
mod sized;
mod slips;
mod types;
mod unpacking;

pub(super) use chains::link;
pub(super) use forms::{add_form, code_of, text_of, value_of};
pub(super) use operators::operator_code;
pub(super) use setup::new_engine;
