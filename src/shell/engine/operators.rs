//! The operators: exact arithmetic, comparisons and indexing.

use super::natives::{ANY, Natives, id, raise};
use crate::memo::Memo;
use crate::semigroup::Semigroup;
use crate::values::number::{Big, Fraction};
use crate::values::{self, List, Operator, compare, equal};
use rhai::{Array, Dynamic, FLOAT, INT, Map};
use std::cmp::Ordering;

/// Rhai's name for the function behind `value[index]`.
const INDEXER: &str = "index$get$";

/// The right side of `*=` and its like. As a type of its own, it keeps Rhai's built-in operator
/// from running.
#[derive(Clone)]
struct Exactly(Dynamic);

pub(super) fn register(natives: &mut Natives<'_>) {
    arithmetic(natives);
    comparisons(natives);
    indexing(natives);
}

fn arithmetic(natives: &mut Natives<'_>) {
    let any = [ANY; 2];
    natives.engine.register_fn("__exactly", Exactly);
    let rewritten = [
        ("__times", "*=", Operator::Times),
        ("__over", "/=", Operator::Over),
        ("__power", "**=", Operator::Power),
        ("__shift_left", "<<=", Operator::ShiftLeft),
        ("__shift_right", ">>=", Operator::ShiftRight),
    ];
    for (name, assignment, operator) in rewritten {
        natives.add(name, &any, move |state, arguments| {
            operator.apply(state.context(), arguments[0], arguments[1])
        });
        natives.add(
            assignment,
            &[ANY, id::<Exactly>()],
            move |state, arguments| {
                let Exactly(right) = arguments[1].take().cast();
                *arguments[0] = operator.apply(state.context(), arguments[0], &right)?;
                Ok(Dynamic::UNIT)
            },
        );
    }
    // These operators stay in the lowered code. Rhai has them for its own integers and floats.
    let ours = [id::<Big>(), id::<Fraction>()];
    let numbers = [id::<INT>(), id::<FLOAT>(), ours[0], ours[1]];
    for pair in numbers
        .into_iter()
        .flat_map(|left| numbers.map(|right| [left, right]))
    {
        if pair != [id::<INT>(); 2] {
            let end = |value: &Dynamic| values::bounded::<INT>(value, "the end of a range");
            natives.add("..", &pair, move |_, ends| {
                Ok(Dynamic::from(end(ends[0])?..end(ends[1])?))
            });
            natives.add("..=", &pair, move |_, ends| {
                Ok(Dynamic::from(end(ends[0])?..=end(ends[1])?))
            });
        }
        if pair.iter().any(|kind| ours.contains(kind)) {
            for (name, operator) in [
                ("+", Operator::Plus),
                ("-", Operator::Minus),
                ("%", Operator::Remainder),
            ] {
                natives.add(name, &pair, move |state, arguments| {
                    operator.apply(state.context(), arguments[0], arguments[1])
                });
            }
        }
    }
    for kind in ours {
        natives.add("-", &[kind], |state, arguments| {
            Operator::Minus.apply(state.context(), &Dynamic::ZERO, arguments[0])
        });
        natives.add("+", &[kind], |_, arguments| Ok(arguments[0].clone()));
    }
}

fn comparisons(natives: &mut Natives<'_>) {
    type Test = fn(Ordering) -> bool;
    let orders: [(&str, Test); 4] = [
        ("__less", Ordering::is_lt),
        ("__at_most", Ordering::is_le),
        ("__greater", Ordering::is_gt),
        ("__at_least", Ordering::is_ge),
    ];
    for (name, test) in orders {
        natives
            .engine
            .register_fn(name, move |a: INT, b: INT| test(a.cmp(&b)));
        natives.add(name, &[ANY; 2], move |_, arguments| {
            Ok(test(compare(arguments[0], arguments[1])?).into())
        });
    }
    let ours = [
        id::<Big>(),
        id::<Fraction>(),
        id::<Semigroup>(),
        id::<List>(),
        id::<values::Page>(),
    ];
    let pairs = ours
        .into_iter()
        .flat_map(|kind| [[kind, ANY], [ANY, kind]])
        .chain([[id::<Array>(); 2], [id::<Map>(); 2]]);
    // Scripts call the function, since Rhai's own `==` rounds an integer to compare it with a
    // float. Rhai's functions on arrays call the operator.
    for (function, operator, wanted) in [("__equal", "==", true), ("__unequal", "!=", false)] {
        natives
            .engine
            .register_fn(function, move |a: INT, b: INT| (a == b) == wanted);
        for (name, pair) in pairs
            .clone()
            .map(|pair| (operator, pair))
            .chain([(function, [ANY; 2])])
        {
            natives.add(name, &pair, move |state, arguments| {
                Ok((equal(state.context(), arguments[0], arguments[1])? == wanted).into())
            });
        }
    }
}

fn indexing(natives: &mut Natives<'_>) {
    natives.add(INDEXER, &[id::<List>(), ANY], |_, arguments| {
        let list: List = arguments[0].clone_cast();
        Ok(values::row(
            &list.row(values::list_index(&list, arguments[1])?)?,
        ))
    });
    natives.add(INDEXER, &[id::<Memo>(), ANY], |_, arguments| {
        let memo: Memo = arguments[0].clone_cast();
        Ok(List::value(memo.factorizations(values::memo_index(
            &memo,
            arguments[1],
        )?)?))
    });
    let mut module = rhai::Module::new();
    let shared = natives.state.clone();
    module.set_iter_result(id::<List>(), move |list| {
        let mut rows = list.cast::<List>().iter();
        let state = shared.clone();
        Box::new(std::iter::from_fn(move || {
            Some(
                rows.next_as(values::cell)?
                    .map(Dynamic::from_array)
                    .map_err(|error| raise(&state, error)),
            )
        }))
    });
    natives.engine.register_global_module(module.into());
}
