use crate::brute::{factorizations, options, problem, seeded, semigroup, session};
use numsg::{BigUint, Error, Factorizations, Options, Route, Session};
use rand::Rng;
use rand::seq::SliceRandom;

#[test]
fn every_memo_level_and_thread_count_gives_the_definition() {
    let mut random = seeded(1);
    for round in 0..400 {
        let (generators, n) = problem(&mut random);
        let s = semigroup(&generators);
        let want = factorizations(&generators, n);
        let session = session(1 + round % 3);
        assert_eq!(
            s.count(session.context(), n).unwrap(),
            want.len().into(),
            "{s} {n}"
        );
        for memo_dim in (0..=generators.len()).map(Some).chain([None]) {
            let memo_top = random
                .random_bool(0.3)
                .then(|| random.random_range(0..=n + 9));
            let options = options(|o| (o.memo_dim, o.memo_top) = (memo_dim, memo_top));
            assert_eq!(
                session.factor(&s, n, &options).unwrap().to_vec().unwrap(),
                want,
                "{s} {n} {memo_dim:?} {memo_top:?}"
            );
            let stream = session.stream(&s, n, &options).unwrap();
            let start = random.random_range(0..=want.len());
            assert_eq!(
                stream.slice(start, want.len()).unwrap().to_vec().unwrap(),
                want[start..],
                "{s} {n} {memo_dim:?} {memo_top:?} from {start}"
            );
        }
    }
}

#[test]
fn lists_index_search_and_shard() {
    let mut random = seeded(2);
    let session = session(2);
    for _ in 0..300 {
        let (generators, n) = problem(&mut random);
        let s = semigroup(&generators);
        let want = factorizations(&generators, n);
        for list in [
            session.factor(&s, n, &Options::default()).unwrap(),
            session.stream(&s, n, &Options::default()).unwrap(),
        ] {
            for (index, row) in want.iter().enumerate().step_by(1 + want.len() / 20) {
                assert_eq!(&list.row(index).unwrap(), row);
                assert_eq!(list.index_of(row).unwrap(), Some(index.into()));
                assert_eq!(
                    list.slice(index + 1, want.len())
                        .unwrap()
                        .index_of(row)
                        .unwrap(),
                    None
                );
            }
            assert!(matches!(list.row(want.len()), Err(Error::Index(_))));
            assert_eq!(list.index_of(&vec![n + 1; generators.len()]).unwrap(), None);
            for part in 0..3 {
                assert_eq!(
                    list.shard(part as u64, 3).unwrap().to_vec().unwrap(),
                    want[part * want.len() / 3..(part + 1) * want.len() / 3]
                );
            }
        }
    }
}

/// Rows that all factor n, strictly descend, and are as many as the recurrence counts, are Z(n).
fn assert_is_whole(session: &Session, generators: &[u64], n: u64, options: &Options) {
    let mut ways = vec![0u64; n as usize + 1];
    ways[0] = 1;
    generators
        .iter()
        .for_each(|&g| (g as usize..=n as usize).for_each(|x| ways[x] += ways[x - g as usize]));
    assert_has(
        &session.factor(&semigroup(generators), n, options).unwrap(),
        ways[n as usize],
    );
}

fn assert_has(list: &Factorizations, rows: u64) {
    let generators = list.generators();
    let n = list.element() as u64;
    let mut previous = vec![u64::MAX];
    let mut count = 0;
    for row in list.iter().map(Result::unwrap) {
        assert!(
            row < previous && row.iter().zip(generators).map(|(a, g)| a * g).sum::<u64>() == n,
            "{generators:?} {n} {row:?}"
        );
        previous = row;
        count += 1;
    }
    assert_eq!(count, rows, "{generators:?} {n}");
}

