//! Rows of integers from a spreadsheet, from another program or from plain text.
//! `docs/files.md` has the rules.

use super::cells::{counts_up, integer, is_blank, not_an_integer};
use super::headings::{Record, above_named_rows, above_rows, lacks_first_name};
use super::lines::{Line, cut, lines, usual_separator};
use super::lists::{opens_list, parse_lists};
use super::remarks::Remarks;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::words::{self, counted};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::ops::RangeInclusive;
use std::path::Path;

/// The files of 4ti2 and Normaliz that start with the size of their matrix.
const SIZED_EXTENSIONS: [&str; 7] = ["mat", "mar", "gro", "gra", "zinhom", "zhom", "gen"];

type Rows = Vec<Vec<BigInt>>;

/// A column, by its position from 0 or by its header.
pub(crate) enum WantedColumn {
    At(usize),
    Named(String),
}

pub(crate) enum WantedColumns {
    /// Every row must have each of these.
    Listed(Vec<WantedColumn>),
    /// A row may end before the last of these.
    Run(RangeInclusive<usize>),
}

/// What the user has said of a file, which overrules what it looks like.
#[derive(Default)]
pub(crate) struct RowOptions {
    /// Whether one line is above the rows, or none.
    pub(crate) header: Option<bool>,
    /// The lines to pass over first.
    pub(crate) skip: Option<usize>,
    pub(crate) columns: Option<WantedColumns>,
}

impl WantedColumns {
    /// The positions that it takes of a row of some length, under a header that starts `shift`
    /// cells in.
    fn positions(
        &self,
        header: Option<&Record<'_>>,
        shift: usize,
        len: usize,
    ) -> Result<Vec<usize>> {
        let names = header.map_or(&[][..], |header| &header.cells);
        let position = |column: &WantedColumn| match column {
            WantedColumn::At(position) => Ok(*position),
            WantedColumn::Named(name) => match names.iter().position(|cell| cell == name) {
                Some(position) => Ok(position + shift),
                None if names.is_empty() => Err(invalid!("there is no header to find {name:?} in")),
                None => Err(invalid!(
                    "no column is called {name:?}: the header has {}",
                    words::brief(names)
                )),
            },
        };
        match self {
            Self::Listed(columns) => columns.iter().map(position).collect(),
            Self::Run(run) => Ok(run.clone().take_while(|&position| position < len).collect()),
        }
    }

    fn names(&self) -> Vec<&str> {
        let Self::Listed(columns) = self else {
            return Vec::new();
        };
        let names = columns.iter().filter_map(|column| match column {
            WantedColumn::Named(name) => Some(name.as_str()),
            WantedColumn::At(_) => None,
        });
        names.collect()
    }
}

fn parse_record(
    record: &Record<'_>,
    positions: impl IntoIterator<Item = usize>,
) -> Result<Vec<BigInt>> {
    let cell = |position: usize| {
        let cell = record.cells.get(position).copied().unwrap_or_default();
        integer(cell)
            .ok_or_else(|| not_an_integer(record.line.number, position.saturating_add(1), cell))
    };
    positions.into_iter().map(cell).collect()
}

/// The rows of a text, which may differ in length, and a note on whatever was left out.
pub(crate) fn parse_rows(
    context: &Context,
    text: &str,
    path: &Path,
    options: &RowOptions,
) -> Result<(Rows, Remarks)> {
    let inside = text
        .trim_start_matches(|c| is_blank(c) || c == '[')
        .strip_prefix('{');
    if inside.is_some_and(|inside| inside.trim_start().starts_with('"')) {
        return Err(invalid!(
            "this is JSON with named fields, not rows; use read_json"
        ));
    }
    let (lines, comments) = lines(text, options.skip.unwrap_or(0));
    let mut reader = RowReader {
        context,
        options,
        remarks: Remarks::default(),
    };
    let is_sized = path.extension().is_some_and(|extension| {
        SIZED_EXTENSIONS
            .iter()
            .any(|sized| extension.eq_ignore_ascii_case(sized))
    });
    let rows = reader.read(&lines, is_sized)?;
    if comments > 0 {
        reader.remarks.leave_out(counted(comments, "comment"));
    }
    Ok((rows, reader.remarks))
}

