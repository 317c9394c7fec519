//! Runs several routes in turns, so that no wrong estimate can hold up the answer for long.
//!
//! Each turn goes to the route that claims the least time still to come. Three rules limit what a
//! claim is worth:
//!
//! - A route is taken to need at least half as long again as it has had. So one that overruns its
//!   estimate falls behind the next, which then finishes in about its own time.
//! - Routes whose estimates are too close to tell apart share the time about equally.
//! - A route that can be far quicker than its estimate gets a trial: a fixed share of the
//!   favourite's time.
//!
//! A route keeps its work between turns. Time is reckoned from counted steps, in nanoseconds of the
//! machine in `docs/performance.md`, and never read from a clock, so the same input always takes
//! the same route.

use crate::context::Context;
use crate::error::{Error, Result};

/// The least and the most time for one turn. In between, it is a fraction of what the route has
/// had.
const SHORTEST_TURN: f64 = 5e4;
const LONGEST_TURN: f64 = 2e7;

/// A route that may well be the quickest gets the favourite's time divided by this.
const CLOSE_PATIENCE: f64 = 1.5;

/// A way to solve a system. It is public only so that tests and the benchmark can force one.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Halving,
    Search,
    Table,
    Signed,
    Halves,
    Cones,
    Diagram,
    Lattice,
    Trellis,
    /// The trellis with only one of its two kinds of sieve.
    Meeting,
    Residues,
}

impl Route {
    /// Whether it finds the rows, and not only their number.
    pub(crate) fn lists(self) -> bool {
        !matches!(
            self,
            Self::Halving | Self::Search | Self::Table | Self::Signed | Self::Halves | Self::Cones
        )
    }

    pub const ALL: [Self; 11] = [
        Self::Halving,
        Self::Search,
        Self::Table,
        Self::Signed,
        Self::Halves,
        Self::Cones,
        Self::Diagram,
        Self::Lattice,
        Self::Trellis,
        Self::Meeting,
        Self::Residues,
    ];
}

/// What the caller wants to know.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    /// Whether there is a solution. The count may be any number that is zero only if the true one
    /// is.
    Any,
    Count,
    /// The count, and the rows next. A route may keep rows that take up to `room` bytes.
    Rows {
        room: f64,
    },
}

/// What a route says of the work that it has left.
#[derive(Clone, Copy)]
pub(crate) struct Outlook {
    pub(crate) expected: f64,
    /// How many times too high that may easily be.
    pub(crate) doubt: f64,
    /// The time of its next step, which cannot be cut short.
    pub(crate) next: f64,
    /// Its trial is the favourite's time divided by this. It is infinite if `expected` can be
    /// trusted.
    pub(crate) patience: f64,
}

impl Outlook {
    pub(crate) fn sure(expected: f64) -> Self {
        Self {
            expected,
            doubt: 1.0,
            next: 0.0,
            patience: f64::INFINITY,
        }
    }

    /// The time that the route claims, once it has had `spent`.
    pub(crate) fn claim(self, spent: f64) -> f64 {
        let after_next = (spent + self.next).max(SHORTEST_TURN);
        let hoped = (self.expected / self.doubt)
            .max(CLOSE_PATIENCE * after_next)
            .min(self.expected);
        hoped
            .max(self.next)
            .max(spent / 2.0)
            .min(self.patience * after_next)
    }
}

pub(crate) enum Headway<S> {
    /// It took this long, and there is more to do.
    Spent(f64),
    /// It took this long, and is over.
    Done(f64, S),
}

/// A route under way.
pub(crate) trait Attempt: Send {
    type Found;

    fn outlook(&self) -> Outlook;

    /// Works for about `allowance`, or for one step if that is longer. An error that says that the
    /// work is too large takes the route out of the race.
    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<Self::Found>>;

    /// Hears the number of rows, which another route has found.
    fn learn(&mut self, _rows: f64) {}
}

/// A route of one step, whose time is known.
pub(super) struct Predictable<F>(pub(super) f64, pub(super) F);

impl<S, F: FnMut(&Context) -> Result<S> + Send> Attempt for Predictable<F> {
    type Found = S;

    fn outlook(&self) -> Outlook {
        Outlook::sure(self.0)
    }

