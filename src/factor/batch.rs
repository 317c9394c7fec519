//! The blocks that a walk has found and not yet written.

use super::kernels::{self, Block, Span};
use crate::storage::{ColumnMut, Columns, Window};

/// The blocks in a batch. Their list stays in the processor's cache while each column reads it.
const BLOCKS: usize = 4096;

/// Where the last coefficients of a block come from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Leaf {
    Memo,
    /// The formula for two generators.
    Pair,
    /// A step along a strip. Such a block has one row.
    Point,
}

/// What the last coefficients of blocks are made from.
#[derive(Clone, Copy)]
pub(super) struct Tails<'a> {
    /// The rows that a [`Leaf::Memo`] copies.
    pub(super) stored: Option<&'a Columns>,
    /// Whether their first column is to be subtracted from the block's fold.
    pub(super) is_folded: bool,
    /// What the last two coefficients of a [`Leaf::Pair`] gain from row to row, modulo 2⁶⁴.
    pub(super) pair_steps: [u64; 2],
}

/// A positive coefficient on the walk's path. Zeros need none, since the rows start as zeros.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) level: usize,
    pub(super) coefficient: u64,
    /// The node that it leads to.
    pub(super) child: u64,
    /// The first row under it that is not yet written.
    pub(super) since: usize,
}

/// Hears of each block, for `trace`: its prefix, its number of rows and its kind.
pub(super) type Observer<'a> = &'a mut dyn FnMut(Vec<u64>, usize, Leaf);

pub(super) struct Batch<'a, 'w> {
    columns: &'a mut [ColumnMut<'w>],
    tails: Tails<'a>,
    /// The rows that are written, those that are written or in the batch, and those that there is
    /// room for.
    written: usize,
    pub(super) rows: usize,
    end: usize,
    kind: Leaf,
    /// The first `count` are in use.
    blocks: Vec<Block>,
    count: usize,
    /// For each column, the spans that have ended.
    spans: Vec<Vec<Span>>,
    observer: Option<Observer<'a>>,
}

impl<'a, 'w> Batch<'a, 'w> {
    pub(super) fn new(
        window: &'a mut Window<'w>,
        tails: Tails<'a>,
        observer: Option<Observer<'a>>,
    ) -> Self {
        let end = window.len();
        let spans = vec![Vec::new(); window.columns.len()];
        let blocks = vec![Block::default(); BLOCKS.min(end)];
        Self {
            columns: &mut window.columns,
            tails,
            written: 0,
            rows: 0,
            end,
            kind: Leaf::Pair,
            blocks,
            count: 0,
            spans,
            observer,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.rows == self.end
    }

    #[inline(always)]
    fn switch(&mut self, path: &mut [Choice], kind: Leaf) {
        if kind != self.kind {
            self.flush(path);
            self.kind = kind;
        }
    }

    /// Adds single rows under `path`, as far as there is room. Their last three coefficients are
    /// written at once.
    pub(super) fn extend_points(&mut self, path: &mut [Choice], last: [&[i64]; 3]) {
        self.switch(path, Leaf::Point);
        let len = last[0].len().min(self.end - self.rows);
        for (column, values) in self.columns.iter_mut().rev().zip(last.iter().rev()) {
            kernels::cells(column, self.rows, &values[..len]);
        }
        self.rows += len;
        if self.rows - self.written >= BLOCKS {
            self.flush(path);
        }
    }

    /// Adds blocks under `path` until they run out or the window is full. Empty ones cost no
    /// branch.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        path: &mut [Choice],
        kind: Leaf,
        mut blocks: impl Iterator<Item = Block>,
    ) {
        self.switch(path, kind);
        loop {
            let slots = &mut self.blocks[..];
            let mut count = self.count;
            let mut room = self.end - self.rows;
            while let Some(slot) = slots.get_mut(count).filter(|_| room > 0)
                && let Some(block) = blocks.next()
            {
                *slot = Block {
                    len: block.len.min(room),
                    ..block
                };
                room -= slot.len;
                count += usize::from(block.len > 0);
            }
            self.count = count;
            self.rows = self.end - room;
            if count < self.blocks.len() || room == 0 {
                return;
            }
            self.flush(path);
        }
    }

    /// Ends the span of a choice at the rows added so far.
    #[inline(always)]
    pub(super) fn close(&mut self, choice: &mut Choice) {
        if self.rows > choice.since {
            self.spans[choice.level].push(Span {
                start: choice.since,
                len: self.rows - choice.since,
                coefficient: choice.coefficient,
            });
            choice.since = self.rows;
        }
    }

    /// Writes the batch.
    #[inline(never)]
    pub(super) fn flush(&mut self, path: &mut [Choice]) {
        if self.rows == self.written {
            return;
        }
        path.iter_mut().for_each(|choice| self.close(choice));
        let at = self.written;
        let blocks = &self.blocks[..self.count];
        let Tails {
            stored,
            is_folded,
            pair_steps,
        } = self.tails;
        let stored = stored.filter(|_| self.kind == Leaf::Memo);
        let depth = self.columns.len() - stored.map_or(2, |stored| stored.offsets().len());
        for (j, (column, spans)) in self.columns.iter_mut().zip(&mut self.spans).enumerate() {
            match stored {
                _ if j + 1 < depth => kernels::spans(column, spans),
                _ if self.kind == Leaf::Point => {}
                _ if j + 1 == depth => kernels::shared(column, at, blocks),
                Some(stored) if j == depth && is_folded => {
                    kernels::copy::<true>(column, at, blocks, stored.column(0))
                }
                Some(stored) => {
                    kernels::copy::<false>(column, at, blocks, stored.column(j - depth))
                }
                None => kernels::progressions(column, at, blocks, j - depth, pair_steps[j - depth]),
            }
            spans.clear();
        }
        if let Some(observer) = &mut self.observer {
            let mut row = at;
            let mut blocks = blocks.iter();
            while row < self.rows {
                let len = blocks.next().map_or(1, |block| block.len);
                observer(
                    self.columns[..depth]
                        .iter()
                        .map(|column| column.get(row))
                        .collect(),
                    len,
                    self.kind,
                );
                row += len;
            }
        }
        self.count = 0;
        self.written = self.rows;
    }
}
