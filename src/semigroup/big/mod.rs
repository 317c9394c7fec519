//! Semigroups whose generators, and whose elements, may have any size.

mod basic;
mod core;
mod counting;
mod generated;
mod table;

pub use counting::Quasipolynomial;
pub use generated::BigSemigroup;
pub(crate) use generated::Reduced;
