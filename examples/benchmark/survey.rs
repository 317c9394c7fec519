//! A seeded hunt for inputs on which the planner is much slower than some single route.
//!
//! `NUMSG_SURVEY_SEED` and `NUMSG_SURVEY_SETS` change the seed and the number of sets of
//! generators.

use crate::measure::{header, time};
use numsg::{BigUint, Bound, Conditions, Options, Route, Semigroup, Session};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

const SHAPES: [&str; 5] = [
    "random",
    "nearly arithmetic",
    "near multiples",
    "geometric",
    "shared divisors",
];
const DIMENSIONS: [usize; 14] = [3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 30, 40, 60];
/// The planner is stopped after this many milliseconds, and a single route after a third of that.
const LIMIT: f64 = 1500.0;
/// A planner that takes fewer milliseconds than this is not compared.
const NEGLIGIBLE: f64 = 10.0;
/// The milliseconds for each of the counts that only help to choose n.
const PROBE_LIMIT: f64 = 100.0;
/// Longer lists are only counted.
const MOST_CELLS: u64 = 100_000_000;
const GREATEST_N: u64 = 1 << 62;

fn generators(random: &mut ChaCha8Rng, shape: &str, d: usize, digits: u32) -> Vec<u64> {
    let least = 10u64.pow(digits - 1);
    let any = least..10 * least;
    let base = random.random_range(least..3 * least);
    let noise = least.isqrt().min(10u64.pow(random.random_range(0..4)));
    let difference = random.random_range(1..=base / d as u64 + 1);
    let ratio = (10.0 * least as f64).powf(1.0 / d as f64);
    let factors: Vec<u64> = (0..4)
        .map(|_| random.random_range(2..=least.isqrt().max(6)))
        .collect();
    let mut generators: Vec<u64> = (0..d as u64)
        .map(|i| match shape {
            "random" => random.random_range(any.clone()),
            "nearly arithmetic" => base + i * difference + random.random_range(0..=noise.min(5)),
            "near multiples" => base * random.random_range(1..7) + random.random_range(0..=noise),
            "geometric" if noise == 1 && ratio >= 2.0 => {
                (ratio as u64).pow(i as u32) + u64::from(i == 0)
            }
            "geometric" => (2.0 * ratio.powi(i as i32)) as u64 + 1,
            _ => random
                .random_range(any.clone())
                .next_multiple_of(*factors.choose(random).expect("there are four")),
        })
        .collect();
    match random.random_range(0..4) {
        0 => generators.shuffle(random),
        1 => generators.sort_unstable_by(|a, b| b.cmp(a)),
        _ => generators.sort_unstable(),
    }
    generators
}

/// The result of some work and its milliseconds, unless it fails or passes `limit` of them.
fn within<T>(
    session: &Session,
    limit: f64,
    work: impl FnOnce() -> numsg::Result<T>,
) -> Option<(T, f64)> {
    let (finished, waiting) = channel::<()>();
    let mut result = None;
    session.clear_memos();
    let elapsed = std::thread::scope(|scope| {
        scope.spawn(move || {
            if waiting.recv_timeout(Duration::from_secs_f64(limit / 1e3))
                == Err(RecvTimeoutError::Timeout)
            {
                session.context().interrupt();
            }
        });
        let elapsed = time(|| result = work().ok());
        drop(finished);
        elapsed
    });
    session.context().resume();
    result.map(|result| (result, elapsed))
}

/// The Frobenius number where that is quick to find. Otherwise, about where random numbers start to
/// be elements.
fn frobenius(session: &Session, random: &mut ChaCha8Rng, semigroup: &Semigroup) -> u64 {
    if let Some((exact, _)) = within(session, PROBE_LIMIT, || {
        semigroup.frobenius(session.context())
    }) {
        return exact.clamp(semigroup.multiplicity().into(), GREATEST_N.into()) as u64;
    }
    let mut n = 3 * semigroup.multiplicity();
    let mut is_gap = |n: u64| {
        let nearby = n + random.random_range(0..=n / 8);
        within(session, PROBE_LIMIT, || {
            semigroup.contains(session.context(), nearby.into())
        })
        .is_some_and(|(has, _)| !has)
    };
    while n < GREATEST_N / 2 && (is_gap(n) || is_gap(n)) {
        n += n / 6;
    }
    n
}

