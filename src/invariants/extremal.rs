//! The shortest or the longest factorization length of every element.

use crate::context::Context;
use crate::error::{Error, Result};

const NONE: u32 = u32::MAX;

/// The lengths up to a top, or up to where they turn periodic if that comes first.
///
/// Each is one more than the best among n − g (Barron, O'Neill and Pelayo, "On dynamic algorithms
/// for factorization invariants in numerical monoids", 2017). In the end, adding the period, which
/// is the greatest or the least generator, adds exactly 1. Once that has held for as many elements
/// in a row as the greatest generator, the recurrence carries it on for ever.
pub(super) struct Extremal {
    lengths: Vec<u32>,
    period: u64,
    pub(super) is_periodic: bool,
}

impl Extremal {
    /// An upper bound on the size of the table: the lengths are periodic past the product of the
    /// period and the greatest other generator, since a better factorization exists with fewer than
    /// a period of others.
    pub(super) fn size(generators: &[u64], top: i128, longest: bool) -> f64 {
        let greatest = generators[generators.len() - 1] as f64;
        let product = if longest {
            generators[0] as f64 * greatest
        } else {
            greatest * generators.iter().rev().nth(1).map_or(1.0, |&g| g as f64)
        };
        (top as f64).min(product + 2.0 * greatest)
    }

    /// For ascending generators.
    pub(super) fn new(
        context: &Context,
        generators: &[u64],
        top: i128,
        longest: bool,
    ) -> Result<Self> {
        const WHAT: &str = "the table of lengths";
        let greatest = generators[generators.len() - 1];
        let period = if longest { generators[0] } else { greatest };
        context
            .budget()
            .check((top as f64).min(2.0 * greatest as f64) * 4.0, WHAT)?;
        let mut lengths: Vec<u32> = vec![0];
        let mut run: u64 = 0;
        while (lengths.len() as i128) <= top && run < greatest {
            context.poll()?;
            let n = lengths.len();
            if n == NONE as usize - 1 {
                return Err(Error::TooLarge(format!(
                    "these generators are too large: {WHAT} would pass 2^32 entries"
                )));
            }
            let earlier = generators
                .iter()
                .take_while(|&&g| g <= n as u64)
                .map(|&g| lengths[n - g as usize]);
            // Adding 1 with wrapping sends NONE below every length, and subtracting sends it back.
            let best = if longest {
                earlier
                    .map(|length| length.wrapping_add(1))
                    .max()
                    .unwrap_or(0)
                    .wrapping_sub(1)
            } else {
                earlier.min().unwrap_or(NONE)
            };
            run = if n as u64 >= period && lengths[n - period as usize] == best {
                run + 1
            } else {
                0
            };
            context.push(&mut lengths, best.saturating_add(1), WHAT)?;
        }
        Ok(Self {
            lengths,
            period,
            is_periodic: run >= greatest,
        })
    }

    pub(super) fn len(&self) -> i128 {
        self.lengths.len() as i128
    }

    /// The length at an n from 0 to the top, if n has a factorization.
    #[inline]
    pub(super) fn at(&self, n: i128) -> Option<i128> {
        let periods = if n < self.len() {
            0
        } else {
            (n - self.len()) / i128::from(self.period) + 1
        };
        let length = self.lengths[(n - periods * i128::from(self.period)) as usize];
        (length != NONE).then(|| i128::from(length) + periods)
    }
}
