//! Equality and order, across all kinds of number.

use super::dictionary::Dictionary;
use super::ideals::set_key;
use super::kinds::{Kinds, kind};
use super::number::Number;
use super::range::Progression;
use super::resources::Resources;
use super::semigroups;
use super::types::{List, MAX_DEPTH, Page, too_deep};
use super::{arrays, text};
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::ideals::Ideal;
use crate::tree::Family;
use rhai::{Dynamic, Instant};
use std::borrow::Borrow;
use std::cmp::Ordering;

pub(crate) fn equal(resources: &Resources, a: &Dynamic, b: &Dynamic) -> Result<bool> {
    equal_at(resources, a, b, 0)
}

/// Whether the two values of each pair are equal.
fn all_equal<A: Borrow<Dynamic>, B: Borrow<Dynamic>>(
    resources: &Resources,
    pairs: impl Iterator<Item = (Result<A>, B)>,
    depth: usize,
) -> Result<bool> {
    for (a, b) in pairs {
        resources.context.poll()?;
        if !equal_at(resources, a?.borrow(), b.borrow(), depth + 1)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn equal_at(resources: &Resources, a: &Dynamic, b: &Dynamic, depth: usize) -> Result<bool> {
    Ok(if let (Ok(a), Ok(b)) = (a.as_int(), b.as_int()) {
        a == b
    } else if depth > MAX_DEPTH {
        return Err(too_deep());
    } else if let Ok(items) = b.as_array_ref() {
        has_items(resources, a, &items, depth)?
    } else if let Ok(items) = a.as_array_ref() {
        has_items(resources, b, &items, depth)?
    } else if let (Ok(a), Ok(b)) = (a.as_map_ref(), b.as_map_ref()) {
        a.keys().eq(b.keys()) && all_equal(resources, a.values().map(Ok).zip(b.values()), depth)?
    } else if let (Some(a), Some(b)) = (a.read_lock::<Dictionary>(), b.read_lock::<Dictionary>()) {
        let pairs = a
            .iter()
            .zip(b.iter())
            .flat_map(|(a, b)| [(Ok(a.0), b.0), (Ok(a.1), b.1)]);
        a.len() == b.len() && all_equal(resources, pairs, depth)?
    } else if let (Some(a), Some(b)) = (semigroups::semigroup(a), semigroups::semigroup(b)) {
        a.equals(&resources.context, &b)?
    } else if a.is::<Ideal>() || b.is::<Ideal>() {
        set_key(&resources.context, a)? == set_key(&resources.context, b)?
    } else if let (Some(a), Some(b)) = (a.read_lock::<List>(), b.read_lock::<List>()) {
        same_rows(resources, &a, &b)?
    } else if let (Some(first), Some(second)) = (a.read_lock::<Family>(), b.read_lock::<Family>()) {
        *first == *second
            || (first.len(&resources.context)? == second.len(&resources.context)?
                && is_within(&resources.context, &first, &second)?)
    } else if let (Some(a), Some(b)) = (Progression::of(a), Progression::of(b)) {
        // Two members and their number fix all the others.
        a.len() == b.len() && a.iter().take(2).eq(b.iter().take(2))
    } else if let (Some(a), Some(b)) = (a.read_lock::<Page>(), b.read_lock::<Page>()) {
        a.0 == b.0
    } else if let (Ok(a), Ok(b)) = (a.as_blob_ref(), b.as_blob_ref()) {
        *a == *b
    } else {
        (a.is_unit() && b.is_unit()) || simple_order(a, b) == Some(Ordering::Equal)
    })
}

/// Whether a value is an array, a range, a list or a family with exactly these items, in order.
fn has_items(
    resources: &Resources,
    value: &Dynamic,
    items: &[Dynamic],
    depth: usize,
) -> Result<bool> {
    Ok(if let Ok(own) = value.as_array_ref() {
        own.len() == items.len() && all_equal(resources, own.iter().map(Ok).zip(items), depth)?
    } else if let Some(range) = Progression::of(value) {
        let members = range.iter().map(|member| Ok(Dynamic::from_int(member)));
        range.len() == items.len() as u128 && all_equal(resources, members.zip(items), depth)?
    } else if let Some(list) = value.read_lock::<List>() {
        let rows = list.iter().map(|row| Ok(arrays::row(&row?)));
        *list.len() == items.len().into() && all_equal(resources, rows.zip(items), depth)?
    } else if let Some(family) = value.read_lock::<Family>() {
        family.len(&resources.context)? == items.len() as u128
            && has_items(
                resources,
                &arrays::array(resources, value, "==")?.into(),
                items,
                depth,
            )?
    } else {
        false
    })
}

fn is_within(context: &Context, part: &Family, whole: &Family) -> Result<bool> {
    for member in part.members(context) {
        if !whole.contains(context, &member?.to_semigroup())? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn same_rows(resources: &Resources, a: &List, b: &List) -> Result<bool> {
    let way = |list: &List| {
        let stats = list.stats();
        (stats.algorithm, stats.backend, stats.memo_dim)
    };
    if a.is_compared_by_definition(b) && way(a) != way(b) {
        resources.note(format!(
            "no row was compared: these are streams of the same {} rows by definition, so this \
             does not check one way of listing them against the other; for that compare parts, as \
             in A.slice(start, 10^6) == B.slice(start, 10^6)",
            a.len()
        ));
    }
    a.same_rows(b)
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

/// The order of sorted arrays. Semigroups and ideals have no `<`, which would suggest inclusion,
/// but lists of them ascend by their minimal generators.
pub(crate) fn set_order(context: &Context, a: &Dynamic, b: &Dynamic) -> Result<Ordering> {
    context.poll()?;
    if a.is_variant() && Kinds::of(a).meets(Kinds::SET) && Kinds::of(b).meets(Kinds::SET) {
        return Ok(set_key(context, a)?.cmp(&set_key(context, b)?));
    }
    compare(a, b)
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