#[test]
fn large_sets_are_whole_on_any_number_of_threads() {
    let sixteen: Vec<u64> = (20..36).collect();
    let thousand: Vec<u64> = (1000..2000).collect();
    let shapes: [(&[u64], u64); 8] = [
        (&[13, 37, 38], 120_000),
        (&[41, 40, 38, 37, 13], 4000),
        (&[1, 5, 10, 25, 50, 100], 700),
        (&[7, 12, 30, 45, 60], 3500),
        (&sixteen, 210),
        (&thousand, 3100),
        (&[10_007, 12_345, 17_389, 20_011, 31_337], 2_000_000),
        (&[3, 100_003, 100_019, 170_003], 3_000_000),
    ];
    for (round, (generators, n)) in shapes.into_iter().enumerate() {
        assert_is_whole(&session(2 + round % 4), generators, n, &Options::default());
    }
}

/// A stream read from a random row on must give the rows of the held list.
fn assert_stream_agrees(
    session: &Session,
    held: &Factorizations,
    options: &Options,
    random: &mut impl Rng,
) {
    let s = semigroup(held.generators());
    let n = held.element() as u64;
    let start = random.random_range(0..=u64::try_from(held.len()).unwrap());
    let stream = session.stream(&s, n, options).unwrap();
    if let Ok(row) = held.row(start) {
        assert_eq!(
            (stream.row(start).unwrap(), stream.index_of(&row).unwrap()),
            (row, Some(start.into())),
            "{s} {n}"
        );
    }
    let part = stream.slice(start, 3000u32).unwrap();
    assert!(
        part.same_rows(&held.slice(start, 3000u32).unwrap())
            .unwrap(),
        "{s} {n} from {start}"
    );
}

#[test]
fn short_sums_of_many_generators() {
    let mut random = seeded(4);
    for round in 0..36 {
        let session = session(1 + round % 3);
        let d = [20, 33, 70, 255, 256, 300][round % 6];
        let least = random.random_range(d..4 * d);
        let unit = random.random_range(1..=2);
        let mut generators: Vec<u64> = match round % 4 {
            0 => (least..least + d).collect(),
            1 => (least..least + d).rev().collect(),
            _ => (0..d)
                .map(|i| random.random_range(least..least + d) * if i > 2 { unit } else { 1 })
                .collect(),
        };
        generators[d as usize / 2] *= [1, 1000][round % 5 / 4];
        let s = semigroup(&generators);
        let is_large = |n: &u64| s.count(session.context(), *n).unwrap() * d > 1_100_000u32.into();
        let n = (2 * least..)
            .step_by(1 + least as usize / 8)
            .find(is_large)
            .unwrap();
        assert_is_whole(&session, &generators, n, &Options::default());
        let held = session.factor(&s, n, &Options::default()).unwrap();
        assert_stream_agrees(&session, &held, &Options::default(), &mut random);
    }
}

#[test]
fn many_large_generators_that_are_close_together() {
    // With 12 parts and no other length, the rows are the partitions of the excess into 12 parts
    // below 20.
    let excess = 40;
    let mut ways = vec![vec![0u64; excess + 1]; 13];
    ways[0][0] = 1;
    for part in 0..20 {
        (1..=12).for_each(|parts| {
            (part..=excess).for_each(|sum| ways[parts][sum] += ways[parts - 1][sum - part])
        });
    }
    let mut random = seeded(6);
    let session = session(2);
    for least in [10_000, 1_000_000_000, 1 << 59] {
        let s = semigroup(&Vec::from_iter(least..least + 20));
        let n = 12 * least + excess as u64;
        let held = session.factor(&s, n, &Options::default()).unwrap();
        assert_has(&held, ways[12][excess]);
        assert_stream_agrees(&session, &held, &Options::default(), &mut random);
        assert!(
            !s.contains(session.context(), (12 * least + 12 * 19 + 1).into())
                .unwrap()
        );
    }
    // However many the generators and the parts, an excess of 5 has its 7 partitions.
    for (d, parts) in [(1000, 8), (15, 300), (20, 70_000)] {
        let mut generators = Vec::from_iter(1_000_000_000..1_000_000_000 + d);
        for _ in 0..2 {
            let held = session
                .factor(
                    &semigroup(&generators),
                    parts * 1_000_000_000 + 5,
                    &Options::default(),
                )
                .unwrap();
            assert_has(&held, 7);
            assert_stream_agrees(&session, &held, &Options::default(), &mut random);
            generators.shuffle(&mut random);
        }
    }
}

