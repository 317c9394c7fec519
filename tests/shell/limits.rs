//! Under a limit of 2 GB, whatever is asked ends in an answer or an error.

use crate::run::{Folder, assert_has};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

#[test]
fn what_cannot_fit_is_refused() {
    let cases = [
        ("semigroup(1000003, 1000033).gaps()", "500017000032 gaps"),
        ("semigroup(1..=10^12)", "too many generators"),
        ("semigroup(3, 5, 7).memo(3, 10^9)", "budget"),
        ("semigroup(6, 9, 20).stream(1.5e9).to_array()", "budget"),
        (
            "semigroup(2^63 - 1, 2^63 - 2, 2^63 - 3, 2^63 - 5).apery()",
            "budget",
        ),
        ("semigroup(2^63, 2^63 + 1).gaps()", "too large for gaps"),
        (
            "semigroup(10007, 10009, 10037).quasipolynomial()",
            "period 1005306552331",
        ),
        (
            "semigroup(10^30, 10^30 + 1).quasipolynomial()",
            "(61 digits)",
        ),
        ("semigroups_of_genus(70)", "budget"),
        ("semigroup(100, 101).oversemigroups()", "budget"),
        ("2^(10^15)", "too large"),
        ("x = 3; loop { x *= x }", "too large"),
        ("fn f(n) { f(n + 1) } f(0)", "recursion"),
        ("f = |n| [n].map(|m| f(m)); f(0)", "recursion"),
        (
            "semigroup(3, 5).factor(99, #{algorithm: \"lex\", workers: 10^12})",
            "workers",
        ),
        (
            "semigroup(3, 5).factor(99, #{algorithm: \"lex\", buffer: 10^15})",
            "budget",
        ),
        ("s = \"a\"; loop { s += s }", "memory"),
        ("s = \"aa\"; loop { s.replace(\"a\", s + \"\") }", "memory"),
        ("a = [1]; loop { a += a }", "memory"),
        ("a = [1]; for i in 0..60 { a = [a, a] }", "memory"),
        ("a = []; loop { a.push(1) }", "memory"),
        ("semigroup(1, 1, 1).stream(10^9).filter(|z| true)", "memory"),
        ("semigroups(#{genus: 40}).map(|T| T.gaps())", "memory"),
        ("a = []; loop { a = [take(a)] }", "nested"),
        (
            "f = |x| x; loop { f = curry(Fn(\"max\"), take(f)) }",
            "nested",
        ),
        ("factorial(10^12)", "too large"),
        ("binomial(10^30, 10^15)", "too large"),
        ("subsets(1..=100, 50)", "subsets"),
        ("d = dict(); for i in 0..10^9 { d[i] = i }", "memory"),
        ("a = []; a.pad(10^6, (1..10^6).to_array())", "memory"),
        ("read_rows(\"/dev/zero\")", "too large"),
        (&"(".repeat(50_000), "nested"),
        (&"1+".repeat(50_000), "too long"),
    ];
    for (code, cause) in cases {
        assert_has(
            &Folder::new()
                .sh("ulimit -v 2000000; exec \"$0\" -e \"$1\"", code)
                .error(),
            &[cause],
        );
    }
}

#[test]
fn a_refusal_gives_its_true_cause() {
    let refusal = |code: &str| {
        Folder::new()
            .sh("ulimit -v 4000000; exec \"$0\" -e \"$1\"", code)
            .error()
    };
    // OEIS A007323.
    assert_has(
        &refusal("semigroups_of_genus(29)"),
        &["3437839 semigroups", "GB, but"],
    );
    assert_has(
        &refusal("a = blob(6 * 10^8); (0..2 * 10^7).to_array()"),
        &["320.0 MB more", "already take"],
    );
    // A list of gaps takes 16 bytes for each, and ⟨a, b⟩ has (a − 1)(b − 1)/2.
    assert_has(
        &refusal("semigroup(20000, 20001).gaps()"),
        &["3.2 GB", "--memory"],
    );
    let hopeless = refusal("semigroup(30000, 30001).gaps()");
    assert_has(&hopeless, &["7.2 GB", "ulimit"]);
    assert!(!hopeless.contains("--memory"), "{hopeless}");
    for invariant in ["catenary", "tame", "r_classes"] {
        let sweep = format!("semigroup(13, 37, 38, 40, 41).sweep({invariant:?}, 0..=10^5)");
        assert_has(&refusal(&sweep), &["factorizations", "would need"]);
    }
}

#[test]
fn long_chains_are_dropped() {
    let chains = [
        "f = || 0; for i in 0..3 * 10^6 { let g = f; f = || g() + 1 }; f = 0; 1",
        "fn link(g) { || g } f = 0; for i in 0..3 * 10^6 { f = [link(f)] }; f = 0; 1",
        "d = 0; for i in 0..10^6 { d = dict([[0, d]]) }; d = 0; 1",
    ];
    for code in chains {
        assert_eq!(Folder::new().eval(code).ok(), "1");
    }
}

