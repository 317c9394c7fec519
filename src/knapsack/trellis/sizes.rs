//! How large the levels of a trellis should be, and so how long it should take.

use crate::context::Context;
use crate::knapsack::system::System;
use num_integer::Integer;

/// Nanoseconds of one thread to sort a node and to sweep past it twice.
pub(super) const ARRANGE: f64 = 70.0;
/// To store a child.
pub(super) const STORE: f64 = 12.0;
/// To look a child up in a sieve.
pub(super) const SIFT: f64 = 8.0;
/// To mark a sum in a sieve, which one thread does.
pub(super) const MARK: f64 = 10.0;
/// To link and count a node that leads to a row.
pub(super) const FINISH: f64 = 40.0;
/// For each level, whatever its size.
pub(super) const LEVEL: f64 = 1000.0;

/// Each estimate takes time in proportion to the generators, so among many only this many levels
/// get their own.
const ESTIMATED_LEVELS: usize = 32;

/// How many times quicker the threads make a large level.
pub(super) fn speed(context: &Context) -> f64 {
    (context.threads() as f64).powf(0.6)
}

/// The expected nodes at each level from 0 to d.
pub(super) struct Sizes {
    /// The remainders that the earlier generators leave.
    pub(super) forward: Vec<f64>,
    /// The sums of this generator and the later ones.
    pub(super) backward: Vec<f64>,
    /// For each side from its own end, what was expected at first, and the true sizes so far.
    first_forward: Vec<f64>,
    first_backward: Vec<f64>,
    seen_forward: Vec<f64>,
    seen_backward: Vec<f64>,
    /// The true sizes of the levels that have been sifted.
    sifted: Vec<f64>,
    /// The children that one node has to look at.
    branching: Vec<f64>,
    /// The remainders that one sum makes up.
    width: f64,
    pub(super) rows: f64,
}

/// The gcd and the greatest value of the first k of some generators, for each k.
fn running(system: &System, levels: impl Iterator<Item = usize>) -> Vec<(u64, f64)> {
    let add = |(unit, capacity): &mut (u64, f64), level: usize| {
        *unit = system.generators[level].gcd(unit);
        *capacity += system.generators[level] as f64 * system.most[level] as f64;
        Some((*unit, *capacity))
    };
    [(0, 0.0)]
        .into_iter()
        .chain(levels.scan((0, 0.0), add))
        .collect()
}

impl Sizes {
    /// The nanoseconds that [`new`](Self::new) takes.
    pub(super) fn cost(system: &System) -> f64 {
        (system.dimension() * system.dimension().min(ESTIMATED_LEVELS)) as f64 * 200.0
    }

    pub(super) fn new(system: &System, rows: Option<f64>) -> Self {
        let d = system.dimension();
        let width = system.values.slack() as f64 + 1.0;
        let before = running(system, 0..d);
        let mut after = running(system, (0..d).rev());
        after.reverse();
        // Sums that coincide are one node, and a sum must leave a multiple of the other side's gcd.
        let nodes = |choices: f64, own: (u64, f64), other: (u64, f64)| {
            let values = (system.values.high as f64).min(own.1).min(other.1 + width)
                / own.0.max(1) as f64
                + 1.0;
            let lengths = system
                .lengths
                .map_or(1.0, |lengths| lengths.high as f64 / 4.0 + 1.0);
            (choices.min(values * lengths) / (other.0 as f64 / width).max(1.0)).max(1.0)
        };
        let stride = d.div_ceil(ESTIMATED_LEVELS);
        let mut forward = vec![1.0; d + 1];
        let mut backward = vec![1.0; d + 1];
        for start in (0..d).step_by(stride) {
            let end = d.min(start + stride);
            let prefixes = system.choices(0..end);
            let suffixes = system.choices(start..d);
            for level in start..end {
                forward[level + 1] = nodes(prefixes, before[level + 1], after[level + 1]);
                backward[level] = nodes(suffixes, after[level], before[level]);
            }
        }
        // In a typical row, the generators from a level on make up their share of the value.
        let branching = |level: usize| {
            let typical = system.values.high as f64 * (d - level) as f64
                / d as f64
                / system.generators[level] as f64;
            let step = (after[level + 1].0 as f64 / after[level].0 as f64 / width).max(1.0);
            if level + 1 == d {
                1.0
            } else {
                typical.min(system.most[level] as f64) / step + 1.0
            }
        };
        let rows = rows.unwrap_or_else(|| system.expected_rows());
        Self {
            first_forward: forward.clone(),
            first_backward: backward.iter().rev().copied().collect(),
            seen_forward: vec![1.0],
            seen_backward: vec![1.0],
            forward,
            backward,
            sifted: Vec::new(),
            branching: (0..d).map(branching).collect(),
            width,
            rows,
        }
    }

