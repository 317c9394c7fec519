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
use crate::semigroup::{Core, Semigroup};
use std::collections::HashMap;

/// The union of the Apéry sets of the generators, grouped by the generators whose sets hold each
/// element.
pub(super) struct Bullets(HashMap<Vec<u64>, Vec<i128>>);

impl Bullets {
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
    Bullets::new(context, core)?.best(context, elements, |_, length| length)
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
