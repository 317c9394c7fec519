//! The rows of a trellis, by a walk along its paths.
//!
//! The rows under the vertices of one level, the *cut*, are stored as a folded memo stores them.
//! The children of a vertex are a run, so its rows are one block of that store, and the walk stops
//! there and copies it.

use super::batch::{Batch, Choice, Leaf, Tails};
use super::costs::{BLOCK, MEMO_BYTE, VERTEX};
use super::kernels::Block;
use super::runs::{Pace, in_runs};
use super::source::Source;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{Trellis, Vertex};
use crate::storage::{Buffer, Columns, Shape, Window};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::ops::Range;

const WHAT: &str = "the ends of these factorizations";
/// The evenly spaced rows from which the sizes of blocks are estimated.
const SAMPLE: u32 = 32;
/// Nanoseconds for each level of a search by rank.
const SEEK: f64 = 300.0;

/// The last coefficients of the rows under the vertices of one level.
struct StoredEnds {
    level: usize,
    /// The first column holds positions, which a block's fold turns into coefficients.
    rows: Columns,
    /// For each vertex of the level. In place of a coefficient it has the vertex's position.
    blocks: Buffer<Block>,
}

impl StoredEnds {
    /// The store of the last level but one, or of the level above `below`. `shape` is that of whole
    /// rows.
    fn new(
        context: &Context,
        trellis: &Trellis,
        shape: &Shape,
        below: Option<&Self>,
    ) -> Result<Self> {
        let level = below.map_or(trellis.dimension(), |below| below.level) - 1;
        let children = trellis.levels[level + 1].clone();
        let len = trellis.rows.clamped_between(children.clone());
        let mut rows = Columns::zeroed(context, &shape.starting_at(level), len.into(), WHAT)?;
        let mut window = rows.window();
        if let Some(below) = below {
            let mut batch = Batch::new(&mut window, below.tails(), None);
            for blocks in below.blocks.chunks(1 << 12) {
                context.poll()?;
                batch.extend(&mut [], Leaf::Memo, blocks.iter().copied());
            }
            batch.flush(&mut []);
        } else {
            let ends = trellis.vertices[children.clone()].iter().enumerate();
            ends.for_each(|(row, vertex)| window.columns[0].set(row, vertex.position));
        }
        let vertices = &trellis.vertices[trellis.levels[level].clone()];
        let mut blocks: Buffer<Block> = Buffer::zeroed(context, vertices.len() as u128, WHAT)?;
        for (block, vertex) in blocks.iter_mut().zip(vertices) {
            context.poll()?;
            let start = trellis
                .rows
                .clamped_between(children.start..vertex.children().start);
            let len = trellis.rows.clamped_between(vertex.children()) as usize;
            *block = Block {
                len,
                coefficient: vertex.position,
                tail: [start, vertex.top],
            };
        }
        Ok(Self {
            level,
            rows,
            blocks,
        })
    }

    fn tails(&self) -> Tails<'_> {
        Tails {
            stored: Some(&self.rows),
            is_folded: true,
            pair_steps: [0; 2],
        }
    }
}

/// For each level from 0 to d − 1, the nanoseconds for each row if the walk stopped there.
fn row_costs(trellis: &Trellis) -> Vec<f64> {
    let d = trellis.dimension();
    let total = trellis.len();
    let mut costs = vec![0.0; d];
    for sample in 0..SAMPLE {
        let mut rank = &total * (2 * sample + 1) / (2 * SAMPLE);
        let mut vertex = trellis.root();
        let mut above = 0.0;
        for (level, cost) in costs.iter_mut().enumerate() {
            // A vertex is visited once for all the rows under it.
            let visits = (trellis.rows.clamped_between(vertex.children()) as f64).recip();
            *cost += (above + visits * (d - level + 1) as f64 * BLOCK) / f64::from(SAMPLE);
            let has_choice = trellis.vertices[vertex.children().start].position < vertex.top;
            above += if has_choice { visits * VERTEX } else { 0.0 };
            vertex = trellis.vertices[trellis.child_at(&vertex, &mut rank)];
        }
    }
    costs
}

/// The level from 1 to d − 1 at which storing and writing `reading` rows take the least time
/// together, among those whose store fits in `room` bytes.
fn best_cut(trellis: &Trellis, shape: &Shape, row_costs: &[f64], reading: f64, room: f64) -> usize {
    let d = trellis.dimension();
    let mut best = (d - 1, reading * row_costs[d - 1]);
    let mut building = 0.0;
    for level in (1..d - 1).rev() {
        let vertices = trellis.levels[level + 1].clone();
        building += (vertices.len() * (d - level)) as f64 * BLOCK;
        if building > best.1 {
            break;
        }
        let rows: f64 = vertices
            .map(|vertex| trellis.rows.clamped_between(vertex..vertex + 1) as f64)
            .sum();
        let bytes = rows * shape.starting_at(level).row_bytes() as f64;
        building += bytes * MEMO_BYTE;
        if bytes > room {
            break;
        } else if building + reading * row_costs[level] < best.1 {
            best = (level, building + reading * row_costs[level]);
        }
    }
    best.0
}

