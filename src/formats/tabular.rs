//! Rows as LaTeX that fits an article's pages, with no package.
//!
//! A table that fits one page is one `tabular`. A longer or a wider one is cut into several, each
//! with the header, which stand side by side and flow from page to page like words.

use super::tex::Dollars;
use crate::words::join;
use std::ops::Range;

/// What fits an article's text block: lines, and characters with those between columns counted.
const PAGE_LINES: usize = 42;
const PAGE_WIDTH: usize = 68;
const COLUMN_GAP: usize = 3;
/// No cell is wrapped more narrowly than this.
const NARROWEST: usize = 20;
/// TeX holds a whole paragraph in memory. This many fill whole lines, whether 1, 2, 3, 4 or 6 fit.
const TABULARS_IN_A_PARAGRAPH: usize = 12;

pub(crate) struct Tabular {
    /// Empty if the columns have no names.
    header: Vec<String>,
    /// For each column, whether it is aligned to the right.
    is_numeric: Vec<bool>,
    dollars: Dollars,
    waiting: Vec<Vec<String>>,
    written: usize,
}

/// Text in lines of at most `width` characters, broken at spaces where it has any.
fn wrapped(mut text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some((end, _)) = text.char_indices().nth(width) {
        let (line, rest) = text.split_at(text[..end].rfind(' ').map_or(end, |space| space + 1));
        lines.push(line.trim_end());
        text = rest;
    }
    lines.push(text);
    lines
}

impl Tabular {
    pub(crate) fn new(header: Vec<String>, mut is_numeric: Vec<bool>, dollars: Dollars) -> Self {
        is_numeric.resize(is_numeric.len().max(1), true);
        Self {
            header,
            is_numeric,
            dollars,
            waiting: Vec::new(),
            written: 0,
        }
    }

    /// Adds a row, and gives the text that is ready, which is often none.
    pub(crate) fn push(&mut self, row: Vec<String>) -> String {
        let is_full = self.waiting.len() == PAGE_LINES;
        let ready = if is_full {
            self.flush(false)
        } else {
            String::new()
        };
        self.waiting.push(row);
        ready
    }

    /// The rest of the text.
    pub(crate) fn finish(mut self) -> String {
        self.flush(true)
    }

    /// The width of each column, with the widest narrowed as far as that makes them all fit.
    fn widths(&self, rows: &[Vec<String>]) -> Vec<usize> {
        let mut widths = vec![0; self.is_numeric.len()];
        for row in rows.iter().chain([&self.header]) {
            for (width, cell) in widths.iter_mut().zip(row) {
                // The source of mathematics is some three times as long as what it sets.
                let shrinks = if self.dollars.has_mathematics(cell) {
                    3
                } else {
                    1
                };
                *width = (cell.chars().count() / shrinks).max(*width);
            }
        }
        let total = |cap: usize| {
            widths
                .iter()
                .map(|&width| width.min(cap) + COLUMN_GAP)
                .sum::<usize>()
        };
        let cap = (NARROWEST..=PAGE_WIDTH)
            .rfind(|&cap| total(cap) <= PAGE_WIDTH)
            .unwrap_or(NARROWEST);
        widths.into_iter().map(|width| width.min(cap)).collect()
    }

    /// The lines of a row, each with its cells in LaTeX.
    fn lines(&self, row: &[String], widths: &[usize]) -> Vec<Vec<String>> {
        let cells: Vec<Vec<&str>> = row
            .iter()
            .zip(widths)
            .map(|(cell, &width)| match self.dollars.has_mathematics(cell) {
                true => vec![cell.as_str()],
                false => wrapped(cell, width),
            })
            .collect();
        let line = |line: usize| {
            let parts = cells
                .iter()
                .map(|cell| cell.get(line).copied().unwrap_or_default());
            parts.map(|part| self.dollars.to_tex(part)).collect()
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(1))
            .map(line)
            .collect()
    }

    fn flush(&mut self, is_last: bool) -> String {
        let rows = std::mem::take(&mut self.waiting);
        let widths = self.widths(&rows);
        let header = if self.header.is_empty() {
            Vec::new()
        } else {
            self.lines(&self.header, &widths)
        };
        let lines: Vec<Vec<String>> = rows
            .iter()
            .flat_map(|row| self.lines(row, &widths))
            .collect();
        let pages: Vec<&[Vec<String>]> = if lines.is_empty() {
            vec![&[]]
        } else {
            lines.chunks(PAGE_LINES).collect()
        };
        let bands = bands(&widths);
        if is_last && self.written == 0 && pages.len() == 1 && bands.len() == 1 {
            return self.tabular("", &header, &lines, 0..widths.len()) + "\n";
        }
        let mut tex = String::new();
        for page in pages {
            for band in &bands {
                tex += match self.written {
                    0 => "\\begingroup\\raggedright\\lineskip=1em\n",
                    count if count.is_multiple_of(TABULARS_IN_A_PARAGRAPH) => "\\par\n",
                    _ => "\\qquad\n",
                };
                tex += &self.tabular("[t]", &header, page, band.clone());
                self.written += 1;
            }
        }
        tex + if is_last { "\\par\\endgroup\n" } else { "" }
    }

    fn tabular(
        &self,
        position: &str,
        header: &[Vec<String>],
        lines: &[Vec<String>],
        columns: Range<usize>,
    ) -> String {
        let text = |lines: &[Vec<String>]| -> String {
            let line = |cells: &Vec<String>| {
                join(cells.iter().take(columns.end).skip(columns.start), " & ") + " \\\\\n"
            };
            lines.iter().map(line).collect()
        };
        let alignment: String = self.is_numeric[columns.clone()]
            .iter()
            .map(|&is_numeric| if is_numeric { 'r' } else { 'l' })
            .collect();
        let rule = if header.is_empty() { "" } else { "\\hline\n" };
        format!(
            "\\begin{{tabular}}{position}{{{alignment}}}\n{}{rule}{}\\end{{tabular}}",
            text(header),
            text(lines)
        )
    }
}

/// The runs of columns that each fit across the page.
fn bands(widths: &[usize]) -> Vec<Range<usize>> {
    let mut bands = Vec::new();
    let mut start = 0;
    let mut taken = 0;
    for (column, width) in widths.iter().enumerate() {
        if column > start && taken + width + COLUMN_GAP > PAGE_WIDTH {
            bands.push(start..column);
            start = column;
            taken = 0;
        }
        taken += width + COLUMN_GAP;
    }
    bands.push(start..widths.len());
    bands
}
