//! Dropping a long chain of closures, each of which has captured the one before.
//!
//! That would take a frame on the stack for each. So a closure that may be part of a chain has one
//! more hidden argument, which is dropped after its captured variables and holds them too.

use super::forms::value_of;
use super::natives::Natives;
use crate::values::drop_in_turn;
use rhai::{Dynamic, FnPtr};
use std::rc::Rc;

struct Captured(Vec<Dynamic>);

impl Drop for Captured {
    fn drop(&mut self) {
        drop_in_turn(std::mem::take(&mut self.0));
    }
}

/// Gives a closure that has just its captured variables the hidden argument.
pub(in crate::shell) fn link(closure: &mut FnPtr) {
    let captured = Rc::new(Captured(closure.curry().to_vec()));
    closure.add_curry(Dynamic::from(captured));
}

pub(super) fn register(natives: &mut Natives<'_>) {
    natives.add_form("__linked", |_, running, inputs| {
        let mut closure: FnPtr = value_of(running, &inputs[0])?.cast();
        link(&mut closure);
        Ok(closure.into())
    });
}
