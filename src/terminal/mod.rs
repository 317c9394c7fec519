//! The shell as a process: its streams, signals and prompt.
//!
//! It is public only so that the binary can start it, and is no part of the library's API.

mod console;
mod editor;
mod meter;
mod process;
mod prompt;
mod start;

pub use start::{Input, Invocation, main};
