//! A count under conditions as a signed sum of plain counts, which serves however large n is.
//!
//! - A bound is met by inclusion and exclusion: all rows, less those with `most` + 1 copies set
//!   aside.
//! - The values up to n are the value n with one more generator, 1. A range is a difference of two
//!   such.
//! - The lengths up to l are the length l with one more generator, 0. A range is a difference
//!   again.
//! - One length l is the coefficient of yˡ in ∏ 1/(1 − y·t^gᵢ). Partial fractions in y make that Σᵢ
//!   t^(l·gᵢ) ∏ⱼ 1/(1 − t^(gⱼ − gᵢ)), a plain count over the differences for each i. A generator
//!   that is given several times is a pole of higher order, and has more terms.

use super::cones::KeptCones;
use super::plain::{count_cost, plain_race};
use super::race::{Attempt, Goal, Headway, Outlook, Race};
use super::solution::Solution;
use super::system::{Interval, System};
use crate::context::Context;
use crate::error::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::binomial;
use num_traits::{One, Zero};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most terms of the inclusion and exclusion, and the most generators in all the partial
/// fractions together.
const MOST_TERMS: usize = 1 << 20;
/// Nanoseconds to make one of either.
const TERM_COST: f64 = 100.0;
/// Nanoseconds to set up a plain count.
const COUNT_COST: f64 = 1000.0;
/// The plain counts that the time of all is estimated from.
const SAMPLE: usize = 8;
/// Terms often cancel or coincide, so finding them is worth a fifth of the favourite's time.
const PATIENCE: f64 = 5.0;

fn too_many_terms() -> Error {
    Error::TooLarge("these conditions are too many to count by inclusion and exclusion".into())
}

/// `weight` · C(l + `order` − 1, l) · t^(l·`generator` + `shift`) / ∏(1 − t^difference), for the
/// length l.
#[derive(Clone)]
struct PartialFraction {
    generator: u64,
    order: u64,
    weight: BigInt,
    shift: u128,
    differences: Vec<u64>,
}

/// The partial fractions for some generators, of which one may be 0.
///
/// Near the pole of gᵢ, put w = 1 − y·t^gᵢ. A generator that is δ greater and given m times
/// contributes Σₖ C(m + k − 1, k)·(−w·t^δ)ᵏ / (1 − t^δ)^(m + k). One that is δ less contributes the
/// same with wᵏ·(−t^δ)ᵐ above. Each power of w lowers the order of the pole.
fn partial_fractions(
    context: &Context,
    generators: impl Iterator<Item = u64>,
) -> Result<Vec<PartialFraction>> {
    let mut times: BTreeMap<u64, u64> = BTreeMap::new();
    generators.for_each(|generator| *times.entry(generator).or_default() += 1);
    let mut all: Vec<PartialFraction> = Vec::new();
    let mut size = 0;
    for (&generator, &order) in &times {
        let mut fractions = vec![PartialFraction {
            generator,
            order,
            weight: BigInt::one(),
            shift: 0,
            differences: Vec::new(),
        }];
        for (&other, &m) in times.iter().filter(|&(&other, _)| other != generator) {
            context.poll()?;
            let difference = other.abs_diff(generator);
            let mut extend = |mut fraction: PartialFraction, k: u64| {
                let negated = if other > generator { k } else { m };
                fraction.order -= k;
                fraction.weight *= binomial(BigInt::from(m + k - 1), k.into())
                    * if negated % 2 == 0 { 1 } else { -1 };
                fraction.shift += u128::from(difference) * u128::from(negated);
                fraction
                    .differences
                    .extend(std::iter::repeat_n(difference, (m + k) as usize));
                size += if k == 0 {
                    m as usize
                } else {
                    fraction.differences.len()
                };
                if size > MOST_TERMS {
                    Err(too_many_terms())
                } else {
                    Ok(fraction)
                }
            };
            for fraction in std::mem::take(&mut fractions) {
                for k in 1..fraction.order {
                    fractions.push(extend(fraction.clone(), k)?);
                }
                fractions.push(extend(fraction, 0)?);
            }
        }
        all.append(&mut fractions);
    }
    Ok(all)
}

