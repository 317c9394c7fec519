//! Counting, for generators and an n of any size.

use super::cones::{KeptCones, MAX_GENERATORS};
use super::halving::Halving;
use super::race::{Race, Route};
use super::restarting::Restarting;
use super::solution::Solution;
use super::solve::count_keeping;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::{Effort, Int, Vector, count_bits, count_by_search};
use num_bigint::BigUint;

/// Halving takes a step for each bit of n, on numbers that are several times as long as n.
const MOST_HALVED_BITS: u64 = 1 << 16;
/// A count that no route expects to finish in so many nanoseconds gets only a trial.
const HOPELESS: f64 = 1e14;
const TRIAL: f64 = 1e9;

/// The nanoseconds to try every coefficient of descending generators but the last.
fn search_cost(generators: &[Int], n: &Int) -> f64 {
    let choices = (1..)
        .zip(&generators[..generators.len() - 1])
        .map(|(k, generator)| 1.0 + (n.log2() - generator.log2()).exp2() / f64::from(k));
    200.0 * choices.product::<f64>().min(1e300)
}

/// The number of factorizations of n. With `only`, no other route is taken past 2^63.
pub(crate) fn count_large(
    context: &Context,
    generators: &[Int],
    n: &Int,
    only: Option<Route>,
    kept: &KeptCones,
) -> Result<BigUint> {
    let usable: Vector = generators
        .iter()
        .filter(|&generator| generator <= n)
        .cloned()
        .collect();
    let unit = Int::gcd(context, &usable)?;
    if usable.is_empty() || n.mod_floor(&unit).sign() != 0 {
        return Ok(u8::from(n.sign() == 0).into());
    } else if usable.len() == 1 {
        return Ok(1u8.into());
    }
    let n = n.div_floor(&unit);
    let mut generators: Vector = usable
        .iter()
        .map(|generator| generator.div_floor(&unit))
        .collect();
    generators.sort_unstable_by(|a, b| b.cmp(a));
    let words: Option<Vec<u64>> = generators.iter().map(Int::word).collect();
    if let (Some(words), Some(n)) = (&words, n.word()) {
        return count_keeping(context, words, n, kept);
    }

    let mut race: Race<Solution> = Race::new(only);
    if let Some(words) = words.filter(|_| n.bits() <= MOST_HALVED_BITS) {
        let limbs = count_bits(&generators, &n).div_ceil(64) as usize;
        Halving::enter(context, &mut race, &words, n.clone(), limbs);
    }
    let cones = (generators.len() <= MAX_GENERATORS)
        .then(|| kept.enter(&mut race, generators.clone(), n.clone()));
    let refusal = Error::TooLarge(format!(
        "this count is out of reach: n has {} bits, and {} generators of up to {} bits fit into it",
        n.bits(),
        generators.len(),
        generators[0].bits()
    ));
    race.enter(Route::Search, || {
        Some(Restarting::new(
            search_cost(&generators, &n),
            move |effort: &Effort<'_>| {
                count_by_search(effort, &generators, &n, u64::MAX).map(BigUint::from)
            },
        ))
    });
    cones.inspect(|cones| cones.note(race.expected()));
    let _task = context.task("counting", None);
    loop {
        if let Some(solution) = race.run_for(context, 0.0)? {
            return Ok(solution.count());
        } else if race.spent > TRIAL && race.expected() > HOPELESS {
            return Err(refusal);
        }
    }
}
