use crate::brute::{Sieve, numerical, seeded, semigroup};
use numsg::{Context, Error, Semigroup};
use rand::Rng;

#[test]
fn basic_invariants_follow_their_definitions() {
    let mut random = seeded(7);
    let c = &Context::new();
    for _ in 0..400 {
        let generators = numerical(&mut random, 6, 32);
        let s = semigroup(&generators);
        let sieve = Sieve::new(&generators);
        let gaps = sieve.gaps();
        let minimal = sieve.minimal_generators();
        let f = *gaps.last().unwrap();
        let m = minimal[0] as i128;
        let those = |range: std::ops::RangeInclusive<i128>, keep: &dyn Fn(i128) -> bool| {
            range.filter(|&n| keep(n)).collect::<Vec<_>>()
        };
        let pseudo = those(0..=f, &|x| {
            !sieve.has(x) && minimal.iter().all(|&g| sieve.has(x + g as i128))
        });
        assert_eq!(
            (s.frobenius(c).unwrap(), s.genus(c).unwrap()),
            (f, gaps.len() as i128),
            "{s}"
        );
        assert_eq!(s.pseudo_frobenius(c).unwrap(), pseudo, "{s}");
        assert_eq!(
            (s.gaps(c).unwrap(), s.minimal_generators(c).unwrap()),
            (gaps.clone(), minimal.clone()),
            "{s}"
        );
        assert_eq!(
            s.small_elements(c).unwrap(),
            those(0..=f + 1, &|x| sieve.has(x))
        );
        assert_eq!(
            s.special_gaps(c).unwrap(),
            those(0..=f, &|x| pseudo.contains(&x) && sieve.has(2 * x))
        );
        assert_eq!(
            s.fundamental_gaps(c).unwrap(),
            those(0..=f, &|x| !sieve.has(x)
                && sieve.has(2 * x)
                && sieve.has(3 * x))
        );
        let n = random.random_range(1..=f + 20);
        assert_eq!(
            s.divisors(c, n).unwrap(),
            those(0..=n, &|x| sieve.has(x) && sieve.has(n - x))
        );
        let mut apery = those(0..=f + n, &|x| sieve.has(x) && !sieve.has(x - n));
        if sieve.has(n) {
            // Selmer's formulas.
            assert_eq!(
                (
                    apery[apery.len() - 1] - n,
                    (2 * apery.iter().sum::<i128>() - n * (n - 1)) / (2 * n)
                ),
                (s.frobenius(c).unwrap(), s.genus(c).unwrap())
            );
            assert!(
                Semigroup::from_apery(c, &apery)
                    .unwrap()
                    .equals(c, &s)
                    .unwrap()
            );
            apery.sort_by_key(|w| w % n);
        }
        assert_eq!(s.apery(c, n).unwrap(), apery, "{s} {n}");

        let small = those(1..=f + m, &|x| sieve.has(x));
        let arf = small.iter().all(|&y| {
            small
                .iter()
                .all(|&z| z > y || small.iter().all(|&x| x < y || sieve.has(x + y - z)))
        });
        let saturated = small
            .iter()
            .scan(0, |gcd, &x| {
                Some(
                    x + {
                        *gcd = num_integer::gcd(*gcd, x);
                        *gcd
                    },
                )
            })
            .all(|x| sieve.has(x));
        assert_eq!(
            (s.is_arf(c).unwrap(), s.is_saturated(c).unwrap()),
            (arf, saturated),
            "{s}"
        );
        assert_eq!(
            s.is_symmetric(c).unwrap(),
            (0..=f).all(|x| sieve.has(x) != sieve.has(f - x))
        );
        assert!(s.eliahou_number(c).unwrap() <= s.wilf_number(c).unwrap());
        for described in [
            Semigroup::from_gaps(c, &gaps),
            Semigroup::from_kunz(c, &s.kunz(c).unwrap()),
            Semigroup::from_small_elements(c, &s.small_elements(c).unwrap()),
        ] {
            assert_eq!(described.unwrap().generators(), minimal);
        }
    }
}

#[test]
fn constructions_follow_their_definitions() {
    let mut random = seeded(8);
    let c = &Context::new();
    for _ in 0..200 {
        let a = numerical(&mut random, 5, 20);
        let b = numerical(&mut random, 4, 20);
        let s = semigroup(&a);
        let ours = Sieve::new(&a);
        let theirs = Sieve::new(&b);
        let k = random.random_range(1..7);
        let assert_is = |made: Semigroup, has: &dyn Fn(i128) -> bool| {
            let sieve = Sieve::new(made.generators());
            assert_eq!(made.generators(), sieve.minimal_generators());
            assert!((0..900).all(|n| sieve.has(n) == has(n)), "{s} gave {made}");
        };
        assert_is(s.quotient(c, k).unwrap(), &|n| ours.has(n * i128::from(k)));
        assert_is(s.intersection(c, &semigroup(&b)).unwrap(), &|n| {
            ours.has(n) && theirs.has(n)
        });
        for g in ours.minimal_generators().into_iter().map(i128::from) {
            assert_is(s.remove_generator(c, g).unwrap(), &|n| {
                ours.has(n) && n != g
            });
        }
        for gap in s.special_gaps(c).unwrap() {
            assert_is(s.fill_gap(c, gap).unwrap(), &|n| ours.has(n) || n == gap);
        }
        assert!(
            s.children(c).unwrap().iter().all(|child| child
                .parent(c)
                .unwrap()
                .equals(c, &s)
                .unwrap())
        );
    }
}

