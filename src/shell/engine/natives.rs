//! Rust functions that fail with the library's errors, as Rhai's functions.

use crate::commands::{State, raise};
use crate::error::Result;
use rhai::{Dynamic, Engine};
use std::any::TypeId;
use std::rc::Rc;

/// An engine that is being given functions, and the state that they will share.
pub(super) struct Natives<'a> {
    pub(super) engine: &'a mut Engine,
    pub(super) state: &'a Rc<State>,
}

impl Natives<'_> {
    /// Registers a function. Among the types of its arguments, [`ANY`] matches every value.
    pub(super) fn add(
        &mut self,
        name: &str,
        types: &[TypeId],
        run: impl Fn(&State, &mut [&mut Dynamic]) -> Result<Dynamic> + 'static,
    ) {
        let state = self.state.clone();
        self.engine
            .register_raw_fn(name, types, move |_, arguments| {
                run(&state, arguments).map_err(|error| raise(&state, error))
            });
    }
}

pub(super) const ANY: TypeId = id::<Dynamic>();

pub(super) const fn id<T: 'static>() -> TypeId {
    TypeId::of::<T>()
}
