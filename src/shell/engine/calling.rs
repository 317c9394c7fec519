//! Calls that choose between the user's function and a command, and that copy no variable for
//! nothing.
//!
//! An argument that is just a variable is read after the others. Lowering has made a copy of any
//! that a later argument may change.

use super::forms::{Evaluated, Running, assigned, placed, text_of, value_of, variable_name};
use super::frame::Frame;
use super::natives::Natives;
use crate::commands::{Effect, MOST_SEPARATE_ARGUMENTS, State, UserFunction, raise};
use crate::error::{Error, invalid};
use crate::values::{self, Kinds};
use crate::words::counted;
use rhai::{Array, Dynamic, EvalAltResult, Expression, FnPtr, Position, Scope};

pub(super) fn register(natives: &mut Natives<'_>) {
    // `__call("f", …)` runs the `fn` f if it takes so many arguments, and otherwise the command.
    natives.add_form("__call", |state, running, inputs| {
        call_by_name(state, running, text_of(&inputs[0]), &inputs[1..])
            .map_err(|error| placed(error, &inputs[0]))
    });
    // `__call_variable(0, f, …)` tries the variable f first. The 0 only marks the place.
    natives.add_form("__call_variable", |state, running, inputs| {
        call_variable(state, running, &inputs[1], &inputs[2..])
            .map_err(|error| placed(error, &inputs[0]))
    });
    // `__command("f", …)` runs the command, whatever the user has defined.
    natives.add_form("__command", |_, running, inputs| {
        let mut values = inputs[1..]
            .iter()
            .map(|input| value_of(running, input))
            .collect::<Evaluated<Array>>()?;
        let mut arguments: Vec<&mut Dynamic> = values.iter_mut().collect();
        running
            .call_native_fn_raw(text_of(&inputs[0]), false, &mut arguments)
            .map_err(|error| placed(error, &inputs[0]))
    });
}