/// `weight` times the number of ways to make one of `values` from some generators.
struct Summand {
    weight: BigInt,
    generators: Vec<u64>,
    values: Interval,
}

impl Summand {
    /// The same as plain counts, each with its weight: one for each value, or two with a generator
    /// 1.
    fn plain(self, context: &Context) -> Vec<(BigInt, Vec<u64>, u64)> {
        /// Past this many values, their counts are never the quicker way.
        const MOST_SINGLE: u64 = 1 << 12;
        let Self {
            weight,
            generators,
            values,
        } = self;
        let with_one = [&generators[..], &[1]].concat();
        let cost = |generators: &[u64]| COUNT_COST + count_cost(context, generators, values.high);
        let singly = || (values.slack() + 1) as f64 * cost(&generators) < 2.0 * cost(&with_one);
        if values.slack() == 0 || (values.slack() < MOST_SINGLE && singly()) {
            return (values.low..=values.high)
                .map(|n| (weight.clone(), generators.clone(), n))
                .collect();
        }
        let below = values
            .low
            .checked_sub(1)
            .map(|n| (-&weight, with_one.clone(), n));
        below
            .into_iter()
            .chain([(weight, with_one, values.high)])
            .collect()
    }
}

pub(super) struct SignedSum {
    system: Arc<System>,
    /// The levels whose bounds are not yet in `terms`.
    bounds: Vec<usize>,
    /// For each value and length that the inclusion and exclusion sets aside, how often it counts.
    terms: BTreeMap<(u64, u64), BigInt>,
    fractions: Vec<PartialFraction>,
    /// The expected nanoseconds for each term, once all are known.
    term_cost: Option<f64>,
    /// What is left of the current term, and the plain count that is under way with its weight.
    pending: Vec<(BigInt, Vec<u64>, u64)>,
    pending_share: f64,
    current: Option<(BigInt, Race<Solution>)>,
    total: BigInt,
}

impl SignedSum {
    pub(super) fn new(system: &Arc<System>) -> Self {
        Self {
            system: system.clone(),
            bounds: (0..system.dimension())
                .filter(|&level| system.binds(level))
                .collect(),
            terms: BTreeMap::from([((0, 0), BigInt::one())]),
            fractions: Vec::new(),
            term_cost: None,
            pending: Vec::new(),
            pending_share: 0.0,
            current: None,
            total: BigInt::zero(),
        }
    }

    fn exclude(&mut self, context: &Context, level: usize) -> Result<()> {
        let system = &self.system;
        let parts = system.most[level] + 1;
        let longest = system.lengths.map_or(0, |lengths| lengths.high);
        context.budget().check(
            self.terms.len() as f64 * 300.0,
            "counting by inclusion and exclusion",
        )?;
        for ((value, length), weight) in self.terms.clone() {
            context.poll()?;
            let value = value + parts * system.generators[level];
            let length = if system.lengths.is_some() {
                length + parts
            } else {
                0
            };
            if value <= system.values.high && length <= longest {
                *self.terms.entry((value, length)).or_default() -= weight;
            }
        }
        self.terms.retain(|_, weight| !weight.is_zero());
        if self.terms.len() > MOST_TERMS {
            Err(too_many_terms())
        } else {
            Ok(())
        }
    }

