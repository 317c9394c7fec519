//! One semigroup: its generators, Apéry set, gaps, families and the semigroups made from it.
//!
//! Definitions follow Rosales and García-Sánchez, *Numerical Semigroups* (2009), and the GAP
//! package NumericalSgps.

mod apery;
mod basic;
mod big;
mod choice;
mod classes;
mod closures;
mod construct;
mod core;
mod describe;
mod families;
mod feng_rao;
mod formulas;
mod gap_patterns;
mod generated;
mod gluing;
mod intervals;
mod passes;
mod series;
mod sets;
mod typed;

pub(crate) use self::core::Core;
pub(crate) use apery::Apery;
pub(crate) use big::Reduced;
pub use big::{BigSemigroup, Quasipolynomial};
pub use choice::Method;
pub(crate) use choice::{Question, Rival};
pub(crate) use classes::Classes;
pub(crate) use construct::semigroup_bytes;
pub use generated::Semigroup;
pub(crate) use generated::SmallSet;
