//! The cost of stopping the walk at each level, from the number of prefixes that reach each node.

use super::costs::{BLOCK, EMPTY_LEAF, ENTRY, MEMO_BYTE, NODE, PAIR_BLOCK};
use super::ranks::Ranks;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::Level;
use crate::storage::{Buffer, Shape, Wide};

/// The walk down to one level, with a memo of the generators from there on.
pub(super) struct MemoLevel {
    /// 0 stands for no memo, and the formula for the last two generators.
    pub(super) memo_dim: usize,
    /// The prefixes that have rows.
    pub(super) prefixes: f64,
    pub(super) walking: f64,
    pub(super) building: f64,
    pub(super) bytes: f64,
}

/// What the walk meets at one level.
#[derive(Default)]
struct Traffic {
    /// The prefixes that reach it.
    visits: f64,
    /// Those of them that have rows.
    live: f64,
    /// Those of these whose rows all have a 0 here, so that the walk passes straight on.
    passing: f64,
    /// The rows that a folded memo of this level stores: the longest list of each residue class.
    stored: f64,
}

impl Traffic {
    /// `ways` has the prefixes that reach each node. Those of nodes with no rows are cleared.
    fn new(
        context: &Context,
        level: &Level,
        counts: &Wide,
        next: Option<&Wide>,
        ways: &mut [f64],
    ) -> Result<Self> {
        let mut traffic = Self::default();
        for (node, ways) in ways.iter_mut().enumerate() {
            context.poll()?;
            traffic.visits += *ways;
            let rows = counts.clamped(node);
            if rows == 0 {
                *ways = 0.0;
            } else if (counts.len() - node) as u64 <= level.step {
                traffic.stored += rows as f64;
            }
            traffic.live += *ways;
            if *ways > 0.0 && next.is_some_and(|next| next.clamped(node) == rows) {
                traffic.passing += *ways;
            }
        }
        Ok(traffic)
    }
}

/// Turns the prefixes that reach each node of a level into those that reach each of the next
/// level's `children`.
fn descend(level: &Level, ways: &mut [f64], children: usize) {
    let step = level.step.min(ways.len() as u64) as usize;
    (0..ways.len() - step)
        .rev()
        .for_each(|node| ways[node] += ways[node + step]);
    (0..children).for_each(|child| ways[child] = ways[child * level.ratio as usize]);
}

/// Every level from 1 to d − 2, if `ranks` has its tables. Visits take `slowness` times as long as
/// usual.
pub(super) fn memo_levels(
    context: &Context,
    ranks: &Ranks,
    slowness: f64,
) -> Result<Vec<MemoLevel>> {
    let Some(tables) = ranks.tables() else {
        return Ok(Vec::new());
    };
    let table = |level: usize| tables.level(level).expect("levels 1 to d − 2 have tables");
    let levels = &ranks.chain.levels;
    let d = levels.len();
    let shape = Shape::of(&ranks.chain.generators, ranks.element);
    let mut ways: Buffer<f64> = Buffer::zeroed(context, table(1).len() as u128, "planning")?;
    let ways: &mut [f64] = &mut ways;
    for edge in std::iter::successors(levels[0].first(ranks.root), |&edge| {
        levels[0].later(edge, 1)
    }) {
        ways[edge.child as usize] = 1.0;
    }
    let mut choices = Vec::new();
    let mut cost_above = 0.0;
    // The visits to this level that the level above passed straight on.
    let mut passed_on = 0.0;
    for (k, level) in levels.iter().enumerate().take(d - 1).skip(1) {
        let counts = table(k);
        let dimension = d - k;
        let next = (dimension > 2 && level.ratio == 1).then(|| table(k + 1));
        let Traffic {
            visits,
            live,
            passing,
            stored,
        } = Traffic::new(context, level, counts, next, &mut ways[..counts.len()])?;
        let reaching = (cost_above + visits * EMPTY_LEAF) * slowness;
        if dimension == 2 {
            choices.push(MemoLevel {
                memo_dim: 0,
                prefixes: live,
                walking: reaching + live * PAIR_BLOCK,
                building: 0.0,
                bytes: 0.0,
            });
            break;
        }
        let index_entries = counts.len() as f64 * (dimension + 3) as f64;
        let row_bytes = stored * shape.widths()[k..].iter().sum::<usize>() as f64;
        let copies = (index_entries * dimension as f64 / 2.0).min(row_bytes);
        // While one thread builds, the others wait.
        let waiting = (context.threads() as f64 / 2.0).max(1.0);
        choices.push(MemoLevel {
            memo_dim: dimension,
            prefixes: live,
            walking: reaching + live * (dimension + 1) as f64 * BLOCK,
            building: (index_entries * ENTRY + copies * BLOCK + row_bytes * MEMO_BYTE) * waiting,
            bytes: row_bytes + index_entries * 8.0,
        });
        // A run of zeros is passed by one binary search, so the more levels there are, the less
        // each costs.
        let passing_cost = NODE * (4.0 / d as f64).min(1.0);
        cost_above += (visits - passed_on) * NODE
            + (live - passing) * (NODE + BLOCK)
            + passing * passing_cost;
        passed_on = passing;
        descend(level, &mut ways[..counts.len()], table(k + 1).len());
    }
    Ok(choices)
}