struct RowReader<'a> {
    context: &'a Context,
    options: &'a RowOptions,
    remarks: Remarks,
}

impl RowReader<'_> {
    fn read<'a>(&mut self, lines: &[Line<'a>], is_sized: bool) -> Result<Rows> {
        let stated = usize::from(self.options.header == Some(true)).min(lines.len());
        let opener = lines[stated..]
            .iter()
            .position(|line| opens_list(line.text));
        let (plain, bracketed) = lines.split_at(opener.map_or(lines.len(), |at| at + stated));
        let usual = usual_separator(plain);
        let record = |&line: &Line<'a>| {
            self.context.poll().map(|()| Record {
                line,
                cells: cut(line.text, usual),
            })
        };
        let records: Vec<Record<'_>> = plain.iter().map(record).collect::<Result<_>>()?;

        let (above, is_named) = self.find_rows(&records, is_sized, !bracketed.is_empty())?;
        let (headings, body) = records.split_at(above);
        let mut rows = match &self.options.columns {
            Some(columns) => self.chosen_columns(columns, headings.last(), body)?,
            None => self.all_columns(headings.last(), body, is_named)?,
        };
        for row in parse_lists(self.context, bracketed)? {
            rows.push(self.chosen_of_list(row, rows.len())?);
        }
        Ok(rows)
    }

    /// The number of records above the rows, and whether each row starts with a name.
    fn find_rows(
        &mut self,
        records: &[Record<'_>],
        is_sized: bool,
        has_lists: bool,
    ) -> Result<(usize, bool)> {
        if let Some(has_header) = self.options.header {
            let above = usize::from(has_header).min(records.len());
            return Ok((above, above_named_rows(&records[above..]) == Some(0)));
        }
        if self.options.skip.is_none()
            && let Some(above) = self.size_lines(records, is_sized)?
        {
            return Ok((above, false));
        }
        let named = above_named_rows(records).filter(|_| !has_lists);
        let above = match &self.options.columns {
            Some(columns) => above_chosen_columns(columns, records),
            None => named.unwrap_or_else(|| above_rows(records)),
        };
        // A header alone is an empty list. More text than that, with no row, is some other kind of
        // file, and its second line makes the error.
        let above = if above == records.len() && !has_lists {
            above.min(1)
        } else {
            above
        };
        self.remarks
            .leave_out_headings(records[..above].iter().map(|record| record.line));
        Ok((above, named.is_some()))
    }

    /// The records that give a matrix's size, if its extension says that there are such.
    fn size_lines(&mut self, records: &[Record<'_>], is_sized: bool) -> Result<Option<usize>> {
        // Normaliz writes the two numbers on a line each.
        let lines = if records.first().is_some_and(|first| first.cells.len() == 1) {
            2
        } else {
            1
        };
        let Some((head, body)) = records.split_at_checked(lines) else {
            return Ok(None);
        };
        let cells = head.iter().flat_map(|record| &record.cells);
        let size: Option<Vec<usize>> = cells.map(|cell| integer(cell)?.to_usize()).collect();
        let Some(&[height, width]) = size.as_deref() else {
            return Ok(None);
        };
        let line = head[0].line.number;
        let has_width = |record: &Record<'_>| record.cells.len() == width;
        let fits = body.len() == height && body.iter().all(has_width);
        match (is_sized, fits) {
            (true, true) => self
                .remarks
                .leave_out(format!("line {line} (the size, {height} × {width})")),
            (true, false) if body.first().is_none_or(has_width) => {
                return Err(invalid!(
                    "line {line} gives the size {height} × {width}, which the {} below it do not \
                     have; if it is a row itself, pass #{{header: false}}",
                    counted(body.len(), "row")
                ));
            }
            (true, false) => self.remarks.warn(format!(
                "line {line} is not the size of the rows below it, so it is kept as a row"
            )),
            (false, true) if width > 2 => self.remarks.warn(format!(
                "line {line} is kept as a row, but may be the size of the matrix; if it is, pass \
                 #{{skip: {}}}",
                head[lines - 1].line.number
            )),
            (false, _) => {}
        }
        Ok((is_sized && fits).then_some(lines))
    }

    fn all_columns(
        &mut self,
        header: Option<&Record<'_>>,
        body: &[Record<'_>],
        is_named: bool,
    ) -> Result<Rows> {
        let is_unnamed = header
            .zip(body.first())
            .is_some_and(|(header, row)| lacks_first_name(header, row));
        // Columns that are empty in every row are the sheet's margin.
        let margin = |record: &Record<'_>| {
            record
                .cells
                .iter()
                .take_while(|cell| cell.is_empty())
                .count()
        };
        let mut first = body.iter().map(margin).min().unwrap_or(0);
        if is_named {
            self.remarks.leave_out("the first column (names)".into());
            let is_total = |last: &&Record<'_>| {
                ["total", "sum"].contains(&last.first().to_lowercase().as_str())
            };
            if let Some(last) = body.last().filter(is_total) {
                self.remarks.warn(format!(
                    "line {} is kept as a row, but is called {:?}",
                    last.line.number,
                    last.first()
                ));
            }
            first = 1;
        } else if is_unnamed && counts_up(body.iter().map(Record::first)) {
            self.remarks
                .leave_out("the first column (row numbers)".into());
            first = 1;
        } else if first == 0
            && (is_unnamed || header.is_some_and(|header| header.first() == "Unnamed: 0"))
        {
            self.remarks.warn(
                "the first column has no header, but is kept; if it numbers the \
                 rows, pass #{columns: 1..}"
                    .into(),
            );
        }
        let row = |record: &Record<'_>| {
            self.context
                .poll()
                .and_then(|()| parse_record(record, first..record.cells.len()))
        };
        body.iter().map(row).collect()
    }

    fn chosen_columns(
        &self,
        columns: &WantedColumns,
        header: Option<&Record<'_>>,
        body: &[Record<'_>],
    ) -> Result<Rows> {
        let shifts = header.zip(body.first()).is_some_and(|(header, row)| {
            lacks_first_name(header, row) && !header.first().is_empty()
        });
        let row = |record: &Record<'_>| {
            self.context.poll()?;
            parse_record(
                record,
                columns.positions(header, usize::from(shifts), record.cells.len())?,
            )
        };
        body.iter().map(row).collect()
    }

    fn chosen_of_list(&self, row: Vec<BigInt>, index: usize) -> Result<Vec<BigInt>> {
        let Some(columns) = &self.options.columns else {
            return Ok(row);
        };
        let cell = |position: usize| {
            row.get(position).cloned().ok_or_else(|| {
                invalid!(
                    "row {index} has {}, so none at position {position}",
                    counted(row.len(), "number")
                )
            })
        };
        columns
            .positions(None, 0, row.len())?
            .into_iter()
            .map(cell)
            .collect()
    }
}

/// The number of records above the rows, going by the chosen columns alone.
fn above_chosen_columns<'a>(columns: &WantedColumns, records: &[Record<'a>]) -> usize {
    let names = columns.names();
    if !names.is_empty() {
        let has_names = |record: &Record<'_>| names.iter().all(|name| record.cells.contains(name));
        return records.iter().position(has_names).map_or_else(
            || above_rows(records).max(1).min(records.len()),
            |header| header + 1,
        );
    }
    let chosen = |record: &Record<'a>| {
        let positions = columns
            .positions(None, 0, record.cells.len())
            .unwrap_or_default();
        let cells: Vec<&str> = positions
            .iter()
            .filter_map(|&position| record.cells.get(position).copied())
            .collect();
        // A title may have no cell there at all.
        Record {
            line: record.line,
            cells: if cells.is_empty() {
                record.cells.clone()
            } else {
                cells
            },
        }
    };
    above_rows(&records.iter().map(chosen).collect::<Vec<_>>())
}
