//! The tuned enumerator: a walk over prefixes that finds a whole block of rows at each leaf.
//!
//! A leaf is a block of the memo, or the arithmetic progression that solves the last two
//! coefficients. Where those would be nearly all empty, it is a single row, found by `strips`.

use super::batch::{Batch, Choice, Leaf, Observer, Tails};
use super::blocks::{MemoBlocks, PairBlocks};
use super::costs::{EMPTY_LEAF, NODE, STRIP_STEP, STRIPS};
use super::kernels::Block;
use super::ranks::Ranks;
use super::runs::{Allowance, Pace, Watch, in_runs, with_seeks};
use super::source::Walk;
use super::strips::{POINTS, Points, Strips};
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{ChainEdge, Level};
use crate::memo::{Memo, MemoTable};
use crate::search::first_false;
use crate::storage::{Window, saturating_usize};
use num_bigint::BigUint;
use std::sync::Arc;

/// The most leaves that are solved by formula between reports to the watch.
const LEAVES_AT_ONCE: u64 = 1 << 12;
/// The choices of a coefficient from which strips repay the search for their first point.
const STRIPS_FROM: u64 = 256;

/// The walk, with all that it needs to fill any rows.
pub(super) struct Tuned {
    pub(super) ranks: Arc<Ranks>,
    pub(super) memo: Option<Memo>,
    pub(super) pace: Pace,
}

impl Walk for Tuned {
    fn fill(
        &self,
        context: &Context,
        start: &BigUint,
        out: Window<'_>,
        allowance: &Allowance,
    ) -> Result<()> {
        in_runs(context, out, self.pace, |offset, run| {
            let watch = Watch::new(context, allowance, self.seek_cost());
            let seek = |rank: &BigUint| self.row(context, rank);
            with_seeks(watch, start + offset, run, seek, |first, window, watch| {
                fill(&self.ranks, self.memo.as_ref(), first, window, watch, None)
            })
        })
    }

    fn seek_cost(&self) -> f64 {
        self.ranks.seek_cost()
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.ranks.row(context, rank)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        self.ranks.rank(context, row)
    }
}

/// Writes rows into the zeroed `window`, starting with the row `first` or else the greatest, and
/// returns how many. It stops early when `watch` says.
pub(super) fn fill<'a>(
    ranks: &'a Ranks,
    memo: Option<&'a Memo>,
    first: Option<&[u64]>,
    window: &'a mut Window<'_>,
    watch: &'a mut Watch<'_>,
    observer: Option<Observer<'a>>,
) -> Result<usize> {
    let levels = &ranks.chain.levels[..];
    let d = levels.len();
    if d == 1 {
        window.columns[0].set(0, ranks.root);
        observer
            .into_iter()
            .for_each(|observer| observer(Vec::new(), 1, Leaf::Pair));
        return Ok(1);
    }
    // A memo of one generator holds only what the formula for two gives at once.
    let memo = memo.filter(|memo| memo.generators().len() > 1);
    let table = memo.map(|memo| &*memo.table);
    let strips = d
        .checked_sub(3)
        .and_then(|outer| Strips::new(levels[outer], levels[outer + 1]));
    let tails = Tails {
        stored: table.map(|table| &table.rows),
        is_folded: table.is_some_and(MemoTable::is_folded),
        pair_steps: [levels[d - 2].ratio.wrapping_neg(), levels[d - 2].step],
    };
    let mut walk = Descent {
        ranks,
        levels,
        memo: table,
        memo_level: table.map_or(d, |table| d - table.generators.len()),
        memo_index: memo.map_or(&[], |memo| {
            &memo.table.index[..=(memo.top() / memo.table.unit) as usize]
        }),
        path: Vec::new(),
        batch: Batch::new(window, tails, observer),
        points: [[0; POINTS]; 3],
        watch,
    };
    walk.run(strips.as_ref(), first)?;
    walk.batch.flush(&mut walk.path);
    Ok(walk.batch.rows)
}

