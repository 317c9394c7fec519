//! The commands as functions for another language, with values that may cross threads.

mod binding;
mod calls;
mod description;
mod fault;
mod rows;
mod value;

pub use binding::{Function, Request};
pub use calls::Bridge;
pub use fault::Fault;
pub use rows::{Matrix, Semigroups};
pub use value::{Callback, Object, Purpose, Value};
