//! A saved history does what the prompt did, or says why not.

use crate::run::{Folder, assert_has};

/// Fills `r` for a while, and then fails.
const BROKEN_LOOP: &str = "for i in 0..9 { x = 6 / (3 - i); r.push(x) }";

/// The lines that the history of a session runs, and the whole of it.
fn history(folder: &Folder, lines: &[&str]) -> (Vec<String>, String) {
    folder.session(&[lines, &["save_history(\"h.rhai\")"]].concat());
    let script = folder.read("h.rhai");
    let code = script.lines().filter(|line| !line.starts_with("//"));
    (
        code.map(|line| line.trim_end_matches(';').into()).collect(),
        script,
    )
}

#[test]
fn what_depends_on_an_unfinished_input_is_commented_out() {
    let folder = Folder::new();
    let independent = [
        "y = [1].map(|x| x + 1)",
        "r = [5]",
        "for i in 0..2 { x = i; r.push(x) }",
        "r.len() + y[0]",
    ];
    let dependent = [
        "r.save(\"r.csv\")",
        "n = size()",
        "n + 1",
        "ans * 2",
        "save_session(\"s.numsg\")",
    ];
    let before = ["r = []", "size = || r.len()"];
    let (code, script) = history(
        &folder,
        &[&before[..], &[BROKEN_LOOP], &dependent, &independent].concat(),
    );
    assert_eq!(code, [&before[..], &independent].concat());
    assert_has(
        &script,
        &[
            "// Left out, since it failed after it had changed r, x:\n// for i",
            "it uses r, which an unfinished input changed:\n// r.save",
        ],
    );
    assert_eq!(folder.numsg(&["h.rhai"]).ok(), "5");
    assert_eq!(folder.read("r.csv"), "2\n3\n6\n");
}

#[test]
fn changes_are_seen_however_they_are_made() {
    let ways: [(&[&str], &str); 5] = [
        (
            &["r = []", "add = |x| r.push(x)"],
            "for i in 0..9 { add(1 / (3 - i)) }",
        ),
        (
            &["r = []", "fn add(x) { this.push(x) }"],
            "for i in 0..9 { r.add(1 / (3 - i)) }",
        ),
        (&["r = []"], "run(\"loop.rhai\")"),
        (
            &["r = (1..=10^5).to_array()"],
            "for i in 0..9 { r[-1] = 1 / (3 - i) }",
        ),
        (
            &["r = { let n = 0; || { n += 1; n } }"],
            "for i in 0..9 { r() / (3 - i) }",
        ),
    ];
    for (before, broken) in ways {
        let folder = Folder::new();
        folder.write("loop.rhai", BROKEN_LOOP);
        let (code, script) = history(&folder, &[before, &[broken, "s = r"]].concat());
        assert_eq!(code, before, "{script}");
    }
}

#[test]
fn a_failure_that_changed_nothing_leaves_no_trace() {
    let lines = [
        "r = [1]",
        "r.push(sqr(2))",
        "for i in 0..3 { r.push(sqr(i)) }",
        "r = r.nonsense()",
        "r + )",
        "r.push(4)",
    ];
    assert_eq!(history(&Folder::new(), &lines).1, "r = [1];\nr.push(4);\n");
}

#[test]
fn a_fn_that_is_defined_again_is_kept_once() {
    let folder = Folder::new();
    let lines = [
        "fn f(x) { 1 }",
        "fn g(x) { f(x) }",
        "a = g(0)",
        "b = sum([1])",
        "fn f(x) { 2 }",
        "fn sum(x) { 7 }",
        "g(0) + sum([1])",
    ];
    let (code, _) = history(&folder, &lines);
    assert_eq!(code, [lines[1], lines[4], lines[5], lines[6]]);
    assert_eq!(folder.numsg(&["h.rhai"]).ok(), "9");
}

#[test]
fn random_draws_are_repeated() {
    let folder = Folder::new();
    let lines = [
        "a = random(1..=10^9)",
        "b = semigroup(6, 9, 20).stream(10^6).sample(2)",
        "random() / 0",
        "c = random_semigroup(4, 1000).generators()",
        "[a, b, c, random()].save(\"drawn.json\")",
    ];
    let (code, _) = history(&folder, &lines);
    assert_eq!(
        code.iter().filter(|line| line.starts_with("seed(")).count(),
        2
    );
    let drawn = folder.read("drawn.json");
    folder.write("drawn.json", "");
    folder.numsg(&["h.rhai"]).ok();
    assert_eq!(folder.read("drawn.json"), drawn);

    let lines = [
        "seed(1)",
        "r = []",
        BROKEN_LOOP,
        "random(r)",
        "random()",
        "seed(2); random()",
    ];
    assert_eq!(history(&folder, &lines).0, [lines[0], lines[1], lines[5]]);
}
