use crate::brute::{Rows, Sieve, factorizations, numerical, seeded, semigroup};
use numsg::{Context, Invariant, Ratio, Value, distance};
use rand::Rng;
use std::collections::{BTreeMap, BTreeSet};

fn length(row: &[u64]) -> i128 {
    row.iter().sum::<u64>().into()
}

fn deltas(lengths: &[i128]) -> Vec<i128> {
    BTreeSet::from_iter(lengths.windows(2).map(|pair| pair[1] - pair[0]))
        .into_iter()
        .collect()
}

/// The classes of rows under the transitive closure of `joined`, in order of their first rows.
fn classes(rows: &Rows, joined: impl Fn(&[u64], &[u64]) -> bool) -> Vec<Rows> {
    let mut left = rows.clone();
    let mut classes = Vec::new();
    while !left.is_empty() {
        let mut class = vec![left.remove(0)];
        let mut next = 0;
        while let Some(row) = class.get(next).cloned() {
            class.extend(left.extract_if(.., |other| joined(&row, other)));
            next += 1;
        }
        class.sort_by(|a, b| b.cmp(a));
        classes.push(class);
    }
    classes
}

fn share(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a * b > 0)
}

fn catenary(rows: &Rows) -> i128 {
    (0..)
        .find(|&n| classes(rows, |a, b| distance(a, b).unwrap() <= n).len() <= 1)
        .unwrap() as i128
}

fn tame(rows: &Rows) -> i128 {
    let nearest = |row: &[u64], i: usize| {
        rows.iter()
            .filter(|other| other[i] > 0)
            .map(|other| distance(row, other).unwrap())
            .min()
    };
    rows.iter()
        .flat_map(|row| (0..row.len()).filter_map(|i| nearest(row, i)))
        .max()
        .unwrap_or(0) as i128
}

/// The longest sum of generators that n divides and that has no smaller such sum.
fn omega(generators: &[u64], sieve: &Sieve, n: u64) -> i128 {
    let top = n + sieve.gaps().last().map_or(0, |&f| f as u64) + generators.last().unwrap();
    let is_bullet = |row: &[u64], rest: i128| {
        row.iter()
            .zip(generators)
            .all(|(&a, &g)| a == 0 || !sieve.has(rest - i128::from(g)))
    };
    let values = (n..=top).filter(|value| sieve.has((value - n).into()));
    values
        .flat_map(|value| {
            factorizations(generators, value)
                .into_iter()
                .filter(move |row| is_bullet(row, (value - n).into()))
        })
        .map(|row| length(&row))
        .max()
        .unwrap()
}

#[test]
fn at_an_element_they_follow_their_definitions() {
    let mut random = seeded(10);
    let c = &Context::new();
    for round in 0..300 {
        let given = numerical(&mut random, 5, 24);
        let s = semigroup(&given);
        let sieve = Sieve::new(&given);
        let minimal = sieve.minimal_generators();
        let mut n = random.random_range(1..if round % 10 == 0 { 500 } else { 130 });
        while factorizations(&minimal, n).len() > 400 {
            n = n * 3 / 4;
        }
        let rows = factorizations(&minimal, n);
        let x = i128::from(n);
        if rows.is_empty() {
            assert!(
                s.lengths(c, x)
                    .unwrap_err()
                    .to_string()
                    .contains("not an element")
            );
            continue;
        }
        let mut counts = BTreeMap::new();
        rows.iter()
            .for_each(|row| *counts.entry(length(row)).or_insert(0u32) += 1);
        let lengths: Vec<i128> = counts.keys().copied().collect();
        assert_eq!(
            s.length_counts(c, x).unwrap(),
            counts
                .into_iter()
                .map(|(l, count)| (l, count.into()))
                .collect::<Vec<_>>(),
            "{s} {n}"
        );
        assert_eq!(
            (s.lengths(c, x).unwrap(), s.delta_set_at(c, x).unwrap()),
            (lengths.clone(), deltas(&lengths)),
            "{s} {n}"
        );
        assert_eq!(
            s.elasticity_at(c, x).unwrap(),
            Ratio::new(lengths[lengths.len() - 1], lengths[0])
        );
        assert_eq!(
            (s.catenary_at(c, x).unwrap(), s.tame_at(c, x).unwrap()),
            (catenary(&rows), tame(&rows)),
            "{s} {n}"
        );
        if n < 60 {
            assert_eq!(
                s.omega_at(c, x).unwrap(),
                omega(&minimal, &sieve, n),
                "{s} {n}"
            );
        }
        let is_minimal = |i: usize| minimal.contains(&given[i]) && !given[..i].contains(&given[i]);
        if n < 100 {
            let as_given = factorizations(&given, n)
                .into_iter()
                .filter(|row| (0..row.len()).all(|i| row[i] == 0 || is_minimal(i)))
                .collect();
            assert_eq!(
                s.r_classes(c, x).unwrap(),
                classes(&as_given, share),
                "{s} {n}"
            );
        }
    }
}

