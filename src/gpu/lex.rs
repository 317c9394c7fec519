//! The paper's enumerator on the device, one thread to a slice.

use super::driver::{Card, Memory};
use super::layout::upload_layout;
use super::memo::Resident;
use crate::context::Context;
use crate::error::Result;
use crate::factor::paper::{Problem, Slices, Stepper};
use crate::storage::Columns;
use std::sync::Arc;

/// The most steps in one launch, which cannot be interrupted.
const STEPS_PER_LAUNCH: u64 = 1 << 12;

pub(super) struct OnDevice<'a> {
    card: Arc<Card>,
    problem: &'a Problem,
    states: Memory,
    generators: Memory,
    buffers: Memory,
    layout: Memory,
    /// The kernel's last six arguments.
    memo: [u64; 6],
}

impl<'a> OnDevice<'a> {
    pub(super) fn new(
        card: &Arc<Card>,
        problem: &'a Problem,
        slices: &Slices,
        buffers: &Columns,
    ) -> Result<Self> {
        let mut memo = [0; 6];
        if let Some(given) = &problem.memo {
            let table = &given.table;
            let copy = Resident::of(card, &given.table)?;
            let fold = if table.is_folded() {
                table.generators[0]
            } else {
                0
            };
            memo = [
                copy.rows.address,
                copy.layout.address,
                copy.index.address,
                table.unit,
                given.top(),
                fold,
            ];
        }
        Ok(Self {
            card: card.clone(),
            problem,
            states: card.allocate(slices.words.bytes() as usize, "the workers' states")?,
            generators: card.upload(&problem.generators, "the generators")?,
            buffers: card.allocate(buffers.buffer().bytes() as usize, "the workers' buffers")?,
            layout: upload_layout(card, buffers.offsets(), buffers.shape().widths())?,
            memo,
        })
    }
}

impl Stepper for OnDevice<'_> {
    fn advance(
        &mut self,
        context: &Context,
        slices: &mut Slices,
        buffers: &mut Columns,
        mut steps: u64,
    ) -> Result<()> {
        let workers = slices.len();
        let problem = self.problem;
        let capacity = (buffers.len() / workers) as u64;
        self.states.write(bytemuck::cast_slice(&slices.words))?;
        while steps > 0
            && slices
                .iter()
                .any(|slice| slice.status.running == 1 && slice.status.filled < capacity)
        {
            context.poll()?;
            let now = steps.min(STEPS_PER_LAUNCH);
            let work = [
                self.states.address,
                workers as u64,
                now,
                self.generators.address,
                problem.generators.len() as u64,
                problem.n,
            ];
            let output = [
                self.buffers.address,
                self.layout.address,
                capacity,
                problem.depth() as u64,
            ];
            self.card.launch(
                0,
                c"next_candidates",
                workers,
                &[&work[..], &output, &self.memo].concat(),
            )?;
            self.states
                .read(0, 0, bytemuck::cast_slice_mut(&mut slices.words))?;
            steps -= now;
        }
        let ends = slices
            .iter()
            .zip(0..)
            .filter(|(slice, _)| slice.status.filled > 0)
            .map(|(slice, worker)| worker * capacity + slice.status.filled);
        let Some(rows) = ends.last() else {
            return Ok(());
        };
        let offsets = buffers.offsets().to_vec();
        for (column, offset) in buffers
            .window()
            .take(rows as usize)
            .columns
            .into_iter()
            .zip(offsets)
        {
            self.buffers.read(0, offset, column.into_bytes().0)?;
        }
        Ok(())
    }
}
