//! Uniform samples of a list.

use super::list::Factorizations;
use crate::error::{Result, invalid};
use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A uniform integer below `bound`: as many bits as it has, drawn again until they fall below it.
/// It uses only the raw ChaCha8 stream, so a seed keeps its meaning whatever `rand` does later.
fn below(random: &mut ChaCha8Rng, bound: &BigUint) -> BigUint {
    let words = bound.bits().div_ceil(32);
    loop {
        let draw = BigUint::new((0..words).map(|_| random.next_u32()).collect())
            >> (words * 32 - bound.bits());
        if draw < *bound {
            return draw;
        }
    }
}

impl Factorizations {
    /// `count` rows drawn uniformly with replacement. A seed gives the same rows on any machine,
    /// whether the list is held or streamed.
    pub fn sample(&self, count: u64, seed: u64) -> Result<Vec<Vec<u64>>> {
        if self.is_empty() && count > 0 {
            return Err(invalid!(
                "cannot sample from an empty list: it has no factorizations {}",
                self.query().describe()
            ));
        }
        let context = self.context();
        context.budget().check(
            count as f64 * (self.generators().len() * 8 + 100) as f64,
            format_args!("a sample of {count} rows"),
        )?;
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let ranks = context.collect(
            count.into(),
            "a sample",
            (0..count).map(|_| below(&mut random, self.len())),
        )?;
        let task = context.task("sampling", Some(count as f64));
        let groups = context.map(ranks.chunks(256).collect(), |ranks| {
            task.advance(ranks.len() as u64);
            ranks
                .iter()
                .map(|rank| self.row(rank.clone()))
                .collect::<Result<Vec<_>>>()
        })?;
        Ok(groups.into_iter().flatten().collect())
    }
}
