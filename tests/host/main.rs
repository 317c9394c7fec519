//! The shell with no terminal, on a host in memory.

mod declarations;
mod documents;
mod memory;
mod shells;
