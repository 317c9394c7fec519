//! The blocks under the successive edges of one node, found without a division for each.
//!
//! From one edge to the next the child grows by a constant. So its quotient and its remainder by
//! anything grow by constants too, and by a carry when the remainder wraps.

use super::kernels::Block;
use crate::knapsack::{ChainEdge, Level};
use crate::storage::saturating_usize;
use std::hint::select_unpredictable;

/// Adds to a residue modulo `modulus`, and says whether it wrapped. There is no branch, which would
/// be mispredicted.
#[inline(always)]
fn add_wrapping(residue: &mut u64, increase: u64, modulus: u64) -> bool {
    let wraps = *residue + increase >= modulus;
    *residue = *residue + increase - select_unpredictable(wraps, modulus, 0);
    wraps
}

/// A child as copies of the memo's first generator, and what is left over.
#[derive(Clone, Copy)]
struct Folded {
    fold: u64,
    residue: u64,
}

/// The memo's block for each edge, until the edges run out or a child passes the memo's top.
pub(super) struct MemoBlocks<'a> {
    /// The first row and the number of rows, for each child.
    index: &'a [[u64; 2]],
    parent: Level,
    /// The memo's first generator, in its unit.
    generator: u64,
    edge: ChainEdge,
    has_edge: bool,
    child: Folded,
    increase: Folded,
    /// The rows of the first block that come before the walk's start.
    skip: usize,
}

impl<'a> MemoBlocks<'a> {
    #[inline(always)]
    pub(super) fn new(
        index: &'a [[u64; 2]],
        parent: Level,
        generator: u64,
        edge: ChainEdge,
        skip: usize,
    ) -> Self {
        let folded = |x: u64| Folded {
            fold: x / generator,
            residue: x % generator,
        };
        Self {
            index,
            parent,
            generator,
            edge,
            has_edge: true,
            child: folded(edge.child),
            increase: folded(parent.step),
            skip,
        }
    }

    /// The first edge that has not had its block.
    #[inline(always)]
    pub(super) fn next_edge(&self) -> Option<ChainEdge> {
        self.has_edge.then_some(self.edge)
    }
}

impl Iterator for MemoBlocks<'_> {
    type Item = Block;

    #[inline(always)]
    fn next(&mut self) -> Option<Block> {
        let ChainEdge { coefficient, child } = self.next_edge()?;
        let &[start, len] = self.index.get(saturating_usize(child))?;
        let skip = std::mem::take(&mut self.skip);
        let block = Block {
            len: len as usize - skip,
            coefficient,
            tail: [start + skip as u64, self.child.fold],
        };
        let carries = add_wrapping(
            &mut self.child.residue,
            self.increase.residue,
            self.generator,
        );
        self.child.fold += self.increase.fold + u64::from(carries);
        self.has_edge = coefficient >= self.parent.ratio;
        self.edge = ChainEdge {
            coefficient: coefficient.wrapping_sub(self.parent.ratio),
            child: child + self.parent.step,
        };
        Some(block)
    }
}

/// The ways to make a node x of the last level but one as b·`step` + c·`ratio`. Down the rows, b
/// falls by `ratio` and c rises by `step`.
#[derive(Clone, Copy)]
struct Pairs {
    rows: u64,
    /// The b of the last row. If there is none, it is still what b would be modulo `ratio`.
    least_b: u64,
    /// The c of the first row.
    least_c: u64,
}

impl Pairs {
    fn at(level: Level, x: u64) -> Self {
        let least_c = level.least_child(x);
        match least_c
            .checked_mul(level.ratio)
            .and_then(|used| x.checked_sub(used))
        {
            Some(rest) => {
                let greatest_b = rest / level.step;
                Self {
                    rows: greatest_b / level.ratio + 1,
                    least_b: greatest_b % level.ratio,
                    least_c,
                }
            }
            None => {
                let excess = u128::from(least_c) * u128::from(level.ratio) - u128::from(x);
                Self {
                    rows: 0,
                    least_b: level.ratio - (excess / u128::from(level.step)) as u64,
                    least_c,
                }
            }
        }
    }
}

/// The progression of the last two coefficients, for each edge of the level above them. It does not
/// end by itself.
pub(super) struct PairBlocks {
    /// The last level but one.
    level: Level,
    coefficient: u64,
    /// What the coefficient loses from one edge to the next.
    decrease: u64,
    pairs: Pairs,
    /// The pairs of what the child gains from one edge to the next.
    increase: Pairs,
    /// The rows of the first block that come before the walk's start.
    skip: u64,
}

impl PairBlocks {
    /// `first_c` is the last coefficient of the row to start at, if that is not the edge's first.
    #[inline(always)]
    pub(super) fn new(parent: Level, level: Level, edge: ChainEdge, first_c: Option<u64>) -> Self {
        let pairs = Pairs::at(level, edge.child);
        let increase = if edge.coefficient >= parent.ratio {
            Pairs::at(level, parent.step)
        } else {
            pairs
        };
        let skip = first_c.map_or(0, |c| (c - pairs.least_c) / level.step);
        Self {
            level,
            coefficient: edge.coefficient,
            decrease: parent.ratio,
            pairs,
            increase,
            skip,
        }
    }

    #[inline(always)]
    pub(super) fn next_block(&mut self) -> Block {
        let Self {
            level,
            pairs,
            increase,
            ..
        } = self;
        let skip = std::mem::take(&mut self.skip);
        let rows = pairs.rows - skip;
        let first_b = pairs
            .least_b
            .wrapping_add(rows.wrapping_sub(1).wrapping_mul(level.ratio));
        let first_c = pairs.least_c + skip * level.step;
        let block = Block {
            len: saturating_usize(rows),
            coefficient: self.coefficient,
            tail: [first_b, first_c],
        };
        // x is least_b·step + least_c·ratio + (rows − 1)·step·ratio, so each wrap is one more row.
        let b_wraps = add_wrapping(&mut pairs.least_b, increase.least_b, level.ratio);
        let c_wraps = add_wrapping(&mut pairs.least_c, increase.least_c, level.step);
        pairs.rows = (pairs.rows + u64::from(b_wraps) + u64::from(c_wraps))
            .wrapping_add(increase.rows)
            .wrapping_sub(1);
        self.coefficient = self.coefficient.wrapping_sub(self.decrease);
        block
    }
}
