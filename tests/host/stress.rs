//! Seeded random code that tries the edges of compiled code. Its values cross 8, 16, 32 and 64
//! bits, and it divides by zero, indexes out of range and mixes kinds.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The variables and the functions that all the code may use.
pub const SETUP: &str = "c = 7; W = [3, -1, 200, 0, 70000]; S = semigroup(6, 9, 20); r = #{k: 5}; fn gcd2(a, b) { if \
     b == 0 { return a } gcd2(b, a % b) } fn first(L) { for x in L { if x > 2 { return x } } 0 } \
     fn grown(L, x) { L.push(x); L } twice = |x| c * x + x;";

const SMALL: &[&str] = &["0", "1", "2", "3", "4", "7", "-1", "-3", "10", "c", "r.k"];
const LARGE: &[&str] = &[
    "127",
    "255",
    "256",
    "32767",
    "-32768",
    "65536",
    "2147483647",
    "-2147483648",
    "4294967296",
    "3037000500",
    "4611686018427387904",
    "9223372036854775807",
    "(-9223372036854775807 - 1)",
    "18446744073709551616",
];
const STRANGE: &[&str] = &["2.5", "true", "()", "[1]", "\"a\"", "(1/2)", "r.none"];

/// Patterns of integers. Each `N` is an integer, `L` an array of them, and `B` a truth value.
const INTEGERS: &[&str] = &[
    "(N + N)",
    "(N - N)",
    "(N * N)",
    "(N + N * N)",
    "(N % N)",
    "(N % 3)",
    "(N % 8)",
    "div(N, N)",
    "div(N, 4)",
    "mod(N, N)",
    "mod(N, 5)",
    "(N * 6 / 3)",
    "(-N)",
    "abs(N)",
    "min(N, N)",
    "max(N, N, N)",
    "(N)^2",
    "(N)^3",
    "(N & 6)",
    "(N << 3)",
    "(N >> 2)",
    "(if B { N } else { N })",
    "sum(L)",
    "L.max()",
    "min(L)",
    "L.len()",
    "L[-1]",
    "W[mod(N, 5)]",
    "L.count(|y| y > N)",
    "twice(N)",
    "({ let t = N; if B { t += N }; t })",
    "({ let t = 0; for (y, i) in L { t += y * i }; t })",
    "({ let [p, q] = [N, N]; p - q })",
];
/// Those that often fail, or have no vector code.
const RARE_INTEGERS: &[&str] = &[
    "(N / N)",
    "(N | N)",
    "xor(N, N)",
    "(2^(N % 70))",
    "(1 << (N % 70))",
    "L[N]",
    "W[N]",
    "gcd(N, N)",
    "gcd2(N, 12)",
    "first(L)",
    "isqrt(N)",
    "product(L)",
    "(L.get(N) ?? 1)",
    "(L.find(|y| y > N) ?? 0)",
    "L.reduce(|p, q| p + q, 1)",
    "L.index_of(N)",
    "S.count(mod(N, 50))",
    "S.frobenius",
    "twice.call(N)",
    "L.max_by(|y| y % 3)",
    "`${N}${L}`.len()",
    "floor(N / 2)",
    "(if B { throw N } else { N })",
    "S.factor(mod(N, 200)).count(|z| z[0] > 1)",
    "round(N * 0.5)",
    "L.sum",
];
const CONDITIONS: &[&str] = &[
    "N < N",
    "N <= N",
    "N == N",
    "N != N",
    "N >= N",
    "N > N",
    "(B && B)",
    "(B || B)",
    "!(B)",
    "is_even(N)",
    "N in L",
    "N in S",
    "N !in 2..9",
    "L.all(|y| y < N)",
    "L.some(|y| y == N)",
    "L < L",
    "L == L",
];
const ARRAYS: &[&str] = &[
    "[N, N]",
    "L.map(|y| y * N)",
    "L.zip(W, |p, q| p * q)",
    "L.filter(|y| y != N)",
    "(L + L)",
    "grown(L, N)",
    "L.extract(1)",
    "(0..3).map(|y| y + N)",
    "L.sorted()",
    "[1..=mod(N, 4) + 1]",
];
/// Each `X` is more statements.
const STATEMENTS: &[&str] = &[
    "a = N",
    "a += N",
    "b -= N",
    "b *= N; b %= 1000003",
    "c = mod(N, 9)",
    "A[mod(N, 3)] = N",
    "A[N] += N",
    "M[1][0] -= N",
    "M[0].push(N)",
    "M[1] = L",
    "A.push(N); A.shift()",
    "push(A, N); b = A.pop()",
    "A.sort(); A.reverse()",
    "A += [N]; A = A.extract(1)",
    "[a, A[0]] = [N, a]",
    "[a, b] = L",
    "d[mod(N, 3)] = N",
    "d[0] += N",
    "a = d[mod(N, 2)]",
    "let a = N; b = a",
    "print(N, L)",
    "late = N",
    "if B { X } else { X }",
    "if B { continue }",
    "if B { break }",
    "for j in L { a += j; X }",
    "for j in 0..2 { X }",
    "{ let n = 0; while n < 2 { n += 1; X } }",
    "A.pad(mod(N, 6), 1)",
];

pub struct Writer {
    random: ChaCha8Rng,
    /// The integers and the arrays that are at hand.
    integers: &'static [&'static str],
    arrays: &'static [&'static str],
}

impl Writer {
    pub fn new(
        seed: u64,
        integers: &'static [&'static str],
        arrays: &'static [&'static str],
    ) -> Self {
        Self {
            random: ChaCha8Rng::seed_from_u64(seed),
            integers,
            arrays,
        }
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices.choose(&mut self.random).unwrap()
    }

    /// A pattern with its capitals filled in, to at most so many levels.
    pub fn fill(&mut self, pattern: &str, depth: u32) -> String {
        let mut code = String::new();
        for letter in pattern.chars() {
            let chance = self.random.random_range(0..100);
            let choices = match letter {
                'N' if depth > 0 && chance < 55 => INTEGERS,
                'N' if depth > 0 && chance < 62 => RARE_INTEGERS,
                'N' => match self.random.random_range(0..100) {
                    0 => STRANGE,
                    1..10 => LARGE,
                    10..35 => SMALL,
                    _ => self.integers,
                },
                'L' if depth > 0 && chance < 25 => ARRAYS,
                'L' => self.arrays,
                'B' if depth > 0 => CONDITIONS,
                'B' => &CONDITIONS[..6],
                'X' if depth > 0 => STATEMENTS,
                'X' => &STATEMENTS[..6],
                _ => {
                    code.push(letter);
                    continue;
                }
            };
            let chosen = self.pick(choices);
            code += &self.fill(chosen, depth.saturating_sub(1));
        }
        code
    }
}
