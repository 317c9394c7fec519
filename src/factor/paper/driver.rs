//! The paper's driver: split the work, step every slice, empty the buffers, and at last join in
//! order. The CPU and the GPU differ only in their [`Stepper`].

use super::segments::Segments;
use super::slices::Slices;
use super::step::{Candidate, Problem};
use super::stepper::Stepper;
use crate::context::Context;
use crate::error::Result;
use crate::factor::device::Device;
use crate::factor::options::Options;
use crate::factor::ranks::Ranks;
use crate::factor::source::Source;
use crate::memo::Memo;
use crate::storage::{Columns, Shape, Window};
use num_bigint::BigUint;
use num_traits::Zero;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

struct Threads<'a>(&'a Problem);

impl Stepper for Threads<'_> {
    fn advance(
        &mut self,
        context: &Context,
        slices: &mut Slices,
        buffers: &mut Columns,
        steps: u64,
    ) -> Result<()> {
        let workers = slices.len();
        let rows = buffers.len() / slices.len();
        let mut window = buffers.window();
        let mut jobs = Vec::with_capacity(workers);
        let mut passed = 0;
        for (worker, slice) in slices
            .iter()
            .enumerate()
            .filter(|(_, slice)| slice.status.running == 1)
        {
            window.take((worker - passed) * rows);
            jobs.push((slice, window.take(rows)));
            passed = worker + 1;
        }
        let run = |(mut slice, mut buffer)| {
            self.0
                .advance(context, &mut slice, &mut buffer, steps, |_, _| {})
        };
        // A round of a few steps is over before another thread would wake.
        if (jobs.len() as u64).saturating_mul(steps.min(rows as u64)) < 1024 {
            return jobs.into_iter().try_for_each(run);
        }
        context.map(jobs, run).map(drop)
    }
}

pub(crate) struct Driver {
    pub(crate) problem: Problem,
    ranks: Arc<Ranks>,
    workers: usize,
    split_every: u64,
    buffer: Option<usize>,
    device: Option<Arc<dyn Device>>,
    candidates: AtomicU64,
    splits: AtomicU64,
}

impl Driver {
    pub(crate) fn new(
        context: &Context,
        ranks: &Arc<Ranks>,
        memo: Option<Memo>,
        options: &Options,
        device: Option<Arc<dyn Device>>,
    ) -> Self {
        let usual = if device.is_some() {
            4096
        } else {
            8 * context.threads()
        };
        let affordable = context.budget().available() as usize / (1024 * ranks.chain.dimension());
        Self {
            problem: Problem {
                generators: ranks.chain.generators.clone(),
                n: ranks.element,
                memo,
            },
            ranks: ranks.clone(),
            workers: options.workers.unwrap_or(usual.min(affordable).max(1)),
            split_every: options
                .split_every
                .unwrap_or(if device.is_some() { 1024 } else { 8192 }),
            buffer: options.buffer,
            device,
            candidates: AtomicU64::new(0),
            splits: AtomicU64::new(0),
        }
    }

    /// The states and their buffers, for a run of `rows` rows.
    pub(crate) fn allocate(
        &self,
        context: &Context,
        shape: &Shape,
        rows: usize,
    ) -> Result<(Slices, Columns)> {
        let slices = Slices::new(context, self.workers, self.problem.generators.len())?;
        let buffers = match self.buffer {
            Some(buffer) => {
                let what = format_args!(
                    "a buffer of {buffer} rows for each of {} workers",
                    self.workers
                );
                Columns::zeroed(context, shape, self.workers as u128 * buffer as u128, what)?
            }
            None => {
                let bytes = if self.device.is_some() {
                    16 << 20
                } else {
                    2 << 20
                };
                let buffer = (bytes / shape.row_bytes()).min(rows * 4) / self.workers;
                Columns::working(context, shape, self.workers * buffer.max(1))?
            }
        };
        Ok((slices, buffers))
    }

    /// The prefix of `row` that one step produces whole, followed by zeros.
    fn prefix_of(&self, mut row: Vec<u64>) -> (Vec<u64>, usize) {
        let depth = self.problem.depth();
        let in_memo = self
            .problem
            .memo
            .as_ref()
            .is_some_and(|memo| self.problem.remainder(&row[..depth]) <= memo.top());
        let depth = if in_memo { depth } else { row.len() - 1 };
        row[depth..].fill(0);
        (row, depth)
    }

