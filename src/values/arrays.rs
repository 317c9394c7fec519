//! Arrays and maps, made from other things.

use super::dictionary::Dictionary;
use super::kinds::kind;
use super::range::Progression;
use super::resources::Resources;
use super::types::List;
use crate::error::{Error, Result, invalid};
use crate::tree::Family;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic, INT, Map};
use std::borrow::Cow;

/// A scan of at most so many items shows no progress.
const QUICK_SCAN: f64 = 10_000.0;
const ITEMS_BETWEEN_CHECKS: usize = 64;

/// The items of an array, a range, a list of factorizations, a family or a dictionary.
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
    } else if let Some(family) = value.read_lock::<Family>() {
        let semigroups = family.list(&resources.context, "this family's semigroups")?;
        Ok(semigroups.into_iter().map(Dynamic::from).collect())
    } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
        Ok(dictionary.items())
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

/// The number of items of an array, a range or a list.
pub(crate) fn len(value: &Dynamic) -> Option<BigUint> {
    if let Ok(items) = value.as_array_ref() {
        Some(items.len().into())
    } else if let Some(range) = Progression::of(value) {
        Some(range.len().into())
    } else {
        value.read_lock::<List>().map(|list| list.len().clone())
    }
}

/// Visits the items of an array, a range, a list or a family in order, each with its position,
/// until `visit` gives something. A range, a stream or a family takes bounded memory.
pub(crate) fn find_item<T>(
    resources: &Resources,
    value: &Dynamic,
    what: &str,
    mut visit: impl FnMut(Cow<'_, Dynamic>, usize) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut search = |items: &mut dyn Iterator<Item = Result<Cow<'_, Dynamic>>>,
                      total: Option<f64>| {
        let task = total
            .is_none_or(|total| total > QUICK_SCAN)
            .then(|| resources.context.task("going through the items", total));
        for (position, item) in items.enumerate() {
            if position % ITEMS_BETWEEN_CHECKS == ITEMS_BETWEEN_CHECKS - 1 {
                resources.check()?;
                task.iter()
                    .for_each(|task| task.advance(ITEMS_BETWEEN_CHECKS as u64));
            }
            resources.context.poll()?;
            if let Some(found) = visit(item?, position)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    };
    if let Ok(items) = value.as_array_ref() {
        search(
            &mut items.iter().map(|item| Ok(Cow::Borrowed(item))),
            Some(items.len() as f64),
        )
    } else if let Some(range) = Progression::of(value) {
        search(
            &mut range.iter().map(|n| Ok(Cow::Owned(n.into()))),
            Some(range.len() as f64),
        )
    } else if let Some(list) = value.read_lock::<List>() {
        let mut rows = list.iter();
        let next = || Some(rows.next_as(cell)?.map(|row| Cow::Owned(row.into())));
        search(&mut std::iter::from_fn(next), list.len().to_f64())
    } else if let Some(family) = value.read_lock::<Family>() {
        let members = family.members(&resources.context);
        let mut semigroups =
            members.map(|member| Ok(Cow::Owned(Dynamic::from(member?.to_semigroup()))));
        search(&mut semigroups, family.quick_len(&resources.context)?)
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

/// The error for a command that was given no items.
pub(crate) fn no_items(command: &str) -> Error {
    invalid!("{command} needs at least one value, and was given none")
}
