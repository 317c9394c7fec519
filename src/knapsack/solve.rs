//! Enters the routes that apply to a system in a race, to count its solutions or to find whether
//! there is one.

use super::cones::KeptCones;
use super::estimate::Estimate;
use super::lattice::{LatticeSearch, MAX_GENERATORS};
use super::numbers::{MAX_ELEMENT, gcd};
use super::plain::{enter_listers, plain_race};
use super::race::{Goal, Predictable, Race, Route, Turn};
use super::signed::SignedSum;
use super::small::count_three;
use super::solution::Solution;
use super::system::System;
use super::table::SeriesTable;
use super::trellis::HalvesCount;
use crate::context::Context;
use crate::error::{Error, Result};
use num_bigint::BigUint;
use num_traits::Zero;
use std::sync::Arc;

/// The nanoseconds to set up any race under conditions.
const SET_UP: f64 = 1e4;
/// Among many generators, the smallest this many are searched first for a solution that should be
/// easy to find.
const FEW: usize = 10;

/// The race for any system. With `only`, no other route enters.
pub(crate) fn race(
    context: &Context,
    system: &Arc<System>,
    goal: Goal,
    only: Option<Route>,
    kept: &KeptCones,
) -> Race<Solution> {
    if system.plain().is_some() {
        return plain_race(context, system, goal, only, kept);
    }
    let mut race = Race::new(only);
    race.enter(Route::Table, || {
        let system = system.clone();
        let cost = SeriesTable::new(&system).cost(context);
        let count = move |context: &Context| {
            Ok(SeriesTable::new(&system)
                .counts(context)?
                .into_iter()
                .sum::<BigUint>())
        };
        cost.is_finite().then_some(Predictable(cost, count))
    });
    race.enter(Route::Signed, || Some(SignedSum::new(system)));
    // Where the rows can be listed, a route that goes on to list them counts them about as quickly.
    let is_listable = matches!(goal, Goal::Rows { room } if system.expected_rows() * 100.0 < room)
        && only.is_none();
    race.enter(Route::Halves, || {
        HalvesCount::new(context, system).filter(|_| !is_listable)
    });
    enter_listers(&mut race, system, goal);
    race
}

/// The number of solutions of a system, which is `None` if it plainly has none.
pub(crate) fn count_of(context: &Context, system: Option<Arc<System>>) -> Result<BigUint> {
    count_by(context, system, None, &KeptCones::default())
}

/// [`count_of`], by any route or by the one that is named, for generators that will be asked again.
pub(crate) fn count_by(
    context: &Context,
    system: Option<Arc<System>>,
    only: Option<Route>,
    kept: &KeptCones,
) -> Result<BigUint> {
    system.map_or(Ok(BigUint::ZERO), |system| {
        race(context, &system, Goal::Count, only, kept).count(context)
    })
}

/// The count of a system for a goal, if it can be found in the nanoseconds that are `left`. Those
/// are then fewer.
pub(crate) fn count_within(
    context: &Context,
    system: Option<System>,
    goal: Goal,
    left: &mut f64,
) -> Result<Option<BigUint>> {
    *left -= SET_UP;
    let Some(system) = system.filter(|_| *left >= 0.0) else {
        return Ok((*left >= 0.0).then_some(BigUint::ZERO));
    };
    let mut race = race(
        context,
        &Arc::new(system),
        goal,
        None,
        &KeptCones::default(),
    );
    loop {
        match race.turn(context, *left)? {
            Turn::Taken if race.spent <= *left => {}
            turn => {
                *left -= race.spent;
                return Ok(if let Turn::Won(route) = turn {
                    race.take(route).map(|found| found.count())
                } else {
                    None
                });
            }
        }
    }
}

/// The number of factorizations of n.
pub(crate) fn count(context: &Context, generators: &[u64], n: u64) -> Result<BigUint> {
    count_keeping(context, generators, n, &KeptCones::default())
}

/// [`count`] for generators that will be asked again.
pub(crate) fn count_keeping(
    context: &Context,
    generators: &[u64],
    n: u64,
    kept: &KeptCones,
) -> Result<BigUint> {
    count_by(
        context,
        System::equation(generators, n).map(Arc::new),
        None,
        kept,
    )
}

/// The same equation with only the generators that can occur, distinct, coprime and descending.
/// `None` if it plainly has no solution. n is positive.
fn simplify(generators: &[u64], n: u128) -> Option<(Vec<u64>, u128)> {
    let mut usable: Vec<u64> = generators
        .iter()
        .copied()
        .filter(|&g| u128::from(g) <= n)
        .collect();
    let unit = gcd(&usable);
    if unit == 0 || !n.is_multiple_of(unit.into()) {
        return None;
    }
    usable.iter_mut().for_each(|g| *g /= unit);
    usable.sort_unstable_by(|a, b| b.cmp(a));
    usable.dedup();
    Some((usable, n / u128::from(unit)))
}

/// Whether n has a factorization.
pub(crate) fn is_solvable(context: &Context, generators: &[u64], n: u128) -> Result<bool> {
    if n == 0 {
        return Ok(true);
    }
    let Some((generators, n)) = simplify(generators, n) else {
        return Ok(false);
    };
    let d = generators.len();
    // Schur's bound: every n ≥ (least − 1)(greatest − 1) has one.
    if n >= u128::from(generators[0] - 1) * u128::from(generators[d - 1] - 1) {
        return Ok(true);
    }
    if d <= 3 {
        // A generator given twice adds solutions only where there were some.
        return Ok(count_three([generators[0], generators[1], generators[d - 1]], n) > 0);
    }
    let small = u64::try_from(n).ok().filter(|&n| n <= MAX_ELEMENT);
    // Where solutions should abound, the smallest generators alone often have one.
    let abounds = || small.is_none_or(|n| Estimate::new(&generators[d - FEW..], n).exactly() > 1.0);
    if d > FEW && abounds() && is_solvable(context, &generators[d - FEW..], n)? {
        return Ok(true);
    }
    if let Some(n) = small {
        let Some(system) = System::equation(&generators, n) else {
            return Ok(false);
        };
        return Ok(!plain_race(
            context,
            &Arc::new(system),
            Goal::Any,
            None,
            &KeptCones::default(),
        )
        .count(context)?
        .is_zero());
    }
    let mut race: Race<Solution> = Race::new(None);
    race.enter(Route::Lattice, || {
        (d <= MAX_GENERATORS).then(|| LatticeSearch::for_any(&generators, n))
    });
    if !race.has(Route::Lattice) {
        return Err(Error::TooLarge(format!(
            "{n} is too large to search for among {d} generators of this size"
        )));
    }
    Ok(!race.count(context)?.is_zero())
}