fn call_variable(
    state: &State,
    running: &mut Running,
    variable: &Expression<'_>,
    inputs: &[Expression<'_>],
) -> Evaluated {
    let name = variable_name(variable).expect("only a variable is called so");
    let value = value_of(running, variable)?;
    if let Some(pointer) = value.read_lock::<FnPtr>() {
        let function =
            state
                .functions
                .behind(running.global_runtime_state(), &pointer, inputs.len());
        if let Some(function) = function {
            return call_user_function(
                state,
                running,
                pointer.fn_name(),
                &function,
                pointer.curry(),
                inputs,
            );
        } else if !pointer.is_anonymous() && state.catalogue.has(pointer.fn_name()) {
            return call_command(state, running, pointer.fn_name(), pointer.curry(), inputs);
        }
    }
    if state.catalogue.has(name)
        || state
            .functions
            .find(running.global_runtime_state(), name, inputs.len())
            .is_some()
    {
        return call_by_name(state, running, name, inputs);
    }
    assigned(state, name, &value)?;
    Err(raise(
        state,
        not_callable(state, name, &value, inputs.len()),
    ))
}

fn not_callable(state: &State, name: &str, value: &Dynamic, arguments: usize) -> Error {
    let given = counted(arguments, "argument");
    match value.read_lock::<FnPtr>() {
        None if Kinds::of(value).meets(Kinds::NUMBER) => invalid!(
            "`{name}` is {}, not a function; write `*` to multiply",
            values::kind(value)
        ),
        None => invalid!(
            "`{name}` is {}, not a function; an index goes in square brackets",
            values::kind(value)
        ),
        Some(pointer) => match state.functions.arity_of_closure(&pointer) {
            Some(arity) => invalid!(
                "`{name}` takes {}, but was given {given}",
                counted(arity, "argument")
            ),
            None => invalid!(
                "`{name}` is {}, and no such function takes {given}",
                values::text::brief(value)
            ),
        },
    }
}

fn call_by_name(
    state: &State,
    running: &mut Running,
    name: &str,
    inputs: &[Expression<'_>],
) -> Evaluated {
    match state
        .functions
        .find(running.global_runtime_state(), name, inputs.len())
    {
        Some(function) => call_user_function(state, running, name, &function, &[], inputs),
        None => call_command(state, running, name, &[], inputs),
    }
}

/// The values of the arguments after any that are fixed already. Each variable for which `waits`
/// holds is left as `()`.
fn evaluate(
    state: &State,
    running: &mut Running,
    fixed: &[Dynamic],
    inputs: &[Expression<'_>],
    mut waits: impl FnMut(&Scope<'_>, usize, &str) -> bool,
) -> Evaluated<Array> {
    let mut values = Array::with_capacity(fixed.len() + inputs.len());
    values.extend_from_slice(fixed);
    for (index, input) in inputs.iter().enumerate() {
        let variable = variable_name(input);
        if variable.is_some_and(|name| waits(running.scope(), index, name)) {
            values.push(Dynamic::UNIT);
            continue;
        }
        let value = value_of(running, input)?;
        if let Some(name) = variable {
            assigned(state, name, &value).map_err(|error| placed(error, input))?;
        }
        values.push(value);
    }
    Ok(values)
}

fn is_container(value: &Dynamic) -> bool {
    value.is_array() || value.is_map() || value.is_blob()
}

fn call_user_function(
    state: &State,
    running: &mut Running,
    name: &str,
    function: &UserFunction,
    fixed: &[Dynamic],
    inputs: &[Expression<'_>],
) -> Evaluated {
    let mut to_lend = Vec::new();
    let mut values = evaluate(state, running, fixed, inputs, |scope, index, variable| {
        let is_lent = scope.get(variable).is_some_and(is_container)
            && state
                .functions
                .may_lend(function, variable, inputs.len() - 1 - index);
        to_lend.extend(is_lent.then_some(index));
        is_lent
    })?;
    let mut frame = Frame::enter(running);
    for index in to_lend {
        values[fixed.len() + index] = frame.lend(variable_name(&inputs[index]).unwrap_or_default());
    }
    let mut arguments: Vec<&mut Dynamic> = values.iter_mut().collect();
    frame
        .running
        .call_fn_raw(name, false, false, &mut arguments)
        .map(Dynamic::flatten)
}

fn call_command(
    state: &State,
    running: &mut Running,
    name: &str,
    fixed: &[Dynamic],
    inputs: &[Expression<'_>],
) -> Evaluated {
    if fixed.len() + inputs.len() > MOST_SEPARATE_ARGUMENTS && state.catalogue.is_variadic(name) {
        let values = evaluate(state, running, fixed, inputs, |_, _, _| false)?;
        return running.call_native_fn_raw(name, false, &mut [&mut values.into()]);
    }
    let receiver = inputs
        .first()
        .filter(|input| fixed.is_empty() && variable_name(input).is_some());
    let mut values = evaluate(state, running, fixed, inputs, |_, index, _| {
        index == 0 && receiver.is_some()
    })?;
    match receiver {
        Some(receiver) => call_on(state, running, name, receiver, &mut values[1..]),
        None => running.call_native_fn_raw(name, false, &mut values.iter_mut().collect::<Vec<_>>()),
    }
}

/// Calls a function on a first argument and some values. If the argument is a variable, a command
/// is given the variable itself, even if a closure has captured it.
pub(super) fn call_on(
    state: &State,
    running: &mut Running,
    name: &str,
    first: &Expression<'_>,
    others: &mut [Dynamic],
) -> Evaluated {
    let has_function = others.iter().any(Dynamic::is_fnptr);
    let mut run = |running: &mut Running, first: &mut Dynamic, is_variable: bool| {
        let mut arguments: Vec<&mut Dynamic> =
            std::iter::once(first).chain(others.iter_mut()).collect();
        running.call_fn_raw(name, is_variable, false, &mut arguments)
    };
    if let Some(variable) = variable_name(first) {
        let mut frame = Frame::enter(running);
        let changes = || state.catalogue.may_have(name, Effect::ChangesReceiver);
        // A function that the command runs could not read a captured variable while it is locked.
        if let Some(slot) = frame.outer.get_mut(variable)
            && !(has_function && slot.is_shared() && !changes())
        {
            let locked = || EvalAltResult::ErrorDataRace(variable.into(), Position::NONE);
            let mut value = slot.write_lock::<Dynamic>().ok_or_else(locked)?;
            assigned(state, variable, &value).map_err(|error| placed(error, first))?;
            return run(frame.running, &mut value, true);
        }
    }
    let mut value = value_of(running, first)?;
    run(Frame::enter(running).running, &mut value, false)
}
