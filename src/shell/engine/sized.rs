//! Those of Rhai's own functions that can fill memory in one call, behind a check on their size.

use super::natives::Natives;
use crate::commands::raise;
use crate::error::Result;
use crate::values::{MAX_DEPTH, too_deep};
use rhai::{Array, Blob, Dynamic, Engine, FnPtr, INT, ImmutableString, NativeCallContext};
use std::any::TypeId;
use std::cell::OnceCell;
use std::rc::Rc;

/// Roughly the bytes that a copy of a value takes. It fails if the value is nested too deeply.
fn weight(value: &Dynamic, depth: usize) -> Result<f64> {
    let sum = |items: &mut dyn Iterator<Item = &Dynamic>, each: f64| {
        items
            .map(|item| Ok(each + weight(item, depth + 1)?))
            .sum::<Result<f64>>()
    };
    Ok(16.0
        + if depth > MAX_DEPTH {
            return Err(too_deep());
        } else if let Ok(items) = value.as_array_ref() {
            56.0 + sum(&mut items.iter(), 0.0)?
        } else if let Ok(map) = value.as_map_ref() {
            500.0 + sum(&mut map.values(), 48.0)?
        } else if let Some(function) = value.read_lock::<FnPtr>() {
            // A captured variable is shared, not copied.
            64.0 + sum(
                &mut function.curry().iter().filter(|fixed| !fixed.is_shared()),
                0.0,
            )?
        } else {
            value
                .as_blob_ref()
                .map_or(if value.is_variant() { 64.0 } else { 0.0 }, |bytes| {
                    bytes.len() as f64 + 56.0
                })
        })
}

pub(super) fn register(natives: &mut Natives<'_>) {
    type Size = fn(&[&mut Dynamic]) -> Result<f64>;
    fn len(value: &Dynamic) -> f64 {
        value
            .as_immutable_string_ref()
            .map_or(4.0, |text| text.len() as f64)
    }
    fn count(value: &Dynamic) -> f64 {
        value.as_int().unwrap_or_default() as f64
    }
    fn matches(arguments: &[&mut Dynamic]) -> f64 {
        let text = arguments[0].as_immutable_string_ref();
        text.map_or(0, |text| {
            arguments.get(1).map_or_else(
                || text.split_whitespace().count(),
                |pattern| text.matches(&pattern.to_string()).count(),
            )
        }) as f64
    }
    let [text, character, int, any] = [
        TypeId::of::<ImmutableString>(),
        TypeId::of::<char>(),
        TypeId::of::<INT>(),
        TypeId::of::<Dynamic>(),
    ];
    let pieces: Size = |arguments| Ok(matches(arguments) * 112.0 + len(arguments[0]));
    let mut checked: Vec<(&'static str, Vec<TypeId>, Size)> = vec![
        ("pad", vec![TypeId::of::<Array>(), int, any], |arguments| {
            Ok(count(arguments[1]) * weight(arguments[2], 0)?)
        }),
        ("pad", vec![TypeId::of::<Blob>(), int, int], |arguments| {
            Ok(count(arguments[1]))
        }),
        ("blob", vec![int], |arguments| Ok(count(arguments[0]))),
        ("blob", vec![int, int], |arguments| Ok(count(arguments[0]))),
        ("to_array", vec![TypeId::of::<Blob>()], |arguments| {
            Ok(weight(arguments[0], 0)? * 16.0)
        }),
        ("to_chars", vec![text], |arguments| {
            Ok(len(arguments[0]) * 16.0)
        }),
        ("split", vec![text], pieces),
        // `take` moves a value, so a loop could nest one so deeply that dropping it overflows the
        // stack.
        ("take", vec![any], |arguments| {
            weight(arguments[0], 0).map(|_| 0.0)
        }),
    ];
    for pattern in [text, character] {
        checked.push(("pad", vec![text, int, pattern], |arguments| {
            Ok(count(arguments[1])
                * arguments[2]
                    .to_string()
                    .chars()
                    .map(char::len_utf8)
                    .max()
                    .unwrap_or(0) as f64)
        }));
        for last in [text, character] {
            checked.push(("replace", vec![text, pattern, last], |arguments| {
                Ok(matches(arguments) * len(arguments[2]) + len(arguments[0]))
            }));
        }
        for name in ["split", "rsplit"] {
            checked.extend([
                (name, vec![text, pattern], pieces),
                (name, vec![text, pattern, int], pieces),
            ]);
        }
    }
    // A second engine still has the functions that these replace.
    let stock: Rc<OnceCell<Engine>> = Rc::default();
    for (name, types, size) in checked {
        let state = natives.state.clone();
        let stock = stock.clone();
        natives
            .engine
            .register_raw_fn(name, types, move |context, arguments| {
                size(arguments)
                    .and_then(|bytes| {
                        state
                            .resources
                            .guard
                            .reserve(bytes, format_args!("this call of {name}"))
                    })
                    .map_err(|error| raise(&state, error))?;
                if name == "pad"
                    && arguments[2]
                        .as_immutable_string_ref()
                        .is_ok_and(|padding| padding.is_empty())
                {
                    return Ok(Dynamic::UNIT);
                }
                let stock = stock.get_or_init(Engine::new);
                let global = stock.new_global_runtime_state();
                NativeCallContext::from((stock, name, None, &global, context.call_position()))
                    .call_native_fn_raw(name, true, arguments)
            });
    }
}
