//! Lists with conditions, and each route by itself, against brute force.

use crate::brute::{Rows, options, seeded, semigroup, session};
use numsg::{
    Algorithm, Backend, BigUint, Bound, Conditions, Error, Factorizations, Options, Route, Session,
};
use rand::Rng;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

fn bound_at(bound: &Option<Bound>, column: usize, otherwise: u64) -> u64 {
    match bound {
        None => otherwise,
        Some(Bound::All(bound)) => *bound,
        Some(Bound::Each(bounds)) => bounds[column],
    }
}

/// The rows in descending order, by trying every coefficient within its bounds.
fn brute(generators: &[u64], values: &RangeInclusive<u64>, conditions: &Conditions) -> Rows {
    let mut prefixes = vec![(Vec::new(), 0)];
    for (column, g) in generators.iter().enumerate() {
        let least = bound_at(&conditions.at_least, column, 0);
        let most = bound_at(&conditions.at_most, column, u64::MAX);
        let extend = |(row, value): (Vec<u64>, u64)| {
            let coefficients = (least..=most.min((values.end() - value) / g)).rev();
            coefficients.map(move |a| ([&row[..], &[a]].concat(), value + a * g))
        };
        prefixes = prefixes.into_iter().flat_map(extend).collect();
    }
    let has_length = |row: &[u64]| {
        conditions
            .length
            .as_ref()
            .is_none_or(|length| length.contains(&row.iter().sum()))
    };
    prefixes
        .into_iter()
        .filter(|(row, value)| values.contains(value) && has_length(row))
        .map(|(row, _)| row)
        .collect()
}

fn length_counts(rows: impl IntoIterator<Item = Vec<u64>>) -> Vec<(i128, BigUint)> {
    let mut counts: BTreeMap<u64, BigUint> = BTreeMap::new();
    rows.into_iter()
        .for_each(|row| *counts.entry(row.iter().sum()).or_default() += 1u32);
    counts
        .into_iter()
        .map(|(length, count)| (length.into(), count))
        .collect()
}

fn assert_lengths(list: &Factorizations, want: &[(i128, BigUint)], case: &str) {
    assert_eq!(list.length_counts().unwrap(), want, "{case}");
    assert_eq!(
        list.lengths().unwrap(),
        Vec::from_iter(want.iter().map(|entry| entry.0)),
        "{case}"
    );
    assert_eq!(
        list.min_length().ok(),
        want.first().map(|entry| entry.0),
        "{case}"
    );
    assert_eq!(
        list.max_length().ok(),
        want.last().map(|entry| entry.0),
        "{case}"
    );
}

/// Generators of some shape, and values and conditions around one row of them, so that many lists
/// have rows.
fn problem(random: &mut impl Rng) -> (Vec<u64>, RangeInclusive<u64>, Conditions) {
    let d = random.random_range(1..=7);
    let scale = 1u64 << [2, 4, 7, 20, 57][random.random_range(0..5)];
    let shape = random.random_range(0..4);
    let mut generator = || match shape {
        0 => scale + random.random_range(0..5),
        1 => scale * random.random_range(1..4) + random.random_range(0..3),
        2 => random.random_range(scale / 4..=scale / 2) * [2, 3, 4, 6][random.random_range(0..4)],
        _ => random.random_range(scale / 2..=2 * scale),
    };
    let generators: Vec<u64> = (0..d).map(|_| generator()).collect();
    let row: Vec<u64> = (0..d)
        .map(|_| random.random_range(0..=12 / d as u64))
        .collect();
    let value: u64 = row.iter().zip(&generators).map(|(a, g)| a * g).sum::<u64>()
        + random.random_range(0..8) / 7;
    let length: u64 = row.iter().sum();
    let spread = [0, 0, 1, 5, scale / 3, 4 * scale][random.random_range(0..6)];
    let values = value.saturating_sub(random.random_range(0..=spread))
        ..=value + random.random_range(0..=spread / 4);
    let mut conditions = Conditions::default();
    conditions.at_most = match random.random_range(0..4) {
        0 => Some(Bound::All(random.random_range(0..6))),
        1 => Some(Bound::Each(
            row.iter().map(|a| a + random.random_range(0..4)).collect(),
        )),
        _ => None,
    };
    conditions.at_least = match random.random_range(0..8) {
        0 => Some(Bound::All(random.random_range(0..2))),
        1 => Some(Bound::Each(
            row.iter().map(|a| a / random.random_range(1..5)).collect(),
        )),
        _ => None,
    };
    conditions.length = match random.random_range(0..6) {
        0 => Some(length..=length),
        1 => Some(
            length.saturating_sub(random.random_range(0..3))..=length + random.random_range(0..3),
        ),
        2 => Some(if random.random() {
            0..=length
        } else {
            length..=u64::MAX
        }),
        _ => None,
    };
    (generators, values, conditions)
}

