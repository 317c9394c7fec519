//! The families that a semigroup may belong to.

use super::generated::Semigroup;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{gcd, is_solvable};
use num_integer::Integer;
use std::collections::HashSet;

/// The other generators, divided by their gcd, if the semigroup is a gluing of those with generator
/// `last`.
fn unglue(context: &Context, generators: &[u64], last: usize) -> Result<Option<Vec<u64>>> {
    let mut others = generators.to_vec();
    let generator = others.remove(last);
    let common = gcd(&others);
    others.iter_mut().for_each(|other| *other /= common);
    Ok((common > 1 && is_solvable(context, &others, generator.into())?).then_some(others))
}

fn is_free(context: &Context, generators: &[u64], failed: &mut HashSet<Vec<u64>>) -> Result<bool> {
    for last in 0..generators.len() {
        context.poll()?;
        if generators.len() <= 2 {
            return Ok(true);
        }
        if let Some(others) = unglue(context, generators, last)?
            && failed.insert(others.clone())
            && is_free(context, &others, failed)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_universally_free(
    context: &Context,
    generators: &[u64],
    seen: &mut HashSet<Vec<u64>>,
) -> Result<bool> {
    for last in (0..generators.len()).take_while(|_| generators.len() > 2) {
        context.poll()?;
        let Some(others) = unglue(context, generators, last)? else {
            return Ok(false);
        };
        if seen.insert(others.clone()) && !is_universally_free(context, &others, seen)? {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Semigroup {
    /// Twice the genus, less the Frobenius number. It is at least the type (Nari, 2013).
    fn excess(&self, context: &Context) -> Result<i128> {
        let genus = self.genus(context)?;
        Ok(genus - self.frobenius(context)? + genus)
    }

    /// Whether exactly one of x and F − x is an element, for every integer x.
    pub fn is_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == 1)
    }

    /// Whether F is even, and exactly one of x and F − x is an element for every x but F/2.
    pub fn is_pseudo_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == 2)
    }

    /// Whether it is not the intersection of two larger semigroups.
    pub fn is_irreducible(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? <= 2)
    }

    /// Whether twice the genus is the Frobenius number plus the type.
    pub fn is_almost_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == self.semigroup_type(context)? as i128)
    }

    /// Whether it has maximal embedding dimension: as many minimal generators as its multiplicity.
    pub fn is_med(&self, context: &Context) -> Result<bool> {
        let core = self.numerical(context)?;
        Ok(core.generators.len() as u64 == core.multiplicity())
    }

    /// Whether x + y − z is an element for all elements x ≥ y ≥ z.
    pub fn is_arf(&self, context: &Context) -> Result<bool> {
        Ok(self.is_med(context)? && self.equals(context, &self.arf_closure(context)?)?)
    }

    /// Whether s plus the gcd of the elements up to s is an element, for every positive element s.
    pub fn is_saturated(&self, context: &Context) -> Result<bool> {
        if !self.is_med(context)? {
            return Ok(false);
        }
        // From one generator to the next, the saturated closure steps by the gcd so far. It
        // contains the semigroup, so they are equal if they have equally many gaps.
        let generators = &self.core(context)?.generators;
        let mut step = 0;
        let mut gaps = generators[0] - 1;
        for pair in generators.windows(2) {
            step = pair[0].gcd(&step);
            gaps += pair[1] - pair[0] - (pair[1] - pair[0]).div_ceil(step);
        }
        Ok(i128::from(gaps) == self.genus(context)?)
    }

    /// A complete intersection on e generators has multiplicity at least 2^(e−1) (Assi and
    /// García-Sánchez, "Constructing the set of complete intersection numerical semigroups with a
    /// given Frobenius number", 2013).
    pub(crate) fn may_be_complete_intersection(&self, context: &Context) -> Result<bool> {
        let core = self.numerical(context)?;
        Ok(core.generators.len() <= core.multiplicity().ilog2() as usize + 1)
    }

    /// Whether, in some order, each generator times the fall that it causes in the gcd is a sum of
    /// those before it.
    pub fn is_free(&self, context: &Context) -> Result<bool> {
        Ok(self.may_be_complete_intersection(context)?
            && is_free(
                context,
                &self.core(context)?.generators,
                &mut HashSet::new(),
            )?)
    }

    /// Whether it is free with its generators in ascending order.
    pub fn is_telescopic(&self, context: &Context) -> Result<bool> {
        let mut generators = self.numerical(context)?.generators.clone();
        while generators.len() > 2 {
            let Some(others) = unglue(context, &generators, generators.len() - 1)? else {
                return Ok(false);
            };
            generators = others;
        }
        Ok(true)
    }

    /// Whether it is free with its generators in every order.
    pub fn is_universally_free(&self, context: &Context) -> Result<bool> {
        is_universally_free(
            context,
            &self.numerical(context)?.generators,
            &mut HashSet::new(),
        )
    }

    /// Whether it is the semigroup of an irreducible plane curve singularity: it is telescopic, and
    /// each generator after the second is above the lcm of the one before and the gcd of all before
    /// that.
    pub fn is_plane_curve(&self, context: &Context) -> Result<bool> {
        let generators = &self.numerical(context)?.generators;
        let mut common = 0;
        let mut rises = |three: &[u64]| {
            common = three[0].gcd(&common);
            u128::from(three[2]) > u128::from(three[1]).lcm(&common.into())
        };
        Ok(generators.windows(3).all(&mut rises) && self.is_telescopic(context)?)
    }
}
