//! The GPU, as factorizations need it.

use super::paper::{Counts, Stretch};
use super::ranks::Ranks;
use super::source::Source;
use crate::context::Context;
use crate::error::Result;
use crate::memo::MemoDevice;
use crate::storage::Window;
use std::sync::Arc;

/// What a GPU does for factorizations.
pub(crate) trait Device: MemoDevice {
    /// The tuned path. With three or more generators, `ranks` has its tables.
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>>;

    /// Fills `out` with the rows that the paper's enumerator finds in a stretch.
    fn enumerate(&self, context: &Context, stretch: Stretch<'_>, out: Window<'_>)
    -> Result<Counts>;
}
