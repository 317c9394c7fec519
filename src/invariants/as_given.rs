//! Rows over the minimal generators, as rows over the generators as they were given.

use crate::context::Context;
use crate::error::Result;
use crate::lattice::{Effort, Int, Monoid, Relation, Vector};
use crate::semigroup::Semigroup;
use std::collections::HashMap;
use std::hash::Hash;

/// The minimal generators, over their gcd, in the order in which they were given, and how to turn a
/// row over them into one over the list as given. Of repeated generators the first counts.
pub(super) struct AsGiven<G = u64> {
    pub(super) generators: Vec<G>,
    columns: Vec<usize>,
    width: usize,
}

impl AsGiven {
    pub(super) fn new(context: &Context, semigroup: &Semigroup) -> Result<Self> {
        let given: Vec<u64> = semigroup
            .generators()
            .iter()
            .map(|g| g / semigroup.unit())
            .collect();
        Ok(Self::among(
            &given,
            semigroup.core(context)?.generators.clone(),
        ))
    }
}

impl<G: Hash + Eq + Clone + Into<Int>> AsGiven<G> {
    pub(super) fn among(given: &[G], mut minimal: Vec<G>) -> Self {
        let first: HashMap<&G, usize> = given
            .iter()
            .enumerate()
            .rev()
            .map(|(column, g)| (g, column))
            .collect();
        minimal.sort_unstable_by_key(|g| first[g]);
        Self {
            columns: minimal.iter().map(|g| first[g]).collect(),
            generators: minimal,
            width: given.len(),
        }
    }

    pub(super) fn spread<T: Clone + Default>(&self, row: &[T]) -> Vec<T> {
        let mut wide = vec![T::default(); self.width];
        for (&column, coefficient) in self.columns.iter().zip(row) {
            wide[column] = coefficient.clone();
        }
        wide
    }

    /// Fails unless `rows` spread rows fit the budget.
    pub(super) fn check(&self, context: &Context, rows: usize) -> Result<()> {
        context.budget().check(
            rows as f64 * (self.width * size_of::<G>() + 40) as f64,
            format_args!("a list of {rows} rows"),
        )
    }

    /// The relations that `find` gives for these generators, spread. `monoid` has the same ones,
    /// and serves if it has them in this order.
    pub(super) fn relations<T: Clone + Default>(
        &self,
        effort: &Effort<'_>,
        monoid: &Monoid,
        find: fn(&Monoid, &Effort<'_>) -> Result<Vec<Relation>>,
        convert: fn(&Int) -> Result<T>,
    ) -> Result<Vec<(Vec<T>, Vec<T>)>> {
        let generators: Vector = self.generators.iter().cloned().map(Into::into).collect();
        let relations = if generators == monoid.generators {
            find(monoid, effort)?
        } else {
            find(&Monoid::new(generators), effort)?
        };
        self.check(effort.context, 2 * relations.len())?;
        let spread =
            |row: Vector| Ok(self.spread(&row.iter().map(convert).collect::<Result<Vec<T>>>()?));
        relations
            .into_iter()
            .map(|(a, b)| Ok((spread(a)?, spread(b)?)))
            .collect()
    }
}
