//! Invariants beside GAP. Each side starts from a new semigroup, and start-up is left out of both.

use crate::measure::{header, listed, median, time};
use crate::peers;
use numsg::{Context, Result, Semigroup, count_by_genus, semigroups_with_frobenius};

/// The generators, the call in the shell and in GAP, and the call here with its value as text.
type Job = (
    &'static [u64],
    &'static str,
    &'static str,
    fn(&Semigroup, &Context) -> Result<String>,
);

const WIDE: &[u64] = &[701, 902, 1041, 1289, 1553];
const SPREAD: &[u64] = &[100, 121, 142, 163, 284];
const PAPER: &[u64] = &[13, 37, 38, 40, 41];

fn shown<T: std::fmt::Debug>(value: Result<T>) -> Result<String> {
    value.map(|value| format!("{value:?}").replace(' ', ""))
}

/// `List(…, x -> x)` keeps GAP from printing a set as a range.
const JOBS: &[Job] = &[
    (WIDE, "betti_elements()", "BettiElements(S)", |s, c| {
        shown(s.betti_elements(c))
    }),
    (WIDE, "catenary()", "CatenaryDegree(S)", |s, c| {
        shown(s.catenary(c))
    }),
    (
        SPREAD,
        "delta_set()",
        "List(DeltaSet(S), x -> x)",
        |s, c| shown(s.delta_set(c)),
    ),
    (
        &[51, 53, 55, 117],
        "delta_set()",
        "List(DeltaSet(S), x -> x)",
        |s, c| shown(s.delta_set(c)),
    ),
    (SPREAD, "omega()", "OmegaPrimality(S)", |s, c| {
        shown(s.omega(c))
    }),
    (SPREAD, "tame()", "TameDegree(S)", |s, c| shown(s.tame(c))),
    (PAPER, "catenary(800)", "CatenaryDegree(800, S)", |s, c| {
        shown(s.catenary_at(c, 800))
    }),
    (PAPER, "tame(1200)", "TameDegree(1200, S)", |s, c| {
        shown(s.tame_at(c, 1200))
    }),
    (
        PAPER,
        "delta_set(4000)",
        "List(DeltaSet(4000, S), x -> x)",
        |s, c| shown(s.delta_set_at(c, 4000)),
    ),
    (
        &[11, 13, 15],
        "omega(3000)",
        "OmegaPrimality(3000, S)",
        |s, c| shown(s.omega_at(c, 3000)),
    ),
    (
        &[1],
        "count_by_genus(20)",
        "Length(NumericalSemigroupsWithGenus(20))",
        |_, c| shown(count_by_genus(c, 20).map(|counts| counts[20])),
    ),
    (
        &[1],
        "semigroups_with_frobenius(29)",
        "Length(NumericalSemigroupsWithFrobeniusNumber(29))",
        |_, c| shown(semigroups_with_frobenius(c, 29).map(|all| all.len())),
    ),
    (&[16, 17, 71, 72], "delta_set()", "", |s, c| {
        shown(s.delta_set(c))
    }),
    (
        &[13, 37, 38, 40, 41, 42, 43, 44, 45],
        "length_counts(5000)",
        "",
        |s, c| shown(s.length_counts(c, 5000).map(|counts| counts.len())),
    ),
    (&[1], "count_by_genus(40)", "", |_, c| {
        shown(count_by_genus(c, 40).map(|counts| counts[40]))
    }),
    (&[1], "count_by_genus(46)", "", |_, c| {
        shown(count_by_genus(c, 46).map(|counts| counts[46]))
    }),
];

pub fn run() {
    header("generators | call | ms | GAP ms");
    let context = Context::new();
    for &(generators, call, in_gap, job) in JOBS {
        let mut value = String::new();
        let mut once = || {
            time(|| {
                value = Semigroup::new(generators.iter().copied())
                    .and_then(|s| job(&s, &context))
                    .expect("the job has an answer")
            })
        };
        let ours = median((0..5).map(|_| once()).collect());
        let theirs = if in_gap.is_empty() {
            Err("not run")
        } else {
            peers::gap(generators, in_gap)
        };
        assert!(
            theirs.iter().all(|theirs| theirs.1 == value),
            "GAP disagrees on {call}: {theirs:?} and {value}"
        );
        println!(
            "| {} | `{call}` | {ours:.2} | {} |",
            if generators == [1] {
                String::new()
            } else {
                listed(generators)
            },
            peers::beside(theirs.map(|theirs| theirs.0), ours)
        );
    }
}
