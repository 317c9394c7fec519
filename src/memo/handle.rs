//! The memo that users hold.

use super::choices::{Backend, Builder, MemoUse};
use super::device::MemoDevice;
use super::table::{ElementRows, MemoTable};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::search::first_false;
use num_bigint::BigUint;
use std::sync::Arc;
use std::time::Duration;

/// The factorizations of every element up to a top. It stays valid after the cache drops it.
///
/// ```
/// use numsg::{Backend, Builder, Semigroup, Session};
///
/// let s = Semigroup::new([6, 9, 20])?;
/// let memo = Session::new().memo(&s, 2, 200, Builder::Auto, Backend::Auto)?;
/// assert_eq!(memo.factorizations(180)?.to_vec()?, [[20, 0], [0, 9]]);
/// assert_eq!(memo.cardinalities(180)?, [1, 1]);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone)]
pub struct Memo {
    pub(crate) context: Context,
    /// It may reach past `top`, when it came from the cache.
    pub(crate) table: Arc<MemoTable>,
    pub(super) top: u64,
    pub(crate) backend: Backend,
    pub(crate) origin: MemoUse,
    pub(crate) time: Duration,
}

impl std::fmt::Debug for Memo {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Memo")
            .field("generators", &self.generators())
            .field("top", &self.top)
            .finish_non_exhaustive()
    }
}

/// Facts about a [`Memo`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct MemoStats {
    /// What built it.
    pub builder: Builder,
    /// Where it was asked for.
    pub backend: Backend,
    /// The number of factorizations of 0 … top. Fewer may be stored.
    pub rows: BigUint,
    /// The memory that it takes.
    pub bytes: u64,
    /// How long the call that returned it took.
    pub time: Duration,
    /// Whether that call built, extended or found it.
    pub memo: MemoUse,
}

impl Memo {
    /// The trailing generators that it covers.
    pub fn generators(&self) -> &[u64] {
        &self.table.generators
    }

    /// The same memo, whose further work is done in another context.
    pub(crate) fn under(&self, context: &Context) -> Self {
        Self {
            context: context.clone(),
            ..self.clone()
        }
    }

    /// The largest element that it covers.
    pub fn top(&self) -> u64 {
        self.top
    }

    /// How it was made, and its size.
    pub fn stats(&self) -> MemoStats {
        MemoStats {
            builder: self.table.builder,
            backend: self.backend,
            rows: self.table.rows_up_to(self.top),
            bytes: self.table.bytes(),
            time: self.time,
            memo: self.origin,
        }
    }

    /// For each i, the number of factorizations of x whose first non-zero coefficient is the i-th.
    pub fn cardinalities(&self, x: u64) -> Result<Vec<u64>> {
        let block = self.block(x)?;
        let mut start = 0;
        let count_next = |column: usize| {
            let end = first_false(start, block.len as u64, |row| {
                self.table.cell(&block, row as usize, column) > 0
            });
            end - std::mem::replace(&mut start, end)
        };
        Ok((0..self.generators().len()).map(count_next).collect())
    }

    /// This memo as a caller's `memo` option lends it: cut to `top`, and on the device if there is
    /// one.
    pub(crate) fn lent(&self, top: u64, device: Option<&dyn MemoDevice>) -> Result<Self> {
        self.block(top)?;
        device.map_or(Ok(()), |device| device.upload(&self.table))?;
        Ok(Self {
            top,
            origin: MemoUse::Hit,
            time: Duration::ZERO,
            ..self.clone()
        })
    }

    pub(crate) fn block(&self, x: u64) -> Result<ElementRows> {
        if x > self.top {
            return Err(self.outside(x));
        }
        Ok(self.table.block_of(x))
    }

    pub(crate) fn outside(&self, x: impl std::fmt::Display) -> Error {
        Error::Index(format!(
            "index {x} is outside this memo, which covers 0 to {}",
            self.top
        ))
    }
}
