//! The number of factorizations, the first of them, and the counting function as a whole.

use super::generated::BigSemigroup;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::gcd::gcd;
use crate::knapsack::{self, Route};
use crate::lattice::{Int, Vector};
use crate::semigroup::choice::Question;
use crate::words;
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;

/// The number of factorizations of every n ≥ 0, as one polynomial in n for each residue class.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quasipolynomial {
    /// The least common multiple of the generators as given.
    pub period: u64,
    /// For each residue modulo the period, as many coefficients as generators, the constant first.
    pub coefficients: Vec<Vec<Ratio<BigInt>>>,
}

/// The polynomial through some values at `first`, `first + step` and so on, constant first.
///
/// Newton's form is Σ Δʲ·(n − x₀)…(n − xⱼ₋₁)/(j!·stepʲ). Horner's rule expands it over the common
/// denominator.
fn interpolate(
    context: &Context,
    mut values: Vector,
    first: u64,
    step: u64,
) -> Result<Vec<Ratio<BigInt>>> {
    let len = values.len();
    for order in 1..len {
        context.poll()?;
        for at in (order..len).rev() {
            values[at] = &values[at] - &values[at - 1];
        }
    }
    let mut numerators = vec![Int::ZERO; len];
    let mut denominator = Int::ONE;
    for (order, difference) in values.iter().enumerate().rev() {
        context.poll()?;
        let root = Int::from(first + order as u64 * step);
        for power in (0..len).rev() {
            let lower = power.checked_sub(1).map_or_else(
                || difference * &denominator,
                |lower| numerators[lower].clone(),
            );
            numerators[power] = lower - &(&numerators[power] * &root);
        }
        denominator = denominator * &(order as u64 * step).max(1).into();
    }
    let in_lowest_terms = |numerator: &Int| {
        let common = Int::gcd(context, &[numerator.abs(), denominator.clone()])?;
        Ok(Ratio::new_raw(
            numerator.div_floor(&common).into(),
            denominator.div_floor(&common).into(),
        ))
    };
    numerators.iter().map(in_lowest_terms).collect()
}

impl BigSemigroup {
    /// The number of factorizations of n over the generators as given, found without listing them.
    pub fn count(&self, context: &Context, n: &BigInt) -> Result<BigUint> {
        self.count_by(context, n, None)
    }

    /// [`count`](Self::count), by one route where the numbers are past 2⁶³.
    #[doc(hidden)]
    pub fn count_by(&self, context: &Context, n: &BigInt, route: Option<Route>) -> Result<BigUint> {
        let n = Int::from(n);
        if let (Some(semigroup), Some(n)) = (self.small(), n.word()) {
            return semigroup.count(context, n);
        }
        knapsack::count_large(context, &self.typed().generators, &n, route, self.cones())
    }

    /// The first factorization of the element n, in descending lexicographic order.
    ///
    /// ```
    /// use numsg::{BigInt, BigSemigroup, Context, Semigroup};
    ///
    /// let s = BigSemigroup::from(Semigroup::new([6, 9, 20])?);
    /// assert_eq!(s.first_factorization(&Context::new(), &49.into())?, [0, 1, 2].map(BigInt::from));
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn first_factorization(&self, context: &Context, n: &BigInt) -> Result<Vec<BigInt>> {
        let typed = self.typed();
        let generators = &typed.rival.monoid.generators;
        let reduced = Int::from(n).div_floor(&typed.unit);
        if &reduced * &typed.unit != n.into() || reduced.sign() < 0 {
            return Err(self.not_an_element(n));
        }
        // Each test of membership is taken to cost a little of the Apéry table.
        let least = generators.iter().min().expect("there is a generator");
        let tests = generators.iter().map(Int::bits).sum::<u64>() as f64;
        let row = typed.rival.choose(
            context,
            (Question::Row, tests * (100.0 + least.log2().exp2() / 4.0)),
            |monoid, effort| monoid.greatest_row(effort, &reduced),
            || self.greatest_row_by_membership(context, reduced.clone()),
        )?;
        let row = row.ok_or_else(|| self.not_an_element(n))?;
        Ok(row.into_iter().map(BigInt::from).collect())
    }

