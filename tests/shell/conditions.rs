//! Conditions as they are typed, shown and saved.

use crate::run::{Folder, assert_has, eval};
use serde_json::json;

#[test]
fn a_bad_condition_is_an_error_that_names_it() {
    let cases: [(&str, &[&str]); 13] = [
        ("S.factor(60, #{at_most: -1})", &["at_most", "negative"]),
        (
            "S.count(60, #{at_least: [0, -2, 0]})",
            &["at_least", "negative"],
        ),
        ("S.stream(60, #{length: -1..=4})", &["length", "negative"]),
        (
            "S.count(60, #{at_least: [1, 1]})",
            &["at_least has 2 bounds", "3 generators"],
        ),
        (
            "S.factor(60, #{at_most: 1.5})",
            &["at_most must be an integer"],
        ),
        ("S.factor(60, #{at_most: 1..=2})", &["not a range"]),
        ("S.factor(60, #{length: [3, 7]})", &["5..=10"]),
        ("S.factor(60, #{length: 3..7})", &["3..=7"]),
        ("S.count(40..60)", &["40..=60"]),
        ("S.factor(range(40, 60, 2))", &["a..=b"]),
        (
            "S.enumerate(60, #{at_most: 3})",
            &["at_most", "paper's algorithm"],
        ),
        (
            "set(\"backend\", \"gpu\"); S.stream(50..=60)",
            &["range of values", "GPU"],
        ),
        ("S.factor(43).min_length()", &["empty list"]),
    ];
    for (code, words) in cases {
        assert_has(
            &eval(&format!("S = semigroup(6, 9, 20); {code}")).error(),
            words,
        );
    }
}

#[test]
fn conditions_at_their_edges() {
    let counts = Folder::new().json(
        "S = semigroup(6, 9, 20);
        [S.count(60, #{at_most: 2^70}), S.count(60, #{at_least: 2^70}), S.count(60, #{length: 2^70}), S.count(-5..=6),
         S.factor(9..=6).len(), S.factor(-9..=-6).len(), S.factor(60, #{length: 9..=7}).len(), S.factor(0, #{at_most: 0}).len(),
         S.factor(60, #{at_least: 2, at_most: 1}).len(), S.factor(35, #{at_least: 1, at_most: 1}).len()]",
    );
    assert_eq!(counts, json!([5, 0, 0, 2, 0, 0, 0, 1, 0, 1]));
}

#[test]
fn a_range_is_saved_as_its_coefficients_and_printed_with_its_values() {
    let folder = Folder::new();
    let printed = folder
        .eval("Z = semigroup(3, 5).stream(8..=10); Z.save(\"z.csv\"); print(Z)")
        .ok();
    assert_eq!(folder.read("z.csv"), "g3,g5\n3,0\n1,1\n0,2\n");
    let last_cells: Vec<&str> = printed
        .lines()
        .take(4)
        .filter_map(|line| line.split_whitespace().last())
        .collect();
    assert_eq!(last_cells, ["value", "9", "8", "10"]);
}

#[test]
fn only_a_redundant_list_gets_the_note_on_minimal_generators() {
    for call in [
        "lengths(15)",
        "length_counts(15)",
        "min_length(15)",
        "max_length(15)",
        "presentation()",
    ] {
        assert_has(
            &eval(&format!("semigroup(3, 5, 8).{call}")).err,
            &["8 is a redundant", "minimal", "as typed"],
        );
        assert_eq!(eval(&format!("semigroup(5, 3).{call}")).err, "");
    }
}
