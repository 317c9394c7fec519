//! Z(n) as plain rows, for the invariants that have to read it.

use crate::context::Context;
use crate::error::{Result, invalid};
use crate::factor::Factorizations;
use crate::knapsack::factorable;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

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

/// Rows end to end, in descending order.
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
        let list = Factorizations::privately(context, generators, factorable(n)?, false)?;
        let dimension = generators.len();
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
