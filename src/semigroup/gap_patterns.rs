//! How the gaps lie.

use super::classes::Classes;
use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use num_bigint::BigInt;

impl Semigroup {
    /// Fails unless n is a positive element of this numerical semigroup.
    pub(crate) fn check_positive_element(&self, context: &Context, n: i128) -> Result<()> {
        if n > 0 && self.numerical(context)?.contains(context, n)? {
            return Ok(());
        }
        Err(invalid!("{n} is not a positive element of {self}"))
    }

    /// The Kunz coordinates for a positive element n: ⌊w/n⌋ for each w after the first in its Apéry
    /// set.
    pub fn kunz_at(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        self.check_positive_element(context, n)?;
        Ok(self.apery(context, n)?[1..].iter().map(|w| w / n).collect())
    }

    /// The sum of the gaps, less 1 + 2 + … + genus.
    pub fn weight(&self, context: &Context) -> Result<BigInt> {
        let apery = self.numerical(context)?.apery(context)?;
        let m = apery.multiplicity() as i128;
        let mut twice_the_sum = BigInt::ZERO;
        for (residue, &gaps) in apery.kunz().iter().enumerate() {
            context.poll()?;
            twice_the_sum += BigInt::from(gaps) * (apery.least(residue) - m + residue as i128);
        }
        let genus = self.genus(context)?;
        Ok((twice_the_sum - BigInt::from(genus) * (genus + 1)) / 2)
    }

    /// The gaps x for which F − x is a gap too, ascending.
    pub fn holes(&self, context: &Context) -> Result<Vec<i128>> {
        if self.is_symmetric(context)? {
            return Ok(Vec::new());
        }
        let frobenius = self.frobenius(context)?;
        let apery = self.core(context)?.apery(context)?;
        let m = apery.multiplicity() as i128;
        apery.union_of(context, "holes", |least| {
            frobenius - apery.least_like(frobenius - least) + m..least
        })
    }

    /// The runs of consecutive gaps, ascending.
    pub fn deserts(&self, context: &Context) -> Result<Vec<Vec<i128>>> {
        let genus = self.genus(context)?;
        let what = format_args!("the deserts of the {genus} gaps of {self}");
        context.budget().check(genus as f64 * 56.0, what)?;
        let gaps = self.gaps(context)?;
        let deserts = gaps.chunk_by(|a, b| a + 1 == *b);
        deserts
            .map(|run| context.poll().map(|()| run.to_vec()))
            .collect()
    }

    /// Whether all its gaps are below its multiplicity.
    pub fn is_ordinary(&self, context: &Context) -> Result<bool> {
        let generators = &self.numerical(context)?.generators;
        let m = generators[0];
        Ok(generators.len() as u64 == m && generators[generators.len() - 1] == 2 * m - 1)
    }

    /// Whether it is ordinary, or its last desert is no longer than the one before.
    pub fn is_acute(&self, context: &Context) -> Result<bool> {
        // Unless an irreducible one is ordinary, F − 1 is an element, since 1 is not.
        if self.is_ordinary(context)? || self.is_irreducible(context)? {
            return Ok(true);
        }
        let core = self.core(context)?;
        let mut n = self.frobenius(context)?;
        let mut run = |of_elements: bool| {
            let start = n;
            while core.contains(context, n)? == of_elements {
                context.poll()?;
                n -= 1;
            }
            Ok(start - n)
        };
        let last = run(false)?;
        run(true)?;
        Ok(last <= run(false)?)
    }
}
