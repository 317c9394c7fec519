//! `.numsg` files. The samples in `tests/stored/` never change: every release must open them.

use crate::run::{Folder, assert_has, project};
use rand::{Rng, SeedableRng};
use serde_json::json;

/// What `format-1-value.numsg` holds.
const EVERY_KIND: &str = r#"[(), true, -7, -(2^70), 2^70/3, 0.1, -1e308 * 10, "3/2 \"é\"\n", 'x',
    blob(1) + blob(1, 255), 1..4, 1..=4, range(9, 0, -3), #{"a b": [1], integer: "5"},
    dict([[[1, 2], ()], [2, "two"]]), semigroup(5, 3, 8), semigroups(#{genus: 3..=4, multiplicity: 3}),
    semigroup(6, 9, 20).factor(60, #{at_most: [9, 9, 9], length: 3..=9}).slice(1, 2),
    table([[43, 10/3], [1]], ["n", "rho"])]"#;

fn sample(name: &str) -> String {
    std::fs::read_to_string(project(&format!("tests/stored/{name}.numsg"))).unwrap()
}

#[test]
fn the_samples_of_format_1_open() {
    let folder = Folder::new();
    folder.write("v.numsg", sample("format-1-value"));
    folder.write("s.numsg", sample("format-1-session"));
    let described =
        ".map(|v| [type_of(v), `${v}`.split(\"\\n\").filter(|line| \"factorizations\" !in line)])";
    assert_eq!(
        folder.json(&format!("load(\"v.numsg\"){described}")),
        folder.json(&format!("{EVERY_KIND}{described}"))
    );
    assert_eq!(
        folder.json(
            "load_session(\"s.numsg\"); k = 5; [LIMIT, S.frobenius(), fact(5), scaled(2), ten()]"
        ),
        json!([60, 43, 120, 20, 10])
    );
    assert_has(
        &folder.eval("load_session(\"s.numsg\"); LIMIT = 1").error(),
        &["constant"],
    );
}

#[test]
fn format_1_is_what_is_written() {
    let folder = Folder::new();
    folder.eval(&format!("{EVERY_KIND}.save(\"v.numsg\")")).ok();
    assert_eq!(
        folder.read("v.numsg"),
        sample("format-1-value").replace("\r\n", "\n")
    );
}

#[test]
fn extreme_values_come_back_equal() {
    let values = [
        "[2^63 - 1, -(2^63), 2^63, -(3^9000), 1/3^900, 5e-324, 1.7976931348623157e308, 1/3 + 0.0]",
        "{ let a = []; for i in 0..900 { a = if i % 2 == 0 { #{map: a} } else { dict([[0, a]]) } \
         } a }",
        "semigroup(3, 5).factor(-4)",
        "semigroup(3, 5).factor(10..=40, #{at_least: 1})",
        "semigroup(13, 37, 38, 40).stream(10^15).shard(5, 7).slice(10^20, 9)",
        "\"\\x00\\r\\n\\u2028\"",
    ];
    for value in values {
        let code = format!("v = {value}; v.save(\"v.numsg\"); load(\"v.numsg\") == v");
        assert_eq!(Folder::new().eval(&code).ok(), "true", "{value}");
    }
    let floats = "[-0.0, 0.0 / 1 * (1e308 * 10)].save(\"v.numsg\"); load(\"v.numsg\")";
    assert_eq!(Folder::new().eval(floats).ok(), "[-0.0, NaN]");
}

#[test]
fn functions_keep_their_meaning() {
    let folder = Folder::new();
    let saved = folder.session(&[
        "fn f(x) { 0 }",
        "fn f(x) { x + 1 }",
        "fn counter() { let n = 0; [|| { n += 1; n }, || n] }",
        "fn apply(f) { |x| f(x) }",
        "S = semigroup(6, 9, 20); omega = |n| omega(S, n); [up, now] = counter(); up(); negated = \
         apply(|x| -x)",
        "pair = |[a, b]| a - b; add = curry(|a, b| a + b, 10)",
        "F = plot([1]); nested = #{memo: S.factor_up_to(9)}",
        "for i in 0..3 { save_session(\"s.numsg\") }",
    ]);
    assert_has(&saved, &["not saved: F (a figure), nested (a memo)"]);
    let loaded = "kept = 7; load_session(\"s.numsg\"); up(); [kept, i, f(1), omega(6), now(), negated(4), \
         pair([5, 3]), add(1)]";
    // ω(6) = 3 in the McNugget semigroup: Barron, O'Neill and Pelayo, 2017.
    assert_eq!(folder.json(loaded), json!([7, 2, 2, 3, 2, -4, 2, 11]));
    assert_has(
        &folder
            .eval("fn f() { save_session(\"s.numsg\") } f()")
            .error(),
        &["outside any function"],
    );
    assert_has(
        &folder.eval("[|x| x].save(\"v.numsg\")").error(),
        &["a function", "save_session"],
    );
    assert_has(
        &folder.eval("if true { load_session(\"s.numsg\") }").error(),
        &["top level"],
    );
}

#[test]
fn a_bad_file_is_an_error_and_loads_nothing() {
    let session = sample("format-1-session");
    let files = [
        (session[..session.len() - 20].to_string(), "cut short"),
        (String::new(), "empty"),
        ("6,9,20\n".into(), "no .numsg file"),
        (r#"{"format": 1, "rows": []}"#.into(), "no .numsg file"),
        (session.replace(r#""format":1"#, r#""format":2"#), "newer"),
        (sample("format-1-value"), "use load"),
        (session.replace(",3]}", r#",{"matrix":3}]}"#), "matrix"),
        (
            session.replace("{ 2 * x }", "{ 2 * x } print(`ran`)"),
            "source of a function",
        ),
        (
            session.replace("|x| k", "print(`ran`); |x| k"),
            "source of a function",
        ),
    ];
    for (contents, cause) in files {
        let folder = Folder::new();
        folder.write("s.numsg", contents);
        let written = folder.session(&[
            "S = 1",
            "load_session(\"s.numsg\")",
            "[vars(), is_def_fn(\"twice\", 1)]",
        ]);
        assert!(
            written.starts_with("error: cannot load s.numsg"),
            "{written}"
        );
        assert_has(&written, &[cause, "[#{S: 1}, false]"]);
    }
}

#[test]
fn no_damage_gives_anything_but_a_value_or_an_error() {
    let folder = Folder::new();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut lines = Vec::new();
    for index in 0..600 {
        let (name, command) = [
            ("format-1-value", "v = load"),
            ("format-1-session", "load_session"),
        ][index % 2];
        let mut bytes = sample(name).into_bytes();
        let at = random.random_range(0..bytes.len());
        bytes[at] = b"0159-e.\"[]{},x "[random.random_range(0..15)];
        folder.write(&format!("{index}.numsg"), bytes);
        lines.push(format!("{command}(\"{index}.numsg\")"));
    }
    let written = folder.session(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    let errors: Vec<&str> = written
        .lines()
        .filter(|line| line.starts_with("error"))
        .collect();
    assert!((300..600).contains(&errors.len()), "{}", errors.len());
    for error in errors {
        assert!(error.starts_with("error: cannot load"), "{error}");
    }
}

#[test]
fn a_closure_from_a_script_can_be_called_at_once() {
    let folder = Folder::new();
    folder.write("lib.rhai", "fn g(x) { 2 * x } f = |x| x + 1;");
    assert_eq!(
        folder.json("run(\"lib.rhai\"); [f(2), g(2), [1].map(|x| f(x)), [1].map(g)]"),
        json!([3, 4, [2], [2]])
    );
}
