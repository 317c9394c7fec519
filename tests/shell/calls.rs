//! Which function a call runs, in what order, and on what.

use crate::run::{Folder, assert_fails, assert_gives, rhais_functions};

#[test]
fn the_users_function_comes_first_if_it_fits() {
    assert_gives(&[
        (
            "sum = |a, b| a * b; [sum(3, 4), sum([3, 4]), sum(1, 2, 3), [3, 4].sum()]",
            "[12, 7, 6, 7]",
        ),
        (
            "fn sum(A) { 0 } fn max(a, b, c) { a } [sum([1]), sum(1, 2, 3), max(1, 2, 3), max(1, \
             2, 3, 4)]",
            "[0, 6, 1, 4]",
        ),
        (
            "fn semigroup(A) { 0 } fn to_array(r) { 0 } [⟨3, 5⟩, semigroup(3, 5, 7), [1..=2]]",
            "[⟨3, 5⟩, ⟨3, 5, 7⟩, [1, 2]]",
        ),
        (
            "genus = 3; len = [1]; [genus(semigroup(3, 5)), len(len)]",
            "[4, 1]",
        ),
        (
            "fn apply(abs, x) { abs(x) } [apply(|x| x + 1, -5), apply(0, -5), apply(Fn(\"sign\"), \
             -5)]",
            "[-4, 5, -1]",
        ),
        (
            "fn f(x) { 1 } fn apply(f, x) { f(x) } fn g(x) { 3 } [apply(|x| 2, 0), apply(g, 0), \
             [0].map(g)]",
            "[2, 3, [3]]",
        ),
        (
            "run = |n| n + 1; help = |n| n + 2; vars = || 3; [run(1), help(1), vars()]",
            "[2, 3, 3]",
        ),
        (
            "first = max(1, 2); max = |a, b| a; [first, max(1, 2)]",
            "[2, 1]",
        ),
    ]);
    assert_fails(&[
        (
            "f = |x| x; f(1, 2)",
            "`f` takes 1 argument, but was given 2",
        ),
        ("n = 3; n(n + 1)", "`*`"),
        ("f(1); f = |x| x", "before it is assigned"),
        ("f = |x| x; f.call(1, 2)", "this closure"),
    ]);
}

#[test]
fn in_its_own_body_a_name_means_a_command_of_the_first_release() {
    assert_gives(&[
        (
            "S = semigroup(6, 9, 20); omega = |n| omega(S, n); omega(6)",
            "3",
        ),
        (
            "sum = |A| 1 + sum(A); abs = |A| A.map(|x| abs(x)); [sum([1, 2]), abs([-1])]",
            "[4, [1]]",
        ),
        (
            "factorial = |n| if n == 0 { 7 } else { n * factorial(n - 1) }; factorial(3)",
            "42",
        ),
        (
            "quotient = |n| if n == 0 { 7 } else { quotient(n - 1) }; quotient(3)",
            "7",
        ),
    ]);
}

/// A closure that is named like a later command must go on calling itself.
#[test]
fn only_the_names_of_the_first_release_are_old() {
    let mut first_release = rhais_functions();
    first_release.extend(
        include_str!("../cases/first-release-names.txt")
            .split_whitespace()
            .map(String::from),
    );
    let commands = Folder::new().json("commands()");
    let forms = commands
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|command| command["forms"].as_array().unwrap());
    let mut script = String::from("wrong = [];");
    for form in forms.map(|form| form.as_str().unwrap()) {
        let (head, parameters) = form.trim_end_matches(')').split_once('(').unwrap();
        let name = head.rsplit('.').next().unwrap();
        if !first_release.contains(&name.into()) {
            let arity = usize::from(head.contains('.')) + parameters.split_terminator(',').count();
            let names = (0..arity)
                .map(|index| format!("a{index}"))
                .collect::<Vec<_>>()
                .join(", ");
            let zeros = vec!["0"; arity].join(", ");
            script += &format!(
                "calls = 0; {name} = |{names}| {{ calls += 1; if calls < 2 {{ {name}({names}) }} \
                 }}; try {{ {name}({zeros}) }} catch {{ }} if calls != 2 {{ \
                 wrong.push(\"{name}\") }}"
            );
        }
    }
    assert!(script.contains("factorial ="));
    assert_eq!(
        Folder::new().json(&(script + "wrong")),
        serde_json::json!([])
    );
}

