//! Quick basis reduction in floating point.
//!
//! Floats only choose the steps. Each step is then done exactly and can be undone, so the lattice
//! stays the same whatever the rounding, and a poor choice only leaves the basis longer. Large
//! entries are reduced by their leading bits, round after round, as in Lehmer's gcd.

use super::effort::Effort;
use super::int::{Int, Vector, subtract_multiple};
use crate::error::Result;
use num_bigint::BigInt;

/// The leading bits that one round looks at.
const HEAD_BITS: i64 = 32;
/// A round that takes off fewer bits than this has stalled.
const PROGRESS: i64 = 2;
/// A factor beyond this may not be exact as a float.
const LARGEST_FACTOR: f64 = 1e15;

fn float_dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The multiple of a direction that is nearest to a row.
fn share_of(direction: &[f64], row: &[f64]) -> f64 {
    float_dot(direction, row) / float_dot(direction, direction)
}

fn subtract_floats(row: &mut [f64], times: f64, other: &[f64]) {
    row.iter_mut()
        .zip(other)
        .for_each(|(entry, other)| *entry -= times * other);
}

/// The Lenstra–Lenstra–Lovász reduction of rows of floats. Each row ends in its factors: the
/// multiples of the first rows that it is the sum of. Lengths count only `measured` columns.
struct FloatBasis {
    cells: Vec<f64>,
    rows: usize,
    width: usize,
    measured: usize,
}

impl FloatBasis {
    fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.width..][..self.width]
    }

    /// Subtracts a multiple of an earlier row, unless a factor would grow too large.
    fn subtract(&mut self, row: usize, times: f64, earlier: usize) -> Option<()> {
        let factors = self.width - self.rows..;
        let mut pairs = self.row(row)[factors.clone()]
            .iter()
            .zip(&self.row(earlier)[factors]);
        pairs
            .all(|(own, other)| own.abs() + (times * other).abs() < LARGEST_FACTOR)
            .then_some(())?;
        for column in 0..self.width {
            self.cells[row * self.width + column] -=
                times * self.cells[earlier * self.width + column];
        }
        Some(())
    }

    /// Stops early, with `None`, where the floats give out.
    fn reduce(&mut self) -> Option<()> {
        let rows = self.rows;
        // The Gram–Schmidt coefficients, with the squared lengths on the diagonal.
        let mut gram = vec![0.0; rows * rows];
        let mut row = 0;
        for _ in 0..400 * rows * rows {
            if row == rows {
                break;
            }
            for j in 0..=row {
                let known: f64 = (0..j)
                    .map(|l| gram[row * rows + l] * gram[j * rows + l] * gram[l * rows + l])
                    .sum();
                let product = float_dot(&self.row(row)[..self.measured], self.row(j)) - known;
                gram[row * rows + j] = if j < row {
                    product / gram[j * rows + j]
                } else {
                    product
                };
            }
            let mut is_rough = false;
            for j in (0..row).rev() {
                let times = gram[row * rows + j].round();
                if gram[row * rows + j].abs() > 0.51 {
                    self.subtract(row, times, j)?;
                    (0..j).for_each(|l| gram[row * rows + l] -= times * gram[j * rows + l]);
                    gram[row * rows + j] -= times;
                    is_rough |= times.abs() > 1e3;
                }
            }
            if is_rough {
                // Too many digits have cancelled to go on from these coefficients.
                continue;
            } else if row > 0
                && gram[row * rows + row]
                    < (0.95 - gram[row * rows + row - 1].powi(2)) * gram[(row - 1) * rows + row - 1]
            {
                let (before, after) = self.cells.split_at_mut(row * self.width);
                before[(row - 1) * self.width..].swap_with_slice(&mut after[..self.width]);
                row -= 1;
            } else {
                row += 1;
            }
        }
        Some(())
    }
}

/// The bits of a vector's greatest entry, once each is shifted left by its column's weight.
pub(super) fn size(vector: &[Int], weights: &[i64]) -> i64 {
    let entries = vector
        .iter()
        .zip(weights)
        .filter(|(entry, _)| entry.sign() != 0);
    entries
        .map(|(entry, weight)| entry.bits() as i64 + weight)
        .max()
        .unwrap_or(0)
}

