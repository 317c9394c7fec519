//! Rust functions that fail with the library's errors, as Rhai's functions.

use crate::commands::{State, advised};
use crate::error::{Error, Result};
use rhai::{Dynamic, Engine, EvalAltResult, Position};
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

/// An error as Rhai carries it. `try` catches all but those that end the run.
pub(in crate::shell) fn raise(state: &State, error: Error) -> Box<EvalAltResult> {
    if error == Error::ClosedPipe {
        state.exit.set(state.exit.get().or(Some(0)));
    }
    Box::new(match error {
        Error::Interrupted | Error::ClosedPipe => {
            EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE)
        }
        error => EvalAltResult::ErrorRuntime(advised(&error).into(), Position::NONE),
    })
}
