//! A function or a loop as the shell keeps it: its code, and whether running that has paid.

use super::code::{Code, Obstacle};
use std::cell::Cell;
use std::sync::Arc;

/// Costs are counted in items of an array that are copied, which take some nanoseconds each.
const COST_OF_ENTRY: u64 = 48;
/// What a round of a loop or a call saves by being compiled.
const GAIN_OF_STEP: u64 = 40;
/// What giving up costs, besides the steps that are lost.
const COST_OF_GIVING_UP: u64 = 400;
/// The debt at which a unit pauses, and the part of it that each run by Rhai then pays off.
const MOST_DEBT: u64 = 20_000;
const REPAYMENT: u64 = 8;

/// Variables are copied on the way in and out, and work that is given up is done twice. So that
/// compiled code is never much slower than Rhai, a unit that has cost more than it has saved is
/// left to Rhai for a while.
pub(crate) struct Unit {
    pub(super) code: Result<Arc<Code>, Obstacle>,
    debt: Cell<u64>,
    /// How many more times it is left to Rhai.
    pause: Cell<u64>,
}

impl Unit {
    pub(super) fn new(code: Result<Code, Obstacle>) -> Self {
        Self {
            code: code.map(Arc::new),
            debt: Cell::new(0),
            pause: Cell::new(0),
        }
    }

    pub(crate) fn refused(obstacle: &str) -> Self {
        Self::new(Err(obstacle.into()))
    }

    /// Whether its own source has no obstacle. What it calls may still have one.
    pub(crate) fn is_compiled(&self) -> bool {
        self.code.is_ok()
    }

    /// Its code, if that should be run for work of at least so many steps.
    pub(super) fn code_for(&self, steps: u64) -> Option<&Arc<Code>> {
        let pause = self.pause.get();
        self.pause
            .set(pause.saturating_sub(steps.saturating_mul(GAIN_OF_STEP / REPAYMENT).max(1)));
        self.code.as_ref().ok().filter(|_| self.pause.get() == 0)
    }

    /// Notes a run, with the items that it copied and the steps that it took.
    pub(super) fn settle(&self, copied: u64, steps: u64, is_given_up: bool) {
        let debt = self.debt.get() + COST_OF_ENTRY + copied;
        let debt = if is_given_up {
            debt + COST_OF_GIVING_UP + steps
        } else {
            debt.saturating_sub(steps.saturating_mul(GAIN_OF_STEP))
        };
        if debt > MOST_DEBT {
            self.pause.set(debt / REPAYMENT);
        }
        self.debt.set(if debt > MOST_DEBT { 0 } else { debt });
    }
}
