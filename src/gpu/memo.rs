//! Memos on the device: building them there, and keeping them there.

use super::driver::{Card, Gpu, Memory};
use super::layout::upload_layout;
use crate::context::Context;
use crate::error::Result;
use crate::memo::{Cardinalities, ElementBatch, MemoDevice, MemoTable};
use std::sync::Arc;

const WHAT: &str = "a memo";
/// Launches to queue before waiting, so that Ctrl-C does not have to sit out a long queue.
const QUEUED: usize = 64;

/// A table's copy on the device.
pub(super) struct Resident {
    pub(super) rows: Memory,
    pub(super) layout: Memory,
    pub(super) index: Memory,
}

impl Resident {
    /// Everything but the contents of the rows.
    fn allocate(card: &Arc<Card>, table: &MemoTable) -> Result<Self> {
        Ok(Self {
            rows: card.allocate(table.rows.buffer().bytes() as usize, WHAT)?,
            layout: upload_layout(card, table.rows.offsets(), table.rows.shape().widths())?,
            index: card.upload(&table.index, WHAT)?,
        })
    }

    /// The table's copy, made now if it has none.
    pub(super) fn of<'a>(card: &Arc<Card>, table: &'a MemoTable) -> Result<&'a Self> {
        if table.on_device.get().is_none() {
            let resident = Self::allocate(card, table)?;
            resident
                .rows
                .write(bytemuck::cast_slice(table.rows.buffer()))?;
            table.on_device.get_or_init(|| Arc::new(resident));
        }
        Ok(table
            .on_device
            .get()
            .and_then(|copy| copy.downcast_ref())
            .expect("only this file sets a table's copy"))
    }
}

impl MemoDevice for Gpu {
    fn build(
        &self,
        context: &Context,
        table: &mut MemoTable,
        cardinalities: &Cardinalities,
        batches: &[ElementBatch],
    ) -> Result<()> {
        let card = &self.0;
        let resident = Resident::allocate(card, table)?;
        let steps = card.upload(&cardinalities.steps, WHAT)?;
        let sizes = card.upload(&cardinalities.sizes, WHAT)?;
        // A new table starts from Z(0) alone, which is a row of zeros.
        if batches.first().is_some_and(|batch| batch.rows.start == 1) {
            resident.rows.clear()?;
        } else {
            resident
                .rows
                .write(bytemuck::cast_slice(table.rows.buffer()))?;
        }
        let task = context.task("building a memo", Some(table.rows.len() as f64));
        for group in batches.chunks(QUEUED) {
            context.poll()?;
            for ElementBatch { elements, rows } in group {
                let tables = [
                    resident.rows.address,
                    resident.layout.address,
                    table.generators.len() as u64,
                    steps.address,
                    resident.index.address,
                    sizes.address,
                ];
                let batch = [elements.start, elements.end, rows.start, rows.len()]
                    .map(|number| number as u64);
                card.launch(
                    0,
                    c"copy_and_increment",
                    rows.len(),
                    &[&tables[..], &batch].concat(),
                )?;
                task.advance(rows.len() as u64);
            }
            card.wait(0)?;
        }
        resident
            .rows
            .read(0, 0, bytemuck::cast_slice_mut(table.rows.buffer_mut()))?;
        table.on_device.get_or_init(|| Arc::new(resident));
        Ok(())
    }

    fn upload(&self, table: &MemoTable) -> Result<()> {
        Resident::of(&self.0, table).map(drop)
    }
}
