//! The shell on the interpreter in `tests/stand_in`.

use crate::run::{BINARY, Folder, Ran, assert_has, project};
use crate::stand_in::Log;

fn on_stand_in(
    folder: &Folder,
    variables: &[(&str, &str)],
    arguments: &[&str],
    input: &str,
) -> Ran {
    let mut command = folder.command(BINARY);
    command
        .env("LD_LIBRARY_PATH", crate::stand_in::folder())
        .env("PTX_LOG", "log")
        .envs(variables.iter().copied());
    Ran::of(command.args(arguments), input.as_bytes())
}

#[test]
#[ignore = "needs gcc"]
fn each_failure_is_an_error_and_the_prompt_goes_on() {
    let failures = [
        (("PTX_FAIL", "cuInit 0 100"), "no CUDA device"),
        (("PTX_DRIVER", "10020"), "too old"),
        (("PTX_FAIL", "cuModuleLoadData 0 222"), "too old"),
        (("PTX_CAPABILITY", "35"), "capability is 3.5"),
        (("PTX_FAIL", "cuDriverGetVersion 0 34"), "stub"),
        (("PTX_FAIL", "cuModuleLoadData 0 221"), "compiler"),
        (("PTX_FAIL", "cuInit 0 803"), "reboot"),
        (("PTX_FAIL", "cuInit 0 2"), "other programs"),
        (("PTX_FAIL", "cuLaunchKernel 0 701"), "launching"),
        (("PTX_FAIL", "cuLaunchKernel 0 950"), "status 950"),
        (("PTX_FAIL", "cuMemAlloc_v2 0 1234"), "status 1234"),
        (("PTX_FAIL", "cuStreamSynchronize 0 700"), "ILLEGAL_ADDRESS"),
        (("PTX_WATCHDOG", "5"), "LAUNCH_TIMEOUT"),
        (("PTX_MEMORY", "40"), "no memory left"),
    ];
    let calls = [
        "factor(3000)",
        "factor(3000, #{algorithm: \"lex\"})",
        "factor(3000, #{algorithm: \"lex_memo\"})",
        "memo(2, 500, #{builder: \"both\"})",
    ];
    let input = format!(
        "S = semigroup(13, 37, 38)\n{}set(\"backend\", \"cpu\"); S.factor(3000).len()\n",
        calls.map(|call| format!("S.{call}\n")).concat()
    );
    for (variable, cause) in failures {
        let ran = on_stand_in(
            &Folder::new(),
            &[variable],
            &["-i", "--backend", "gpu"],
            &input,
        );
        assert_eq!(
            ran.err
                .lines()
                .filter(|line| line.starts_with("error:") && line.contains(cause))
                .count(),
            calls.len(),
            "{ran:?}"
        );
        let is_lasting = ["ILLEGAL_ADDRESS", "LAUNCH_TIMEOUT"].contains(&cause);
        assert_eq!(ran.err.contains("restarted"), is_lasting, "{ran:?}");
        assert!(ran.ok().ends_with("254"));

        let code = "S = semigroup(13, 37, 38); Z = S.enumerate(3000); [Z == S.factor(3000), \
             Z.stats().backend]";
        let unnamed = on_stand_in(&Folder::new(), &[variable], &["-e", code], "");
        assert_has(&unnamed.err, &["on the CPU (", cause]);
        assert_eq!(unnamed.ok(), "[true, \"cpu\"]");
    }
}

#[test]
#[ignore = "needs gcc"]
fn only_what_asks_for_the_gpu_loads_the_driver() {
    let folder = Folder::new();
    let run = |code: &str| on_stand_in(&folder, &[], &["-e", code], "");
    assert_eq!(
        run("S = semigroup(13, 37, 38, 40); S.memo(2, 99); S.factor(9000).stats().backend").ok(),
        "cpu"
    );
    assert_eq!(folder.names(""), [""; 0]);
    assert_eq!(
        run("[devices()[0].name, devices()[0].capability]").ok(),
        "[\"PTX interpreter\", \"8.6\"]"
    );
    let ran = run("semigroup(13, 37, 38).enumerate(3000).stats().backend");
    assert!(
        ran.out == "gpu" && ran.err.contains("on the GPU"),
        "{ran:?}"
    );
    assert_has(
        &on_stand_in(
            &folder,
            &[("PTX_FAIL", "cuInit 0 100")],
            &["-e", "devices()"],
            "",
        )
        .err,
        &["no CUDA device"],
    );
}

