//! The tuned path on the device: a thread for each rank, in chunks that take turns in two buffers.

use super::driver::{Card, Memory};
use super::layout::upload_layout;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Ranks, Source};
use crate::storage::{Shape, Window};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The most bytes in one chunk. A launch of this size fills any card, and is soon over.
const CHUNK_BYTES: usize = 32 << 20;

pub(super) struct ByRank {
    card: Arc<Card>,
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
    pub(super) fn new(context: &Context, card: &Arc<Card>, ranks: &Arc<Ranks>) -> Result<Self> {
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
            card: card.clone(),
            ranks: ranks.clone(),
            levels: card.upload(&levels, WHAT)?,
            counts: card.upload(&counts, WHAT)?,
        })
    }
}

impl Source for ByRank {
    fn fill(&self, context: &Context, start: &BigUint, mut window: Window<'_>) -> Result<()> {
        let Self { card, ranks, .. } = self;
        let shape = Shape::of(&ranks.chain.generators, ranks.element);
        let d = ranks.chain.dimension();
        let capacity =
            (CHUNK_BYTES.min(card.free_bytes()? / 4) / shape.row_bytes()).clamp(1, window.len());
        let offsets = shape.offsets(capacity);
        let layout = upload_layout(card, &offsets, shape.widths())?;
        let chunk = || {
            card.allocate(
                capacity.next_multiple_of(8) * shape.row_bytes(),
                "a chunk of rows",
            )
        };
        let chunks = [chunk()?, chunk()?];
        let prefixes = [
            card.allocate(d * 8, "a prefix")?,
            card.allocate(d * 8, "a prefix")?,
        ];

        let task = context.task("factoring", Some(window.len() as f64));
        let copy_back = |(stream, window): (usize, Window<'_>)| -> Result<()> {
            task.advance(window.len() as u64);
            window
                .columns
                .into_iter()
                .zip(&offsets)
                .try_for_each(|(column, &offset)| {
                    chunks[stream].read(stream, offset, column.into_bytes().0)
                })
        };
        let mut rank = start.clone();
        let mut stream = 0;
        let mut previous = None;
        while window.len() > 0 {
            let run = Run::starting_at(context, ranks, &rank, capacity.min(window.len()))?;
            prefixes[stream].write(bytemuck::cast_slice(&run.prefix))?;
            let tables = [
                chunks[stream].address,
                layout.address,
                d as u64,
                self.levels.address,
                self.counts.address,
            ];
            let rows = [
                prefixes[stream].address,
                run.prefix.len() as u64,
                run.node,
                run.rank,
                run.len as u64,
            ];
            card.launch(stream, c"rows_by_rank", run.len, &[tables, rows].concat())?;
            // The chunk before this one comes back while this one runs.
            previous
                .replace((stream, window.take(run.len)))
                .map_or(Ok(()), copy_back)?;
            rank += run.len;
            stream = 1 - stream;
        }
        previous.map_or(Ok(()), copy_back)
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.ranks.row(context, rank)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        self.ranks.rank(context, row)
    }
}
