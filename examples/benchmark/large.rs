//! Large generators, beside 4ti2, Frobby and LattE. Both sides are whole processes.
//!
//! PARI/GP first reduces a basis of the relations for 4ti2, which is far slower from any other.
//! Where a peer gives only the relations, the work that would remain after that is not counted.

use crate::measure::{header, median};
use crate::peers::limited;
use crate::processes::BINARY;
use numsg::BigInt;
use serde_json::Value;
use std::time::Instant;
use tempfile::TempDir;

const CASES: &str = include_str!("../../tests/cases/large.jsonl");
/// The mean is taken over the jobs that take the peer more milliseconds than this.
const LONG: f64 = 100.0;

type Rows = Vec<Vec<BigInt>>;
type Outcome<T> = Result<T, &'static str>;

fn parse(text: &str) -> Rows {
    let numbers = |line: &str| {
        line.split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect()
    };
    text.lines().map(numbers).collect()
}

fn line(row: &[BigInt]) -> String {
    row.iter()
        .map(|entry| format!("{entry} "))
        .collect::<String>()
        + "\n"
}

fn matrix(rows: &[Vec<BigInt>]) -> String {
    let body: String = rows.iter().map(|row| line(row)).collect();
    format!("{} {}\n{body}", rows.len(), rows[0].len())
}

/// Programs that run one after another in a folder, and the milliseconds that they have taken.
struct Pipeline {
    folder: TempDir,
    spent: f64,
}

impl Pipeline {
    fn new() -> Self {
        Self {
            folder: tempfile::tempdir().expect("there is a temporary folder"),
            spent: 0.0,
        }
    }

    fn run(&mut self, command: &str, input: &str) -> Outcome<String> {
        let started = Instant::now();
        let output = limited(command, self.folder.path(), input);
        self.spent += started.elapsed().as_secs_f64() * 1e3;
        output
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.folder.path().join(name), text).expect("the job can be written");
    }

    fn read(&self, name: &str) -> Outcome<Rows> {
        let text = std::fs::read_to_string(self.folder.path().join(name));
        text.map(|text| parse(&text)).map_err(|_| "failed")
    }

    /// What a program of 4ti2 makes of the relations among a matrix's columns.
    fn on_relations(
        &mut self,
        program: &str,
        rows: &[Vec<BigInt>],
        cost: Option<i32>,
    ) -> Outcome<Rows> {
        let literal: Vec<String> = rows
            .iter()
            .map(|row| line(row).trim().replace(' ', ","))
            .collect();
        let script = format!(
            "K = matkerint(Mat([{}])); for(i = 1, #K, print(strjoin(Vec(K[,i]), \" \")))\n",
            literal.join(";")
        );
        let basis = parse(&self.run("gp -q -f", &script)?);
        self.write("job.lat", &matrix(&basis));
        if let Some(first) = cost {
            let mut cost = vec![BigInt::ZERO; rows[0].len()];
            cost[0] = first.into();
            self.write("job.cost", &matrix(&[cost]));
        }
        let bits =
            |rows: &[Vec<BigInt>]| rows.iter().flatten().map(BigInt::bits).max().unwrap_or(0);
        let precision = if bits(&basis) + bits(rows) <= 52 {
            "64"
        } else {
            "arb"
        };
        self.run(&format!("4ti2-{program} -q -p{precision} job"), "")?;
        Ok(self.read(&format!("job.{}", &program[..3]))?.split_off(1))
    }

    /// The corners of the Apéry set's staircase, as Frobby reads them.
    fn staircase(&mut self, generators: &[BigInt]) -> Outcome<String> {
        let basis = self.on_relations("groebner", &[generators.to_vec()], Some(-1))?;
        let lead = |row: &Vec<BigInt>| {
            row[1..]
                .iter()
                .map(|entry| entry.clone().max(BigInt::ZERO))
                .collect()
        };
        Ok(matrix(&basis.iter().map(lead).collect::<Rows>()))
    }

    /// Does the peer's work for a call. Gives its answer, if it goes as far as one.
    fn answer(&mut self, generators: &[BigInt], call: &str) -> Outcome<Option<String>> {
        let single = [generators.to_vec()];
        let (name, argument) = call
            .trim_start_matches("S.")
            .split_once('(')
            .expect("it is a call");
        Ok(match name {
            "frobenius" => {
                let input = [self.staircase(generators)?, line(&generators[1..])].concat();
                let output = self.run(
                    "frobby optimize -iformat 4ti2 -maxStandard -displayValue -displayLevel 0",
                    &input,
                )?;
                Some((parse(&output).concat().pop().ok_or("failed")? - &generators[0]).to_string())
            }
            "genus" => {
                let input = self.staircase(generators)?;
                self.run("frobby hilbert -iformat 4ti2 -oformat 4ti2", &input)
                    .map(|_| None)?
            }
            "delta_set" => {
                let values = [&[BigInt::ZERO], generators].concat();
                let lengths = vec![BigInt::from(1); values.len()];
                let basis = self.on_relations("groebner", &[values, lengths], Some(1))?;
                let powers = basis
                    .iter()
                    .map(|row| row[0].magnitude())
                    .filter(|power| power.bits() > 0);
                Some(
                    format!(
                        "{:?}",
                        Vec::from_iter(std::collections::BTreeSet::from_iter(powers))
                    )
                    .replace(' ', ""),
                )
            }
            "graver_basis" => Some(
                self.on_relations("graver", &single, None)?
                    .len()
                    .to_string(),
            ),
            "count" => {
                let exponent = argument.trim_start_matches("10^").trim_end_matches(')');
                let n = BigInt::from(10).pow(exponent.parse().expect("n is a power of ten"));
                let equation: Vec<BigInt> = [n]
                    .into_iter()
                    .chain(generators.iter().map(|g| -g))
                    .collect();
                let d = generators.len();
                let all: Vec<BigInt> = (1..=d).map(BigInt::from).collect();
                self.write(
                    "job",
                    &format!(
                        "{}linearity 1 1\nnonnegative {d} {}",
                        matrix(&[equation]),
                        line(&all)
                    ),
                );
                self.run("count --redundancy-check=none job", "")?;
                Some(
                    self.read("numOfLatticePoints")?
                        .concat()
                        .pop()
                        .ok_or("failed")?
                        .to_string(),
                )
            }
            _ => self.on_relations("markov", &single, None).map(|_| None)?,
        })
    }
}

