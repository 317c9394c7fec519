//! The tangent cone: the graded ring of the powers of the maximal ideal M.
//!
//! Climb a residue class from its Apéry element in steps of the multiplicity m. The order rises by
//! 1 at each step, but for a few jumps, one for each time that k·M − k·m gains a member in the
//! class. The elements below the last jump are the torsion.

use super::orders::{AperyLengths, Side};
use super::powers::Powers;
use super::table::residue;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::{Conditions, Query};
use crate::knapsack::factorable;
use crate::semigroup::{Apery, Classes, Semigroup};
use num_bigint::BigUint;
use std::collections::BinaryHeap;

/// What the tangent cone of a semigroup is like. An element's order is its greatest length, and m
/// is the multiplicity.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct TangentCone {
    /// The elements s for which some s + km has an order above that of s plus k, ascending.
    pub torsion: Vec<i128>,
    /// The least k for which each of those, plus any element of order k, has such an order.
    pub buchsbaum_number: u64,
    /// Whether that is 0.
    pub cohen_macaulay: bool,
    /// Whether that is at most 1.
    pub buchsbaum: bool,
    /// Whether it is Cohen–Macaulay, and the semigroup symmetric and M-pure.
    pub gorenstein: bool,
    /// Whether it is Cohen–Macaulay, and the semigroup γ-rectangular.
    pub complete_intersection: bool,
}

/// The order of every element.
struct Orders<'a> {
    apery: &'a Apery,
    lengths: AperyLengths<'a>,
    /// Each jump above an Apéry element, as its class and the steps up to it, ascending.
    jumps: Vec<(usize, u64)>,
}

impl<'a> Orders<'a> {
    fn new(context: &Context, semigroup: &'a Semigroup) -> Result<Self> {
        let lengths = AperyLengths::new(context, semigroup)?;
        let apery = semigroup.core(context)?.apery(context)?;
        let m = apery.multiplicity() as i128;
        let mut powers = Powers::new(context, &semigroup.maximal_ideal(context)?)?;
        let _task = context.task("finding the orders", None);
        let mut jumps = Vec::new();
        while powers.advance(context)? {
            for &class in &powers.changed {
                let element = powers.table.least[class] + i128::from(powers.exponent) * m;
                if element > apery.least(class) {
                    let steps = (element - apery.least(class)) / m;
                    context.push(&mut jumps, (class, steps as u64), "the jumps of the orders")?;
                }
            }
        }
        context.sort(&mut jumps)?;
        Ok(Self {
            apery,
            lengths,
            jumps,
        })
    }

    /// The jumps in the class of n.
    fn jumps_like(&self, n: i128) -> &[(usize, u64)] {
        let class = residue(n, self.apery.multiplicity());
        let later = &self.jumps[self.jumps.partition_point(|jump| jump.0 < class)..];
        &later[..later.partition_point(|jump| jump.0 == class)]
    }

    /// The order of n, if it is an element.
    fn of(&self, n: i128) -> Option<i128> {
        let least = self.apery.least_like(n);
        let steps = (n >= least).then(|| (n - least) / self.apery.multiplicity() as i128)?;
        let jumps = self
            .jumps_like(n)
            .partition_point(|jump| i128::from(jump.1) <= steps);
        Some(i128::from(self.lengths.order(least)?) + steps + jumps as i128)
    }

    fn torsion(&self, context: &Context) -> Result<Vec<i128>> {
        let m = self.apery.multiplicity() as i128;
        self.apery.union_of(context, "torsion elements", |least| {
            least
                ..least
                    + m * self
                        .jumps_like(least)
                        .last()
                        .map_or(0, |jump| jump.1.into())
        })
    }

    /// Whether some longest factorization of the element n uses the generator g.
    fn is_step(&self, n: i128, g: u64) -> bool {
        self.of(n - i128::from(g)).map(|order| order + 1) == self.of(n)
    }
}

fn too_many() -> Error {
    Error::TooLarge(
        "the number of longest factorizations is too large: the limit is 2^128 - 1".into(),
    )
}

