//! The shell's values: their kinds, their arithmetic and order, and how they are shown and stored.

mod allocator;
mod arithmetic;
mod arrays;
pub(crate) mod display;
mod gcd;
pub(crate) mod guard;
mod integers;
mod into_value;
pub(crate) mod json;
mod kinds;
mod list_display;
pub(crate) mod number;
mod order;
mod range;
mod resources;
mod table;
mod table_file;
pub(crate) mod text;
mod types;

pub use allocator::CountingAllocator;
pub(crate) use arithmetic::{Operator, negated};
pub(crate) use arrays::{array, cell, map, reserve_rows, row};
pub(crate) use gcd::gcd;
pub(crate) use integers::{bounded, integer, integers, list_index, memo_index};
pub(crate) use into_value::IntoValue;
pub(crate) use kinds::{Kinds, kind, kind_of_type};
pub(crate) use order::{compare, equal, set_order, sort, sort_by};
pub(crate) use range::{Progression, closed_range};
pub(crate) use resources::Resources;
pub(crate) use table::Table;
pub(crate) use types::{List, MAX_DEPTH, NOT_ASSIGNED_YET, Page, Unassigned, too_deep};
