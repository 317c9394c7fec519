//! The GPU, as memos need it.

use super::cardinalities::Cardinalities;
use super::table::{ElementBatch, MemoTable};
use crate::context::Context;
use crate::error::Result;

/// What a GPU does for memos.
pub(crate) trait MemoDevice: Send + Sync {
    /// Fills the rows of `batches` in order, one launch each, and leaves the table on the device
    /// too.
    fn build(
        &self,
        context: &Context,
        table: &mut MemoTable,
        cardinalities: &Cardinalities,
        batches: &[ElementBatch],
    ) -> Result<()>;
    /// Copies the table to the device, unless it is there already.
    fn upload(&self, table: &MemoTable) -> Result<()>;
}
