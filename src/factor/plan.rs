//! Chooses how the tuned path will list the rows.
//!
//! The race that counted them goes on. Each route that can list keeps what it has done, and claims
//! the time that it has left plus that of writing its rows. Their rival is the walk, which needs
//! little or no preparation. If the walk is chosen, it runs under watch, and [`Planner::review`]
//! takes the race up again when it proves slow.

use super::conditions::Query;
use super::paths::Paths;
use super::source::Source;
use super::walker::{WalkEstimate, Walker};
use super::wishes::{STREAM_BYTES, Wishes};
use super::{costs, estimates, parts, sorted};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::KeptCones;
use crate::knapsack::{self, Goal, Race, Route, Solution, Turn};
use std::sync::Arc;

/// How many times its cost something must save in order to take more than a stream's usual memory.
const GREAT_SAVING: f64 = 10.0;
/// The nanoseconds that starting a stream may take besides counting it. What is dearer waits until
/// it is read.
const STREAM_WAIT: f64 = 3e7;
/// A walk that is expected to take fewer nanoseconds than this needs no rival.
const NEGLIGIBLE: f64 = 1e5;
/// A walk that fills held rows may take this many times its estimate before it is reviewed.
const OVERRUN: f64 = 2.0;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    /// Walk the prefixes, down to a memo of this many generators or to the last two.
    Walk { memo_dim: usize },
    /// Walk the prefixes that can still meet the conditions.
    Pruned,
    /// Sort the points of the lattice.
    Lattice,
    /// Follow the paths of a trellis.
    Trellis,
    /// Write short rows as their parts.
    Parts,
}

/// A route that has beaten the walk, ready to write the rows of the query's system.
pub(super) struct Winner {
    pub(super) way: Way,
    pub(super) source: Box<dyn Source>,
}

/// What to ask of the race for a list that the tuned path will hold or stream.
pub(super) fn goal(context: &Context, hold: bool) -> Goal {
    // The lattice's lines and its keys are in memory together.
    let room = context.budget().available() as f64 / 3.0;
    Goal::Rows {
        room: if hold {
            room
        } else {
            room.min(GREAT_SAVING * STREAM_BYTES)
        },
    }
}

pub(super) struct Planner {
    context: Context,
    query: Arc<Query>,
    wishes: Wishes,
    race: Race<Solution>,
    pub(super) walker: Walker,
    pub(super) walk: WalkEstimate,
}

impl Planner {
    /// `race` has counted the rows.
    pub(super) fn new(
        context: &Context,
        query: &Arc<Query>,
        wishes: Wishes,
        race: Race<Solution>,
        walker: Walker,
    ) -> Self {
        let walk = WalkEstimate::new(context, &walker, &wishes);
        let mut planner = Self {
            context: context.clone(),
            query: query.clone(),
            wishes,
            race,
            walker,
            walk,
        };
        planner.price_rivals();
        planner
    }

    /// Tells the race what each route would take to write the rows, once it has found them.
    fn price_rivals(&mut self) {
        let Self {
            context, wishes, ..
        } = self;
        let rows = wishes.rows;
        let Some(system) = self
            .query
            .system
            .as_deref()
            .filter(|_| rows > 0.0 && wishes.must_walk != Some(true))
        else {
            return self.race.go_on_to_list(rows, |_| None);
        };
        let key_bytes = estimates::key_bytes(system, rows);
        let weight = if wishes.held || key_bytes <= STREAM_BYTES {
            1.0
        } else {
            GREAT_SAVING
        };
        // However few of its rows are read, all must be sorted.
        let sorting = estimates::sorting(system, rows) * weight / context.threads() as f64;
        let has_parts = (self.walk.suits_parts || wishes.must_walk == Some(false))
            && system.dimension() <= parts::MAX_GENERATORS;
        self.race.go_on_to_list(rows, |route| match route {
            Route::Lattice => (key_bytes <= wishes.room(context)).then_some(sorting),
            Route::Trellis | Route::Meeting | Route::Residues => {
                Some(wishes.on_the_clock(context, estimates::paths(system, rows)))
            }
            Route::Diagram => {
                has_parts.then(|| wishes.on_the_clock(context, estimates::by_parts(system, rows)))
            }
            _ => None,
        });
        self.walk.suits_parts &= parts::has_long_blocks(system);
    }

