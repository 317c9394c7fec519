//! The GPU, as factorizations need it.

use super::paper::{Problem, Slices, Stepper};
use super::ranks::Ranks;
use super::source::Source;
use crate::context::Context;
use crate::error::Result;
use crate::memo::MemoDevice;
use crate::storage::Columns;
use std::sync::Arc;

/// What a GPU does for factorizations.
pub(crate) trait Device: MemoDevice {
    /// The tuned path. With three or more generators, `ranks` has its tables.
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>>;

    /// Runs the paper's steps for `slices`, writing to buffers laid out as `buffers` is.
    fn stepper<'a>(
        &self,
        problem: &'a Problem,
        slices: &Slices,
        buffers: &Columns,
    ) -> Result<Box<dyn Stepper + 'a>>;
}
