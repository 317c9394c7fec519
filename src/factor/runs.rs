//! How the threads share a list: in runs of ranks, each of which one walk fills.

use super::costs::BYTE;
use crate::context::Context;
use crate::error::Result;
use crate::storage::{Columns, HUGE_PAGE, Shape, Window};
use num_bigint::BigUint;
use num_traits::Zero;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

/// The nanoseconds of walking between looks at the stop flag and the allowance.
const LOOK_EVERY: f64 = 2e4;
/// The expected nanoseconds of a run. Threads take neighbouring runs, and so seldom fault on one
/// huge page together. Long runs write a page while it is still in the cache, and short ones even
/// out the loads.
const LONGEST_RUN: f64 = 2.5e6;
const SHORTEST_RUN: f64 = 1.5e5;
/// Each run has a view of every column, and this many views are made at a time.
const ROUND_VIEWS: usize = 1 << 16;

/// Planning and building a memo keep about one thread busy. Meanwhile the others fault in the pages
/// that will be written first, which is most of the cost of writing them.
pub(super) fn fault_in_during<T>(
    context: &Context,
    rows: &mut Columns,
    prepare: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let threads = context.threads();
    let widest = rows.shape().widths().iter().copied().max().unwrap_or(1);
    if threads == 1 || rows.buffer().bytes() < 4 * HUGE_PAGE as u64 {
        return prepare();
    }
    let ready = AtomicBool::new(false);
    let mut parts = rows.window().cut(threads);
    let touch = |parts: &mut [(usize, Window<'_>)]| {
        for row in (0..parts[0].1.len()).step_by(HUGE_PAGE / widest) {
            for column in parts
                .iter_mut()
                .filter(|(_, part)| row < part.len())
                .flat_map(|(_, part)| &mut part.columns)
            {
                if ready.load(Relaxed) {
                    return Ok(());
                }
                column.set(row, 0);
            }
        }
        Ok(())
    };
    // One thread fewer than there are parts is free, so the first takes two.
    let taken = parts.len().min(2);
    let (first, rest) = parts.split_at_mut(taken);
    let groups: Vec<_> = [first].into_iter().chain(rest.chunks_mut(1)).collect();
    let here = || {
        let prepared = prepare();
        ready.store(true, Relaxed);
        prepared
    };
    context
        .overlap(here, || context.map(groups, touch))
        .map(|(prepared, _)| prepared)
}

/// The expected nanoseconds to write a row, and to find one by its rank, which each run has to do.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    row: f64,
    seek: f64,
}

impl Pace {
    /// `walking` is the time for each row besides that for its bytes.
    pub(super) fn new(walking: f64, shape: &Shape, seek: f64) -> Self {
        Self {
            row: walking + shape.row_bytes() as f64 * BYTE,
            seek,
        }
    }
}

/// Has the threads `fill` runs of `out`, each given with the position of its first row.
pub(super) fn in_runs(
    context: &Context,
    mut out: Window<'_>,
    pace: Pace,
    fill: impl Fn(usize, Window<'_>) -> Result<()> + Sync,
) -> Result<()> {
    let rows = out.len();
    let threads = context.threads();
    let rows_in =
        |time: f64, seeks: f64| ((time.max(pace.seek * seeks) / pace.row) as usize).clamp(1, rows);
    let longest = rows_in(LONGEST_RUN, 50.0);
    let shortest = rows_in(SHORTEST_RUN, 4.0);
    let round = longest.saturating_mul((ROUND_VIEWS / out.columns.len()).max(threads));
    let task = context.task("factoring", Some(rows as f64));
    while out.len() > 0 {
        let mut runs = Vec::new();
        let end = out.len().saturating_sub(round);
        let share = (out.len() - end).div_ceil(threads).max(shortest);
        while out.len() > end {
            // Runs shorten towards the end of each thread's share, which is where the others come
            // to help.
            let left = (out.len() - end - 1) % share + 1;
            let len = (left / 3).clamp(shortest, longest).min(left);
            runs.push((rows - out.len(), out.take(len)));
        }
        context.map(runs, |(offset, run)| {
            let len = run.len() as u64;
            fill(offset, run).map(|()| task.advance(len))
        })?;
    }
    Ok(())
}

/// The nanoseconds that all the runs of a walk may take together. Past that they stop, with their
/// rows unfinished, and the planner turns to another route.
pub(super) struct Allowance {
    limit: f64,
    spent: AtomicU64,
}

impl Allowance {
    pub(super) fn new(limit: f64) -> Self {
        Self {
            limit,
            spent: AtomicU64::new(0),
        }
    }

    pub(super) fn spent(&self) -> f64 {
        self.spent.load(Relaxed) as f64
    }

    pub(super) fn is_overrun(&self) -> bool {
        self.spent() > self.limit
    }

    fn spend(&self, nanoseconds: f64) {
        // The total never falls, so a walk that was stopped is still known as overrun at the end.
        self.spent.update(Relaxed, Relaxed, |spent| {
            spent.saturating_add(nanoseconds as u64)
        });
    }
}

/// Keeps an eye on one run for the reasons to stop walking.
pub(super) struct Watch<'a> {
    context: &'a Context,
    allowance: &'a Allowance,
    seek_cost: f64,
    /// The nanoseconds since the last look.
    unseen: f64,
    /// The rows at that look, and the nanoseconds since there last were new ones.
    rows: usize,
    idle: f64,
}

impl<'a> Watch<'a> {
    pub(super) fn new(context: &'a Context, allowance: &'a Allowance, seek_cost: f64) -> Self {
        Self {
            context,
            allowance,
            seek_cost,
            unseen: 0.0,
            rows: 0,
            idle: 0.0,
        }
    }

    /// Counts some work, after which the walk has `rows` rows. False if it has overrun its
    /// allowance, or has found nothing for so long that a search by rank would have been quicker.
    #[inline(always)]
    pub(super) fn go_on(&mut self, nanoseconds: f64, rows: usize) -> Result<bool> {
        self.unseen += nanoseconds;
        if self.unseen < LOOK_EVERY {
            Ok(true)
        } else {
            self.look(rows)
        }
    }

    #[cold]
    fn look(&mut self, rows: usize) -> Result<bool> {
        self.context.poll()?;
        let spent = std::mem::take(&mut self.unseen);
        self.allowance.spend(spent);
        self.idle = if rows == self.rows {
            self.idle + spent
        } else {
            0.0
        };
        self.rows = rows;
        Ok(self.idle < self.seek_cost && !self.allowance.is_overrun())
    }
}

/// Fills a run from `rank` on by walks, each of which returns how many rows it wrote before it
/// stopped. All but a walk from the very top are given their first row, which `seek` finds.
pub(super) fn with_seeks(
    mut watch: Watch<'_>,
    mut rank: BigUint,
    mut run: Window<'_>,
    seek: impl Fn(&BigUint) -> Result<Vec<u64>>,
    walk: impl Fn(Option<&[u64]>, &mut Window<'_>, &mut Watch<'_>) -> Result<usize>,
) -> Result<()> {
    let mut has_stalled = false;
    while run.len() > 0 {
        watch
            .allowance
            .spend(if has_stalled { watch.seek_cost } else { 0.0 });
        if watch.allowance.is_overrun() {
            break;
        }
        let first = if rank.is_zero() && !has_stalled {
            None
        } else {
            Some(seek(&rank)?)
        };
        watch.idle = 0.0;
        let written = walk(first.as_deref(), &mut run, &mut watch)?;
        run.take(written);
        rank += written;
        has_stalled = true;
    }
    Ok(())
}
