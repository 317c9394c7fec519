use crate::run::{BINARY, Folder, Ran, assert_has, eval};
use serde_json::json;

const MAIN_JOB: &str = "S = semigroup(13,37,38); S.factor(3000)";

#[test]
fn the_main_job_is_the_same_in_every_mode() {
    let folder = Folder::new();
    folder.write("job.rhai", MAIN_JOB);
    let table = folder.eval(MAIN_JOB).ok();
    assert_eq!(
        table
            .lines()
            .nth(1)
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>(),
        ["0", "225", "1", "1", "227"]
    );
    assert!(table.ends_with("254 factorizations of 3000 in ⟨13, 37, 38⟩"));
    assert_eq!(folder.numsg(&["job.rhai"]).ok(), table);
    assert_eq!(
        Ran::of(&mut folder.command(BINARY), MAIN_JOB.as_bytes()).ok(),
        table
    );
    assert_eq!(
        folder
            .eval("print(semigroup(13,37,38).factor(3000))")
            .ok()
            .lines()
            .count(),
        256
    );
}

#[test]
fn exit_statuses() {
    let folder = Folder::new();
    let cases: [(&[&str], i32); 10] = [
        (&["--version"], 0),
        (&["-e", "-1"], 0),
        (&["-e", "throw 1"], 1),
        (&["-e", "try { exit(7) } catch { }"], 7),
        (&["-e", "[1].map(|x| exit(9))"], 9),
        (&["--nonsense"], 2),
        (&["--threads", "0"], 2),
        (&["--memory", "lots"], 2),
        (&["--backend", "tpu"], 2),
        (&["missing.rhai"], 2),
    ];
    cases.into_iter().for_each(|(arguments, status)| {
        assert_eq!(
            folder.numsg(arguments).status,
            Some(status),
            "{arguments:?}"
        )
    });
}

#[test]
fn flags_and_arguments_reach_the_script() {
    let folder = Folder::new();
    folder.write("s.rhai", "[args, settings()]");
    let ran = folder.numsg(&[
        "--threads",
        "3",
        "--memory",
        "1.5G",
        "--backend",
        "cpu",
        "s.rhai",
        "a b",
        "-5",
        "--json",
        "--",
        "--x",
    ]);
    assert_eq!(
        ran.ok(),
        r#"[["a b","-5","--x"],{"backend":"cpu","memory":1610612736,"threads":3}]"#
    );
}

#[test]
fn json_has_only_the_last_value() {
    let folder = Folder::new();
    let ran = folder.numsg(&[
        "--json",
        "-e",
        "print(1); S = semigroup(3, 5); S.show(); [S, S.stream(15), 10/3, 2^64, (), 0.5, #{a: \
         \"é\\\"\"}]",
    ]);
    assert!(ran.err.starts_with("1\n"));
    assert_eq!(
        ran.ok(),
        r#"[[3,5],[[5,0],[0,3]],"10/3",18446744073709551616,null,0.5,{"a":"é\""}]"#
    );
    assert_eq!(folder.json("x = 1"), json!(null));
    assert_has(
        &folder
            .numsg(&["--json", "-e", "semigroup(3, 5).factor(8).save(\"-\")"])
            .error(),
        &["--json"],
    );
}

#[test]
fn notes_go_to_standard_error_once() {
    let ran = eval("for n in 8..20 { semigroup(3, 5, 8).factor(n) }");
    assert!(
        ran.out.is_empty() && ran.err.lines().count() == 1 && ran.err.contains("minimal()"),
        "{ran:?}"
    );
    let ran = eval("semigroup(6, 9, 20).factor(10^12).stats().held");
    assert!(ran.out == "false" && ran.err.contains("stream"), "{ran:?}");
    assert_has(
        &eval("semigroup(3, 5).enumerate(15, #{backend: \"cpu\"}).len()").err,
        &["lex_memo on the CPU"],
    );
    assert_has(
        &eval("semigroup(3, 5).factor(15, #{workers: 4})").err,
        &["no use for workers"],
    );
}

#[test]
fn an_ascii_locale_gets_only_ascii() {
    let code = "S = semigroup(6, 9, 20); S.show(); help(); help(\"apery\"); S.graph(60); \
         S.apery_poset(); genus_tree(3); S.plot_lengths(600); plot(0..200); S.trace(60); \
         print(S.memo(2, 9)); lesson(8); S.factor(600)";
    let out = Ran::of(
        Folder::new()
            .command(BINARY)
            .env("LC_ALL", "C")
            .args(["-e", code]),
        b"",
    )
    .ok();
    assert!(out.is_ascii() && out.contains("<6, 9, 20>"), "{out}");
}

#[test]
fn tables_fit_the_width() {
    for code in [
        "semigroup(100..=160).factor(330)",
        "semigroup(100..=160).show()",
        "help()",
        "semigroup(6, 9, 20).plot_lengths(9000)",
    ] {
        let out = Ran::of(
            Folder::new()
                .command(BINARY)
                .env("COLUMNS", "78")
                .args(["-e", code]),
            b"",
        )
        .ok();
        assert!(out.lines().all(|line| line.chars().count() <= 78), "{out}");
    }
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_the_run_quietly() {
    for code in [
        "loop { print(1) }",
        "try { semigroup(6, 9, 20).stream(10^9).save(\"-\") } catch { note(\"caught\") }",
    ] {
        let ran = Folder::new().sh("{ \"$0\" -e \"$1\"; echo $? >&2; } | head -1", code);
        assert_eq!((ran.out.lines().count(), ran.err.as_str()), (1, "0"));
    }
}
