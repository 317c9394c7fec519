//! Equality and order, across all kinds of number.

use super::kinds::kind;
use super::number::Number;
use super::range::Progression;
use super::types::{List, MAX_DEPTH, Page, too_deep};
use super::{arrays, text};
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::semigroup::Semigroup;
use rhai::{Dynamic, Instant};
use std::cmp::Ordering;

pub(crate) fn equal(context: &Context, a: &Dynamic, b: &Dynamic) -> Result<bool> {
    equal_at(context, a, b, 0)
}

fn all_equal<'a>(
    context: &Context,
    pairs: impl Iterator<Item = (&'a Dynamic, &'a Dynamic)>,
    depth: usize,
) -> Result<bool> {
    context.poll()?;
    for (a, b) in pairs {
        if !equal_at(context, a, b, depth + 1)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn equal_at(context: &Context, a: &Dynamic, b: &Dynamic, depth: usize) -> Result<bool> {
    Ok(if let (Ok(a), Ok(b)) = (a.as_int(), b.as_int()) {
        a == b
    } else if depth > MAX_DEPTH {
        return Err(too_deep());
    } else if let (Ok(a), Ok(b)) = (a.as_array_ref(), b.as_array_ref()) {
        a.len() == b.len() && all_equal(context, a.iter().zip(b.iter()), depth)?
    } else if let (Ok(a), Ok(b)) = (a.as_map_ref(), b.as_map_ref()) {
        a.keys().eq(b.keys()) && all_equal(context, a.values().zip(b.values()), depth)?
    } else if let (Some(a), Some(b)) = (a.read_lock::<Semigroup>(), b.read_lock::<Semigroup>()) {
        a.equals(context, &b)?
    } else if let (Some(a), Some(b)) = (a.read_lock::<List>(), b.read_lock::<List>()) {
        a.same_rows(&b)?
    } else if let (Some(list), Ok(rows)) = (a.read_lock::<List>(), b.as_array_ref()) {
        let mut ours = list.iter();
        let mut differs = |row: &Dynamic| -> Result<bool> {
            Ok(!equal(
                context,
                &arrays::row(&ours.next().transpose()?.unwrap_or_default()),
                row,
            )?)
        };
        *list.len() == rows.len().into()
            && !rows
                .iter()
                .map(&mut differs)
                .find(|found| *found != Ok(false))
                .transpose()?
                .unwrap_or(false)
    } else if a.is_array() && b.is::<List>() {
        equal_at(context, b, a, depth)?
    } else if let (Some(a), Some(b)) = (Progression::of(a), Progression::of(b)) {
        a == b
    } else if let (Some(a), Some(b)) = (a.read_lock::<Page>(), b.read_lock::<Page>()) {
        a.0 == b.0
    } else if let (Ok(a), Ok(b)) = (a.as_blob_ref(), b.as_blob_ref()) {
        *a == *b
    } else {
        (a.is_unit() && b.is_unit()) || simple_order(a, b) == Some(Ordering::Equal)
    })
}

/// The order of two numbers, texts, truth values or times.
fn simple_order(a: &Dynamic, b: &Dynamic) -> Option<Ordering> {
    let as_text =
        |value: &Dynamic| (value.is_string() || value.is_char()).then(|| value.to_string());
    if let (Ok(a), Ok(b)) = (a.as_float(), b.as_float()) {
        a.partial_cmp(&b)
    } else if let (Some(a), Some(b)) = (Number::of(a), Number::of(b)) {
        a.compare(&b)
    } else if let (Ok(a), Ok(b)) = (a.as_immutable_string_ref(), b.as_immutable_string_ref()) {
        Some(a.cmp(&b))
    } else if let (Ok(a), Ok(b)) = (a.as_bool(), b.as_bool()) {
        Some(a.cmp(&b))
    } else if let (Some(a), Some(b)) = (a.read_lock::<Instant>(), b.read_lock::<Instant>()) {
        Some(a.cmp(&b))
    } else {
        Some(as_text(a)?.cmp(&as_text(b)?))
    }
}

/// Arrays are ordered lexicographically. Values of different kinds have no order.
pub(crate) fn compare(a: &Dynamic, b: &Dynamic) -> Result<Ordering> {
    compare_at(a, b, 0)
}

fn compare_at(a: &Dynamic, b: &Dynamic, depth: usize) -> Result<Ordering> {
    if let (Ok(a), Ok(b)) = (a.as_int(), b.as_int()) {
        return Ok(a.cmp(&b));
    }
    if let (Ok(a), Ok(b)) = (a.as_array_ref(), b.as_array_ref()) {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        let mut orders = a
            .iter()
            .zip(b.iter())
            .map(|(a, b)| compare_at(a, b, depth + 1));
        return orders
            .find(|order| *order != Ok(Ordering::Equal))
            .unwrap_or(Ok(a.len().cmp(&b.len())));
    }
    simple_order(a, b).ok_or_else(|| match (Number::of(a), Number::of(b)) {
        (Some(_), Some(_)) => {
            invalid!("cannot order {} against {}", text::brief(a), text::brief(b))
        }
        (Some(_), None) | (None, Some(_)) if a.is_string() || b.is_string() => {
            invalid!(
                "cannot order a string against a number, as in {} and {}; parse_int converts the \
                 string",
                text::brief(a),
                text::brief(b)
            )
        }
        _ => invalid!("cannot order {} against {}", kind(a), kind(b)),
    })
}

/// The order of sorted arrays. Semigroups have no `<`, which would suggest inclusion, but lists of
/// them ascend by their minimal generators.
pub(crate) fn set_order(context: &Context, a: &Dynamic, b: &Dynamic) -> Result<Ordering> {
    context.poll()?;
    match (a.read_lock::<Semigroup>(), b.read_lock::<Semigroup>()) {
        (Some(a), Some(b)) => Ok(a
            .minimal_generators(context)?
            .cmp(&b.minimal_generators(context)?)),
        _ => compare(a, b),
    }
}

pub(crate) fn sort(context: &Context, items: &mut Vec<Dynamic>) -> Result<()> {
    if items.len() <= 1 << 22 && items.iter().all(Dynamic::is_int) {
        items.sort_unstable_by_key(|item| item.as_int().unwrap_or_default());
        return Ok(());
    }
    sort_by(items, |a, b| Ok(set_order(context, a, b)?.is_gt()))
}

/// A stable merge sort whose comparisons can fail. If one does, the array is left as it was.
pub(crate) fn sort_by<E>(
    items: &mut Vec<Dynamic>,
    mut is_after: impl FnMut(&Dynamic, &Dynamic) -> std::result::Result<bool, E>,
) -> std::result::Result<(), E> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    let mut merged: Vec<usize> = Vec::with_capacity(items.len());
    let mut width = 1;
    while width < items.len() {
        for pair in order.chunks(2 * width) {
            let (mut left, mut right) = pair.split_at(width.min(pair.len()));
            while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
                merged.extend(if is_after(&items[a], &items[b])? {
                    right.split_off_first()
                } else {
                    left.split_off_first()
                });
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut order, &mut merged);
        merged.clear();
        width *= 2;
    }
    *items = order.into_iter().map(|index| items[index].take()).collect();
    Ok(())
}
