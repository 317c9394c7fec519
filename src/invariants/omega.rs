//! Omega-primality, from bullets.
//!
//! A bullet for n is a sum of generators that n divides, and that stops being so if any one is
//! removed. ω(n) is the greatest length of a bullet. Its value is n + w, where w lies in the Apéry
//! set of each generator that it uses (Barron, O'Neill and Pelayo, "On dynamic algorithms for
//! factorization invariants in numerical monoids", 2017). So the w are grouped by the generators
//! that they allow, and one table of longest lengths over those generators serves the group for
//! every n.

use super::extremal::Extremal;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{Estimate, MAX_ELEMENT, typical_frobenius};
use crate::lattice::{Effort, Monoid};
use crate::semigroup::{Core, Question, Semigroup};
use std::collections::HashMap;

/// The union of the Apéry sets of the generators, grouped by the generators whose sets hold each
/// element.
pub(super) struct Bullets(HashMap<Vec<u64>, Vec<i128>>);

impl Bullets {
    /// The nanoseconds to find them, and to measure them for some targets up to a top, as the
    /// lattice should weigh them.
    pub(super) fn cost(core: &Core, targets: usize, top: i128) -> f64 {
        if core.is_tiny() {
            return 0.0;
        }
        let d = core.generators.len() as f64;
        let members: f64 = core.generators.iter().map(|&g| g as f64).sum::<f64>() / d.sqrt();
        let reach = top as f64 + typical_frobenius(&core.generators);
        let table = Extremal::size(&core.generators, reach as i128, true) * (2.0 + d / 2.0);
        // The lattice lists bullets for each target, and at least as many as it has rows.
        let rows = Estimate::new(&core.generators, top.min(MAX_ELEMENT.into()) as u64).exactly();
        let handicap = (targets as f64 / d).max(1.0) * (1.0 + rows / 10.0);
        (members * (50.0 + 5.0 * targets as f64) + d.exp2().min(members) * table) / handicap
    }

    pub(super) fn new(context: &Context, core: &Core) -> Result<Self> {
        const WHAT: &str = "the Apéry sets of all the generators";
        context
            .budget()
            .check(core.greatest() as f64 * 32.0, WHAT)?;
        let apery = core.apery(context)?;
        let mut bytes = 0.0;
        let mut groups: HashMap<Vec<u64>, Vec<i128>> = HashMap::new();
        for least in apery.elements() {
            let mut w = least;
            let mut allowed = core.generators.clone();
            loop {
                context.poll()?;
                allowed.retain(|&g| !apery.contains(w - i128::from(g)));
                match groups.get_mut(&allowed) {
                    _ if allowed.is_empty() => break,
                    Some(group) => context.push(group, w, WHAT)?,
                    None => {
                        bytes += (allowed.len() * 8 + 160) as f64;
                        context.budget().check(bytes, WHAT)?;
                        groups.insert(allowed.clone(), vec![w]);
                    }
                }
                w += i128::from(core.multiplicity());
            }
        }
        Ok(Self(groups))
    }

    /// The greatest w.
    pub(super) fn top(&self) -> i128 {
        self.0.values().flatten().copied().max().unwrap_or(0)
    }

    /// For each target n, the greatest `score(w, length)` over the longest bullets of each value
    /// n + w.
    pub(super) fn best(
        &self,
        context: &Context,
        targets: &[i128],
        score: impl Fn(i128, i128) -> i128,
    ) -> Result<Vec<i128>> {
        let task = context.task("measuring bullets", Some(self.0.len() as f64));
        let mut best = vec![0; targets.len()];
        let top = targets.iter().copied().max().unwrap_or(0);
        for (allowed, group) in &self.0 {
            let longest = Extremal::new(
                context,
                allowed,
                top + group.iter().max().unwrap_or(&0),
                true,
            )?;
            for (best, n) in best.iter_mut().zip(targets) {
                context.poll()?;
                *best = group
                    .iter()
                    .filter_map(|&w| Some(score(w, longest.at(n + w)?)))
                    .fold(*best, i128::max);
            }
            task.advance(1);
        }
        Ok(best)
    }
}

/// ω of each of some elements.
pub(super) fn omegas(context: &Context, core: &Core, elements: &[i128]) -> Result<Vec<i128>> {
    let top = elements.iter().copied().max().unwrap_or(0);
    let omega = |monoid: &Monoid, effort: &Effort<'_>, n: i128| {
        monoid
            .omega_at(effort, &n.into())?
            .expect("it is an element")
            .narrow()
    };
    core.choose(
        context,
        (Question::Bullets, Bullets::cost(core, elements.len(), top)),
        |monoid, effort| context.map(elements.to_vec(), |n| omega(monoid, effort, n)),
        || Bullets::new(context, core)?.best(context, elements, |_, length| length),
    )
}

impl Semigroup {
    /// The least N such that, whenever the element n divides a sum of generators, it divides a sum
    /// of at most N of them.
    pub fn omega_at(&self, context: &Context, n: i128) -> Result<i128> {
        let n = self.element(context, n)?;
        Ok(omegas(context, self.core(context)?, &[n])?[0])
    }

    /// The greatest ω of a minimal generator.
    pub fn omega(&self, context: &Context) -> Result<i128> {
        let core = self.core(context)?;
        // The only bullets of one of two generators are itself and the least multiple of the other
        // that it divides.
        if core.generators.len() <= 2 {
            return Ok(core.greatest().into());
        }
        let generators: Vec<i128> = core.generators.iter().map(|&g| g.into()).collect();
        Ok(omegas(context, core, &generators)?
            .into_iter()
            .fold(0, i128::max))
    }
}
