//! The `numsg` program.

use numsg::shell::CountingAllocator;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn main() -> ExitCode {
    numsg::terminal::main(std::env::args_os()).into()
}
