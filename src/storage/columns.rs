//! A list of rows, stored column after column in one buffer.

use super::buffer::Buffer;
use super::column::{Column, ColumnMut};
use crate::context::Context;
use crate::error::Result;
use bytemuck::{cast_slice, cast_slice_mut};
use std::fmt::Display;
use std::ops::Range;

/// The width in bytes of each column.
#[derive(Clone)]
pub(crate) struct Shape(Vec<usize>);

impl Shape {
    /// The narrowest columns that hold every factorization of every element up to `n`.
    pub(crate) fn of(generators: &[u64], n: u64) -> Self {
        let width = |largest: u64| (largest.max(1).ilog2() as usize / 8 + 1).next_power_of_two();
        Self(
            generators
                .iter()
                .map(|generator| width(n / generator))
                .collect(),
        )
    }

    /// The shape of the columns from one on.
    pub(crate) fn starting_at(&self, column: usize) -> Self {
        Self(self.0[column..].to_vec())
    }

    /// The shape of some of the columns.
    pub(crate) fn select(&self, columns: &[usize]) -> Self {
        Self(columns.iter().map(|&column| self.0[column]).collect())
    }

    pub(crate) fn widths(&self) -> &[usize] {
        &self.0
    }

    /// Where each column of `rows` rows starts, in bytes. Each is a multiple of 8.
    pub(crate) fn offsets(&self, rows: usize) -> Vec<usize> {
        let stride = rows.next_multiple_of(8);
        self.0
            .iter()
            .scan(0, |next, width| {
                Some(std::mem::replace(next, *next + width * stride))
            })
            .collect()
    }

    pub(crate) fn row_bytes(&self) -> usize {
        self.0.iter().sum()
    }
}

pub(crate) struct Columns {
    shape: Shape,
    rows: usize,
    offsets: Vec<usize>,
    data: Buffer<u64>,
}

impl Columns {
    /// `rows` zero rows, if the budget has room for `what`.
    pub(crate) fn zeroed(
        context: &Context,
        shape: &Shape,
        rows: u128,
        what: impl Display,
    ) -> Result<Self> {
        let words = rows.div_ceil(8).saturating_mul(shape.row_bytes() as u128);
        Ok(Self::over(
            Buffer::zeroed(context, words, what)?,
            shape,
            rows as usize,
        ))
    }

    /// A bounded number of zero rows, which the budget does not refuse.
    pub(crate) fn working(context: &Context, shape: &Shape, rows: usize) -> Result<Self> {
        Ok(Self::over(
            Buffer::working(context, rows.div_ceil(8) * shape.row_bytes())?,
            shape,
            rows,
        ))
    }

    fn over(data: Buffer<u64>, shape: &Shape, rows: usize) -> Self {
        Self {
            shape: shape.clone(),
            rows,
            offsets: shape.offsets(rows),
            data,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.rows
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(crate) fn offsets(&self) -> &[usize] {
        &self.offsets
    }

    pub(crate) fn buffer(&self) -> &Buffer<u64> {
        &self.data
    }

    pub(crate) fn buffer_mut(&mut self) -> &mut [u64] {
        &mut self.data
    }

    /// The bytes of some rows of one column.
    pub(crate) fn cell_bytes(&self, column: usize, rows: Range<usize>) -> &[u8] {
        let start = self.offsets[column];
        let width = self.shape.0[column];
        &cast_slice(&self.data)[start + rows.start * width..start + rows.end * width]
    }

    pub(crate) fn column(&self, column: usize) -> Column<'_> {
        Column::new(self.cell_bytes(column, 0..self.rows), self.shape.0[column])
    }

    pub(crate) fn columns(&self) -> Vec<Column<'_>> {
        (0..self.offsets.len())
            .map(|column| self.column(column))
            .collect()
    }

    pub(crate) fn cells(&self, row: usize) -> impl ExactSizeIterator<Item = u64> + '_ {
        (0..self.offsets.len()).map(move |column| self.column(column).get(row))
    }

    pub(crate) fn window(&mut self) -> Window<'_> {
        let rows = self.rows;
        let stride = self.rows.next_multiple_of(8);
        let mut rest: &mut [u8] = cast_slice_mut(&mut self.data);
        let mut columns = Vec::with_capacity(self.offsets.len());
        for &width in &self.shape.0 {
            let (column, after) = rest.split_at_mut(width * stride);
            columns.push(ColumnMut::new(&mut column[..width * rows], width));
            rest = after;
        }
        Window { columns, rows }
    }
}

/// A run of rows to write. Threads get disjoint windows.
pub(crate) struct Window<'a> {
    pub(crate) columns: Vec<ColumnMut<'a>>,
    rows: usize,
}

impl<'a> Window<'a> {
    pub(crate) fn len(&self) -> usize {
        self.rows
    }

    pub(crate) fn reborrow(&mut self) -> Window<'_> {
        Window {
            columns: self.columns.iter_mut().map(ColumnMut::reborrow).collect(),
            rows: self.rows,
        }
    }

    /// Makes every cell 0 again.
    pub(crate) fn clear(&mut self) {
        self.columns
            .iter_mut()
            .for_each(|column| column.fill(0, self.rows, 0));
    }

    /// The same rows of some of the columns, which ascend.
    pub(crate) fn select(&mut self, columns: &[usize]) -> Window<'_> {
        let chosen = self
            .columns
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| columns.binary_search(index).is_ok());
        Window {
            columns: chosen.map(|(_, column)| column.reborrow()).collect(),
            rows: self.rows,
        }
    }

    /// Removes the first `rows` rows from this window, as a window of their own.
    pub(crate) fn take(&mut self, rows: usize) -> Window<'a> {
        let (front, back) = self
            .columns
            .drain(..)
            .map(|column| column.split_at(rows))
            .unzip();
        *self = Window {
            columns: back,
            rows: self.rows - rows,
        };
        Window {
            columns: front,
            rows,
        }
    }

    /// At most `pieces` windows of equal length, each with the position of its first row.
    pub(crate) fn cut(mut self, pieces: usize) -> Vec<(usize, Window<'a>)> {
        let total = self.rows;
        let step = self.rows.div_ceil(pieces.max(1)).max(1);
        (0..total)
            .step_by(step)
            .map(|start| (start, self.take(step.min(total - start))))
            .collect()
    }

    pub(crate) fn freeze(self) -> Vec<Column<'a>> {
        self.columns.into_iter().map(ColumnMut::freeze).collect()
    }

    #[inline]
    pub(crate) fn set_row(&mut self, at: usize, row: &[u64]) {
        for (column, &value) in self.columns.iter_mut().zip(row) {
            column.set(at, value);
        }
    }
}
