//! Semigroups with generators past 2^63, as values of the shell.

use crate::run::{Folder, assert_has};
use serde_json::json;

#[test]
fn they_are_values_like_any_semigroup() {
    let folder = Folder::new();
    let got = folder.json(
        r#"B = semigroup(10^30 + 1, 10^30); R = semigroup(3, 5, 10^30); B.save("b.numsg");
        [type_of(B), B == semigroup(B, 2 * 10^30), R == semigroup(3, 5), load("b.numsg") == B,
         tally([B, R, semigroup(5, 3)]).len(), B.generators()[1] == 10^30, R.gaps(),
         R in semigroups(#{genus: 4}), B in semigroups(#{genus: 4}), to_string(B)]"#,
    );
    let text = format!("⟨1{0}1, 1{0}0⟩", "0".repeat(29));
    assert_eq!(
        got,
        json!([
            "semigroup",
            true,
            true,
            true,
            2,
            true,
            [1, 2, 4, 7],
            true,
            false,
            text
        ])
    );
}

#[test]
fn a_list_has_a_column_for_a_generator_that_no_row_can_use() {
    let folder = Folder::new();
    let rows = folder.json(r#"Z = semigroup(3, 10^20, 5).factor(15); Z.save("z.csv"); Z.save("z.numsg"); load("z.numsg").save("y.csv"); Z"#);
    assert_eq!(rows, json!([[5, 0, 0], [0, 0, 3]]));
    assert_eq!(
        folder.read("z.csv"),
        "g3,g100000000000000000000,g5\n5,0,0\n0,0,3\n"
    );
    assert_eq!(folder.read("y.csv"), folder.read("z.csv"));
}

#[test]
fn what_needs_smaller_numbers_says_so() {
    for (call, cause) in [
        ("factor(10^20)", "too large to factor"),
        ("count(10^20, #{length: 1})", "too large to factor"),
        ("r_classes(15)", "too large for r_classes"),
        ("lengths(15)", "too large for lengths"),
        ("first_factorization(4)", "4 is not an element"),
        ("min_length(10^20 - 3)", "is not an element"),
    ] {
        assert_has(
            &Folder::new()
                .eval(&format!("semigroup(3, 10^20).{call}"))
                .error(),
            &[cause],
        );
    }
}
