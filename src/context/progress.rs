//! How far the running computation has come, for a display to read from another thread.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

/// How far a long piece of work has come. [`Context::progress`](crate::Context::progress) gives it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `counting semigroups`.
    pub label: &'static str,
    /// The time since it began.
    pub elapsed: Duration,
    /// The part that is done, from 0 to 1, where the total is known.
    pub fraction: Option<f64>,
}

/// One piece of long work. It ends when dropped.
pub(crate) struct Task {
    label: &'static str,
    started: Instant,
    total: Option<f64>,
    done: AtomicU64,
}

impl Task {
    pub(crate) fn advance(&self, amount: u64) {
        self.done.fetch_add(amount, Relaxed);
    }

    fn progress(&self) -> Progress {
        let fraction = self
            .total
            .map(|total| (self.done.load(Relaxed) as f64 / total.max(1.0)).min(1.0));
        Progress {
            label: self.label,
            elapsed: self.started.elapsed(),
            fraction,
        }
    }
}

/// Remembers the outermost task, which is the one that the user asked for.
#[derive(Default)]
pub(super) struct Board(Mutex<Weak<Task>>);

impl Board {
    pub(super) fn begin(&self, label: &'static str, total: Option<f64>) -> Arc<Task> {
        let task = Arc::new(Task {
            label,
            started: Instant::now(),
            total,
            done: AtomicU64::new(0),
        });
        let mut shown = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if shown.strong_count() == 0 {
            *shown = Arc::downgrade(&task);
        }
        task
    }

    pub(super) fn progress(&self) -> Option<Progress> {
        let task = self
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .upgrade()?;
        Some(task.progress())
    }
}
