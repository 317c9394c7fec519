//! The solutions as the paths through a layered graph, for any conditions.
//!
//! A node at level i is what some prefix of i coefficients leaves, and prefixes that leave the same
//! share it. Only nodes that lead to a row are kept, so a walk meets no dead end. The children of a
//! node are a run of the next level, in the order of the rows, so running totals of their counts
//! give any rank.

mod graph;
mod halves;
mod layer;
mod search;
mod sieve;
mod sizes;

pub(crate) use graph::{Trellis, Vertex};
pub(super) use halves::HalvesCount;
pub(super) use search::{Sieves, TrellisSearch};
