//! Runs the real algorithms on one thread, and records what they do.

use super::batch::Leaf;
use super::job::{Forecast, Job, Planned};
use super::options::{Algorithm, Options};
use super::paper::{Candidate, Driver, Problem, Segments, Slices, Stepper};
use super::placed::Placed;
use super::runs::{Allowance, Watch};
use super::source::Source;
use super::walk;
use crate::context::Context;
use crate::error::Result;
use crate::memo::Memo;
use crate::storage::Columns;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The most rows that a trace of the tuned path writes.
const MAX_ROWS: usize = 1 << 20;

pub(crate) enum Event {
    /// A worker made a candidate.
    Step {
        worker: usize,
        vector: Vec<u64>,
        candidate: Candidate,
    },
    /// `helper` took over the candidates of `busy` that come after `cut`.
    Split {
        busy: usize,
        helper: usize,
        cut: Vec<u64>,
    },
    /// The tuned path wrote a block.
    Leaf {
        prefix: Vec<u64>,
        rows: usize,
        kind: Leaf,
    },
    /// The tuned path found a row without walking to it.
    Row(Vec<u64>),
    /// The recurrence made Z(element), taking this many rows from Z(element − gᵢ) for each i.
    Element { element: u64, taken: Vec<u64> },
}

pub(crate) struct Trace {
    pub(crate) forecast: Forecast,
    pub(crate) events: Vec<Event>,
    /// False if the run was cut short.
    pub(crate) complete: bool,
}

/// Keeps one event more than its limit, which shows that there were more.
struct Recorder {
    events: Vec<Event>,
    limit: usize,
}

impl Recorder {
    fn is_full(&self) -> bool {
        self.events.len() > self.limit
    }

    fn record(&mut self, event: impl FnOnce() -> Event) {
        if !self.is_full() {
            self.events.push(event());
        }
    }
}

/// Steps the workers in turn.
struct InTurn<'a>(&'a Problem, &'a mut Recorder);

impl Stepper for InTurn<'_> {
    fn advance(
        &mut self,
        context: &Context,
        slices: &mut Slices,
        buffers: &mut Columns,
        steps: u64,
    ) -> Result<()> {
        let workers = slices.len();
        let Self(problem, recorder) = self;
        for (worker, (mut slice, (_, mut buffer))) in
            slices.iter().zip(buffers.window().cut(workers)).enumerate()
        {
            let steps = steps.min((recorder.limit + 1 - recorder.events.len()) as u64);
            let seen = |vector: &[u64], candidate| {
                recorder.record(|| Event::Step {
                    worker,
                    vector: vector.to_vec(),
                    candidate,
                })
            };
            problem.advance(context, &mut slice, &mut buffer, steps, seen)?;
        }
        Ok(())
    }

    fn started(&mut self, first: &[u64], candidate: Candidate) {
        self.1.record(|| Event::Step {
            worker: 0,
            vector: first.to_vec(),
            candidate,
        });
    }

    fn split(&mut self, busy: usize, helper: usize, cut: &[u64]) {
        self.1.record(|| Event::Split {
            busy,
            helper,
            cut: cut.to_vec(),
        });
    }

    fn is_satisfied(&self) -> bool {
        self.1.is_full()
    }
}

impl Job<'_> {
    /// The first `limit` events of a run. Unless told otherwise, the paper's driver gets one
    /// worker.
    pub(crate) fn trace(&self, limit: usize) -> Result<Trace> {
        let context = self.context;
        context.budget().check(
            limit as f64 * (self.query.generators.len() * 32 + 400) as f64,
            format_args!("a trace of {limit} steps"),
        )?;
        let Planned {
            forecast,
            planner,
            winner,
        } = self.rehearse()?;
        let ranks = planner.walker.ranks().expect("a trace is of a whole Z(n)");
        let memo = self.memo(&forecast)?;
        let mut recorder = Recorder {
            events: Vec::new(),
            limit,
        };
        let shape = self.query.shape();
        let total = forecast.total.to_usize().unwrap_or(usize::MAX);
        let mut complete = true;
        match (forecast.algorithm, memo, winner) {
            (Algorithm::Dynamic, Some(memo), _) => recurrence(&memo, &mut recorder)?,
            (Algorithm::Lex | Algorithm::LexMemo, memo, _) => {
                let options = Options {
                    workers: self.options.workers.or(Some(1)),
                    split_every: self.options.split_every.or(Some(4)),
                    ..self.options.clone()
                };
                let driver = Driver::new(context, ranks, memo, &options);
                let (mut slices, mut buffers) = driver.allocate(context, &shape, MAX_ROWS)?;
                let mut stepper = InTurn(&driver.problem, &mut recorder);
                let mut output = Segments::new(context, &shape, slices.len(), total);
                driver.start(&mut slices, &mut stepper);
                driver.drive(
                    context,
                    &mut slices,
                    &mut buffers,
                    &mut stepper,
                    &mut output,
                )?;
            }
            (_, _, Some(winner)) => {
                let len = total.min(limit + 1);
                let mut rows =
                    Columns::zeroed(context, &shape, len as u128, "the rows of this trace")?;
                Placed::new(&self.query, winner).fill(context, &BigUint::ZERO, rows.window())?;
                (0..len).for_each(|row| recorder.record(|| Event::Row(rows.cells(row).collect())));
            }
            (_, memo, None) => {
                let allowance = Allowance::new(f64::INFINITY);
                let mut rows = Columns::working(
                    context,
                    &shape,
                    total.min(MAX_ROWS * 8 / shape.row_bytes().max(8)),
                )?;
                let mut window = rows.window();
                let mut done = 0;
                while window.len() > 0 && !recorder.is_full() {
                    let first = ranks.row(context, &done.into())?;
                    let mut observer =
                        |prefix, rows, kind| recorder.record(|| Event::Leaf { prefix, rows, kind });
                    let mut watch = Watch::new(context, &allowance, ranks.seek_cost());
                    let written = walk::fill(
                        ranks,
                        memo.as_ref(),
                        Some(&first),
                        &mut window,
                        &mut watch,
                        Some(&mut observer),
                    )?;
                    window.take(written);
                    done += written;
                }
                complete = done == total;
            }
        }
        complete &= !recorder.is_full();
        recorder.events.truncate(limit);
        Ok(Trace {
            forecast,
            events: recorder.events,
            complete,
        })
    }
}

/// Reads back, from the memo that the recurrence built, what each element took from where.
fn recurrence(memo: &Memo, recorder: &mut Recorder) -> Result<()> {
    for element in (0..=memo.top() / memo.table.unit).map(|units| units * memo.table.unit) {
        memo.context.poll()?;
        if recorder.is_full() {
            break;
        }
        if memo.block(element)?.len > 0 {
            let taken = memo.cardinalities(element)?;
            recorder.record(|| Event::Element { element, taken });
        }
    }
    Ok(())
}
