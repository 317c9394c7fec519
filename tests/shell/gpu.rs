//! The shell on the stand-in driver.

use crate::run::{BINARY, Folder, Ran, assert_has, project};

fn on_stand_in(
    folder: &Folder,
    variables: &[(&str, &str)],
    arguments: &[&str],
    input: &str,
) -> Ran {
    let mut command = folder.command(BINARY);
    command
        .env("LD_LIBRARY_PATH", crate::stand_in::folder())
        .env("STAND_IN_LOG", "log")
        .envs(variables.iter().copied());
    Ran::of(command.args(arguments), input.as_bytes())
}

#[test]
#[ignore = "needs g++"]
fn each_failure_is_an_error_and_the_prompt_goes_on() {
    let failures = [
        (("STAND_IN_FAIL", "no_device"), "no CUDA device"),
        (("STAND_IN_FAIL", "old_driver"), "too old"),
        (("STAND_IN_FAIL", "old_ptx"), "too old"),
        (("STAND_IN_FAIL", "launch"), "launching"),
        (("STAND_IN_FAIL", "fault"), "ILLEGAL_ADDRESS"),
        (("STAND_IN_MEMORY", "40"), "no memory left"),
    ];
    let calls = [
        "factor(3000)",
        "factor(3000, #{algorithm: \"lex\"})",
        "factor(3000, #{algorithm: \"lex_memo\"})",
        "memo(2, 500)",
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
        assert!(ran.ok().ends_with("254"));
    }
}

#[test]
#[ignore = "needs g++"]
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
        "[\"Stand-in\", \"8.6\"]"
    );
    let ran = run("semigroup(13, 37, 38).enumerate(3000).stats().backend");
    assert!(
        ran.out == "gpu" && ran.err.contains("on the GPU"),
        "{ran:?}"
    );
    assert_has(
        &on_stand_in(
            &folder,
            &[("STAND_IN_FAIL", "no_device")],
            &["-e", "devices()"],
            "",
        )
        .err,
        &["no CUDA device"],
    );
}

#[test]
#[ignore = "needs g++"]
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