    /// Sets worker 0 to the paper's first candidate, (⌈n/g₁⌉, 0, …, 0), and returns that if it is
    /// valid.
    pub(crate) fn start(&self, slices: &mut Slices, stepper: &mut dyn Stepper) -> Option<Vec<u64>> {
        let n = self.problem.n;
        let generator = self.problem.generators[0];
        let slice = slices.get(0);
        let valid = n.is_multiple_of(generator);
        slice.candidate[0] = n.div_ceil(generator);
        slice.status.running = 1;
        slice.status.candidates = 1;
        stepper.started(
            slice.candidate,
            if valid {
                Candidate::Valid
            } else {
                Candidate::Invalid
            },
        );
        valid.then(|| slice.candidate.to_vec())
    }

    /// Runs until every slice has ended.
    pub(crate) fn drive(
        &self,
        context: &Context,
        slices: &mut Slices,
        buffers: &mut Columns,
        stepper: &mut dyn Stepper,
        output: &mut Segments,
    ) -> Result<()> {
        let rows = buffers.len() / slices.len();
        while slices.iter().any(|slice| slice.status.running == 1) && !stepper.is_satisfied() {
            context.poll()?;
            slices.split(self.problem.depth(), |busy, helper, cut| {
                self.splits.fetch_add(1, Relaxed);
                output.split(busy, helper);
                stepper.split(busy, helper, cut);
            });
            stepper.advance(context, slices, buffers, self.split_every)?;
            for (worker, slice) in slices.iter().enumerate() {
                self.candidates
                    .fetch_add(std::mem::take(&mut slice.status.candidates), Relaxed);
                let filled = std::mem::take(&mut slice.status.filled) as usize;
                output.append(worker, buffers, worker * rows..worker * rows + filled)?;
            }
        }
        Ok(())
    }
}

impl Source for Driver {
    fn fill(&self, context: &Context, start: &BigUint, out: Window<'_>) -> Result<()> {
        let ranks = &*self.ranks;
        let shape = Shape::of(&self.problem.generators, self.problem.n);
        let (mut slices, mut buffers) = self.allocate(context, &shape, out.len())?;
        let mut stepper: Box<dyn Stepper> = match &self.device {
            Some(device) => device.stepper(&self.problem, &slices, &buffers)?,
            None => Box::new(Threads(&self.problem)),
        };
        let mut output = Segments::new(context, &shape, self.workers, out.len());
        // A stream asks for a run of ranks. That is one more bounded slice, widened to whole
        // prefixes.
        let end = start + out.len();
        let mut skip = 0;
        if end < ranks.total {
            let (bound, _) = self.prefix_of(ranks.row(context, &(end - 1u32))?);
            slices.get(0).bound.copy_from_slice(&bound);
        }
        if !start.is_zero() {
            let row = ranks.row(context, start)?;
            let (mut prefix, depth) = self.prefix_of(row.clone());
            if let Some(memo) = self
                .problem
                .memo
                .as_ref()
                .filter(|_| depth == self.problem.depth())
            {
                let remainder = self.problem.remainder(&row[..depth]);
                skip = if remainder <= memo.top() {
                    memo.table
                        .position(&memo.table.block_of(remainder), &row[depth..])
                } else {
                    0
                };
            }
            prefix[depth - 1] += 1;
            let slice = slices.get(0);
            slice.candidate.copy_from_slice(&prefix);
            slice.status.running = 1;
        } else if let Some(first) = self.start(&mut slices, stepper.as_mut()) {
            buffers.window().set_row(0, &first);
            output.append(0, &buffers, 0..1)?;
        }
        self.drive(
            context,
            &mut slices,
            &mut buffers,
            stepper.as_mut(),
            &mut output,
        )?;
        output.join(context, skip, out)
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.ranks.row(context, rank)
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        self.ranks.rank(context, row)
    }

    fn counters(&self) -> Option<(u64, u64)> {
        Some((self.candidates.load(Relaxed), self.splits.load(Relaxed)))
    }
}
