//! From the syntax tree to code, or to the obstacle that keeps it from compiling.

mod builder;
mod calls;
mod expressions;
mod statements;

pub(crate) use builder::{Names, compile_function, compile_loop};
