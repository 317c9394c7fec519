//! The shell as a process.

pub(crate) mod console;
pub(crate) mod meter;
pub(crate) mod process;
