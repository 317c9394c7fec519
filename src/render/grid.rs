//! Cells in columns, and their layout in characters.

use super::screen::Screen;
use super::style::Style;
use crate::words::join;
use comfy_table::{CellAlignment, ColumnConstraint, Table, Width, presets};
use unicode_width::UnicodeWidthStr;

/// The space before each column.
pub(crate) const COLUMN_GAP: usize = 3;
/// Text is not wrapped narrower than this. Columns are left out instead.
const NARROWEST: usize = 14;

/// How wide a grid may be on a screen.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    /// As wide as its cells are.
    Whole,
    /// The screen's width, if it has one.
    Screen,
    /// The screen's width, or the usual one.
    Line,
    /// The width of prose.
    Page,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Grid {
    /// Empty if the columns have no names.
    pub(crate) header: Vec<String>,
    /// A row may be shorter than the others.
    pub(crate) rows: Vec<Vec<String>>,
    pub(crate) fit: Fit,
}

struct GridColumn {
    /// Its place among the grid's cells, or `None` for the dots that stand for columns left out.
    index: Option<usize>,
    width: usize,
    is_numeric: bool,
}

impl GridColumn {
    /// Its width with its gap, when text is wrapped at `cap`.
    fn taken(&self, cap: usize) -> usize {
        COLUMN_GAP
            + if self.is_numeric {
                self.width
            } else {
                self.width.min(cap)
            }
    }
}

impl Grid {
    pub(crate) fn new(header: &[&str], fit: Fit) -> Self {
        Self {
            header: header.iter().map(|&name| name.into()).collect(),
            rows: Vec::new(),
            fit,
        }
    }

    /// For each column, whether it holds only numbers.
    pub(super) fn numeric_columns(&self) -> Vec<bool> {
        let is_number = |cell: &String| {
            cell.chars()
                .all(|c| c.is_ascii_digit() || "-./e…".contains(c))
        };
        let count = self
            .rows
            .iter()
            .map(Vec::len)
            .fold(self.header.len(), usize::max);
        (0..count)
            .map(|column| {
                self.rows
                    .iter()
                    .filter_map(|row| row.get(column))
                    .all(is_number)
            })
            .collect()
    }

    /// Numbers go to the right and are never broken. To fit, text wraps, and then middle columns
    /// go.
    pub(super) fn to_characters(&self, screen: &Screen) -> String {
        let numeric = self.numeric_columns();
        let has_header = !self.header.is_empty();
        let visible = |row: &Vec<String>| {
            let mut cells: Vec<String> = row
                .iter()
                .map(|cell| screen.localized(cell).replace(char::is_control, " "))
                .collect();
            cells.resize(numeric.len(), String::new());
            cells
        };
        let rows: Vec<Vec<String>> = has_header
            .then_some(&self.header)
            .into_iter()
            .chain(&self.rows)
            .map(visible)
            .collect();
        let measure = |(index, &is_numeric): (usize, &bool)| {
            let width = rows
                .iter()
                .map(|row| row[index].width())
                .fold(1, usize::max);
            GridColumn {
                index: Some(index),
                width,
                is_numeric,
            }
        };
        let mut columns: Vec<GridColumn> = numeric.iter().enumerate().map(measure).collect();
        let limit = match self.fit {
            Fit::Whole => None,
            Fit::Screen => screen.limit(),
            Fit::Line => Some(screen.line_width()),
            Fit::Page => Some(screen.page_width()),
        };
        if let Some(limit) = limit {
            narrow(&mut columns, limit);
        }
        let paint = |(index, line): (usize, String)| {
            let style = if index == 0 && has_header {
                Style::Strong
            } else {
                Style::Plain
            };
            screen.paint(style, line.trim_end())
        };
        join(
            aligned(rows, &columns, &screen.localized("…"))
                .lines()
                .enumerate()
                .map(paint),
            "\n",
        )
    }
}

/// Makes the columns fit in `limit` characters, as far as they can.
fn narrow(columns: &mut Vec<GridColumn>, limit: usize) {
    let count = columns.len();
    let least = |index: usize| columns[index].taken(NARROWEST);
    let mut room = limit;
    if (0..count).map(least).sum::<usize>() > limit && count > 2 {
        room = limit.saturating_sub(COLUMN_GAP + "...".len());
        // Columns are kept from the two ends in turn, two from the front for each one from the
        // back.
        let mut front = 1;
        let mut back = count - 1;
        let mut used = least(0) + least(back);
        for turn in 0.. {
            let next = if turn % 3 == 2 { back - 1 } else { front };
            used += least(next);
            if used > room || front == back {
                break;
            }
            if next == front { front += 1 } else { back -= 1 }
        }
        columns.splice(
            front..back,
            [GridColumn {
                index: None,
                width: 0,
                is_numeric: false,
            }],
        );
    }
    let total = |cap: usize| -> usize {
        columns
            .iter()
            .filter(|column| column.index.is_some())
            .map(|column| column.taken(cap))
            .sum()
    };
    let cap = (NARROWEST..=limit)
        .rev()
        .find(|&cap| total(cap) <= room)
        .unwrap_or(NARROWEST);
    for column in columns.iter_mut().filter(|column| !column.is_numeric) {
        column.width = column.width.min(cap);
    }
}

fn aligned(rows: Vec<Vec<String>>, columns: &[GridColumn], dots: &str) -> Table {
    let mut table = Table::new();
    table.load_style(presets::NOTHING);
    for mut row in rows {
        let cell = |column: &GridColumn| {
            column
                .index
                .map_or_else(|| dots.into(), |index| std::mem::take(&mut row[index]))
        };
        table.add_row(columns.iter().map(cell).collect::<Vec<String>>());
    }
    for (theirs, ours) in table.column_iter_mut().zip(columns) {
        theirs.set_padding((COLUMN_GAP as u16, 0));
        if ours.is_numeric {
            theirs.set_cell_alignment(CellAlignment::Right);
        } else if ours.index.is_some() {
            let width = (ours.width + COLUMN_GAP).min(60_000) as u16;
            theirs.set_constraint(ColumnConstraint::Absolute(Width::Fixed(width)));
        }
    }
    table
}