#[test]
fn of_a_semigroup_they_are_the_greatest_over_its_elements() {
    let mut random = seeded(11);
    let c = &Context::new();
    for _ in 0..80 {
        let given = numerical(&mut random, 5, 15);
        let sieve = Sieve::new(&given);
        let minimal = sieve.minimal_generators();
        let s = semigroup(&minimal);
        // Betti elements and bullets of generators are at most F plus two generators.
        let top = *sieve.gaps().last().unwrap() as u64 + 2 * minimal.last().unwrap();
        let sets: Vec<Rows> = (0..=top).map(|n| factorizations(&minimal, n)).collect();
        let betti: Vec<usize> = (1..sets.len())
            .filter(|&n| classes(&sets[n], share).len() > 1)
            .collect();
        assert_eq!(
            s.betti_elements(c).unwrap(),
            betti.iter().map(|&n| n as i128).collect::<Vec<_>>(),
            "{s}"
        );
        let degrees = [
            s.catenary(c).unwrap(),
            s.omega(c).unwrap(),
            s.tame(c).unwrap(),
        ];
        let omegas = minimal.iter().map(|&g| omega(&minimal, &sieve, g));
        assert_eq!(
            degrees.map(Some),
            [
                sets.iter().map(catenary).max(),
                omegas.max(),
                sets.iter().map(tame).max()
            ],
            "{s}"
        );
        assert!(degrees.is_sorted());

        let presentation = s.presentation(c).unwrap();
        let pairs = |n: &usize| {
            let classes = classes(&sets[*n], share);
            classes[1..]
                .iter()
                .map(|class| (classes[0][0].clone(), class[0].clone()))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            presentation,
            betti.iter().flat_map(pairs).collect::<Vec<_>>()
        );
        let trades = |a: &[u64], b: &[u64], from: &[u64], to: &[u64]| {
            (0..a.len()).all(|i| a[i] >= from[i] && a[i] - from[i] + to[i] == b[i])
        };
        let related = |a: &[u64], b: &[u64]| {
            presentation
                .iter()
                .any(|(u, v)| trades(a, b, u, v) || trades(a, b, v, u))
        };
        assert!(
            sets.iter().all(|rows| classes(rows, related).len() <= 1),
            "{s}"
        );
    }
}

#[test]
fn the_delta_set_is_the_union_over_a_long_run_of_elements() {
    let mut random = seeded(12);
    let c = &Context::new();
    let mut lists: Vec<Vec<u64>> = (0..250).map(|_| numerical(&mut random, 4, 45)).collect();
    lists.extend([
        vec![16, 17, 71, 72],
        vec![51, 53, 55, 117],
        vec![17, 33, 53, 71],
    ]);
    for generators in lists {
        let minimal = Sieve::new(&generators).minimal_generators();
        let mut sets: Vec<Vec<i128>> = vec![vec![0]];
        let mut want: BTreeSet<i128> = BTreeSet::new();
        for n in 1..minimal[0] * 70 + 600 {
            let mut set: Vec<i128> = minimal
                .iter()
                .filter(|&&g| g <= n)
                .flat_map(|&g| sets[(n - g) as usize].iter().map(|l| l + 1))
                .collect();
            set.sort();
            set.dedup();
            want.extend(set.windows(2).map(|pair| pair[1] - pair[0]));
            sets.push(set);
        }
        let s = semigroup(&generators);
        assert_eq!(s.delta_set(c).unwrap(), Vec::from_iter(want), "{s}");
        let elements: Vec<i128> = (sets.len() as i128 - 40..sets.len() as i128).collect();
        for (n, value) in s.sweep(c, Invariant::Lengths, &elements).unwrap() {
            assert_eq!(value, Value::Set(sets[n as usize].clone()), "{s} {n}");
        }
    }
}

#[test]
fn huge_elements_and_generators_need_no_table_up_to_n() {
    let c = &Context::new();
    let s = semigroup(&[6, 9, 20]);
    let n = 60 * 10i128.pow(17);
    assert_eq!(
        (s.min_length(c, n).unwrap(), s.max_length(c, n).unwrap()),
        (n / 20, n / 6)
    );
    // Delta sets are periodic, with a period that divides the lcm of the outer generators.
    assert_eq!(
        s.delta_set_at(c, n).unwrap(),
        s.delta_set_at(c, 600).unwrap()
    );
    let a = 1_000_000_007;
    let b = 1_000_000_009;
    let s = semigroup(&[a, b]);
    assert_eq!(s.presentation(c).unwrap(), [(vec![b, 0], vec![0, a])]);
    assert_eq!(
        (
            s.delta_set(c).unwrap(),
            s.catenary(c).unwrap(),
            s.omega(c).unwrap()
        ),
        (vec![2], b.into(), b.into())
    );
    let s = semigroup(&[a, 1_234_567_891, 1_987_654_321]);
    let deltas = s.delta_set(c).unwrap();
    for n in [1, 3, 10].map(|times| times * s.frobenius(c).unwrap() + 1) {
        assert!(
            s.delta_set_at(c, n)
                .unwrap()
                .iter()
                .all(|delta| deltas.contains(delta)),
            "{n}"
        );
    }
}

#[test]
fn a_sweep_matches_the_single_calls() {
    let c = &Context::new();
    let s = semigroup(&[14, 22, 18, 36]);
    let candidates: Vec<i128> = (-3..260).collect();
    let elements: Vec<i128> = candidates
        .iter()
        .copied()
        .filter(|&n| n >= 0 && !factorizations(s.generators(), n as u64).is_empty())
        .collect();
    let check = |invariant, skipped: usize, single: &dyn Fn(i128) -> Value| {
        assert_eq!(
            s.sweep(c, invariant, &candidates).unwrap(),
            elements[skipped..]
                .iter()
                .map(|&n| (n, single(n)))
                .collect::<Vec<_>>(),
            "{invariant}"
        );
    };
    check(Invariant::Count, 0, &|n| {
        Value::Count(factorizations(s.generators(), n as u64).len().into())
    });
    check(Invariant::Elasticity, 1, &|n| {
        Value::Fraction(s.elasticity_at(c, n).unwrap())
    });
    check(Invariant::DeltaSet, 0, &|n| {
        Value::Set(s.delta_set_at(c, n).unwrap())
    });
    check(Invariant::Omega, 0, &|n| {
        Value::Integer(s.omega_at(c, n).unwrap())
    });
    check(Invariant::Catenary, 0, &|n| {
        Value::Integer(s.catenary_at(c, n).unwrap())
    });
}
