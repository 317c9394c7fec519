//! The shell with no terminal, on a host in memory.

mod bridge;
mod compiled;
mod declarations;
mod documents;
mod lowering;
mod memory;
mod programs;
mod shells;
mod stress;
