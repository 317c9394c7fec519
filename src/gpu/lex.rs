//! The paper's enumerator on the device. `kernels/lex.cu` has the layout of its entries.
//!
//! The host splits the work ahead, into slices of equally many candidates. A wave of those is
//! walked in one launch, a slice to a thread. The running totals of their rows then give every row
//! its final place, and further launches write the rows, one to a thread.

use super::card::Card;
use super::conveyor::{Conveyor, Gpu};
use super::memo::Resident;
use super::memory::Memory;
use crate::context::Context;
use crate::error::Result;
use crate::factor::paper::{Counts, Problem, Stretch};
use crate::storage::{Shape, Window};
use std::ops::Range;
use std::sync::Arc;

/// The words of an entry besides its coefficients.
const FIELDS: usize = 3;
/// The most memory for the entries of a wave.
const WAVE_BYTES: usize = 256 << 20;
/// A launch cannot be interrupted, and a display's watchdog ends a long one. A step takes up to 40
/// instructions for each word of its entry, so this keeps a warp under a million.
const WORDS_IN_A_SLICE: usize = 25_000;
/// Shorter slices leave too much of the walk to the host. They are used only to have this many.
const SHORTEST_SLICE: usize = 16;
const FEWEST_SLICES: usize = 2048;
/// The numbers that a thread adds in one launch of the running totals.
const TERMS: usize = 64;
/// The words in a sector of the card's memory.
const SECTOR_WORDS: usize = 4;

/// The most slices in a wave, and the candidates in each.
fn wave_size(card: &Card, stretch: &Stretch<'_>, room: usize) -> (usize, usize) {
    let words = stretch.problem.width() + FIELDS;
    let fitting = (room / (8 * (words + 2))).max(1);
    let workers = stretch.wishes.workers.unwrap_or(card.threads);
    let expected = stretch.expected_candidates as usize;
    let usual = expected
        .div_ceil(workers)
        .max((expected / FEWEST_SLICES).min(SHORTEST_SLICE));
    let steps = stretch
        .wishes
        .steps
        .unwrap_or(usual.min((fitting / workers).max(SHORTEST_SLICE)));
    let steps = steps
        .min(WORDS_IN_A_SLICE / words)
        .min(fitting / SECTOR_WORDS)
        .max(1);
    (workers.min(fitting / steps).max(1), steps)
}

/// The device's memory for a wave of up to `stride` slices.
struct Walkers<'a> {
    card: &'a Arc<Card>,
    problem: &'a Problem,
    memo: Option<Arc<Resident>>,
    stride: usize,
    steps: usize,
    generators: Memory,
    entries: Memory,
    /// The first has the rows of each slice, and at last their running totals.
    totals: [Memory; 2],
}

impl<'a> Walkers<'a> {
    fn new(
        card: &'a Arc<Card>,
        problem: &'a Problem,
        memo: Option<Arc<Resident>>,
        slices: usize,
        steps: usize,
    ) -> Result<Self> {
        const WHAT: &str = "the workers' states";
        let stride = slices.next_multiple_of(SECTOR_WORDS);
        let totals = || Memory::new(card, 8 * stride, WHAT);
        Ok(Self {
            card,
            problem,
            memo,
            stride,
            steps,
            generators: Memory::with(card, &problem.generators, WHAT)?,
            entries: Memory::new(card, 8 * stride * steps * (problem.width() + FIELDS), WHAT)?,
            totals: [totals()?, totals()?],
        })
    }

    /// The first arguments of both kernels that use the entries.
    fn wave(&self, slices: usize) -> [u64; 8] {
        let problem = self.problem;
        let [slices, stride, steps, width, depth, d] = [
            slices,
            self.stride,
            self.steps,
            problem.width(),
            problem.depth(),
            problem.generators.len(),
        ]
        .map(|number| number as u64);
        [
            self.entries.address,
            slices,
            stride,
            steps,
            width,
            depth,
            d,
            self.totals[0].address,
        ]
    }

    /// The first step of the memo if it is folded, and otherwise 0.
    fn fold(&self) -> u64 {
        let folded = self
            .problem
            .memo
            .as_ref()
            .filter(|memo| memo.table.is_folded());
        folded.map_or(0, |memo| memo.table.first_step())
    }

