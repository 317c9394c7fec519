//! The innermost loops of the tuned path. Each writes one column for a whole batch of blocks, so
//! that its stores run straight on through memory, and one column of the memo stays in the cache.
//!
//! Blocks are short, so a loop's tail would cost as much as its body. These loops have none: they
//! write whole vectors and may run past the block. The next block overwrites the excess, and after
//! the last it is zeroed again. Only at the end of a window do they fall back to single cells.

use crate::cpu::{prefetch, vectorized};
use crate::storage::{Cell, Column, ColumnMut, dispatch};
use bytemuck::{Pod, Zeroable};

/// Cells from which a run is left to the C library, which need not read memory in order to write
/// it.
const LONG: usize = 8192;
/// How many bytes ahead of a store its column is fetched. Short blocks hide the pattern from the
/// processor.
const AHEAD: usize = 2048;

/// Rows that differ only in their last coefficients.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
// A 32-bit length would be followed by padding.
#[cfg_attr(target_pointer_width = "32", repr(packed(4)))]
pub(super) struct Block {
    pub(super) len: usize,
    /// The last coefficient that they share.
    pub(super) coefficient: u64,
    /// From a memo, the first row there and its fold. By formula, the first row's last two
    /// coefficients.
    pub(super) tail: [u64; 2],
}

/// Rows that share a coefficient higher up.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) len: usize,
    pub(super) coefficient: u64,
}

/// Runs `$body` with `$cells` as the typed column, and `$lanes` as the cells in one step of a loop.
macro_rules! in_vectors {
    ($column:expr, $cells:ident, $lanes:ident => $body:expr) => {
        in_vectors!($column, $cells, $lanes, $body; U8 32, U16 16, U32 8, U64 4)
    };
    ($column:expr, $cells:ident, $lanes:ident, $body:expr; $($variant:ident $count:literal),*) => {
        match $column {$(
            ColumnMut::$variant($cells) => {
                const $lanes: usize = $count;
                vectorized(#[inline(always)] || $body)
            }
        )*}
    };
}

/// Writes each block, one after another, and leaves zeros after the last.
#[inline(always)]
fn each<const N: usize, T: Cell>(
    mut cells: &mut [T],
    blocks: &[Block],
    write: impl Fn(&mut [T], &Block),
) {
    for block in blocks {
        write(cells, block);
        cells = &mut cells[block.len..];
    }
    repeat::<N, T>(cells, N.min(cells.len()), 0);
}

#[inline(always)]
fn repeat<const N: usize, T: Cell>(cells: &mut [T], len: usize, value: u64) {
    let done = if len < LONG {
        store::<N, T>(cells, len, || Some([T::narrow(value); N]))
    } else {
        0
    };
    if done < len {
        cells[done..len].fill(T::narrow(value));
    }
}

/// Writes spans into a column that is zero everywhere else.
pub(super) fn spans(column: &mut ColumnMut<'_>, spans: &[Span]) {
    in_vectors!(column, cells, N => {
        for &Span { start, len, coefficient } in spans {
            repeat::<N, _>(&mut cells[start..], len, coefficient);
            let rest = &mut cells[start + len..];
            repeat::<N, _>(rest, N.min(rest.len()), 0);
        }
    })
}

/// Writes each block's shared coefficient, from row `at` on.
pub(super) fn shared(column: &mut ColumnMut<'_>, at: usize, blocks: &[Block]) {
    in_vectors!(column, cells, N => {
        each::<N, _>(&mut cells[at..], blocks, #[inline(always)] |cells, block| {
            repeat::<N, _>(cells, block.len, block.coefficient)
        })
    })
}

/// Writes single cells, from row `at` on.
pub(super) fn cells(column: &mut ColumnMut<'_>, at: usize, values: &[i64]) {
    in_vectors!(column, cells, N => {
        let cells = &mut cells[at..][..values.len()];
        for cell in cells.iter().step_by(2 * N) {
            prefetch(std::ptr::from_ref(cell).wrapping_byte_add(AHEAD));
        }
        cells.iter_mut().zip(values).for_each(|(cell, &value)| *cell = Cell::narrow(value as u64));
    })
}