#[test]
fn every_route_gives_the_definition() {
    let mut random = seeded(1);
    let mut finished = [0; Route::ALL.len()];
    for round in 0..1500 {
        let (generators, values, conditions) = problem(&mut random);
        let s = semigroup(&generators);
        let want = brute(&generators, &values, &conditions);
        let session = session(1 + round % 3);
        session.context().set_memory(1 << 22);
        for (index, route) in Route::ALL.map(Some).into_iter().chain([None]).enumerate() {
            let case = format!("{s} {values:?} {conditions:?} {route:?}");
            // Among large generators, the signed sum has counts with a tiny generator too, which
            // take far too long.
            if route == Some(Route::Signed) && generators[0] > 1 << 12 && generators.len() > 2 {
                continue;
            }
            let options = options(|o| (o.conditions, o.route) = (conditions.clone(), route));
            let held = match session.factor_range(&s, values.clone(), &options) {
                Err(Error::TooLarge(_) | Error::Memory(_)) if route.is_some() => continue,
                held => held.expect(&case),
            };
            assert_eq!(held.to_vec().unwrap(), want, "{case}");
            assert_eq!(
                session.count(&s, values.clone(), &options).unwrap(),
                want.len().into(),
                "{case}"
            );
            let stream = session.stream_range(&s, values.clone(), &options).unwrap();
            let start = random.random_range(0..=want.len());
            assert_eq!(
                stream.slice(start, want.len()).unwrap().to_vec().unwrap(),
                want[start..],
                "{case} from {start}"
            );
            if let Some(row) = want.get(start) {
                assert_eq!(&stream.row(start).unwrap(), row, "{case}");
                assert_eq!(stream.index_of(row).unwrap(), Some(start.into()), "{case}");
                assert_eq!(held.index_of(row).unwrap(), Some(start.into()), "{case}");
                finished
                    .iter_mut()
                    .skip(index)
                    .take(1)
                    .for_each(|count| *count += 1);
            }
        }
    }
    assert!(finished.iter().all(|&count| count >= 20), "{finished:?}");
}

#[test]
fn a_list_has_only_the_rows_that_meet_its_conditions() {
    let mut random = seeded(2);
    let session = session(2);
    for _ in 0..300 {
        let (generators, values, conditions) = problem(&mut random);
        let want = brute(&generators, &values, &conditions);
        let case = format!("{generators:?} {values:?} {conditions:?}");
        let options = options(|o| o.conditions = conditions);
        let stream = session
            .stream_range(&semigroup(&generators), values.clone(), &options)
            .unwrap();
        let nearby = brute(
            &generators,
            &(values.start().saturating_sub(2)..=values.end() + 2),
            &Conditions::default(),
        );
        for row in nearby.iter().step_by(1 + nearby.len() / 30) {
            assert_eq!(
                stream.index_of(row).unwrap(),
                want.iter().position(|own| own == row).map(Into::into),
                "{case}"
            );
            assert_eq!(stream.contains(row).unwrap(), want.contains(row), "{case}");
        }
        assert_lengths(&stream, &length_counts(want.clone()), &case);
        assert_lengths(
            &stream.shard(1, 2).unwrap(),
            &length_counts(want[want.len() / 2..].to_vec()),
            &case,
        );
    }
}