    /// The rows with no bounds that are left once a value and a length are set aside.
    fn summands(&self, (value, length): (u64, u64), weight: &BigInt) -> Vec<Summand> {
        let system = &self.system;
        let values = system
            .values
            .lowered(value.into())
            .expect("no term passes the greatest value");
        let Some(lengths) = system.lengths else {
            return vec![Summand {
                weight: weight.clone(),
                generators: system.generators.clone(),
                values,
            }];
        };
        let too_short = lengths
            .low
            .checked_sub(length + 1)
            .filter(|_| lengths.slack() > 0);
        let ends = [(weight.clone(), lengths.high - length)]
            .into_iter()
            .chain(too_short.map(|length| (-weight, length)));
        let summand = |weight: &BigInt, length: u64, fraction: &PartialFraction| {
            let values = values
                .lowered(u128::from(length) * u128::from(fraction.generator) + fraction.shift)?;
            let ways = binomial(
                BigInt::from(length) + fraction.order - 1,
                (fraction.order - 1).into(),
            );
            Some(Summand {
                weight: weight * ways * &fraction.weight,
                generators: fraction.differences.clone(),
                values,
            })
        };
        ends.flat_map(|(weight, length)| {
            self.fractions
                .iter()
                .filter_map(move |fraction| summand(&weight, length, fraction))
        })
        .collect()
    }

    /// Finds the partial fractions, and estimates a term from a few of the counts of the first.
    fn estimate(&mut self, context: &Context) -> Result<()> {
        if let Some(lengths) = self.system.lengths {
            let unused = (lengths.slack() > 0).then_some(0);
            self.fractions = partial_fractions(
                context,
                self.system.generators.iter().copied().chain(unused),
            )?;
        }
        let summands = self.summands((0, 0), &BigInt::one());
        let stride = summands.len().div_ceil(SAMPLE).max(1);
        let mut cost = 0.0;
        for summand in summands.into_iter().step_by(stride) {
            let plain = summand.plain(context);
            let (_, generators, n) = &plain[plain.len() - 1];
            cost +=
                (plain.len() * stride) as f64 * (COUNT_COST + count_cost(context, generators, *n));
        }
        self.term_cost = Some(cost + TERM_COST);
        Ok(())
    }

    /// The nanoseconds of the next step towards knowing the terms.
    fn preparation(&self) -> f64 {
        let d = self.system.dimension() as f64;
        match self.system.lengths {
            _ if !self.bounds.is_empty() => self.terms.len() as f64 * TERM_COST * 3.0,
            Some(_) => (d * d + SAMPLE as f64 * 10.0 * d) * TERM_COST,
            None => 10.0 * d * TERM_COST,
        }
    }
}

impl Attempt for SignedSum {
    type Found = BigUint;

    fn outlook(&self) -> Outlook {
        match self.term_cost {
            Some(cost) => Outlook::sure(
                cost * (self.terms.len() as f64 + self.pending.len() as f64 * self.pending_share),
            ),
            None => Outlook {
                expected: f64::INFINITY,
                doubt: 1.0,
                next: self.preparation(),
                patience: PATIENCE,
            },
        }
    }

    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<BigUint>> {
        if self.term_cost.is_none() {
            let cost = self.preparation();
            match self.bounds.pop() {
                Some(level) => self.exclude(context, level)?,
                None => self.estimate(context)?,
            }
            return Ok(Headway::Spent(cost));
        }
        let mut spent = 0.0;
        while spent < allowance {
            if let Some((weight, race)) = &mut self.current {
                let before = race.spent;
                let count = race
                    .run_for(context, allowance - spent)?
                    .map(Solution::count);
                spent += race.spent - before;
                if let Some(count) = count {
                    self.total += &*weight * BigInt::from(count);
                    self.current = None;
                }
            } else if let Some((weight, generators, n)) = self.pending.pop() {
                let system = System::equation(&generators, n);
                self.current = system.map(|system| {
                    (
                        weight,
                        plain_race(
                            context,
                            &Arc::new(system),
                            Goal::Count,
                            None,
                            &KeptCones::default(),
                        ),
                    )
                });
                spent += COUNT_COST;
            } else if let Some((aside, weight)) = self.terms.pop_first() {
                self.pending = self
                    .summands(aside, &weight)
                    .into_iter()
                    .flat_map(|summand| summand.plain(context))
                    .collect();
                self.pending_share = (self.pending.len().max(1) as f64).recip();
                spent += TERM_COST;
            } else {
                let total = self.total.to_biguint().expect("the sum counts rows");
                return Ok(Headway::Done(spent, total));
            }
        }
        Ok(Headway::Spent(spent))
    }
}
