//! Instances that people bring: published knapsacks, masses of peptides, and lists with conditions.

use crate::measure::{header, median, time};
use numsg::{Bound, Options, Semigroup, Session};
use std::ops::RangeInclusive;

/// The masses of the amino acids in units of 10⁻⁵ daltons, with leucine and isoleucine as one.
const AMINO_ACIDS: [u64; 19] = [
    5702146, 7103711, 8703203, 9705276, 9906841, 10104768, 10300919, 11308406, 11404293, 11502694,
    12805858, 12809496, 12904259, 13104049, 13705891, 14706841, 15610111, 16306333, 18607931,
];
const ONE_ROW: [u64; 8] = [13429, 26850, 26855, 40280, 40281, 53711, 53714, 67141];
const MANY_ROWS: [u64; 8] = [48709, 55893, 62177, 65919, 86271, 87692, 102881, 109765];

pub fn run() {
    header("instance | n | rows | factor ms | count ms");
    let session = Session::new();
    let measure = |name: &str,
                   generators: &[u64],
                   elements: RangeInclusive<u64>,
                   change: fn(&mut Options)| {
        let semigroup =
            Semigroup::new(generators.iter().copied()).expect("the generators are positive");
        let mut options = Options::default();
        change(&mut options);
        let count = || {
            session
                .count(&semigroup, elements.clone(), &options)
                .expect("it is in reach")
        };
        let factor = || {
            session
                .factor_range(&semigroup, elements.clone(), &options)
                .expect("it is in reach")
        };
        let counting = median((0..5).map(|_| time(count)).collect());
        let listing = median((0..5).map(|_| time(factor)).collect());
        let rows = count().to_string();
        let rows = if rows.len() > 20 {
            format!("{} digits", rows.len())
        } else {
            rows
        };
        let listing = if factor().stats().held {
            format!("{listing:.1}")
        } else {
            "a stream".into()
        };
        let n = if elements.start() == elements.end() {
            elements.end().to_string()
        } else {
            format!("{elements:?}")
        };
        println!("| {name} | {n} | {rows} | {listing} | {counting:.1} |");
    };
    let up_to = |top: u64| Vec::from_iter(1..=top);
    measure(
        "Knapsack 13429 … 67141",
        &ONE_ROW,
        45_094_584..=45_094_584,
        |_| {},
    );
    measure(
        "Knapsack 48709 … 109765",
        &MANY_ROWS,
        60_575_666..=60_575_666,
        |_| {},
    );
    measure(
        "19 amino acids",
        &AMINO_ACIDS,
        167_670_817..=167_670_817,
        |_| {},
    );
    measure(
        "19 amino acids",
        &AMINO_ACIDS,
        99_847_740..=100_047_740,
        |_| {},
    );
    measure(
        "The powers of 2",
        &Vec::from_iter((0..=40).map(|power| 1 << power)),
        1 << 40..=1 << 40,
        |_| {},
    );
    measure("1 … 300, length 2", &up_to(300), 300..=300, |options| {
        options.conditions.length = Some(2..=2)
    });
    measure("1 … 100, at most 1", &up_to(100), 100..=100, |options| {
        options.conditions.at_most = Some(Bound::All(1))
    });
    measure(
        "13, 37, 38, 40, 41, 42, at most 60",
        &[13, 37, 38, 40, 41, 42],
        5000..=5000,
        |options| {
            options.conditions.at_most = Some(Bound::All(60));
        },
    );
}
