//! One column of coefficients, in the narrowest integer type that holds them.

use bytemuck::{Pod, cast_slice, cast_slice_mut};

/// An unsigned integer type that a column may have. Its arithmetic wraps.
pub(crate) trait Cell: Pod + Ord + Send + Sync {
    /// Keeps the low bits.
    fn narrow(value: u64) -> Self;
    fn widen(self) -> u64;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
}

macro_rules! cell {
    ($($int:ty),*) => {$(
        impl Cell for $int {
            #[inline(always)]
            fn narrow(value: u64) -> Self { value as Self }
            #[inline(always)]
            fn widen(self) -> u64 { self.into() }
            #[inline(always)]
            fn plus(self, other: Self) -> Self { self.wrapping_add(other) }
            #[inline(always)]
            fn minus(self, other: Self) -> Self { self.wrapping_sub(other) }
        }
    )*};
}
cell!(u8, u16, u32, u64);

/// One generator's coefficients in some consecutive rows.
///
/// Its type is the narrowest that holds the element over the generator, so it is the same in every
/// chunk of a list. Widen a coefficient before doing arithmetic with it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column<'a> {
    /// Coefficients below 2⁸.
    U8(&'a [u8]),
    /// Coefficients below 2¹⁶.
    U16(&'a [u16]),
    /// Coefficients below 2³².
    U32(&'a [u32]),
    /// Any coefficients.
    U64(&'a [u64]),
}

pub(crate) enum ColumnMut<'a> {
    U8(&'a mut [u8]),
    U16(&'a mut [u16]),
    U32(&'a mut [u32]),
    U64(&'a mut [u64]),
}

/// Evaluates `$body` with `$cells` bound to the typed slice inside a `Column` or `ColumnMut`.
macro_rules! dispatch {
    ($kind:ident, $column:expr, $cells:ident => $body:expr) => {
        match $column {
            $kind::U8($cells) => $body,
            $kind::U16($cells) => $body,
            $kind::U32($cells) => $body,
            $kind::U64($cells) => $body,
        }
    };
}
pub(crate) use dispatch;

impl<'a> Column<'a> {
    pub(crate) fn new(bytes: &'a [u8], width: usize) -> Self {
        match width {
            1 => Self::U8(bytes),
            2 => Self::U16(cast_slice(bytes)),
            4 => Self::U32(cast_slice(bytes)),
            _ => Self::U64(cast_slice(bytes)),
        }
    }

    /// Visits each row's index and coefficient, in order. The loop is compiled for each type, so a
    /// simple `visit` becomes vector code.
    #[inline]
    pub fn for_each(self, mut visit: impl FnMut(usize, u64)) {
        dispatch!(Column, self, cells => {
            for (row, cell) in cells.iter().enumerate() {
                visit(row, cell.widen());
            }
        });
    }

    /// The coefficient in a row. It panics if there is no such row.
    #[inline(always)]
    pub fn get(self, row: usize) -> u64 {
        dispatch!(Column, self, cells => cells[row].widen())
    }
}

impl<'a> ColumnMut<'a> {
    pub(crate) fn new(bytes: &'a mut [u8], width: usize) -> Self {
        match width {
            1 => Self::U8(bytes),
            2 => Self::U16(cast_slice_mut(bytes)),
            4 => Self::U32(cast_slice_mut(bytes)),
            _ => Self::U64(cast_slice_mut(bytes)),
        }
    }

    /// The column's bytes and the width of a cell.
    pub(crate) fn into_bytes(self) -> (&'a mut [u8], usize) {
        fn erase<T: Cell>(cells: &mut [T]) -> (&mut [u8], usize) {
            (cast_slice_mut(cells), size_of::<T>())
        }
        dispatch!(ColumnMut, self, cells => erase(cells))
    }

    pub(crate) fn reborrow(&mut self) -> ColumnMut<'_> {
        match self {
            Self::U8(cells) => ColumnMut::U8(cells),
            Self::U16(cells) => ColumnMut::U16(cells),
            Self::U32(cells) => ColumnMut::U32(cells),
            Self::U64(cells) => ColumnMut::U64(cells),
        }
    }

    pub(crate) fn freeze(self) -> Column<'a> {
        let (bytes, width) = self.into_bytes();
        Column::new(bytes, width)
    }

    pub(crate) fn split_at(self, row: usize) -> (Self, Self) {
        let (bytes, width) = self.into_bytes();
        let (front, back) = bytes.split_at_mut(row * width);
        (Self::new(front, width), Self::new(back, width))
    }

    pub(crate) fn get(&self, row: usize) -> u64 {
        dispatch!(ColumnMut, self, cells => cells[row].widen())
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, row: usize, value: u64) {
        dispatch!(ColumnMut, self, cells => cells[row] = Cell::narrow(value));
    }

    #[inline(always)]
    pub(crate) fn fill(&mut self, at: usize, len: usize, value: u64) {
        dispatch!(ColumnMut, self, cells => cells[at..at + len].fill(Cell::narrow(value)));
    }

    /// Writes `len` terms of a progression from row `at` on, modulo the width of a cell.
    #[inline]
    pub(crate) fn count_from(&mut self, at: usize, len: usize, first: u64, step: u64) {
        fn by<T: Cell>(cells: &mut [T], mut term: T, step: T) {
            for cell in cells {
                *cell = term;
                term = term.plus(step);
            }
        }
        dispatch!(ColumnMut, self, cells => {
            by(&mut cells[at..at + len], Cell::narrow(first), Cell::narrow(step));
        });
    }

    /// Adds `amount` to every cell.
    pub(crate) fn raise(&mut self, amount: u64) {
        dispatch!(ColumnMut, self, cells => {
            cells.iter_mut().for_each(|cell| *cell = cell.plus(Cell::narrow(amount)));
        });
    }

    /// Writes `change(cell)` at `at` for each of the `len` cells of `source` that start at `from`.
    #[inline]
    pub(crate) fn copy(
        &mut self,
        at: usize,
        source: Column<'_>,
        from: usize,
        len: usize,
        change: impl Fn(u64) -> u64,
    ) {
        dispatch!(ColumnMut, self, cells => dispatch!(Column, source, source => {
            for (cell, old) in cells[at..at + len].iter_mut().zip(&source[from..from + len]) {
                *cell = Cell::narrow(change(old.widen()));
            }
        }));
    }
}
