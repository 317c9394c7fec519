//! Z(n) as plain rows, for the invariants that have to read it.

use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::factor::{Conditions, Factorizations, Query};
use crate::knapsack::{MAX_ELEMENT, factorable};
use crate::semigroup::Semigroup;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::RangeInclusive;

/// The distance between two factorizations: the longer of what is left of each, once their common
/// part is removed.
///
/// ```
/// assert_eq!(numsg::distance(&[10, 0, 0], &[1, 6, 0])?, 9);
/// # Ok::<(), numsg::Error>(())
/// ```
pub fn distance(a: &[u64], b: &[u64]) -> Result<u128> {
    if a.len() != b.len() {
        return Err(invalid!(
            "a distance needs two rows of one length, not of {} and {}",
            a.len(),
            b.len()
        ));
    }
    let excess = |a: &[u64], b: &[u64]| {
        a.iter()
            .zip(b)
            .map(|(a, b)| u128::from(a.saturating_sub(*b)))
            .sum::<u128>()
    };
    Ok(excess(a, b).max(excess(b, a)))
}

/// [`distance`] for two factorizations of one element, whose lengths fit a word.
#[inline]
pub(super) fn gap_between(a: &[u64], b: &[u64]) -> u64 {
    let (ours, theirs) = a.iter().zip(b).fold((0, 0), |(ours, theirs), (a, b)| {
        (ours + a.saturating_sub(*b), theirs + b.saturating_sub(*a))
    });
    ours.max(theirs)
}

/// Rows end to end. Those of a list descend.
pub(crate) struct RowSet {
    cells: Vec<u64>,
    dimension: usize,
}

impl RowSet {
    /// The cells of so many rows, if those fit the budget.
    pub(super) fn check(context: &Context, rows: &BigUint, dimension: usize) -> Result<u128> {
        let len = rows.to_u128().unwrap_or(u128::MAX);
        // The algorithms keep a few words for each row besides.
        context.budget().check(
            len as f64 * (dimension + 4) as f64 * 8.0,
            format_args!("listing the {rows} factorizations for this"),
        )?;
        Ok(len * dimension as u128)
    }

    pub(crate) fn new(context: &Context, generators: &[u64], n: i128) -> Result<Self> {
        let query = Query::whole(generators, factorable(n)?.into())?;
        Self::of_list(&Factorizations::privately(context, query, false)?)
    }

    /// The factorizations of n that have some lengths.
    pub(super) fn of_lengths(
        context: &Context,
        generators: &[u64],
        n: i128,
        lengths: RangeInclusive<u64>,
    ) -> Result<Self> {
        let n = factorable(n)?.into();
        let conditions = Conditions {
            length: Some(lengths),
            ..Conditions::default()
        };
        let semigroup = Semigroup::new(generators.iter().copied())?;
        let query = Query::of(&semigroup.into(), n..=n, &conditions)?;
        Self::of_list(&Factorizations::privately(context, query, false)?)
    }

    pub(super) fn of_list(list: &Factorizations) -> Result<Self> {
        let context = list.context();
        let dimension = list.generators().len();
        let cells = Self::check(context, list.len(), dimension)?;
        let mut cells: Vec<u64> = context.vec(cells, "listing the factorizations for this")?;
        for chunk in list.chunks_of(list.chunk_rows()) {
            let chunk = chunk?;
            let columns = chunk.columns.columns();
            chunk
                .rows
                .for_each(|row| cells.extend(columns.iter().map(|column| column.get(row))));
        }
        Ok(Self { cells, dimension })
    }

    /// Any rows, in their own order. It fails unless each has `dimension` entries.
    pub(super) fn of_rows(context: &Context, rows: &[Vec<u64>], dimension: usize) -> Result<Self> {
        if dimension == 0 {
            return Err(invalid!("a row needs at least one entry"));
        }
        for (index, row) in rows.iter().enumerate() {
            if row.len() != dimension {
                return Err(invalid!(
                    "the rows must have one width, but row 0 has {dimension} entries and row \
                     {index} has {}",
                    row.len()
                ));
            }
            if row.iter().map(|&a| u128::from(a)).sum::<u128>() > u128::from(MAX_ELEMENT) {
                return Err(Error::TooLarge(format!(
                    "the length of row {index} is too large: the limit is 2^63 - 1"
                )));
            }
        }
        let cells = Self::check(context, &rows.len().into(), dimension)?;
        let cells = context.collect(cells, "a copy of the rows", rows.iter().flatten().copied())?;
        Ok(Self { cells, dimension })
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len() / self.dimension
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u64] {
        &self.cells[index * self.dimension..][..self.dimension]
    }

    pub(crate) fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.cells.chunks_exact(self.dimension)
    }
}
