//! What every way of listing offers.

use super::runs::Allowance;
use crate::context::Context;
use crate::error::Result;
use crate::storage::Window;
use num_bigint::BigUint;

/// An algorithm, ready to produce any run of rows.
pub(crate) trait Source: Send + Sync {
    /// Fills the zeroed `out` with the rows from rank `start` on.
    fn fill(&self, context: &Context, start: &BigUint, out: Window<'_>) -> Result<()>;

    /// The row at a rank below the total.
    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>>;

    /// The rank of one of its rows.
    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint>;

    /// The candidates and splits so far, for the algorithms that have them.
    fn counters(&self) -> Option<(u64, u64)> {
        None
    }
}

/// A way of listing that needs no search before it starts, and can be stopped.
pub(super) trait Walk: Send + Sync {
    /// As [`Source::fill`], but it leaves the rows unfinished if it overruns the allowance.
    fn fill(
        &self,
        context: &Context,
        start: &BigUint,
        out: Window<'_>,
        allowance: &Allowance,
    ) -> Result<()>;
    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>>;
    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint>;
    /// The expected nanoseconds of either of those two.
    fn seek_cost(&self) -> f64;
}