#[test]
fn a_set_that_is_no_semigroup_is_refused_with_a_true_sum() {
    let c = &Context::new();
    for mask in 0..1024 {
        let gaps: Vec<i128> = (1..=10).filter(|n| mask >> (n - 1) & 1 == 1).collect();
        let closed = gaps
            .iter()
            .all(|&gap| (1..gap).all(|a| gaps.contains(&a) || gaps.contains(&(gap - a))));
        match Semigroup::from_gaps(c, &gaps) {
            Ok(s) => assert!(closed && s.gaps(c).unwrap() == gaps),
            Err(error) => {
                let sum: Vec<i128> = error
                    .to_string()
                    .split([' ', ','])
                    .filter_map(|word| word.parse().ok())
                    .collect();
                assert!(
                    sum[0] + sum[1] == sum[2]
                        && gaps.contains(&sum[2])
                        && !gaps.contains(&sum[0])
                        && !gaps.contains(&sum[1]),
                    "{gaps:?} {error}"
                );
            }
        }
    }
    assert!(
        Semigroup::from_apery(c, &[0, 4, 11])
            .unwrap_err()
            .to_string()
            .contains("4 + 4 = 8")
    );
}

#[test]
fn three_generators_by_formula_match_their_apery_set() {
    let mut random = seeded(9);
    let c = &Context::new();
    for _ in 0..600 {
        let s = semigroup(&numerical(&mut random, 3, 3000));
        let m = i128::from(s.multiplicity());
        let apery = s.apery(c, s.multiplicity().into()).unwrap();
        assert_eq!(
            s.frobenius(c).unwrap(),
            apery.iter().max().unwrap() - m,
            "{s}"
        );
        assert_eq!(
            s.genus(c).unwrap(),
            apery.iter().map(|w| w / m).sum::<i128>(),
            "{s}"
        );
    }
    // Roberts's formula for an arithmetic sequence. Its continued fraction has about a/2 steps.
    let a = (1i128 << 62) + 1;
    assert_eq!(
        semigroup(&[a as u64, a as u64 + 1, a as u64 + 2])
            .frobenius(c)
            .unwrap(),
        ((a - 2) / 2 + 1) * a - 1
    );
}

#[test]
fn many_generators_and_huge_ones() {
    let c = &Context::new();
    // The Frobenius number of a, …, a + k is a⌈(a − 1)/k⌉ − 1.
    for (a, k) in [
        (50_000u64, 49_999u64),
        (20_000, 1000),
        (9000, 70),
        (100, 50_000),
    ] {
        let s = Semigroup::new((a..=a + k).rev()).unwrap();
        assert_eq!(
            (
                s.frobenius(c).unwrap(),
                s.embedding_dimension(c).unwrap() as u64
            ),
            (i128::from(a * (a - 1).div_ceil(k) - 1), a.min(k + 1))
        );
    }
    let top = i64::MAX as u64;
    let s = semigroup(&[top, top - 1, top - 2, top - 3, top - 4]);
    let least = i128::from(top - 4) << 40;
    let most = i128::from(top) << 40;
    assert_eq!(
        [least - 1, least, most, most + 1].map(|n| s.contains(c, n).unwrap()),
        [false, true, true, false]
    );
    let a = i128::from(top - 4);
    assert_eq!(s.frobenius(c), Ok(a * ((a + 2) / 4) - 1));
    assert!(matches!(s.kunz(c), Err(Error::Memory(_))));
    assert_eq!(
        s.elements_up_to(c, 2 * i128::from(top)).unwrap().len(),
        1 + 5 + 9
    );
}

#[test]
fn a_common_divisor_fails_only_what_needs_finitely_many_gaps() {
    let c = &Context::new();
    let s = semigroup(&[10, 6, 16]);
    assert_eq!(
        (
            s.minimal_generators(c).unwrap(),
            s.betti_elements(c).unwrap(),
            s.lengths(c, 30).unwrap()
        ),
        (vec![6, 10], vec![30], vec![3, 5])
    );
    assert_eq!(
        [
            s.quotient(c, 2).unwrap().generators(),
            s.quotient(c, 3).unwrap().generators()
        ],
        [&[3, 5][..], &[2]]
    );
    assert_eq!(
        s.intersection(c, &semigroup(&[4, 14]))
            .unwrap()
            .generators(),
        [12, 16, 18, 20, 22, 26]
    );
    assert!(
        s.frobenius(c)
            .unwrap_err()
            .to_string()
            .contains("divisor 2")
    );
}

#[test]
fn a_random_semigroup_has_the_dimension_asked_for() {
    let c = &Context::new();
    for (seed, (dimension, max)) in [
        (1, 1),
        (2, 3),
        (5, 9),
        (4, 100),
        (12, 40),
        (300, 5000),
        (3, i64::MAX as u64),
    ]
    .into_iter()
    .enumerate()
    {
        let s = Semigroup::random(c, dimension, max, seed as u64).unwrap();
        assert_eq!(
            semigroup(s.generators()).embedding_dimension(c).unwrap(),
            dimension
        );
        assert!(s.generators().iter().all(|&g| g <= max) && s.genus(c).is_ok());
        assert_eq!(
            s.generators(),
            Semigroup::random(c, dimension, max, seed as u64)
                .unwrap()
                .generators()
        );
    }
    assert!(Semigroup::random(c, 5, 8, 0).is_err());
}