    /// Gives the rivals their turns for as long as one of them claims at most `limit`.
    fn run_rivals(&mut self, limit: f64) -> Result<Option<Winner>> {
        let _task = self.context.task("searching", None);
        loop {
            // Where parts suit, the walk waits until the diagram has been tried.
            let waits = self.walk.suits_parts && self.race.has(Route::Diagram);
            match self
                .race
                .turn(&self.context, if waits { f64::INFINITY } else { limit })?
            {
                Turn::Taken => {}
                Turn::Declined => return Ok(None),
                Turn::Won(route) => match self.adopt(route) {
                    Err(Error::Memory(_)) => {}
                    winner => return winner.map(Some),
                },
            }
        }
    }

    /// Runs the race until one of the rivals is ready to write the rows, or the walk is.
    pub(super) fn plan(&mut self) -> Result<Option<Winner>> {
        if self.wishes.must_walk == Some(false) && self.wishes.rows > 0.0 {
            return self
                .run_rivals(f64::INFINITY)?
                .map(Some)
                .ok_or_else(|| self.race.failure());
        }
        let most = if self.wishes.held {
            f64::INFINITY
        } else {
            STREAM_WAIT + self.race.spent
        };
        loop {
            let claim = self
                .walk
                .claim(&self.context, &self.walker, &self.wishes)
                .min(most);
            if (claim > NEGLIGIBLE || self.walk.suits_parts)
                && let Some(winner) = self.run_rivals(claim)?
            {
                return Ok(Some(winner));
            } else if !self
                .walk
                .tabulate(&self.context, &self.walker, &self.wishes)?
            {
                return Ok(None);
            }
        }
    }

    /// The nanoseconds of one thread that the walk may take before its first review. It is infinite
    /// if none is needed.
    pub(super) fn first_review(&self) -> f64 {
        let rival = self.race.least_claim().min(self.walk.deferred_tables)
            * self.context.threads() as f64
            / OVERRUN;
        match self.wishes.held {
            true if self.walk.is_exact => f64::INFINITY,
            true => rival.max(self.walk.walking.max(NEGLIGIBLE) * OVERRUN),
            false => rival.max(STREAM_WAIT),
        }
    }

    /// The nanoseconds for each row that are not held against the walk. A stream's rival would take
    /// more memory, so it must save a great deal.
    pub(super) fn fair_row_cost(&self) -> f64 {
        if self.wishes.held {
            0.0
        } else {
            costs::PATH * GREAT_SAVING
        }
    }

    /// Hears that the walk has taken `spent`, and so may well take as long again. Returns a rival
    /// that is quicker.
    pub(super) fn review(&mut self, spent: f64) -> Result<Option<Box<dyn Source>>> {
        let limit = spent * OVERRUN / self.context.threads() as f64;
        self.wishes.unallocated = 0.0;
        let winner = self.run_rivals(limit.min(self.walk.deferred_tables));
        if let (Err(_), Some(system)) = (&winner, &self.query.system) {
            // A route that was stopped in the middle of a step cannot go on, so the next review
            // starts afresh.
            self.race = knapsack::race(
                &self.context,
                system,
                goal(&self.context, self.wishes.held),
                None,
                &KeptCones::default(),
            );
            self.price_rivals();
        }
        let winner = winner?;
        if winner.is_none() && self.walk.deferred_tables <= limit {
            self.walk.tabulate_late(&self.context, &self.walker)?;
        }
        Ok(winner.map(|winner| winner.source))
    }

    /// Takes a route out of the race, and prepares to write its rows.
    fn adopt(&mut self, route: Route) -> Result<Winner> {
        let Self {
            context, wishes, ..
        } = self;
        let columns = self
            .query
            .system
            .as_ref()
            .map_or(&[][..], |system| &system.columns);
        let shape = self.query.shape().select(columns);
        Ok(match self.race.take(route) {
            Some(Solution::Points(points)) => Winner {
                way: Way::Lattice,
                source: sorted::sort(context, points)?,
            },
            Some(Solution::Diagram(diagram)) => Winner {
                way: Way::Parts,
                source: parts::prepare(context, diagram, &shape)?,
            },
            Some(Solution::Trellis(trellis)) => {
                // Each level's store is made from the one below, so two are in memory at once.
                let room = wishes.memo_room(context).min(wishes.room(context) / 3.0);
                Winner {
                    way: Way::Trellis,
                    source: Box::new(Paths::new(
                        context,
                        trellis,
                        &shape,
                        wishes.reading(),
                        room,
                    )?),
                }
            }
            _ => {
                return Err(Error::Memory(
                    "the rows were too many for the route to keep".into(),
                ));
            }
        })
    }
}
