//! Compiled code against Rhai, which is the reference for what a program means.

use crate::memory::{Visitor, on_large_stack, text};
use crate::stress::{SETUP, Writer};

/// A shell that compiles, and one that does not.
struct Pair([Visitor; 2]);

impl Pair {
    fn new() -> Self {
        let mut pair = Self([Visitor::new(), Visitor::new()]);
        pair.0[1].says("set(\"compile\", false)");
        pair.0[0].says("set(\"threads\", 3)");
        assert!(pair.agrees_on(SETUP));
        pair
    }

    /// Both must show, note and end alike. It gives whether they had no error.
    #[track_caller]
    fn agrees_on(&mut self, code: &str) -> bool {
        let [compiled, plain] = self.0.each_mut().map(|visitor| {
            let ending = visitor.shell.run_code(code);
            (
                ending,
                text(visitor.world.shown.take()),
                text(visitor.world.notes.take()),
            )
        });
        assert!(
            compiled == plain,
            "{code}\n{:.600}\n{:.600}",
            format!("{compiled:?}"),
            format!("{plain:?}")
        );
        plain.0 == numsg::shell::Ending::Done
    }

    fn compiles(&mut self, function: &str) -> bool {
        self.0[0].says(&format!("explain({function})")) == "This function compiles."
    }
}

/// The seeds to try. `NUMSG_FUZZ_SEED` gives others.
fn seeds(count: u64) -> std::ops::Range<u64> {
    let first =
        std::env::var("NUMSG_FUZZ_SEED").map_or(0, |seed| seed.parse::<u64>().unwrap() * count);
    first..first + count
}

const SCANS: &[&str] = &[
    "count(|z| B)",
    "filter(|z| B)",
    "map(|z| N)",
    "find(|z| B)",
    "some(|z| B)",
    "all(|z| B)",
    "tally(|z| N)",
    "min_by(|z| N)",
    "max_by(|z| N)",
    "tally(|z| [N, B])",
    "max_by(|z| L)",
    "map(|z| B)",
    "count(|z| if B { true })",
    "map(|z, i| N + i)",
    "count(|z| { if B { return false } B })",
    "filter(|z| N)",
];

/// Compares scans of some items, and checks that most of them compile and that many have a value.
fn compare_scans(
    count: u64,
    items: &[&'static str],
    integers: &'static [&'static str],
    arrays: &'static [&'static str],
) {
    let mut pair = Pair::new();
    let mut compiled = 0;
    let mut finished = 0;
    for seed in seeds(count) {
        let mut writer = Writer::new(seed, integers, arrays);
        let pattern = writer.pick(SCANS);
        let scan = writer.fill(pattern, 3);
        finished += u64::from(pair.agrees_on(&format!("print({}.{scan})", writer.pick(items))));
        compiled += u64::from(pair.compiles(&scan[scan.find('|').unwrap()..scan.len() - 1]));
    }
    assert!(
        compiled > count * 8 / 10 && finished > count / 2,
        "{compiled} compiled and {finished} finished"
    );
}

#[test]
fn scans_of_rows_agree() {
    on_large_stack(|| {
        let lists = [
            "semigroup(3, 5, 7).factor(260)",
            "semigroup(2, 9, 300).stream(1200)",
            "semigroup(1, 40000, 50000).factor(1100000)",
            "semigroup(1, 2^31, 2^32).factor(2^36).slice(3, 250)",
            "semigroup(1, 2^58, 2^59).stream(2^63 - 1)",
            "semigroup(3, 5, 7).factor(30..=33)",
            "semigroup(4, 6, 8).factor(7)",
        ];
        compare_scans(
            900,
            &lists,
            &["z[0]", "z[1]", "z[2]", "z[-1]", "sum(z)"],
            &["z"],
        );
    });
}

#[test]
fn scans_of_families_agree() {
    on_large_stack(|| {
        let families = [
            "semigroups(#{genus: 0..=8})",
            "semigroups(#{frobenius: 15}).shard(1, 2)",
            "semigroups(#{genus: 62..=64, multiplicity: 3})",
        ];
        let integers = &[
            "z.genus()",
            "z.frobenius()",
            "z.conductor",
            "multiplicity(z)",
            "z.embedding_dimension()",
            "z.type()",
            "z.wilf_number()",
            "z.eliahou_number()",
            "z.elasticity()",
            "z.kunz().len()",
            "[z.is_symmetric(), z.is_pseudo_symmetric(), z.is_irreducible()].count(|p| p)",
            "[z.is_almost_symmetric(), z.is_med(), 9 in z, -1 in z, 500 in z].index_of(false)",
        ];
        let arrays = &[
            "z.generators()",
            "z.minimal_generators()",
            "z.gaps()",
            "z.apery()",
            "z.small_elements()",
            "z.pseudo_frobenius()",
        ];
        compare_scans(300, &families, integers, arrays);
    });
}

