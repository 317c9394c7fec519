//! Counting by signed cones (Barvinok, "A polynomial time algorithm for counting integral points in
//! polyhedra when the dimension is fixed", 1994).
//!
//! The rows of n are the lattice points of a simplex, whose generating function is the sum of those
//! of the cones at its vertices (Brion, 1988). The dual of the cone at the generator g has index g.
//! A short vector splits it into signed cones of lesser index, down to 1, and none of this depends
//! on n. The count is the constant term of the sum, which is found modulo several primes.

mod modular;
mod splitting;
mod sum;

pub(crate) use sum::{Cones, count_bits};
