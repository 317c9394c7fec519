//! The number of semigroups of each genus.

use super::bits::Bits;
use super::search::{Node, Search, multiplicities};
use crate::context::Context;
use crate::cpu::vectorized;
use crate::error::{Error, Result};
use crate::factor::check_shard;
use ethnum::U256;

/// Far past what any machine can count, and F < 2g still fits the widest bit set.
const MAX_GENUS: u32 = 100;
/// Shards take turns at the subtrees this far down, which are many and small.
const SHARD_DEPTH: u32 = 4;

/// n₀ … n_g, the numbers of numerical semigroups of each genus up to g.
///
/// ```
/// assert_eq!(numsg::count_by_genus(&numsg::Context::new(), 6)?, [1, 1, 2, 4, 7, 12, 23]);
/// # Ok::<(), numsg::Error>(())
/// ```
pub fn count_by_genus(context: &Context, genus: u64) -> Result<Vec<u128>> {
    count_by_genus_shard(context, genus, 0, 1)
}

/// Part `index` of `parts` of [`count_by_genus`]. The parts add up to the whole, whatever threads
/// each has.
pub fn count_by_genus_shard(
    context: &Context,
    genus: u64,
    index: u64,
    parts: u64,
) -> Result<Vec<u128>> {
    check_shard(index, parts)?;
    if genus > MAX_GENUS.into() {
        return Err(Error::TooLarge(format!(
            "the genus {genus} is too large: the limit is {MAX_GENUS}, and each step takes 1.6 \
             times as long"
        )));
    }
    let genus = genus as u32;
    // Half of the numbers up to F at least are gaps.
    let pairs = (3..2 * genus)
        .flat_map(|frobenius| multiplicities(frobenius, genus).map(move |m| (frobenius, m)));
    let mut jobs: Vec<(u64, u32, u32, u32)> = Vec::new();
    for (frobenius, m) in pairs {
        // A job is the root, or one of its children with all below it.
        for child in 0..=frobenius.saturating_sub(2 * m).min(genus + 1 - m) {
            jobs.push((jobs.len() as u64, frobenius, m, child));
        }
    }
    // Neighbouring jobs are alike in size. Scattering them keeps the time left honest.
    jobs.sort_unstable_by_key(|job| job.0.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let task = context.task("counting semigroups", Some(jobs.len() as f64));
    let batches = context.map(jobs.chunks(16.max(jobs.len() / 2048)).collect(), |jobs| {
        let mut tally = Tally {
            context,
            bundles: vec![0; 256 * STRIDE],
            turn: 0,
            index,
            parts,
        };
        for &(number, frobenius, m, child) in jobs {
            tally.turn = number;
            match frobenius {
                0..64 => tally.job(&Search::<u64>::new(frobenius, m, genus), child),
                64..128 => tally.job(&Search::<u128>::new(frobenius, m, genus), child),
                _ => tally.job(&Search::<U256>::new(frobenius, m, genus), child),
            }?;
            task.advance(1);
        }
        Ok(tally.counts(genus as usize))
    })?;
    // Each genus has one more, whose gaps are 1 … g.
    Ok((0..=genus as usize)
        .map(|g| u128::from(index == 0) + batches.iter().map(|counts| counts[g]).sum::<u128>())
        .collect())
}

/// More than the free numbers of any bundle.
const STRIDE: usize = 128;

struct Tally<'a> {
    context: &'a Context,
    /// The number of bundles of each least genus and each number of free numbers.
    bundles: Vec<u64>,
    turn: u64,
    index: u64,
    parts: u64,
}

impl Tally<'_> {
    fn job<B: Bits>(&mut self, search: &Search<B>, child: u32) -> Result<()> {
        let mut root = search.root();
        if child == 0 {
            self.take_turn(|tally| {
                tally.record(search, &root);
                Ok(())
            })
        } else {
            std::iter::from_fn(|| search.next_child(&mut root))
                .nth(child as usize - 1)
                .map_or(Ok(()), |node| self.share(search, node, 1))
        }
    }

    fn take_turn(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.turn += 1;
        if self.turn % self.parts == self.index {
            work(self)
        } else {
            Ok(())
        }
    }

    fn share<B: Bits>(&mut self, search: &Search<B>, mut node: Node<B>, depth: u32) -> Result<()> {
        let context = self.context;
        context.poll()?;
        if depth == SHARD_DEPTH || self.parts == 1 {
            return self.take_turn(|tally| {
                vectorized(
                    #[inline(always)]
                    || {
                        search.visit(
                            context,
                            node,
                            #[inline(always)]
                            |node| tally.record(search, node),
                        )
                    },
                )
            });
        }
        self.take_turn(|tally| {
            tally.record(search, &node);
            Ok(())
        })?;
        while let Some(child) = search.next_child(&mut node) {
            self.share(search, child, depth + 1)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn record<B: Bits>(&mut self, search: &Search<B>, node: &Node<B>) {
        let (least, free) = search.bundle(node);
        self.bundles[least as usize * STRIDE + free.size() as usize] += 1;
    }

    /// A bundle with f free numbers has C(f, k) semigroups with k more gaps than its least.
    fn counts(&self, genus: usize) -> Vec<u128> {
        let mut counts = vec![0; genus + 1];
        for (cell, &bundles) in self.bundles[..(genus + 1) * STRIDE]
            .iter()
            .enumerate()
            .filter(|(_, bundles)| **bundles > 0)
        {
            let least = cell / STRIDE;
            let free = cell % STRIDE;
            let mut ways = 1u128;
            for k in 0..=free.min(genus - least) {
                counts[least + k] += ways * u128::from(bundles);
                ways = ways * (free - k) as u128 / (k + 1) as u128;
            }
        }
        counts
    }
}
