//! `numsg._native`, on which the Python package stands. `numsg/_native.pyi` has its types.

mod calls;
mod convert;
mod engine;
mod errors;
mod output;
mod rows;
mod shell;
mod signals;
mod worker;

use numsg::shell::CountingAllocator;
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

#[pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::calls::{Function, decode, evaluate, functions, operate};
    #[pymodule_export]
    use crate::convert::Handle;
    #[pymodule_export]
    use crate::engine::after_fork;
    #[pymodule_export]
    use crate::output::Document;
    #[pymodule_export]
    use crate::rows::{Chunk, Memory, Walk};
    #[pymodule_export]
    use crate::shell::Shell;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `numsg` program, which ends the process.
    #[pyfunction]
    fn main(py: Python<'_>, words: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| numsg::terminal::main(words))
    }
}
