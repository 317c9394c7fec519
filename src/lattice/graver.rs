//! The Graver basis: the vectors of a lattice that are no sum of two others of the same signs.
//!
//! The columns are taken in one by one (Hemmecke, "On the computation of Hilbert bases of cones",
//! 2002). Once the basis is right for the columns so far, it lacks only sums of two vectors that
//! agree in sign there and differ in sign in the new column. These are tried in order of their size
//! in the old columns, so a sum that some vector lies under can be dropped with no reduction.

use super::effort::Effort;
use super::int::{self, Int, Vector, negate, subtract_multiple};
use super::kernel::take_pivot;
use super::monomials::Monomials;
use super::sieve::{REACH, Sieve};
use crate::error::{Error, Result};
use std::collections::BTreeMap;

/// The signs of a vector are kept as the bits of two words.
const MAX_COLUMNS: usize = 64;
/// From so many pairs on, the threads share them.
const PARALLEL_FROM: usize = 2000;
/// A column that starts with so many vectors is likely to have many such pairs.
const POOL_FROM: usize = 64;

/// Writes the positive and the negative part of each entry in turn, or of its opposite, as far as
/// there is room.
#[inline]
fn write_parts(parts: &mut [Int], entries: impl Iterator<Item = Int>, is_opposite: bool) {
    for ([first, second], entry) in parts.as_chunks_mut::<2>().0.iter_mut().zip(entries) {
        let (above, below) = if is_opposite {
            (second, first)
        } else {
            (first, second)
        };
        match entry {
            Int::Small(word) if word > i64::MIN => {
                (*above, *below) = (word.max(0).into(), (-word).max(0).into());
            }
            _ => (*above, *below) = (entry.positive_part(), (-&entry).positive_part()),
        }
    }
}

/// The work of taking in one column.
struct Lifting<'a> {
    effort: &'a Effort<'a>,
    column: usize,
    /// The parts, up to the column, of the vectors that are known to belong and are not negative
    /// there.
    known: Monomials,
    /// The shortest of those, once they are many.
    sieve: Sieve,
    /// The vectors that are positive in the column and have been paired.
    paired: Vec<Vector>,
    /// For each of those, the old columns in which it is positive, and those in which it is
    /// negative.
    signs: Vec<[u64; 2]>,
    /// Their entries in the old columns, end to end, as the sieve takes them.
    clamped: Vec<i16>,
    /// The vectors that are 0 in the column, and so need no pairing.
    settled: Vec<Vector>,
    /// By their size in the old columns: vectors, each with whether it is known to belong.
    waiting: BTreeMap<Int, Vec<(Vector, bool)>>,
    bytes: f64,
}

