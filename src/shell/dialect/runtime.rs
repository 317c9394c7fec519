//! The functions that translated code calls, and the operators on numsg's own kinds of value.

use crate::error::invalid;
use crate::shell::state::State;
use crate::values::Operator;
use crate::values::number::{self, Big, Fraction};
use crate::values::{self, List, Unassigned, compare, equal};
use crate::{Memo, Semigroup};
use rhai::{Array, Dynamic, Engine, FLOAT, INT, ImmutableString, Map};
use std::any::TypeId;
use std::cmp::Ordering;
use std::rc::Rc;

/// Rhai's name for the function behind `value[index]`.
const INDEXER: &str = "index$get$";

/// The right side of `*=` and its like. As a type of its own, it keeps Rhai's built-in operator from running.
#[derive(Clone)]
struct Exactly(Dynamic);

fn id<T: 'static>() -> TypeId {
    TypeId::of::<T>()
}

pub(in crate::shell) fn register(engine: &mut Engine, state: &Rc<State>) {
    engine.register_fn("__unassigned", || Unassigned);
    state.register(engine, "__assigned", &[id::<Dynamic>(), id::<ImmutableString>()], |_, arguments| {
        if arguments[0].is::<Unassigned>() {
            Err(invalid!("`{}` {}", arguments[1], values::NOT_ASSIGNED_YET))
        } else {
            Ok(Dynamic::UNIT)
        }
    });
    state.register(engine, "__integer", &[id::<ImmutableString>()], |_, arguments| {
        number::integer(number::parse_literal(&arguments[0].to_string())?)
    });
    state.register(engine, "__show", &[id::<Dynamic>()], |state, arguments| {
        state.show_now(arguments[0]).map(Dynamic::from)
    });
    state.register(engine, "__print", &[id::<Dynamic>()], |state, arguments| {
        state.print(arguments[0]).map(Dynamic::from)
    });
    state.register(engine, "__print_all", &[id::<Array>()], |state, arguments| {
        let line =
            values::display::join(&state.resources, &values::array(&state.resources, arguments[0], "print")?, " ")?;
        state.print(&line.into()).map(Dynamic::from)
    });
    // Only custom syntax can see the scope.
    let variables = engine
        .register_custom_syntax(["__vars"], false, |context, _| Ok(crate::shell::commands::variables(context.scope())));
    variables.expect("the syntax is well formed");
    arithmetic(engine, state);
    comparisons(engine, state);
    indexing(engine, state);
}

fn arithmetic(engine: &mut Engine, state: &Rc<State>) {
    let any = [id::<Dynamic>(); 2];
    engine.register_fn("__exactly", Exactly);
    let rewritten = [
        ("__times", "*=", Operator::Times),
        ("__over", "/=", Operator::Over),
        ("__power", "**=", Operator::Power),
        ("__shift_left", "<<=", Operator::ShiftLeft),
        ("__shift_right", ">>=", Operator::ShiftRight),
    ];
    for (name, assignment, operator) in rewritten {
        state.register(engine, name, &any, move |state, arguments| {
            operator.apply(state.context(), arguments[0], arguments[1])
        });
        state.register(engine, assignment, &[id::<Dynamic>(), id::<Exactly>()], move |state, arguments| {
            let Exactly(right) = arguments[1].take().cast();
            *arguments[0] = operator.apply(state.context(), arguments[0], &right)?;
            Ok(Dynamic::UNIT)
        });
    }
    // Rhai has the rest for its own two kinds of number.
    let kinds = [id::<INT>(), id::<FLOAT>(), id::<Big>(), id::<Fraction>()];
    for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))).filter(|&pair| pair != (0, 0)) {
        let end = |value: &Dynamic| values::bounded::<INT>(value, "the end of a range");
        state.register(engine, "..", &[kinds[i], kinds[j]], move |_, ends| {
            Ok(Dynamic::from(end(ends[0])?..end(ends[1])?))
        });
        state.register(engine, "..=", &[kinds[i], kinds[j]], move |_, ends| {
            Ok(Dynamic::from(end(ends[0])?..=end(ends[1])?))
        });
        for (name, operator) in [("+", Operator::Plus), ("-", Operator::Minus), ("%", Operator::Remainder)]
            .into_iter()
            .filter(|_| i.max(j) > 1)
        {
            state.register(engine, name, &[kinds[i], kinds[j]], move |state, arguments| {
                operator.apply(state.context(), arguments[0], arguments[1])
            });
        }
    }
    for kind in [id::<Big>(), id::<Fraction>()] {
        state.register(engine, "-", &[kind], |state, arguments| {
            Operator::Minus.apply(state.context(), &Dynamic::ZERO, arguments[0])
        });
        state.register(engine, "+", &[kind], |_, arguments| Ok(arguments[0].clone()));
    }
}

fn comparisons(engine: &mut Engine, state: &Rc<State>) {
    type Test = fn(Ordering) -> bool;
    let orders: [(&str, Test); 4] = [
        ("__less", Ordering::is_lt),
        ("__at_most", Ordering::is_le),
        ("__greater", Ordering::is_gt),
        ("__at_least", Ordering::is_ge),
    ];
    for (name, test) in orders {
        engine.register_fn(name, move |a: INT, b: INT| test(a.cmp(&b)));
        state.register(engine, name, &[id::<Dynamic>(); 2], move |_, arguments| {
            Ok(test(compare(arguments[0], arguments[1])?).into())
        });
    }
    let ours = [id::<Big>(), id::<Fraction>(), id::<Semigroup>(), id::<List>(), id::<values::Page>()];
    let pairs = ours
        .into_iter()
        .flat_map(|kind| [[kind, id::<Dynamic>()], [id::<Dynamic>(), kind]])
        .chain([[id::<Array>(); 2], [id::<Map>(); 2]]);
    // Scripts call the function, since Rhai's own `==` rounds an integer to compare it with a float.
    // Rhai's functions on arrays call the operator.
    for (function, operator, wanted) in [("__equal", "==", true), ("__unequal", "!=", false)] {
        engine.register_fn(function, move |a: INT, b: INT| (a == b) == wanted);
        for (name, pair) in pairs.clone().map(|pair| (operator, pair)).chain([(function, [id::<Dynamic>(); 2])]) {
            state.register(engine, name, &pair, move |state, arguments| {
                Ok((equal(state.context(), arguments[0], arguments[1])? == wanted).into())
            });
        }
    }
}

fn indexing(engine: &mut Engine, state: &Rc<State>) {
    state.register(engine, INDEXER, &[id::<List>(), id::<Dynamic>()], |_, arguments| {
        let list: List = arguments[0].clone_cast();
        Ok(values::row(&list.row(values::list_index(&list, arguments[1])?)?))
    });
    state.register(engine, INDEXER, &[id::<Memo>(), id::<Dynamic>()], |_, arguments| {
        let memo: Memo = arguments[0].clone_cast();
        Ok(List::value(memo.factorizations(values::memo_index(&memo, arguments[1])?)?))
    });
    let (mut module, shared) = (rhai::Module::new(), state.clone());
    module.set_iter_result(id::<List>(), move |list| {
        let (mut rows, state) = (list.cast::<List>().iter(), shared.clone());
        Box::new(std::iter::from_fn(move || {
            Some(rows.next_as(values::cell)?.map(Dynamic::from_array).map_err(|error| state.raise(error)))
        }))
    });
    engine.register_global_module(module.into());
}
