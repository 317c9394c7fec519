//! A route that cannot pause, and so starts again with more time.

use super::race::{Attempt, Headway, Outlook};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::Effort;

/// The nanoseconds of the first try, and the factor by which tries grow.
const FIRST_TRY: f64 = 1e5;
const GROWTH: f64 = 4.0;
/// Generators with some structure can take far less than is expected. Trials find that out, for
/// this fraction of the favourite's time.
const PATIENCE: f64 = 20.0;

/// A trial could save little of so few nanoseconds.
const NO_TRIALS_BELOW: f64 = 2e8;

pub(super) struct Restarting<F> {
    expected: f64,
    /// The time that the last try had.
    failed: f64,
    work: F,
}

impl<S, F: FnMut(&Effort<'_>) -> Result<S>> Restarting<F> {
    pub(super) fn new(expected: f64, work: F) -> Self {
        Self {
            expected,
            failed: 0.0,
            work,
        }
    }

    /// The time that the next try will probably take, and the time that it may take.
    fn next_try(&self) -> (f64, f64) {
        let trial = (self.failed * GROWTH).max(FIRST_TRY);
        if self.expected > NO_TRIALS_BELOW && trial * PATIENCE < self.expected {
            (trial, trial)
        } else {
            (
                self.expected.max(2.0 * self.failed),
                trial.max(self.expected * GROWTH),
            )
        }
    }
}

impl<S, F: FnMut(&Effort<'_>) -> Result<S> + Send> Attempt for Restarting<F> {
    type Found = S;

    fn outlook(&self) -> Outlook {
        Outlook {
            next: self.next_try().0,
            patience: if self.expected > NO_TRIALS_BELOW {
                PATIENCE
            } else {
                f64::INFINITY
            },
            ..Outlook::sure(self.expected.max(2.0 * self.failed))
        }
    }

    fn advance(&mut self, context: &Context, _allowance: f64) -> Result<Headway<S>> {
        let (_, allowed) = self.next_try();
        let effort = Effort::limited(context, allowed);
        match (self.work)(&effort) {
            Err(Error::TooLarge(_)) if effort.has_run_out() => {
                self.failed = allowed;
                Ok(Headway::Spent(allowed))
            }
            found => Ok(Headway::Done(effort.spent(), found?)),
        }
    }
}
