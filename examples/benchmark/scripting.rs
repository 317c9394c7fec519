//! A user's own code, beside the same in Python. Each side times itself, so that starting is not
//! counted, and both must print the same result.

use crate::measure::{header, in_turn};
use crate::processes::{numsg, timed};
use std::cell::OnceCell;
use std::path::Path;
use std::process::Command;

/// Some work in two languages. Each text sets `r`, and is timed from after any `TIMED` in it.
struct Job {
    name: &'static str,
    ours: &'static str,
    python: &'static str,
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

fn beside_python(jobs: &[Job]) {
    header("job | ms | CPython ms | ours ÷ CPython's");
    for job in jobs {
        let result = OnceCell::new();
        let (setup, work) = parts(job.ours);
        let ours = format!("{setup}; clock = timestamp(); {work}; print(clock.elapsed * 1000, r)");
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
    beside_python(&[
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
            ours: "p = 1; for i in 1..=3000 { p *= i^2 / (i^2 + 1) }; r = p.denominator() % 1000003",
            python: "from fractions import Fraction TIMEDp = 1\nfor i in range(1, 3001): p *= \
                 Fraction(i**2, i**2 + 1)\nr = p.denominator % 1000003",
        },
    ]);
}