    /// Takes each generator in turn, as often as leaves an element.
    fn greatest_row_by_membership(&self, context: &Context, mut n: Int) -> Result<Option<Vector>> {
        let reduced = self.reduced(context)?;
        if !reduced.contains(context, &n)? {
            return Ok(None);
        }
        let minimal = reduced.generators();
        // By Schur's bound, every number from here on is an element.
        let certain = &minimal[0] * &minimal[minimal.len() - 1];
        let mut row = Vector::new();
        for generator in &self.typed().rival.monoid.generators {
            let mut times = (&n - &certain).div_floor(generator).max(Int::ZERO);
            let mut too_many = n.div_floor(generator) + &Int::ONE;
            while &times + &Int::ONE < too_many {
                context.poll()?;
                let middle = (&times + &too_many).div_floor(&Int::Small(2));
                if reduced.contains(context, &(&n - &(&middle * generator)))? {
                    times = middle;
                } else {
                    too_many = middle;
                }
            }
            n = n - &(&times * generator);
            row.push(times);
        }
        Ok(Some(row))
    }

    /// The least common multiple of the generators, or an error if no table could be that long.
    fn period(&self, context: &Context) -> Result<u64> {
        /// Past so many bits, the rest of the generators are not looked at.
        const MOST_BITS: u64 = 10_000;
        let mut period = BigInt::from(1);
        let mut generators = self.typed().generators.iter();
        while period.bits() < MOST_BITS
            && let Some(generator) = generators.next()
        {
            context.poll()?;
            let generator = generator.to_big();
            period = &period / gcd(context, &period, &generator)? * &*generator;
        }
        u64::try_from(&period).map_err(|_| {
            Error::TooLarge(format!(
                "the period of this quasipolynomial is {}{}, which is too long to list; count(n) \
                 gives its value at any n",
                if generators.len() > 0 {
                    "at least "
                } else {
                    ""
                },
                words::number(&period)
            ))
        })
    }

    /// The counting function. In each class it is a polynomial of degree below the number d of
    /// generators (Bell, "Interpolated denumerants and Lambert series", 1943), so the first d
    /// counts there settle it.
    pub fn quasipolynomial(&self, context: &Context) -> Result<Quasipolynomial> {
        /// The residues that one thread takes at a time.
        const SHARE: usize = 1 << 10;
        let period = self.period(context)?;
        let generators = &self.typed().generators;
        let d = generators.len();
        let digits = d as f64 * (period as f64 * d as f64).log2() / 8.0;
        let _lease = context.budget().lease(
            period as f64 * d as f64 * (200.0 + 3.0 * digits),
            format_args!("a quasipolynomial of period {period}"),
        )?;
        let task = context.task("finding the quasipolynomial", Some(period as f64));
        let mut counts = vec![Int::ZERO; period as usize * d];
        counts[0] = Int::ONE;
        for generator in generators
            .iter()
            .map(|generator| generator.saturated() as usize)
        {
            for n in generator..counts.len() {
                context.poll()?;
                counts[n] = &counts[n] + &counts[n - generator];
            }
        }
        let shares = context.map((0..period).step_by(SHARE).collect(), |first: u64| {
            let polynomial = |residue: u64| {
                context.poll()?;
                task.advance(1);
                let values = counts[residue as usize..].iter().step_by(period as usize);
                interpolate(context, values.cloned().collect(), residue, period)
            };
            (first..period)
                .take(SHARE)
                .map(polynomial)
                .collect::<Result<Vec<_>>>()
        })?;
        Ok(Quasipolynomial {
            period,
            coefficients: shares.into_iter().flatten().collect(),
        })
    }
}
