//! The rows of a system with conditions, by a walk that keeps nothing but its path.
//!
//! At each level it tries only the coefficients after which the later generators could still meet
//! the conditions, and the last coefficients come as a progression. It serves where n is too large
//! for a trellis. Ranks are found as for a plain list: the rows whose coefficient is at least a
//! number as many as those of a smaller system.

use super::costs::{BLOCK, PRUNED_NODE};
use super::ranks::Remembered;
use super::runs::{Allowance, Pace, Watch, in_runs, with_seeks};
use super::source::Walk;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{self, Coefficients, Interval, Remainder, Stage, System};
use crate::search::try_first_false;
use crate::storage::Window;
use num_bigint::BigUint;
use std::sync::Arc;

/// The nodes of each level that an estimate of the walk looks at.
const SAMPLE: u64 = 64;

pub(super) struct Pruned {
    system: Arc<System>,
    stages: Vec<Stage>,
    /// The level at which every coefficient that the stage allows gives one row. With an exact
    /// value, that is the last but one, since the last coefficient follows.
    leaf: usize,
    counted: Remembered<(usize, u64, u64, u64)>,
    /// The expected nanoseconds to find one row by its rank.
    pub(super) seek_cost: f64,
}

/// A node on the walk's path, and the coefficients that it has yet to finish.
#[derive(Clone, Copy)]
struct Fork {
    left: Remainder,
    coefficients: Coefficients,
}

impl Pruned {
    /// `count_cost` is the nanoseconds that counting the system took.
    pub(super) fn new(system: &Arc<System>, count_cost: f64) -> Self {
        let d = system.dimension();
        let leaf = d.saturating_sub(if system.values.slack() == 0 { 2 } else { 1 });
        // The later a level, the smaller its systems. On average they cost about a third of the
        // whole.
        let probes: f64 = system.most[..leaf]
            .iter()
            .map(|&most| (most as f64 + 1.0).log2())
            .sum();
        let seek_cost = (probes / 3.0 + 1.0) * count_cost;
        Self {
            system: system.clone(),
            stages: Stage::all(system, 0..d),
            leaf,
            counted: Remembered::default(),
            seek_cost,
        }
    }

    fn fork(&self, level: usize, left: Remainder) -> Option<Fork> {
        let stage = &self.stages[level];
        Some(Fork {
            left,
            coefficients: stage.coefficients(left, stage.fitting(left))?,
        })
    }

    fn root(&self) -> Option<Fork> {
        self.fork(0, Remainder::whole(&self.system))
    }

    fn choices(&self, level: usize, fork: &Fork) -> u64 {
        (fork.coefficients.greatest - fork.coefficients.least) / self.stages[level].step + 1
    }

    /// The node that a coefficient leads to, unless it has no coefficient to try.
    fn child(&self, level: usize, left: Remainder, coefficient: u64) -> Option<Fork> {
        let stage = &self.stages[level];
        let left = stage.after(left, coefficient);
        self.fork(level + 1, left).filter(|_| stage.admits(left))
    }

    /// Roughly, the nodes that the whole walk visits, from evenly spaced ones at each level.
    pub(super) fn nodes(&self) -> f64 {
        let mut forks: Vec<Fork> = Vec::from_iter((self.leaf > 0).then(|| self.root()).flatten());
        let mut nodes = 1.0;
        let mut weight = 1.0;
        for level in 0..self.leaf {
            let children: f64 = forks
                .iter()
                .map(|fork| self.choices(level, fork) as f64)
                .sum();
            let spacing = (children / SAMPLE as f64).max(1.0);
            nodes += weight * children;
            weight *= spacing;
            let mut place = (spacing - 1.0) / 2.0;
            for fork in std::mem::take(&mut forks) {
                let choices = self.choices(level, &fork);
                while place < choices as f64 {
                    let coefficient = fork.coefficients.greatest
                        - (place as u64).min(choices - 1) * self.stages[level].step;
                    forks.extend(self.child(level, fork.left, coefficient));
                    place += spacing;
                }
                place -= choices as f64;
            }
        }
        nodes * knapsack::sampling_shortfall(self.leaf, SAMPLE as f64)
    }

    /// The expected nanoseconds of one thread to list all `rows`, besides writing their bytes.
    pub(super) fn cost(&self, nodes: f64, rows: f64) -> f64 {
        (nodes * PRUNED_NODE).min(rows * self.seek_cost * 2.0)
            + nodes.min(rows) * self.stages.len() as f64 * BLOCK
    }

    /// The number of rows under the first `choices` coefficients of a node.
    fn before(
        &self,
        context: &Context,
        level: usize,
        fork: &Fork,
        choices: u64,
    ) -> Result<BigUint> {
        if choices == 0 || level == self.leaf {
            return Ok(choices.into());
        }
        let system = &*self.system;
        let least = fork.coefficients.greatest - (choices - 1) * self.stages[level].step;
        let left = self.stages[level].after(fork.left, least);
        self.counted
            .get((level, least, left.value, left.length), || {
                let up_to = |high: u64, whole: Interval| Interval {
                    low: high.saturating_sub(whole.slack()),
                    high,
                };
                let most = |i: usize| system.most[level + i] - if i == 0 { least } else { 0 };
                let lengths = system.lengths.map(|lengths| up_to(left.length, lengths));
                let rest = System::new(
                    &system.generators[level..],
                    most,
                    up_to(left.value, system.values),
                    lengths,
                );
                knapsack::count_of(context, rest.map(Arc::new))
            })
    }

