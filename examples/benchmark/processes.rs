//! The shell as a whole process, from its start to its exit.

use crate::measure::{header, in_turn, listed, median, time};
use crate::peers;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

pub static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .status();
    assert!(
        built.is_ok_and(|status| status.success()),
        "the release binary must build"
    );
    std::env::current_exe()
        .expect("the benchmark has a path")
        .with_file_name("../numsg")
});

/// The milliseconds that a command takes, and what it prints.
pub fn timed(command: &mut Command) -> (f64, String) {
    let mut output = None;
    let elapsed = time(|| output = command.output().ok());
    let output = output
        .filter(|output| output.status.success())
        .unwrap_or_else(|| panic!("{command:?} failed"));
    (
        elapsed,
        String::from_utf8_lossy(&output.stdout).trim().into(),
    )
}

pub fn numsg(folder: &Path, code: &str) -> (f64, String) {
    timed(
        Command::new(&*BINARY)
            .current_dir(folder)
            .args(["-e", code]),
    )
}

/// Factors and saves in a new folder. Returns the time and the number of rows.
fn save(generators: &[u64], n: u64, file: &str) -> (f64, u64) {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let (elapsed, rows) = numsg(
        folder.path(),
        &format!("Z = semigroup({generators:?}).factor({n}); Z.save({file:?}); Z.len()"),
    );
    (elapsed, rows.parse().expect("it prints a count"))
}

fn beside_normaliz(generators: &[u64], n: u64) {
    let ours = median((0..7).map(|_| save(generators, n, "z.csv").0).collect());
    let rows = save(generators, n, "z.csv").1;
    let [debians, newer] = [peers::normaliz, peers::pynormaliz]
        .map(|peer| peers::beside(peer(generators, n, rows), ours));
    println!(
        "| {} | {n} | {rows} | {ours:.1} | {debians} | {newer} |",
        listed(generators)
    );
}

/// Large generators and few rows. Both sides write the rows to a file.
pub fn sparse() {
    header("generators | n | rows | ms | Normaliz 3.9 ms | Normaliz 3.11 ms");
    let cases: [(&[u64], u64); 9] = [
        (
            &[1_000_000_007, 1_234_567_891, 1_987_654_321],
            10_000_000_000_000_000,
        ),
        (&[10_007, 12_347, 17_389, 19_997], 5_000_000),
        (&[10_007, 12_347, 17_389, 19_997], 60_000_000),
        (
            &[1_000_003, 1_234_577, 1_618_033, 1_999_993],
            20_000_000_000,
        ),
        (&[100_003, 123_457, 141_421, 173_207, 199_999], 150_000_000),
        (
            &[
                1_000_003, 1_123_457, 1_314_161, 1_414_213, 1_732_051, 1_999_993,
            ],
            100_000_000,
        ),
        (
            &[
                1_000_003, 1_123_457, 1_314_161, 1_414_213, 1_732_051, 1_999_993,
            ],
            900_000_000,
        ),
        (&[3, 1_000_000_007, 1_700_000_009], 1_000_000_000_000),
        (&[2, 10_000_019, 14_142_143, 17_320_511], 2_000_000_000),
    ];
    cases
        .into_iter()
        .for_each(|(generators, n)| beside_normaliz(generators, n));
}

pub fn files() {
    const GENERATORS: &[u64] = &[13, 37, 38, 40, 41];
    header("generators | n | rows | CSV ms | Normaliz 3.9 ms | Normaliz 3.11 ms");
    beside_normaliz(&[13, 37, 38], 100_000);
    beside_normaliz(&[13, 37, 38, 40], 10_000);
    beside_normaliz(GENERATORS, 5000);
    beside_normaliz(&[13, 37, 38, 40, 41, 42, 43, 44], 1000);
    println!();
    header("n | MB | .npy ms | dd ms | ratio");
    for n in [5000, 10_000] {
        let bytes = save(GENERATORS, n, "z.npy").1 * 40 + 128;
        let mut plain = || {
            let folder = tempfile::tempdir().expect("there is a temporary folder");
            timed(Command::new("dd").current_dir(&folder).args([
                "if=/dev/zero",
                "of=z",
                "bs=1M",
                "iflag=count_bytes",
                &format!("count={bytes}"),
            ]))
            .0
        };
        let times = in_turn(
            15,
            &mut [&mut || save(GENERATORS, n, "z.npy").0, &mut plain],
        );
        println!(
            "| {n} | {:.0} | {:.1} | {:.1} | {:.2} |",
            bytes as f64 / 1e6,
            times[0],
            times[1],
            times[0] / times[1]
        );
    }
}

pub fn shell() {
    let here = Path::new(".");
    let start = in_turn(
        51,
        &mut [&mut || numsg(here, "1").0, &mut || {
            timed(&mut Command::new("true")).0
        }],
    );
    println!(
        "`numsg -e 1` takes {:.1} ms, and `true` takes {:.1} ms.\n",
        start[0], start[1]
    );
    header("list | `for z in Z` ms | over an array, ms | ratio");
    for kind in ["factor", "stream"] {
        let looped = |list: &str| {
            let code = format!(
                "Z = semigroup(13,37,38,40,41).{kind}(5000); {list} t = 0; c = timestamp(); for z \
                 in Z {{ t += z[0] }} c.elapsed * 1000"
            );
            numsg(here, &code)
                .1
                .parse::<f64>()
                .expect("it prints a time")
        };
        let times = in_turn(
            5,
            &mut [&mut || looped(""), &mut || looped("Z = Z.to_array();")],
        );
        println!(
            "| {kind} | {:.0} | {:.0} | {:.2} |",
            times[0],
            times[1],
            times[0] / times[1]
        );
    }
}