#[test]
fn prefixes_that_lead_nowhere_are_not_walked() {
    // The last three are 9, 6 and 3 times u + 10, so nearly every choice of the first two leaves no
    // multiple of that.
    let u = 7_205_759_403_792_780;
    let s = semigroup(&[2, u, 9 * (u + 10), 6 * (u + 10), 3 * (u + 10)]);
    let n = 100 * u + u / 2;
    let rows = factorizations(&[&s.generators()[1..], &[2]].concat(), n).len();
    assert_has(
        &Session::new().factor(&s, n, &Options::default()).unwrap(),
        rows as u64,
    );
}

#[test]
fn few_rows_under_many_prefixes() {
    let mut random = seeded(5);
    let walk = options(|o| o.memo_dim = Some(0));
    for round in 0..600 {
        let session = session(1 + round % 3);
        let bits = random.random_range(5..=57);
        let mut generator = || match round % 4 {
            0 => (1 << bits) + random.random_range(0..40),
            1 => 1 + (random.random_range(0..1 << bits) >> random.random_range(0..bits)),
            2 => {
                random.random_range(1..=1 << (bits - 5))
                    * [1, 2, 6, 10, 15, 30][random.random_range(0..6)]
            }
            _ => random.random_range(1 << (bits - 1)..1 << bits),
        };
        let mut generators: Vec<u64> = (0..3).map(|_| generator()).collect();
        // About this many rows are expected.
        let rows = random.random_range(1.0..20_000.0);
        let n = (2.0 * rows * generators.iter().map(|&g| g as f64).product::<f64>())
            .sqrt()
            .min(9e18) as u64;
        let n = generators
            .iter()
            .map(|g| random.random_range(n / 4..=n / 3) / g * g)
            .sum::<u64>();
        if round % 5 == 0 {
            generators.insert(0, n / 7 + 1);
        }
        let s = semigroup(&generators);
        // The count comes from floor sums, which share nothing with the listing.
        let Ok(count @ ..200_000) = u64::try_from(s.count(session.context(), n).unwrap()) else {
            continue;
        };
        let held = session.factor(&s, n, &walk).unwrap();
        assert_has(&held, count);
        assert_stream_agrees(&session, &held, &walk, &mut random);
    }
}

#[test]
fn coefficients_on_both_sides_of_each_width() {
    let session = session(2);
    for n in [255u64, 65_535, u32::MAX.into()]
        .into_iter()
        .flat_map(|edge| edge - 1..=edge + 2)
    {
        let large = [n / 3 + 1, n / 7 + 2, n / 5];
        for position in 0..=3 {
            // With 1 last, brute force is quick. Moving that column gives the other orders.
            let mut want = factorizations(&[&large[..], &[1]].concat(), n);
            want.iter_mut()
                .for_each(|row| row[position..].rotate_right(1));
            want.sort_by(|a, b| b.cmp(a));
            let s = semigroup(&[&large[..position], &[1], &large[position..]].concat());
            let levels = if n < 70_000 {
                vec![None, Some(1), Some(2), Some(3), Some(4)]
            } else {
                vec![None]
            };
            for memo_dim in levels {
                let options = options(|o| o.memo_dim = memo_dim);
                assert_eq!(
                    session.factor(&s, n, &options).unwrap().to_vec().unwrap(),
                    want,
                    "{s} {n} {memo_dim:?}"
                );
                assert_eq!(
                    session.stream(&s, n, &options).unwrap().to_vec().unwrap(),
                    want,
                    "{s} {n} {memo_dim:?}"
                );
            }
        }
    }
}