    /// The path to one of the rows. Each node's greatest coefficient is that of the row.
    fn path_to(&self, row: &[u64]) -> Vec<Fork> {
        let mut left = Remainder::whole(&self.system);
        let enter = |level: usize| {
            let mut fork = self.fork(level, left).expect("a row passes every stage");
            fork.coefficients.greatest = row[level];
            left = self.stages[level].after(left, row[level]);
            fork
        };
        (0..=self.leaf).map(enter).collect()
    }

    /// Writes the rows of the leaf at the end of a path from row `at` on, as far as there is room.
    /// Returns how many.
    fn write(&self, path: &[Fork], window: &mut Window<'_>, at: usize) -> usize {
        let (leaf, above) = path.split_last().expect("a path ends at a leaf");
        let len = self
            .choices(self.leaf, leaf)
            .min((window.len() - at) as u64) as usize;
        for (column, fork) in window
            .columns
            .iter_mut()
            .zip(above)
            .filter(|(_, fork)| fork.coefficients.greatest > 0)
        {
            column.fill(at, len, fork.coefficients.greatest);
        }
        let stage = &self.stages[self.leaf];
        let greatest = leaf.coefficients.greatest;
        window.columns[self.leaf].count_from(at, len, greatest, stage.step.wrapping_neg());
        if let Some(last) = self.stages.get(self.leaf + 1) {
            let first = stage.after(leaf.left, greatest).value / last.generator;
            let step = if len > 1 {
                stage.step * stage.generator / last.generator
            } else {
                0
            };
            window.columns[self.leaf + 1].count_from(at, len, first, step);
        }
        len
    }

    /// Writes rows from `first` on, or else from the greatest, and returns how many. It stops early
    /// when `watch` says.
    fn walk(
        &self,
        first: Option<&[u64]>,
        window: &mut Window<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<usize> {
        let mut path = first.map_or_else(|| Vec::from_iter(self.root()), |row| self.path_to(row));
        let mut written = 0;
        while let Some(fork) = path.last() {
            let level = path.len() - 1;
            if level == self.leaf {
                written += self.write(&path, window, written);
                path.pop();
            } else if let Some(child) = self.child(level, fork.left, fork.coefficients.greatest) {
                path.push(child);
                continue;
            }
            if written == window.len() || !watch.go_on(PRUNED_NODE, written)? {
                break;
            }
            // Take the next coefficient at the lowest level that has one.
            while path
                .pop_if(|fork| fork.coefficients.greatest == fork.coefficients.least)
                .is_some()
            {}
            if let Some(level) = path.len().checked_sub(1) {
                path[level].coefficients.greatest -= self.stages[level].step;
            }
        }
        Ok(written)
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        let mut rank = rank.clone();
        let mut left = Remainder::whole(&self.system);
        let mut row = Vec::with_capacity(self.stages.len());
        for (level, stage) in self.stages.iter().enumerate() {
            context.poll()?;
            let fork = self
                .fork(level, left)
                .expect("a node that holds a rank has a child");
            let passed = match level < self.leaf {
                true => try_first_false(0, self.choices(level, &fork) - 1, |j| {
                    Ok(self.before(context, level, &fork, j + 1)? <= rank)
                })?,
                false => u64::try_from(&rank).expect("a leaf has fewer than 2^63 rows"),
            };
            rank -= self.before(context, level, &fork, passed)?;
            row.push(fork.coefficients.greatest - passed * stage.step);
            left = stage.after(left, row[level]);
        }
        Ok(row)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        let mut rank = BigUint::ZERO;
        let mut left = Remainder::whole(&self.system);
        for (level, (stage, &coefficient)) in self.stages.iter().zip(row).enumerate() {
            let fork = self.fork(level, left).expect("a row passes every stage");
            rank += self.before(
                context,
                level,
                &fork,
                (fork.coefficients.greatest - coefficient) / stage.step,
            )?;
            left = stage.after(left, coefficient);
        }
        Ok(rank)
    }
}

/// The walk, with all that it needs to fill any rows.
pub(super) struct PrunedWalk {
    pub(super) pruned: Arc<Pruned>,
    pub(super) pace: Pace,
}

impl Walk for PrunedWalk {
    fn fill(
        &self,
        context: &Context,
        start: &BigUint,
        out: Window<'_>,
        allowance: &Allowance,
    ) -> Result<()> {
        if self.pruned.stages.is_empty() {
            return Ok(());
        }
        in_runs(context, out, self.pace, |offset, run| {
            let watch = Watch::new(context, allowance, self.seek_cost());
            let seek = |rank: &BigUint| self.row(context, rank);
            with_seeks(watch, start + offset, run, seek, |first, window, watch| {
                self.pruned.walk(first, window, watch)
            })
        })
    }

    fn seek_cost(&self) -> f64 {
        self.pruned.seek_cost
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.pruned.row(context, rank)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        self.pruned.rank(context, row)
    }
}
