//! Power series that come from the sum of x^s over all elements s. That sum is A(x)/(1 − x^m),
//! where A is the sum over the Apéry set.

use super::generated::Semigroup;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::Int;
use num_bigint::BigInt;

/// The first number of terms that the test for a cyclotomic semigroup tries.
const FIRST_TERMS: u64 = 256;

impl Semigroup {
    /// The coefficients of N(x)/A(x) up to the degree `last`. `numerator` gives the coefficient of
    /// N at 0 and at each Apéry element, where alone it may have one. They end early at one that
    /// `is_last`.
    fn over_apery(
        &self,
        context: &Context,
        last: i128,
        numerator: impl Fn(usize) -> i64,
        is_last: impl Fn(&Int) -> bool,
    ) -> Result<Vec<Int>> {
        let what = format!("a series of {last} terms");
        let mut terms: Vec<Int> = context.vec(last as u128 + 1, &what)?;
        let apery = self.numerical(context)?.apery(context)?;
        let degrees = apery.elements().filter(|&w| w > 0 && w <= last);
        let mut degrees: Vec<usize> = degrees.map(|w| w as usize).collect();
        context.sort(&mut degrees)?;
        let task = context.task("expanding a series", Some(last as f64));
        let mut bytes = 0.0;
        for n in 0..=last as usize {
            context.poll()?;
            let reached = &degrees[..degrees.partition_point(|&w| w <= n)];
            let own = if n == 0 || reached.last() == Some(&n) {
                numerator(n)
            } else {
                0
            };
            let term = &Int::from(own) - &reached.iter().map(|w| &terms[n - w]).sum::<Int>();
            bytes += term.bytes();
            context.budget().check(bytes, &what)?;
            task.advance(1);
            terms.push(term);
            if is_last(&terms[n]) {
                break;
            }
        }
        Ok(terms)
    }

    /// The Möbius function: μ(0) is 1, and μ sums to 0 over the divisors of each positive element.
    /// It is 0 outside the semigroup.
    pub fn moebius(&self, context: &Context, n: i128) -> Result<BigInt> {
        if !self.numerical(context)?.contains(context, n)? {
            return Ok(BigInt::ZERO);
        }
        // Its series is the reciprocal, (1 − x^m)/A(x).
        let terms = self.over_apery(context, n, |degree| (degree == 0).into(), |_| false)?;
        let earlier = usize::try_from(n - i128::from(self.multiplicity())).ok();
        Ok((&terms[n as usize] - earlier.map_or(&Int::ZERO, |at| &terms[at])).into())
    }

    /// The coefficients of −x·A′/A, which are the power sums of the reciprocals of A's roots.
    fn power_sums(
        &self,
        context: &Context,
        last: u64,
        is_last: impl Fn(&Int) -> bool,
    ) -> Result<Vec<Int>> {
        self.over_apery(context, last.into(), |degree| -(degree as i64), is_last)
    }

    /// The e₁, e₂, … with which its polynomial is ∏(1 − xⁱ)^eᵢ. The first `count` are given.
    pub fn cyclotomic_exponents(&self, context: &Context, count: u64) -> Result<Vec<BigInt>> {
        let sums = self.power_sums(context, count, |_| false)?;
        let mut exponents = exponents(context, sums)?;
        // The polynomial is A(x)·(1 − x)/(1 − x^m).
        for (degree, more) in [(1, 1i64), (self.multiplicity(), -1)] {
            if degree <= count {
                exponents[degree as usize] = &exponents[degree as usize] + &more.into();
            }
        }
        Ok(exponents.into_iter().skip(1).map(BigInt::from).collect())
    }

    /// Whether its polynomial is a product of cyclotomic polynomials. So is A then, and conversely.
    ///
    /// Complete intersections are cyclotomic, and cyclotomic semigroups are symmetric (Ciolan,
    /// García-Sánchez and Moree, "Cyclotomic numerical semigroups", 2016). Between the two, more
    /// and more exponents are found. If A is no such product, it has a root off the unit circle, by
    /// Kronecker's theorem, and some power sum passes its degree. If it is one, the exponents end,
    /// and a product that agrees with A past the degrees of both is A.
    pub(crate) fn has_cyclotomic_apery_set(&self, context: &Context) -> Result<bool> {
        let degree = Int::from(self.frobenius(context)? + i128::from(self.multiplicity()));
        let is_too_large = |sum: &Int| sum.abs() > degree;
        let mut count = FIRST_TERMS;
        loop {
            let sums = self.power_sums(context, count, is_too_large)?;
            if sums.last().is_some_and(is_too_large) {
                return Ok(false);
            }
            let exponents = exponents(context, sums)?;
            let factors = (0u64..).zip(exponents).map(|(i, e)| &e.abs() * &i.into());
            if &factors.sum::<Int>() + &degree < count.into() {
                return Ok(true);
            }
            count *= 2;
        }
    }
}

/// The eᵢ of ∏(1 − xⁱ)^eᵢ, whose k-th power sum is that of i·eᵢ over the divisors i of k.
fn exponents(context: &Context, mut sums: Vec<Int>) -> Result<Vec<Int>> {
    for i in 1..sums.len() {
        let own = sums[i].clone();
        for multiple in sums.iter_mut().step_by(i).skip(2) {
            context.poll()?;
            *multiple = &*multiple - &own;
        }
        sums[i] = own.div_floor(&(i as u64).into());
    }
    Ok(sums)
}
