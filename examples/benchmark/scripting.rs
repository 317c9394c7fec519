//! A user's own code, beside the same in Python or GAP. Each side times itself, so that starting is
//! not counted, and both must print the same result.

use crate::measure::{header, in_turn};
use crate::peers;
use crate::processes::{numsg, timed};
use std::cell::OnceCell;
use std::path::Path;
use std::process::Command;

/// Some work in two languages. Each text sets `r`, and is timed from after any `TIMED` in it.
struct Job<'a> {
    name: &'a str,
    ours: &'a str,
    python: &'a str,
}

const TIMED: &str = "TIMED";

/// The part of some code that only prepares, and the part that is timed.
fn parts(code: &str) -> (&str, &str) {
    code.split_once(TIMED).unwrap_or(("", code))
}

/// Runs code that prints its milliseconds and then its result, which must be as before.
fn checked(result: &OnceCell<String>, printed: &str) -> f64 {
    let (milliseconds, value) = printed.split_once(' ').expect("it prints two things");
    assert_eq!(
        value,
        result.get_or_init(|| value.into()),
        "the two sides must agree"
    );
    milliseconds.parse().expect("it prints a time")
}

/// Code that prints its milliseconds, and then its result.
fn self_timed(code: &str) -> String {
    let (setup, work) = parts(code);
    format!("{setup}; clock = timestamp(); {work}; print(clock.elapsed * 1000, r)")
}

