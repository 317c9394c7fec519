//! Picks the cheapest way to count the solutions, or to find whether there is one.

use super::diagram::Diagram;
use super::small::count_three;
use super::{Chain, Estimate, Lattice, MAX_ELEMENT, gcd, halving};
use crate::context::Context;
use crate::error::{Error, Result};
use num_bigint::BigUint;
use num_traits::Zero;
use std::ops::ControlFlow;

/// Nanoseconds for one [`count_three`].
const THREE_COST: f64 = 1500.0;
/// Nanoseconds for one node of a plain search.
const NODE_COST: f64 = 20.0;
/// Nanoseconds for a diagram to look at one remainder at one level.
const PAIR_COST: f64 = 10.0;

#[derive(Clone, Copy)]
enum Method {
    /// Try every choice of all but this many coefficients, and count the rest in closed form.
    Search {
        closed: usize,
    },
    Halving {
        limbs: usize,
    },
    Lattice,
}

/// The same equation with only the generators that can occur, coprime and descending.
/// `None` if it plainly has no solution.
fn simplify(generators: &[u64], n: u128) -> Option<(Vec<u64>, u128)> {
    let mut usable: Vec<u64> = generators.iter().copied().filter(|&g| u128::from(g) <= n).collect();
    if n == 0 {
        return Some((vec![1], 0));
    }
    let unit = gcd(&usable);
    if unit == 0 || !n.is_multiple_of(unit.into()) {
        return None;
    }
    usable.iter_mut().for_each(|g| *g /= unit);
    usable.sort_unstable_by(|a, b| b.cmp(a));
    Some((usable, n / u128::from(unit)))
}

/// The method that should be quickest, and its time in nanoseconds.
fn choose(context: &Context, generators: &[u64], n: u64) -> (Method, f64) {
    let d = generators.len();
    match d {
        0..=2 => return (Method::Search { closed: d }, NODE_COST),
        3 => return (Method::Search { closed: 3 }, THREE_COST),
        _ => {}
    }
    let estimate = Estimate::new(generators, n);
    let limbs = estimate.limbs();
    let plan = halving::Halving::new(generators, n, limbs);
    let fits = context.budget().fits(plan.bytes());
    let halving = (Method::Halving { limbs }, if fits { plan.cost } else { f64::INFINITY });
    if halving.1 < 100_000.0 {
        return halving;
    }
    let search = |closed: usize, leaf: f64| {
        (
            Method::Search { closed },
            Estimate::new(&generators[..d - closed], n).up_to() * (leaf + NODE_COST * d as f64 / 4.0),
        )
    };
    let methods =
        [halving, search(2, NODE_COST), search(3, THREE_COST), (Method::Lattice, Lattice::cost(d, &estimate))];
    methods.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are four methods")
}

/// The expected time of [`count`] in nanoseconds.
pub(crate) fn count_cost(context: &Context, generators: &[u64], n: u64) -> f64 {
    // Rounding n down keeps the cost typical of its neighbours.
    let n = n - n % gcd(generators);
    simplify(generators, n.into()).map_or(NODE_COST, |(generators, n)| choose(context, &generators, n as u64).1)
}

/// The number of factorizations of n.
pub(crate) fn count(context: &Context, generators: &[u64], n: u64) -> Result<BigUint> {
    let Some((generators, n)) = simplify(generators, n.into()) else { return Ok(BigUint::zero()) };
    let (method, cost) = choose(context, &generators, n as u64);
    let _task = (cost > 1e8).then(|| context.task("counting", None));
    count_cheaply(context, (method, cost), &generators, n as u64, false)
}

/// Whether n has a factorization.
pub(crate) fn is_solvable(context: &Context, generators: &[u64], n: u128) -> Result<bool> {
    let Some((mut generators, n)) = simplify(generators, n) else { return Ok(false) };
    generators.dedup();
    let d = generators.len();
    // Schur's bound: every n ≥ (least − 1)(greatest − 1) has one.
    if n >= u128::from(generators[0] - 1) * u128::from(generators[d - 1] - 1) {
        return Ok(true);
    }
    if d <= 3 && n > u128::from(MAX_ELEMENT) {
        // A generator given twice adds solutions only where there were some.
        return Ok(count_three([generators[0], generators[1], generators[d - 1]], n) > 0);
    }
    let _task = context.task("searching", None);
    let estimate = Estimate::new(&generators, n.min(u64::MAX.into()) as u64);
    if n > u128::from(MAX_ELEMENT) || (d > 3 && estimate.exactly() > 100.0) {
        // Where solutions should abound, the smallest generators alone often have one.
        let few = &generators[d.saturating_sub(10)..];
        if let Some((few, n)) = simplify(few, n).filter(|(few, _)| few.len() > 1)
            && !count_on_lattice(context, &few, n, true)?.is_zero()
        {
            return Ok(true);
        } else if few.len() == d {
            return Ok(false);
        } else if n > u128::from(MAX_ELEMENT) {
            return Err(Error::TooLarge(format!("{n} is too large to search for among {d} generators of this size")));
        }
    }
    Ok(!count_cheaply(context, choose(context, &generators, n as u64), &generators, n as u64, true)?.is_zero())
}

