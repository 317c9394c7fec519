//! Warnings about slips, and errors that say what to type instead.

use crate::run::{assert_fails, assert_has, eval};

#[test]
fn a_slip_keeps_its_meaning_and_gives_one_warning() {
    let cases = [
        ("a = 5; g = (a - 1) * 6 // 2", "div(a, b)"),
        ("n = 60\nn //= 6", "div(n, d)"),
        ("a = 4; b = 6; l = a * b // gcd(a, b); l", "div"),
        ("A = [4]; k = 2; x = A[0] // k # half", "div"),
        (
            "for _ in 0..2 { for (l, c) in [[1, 2]] { if c > 0 { t = l * c } }  }",
            "[l, c]",
        ),
        ("for _ in 0..2 { [[1, 2], [3, 4]].map(|n, k| k) }", "[n, k]"),
        (
            "fn f(a, b) { b > 0 } semigroup(3, 5).factor(15).count(f)",
            "[a, b]",
        ),
        ("n = 1; [1, 2].map(|k| { n = k; n = n + 1; n })", "let n"),
        ("f = |k| { [n, _] = [k, k] }; n = 1", "let n"),
        (
            "[#{frob: 43, genus: 22}, #{}].filter(|r| r.frobenius == 43)",
            "`frobenius`, so that is (); it has frob, genus",
        ),
        ("fn f() { #{a: #{b: 1}} } f().a.c", "`c`"),
        ("R = [#{a: 1}]; for i in 0..1 { x = R[i].b }", "`b`"),
        ("fn f(x) { 1 } f = |x| 2; f(0)", "f.call"),
    ];
    for (code, offer) in cases {
        let ran = eval(code);
        assert!(
            ran.err.starts_with("warning: line ") && ran.err.lines().count() == 1,
            "{code}: {}",
            ran.err
        );
        assert_has(&ran.err, &[offer]);
        ran.ok();
    }
    assert_eq!(eval("7 // 2").ok(), "7");
}

#[test]
fn what_is_meant_gives_no_warning() {
    let cases = [
        "x = 43; // 2",
        "x = 43 // the Frobenius number",
        "x = 3 // 2, 3 and 5",
        "x = 3 // 3 items",
        "total = 0 // total",
        "print(6) // 6",
        "x = [1] // [1]",
        "x = 1 // O(n)",
        "// 2",
        "x = \"a\" // 2",
        "x = 1 /// 2",
        "for (z, i) in [[1, 2]] { x = z[0] + i }",
        "for (z, i) in [[1, 2]] { x = sum(z) + i }",
        "for (z, i) in [[1, 2]] { x = `${i}: ${z}` }",
        "for (n, i) in [5, 6] { x = n + i }",
        "[[1, 2]].map(|z, i| [i, z])",
        "[[1, 2]].reduce(|a, b| b)",
        "[[1, 2], [0, 1]].sort(|a, b| a < b)",
        "t = 0; f = |n| { t = t + n; t = 0 }",
        "t = 0; f = |n| { let t = n; t = 1 }",
        "t = 0; f = |t| { t = 1 }",
        "f = |n| { own = n }",
        "t = 0; fn f() { t = 1 }",
        "m = #{a: ()}; [m.a, m.b == (), () != m.b, m.b ?? m.c ?? 1, m?.b, m.b?.len(), \
         type_of(m.b), \"b\" in m]",
        "m = #{}; m.a = 1",
        "fn f(x) { 1 } f = |x, y| 2",
    ];
    for code in cases {
        let ran = eval(code);
        assert_eq!(ran.err, "", "{code}");
        ran.ok();
    }
}

#[test]
fn streams_that_are_compared_without_their_rows_say_so() {
    let ran =
        eval("S = semigroup(3, 5); S.stream(10^12) == S.stream(10^12, #{algorithm: \"lex\"})");
    assert_has(&ran.err, &["note:", "no row"]);
    assert_eq!(ran.ok(), "true");
    assert_eq!(
        eval("S = semigroup(3, 5); S.stream(99) == S.stream(99, #{algorithm: \"lex\"})").err,
        ""
    );
}

