//! Factorizations as a table.

use crate::error::Result;
use crate::factor::Factorizations;
use crate::render::{COLUMN_GAP, Document, Element, Fit, Grid, Style};
use crate::words;
use num_bigint::BigUint;
use std::fmt::Write;

/// A list up to this long is shown whole. Of a longer one, the first and last few are.
const WHOLE_UP_TO: u32 = 24;
const AT_EACH_END: u32 = 8;

pub(crate) fn caption(list: &Factorizations) -> String {
    let of = list.query().describe();
    match list.part_of() {
        Some((start, total)) => {
            format!(
                "{} of the {} {of}, from row {start}",
                list.len(),
                words::counted(total, "factorization")
            )
        }
        None => format!("{} {of}", words::counted(list.len(), "factorization")),
    }
}

fn header(list: &Factorizations) -> Vec<String> {
    let value = list.query().is_range().then_some("value");
    let totals = ["length"].into_iter().chain(value).map(String::from);
    ["#".into()]
        .into_iter()
        .chain(list.query().true_generators().iter().map(words::number))
        .chain(totals)
        .collect()
}

/// What follows a row's coefficients: its length, and for a range its value.
fn totals(list: &Factorizations, row: &[u64]) -> impl Iterator<Item = u64> {
    let value = list
        .query()
        .is_range()
        .then(|| row.iter().zip(list.generators()).map(|(a, g)| a * g).sum());
    [row.iter().sum()].into_iter().chain(value)
}

fn cells(list: &Factorizations, index: &BigUint, row: &[u64]) -> Vec<String> {
    let numbers = row.iter().copied().chain(totals(list, row));
    [index.to_string()]
        .into_iter()
        .chain(numbers.map(|number| number.to_string()))
        .collect()
}

pub(crate) fn elided(list: &Factorizations) -> Result<Document> {
    let caption = Element::line(Style::Plain, caption(list));
    if list.is_empty() {
        return Ok(caption.into());
    }
    let mut grid = Grid {
        header: header(list),
        rows: Vec::new(),
        fit: Fit::Screen,
    };
    let runs = if *list.len() <= WHOLE_UP_TO.into() {
        vec![(BigUint::ZERO, WHOLE_UP_TO)]
    } else {
        vec![
            (BigUint::ZERO, AT_EACH_END),
            (list.len() - AT_EACH_END, AT_EACH_END),
        ]
    };
    for (start, count) in runs {
        grid.rows
            .extend((start > BigUint::ZERO).then(|| vec!["…".into()]));
        for (offset, row) in list.slice(start.clone(), count)?.iter().enumerate() {
            grid.rows.push(cells(list, &(&start + offset), &row?));
        }
    }
    Ok(vec![Element::Grid(grid), caption].into())
}

/// Passes every line to `write`, some at a time. The columns are as wide as they could need to be,
/// so that no row has to be seen before the first is written.
pub(crate) fn whole(
    list: &Factorizations,
    mut write: impl FnMut(&str) -> Result<()>,
) -> Result<()> {
    let top = list.query().top();
    let most: Vec<u64> = list.generators().iter().map(|g| top / g).collect();
    let widest = most
        .iter()
        .chain(most.iter().max())
        .chain([&top])
        .map(u64::to_string);
    let widths: Vec<usize> = [list.len().to_string()]
        .into_iter()
        .chain(widest)
        .zip(header(list))
        .map(|(cell, name)| COLUMN_GAP + cell.len().max(name.len()))
        .collect();
    let mut text: String = header(list)
        .iter()
        .zip(&widths)
        .map(|(name, width)| format!("{name:>width$}"))
        .collect();
    for (index, row) in (0u64..).zip(list.iter()) {
        let row = row?;
        if text.len() > 1 << 16 {
            list.context().poll()?;
            write(&std::mem::take(&mut text))?;
        } else {
            text.push('\n');
        }
        for (cell, width) in [index]
            .into_iter()
            .chain(row.iter().copied())
            .chain(totals(list, &row))
            .zip(&widths)
        {
            let _ = write!(text, "{cell:>width$}");
        }
    }
    write(&if list.is_empty() {
        caption(list)
    } else {
        format!("{text}\n{}", caption(list))
    })
}