/// Lists of a few hundred thousand rows, which threads share and whose lengths are found without
/// reading them.
#[test]
fn long_lists_are_the_whole_list_less_what_fails() {
    let mut random = seeded(3);
    let shapes: [(&[u64], u64); 6] = [
        (&[13, 37, 38, 40, 41, 42], 2000),
        (&[1, 5, 10, 25, 50], 800),
        (&[7, 3, 3, 7, 10], 260),
        (&[6, 9, 20], 30_000),
        (&[4, 4, 6], 8700),
        (&[12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1], 54),
    ];
    for (round, (generators, n)) in shapes.into_iter().cycle().take(24).enumerate() {
        let session = session(1 + round % 3);
        let s = semigroup(generators);
        let values = n - u64::from(round / 6 == 3)..=n;
        let mut want: Rows = values
            .clone()
            .flat_map(|n| session.factor(&s, n, &Options::default()).unwrap().iter())
            .map(Result::unwrap)
            .collect();
        want.sort_by(|a, b| b.cmp(a));
        let typical = &want[random.random_range(0..want.len())];
        let mut options = Options::default();
        let longest = typical.iter().sum::<u64>() + 5;
        match round / 6 {
            0 => {
                options.conditions.at_least = Some(Bound::Each(
                    (0..generators.len()).map(|i| (i == 1).into()).collect(),
                ))
            }
            1 => {
                options.conditions.at_most = Some(Bound::Each(
                    generators.iter().map(|g| n / g / 2 + 1).collect(),
                ))
            }
            2 => options.conditions.length = Some(longest / 2..=longest),
            _ => {}
        }
        let Conditions {
            at_least,
            at_most,
            length,
            ..
        } = &options.conditions;
        want.retain(|row| {
            (0..row.len())
                .all(|i| (bound_at(at_least, i, 0)..=bound_at(at_most, i, n)).contains(&row[i]))
                && length
                    .as_ref()
                    .is_none_or(|length| length.contains(&row.iter().sum()))
        });
        let case = format!("{s} {values:?} {:?}", options.conditions);
        let held = session.factor_range(&s, values.clone(), &options).unwrap();
        assert!(
            held.iter().map(Result::unwrap).eq(want.iter().cloned()),
            "{case}"
        );
        assert_lengths(
            &session.stream_range(&s, values.clone(), &options).unwrap(),
            &length_counts(want),
            &case,
        );
        // Only a system with a bound, a length or a range that matters has the route of the table.
        let routes = [
            Route::Lattice,
            Route::Meeting,
            Route::Residues,
            Route::Table,
        ];
        for &route in &routes[..if round < 6 || generators == [4, 4, 6] {
            3
        } else {
            4
        }] {
            options.route = Some(route);
            assert!(
                held.same_rows(&session.stream_range(&s, values.clone(), &options).unwrap())
                    .unwrap(),
                "{case} {route:?}"
            );
        }
    }
}

#[test]
fn conditions_at_the_largest_sizes() {
    let session = Session::new();
    let binomial =
        |n: u64, k: u64| (1..=k).fold(BigUint::from(1u32), |product, i| product * (n - k + i) / i);
    let n = 3 * 10u64.pow(18);
    // With three parts of at most 2n/3, a row fails only by one part, which has 2n/3 + 1 to spare.
    let bounded = options(|o| o.conditions.at_most = Some(Bound::All(2 * n / 3)));
    let stream = session.stream(&semigroup(&[1, 1, 1]), n, &bounded).unwrap();
    assert_eq!(
        *stream.len(),
        binomial(n + 2, 2) - binomial(n / 3 + 1, 2) * 3u32
    );
    assert_eq!(
        stream.slice(0u32, 2u32).unwrap().to_vec().unwrap(),
        [[2 * n / 3, n / 3, 0], [2 * n / 3, n / 3 - 1, 1]]
    );
    assert_eq!(
        stream.index_of(&[0, n / 3, 2 * n / 3]).unwrap(),
        Some(stream.len() - 1u32)
    );
    // Every value up to n is one value with a generator 1 that takes up the rest.
    let up_to = session
        .count(&semigroup(&[6, 9, 20, 23]), 0..=n, &Options::default())
        .unwrap();
    assert_eq!(
        up_to,
        semigroup(&[6, 9, 20, 23, 1])
            .count(session.context(), n)
            .unwrap()
    );
    // A row of length l is l copies of 10 with some raised by 1, 3 or 7. If those add up to less
    // than l, any will do.
    let l = 10u64.pow(17);
    let exact = options(|o| o.conditions.length = Some(l..=l));
    let stream = session
        .stream(&semigroup(&[10, 11, 13, 17]), 10 * l + l / 2, &exact)
        .unwrap();
    assert_eq!(
        *stream.len(),
        semigroup(&[1, 3, 7])
            .count(session.context(), l / 2)
            .unwrap()
    );
    let middle = stream.len() / 2u32;
    let rows = stream
        .slice(middle.clone(), 50u32)
        .unwrap()
        .to_vec()
        .unwrap();
    assert!(rows.is_sorted_by(|a, b| a > b));
    assert_eq!(stream.index_of(&rows[49]).unwrap(), Some(middle + 49u32));
    // The fewest powers of 2 that make a number are its bits.
    let powers = semigroup(&Vec::from_iter((0..=30).map(|power| 1 << power)));
    assert_eq!(
        session
            .stream(&powers, (1 << 30) - 1, &Options::default())
            .unwrap()
            .min_length()
            .unwrap(),
        30
    );
    // The fewest coins are the greedy choice, and with at most l quarters, the rest is in dimes.
    let coins = semigroup(&[1, 5, 10, 25]);
    assert_eq!(
        session
            .stream(&coins, n + 6, &Options::default())
            .unwrap()
            .min_length()
            .unwrap(),
        i128::from(n / 25 + 2)
    );
    let limited = options(|o| o.conditions.at_most = Some(Bound::Each(vec![4, n, n, l])));
    let stream = session.stream(&coins, n, &limited).unwrap();
    assert_eq!(
        stream.min_length().unwrap(),
        i128::from(l + (n - 25 * l) / 10)
    );
    assert_eq!(stream.max_length().unwrap(), i128::from(n / 5));
}