/// The most longest factorizations that a torsion element has.
fn most_in_torsion(context: &Context, semigroup: &Semigroup) -> Result<u128> {
    let orders = Orders::new(context, semigroup)?;
    let generators = &semigroup.core(context)?.generators;
    // The torsion, and all that is left of it when part of a longest factorization is taken away.
    // Each has its order.
    const WHAT: &str = "the longest factorizations";
    let mut waiting = BinaryHeap::from(orders.torsion(context)?);
    let mut elements: Vec<(i128, i128)> = Vec::new();
    while let Some(n) = waiting.pop() {
        context.poll()?;
        if elements.last().is_some_and(|&(last, _)| last == n) {
            continue;
        }
        let order = orders.of(n).expect("only elements wait");
        context.push(&mut elements, (n, order), WHAT)?;
        context.budget().check(waiting.len() as f64 * 32.0, WHAT)?;
        let rests = generators.iter().map(|&g| n - i128::from(g));
        waiting.extend(rests.filter(|&rest| orders.of(rest) == Some(order - 1)));
    }
    elements.reverse();
    let ones = elements.iter().map(|&(n, _)| u128::from(n == 0));
    let mut counts = context.collect(elements.len() as u128, WHAT, ones)?;
    for &g in generators {
        let mut from = 0;
        for (to, &(n, order)) in elements.iter().enumerate() {
            context.poll()?;
            let rest = n - i128::from(g);
            while elements[from].0 < rest {
                from += 1;
            }
            if elements[from] == (rest, order - 1) {
                counts[to] = counts[to].checked_add(counts[from]).ok_or_else(too_many)?;
            }
        }
    }
    Ok(counts.into_iter().max().unwrap_or(0))
}

/// The most longest factorizations that an element outside the torsion has. High up in its class,
/// they are the ways to make an Apéry element of the blow-up from the generators less m (Bryant and
/// Hamblin, "The maximal denumerant of a numerical semigroup", 2013).
fn most_in_blow_up(context: &Context, semigroup: &Semigroup) -> Result<u128> {
    let generators = &semigroup.core(context)?.generators;
    let least = semigroup
        .blow_up(context)?
        .apery(context, generators[0].into())?;
    let m = least.len();
    let mut ascending = least.clone();
    context.sort(&mut ascending)?;
    let ones = (0..m).map(|class| u128::from(class == 0));
    let mut counts = context.collect(m as u128, "a count for each residue", ones)?;
    for step in generators[1..]
        .iter()
        .map(|g| i128::from(g - generators[0]))
    {
        for &w in &ascending {
            context.poll()?;
            let [from, to] = [w - step, w].map(|n| residue(n, m));
            if least[from] == w - step {
                counts[to] = counts[to].checked_add(counts[from]).ok_or_else(too_many)?;
            }
        }
    }
    Ok(counts.into_iter().max().unwrap_or(1))
}

impl Semigroup {
    /// What its tangent cone is like.
    pub fn tangent_cone(&self, context: &Context) -> Result<TangentCone> {
        let orders = Orders::new(context, self)?;
        let generators = &self.core(context)?.generators;
        let torsion = orders.torsion(context)?;
        // The longest chain from each in which a step adds a generator and 1 to the order. Such a
        // step stays in the torsion.
        let mut chains = vec![0u64; torsion.len()];
        for (index, &s) in torsion.iter().enumerate().rev() {
            context.poll()?;
            let steps = generators
                .iter()
                .filter(|&&g| orders.is_step(s + i128::from(g), g));
            let next = steps.filter_map(|&g| torsion.binary_search(&(s + i128::from(g))).ok());
            chains[index] = 1 + next.map(|at| chains[at]).max().unwrap_or(0);
        }
        let buchsbaum_number = chains.into_iter().max().unwrap_or(0);
        let cohen_macaulay = torsion.is_empty();
        Ok(TangentCone {
            torsion,
            buchsbaum_number,
            cohen_macaulay,
            buchsbaum: buchsbaum_number <= 1,
            gorenstein: cohen_macaulay
                && self.is_symmetric(context)?
                && orders.lengths.is_pure(context, true)?,
            complete_intersection: cohen_macaulay && orders.lengths.is_rectangular(Side::Gamma),
        })
    }

    /// How many factorizations of the element n have the greatest length.
    pub fn max_denumerant_at(&self, context: &Context, n: i128) -> Result<BigUint> {
        let length = self.max_length(context, n)?;
        let generators = &self.core(context)?.generators;
        if generators.len() <= 2 {
            return Ok(1u8.into());
        }
        // They raise at most so many copies of m to other generators.
        let surplus = n / i128::from(self.unit()) - length * i128::from(generators[0]);
        let surplus = factorable(surplus)?.into();
        let differences = Self::new(generators[1..].iter().map(|g| g - generators[0]))?;
        let conditions = Conditions {
            length: Some(0..=u64::try_from(length).unwrap_or(u64::MAX)),
            ..Conditions::default()
        };
        Query::of(&differences.into(), surplus..=surplus, &conditions)?.count(context, None)
    }

    /// The most factorizations of the greatest length that any element has.
    pub fn max_denumerant(&self, context: &Context) -> Result<BigUint> {
        if self.numerical(context)?.generators.len() <= 2 {
            return Ok(1u8.into());
        }
        Ok(most_in_blow_up(context, self)?
            .max(most_in_torsion(context, self)?)
            .into())
    }
}