#[test]
fn large_generators_by_every_route() {
    let mut random = seeded(3);
    let session = session(2);
    for round in 0..200 {
        let d = random.random_range(2..=6);
        let scale = [1u64 << 14, 1 << 30, 1 << 58][round % 3];
        let spread = if round % 5 == 0 { 50 } else { scale };
        let generators: Vec<u64> = (0..d)
            .map(|_| scale + random.random_range(0..spread))
            .collect();
        let n = (0..random.random_range(1..15))
            .map(|_| generators[random.random_range(0..d)])
            .sum();
        let s = semigroup(&generators);
        let want = factorizations(&generators, n);
        for options in [Options::default(), options(|o| o.memo_dim = Some(0))] {
            assert_eq!(
                session.factor(&s, n, &options).unwrap().to_vec().unwrap(),
                want,
                "{s} {n}"
            );
            assert_eq!(
                session
                    .stream(&s, n, &options)
                    .unwrap()
                    .row(want.len() - 1)
                    .unwrap(),
                want[want.len() - 1]
            );
        }
        assert_eq!(
            s.contains(session.context(), i128::from(n) + 1).unwrap(),
            !factorizations(&generators, n + 1).is_empty()
        );
    }
}

#[test]
fn a_sparse_stream_skips_what_is_empty() {
    let s = semigroup(&[3, 1_000_000_007, 1_700_000_009]);
    let n = 2_000_000_000_000_000;
    let stream = Session::new().stream(&s, n, &Options::default()).unwrap();
    let rows = stream.slice(0u32, 30u32).unwrap().to_vec().unwrap();
    let pairs = (0..30)
        .flat_map(|b| (0..30).map(move |c| (n - b * 1_000_000_007 - c * 1_700_000_009, b, c)));
    let mut want: Vec<Vec<u64>> = pairs
        .filter(|pair| pair.0 % 3 == 0)
        .map(|(rest, b, c)| vec![rest / 3, b, c])
        .collect();
    want.sort_by(|a, b| b.cmp(a));
    assert_eq!(rows, want[..30]);
}

#[test]
fn counts_and_ranks_past_128_bits() {
    // With d generators 1, the rows are the compositions of n, and C(n + d − 1, d − 1) of them.
    let binomial =
        |n: u64, k: u64| (1..=k).fold(BigUint::from(1u32), |product, i| product * (n - k + i) / i);
    let session = Session::new();
    for (d, n) in [(30, 2000), (6, 10u64.pow(18)), (3, i64::MAX as u64)] {
        let stream = session
            .stream(&semigroup(&vec![1; d]), n, &Options::default())
            .unwrap();
        assert_eq!(*stream.len(), binomial(n + d as u64 - 1, d as u64 - 1));
        // The rows with a first coefficient above n/2 come first.
        let rank = binomial(n - n / 2 - 1 + d as u64 - 1, d as u64 - 1);
        let row = [vec![n / 2, n - n / 2], vec![0; d - 2]].concat();
        assert_eq!(
            stream.slice(rank.clone(), 2u32).unwrap().to_vec().unwrap()[0],
            row
        );
        assert_eq!(stream.index_of(&row).unwrap(), Some(rank));
    }
}

#[test]
fn a_count_past_the_range_of_floats() {
    // With 50 generators 1 and one n, the rows are the compositions of n into 50 parts, and the one
    // that is n itself.
    let n = 1 << 62;
    let compositions = (1..50).fold(BigUint::from(1u32), |product, i| product * (n + i) / i);
    let s = semigroup(&[vec![1; 50], vec![n]].concat());
    assert_eq!(
        s.count(Session::new().context(), n).unwrap(),
        compositions + 1u32
    );
    let lattice = options(|o| o.route = Some(Route::Lattice));
    let session = Session::new();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(std::time::Duration::from_millis(500));
            session.context().interrupt();
        });
        assert_eq!(session.count(&s, n..=n, &lattice), Err(Error::Interrupted));
    });
}

