//! The shell as a process: its streams, signals and prompt.
//!
//! It is public only so that the binary and the Python package can start it, and is no part of the library's API.

mod console;
mod editor;
mod flags;
mod meter;
mod process;
mod prompt;
mod start;

pub use flags::main;
pub use process::stack_bytes;