pub(super) struct Paths {
    trellis: Trellis,
    store: StoredEnds,
    pace: Pace,
}

/// A vertex above the cut, and the children that the walk has yet to enter.
struct PathFork {
    level: usize,
    top: u64,
    children: Range<usize>,
}

impl Paths {
    /// For a trellis that has rows, of this shape. About `reading` of them will be read, and the
    /// store may take `room` bytes.
    pub(super) fn new(
        context: &Context,
        mut trellis: Trellis,
        shape: &Shape,
        reading: f64,
        room: f64,
    ) -> Result<Self> {
        let row_costs = row_costs(&trellis);
        // The threads share the writing, but not the storing.
        let cut = best_cut(
            &trellis,
            shape,
            &row_costs,
            reading / context.threads() as f64,
            room,
        );
        let mut store = StoredEnds::new(context, &trellis, shape, None)?;
        while store.level > cut {
            store = StoredEnds::new(context, &trellis, shape, Some(&store))?;
        }
        trellis.skip_zeros(context, cut - 1)?;
        let pace = Pace::new(row_costs[cut], shape, SEEK * cut as f64);
        Ok(Self {
            trellis,
            store,
            pace,
        })
    }

    /// Adds the blocks of some children of a vertex just above the cut, less the first `skip` rows.
    #[inline(always)]
    fn copy_blocks(
        &self,
        batch: &mut Batch<'_, '_>,
        path: &mut [Choice],
        fork: PathFork,
        mut skip: usize,
    ) {
        let first = self.trellis.levels[self.store.level].start;
        let blocks = self.store.blocks[fork.children.start - first..fork.children.end - first]
            .iter()
            .map(|block| {
                let skipped = std::mem::take(&mut skip);
                let [start, fold] = block.tail;
                Block {
                    len: block.len - skipped,
                    coefficient: fork.top - block.coefficient,
                    tail: [start + skipped as u64, fold],
                }
            });
        batch.extend(path, Leaf::Memo, blocks);
    }

    fn fill_run(&self, context: &Context, rank: BigUint, mut window: Window<'_>) -> Result<()> {
        let vertices: &[Vertex] = &self.trellis.vertices;
        let mut batch = Batch::new(&mut window, self.store.tails(), None);
        let mut path: Vec<Choice> = Vec::new();
        let mut forks: Vec<PathFork> = Vec::new();
        // On the way down to the first row, this is its rank under the current vertex.
        let mut seeking = Some(rank);
        let mut vertex = self.trellis.root();
        'walk: loop {
            context.poll()?;
            let mut fork = PathFork {
                level: vertex.level as usize,
                top: vertex.top,
                children: vertex.children(),
            };
            if let Some(rank) = &mut seeking {
                fork.children.start = self.trellis.child_at(&vertex, rank);
            }
            if fork.level + 1 < self.store.level {
                forks.push(fork);
            } else {
                let skip = seeking
                    .take()
                    .map_or(0, |rank| rank.to_usize().expect("a block is in memory"));
                self.copy_blocks(&mut batch, &mut path, fork, skip);
            }
            while let Some(fork) = forks.last_mut().filter(|_| !batch.is_full()) {
                if let Some(mut done) = path.pop_if(|choice| choice.level == fork.level) {
                    batch.close(&mut done);
                }
                let Some(child) = fork.children.next() else {
                    forks.pop();
                    continue;
                };
                vertex = vertices[child];
                let coefficient = fork.top - vertex.position;
                if coefficient > 0 {
                    path.push(Choice {
                        level: fork.level,
                        coefficient,
                        child: child as u64,
                        since: batch.rows,
                    });
                }
                continue 'walk;
            }
            batch.flush(&mut path);
            return Ok(());
        }
    }
}

impl Source for Paths {
    fn fill(&self, context: &Context, start: &BigUint, out: Window<'_>) -> Result<()> {
        in_runs(context, out, self.pace, |offset, run| {
            self.fill_run(context, start + offset, run)
        })
    }

    fn row(&self, _: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        Ok(self.trellis.row(rank))
    }

    fn rank(&self, _: &Context, row: &[u64]) -> Result<BigUint> {
        Ok(self.trellis.rank(row))
    }
}
