//! The paper's memo builders. All compute Z(m) = ⊔ᵢ incrᵢ(Z≥ᵢ(m − gᵢ)), which comes out in order.
//!
//! The loops start at m = 1: the paper's start at 0 and overwrite Z(0).

use super::cardinalities::Cardinalities;
use super::choices::Builder;
use super::table::{ElementBatch, MemoTable};
use crate::context::Context;
use crate::error::Result;
use crate::storage::{Column, Window};

/// Rows below which waking another thread costs more than it saves.
const GRAIN: usize = 2048;

/// The elements that a builder takes together. Any fewer than the least generator apart are
/// independent.
pub(super) fn batches(
    table: &MemoTable,
    cardinalities: &Cardinalities,
    first: usize,
) -> Vec<ElementBatch> {
    let least = cardinalities
        .steps
        .iter()
        .min()
        .expect("a memo has a generator");
    let together = matches!(table.builder, Builder::Elementwise | Builder::Both);
    table.batches(
        first,
        if together {
            usize::try_from(*least).unwrap_or(usize::MAX)
        } else {
            1
        },
    )
}

pub(super) fn build(
    context: &Context,
    table: &mut MemoTable,
    cardinalities: &Cardinalities,
    batches: &[ElementBatch],
) -> Result<()> {
    let task = context.task("building a memo", Some(table.rows.len() as f64));
    for batch in batches {
        let mut window = table.rows.window();
        let done = window.take(batch.rows.start).freeze();
        let mut window = window.take(batch.rows.len());
        let step = Recurrence {
            context,
            index: &table.index,
            cardinalities,
            done,
        };
        let pieces = (batch.rows.len() / GRAIN).min(context.threads());
        match table.builder {
            Builder::Factorizationwise | Builder::Both => {
                context.map(window.cut(pieces), |(offset, window)| {
                    step.by_cardinalities(batch, batch.rows.start + offset, window)
                })?;
            }
            _ => {
                let filled = batch.elements.clone().filter(|&m| step.index[m][1] > 0);
                let mut lists = filled.map(|m| (m, window.take(step.index[m][1] as usize)));
                if pieces > 1 {
                    context.map(lists.collect(), |(m, list)| step.by_filtering(m, list))?;
                } else {
                    lists.try_for_each(|(m, list)| step.by_filtering(m, list))?;
                }
            }
        }
        task.advance(batch.rows.len() as u64);
    }
    Ok(())
}

/// What one batch may read.
struct Recurrence<'a> {
    context: &'a Context,
    index: &'a [[u64; 2]],
    cardinalities: &'a Cardinalities,
    done: Vec<Column<'a>>,
}

impl Recurrence<'_> {
    /// Z(m) by the list recurrence: scan each Z(m − gᵢ) for the rows that are zero left of i.
    fn by_filtering(&self, m: usize, mut list: Window<'_>) -> Result<()> {
        let mut at = 0;
        for (i, &step) in self
            .cardinalities
            .steps
            .iter()
            .enumerate()
            .filter(|&(_, &step)| step <= m as u64)
        {
            let [start, len] = self.index[m - step as usize];
            for row in start as usize..(start + len) as usize {
                self.context.poll()?;
                if self.done[..i].iter().all(|column| column.get(row) == 0) {
                    for (j, column) in list.columns.iter_mut().enumerate().skip(i) {
                        column.set(at, self.done[j].get(row) + u64::from(i == j));
                    }
                    at += 1;
                }
            }
        }
        Ok(())
    }

    /// Any run of a batch's rows, starting at row `first`. The saved cardinalities say where each
    /// comes from, so nothing is scanned and the run may start anywhere.
    fn by_cardinalities(
        &self,
        batch: &ElementBatch,
        first: usize,
        mut window: Window<'_>,
    ) -> Result<()> {
        let last = first + window.len();
        let end = |m: usize| (self.index[m][0] + self.index[m][1]) as usize;
        for m in batch
            .elements
            .clone()
            .skip_while(|&m| end(m) <= first)
            .take_while(|&m| (self.index[m][0] as usize) < last)
        {
            let sizes = self.cardinalities.of(m);
            for (i, &step) in self.cardinalities.steps.iter().enumerate() {
                let start = end(m) - sizes[i] as usize;
                let stop = end(m) - sizes[i + 1] as usize;
                let low = start.max(first);
                let high = stop.min(last);
                if low < high {
                    self.context.poll()?;
                    let from = end(m - step as usize) - (stop - low);
                    for (j, column) in window.columns.iter_mut().enumerate().skip(i) {
                        column.copy(low - first, self.done[j], from, high - low, |cell| {
                            cell + u64::from(i == j)
                        });
                    }
                }
            }
        }
        Ok(())
    }
}
