//! The operators: exact arithmetic and comparisons, from left to right.

use super::calling::call_on;
use super::forms::{Evaluated, Running, code_of, placed, value_of, variable_name};
use super::natives::{ANY, Natives, id};
use crate::commands::{State, raise};
use crate::values::{self, Kinds, Operator, compare, equal, negated};
use rhai::{
    Array, Blob, Dynamic, EvalAltResult, Expression, INT, ImmutableString, Map, NativeCallContext,
    Position,
};
use std::cmp::Ordering;

#[derive(Clone, Copy)]
enum Operation {
    Arithmetic(Operator),
    /// Whether the two sides are equal is this.
    Equality(bool),
    Comparison(fn(Ordering) -> bool),
    /// Whether the right side contains the left is this.
    Membership(bool),
}

/// In lowered code, an operator is its position here.
const OPERATIONS: &[(&str, Operation)] = &[
    ("+", Operation::Arithmetic(Operator::Plus)),
    ("-", Operation::Arithmetic(Operator::Minus)),
    ("*", Operation::Arithmetic(Operator::Times)),
    ("/", Operation::Arithmetic(Operator::Over)),
    ("%", Operation::Arithmetic(Operator::Remainder)),
    ("**", Operation::Arithmetic(Operator::Power)),
    ("<<", Operation::Arithmetic(Operator::ShiftLeft)),
    (">>", Operation::Arithmetic(Operator::ShiftRight)),
    ("&", Operation::Arithmetic(Operator::BitAnd)),
    ("|", Operation::Arithmetic(Operator::BitOr)),
    ("==", Operation::Equality(true)),
    ("!=", Operation::Equality(false)),
    ("<", Operation::Comparison(Ordering::is_lt)),
    ("<=", Operation::Comparison(Ordering::is_le)),
    (">", Operation::Comparison(Ordering::is_gt)),
    (">=", Operation::Comparison(Ordering::is_ge)),
    ("in", Operation::Membership(true)),
    ("!in", Operation::Membership(false)),
];

/// The code of an operator, if numsg and not Rhai carries it out.
pub(in crate::shell) fn operator_code(symbol: &str) -> Option<usize> {
    OPERATIONS.iter().position(|&(known, _)| known == symbol)
}

/// The right side of `target += value` and its like, with the operator. As a type of its own, it
/// keeps Rhai's built-in operator from running.
#[derive(Clone)]
pub(super) struct Change {
    operator: Operator,
    value: Dynamic,
}

/// Calls one of Rhai's own operators by its symbol.
type RhaiOperator<'a> = &'a mut dyn FnMut(&str, &mut [&mut Dynamic]) -> Evaluated;

pub(super) fn register(natives: &mut Natives<'_>) {
    natives.add_form("__chain", chain);
    natives.add_form("__update", update_variable);
    natives.add_form("__negated", |state, running, inputs| {
        let mut value = value_of(running, &inputs[1])?;
        match negated(&value) {
            Some(result) => result.map_err(|error| raise(state, error)),
            None => running.call_fn_raw("-", false, false, &mut [&mut value]),
        }
        .map_err(|error| placed(error, &inputs[0]))
    });
    natives.add_form("__change", |_, running, inputs| {
        let value = value_of(running, &inputs[1])?;
        Ok(Dynamic::from(Change {
            operator: arithmetic_of(&inputs[0]),
            value,
        }))
    });
    // Rhai prefers a function for the exact type of the target, and has a `+=` for most of these.
    for target in [
        id::<INT>(),
        id::<Array>(),
        id::<Map>(),
        id::<ImmutableString>(),
        id::<Blob>(),
        ANY,
    ] {
        let state = natives.state.clone();
        let apply = move |context: NativeCallContext<'_>, arguments: &mut [&mut Dynamic]| {
            let change: Change = arguments[1].take().cast();
            let rhai = &mut |symbol: &str, sides: &mut [&mut Dynamic]| {
                context.call_native_fn_raw(symbol, true, sides)
            };
            change.apply(&state, arguments[0], rhai).map(Dynamic::from)
        };
        natives
            .engine
            .register_raw_fn("+=", [target, id::<Change>()], apply);
    }
    for kind in Kinds::RATIONAL.types() {
        natives.add("+", &[kind], |_, arguments| Ok(arguments[0].clone()));
    }
    ranges(natives);
}

