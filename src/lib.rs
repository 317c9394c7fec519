//! Exact and fast factorization in numerical semigroups.
//!
//! This is the library under the `numsg` shell. A [`Semigroup`] has the invariants. A [`Session`]
//! lists [`Factorizations`] and caches the [`Memo`]s behind them. A [`Context`] bounds the threads
//! and the memory of either, and can stop them.
//!
//! ```
//! use numsg::{Options, Semigroup, Session};
//!
//! let session = Session::new();
//! let s = Semigroup::new([13, 37, 38])?;
//! let z = session.factor(&s, 3000, &Options::default())?;
//! assert_eq!(*z.len(), 254u32.into());
//! assert_eq!(z.row(0u32)?, [225, 1, 1]);
//! assert_eq!(s.frobenius(session.context())?, 210);
//! # Ok::<(), numsg::Error>(())
//! ```
//!
//! Every answer is exact and complete, or an [`Error`] that says why there is none.
//!
//! # Features
//!
//! For the library alone, set `default-features = false`. Add `gpu` for the CUDA backend. The other
//! default feature, `terminal`, builds the `numsg` program.

#![warn(
    missing_docs,
    missing_debug_implementations,
    clippy::undocumented_unsafe_blocks
)]
// Some of the library is there only for the shell or the GPU. What nothing uses shows in the full
// build.
#![cfg_attr(
    not(all(feature = "gpu", feature = "terminal")),
    allow(dead_code, unused_imports)
)]

mod context;
mod cpu;
mod error;
mod factor;
mod formats;
mod gcd;
mod gpu;
mod ideals;
mod invariants;
mod knapsack;
mod lattice;
mod memo;
mod search;
mod semigroup;
mod session;
mod storage;
mod tree;
mod words;

#[cfg(feature = "shell")]
mod commands;
#[cfg(feature = "shell")]
mod compile;
#[cfg(feature = "shell")]
mod host;
#[cfg(feature = "shell")]
mod render;
#[cfg(feature = "shell")]
mod syntax;
#[cfg(feature = "shell")]
mod values;

#[cfg(feature = "shell")]
#[doc(hidden)]
pub mod shell;
#[cfg(feature = "terminal")]
#[doc(hidden)]
pub mod terminal;

pub use context::{Context, Progress};
pub use error::{Error, Result};
pub use factor::{
    Algorithm, Bound, Chunk, Chunks, Conditions, Factorizations, Options, Rows, Stats,
};
pub use gpu::{DeviceInfo, devices};
pub use ideals::{Ideal, TangentCone};
pub use invariants::{CatenaryKind, GivenRows, Invariant, Periodicity, Value, distance};
#[doc(hidden)]
pub use knapsack::Route;
pub use lattice::Relations;
pub use memo::{Backend, Builder, CachedMemo, Memo, MemoStats, MemoUse};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::Ratio;
#[doc(hidden)]
pub use semigroup::Method;
pub use semigroup::{BigSemigroup, Quasipolynomial, Semigroup};
pub use session::Session;
pub use storage::Column;
pub use tree::{
    ForcedIntegers, Property, Selection, count_by_genus, count_by_genus_shard, forced_integers,
    semigroups_of_genus, semigroups_with_frobenius,
};
