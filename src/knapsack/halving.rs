//! One coefficient of 1/∏(1 − t^g), by dividing n again and again.
//!
//! This is the method of Bostan and Mori ("A simple and fast algorithm for computing the N-th term
//! of a linearly recurrent sequence", 2021), with the denominator kept in factors. Multiplying
//! above and below by 1 + t^g for each odd g makes the denominator a function of t², so only the
//! numerator's terms of n's parity matter, and n is halved. The numerator's degree stays below Σg.
//!
//! Any other radix p serves as well, with 1 + t^g + … + t^((p−1)g) for each g that it does not
//! divide. The generators that it does divide shrink and cost nothing. So where the large
//! generators share a divisor, as the powers of a number do, dividing by that keeps the numerator
//! short.

use super::race::{Predictable, Race, Route};
use super::solution::Solution;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::Int;
use crate::storage::{Factor, Wide};
use num_bigint::BigUint;
use num_integer::Integer;

/// Nanoseconds to start a pass over the numerator.
const PASS_COST: f64 = 10.0;
/// A shared divisor is split into primes up to this. What is left of it is taken whole.
const LARGEST_PRIME: u64 = 100;

/// What is left to do: the coefficient of t^n in a numerator of `len` terms over ∏(1 − t^exponent).
#[derive(Clone)]
struct Quotient {
    /// Ascending, so that the numerator grows as late as it can. None is above n.
    exponents: Vec<u64>,
    n: Int,
    len: u64,
}

impl Quotient {
    /// n, or a number beyond every exponent and length.
    fn reach(&self) -> u64 {
        self.n.saturated() as u64
    }

    fn remainder(&self, radix: u64) -> u64 {
        self.n.mod_floor(&radix.into()).saturated() as u64
    }

    /// The numerator's length once it is multiplied up for one exponent.
    fn grown(&self, len: u64, exponent: u64, radix: u64) -> u64 {
        len.saturating_add(exponent.saturating_mul(radix - 1))
            .min(self.reach() + 1)
    }

    /// The numerator's length after each multiplication for a radix, with the exponent that it is
    /// for.
    fn multiplications(&self, radix: u64) -> impl Iterator<Item = (u64, u64)> + '_ {
        let undivided = self
            .exponents
            .iter()
            .filter(move |&&exponent| exponent % radix != 0);
        undivided.scan(self.len, move |len, &exponent| {
            *len = self.grown(*len, exponent, radix);
            Some((*len, exponent))
        })
    }

    fn longest(&self, radix: u64) -> u64 {
        self.multiplications(radix)
            .last()
            .map_or(self.len, |(len, _)| len)
    }

    /// The radix that keeps the numerator shortest: 2, or a divisor of the two greatest exponents.
    /// There is none once the numerator would reach t^n anyway, since dividing it out is then
    /// quicker.
    fn best_radix(&self) -> Option<u64> {
        let &greatest = self.exponents.last()?;
        let second = self
            .exponents
            .iter()
            .rfind(|&&exponent| exponent < greatest);
        let mut shared = greatest.gcd(second.unwrap_or(&greatest));
        let mut radices = vec![2];
        for prime in 2..=LARGEST_PRIME.min(shared) {
            while shared.is_multiple_of(prime) {
                shared /= prime;
                radices.push(prime);
            }
        }
        radices.extend((shared > 1).then_some(shared));
        radices.dedup();
        let (longest, radix) = radices
            .into_iter()
            .map(|radix| (self.longest(radix), radix))
            .min()?;
        (longest <= self.reach()).then_some(radix)
    }

    /// Keeps the terms that are congruent to n, as a series in t^radix.
    fn divide(&mut self, radix: u64) {
        self.len = self
            .longest(radix)
            .saturating_sub(self.remainder(radix))
            .div_ceil(radix);
        self.n = self.n.div_floor(&radix.into());
        for exponent in self
            .exponents
            .iter_mut()
            .filter(|exponent| **exponent % radix == 0)
        {
            *exponent /= radix;
        }
        let reach = self.reach();
        self.exponents.retain(|&exponent| exponent <= reach);
        self.exponents.sort_unstable();
    }
}