/// `__chain(first, code, second, code, third, …)`: each operator applies to all that is on its
/// left.
fn chain(state: &State, running: &mut Running, inputs: &[Expression<'_>]) -> Evaluated {
    let mut left = value_of(running, &inputs[0])?;
    for [operator, right] in inputs[1..].as_chunks().0 {
        let (_, operation) = OPERATIONS[code_of(operator)];
        if let Operation::Membership(wanted) = operation {
            let found = call_on(state, running, "contains", right, &mut [left])
                .map_err(|error| placed(error, operator))?;
            left = found
                .as_bool()
                .map_or(found, |is_found| (is_found == wanted).into());
            continue;
        }
        let mut right = value_of(running, right)?;
        left = match on_small(operation, &left, &right) {
            Some(result) => result,
            None => {
                let rhai = &mut |symbol: &str, sides: &mut [&mut Dynamic]| {
                    running.call_fn_raw(symbol, false, false, sides)
                };
                on_any(state, operation, &mut left, &mut right, rhai)
                    .map_err(|error| placed(error, operator))?
            }
        };
    }
    Ok(left)
}

#[inline]
fn on_small(operation: Operation, left: &Dynamic, right: &Dynamic) -> Option<Dynamic> {
    let a = left.as_int().ok()?;
    let b = right.as_int().ok()?;
    Some(match operation {
        Operation::Arithmetic(operator) => operator.on_small(a, b)?.into(),
        Operation::Equality(wanted) => ((a == b) == wanted).into(),
        Operation::Comparison(test) => test(a.cmp(&b)).into(),
        Operation::Membership(_) => return None,
    })
}

fn on_any(
    state: &State,
    operation: Operation,
    left: &mut Dynamic,
    right: &mut Dynamic,
    rhai: RhaiOperator<'_>,
) -> Evaluated {
    let result = match operation {
        Operation::Equality(wanted) => {
            equal(&state.resources, left, right).map(|is_equal| (is_equal == wanted).into())
        }
        Operation::Membership(_) => unreachable!("a chain asks for membership itself"),
        Operation::Comparison(test) => compare(left, right).map(|order| test(order).into()),
        Operation::Arithmetic(operator) => {
            let own = operator
                .on_numbers(state.context(), left, right)
                .or_else(|| operator.on_ideals(&state.resources, left, right));
            match own {
                Some(result) => result,
                None if is_also_rhais(operator) => {
                    return rhai(operator.symbol(), &mut [left, right]);
                }
                None => Err(operator.refusal(left, right)),
            }
        }
    };
    result.map_err(|error| raise(state, error))
}

/// Whether Rhai has the operator for other things than numbers, such as `+` for strings.
fn is_also_rhais(operator: Operator) -> bool {
    matches!(
        operator,
        Operator::Plus | Operator::Minus | Operator::BitAnd | Operator::BitOr
    )
}

fn arithmetic_of(code: &Expression<'_>) -> Operator {
    match OPERATIONS[code_of(code)] {
        (_, Operation::Arithmetic(operator)) => operator,
        (symbol, _) => unreachable!("there is no assignment with {symbol}"),
    }
}

impl Change {
    fn apply(
        mut self,
        state: &State,
        target: &mut Dynamic,
        rhai: RhaiOperator<'_>,
    ) -> Evaluated<()> {
        // Where Rhai can change the target in place, as for an array, that saves copying it.
        if is_also_rhais(self.operator) && !Kinds::of(target).meets(Kinds::NUMBER) {
            let symbol = format!("{}=", self.operator.symbol());
            match rhai(&symbol, &mut [target, &mut self.value]) {
                Err(error) if matches!(*error, EvalAltResult::ErrorFunctionNotFound(..)) => {}
                changed => return changed.map(drop),
            }
        }
        *target = on_any(
            state,
            Operation::Arithmetic(self.operator),
            target,
            &mut self.value,
            rhai,
        )?;
        Ok(())
    }
}

/// `__update(name, code, value)`, which is `name += value` or its like. The variable is read after
/// the value.
fn update_variable(state: &State, running: &mut Running, inputs: &[Expression<'_>]) -> Evaluated {
    let [variable, code, value] = inputs else {
        unreachable!("an update has three parts")
    };
    let change = Change {
        value: value_of(running, value)?,
        operator: arithmetic_of(code),
    };
    let name = variable_name(variable).expect("only a variable is updated so");
    let Some(slot) = running
        .scope_mut()
        .get_mut(name)
        .filter(|slot| !slot.is_read_only())
    else {
        // If there is no such variable, reading it says so.
        drop(value_of(running, variable)?);
        return Err(
            EvalAltResult::ErrorAssignmentToConstant(name.into(), variable.position()).into(),
        );
    };
    let locked = || Box::new(EvalAltResult::ErrorDataRace(name.into(), Position::NONE));
    let mut target = slot
        .write_lock::<Dynamic>()
        .ok_or_else(|| placed(locked(), variable))?;
    if let Some(result) = change
        .operator
        .on_numbers(state.context(), &target, &change.value)
    {
        *target = result.map_err(|error| placed(raise(state, error), code))?;
        return Ok(Dynamic::UNIT);
    }
    // Rhai's operators cannot run while the scope is borrowed, so the value leaves it for that
    // time.
    let mut taken = target.take();
    drop(target);
    let rhai = &mut |symbol: &str, sides: &mut [&mut Dynamic]| {
        running.call_fn_raw(symbol, true, false, sides)
    };
    let changed = change.apply(state, &mut taken, rhai);
    if let Some(mut target) = running
        .scope_mut()
        .get_mut(name)
        .and_then(Dynamic::write_lock::<Dynamic>)
    {
        *target = taken;
    }
    changed
        .map(Dynamic::from)
        .map_err(|error| placed(error, code))
}

/// `..` and `..=` where an end is not a 64-bit integer.
fn ranges(natives: &mut Natives<'_>) {
    let end = |value: &Dynamic| values::bounded::<INT>(value, "the end of a range");
    for left in Kinds::NUMBER.types() {
        for right in Kinds::NUMBER
            .types()
            .filter(|&right| [left, right] != [id::<INT>(); 2])
        {
            natives.add("..", &[left, right], move |_, ends| {
                Ok(Dynamic::from(end(ends[0])?..end(ends[1])?))
            });
            natives.add("..=", &[left, right], move |_, ends| {
                Ok(Dynamic::from(end(ends[0])?..=end(ends[1])?))
            });
        }
    }
}
