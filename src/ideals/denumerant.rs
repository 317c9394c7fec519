//! The ideal of the elements that have many factorizations.

use super::ideal::{Ideal, in_range};
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::storage::{Buffer, saturating_usize};
use num_bigint::BigUint;

impl Semigroup {
    /// The elements with more than k factorizations over the minimal generators.
    pub fn denumerant_ideal(&self, context: &Context, k: u64) -> Result<Ideal> {
        let core = self.numerical(context)?;
        let m = core.multiplicity();
        match core.generators[..] {
            _ if k == 0 => return self.ideal(context, &[0]),
            [_] => {
                return Err(invalid!(
                    "each element of {self} has one factorization, so none has more than {k}"
                ));
            }
            // Each ab more gives one more factorization.
            [a, b] => {
                let least = (i128::from(a) * i128::from(b)).saturating_mul(k.into());
                return self.ideal(context, &[least]);
            }
            // An element has two factorizations exactly if a Betti element divides it.
            _ if k == 1 => return self.ideal(context, &self.betti_elements(context)?),
            _ => {}
        }
        let least = match least_by_table(context, &core.generators, k)? {
            Some(least) => least,
            None => least_by_counts(context, &self.minimal(context)?.into(), m, k)?,
        };
        self.ideal(context, &least)
    }
}

/// The least element in each class modulo m with more than k factorizations, from the counts of all
/// numbers up to there. It is `None` if they are too many.
fn least_by_table(context: &Context, generators: &[u64], k: u64) -> Result<Option<Vec<i128>>> {
    /// Searching a class by single counts takes about as long as this many entries.
    const ENTRIES_FOR_A_CLASS: u64 = 1 << 16;
    let m = generators[0];
    let mut len = m.saturating_mul(16);
    while len / m <= ENTRIES_FOR_A_CLASS && context.budget().fits(len as f64 * 8.0) && k < u64::MAX
    {
        let mut counts: Buffer<u64> = Buffer::zeroed(context, len.into(), "a table of counts")?;
        let counts: &mut [u64] = &mut counts;
        counts[0] = 1;
        for step in generators.iter().map(|&g| saturating_usize(g)) {
            for n in step..counts.len() {
                context.poll()?;
                counts[n] = counts[n].saturating_add(counts[n - step]);
            }
        }
        let m = m as usize;
        if counts[counts.len() - m..].iter().all(|&count| count > k) {
            let is_first = |&n: &usize| counts[n] > k && (n < m || counts[n - m] <= k);
            return Ok(Some(
                (0..counts.len())
                    .filter(is_first)
                    .map(|n| n as i128)
                    .collect(),
            ));
        }
        len *= 4;
    }
    Ok(None)
}

/// The same by bisection, since adding m loses no factorization.
fn least_by_counts(
    context: &Context,
    semigroup: &BigSemigroup,
    m: u64,
    k: u64,
) -> Result<Vec<i128>> {
    let mut least = context.vec(m.into(), "an ideal's table of residues")?;
    let task = context.task("counting factorizations", Some(m as f64));
    let k = BigUint::from(k);
    let m = i128::from(m);
    for class in 0..m {
        let is_enough =
            |steps: i128| Ok(semigroup.count(context, &(class + steps * m).into())? > k);
        let (mut low, mut high) = (-1, 1);
        while !is_enough(high)? {
            in_range(high * m)?;
            (low, high) = (high, 2 * high);
        }
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            *(if is_enough(middle)? {
                &mut high
            } else {
                &mut low
            }) = middle;
        }
        least.push(class + high * m);
        task.advance(1);
    }
    Ok(least)
}
