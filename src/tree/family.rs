//! Which semigroups a family has.

use super::bits::Wide;
use crate::error::{Error, Result, invalid};
use crate::factor::check_shard;
use std::ops::RangeInclusive;

/// The numerical semigroups whose genus, Frobenius number and multiplicity lie in given ranges, or
/// a shard of them. It holds none of them.
#[derive(Clone, PartialEq)]
pub(crate) struct Family {
    pub(crate) genus: Option<RangeInclusive<i64>>,
    pub(crate) frobenius: Option<RangeInclusive<i64>>,
    pub(crate) multiplicity: Option<RangeInclusive<i64>>,
    /// It has the bundles whose places in the walk leave this remainder on division by `shards`.
    pub(crate) shard: u64,
    pub(crate) shards: u64,
}

/// The values of an invariant that a range allows, from `least` to `most`.
fn within(range: &Option<RangeInclusive<i64>>, least: i64, most: i64) -> RangeInclusive<i64> {
    range.as_ref().map_or(least..=most, |range| {
        least.max(*range.start())..=most.min(*range.end())
    })
}

impl Family {
    pub(crate) fn new(
        genus: Option<RangeInclusive<i64>>,
        frobenius: Option<RangeInclusive<i64>>,
        multiplicity: Option<RangeInclusive<i64>>,
    ) -> Result<Self> {
        if genus.is_none() && frobenius.is_none() {
            return Err(invalid!(
                "a family needs a genus or a Frobenius number, as in #{{genus: 20}} or \
                 #{{frobenius: 31}}"
            ));
        }
        let family = Self {
            genus,
            frobenius,
            multiplicity,
            shard: 0,
            shards: 1,
        };
        let frobenius = family.frobenius_numbers();
        let multiplicities = family.multiplicities(*frobenius.end());
        let reach = frobenius.end().saturating_add(*multiplicities.end());
        if !frobenius.is_empty() && !multiplicities.is_empty() && reach >= i64::from(Wide::BITS) - 1
        {
            return Err(Error::TooLarge(format!(
                "this family is too large: its Frobenius numbers go up to {} and its \
                 multiplicities to {}, and their sum must be below {}",
                frobenius.end(),
                multiplicities.end(),
                Wide::BITS - 1
            )));
        }
        Ok(family)
    }

    /// Part `index` of `parts`. The parts are disjoint and cover the family, but need not be equal.
    pub(crate) fn shard(&self, index: u64, parts: u64) -> Result<Self> {
        check_shard(index, parts)?;
        let shards = self.shards.checked_mul(parts).ok_or_else(|| {
            Error::TooLarge("there would be too many shards: the limit is 2^64 - 1 in all".into())
        })?;
        Ok(Self {
            shard: self.shard + self.shards * index,
            shards,
            ..self.clone()
        })
    }

    /// Whether the ranges allow these invariants.
    pub(crate) fn admits(&self, genus: i128, frobenius: i128, multiplicity: i128) -> bool {
        let allows = |range: &Option<RangeInclusive<i64>>, value: i128| {
            range
                .as_ref()
                .is_none_or(|range| i64::try_from(value).is_ok_and(|value| range.contains(&value)))
        };
        allows(&self.genus, genus)
            && allows(&self.frobenius, frobenius)
            && allows(&self.multiplicity, multiplicity)
    }

    pub(super) fn genera(&self) -> RangeInclusive<i64> {
        within(&self.genus, 0, i64::MAX)
    }

    /// The positive Frobenius numbers that its semigroups may have. F is a gap, and of x and F − x
    /// at least one is, so g ≤ F < 2g.
    pub(super) fn frobenius_numbers(&self) -> RangeInclusive<i64> {
        let genera = self.genera();
        within(
            &self.frobenius,
            1.max(*genera.start()),
            genera.end().saturating_mul(2).saturating_sub(1),
        )
    }

    /// The multiplicities that may go with a positive Frobenius number. All below m are gaps.
    pub(super) fn multiplicities(&self, frobenius: i64) -> RangeInclusive<i64> {
        within(
            &self.multiplicity,
            2,
            frobenius.min(*self.genera().end()).saturating_add(1),
        )
    }
}
