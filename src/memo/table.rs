//! How a memo lies in memory.
//!
//! Z(x) is always one run of rows. The paper's builders put the runs end to end. The tuned builder
//! *folds* them: Z(x) is Z≥₁(y) for y = x mod g, then y + g and so on up to x, where g is the first
//! generator. So it stores only the lists Z≥₁(y), by residue class, with y div g as the first
//! column. Z(x) is then the start of its class, with x div g less that column as the first
//! coefficient.

use super::cardinalities::Cardinalities;
use super::choices::{Backend, Builder};
use crate::context::Context;
use crate::error::Result;
use crate::search::first_false;
use crate::storage::{Buffer, Column, Columns, Shape, Window};
use crate::{knapsack, words};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::any::Any;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The rows of one element.
#[derive(Clone, Copy, Default)]
pub(crate) struct ElementRows {
    pub(crate) start: usize,
    pub(crate) len: usize,
    /// In a folded table, the first coefficient is this less the stored one.
    pub(crate) fold: Option<u64>,
}

/// Elements of an unfolded table that depend only on earlier ones, and their rows.
pub(crate) struct ElementBatch {
    pub(crate) elements: Range<usize>,
    pub(crate) rows: Range<usize>,
}

pub(crate) struct MemoTable {
    pub(crate) generators: Vec<u64>,
    pub(crate) top: u64,
    /// The gcd of the generators. The element x has the index y = x / `unit`.
    pub(crate) unit: u64,
    pub(crate) builder: Builder,
    pub(crate) backend: Backend,
    /// The first row and the number of rows, for each y.
    pub(crate) index: Buffer<[u64; 2]>,
    pub(crate) rows: Columns,
    /// Where the GPU keeps its copy, which lives no longer than the table does.
    pub(crate) on_device: OnceLock<Arc<dyn Any + Send + Sync>>,
}

impl MemoTable {
    /// A table with every row's place settled, and the rows still zero.
    pub(super) fn lay_out(
        context: &Context,
        generators: &[u64],
        top: u64,
        builder: Builder,
        backend: Backend,
    ) -> Result<(Self, Cardinalities)> {
        let what = format!("a memo of {} up to {top}", words::span(generators));
        let unit = knapsack::gcd(generators);
        let folded = builder == Builder::Auto;
        let last = top / unit;
        let shape = Shape::of(generators, top);
        let index_bytes = (last as f64 + 1.0) * (generators.len() + 3) as f64 * 8.0;
        if index_bytes > 1e7 {
            // Filling the index would take a while, so make sure first that the rows fit too.
            // A spare generator 1 turns "sum at most top" into "sum exactly top".
            context.budget().check(index_bytes, &what)?;
            let stored = knapsack::count(
                context,
                &[&generators[usize::from(folded)..], &[1]].concat(),
                top,
            )?;
            context.budget().check(
                index_bytes + stored.to_f64().unwrap_or(f64::INFINITY) * shape.row_bytes() as f64,
                &what,
            )?;
        }
        let cardinalities = Cardinalities::new(
            context,
            generators.iter().map(|g| g / unit).collect(),
            last,
            &what,
        )?;
        let mut index: Buffer<[u64; 2]> = Buffer::zeroed(context, u128::from(last) + 1, &what)?;
        let step = cardinalities.steps[0].min(last + 1) as usize;
        let mut rows = 0u128;
        for y in 0..=last as usize {
            context.poll()?;
            let len = cardinalities.of(y)[0];
            if folded && y >= step {
                index[y] = [index[y - step][0], len];
                continue;
            }
            index[y] = [rows as u64, len];
            let longest = if folded {
                y + (last as usize - y) / step * step
            } else {
                y
            };
            rows += u128::from(cardinalities.of(longest)[0]);
        }
        let rows = Columns::zeroed(context, &shape, rows, &what)?;
        let table = Self {
            generators: generators.to_vec(),
            top,
            unit,
            builder,
            backend,
            index,
            rows,
            on_device: OnceLock::new(),
        };
        Ok((table, cardinalities))
    }