#[test]
fn operands_and_arguments_go_from_left_to_right() {
    assert_gives(&[
        (
            "i = 0; next = || { i += 1; i }; [i < next(), i * next(), min(i, next()), \
             i.min(next()), i in [next()], (i..next()).len()]",
            "[true, 2, 2, 3, false, 1]",
        ),
        (
            "x = 2; y = x * { x = 5; 1 }; z = max(x, { x = 0; 1 }); [y, z]",
            "[2, 5]",
        ),
        ("x = 1; f = || { x = 10; 1 }; x += f(); x", "11"),
        (
            "A = [1, 2, 3]; [A.pop().max(A.len() + 2) - 1, A[{ A = [7]; 0 }], A]",
            "[3, 1, [7]]",
        ),
        (
            "log = []; say = |n| { log.push(n); n }; [say(1)][say(0)].max(say(2)).min(say(3)); \
             say(4) in [say(5)]; log",
            "[1, 0, 2, 3, 4, 5]",
        ),
        (
            "fn size(A, n) { A.len() } A = [1]; grow = || { A.push(2); 0 }; [size(A, grow()), \
             size(A, A.pop())]",
            "[1, 2]",
        ),
        (
            "i = 0; next = || { i += 1; i }; [()?.len().max(next()), [1]?.len().max(7)]",
            "[(), 7]",
        ),
    ]);
}

#[test]
fn a_function_never_changes_the_callers_variable() {
    assert_gives(&[
        (
            "fn a(A) { A[0] = 9; A } fn b(A) { A.push(9); A } fn c(A) { push(A, 9); A } fn d(A) { \
             A += [9]; A } fn e(A) { [A[0]] = [9]; A } A = [1]; [a(A), b(A), c(A), d(A), e(A), A]",
            "[[9], [1, 9], [1, 9], [1, 9], [9], [1]]",
        ),
        (
            "A = [1]; see = || A; f = |B| { B.push(2); B }; [f(A), call(f, A), f.call(A), A]",
            "[[1, 2], [1, 2], [1, 2], [1]]",
        ),
        (
            "fn grow() { this.push(2) } fn f(A) { A.grow(); A } fn g(m) { m.count(); m.n } A = \
             [1]; m = #{n: 0, count: || this.n += 1}; [f(A), g(m), A, m.n]",
            "[[1, 2], 1, [1], 0]",
        ),
        (
            "fn f(A, g) { g(A, 2); A } A = [1]; [f(A, Fn(\"push\")), A]",
            "[[1, 2], [1]]",
        ),
        (
            "fn f(A) { (0..2).map(|i| A.push(i)); A } fn keep(A) { || A } A = [1]; see = || A; k \
             = keep(A); B = f(A); A.push(5); [B, k(), A]",
            "[[1, 0, 1], [1], [1, 5]]",
        ),
        (
            "fn f(A, g) { g(); A } A = [1]; [f(A, || A.push(2)), A]",
            "[[1], [1, 2]]",
        ),
        (
            "A = [1, 2]; g = |x| x + A[1]; h = g; apply = |k| A.map(k); [A.map(h), apply(h)]",
            "[[3, 4], [3, 4]]",
        ),
        (
            "fn f(A, B, g) { A.map(g) + A.filter(|x| x == B[0]) } A = [1, 2]; f(A, A, |x| x + \
             A[1])",
            "[3, 4, 1]",
        ),
        (
            "fn id(A) { A } const C = [1]; A = [2]; B = id(A); D = id(C); B.push(3); D.push(4); \
             [A, B, C, D]",
            "[[2], [2, 3], [1], [1, 4]]",
        ),
        (
            "fn at(A, i) { A[i] } A = [1]; try { at(A, 5) } catch { } A.push(2); [A, is_shared(A)]",
            "[[1, 2], false]",
        ),
    ]);
    assert_fails(&[
        ("fn f(A) { x } x = 1; A = [1]; f(A)", "pass `x`"),
        ("fn f(A) { 1 } const C = [1]; f(C); C[0] = 2", "constant"),
    ]);
}

#[test]
fn a_command_changes_a_captured_variable_itself() {
    assert_gives(&[(
        "A = [2, 1]; add = |x| push(A, x); add(3); sort(A); [A, map(A, |x| x - A[0]), 3 in A]",
        "[[1, 2, 3], [0, 1, 2], true]",
    )]);
}

#[test]
fn a_call_sees_a_fn_of_a_later_input() {
    assert_eq!(
        Folder::new().session(&[
            "f = |A| sum(A, 1, 2) + twice(A)",
            "fn sum(a, b, c) { 10 } fn twice(x) { 2 * x }",
            "f(1)"
        ]),
        "12"
    );
}
