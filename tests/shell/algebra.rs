//! Ideals, gluings and listings. The scripts in `algebra/` hold them against their definitions, and
//! give the number of rounds that they checked.

use crate::run::{Folder, assert_fails, assert_gives, assert_has, eval};

#[test]
fn ideals_meet_their_definitions() {
    assert_eq!(Folder::new().json(include_str!("algebra/ideals.rhai")), 60);
}

#[test]
fn a_listing_is_the_full_list_less_what_fails_its_options() {
    let listings = 8 * (13 + 4 * 26);
    assert_eq!(
        Folder::new().json(include_str!("algebra/listings.rhai")),
        listings
    );
}

#[test]
fn invariants_meet_their_definitions() {
    assert_eq!(
        Folder::new().json(include_str!("algebra/invariants.rhai")),
        40
    );
}

/// The counts are from NumericalSgps. ⟨a, b⟩ has the Frobenius number (a − 1)(b − 1) − 1.
#[test]
fn families_are_built_where_the_full_list_cannot_be() {
    assert_gives(&[
        (
            "semigroups_with_frobenius(59, #{family: \"irreducible\"}).len()",
            "4350",
        ),
        ("semigroups_of_genus(65, #{family: \"arf\"}).len()", "6472"),
        (
            "semigroups(#{frobenius: 171, family: \"complete_intersection\"}).len()",
            "593",
        ),
        (
            "semigroups(#{pseudo_frobenius: [75, 58, 64]}).count(|T| T.type() == 3)",
            "561",
        ),
        (
            "semigroups_with_frobenius(9999, #{embedding_dimension: 2}) == (1..=100).filter(|d| \
             10000 % d == 0 && gcd(d + 1, 10000 / d + 1) == 1).map(|d| semigroup(d + 1, 10000 / d \
             + 1))",
            "true",
        ),
    ]);
    assert_fails(&[(
        "semigroups_with_frobenius(301, #{family: \"symmetric\"})",
        "semigroups(#{frobenius: 301",
    )]);
}

/// A list holds generators below 128, below 256 and past that in three ways. The count and the sum
/// are from NumericalSgps.
#[test]
fn a_list_is_in_order_however_its_generators_are_held() {
    for (frobenius, want) in [
        (101, "[30584, 172687133, true]"),
        (130, "[61402, 686355013, true]"),
    ] {
        let code = format!(
            "G = semigroups_with_frobenius({frobenius}, #{{family: \"arf\"}}).map(|T| \
             T.minimal_generators()); [G.len(), sum(G.map(|g| sum(g))), G == G.sorted()]"
        );
        assert_gives(&[(&code, want)]);
    }
}

/// K is S for a symmetric S, and k·[0, 1] has all from 0 on once k is past the gaps.
#[test]
fn time_follows_the_multiplicity() {
    assert_gives(&[(
        "S = semigroup(5, 10^15 + 1); [S.canonical_ideal() == S, S.trace_ideal() == S, (10^30 * \
         ([0, 1] + S)).frobenius(), S[10^20] == 10^20 + S.genus(), 10^99 in 1 + S]",
        "[true, true, -1, true, true]",
    )]);
}

#[test]
fn ideals_are_values_like_others() {
    let setup = "S = semigroup(9, 11); I = [5, 3] + S; ";
    for compiles in [true, false] {
        let gives = |code: &str| {
            eval(&format!(
                "set(\"compile\", {compiles}); {setup}f = || {{ {code} }}; f()"
            ))
            .ok()
        };
        assert_eq!(
            gives("[I, type_of(I), `${I}`, \"\" + I, I.to_json()]"),
            r#"[[3, 5] + ⟨9, 11⟩, "ideal", "[3, 5] + ⟨9, 11⟩", "[3, 5] + ⟨9, 11⟩", "[3,5]"]"#
        );
        assert_eq!(
            gives("let L = [1]; L += S; L += I; let n = 2; n += S; n -= 1; n *= 2; [L.len(), n]"),
            "[3, [2] + ⟨9, 11⟩]"
        );
        assert_eq!(
            gives("[0 + S == S, S != I, I == [3, 5], 3 + S == 3 + semigroup(2, 3)]"),
            "[true, true, false, false]"
        );
        assert_eq!(
            gives("[I, S, [0, 1] + S, S - 1, 0 + S].unique().map(|X| X[1])"),
            "[8, 9, 1, 5]"
        );
        assert_eq!(
            gives("let d = dict(); d[S] = 1; d[0 + S] += 1; d[I] = 7; d.values()"),
            "[2, 7]"
        );
        assert_eq!(
            gives("semigroups(#{genus: 2}).map(|T| (T + 1)[1] + T[1])"),
            "[5, 7]"
        );
    }
    assert_has(
        &eval(&format!("{setup}(I - 4).show()")).ok(),
        &["[-1, 1] + ⟨9, 11⟩", "[-1]", "[10]"],
    );
    assert_fails(&[
        ("S = semigroup(3, 5); 1 - S", "n + S"),
        ("S = semigroup(3, 5); (1 + S) * (1 + S)", "I + J"),
        ("S = semigroup(3, 5); S.union(S)", "S + T"),
        ("S = semigroup(3, 5); 1/2 + S", "integer"),
        ("S = semigroup(3, 5); 2^125 + S", "too large"),
        (
            "S = semigroup(3, 5); S.sweep(\"tame\", 8, #{kind: \"equal\"})",
            "catenary",
        ),
        ("from_interval(1.4, 2)", "exact"),
    ]);
}

#[test]
fn ideals_and_families_are_saved() {
    let folder = Folder::new();
    let values = "[[-(2^70), 3] + semigroup(5, 2^62), semigroups(#{frobenius: 15, type: 1..=3, \
         embedding_dimension: 4, family: \"acute\", elements: [12], gaps: [1, 2]}), \
         semigroups(#{pseudo_frobenius: [2, 4]})]";
    folder.eval(&format!("{values}.save(\"v.numsg\")")).ok();
    assert_eq!(folder.eval("load(\"v.numsg\")").ok(), eval(values).ok());
    let stored = r#"{"format": 1, "numsg": "value", "value": [{"ideal": {"generators": [3, 5],
        "ambient": [9, 11]}}, {"family": {"frobenius": [7, 7], "family": "symmetric", "gaps": [5]}}]}"#;
    folder.write("w.numsg", stored);
    assert_eq!(
        folder
            .eval("[I, G] = load(\"w.numsg\"); [I, G.to_array()]")
            .ok(),
        "[[3, 5] + ⟨9, 11⟩, [⟨2, 9⟩]]"
    );
}
