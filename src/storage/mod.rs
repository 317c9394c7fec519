//! Where numbers are kept: budgeted buffers, columns of rows, and arrays of wide counts.

mod buffer;
mod column;
mod columns;
mod pile;
mod sizes;
mod wide;

pub(crate) use buffer::{Buffer, HUGE_PAGE};
pub use column::Column;
pub(crate) use column::{Cell, ColumnMut, dispatch};
pub(crate) use columns::{Columns, Shape, Window};
pub(crate) use pile::Pile;
pub(crate) use sizes::{in_steps, saturating_usize};
pub(crate) use wide::{Factor, Sign, Wide};
