//! Writes a syntax tree out as stock Rhai.
//!
//! In the output `a ^ b` has become a call, each assigned name has its `let`, and so on. The
//! functions that it calls, whose names start with two underscores, are in `engine`. Every piece of
//! the output remembers where it came from, so that errors point into what the user typed.

mod accesses;
mod calls;
mod compiling;
mod effects;
mod expressions;
mod functions;
mod lowerer;
mod program;
mod statements;
mod unpacking;

pub(super) use lowerer::{Piece, Surroundings};
pub(super) use program::lower;
