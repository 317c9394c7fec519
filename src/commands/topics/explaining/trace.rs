//! The steps of an algorithm, as a table.

use super::forecast::{describe_memo, natural};
use crate::commands::call::Call;
use crate::commands::topics::factoring;
use crate::error::{Result, invalid};
use crate::factor::paper::Candidate;
use crate::factor::{Algorithm, Event, Forecast, Leaf, Way};
use crate::memo::Backend;
use crate::render::{Document, Element, Fit, Grid};
use crate::words::{self, counted};

/// The steps that are shown unless more are asked for.
const USUAL_STEPS: usize = 60;
/// About the memory that one step takes by the time it is laid out.
const STEP_BYTES: f64 = 2000.0;

pub(super) fn trace(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.typed_semigroup()?;
    let elements = natural(call)?;
    if elements.start() != elements.end() {
        return Err(invalid!(
            "trace takes one element, not a range; explain takes a range"
        ));
    }
    let n = *elements.end() as u64;
    let map = call.options(2)?;
    let mut options = factoring::options(&map)?;
    let most_steps = map.bounded("steps")?.unwrap_or(USUAL_STEPS);
    if options.backend == Backend::Gpu {
        return Err(invalid!(
            "trace runs on the CPU only; the GPU takes the same steps"
        ));
    }
    options.backend = Backend::Cpu;
    let bytes = most_steps as f64 * STEP_BYTES;
    call.resources()
        .guard
        .reserve(bytes, format_args!("a trace of {most_steps} steps"))?;
    let job = call
        .state
        .session
        .job(&call.any_semigroup(), elements, &options)?;
    let trace = job.trace(most_steps)?;

    let forecast = &trace.forecast;
    let mut narrator = Narrator {
        n,
        generators: semigroup.generators(),
        forecast,
        has_workers: options.workers.is_some_and(|workers| workers > 1),
        steps: 0,
    };
    let mut grid = Grid::new(narrator.header(), Fit::Screen);
    grid.rows
        .extend(trace.events.iter().map(|event| narrator.row(event)));

    let mut heading = format!("{} on Z({n}) in {semigroup}", forecast.algorithm);
    if !forecast.memo_generators.is_empty() && forecast.algorithm != Algorithm::Dynamic {
        heading += &format!(", with a memo of {}", describe_memo(forecast));
    }
    let steps = counted(narrator.steps, narrator.step_name());
    let total = counted(&forecast.total, "factorization");
    let ending = if trace.complete {
        format!("{steps} gave {total}.")
    } else if trace.events.len() < most_steps {
        format!(
            "Cut short after {steps}, at the most rows that a trace writes; the whole run gives \
             {total}."
        )
    } else {
        let more = most_steps.max(10) * 10;
        format!(
            "Cut short after {steps}; the whole run gives {total}. #{{steps: {more}}} shows more."
        )
    };
    let elements = vec![
        Element::Heading(heading),
        Element::Grid(grid),
        Element::paragraph(ending),
    ];
    Ok(elements.into())
}

/// Puts the events of one run into words.
struct Narrator<'a> {
    n: u64,
    generators: &'a [u64],
    forecast: &'a Forecast,
    has_workers: bool,
    /// The events so far, not counting splits.
    steps: usize,
}

impl Narrator<'_> {
    fn header(&self) -> &'static [&'static str] {
        match self.forecast.algorithm {
            Algorithm::Dynamic => &["m", "rows", "made from"],
            Algorithm::Auto => &["step", "prefix", "remainder", "result"],
            _ if self.has_workers => &["step", "worker", "candidate", "value", "result"],
            _ => &["step", "candidate", "value", "result"],
        }
    }

    fn step_name(&self) -> &'static str {
        match self.forecast.algorithm {
            Algorithm::Auto => "block",
            Algorithm::Dynamic => "list",
            Algorithm::Lex | Algorithm::LexMemo => "candidate",
        }
    }

    fn value(&self, row: &[u64]) -> u64 {
        row.iter().zip(self.generators).map(|(a, g)| a * g).sum()
    }

    /// A row of which only the first coefficients are settled.
    fn vector(&self, settled: &[u64]) -> String {
        let place = |i: usize| settled.get(i).map_or("_".into(), u64::to_string);
        let places: Vec<String> = (0..self.generators.len()).map(place).collect();
        format!("({})", words::brief(&places))
    }

    /// Each positive one of some numbers with its generator, in words.
    fn terms(&self, numbers: &[u64], term: impl Fn(u64, u64) -> String) -> Vec<String> {
        let pairs = numbers
            .iter()
            .zip(self.generators)
            .filter(|&(&number, _)| number > 0);
        pairs
            .map(|(&number, &generator)| term(number, generator))
            .collect()
    }

    fn row(&mut self, event: &Event) -> Vec<String> {
        self.steps += usize::from(!matches!(event, Event::Split { .. }));
        let step = self.steps.to_string();
        let mut cells = match event {
            Event::Element { element, taken } => {
                let sources = self.terms(taken, |rows, g| {
                    format!("{rows} of Z({}) plus {g}", element - g)
                });
                let made = if *element == 0 {
                    "the zero row".into()
                } else {
                    sources.join(", ")
                };
                let rows = taken.iter().sum::<u64>().max(1);
                vec![element.to_string(), rows.to_string(), made]
            }
            Event::Leaf { prefix, rows, kind } => {
                let how = match kind {
                    Leaf::Memo => "from the memo",
                    Leaf::Pair => "by formula",
                    Leaf::Point => "by a lattice step",
                };
                let remainder = self.n - self.value(prefix);
                let result = format!("{} {how}", counted(rows, "row"));
                vec![step, self.vector(prefix), remainder.to_string(), result]
            }
            Event::Row(row) => vec![step, self.vector(row), "0".into(), self.how_found(row)],
            Event::Step {
                worker,
                vector,
                candidate,
            } => {
                let (settled, result) = self.verdict(vector, candidate);
                let value = self.value(vector).to_string();
                vec![
                    step,
                    worker.to_string(),
                    self.vector(settled),
                    value,
                    result,
                ]
            }
            Event::Split { busy, helper, cut } => {
                let result = format!("split: takes worker {busy}'s work after this");
                vec![
                    String::new(),
                    helper.to_string(),
                    self.vector(cut),
                    String::new(),
                    result,
                ]
            }
        };
        // A single worker has no column.
        if cells.len() > self.header().len() {
            cells.remove(1);
        }
        cells
    }

    fn how_found(&self, row: &[u64]) -> String {
        match self.forecast.way {
            Way::Parts => {
                let parts = self.terms(row, |a, g| format!("{a}·{g}"));
                format!("1 row from the parts {}", parts.join(" + "))
            }
            Way::Lattice => "1 row as a lattice point".into(),
            _ => "1 row by way of remainders that lead to one".into(),
        }
    }

    /// The coefficients of a candidate that the step settles, and what came of it.
    fn verdict<'r>(&self, row: &'r [u64], candidate: &Candidate) -> (&'r [u64], String) {
        match candidate {
            Candidate::Valid => (row, "valid".into()),
            Candidate::Invalid => (row, format!("invalid: {} over", self.value(row) - self.n)),
            Candidate::Memo { remainder, rows } => {
                let stepped = self.generators.len() - self.forecast.memo_generators.len();
                let found = format!("memo hit: Z({remainder}) has {}", counted(rows, "row"));
                (&row[..stepped], found)
            }
        }
    }
}
