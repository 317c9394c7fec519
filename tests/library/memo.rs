use crate::brute::{by_sets, options, problem, seeded, semigroup, session};
use numsg::{Backend, Builder, Error, Memo, MemoUse, Session};

const BUILDERS: [Builder; 5] = [
    Builder::Auto,
    Builder::Sequential,
    Builder::Elementwise,
    Builder::Factorizationwise,
    Builder::Both,
];

fn assert_holds(memo: &Memo, sets: &[Vec<Vec<u64>>]) {
    for (x, want) in (0..=memo.top()).zip(sets) {
        assert_eq!(
            &memo.factorizations(x).unwrap().to_vec().unwrap(),
            want,
            "{:?} {x} {}",
            memo.generators(),
            memo.stats().builder
        );
        let first_used = |i| {
            want.iter()
                .filter(|row| row.iter().position(|&a| a > 0) == Some(i))
                .count() as u64
        };
        assert_eq!(
            memo.cardinalities(x).unwrap(),
            (0..memo.generators().len())
                .map(first_used)
                .collect::<Vec<_>>()
        );
    }
    assert_eq!(
        memo.stats().rows,
        sets[..=memo.top() as usize]
            .iter()
            .map(Vec::len)
            .sum::<usize>()
            .into()
    );
    assert!(matches!(
        memo.factorizations(memo.top() + 1),
        Err(Error::Index(_))
    ));
}

/// Builds with each builder, then extends, and compares both with the recurrence on sets.
pub fn check_builders(builders: &[Builder], backend: Backend, rounds: usize) {
    let mut random = seeded(4);
    let mut problems: Vec<(Vec<u64>, u64)> = (0..rounds)
        .map(|_| problem(&mut random))
        .map(|(generators, n)| (generators, n / 2 + 1))
        .collect();
    // These have enough rows to be shared among threads, and a column that widens on extension.
    problems.extend([
        (vec![3, 4, 5, 6, 7, 8], 75),
        (vec![1, 50], 300),
        (vec![70, 1], 300),
    ]);
    for (round, (generators, top)) in problems.into_iter().enumerate() {
        let s = semigroup(&generators);
        let sets = by_sets(&generators, top);
        for (&builder, session) in builders
            .iter()
            .map(|builder| (builder, session(2 + round % 2)))
        {
            assert_holds(
                &session
                    .memo(&s, generators.len(), top, builder, backend)
                    .unwrap(),
                &sets,
            );
            session.clear_memos();
            let half = session
                .memo(
                    &s,
                    generators.len(),
                    top / 2,
                    builder,
                    if round % 2 == 0 {
                        Backend::Cpu
                    } else {
                        backend
                    },
                )
                .unwrap();
            let whole = session
                .memo(&s, generators.len(), top, Builder::Auto, backend)
                .unwrap();
            assert_eq!(
                (half.stats().memo, whole.stats().memo),
                (MemoUse::Built, MemoUse::Extended)
            );
            assert_holds(&half, &sets);
            assert_holds(&whole, &sets);
        }
    }
}

#[test]
fn every_builder_agrees_with_the_recurrence_on_sets() {
    check_builders(&BUILDERS, Backend::Cpu, 60);
}

#[test]
fn the_cache_is_keyed_by_trailing_generators() {
    let session = Session::new();
    let memo = |generators: &[u64], top, builder| {
        session
            .memo(&semigroup(generators), 2, top, builder, Backend::Auto)
            .unwrap()
            .stats()
            .memo
    };
    assert_eq!(memo(&[13, 37, 38], 500, Builder::Auto), MemoUse::Built);
    assert_eq!(memo(&[5, 37, 38], 400, Builder::Auto), MemoUse::Hit);
    assert_eq!(memo(&[5, 37, 38], 400, Builder::Sequential), MemoUse::Built);
    assert_eq!(memo(&[5, 38, 37], 400, Builder::Auto), MemoUse::Built);
    let entries: Vec<_> = session
        .memos()
        .into_iter()
        .map(|entry| (entry.generators, entry.top, entry.hits))
        .collect();
    assert_eq!(entries, [(vec![37, 38], 500, 1), (vec![38, 37], 400, 0)]);

    let foreign = options(|o| {
        o.memo = session
            .memo(&semigroup(&[37, 38]), 2, 9, Builder::Auto, Backend::Auto)
            .ok()
    });
    assert!(matches!(
        session.factor(&semigroup(&[37, 38, 5]), 100, &foreign),
        Err(Error::Invalid(_))
    ));
}

#[test]
fn the_least_recently_used_goes_first_and_stays_valid() {
    let session = Session::new();
    let memo = |first| {
        session
            .memo(
                &semigroup(&[first, 5, 7, 9]),
                4,
                900,
                Builder::Auto,
                Backend::Auto,
            )
            .unwrap()
    };
    let _ = memo(11);
    let held = memo(12);
    session.context().set_memory(held.stats().bytes * 5 / 2);
    memo(11);
    memo(13);
    assert_eq!(
        session
            .memos()
            .iter()
            .map(|entry| entry.generators[0])
            .collect::<Vec<_>>(),
        [11, 13]
    );
    assert_eq!(
        held.factorizations(12).unwrap().to_vec().unwrap(),
        [[1, 0, 0, 0], [0, 1, 1, 0]]
    );

    let refused = session.memo(
        &semigroup(&[3, 5, 7]),
        3,
        1_000_000_000,
        Builder::Auto,
        Backend::Auto,
    );
    assert!(matches!(refused, Err(Error::Memory(_))));
    assert_eq!(session.memos().len(), 2);
}

#[test]
#[cfg(not(feature = "gpu"))]
fn a_build_without_the_gpu_says_so() {
    let refused = numsg::Session::new()
        .memo(&semigroup(&[3, 5]), 2, 10, Builder::Auto, Backend::Gpu)
        .unwrap_err();
    assert!(refused.to_string().contains("feature `gpu`"), "{refused}");
    assert_eq!(numsg::devices().unwrap_err(), refused);
}
