//! An array of counts that may pass 64 bits, all of one fixed number of words.
//!
//! Sums and differences wrap. A caller picks the width from a bound on the counts that it will
//! read, and those are then exact whatever happened to the others.

use super::buffer::Buffer;
use crate::context::Context;
use crate::error::Result;
use num_bigint::BigUint;
use std::fmt::Display;
use std::ops::Range;

/// Entries to add between looks at the stop flag.
const BATCH: usize = 1 << 18;
/// A shift below this is too short for a vector loop to pay.
const SHORT_SHIFT: usize = 16;

pub(crate) struct Wide {
    limbs: usize,
    words: Buffer<u64>,
}

/// What to multiply a power series in t by, for some shift s.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Factor {
    /// 1 + t^s.
    OnePlus,
    /// 1 − t^s.
    OneMinus,
    /// 1 + t^s + t^2s + …, which is 1/(1 − t^s).
    Geometric,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

/// Adds one entry to another, or subtracts it as the sum of its complement and 1.
#[inline(always)]
fn combine(sum: &mut [u64], sign: Sign, term: &[u64]) {
    let mut carry = sign == Sign::Minus;
    let complement = if carry { u64::MAX } else { 0 };
    for (word, &other) in sum.iter_mut().zip(term) {
        let (partial, first) = word.overflowing_add(other ^ complement);
        let (total, second) = partial.overflowing_add(carry.into());
        *word = total;
        carry = first | second;
    }
}

/// [`combine`] for the `len` entries from `to` and those from `from`, which end before `to`.
#[inline(always)]
fn combine_runs(words: &mut [u64], limbs: usize, to: usize, sign: Sign, from: usize, len: usize) {
    let (before, after) = words.split_at_mut(to * limbs);
    let sums = &mut after[..len * limbs];
    let terms = &before[from * limbs..][..len * limbs];
    match (limbs, sign) {
        (1, Sign::Plus) => sums
            .iter_mut()
            .zip(terms)
            .for_each(|(sum, term)| *sum = sum.wrapping_add(*term)),
        (1, Sign::Minus) => sums
            .iter_mut()
            .zip(terms)
            .for_each(|(sum, term)| *sum = sum.wrapping_sub(*term)),
        (2, _) => {
            let whole = |[low, high]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
            for (sum, &term) in sums.as_chunks_mut().0.iter_mut().zip(terms.as_chunks().0) {
                let total = whole(*sum).wrapping_add(if sign == Sign::Plus {
                    whole(term)
                } else {
                    whole(term).wrapping_neg()
                });
                *sum = [total as u64, (total >> 64) as u64];
            }
        }
        _ => sums
            .chunks_exact_mut(limbs)
            .zip(terms.chunks_exact(limbs))
            .for_each(|(sum, term)| combine(sum, sign, term)),
    }
}

fn to_integer(words: &[u64]) -> BigUint {
    match words {
        [word] => BigUint::from(*word),
        _ => BigUint::new(
            words
                .iter()
                .flat_map(|&word| [word as u32, (word >> 32) as u32])
                .collect(),
        ),
    }
}

impl Wide {
    pub(crate) fn zeroed(
        context: &Context,
        len: u128,
        limbs: usize,
        what: impl Display,
    ) -> Result<Self> {
        Ok(Self {
            limbs,
            words: Buffer::zeroed(context, len.saturating_mul(limbs as u128), what)?,
        })
    }