const HOSTILE: &[&str] = &[
    "0",
    "1",
    "2",
    "7",
    "60",
    "-1",
    "1000",
    "10^9",
    "2^63 - 1",
    "-(2^63)",
    "2^64",
    "2^126",
    "-(10^50)",
    "2.5",
    "1e300",
    "1/3",
    "true",
    "()",
    "\"\"",
    "\"count\"",
    "\"omega\"",
    "\"out.csv\"",
    "\"out.svg\"",
    "[]",
    "[0]",
    "[1, 2, 4]",
    "[[1, 2], [3]]",
    "[-1, 2^63 - 1]",
    "[0, 2^126]",
    "[1, \"a\", ()]",
    "[#{a: 1}, 2]",
    "5..2",
    "0..=9",
    "1..=2^62",
    "#{}",
    "#{algorithm: \"lex\", workers: 3, buffer: 1}",
    "#{algorithm: \"dynamic\"}",
    "#{algorithm: \"lex_memo\", memo_top: 0}",
    "#{memo_dim: 2, memo_top: 2^63 - 1}",
    "#{memo_dim: 1}",
    "#{at_most: 1}",
    "#{at_most: 2^62, at_least: 1}",
    "#{length: 2..=2^62}",
    "#{length: 2^61, at_most: [2^60, 2^61, 0]}",
    "#{builder: \"both\"}",
    "#{shard: [1, 2^63]}",
    "#{kind: \"catenary\"}",
    "#{steps: 0}",
    "#{genus: 0..=2^62}",
    "#{frobenius: -(2^63)..=2^63 - 1, genus: 3}",
    "#{frobenius: 2^63 - 1, multiplicity: 1}",
    "semigroups(#{frobenius: 200})",
    "#{kind: \"monotone\"}",
    "#{kind: \"homogeneous\"}",
    "#{open: true}",
    "#{family: \"arf\", multiplicity: 2^62}",
    "#{family: \"free\", embedding_dimension: 3}",
    "#{family: \"almost_symmetric\", type: 2^63 - 1}",
    "#{family: \"saturated\", elements: [-1, 2^100], gaps: [0]}",
    "#{embedding_dimension: 0..=2^62, gaps: [2^40]}",
    "#{pseudo_frobenius: [-1, 5, 900]}",
    "[[2^63 - 1, 2^63 - 1], [0, 1]]",
    "semigroup(2, 3)",
    "([-(2^119), 1] + semigroup(6, 9, 20))",
    "|x| x",
];
const SEMIGROUPS: &[&str] = &[
    "semigroup(3, 2^64, 5)",
    "semigroup(4, 2^70 + 2, 2^80 + 1)",
    "semigroup(2^64, 3^41, 5^28, 7^23)",
    "semigroup(2^64, 3 * 2^63)",
    "semigroup(1)",
    "semigroup(7)",
    "semigroup(4, 6)",
    "semigroup(6, 9, 20)",
    "semigroup(5, 3, 3, 8)",
    "semigroup(2, 2^63 - 1)",
    "semigroup(2^63 - 1)",
    "semigroup(2^63 - 1, 2^63 - 2)",
    "semigroup(2^63 - 1, 2^63 - 2, 2^62 + 1)",
    "semigroup(3, 2^62 + 1, 2^62 + 3)",
    "semigroup(2^62..=2^62 + 20)",
    "semigroup(5, 2^61 + 1, 2^61 + 2, 2^61 + 4)",
    "semigroup(10^9 + 7, 10^9 + 9, 10^9 + 21, 1987654321)",
    "semigroup(40..=90)",
];

const IDEALS: &[&str] = &[
    "0 + semigroup(1)",
    "[6, 20] + semigroup(6, 9, 20)",
    "[1 - 2^120, 2 - 2^120] + semigroup(6, 9, 20)",
    "[2^120 - 2, 2^120 - 1] + semigroup(2, 2^63 - 1)",
    "[0, 1] + semigroup(2^63 - 1, 2^63 - 2)",
    "semigroup(3, 2^62 + 1, 2^62 + 3).maximal_ideal()",
    "[0, 1] + semigroup(10^5 + 3, 10^9 + 9)",
    "semigroup(5, 2^61 + 1, 2^61 + 2, 2^61 + 4)",
];