#[test]
fn past_the_budget_factor_gives_the_stream() {
    let session = Session::new();
    let s = semigroup(&[13, 37, 38, 40, 41]);
    let held = session.factor(&s, 5000, &Options::default()).unwrap();
    session.context().set_memory(1 << 20);
    let stream = session.factor(&s, 5000, &Options::default()).unwrap();
    assert!(held.stats().held && !stream.stats().held);
    assert!(held.same_rows(&stream).unwrap());
    // Small work goes on, however little of the budget is free.
    let mut rows = stream.iter().skip(500_000);
    assert!(rows.next().is_some() && semigroup(&[3, 5]).gaps(session.context()).is_ok());
    assert!(
        !held
            .slice(1u32, 9u32)
            .unwrap()
            .same_rows(&stream.slice(0u32, 9u32).unwrap())
            .unwrap()
    );
}

#[test]
fn samples_are_uniform_and_repeatable() {
    let session = Session::new();
    let s = semigroup(&[6, 9, 20]);
    let held = session.factor(&s, 150, &Options::default()).unwrap();
    let stream = session.stream(&s, 150, &Options::default()).unwrap();
    let rows = factorizations(&[6, 9, 20], 150);
    let sample = held.sample(20_000, 7).unwrap();
    assert_eq!(sample, stream.sample(20_000, 7).unwrap());
    assert_ne!(sample, held.sample(20_000, 8).unwrap());
    let expected = 20_000.0 / rows.len() as f64;
    let chi_squared: f64 = rows
        .iter()
        .map(|row| {
            (sample.iter().filter(|drawn| *drawn == row).count() as f64 - expected).powi(2)
                / expected
        })
        .sum();
    // Its mean is the degrees of freedom, and its variance twice that.
    assert!(
        chi_squared < rows.len() as f64 + 4.0 * (2.0 * rows.len() as f64).sqrt(),
        "{chi_squared}"
    );

    // Of the 5·10^35 ways to write n as three parts, a quarter have a first part above n/2.
    let n = 10u64.pow(18);
    let sample = session
        .stream(&semigroup(&[1, 1, 1]), n, &Options::default())
        .unwrap()
        .sample(1000, 1)
        .unwrap();
    assert!((200..300).contains(&sample.iter().filter(|row| row[0] > n / 2).count()));
}

#[test]
fn an_interrupt_stops_work_until_resumed() {
    let session = Session::new();
    let s = semigroup(&[13, 37, 38, 40]);
    session.context().interrupt();
    assert!(matches!(
        session.factor(&s, 5000, &Options::default()),
        Err(Error::Interrupted)
    ));
    session.context().resume();
    assert_eq!(
        *session.factor(&s, 5000, &Options::default()).unwrap().len(),
        29601u32.into()
    );
}

#[test]
fn counts_over_the_powers_of_a_number() {
    // Where each generator divides the next, the count of n is the sum over the multiples of the
    // second that it may leave. So the counts of those multiples are repeated running sums.
    let session = Session::new();
    for (base, powers) in [(2u64, 20), (3, 12), (10, 6), (1009, 2)] {
        let n = base.pow(powers) + base.pow(powers - 1) + 7;
        let mut ways = vec![BigUint::from(1u32); (n / base) as usize + 1];
        for g in (0..powers).map(|power| base.pow(power) as usize).chain([1]) {
            (g..ways.len()).for_each(|x| ways[x] = &ways[x] + &ways[x - g]);
        }
        let generators: Vec<u64> = (0..=powers)
            .map(|power| base.pow(power))
            .chain([base])
            .collect();
        assert_eq!(
            semigroup(&generators).count(session.context(), n).unwrap(),
            ways[ways.len() - 1],
            "{base}"
        );
    }
    // The binary partitions obey b(2n) = b(2n − 2) + b(n), however large n is.
    let binary = semigroup(&Vec::from_iter((0..=62).map(|power| 1 << power)));
    let b = |n: u64| binary.count(session.context(), n).unwrap();
    assert_eq!(b(1 << 62), b((1 << 62) - 2) + b(1 << 61));
}

