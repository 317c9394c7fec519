//! The reference cases in `tests/cases`. Their factorizations and counts come from the definition,
//! and their invariants from NumericalSgps. A case that names a peer has its values from that peer.

use crate::run::{Folder, assert_has, project};
use serde_json::Value;
use sha2::{Digest, Sha256};

/// Runs the cases whose sets have at most `most_rows`, with `options` added to the `factor` of each
/// set.
fn check(file: &str, options: &str, most_rows: u64) {
    check_after("", file, options, most_rows);
}

/// As [`check`], with some code run before each case.
fn check_after(prelude: &str, file: &str, options: &str, most_rows: u64) {
    let folder = Folder::new();
    for line in std::fs::read_to_string(project(&format!("tests/cases/{file}.jsonl")))
        .unwrap()
        .lines()
    {
        let case: Value = serde_json::from_str(line).unwrap();
        let setup = &format!("{prelude}{}", case["setup"].as_str().unwrap());
        if let Some(words) = case["error"].as_array() {
            assert_has(
                &folder.eval(setup).error(),
                &words
                    .iter()
                    .map(|word| word.as_str().unwrap())
                    .collect::<Vec<_>>(),
            );
        } else if let Some(words) = case["notes"].as_array() {
            let ran = folder.eval(setup);
            assert_eq!(ran.err.is_empty(), words.is_empty(), "{setup}");
            assert_has(
                &ran.err,
                &words
                    .iter()
                    .map(|word| word.as_str().unwrap())
                    .collect::<Vec<_>>(),
            );
            ran.ok();
        } else if let Some(want) = case["want"].as_object() {
            let got = folder.json(&format!(
                "{setup}; [{}]",
                want.keys().cloned().collect::<Vec<_>>().join(", ")
            ));
            want.iter()
                .zip(got.as_array().unwrap())
                .for_each(|((call, want), got)| assert_eq!(got, want, "{setup}; {call}"));
        } else if case["rows"].as_u64().unwrap() <= most_rows {
            let set = format!(
                "{}{options})",
                case["set"].as_str().unwrap().strip_suffix(')').unwrap()
            );
            assert_eq!(
                folder.json(&format!("{setup}; Z = {set}; Z.save(\"z.csv\"); Z.len()")),
                case["rows"],
                "{setup}; {set}"
            );
            let digest = Sha256::digest(folder.read("z.csv").split_once('\n').unwrap().1);
            assert_eq!(
                digest
                    .iter()
                    .map(|byte| format!("{byte:02x}"))
                    .collect::<String>(),
                case["sha256"],
                "{setup}; {set}"
            );
        }
    }
}

#[test]
fn factorizations_and_counts() {
    check("factor", "", u64::MAX);
}

#[test]
fn published_and_sparse_instances() {
    check("real", "", u64::MAX);
}

#[test]
fn conditions() {
    check("conditions", "", u64::MAX);
}

#[test]
fn table_1() {
    check("table1", "", u64::MAX);
}

#[test]
fn table_1_by_the_papers_enumerator() {
    check("table1", ", #{algorithm: \"lex_memo\"}", 3_000_000);
}

#[test]
fn invariants() {
    ["invariants", "invariant-edges", "large-invariants"]
        .into_iter()
        .for_each(|file| check(file, "", 0));
}

#[test]
fn generators_of_any_size() {
    check("large", "", 0);
}

#[test]
fn ideals_gluings_and_listings() {
    check("algebra", "", 0);
}

#[test]
fn language() {
    check("language", "", 0);
    check("collections", "", 0);
}

#[test]
fn compiled_functions_and_families() {
    check("compiled", "", 0);
    check("families", "", 0);
}

#[test]
fn the_same_without_compiling() {
    for file in [
        "compiled",
        "families",
        "language",
        "collections",
        "invariants",
        "invariant-edges",
        "conditions",
    ] {
        check_after("set(\"compile\", false); ", file, "", 0);
    }
}
