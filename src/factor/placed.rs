//! The rows of a query from those of its system, which has only the generators that can occur and
//! counts each coefficient from its `at_least`.

use super::conditions::Query;
use super::source::Source;
use crate::context::Context;
use crate::error::Result;
use crate::storage::Window;
use num_bigint::BigUint;

/// The fewest rows that are worth a thread of their own.
const PIECE: usize = 1 << 16;

pub(super) struct Placed {
    source: Box<dyn Source>,
    /// Where each of the source's columns goes.
    columns: Vec<usize>,
    least: Vec<u64>,
}

impl Placed {
    pub(super) fn new(query: &Query, source: Box<dyn Source>) -> Self {
        let columns = query
            .system
            .as_ref()
            .map_or(Vec::new(), |system| system.columns.clone());
        let least = (0..query.generators.len())
            .map(|column| query.conditions.least(column))
            .collect();
        Self {
            source,
            columns,
            least,
        }
    }
}

impl Source for Placed {
    fn fill(&self, context: &Context, start: &BigUint, mut out: Window<'_>) -> Result<()> {
        self.source
            .fill(context, start, out.select(&self.columns))?;
        if self.least.iter().any(|&least| least > 0) {
            let pieces = out.len() / PIECE;
            context.map(out.cut(pieces), |(_, mut piece)| {
                let raised = piece
                    .columns
                    .iter_mut()
                    .zip(&self.least)
                    .filter(|(_, least)| **least > 0);
                raised.for_each(|(column, &least)| column.raise(least));
                Ok(())
            })?;
        }
        Ok(())
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        let mut row = self.least.clone();
        self.columns
            .iter()
            .zip(self.source.row(context, rank)?)
            .for_each(|(&column, more)| row[column] += more);
        Ok(row)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        let own: Vec<u64> = self
            .columns
            .iter()
            .map(|&column| row[column] - self.least[column])
            .collect();
        self.source.rank(context, &own)
    }
}
