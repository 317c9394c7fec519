//! What compiled code asks of the shell.

use super::code::CommandId;
use super::unit::Unit;
use crate::error::Result;
use crate::values::Resources;
use rhai::{Array, Dynamic, FnPtr};
use std::rc::Rc;

/// The commands, on one thread.
pub(crate) trait World {
    fn resources(&self) -> &Resources;

    /// Runs the body of a pure command.
    fn run(&self, command: CommandId, arguments: &mut [Dynamic]) -> Result<Dynamic>;

    /// Has Rhai choose a pure function and run it. Only the shell's own thread can.
    fn run_by_name(&self, name: &str, arguments: &mut [Dynamic]) -> Option<Dynamic>;

    fn print(&self, values: Array) -> Result<()>;

    /// What makes worlds for other threads, unless this is such a one.
    fn helpers(&self) -> Option<Helpers>;
}

pub(crate) type Helpers = Box<dyn Fn() -> Box<dyn World> + Sync>;

/// The user's functions.
pub(crate) trait Library {
    /// The `fn` of a name that takes so many arguments.
    fn function(&self, name: &str, arguments: usize) -> Option<Rc<Unit>>;

    /// The one function that a pointer runs, with the name of each value that the pointer carries.
    fn pointed(&self, pointer: &FnPtr) -> Option<(Rc<Unit>, Vec<rhai::ImmutableString>)>;
}
