//! The library from outside, against brute force, the definitions and published values.

mod brute;
mod conditions;
mod factor;
#[cfg(target_os = "linux")]
mod gpu;
mod invariants;
mod memo;
mod paper;
mod semigroup;
#[cfg(target_os = "linux")]
#[path = "../stand_in/mod.rs"]
mod stand_in;
mod tree;