/// Writes the progression from each block's `tail[which]` by `step`, modulo the width of a cell.
pub(super) fn progressions(
    column: &mut ColumnMut<'_>,
    at: usize,
    blocks: &[Block],
    which: usize,
    step: u64,
) {
    #[inline(always)]
    fn by<const N: usize, T: Cell>(cells: &mut [T], blocks: &[Block], which: usize, step: u64) {
        let term = |i: usize| T::narrow(step.wrapping_mul(i as u64));
        let ramp: [T; N] = std::array::from_fn(term);
        let stride: T = term(N);
        each::<N, T>(
            cells,
            blocks,
            #[inline(always)]
            |cells, block| {
                let first = T::narrow(block.tail[which & 1]);
                let mut next = lanewise(&ramp, |rise| first.plus(rise));
                let done = store(
                    cells,
                    block.len,
                    #[inline(always)]
                    || {
                        let values = next;
                        next = lanewise(&values, |value| value.plus(stride));
                        Some(values)
                    },
                );
                if done < block.len {
                    singly(&mut cells[..block.len], done, |i| first.plus(term(i)));
                }
            },
        );
    }
    in_vectors!(column, cells, N => by::<N, _>(&mut cells[at..], blocks, which, step))
}

/// Copies each block from a column of the memo. With `FOLDED`, each cell is subtracted from the
/// block's fold.
pub(super) fn copy<const FOLDED: bool>(
    column: &mut ColumnMut<'_>,
    at: usize,
    blocks: &[Block],
    source: Column<'_>,
) {
    #[inline(always)]
    fn by<const FOLDED: bool, const N: usize, S: Cell, T: Cell>(
        cells: &mut [T],
        blocks: &[Block],
        source: &[S],
    ) {
        each::<N, T>(
            cells,
            blocks,
            #[inline(always)]
            |cells,
             &Block {
                 len,
                 tail: [from, fold],
                 ..
             }| {
                let change = move |cell: S| {
                    if FOLDED {
                        T::narrow(fold).minus(T::narrow(cell.widen()))
                    } else {
                        T::narrow(cell.widen())
                    }
                };
                let source = &source[from as usize..];
                let mut rest = source;
                let done = store::<N, T>(
                    cells,
                    len,
                    #[inline(always)]
                    || {
                        let (vector, after) = rest.split_first_chunk()?;
                        rest = after;
                        Some(lanewise(vector, change))
                    },
                );
                if done < len {
                    singly(&mut cells[..len], done, move |i| change(source[i]));
                }
            },
        );
    }
    dispatch!(Column, source, source => in_vectors!(column, cells, N => {
        by::<FOLDED, N, _, _>(&mut cells[at..], blocks, source)
    }))
}

#[inline(always)]
fn lanewise<const N: usize, S: Cell, T: Cell>(source: &[S; N], change: impl Fn(S) -> T) -> [T; N] {
    let mut changed = [T::narrow(0); N];
    for lane in 0..N {
        changed[lane] = change(source[lane]);
    }
    changed
}

/// Stores vectors until they cover `len` cells, or there is no room or no next one. Returns the
/// cells covered.
#[inline(always)]
fn store<const N: usize, T: Cell>(
    mut cells: &mut [T],
    len: usize,
    mut next: impl FnMut() -> Option<[T; N]>,
) -> usize {
    let mut done = 0;
    while let Some((vector, rest)) = cells.split_first_chunk_mut()
        && let Some(values) = next()
    {
        *vector = values;
        prefetch(vector.as_ptr().wrapping_byte_add(AHEAD));
        // This emits no instruction. It stops the compiler from unrolling the loop or vectorizing
        // it again, either of which would cost a short block more.
        std::hint::black_box(());
        cells = rest;
        done += N;
        if done >= len {
            break;
        }
    }
    done
}

#[cold]
#[inline(never)]
fn singly<T: Cell>(cells: &mut [T], from: usize, value: impl Fn(usize) -> T) {
    cells
        .iter_mut()
        .enumerate()
        .skip(from)
        .for_each(|(i, cell)| *cell = value(i));
}
