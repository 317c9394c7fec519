//! A numerical semigroup, as the lattice of its relations gives it.

mod bullets;
mod gaps;
mod lengths;
mod presentation;
mod rows;
mod short;

pub(crate) use lengths::Extreme;
pub(crate) use presentation::Relation;
pub(crate) use rows::{Gaps, Monoid, kept};
