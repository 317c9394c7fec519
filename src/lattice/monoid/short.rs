//! Short vectors of the lattice of relations, without the first generator's column.

use crate::error::Result;
use crate::lattice::effort::Effort;
use crate::lattice::int::{Int, Vector, subtract_multiple};
use crate::lattice::kernel::kernel;
use crate::lattice::rounding::{approach, shorten, size};
use num_bigint::BigInt;

pub(super) struct ShortVectors {
    /// A reduced basis.
    basis: Vec<Vector>,
    /// One that is positive throughout.
    positive: Vector,
    /// Column j counts 2^`weights[j]` times in a length, so that lengths are about values.
    weights: Vec<i64>,
}

/// The vector nearest to a point that is far enough along the diagonal to make it positive.
fn positive_vector(
    effort: &Effort<'_>,
    basis: &[Vector],
    weights: &[i64],
) -> Result<Option<Vector>> {
    const TRIES: i64 = 8;
    let longest = basis
        .iter()
        .map(|vector| size(vector, weights))
        .max()
        .unwrap_or(0);
    for bits in longest - 1..longest + TRIES {
        let entry = |weight: &i64| Int::from(BigInt::from(1) << (bits - weight).max(0));
        let mut near: Vector = weights.iter().map(entry).collect();
        let mut offset = near.clone();
        approach(effort, &mut offset, basis, weights)?;
        subtract_multiple(&mut near, &Int::ONE, &offset);
        if near.iter().all(|entry| entry.sign() > 0) {
            return Ok(Some(near));
        }
    }
    Ok(None)
}

impl ShortVectors {
    pub(super) fn new(effort: &Effort<'_>, generators: &Vector) -> Result<Self> {
        let (first, others) = generators.split_first().expect("there is a generator");
        let least = others.iter().map(Int::bits).min().unwrap_or(0);
        let weights: Vec<i64> = others
            .iter()
            .map(|generator| (generator.bits() - least) as i64)
            .collect();
        let mut basis = kernel(effort, std::slice::from_ref(generators))?;
        for vector in &mut basis {
            vector.remove(0);
        }
        shorten(effort, &mut basis, &weights)?;
        let positive = positive_vector(effort, &basis, &weights)?
            .unwrap_or_else(|| vec![first.clone(); others.len()]);
        Ok(Self {
            basis,
            positive,
            weights,
        })
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Vector> {
        self.basis.iter().chain([&self.positive])
    }

    /// A row with small entries, none negative, that differs from this one by a vector of the
    /// lattice.
    pub(super) fn small_like(&self, effort: &Effort<'_>, mut row: Vector) -> Result<Vector> {
        approach(effort, &mut row, &self.basis, &self.weights)?;
        let times = row
            .iter()
            .zip(&self.positive)
            .map(|(entry, step)| entry.div_floor(step));
        let times = times.min().unwrap_or(Int::ZERO);
        subtract_multiple(&mut row, &times, &self.positive);
        Ok(row)
    }
}
