//! One semigroup: its generators, Apéry set, gaps, families and the semigroups made from it.
//!
//! Definitions follow Rosales and García-Sánchez, *Numerical Semigroups* (2009), and the GAP
//! package NumericalSgps.

mod apery;
mod basic;
mod construct;
mod core;
mod describe;
mod families;
mod formulas;
mod generated;
mod sets;

pub(crate) use self::core::Core;
pub(crate) use construct::{semigroup_bytes, sorted};
pub use generated::Semigroup;