    pub(crate) fn is_folded(&self) -> bool {
        self.builder == Builder::Auto
    }

    /// The first generator, in units.
    pub(crate) fn first_step(&self) -> u64 {
        self.generators[0] / self.unit
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.index.bytes() + self.rows.buffer().bytes()
    }

    /// Stops counting against the budget, as the cache lets go of it.
    pub(super) fn forgive(&self) {
        self.index.forgive();
        self.rows.buffer().forgive();
    }

    /// The number of factorizations of the elements up to `top`.
    pub(super) fn rows_up_to(&self, top: u64) -> BigUint {
        self.index[..=(top / self.unit) as usize]
            .iter()
            .map(|&[_, len]| u128::from(len))
            .sum::<u128>()
            .into()
    }

    pub(crate) fn block(&self, y: usize) -> ElementRows {
        let [start, len] = self.index[y];
        ElementRows {
            start: start as usize,
            len: len as usize,
            fold: self.is_folded().then(|| y as u64 / self.first_step()),
        }
    }

    pub(crate) fn block_of(&self, x: u64) -> ElementRows {
        if x.is_multiple_of(self.unit) {
            self.block((x / self.unit) as usize)
        } else {
            ElementRows::default()
        }
    }

    pub(crate) fn cell(&self, block: &ElementRows, row: usize, column: usize) -> u64 {
        let stored = self.rows.column(column).get(block.start + row);
        match block.fold {
            Some(fold) if column == 0 => fold - stored,
            _ => stored,
        }
    }

    /// How many rows of a block come before `row`.
    pub(crate) fn position(&self, block: &ElementRows, row: &[u64]) -> usize {
        let cells =
            |at: u64| (0..row.len()).map(move |column| self.cell(block, at as usize, column));
        first_false(0, block.len as u64, |at| cells(at).gt(row.iter().copied())) as usize
    }

    /// Copies the rows of an older table with a lower top, and returns the first index that it
    /// lacks.
    pub(super) fn carry_over(
        &mut self,
        context: &Context,
        old: &MemoTable,
        cardinalities: &Cardinalities,
    ) -> Result<usize> {
        let folded = self.is_folded();
        let step = self.first_step();
        let source = old.rows.columns();
        let mut window = self.rows.window();
        for y in 0..old.index.len() {
            context.poll()?;
            let block = old.block(y);
            let [start, len] = self.index[y];
            let kept = cardinalities.of(y)[usize::from(folded)] as usize;
            let at = (start + len) as usize - kept;
            block
                .part(block.len - kept, kept)
                .write(&source, &mut window, at);
            if folded {
                window.columns[0].fill(at, kept, y as u64 / step);
            }
        }
        Ok(old.index.len())
    }

    /// The elements from `first` on, `size` at a time, leaving out batches that have no rows.
    pub(super) fn batches(&self, first: usize, size: usize) -> Vec<ElementBatch> {
        let batch = |start: usize| {
            let elements = start..start.saturating_add(size).min(self.index.len());
            let [last, len] = self.index[elements.end - 1];
            ElementBatch {
                rows: self.index[start][0] as usize..(last + len) as usize,
                elements,
            }
        };
        (first..self.index.len())
            .step_by(size)
            .map(batch)
            .filter(|batch| !batch.rows.is_empty())
            .collect()
    }
}

impl ElementRows {
    pub(crate) fn part(self, skip: usize, len: usize) -> Self {
        Self {
            start: self.start + skip,
            len,
            ..self
        }
    }

    /// Writes the rows into the last columns of `window`, from row `at`.
    pub(crate) fn write(&self, source: &[Column<'_>], window: &mut Window<'_>, at: usize) {
        let leading = window.columns.len() - source.len();
        for (i, (column, &source)) in window.columns[leading..].iter_mut().zip(source).enumerate() {
            match self.fold {
                Some(fold) if i == 0 => column.copy(at, source, self.start, self.len, |stored| {
                    fold.wrapping_sub(stored)
                }),
                _ => column.copy(at, source, self.start, self.len, |stored| stored),
            }
        }
    }
}
