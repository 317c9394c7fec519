//! The paper's parallel bounded lexicographic enumerator, with and without a memo.
//!
//! The source is T. Barron, "Two parallel dynamic lexicographic algorithms for factorization sets
//! in numerical semigroups" (arXiv:2407.20474). `docs/algorithms.md` lists the repairs made to it.

mod driver;
mod memo_choice;
mod segments;
mod slices;
mod step;
mod stepper;
mod stretch;

pub(crate) use driver::Driver;
pub(super) use memo_choice::{affordable_top, memo_dimension};
pub(crate) use segments::Segments;
pub(crate) use slices::Slices;
pub(crate) use step::{Candidate, Problem};
pub(crate) use stepper::Stepper;
pub(crate) use stretch::{Counts, Stretch};
