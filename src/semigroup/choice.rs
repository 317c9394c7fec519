//! The choice between tables over the residues of the multiplicity, and the lattice of relations.
//!
//! Tables take a time that is known in advance, and grows with the generators' size. The lattice's
//! time grows with their number, and can only be guessed. So the lattice goes first where it is
//! likely to win, and is abandoned if it overruns. Otherwise it gets a short trial.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::{Effort, Monoid, Vector};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Tables that take fewer nanoseconds than this for each generator have no rival.
const NEGLIGIBLE: f64 = 2e3;
/// A lattice that takes so many times what was expected may well take for ever.
const OVERRUN: f64 = 20.0;
/// A trial has the time of the tables, divided by this.
const PATIENCE: f64 = 16.0;
/// Where tables fail, a lattice that should take more nanoseconds than this gets only the last try.
const HOPELESS: f64 = 1e12;
const LAST_TRY: f64 = 2e9;

/// A way to find the invariants. It is public only so that tests and the benchmark can force one.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Tables,
    Lattice,
}

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Row,
    Gaps,
    Betti,
    Lengths,
    Deltas,
    Bullets,
}

impl Question {
    const COUNT: usize = 6;

    /// The nanoseconds that it takes for random generators like these, once there is a first basis.
    fn cost_after_basis(self, monoid: &Monoid) -> f64 {
        monoid.expected_cost()
            * match self {
                Self::Row => 0.0,
                Self::Gaps | Self::Betti => 0.5,
                Self::Lengths => 1.0,
                Self::Deltas => 5.0,
                Self::Bullets => monoid.generators.len() as f64,
            }
    }
}

/// What has happened to one question, in nanoseconds.
#[derive(Default)]
struct Record {
    /// What the tables would have taken, over all the times that it was asked.
    at_stake: AtomicU64,
    /// The most time that has proved too little for the lattice.
    abandoned: AtomicU64,
}

/// The lattice of some coprime generators, and how it has fared.
pub(crate) struct Rival {
    pub(crate) monoid: Monoid,
    forced: Option<Method>,
    records: [Record; Question::COUNT],
}

/// Whether tables of this cost need no second thought.
pub(super) fn is_negligible(table_cost: f64, generators: usize) -> bool {
    table_cost < NEGLIGIBLE * generators as f64
}

impl Rival {
    pub(crate) fn new(generators: Vector, forced: Option<Method>) -> Self {
        Self {
            monoid: Monoid::new(generators),
            forced,
            records: Default::default(),
        }
    }

    /// The answer by one method or the other. The tables should take `table_cost` nanoseconds.
    pub(crate) fn choose<'a, T>(
        &'a self,
        context: &Context,
        (question, table_cost): (Question, f64),
        by_lattice: impl Fn(&'a Monoid, &Effort<'_>) -> Result<T>,
        by_tables: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let within =
            |nanoseconds: f64| by_lattice(&self.monoid, &Effort::limited(context, nanoseconds));
        match self.forced {
            Some(Method::Tables) => return by_tables(),
            Some(Method::Lattice) => return within(f64::INFINITY),
            None => {}
        }

        let basis_cost = if self.monoid.has_basis() {
            0.0
        } else {
            self.monoid.expected_cost()
        };
        let expected = basis_cost + question.cost_after_basis(&self.monoid);
        let Record {
            at_stake,
            abandoned,
        } = &self.records[question as usize];
        let table_cost = table_cost.min(HOPELESS);
        let at_stake = at_stake.fetch_add(table_cost as u64, Relaxed) as f64 + table_cost;
        let allowance = if expected <= at_stake {
            (expected * OVERRUN).clamp(at_stake / PATIENCE, at_stake)
        } else {
            (at_stake / PATIENCE).min(LAST_TRY)
        };
        let least = if self.monoid.has_basis() {
            0.0
        } else {
            self.monoid.least_cost()
        };
        if allowance > least.max(2.0 * abandoned.load(Relaxed) as f64) {
            match within(allowance) {
                Err(Error::TooLarge(_) | Error::Memory(_)) => {
                    abandoned.store(allowance as u64, Relaxed)
                }
                answer => return answer,
            }
        }
        match by_tables() {
            Err(refusal @ (Error::TooLarge(_) | Error::Memory(_))) => {
                match within(if expected < HOPELESS {
                    f64::INFINITY
                } else {
                    LAST_TRY
                }) {
                    Err(Error::TooLarge(_)) => Err(refusal),
                    answer => answer,
                }
            }
            answer => answer,
        }
    }
}