#[test]
fn subset_sums_of_many_large_numbers() {
    let mut random = seeded(4);
    let session = session(2);
    for d in [18, 24, 30] {
        let generators: Vec<u64> = (0..d)
            .map(|_| random.random_range(1 << (d - 6)..1 << (d - 5)))
            .collect();
        let n = generators.iter().step_by(2).sum();
        let sums = |half: &[u64]| {
            half.iter().fold(vec![0], |sums, g| {
                sums.iter().flat_map(|sum| [*sum, sum + g]).collect()
            })
        };
        let mut later: Vec<u64> = sums(&generators[d / 2..]);
        later.sort_unstable();
        let ways = |sum: u64| {
            later.partition_point(|other| sum + other <= n)
                - later.partition_point(|other| sum + other < n)
        };
        let count: usize = sums(&generators[..d / 2]).into_iter().map(ways).sum();
        let lighter: usize = sums(&generators[..d / 2])
            .iter()
            .map(|sum| later.partition_point(|other| sum + other <= n))
            .sum();
        let subsets = options(|o| o.conditions.at_most = Some(Bound::All(1)));
        assert_eq!(
            session
                .count(&semigroup(&generators), 0..=n, &subsets)
                .unwrap(),
            lighter.into()
        );
        for route in [None, Some(Route::Meeting), Some(Route::Lattice)] {
            let options =
                options(|o| (o.conditions.at_most, o.route) = (Some(Bound::All(1)), route));
            let rows = session
                .factor(&semigroup(&generators), n, &options)
                .unwrap()
                .to_vec()
                .unwrap();
            let is_subset = |row: &Vec<u64>| {
                row.iter()
                    .zip(&generators)
                    .map(|(&a, g)| a * a * g)
                    .sum::<u64>()
                    == n
            };
            assert!(
                rows.len() == count
                    && rows.is_sorted_by(|a, b| a > b)
                    && rows.iter().all(is_subset),
                "{d} {route:?}"
            );
        }
    }
}

#[test]
fn what_cannot_take_a_condition_says_so() {
    let session = Session::new();
    let s = semigroup(&[6, 9, 20]);
    let refusal = |change: fn(&mut Options)| {
        let mut options = options(change);
        options.conditions.length = Some(0..=99);
        session.factor(&s, 60, &options).err().unwrap().to_string()
    };
    assert!(
        refusal(|o| o.algorithm = Algorithm::Lex)
            .contains("length cannot be used with the paper's algorithm lex")
    );
    assert!(refusal(|o| o.backend = Backend::Gpu).contains("length cannot be used with the GPU"));
    assert!(refusal(|o| o.memo_dim = Some(2)).contains("memo_dim"));
    assert!(
        refusal(|o| o.conditions.at_most = Some(Bound::Each(vec![1, 2])))
            .contains("at_most has 2 bounds")
    );
    let dynamic = options(|o| o.algorithm = Algorithm::Dynamic);
    assert!(
        session
            .stream_range(&s, 60..=61, &dynamic)
            .err()
            .unwrap()
            .to_string()
            .contains("range of values")
    );
}
