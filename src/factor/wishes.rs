//! What a plan has to serve: the rows, whether they are held, and what the caller has fixed.

use crate::context::Context;

/// What a stream may keep, in tables, a memo or rows, however large the budget. What saves a great
/// deal of time may pass it.
pub(super) const STREAM_BYTES: f64 = 24e6;
/// A stream is planned for reading this many rows, in this many places.
const STREAM_ROWS: f64 = 1e6;
pub(super) const STREAM_SEEKS: f64 = 8.0;
/// A memo for held rows may take this many bytes, and this share of the rows' own besides.
const HELD_MEMO_BYTES: f64 = 16e6;
const HELD_MEMO_SHARE: f64 = 1.0 / 8.0;

pub(super) struct Wishes {
    pub(super) rows: f64,
    pub(super) bytes: f64,
    pub(super) held: bool,
    /// The bytes that the rows will still take out of the budget.
    pub(super) unallocated: f64,
    /// Whether the tuned path will list the rows, and nothing was said about its memo.
    pub(super) is_free: bool,
    /// Whether the rows must come from the walk, or must not.
    pub(super) must_walk: Option<bool>,
    pub(super) memo_dim: Option<usize>,
    /// The dimensions of the memos in the cache that reach far enough, and whether there are any at
    /// all.
    pub(super) ready_memos: Vec<usize>,
    pub(super) has_cached: bool,
}

impl Wishes {
    /// The rows that will be read.
    pub(super) fn reading(&self) -> f64 {
        if self.held {
            self.rows
        } else {
            self.rows.min(STREAM_ROWS)
        }
    }

    /// The time until those are written, if all the rows would take one thread `cost`.
    pub(super) fn on_the_clock(&self, context: &Context, cost: f64) -> f64 {
        cost * (self.reading() / self.rows.max(1.0)) / context.threads() as f64
    }

    /// The bytes of the budget that are free beside the rows.
    pub(super) fn room(&self, context: &Context) -> f64 {
        context.budget().available() as f64 - self.unallocated
    }

    pub(super) fn memo_room(&self, context: &Context) -> f64 {
        self.room(context).min(if self.held {
            HELD_MEMO_BYTES + self.bytes * HELD_MEMO_SHARE
        } else {
            STREAM_BYTES
        })
    }
}
