//! The options that say which semigroups a listing or a family has.

use crate::commands::call::{Call, OptionMap};
use crate::commands::declaration::{Choices, Parameter, choice, parameter};
use crate::error::{Result, invalid};
use crate::tree::{Property, Selection};
use crate::values::{self, Kinds};
use std::ops::RangeInclusive;

const WHICH: Kinds = Kinds::INTEGER.or(Kinds::RANGE);

/// Those of a family.
pub(super) const ALL_OPTIONS: &[Parameter] = &[
    parameter("genus", WHICH),
    parameter("frobenius", WHICH),
    parameter("multiplicity", WHICH),
    parameter("embedding_dimension", WHICH),
    parameter("type", WHICH),
    choice("family", Choices::Words(Property::NAMES)),
    parameter("elements", Kinds::INTEGERS),
    parameter("gaps", Kinds::INTEGERS),
    parameter("pseudo_frobenius", Kinds::INTEGERS),
];

/// Those of a listing. The pseudo-Frobenius numbers have a listing of their own.
pub(super) const OPTIONS: &[Parameter] = ALL_OPTIONS.split_at(ALL_OPTIONS.len() - 1).0;

fn values_of(options: &OptionMap, key: &str) -> Result<Option<RangeInclusive<i64>>> {
    let Some(value) = options.get(key) else {
        return Ok(None);
    };
    let range = match values::closed_range(value, key)? {
        Some(range) => range,
        None => values::bounded(value, key).map(|n| n..=n)?,
    };
    if key != "frobenius" && *range.start() < 0 {
        return Err(invalid!(
            "{key} cannot be negative, as {} is",
            range.start()
        ));
    }
    Ok(Some(range))
}

/// What the options in an argument ask for, which is nothing if it is absent.
pub(super) fn read(call: &Call<'_, '_>, index: usize) -> Result<Selection> {
    let options = call.options(index)?;
    let numbers = |key: &str, what: &str| {
        let read = |list| values::integers(call.resources(), list, what, |_| Ok(()));
        options.get(key).map(read).transpose()
    };
    Ok(Selection {
        genus: values_of(&options, "genus")?,
        frobenius: values_of(&options, "frobenius")?,
        multiplicity: values_of(&options, "multiplicity")?,
        embedding_dimension: values_of(&options, "embedding_dimension")?,
        semigroup_type: values_of(&options, "type")?,
        family: options
            .get("family")
            .map(|_| options.named("family"))
            .transpose()?,
        elements: numbers("elements", "an element")?.unwrap_or_default(),
        gaps: numbers("gaps", "a gap")?.unwrap_or_default(),
        pseudo_frobenius: numbers("pseudo_frobenius", "a pseudo-Frobenius number")?,
    })
}
