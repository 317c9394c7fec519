//! The real host code and kernel source, on the stand-in driver.

use crate::brute::{factorizations, options, semigroup};
use cudarc::driver::sys::{self, CUresult};
use numsg::{Algorithm, Backend, Builder, Error, MemoUse, Options, Session};
use std::process::Command;

/// The loader reads its path once, at start-up, so the calling test runs again in a process of its
/// own.
fn on_stand_in(variables: &[(&str, &str)], test: impl FnOnce()) {
    if std::env::var_os("STAND_IN_LOG").is_some() {
        return test();
    }
    let log = tempfile::NamedTempFile::new().unwrap();
    let name = std::thread::current().name().unwrap().to_string();
    let mut again = Command::new(std::env::current_exe().unwrap());
    again
        .args(["--ignored", "--exact", &name])
        .env("LD_LIBRARY_PATH", crate::stand_in::folder())
        .env("STAND_IN_LOG", log.path());
    let output = again.envs(variables.iter().copied()).output().unwrap();
    let report = format!(
        "{}{}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    assert!(
        output.status.success() && report.contains("1 passed"),
        "{report}"
    );
}

/// What the driver was asked to do since the last call.
fn events() -> Vec<String> {
    let path = std::env::var("STAND_IN_LOG").unwrap();
    let log = std::fs::read_to_string(&path).unwrap();
    std::fs::write(path, "").unwrap();
    log.lines().map(String::from).collect()
}

fn on_gpu(algorithm: Algorithm) -> Options {
    options(|o| (o.algorithm, o.backend) = (algorithm, Backend::Gpu))
}

#[test]
#[ignore = "needs g++"]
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
#[ignore = "needs g++"]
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
#[ignore = "needs g++"]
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
#[ignore = "needs g++"]
fn launches_are_few_and_a_memo_stays_on_the_device() {
    on_stand_in(&[], || {
        let session = Session::new();
        let s = semigroup(&[13, 37, 38, 40]);
        session.factor(&s, 3000, &Options::default()).unwrap();
        assert_eq!(events(), [""; 0], "the CPU must not load the driver");
        let launches = || {
            events()
                .iter()
                .filter(|event| event.starts_with("launch"))
                .count()
        };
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
        let uploaded: u64 = events()
            .iter()
            .filter_map(|event| event.strip_prefix("upload ")?.parse::<u64>().ok())
            .sum();
        assert!(uploaded < memo.stats().bytes / 20, "{uploaded}");
    });
}

#[test]
#[ignore = "needs g++"]
fn a_small_device_takes_chunks_and_refuses_what_cannot_fit() {
    on_stand_in(&[("STAND_IN_MEMORY", "300000")], || {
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
        assert!(
            events()
                .iter()
                .filter(|event| *event == "download during a launch")
                .count()
                > 10
        );
    });
}

#[test]
#[ignore = "needs g++"]
fn the_stand_in_catches_what_it_should() {
    // SAFETY: these calls go to the stand-in, with pointers to live locals.
    on_stand_in(&[], || unsafe {
        use std::ptr::null_mut;
        let mut context = null_mut();
        let mut module = null_mut();
        let mut function = null_mut();
        let mut stream = null_mut();
        let mut address = 0;
        sys::cuInit(0);
        sys::cuDevicePrimaryCtxRetain(&mut context, 0);
        assert_eq!(
            sys::cuMemAlloc_v2(&mut address, 10),
            CUresult::CUDA_ERROR_INVALID_CONTEXT
        );
        sys::cuCtxSetCurrent(context);
        sys::cuMemAlloc_v2(&mut address, 10);
        sys::cuStreamCreate(&mut stream, 0);
        assert_eq!(
            sys::cuMemcpyHtoD_v2(address + 3, [0u8; 8].as_ptr().cast(), 8),
            CUresult::CUDA_ERROR_INVALID_VALUE
        );
        sys::cuModuleLoadData(
            &mut module,
            c".entry write_at(.param .u64 a, .param .u32 b)"
                .as_ptr()
                .cast(),
        );
        assert_eq!(
            sys::cuModuleGetFunction(&mut function, module, c"write_at".as_ptr()),
            CUresult::CUDA_ERROR_NOT_FOUND
        );
        sys::cuModuleLoadData(
            &mut module,
            c".entry write_at(.param .u64 a, .param .u64 b)"
                .as_ptr()
                .cast(),
        );
        sys::cuModuleGetFunction(&mut function, module, c"write_at".as_ptr());
        let launch = |arguments: &mut [u64]| {
            let mut size = size_of_val(arguments);
            let key = std::ptr::without_provenance_mut;
            let mut extra = [
                key(1),
                arguments.as_mut_ptr().cast(),
                key(2),
                (&raw mut size).cast(),
                null_mut(),
            ];
            (
                sys::cuLaunchKernel(
                    function,
                    1,
                    1,
                    1,
                    1,
                    1,
                    1,
                    0,
                    stream,
                    null_mut(),
                    extra.as_mut_ptr(),
                ),
                sys::cuStreamSynchronize(stream),
            )
        };
        assert_eq!(launch(&mut [address]).0, CUresult::CUDA_ERROR_INVALID_VALUE);
        assert_eq!(
            launch(&mut [address, 9]),
            (CUresult::CUDA_SUCCESS, CUresult::CUDA_SUCCESS)
        );
        assert_eq!(
            launch(&mut [address, 10]).1,
            CUresult::CUDA_ERROR_ILLEGAL_ADDRESS
        );
        sys::cuMemFree_v2(address);
    });
}
