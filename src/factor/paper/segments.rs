//! The rows that the slices have produced, kept in the order of the slices until they are joined.

use crate::context::{Context, Task, out_of_memory};
use crate::error::Result;
use crate::storage::{Column, Columns, Shape, Window};
use std::ops::Range;
use std::sync::Arc;

/// The rows of one slice.
#[derive(Default)]
struct Segment {
    /// Each emptied buffer: its number of rows, and their bytes column after column.
    parts: Vec<(usize, Vec<u64>)>,
    /// The segment that follows in lexicographic order.
    next: Option<usize>,
}

pub(crate) struct Segments {
    shape: Shape,
    segments: Vec<Segment>,
    /// The segment that each worker is adding to.
    open: Vec<usize>,
    task: Arc<Task>,
}

/// The words that `rows` cells of a column take.
fn words(rows: usize, width: usize) -> usize {
    (rows * width).div_ceil(8)
}

impl Segments {
    /// Worker 0 starts with the only segment. About `rows` rows are expected.
    pub(crate) fn new(context: &Context, shape: &Shape, workers: usize, rows: usize) -> Self {
        let task = context.task("enumerating", Some(rows as f64));
        Self {
            shape: shape.clone(),
            segments: vec![Segment::default()],
            open: vec![0; workers],
            task,
        }
    }

    /// The helper's rows will come straight after those of the busy worker.
    pub(super) fn split(&mut self, busy: usize, helper: usize) {
        self.open[helper] = self.segments.len();
        let next = self.segments[self.open[busy]]
            .next
            .replace(self.open[helper]);
        self.segments.push(Segment {
            parts: Vec::new(),
            next,
        });
    }

    pub(super) fn append(
        &mut self,
        worker: usize,
        buffers: &Columns,
        rows: Range<usize>,
    ) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        let size: usize = self
            .shape
            .widths()
            .iter()
            .map(|&width| words(rows.len(), width))
            .sum();
        let mut part: Vec<u64> = Vec::new();
        part.try_reserve_exact(size)
            .map_err(|_| out_of_memory(size as f64 * 8.0, "the slices' rows"))?;
        for (column, &width) in self.shape.widths().iter().enumerate() {
            let start = part.len();
            let bytes = buffers.cell_bytes(column, rows.clone());
            part.resize(start + words(rows.len(), width), 0);
            bytemuck::cast_slice_mut(&mut part[start..])[..bytes.len()].copy_from_slice(bytes);
        }
        self.segments[self.open[worker]]
            .parts
            .push((rows.len(), part));
        self.task.advance(rows.len() as u64);
        Ok(())
    }

    /// Fills `window` with the rows in order, after the first `skip`.
    pub(super) fn join(
        mut self,
        context: &Context,
        mut skip: usize,
        mut window: Window<'_>,
    ) -> Result<()> {
        let mut at = 0;
        let mut next = Some(0);
        while let Some(index) = next {
            let segment = std::mem::take(&mut self.segments[index]);
            for (rows, part) in segment.parts {
                context.poll()?;
                let from = skip.min(rows);
                let len = (rows - from).min(window.len() - at);
                let mut rest: &[u64] = &part;
                for (column, &width) in window.columns.iter_mut().zip(self.shape.widths()) {
                    let (cells, after) = rest.split_at(words(rows, width));
                    column.copy(
                        at,
                        Column::new(bytemuck::cast_slice(cells), width),
                        from,
                        len,
                        |cell| cell,
                    );
                    rest = after;
                }
                skip -= from;
                at += len;
            }
            next = segment.next;
        }
        assert_eq!(
            at,
            window.len(),
            "the slices must produce every row that was counted"
        );
        Ok(())
    }
}