struct Case {
    semigroup: Semigroup,
    elements: RangeInclusive<u64>,
    conditions: Conditions,
    is_listed: bool,
}

impl Case {
    /// The number of rows and the milliseconds, by the planner or by one route.
    fn run(&self, session: &Session, route: Option<Route>, limit: f64) -> Option<(BigUint, f64)> {
        let mut options = Options::default();
        options.conditions = self.conditions.clone();
        options.route = route;
        let elements = self.elements.clone();
        if self.is_listed {
            let listed = within(session, limit, || {
                session.factor_range(&self.semigroup, elements, &options)
            });
            listed.map(|(list, elapsed)| (list.len().clone(), elapsed))
        } else {
            within(session, limit, || {
                session.count(&self.semigroup, elements, &options)
            })
        }
    }

    /// Adds a condition that some rows are likely to meet.
    fn restrict(&mut self, random: &mut ChaCha8Rng) {
        let generators = self.semigroup.generators();
        let n = *self.elements.end();
        let share = |g: &u64| n / g / generators.len() as u64;
        let length: u64 = generators.iter().map(share).sum::<u64>().max(2);
        match random.random_range(0..4) {
            0 => {
                self.conditions.at_most = Some(Bound::Each(
                    generators.iter().map(|g| 2 * share(g) + 1).collect(),
                ))
            }
            1 => self.conditions.length = Some(length..=length),
            2 => self.conditions.length = Some(0..=length),
            _ => self.elements = n.saturating_sub(10u64.pow(random.random_range(0..4)))..=n,
        }
    }

    /// As it is typed in the shell.
    fn code(&self) -> String {
        let mut options = Vec::new();
        if let Some(Bound::Each(bounds)) = &self.conditions.at_most {
            options.push(format!("at_most: {bounds:?}"));
        }
        options.extend(
            self.conditions
                .length
                .as_ref()
                .map(|length| format!("length: {length:?}")),
        );
        let call = if self.is_listed { "factor" } else { "count" };
        format!(
            "semigroup({:?}).{call}({:?}, #{{{}}})",
            self.semigroup.generators(),
            self.elements,
            options.join(", ")
        )
    }
}

enum Outcome {
    Quick,
    /// The planner's milliseconds, and those of the best route.
    Compared(f64, f64, Option<Route>),
    OutOfReach,
}

fn compare(session: &Session, case: &Case) -> Outcome {
    let planned = case.run(session, None, LIMIT);
    let mut ours = planned.as_ref().map_or(LIMIT, |(_, elapsed)| *elapsed);
    if ours < NEGLIGIBLE {
        return Outcome::Quick;
    }
    let mut best = (ours, None);
    for route in Route::ALL {
        let Some((rows, elapsed)) = case.run(session, Some(route), best.0.min(LIMIT / 3.0)) else {
            continue;
        };
        assert!(
            planned.as_ref().is_none_or(|(own, _)| *own == rows),
            "{route:?} disagrees on {}",
            case.code()
        );
        if elapsed < best.0 {
            best = (elapsed, Some(route));
        }
    }
    // The machine is noisy, so a high ratio is measured again. Both sides keep their least time.
    for _ in 0..if ours > 2.0 * best.0 { 2 } else { 0 } {
        ours = case
            .run(session, None, LIMIT)
            .map_or(ours, |(_, elapsed)| ours.min(elapsed));
        best.0 = case
            .run(session, best.1, LIMIT)
            .map_or(best.0, |(_, elapsed)| best.0.min(elapsed));
    }
    match (planned, best) {
        (None, (_, None)) => Outcome::OutOfReach,
        _ if ours < NEGLIGIBLE => Outcome::Quick,
        (_, (theirs, route)) => Outcome::Compared(ours, theirs, route),
    }
}

