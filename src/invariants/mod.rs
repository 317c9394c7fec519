//! The invariants of factorization: lengths, Betti elements, catenary and tame degrees, omega.
//!
//! They belong to the semigroup, so they work on its core: the minimal generators, divided by their
//! gcd.

mod as_given;
mod betti;
mod big;
mod catenary;
mod delta;
mod differences;
mod extremal;
mod extreme_lengths;
mod length_counts;
mod lengths;
mod list_lengths;
mod omega;
mod rows;
mod sweep;
mod tame;

pub(crate) use catenary::spanning_tree;
pub(crate) use rows::RowSet;
pub use rows::distance;
pub use sweep::{Invariant, Value};
