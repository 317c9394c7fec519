//! Z(n), the factorizations of one element, in descending lexicographic order.

mod batch;
mod blocks;
mod conditions;
mod costs;
mod job;
mod kernels;
mod levels;
mod list;
mod options;
pub(crate) mod paper;
mod parts;
mod paths;
mod placed;
mod plan;
mod pruned;
mod ranks;
mod runs;
mod sample;
mod sorted;
mod strips;
mod tables;
mod trace;
mod walk;
mod walker;
mod watched;
mod wishes;

pub(crate) use batch::Leaf;
pub(crate) use conditions::Query;
pub use conditions::{Bound, Conditions};
pub(crate) use job::{Forecast, Job};
pub(crate) use list::{Chunk, check_shard};
pub use list::{Factorizations, Rows};
pub use options::{Algorithm, Options, Stats};
pub(crate) use plan::Way;
pub(crate) use ranks::Ranks;
pub(crate) use trace::Event;

use crate::context::Context;
use crate::error::Result;
use crate::memo::MemoDevice;
use crate::storage::{Columns, Window};
use num_bigint::BigUint;
use std::sync::Arc;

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

/// What a GPU does for factorizations.
pub(crate) trait Device: MemoDevice {
    /// The tuned path. With three or more generators, `ranks` has its tables.
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>>;

    /// Runs the paper's steps for `slices`, writing to buffers laid out as `buffers` is.
    fn stepper<'a>(
        &self,
        problem: &'a paper::Problem,
        slices: &paper::Slices,
        buffers: &Columns,
    ) -> Result<Box<dyn paper::Stepper + 'a>>;
}
