//! Generators and elements past 2^63, against published formulas and against each other.

use crate::brute::{numerical, seeded, semigroup};
use numsg::{BigInt, BigSemigroup, Context, Method, Ratio, Route};
use rand::Rng;

fn power(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// Roberts's and Selmer's formulas for F and the genus, and those of Chapman, García-Sánchez and
/// Llena (2009) for the catenary degree and of Bowles and others (2006) for the delta set.
#[test]
fn arithmetic_progressions() {
    let c = &Context::new();
    for (a, step, k) in [
        (power(20) + 1, 7u32, 1u32),
        (power(40) + 3, 10, 3),
        (power(90) + 7, 4, 6),
        (power(20) + 1, 1, 25),
    ] {
        let s = BigSemigroup::new((0..=k).map(|i| &a + i * step)).unwrap();
        let rounds: BigInt = (&a - 2) / k + 1;
        assert_eq!(
            s.frobenius(c).unwrap(),
            &a * (&rounds - 1) + (&a - 1) * step
        );
        let (quotient, rest): (BigInt, BigInt) = ((&a - 1) / k, (&a - 1) % k);
        assert_eq!(
            s.genus(c).unwrap(),
            ((&a - 1) * (&quotient + step) + rest * (&quotient + 1)) / 2
        );
        assert_eq!(s.catenary(c).unwrap(), (&a + k - 1) / k + step);
        assert_eq!(s.delta_set(c).unwrap(), [step.into()]);
    }
}

/// A gluing pS + qT has F = pF(S) + qF(T) + pq, the product of the types, and the Betti elements of
/// both with pq (Delorme, 1976).
#[test]
fn gluings() {
    let mut random = seeded(50);
    let c = &Context::new();
    for _ in 0..30 {
        let parts = [(); 2].map(|()| {
            semigroup(&numerical(&mut random, 3, 30))
                .minimal(c)
                .unwrap()
        });
        let p = power(25) + random.random::<u32>();
        let factors = [&p + 1, p];
        let scaled = |numbers: &dyn Fn(usize) -> Vec<i128>| -> Vec<BigInt> {
            (0..2)
                .flat_map(|i| numbers(i).into_iter().map(move |n| (i, n)))
                .map(|(i, n)| &factors[i] * n)
                .collect()
        };
        let glued = BigSemigroup::new(scaled(&|i| {
            parts[i].generators().iter().map(|&g| g.into()).collect()
        }))
        .unwrap();
        if parts.iter().any(|part| part.multiplicity() == 1) {
            continue;
        }
        let glue = &factors[0] * &factors[1];
        let frobenius: BigInt = scaled(&|i| vec![parts[i].frobenius(c).unwrap()])
            .into_iter()
            .sum::<BigInt>()
            + &glue;
        assert_eq!(glued.frobenius(c).unwrap(), frobenius, "{glued}");
        assert!(
            !glued.contains(c, &frobenius).unwrap() && glued.contains(c, &(frobenius + 1)).unwrap()
        );
        assert_eq!(
            glued.semigroup_type(c).unwrap(),
            parts
                .iter()
                .map(|part| part.semigroup_type(c).unwrap())
                .product::<usize>()
        );
        let mut betti = scaled(&|i| parts[i].betti_elements(c).unwrap());
        betti.push(glue);
        betti.sort();
        assert_eq!(glued.betti_elements(c).unwrap(), betti, "{glued}");
    }
}

#[test]
fn a_small_multiplicity_has_a_table_too() {
    let mut random = seeded(51);
    let c = &Context::new();
    for _ in 0..100 {
        let mut generators = vec![BigInt::from(random.random_range(2..200))];
        generators
            .extend((0..5).map(|_| power(20) * random.random_range(1..9) + random.random::<u16>()));
        let s = BigSemigroup::new(generators).unwrap();
        let n = power(21) + random.random::<u16>();
        let by = |method| {
            let s = s.forcing(c, method).unwrap();
            (
                s.minimal_generators(c),
                s.genus(c),
                s.pseudo_frobenius(c),
                s.first_factorization(c, &n),
            )
        };
        assert_eq!(by(Method::Lattice), by(Method::Tables), "{s}");
    }
}

#[test]
fn a_common_factor_and_a_redundant_generator_change_little() {
    let c = &Context::new();
    let unit = power(30) + 1;
    let s =
        BigSemigroup::new([9.into(), power(40), 6.into(), 20.into()].map(|g: BigInt| g * &unit))
            .unwrap();
    assert_eq!(s.betti_elements(c).unwrap(), [&unit * 18, &unit * 60]);
    assert_eq!(
        [s.catenary(c), s.tame(c), s.max_length(c, &(&unit * 60))].map(Result::unwrap),
        [7, 10, 10].map(BigInt::from)
    );
    let row = |row: [u8; 4]| row.map(BigInt::from).to_vec();
    assert_eq!(
        s.presentation(c).unwrap()[0],
        (row([2, 0, 0, 0]), row([0, 0, 3, 0]))
    );
    assert_eq!(s.count(c, &(&unit * 60)).unwrap(), 5u8.into());
    assert_eq!(s.count(c, &(&unit * 60 + 1)).unwrap(), 0u8.into());
    assert!(
        s.frobenius(c)
            .unwrap_err()
            .to_string()
            .contains("infinitely many gaps")
    );
}

#[test]
fn the_quasipolynomial_and_every_route_give_the_counts() {
    let mut random = seeded(52);
    let c = &Context::new();
    for _ in 0..100 {
        let generators: Vec<u64> = (0..random.random_range(1..=5))
            .map(|_| random.random_range(1..13))
            .collect();
        let s = BigSemigroup::from(semigroup(&generators));
        let function = s.quasipolynomial(c).unwrap();
        let at = |n: &BigInt| {
            let polynomial = &function.coefficients[usize::try_from(n % function.period).unwrap()];
            assert_eq!(polynomial.len(), generators.len());
            polynomial
                .iter()
                .rev()
                .fold(Ratio::from(BigInt::ZERO), |sum, coefficient| {
                    sum * n + coefficient
                })
        };
        for n in 0..40 {
            let rows = crate::brute::factorizations(&generators, n).len();
            assert_eq!(at(&n.into()), BigInt::from(rows).into(), "{s} at {n}");
        }
        let n = power(random.random_range(20..80)) + random.random::<u16>();
        for route in [None, Some(Route::Halving), Some(Route::Cones)] {
            assert_eq!(
                at(&n),
                BigInt::from(s.count_by(c, &n, route).unwrap()).into(),
                "{s} at {n}"
            );
        }
    }
}

#[test]
fn cones_count_what_a_search_finds() {
    let mut random = seeded(53);
    let c = &Context::new();
    for _ in 0..30 {
        let generators: Vec<BigInt> = (0..4)
            .map(|_| power(20) * random.random_range(1..6) + random.random_range(0..9))
            .collect();
        let n: BigInt = generators
            .iter()
            .map(|generator| generator * random.random_range(0..9))
            .sum();
        let s = BigSemigroup::new(generators).unwrap();
        assert_eq!(
            s.count_by(c, &n, Some(Route::Cones)),
            s.count_by(c, &n, Some(Route::Search)),
            "{s}"
        );
    }
}

/// In ⟨6, 9, 20⟩, a multiple of 60 is longest as sixes and shortest as twenties.
#[test]
fn lengths_of_any_element() {
    let c = &Context::new();
    for method in [Method::Tables, Method::Lattice] {
        let s = BigSemigroup::from(semigroup(&[6, 9, 20]))
            .forcing(c, method)
            .unwrap();
        let n = power(70) * 60;
        assert_eq!(
            (s.min_length(c, &n), s.max_length(c, &n)),
            (Ok(power(70) * 3), Ok(power(70) * 10))
        );
    }
}

/// Short and long relations mix here, so a completion that takes no leaps needs billions of steps.
#[test]
fn generators_near_multiples_of_one_number() {
    let c = &Context::new();
    let a = 734_598_234_571;
    let s = semigroup(&[
        5 * a + 3,
        9 * a - 7,
        14 * a + 11,
        22 * a - 2,
        31 * a + 17,
        37 * a + 5,
    ]);
    let frobenius = s.frobenius(c).unwrap();
    // A fresh semigroup answers these by a search of its own.
    let is_element = |n: i128| {
        semigroup(s.generators())
            .forcing(c, Method::Tables)
            .unwrap()
            .contains(c, n)
            .unwrap()
    };
    assert!(!is_element(frobenius));
    assert!(
        s.generators()
            .iter()
            .all(|&g| is_element(frobenius + i128::from(g)))
    );
}
