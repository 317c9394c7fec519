//! The host code and the PTX that we ship, on the interpreter in `tests/stand_in`.

use crate::brute::{factorizations, options, problem, seeded, semigroup};
use crate::stand_in::Log;
use numsg::{Algorithm, Backend, Builder, Error, MemoUse, Options, Session};
use rand::Rng;
use std::process::Command;

/// The loader reads its path once, at start-up, so the calling test runs again in a process of its
/// own.
fn on_stand_in(variables: &[(&str, &str)], test: impl FnOnce()) {
    if std::env::var_os("PTX_LOG").is_some() {
        return test();
    }
    let log = tempfile::NamedTempFile::new().unwrap();
    let name = std::thread::current().name().unwrap().to_string();
    let mut again = Command::new(std::env::current_exe().unwrap());
    again
        .args(["--ignored", "--exact", "--nocapture", &name])
        .env("LD_LIBRARY_PATH", crate::stand_in::folder())
        .env("PTX_LOG", log.path());
    let output = again.envs(variables.iter().copied()).output().unwrap();
    let report = format!(
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    print!("{report}");
    assert!(
        output.status.success() && report.contains("1 passed") && !report.contains("ptx: "),
        "{report}"
    );
}

/// What the driver was asked to do since the last call.
fn events() -> Log {
    Log::take(std::env::var("PTX_LOG").unwrap())
}

fn on_gpu(algorithm: Algorithm) -> Options {
    options(|o| (o.algorithm, o.backend) = (algorithm, Backend::Gpu))
}

#[test]
#[ignore = "needs gcc"]
fn every_algorithm_gives_the_definition() {
    on_stand_in(&[], || {
        crate::paper::check_algorithms(
            Backend::Gpu,
            &[Builder::Auto, Builder::Factorizationwise, Builder::Both],
            70,
        )
    });
}

#[test]
#[ignore = "needs gcc"]
fn every_builder_agrees_with_the_recurrence_on_sets() {
    on_stand_in(&[], || {
        crate::memo::check_builders(
            &[Builder::Auto, Builder::Factorizationwise, Builder::Both],
            Backend::Gpu,
            30,
        )
    });
}

#[test]
#[ignore = "needs gcc"]
fn wide_coefficients_and_ranks() {
    on_stand_in(&[], || {
        let session = Session::new();
        let cases: [(&[u64], u64); 3] = [
            (&[30_000, 1], 65_536),
            (&[1 << 31, (1 << 30) + 1, 1], 1 << 33),
            (&[3 << 40, (1 << 41) + 1, (1 << 40) + 7], (29 << 40) + 40),
        ];
        for ((generators, n), algorithm) in cases
            .into_iter()
            .flat_map(|case| [(case, Algorithm::Auto), (case, Algorithm::Lex)])
        {
            assert_eq!(
                session
                    .factor(&semigroup(generators), n, &on_gpu(algorithm))
                    .unwrap()
                    .to_vec()
                    .unwrap(),
                factorizations(generators, n)
            );
        }
        // Around the place where the first coefficient falls, far past rank 2^64.
        let s = semigroup(&[1; 20]);
        let [ours, theirs] = [on_gpu(Algorithm::Auto), Options::default()]
            .map(|options| session.stream(&s, 900, &options).unwrap());
        let start = theirs
            .index_of(&[vec![300, 600], vec![0; 18]].concat())
            .unwrap()
            .unwrap()
            - 700u32;
        assert!(
            start.bits() > 100
                && ours
                    .slice(start.clone(), 1500u32)
                    .unwrap()
                    .same_rows(&theirs.slice(start, 1500u32).unwrap())
                    .unwrap()
        );
    });
}

#[test]
#[ignore = "needs gcc"]
fn launches_are_few_and_a_memo_stays_on_the_device() {
    on_stand_in(&[], || {
        let session = Session::new();
        let s = semigroup(&[13, 37, 38, 40]);
        session.factor(&s, 3000, &Options::default()).unwrap();
        let log = std::fs::read(std::env::var("PTX_LOG").unwrap()).unwrap();
        assert!(log.is_empty(), "the CPU must not load the driver");
        let launches = || events().launches();
        session
            .memo(&s, 3, 3700, Builder::Factorizationwise, Backend::Gpu)
            .unwrap();
        assert!((3000..=3700).contains(&launches()));
        let memo = session
            .memo(&s, 3, 3700, Builder::Both, Backend::Gpu)
            .unwrap();
        assert_eq!(launches(), 3700 / 37);

        let options = options(|o| {
            (o.algorithm, o.backend, o.memo_dim, o.workers) =
                (Algorithm::LexMemo, Backend::Gpu, Some(3), Some(8))
        });
        assert_eq!(
            session.factor(&s, 3000, &options).unwrap().stats().memo,
            MemoUse::Hit
        );
        let uploaded = events().total("to_device", "bytes");
        assert!(uploaded < memo.stats().bytes / 20, "{uploaded}");
    });
}

#[test]
#[ignore = "needs gcc"]
fn a_small_device_takes_chunks_and_refuses_what_cannot_fit() {
    on_stand_in(&[("PTX_MEMORY", "300000")], || {
        let session = Session::new();
        let s = semigroup(&[13, 37, 38, 40, 41]);
        let refused = session
            .memo(&s, 5, 1500, Builder::Both, Backend::Gpu)
            .err()
            .unwrap();
        assert!(
            matches!(&refused, Error::Gpu(message) if message.contains("no memory left")),
            "{refused}"
        );
        let list = session.factor(&s, 3000, &on_gpu(Algorithm::Auto)).unwrap();
        assert!(
            list.stats().bytes > 600_000
                && list
                    .same_rows(&session.factor(&s, 3000, &Options::default()).unwrap())
                    .unwrap()
        );
        let log = events();
        assert!(log.total("to_host", "overlapped") > list.stats().bytes / 2);
        let mut options = on_gpu(Algorithm::LexMemo);
        options.memo_dim = Some(2);
        assert!(
            session
                .factor(&s, 3000, &options)
                .unwrap()
                .same_rows(&list)
                .unwrap()
        );
    });
}

#[test]
#[ignore = "needs gcc"]
fn a_full_card_gives_up_its_idle_memos() {
    on_stand_in(&[("PTX_MEMORY", "3e6")], || {
        let session = Session::new();
        let build = |last: u64| {
            let s = semigroup(&[13, 37, 38, last]);
            (
                session
                    .memo(&s, 3, 6000, Builder::Both, Backend::Gpu)
                    .unwrap(),
                s,
            )
        };
        let memos = [40, 41, 42, 43].map(build);
        assert!(
            memos
                .iter()
                .map(|(memo, _)| memo.stats().bytes)
                .sum::<u64>()
                > 6_000_000
        );
        for (memo, s) in memos {
            let mut options = on_gpu(Algorithm::LexMemo);
            options.memo = Some(memo);
            let list = session.factor(&s, 900, &options).unwrap();
            assert_eq!(list.to_vec().unwrap(), factorizations(s.generators(), 900));
        }
    });
}

#[test]
#[ignore = "needs gcc"]
fn the_gpu_steps_through_the_candidates_of_the_cpu() {
    on_stand_in(&[], || {
        let mut random = seeded(7);
        // Many small generators make the host pass over whole subtrees.
        let deep = [
            (vec![5, 6, 7, 8, 9, 10, 11], 130),
            (vec![12, 4, 6, 9, 10, 2], 150),
        ];
        let problems: Vec<(Vec<u64>, u64)> =
            (0..40).map(|_| problem(&mut random)).chain(deep).collect();
        for (generators, n) in problems {
            let s = semigroup(&generators);
            let session = Session::new();
            for memo_dim in 0..generators.len() {
                let mut options = on_gpu(if memo_dim == 0 {
                    Algorithm::Lex
                } else {
                    Algorithm::LexMemo
                });
                options.memo_dim = (memo_dim > 0).then_some(memo_dim);
                options.memo_top = random.random_bool(0.5).then(|| random.random_range(0..=n));
                options.split_every = Some(random.random_range(1..200));
                let ours = session.factor(&s, n, &options).unwrap();
                options.backend = Backend::Cpu;
                let theirs = session.factor(&s, n, &options).unwrap();
                assert_eq!(
                    ours.stats().candidates,
                    theirs.stats().candidates,
                    "{s} {n} {options:?}"
                );
                assert!(ours.same_rows(&theirs).unwrap(), "{s} {n} {options:?}");
            }
        }
    });
}

/// The counts in `docs/gpu.md`, which it prints under `--nocapture`.
#[test]
#[ignore = "needs gcc"]
fn the_enumerator_uses_a_card_well() {
    on_stand_in(&[], || {
        let twenty: Vec<u64> = (20..=35).collect();
        let cases: [(&[u64], u64); 7] = [
            (&[13, 37, 38], 100_000),
            (&[13, 37, 38, 40], 15_000),
            (&[13, 37, 38, 40, 41, 42], 5000),
            (&[13, 37, 38, 40, 41, 42, 43, 44, 45], 1000),
            (&[101, 97, 89, 83, 2], 6000),
            (&[211, 223, 227, 229], 170_000),
            (&twenty, 300),
        ];
        for (generators, n) in cases {
            let s = semigroup(generators);
            let session = Session::new();
            let list = session.factor(&s, n, &on_gpu(Algorithm::LexMemo)).unwrap();
            assert!(
                list.same_rows(&session.factor(&s, n, &Options::default()).unwrap())
                    .unwrap()
            );
            let log = events();
            let total = |kind: &str, name: &str| log.total(kind, name) as f64;
            let bytes = list.stats().bytes as f64;
            let lanes = total("", "thread_steps") / total("", "warp_steps");
            let moved = 32.0 * total("", "store_sectors") / total("", "store_bytes");
            let copied = total("to_host", "bytes") / bytes;
            let longest = log.counts("", "longest_warp").max().unwrap();
            let launches = log.launches();
            println!(
                "| {s} | {n} | {:.1} | {lanes:.1} | {moved:.2} | {launches} | {copied:.3} | \
                 {longest} |",
                bytes / 1e6
            );
            assert!(bytes >= 1e6 && lanes >= 24.0 && moved <= 3.0 && copied <= 1.25);
            assert!(launches as f64 <= (bytes / 2e6).max(100.0));
            assert_eq!(total("to_host", "pinned"), bytes);
        }
    });
}

#[test]
#[ignore = "needs gcc"]
fn no_option_makes_a_launch_long() {
    on_stand_in(&[("PTX_WATCHDOG", "2e6")], || {
        let wide: Vec<u64> = (1000..1060).collect();
        for (generators, n) in [(&[13, 37, 38, 40, 41][..], 900), (&wide[..], 2100)] {
            let s = semigroup(generators);
            let session = Session::new();
            let want = session.factor(&s, n, &Options::default()).unwrap();
            for algorithm in [Algorithm::Lex, Algorithm::LexMemo] {
                let mut options = on_gpu(algorithm);
                (options.workers, options.split_every, options.buffer) =
                    (Some(1), Some(u64::MAX), Some(1 << 40));
                assert!(
                    session
                        .factor(&s, n, &options)
                        .unwrap()
                        .same_rows(&want)
                        .unwrap()
                );
            }
            assert!(events().counts("", "longest_warp").max().unwrap() > 100_000);
        }
    });
}
