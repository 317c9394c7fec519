//! Families that are built directly, because the whole tree would be far larger than they are.
//!
//! Each builder gives, in a fixed order and once each, the semigroups other than ℕ that have an
//! allowed Frobenius number and genus. It heeds the other conditions where that saves work, and the
//! caller tests them again.

mod arf;
mod by_generators;
mod decided;
mod glued;
mod irreducible;
mod route;
mod saturated;
mod sets;

pub(super) use route::Route;