/// Cases just above the Frobenius number, where rows are many, and far above, some of them with a
/// condition.
fn cases(session: &Session, random: &mut ChaCha8Rng, semigroup: &Semigroup) -> Vec<Case> {
    let count = |n: u64| {
        within(session, PROBE_LIMIT, || {
            semigroup.count(session.context(), n)
        })
        .map(|(count, _)| count)
    };
    let frobenius = frobenius(session, random, semigroup);
    let wanted = BigUint::from(10u64.pow(random.random_range(3..7)));
    let mut many = frobenius + 2;
    while many < GREATEST_N && count(many).is_some_and(|rows| rows < wanted) {
        many += many / semigroup.generators().len() as u64 + 1;
    }
    let far = frobenius
        .saturating_mul(10u64.pow(random.random_range(1..4)))
        .min(GREATEST_N);
    let mut cases = Vec::new();
    for (n, is_restricted) in [
        (frobenius + 1, false),
        (many, false),
        (many, true),
        (far, random.random_bool(0.3)),
    ] {
        let mut case = Case {
            semigroup: semigroup.clone(),
            elements: n..=n,
            conditions: Conditions::default(),
            is_listed: false,
        };
        if is_restricted {
            case.restrict(random);
        }
        let rows = case.run(session, None, LIMIT / 3.0).map(|(rows, _)| rows);
        case.is_listed =
            rows.is_some_and(|rows| rows * semigroup.generators().len() <= MOST_CELLS.into());
        cases.push(case);
    }
    cases
}

#[derive(Default)]
struct Tally {
    quick: usize,
    out_of_reach: usize,
    ratios: Vec<f64>,
}

pub fn run() {
    let setting = |name: &str, usual: u64| {
        std::env::var(name).map_or(usual, |text| text.parse().expect("it is a number"))
    };
    let seed = setting("NUMSG_SURVEY_SEED", 1);
    let session = Session::new();
    session.context().set_memory(4 << 30);
    let mut tallies: [Tally; SHAPES.len()] = Default::default();
    for set in 0..setting("NUMSG_SURVEY_SETS", 100) {
        // Each set has a stream of its own, so that a probe that runs out of time changes no other
        // set.
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(set);
        let shape = set as usize % SHAPES.len();
        let d = *DIMENSIONS
            .choose(&mut random)
            .expect("there are dimensions");
        let digits = random.random_range(1..=12);
        let semigroup = Semigroup::new(generators(&mut random, SHAPES[shape], d, digits))
            .expect("they are positive");
        for case in cases(&session, &mut random, &semigroup) {
            match compare(&session, &case) {
                Outcome::Quick => tallies[shape].quick += 1,
                Outcome::OutOfReach => tallies[shape].out_of_reach += 1,
                Outcome::Compared(ours, theirs, route) => {
                    tallies[shape].ratios.push(ours / theirs);
                    if let Some(route) = route.filter(|_| ours > 2.0 * theirs) {
                        println!(
                            "- {ours:.1} ms, and {theirs:.1} ms by {route:?}: `{}`",
                            case.code()
                        );
                    }
                }
            }
        }
    }
    println!();
    header("generators | under 10 ms | compared | out of reach | geometric mean | worst ratio");
    for (
        shape,
        Tally {
            quick,
            out_of_reach,
            ratios,
        },
    ) in SHAPES.iter().zip(&tallies)
    {
        let mean =
            (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len().max(1) as f64).exp();
        let worst = ratios.iter().copied().fold(1.0, f64::max);
        println!(
            "| {shape} | {quick} | {} | {out_of_reach} | {mean:.2} | {worst:.2} |",
            ratios.len()
        );
    }
    let worst = tallies
        .iter()
        .flat_map(|tally| &tally.ratios)
        .copied()
        .fold(1.0, f64::max);
    println!("\nWorst ratio of the planner's time to the best single route's: {worst:.2}");
}
