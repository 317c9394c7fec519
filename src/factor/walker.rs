//! The walk's side of a plan: what it should cost, whether to make its count tables, and which memo
//! to give it.

use super::costs::MEMO_BYTE;
use super::estimates::{self, BareWalk, CountTables};
use super::levels::{MemoLevel, memo_levels};
use super::pruned::Pruned;
use super::ranks::Ranks;
use super::wishes::{STREAM_BYTES, STREAM_SEEKS, Wishes};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::{Estimate, Outlook};
use crate::storage::Shape;
use std::sync::Arc;

/// Count tables must cost at most the bare walk divided by this, and at most any rival divided by
/// this.
const TABLE_PATIENCE: f64 = 5.0;

/// The walk that would list the rows.
#[derive(Clone)]
pub(super) enum Walker {
    /// Of a plain equation. The paper's algorithms solve that too.
    Plain(Arc<Ranks>),
    Pruned(Arc<Pruned>),
}

impl Walker {
    pub(super) fn ranks(&self) -> Option<&Arc<Ranks>> {
        match self {
            Self::Plain(ranks) => Some(ranks),
            Self::Pruned(_) => None,
        }
    }

    pub(super) fn seek_cost(&self) -> f64 {
        match self {
            Self::Plain(ranks) => ranks.seek_cost(),
            Self::Pruned(pruned) => pruned.seek_cost,
        }
    }
}

/// What is known so far of the best walk.
pub(super) struct WalkEstimate {
    pub(super) memo_dim: usize,
    /// The prefixes that it visits.
    pub(super) prefixes: f64,
    /// The nanoseconds of one thread for the whole walk, and those on the clock for its memo.
    pub(super) walking: f64,
    building: f64,
    /// Whether it was worked out from the count tables, and so cannot be far off.
    pub(super) is_exact: bool,
    /// The tables, while they are worth making and not yet made.
    tables: Option<CountTables>,
    /// The cost of tables that are too large to make before a stream is read. Otherwise it is
    /// infinite.
    pub(super) deferred_tables: f64,
    pub(super) suits_parts: bool,
}

impl WalkEstimate {
    pub(super) fn new(context: &Context, walker: &Walker, wishes: &Wishes) -> Self {
        let mut walk = Self {
            memo_dim: wishes.memo_dim.unwrap_or(0),
            prefixes: 1.0,
            walking: 0.0,
            building: 0.0,
            is_exact: false,
            tables: None,
            deferred_tables: f64::INFINITY,
            suits_parts: false,
        };
        match walker {
            _ if wishes.rows == 0.0 => {}
            Walker::Pruned(pruned) => {
                walk.prefixes = pruned.nodes();
                walk.walking = pruned.cost(walk.prefixes, wishes.rows);
            }
            Walker::Plain(ranks) if ranks.chain.dimension() >= 3 => {
                let bare = BareWalk::new(ranks, wishes.rows);
                walk.prefixes = bare.leaves;
                walk.walking = bare.cost;
                walk.consider_tables(context, ranks, wishes);
            }
            Walker::Plain(_) => {}
        }
        walk
    }

    fn consider_tables(&mut self, context: &Context, ranks: &Ranks, wishes: &Wishes) {
        let tables = CountTables::new(ranks);
        self.suits_parts = wishes.is_free && suits_parts(ranks, wishes.rows, &tables);
        if ranks.chain.dimension() < 4 || !context.budget().fits(tables.bytes + wishes.unallocated)
        {
            return;
        }
        let is_worthwhile = match wishes.held {
            true => tables.cost < self.walking / TABLE_PATIENCE,
            false if tables.bytes <= STREAM_BYTES => true,
            // A walk that nothing watches has no later chance. Its tables must save some searches
            // by rank.
            false if wishes.must_walk.is_some() => tables.cost < ranks.seek_cost() * STREAM_SEEKS,
            false => {
                self.deferred_tables = tables.cost;
                false
            }
        };
        self.tables = is_worthwhile.then_some(tables);
    }