    /// Walks the slices that start with these candidates, and gives the number of their rows.
    fn walk(&mut self, firsts: &[u64], candidates: u64) -> Result<u64> {
        let problem = self.problem;
        let width = problem.width();
        let slices = firsts.len() / width;
        assert!(slices <= self.stride);
        let mut entries = vec![0; width * self.stride];
        for (slice, first) in firsts.chunks_exact(width).enumerate() {
            for (word, &coefficient) in entries[slice..].iter_mut().step_by(self.stride).zip(first)
            {
                *word = coefficient;
            }
        }
        // This waits until the rows of the wave before are written.
        self.entries.write(&entries)?;
        let memo = problem.memo.as_ref().zip(self.memo.as_ref());
        let memo = memo.map_or([0; 4], |(memo, copy)| {
            [copy.index.address, memo.table.unit, memo.top(), self.fold()]
        });
        let arguments = [
            &self.wave(slices)[..],
            &[candidates, self.generators.address, problem.n],
            &memo,
        ]
        .concat();
        // SAFETY: each slice has room for its steps. A candidate falls short of n only by what the
        // memo's index covers.
        unsafe { self.card.launch(0, c"next_candidates", slices, &arguments) }?;

        let mut reach = 1;
        while reach < slices {
            self.totals.swap(0, 1);
            let terms = TERMS.min(slices.div_ceil(reach));
            let arguments = [
                self.totals[0].address,
                self.totals[1].address,
                slices as u64,
                reach as u64,
                terms as u64,
            ];
            // SAFETY: both have a word for each slice.
            unsafe { self.card.launch(0, c"add_earlier", slices, &arguments) }?;
            reach *= TERMS;
        }
        let mut rows = [0];
        self.totals[0].read(0, 8 * (slices - 1), &mut rows)?;
        Ok(rows[0])
    }

    /// Sends as many of these rows of the last wave as the conveyor still needs.
    fn write(
        &self,
        context: &Context,
        slices: usize,
        mut rows: Range<u64>,
        conveyor: &mut Conveyor<'_>,
    ) -> Result<()> {
        let memo = self.memo.as_ref().map_or([0; 3], |copy| {
            [copy.rows.address, copy.layout.address, self.fold()]
        });
        while !rows.is_empty() && conveyor.next_len() > 0 {
            context.poll()?;
            let len = (rows.end - rows.start).min(conveyor.next_len() as u64);
            conveyor.send(len as usize, |berth| {
                let arguments = [
                    &self.wave(slices)[..],
                    &memo,
                    &[berth.rows, berth.columns, rows.start, len],
                ]
                .concat();
                // SAFETY: the berth has room for the rows, and the wave has them.
                unsafe {
                    self.card
                        .launch(berth.stream, c"write_rows", len as usize, &arguments)
                }
            })?;
            rows.start += len;
        }
        Ok(())
    }
}

pub(super) fn enumerate(
    context: &Context,
    gpu: &Gpu,
    mut stretch: Stretch<'_>,
    out: Window<'_>,
) -> Result<Counts> {
    let card = &gpu.card;
    let problem = stretch.problem;
    let memo = problem
        .memo
        .as_ref()
        .map(|memo| Resident::of(card, &memo.table))
        .transpose()?;
    let mut conveyor = Conveyor::new(
        context,
        gpu,
        &Shape::of(&problem.generators, problem.n),
        out,
        "enumerating",
    )?;
    let (workers, steps) = wave_size(
        card,
        &stretch,
        WAVE_BYTES.min(card.room(WAVE_BYTES / 4)? / 2),
    );

    let mut wave = stretch.next_wave(context, workers, steps)?;
    // No later wave has more slices than the first, and a slice by itself may be short.
    let longest = steps.min(wave.candidates as usize);
    let mut walkers = Walkers::new(card, problem, memo, wave.slices, longest)?;
    let mut counts = Counts::default();
    let mut skip = stretch.rows_to_skip;
    while wave.slices > 0 {
        let rows = walkers.walk(&wave.firsts, wave.candidates)?;
        walkers.write(
            context,
            wave.slices,
            std::mem::take(&mut skip)..rows,
            &mut conveyor,
        )?;
        counts.candidates += wave.candidates;
        counts.splits += wave.slices as u64 - 1;
        wave = stretch.next_wave(context, workers, steps)?;
    }
    conveyor.finish().map(|()| counts)
}
