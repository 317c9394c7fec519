//! Where the columns of rows are, as the kernels read it.

use super::driver::{Card, Memory};
use crate::error::Result;
use std::sync::Arc;

/// The kernels' `Column` array: the offset and the width of each column.
pub(super) fn upload_layout(
    card: &Arc<Card>,
    offsets: &[usize],
    widths: &[usize],
) -> Result<Memory> {
    let layout: Vec<[u64; 2]> = offsets
        .iter()
        .zip(widths)
        .map(|(&offset, &width)| [offset as u64, width as u64])
        .collect();
    card.upload(&layout, "a layout")
}
