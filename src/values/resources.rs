//! What work on values may use.

use super::guard::Guard;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::host::Host;
use crate::render::{Element, Style};
use std::cell::RefCell;
use std::rc::Rc;

/// The most notes that one input gives, however long it loops.
const MAX_NOTES: usize = 10;

/// The threads, the memory and the host of one shell.
pub(crate) struct Resources {
    pub(crate) context: Context,
    pub(crate) guard: Guard,
    pub(crate) host: Rc<dyn Host>,
    /// The notes that the running input has given.
    notes: RefCell<Vec<String>>,
}

impl Resources {
    pub(crate) fn new(context: &Context, host: Rc<dyn Host>) -> Self {
        Self {
            context: context.clone(),
            guard: Guard::new(host.stack_bytes()),
            host,
            notes: RefCell::default(),
        }
    }

    pub(crate) fn begin_input(&self) {
        self.guard.begin_input();
        self.notes.borrow_mut().clear();
    }

    /// Gives a note, unless the running input has given it already.
    pub(crate) fn note(&self, text: String) {
        let mut notes = self.notes.borrow_mut();
        if notes.len() < MAX_NOTES && !notes.contains(&text) {
            notes.push(text.clone());
            self.host
                .note(&Element::line(Style::Plain, format!("note: {text}")).into());
        }
    }

    /// The notes that have been given, in order, which are then forgotten.
    pub(crate) fn take_notes(&self) -> Vec<String> {
        self.notes.take()
    }

    /// Fails if the work should stop, or if values have filled their memory.
    pub(crate) fn check(&self) -> Result<()> {
        self.context.poll()?;
        self.guard
            .check()
            .map_or(Ok(()), |why| Err(Error::Memory(why)))
    }

    /// Lets a text that is being built grow further, or fails.
    pub(super) fn check_text(&self, text: &str) -> Result<()> {
        self.context.poll()?;
        self.guard.reserve(text.len() as f64, "this text")
    }
}