fn beside_python(peer: &str, jobs: &[Job<'_>]) {
    header(&format!("job | ms | {peer} ms | ours ÷ {peer}'s"));
    for job in jobs {
        let result = OnceCell::new();
        let ours = self_timed(job.ours);
        let (setup, work) = parts(job.python);
        let python = format!(
            "import time\n{setup}\nclock = \
             time.perf_counter()\n{work}\nprint((time.perf_counter() - clock) * 1000, r)"
        );
        let times = in_turn(
            5,
            &mut [
                &mut || checked(&result, &numsg(Path::new("."), &ours).1),
                &mut || {
                    checked(
                        &result,
                        &timed(Command::new("python3").args(["-c", &python])).1,
                    )
                },
            ],
        );
        println!(
            "| {} | {:.1} | {:.1} | {:.2} |",
            job.name,
            times[0],
            times[1],
            times[0] / times[1]
        );
    }
}

pub fn big_numbers() {
    beside_python(
        "CPython",
        &[
            Job {
                name: "1/1 + … + 1/5000",
                ours: "h = 0; for i in 1..=5000 { h += 1/i }; r = h.numerator() % 1000003",
                python: "from fractions import Fraction TIMEDh = 0\nfor i in range(1, 5001): h += \
                     Fraction(1, i)\nr = h.numerator % 1000003",
            },
            Job {
                name: "gcd(3^200000 + 1, 7^100000 + 2)",
                ours: "r = gcd(3^200000 + 1, 7^100000 + 2)",
                python: "from math import gcd TIMEDr = gcd(3**200000 + 1, 7**100000 + 2)",
            },
            Job {
                name: "20000! by a loop",
                ours: "f = 1; for i in 1..=20000 { f *= i }; r = f % 1000003",
                python: "f = 1\nfor i in range(1, 20001): f *= i\nr = f % 1000003",
            },
            Job {
                name: "The 100,000th Fibonacci number",
                ours: "a = 0; b = 1; for i in 0..100000 { c = a + b; a = b; b = c }; r = a % 1000003",
                python: "a, b = 0, 1\nfor i in range(100000): a, b = b, a + b\nr = a % 1000003",
            },
            Job {
                name: "The product of i²/(i² + 1) up to 3000",
                ours: "p = 1; for i in 1..=3000 { p *= i^2 / (i^2 + 1) }; r = p.denominator() % \
                     1000003",
                python: "from fractions import Fraction TIMEDp = 1\nfor i in range(1, 3001): p *= \
                     Fraction(i**2, i**2 + 1)\nr = p.denominator % 1000003",
            },
        ],
    );
}

/// Python's loops are in functions, where they are quickest.
pub fn loops() {
    beside_python(
        "CPython",
        &[
            Job {
                name: "3 million steps of `t = (t + i*i) % p`",
                ours: "t = 0; for i in 0..3000000 { t = (t + i*i) % 1000003 }; r = t",
                python: "def f():\n t = 0\n for i in range(3000000): t = (t + i*i) % 1000003\n return \
                     t\nr = f()",
            },
            Job {
                name: "A table of counts up to 10^6, filled in place",
                ours: "T = []; T.pad(1000001, 0); T[0] = 1; for g in [6, 9, 20] { for n in \
                     g..=1000000 { T[n] += T[n - g] } }; r = T[-1]",
                python: "def f():\n T = [0] * 1000001; T[0] = 1\n for g in [6, 9, 20]:\n  for n in \
                     range(g, 1000001): T[n] += T[n - g]\n return T[-1]\nr = f()",
            },
            Job {
                name: "A 1000 × 1000 table of paths",
                ours: "T = (0..1000).map(|i| (0..1000).map(|j| 1)); for i in 1..1000 { for j in \
                     1..1000 { T[i][j] = (T[i-1][j] + T[i][j-1]) % 1000003 } }; r = T[-1][-1]",
                python: "def f():\n T = [[1] * 1000 for i in range(1000)]\n for i in range(1, \
                     1000):\n  for j in range(1, 1000): T[i][j] = (T[i-1][j] + T[i][j-1]) % \
                     1000003\n return T[-1][-1]\nr = f()",
            },
            Job {
                name: "A sieve up to 5 million",
                ours: "n = 5000000; P = []; P.pad(n, true); r = 0; for i in 2..n { if P[i] { r += \
                     1; j = i * i; while j < n { P[j] = false; j += i } } }",
                python: "def f(n):\n P = [True] * n; r = 0\n for i in range(2, n):\n  if P[i]:\n   r \
                     += 1; j = i * i\n   while j < n: P[j] = False; j += i\n return r\nr = \
                     f(5000000)",
            },
            Job {
                name: "`fib(30)` by recursion",
                ours: "fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } } r = fib(30)",
                python: "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nr = fib(30)",
            },
            Job {
                name: "Collatz steps up to 50,000, by `while`",
                ours: "r = 0; for i in 1..50000 { n = i; while n != 1 { n = if n % 2 == 0 { div(n, \
                     2) } else { 3 * n + 1 }; r += 1 } }",
                python: "def f():\n r = 0\n for n in range(1, 50000):\n  while n != 1: n = n // 2 if \
                     n % 2 == 0 else 3 * n + 1; r += 1\n return r\nr = f()",
            },
            Job {
                name: "`filter` and `map` over 3 million numbers",
                ours: "r = (0..3000000).filter(|n| n % 3 == 1).map(|n| n * n % 7).sum()",
                python: "r = sum([n * n % 7 for n in [n for n in range(3000000) if n % 3 == 1]])",
            },
            Job {
                name: "2 million pushes, and their gcds",
                ours: "L = []; for i in 1..2000000 { L.push(gcd(i, 360)) }; r = sum(L)",
                python: "from math import gcd TIMEDdef f():\n L = []\n for i in range(1, 2000000): \
                     L.append(gcd(i, 360))\n return sum(L)\nr = f()",
            },
            Job {
                name: "A million swaps by unpacking",
                ours: "[a, b] = [0, 1]; for i in 0..1000000 { [a, b] = [b, (a + b) % 1000003] }; r \
                     = a",
                python: "def f():\n a, b = 0, 1\n for i in range(1000000): a, b = b, (a + b) % \
                     1000003\n return a\nr = f()",
            },
        ],
    );
}

/// NumPy has the rows already, as columns of 32 bits. Our time includes listing them.
pub fn rows() {
    const LIST: &str = "semigroup(13, 37, 38, 40, 41, 42).factor(5000)";
    let scans = [
        (
            "`count`, by length",
            "Z.count(|z| sum(z) <= 150)",
            "np.count_nonzero(a + b + c + d + e + f <= 150)",
        ),
        (
            "`count`, with a remainder",
            "Z.count(|z| z[0] % 3 == 1 && z[1] > z[2])",
            "np.count_nonzero((a % 3 == 1) & (b > c))",
        ),
        (
            "`count`, of one comparison",
            "Z.count(|z| z[0] > z[1])",
            "np.count_nonzero(a > b)",
        ),
        (
            "`filter`",
            "Z.filter(|z| sum(z) <= 73).len()",
            "len(Z[:, a + b + c + d + e + f <= 73].T)",
        ),
        (
            "`map`",
            "Z.map(|z| z[0] * z[1] + z[2] * z[3] - z[5])[-1]",
            "(a * b + c * d - f)[-1]",
        ),
        (
            "`all`",
            "Z.all(|z| max(z) < 250)",
            "str(np.all(Z.max(axis=0) < 250)).lower()",
        ),
        (
            "`tally`, by length",
            "Z.tally(|z| sum(z))[-1][1]",
            "np.bincount(a + b + c + d + e + f)[-1]",
        ),
        (
            "`min_by`, of a sum of squares",
            "Z.min_by(|z| sum(z.map(|x| x^2)))[0]",
            "a[np.argmin(a*a + b*b + c*c + d*d + e*e + f*f)]",
        ),
    ];
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let file = folder.path().join("z.npy");
    numsg(folder.path(), &format!("{LIST}.save(\"z.npy\")"));
    let load = format!(
        "import numpy as np; Z = np.ascontiguousarray(np.load({file:?}).T, dtype=np.int32); a, b, \
         c, d, e, f = Z"
    );
    let texts = scans.map(|(name, ours, python)| {
        (
            name,
            format!("Z = {LIST}; r = {ours}"),
            format!("{load} {TIMED}r = {python}"),
        )
    });
    beside_python(
        "NumPy",
        &texts
            .each_ref()
            .map(|(name, ours, python)| Job { name, ours, python }),
    );
}

/// GAP only lists the semigroups of a smaller genus, and is asked nothing about them.
pub fn families() {
    let listing = peers::gap(&[1], "Length(NumericalSemigroupsWithGenus(22))");
    let gaps_rate = listing
        .map(|(milliseconds, count)| count.parse::<f64>().expect("it is a count") / milliseconds);
    header(
        "job, on the 5,646,773 semigroups of genus 30 | ms | millions a second | times GAP's rate",
    );
    let jobs = [
        "count(|T| T.wilf_number() == 0)",
        "count(|T| T.type() > T.embedding_dimension())",
        "tally(|T| [T.multiplicity(), T.type()]).len()",
        "max_by(|T| sum(T.minimal_generators())).genus()",
        "count(|T| T.apery()[1] > 60)",
        "count(|T| T.is_saturated())",
    ];
    for job in jobs {
        let result = OnceCell::new();
        let code = self_timed(&format!("r = semigroups(#{{genus: 30}}).{job}"));
        let milliseconds = in_turn(
            3,
            &mut [&mut || checked(&result, &numsg(Path::new("."), &code).1)],
        )[0];
        let rate = 5_646_773.0 / milliseconds;
        let ratio =
            gaps_rate.map_or_else(String::from, |gaps_rate| format!("{:.0}", rate / gaps_rate));
        println!(
            "| `{}` | {milliseconds:.0} | {:.1} | {ratio} |",
            job.replace('|', "\\|"),
            rate / 1e3
        );
    }
}