#[test]
#[ignore = "needs gcc"]
fn the_check_for_card_owners_passes() {
    assert_has(
        &on_stand_in(
            &Folder::new(),
            &[],
            &[&project("scripts/gpu_check.rhai"), "0.2"],
            "",
        )
        .ok(),
        &["All 36 comparisons agree."],
    );
}

#[test]
#[ignore = "needs gcc"]
fn a_stream_leaves_a_failing_gpu_unless_that_was_named() {
    let failing = [("PTX_FAIL", "cuLaunchKernel 0 719")];
    let code = |options: &str| {
        format!(
            "S = semigroup(13, 37, 38, 40); S.enumerate(10^5, #{{{options}}}).slice(10^6, 5000) \
             == S.stream(10^5).slice(10^6, 5000).to_array()"
        )
    };
    let run = |options: &str| {
        on_stand_in(
            &Folder::new(),
            &failing,
            &["--memory", "200M", "-e", &code(options)],
            "",
        )
    };
    let unnamed = run("memo_dim: 2");
    assert_has(&unnamed.err, &["on the CPU wherever that fails"]);
    assert_eq!(unnamed.ok(), "true");
    assert_has(
        &run("memo_dim: 2, backend: \"gpu\"").error(),
        &["LAUNCH_FAILED"],
    );
}

#[test]
#[ignore = "needs gcc"]
fn the_grid_follows_the_card_and_pinned_memory_is_optional() {
    let folder = Folder::new();
    let code = "S = semigroup(13, 37, 38, 40); S.enumerate(5000, #{memo_dim: 1, split_every: 16}) == \
         S.factor(5000)";
    for processors in [2, 20] {
        let variables = [
            ("PTX_PROCESSORS", &*processors.to_string()),
            ("PTX_FAIL", "cuMemHostAlloc 0 2"),
        ];
        assert_eq!(
            on_stand_in(&folder, &variables, &["--backend", "gpu", "-e", code], "").ok(),
            "true"
        );
        let log = Log::take(folder.path("log"));
        assert_eq!(
            log.counts("next_candidates", "threads").max(),
            Some(processors * 1536)
        );
        assert!(log.launches() > 0 && log.total("to_host", "pinned") == 0);
    }
}

#[test]
#[ignore = "needs gcc"]
fn a_toolkits_stub_does_not_hide_the_driver() {
    let folder = Folder::new();
    folder.write("stub.c", "int cuInit(void) { return 34; }");
    Ran::of(
        folder
            .command("gcc")
            .args(["-shared", "stub.c", "-o", "libcuda.so"]),
        b"",
    )
    .ok();
    let path = format!(
        "{}:{}",
        folder.path("").display(),
        crate::stand_in::folder().display()
    );
    assert_eq!(
        on_stand_in(
            &folder,
            &[("LD_LIBRARY_PATH", &path)],
            &["-e", "devices().len()"],
            ""
        )
        .ok(),
        "1"
    );
}

/// Each change to the PTX must be noticed, or else the tests above would prove little.
#[test]
#[ignore = "needs gcc"]
fn the_interpreter_catches_a_wrong_kernel() {
    let ptx = std::fs::read_to_string(project("kernels/numsg.ptx")).unwrap();
    let walker = ptx
        .lines()
        .position(|line| line.contains(".entry next_candidates"))
        .unwrap();
    let edit = |instruction: &str, change: &dyn Fn(&str) -> String| {
        let (index, line) = ptx
            .lines()
            .enumerate()
            .skip(walker)
            .find(|(_, line)| line.contains(instruction))
            .unwrap();
        format!("{} {}", index + 1, change(line))
    };
    let edits = [
        (
            edit("ld.global.u64", &|line| line.replace(']', "+800000000]")),
            "out of bounds",
        ),
        (
            edit("ld.global.u64", &|line| line.replace(']', "+1]")),
            "misaligned",
        ),
        (edit("%tid.x", &|line| line.replace("%tid.x", "0")), "race"),
        (edit("st.global.u64", &|_| String::new()), "never written"),
        (
            edit("mul.wide", &|line| line.replace("mul.wide", "mul.high")),
            "unknown instruction",
        ),
    ];
    for (edit, fault) in edits {
        let code = "for algorithm in [\"lex\", \"lex_memo\"] { semigroup(13, 37, 38).factor(3000, \
             #{algorithm: algorithm, backend: \"gpu\", split_every: 4}) }";
        let ran = on_stand_in(&Folder::new(), &[("PTX_EDIT", &edit)], &["-e", code], "");
        assert_ne!(ran.status, Some(0), "{edit}");
        assert_has(&ran.err, &["ptx: ", fault]);
    }
}