fn receivers(letter: &str) -> &'static [&'static str] {
    match letter {
        "S" => SEMIGROUPS,
        "I" | "X" => IDEALS,
        "Z" => &[
            "semigroup(3, 5).factor(7)",
            "semigroup(3, 5).factor(-1)",
            "semigroup(6, 9, 20).factor(60)",
            "semigroup(1, 1, 1).stream(2^63 - 1)",
            "semigroup(1, 2, 2^62).stream(0..=2^63 - 1, #{at_most: 2^61, length: 5..=2^61})",
        ],
        "M" => &[
            "semigroup(4, 6).memo(2, 0)",
            "semigroup(6, 9, 20).factor_up_to(60)",
        ],
        "T" => &["table([])", "table([[1, \"a\"], [()]])"],
        "F" => &["plot([1])", "genus_tree(2)"],
        "P" => &["help()", "semigroup(4, 6).show()"],
        "L" => &["[]", "[3, 1, 2]", "[[1, 2], \"a\", ()]"],
        "D" => &["dict()", "dict([[0, [1]], [\"\", 2]])"],
        "G" => &[
            "semigroups(#{genus: 0..=5})",
            "semigroups(#{frobenius: 0})",
            "semigroups(#{genus: 90})",
            "semigroups(#{genus: 300, multiplicity: 3}).shard(1, 2^62)",
        ],
        "m" => &["#{}", "#{count: 1}"],
        "b" => &["blob()", "blob(9, 255)"],
        "f" => &["|x| x", "Fn(\"pad\")"],
        _ => HOSTILE,
    }
}

/// Work that is merely long gets Ctrl-C, and must stop for it.
#[test]
fn every_command_survives_hostile_arguments() {
    let folder = Folder::new();
    let seed = std::env::var("NUMSG_FUZZ_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let forms = folder.json("union(commands().map(|c| c.forms))");
    let mut command = folder.command("sh");
    command.args([
        "-c",
        "ulimit -v 2000000; ulimit -f 20000; exec \"$0\" -i --memory 64M 2>&1",
        crate::run::BINARY,
    ]);
    let mut shell = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let output = BufReader::new(shell.stdout.take().unwrap());
    let (sender, lines) = channel();
    std::thread::spawn(move || {
        output
            .lines()
            .map_while(Result::ok)
            .try_for_each(|line| sender.send(line))
    });
    // Until the shell has started, Ctrl-C would end it.
    writeln!(shell.stdin.as_mut().unwrap(), "1").unwrap();
    assert_eq!(lines.recv().unwrap(), "1");
    let mut faults = Vec::new();
    let forms = forms.as_array().unwrap().iter();
    let operators = ["X.+(x)", "X.-(x)", "X.*(x)", "X.[](i)"];
    for form in forms.map(|form| form.as_str().unwrap()).chain(operators) {
        let (head, parameters) = form.trim_end_matches(')').split_once('(').unwrap();
        for _ in 0..if ["exit", "quit", "set", "print"].contains(&head) {
            0
        } else {
            24
        } {
            // Integers get past the first checks most often.
            let mut argument = || {
                if random.random_bool(0.5) {
                    HOSTILE[..12].choose(&mut random)
                } else {
                    HOSTILE.choose(&mut random)
                }
                .unwrap()
                .to_string()
            };
            let arguments: Vec<String> = parameters
                .split_terminator(',')
                .map(|_| argument())
                .collect();
            let arguments = arguments.join(", ");
            let call = match head.split_once('.') {
                None => format!("{head}({arguments})"),
                Some((letter, name)) => {
                    let receiver = receivers(letter).choose(&mut random).unwrap();
                    match name {
                        "[]" => format!("({receiver})[{arguments}]"),
                        "+" | "-" | "*" => format!("({receiver}) {name} ({arguments})"),
                        _ => format!("({receiver}).{name}({arguments})"),
                    }
                }
            };
            let marker = format!("over {}", random.random::<u64>());
            writeln!(shell.stdin.as_mut().unwrap(), "{call}\nnote({marker:?})").unwrap();
            let mut interrupts = 0;
            loop {
                match lines.recv_timeout(Duration::from_millis(100)) {
                    Ok(line) if line == marker => break,
                    Ok(line) if line.contains("could not be carried out") => {
                        faults.push(format!("{call}: {line}"))
                    }
                    Ok(_) => {}
                    Err(RecvTimeoutError::Disconnected) => panic!("{call} ended the shell"),
                    Err(RecvTimeoutError::Timeout) => {
                        interrupts += 1;
                        assert!(interrupts < 300, "{call} does not stop");
                        folder.sh("kill -INT $1", &shell.id().to_string()).ok();
                        // The signal may land on the marker, so that is sent again.
                        writeln!(shell.stdin.as_mut().unwrap(), "note({marker:?})").unwrap();
                    }
                }
            }
        }
    }
    drop(shell.stdin.take());
    assert!(
        shell.wait().unwrap().success() && faults.is_empty(),
        "{faults:#?}"
    );
}
