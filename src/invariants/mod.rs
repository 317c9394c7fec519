//! The invariants of factorization: lengths, Betti elements, catenary and tame degrees, omega.
//!
//! They belong to the semigroup, so they work on its core: the minimal generators, divided by their
//! gcd.

mod as_given;
mod betti;
mod big;
mod catenary;
mod catenary_kinds;
mod delta;
mod delta_period;
mod differences;
mod extremal;
mod extreme_lengths;
mod given_rows;
mod length_counts;
mod lengths;
mod list_lengths;
mod omega;
mod relations;
mod rows;
mod sweep;
mod tame;

pub(crate) use catenary::spanning_tree;
pub use catenary_kinds::CatenaryKind;
pub use delta_period::Periodicity;
pub use given_rows::GivenRows;
pub(crate) use rows::RowSet;
pub use rows::distance;
pub use sweep::{Invariant, Value};
