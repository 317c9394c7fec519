//! The library from outside, against brute force, the definitions and published values.

mod brute;
mod conditions;
mod factor;
#[cfg(all(target_os = "linux", feature = "gpu"))]
mod gpu;
mod invariants;
mod large;
mod lattice;
mod memo;
mod paper;
mod semigroup;
#[cfg(all(target_os = "linux", feature = "gpu"))]
#[path = "../stand_in/mod.rs"]
mod stand_in;
mod tree;
