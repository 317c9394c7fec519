//! Rhai's own functions, made to work on numsg's values.

use super::natives::{ANY, Natives, id, raise};
use crate::values::number::{Big, Fraction};
use crate::values::{self, Kinds, Progression, display, text};
use rhai::{Array, Dynamic, FnPtr, NativeCallContext};
use std::cmp::Ordering;

/// The array functions that ranges and lists have too, and the arguments of each after the array.
const WITH_A_CLOSURE: &[(&str, usize)] = &[
    ("map", 1),
    ("filter", 1),
    ("all", 1),
    ("some", 1),
    ("find", 1),
    ("reduce", 1),
    ("reduce", 2),
];

pub(super) fn register(natives: &mut Natives<'_>) {
    conversions_to_text(natives);
    sorting(natives);
    array_functions(natives);
}

fn conversions_to_text(natives: &mut Natives<'_>) {
    let containers = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::LIST);
    let kinds = containers
        .or(Kinds::SEMIGROUP)
        .or(Kinds::MEMO)
        .or(Kinds::PICTURE);
    for kind in kinds
        .types()
        .chain([id::<Big>(), id::<Fraction>(), id::<Progression>()])
    {
        for name in ["to_string", "print"] {
            natives.add(name, &[kind], |state, arguments| {
                display::plain(&state.resources, arguments[0]).map(Into::into)
            });
        }
        for name in ["to_debug", "debug"] {
            natives.add(name, &[kind], |state, arguments| {
                text::whole(&state.resources, arguments[0]).map(Into::into)
            });
        }
    }
}

/// Rhai's own sort by a closure ignores the closure's errors, and any result that is not a 64-bit
/// integer.
fn sorting(natives: &mut Natives<'_>) {
    for name in ["sort", "sort_by"] {
        let state = natives.state.clone();
        let sort = move |context: NativeCallContext<'_>, items: &mut Array, order: FnPtr| {
            values::sort_by(items, |a, b| {
                match order.call_raw(&context, None, [a.clone(), b.clone()])? {
                    in_order if in_order.is_bool() => Ok(in_order.as_bool() == Ok(false)),
                    sign => values::compare(&sign, &Dynamic::ZERO)
                        .map(Ordering::is_gt)
                        .map_err(|error| raise(&state, error)),
                }
            })
        };
        natives.engine.register_fn(name, sort);
    }
}

fn array_functions(natives: &mut Natives<'_>) {
    for kind in Kinds::RANGE.or(Kinds::LIST).types() {
        for &(name, others) in WITH_A_CLOSURE {
            let state = natives.state.clone();
            let types = [vec![kind], vec![ANY; others]].concat();
            natives
                .engine
                .register_raw_fn(name, types, move |context, arguments| {
                    let items = values::array(&state.resources, arguments[0], name)
                        .map_err(|error| raise(&state, error))?;
                    let mut array = Dynamic::from_array(items);
                    let mut forwarded = vec![&mut array];
                    forwarded.extend(arguments[1..].iter_mut().map(|argument| &mut **argument));
                    context.call_native_fn_raw(name, true, &mut forwarded)
                });
        }
    }
}
