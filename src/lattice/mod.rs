//! The lattice of relations among some generators, and what follows from it.
//!
//! The time of these methods grows quickly with the number of generators, and hardly with their
//! digits. `docs/lattice.md` describes them.

mod basis;
mod completion;
mod cones;
mod effort;
mod graver;
mod int;
mod kernel;
mod lineage;
mod monoid;
mod monomials;
mod relations;
mod rounding;
mod search;
mod sieve;
mod slices;
mod staircase;

pub(crate) use cones::{Cones, count_bits};
pub(crate) use effort::Effort;
pub(crate) use int::{Int, Vector};
pub(crate) use monoid::{Extreme, Gaps, Monoid, Relation, kept};
pub use relations::Relations;
pub(crate) use search::count_by_search;
