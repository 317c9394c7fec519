//! The equation a₁g₁ + … + a_d g_d = n in non-negative integers, perhaps with conditions: whether it has
//! solutions, and how many.
//!
//! Everything here takes a plain list of generators. Semigroups, memos and factorizations build on it.
//! Each way to solve it is a route, and `race` runs those that apply.

mod chain;
pub(crate) mod diagram;
mod estimate;
mod halving;
mod lattice;
mod plain;
mod prefixes;
mod race;
pub(crate) mod residues;
mod signed;
mod small;
mod solution;
mod solve;
mod stage;
mod system;
mod table;
mod trellis;

pub(crate) use chain::{Chain, Edge, Level};
pub(crate) use estimate::{Estimate, sampling_shortfall};
pub(crate) use lattice::{Packing, Points};
pub(crate) use plain::count_cost;
pub use race::Route;
pub(crate) use race::{Goal, Outlook, Race, Turn};
pub(crate) use small::inverse;
pub(crate) use solution::Solution;
pub(crate) use solve::{count, count_of, count_within, is_solvable, race};
pub(crate) use stage::{Coefficients, Remainder, Stage};
pub(crate) use system::{Interval, System};
pub(crate) use table::Table;
pub(crate) use trellis::{Trellis, Vertex};

use crate::error::{Error, Result};
use num_integer::Integer;

/// The largest generator, and the largest element that can be factored.
pub(crate) const MAX_ELEMENT: u64 = i64::MAX as u64;

/// The greatest common divisor, which is 0 for no numbers.
pub(crate) fn gcd(numbers: &[u64]) -> u64 {
    numbers.iter().fold(0, |gcd, number| if gcd == 1 { 1 } else { number.gcd(&gcd) })
}

/// Checks that a non-negative n is small enough to factor.
pub(crate) fn factorable(n: i128) -> Result<u64> {
    let fitting = u64::try_from(n).ok().filter(|&n| n <= MAX_ELEMENT);
    fitting.ok_or_else(|| Error::TooLarge(format!("{n} is too large to factor: the limit is 2^63 - 1")))
}
