//! A quick way to see that one of a few short vectors lies under another vector.
//!
//! For each column and each entry there, a set of bits says which of the short vectors have that
//! sign and no greater size. One that is in the sets of all the columns lies under.

use super::monomials::Monomials;

const WORDS: usize = 16;
/// It sees entries up to this size. A greater one counts as this.
pub(super) const REACH: i64 = 255;
const ENTRIES: usize = 2 * REACH as usize + 1;

type Set = [u64; WORDS];

#[derive(Default)]
pub(super) struct Sieve(Vec<Set>);

impl Sieve {
    /// Of the first of some monomials, each the positive and negative parts of `columns` entries.
    pub(super) fn new(parts: &Monomials, columns: usize) -> Self {
        let mut sets = vec![[0; WORDS]; columns * ENTRIES];
        let zero = REACH as usize;
        for (column, sets) in sets.chunks_exact_mut(ENTRIES).enumerate() {
            for index in 0..parts.len().min(64 * WORDS) {
                let entry =
                    (&parts.get(index)[2 * column] - &parts.get(index)[2 * column + 1]).saturated();
                if (-REACH..=REACH).contains(&entry) {
                    sets[(entry + REACH) as usize][index / 64] |= 1 << (index % 64);
                }
            }
            let outwards = (zero + 1..ENTRIES)
                .map(|at| (at, at - 1))
                .chain((0..zero).rev().map(|at| (at, at + 1)));
            for (at, inner) in outwards {
                sets[at] = std::array::from_fn(|word| sets[at][word] | sets[inner][word]);
            }
        }
        Self(sets)
    }

    /// True only if some vector lies under the one with these entries, and then a last one.
    #[inline]
    pub(super) fn catches(&self, entries: impl Iterator<Item = i64>, last: i64) -> bool {
        let place = |entry: i64| (entry.clamp(-REACH, REACH) + REACH) as usize;
        let Some((last_sets, columns)) = self.0.as_chunks::<ENTRIES>().0.split_last() else {
            return false;
        };
        let mut common = last_sets[place(last)];
        for (sets, entry) in columns.iter().zip(entries) {
            common
                .iter_mut()
                .zip(&sets[place(entry)])
                .for_each(|(common, word)| *common &= word);
        }
        common.iter().fold(0, |any, word| any | word) != 0
    }
}
