//! Some consecutive rows of a list, in columns.

use crate::storage::{Column, Columns};
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// Some consecutive rows of a list, with a column of coefficients for each generator.
///
/// [`Factorizations::chunks`](crate::Factorizations::chunks) gives these. Those of a held list
/// share its memory.
#[derive(Clone)]
pub struct Chunk {
    pub(crate) columns: Arc<Columns>,
    /// Which rows of `columns` it has.
    pub(crate) rows: Range<usize>,
}

impl Chunk {
    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are no rows. A list gives no such chunk.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The columns, in the order of the generators. Each has [`len`](Self::len) coefficients.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = Column<'_>> {
        let widths = self.columns.shape().widths().iter().enumerate();
        widths.map(|(index, &width)| {
            Column::new(self.columns.cell_bytes(index, self.rows.clone()), width)
        })
    }
}

impl fmt::Debug for Chunk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunk")
            .field("rows", &self.len())
            .field("columns", &self.columns().len())
            .finish()
    }
}
