//! The lattice of relations, against the tables and against the definitions.

use crate::brute::{factorizations, numerical, options, problem, seeded, semigroup, session};
use numsg::{BigInt, BigSemigroup, Context, Invariant, Method, Relations, Route, Semigroup};
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

/// Generators in any order: random, nearly arithmetic, or near multiples of one number. Some lists
/// repeat one, or share a divisor.
fn varied(random: &mut ChaCha8Rng) -> Vec<u64> {
    let start = random.random_range(5..150);
    let step = random.random_range(1..30);
    let kind = random.random_range(0..4);
    let mut generators: Vec<u64> = (0..random.random_range(1..=7))
        .map(|i| match kind {
            0 => start + i * step + random.random_range(0..3),
            1 => (step + 5) * random.random_range(1..9) + random.random_range(0..4),
            _ => random.random_range(start / 2..3 * start),
        })
        .collect();
    generators.shuffle(random);
    let unit = [1, 1, 1, 1, 6][random.random_range(0..5)];
    generators
        .iter()
        .map(|generator| generator * unit)
        .collect()
}

/// Everything that either method can find, as text.
fn answers(c: &Context, s: &Semigroup, elements: &[i128]) -> Vec<String> {
    let any = BigSemigroup::from(s.clone());
    let mut answers = vec![
        format!("{:?}", (s.frobenius(c), s.genus(c), s.pseudo_frobenius(c))),
        format!("{:?}", (s.betti_elements(c), s.presentation(c))),
        format!(
            "{:?}",
            (s.catenary(c), s.delta_set(c), s.omega(c), s.tame(c))
        ),
        format!("{:?}", s.sweep(c, Invariant::Elasticity, elements)),
    ];
    for &n in elements {
        let lengths = (s.min_length(c, n), s.max_length(c, n));
        // The bullets of a large element are too many to list.
        let omega = (n < 1000).then(|| s.omega_at(c, n));
        let first = any.first_factorization(c, &n.into());
        answers.push(format!("{:?}", (s.contains(c, n), lengths, omega, first)));
    }
    answers
}

#[test]
fn each_method_gives_the_same_answers_in_the_same_order() {
    let mut random = seeded(40);
    for round in 0..500 {
        let session = session(1 + round % 2);
        let c = session.context();
        let s = semigroup(&varied(&mut random));
        let elements = [0, 1, 300, 1000, 1 << 40].map(|n| random.random_range(n..=3 * n));
        let by = |method| answers(c, &s.forcing(c, method).unwrap(), &elements);
        let by_tables = by(Method::Tables);
        assert_eq!(by(Method::Lattice), by_tables, "{s}");
        assert_eq!(answers(c, &s, &elements), by_tables, "{s}");
    }
}

/// These have hundreds of relations, so the threads share the work, and the tables are built in
/// passes.
#[test]
fn the_methods_agree_on_large_bases() {
    let mut random = seeded(41);
    for round in 0..40 {
        let session = session(1 + round % 2);
        let c = session.context();
        let start = random.random_range(5000..20_000);
        let spread = [60, start, 5 * start][round % 3];
        let generators: Vec<u64> = (0..4 + round % 5)
            .map(|_| start + random.random_range(0..spread))
            .collect();
        let s = semigroup(&generators);
        let by = |method| {
            let s = s.forcing(c, method).unwrap();
            (
                s.genus(c),
                s.pseudo_frobenius(c),
                s.presentation(c),
                s.catenary(c),
            )
        };
        assert_eq!(by(Method::Lattice), by(Method::Tables), "{s}");
    }
}

#[test]
fn the_methods_agree_on_many_generators() {
    let mut random = seeded(46);
    let c = &Context::new();
    for _ in 0..20 {
        let start = random.random_range(40..200);
        let generators: Vec<u64> = (0..20)
            .map(|_| start + random.random_range(0..40))
            .collect();
        let s = semigroup(&generators);
        let by = |method| {
            let s = s.forcing(c, method).unwrap();
            (s.genus(c), s.pseudo_frobenius(c), s.presentation(c))
        };
        assert_eq!(by(Method::Lattice), by(Method::Tables), "{s}");
    }
}

#[test]
fn the_first_factorization_is_the_first_row() {
    let mut random = seeded(42);
    let c = &Context::new();
    for _ in 0..500 {
        let (generators, n) = problem(&mut random);
        let first = factorizations(&generators, n).into_iter().max();
        let want = first.map(|row| row.into_iter().map(BigInt::from).collect::<Vec<_>>());
        for method in [Method::Tables, Method::Lattice] {
            let s = BigSemigroup::from(semigroup(&generators))
                .forcing(c, method)
                .unwrap();
            assert_eq!(s.first_factorization(c, &n.into()).ok(), want, "{s} at {n}");
        }
    }
}

/// All vectors of some length, with entries from `low` to `high`.
fn cube(len: usize, low: i64, high: i64) -> Vec<Vec<i64>> {
    (0..len).fold(vec![Vec::new()], |vectors, _| {
        let longer =
            |vector: Vec<i64>| (low..=high).map(move |entry| [&vector[..], &[entry]].concat());
        vectors.into_iter().flat_map(longer).collect()
    })
}

fn image(matrix: &[Vec<i64>], vector: &[i64]) -> Vec<i64> {
    matrix
        .iter()
        .map(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum())
        .collect()
}

