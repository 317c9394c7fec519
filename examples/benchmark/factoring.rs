//! `factor` beside the floor, always with a cold cache.

use crate::measure::{floor, header, in_turn, listed, time};
use crate::peers;
use numsg::{Options, Semigroup, Session, Stats};
use std::process::Command;

pub const PEAK_MEMORY: &str = "--peak-memory";
const ROUNDS: usize = 21;
/// At their rates on smaller sets, neither peer lists this many rows in a minute.
const MOST_FOR_PEERS: u64 = 5_000_000;

struct Case {
    generators: Vec<u64>,
    n: u64,
}

/// The sets of the paper's Table 1. Its rows that differ only in `memo_dim` are one set.
fn table1_cases() -> Vec<Case> {
    let elements: [&[u64]; 7] = [
        &[100_000, 200_000, 300_000],
        &[5000, 10_000, 15_000],
        &[1000, 3000, 5000, 10_000],
        &[1000, 2000, 3000, 5000],
        &[1000, 1500, 2000],
        &[1000, 1500, 2000],
        &[500, 1000, 1500],
    ];
    let generators: [u64; 9] = [13, 37, 38, 40, 41, 42, 43, 44, 45];
    (3..)
        .zip(elements)
        .flat_map(|(d, elements)| {
            elements.iter().map(move |&n| Case {
                generators: generators[..d].to_vec(),
                n,
            })
        })
        .collect()
}

/// Shapes that are hard in different ways, each with at least 50 MB of rows.
fn shape_cases() -> Vec<Case> {
    let cases: [(Vec<u64>, u64); 19] = [
        (vec![13, 37, 38], 700_000),
        (vec![1009, 1013, 1019], 120_000_000),
        (vec![100_003, 100_019, 100_043], 120_000_000_000),
        (
            vec![1_000_000_007, 1_234_567_891, 1_987_654_321],
            160_000_000_000_000_000,
        ),
        (vec![41, 40, 38, 37, 13], 10_000),
        (vec![101, 97, 89, 83, 2], 13_500),
        (vec![1009, 1013, 1019, 1021, 3], 165_000),
        (vec![1, 5, 10, 25, 50, 100], 1700),
        (vec![200, 100, 50, 20, 10, 5, 2, 1], 600),
        ((20..36).collect(), 400),
        ((100..124).collect(), 1200),
        ((50..82).collect(), 540),
        ((100..200).collect(), 700),
        ((10_000..10_020).collect(), 150_083),
        ((1000..2000).collect(), 3800),
        ((1..=40).collect(), 70),
        (vec![7, 12, 30, 45, 60], 8000),
        (vec![11, 13, 60, 90, 150, 210], 8000),
        (vec![211, 223, 227, 229], 700_000),
    ];
    cases
        .into_iter()
        .map(|(generators, n)| Case { generators, n })
        .collect()
}

impl Case {
    fn run(&self, session: &Session, memo_dim: Option<usize>) -> (f64, u64, Stats) {
        let mut options = Options::default();
        let mut found = None;
        options.memo_dim = memo_dim;
        session.clear_memos();
        let semigroup =
            Semigroup::new(self.generators.iter().copied()).expect("the generators are positive");
        let elapsed = time(|| found = session.factor(&semigroup, self.n, &options).ok());
        let list = found.expect("the case fits in memory");
        (
            elapsed,
            list.len().try_into().expect("held rows can be counted"),
            list.stats(),
        )
    }

    /// Our time, the floor's, the rows and the stats.
    fn measure(&self, session: &Session) -> (f64, f64, u64, Stats) {
        let (_, rows, stats) = self.run(session, None);
        let times = in_turn(
            ROUNDS,
            &mut [&mut || self.run(session, None).0, &mut || {
                floor(stats.bytes as usize)
            }],
        );
        (times[0], times[1], rows, stats)
    }

    /// The peak resident megabytes of a process that does only this.
    fn peak_memory(&self) -> f64 {
        let mut child = Command::new(std::env::current_exe().expect("the benchmark has a path"));
        let output = child
            .arg(PEAK_MEMORY)
            .args([self.n].iter().chain(&self.generators).map(u64::to_string))
            .output()
            .expect("it can run again");
        String::from_utf8_lossy(&output.stdout)
            .trim()
            .parse()
            .unwrap_or(f64::NAN)
    }

    fn name(&self) -> String {
        format!("{} | {}", listed(&self.generators), self.n)
    }
}

/// The other side of [`Case::peak_memory`]. Only Linux reports it.
pub fn report_peak_memory(numbers: &[String]) {
    let numbers: Vec<u64> = numbers
        .iter()
        .filter_map(|number| number.parse().ok())
        .collect();
    Case {
        generators: numbers[1..].to_vec(),
        n: numbers[0],
    }
    .run(&Session::new(), None);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .trim_end_matches("kB")
            .trim()
            .parse::<f64>()
            .ok()
    });
    println!("{}", kilobytes.unwrap_or(f64::NAN) * 1024.0 / 1e6);
}

