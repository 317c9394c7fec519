//! A limit on work, so that a route which overruns can be left for another.
//!
//! Time is reckoned from counted steps and never read from a clock, so the same input always takes
//! the same route.

use crate::context::Context;
use crate::error::{Error, Result};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

pub(crate) struct Effort<'a> {
    pub(crate) context: &'a Context,
    /// In nanoseconds.
    allowed: u64,
    spent: AtomicU64,
}

impl<'a> Effort<'a> {
    pub(crate) fn unlimited(context: &'a Context) -> Self {
        Self::limited(context, f64::INFINITY)
    }

    pub(crate) fn limited(context: &'a Context, nanoseconds: f64) -> Self {
        Self {
            context,
            allowed: nanoseconds as u64,
            spent: AtomicU64::new(0),
        }
    }

    pub(crate) fn spent(&self) -> f64 {
        self.spent.load(Relaxed) as f64
    }

    pub(crate) fn has_run_out(&self) -> bool {
        self.spent.load(Relaxed) > self.allowed
    }

    /// Notes some nanoseconds of work. It fails if they are too many, or the work should stop.
    #[inline]
    pub(crate) fn spend(&self, nanoseconds: usize) -> Result<()> {
        self.context.poll()?;
        self.spent.fetch_add(nanoseconds as u64, Relaxed);
        if self.has_run_out() {
            return Err(Error::TooLarge(
                "the lattice of relations is too large".into(),
            ));
        }
        Ok(())
    }

    /// Fails unless the budget has so many bytes for `what`.
    pub(super) fn hold(&self, bytes: f64, what: &str) -> Result<()> {
        self.context
            .budget()
            .check(bytes, format_args!("{what}, so far,"))
    }
}
