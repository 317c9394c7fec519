//! The pure subset of the language, run natively.
//!
//! `build` turns a function or a loop of the syntax tree into [`code`], and `run` carries that out
//! on copies of the variables. `scan` runs a function on many items, on all threads and a vector at
//! a time.
//!
//! Rhai remains the reference for what a program means. So compiled code reports no error of its
//! own. Wherever it meets one, or something that it cannot do, it gives up and Rhai does that work
//! again. That is safe because compiled code changes nothing outside itself until it is done.

mod build;
mod code;
mod entry;
mod link;
mod primitive;
mod run;
mod scan;
mod unit;
mod value;
mod world;

pub(crate) use build::{Names, compile_function, compile_loop};
pub(crate) use code::{Builtin, CallStyle, CommandId, Obstacle};
pub(crate) use entry::{Entry, Left};
pub(crate) use primitive::{Edit, Goal, Invariant, Primitive};
pub(crate) use scan::{Failure, Gatherer};
pub(crate) use unit::Unit;
pub(crate) use world::{Helpers, Library, World};