/// The divisions for one count, worked out in advance so that their cost is known.
pub(super) struct Halving {
    start: Quotient,
    radices: Vec<u64>,
    limbs: usize,
    /// The most terms that the numerator ever has.
    terms: u64,
    /// The expected time in nanoseconds.
    pub(super) cost: f64,
}

impl Halving {
    /// `limbs` words must hold the count.
    pub(super) fn new(generators: &[u64], n: Int, limbs: usize) -> Self {
        let reach = n.saturated() as u64;
        let mut exponents: Vec<u64> = generators.iter().copied().filter(|&g| g <= reach).collect();
        exponents.sort_unstable();
        let mut quotient = Quotient {
            exponents,
            n,
            len: 1,
        };
        let mut halving = Self {
            start: quotient.clone(),
            radices: Vec::new(),
            limbs,
            terms: 1,
            cost: 0.0,
        };
        let pass = |len: u64| PASS_COST + len as f64 * Wide::addition_cost(limbs);
        while let Some(radix) = quotient.best_radix() {
            let passes = if radix == 2 { 1.0 } else { 2.0 };
            let longest = quotient.longest(radix);
            halving.cost += passes
                * quotient
                    .multiplications(radix)
                    .map(|(len, _)| pass(len))
                    .sum::<f64>();
            halving.cost += pass(longest);
            halving.terms = halving.terms.max(longest);
            halving.radices.push(radix);
            quotient.divide(radix);
        }
        if !quotient.exponents.is_empty() {
            halving.cost += quotient
                .exponents
                .iter()
                .map(|exponent| pass(quotient.reach() + 1 - exponent))
                .sum::<f64>();
            halving.terms = halving.terms.max(quotient.reach() + 1);
        }
        // Fresh memory costs about two passes to fault in.
        halving.cost += 2.0 * pass(halving.terms);
        halving
    }

    /// Enters a race, if its table fits.
    pub(super) fn enter(
        context: &Context,
        race: &mut Race<Solution>,
        generators: &[u64],
        n: Int,
        limbs: usize,
    ) {
        race.enter(Route::Halving, || {
            let halving = Self::new(generators, n, limbs);
            let fits = context.budget().fits(halving.bytes());
            fits.then_some(Predictable(halving.cost, move |context: &Context| {
                halving.count(context)
            }))
        });
    }

    pub(super) fn bytes(&self) -> f64 {
        self.terms as f64 * self.limbs as f64 * 8.0
    }

    pub(super) fn count(&self, context: &Context) -> Result<BigUint> {
        let mut numerator = Wide::zeroed(
            context,
            self.terms.into(),
            self.limbs,
            "the table for this count",
        )?;
        numerator.add_small(0, 1);
        let mut quotient = self.start.clone();
        for &radix in &self.radices {
            for (len, exponent) in quotient.multiplications(radix) {
                if radix == 2 {
                    numerator.multiply(context, len as usize, Factor::OnePlus, exponent)?;
                } else {
                    numerator.multiply(
                        context,
                        len as usize,
                        Factor::OneMinus,
                        exponent.saturating_mul(radix),
                    )?;
                    numerator.multiply(context, len as usize, Factor::Geometric, exponent)?;
                }
            }
            let first = quotient.remainder(radix) as usize;
            numerator.keep_every(
                context,
                quotient.longest(radix) as usize,
                first,
                radix as usize,
            )?;
            quotient.divide(radix);
        }
        for &exponent in &quotient.exponents {
            numerator.multiply(
                context,
                quotient.reach() as usize + 1,
                Factor::Geometric,
                exponent,
            )?;
        }
        Ok(if quotient.reach() < self.terms {
            numerator.get(quotient.reach() as usize)
        } else {
            BigUint::ZERO
        })
    }
}
