//! Tests that a remainder must pass if the later generators are to make it up.
//!
//! A sieve may let through what leads nowhere, since such nodes are dropped at the end. It never
//! stops what leads to a row.

use super::layer::{Arranged, WHAT};
use crate::context::Context;
use crate::cpu::prefetch;
use crate::error::Result;
use crate::knapsack::residues::{UNREACHED, add_generator};
use crate::knapsack::stage::Remainder;
use crate::knapsack::system::System;
use crate::storage::Buffer;

/// A set has at least this many bits for each member, so that about one stranger in fifty passes.
const BITS_PER_MARK: f64 = 16.0;
/// Nanoseconds for one entry of a table of residues, while the table has few enough to stay in the
/// cache.
const ENTRY_COST: f64 = 4.0;
const CACHED_ENTRIES: u64 = 1 << 20;

/// The remainders that some sums make up, as a Bloom filter.
pub(super) struct Sums {
    words: Buffer<u64>,
    /// A range of values gives each sum many remainders, so these low bits of a remainder are left
    /// out.
    coarseness: u32,
    /// With one exact length, the length must match too.
    has_length: bool,
}

impl Sums {
    /// The members that one sum gives, on average.
    pub(super) fn marks(system: &System) -> f64 {
        if system.values.slack() == 0 { 1.0 } else { 2.5 }
    }

    /// The filter for the children of a level that was reached from the last generator backwards.
    pub(super) fn new(context: &Context, system: &System, parents: &Arranged) -> Result<Self> {
        let whole = Remainder::whole(system);
        let slack = system.values.slack();
        let coarseness = slack.checked_ilog2().unwrap_or(0);
        let has_length = system.lengths.is_some_and(|lengths| lengths.slack() == 0);
        let distinct = if has_length {
            f64::INFINITY
        } else {
            (whole.value >> coarseness) as f64 + 1.0
        };
        let marks = distinct.min(parents.candidates() * Self::marks(system));
        let len = ((marks * BITS_PER_MARK / 64.0) as u64).saturating_add(1);
        let mut sums = Self {
            words: Buffer::zeroed(context, len.into(), WHAT)?,
            coarseness,
            has_length,
        };
        let words: &mut [u64] = &mut sums.words;
        // A large filter is seldom in the cache, so each mark waits a while for its word to be
        // fetched.
        let mut waiting = [(0, 0); 32];
        let mut made = 0;
        parents.for_each_child(context, |left| {
            let sum = whole.value - left.value;
            let length = if has_length {
                whole.length - left.length
            } else {
                0
            };
            for value in sum >> coarseness..((sum + slack) >> coarseness) + 1 {
                let mark = place(words.len(), value, length);
                prefetch(&raw const words[mark.0]);
                let (word, bits) = std::mem::replace(&mut waiting[made % waiting.len()], mark);
                words[word] |= bits;
                made += 1;
            }
        })?;
        waiting
            .into_iter()
            .for_each(|(word, bits)| words[word] |= bits);
        Ok(sums)
    }

    /// The test, with its table looked up once.
    pub(super) fn test(&self) -> impl Fn(Remainder) -> bool + Sync + '_ {
        let words: &[u64] = &self.words;
        move |left| {
            let length = if self.has_length { left.length } else { 0 };
            let (word, bits) = place(words.len(), left.value >> self.coarseness, length);
            words[word] & bits == bits
        }
    }
}

/// The word that a member hashes to, and its two bits there.
#[inline(always)]
fn place(words: usize, value: u64, length: u64) -> (usize, u64) {
    /// Odd numbers whose bits have no pattern.
    const MIXERS: [u64; 2] = [0x9e37_79b9_7f4a_7c15, 0xd1b5_4a32_d192_ed03];
    let mixed = (value ^ length.wrapping_mul(MIXERS[1])).wrapping_mul(MIXERS[0]);
    let hash = (mixed ^ mixed >> 32).wrapping_mul(MIXERS[1]);
    let word = (u128::from(hash) * words as u128) >> 64;
    (
        word as usize,
        1 << (hash >> 12 & 63) | 1 << (hash >> 18 & 63),
    )
}

/// For each level from 1 to d − 1 and each residue modulo the last generator, the quotient of the
/// least remainder that can be made up. They know nothing of bounds or lengths.
pub(super) struct Residues {
    modulus: u64,
    /// The tables end to end.
    quotients: Buffer<u64>,
}

impl Residues {
    /// The nanoseconds to make them.
    pub(super) fn cost(system: &System) -> f64 {
        let modulus = system.generators[system.dimension() - 1];
        let entry_cost = if modulus < CACHED_ENTRIES {
            ENTRY_COST
        } else {
            3.0 * ENTRY_COST
        };
        modulus as f64 * (system.dimension() - 1) as f64 * entry_cost
    }

    /// Whether all that they let through leads to a row.
    pub(super) fn are_exact(system: &System) -> bool {
        system.has_only_values()
    }

    pub(super) fn new(context: &Context, system: &System) -> Result<Self> {
        let (&modulus, earlier) = system.generators[1..]
            .split_last()
            .expect("a trellis has two generators or more");
        let mut quotients: Buffer<u64> = Buffer::zeroed(
            context,
            u128::from(modulus) * (earlier.len() as u128 + 1),
            WHAT,
        )?;
        let mut tables = quotients.chunks_exact_mut(modulus as usize).rev();
        let mut later = tables.next().expect("the last level has a table");
        for part in later[(system.values.slack() + 1).min(modulus) as usize..].chunks_mut(1 << 20) {
            context.poll()?;
            part.fill(UNREACHED);
        }
        for (table, &generator) in tables.zip(earlier.iter().rev()) {
            table.copy_from_slice(later);
            add_generator(context, table, generator)?;
            later = table;
        }
        Ok(Self { modulus, quotients })
    }

    /// The test for the nodes of a level, if it has one.
    pub(super) fn test(&self, level: usize) -> Option<impl Fn(Remainder) -> bool + Sync + '_> {
        let modulus = self.modulus;
        let table = self
            .quotients
            .chunks_exact(modulus as usize)
            .nth(level - 1)?;
        Some(move |left: Remainder| table[(left.value % modulus) as usize] <= left.value / modulus)
    }
}
