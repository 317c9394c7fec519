//! GAP and Normaliz, each run alone and under limits on time and memory.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// A time in milliseconds, or why there is none.
pub type Timing = Result<f64, &'static str>;

/// The output of a peer that ended well within a minute and 12 GB.
pub fn limited(command: &str, folder: &Path, input: &str) -> Result<String, &'static str> {
    let started = Instant::now();
    let mut shell = Command::new("sh");
    shell
        .args([
            "-c",
            &format!("ulimit -v 12000000; exec timeout 60 {command}"),
        ])
        .current_dir(folder);
    let mut child = shell
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(|_| "not installed")?;
    child
        .stdin
        .take()
        .expect("it was piped")
        .write_all(input.as_bytes())
        .ok();
    let output = child.wait_with_output().map_err(|_| "failed")?;
    match output.status.code() {
        Some(0) => Ok(String::from_utf8_lossy(&output.stdout).into()),
        Some(124) => Err("over 60 s"),
        // The loader also ends a program with this status, when memory runs out.
        Some(127) if started.elapsed().as_millis() < 500 => Err("not installed"),
        _ => Err("failed"),
    }
}

/// The time of one GAP expression, without start-up, and its value with no spaces. `S` is on
/// `generators`.
pub fn gap(generators: &[u64], expression: &str) -> Result<(f64, String), &'static str> {
    let script = format!(
        "LoadPackage(\"numericalsgps\");; SetPrintFormattingStatus(\"*stdout*\", false);; t := NanosecondsSinceEpoch();;\n\
         S := NumericalSemigroup({generators:?});; v := {expression};; Print(NanosecondsSinceEpoch() - t, \"|\", v);\n"
    );
    let output = limited("gap -q -A -T", Path::new("."), &script)?;
    let (nanoseconds, value) = output.split_once('|').ok_or("out of memory")?;
    Ok((
        nanoseconds.trim().parse::<f64>().map_err(|_| "failed")? / 1e6,
        value.split_whitespace().collect(),
    ))
}

/// The time of a whole Normaliz process that writes Z(n) to a file. It must find `rows` rows.
pub fn normaliz(generators: &[u64], n: u64, rows: u64) -> Timing {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let equation: String = generators.iter().map(|g| format!("{g} ")).collect();
    let job = format!(
        "amb_space {}\ninhom_equations 1\n{equation}-{n}\nLatticePoints\n",
        generators.len()
    );
    std::fs::write(folder.path().join("job.in"), job).expect("the job can be written");
    let started = Instant::now();
    limited(
        &format!("normaliz -x={} job.in", rayon::current_num_threads()),
        folder.path(),
        "",
    )?;
    let elapsed = started.elapsed().as_secs_f64() * 1e3;
    let report = std::fs::read_to_string(folder.path().join("job.out")).map_err(|_| "failed")?;
    assert!(
        report.starts_with(&format!("{rows} ")),
        "Normaliz disagrees on Z({n}) of {generators:?}"
    );
    Ok(elapsed)
}

/// The time that the newer Normaliz of PyNormaliz takes to find Z(n), without start-up and without
/// handing the rows to Python. It must find `rows` rows.
pub fn pynormaliz(generators: &[u64], n: u64, rows: u64) -> Timing {
    let script = format!(
        "import time, PyNormaliz as N\n\
         N.NmzSetNumberOfNormalizThreads({})\n\
         cone = N.NmzCone(inhom_equations=[{generators:?} + [-{n}]])\n\
         start = time.perf_counter()\n\
         N.NmzCompute(cone, ['LatticePoints'])\n\
         print(time.perf_counter() - start, N.NmzResult(cone, 'NumberLatticePoints'))\n",
        rayon::current_num_threads()
    );
    let output = limited("python3 -", Path::new("."), &script)?;
    let (seconds, found) = output.trim().split_once(' ').ok_or("failed")?;
    assert_eq!(
        found,
        rows.to_string(),
        "PyNormaliz disagrees on Z({n}) of {generators:?}"
    );
    seconds
        .parse::<f64>()
        .map(|seconds| seconds * 1e3)
        .map_err(|_| "failed")
}

/// A peer's time, with how many times ours that is.
pub fn beside(theirs: Timing, ours: f64) -> String {
    theirs.map_or_else(String::from, |theirs| {
        format!("{theirs:.0} ({:.0}×)", theirs / ours)
    })
}