/// One walk, down to the end of its window.
struct Descent<'a, 'w, 'c> {
    ranks: &'a Ranks,
    levels: &'a [Level],
    memo: Option<&'a MemoTable>,
    memo_level: usize,
    /// It stops at the top that was asked for.
    memo_index: &'a [[u64; 2]],
    path: Vec<Choice>,
    batch: Batch<'a, 'w>,
    points: Points,
    watch: &'a mut Watch<'c>,
}

impl Descent<'_, '_, '_> {
    /// `first` is the row to start at. It is `None` once the walk has reached that row's leaf.
    fn run(&mut self, strips: Option<&Strips>, mut first: Option<&[u64]>) -> Result<()> {
        let d = self.levels.len();
        let mut node = self.ranks.root;
        if self.memo_level == 0 && self.is_in_memo(node) {
            // All rows are one block, as if under the only edge of a level above the first.
            let above = Level {
                step: 1,
                ratio: 1,
                ..self.levels[0]
            };
            self.copy_blocks(
                above,
                ChainEdge {
                    coefficient: 0,
                    child: node,
                },
                first,
            );
            return Ok(());
        } else if d == 2 {
            self.solve_root(first);
            return Ok(());
        }
        let mut depth = 0;
        loop {
            let mut edge = match first {
                Some(row) => Some(ChainEdge {
                    coefficient: row[depth],
                    child: self.levels[depth].child(node, row[depth]),
                }),
                None => self
                    .skip_zeros(&mut depth, node)
                    .then(|| self.levels[depth].first(node))
                    .flatten(),
            };
            if let Some(start) =
                edge.filter(|edge| depth + 1 == self.memo_level && self.is_in_memo(edge.child))
            {
                edge = self.copy_blocks(self.levels[depth], start, first.take());
            }
            if let Some(start) = edge.take_if(|_| depth + 3 == d)
                && !self.solve_triples(strips, start, first.take())?
            {
                return Ok(());
            }
            if self.batch.is_full()
                || (first.is_none() && !self.watch.go_on(NODE, self.batch.rows)?)
            {
                return Ok(());
            }
            let Some(ChainEdge { coefficient, child }) = edge.or_else(|| self.back_up(&mut depth))
            else {
                return Ok(());
            };
            if coefficient > 0 {
                self.path.push(Choice {
                    level: depth,
                    coefficient,
                    child,
                    since: self.batch.rows,
                });
            }
            depth += 1;
            node = child;
        }
    }

    #[inline(always)]
    fn is_in_memo(&self, node: u64) -> bool {
        node < self.memo_index.len() as u64
    }

    /// The next edge at the lowest level of the path that has one. `depth` becomes that level.
    #[inline(always)]
    fn back_up(&mut self, depth: &mut usize) -> Option<ChainEdge> {
        loop {
            let mut done = self.path.pop()?;
            self.batch.close(&mut done);
            *depth = done.level;
            let next = self.levels[done.level].later(
                ChainEdge {
                    coefficient: done.coefficient,
                    child: done.child,
                },
                1,
            );
            if next.is_some() {
                return next;
            }
        }
    }

    /// Moves `depth` past the levels at which every row under a node has a zero: those where the
    /// count does not fall. Among a thousand generators that is nearly all. False if there are no
    /// rows at all.
    #[inline(always)]
    fn skip_zeros(&self, depth: &mut usize, node: u64) -> bool {
        let Some(tables) = self.ranks.tables().filter(|_| *depth > 0) else {
            return true;
        };
        let count = |level: usize| {
            tables
                .level(level)
                .map_or(u64::MAX, |table| table.clamped(node as usize))
        };
        let rows = count(*depth);
        let unit = self.levels[*depth].unit;
        let above_memo = if *depth < self.memo_level {
            self.memo_level - 1
        } else {
            usize::MAX
        };
        let deepest = above_memo.min(self.levels.len() - 3);
        let is_same =
            |level: u64| self.levels[level as usize].unit == unit && count(level as usize) == rows;
        if (1..u64::MAX).contains(&rows) && *depth < deepest && is_same(*depth as u64 + 1) {
            *depth = first_false(*depth as u64 + 2, deepest as u64 + 1, is_same) as usize - 1;
        }
        rows > 0
    }

    /// With two generators, all rows are one progression.
    fn solve_root(&mut self, first: Option<&[u64]>) {
        let level = self.levels[0];
        let start = first.map_or_else(
            || level.first(self.ranks.root),
            |row| {
                Some(ChainEdge {
                    coefficient: row[0],
                    child: row[1],
                })
            },
        );
        let block = |edge: ChainEdge| Block {
            len: saturating_usize(level.edges_from(edge)),
            coefficient: 0,
            tail: [edge.coefficient, edge.child],
        };
        self.batch
            .extend(&mut [], Leaf::Pair, start.map(block).into_iter());
    }

    /// Adds the memo's blocks for an edge and those after it. Returns the first whose child passes
    /// the memo's top.
    #[inline(always)]
    fn copy_blocks(
        &mut self,
        parent: Level,
        edge: ChainEdge,
        first: Option<&[u64]>,
    ) -> Option<ChainEdge> {
        let position = |(memo, row): (&MemoTable, &[u64])| {
            memo.position(&memo.block(edge.child as usize), &row[self.memo_level..])
        };
        let skip = self.memo.zip(first).map_or(0, position);
        let mut blocks = MemoBlocks::new(
            self.memo_index,
            parent,
            self.levels[self.memo_level].step,
            edge,
            skip,
        );
        self.batch.extend(&mut self.path, Leaf::Memo, &mut blocks);
        blocks.next_edge().filter(|_| !self.batch.is_full())
    }

    /// Adds the rows for an edge at the last level but two, and for those after it. False if the
    /// walk should stop.
    #[inline(always)]
    fn solve_triples(
        &mut self,
        strips: Option<&Strips>,
        edge: ChainEdge,
        first: Option<&[u64]>,
    ) -> Result<bool> {
        let sparse = strips.map(|strips| (strips, strips.choices(edge)));
        let Some((strips, choices)) = sparse.filter(|&(_, choices)| choices >= STRIPS_FROM) else {
            return self.solve_pairs(edge, first);
        };
        if !self.follow_strips(strips, edge, first)? {
            return Ok(false);
        }
        let beyond = self.levels[self.levels.len() - 3].later(edge, choices);
        beyond.map_or(Ok(true), |edge| self.solve_pairs(edge, None))
    }

    /// [`solve_triples`](Self::solve_triples) as far as the strips go.
    #[inline(never)]
    fn follow_strips(
        &mut self,
        strips: &Strips,
        edge: ChainEdge,
        first: Option<&[u64]>,
    ) -> Result<bool> {
        let given = first
            .and_then(<[u64]>::last_chunk)
            .map(|row: &[u64; 3]| row.map(|cell| cell as i64));
        let mut cursor = strips.cursor(edge, given);
        let mut starting = STRIPS;
        while !self.batch.is_full() && !cursor.is_done() {
            let reading = cursor.read(&mut self.points);
            self.batch.extend_points(
                &mut self.path,
                self.points.each_ref().map(|cells| &cells[..reading.len]),
            );
            if !self.watch.go_on(
                std::mem::take(&mut starting) + reading.steps as f64 * STRIP_STEP,
                self.batch.rows,
            )? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// [`solve_triples`](Self::solve_triples) with a block for each edge.
    fn solve_pairs(&mut self, edge: ChainEdge, first: Option<&[u64]>) -> Result<bool> {
        let d = self.levels.len();
        let parent = self.levels[d - 3];
        let mut pairs = PairBlocks::new(
            parent,
            self.levels[d - 2],
            edge,
            first.map(|row| row[d - 1]),
        );
        let mut edges_left = parent.edges_from(edge);
        while edges_left > 0 && !self.batch.is_full() {
            let leaves = edges_left.min(LEAVES_AT_ONCE);
            self.batch.extend(
                &mut self.path,
                Leaf::Pair,
                (0..leaves).map(|_| pairs.next_block()),
            );
            edges_left -= leaves;
            if !self
                .watch
                .go_on(leaves as f64 * EMPTY_LEAF, self.batch.rows)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
