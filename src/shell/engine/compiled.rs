//! The points at which compiled code may take over from Rhai.

use super::forms::{Evaluated, Running, code_of, placed, value_of};
use super::frame::Frame;
use super::natives::Natives;
use crate::commands::{Stage, State, raise};
use crate::compile::Left;
use crate::values::{Kinds, List, Progression};
use rhai::{Array, Dynamic, EvalAltResult, Expression, Position};

pub(super) fn register(natives: &mut Natives<'_>) {
    // `__compiled(unit)` is the first statement of a function.
    natives.add_form("__compiled", |state, running, inputs| {
        if !state.compiles.get() {
            return Ok(Dynamic::UNIT);
        }
        let stage = Stage {
            state,
            engine: running.engine(),
            global: running.global_runtime_state(),
        };
        let unit = state.functions.unit(code_of(&inputs[0]));
        match stage
            .entry()
            .call(&unit, running.scope())
            .map_err(|error| raise(state, error))?
        {
            Some(value) => Err(EvalAltResult::Return(value, Position::NONE).into()),
            None => Ok(Dynamic::UNIT),
        }
    });
    // `if __loop(unit) { while … }`.
    natives.add_form("__loop", |state, running, inputs| {
        Ok(run_loop(state, running, &inputs[0], &Dynamic::UNIT, true)?
            .is_some()
            .into())
    });
    // `for x in __items(unit, items) { … }` goes through what is left.
    natives.add_form("__items", |state, running, inputs| {
        let items = value_of(running, &inputs[1])?;
        let can_resume = Kinds::of(&items).meets(Kinds::ARRAY.or(Kinds::RANGE).or(Kinds::LIST));
        match run_loop(state, running, &inputs[0], &items, can_resume)? {
            None => Ok(Array::new().into()),
            Some(0) => Ok(items),
            Some(done) => rest(items, done).map_err(|error| raise(state, error)),
        }
    });
}

/// The rounds after which Rhai must go on, or `None` if the loop is over.
fn run_loop(
    state: &State,
    running: &mut Running,
    unit: &Expression<'_>,
    items: &Dynamic,
    can_resume: bool,
) -> Evaluated<Option<u64>> {
    if !state.compiles.get() {
        return Ok(Some(0));
    }
    let mut frame = Frame::enter(running);
    let stage = Stage {
        state,
        engine: frame.running.engine(),
        global: frame.running.global_runtime_state(),
    };
    match stage.entry().run_loop(
        &state.functions.unit(code_of(unit)),
        items,
        can_resume,
        &mut frame.outer,
    ) {
        Left::Nothing => Ok(None),
        Left::Return(value) => Err(EvalAltResult::Return(value, Position::NONE).into()),
        Left::Halt(error) => Err(placed(raise(state, error), unit)),
        Left::After { rounds, printed } => {
            state.printed_ahead.set(state.printed_ahead.get() + printed);
            Ok(Some(rounds))
        }
    }
}

/// The items of an array, a range or a list after the first few.
fn rest(items: Dynamic, done: u64) -> crate::error::Result<Dynamic> {
    if let Some(range) = Progression::of(&items) {
        return Ok(Dynamic::from(range.skip(done)));
    }
    if let Some(list) = items.read_lock::<List>() {
        return list.slice(done, list.len().clone()).map(List::value);
    }
    Ok(items.cast::<Array>().split_off(done as usize).into())
}