    /// The nanoseconds to add an entry of some words to another. Only single words are added in
    /// vectors.
    pub(crate) fn addition_cost(limbs: usize) -> f64 {
        if limbs <= 2 {
            0.45 * limbs as f64
        } else {
            1.1 * limbs as f64
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.limbs
    }

    #[inline]
    fn entry(&self, index: usize) -> &[u64] {
        &self.words[index * self.limbs..][..self.limbs]
    }

    pub(crate) fn get(&self, index: usize) -> BigUint {
        to_integer(self.entry(index))
    }

    /// The entry, or `u64::MAX` if it is larger.
    #[inline(always)]
    pub(crate) fn clamped(&self, index: usize) -> u64 {
        if self.limbs == 1 {
            return self.words[index];
        }
        let entry = self.entry(index);
        if entry[1..].iter().all(|&word| word == 0) {
            entry[0]
        } else {
            u64::MAX
        }
    }

    pub(crate) fn add_small(&mut self, index: usize, value: u64) {
        let mut carry = value;
        for word in &mut self.words[index * self.limbs..][..self.limbs] {
            let (sum, over) = word.overflowing_add(carry);
            *word = sum;
            carry = over.into();
        }
    }

    /// Adds `len` entries of `other` to entries of this. Each side gives its first index and its
    /// step.
    pub(crate) fn add_spread(
        &mut self,
        context: &Context,
        (at, stride): (usize, usize),
        other: &Wide,
        (first, step): (usize, usize),
        len: usize,
    ) -> Result<()> {
        let limbs = self.limbs;
        let sums: &mut [u64] = &mut self.words;
        let terms: &[u64] = &other.words;
        for start in (0..len).step_by(BATCH) {
            context.poll()?;
            for i in start..len.min(start + BATCH) {
                let to = at + i * stride;
                let from = first + i * step;
                if limbs == 1 {
                    sums[to] = sums[to].wrapping_add(terms[from]);
                } else {
                    combine(
                        &mut sums[to * limbs..][..limbs],
                        Sign::Plus,
                        &terms[from * limbs..][..limbs],
                    );
                }
            }
        }
        Ok(())
    }

    /// Multiplies the first `len` entries, as the coefficients of a power series, by a factor.
    pub(crate) fn multiply(
        &mut self,
        context: &Context,
        len: usize,
        factor: Factor,
        shift: u64,
    ) -> Result<()> {
        if shift >= len as u64 {
            return Ok(());
        }
        let shift = shift as usize;
        let limbs = self.limbs;
        let words: &mut [u64] = &mut self.words;
        let sign = if factor == Factor::OneMinus {
            Sign::Minus
        } else {
            Sign::Plus
        };
        // Going up, each entry takes in one that has changed already, which sums the whole
        // geometric series.
        let is_upwards = factor == Factor::Geometric;
        let is_scalar = limbs == 1 && shift < SHORT_SHIFT && sign == Sign::Plus;
        // A block no longer than the shift does not overlap its source.
        let block = if is_scalar { BATCH } else { shift.min(BATCH) };
        let blocks = (len - shift).div_ceil(block);
        for step in 0..blocks {
            context.poll()?;
            let start = shift + block * if is_upwards { step } else { blocks - 1 - step };
            let entries = start..len.min(start + block);
            if is_scalar {
                let add = |i: usize| words[i] = words[i].wrapping_add(words[i - shift]);
                if is_upwards {
                    entries.for_each(add)
                } else {
                    entries.rev().for_each(add)
                }
            } else {
                combine_runs(words, limbs, start, sign, start - shift, entries.len());
            }
        }
        Ok(())
    }

    /// Adds or subtracts, at the entries `to`, as many entries from `from` on. Those end before
    /// `to`.
    pub(crate) fn combine(
        &mut self,
        context: &Context,
        to: Range<usize>,
        sign: Sign,
        from: usize,
    ) -> Result<()> {
        for done in (0..to.len()).step_by(BATCH) {
            context.poll()?;
            combine_runs(
                &mut self.words,
                self.limbs,
                to.start + done,
                sign,
                from + done,
                BATCH.min(to.len() - done),
            );
        }
        Ok(())
    }

    /// Keeps every `step`-th of the first `len` entries, starting at `first`. Returns how many
    /// stay.
    pub(crate) fn keep_every(
        &mut self,
        context: &Context,
        len: usize,
        first: usize,
        step: usize,
    ) -> Result<usize> {
        let limbs = self.limbs;
        let kept = len.saturating_sub(first).div_ceil(step);
        let words: &mut [u64] = &mut self.words;
        for start in (0..kept).step_by(BATCH) {
            context.poll()?;
            for limb in 0..limbs {
                for index in start..kept.min(start + BATCH) {
                    words[index * limbs + limb] = words[(first + index * step) * limbs + limb];
                }
            }
        }
        words[kept * limbs..len * limbs].fill(0);
        Ok(kept)
    }
}

/// The array as running totals: entry i is the sum of the first i of some counts.
impl Wide {
    /// The sum of some of the counts.
    pub(crate) fn between(&self, counts: Range<usize>) -> BigUint {
        let mut sum = self.entry(counts.end).to_vec();
        combine(&mut sum, Sign::Minus, self.entry(counts.start));
        to_integer(&sum)
    }

    /// [`between`](Self::between), or `u64::MAX` if that is larger.
    #[inline]
    pub(crate) fn clamped_between(&self, counts: Range<usize>) -> u64 {
        if self.limbs == 1 {
            return self.words[counts.end].wrapping_sub(self.words[counts.start]);
        }
        self.between(counts).try_into().unwrap_or(u64::MAX)
    }

    /// Makes count `index` the sum of some earlier counts. Those after it are not set yet.
    #[inline]
    pub(crate) fn set_to_sum(&mut self, index: usize, counts: Range<usize>) {
        let limbs = self.limbs;
        let (known, unset) = self.words.split_at_mut((index + 1) * limbs);
        if limbs == 1 {
            unset[0] = known[index]
                .wrapping_add(known[counts.end])
                .wrapping_sub(known[counts.start]);
            return;
        }
        let entry = |index: usize| &known[index * limbs..][..limbs];
        let total = &mut unset[..limbs];
        total.copy_from_slice(entry(index));
        combine(total, Sign::Plus, entry(counts.end));
        combine(total, Sign::Minus, entry(counts.start));
    }
}
