//! Memos on the device: building them there, and keeping them there.

use super::card::{Card, Evictable};
use super::conveyor::Gpu;
use super::memory::Memory;
use crate::context::{Context, lock};
use crate::error::Result;
use crate::memo::{Cardinalities, ElementBatch, MemoDevice, MemoTable};
use std::sync::{Arc, Mutex};

const WHAT: &str = "a memo";
/// Launches to queue before waiting, so that Ctrl-C does not have to sit out a long queue.
const QUEUED: usize = 64;

/// A table's copy on the device.
pub(super) struct Resident {
    pub(super) rows: Memory,
    pub(super) layout: Memory,
    pub(super) index: Memory,
}

/// What a table keeps. A full card takes the copy out, and the table stays cached on the host.
#[derive(Default)]
struct Slot(Mutex<Option<Arc<Resident>>>);

impl Slot {
    /// That of a table, which the card will now evict last.
    fn of(card: &Card, table: &MemoTable) -> Arc<Self> {
        let slot = table.on_device.get_or_init(|| Arc::new(Self::default()));
        let slot: Arc<Self> = slot
            .clone()
            .downcast()
            .expect("only this file sets a table's slot");
        card.touch(Arc::<Self>::downgrade(&slot));
        slot
    }
}

fn is_idle(copy: &Arc<Resident>) -> bool {
    Arc::strong_count(copy) == 1
}

impl Evictable for Slot {
    fn idle_bytes(&self) -> usize {
        let copy = lock(&self.0);
        copy.as_ref()
            .filter(|copy| is_idle(copy))
            .map_or(0, |copy| copy.rows.bytes + copy.index.bytes)
    }

    fn evict(&self) -> bool {
        let evicted = lock(&self.0).take_if(|copy| is_idle(copy));
        evicted.is_some()
    }
}

impl Resident {
    /// Everything but the contents of the rows.
    fn allocate(card: &Arc<Card>, table: &MemoTable) -> Result<Self> {
        Ok(Self {
            rows: Memory::new(card, table.rows.buffer().bytes() as usize, WHAT)?,
            layout: Memory::with_layout(card, table.rows.offsets(), table.rows.shape().widths())?,
            index: Memory::with(card, &table.index, WHAT)?,
        })
    }

    /// The table's copy, made now if it has none. It is not evicted while this is held.
    pub(super) fn of(card: &Arc<Card>, table: &MemoTable) -> Result<Arc<Self>> {
        let slot = Slot::of(card, table);
        if let Some(copy) = &*lock(&slot.0) {
            return Ok(copy.clone());
        }
        let copy = Arc::new(Self::allocate(card, table)?);
        copy.rows.write(table.rows.buffer())?;
        *lock(&slot.0) = Some(copy.clone());
        Ok(copy)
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
        let card = &self.card;
        let resident = Resident::allocate(card, table)?;
        let steps = Memory::with(card, &cardinalities.steps, WHAT)?;
        let sizes = Memory::with(card, &cardinalities.sizes, WHAT)?;
        // A new table starts from Z(0) alone, which is a row of zeros.
        if batches.first().is_some_and(|batch| batch.rows.start == 1) {
            resident.rows.clear()?;
        } else {
            resident.rows.write(table.rows.buffer())?;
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
                // SAFETY: the batch's rows are in the table, and the index and the sizes cover its
                // elements and all before them.
                unsafe {
                    card.launch(
                        0,
                        c"copy_and_increment",
                        rows.len(),
                        &[&tables[..], &batch].concat(),
                    )
                }?;
                task.advance(rows.len() as u64);
            }
            card.wait(0)?;
        }
        resident.rows.read(0, 0, table.rows.buffer_mut())?;
        *lock(&Slot::of(card, table).0) = Some(Arc::new(resident));
        Ok(())
    }

    fn upload(&self, table: &MemoTable) -> Result<()> {
        Resident::of(&self.card, table).map(drop)
    }
}