/// Our milliseconds and the peer's, for one run of a case.
fn race(case: &Value) -> (f64, Outcome<f64>) {
    let setup = case["setup"].as_str().expect("a case has a setup");
    let wanted = case["want"].as_object().expect("a case has values");
    let calls: Vec<&str> = wanted.keys().map(String::as_str).collect();
    let mut ours = Pipeline::new();
    let code = format!("{setup}; [{}]", calls.join(", "));
    let output = ours
        .run(&format!("'{}' --json -e '{code}'", BINARY.display()), "")
        .expect("numsg answers");
    let values: Vec<Value> = serde_json::from_str(&output).expect("it prints JSON");
    assert!(values.iter().eq(wanted.values()), "{code}");

    let generators = parse(&setup.replace(|c: char| !c.is_ascii_digit(), " ")).concat();
    let mut theirs = Pipeline::new();
    let outcome = theirs.answer(&generators, calls[0]).map(|answer| {
        assert!(
            answer.is_none_or(|answer| serde_json::from_str::<Value>(&answer)
                .is_ok_and(|answer| answer == values[0])),
            "the peer disagrees on {code}"
        );
        theirs.spent
    });
    (ours.spent, outcome)
}

pub fn run() {
    header("job | ms | peer | its ms | ratio");
    let mut logarithms = Vec::new();
    let mut least = f64::INFINITY;
    for line in CASES.lines() {
        let case: Value = serde_json::from_str(line).expect("a case is JSON");
        let (Some(job), Some(peer)) = (case["job"].as_str(), case["peer"].as_str()) else {
            continue;
        };
        let peer = peer.split(',').next().unwrap_or(peer);
        let (ours, theirs): (Vec<f64>, Vec<Outcome<f64>>) = (0..5).map(|_| race(&case)).unzip();
        let ours = median(ours);
        match theirs.into_iter().collect::<Outcome<_>>().map(median) {
            Ok(theirs) => {
                println!(
                    "| {job} | {ours:.1} | {peer} | {theirs:.0} | {:.1} |",
                    theirs / ours
                );
                logarithms.extend((theirs > LONG).then_some((theirs / ours).ln()));
                least = least.min(theirs / ours);
            }
            Err(why) => println!("| {job} | {ours:.1} | {peer} | {why} | |"),
        }
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!(
        "\nThe least ratio is {least:.1}. Over the {} jobs that take the peer more than {LONG} \
         ms, the geometric mean is {mean:.1}.",
        logarithms.len()
    );
}
