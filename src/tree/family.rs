//! Which semigroups a family has.

use super::built::Route;
use super::selection::Selection;
use crate::error::{Error, Result, invalid};
use crate::factor::check_shard;
use std::sync::Arc;

/// The numerical semigroups that meet some conditions, or a shard of them. It holds none of them.
#[derive(Clone, PartialEq)]
pub(crate) struct Family {
    pub(crate) selection: Arc<Selection>,
    pub(super) route: Route,
    /// It has the bundles whose places in the walk leave this remainder on division by `shards`.
    pub(crate) shard: u64,
    pub(crate) shards: u64,
}

impl Family {
    pub(crate) fn new(selection: Selection) -> Result<Self> {
        match &selection.pseudo_frobenius {
            None if selection.genus.is_none() && selection.frobenius.is_none() => Err(invalid!(
                "a family needs a genus or a Frobenius number, as in #{{genus: 20}} or \
                 #{{frobenius: 31}}"
            )),
            Some(numbers) if numbers.is_empty() => Err(invalid!(
                "a semigroup has at least one pseudo-Frobenius number, but this list is empty"
            )),
            _ => Ok(Self {
                route: Route::of(&selection)?,
                selection: Arc::new(selection),
                shard: 0,
                shards: 1,
            }),
        }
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

    /// Whether the tree's own bundles are just its semigroups, so that they can be counted
    /// unlisted.
    pub(super) fn is_plain(&self) -> bool {
        self.route == Route::Tree && self.selection.is_plain()
    }
}
