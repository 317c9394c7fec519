//! A CSV or TSV file with a header, whose cells may be numbers or text.

use super::cells::{MAX_DIGITS, counts_up, is_blank};
use super::lines::{Line, lines, separator};
use super::remarks::Remarks;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::formats::escape;
use crate::words::counted;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::collections::HashSet;

pub(crate) enum TableCell {
    /// A numerator, and a denominator that is not 0.
    Exact(BigInt, BigInt),
    Float(f64),
    Text(String),
}

/// Each row has a cell for each name, and the names differ.
pub(crate) struct NamedRows {
    pub(crate) names: Vec<String>,
    pub(crate) rows: Vec<Vec<TableCell>>,
}

struct Record {
    line: usize,
    cells: Vec<String>,
}

/// Cuts a text into records. A cell in quotes may hold separators, line ends and doubled quotes.
/// The separator `' '` stands for any run of spaces.
fn records(
    context: &Context,
    text: &str,
    first_line: usize,
    separator: char,
) -> Result<Vec<Record>> {
    let separates = |c: char| c == separator || (separator == ' ' && c != '\n' && is_blank(c));
    let ends_cell = |c: char| c == '\n' || separates(c);
    let is_padding = |c: char| is_blank(c) && c != '\n' && (c != separator || separator == ' ');
    let mut records = Vec::new();
    let mut line = first_line;
    let mut record = Record {
        line,
        cells: Vec::new(),
    };
    let mut rest = text;
    while !rest.is_empty() {
        context.poll()?;
        rest = rest.trim_start_matches(is_padding);
        if let Some(inside) = rest.strip_prefix('"').or_else(|| rest.strip_prefix("=\"")) {
            let end = closing_quote(inside)
                .ok_or_else(|| invalid!("line {line}: a quote is never closed"))?;
            record.cells.push(inside[..end].replace("\"\"", "\""));
            line += inside[..end].matches('\n').count();
            rest = inside[end + 1..].trim_start_matches(|c| is_padding(c) && !separates(c));
            if rest.starts_with(|c| !ends_cell(c)) {
                return Err(invalid!(
                    "line {line}, column {}: text follows the closing quote",
                    record.cells.len()
                ));
            }
        } else {
            let (cell, after) = rest.split_at(rest.find(ends_cell).unwrap_or(rest.len()));
            record.cells.push(cell.trim_matches(is_blank).into());
            rest = after;
        }
        match rest
            .strip_prefix(separates)
            .filter(|after| !after.is_empty())
        {
            Some(after) => rest = after,
            None => {
                rest = rest.strip_prefix(ends_cell).unwrap_or(rest);
                line += 1;
                records.push(std::mem::replace(
                    &mut record,
                    Record {
                        line,
                        cells: Vec::new(),
                    },
                ));
            }
        }
    }
    for record in &mut records {
        let filled = record.cells.iter().rposition(|cell| !cell.is_empty());
        record.cells.truncate(filled.map_or(0, |last| last + 1));
    }
    records.retain(|record| !record.cells.is_empty());
    Ok(records)
}