#[test]
fn knapsacks_that_are_thin_in_one_direction() {
    // These are near multiples of one number, as in Aardal and Lenstra's, so each row must have the
    // same Σ aᵢpᵢ.
    let mut random = seeded(7);
    let session = session(2);
    for round in 0..40 {
        let d = 3 + round % 7;
        let unit = random.random_range(5000..20_000);
        let generators: Vec<u64> = (0..d)
            .map(|_| unit * random.random_range(1..7) + random.random_range(0..12))
            .collect();
        let s = semigroup(&generators);
        let Ok(frobenius) = s.frobenius(session.context()) else {
            continue;
        };
        for n in [frobenius, frobenius + 1, frobenius + 30].map(|n| n as u64) {
            let by_halving = options(|o| {
                o.route = Some(if d == 3 {
                    Route::Search
                } else {
                    Route::Halving
                })
            });
            let count = session
                .count(&s, n..=n, &by_halving)
                .or_else(|_| s.count(session.context(), n))
                .unwrap();
            assert_eq!(count == BigUint::ZERO, n == frobenius as u64, "{s} {n}");
            let Ok(count @ ..300_000) = u64::try_from(count) else {
                continue;
            };
            let held = session.factor(&s, n, &Options::default()).unwrap();
            assert_has(&held, count);
            assert_stream_agrees(&session, &held, &Options::default(), &mut random);
        }
    }
}

#[test]
fn a_stream_that_changes_its_route_keeps_its_rows() {
    // Each search by rank takes many counts, so after a few the stream builds something better.
    let session = session(2);
    let s = semigroup(&[
        25_067, 49_300, 49_717, 62_124, 87_608, 88_025, 113_673, 119_169,
    ]);
    let n = 33_367_336;
    let walked = session
        .stream(&s, n, &options(|o| o.route = Some(Route::Halving)))
        .unwrap();
    let stream = session.stream(&s, n, &Options::default()).unwrap();
    let middle = stream.len() / 2u32;
    let want = walked.row(middle.clone()).unwrap();
    // An interrupt in the middle of the change must leave a stream that works.
    session.context().interrupt();
    assert!(
        stream
            .row(middle.clone())
            .is_err_and(|error| error == Error::Interrupted)
    );
    session.context().resume();
    assert_eq!(stream.row(middle.clone()).unwrap(), want);
    for row in stream.sample(600, 1).unwrap() {
        assert_eq!(
            stream.row(stream.index_of(&row).unwrap().unwrap()).unwrap(),
            row
        );
    }
    assert_eq!(
        stream.slice(middle, 1u32).unwrap().to_vec().unwrap(),
        [want]
    );
}

#[test]
fn chunks_hold_the_rows_in_columns_and_report_their_progress() {
    let session = session(2);
    // The columns of these take 1, 2, 4 and 8 bytes.
    for (generators, n) in [
        (vec![13, 37, 38, 40], 4000),
        (vec![1 << 40, 1 << 38, 1], 1 << 44),
        (vec![50_000, 1], 90_000_000),
    ] {
        let want = factorizations(&generators, n);
        let s = semigroup(&generators);
        for list in [
            session.factor(&s, n, &Options::default()),
            session.stream(&s, n, &Options::default()),
        ] {
            let list = list.unwrap().slice(3u32, want.len()).unwrap();
            let mut rows: Vec<Vec<u64>> = Vec::new();
            for chunk in list.chunks() {
                let chunk = chunk.unwrap();
                let first = rows.len();
                rows.resize(first + chunk.len(), Vec::new());
                for column in chunk.columns() {
                    column.for_each(|row, coefficient| rows[first + row].push(coefficient));
                    assert_eq!(Some(&column.get(0)), rows[first].last());
                }
                let done = session.context().progress().unwrap().fraction.unwrap();
                assert_eq!(done, rows.len() as f64 / (want.len() - 3) as f64);
            }
            assert_eq!(rows, want[3..], "{list:?}");
            assert_eq!(session.context().progress(), None);
        }
    }
}

#[test]
fn a_refusal_names_no_flag_of_the_shell() {
    let session = Session::new();
    session.context().set_memory(1 << 20);
    let message = semigroup(&[10_007, 10_009])
        .gaps(session.context())
        .unwrap_err()
        .to_string();
    assert!(
        message.ends_with("ask for less, or raise the budget"),
        "{message}"
    );
}
