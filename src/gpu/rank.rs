//! The tuned path on the device: a thread for each rank.

use super::conveyor::{Conveyor, Gpu};
use super::memory::Memory;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Ranks, Source};
use crate::storage::{Shape, Window};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::sync::Arc;

pub(super) struct ByRank {
    gpu: Gpu,
    ranks: Arc<Ranks>,
    levels: Memory,
    counts: Memory,
}

/// Rows that lie under one node, at ranks there that fit a word.
struct Run {
    prefix: Vec<u64>,
    node: u64,
    rank: u64,
    len: usize,
}

impl Run {
    /// The longest run, of at most `most` rows, that starts at `rank`.
    fn starting_at(context: &Context, ranks: &Ranks, rank: &BigUint, most: usize) -> Result<Self> {
        let mut path: Vec<(u64, Option<i64>)> = Vec::new();
        let mut prefix =
            ranks.descend(context, rank, |node, rank| path.push((node, rank.to_i64())))?;
        let Some((depth, node, rank)) = path
            .iter()
            .enumerate()
            .find_map(|(depth, &(node, rank))| Some((depth, node, rank? as u64)))
        else {
            // There is one generator, and so one row.
            return Ok(Self {
                prefix: Vec::new(),
                node: ranks.root,
                rank: 0,
                len: 1,
            });
        };
        let left = ranks.before(
            context,
            depth,
            node,
            ranks.chain.levels[depth].children(node),
        )? - rank;
        prefix.truncate(depth);
        Ok(Self {
            prefix,
            node,
            rank,
            len: left.to_usize().map_or(most, |left| left.min(most)),
        })
    }
}

impl ByRank {
    pub(super) fn new(context: &Context, gpu: &Gpu, ranks: &Arc<Ranks>) -> Result<Self> {
        const WHAT: &str = "the count tables";
        let d = ranks.chain.dimension();
        let table = |i: usize| {
            ranks
                .tables()
                .filter(|_| i + 2 < d)
                .map(|tables| tables.level(i).unwrap_or(&tables.head))
        };
        let mut counts: Vec<u64> = context.vec(
            (0..d)
                .filter_map(table)
                .map(|table| table.len() as u128)
                .sum(),
            WHAT,
        )?;
        let mut levels: Vec<[u64; 4]> = Vec::with_capacity(d);
        for (i, level) in ranks.chain.levels.iter().enumerate() {
            context.poll()?;
            levels.push([level.step, level.ratio, level.inverse, counts.len() as u64]);
            counts.extend(
                table(i)
                    .into_iter()
                    .flat_map(|table| (0..table.len()).map(|x| table.clamped(x))),
            );
        }
        Ok(Self {
            gpu: gpu.clone(),
            ranks: ranks.clone(),
            levels: Memory::with(&gpu.card, &levels, WHAT)?,
            counts: Memory::with(&gpu.card, &counts, WHAT)?,
        })
    }
}

impl Source for ByRank {
    fn fill(&self, context: &Context, start: &BigUint, window: Window<'_>) -> Result<()> {
        let Self { gpu, ranks, .. } = self;
        let shape = Shape::of(&ranks.chain.generators, ranks.element);
        let d = ranks.chain.dimension();
        let mut conveyor = Conveyor::new(context, gpu, &shape, window, "factoring")?;
        let prefix = Memory::new(&gpu.card, d * 8, "a prefix")?;
        let mut rank = start.clone();
        while conveyor.next_len() > 0 {
            let run = Run::starting_at(context, ranks, &rank, conveyor.next_len())?;
            // This waits for the card, but only ranks past 2^63 have a prefix.
            prefix.write(&run.prefix)?;
            conveyor.send(run.len, |berth| {
                let tables = [
                    berth.rows,
                    berth.columns,
                    d as u64,
                    self.levels.address,
                    self.counts.address,
                ];
                let rows = [
                    prefix.address,
                    run.prefix.len() as u64,
                    run.node,
                    run.rank,
                    run.len as u64,
                ];
                // SAFETY: the berth has room for the run, whose ranks all lie under its node, so
                // the searches stay within the tables.
                unsafe {
                    gpu.card.launch(
                        berth.stream,
                        c"rows_by_rank",
                        run.len,
                        &[tables, rows].concat(),
                    )
                }
            })?;
            rank += run.len;
        }
        conveyor.finish()
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.ranks.row(context, rank)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        self.ranks.rank(context, row)
    }
}
