//! Where the delta sets of the elements turn periodic.

use super::differences::Differences;
use super::lengths::Lengths;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::HashMap;

/// Δ(x + period) = Δ(x) for all x from `start` on, where a gap has the empty set. The period is the
/// least that serves, and the start the least for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Periodicity {
    pub period: i128,
    pub start: i128,
}

impl Semigroup {
    /// The bound N of García-García, Moreno-Frías and Vigneron-Tenorio ("Computation of Delta sets
    /// of numerical monoids", 2015). For one or two generators it is their product.
    pub fn delta_bound(&self, context: &Context) -> Result<BigInt> {
        let generators = &self.numerical(context)?.generators;
        let &[first, ref inner @ .., last] = &generators[..] else {
            return Ok(1.into());
        };
        let (Some(&second), Some(&penultimate)) = (inner.first(), inner.last()) else {
            return Ok(BigInt::from(first) * last);
        };
        let unit = Differences::new(generators).unit;
        let width = last - first;
        let bound = |a: u64, end: u64, neighbour: u64| {
            let times = BigInt::from(inner.len()) * (width / width.gcd(&(a - first)));
            let above = (BigInt::from(end) * unit + times * a.abs_diff(end)) * neighbour;
            above.div_ceil(&neighbour.abs_diff(end).into())
        };
        let bounds = inner
            .iter()
            .flat_map(|&a| [bound(a, first, second), bound(a, last, penultimate)]);
        Ok(bounds.max().expect("there is an inner generator"))
    }

    /// The least period of the delta sets, and where it starts.
    ///
    /// With three or more generators, the lcm of the least and the greatest is a period for the
    /// elements from [`delta_bound`](Self::delta_bound) on, by the paper named there.
    pub fn delta_periodicity(&self, context: &Context) -> Result<Periodicity> {
        let core = self.numerical(context)?;
        let conductor = self.conductor(context)?;
        let [first, last] = [core.multiplicity(), core.greatest()].map(i128::from);
        if core.generators.len() <= 2 {
            // Only the sums of ab and an element have two lengths.
            let start = if first == 1 {
                0
            } else {
                first * last + conductor
            };
            return Ok(Periodicity { period: 1, start });
        }
        let lcm = first.lcm(&last);
        let top = self.delta_bound(context)?.max(conductor.into()) + lcm;
        let what = format!("the delta sets of the elements up to {top}");
        context
            .budget()
            .check(top.to_f64().unwrap_or(f64::INFINITY) * 4.0, &what)?;
        let top = top.to_i128().expect("the budget bounds it");

        let lengths = Lengths::new(context, &core.generators, top, top as usize)?;
        let task = context.task("finding delta sets", Some(top as f64));
        let mut names: HashMap<Vec<i128>, u32> = HashMap::new();
        let mut sets: Vec<u32> = context.vec(top as u128, what)?;
        for n in 0..top {
            context.poll()?;
            let is_element = core.contains(context, n)?;
            let deltas = if is_element {
                lengths.of(n)?.deltas()
            } else {
                Vec::new()
            };
            let fresh = names.len() as u32;
            sets.push(*names.entry(deltas).or_insert(fresh));
            task.advance(1);
        }
        let cycle = &sets[sets.len() - lcm as usize..];
        let repeats =
            |&p: &usize| cycle.len().is_multiple_of(p) && cycle[p..] == cycle[..cycle.len() - p];
        let period = (1..cycle.len()).find(repeats).unwrap_or(cycle.len());
        let last_change = sets.iter().zip(&sets[period..]).rposition(|(a, b)| a != b);
        Ok(Periodicity {
            period: period as i128,
            start: last_change.map_or(0, |n| n as i128 + 1),
        })
    }
}