/// The Graver vectors with no entry beyond `reach`, whose first non-zero entry is positive.
fn primitive(matrix: &[Vec<i64>], reach: i64) -> BTreeSet<Vec<i64>> {
    let is_zero = |vector: &[i64]| vector.iter().all(|&entry| entry == 0);
    let mut kernel = cube(matrix[0].len(), -reach, reach);
    kernel.retain(|vector| !is_zero(vector) && is_zero(&image(matrix, vector)));
    let is_under = |a: &Vec<i64>, b: &Vec<i64>| {
        a != b
            && a.iter()
                .zip(b)
                .all(|(a, b)| a * b >= 0 && a.abs() <= b.abs())
    };
    let minimal = kernel
        .iter()
        .filter(|vector| !kernel.iter().any(|other| is_under(other, vector)));
    minimal
        .filter(|vector| **vector > vec![0; vector.len()])
        .cloned()
        .collect()
}

#[test]
fn graver_bases_follow_the_definition() {
    let mut random = seeded(43);
    let c = &Context::new();
    for _ in 0..25 {
        let s = semigroup(&numerical(&mut random, 4, 11))
            .minimal(c)
            .unwrap();
        let generators: Vec<i64> = s.generators().iter().map(|&g| g as i64).collect();
        let basis = s.graver_basis(c).unwrap();
        let vector = |(a, b): &(Vec<u64>, Vec<u64>)| {
            a.iter()
                .zip(b)
                .map(|(&a, &b)| a as i64 - b as i64)
                .collect()
        };
        // No entry passes the greatest generator (Lambert, 1987).
        let want = primitive(
            std::slice::from_ref(&generators),
            *generators.last().unwrap(),
        );
        assert_eq!(
            basis.iter().map(vector).collect::<BTreeSet<_>>(),
            want,
            "{s}"
        );
        assert_eq!(basis.len(), want.len());
        let value = |row: &[u64]| {
            row.iter()
                .zip(s.generators())
                .map(|(a, g)| a * g)
                .sum::<u64>()
        };
        assert!(basis.is_sorted_by_key(|pair| (value(&pair.0), std::cmp::Reverse(pair))));
    }
}

#[test]
fn the_relations_of_any_matrix() {
    let mut random = seeded(44);
    let c = &Context::new();
    let words = |vectors: Vec<Vec<BigInt>>| -> Vec<Vec<i64>> {
        vectors
            .iter()
            .map(|vector| {
                vector
                    .iter()
                    .map(|entry| entry.try_into().unwrap())
                    .collect()
            })
            .collect()
    };
    for round in 0..60 {
        let mut matrix: Vec<Vec<i64>> = (0..2)
            .map(|_| (0..4).map(|_| random.random_range(-2..4)).collect())
            .collect();
        // A positive row keeps each set of vectors of one value finite.
        let is_graded = round % 2 == 0;
        if is_graded {
            matrix[0].fill_with(|| random.random_range(1..3));
        }
        let rows: Vec<Vec<BigInt>> = matrix
            .iter()
            .map(|row| row.iter().map(|&entry| entry.into()).collect())
            .collect();
        let relations = Relations::new(c, &rows).unwrap();
        let mut graver = words(relations.graver_basis(c).unwrap());
        graver.retain(|vector| vector.iter().all(|entry| entry.abs() <= 6));
        assert_eq!(
            BTreeSet::from_iter(graver),
            primitive(&matrix, 6),
            "{matrix:?}"
        );

        let moves = words(relations.moves(c).unwrap());
        assert!(moves.iter().all(|step| image(&matrix, step) == [0, 0]));
        if is_graded {
            let start = vec![2, 1, 1, 2];
            let mut reached = BTreeSet::from([start.clone()]);
            let mut pending = vec![start.clone()];
            while let Some(vector) = pending.pop() {
                for (step, sign) in moves.iter().flat_map(|step| [(step, 1), (step, -1)]) {
                    let next: Vec<i64> =
                        vector.iter().zip(step).map(|(a, b)| a + sign * b).collect();
                    if next.iter().all(|&entry| entry >= 0) && reached.insert(next.clone()) {
                        pending.push(next);
                    }
                }
            }
            let fibre = cube(4, 0, 12)
                .into_iter()
                .filter(|vector| image(&matrix, vector) == image(&matrix, &start));
            assert_eq!(reached, fibre.collect(), "{matrix:?}");
        }
    }
    assert!(Relations::new(c, &[vec![1.into()], Vec::new()]).is_err());
}

#[test]
fn cones_count_what_halving_counts() {
    let mut random = seeded(45);
    for round in 0..150 {
        let session = session(1 + round % 2);
        let generators: Vec<u64> = (0..4 + round % 3)
            .map(|_| random.random_range(1..400))
            .collect();
        let s = semigroup(&generators);
        for n in [
            random.random_range(2000..9000),
            random.random_range(0..1 << 62),
        ] {
            let by = |route| {
                session
                    .count(&s, n..=n, &options(|o| o.route = Some(route)))
                    .unwrap()
            };
            assert_eq!(by(Route::Cones), by(Route::Halving), "{s} at {n}");
        }
    }
}

#[test]
fn rows_are_found_by_rank_where_no_table_fits() {
    let session = session(2);
    session.context().set_memory(1 << 24);
    let generators = [146_183_744, 587_985_831, 721_256_220, 761_000_637];
    let n = 10u64.pow(15);
    let z = session
        .stream(&semigroup(&generators), n, &options(|_| {}))
        .unwrap();
    let middle = z.len() / 2u32;
    let neighbours = z.slice(middle.clone(), 2u32).unwrap().to_vec().unwrap();
    assert_eq!(neighbours[1], z.row(&middle + 1u32).unwrap());
    assert_eq!(z.index_of(&neighbours[0]).unwrap(), Some(middle));
    for row in z.sample(3, 1).unwrap().iter().chain(&neighbours) {
        assert_eq!(
            row.iter().zip(generators).map(|(a, g)| a * g).sum::<u64>(),
            n
        );
    }
}
