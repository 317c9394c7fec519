//! What work on values may use.

use super::guard::Guard;
use crate::context::Context;
use crate::error::Result;
use crate::host::Host;
use std::rc::Rc;

/// The threads, the memory and the host of one shell.
pub(crate) struct Resources {
    pub(crate) context: Context,
    pub(crate) guard: Guard,
    pub(crate) host: Rc<dyn Host>,
}

impl Resources {
    pub(crate) fn new(context: &Context, host: Rc<dyn Host>) -> Self {
        Self {
            context: context.clone(),
            guard: Guard::new(host.stack_bytes()),
            host,
        }
    }

    /// Lets a text that is being built grow further, or fails.
    pub(super) fn check_text(&self, text: &str) -> Result<()> {
        self.context.poll()?;
        self.guard.reserve(text.len() as f64, "this text")
    }
}
