//! The memory budget. Whatever is large is sized first and takes a [`Lease`].

use super::system::{memory_limit, way_past_the_limit};
use crate::error::{Error, RAISE_THE_BUDGET, Result};
use crate::words;
use std::fmt::Display;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock, Weak};

/// The bytes under lease in the whole process, whatever budget they count against.
static LIVE: AtomicU64 = AtomicU64::new(0);

/// Up to this size a request is working space, which even the smallest budget allows.
const ALWAYS_GRANTED: f64 = 16384.0;

/// The most that may be under lease in the whole process, whatever the budgets are.
fn ceiling() -> u64 {
    memory_limit() / 10 * 9
}

/// A cache that gives memory back when the budget is short.
pub(crate) trait Reclaim: Send + Sync {
    /// The bytes that emptying it would return to the budget.
    fn reclaimable(&self) -> u64;
    /// Drops its least recently used entry. False if it was empty.
    fn evict(&self) -> bool;
}

pub(crate) struct Budget {
    limit: AtomicU64,
    used: AtomicU64,
    cache: OnceLock<Weak<dyn Reclaim>>,
}

impl Budget {
    pub(super) fn new() -> Arc<Self> {
        Arc::new(Self {
            limit: AtomicU64::new(memory_limit() / 2),
            used: AtomicU64::new(0),
            cache: OnceLock::new(),
        })
    }

    /// The bytes under lease in the whole process.
    pub(crate) fn live() -> u64 {
        LIVE.load(Relaxed)
    }

    pub(super) fn limit(&self) -> u64 {
        self.limit.load(Relaxed)
    }

    pub(super) fn set_limit(&self, bytes: u64) {
        self.limit.store(bytes, Relaxed);
        while self.used.load(Relaxed) > bytes && self.evict() {}
    }

    pub(crate) fn attach(&self, cache: Weak<dyn Reclaim>) {
        self.cache.get_or_init(|| cache);
    }

    fn cache(&self) -> Option<Arc<dyn Reclaim>> {
        self.cache.get()?.upgrade()
    }

    fn evict(&self) -> bool {
        self.cache().is_some_and(|cache| cache.evict())
    }

    /// A budget may be set above what the process can have, so that has a ceiling of its own.
    fn free(&self, reclaimed: u64) -> u64 {
        let left = |limit: u64, used: &AtomicU64| {
            limit.saturating_sub(used.load(Relaxed).saturating_sub(reclaimed))
        };
        left(self.limit(), &self.used).min(left(ceiling(), &LIVE))
    }

    /// The largest lease that would be granted now.
    pub(crate) fn available(&self) -> u64 {
        self.free(self.cache().map_or(0, |cache| cache.reclaimable()))
    }

    pub(crate) fn fits(&self, bytes: f64) -> bool {
        bytes <= ALWAYS_GRANTED || bytes <= self.free(0) as f64 || bytes <= self.available() as f64
    }

    /// Fails unless `bytes` more would fit. It is a float because requests can pass any integer
    /// type.
    pub(crate) fn check(&self, bytes: f64, what: impl Display) -> Result<()> {
        if self.fits(bytes) {
            Ok(())
        } else {
            Err(self.refusal(bytes, what))
        }
    }

    /// Takes `bytes` out of the budget, evicting cached memos if that makes them fit.
    pub(crate) fn lease(self: &Arc<Self>, bytes: f64, what: impl Display) -> Result<Lease> {
        self.check(bytes, &what)?;
        while bytes > self.free(0) as f64 && self.evict() {}
        if bytes > ALWAYS_GRANTED && bytes > self.free(0) as f64 {
            return Err(self.refusal(bytes, what));
        }
        let lease = self.exempt(bytes as u64);
        self.used.fetch_add(lease.bytes, Relaxed);
        lease.counted.store(true, Relaxed);
        Ok(lease)
    }

    /// A lease outside the budget, for the bounded working space that even a stream needs.
    pub(crate) fn exempt(self: &Arc<Self>, bytes: u64) -> Lease {
        LIVE.fetch_add(bytes, Relaxed);
        Lease {
            budget: self.clone(),
            bytes,
            counted: AtomicBool::new(false),
        }
    }

    fn refusal(&self, bytes: f64, what: impl Display) -> Error {
        let limit = self.limit();
        let available = self.available();
        let budget = words::bytes(limit as f64);
        let reclaimable = self.cache().map_or(0, |cache| cache.reclaimable());
        let at_best = ceiling().saturating_sub(Self::live().saturating_sub(reclaimable));
        if bytes > at_best as f64 {
            return Error::Memory(format!(
                "{what} would need {}, but no memory budget can leave more than {} for it; ask \
                 for less, or {}",
                words::bytes(bytes),
                words::bytes(at_best as f64),
                way_past_the_limit()
            ));
        }
        let room = if bytes > limit as f64 && words::bytes(bytes) == budget {
            "that is just over the memory budget".into()
        } else if bytes > limit as f64 {
            format!("the memory budget is {budget}")
        } else {
            format!(
                "only {} of the memory budget of {budget} is free",
                words::bytes(available as f64)
            )
        };
        Error::Memory(format!(
            "{what} would need {}, but {room}; {RAISE_THE_BUDGET}",
            words::bytes(bytes)
        ))
    }
}

/// Bytes that return to the budget when this is dropped.
pub(crate) struct Lease {
    budget: Arc<Budget>,
    bytes: u64,
    counted: AtomicBool,
}

impl Lease {
    /// Returns the bytes to the budget early. They still count against the process's ceiling.
    pub(crate) fn forgive(&self) {
        if self.counted.swap(false, Relaxed) {
            self.budget.used.fetch_sub(self.bytes, Relaxed);
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.forgive();
        LIVE.fetch_sub(self.bytes, Relaxed);
    }
}