    fn advance(&mut self, context: &Context, _allowance: f64) -> Result<Headway<S>> {
        Ok(Headway::Done(self.0, self.1(context)?))
    }
}

/// A route whose result is converted to the type that all in a race share.
struct Converted<A: Attempt, S>(A, fn(A::Found) -> S);

impl<A: Attempt, S> Attempt for Converted<A, S> {
    type Found = S;

    fn outlook(&self) -> Outlook {
        self.0.outlook()
    }

    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<S>> {
        Ok(match self.0.advance(context, allowance)? {
            Headway::Spent(spent) => Headway::Spent(spent),
            Headway::Done(spent, found) => Headway::Done(spent, self.1(found)),
        })
    }

    fn learn(&mut self, rows: f64) {
        self.0.learn(rows);
    }
}

enum Standing<S> {
    Running(Box<dyn Attempt<Found = S>>),
    Finished(S),
}

struct Runner<S> {
    route: Route,
    standing: Standing<S>,
    spent: f64,
    /// What it will take to make use of its solution.
    afterwards: f64,
}

impl<S> Runner<S> {
    fn claim(&self, with_trials: bool) -> f64 {
        self.afterwards
            + match &self.standing {
                Standing::Running(attempt) if with_trials => attempt.outlook().claim(self.spent),
                Standing::Running(attempt) => {
                    Outlook::sure(attempt.outlook().expected).claim(self.spent)
                }
                Standing::Finished(_) => 0.0,
            }
    }
}

/// What came of asking for a turn.
pub(crate) enum Turn {
    Taken,
    Won(Route),
    /// No route claims less than the limit.
    Declined,
}

/// Its routes end with a solution of type `S`.
pub(crate) struct Race<S> {
    runners: Vec<Runner<S>>,
    /// The one route that may enter, if the caller has named one.
    pub(super) only: Option<Route>,
    /// The time of all turns so far.
    pub(crate) spent: f64,
    /// Why the last route to drop out did so.
    failure: Option<Error>,
}

