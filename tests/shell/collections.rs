//! Questions about items, dictionaries, and the functions on integers.

use crate::run::{assert_fails, assert_gives};

#[test]
fn a_condition_must_give_a_truth_value() {
    for method in [
        "filter", "some", "all", "find", "retain", "drain", "index_of", "count",
    ] {
        let on = |receiver: &str, body: &str| format!("A = {receiver}; A.{method}(|x| {body})");
        assert_fails(&[
            (&on("[3, 1]", "x"), "truth value"),
            (&on("[3]", "semigroup(x, 5)"), "truth value"),
        ]);
    }
    assert_fails(&[
        ("(1..=3).filter(|n| n % 2)", "truth value"),
        ("semigroup(3, 5).stream(15).some(|z| z)", "truth value"),
        ("#{a: 1}.filter(|k, v| v)", "truth value"),
    ]);
    assert_gives(&[
        (
            "[[3, 1].filter(|x| if x > 1 { true }), [3].all(|x| ())]",
            "[[3], false]",
        ),
        (
            "A = [1, 2]; try { A.retain(|x| if x == 1 { false } else { 7 }) } catch { } A",
            "[1, 2]",
        ),
    ]);
}

#[test]
fn values_are_the_same_when_they_are_equal() {
    assert_gives(&[
        (
            "[semigroup(3, 5, 8), [1], \"a\", 1/2, true, 0.5, semigroup(3, 5), 2^70, \
             false].tally()",
            "[[false, 1], [true, 1], [1/2, 2], [1180591620717411303424, 1], [\"a\", 1], [[1], 1], \
             [⟨3, 5, 8⟩, 2]]",
        ),
        (
            "d = dict(); d[2] = 1; d[2.0] += 1; d[4/2] += 1; d[[1, 2]] = 0; [d.items(), (1..=2) \
             in d]",
            "[[[2, 3], [[1, 2], 0]], true]",
        ),
    ]);
}

#[test]
fn ties_go_to_the_first() {
    assert_gives(&[(
        "A = [3, 1, 4, 6]; key = |x| x % 3; [A.min_by(key), A.max_by(key), A.sorted_by(key)]",
        "[3, 1, [3, 6, 1, 4]]",
    )]);
}

#[test]
fn a_dictionary_is_a_value() {
    assert_gives(&[
        (
            "d = dict(); d[\"a\"] = [1]; e = d; d[\"a\"].push(2); e[\"b\"] = dict(); e[\"b\"][1] \
             = 2; [d, e]",
            "[dict([[\"a\", [1, 2]]]), dict([[\"a\", [1]], [\"b\", dict([[1, 2]])]])]",
        ),
        (
            "fn f(d) { d[1] = 9 } d = dict([[1, 2]]); f(d); [d[1], d.to_json(), d == dict([[1.0, \
             2]])]",
            "[2, \"[[1,2]]\", true]",
        ),
    ]);
    assert_fails(&[
        ("d = dict(); d[7] += 1", "no key 7"),
        ("dict().remove(\"k\")", "no key \"k\""),
        ("d = dict(); d[|x| x] = 1", "a key"),
        ("for k in dict() { }", "d.keys()"),
    ]);
}

/// There are 1229 primes below 10^4 (OEIS A006880). 3825123056546413051 is a strong pseudoprime to
/// the first nine prime bases (A014233).
#[test]
fn integer_functions() {
    assert_gives(&[
        (
            "[binomial(5, 7), binomial(-2, 3), binomial(10^20, 1), factorial(0), isqrt(2^128 - 1)]",
            "[0, -4, 100000000000000000000, 1, 18446744073709551615]",
        ),
        (
            "[(1..=10^4).count(|n| is_prime(n)), is_prime(3825123056546413051), is_prime(2^64 + \
             13), is_prime(10^40)]",
            "[1229, false, true, false]",
        ),
        (
            "[subsets([], 0), subsets(1..=3, 4), subsets([2, 1, 2], 2), (1..=4).mean(), [1/2, \
             3].median()]",
            "[[[]], [], [[2, 1], [2, 2], [1, 2]], 5/2, 7/4]",
        ),
        (
            "seed(3); draw = || [random(), random([1, 2]), semigroup(3, \
             5).stream(10^9).sample(2)]; a = draw(); b = draw(); seed(3); [a == b, a == draw()]",
            "[false, true]",
        ),
    ]);
    assert_fails(&[
        ("is_prime(2^127 - 1)", "cannot"),
        ("factorial(-1)", "negative"),
        ("[].mean()", "at least one"),
        ("random(3..3)", "at least one"),
        ("frac(\"1/0\")", "zero"),
        ("frac(\"a\")", "not a fraction"),
    ]);
}
