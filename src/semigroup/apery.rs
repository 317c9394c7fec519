//! The Apéry set of the multiplicity m: the least element in each residue class modulo m.

use super::classes::Classes;
use super::passes::by_passes;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::residues::{UNREACHED, add_generator};
use crate::storage::Buffer;

/// From this multiplicity on, passes are quicker than the round robin.
const PASSES_FROM: u64 = 1 << 12;

pub(crate) struct Apery {
    /// The least element ≡ r is `kunz[r]`·m + r. It is a sum of fewer than m generators, so this
    /// quotient is below the greatest generator and fits a word even when the element does not.
    kunz: Buffer<u64>,
}

impl Apery {
    /// The nanoseconds that it takes to build.
    pub(super) fn cost(generators: &[u64]) -> f64 {
        generators[0] as f64 * (4.0 + generators.len() as f64 * 0.6)
    }

    /// The table, and the minimal generators, of generators that are ascending and coprime.
    pub(super) fn new(context: &Context, generators: &[u64]) -> Result<(Self, Vec<u64>)> {
        let m = generators[0];
        let mut kunz: Buffer<u64> = Buffer::zeroed(
            context,
            m.into(),
            format_args!("the Apéry set of the multiplicity {m}"),
        )?;
        let mut minimal = by_sieve(context, generators, &mut kunz)?;
        if minimal.is_none() && m >= PASSES_FROM {
            minimal = by_passes(context, generators, &mut kunz)?;
        }
        let minimal = minimal.map_or_else(|| by_round_robin(context, generators, &mut kunz), Ok)?;
        Ok((Self { kunz }, minimal))
    }

    pub(crate) fn multiplicity(&self) -> usize {
        self.kunz.len()
    }

    pub(crate) fn kunz(&self) -> &[u64] {
        &self.kunz
    }

    /// The least element in a residue class.
    #[inline]
    pub(crate) fn least(&self, residue: usize) -> i128 {
        i128::from(self.kunz[residue]) * self.kunz.len() as i128 + residue as i128
    }

    /// The least element that is congruent to n.
    #[inline]
    pub(crate) fn least_like(&self, n: i128) -> i128 {
        self.least(match i64::try_from(n) {
            Ok(n) => n.rem_euclid(self.kunz.len() as i64) as usize,
            Err(_) => n.rem_euclid(self.kunz.len() as i128) as usize,
        })
    }

    #[inline]
    pub(crate) fn contains(&self, n: i128) -> bool {
        n >= 0 && n >= self.least_like(n)
    }

    /// The set, by residue.
    pub(crate) fn elements(&self) -> impl Iterator<Item = i128> + '_ {
        (0..self.kunz.len()).map(|residue| self.least(residue))
    }
}

impl Classes for Apery {
    fn modulus(&self) -> usize {
        self.multiplicity()
    }

    fn leasts(&self) -> impl Iterator<Item = i128> {
        self.elements()
    }

    #[inline]
    fn least_like(&self, n: i128) -> i128 {
        Self::least_like(self, n)
    }
}

/// Adds one generator at a time, unless it is a sum of the earlier ones.
fn by_round_robin(context: &Context, generators: &[u64], kunz: &mut [u64]) -> Result<Vec<u64>> {
    let m = kunz.len();
    let task = context.task("finding the Apéry set", Some(generators.len() as f64));
    for part in kunz[1..].chunks_mut(1 << 20) {
        context.poll()?;
        part.fill(UNREACHED);
    }
    kunz[0] = 0;
    let mut minimal = vec![generators[0]];
    for &generator in &generators[1..] {
        task.advance(1);
        if kunz[(generator % m as u64) as usize] > generator / m as u64 {
            minimal.push(generator);
            add_generator(context, kunz, generator)?;
        }
    }
    Ok(minimal)
}

/// Where generators are many, the conductor is often a small multiple of m, and a bit set of the
/// elements takes a generator in fewer than m steps. `None` if the conductor proves too large.
fn by_sieve(context: &Context, generators: &[u64], kunz: &mut [u64]) -> Result<Option<Vec<u64>>> {
    let m = kunz.len();
    if m < 64 || generators.len() < 64 {
        return Ok(None);
    }
    for multiple in [4, 16, 64] {
        let words = (multiple * m).div_ceil(64);
        let Ok(mut bits) = Buffer::<u64>::zeroed(context, words as u128, "a sieve") else {
            break;
        };
        let bits: &mut [u64] = &mut bits;
        let has = |bits: &[u64], n: usize| bits[n / 64] >> (n % 64) & 1 == 1;
        bits[0] = 1;
        let mut minimal = Vec::new();
        for &generator in generators
            .iter()
            .take_while(|&&generator| generator < 64 * words as u64)
        {
            context.poll()?;
            if !has(bits, generator as usize) {
                minimal.push(generator);
                let offset = generator as usize / 64;
                let shift = generator % 64;
                let mut carry = 0;
                for word in offset..words {
                    let source = bits[word - offset];
                    bits[word] |= source << shift | carry;
                    carry = source >> 1 >> (63 - shift);
                }
            }
        }
        // After m elements in a row, everything is an element and no generator is minimal.
        if (64 * words - m..64 * words).all(|n| has(bits, n)) {
            for (residue, quotient) in kunz.iter_mut().enumerate() {
                context.poll()?;
                *quotient = (residue..)
                    .step_by(m)
                    .take_while(|&n| !has(bits, n))
                    .count() as u64;
            }
            return Ok(Some(minimal));
        }
    }
    Ok(None)
}
