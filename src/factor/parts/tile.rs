//! The rows that a walk down the diagram has found, from their parts to their coefficients.

use crate::cpu::{prefetch, vectorized};
use crate::storage::{Cell, ColumnMut, Window, dispatch};
use std::ops::Range;

/// The rows in a tile. Its planes stay in the first cache while each column reads them.
const TILE: usize = 2048;
/// The rows that are copied at once. A copy may run past its block, and the next one overwrites the
/// excess.
pub(super) const COPIED: usize = 32;
/// The rows that are counted at once.
const COUNTED: usize = 128;

#[derive(Clone)]
#[repr(align(64))]
struct Plane<T>([T; TILE + COUNTED]);

/// A part that every row under the current node has.
struct SharedPart {
    node: u32,
    level: usize,
    /// The first row of the tile that has it.
    since: usize,
}

pub(super) struct Tile<'a, T> {
    /// The planes of the small nodes, end to end, and the length of each.
    stored: &'a [T],
    stride: usize,
    window: Window<'a>,
    written: usize,
    rows: usize,
    /// One for the part that each block adds, and one for each stored plane.
    planes: Vec<Plane<T>>,
    path: Vec<SharedPart>,
    /// The level and the rows of each part that only some of the tile has from the path.
    spans: Vec<(usize, Range<usize>)>,
}

impl<'a, T: Cell> Tile<'a, T> {
    pub(super) fn new(stored: &'a [T], planes: usize, window: Window<'a>) -> Self {
        let stride = stored.len() / planes;
        let planes = vec![Plane([T::narrow(0); TILE + COUNTED]); planes + 1];
        Self {
            stored,
            stride,
            window,
            written: 0,
            rows: 0,
            planes,
            path: Vec::new(),
            spans: Vec::new(),
        }
    }

    /// Whether the whole window is written.
    pub(super) fn is_done(&self) -> bool {
        self.written == self.window.len()
    }

    /// Gives the rows from now on one more part, until the matching [`pop`](Self::pop) returns
    /// `node`.
    #[inline(always)]
    pub(super) fn push(&mut self, node: u32, level: usize) {
        self.path.push(SharedPart {
            node,
            level,
            since: self.rows,
        });
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<u32> {
        let SharedPart { node, level, since } = self.path.pop()?;
        self.spans.push((level, since..self.rows));
        Some(node)
    }

    /// Adds some stored rows, each with one more part, as far as the window has room.
    #[inline(always)]
    pub(super) fn copy(&mut self, mut rows: Range<usize>, part: T) {
        while !self.is_done() {
            let room = TILE.min(self.window.len() - self.written) - self.rows;
            let len = rows.len().min(room);
            let mut done = 0;
            let (own, planes) = self.planes.split_first_mut().expect("a tile has planes");
            while done < len {
                // The `min` changes nothing, but spares the checks of the bounds.
                let from = rows.start + done;
                let to = (self.rows + done).min(TILE);
                own.0[to..to + COPIED].fill(part);
                for (index, plane) in planes.iter_mut().enumerate() {
                    plane.0[to..to + COPIED]
                        .copy_from_slice(&self.stored[index * self.stride + from..][..COPIED]);
                }
                done += COPIED;
            }
            self.rows += len;
            rows.start += len;
            if len < room {
                return;
            }
            vectorized(
                #[inline(always)]
                || self.flush(),
            );
        }
    }

    /// Writes the tile to the window, leaving out the columns that it has no part of.
    #[inline(always)]
    fn flush(&mut self) {
        let at = self.written;
        let rows = std::mem::take(&mut self.rows);
        let (mut throughout, later) = self
            .path
            .split_at(self.path.partition_point(|step| step.since == 0));
        self.spans
            .extend(later.iter().map(|step| (step.level, step.since..rows)));
        let mut ranges = Vec::with_capacity(self.planes.len());
        let mut planes = Vec::with_capacity(self.planes.len());
        for plane in &self.planes {
            ranges.push((plane, levels(&plane.0[..rows])));
        }
        let columns = &mut self.window.columns;
        for level in 0..columns.len() {
            planes.clear();
            planes.extend(
                ranges
                    .iter()
                    .filter(|(_, levels)| levels.contains(&level))
                    .map(|&(plane, _)| plane),
            );
            let shared = throughout
                .iter()
                .take_while(|step| step.level == level)
                .count();
            throughout = &throughout[shared..];
            if shared > 0 || !planes.is_empty() {
                let address = |next: &ColumnMut<'_>| dispatch!(ColumnMut, next, cells => cells[at..].as_ptr().cast());
                let next = columns.get(level + 1).map_or(std::ptr::null(), address);
                let part = T::narrow(level as u64 + 1);
                dispatch!(ColumnMut, &mut columns[level], cells => {
                    let cells = &mut cells[at..at + rows];
                    count(cells, &planes, part, Cell::narrow(shared as u64), next)
                });
            }
        }
        for (level, rows) in self.spans.drain(..) {
            dispatch!(ColumnMut, &mut columns[level], cells => {
                cells[at..][rows].iter_mut().for_each(|cell| *cell += 1)
            });
        }
        self.path.iter_mut().for_each(|step| step.since = 0);
        self.written += rows;
    }
}

/// From the least level among some parts to the greatest.
#[inline(always)]
fn levels<T: Cell>(parts: &[T]) -> Range<usize> {
    // Less 1, a part is its level, and none is the greatest number.
    let mut least = T::narrow(u64::MAX);
    let mut greatest = T::narrow(0);
    for &part in parts {
        least = least.min(part.minus(T::narrow(1)));
        greatest = greatest.max(part);
    }
    least.widen() as usize..greatest.widen() as usize
}

/// Writes, for each row, `shared` plus how many of the planes have `part`. Meanwhile it fetches the
/// cells from `next` on.
#[inline(always)]
fn count<T: Cell, C: Cell>(
    cells: &mut [C],
    planes: &[&Plane<T>],
    part: T,
    shared: C,
    next: *const u8,
) {
    for (step, cells) in cells.chunks_mut(COUNTED).enumerate() {
        let start = (step * COUNTED).min(TILE);
        let mut counts = [shared; COUNTED];
        for plane in planes {
            for (lane, count) in counts.iter_mut().enumerate() {
                *count = count.plus(C::narrow(u64::from(plane.0[start + lane] == part)));
            }
        }
        (0..COUNTED)
            .step_by(64)
            .for_each(|line| prefetch(next.wrapping_add(start + line)));
        match <&mut [C; COUNTED]>::try_from(&mut *cells) {
            Ok(whole) => *whole = counts,
            Err(_) => cells.copy_from_slice(&{ counts }[..cells.len()]),
        }
    }
}
