//! The paper's driver: split the work, step every slice, empty the buffers, and at last join in
//! order. A GPU is given its slices split ahead instead, as a [`Stretch`].

use super::segments::Segments;
use super::slices::Slices;
use super::step::{Candidate, Problem};
use super::stepper::Stepper;
use super::stretch::{SliceWishes, Stretch, SubtreeSizes};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::device::Device;
use crate::factor::options::Options;
use crate::factor::ranks::Ranks;
use crate::factor::source::Source;
use crate::knapsack::Estimate;
use crate::memo::Memo;
use crate::storage::{Columns, Shape, Window};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// What the workers' buffers take together, unless the user says.
const BUFFER_BYTES: usize = 2 << 20;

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
    gpu: Option<OnGpu>,
    candidates: AtomicU64,
    splits: AtomicU64,
}

struct OnGpu {
    device: Arc<dyn Device>,
    wishes: SliceWishes,
    expected_candidates: f64,
    sizes: SubtreeSizes,
    /// Whether the CPU takes over if the GPU fails.
    is_optional: bool,
}

impl Driver {
    /// One that runs on the CPU.
    pub(crate) fn new(
        context: &Context,
        ranks: &Arc<Ranks>,
        memo: Option<Memo>,
        options: &Options,
    ) -> Self {
        let affordable = context.budget().available() as usize / (1024 * ranks.chain.dimension());
        Self {
            problem: Problem {
                generators: ranks.chain.generators.clone(),
                n: ranks.element,
                memo,
            },
            ranks: ranks.clone(),
            workers: options
                .workers
                .unwrap_or((8 * context.threads()).min(affordable).max(1)),
            split_every: options.split_every.unwrap_or(8192),
            buffer: options.buffer,
            gpu: None,
            candidates: AtomicU64::new(0),
            splits: AtomicU64::new(0),
        }
    }

    /// The same on a GPU. If that `is_optional`, the CPU does whatever it fails at.
    pub(crate) fn on_gpu(
        mut self,
        context: &Context,
        device: Arc<dyn Device>,
        options: &Options,
        is_optional: bool,
    ) -> Result<Self> {
        let problem = &self.problem;
        let walked = &problem.generators[..problem.width().min(problem.generators.len() - 1)];
        let expected_candidates = if walked.is_empty() {
            1.0
        } else {
            Estimate::new(walked, problem.n).up_to()
        };
        // A candidate takes one place in a slice's buffer, however many rows it stands for.
        let steps = options
            .split_every
            .map(|steps| usize::try_from(steps).unwrap_or(usize::MAX));
        self.gpu = Some(OnGpu {
            device,
            wishes: SliceWishes {
                workers: options.workers,
                steps: steps.into_iter().chain(options.buffer).min(),
            },
            expected_candidates,
            sizes: SubtreeSizes::new(context, problem, expected_candidates)?,
            is_optional,
        });
        Ok(self)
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
                let buffer = (BUFFER_BYTES / shape.row_bytes()).min(rows * 4) / self.workers;
                Columns::working(context, shape, self.workers * buffer.max(1))?
            }
        };
        Ok((slices, buffers))
    }

    /// The candidate that gives the row at a rank, and the rows that it gives before that one.
    fn candidate_at(&self, context: &Context, rank: &BigUint) -> Result<(Vec<u64>, usize)> {
        let mut row = self.ranks.row(context, rank)?;
        let depth = self.problem.depth();
        let remainder = self.problem.remainder(&row[..depth]);
        let Some(memo) = self
            .problem
            .memo
            .as_ref()
            .filter(|memo| remainder <= memo.top())
        else {
            return Ok((row, 0));
        };
        let before = memo
            .table
            .position(&memo.table.block_of(remainder), &row[depth..]);
        row[depth..].fill(0);
        Ok((row, before))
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

/// The candidates that hold a run of rows, where it is not at an end of the list.
struct Ends {
    first: Option<Vec<u64>>,
    /// The rows of the first that come before the run.
    skip: usize,
    last: Option<Vec<u64>>,
}

impl Driver {
    fn fill_on_cpu(&self, context: &Context, ends: Ends, out: Window<'_>) -> Result<()> {
        let shape = Shape::of(&self.problem.generators, self.problem.n);
        let (mut slices, mut buffers) = self.allocate(context, &shape, out.len())?;
        let mut stepper = Threads(&self.problem);
        let mut output = Segments::new(context, &shape, self.workers, out.len());
        let d = self.problem.generators.len();
        if let Some(last) = ends.last {
            slices.get(0).bound[..d - 1].copy_from_slice(&last[..d - 1]);
        }
        if let Some(mut before) = ends.first {
            // The step from here gives the first candidate.
            let depth = self.problem.depth();
            let is_in_memo = self
                .problem
                .is_in_memo(depth, self.problem.remainder(&before[..depth]));
            before[d - 1] = 0;
            before[if is_in_memo { depth } else { d - 1 } - 1] += 1;
            let slice = slices.get(0);
            slice.candidate.copy_from_slice(&before);
            slice.status.running = 1;
        } else if let Some(first) = self.start(&mut slices, &mut stepper) {
            buffers.window().set_row(0, &first);
            output.append(0, &buffers, 0..1)?;
        }
        self.drive(
            context,
            &mut slices,
            &mut buffers,
            &mut stepper,
            &mut output,
        )?;
        output.join(context, ends.skip, out)
    }

    fn fill_on_gpu(
        &self,
        context: &Context,
        gpu: &OnGpu,
        ends: &Ends,
        out: Window<'_>,
    ) -> Result<()> {
        let problem = &self.problem;
        let width = problem.width();
        let mut first = ends
            .first
            .clone()
            .unwrap_or_else(|| vec![problem.n.div_ceil(problem.generators[0])]);
        first.resize(width, 0);
        let share =
            out.len().max(1) as f64 / self.ranks.total.to_f64().unwrap_or(f64::MAX).max(1.0);
        let stretch = Stretch {
            problem,
            wishes: gpu.wishes,
            expected_candidates: gpu.expected_candidates * share,
            rows_to_skip: ends.skip as u64,
            sizes: &gpu.sizes,
            next: Some(first),
            last: ends
                .last
                .as_ref()
                .map_or(Vec::new(), |last| last[..width].to_vec()),
        };
        let counts = gpu.device.enumerate(context, stretch, out)?;
        self.candidates.fetch_add(counts.candidates, Relaxed);
        self.splits.fetch_add(counts.splits, Relaxed);
        Ok(())
    }
}

impl Source for Driver {
    fn fill(&self, context: &Context, start: &BigUint, mut out: Window<'_>) -> Result<()> {
        // A stream asks for a run of ranks. That is one more bounded slice, widened to whole
        // candidates.
        let end = start + out.len();
        let (first, skip) = (!start.is_zero())
            .then(|| self.candidate_at(context, start))
            .transpose()?
            .unzip();
        let last = (end < self.ranks.total)
            .then(|| self.candidate_at(context, &(end - 1u32)))
            .transpose()?;
        let ends = Ends {
            first,
            skip: skip.unwrap_or(0),
            last: last.map(|(candidate, _)| candidate),
        };
        if let Some(gpu) = &self.gpu {
            match self.fill_on_gpu(context, gpu, &ends, out.reborrow()) {
                Err(Error::Gpu(_)) if gpu.is_optional => out.clear(),
                result => return result,
            }
        }
        self.fill_on_cpu(context, ends, out)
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