impl<S: 'static> Race<S> {
    pub(crate) fn new(only: Option<Route>) -> Self {
        Self {
            runners: Vec::new(),
            only,
            spent: 0.0,
            failure: None,
        }
    }

    /// Adds a route, unless another was named or `attempt` finds that it does not apply.
    pub(super) fn enter<A: Attempt<Found: Into<S>> + 'static>(
        &mut self,
        route: Route,
        attempt: impl FnOnce() -> Option<A>,
    ) {
        if self.only.is_none_or(|only| only == route)
            && let Some(attempt) = attempt()
        {
            let standing = Standing::Running(Box::new(Converted(attempt, Into::into)));
            self.runners.push(Runner {
                route,
                standing,
                spent: 0.0,
                afterwards: 0.0,
            });
        }
    }

    /// The least time that any route expects.
    pub(super) fn expected(&self) -> f64 {
        self.runners
            .iter()
            .map(|runner| runner.claim(false))
            .fold(f64::INFINITY, f64::min)
    }

    /// The least time that any route claims, with its trial.
    pub(crate) fn least_claim(&self) -> f64 {
        self.runners
            .iter()
            .map(|runner| runner.claim(true))
            .fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn has(&self, route: Route) -> bool {
        self.runners.iter().any(|runner| runner.route == route)
    }

    /// Starts the race for the rows, once their number is known. Only the routes that are given a
    /// time for writing them stay in it, and each keeps what it has done.
    pub(crate) fn go_on_to_list(&mut self, rows: f64, writing: impl Fn(Route) -> Option<f64>) {
        self.runners.retain_mut(|runner| {
            if let Standing::Running(attempt) = &mut runner.standing {
                attempt.learn(rows);
            }
            runner.spent = 0.0;
            runner.afterwards = writing(runner.route).unwrap_or(f64::NAN);
            !runner.afterwards.is_nan()
        });
    }

    /// Gives one turn to the route with the least claim, if that is at most `limit`.
    pub(crate) fn turn(&mut self, context: &Context, limit: f64) -> Result<Turn> {
        context.poll()?;
        let claims = self
            .runners
            .iter()
            .map(|runner| runner.claim(true))
            .enumerate();
        let Some((index, _)) = claims
            .filter(|&(_, claim)| claim <= limit)
            .min_by(|a, b| a.1.total_cmp(&b.1))
        else {
            return Ok(Turn::Declined);
        };
        let runner = &mut self.runners[index];
        let Standing::Running(attempt) = &mut runner.standing else {
            return Ok(Turn::Won(runner.route));
        };
        let spent = match attempt.advance(
            context,
            (runner.spent / 4.0).clamp(SHORTEST_TURN, LONGEST_TURN),
        ) {
            Ok(Headway::Spent(spent)) => spent,
            Ok(Headway::Done(spent, solution)) => {
                runner.standing = Standing::Finished(solution);
                spent
            }
            Err(error @ (Error::Memory(_) | Error::TooLarge(_))) => {
                self.runners.remove(index);
                self.failure = Some(error);
                return Ok(Turn::Taken);
            }
            Err(error) => return Err(error),
        };
        runner.spent += spent;
        self.spent += spent;
        Ok(Turn::Taken)
    }

    /// Gives turns for about `allowance`, and returns a solution if some route has one by then.
    pub(super) fn run_for(&mut self, context: &Context, allowance: f64) -> Result<Option<&S>> {
        let end = self.spent + allowance;
        while self.solution().is_none() && self.spent <= end {
            if matches!(self.turn(context, f64::INFINITY)?, Turn::Declined) {
                return Err(self.failure());
            }
        }
        Ok(self.solution())
    }

    fn solution(&self) -> Option<&S> {
        self.runners
            .iter()
            .find_map(|runner| match &runner.standing {
                Standing::Finished(solution) => Some(solution),
                Standing::Running(_) => None,
            })
    }

    /// Why no route is left.
    pub(crate) fn failure(&mut self) -> Error {
        self.failure
            .take()
            .unwrap_or_else(|| Error::TooLarge("no method can solve a system of this size".into()))
    }

    /// Takes the winner out of the race.
    pub(crate) fn take(&mut self, winner: Route) -> Option<S> {
        let index = self
            .runners
            .iter()
            .position(|runner| runner.route == winner)?;
        match self.runners.remove(index).standing {
            Standing::Finished(solution) => Some(solution),
            Standing::Running(_) => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Promises `promised`, takes `needed`, and answers with its name.
    struct Liar {
        name: u32,
        promised: f64,
        needed: f64,
        patience: f64,
    }

    impl Attempt for Liar {
        type Found = u32;

        fn outlook(&self) -> Outlook {
            Outlook {
                patience: self.patience,
                ..Outlook::sure(self.promised.max(0.0))
            }
        }

        fn advance(&mut self, _: &Context, allowance: f64) -> Result<Headway<u32>> {
            self.promised -= allowance;
            self.needed -= allowance;
            Ok(match self.needed {
                ..=0.0 => Headway::Done(allowance, self.name),
                _ => Headway::Spent(allowance),
            })
        }
    }

    /// The winner among routes that promise, need and have patience, and the time that the race
    /// took.
    fn run(routes: [[f64; 3]; 2]) -> (u32, f64) {
        let mut race = Race::new(None);
        for (name, [promised, needed, patience]) in (0..).zip(routes) {
            race.enter(Route::ALL[name as usize], || {
                Some(Liar {
                    name,
                    promised,
                    needed,
                    patience,
                })
            });
        }
        (
            *race
                .run_for(&Context::new(), f64::INFINITY)
                .unwrap()
                .unwrap(),
            race.spent,
        )
    }

    #[test]
    fn a_route_that_overruns_gives_way() {
        let (winner, time) = run([[1e6, 1e15, f64::INFINITY], [1e9, 1e9, f64::INFINITY]]);
        assert!(winner == 1 && time < 3.1e9, "{winner} {time}");
    }

    #[test]
    fn a_lucky_route_wins_its_trial_and_an_unlucky_one_costs_its_share() {
        let (winner, time) = run([[1e12, 1e12, f64::INFINITY], [1e20, 1e7, 10.0]]);
        assert!(winner == 1 && time < 2e7, "{winner} {time}");
        let (winner, time) = run([[1e9, 1e9, f64::INFINITY], [1e20, 1e20, 10.0]]);
        assert!(winner == 0 && time < 1.2e9, "{winner} {time}");
    }
}
