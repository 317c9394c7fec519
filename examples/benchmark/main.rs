//! The benchmark behind `docs/performance.md`. Every figure is a ratio of two things measured in
//! this run.
//!
//!     cargo run --release --example benchmark [-- PART…]
//!
//! With no part it runs all but `peers` and `survey`, which are slow. GAP and Normaliz are used if
//! `gap` and `normaliz` are on the path; `.ci/install-tools` installs both, and the NumPy that
//! `rows` needs. `docs/performance.md` says what `large` needs.

mod algebra;
mod factoring;
mod invariants;
mod large;
mod measure;
mod peers;
mod processes;
mod published;
mod reading;
mod scripting;
mod survey;

const PARTS: [(&str, fn()); 18] = [
    ("table1", factoring::table1),
    ("shapes", factoring::shapes),
    ("levels", factoring::levels),
    ("published", published::run),
    ("survey", survey::run),
    ("scaling", factoring::scaling),
    ("reading", reading::run),
    ("sparse", processes::sparse),
    ("invariants", invariants::run),
    ("algebra", algebra::run),
    ("large", large::run),
    ("files", processes::files),
    ("shell", processes::shell),
    ("numbers", scripting::big_numbers),
    ("loops", scripting::loops),
    ("rows", scripting::rows),
    ("families", scripting::families),
    ("peers", factoring::beside_peers),
];

fn main() {
    let asked: Vec<String> = std::env::args().skip(1).collect();
    if asked
        .first()
        .is_some_and(|first| first == factoring::PEAK_MEMORY)
    {
        return factoring::report_peak_memory(&asked[1..]);
    }
    if let Some(unknown) = asked
        .iter()
        .find(|name| PARTS.iter().all(|part| part.0 != *name))
    {
        eprintln!(
            "there is no part {unknown}: the parts are {}",
            PARTS.map(|part| part.0).join(", ")
        );
        std::process::exit(2);
    }
    for (name, run) in PARTS {
        if asked.iter().any(|asked| asked == name)
            || (asked.is_empty() && !["peers", "survey"].contains(&name))
        {
            println!("\n## {name}\n");
            run();
        }
    }
}