#[test]
fn habits_from_python_and_sage() {
    assert_fails(&[
        ("L = []; L.append(1)", "L.push(x)"),
        ("[1].any(|x| x > 0)", "L.some"),
        ("if true { 1 } elif false { 2 }", "else if"),
        ("f = lambda x: x", "|x|"),
        ("print(f\"{x}\")", "backticks"),
        ("[x^2 for x in 1..3]", ".map(|x|"),
        ("sum(x for x in [1])", ".map(|x|"),
        ("L = [1]; L[0:2]", "extract"),
        ("L = [1]; L[::-1]", "reverse"),
        ("L = [1]; L[0..2]", "extract"),
        ("semigroup(3, 5).apery_set()", "S.apery()"),
        ("semigroup(3, 5).gens", "S.generators()"),
        ("list(1..3)", "to_array"),
        ("True", "true"),
        ("x = None", "()"),
        ("a, b = 1, 2", "[a, b] ="),
        ("for a, b in [] { }", "for [a, b]"),
        ("x = (1, 2)", "[a, b]"),
        ("x = {1, 2}", "[1, 2]"),
        ("d = {}; d[1] = 2", "dict()"),
        ("m = #{}; m[1] = 2", "dict()"),
        ("for x in [1]:\n  print(x)", "braces"),
        ("if true:\n  1", "braces"),
        ("x = 1 if true else 2", "if c { a } else { b }"),
        ("print 5", "print(x)"),
        ("import math", "from the start"),
        ("sorted([1], key=abs)", "sorted_by"),
        (
            "semigroup(3, 5).factor(9, algorithm=\"lex\")",
            "#{algorithm",
        ),
        ("f(x) = x^2", "fn name"),
        ("set([1])", "unique"),
        ("enumerate([1])", "for (x, i)"),
        ("[1].count(1)", "count(|x|"),
        ("factor(12)", "S.factor(n)"),
        ("Fraction(1, 2)", "a / b"),
        ("semigroup(3, 5).frobenius_number()", "S.frobenius()"),
        ("[0] * 3", "pad"),
    ]);
}

#[test]
fn a_hint_never_names_a_call_with_another_meaning() {
    let cases = [
        ("QuoInt", "(a / b).to_int()"),
        ("RemInt", "a % b"),
        ("Factorial", "factorial"),
        ("Log", "b^(k + 1) > n"),
        ("Set", "unique"),
        ("IsSubset", "B.is_subset(A)"),
        ("Factors", "nothing splits"),
        ("IsSymmetricNumericalSemigroup", "S.is_symmetric()"),
        (
            "IsACompleteIntersectionNumericalSemigroup",
            "S.is_complete_intersection()",
        ),
        (
            "TruncatedWilfNumberOfNumericalSemigroup",
            "S.eliahou_number()",
        ),
        (
            "CatenaryDegreeOfElementInNumericalSemigroup",
            "S.catenary(n)",
        ),
        ("DeltaSetOfSetOfIntegers", "unknown function"),
        ("TypeSequenceOfNumericalSemigroup", "S.type_sequence()"),
        ("ProfileOfNumericalSemigroup", "no such command"),
        ("frobenious", "`frobenius`"),
        ("betti", "`betti_elements`"),
    ];
    for (name, offer) in cases {
        assert_has(&eval(&format!("{name}(7, 2)")).error(), &[offer]);
    }
    for name in [
        "Divisors2",
        "factorize_all",
        "is_sparse",
        "count_gaps",
        "lst2",
    ] {
        assert_eq!(
            eval(&format!("{name}(7)")).error(),
            format!("error: unknown function `{name}`")
        );
    }
}

#[test]
fn an_error_shows_no_hidden_name() {
    for code in [
        "[1].zip([1], |a| a)",
        "(|x| x).call()",
        "fn f([a, b]) { } f()",
        "[1].reduce(|| 1, 2, 3)",
    ] {
        let error = eval(code).error();
        assert!(!error.contains("anon") && !error.contains("__"), "{error}");
    }
}