impl Lifting<'_> {
    fn enqueue(&mut self, vector: Vector, belongs: bool) -> Result<()> {
        self.bytes += int::bytes(&vector) * if belongs { 7.0 } else { 1.0 };
        self.effort.hold(self.bytes, "the Graver basis")?;
        let size = vector[..self.column].iter().map(Int::abs).sum();
        self.waiting
            .entry(size)
            .or_default()
            .push((vector, belongs));
        Ok(())
    }

    /// Makes a vector known, unless one that is known lies under it.
    fn admit(&mut self, vector: &[Int]) -> bool {
        let mut parts = vec![Int::ZERO; 2 * (self.column + 1)];
        let sign = vector[self.column].sign();
        write_parts(&mut parts, vector.iter().cloned(), sign < 0);
        if self.known.divisor(&parts).is_some() {
            return false;
        }
        self.known.push(&parts);
        if sign == 0 {
            write_parts(&mut parts, vector.iter().cloned(), true);
            self.known.push(&parts);
        }
        true
    }

    /// The differences of a paired vector from earlier ones that no known vector lies under.
    fn sums(&self, index: usize) -> Result<Vec<Vector>> {
        let (own, [positive, negative]) = (&self.paired[index], self.signs[index]);
        // This has no branch, which would often be mispredicted.
        let mut partners = vec![0; index + 1];
        let mut found = 0;
        for (other, signs) in self.signs[..index].iter().enumerate() {
            partners[found] = other;
            found += usize::from(signs[0] & positive | signs[1] & negative == 0);
        }
        self.effort.spend(index + found * 30)?;
        let clamped = |index: usize| &self.clamped[index * self.column..][..self.column];
        let mut parts = vec![Int::ZERO; 2 * (self.column + 1)];
        let mut sums = Vec::new();
        for &other in &partners[..found] {
            let last = (&own[self.column] - &self.paired[other][self.column]).saturated();
            let (first, second) = if last < 0 {
                (other, index)
            } else {
                (index, other)
            };
            let old = clamped(first)
                .iter()
                .zip(clamped(second))
                .map(|(a, b)| i64::from(a - b));
            if self.sieve.catches(old, last.saturating_abs()) {
                continue;
            }
            let sum = || {
                self.paired[first]
                    .iter()
                    .zip(&self.paired[second])
                    .map(|(a, b)| a - b)
            };
            write_parts(&mut parts, sum(), false);
            if self.known.divisor(&parts).is_none() {
                sums.push(sum().collect());
            }
        }
        Ok(sums)
    }

    /// Files a vector that belongs.
    fn keep(&mut self, mut vector: Vector) {
        match vector[self.column].sign() {
            0 => return self.settled.push(vector),
            -1 => negate(&mut vector),
            _ => {}
        }
        let old = &vector[..self.column];
        let bits = |sign: i64| {
            old.iter()
                .fold(0, |bits, entry| bits << 1 | u64::from(entry.sign() == sign))
        };
        self.signs.push([bits(1), bits(-1)]);
        self.clamped.extend(
            old.iter()
                .map(|entry| entry.saturated().clamp(-REACH, REACH) as i16),
        );
        self.paired.push(vector);
    }

    fn run(mut self) -> Result<Vec<Vector>> {
        let mut sorted_at = POOL_FROM;
        while let Some((_, mut vectors)) = self.waiting.pop_first() {
            let start = self.paired.len();
            vectors.sort_by_cached_key(|(vector, _)| vector[self.column].abs());
            for (vector, belongs) in vectors {
                self.effort.spend(200)?;
                if !belongs {
                    let is_new = self.admit(&vector);
                    self.bytes += int::bytes(&vector) * if is_new { 6.0 } else { -1.0 };
                    if !is_new {
                        continue;
                    }
                }
                self.keep(vector);
            }
            if self.known.len() > sorted_at + sorted_at / 4 {
                self.known.sort();
                self.sieve = Sieve::new(&self.known, self.column + 1);
                sorted_at = self.known.len();
            }
            let new: Vec<usize> = (start..self.paired.len()).collect();
            let sums = if new.len() * start < PARALLEL_FROM {
                new.into_iter()
                    .map(|index| self.sums(index))
                    .collect::<Result<_>>()?
            } else {
                self.effort.context.map(new, |index| self.sums(index))?
            };
            sums.into_iter()
                .flatten()
                .try_for_each(|sum| self.enqueue(sum, false))?;
        }
        self.paired.append(&mut self.settled);
        Ok(self.paired)
    }
}

/// One of each pair of opposite vectors in the Graver basis of the lattice with this basis.
pub(super) fn graver(effort: &Effort<'_>, mut basis: Vec<Vector>) -> Result<Vec<Vector>> {
    let columns = basis.first().map_or(0, Vec::len);
    if columns > MAX_COLUMNS {
        return Err(Error::TooLarge(format!(
            "the Graver basis of {columns} generators is too large: the limit is {MAX_COLUMNS}"
        )));
    }
    let _task = effort.context.task("completing the Graver basis", None);
    let mut vectors: Vec<Vector> = Vec::new();
    for column in 0..columns {
        if let Some(pivot) = take_pivot(effort, &mut basis, column)? {
            for vector in &mut vectors {
                let times = vector[column].div_floor(&pivot[column]);
                subtract_multiple(vector, &times, &pivot);
            }
            vectors.insert(0, pivot);
        }
        let mut lifting = Lifting {
            effort,
            column,
            known: Monomials::new(2 * (column + 1)),
            sieve: Sieve::default(),
            paired: Vec::new(),
            signs: Vec::new(),
            clamped: Vec::new(),
            settled: Vec::new(),
            waiting: BTreeMap::new(),
            bytes: 0.0,
        };
        for vector in vectors {
            effort.spend(200)?;
            lifting.admit(&vector);
            lifting.enqueue(vector, true)?;
        }
        vectors = if lifting.known.len() < POOL_FROM {
            lifting.run()?
        } else {
            effort.context.in_pool(|| lifting.run())?
        };
    }
    Ok(vectors)
}
