//! Semigroups as values. One whose generators all fit words is a [`Semigroup`], and any other is a
//! [`BigSemigroup`].

use super::number;
use crate::error::Result;
use crate::semigroup::{BigSemigroup, Semigroup};
use rhai::{Array, Dynamic};

/// The semigroup that a value is, of whichever size.
pub(crate) fn semigroup(value: &Dynamic) -> Option<BigSemigroup> {
    let small = value
        .read_lock::<Semigroup>()
        .map(|small| small.clone().into());
    small.or_else(|| value.read_lock::<BigSemigroup>().map(|large| large.clone()))
}

pub(crate) fn semigroup_value(semigroup: BigSemigroup) -> Dynamic {
    match semigroup.small() {
        Some(small) => Dynamic::from(small.clone()),
        None => Dynamic::from(semigroup),
    }
}

/// The array of its generators.
pub(crate) fn generators(semigroup: &BigSemigroup) -> Result<Dynamic> {
    let each = semigroup.generators().into_iter().map(number::integer);
    each.collect::<Result<Array>>().map(Dynamic::from_array)
}
