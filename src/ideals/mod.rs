//! Relative ideals, and what the powers of the maximal ideal say of a semigroup.
//!
//! An ideal is kept as its minimal generators. Where membership tests will not do, it gets a table
//! of its least member in each class modulo the multiplicity. So time follows the multiplicity, and
//! not the Frobenius number.

mod arithmetic;
mod canonical;
mod denumerant;
mod ideal;
mod members;
mod orders;
mod powers;
mod table;
mod tangent_cone;

pub use ideal::Ideal;
pub use tangent_cone::TangentCone;