/// Prints a row for each case, and returns the ratios of those with more than ten million rows.
fn beside_floor(cases: &[Case]) -> Vec<f64> {
    header("generators | n | rows | MB | memo_dim | ms | floor ms | ratio | peak MB");
    let session = Session::new();
    let mut ratios = Vec::new();
    for case in cases {
        let (ours, floor, rows, stats) = case.measure(&session);
        let megabytes = stats.bytes as f64 / 1e6;
        println!(
            "| {} | {rows} | {megabytes:.1} | {} | {ours:.2} | {floor:.2} | {:.2} | {:.0} |",
            case.name(),
            stats.memo_dim,
            ours / floor,
            case.peak_memory()
        );
        ratios.extend((rows > 10_000_000).then_some(ours / floor));
    }
    ratios
}

pub fn table1() {
    let ratios = beside_floor(&table1_cases());
    println!(
        "\nGeometric mean of the {} largest: {:.2}",
        ratios.len(),
        ratios
            .iter()
            .product::<f64>()
            .powf(1.0 / ratios.len() as f64)
    );
}

pub fn shapes() {
    beside_floor(&shape_cases());
}

/// The planner's choice beside every memo level that is not hopeless, or 40 levels among more
/// generators.
pub fn levels() {
    header("generators | n | chosen | ms | best | ms | ratio");
    let session = Session::new();
    session.context().set_memory(2 << 30);
    for case in shape_cases().into_iter().chain(
        table1_cases()
            .into_iter()
            .filter(|case| case.run(&session, None).1 > 10_000_000),
    ) {
        let (first, _, stats) = case.run(&session, None);
        let usable = |dimension: &usize| case.n < 1_000_000 || *dimension == 0;
        let mut others: Vec<(f64, usize)> = (0..=case.generators.len())
            .step_by(case.generators.len().div_ceil(40))
            .filter(usable)
            .map(|dimension| (case.run(&session, Some(dimension)).0, dimension))
            .collect();
        let least = others
            .iter()
            .map(|other| other.0)
            .fold(f64::INFINITY, f64::min);
        others.retain(|(elapsed, _)| *elapsed <= least.max(3.0 * first));
        let against = |&(_, dimension): &(f64, usize)| {
            (
                in_turn(
                    ROUNDS,
                    &mut [&mut || case.run(&session, None).0, &mut || {
                        case.run(&session, Some(dimension)).0
                    }],
                ),
                dimension,
            )
        };
        let worst = others
            .iter()
            .map(against)
            .max_by(|a, b| (a.0[0] / a.0[1]).total_cmp(&(b.0[0] / b.0[1])));
        let (times, best) = worst.expect("the quickest level is among them");
        println!(
            "| {} | {} | {:.2} | {best} | {:.2} | {:.2} |",
            case.name(),
            stats.memo_dim,
            times[0],
            times[1],
            times[0] / times[1]
        );
    }
}

pub fn scaling() {
    header("generators | n | MB | bytes ratio | time ratio | memory ratio");
    let session = Session::new();
    let pairs: [(&[u64], u64, u64); 3] = [
        (&[13, 37, 38], 560_000, 1_530_000),
        (&[13, 37, 38, 40, 41], 9800, 16_550),
        (&[13, 37, 38, 40, 41, 42, 43, 44], 1760, 2500),
    ];
    for (generators, small, large) in pairs {
        let [small, large] = [small, large].map(|n| Case {
            generators: generators.to_vec(),
            n,
        });
        let [little, much] =
            [&small, &large].map(|case| case.run(&session, None).2.bytes as f64 / 1e6);
        let times = in_turn(
            ROUNDS,
            &mut [&mut || small.run(&session, None).0, &mut || {
                large.run(&session, None).0
            }],
        );
        let memory = large.peak_memory() / small.peak_memory();
        println!(
            "| {} and {} | {little:.0} and {much:.0} | {:.1} | {:.1} | {memory:.1} |",
            small.name(),
            large.n,
            much / little,
            times[1] / times[0]
        );
    }
}

/// A peer that has given up on some generators is not tried on more rows of them.
pub fn beside_peers() {
    header("generators | n | rows | ms | × floor | GAP ms | Normaliz ms");
    let session = Session::new();
    let mut previous = Vec::new();
    let mut given_up: [Option<&str>; 2] = [None; 2];
    for case in table1_cases().into_iter().chain(shape_cases()) {
        if std::mem::replace(&mut previous, case.generators.clone()) != case.generators {
            given_up = [None; 2];
        }
        let (ours, floor, rows, _) = case.measure(&session);
        if rows > MOST_FOR_PEERS {
            given_up = [Some("not tried"); 2];
        }
        let gap = || {
            let (elapsed, count) = peers::gap(
                &[1],
                &format!(
                    "Length(FactorizationsIntegerWRTList({}, {:?}))",
                    case.n, case.generators
                ),
            )?;
            assert_eq!(count, rows.to_string(), "GAP disagrees");
            Ok(elapsed)
        };
        let theirs = [
            given_up[0].map_or_else(gap, Err),
            given_up[1].map_or_else(|| peers::normaliz(&case.generators, case.n, rows), Err),
        ];
        given_up = theirs.map(Result::err);
        println!(
            "| {} | {rows} | {ours:.2} | {:.2} | {} | {} |",
            case.name(),
            ours / floor,
            peers::beside(theirs[0], ours),
            peers::beside(theirs[1], ours)
        );
    }
}
