use crate::brute::{factorizations, options, problem, seeded, semigroup, session};
use numsg::{Algorithm, Backend, Builder, Options, Session};
use rand::Rng;
use rand::seq::IndexedRandom;

/// Every algorithm under random driver settings, held and streamed, against the definition.
pub fn check_algorithms(backend: Backend, builders: &[Builder], rounds: usize) {
    let mut random = seeded(5);
    for round in 0..rounds {
        let (generators, n) = problem(&mut random);
        let n = if backend == Backend::Gpu {
            n * 2 / 3
        } else {
            n
        };
        let s = semigroup(&generators);
        let want = factorizations(&generators, n);
        let session = session(1 + round % 3);
        let with_memo = (1..generators.len())
            .map(Some)
            .chain([None])
            .map(|memo_dim| (Algorithm::LexMemo, memo_dim));
        for (algorithm, memo_dim) in with_memo.chain([
            (Algorithm::Auto, None),
            (Algorithm::Dynamic, None),
            (Algorithm::Lex, None),
        ]) {
            if random.random_bool(0.5) {
                session.clear_memos();
            } else if let Some(dimension) = memo_dim {
                session
                    .memo(&s, dimension, n, Builder::Auto, Backend::Cpu)
                    .unwrap();
            }
            let mut choices = [0; 3].map(|_| {
                *[None, Some(1), Some(1), Some(3), Some(40)]
                    .choose(&mut random)
                    .unwrap()
            });
            if round % 10 == 0 {
                choices = [Some(1); 3];
            }
            let options = options(|o| {
                (o.algorithm, o.backend, o.memo_dim, o.builder) = (
                    algorithm,
                    backend,
                    memo_dim,
                    *builders.choose(&mut random).unwrap(),
                );
                (o.workers, o.buffer, o.split_every) =
                    (choices[0], choices[1], choices[2].map(|steps| steps as u64));
                o.memo_top = random.random_bool(0.3).then(|| random.random_range(0..=n));
            });
            let case = format!(
                "{s} {n} {algorithm} {memo_dim:?} {:?} {choices:?}",
                options.memo_top
            );
            let list = session.factor(&s, n, &options).unwrap();
            assert_eq!(
                (list.to_vec().unwrap(), list.stats().backend),
                (want.clone(), backend),
                "{case}"
            );
            let start = random.random_range(0..=want.len());
            let len = random.random_range(0..60);
            let part = session
                .stream(&s, n, &options)
                .unwrap()
                .slice(start, len)
                .unwrap();
            assert_eq!(
                part.to_vec().unwrap(),
                want[start..want.len().min(start + len)],
                "{case} from {start}"
            );
        }
    }
}

#[test]
fn every_algorithm_gives_the_definition() {
    check_algorithms(
        Backend::Cpu,
        &[
            Builder::Auto,
            Builder::Sequential,
            Builder::Elementwise,
            Builder::Factorizationwise,
            Builder::Both,
        ],
        200,
    );
}

/// `docs/algorithms.md` derives this: the first candidate, and one for each prefix with a value
/// below n.
#[test]
fn candidates_follow_the_formula_however_the_work_is_split() {
    let mut random = seeded(6);
    for _ in 0..150 {
        let (generators, n) = problem(&mut random);
        let s = semigroup(&generators);
        let d = generators.len();
        let session = session(2);
        let below = |k: usize| {
            (0..n)
                .map(|x| factorizations(&generators[..k], x).len() as u64)
                .sum::<u64>()
        };
        for memo_dim in (0..d).filter(|_| n < 150) {
            let want = 1 + (1..=d - memo_dim.max(1)).map(below).sum::<u64>();
            let run = |workers| {
                let algorithm = if memo_dim == 0 {
                    Algorithm::Lex
                } else {
                    Algorithm::LexMemo
                };
                let options = options(|o| {
                    (o.algorithm, o.memo_dim, o.workers, o.split_every) =
                        (algorithm, Some(memo_dim), Some(workers), Some(2))
                });
                session.factor(&s, n, &options).unwrap().stats()
            };
            assert_eq!(
                (run(1).candidates, run(1).splits),
                (Some(want), Some(0)),
                "{s} {n} {memo_dim}"
            );
            assert_eq!(run(7).candidates, Some(want), "{s} {n} {memo_dim}");
        }
    }
}

#[test]
fn the_usual_settings_split_and_match_the_tuned_path() {
    let session = Session::new();
    let s = semigroup(&[13, 37, 38, 40, 41, 42]);
    let tuned = session.factor(&s, 2000, &Options::default()).unwrap();
    for algorithm in [Algorithm::Lex, Algorithm::LexMemo] {
        let list = session
            .factor(&s, 2000, &options(|o| o.algorithm = algorithm))
            .unwrap();
        assert!(list.same_rows(&tuned).unwrap() && list.stats().splits > Some(0));
        assert!(
            session
                .stream(&s, 2000, &options(|o| o.algorithm = algorithm))
                .unwrap()
                .same_rows(&tuned)
                .unwrap()
        );
    }
}
