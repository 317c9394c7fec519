//! The equation a₁g₁ + … + a_d g_d = n in non-negative integers, perhaps with conditions: whether
//! it has solutions, and how many.
//!
//! Everything here takes a plain list of generators. Semigroups, memos and factorizations build on
//! it. Each way to solve it is a route, and `race` runs those that apply.

mod chain;
mod cones;
pub(crate) mod diagram;
mod estimate;
mod halving;
mod large;
mod lattice;
mod numbers;
mod plain;
mod prefixes;
mod race;
pub(crate) mod residues;
mod restarting;
mod signed;
mod small;
mod solution;
mod solve;
mod stage;
mod system;
mod table;
mod trellis;

pub(crate) use chain::{Chain, ChainEdge, Level};
pub(crate) use cones::KeptCones;
pub(crate) use estimate::{Estimate, sampling_shortfall, typical_frobenius};
pub(crate) use large::count_large;
pub(crate) use lattice::{Packing, Points};
pub(crate) use numbers::{MAX_ELEMENT, factorable, gcd};
pub(crate) use plain::count_cost;
pub use race::Route;
pub(crate) use race::{Goal, Outlook, Race, Turn};
pub(crate) use small::inverse;
pub(crate) use solution::Solution;
pub(crate) use solve::{count, count_by, count_keeping, count_of, count_within, is_solvable, race};
pub(crate) use stage::{Coefficients, Remainder, Stage};
pub(crate) use system::{Interval, System};
pub(crate) use table::SeriesTable;
pub(crate) use trellis::{Trellis, Vertex};
