//! Arrays and maps, made from other things.

use super::kinds::kind;
use super::range::Progression;
use super::resources::Resources;
use super::types::List;
use crate::error::{Result, invalid};
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic, INT, Map};

/// The items of an array, a range or a list of factorizations.
pub(crate) fn array(resources: &Resources, value: &Dynamic, what: &str) -> Result<Array> {
    if let Ok(items) = value.as_array_ref() {
        Ok(items.clone())
    } else if let Some(steps) = Progression::of(value) {
        let len = steps.len();
        resources
            .guard
            .reserve(len as f64 * 16.0, format_args!("an array of {len} numbers"))?;
        resources
            .context
            .collect(len, "an array", steps.iter().map(Dynamic::from_int))
    } else if let Some(list) = value.read_lock::<List>() {
        reserve_rows(
            resources,
            list.len().to_f64().unwrap_or(f64::INFINITY),
            list.generators().len(),
            format_args!("an array of {} rows", list.len()),
        )?;
        let mut rows = list.iter();
        std::iter::from_fn(|| {
            Some(
                rows.next_as(cell)?
                    .and_then(|row| resources.context.poll().map(|()| row.into())),
            )
        })
        .collect()
    } else {
        Err(invalid!("{what} needs an array, not {}", kind(value)))
    }
}

/// Fails unless an array of rows would fit, both in the budget and among the script's values.
pub(crate) fn reserve_rows(
    resources: &Resources,
    rows: f64,
    width: usize,
    what: impl std::fmt::Display,
) -> Result<()> {
    let bytes = rows * (64 + 16 * width) as f64;
    resources
        .context
        .budget()
        .check(bytes, &what)
        .and_then(|()| resources.guard.reserve(bytes, what))
}

/// A coefficient. It fits, since it is at most the element that it helps to factor.
#[inline]
pub(crate) fn cell(coefficient: u64) -> Dynamic {
    Dynamic::from_int(coefficient as INT)
}

pub(crate) fn row(row: &[u64]) -> Dynamic {
    row.iter().copied().map(cell).collect::<Array>().into()
}

pub(crate) fn map<const N: usize>(entries: [(&str, Dynamic); N]) -> Map {
    entries
        .into_iter()
        .map(|(key, value)| (key.into(), value))
        .collect()
}