#[test]
fn scans_of_arrays_and_ranges_agree() {
    on_large_stack(|| {
        compare_scans(
            900,
            &[
                "(-5..=20)",
                "range(2^62, 2^63 - 1, 2^60)",
                "[0, 255, 2^64, -7, 1/2]",
                "W",
            ],
            &["z"],
            &["[z, c]", "W"],
        )
    });
}

/// After an error too, the variables and what was printed must be the same.
#[test]
fn loops_and_functions_agree() {
    on_large_stack(|| {
        let mut pair = Pair::new();
        let variables = "a = 1; b = 2; i = 0; A = [4, 5, 6]; M = [[1], [2, 3]]; d = dict([[0, 0]]); if false \
             { late = 0 };";
        let shapes = [
            "for i in 0..6 { X; X; X }",
            "for (i, k) in W { X; a += k; X }",
            "for [i, _, _] in S.factor(60) { X; X }",
            "while i < 5 { i += 1; X; X }",
            "do { i += 1; if i > 9 { break }; X; X } until i > 4",
            "f = |a, b, A, M, d| { let c = 1; for i in 0..4 { X; X }; [a, b, A, M, d] }; \
             print(f(a, b, A, M, d))",
            "f = |A| { for i in 0..4 { X; if B { return A } } }; print(f(A))",
        ];
        let mut finished = 0;
        for seed in seeds(1500) {
            let mut writer = Writer::new(
                seed,
                &["a", "b", "i", "i", "A[1]", "M[1][-1]"],
                &["A", "M[0]", "W"],
            );
            let shape = writer.pick(&shapes);
            finished +=
                u32::from(pair.agrees_on(&format!("{variables} {}", writer.fill(shape, 3))));
            pair.agrees_on("print(vars())");
        }
        assert!((400..1300).contains(&finished), "{finished} finished");
    });
}

#[test]
fn corners_agree() {
    on_large_stack(|| {
        let cases = [
            "fn down(n) { if n == 0 { 0 } else { 1 + down(n - 1) } } (9980..10020).map(|n| { try \
             { return down(n) } catch { } })",
            "fn down(n) { if n == 0 { 0 } else { 1 + down(n - 1) } } [down(9999), down(10000), \
             down(10001)]",
            "fn deep(n) { if n == 0 { 0 } else { 1 + deep(n - 1) } } S.factor(2000).tally(|z| \
             deep(20 * z[0]) % 3)",
            "k = 0; add = |x| x + k; t = 0; for i in 0..9 { k += 1; t += add(i) }; [k, t]",
            "x = [0]; for i in 0..100 { x = [x] }; x.to_string().len()",
            "f = 0; for i in 0..3 { f = twice }; f(1)",
            "fn pick(f) { f } t = 0; for i in 0..3 { g = pick(|x| x + i); t += g(1) }; t",
            "for _ in 0..2 { [[1, 2]].map(|p, q| q); for (p, q) in [[1, 2]] { x = q } }",
            "const K = [1]; for i in 0..3 { K.push(i) }",
            "for i in 0..3 { const J = [1]; J.push(i) }",
            "fn abs(x) { 5 } (1..3).map(|x| [abs(x), x.abs()])",
            "m = #{len: || 9}; (1..3).map(|x| m.len())",
            "B = [1]; C = B; for i in 0..3 { B[0] += 1; C.push(B) }; [B, C]",
            "s = \"\"; for i in 0..3 { s += i; s = s + `${i / 2.0}` }; s",
            "t = 0; for T in semigroups(#{genus: 6}) { t += 10 / (T.multiplicity() - 4); last = T \
             }",
            "[t, last]",
            "for i in 0..5 { print(i); for j in 0..3 { print(i, j); x = 1 / (7 - 3 * i - j) } }",
            "semigroups(#{genus: 9}).count(|T| semigroup(T.generators() + [99]).count(5) > 0)",
            "semigroups(#{genus: 9}).map(|T| sqrt(T.frobenius()))",
            "for i in 9223372036854775805..=9223372036854775807 { print(i) }",
        ];
        let mut pair = Pair::new();
        for code in cases {
            pair.agrees_on(code);
        }
    });
}

#[test]
fn explain_says_what_stops_a_function() {
    on_large_stack(|| {
        let mut visitor = Visitor::new();
        visitor.says(
            "t = 0; fn loud(x) { print(x) } fn fib(n) { if n < 2 { n } else { \
             fib(n - 1) + fib(n - 2) } } noisy = |x| random()",
        );
        let cases = [
            ("fib", "compiles."),
            (
                "|z| sum(z) <= t && semigroup(z).genus() > fib(3)",
                "compiles.",
            ),
            (
                "|z| loud(z)",
                "calls `loud`, which calls `print`, which is not pure",
            ),
            ("|z| noisy(z)", "uses `noisy`, which calls `random`"),
            ("|z| { t += 1 }", "changes `t`"),
            ("|z| #{k: z}", "makes a map"),
            ("|z| absent(z)", "`absent`, which is unknown"),
        ];
        for (function, verdict) in cases {
            let said = visitor
                .says(&format!("explain({function})"))
                .replace('\n', " ");
            assert!(said.contains(verdict), "{function}: {said}");
        }
    });
}
