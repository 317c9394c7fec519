//! The routes for a plain equation, with no conditions.

use super::chain::Chain;
use super::cones::{KeptCones, MAX_GENERATORS};
use super::diagram::Diagram;
use super::estimate::Estimate;
use super::halving::Halving;
use super::lattice::LatticeSearch;
use super::numbers::gcd;
use super::prefixes::{PrefixSearch, THREE_COST, count_few};
use super::race::{Goal, Predictable, Race, Route};
use super::solution::Solution;
use super::system::System;
use super::trellis::{Sieves, TrellisSearch};
use crate::context::Context;
use num_bigint::BigUint;
use std::sync::Arc;

/// A route that is sure to take fewer nanoseconds than this has no rival worth estimating.
const NEGLIGIBLE: f64 = 1e5;

/// Enters the routes that can also list the rows.
pub(super) fn enter_listers(race: &mut Race<Solution>, system: &Arc<System>, goal: Goal) {
    race.enter(Route::Lattice, || LatticeSearch::new(system, goal));
    let (route, sieves) = match race.only {
        Some(Route::Meeting) => (Route::Meeting, Sieves::Sums),
        Some(Route::Residues) => (Route::Residues, Sieves::Residues),
        _ => (Route::Trellis, Sieves::Both),
    };
    race.enter(route, || TrellisSearch::new(system, sieves));
    race.enter(Route::Diagram, || {
        let n = system.plain().filter(|&n| n > 0)?;
        let system = system.clone();
        let cost = Diagram::cost(&system.generators, n)?;
        Some(Predictable(cost, move |context: &Context| {
            Diagram::new(context, &system.generators, n)
        }))
    });
}

/// The race for a system with no conditions.
pub(super) fn plain_race(
    context: &Context,
    system: &Arc<System>,
    goal: Goal,
    only: Option<Route>,
    kept: &KeptCones,
) -> Race<Solution> {
    let n = system.values.high;
    let mut generators = system.generators.clone();
    generators.sort_unstable_by(|a, b| b.cmp(a));
    let mut race = Race::new(only);
    let mut cones = None;
    if generators.len() <= 3 {
        let count = Chain::new(&generators)
            .levels
            .first()
            .map_or(1, |level| count_few(&generators, level, n));
        race.enter(Route::Search, || {
            Some(Predictable(THREE_COST, move |_: &Context| {
                Ok(BigUint::from(count))
            }))
        });
    } else {
        let estimate = Estimate::new(&generators, n);
        Halving::enter(context, &mut race, &generators, n.into(), estimate.limbs());
        if race.expected() > NEGLIGIBLE && goal != Goal::Any && generators.len() <= MAX_GENERATORS {
            let generators = generators.iter().map(|&g| g.into()).collect();
            cones = Some(kept.enter(&mut race, generators, n.into()));
        }
        if race.expected() > NEGLIGIBLE {
            race.enter(Route::Search, || {
                Some(PrefixSearch::new(context, &generators, n, &estimate, goal))
            });
        }
    }
    if race.expected() > NEGLIGIBLE || matches!(goal, Goal::Rows { .. }) {
        enter_listers(&mut race, system, goal);
    }
    cones.inspect(|cones| cones.note(race.expected()));
    race
}

/// The expected nanoseconds to count the factorizations of n.
pub(crate) fn count_cost(context: &Context, generators: &[u64], n: u64) -> f64 {
    // Rounding n down keeps the cost typical of its neighbours.
    let n = n - n.checked_rem(gcd(generators)).unwrap_or(0);
    let expected = |system: System| {
        plain_race(
            context,
            &Arc::new(system),
            Goal::Count,
            None,
            &KeptCones::default(),
        )
        .expected()
    };
    System::equation(generators, n).map_or(THREE_COST, expected)
}
