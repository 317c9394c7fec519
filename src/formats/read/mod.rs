//! Rows and tables from files, as people and other programs save them.

mod cells;
mod headings;
mod lines;
mod lists;
mod remarks;
mod rows;
mod table;

pub(crate) use remarks::Remarks;
pub(crate) use rows::{RowOptions, WantedColumn, WantedColumns, parse_rows};
pub(crate) use table::{TableCell, parse_table};
