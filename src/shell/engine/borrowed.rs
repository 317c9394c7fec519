//! Rhai's own functions, made to work on numsg's values.

use super::natives::{ANY, Natives, id};
use crate::commands::raise;
use crate::values::number::{Big, Fraction};
use crate::values::{self, Kinds, Progression, display, text};
use rhai::{Dynamic, FnPtr};

pub(super) fn register(natives: &mut Natives<'_>) {
    conversions_to_text(natives);
    reduce(natives);
}

fn conversions_to_text(natives: &mut Natives<'_>) {
    let containers = Kinds::ARRAY
        .or(Kinds::MAP)
        .or(Kinds::DICTIONARY)
        .or(Kinds::LIST);
    let kinds = containers
        .or(Kinds::SEMIGROUP)
        .or(Kinds::MEMO)
        .or(Kinds::PICTURE);
    for kind in kinds.types().chain([
        id::<FnPtr>(),
        id::<Big>(),
        id::<Fraction>(),
        id::<Progression>(),
    ]) {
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

/// A range or a list is reduced as the array of its items.
fn reduce(natives: &mut Natives<'_>) {
    for kind in Kinds::RANGE.or(Kinds::LIST).types() {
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
