//! The tuned builder: the paper's recurrence, a column at a time, on the folded layout.

use super::cardinalities::Cardinalities;
use super::table::MemoTable;
use crate::context::Context;
use crate::error::Result;
use crate::storage::{Cell, ColumnMut, dispatch};

/// Cells to write between looks at the stop flag.
const ROUND: usize = 1 << 23;
/// The most moves in a round, so that their list stays in the cache.
const MOVES: usize = 2048;
/// Cells from which a round is worth sharing among threads.
const PARALLEL_FROM: usize = 1 << 20;

/// Z₌ᵢ(y) as a copy of Z≥ᵢ(y − gᵢ), with coefficient i raised by one.
struct RaisedCopy {
    raised: usize,
    from: usize,
    to: usize,
    len: usize,
}

/// Fills the rows of the elements from index `first` on.
pub(super) fn build(
    context: &Context,
    table: &mut MemoTable,
    cardinalities: &Cardinalities,
    first: usize,
) -> Result<()> {
    let steps = &cardinalities.steps;
    let index = &table.index[..];
    let end = |y: usize| (index[y][0] + index[y][1]) as usize;
    let task = context.task("building a memo", Some(table.rows.len() as f64));
    let mut y: usize = first;
    let mut moves: Vec<RaisedCopy> = Vec::new();
    while y < index.len() {
        let mut window = table.rows.window();
        let mut rows = 0;
        moves.clear();
        while y < index.len() && rows * steps.len() < ROUND && moves.len() < MOVES {
            context.poll()?;
            let sizes = cardinalities.of(y);
            window.columns[0].fill(
                end(y) - sizes[1] as usize,
                sizes[1] as usize,
                y as u64 / steps[0],
            );
            for i in (1..steps.len()).take_while(|&i| sizes[i] > 0) {
                let len = (sizes[i] - sizes[i + 1]) as usize;
                if len > 0 {
                    moves.push(RaisedCopy {
                        raised: i,
                        from: end(y - steps[i] as usize) - len,
                        to: end(y) - sizes[i] as usize,
                        len,
                    });
                }
            }
            rows += sizes[1] as usize;
            y += 1;
        }
        // No column reads another, so each can go to a thread of its own.
        let columns: Vec<(usize, ColumnMut<'_>)> =
            window.columns.into_iter().enumerate().skip(1).collect();
        let fill = |(j, column): (usize, ColumnMut<'_>)| {
            dispatch!(ColumnMut, column, cells => apply(cells, j, &moves));
            Ok(())
        };
        if rows * steps.len() >= PARALLEL_FROM {
            context.map(columns, fill)?;
        } else {
            columns.into_iter().try_for_each(fill)?;
        }
        task.advance(rows as u64);
    }
    Ok(())
}

fn apply<T: Cell>(cells: &mut [T], column: usize, moves: &[RaisedCopy]) {
    // Columns before the raised one are zero, as they were allocated.
    for &RaisedCopy {
        raised,
        from,
        to,
        len,
    } in moves.iter().filter(|step| step.raised <= column)
    {
        cells.copy_within(from..from + len, to);
        if raised == column {
            cells[to..to + len]
                .iter_mut()
                .for_each(|cell| *cell = cell.plus(T::narrow(1)));
        }
    }
}
