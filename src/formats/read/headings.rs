//! Telling titles and headers from the rows below them.

use super::cells::{counts_up, has_word, integer, is_blank, is_missing, is_name, is_numeric};
use super::lines::Line;

/// A line, cut into cells.
pub(super) struct Record<'a> {
    pub(super) line: Line<'a>,
    pub(super) cells: Vec<&'a str>,
}

/// Whether a line starts as prose does, with a capitalized word and then a space, as in `Genus 3`.
fn is_title(line: &str) -> bool {
    let word = line.split_once(' ').map_or("", |(word, _)| word);
    word.chars().count() >= 4
        && word.starts_with(char::is_uppercase)
        && word.chars().skip(1).all(char::is_lowercase)
}

impl Record<'_> {
    pub(super) fn first(&self) -> &str {
        self.cells.first().copied().unwrap_or_default()
    }

    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    fn numbers(&self) -> usize {
        self.filled().filter(|cell| is_numeric(cell)).count()
    }

    /// Whether no cell is a number, or stands for one that is missing.
    fn is_all_text(&self) -> bool {
        self.numbers() == 0 && !self.filled().any(is_missing)
    }

    /// Whether a number is one of its words, as in `about 12223`.
    fn mentions_a_number(&self) -> bool {
        self.line
            .text
            .split(|c| is_blank(c) || ",;|\"".contains(c))
            .any(is_numeric)
    }

    /// Whether it is a title, if it is the first line.
    fn is_title(&self) -> bool {
        self.is_all_text()
            || is_title(self.line.text)
            || self.filled().any(|cell| has_word(cell, 3))
    }

    /// Whether it is more of a title, or a header, above rows of a width.
    fn continues_title(&self, width: usize) -> bool {
        let numbers = self.numbers();
        let filled = self.filled().count();
        let is_mostly_words = self.filled().any(|cell| has_word(cell, 4))
            && (2 * numbers < filled
                || (2 * numbers == filled
                    && width > 1
                    && width != self.cells.len()
                    && !is_numeric(self.first())));
        self.is_all_text() || is_mostly_words
    }
}

/// The number of records above the rows, if each of those starts with a name.
pub(super) fn above_named_rows(records: &[Record<'_>]) -> Option<usize> {
    let is_named = |record: &Record<'_>| is_name(record.first()) && record.cells.len() > 1;
    let is_whole_row = |record: &Record<'_>| {
        is_named(record) && record.cells[1..].iter().all(|cell| is_numeric(cell))
    };
    let start = records.iter().position(is_whole_row)?;
    let above = count_headings(records, start, records[start].cells.len());
    records[above..].iter().all(is_named).then_some(above)
}

/// The number of titles and headers. Anything else that is no row is taken for a row with a
/// mistake.
pub(super) fn above_rows(records: &[Record<'_>]) -> usize {
    if has_numbers_for_names(records) {
        return 1;
    }
    let is_whole_row = |record: &Record<'_>| record.filled().all(|cell| integer(cell).is_some());
    match records.iter().position(is_whole_row) {
        Some(start) => count_headings(records, start, records[start].cells.len()),
        None => count_headings(records, records.len(), 0),
    }
}

/// How many of the first `most` records are headings, above rows of a width.
fn count_headings(records: &[Record<'_>], most: usize, width: usize) -> usize {
    let mut header: Option<usize> = None;
    for (index, record) in records[..most].iter().enumerate() {
        let is_heading = match header {
            _ if index == 0 => record.is_title(),
            None => record.continues_title(width),
            // A header may have a second line, as for units. Over one column, a word there is a
            // bad cell, unless an empty line shows that the first was a title.
            Some(line) => {
                record.is_all_text()
                    && !record.mentions_a_number()
                    && (width > 1 || record.line.number > line + 1)
            }
        };
        if !is_heading {
            return index;
        }
        if record.is_all_text() && record.cells.len() == width {
            header = Some(record.line.number);
        }
    }
    most
}

/// Whether the first record is `,0,1,2`, which pandas writes over columns that have no names.
fn has_numbers_for_names(records: &[Record<'_>]) -> bool {
    records.split_first().is_some_and(|(header, rows)| {
        header.first().is_empty()
            && counts_up(header.cells.iter().copied().skip(1))
            && counts_up(rows.iter().map(Record::first))
    })
}

/// Whether a header has no name for the first column. Where spaces separate cells, R and pandas
/// then write one cell fewer, and quote the row numbers or indent the header.
pub(super) fn lacks_first_name(header: &Record<'_>, row: &Record<'_>) -> bool {
    let is_shifted = header.cells.len() + 1 == row.cells.len()
        && (row.line.text.starts_with('"') || header.line.text.starts_with(is_blank));
    header.first().is_empty() || is_shifted
}