/// The place of the first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut from = 0;
    loop {
        let quote = from + text[from..].find('"')?;
        if !text[quote + 1..].starts_with('"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// Whether a cell is like `1,5`. But `1,500` may be a thousand and a half.
fn has_decimal_comma(cell: &str, separator: char) -> bool {
    let is_float = || {
        cell.replace(',', ".")
            .replace('−', "-")
            .parse::<f64>()
            .is_ok()
    };
    separator != ','
        && cell
            .split_once(',')
            .is_some_and(|(_, after)| after.len() != 3 && is_float())
}

/// Where `commas_are_decimal` elsewhere in the file, it is `1.500` too that could be either.
fn typed(cell: &str, separator: char, commas_are_decimal: bool) -> TableCell {
    let signed = cell.replace('−', "-");
    let whole = |text: &str| {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let is_whole =
            digits.len() <= MAX_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_whole.then(|| text.parse::<BigInt>().ok()).flatten()
    };
    let fraction = || {
        let (above, below) = signed.split_once('/')?;
        Some(TableCell::Exact(
            whole(above)?,
            whole(below).filter(|below| !below.is_zero())?,
        ))
    };
    let float = || {
        let pointed = if has_decimal_comma(cell, separator) {
            signed.replace(',', ".")
        } else {
            signed.clone()
        };
        let float: f64 = pointed.parse().ok()?;
        let is_grouped = commas_are_decimal
            && cell
                .split_once('.')
                .is_some_and(|(_, after)| after.len() == 3);
        let is_float = (float.is_finite() && pointed.contains(['.', 'e', 'E']))
            || ["NaN", "inf", "-inf"].contains(&cell);
        (is_float && !is_grouped).then_some(TableCell::Float(float))
    };
    whole(&signed)
        .map(|integer| TableCell::Exact(integer, BigInt::one()))
        .or_else(fraction)
        .or_else(float)
        .unwrap_or_else(|| TableCell::Text(escape::unguarded(cell, separator)))
}

/// The position of the header among some lines, and the separator. A title above it has fewer cells
/// than most lines do.
fn find_header(lines: &[Line<'_>]) -> (usize, char) {
    let sample = &lines[..lines.len().min(100)];
    let cells = |line: &Line<'_>, separator: char| {
        let bare: String = line
            .text
            .split('"')
            .step_by(2)
            .collect::<Vec<_>>()
            .join("x");
        bare.split(|c| c == separator || (separator == ' ' && is_blank(c)))
            .filter(|cell| !cell.trim().is_empty())
            .count()
    };
    let is_usual = |&separator: &char| {
        2 * sample
            .iter()
            .filter(|line| cells(line, separator) > 1)
            .count()
            > sample.len()
    };
    let shown = sample
        .iter()
        .take(5)
        .find_map(|line| separator(line.text).filter(is_usual));
    let is_aligned = || {
        sample.len() > 1
            && sample
                .iter()
                .all(|line| cells(line, ' ') == cells(&sample[0], ' '))
    };
    match shown {
        Some(separator) => (
            sample
                .iter()
                .position(|line| {
                    cells(line, separator) > 1
                        || line.text.trim_start_matches('"').starts_with(separator)
                })
                .unwrap_or(0),
            separator,
        ),
        None => match sample.first().and_then(|line| separator(line.text)) {
            Some(separator) => (0, separator),
            None if is_aligned() && is_usual(&' ') => (0, ' '),
            // One column. Any comma in it is a decimal one, or part of a text.
            None => (0, '\t'),
        },
    }
}

/// The table in a text, after its first `skip` lines, and a note on whatever was left out.
pub(crate) fn parse_table(
    context: &Context,
    text: &str,
    skip: Option<usize>,
) -> Result<(NamedRows, Remarks)> {
    let mut remarks = Remarks::default();
    let (mut lines, _) = lines(text, skip.unwrap_or(0));
    // Excel may name its separator on a line of its own.
    let stated = lines.first().and_then(|line| {
        line.text
            .trim_matches('"')
            .strip_prefix("sep=")?
            .parse::<char>()
            .ok()
    });
    lines.drain(..usize::from(stated.is_some()));
    let (above, found) = find_header(&lines);
    let above = if skip.is_some() { 0 } else { above };
    let separator = stated.unwrap_or(found);
    let first_line = lines
        .get(above)
        .ok_or_else(|| invalid!("there is no header: the file is empty"))?
        .number;
    let passed = (1..first_line)
        .zip(text.lines())
        .skip(skip.unwrap_or(0))
        .filter(|(_, text)| !text.trim().is_empty());
    remarks.leave_out_headings(
        passed
            .map(|(number, text)| Line { number, text })
            .collect::<Vec<_>>()
            .into_iter(),
    );
    let start: usize = text
        .split_inclusive('\n')
        .take(first_line - 1)
        .map(str::len)
        .sum();

    let mut records = records(context, &text[start..], first_line, separator)?;
    if records.is_empty() {
        return Err(invalid!("there is no header: the file is empty"));
    }
    let header = records.remove(0);
    if let Some(long) = records
        .iter()
        .find(|record| record.cells.len() > header.cells.len())
    {
        return Err(invalid!(
            "line {} has {}, but the header on line {} has {}",
            long.line,
            counted(long.cells.len(), "cell"),
            header.line,
            header.cells.len()
        ));
    }
    context.budget().check(
        records.len() as f64 * header.cells.len() as f64 * 64.0,
        "the cells of this table",
    )?;
    let columns = named_columns(&header, &records, separator, &mut remarks)?;
    let commas_are_decimal = records
        .iter()
        .flat_map(|record| &record.cells)
        .any(|cell| has_decimal_comma(cell, separator));
    let row = |record: &Record| {
        context.poll()?;
        Ok(columns
            .iter()
            .map(|&(position, _)| typed(record.cell(position), separator, commas_are_decimal))
            .collect())
    };
    let rows: Vec<Vec<TableCell>> = records.iter().map(row).collect::<Result<_>>()?;
    for (column, (_, name)) in columns.iter().enumerate() {
        warn_of_text_among_numbers(
            name,
            records.iter().zip(rows.iter().map(|row| &row[column])),
            &mut remarks,
        );
    }
    let names = columns.into_iter().map(|(_, name)| name).collect();
    Ok((NamedRows { names, rows }, remarks))
}

fn warn_of_text_among_numbers<'a>(
    name: &str,
    cells: impl ExactSizeIterator<Item = (&'a Record, &'a TableCell)>,
    remarks: &mut Remarks,
) {
    let all = cells.len();
    let texts: Vec<(usize, &String)> = cells
        .filter_map(|(record, cell)| match cell {
            TableCell::Text(text) => Some((record.line, text)),
            _ => None,
        })
        .collect();
    if let Some((line, text)) = texts.first().filter(|_| 2 * texts.len() <= all) {
        let start: String = text.chars().take(40).collect();
        remarks.warn(format!(
            "the column {name:?} has numbers, but also {} of text, first {start:?} on line {line}",
            counted(texts.len(), "cell")
        ));
    }
}

impl Record {
    fn cell(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", String::as_str)
    }
}

/// The position and the name of each column that is kept.
fn named_columns(
    header: &Record,
    rows: &[Record],
    separator: char,
    remarks: &mut Remarks,
) -> Result<Vec<(usize, String)>> {
    let mut columns = Vec::new();
    let mut seen = HashSet::new();
    for (position, name) in header.cells.iter().enumerate() {
        let mut cells = rows.iter().map(|row| row.cell(position));
        let name = if !name.is_empty() {
            escape::unguarded(name, separator)
        } else if position == 0 && counts_up(cells.clone()) {
            remarks.leave_out("the first column (row numbers)".into());
            continue;
        } else if cells.all(str::is_empty) {
            continue;
        } else {
            format!("column{}", position + 1)
        };
        if !seen.insert(name.clone()) {
            return Err(invalid!(
                "line {}: two columns are called {name:?}",
                header.line
            ));
        }
        columns.push((position, name));
    }
    Ok(columns)
}
