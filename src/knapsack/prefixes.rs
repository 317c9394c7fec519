//! Counts by trying every choice of the greatest generators' coefficients, and counting the rest
//! directly.

use super::chain::{Chain, ChainEdge, Level};
use super::estimate::Estimate;
use super::halving::Halving;
use super::race::{Attempt, Goal, Headway, Outlook};
use super::small::count_three;
use crate::context::Context;
use crate::error::Result;
use num_bigint::BigUint;
use num_traits::Zero;

/// Nanoseconds for one node, and to count the ways of two generators.
const NODE_COST: f64 = 6.0;
const TWO_COST: f64 = 15.0;
/// Nanoseconds for one [`count_three`].
pub(super) const THREE_COST: f64 = 400.0;
/// Nanoseconds to plan a [`Halving`], for each generator.
const PLAN_COST: f64 = 1000.0;
/// A search for one solution may meet it at any moment, so its trial gets a tenth of the
/// favourite's time.
const PATIENCE_FOR_ANY: f64 = 10.0;
/// The rest is counted by halving only below a generator that is this many times the next.
const LEAP: u64 = 8;

/// The number of ways to make x, in the unit of the first of these levels, from at most three
/// generators.
pub(super) fn count_few(generators: &[u64], level: &Level, x: u64) -> u128 {
    match *generators {
        [a, b, c] => count_three([a, b, c].map(|g| g / level.unit), x.into()),
        [_, _] => level.children(x).into(),
        _ => 1,
    }
}

pub(super) struct PrefixSearch {
    /// Its generators descend.
    chain: Chain,
    n: u64,
    /// The number of coefficients that are tried.
    depth: usize,
    limbs: usize,
    goal: Goal,
    /// The nanoseconds to count the rest once, and those that the search should still take.
    leaf_cost: f64,
    expected: f64,
    /// The edge chosen at each level above the current node.
    path: Vec<ChainEdge>,
    total: BigUint,
}

impl PrefixSearch {
    /// For four or more generators that are coprime and descend.
    pub(super) fn new(
        context: &Context,
        generators: &[u64],
        n: u64,
        estimate: &Estimate,
        goal: Goal,
    ) -> Self {
        let d = generators.len();
        let chain = Chain::new(generators);
        let limbs = estimate.limbs();
        let by_halving = |depth: usize| {
            let unit = chain.levels[depth].unit;
            let rest: Vec<u64> = generators[depth..].iter().map(|g| g / unit).collect();
            let halving = Halving::new(&rest, (n / unit).into(), limbs);
            context
                .budget()
                .fits(halving.bytes())
                .then_some((depth, halving.cost + PLAN_COST * rest.len() as f64))
        };
        let leaps = (1..d - 3).filter(|&depth| generators[depth - 1] / LEAP >= generators[depth]);
        let costed = |(depth, leaf_cost): (usize, f64)| {
            let cost = chain.prefixes(n, depth) * leaf_cost
                + chain.nodes(n, depth) * NODE_COST * (depth as f64 / 12.0).max(1.0);
            (depth, leaf_cost, cost)
        };
        let choices = [(d - 2, TWO_COST), (d - 3, THREE_COST)]
            .into_iter()
            .chain(leaps.filter_map(by_halving));
        let (depth, leaf_cost, expected) = choices
            .map(costed)
            .min_by(|a, b| a.2.total_cmp(&b.2))
            .expect("there are two");
        Self {
            chain,
            n,
            depth,
            limbs,
            goal,
            leaf_cost,
            expected,
            path: Vec::new(),
            total: BigUint::zero(),
        }
    }

    fn count_rest(&mut self, context: &Context, x: u64) -> Result<()> {
        let level = &self.chain.levels[self.depth];
        let rest = &self.chain.generators[self.depth..];
        if rest.len() <= 3 {
            self.total += count_few(rest, level, x);
        } else {
            let rest: Vec<u64> = rest.iter().map(|g| g / level.unit).collect();
            self.total += Halving::new(&rest, x.into(), self.limbs).count(context)?;
        }
        Ok(())
    }

    /// Takes the next choice at the lowest level that has one. False if there is none.
    fn move_on(&mut self) -> bool {
        while let Some(edge) = self.path.pop() {
            if let Some(next) = self.chain.levels[self.path.len()].later(edge, 1) {
                self.path.push(next);
                return true;
            }
        }
        false
    }
}

impl Attempt for PrefixSearch {
    type Found = BigUint;

    fn outlook(&self) -> Outlook {
        let patience = if self.goal == Goal::Any {
            PATIENCE_FOR_ANY
        } else {
            f64::INFINITY
        };
        Outlook {
            expected: self.expected,
            doubt: 1.0,
            next: self.leaf_cost,
            patience,
        }
    }

    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<BigUint>> {
        let least = self.chain.generators[self.chain.dimension() - 1];
        let mut spent = 0.0;
        while spent < allowance {
            context.poll()?;
            spent += NODE_COST;
            let x = self.path.last().map_or(self.n, |edge| edge.child);
            let level = &self.chain.levels[self.path.len()];
            if x * level.unit < least {
                self.total += u32::from(x == 0);
            } else if self.path.len() == self.depth {
                self.count_rest(context, x)?;
                spent += self.leaf_cost;
            } else if let Some(choice) = level.first(x) {
                self.path.push(choice);
                continue;
            }
            if (self.goal == Goal::Any && !self.total.is_zero()) || !self.move_on() {
                return Ok(Headway::Done(spent, std::mem::take(&mut self.total)));
            }
        }
        self.expected = (self.expected - spent).max(0.0);
        Ok(Headway::Spent(spent))
    }
}
