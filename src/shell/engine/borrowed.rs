//! Rhai's own functions, made to work on numsg's values.

use super::forms::{placed, value_of};
use super::natives::{ANY, Natives, id};
use crate::commands::raise;
use crate::error::invalid;
use crate::values::number::{Big, Fraction};
use crate::values::{self, Kinds, Progression, display, text};
use rhai::{Dynamic, FnPtr, ImmutableString};
use std::any::TypeId;

pub(super) fn register(natives: &mut Natives<'_>) {
    conversions_to_text(natives);
    insertions_in_text(natives);
    reduce(natives);
}

/// The types whose text numsg writes.
fn written_by_us() -> impl Iterator<Item = TypeId> {
    let containers = Kinds::ARRAY
        .or(Kinds::MAP)
        .or(Kinds::DICTIONARY)
        .or(Kinds::LIST);
    let kinds = containers
        .or(Kinds::SET)
        .or(Kinds::MEMO)
        .or(Kinds::FAMILY)
        .or(Kinds::PICTURE);
    kinds.types().chain([
        id::<FnPtr>(),
        id::<Big>(),
        id::<Fraction>(),
        id::<Progression>(),
    ])
}

fn conversions_to_text(natives: &mut Natives<'_>) {
    for kind in written_by_us() {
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

/// Where Rhai puts a value into a string, it would drop an error of `to_string`, and put in the
/// name of the value's type.
fn insertions_in_text(natives: &mut Natives<'_>) {
    // `__text(0, value)` is what goes in `${ }`. The 0 only marks the place.
    let ours: Vec<TypeId> = written_by_us().collect();
    natives.add_form("__text", move |state, running, inputs| {
        let value = value_of(running, &inputs[1])?;
        if value.is_int() {
            return Ok(value.to_string().into());
        } else if value.is_string() || !ours.contains(&value.type_id()) {
            return Ok(value);
        }
        display::plain(&state.resources, &value)
            .map(Into::into)
            .map_err(|error| placed(raise(state, error), &inputs[0]))
    });
    let string = id::<ImmutableString>();
    for kind in written_by_us() {
        for types in [[string, kind], [kind, string]] {
            natives.add("+", &types, |state, sides| {
                let left = display::plain(&state.resources, sides[0])?;
                Ok((left + display::plain(&state.resources, sides[1])?.as_str()).into())
            });
        }
        for name in ["+=", "append"] {
            natives.add(name, &[string, kind], |state, sides| {
                let added = display::plain(&state.resources, sides[1])?;
                if sides[0].is_read_only() {
                    return Err(invalid!("this string is a constant, and cannot be changed"));
                }
                if let Ok(mut text) = sides[0].as_immutable_string_mut() {
                    *text += added;
                }
                Ok(Dynamic::UNIT)
            });
        }
    }
}

/// A range, a list or a family is reduced as the array of its items.
fn reduce(natives: &mut Natives<'_>) {
    for kind in Kinds::RANGE.or(Kinds::LIST).or(Kinds::FAMILY).types() {
        for types in [vec![kind, ANY], vec![kind, ANY, ANY]] {
            let state = natives.state.clone();
            natives
                .engine
                .register_raw_fn("reduce", types, move |context, arguments| {
                    let items = values::array(&state.resources, arguments[0], "reduce")
                        .map_err(|error| raise(&state, error))?;
                    let mut array = Dynamic::from_array(items);
                    let mut forwarded = vec![&mut array];
                    forwarded.extend(arguments[1..].iter_mut().map(|argument| &mut **argument));
                    context.call_native_fn_raw("reduce", true, &mut forwarded)
                });
        }
    }
}