    /// The nodes of a level that lead to a row.
    fn alive(&self, level: usize) -> f64 {
        self.forward[level]
            .min(self.backward[level] * self.width)
            .min(self.rows)
            .max(1.0)
    }

    /// Takes in the true size of a forward level, which may have had its dead ends sifted out.
    pub(super) fn observe_forward(&mut self, level: usize, nodes: f64, is_sifted: bool) {
        if is_sifted {
            self.sifted.push(nodes);
        } else {
            self.seen_forward.push(nodes);
            self.forward = corrected(&self.first_forward, level, &self.seen_forward);
        }
    }

    pub(super) fn observe_backward(&mut self, nodes: f64) {
        self.seen_backward.push(nodes);
        self.backward = corrected(
            &self.first_backward,
            self.seen_backward.len() - 1,
            &self.seen_backward,
        );
        self.backward.reverse();
    }

    /// Forgets the sifted levels, since the search starts again from the root.
    pub(super) fn restart(&mut self) {
        self.sifted.clear();
    }

    /// The time to grow the smaller side, from two levels whose nodes are known, until they are
    /// `apart` levels apart. It also returns the levels that they have then reached.
    pub(super) fn growth(
        &self,
        mut front: usize,
        mut back: usize,
        apart: usize,
    ) -> (f64, usize, usize) {
        let mut cost = 0.0;
        while front + apart < back {
            let nodes = self.forward[front + 1].min(self.backward[back - 1]);
            if nodes == self.forward[front + 1] {
                front += 1
            } else {
                back -= 1
            }
            cost += LEVEL + nodes * (MARK + STORE + ARRANGE);
        }
        (cost, front, back)
    }

    /// The time from two levels whose nodes are known until they meet, and on through the sieves.
    pub(super) fn meeting(&self, front: usize, back: usize) -> f64 {
        let (cost, front, _) = self.growth(front, back, 2);
        let middle = front + 1;
        cost + self.forward[middle] * SIFT
            + self.backward[middle] * 2.0 * MARK
            + self.sifting(middle)
    }

    /// The time from a level to the end, where each later level has a sieve.
    pub(super) fn sifting(&self, start: usize) -> f64 {
        let d = self.branching.len();
        let mut alive: Vec<f64> = (0..=d).map(|level| self.alive(level)).collect();
        if !self.sifted.is_empty() {
            alive = corrected(&alive, start, &self.sifted);
        }
        let level_cost = |level: usize| {
            let children = self.forward[level + 1]
                .min(alive[level] * self.branching[level])
                .max(alive[level + 1]);
            LEVEL + alive[level] * (STORE + ARRANGE) + children * SIFT
        };
        (start..d).map(level_cost).sum::<f64>() + alive.iter().sum::<f64>() * FINISH
    }
}

/// Some expected sizes, given the true ones of the last few depths up to `depth`. The later ones
/// should be off by the same factor, and if that factor has been falling, it should go on falling
/// while the sizes still grow.
fn corrected(expected: &[f64], depth: usize, seen: &[f64]) -> Vec<f64> {
    /// The depths over which the fall is measured.
    const RECENT: usize = 2;
    let factor = |back: usize| seen[seen.len() - 1 - back] / expected[depth - back];
    let fall = if seen.len() > RECENT {
        (factor(0) / factor(RECENT))
            .powf(1.0 / RECENT as f64)
            .min(1.0)
    } else {
        1.0
    };
    let mut sizes = expected.to_vec();
    sizes[depth + 1 - seen.len()..=depth].copy_from_slice(seen);
    for next in depth + 1..sizes.len() {
        let growth = expected[next] / expected[next - 1];
        sizes[next] = (sizes[next - 1] * (growth * fall).max(growth.min(1.0))).max(1.0);
    }
    sizes
}
