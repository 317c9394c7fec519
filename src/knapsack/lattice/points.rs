//! The solutions that a search of the lattice has found, packed into keys that sort as the rows do.

use crate::context::Context;
use crate::error::Result;
use crate::storage::Pile;

pub(super) const WHAT: &str = "sorting these factorizations";

/// Where a coefficient lies in a key.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Field {
    #[inline(always)]
    pub(crate) fn of(self, key: &[u64]) -> u64 {
        key[self.word] >> self.shift & self.mask
    }
}

/// A row as a few words, with the first coefficient in the highest bits. No field crosses from one
/// word to the next, so each word is a linear function of the row.
#[derive(Clone)]
pub(crate) struct Packing {
    pub(crate) fields: Vec<Field>,
    pub(crate) words: usize,
}

impl Packing {
    /// For coefficients up to these, each of them positive and below 2⁶³.
    pub(crate) fn new(most: &[u64]) -> Self {
        let mut words = 1;
        let mut shift = u64::BITS;
        let place = |most: &u64| {
            let bits = most.ilog2() + 1;
            if bits > shift {
                words += 1;
                shift = u64::BITS;
            }
            shift -= bits;
            Field {
                word: words - 1,
                shift,
                mask: (1 << bits) - 1,
            }
        };
        Self {
            fields: most.iter().map(place).collect(),
            words,
        }
    }

    /// Adds a row, or modulo 2⁶⁴ a difference between rows, to a key.
    #[inline]
    pub(crate) fn add(&self, key: &mut [u64], row: impl Iterator<Item = u64>) {
        for (field, coefficient) in self.fields.iter().zip(row) {
            key[field.word] = key[field.word].wrapping_add(coefficient << field.shift);
        }
    }
}

/// The lines of solutions that one worker has found.
#[derive(Default)]
pub(super) struct Lines {
    /// For each line, its number of rows and then the key of the first.
    words: Option<Pile<u64>>,
    pub(super) rows: u128,
}

impl Lines {
    pub(super) fn keep(
        &mut self,
        context: &Context,
        packing: &Packing,
        len: u64,
        first: impl Iterator<Item = u64>,
    ) -> Result<()> {
        let words = match &mut self.words {
            Some(words) => words,
            none => none.insert(Pile::new(context, 0, WHAT)?),
        };
        words.push(context, len)?;
        let start = words.len();
        (0..packing.words).try_for_each(|_| words.push(context, 0))?;
        packing.add(&mut words[start..], first);
        Ok(())
    }

    pub(super) fn forget(&mut self) {
        self.words = None;
    }
}

/// All the solutions, in no useful order.
pub(crate) struct Points {
    pub(crate) packing: Packing,
    /// What a key gains from one row of a line to the next.
    pub(super) step: Vec<u64>,
    pub(super) lines: Vec<Lines>,
}

impl Points {
    pub(crate) fn len(&self) -> u128 {
        self.lines.iter().map(|lines| lines.rows).sum()
    }

    /// Writes the key of each row. There must be one for each, of at least the packing's words, all
    /// zero.
    pub(crate) fn write<const WORDS: usize>(
        self,
        context: &Context,
        mut keys: &mut [[u64; WORDS]],
    ) -> Result<()> {
        let words = self.packing.words;
        let step: [u64; WORDS] =
            std::array::from_fn(|word| self.step.get(word).copied().unwrap_or(0));
        let mut jobs = Vec::new();
        for lines in self.lines {
            let own = keys
                .split_off_mut(..lines.rows as usize)
                .expect("there is a key for each row");
            jobs.extend(lines.words.map(|lines| (lines, own)));
        }
        context.map(jobs, |(lines, keys)| {
            let mut keys = keys.iter_mut();
            for line in lines.chunks_exact(words + 1) {
                let mut key = [0; WORDS];
                key[..words].copy_from_slice(&line[1..]);
                for place in keys.by_ref().take(line[0] as usize) {
                    context.poll()?;
                    *place = key;
                    key = std::array::from_fn(|word| key[word].wrapping_add(step[word]));
                }
            }
            Ok(())
        })?;
        Ok(())
    }
}
