//! The tuned path for short sums of many generators, where nearly all coefficients are zero.
//!
//! A row is first written as its *parts*: the generators that it adds up, one to a *plane*. That
//! takes a few bytes, however many columns there are. A walk down the diagram copies the parts of
//! its small nodes into a tile, and each column of the result then counts its own generator in the
//! tile's planes.

mod tile;

use super::runs::{Pace, in_runs};
use super::source::Source;
use crate::context::Context;
use crate::cpu::vectorized;
use crate::error::Result;
use crate::knapsack::System;
use crate::knapsack::diagram::{Diagram, NONE, ZERO};
use crate::storage::{Buffer, Cell, Shape, Window};
use num_bigint::BigUint;
use tile::{COPIED, Tile};

const WHAT: &str = "the parts of these factorizations";
/// A node is small if it has at most this many rows, of at most this many parts.
const SMALL: u64 = 512;
const PLANES: usize = 7;
const NOT_STORED: u32 = u32::MAX;

/// A part must fit 16 bits.
pub(super) const MAX_GENERATORS: usize = 0xffff;
/// Nanoseconds for each level and each part of a search by rank.
const SEEK: f64 = 50.0;
/// Nanoseconds for each level and each part of a row, besides its bytes.
pub(super) const STEP: f64 = 0.1;

/// Whether the walk would copy many rows at a time. Only the last few parts are stored, so that
/// needs sums that are short, or whose last parts often add up to the same.
pub(super) fn has_long_blocks(system: &System) -> bool {
    let longest = system.possible_lengths().high as f64;
    let planes = PLANES as f64;
    let d = system.dimension() as f64;
    let spread = system
        .generators
        .iter()
        .max()
        .zip(system.generators.iter().min())
        .map_or(0, |(high, low)| high - low);
    // The last parts are drawn from about their share of the generators.
    let share = planes / longest;
    let sums: f64 = (1..=PLANES).map(|k| 1.0 + d * share / k as f64).product();
    longest <= planes || sums >= COPIED as f64 * (planes * spread as f64 * share + 1.0)
}

/// This way of listing the rows of a diagram, which have this shape.
pub(super) fn prepare(
    context: &Context,
    diagram: Diagram,
    shape: &Shape,
) -> Result<Box<dyn Source>> {
    Ok(match shape.widths().len() {
        ..0x100 => Box::new(Parts::<u8>::new(context, diagram, shape)?),
        _ => Box::new(Parts::<u16>::new(context, diagram, shape)?),
    })
}

/// A part is its generator's level plus 1, and 0 stands for none. `T` must hold that.
struct Parts<T> {
    diagram: Diagram,
    dimension: usize,
    pace: Pace,
    /// Where each node's rows start in the planes.
    starts: Vec<u32>,
    /// The planes, end to end.
    cells: Buffer<T>,
    planes: usize,
}

impl<T: Cell> Source for Parts<T> {
    fn fill(&self, context: &Context, start: &BigUint, out: Window<'_>) -> Result<()> {
        in_runs(context, out, self.pace, |offset, run| {
            self.fill_run(context, narrow(start) + offset as u64, run)
        })
    }

    fn row(&self, _: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        Ok(self.diagram.row(self.dimension, narrow(rank)))
    }

    fn rank(&self, _: &Context, row: &[u64]) -> Result<BigUint> {
        Ok(self.diagram.rank(row).into())
    }
}

fn narrow(rank: &BigUint) -> u64 {
    rank.try_into().expect("a diagram has fewer than 2^64 rows")
}

impl<T: Cell> Parts<T> {
    /// Stores the parts of the small nodes.
    fn new(context: &Context, diagram: Diagram, shape: &Shape) -> Result<Self> {
        let nodes = &diagram.nodes;
        let mut starts =
            context.collect(nodes.len() as u128, WHAT, nodes.iter().map(|_| NOT_STORED))?;
        let mut rows = 1;
        let mut planes = 1;
        starts[ZERO as usize] = 0;
        // The rows without a node's generator are the last of its own, and are stored only there.
        for (index, node) in nodes.iter().enumerate().skip(2).rev() {
            if node.rows <= SMALL && node.length as usize <= PLANES {
                if starts[index] == NOT_STORED {
                    starts[index] = rows;
                    rows += node.rows as u32;
                    planes = planes.max(node.length as usize);
                }
                starts[node.without as usize] =
                    starts[index] + nodes[node.with as usize].rows as u32;
            }
        }
        let stride = rows as usize + COPIED;
        let mut cells: Buffer<T> = Buffer::zeroed(context, (stride * planes) as u128, WHAT)?;
        for (plane, cells) in cells.chunks_exact_mut(stride).enumerate() {
            context.poll()?;
            for (node, &start) in nodes
                .iter()
                .zip(&starts)
                .skip(2)
                .filter(|(_, start)| **start != NOT_STORED)
            {
                let first = nodes[node.with as usize];
                let from = starts[node.with as usize] as usize;
                let to = start as usize;
                let len = first.rows as usize;
                if plane < first.length as usize {
                    cells.copy_within(from..from + len, to);
                } else if plane == first.length as usize {
                    cells[to..to + len].fill(T::narrow(u64::from(node.level) + 1));
                }
            }
        }
        let dimension = shape.widths().len();
        let steps = dimension as f64 + f64::from(diagram.whole().length);
        Ok(Self {
            diagram,
            dimension,
            pace: Pace::new(STEP * steps, shape, SEEK * steps),
            starts,
            cells,
            planes,
        })
    }

    /// Fills the zeroed `window` with the rows from rank `skip` on.
    fn fill_run(&self, context: &Context, mut skip: u64, window: Window<'_>) -> Result<()> {
        let mut tile = Tile::new(&self.cells, self.planes, window);
        let nodes = &self.diagram.nodes[..];
        let mut index = self.diagram.root;
        vectorized(
            #[inline(always)]
            || {
                while !tile.is_done() {
                    if index == NONE {
                        let Some(parent) = tile.pop() else { break };
                        context.poll()?;
                        index = nodes[parent as usize].without;
                        continue;
                    }
                    let node = nodes[index as usize];
                    let (block, part, next) = if self.starts[index as usize] == NOT_STORED {
                        (node.with, node.level + 1, node.without)
                    } else {
                        (index, 0, NONE)
                    };
                    let rows = nodes[block as usize].rows;
                    let start = self.starts[block as usize];
                    if skip >= rows {
                        skip -= rows;
                        index = next;
                    } else if start == NOT_STORED {
                        tile.push(index, node.level as usize);
                        index = block;
                    } else {
                        let start = start as usize;
                        tile.copy(
                            start + skip as usize..start + rows as usize,
                            T::narrow(part.into()),
                        );
                        skip = 0;
                        index = next;
                    }
                }
                Ok(())
            },
        )
    }
}