    /// The time on the clock that the walk claims.
    pub(super) fn claim(&self, context: &Context, walker: &Walker, wishes: &Wishes) -> f64 {
        if let (Some(tables), Some(ranks)) = (&self.tables, walker.ranks()) {
            let walking = self.walking.min(estimates::tabled_walk(ranks, wishes.rows));
            let expected = tables.cost + wishes.on_the_clock(context, walking);
            // A memo may make the walk far quicker than that, and only the tables can tell.
            return Outlook {
                expected,
                doubt: 1.0,
                next: tables.cost,
                patience: TABLE_PATIENCE,
            }
            .claim(0.0);
        }
        let seeking = match wishes.held {
            // Each thread's runs start by rank, and a walk too short to repay that is left to one
            // thread.
            true => (walker.seek_cost() * 2.0)
                .min(self.walking - wishes.on_the_clock(context, self.walking)),
            false => walker.seek_cost() * STREAM_SEEKS.min(wishes.rows),
        };
        self.building + wishes.on_the_clock(context, self.walking) + seeking
    }

    /// Makes the count tables, and finds the best memo from them. False if there were none to make.
    pub(super) fn tabulate(
        &mut self,
        context: &Context,
        walker: &Walker,
        wishes: &Wishes,
    ) -> Result<bool> {
        let (Some(tables), Some(ranks)) = (self.tables.take(), walker.ranks()) else {
            return Ok(false);
        };
        // Costing the levels takes longer than the tables do. It is spared where even the least
        // memo is too dear.
        let is_hopeless =
            wishes.is_free && !wishes.has_cached && least_memo_cost(ranks) > self.walking / 3.0;
        let costed = |()| {
            if is_hopeless {
                Ok(Vec::new())
            } else {
                memo_levels(context, ranks, tables.slowness)
            }
        };
        match ranks.tabulate(context).and_then(costed) {
            Err(Error::Memory(_)) => {}
            levels => self.choose_level(context, &levels?, wishes),
        }
        Ok(true)
    }

    /// Makes the deferred tables. The walk that is under way uses them from then on.
    pub(super) fn tabulate_late(&mut self, context: &Context, walker: &Walker) -> Result<()> {
        match walker
            .ranks()
            .map_or(Ok(()), |ranks| ranks.tabulate(context))
        {
            Ok(()) | Err(Error::Memory(_)) => self.deferred_tables = f64::INFINITY,
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn choose_level(&mut self, context: &Context, levels: &[MemoLevel], wishes: &Wishes) {
        let room = wishes.memo_room(context);
        let is_ready =
            |level: &MemoLevel| level.memo_dim == 0 || wishes.ready_memos.contains(&level.memo_dim);
        let building = |level: &MemoLevel| if is_ready(level) { 0.0 } else { level.building };
        let cost = |level: &MemoLevel| level.walking + building(level);
        let wanted = levels
            .iter()
            .find(|level| Some(level.memo_dim) == wishes.memo_dim);
        let fitting = levels
            .iter()
            .filter(|level| is_ready(level) || level.bytes <= room);
        let Some(best) = wanted.or_else(|| fitting.min_by(|a, b| cost(a).total_cmp(&cost(b))))
        else {
            return;
        };
        self.memo_dim = wishes.memo_dim.unwrap_or(best.memo_dim);
        self.prefixes = best.prefixes;
        // Without a memo, strips may do better than the leaves that were counted.
        self.walking = if best.memo_dim == 0 {
            best.walking.min(self.walking)
        } else {
            best.walking
        };
        self.building = building(best) / context.threads() as f64;
        self.is_exact = true;
    }
}

/// Roughly, the nanoseconds to build a memo of the last three generators.
fn least_memo_cost(ranks: &Ranks) -> f64 {
    let last = &ranks.chain.generators[ranks.chain.dimension() - 3..];
    Estimate::new(&last[1..], ranks.element).up_to()
        * Shape::of(last, ranks.element).row_bytes() as f64
        * MEMO_BYTE
}

/// Whether parts should beat a memo: where rows are mostly zeros, or the tables would be large
/// beside the rows. The thresholds are where the two took the same time on runs of consecutive
/// generators.
fn suits_parts(ranks: &Ranks, rows: f64, tables: &CountTables) -> bool {
    let generators = &ranks.chain.generators;
    let d = generators.len() as u64;
    let longest = generators
        .iter()
        .map(|g| ranks.element / g)
        .max()
        .unwrap_or(0);
    // With the small generators last, a memo's blocks are longer and a diagram's shorter.
    let short = if generators.first() <= generators.last() {
        d
    } else {
        d / 2
    };
    let is_mostly_zeros = d >= 20 && longest <= short && rows * d as f64 >= 1e6;
    is_mostly_zeros || (d >= 15 && tables.entries > (rows / 20.0).max(1e5))
}