/// [`count_by`] a method, unless a diagram serves in half its time. Where that is long, one is always worth a try.
fn count_cheaply(context: &Context, chosen: (Method, f64), generators: &[u64], n: u64, any: bool) -> Result<BigUint> {
    let (method, cost) = chosen;
    let pairs = cost / 2.0 / PAIR_COST;
    if (cost > 1e9 || (cost > 2e4 && Diagram::pairs(generators, n) < pairs))
        && let Some(diagram) = Diagram::new(context, generators, n, pairs)?
    {
        return Ok(diagram.whole().rows.into());
    }
    count_by(context, method, generators, n, any)
}

/// The count, or with `any` some number that is zero only if the count is.
fn count_by(context: &Context, method: Method, generators: &[u64], n: u64, any: bool) -> Result<BigUint> {
    match method {
        Method::Search { closed } => count_by_search(context, generators, n, closed, any),
        Method::Halving { limbs } => halving::Halving::new(generators, n, limbs).count(context),
        Method::Lattice => count_on_lattice(context, generators, n.into(), any),
    }
}

fn count_on_lattice(context: &Context, generators: &[u64], n: u128, any: bool) -> Result<BigUint> {
    let mut total = BigUint::zero();
    Lattice::new(context, generators, n)?.lines(context, |line| {
        total += line.len;
        if any { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    Ok(total)
}

fn count_by_search(context: &Context, generators: &[u64], n: u64, closed: usize, any: bool) -> Result<BigUint> {
    let levels = Chain::new(generators).levels;
    let depth = levels.len() - closed;
    let least = generators[generators.len() - 1];
    let mut total = BigUint::zero();
    // The coefficient and child chosen at each level above the current node.
    let mut path: Vec<(u64, u64)> = Vec::with_capacity(depth);
    loop {
        context.poll()?;
        let x = path.last().map_or(n, |&(_, child)| child);
        let level = &levels[path.len()];
        if x * level.unit < least {
            total += u32::from(x == 0);
        } else if path.len() < depth {
            if let Some(choice) = level.first(x) {
                path.push(choice);
                continue;
            }
        } else {
            match generators[depth..] {
                [a, b, c] => total += count_three([a, b, c].map(|g| g / level.unit), x.into()),
                [_, _] => total += level.children(x),
                _ => total += 1u32,
            }
        }
        loop {
            let Some((coefficient, child)) = path.pop().filter(|_| !any || total.is_zero()) else { return Ok(total) };
            let level = &levels[path.len()];
            if coefficient >= level.ratio {
                path.push((coefficient - level.ratio, child + level.step));
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    #[test]
    fn every_method_agrees_with_the_recurrence() {
        let (context, mut random) = (Context::new(), rand_chacha::ChaCha8Rng::seed_from_u64(1));
        for _ in 0..400 {
            let largest = [6, 40, 300][random.random_range(0..3)];
            let generators: Vec<u64> =
                (0..random.random_range(3..8)).map(|_| random.random_range(1..=largest)).collect();
            let n = random.random_range(0..largest * 7);
            let mut ways = vec![0u64; n as usize + 1];
            ways[0] = 1;
            for &g in &generators {
                (g as usize..ways.len()).for_each(|x| ways[x] += ways[x - g as usize]);
            }
            let want = BigUint::from(ways[n as usize]);
            assert_eq!(count(&context, &generators, n).unwrap(), want, "{generators:?} {n}");
            assert_eq!(is_solvable(&context, &generators, n.into()).unwrap(), !want.is_zero());
            if n > 0 {
                let diagram = Diagram::new(&context, &generators, n, 1e6).unwrap().unwrap();
                assert_eq!(diagram.whole().rows, ways[n as usize], "{generators:?} {n}");
            }
            let Some((simple, m)) = simplify(&generators, n.into()).filter(|(simple, _)| simple.len() >= 3) else {
                continue;
            };
            for method in [
                Method::Search { closed: 2 },
                Method::Search { closed: 3 },
                Method::Halving { limbs: 2 },
                Method::Lattice,
            ] {
                assert_eq!(count_by(&context, method, &simple, m as u64, false).unwrap(), want, "{generators:?} {n}");
            }
        }
    }
}
