//! Taking a value apart for `[a, b] = value`.

use super::forms::{placed, text_of, value_of};
use super::natives::Natives;
use crate::commands::raise;
use crate::error::{Result, invalid};
use crate::values::{self, Resources, text};
use crate::words::counted;
use rhai::{Array, Dynamic};

pub(super) fn register(natives: &mut Natives<'_>) {
    // `__unpack(shape, value)` gives the wanted parts, the last first, for `pop` to hand out.
    natives.add_form("__unpack", |state, running, inputs| {
        let value = value_of(running, &inputs[1])?;
        let mut parts = Array::new();
        unpack(&state.resources, text_of(&inputs[0]), value, &mut parts)
            .map_err(|error| placed(raise(state, error), &inputs[0]))?;
        parts.reverse();
        Ok(parts.into())
    });
}

/// The shapes inside the brackets of a shape.
fn items_of(shape: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    shape[1..shape.len() - 1].split_inclusive(move |c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0
    })
}

fn unpack(resources: &Resources, shape: &str, value: Dynamic, parts: &mut Array) -> Result<()> {
    match shape {
        "_" => return Ok(()),
        "x" => {
            parts.push(value);
            return Ok(());
        }
        _ => {}
    }
    let wanted = items_of(shape).count();
    let items = match values::len(&value) {
        Some(len) if len == wanted.into() && value.is_array() => value.cast(),
        Some(len) if len == wanted.into() => values::array(resources, &value, "unpacking")?,
        Some(len) => {
            return Err(invalid!(
                "cannot unpack {}, which has {}, into {wanted}",
                text::brief(&value),
                counted(len, "item")
            ));
        }
        None => {
            return Err(invalid!(
                "cannot unpack {} into {}: it is {}, not an array",
                text::brief(&value),
                counted(wanted, "item"),
                values::kind(&value)
            ));
        }
    };
    items_of(shape)
        .zip(items)
        .try_for_each(|(shape, item)| unpack(resources, shape, item, parts))
}
