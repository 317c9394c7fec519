//! Semigroups joined from two, and split into two or more.

use super::big::BigSemigroup;
use super::construct::{semigroup_bytes, sorted};
use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::knapsack::{gcd, is_solvable};
use crate::words::number;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use std::collections::BTreeSet;

/// The minimal generators in two parts.
type Gluing = (Vec<u64>, Vec<u64>);

impl BigSemigroup {
    /// The least semigroup that holds two numerical semigroups.
    pub fn sum(&self, context: &Context, other: &Self) -> Result<Self> {
        self.numerical(context)?;
        other.numerical(context)?;
        Self::new([self.generators(), other.generators()].concat())?.minimal(context)
    }

    /// Whether another numerical semigroup has all its elements.
    pub fn is_subset(&self, context: &Context, other: &Self) -> Result<bool> {
        self.numerical(context)?;
        other.numerical(context)?;
        for generator in self.generators() {
            context.poll()?;
            if !other.contains(context, &generator)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fails unless n may be a factor of a gluing with this semigroup.
    fn check_factor(&self, context: &Context, n: &BigInt) -> Result<()> {
        self.numerical(context)?;
        let fault = if !n.is_positive() || !self.contains(context, n)? {
            "is not a positive element"
        } else if self.minimal_generators(context)?.contains(n) {
            "is a minimal generator"
        } else {
            return Ok(());
        };
        Err(invalid!(
            "{} {fault} of {self}; in a gluing, each factor is a sum of two or more generators of \
             the other semigroup",
            number(n)
        ))
    }

    /// The gluing ⟨a·self, b·other⟩. The two factors are coprime, and each is a sum of two or more
    /// generators of the semigroup that it does not multiply.
    pub fn glue(&self, context: &Context, a: &BigInt, other: &Self, b: &BigInt) -> Result<Self> {
        let common = crate::gcd::gcd(context, a, b)?;
        if a.is_positive() && b.is_positive() && !common.is_one() {
            let [a, b, common] = [a, b, &common].map(number);
            return Err(invalid!(
                "the factors {a} and {b} of a gluing share the divisor {common}"
            ));
        }
        other.check_factor(context, a)?;
        self.check_factor(context, b)?;
        let ours = self.minimal_generators(context)?.into_iter().map(|g| g * a);
        let theirs = other
            .minimal_generators(context)?
            .into_iter()
            .map(|g| g * b);
        let mut generators: Vec<BigInt> = ours.chain(theirs).collect();
        generators.sort_unstable();
        Self::new(generators)
    }
}

impl Semigroup {
    /// Each split (A, B) of the minimal generators for which gcd A · gcd B is a sum of those of
    /// either part. A has the multiplicity, and the splits ascend.
    ///
    /// A multiple of gcd A in B would be a multiple of gcd A · gcd B, and so not minimal. So A has
    /// just the multiples of its gcd, which divides the multiplicity.
    pub fn gluings(&self, context: &Context) -> Result<Vec<Gluing>> {
        let generators = &self.numerical(context)?.generators;
        let mut divisors = BTreeSet::from([generators[0]]);
        for generator in &generators[1..] {
            context.poll()?;
            let more: Vec<u64> = divisors.iter().map(|d| d.gcd(generator)).collect();
            divisors.extend(more);
        }
        let makes = |part: &[u64], divisor: u64, wanted: u64| {
            let reduced: Vec<u64> = part.iter().map(|g| g / divisor).collect();
            is_solvable(context, &reduced, wanted.into())
        };
        let mut gluings = Vec::new();
        for ours in divisors.into_iter().filter(|&divisor| divisor > 1) {
            context.poll()?;
            let (a, b): Gluing = generators.iter().partition(|&&g| g.is_multiple_of(ours));
            let theirs = gcd(&b);
            if theirs > 1 && makes(&a, ours, theirs)? && makes(&b, theirs, ours)? {
                gluings.push((a, b));
            }
        }
        gluings.sort_unstable();
        Ok(gluings)
    }

    /// Irreducible semigroups that meet in this one, none of them spare: for each pseudo-Frobenius
    /// number h above F/2, this one with each x above h/2 for which h − x is not an element.
    pub fn decomposition(&self, context: &Context) -> Result<Vec<Self>> {
        if self.is_irreducible(context)? {
            return Ok(vec![self.minimal(context)?]);
        }
        let frobenius = self.frobenius(context)?;
        let apery = self.core(context)?.apery(context)?;
        let m = apery.multiplicity() as i128;
        let mut numbers = self.pseudo_frobenius(context)?;
        numbers.retain(|h| 2 * h > frobenius);
        let task = context.task("decomposing", Some(numbers.len() as f64));
        let mut bytes = 0.0;
        let mut components = Vec::new();
        for h in numbers {
            let component = Self::from_classes(context, m, |residue| {
                let from = (h / 2 + 1).max(h - apery.least_like(h - residue) + 1);
                apery
                    .least_like(residue)
                    .min(from + (residue - from).rem_euclid(m))
            })?;
            bytes += semigroup_bytes(component.generators().len());
            context.budget().check(bytes, "this decomposition")?;
            components.push(Self::from_minimal(component.generators().to_vec()));
            task.advance(1);
        }
        Ok(sorted(components))
    }
}