/// One round, on the entries without their last `dropped` bits.
fn shorten_heads(vectors: &mut [Vector], weights: &[i64], dropped: i64) {
    let rows = vectors.len();
    let width = weights.len() + rows;
    let mut cells = Vec::with_capacity(rows * width);
    for (row, vector) in vectors.iter().enumerate() {
        cells.extend(
            vector
                .iter()
                .zip(weights)
                .map(|(entry, weight)| entry.to_float(weight - dropped)),
        );
        cells.extend((0..rows).map(|other| f64::from(u8::from(other == row))));
    }
    // Where bits are dropped, large factors would multiply them up, so they count towards a length.
    let measured = if dropped > 0 { width } else { weights.len() };
    let mut basis = FloatBasis {
        cells,
        rows,
        width,
        measured,
    };
    basis.reduce();
    let combination = |row: usize| -> Vector {
        let factors = &basis.row(row)[weights.len()..];
        let terms = || {
            factors
                .iter()
                .zip(&*vectors)
                .filter(|(factor, _)| **factor != 0.0)
        };
        (0..weights.len())
            .map(|column| {
                terms()
                    .map(|(&factor, vector)| Int::Small(factor as i64) * &vector[column])
                    .sum()
            })
            .collect()
    };
    let shortened: Vec<Vector> = (0..rows).map(combination).collect();
    vectors
        .iter_mut()
        .zip(shortened)
        .for_each(|(vector, short)| *vector = short);
}

/// A vector's weighted entries over a power of 2 that brings the greatest near 1, and its exponent.
fn normalized(vector: &[Int], weights: &[i64]) -> (Vec<f64>, i64) {
    let size = size(vector, weights);
    let entries = vector.iter().zip(weights);
    (
        entries
            .map(|(entry, weight)| entry.to_float(weight - size))
            .collect(),
        size,
    )
}

/// Takes multiples of a short basis from a vector for as long as that shortens it: Babai's nearest
/// plane, on the leading bits.
pub(super) fn approach(
    effort: &Effort<'_>,
    vector: &mut [Int],
    basis: &[Vector],
    weights: &[i64],
) -> Result<()> {
    let scaled: Vec<(Vec<f64>, i64)> = basis.iter().map(|each| normalized(each, weights)).collect();
    let mut orthogonal: Vec<Vec<f64>> = Vec::new();
    for (row, _) in &scaled {
        let mut row = row.clone();
        for earlier in &orthogonal {
            let share = share_of(earlier, &row);
            subtract_floats(&mut row, share, earlier);
        }
        orthogonal.push(row);
    }
    loop {
        let (mut rest, before) = normalized(vector, weights);
        effort.spend(basis.len() * weights.len() * (20 + before as usize / 16))?;
        for ((own, (row, size)), direction) in basis.iter().zip(&scaled).zip(&orthogonal).rev() {
            let dropped = (before - size - HEAD_BITS).max(0);
            let scale = ((before - size - dropped) as f64).exp2();
            let times = (share_of(direction, &rest) * scale).round();
            if (1.0..LARGEST_FACTOR).contains(&times.abs()) {
                subtract_floats(&mut rest, times / scale, row);
                let times = match dropped {
                    0 => Int::Small(times as i64),
                    _ => (BigInt::from(times as i64) << dropped).into(),
                };
                subtract_multiple(vector, &times, own);
            }
        }
        if size(vector, weights) + PROGRESS > before {
            return Ok(());
        }
    }
}

/// Shortens a basis, with column j counted 2^`weights[j]` times. No weight is negative.
pub(super) fn shorten(effort: &Effort<'_>, vectors: &mut [Vector], weights: &[i64]) -> Result<()> {
    let total = |vectors: &[Vector]| {
        vectors
            .iter()
            .map(|vector| size(vector, weights))
            .sum::<i64>()
    };
    let mut has_stalled = false;
    while vectors.len() > 1 {
        let before = total(vectors);
        let dropped = vectors
            .iter()
            .map(|vector| size(vector, weights) - HEAD_BITS)
            .fold(0, i64::max);
        effort.spend(vectors.len().pow(2) * weights.len() * (12 + dropped as usize / 16))?;
        shorten_heads(vectors, weights, dropped);
        let was_stalled = std::mem::replace(&mut has_stalled, total(vectors) + PROGRESS > before);
        if dropped == 0 || (was_stalled && has_stalled) {
            break;
        } else if has_stalled {
            // The longest hides the others' digits, so they are shortened without it.
            let before = total(vectors);
            vectors.sort_by_cached_key(|vector| size(vector, weights));
            let (longest, others) = vectors.split_last_mut().expect("there are several");
            shorten(effort, others, weights)?;
            approach(effort, longest, others, weights)?;
            has_stalled = total(vectors) + PROGRESS > before;
        }
    }
    Ok(())
}
