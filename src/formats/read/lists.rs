//! Rows in brackets, as GAP, Python, PARI and MATLAB print them.

use super::cells::{integer, is_blank, not_an_integer, unquoted};
use super::lines::Line;
use crate::context::Context;
use crate::error::{Result, invalid};
use num_bigint::BigInt;

const OPENERS: [char; 5] = ['[', '(', '{', '<', '⟨'];
const CLOSERS: [char; 5] = [']', ')', '}', '>', '⟩'];

/// Whether a name before a bracket is that of a function that only wraps a list.
fn is_wrapper(name: &str) -> bool {
    let name = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    name.ends_with("semigroup")
        || ["array", "matrix", "mat", "vector", "tensor", "list", "c"].contains(&name.as_str())
}

/// Whether a line starts a list in brackets, perhaps after an assignment or a function's name.
pub(super) fn opens_list(line: &str) -> bool {
    let Some((before, after)) = line.split_once(OPENERS) else {
        return false;
    };
    let before = unquoted(before.rsplit('=').next().unwrap_or(before))
        .trim_start_matches("return")
        .trim();
    let first =
        after.trim_start_matches(|c| is_blank(c) || OPENERS.contains(&c) || "-−+".contains(c));
    (before.is_empty() || is_wrapper(before))
        && (first.is_empty()
            || first.starts_with(|c: char| c.is_ascii_digit() || CLOSERS.contains(&c))
            || first
                .split_once('(')
                .is_some_and(|(name, _)| is_wrapper(name)))
}

/// The numbers of GAP's `[ first .. last ]` or `[ first, second .. last ]`. `expanded` counts those
/// of all ranges so far.
fn range(ends: &[BigInt], expanded: &mut usize) -> Option<Vec<BigInt>> {
    const MAX_EXPANDED: usize = 2_000_000;
    let (first, step, last) = match ends
        .iter()
        .map(|end| i64::try_from(end).ok().map(i128::from))
        .collect::<Option<Vec<i128>>>()?[..]
    {
        [first, last] => (first, 1, last),
        [first, second, last] => (first, second - first, last),
        _ => return None,
    };
    let steps = usize::try_from((last - first).checked_div(step)?)
        .ok()
        .filter(|_| (last - first) % step == 0)?;
    *expanded = expanded
        .checked_add(steps)
        .filter(|&expanded| expanded <= MAX_EXPANDED)?;
    Some(
        (0..=steps as i128)
            .map(|index| (first + index * step).into())
            .collect(),
    )
}

struct Bracket {
    line: usize,
    /// Whether other brackets or rows that ended in `;` are inside it.
    holds_rows: bool,
    holds_brackets: bool,
}

#[derive(Default)]
struct ListReader {
    rows: Vec<Vec<BigInt>>,
    row: Vec<BigInt>,
    cell: String,
    open: Vec<Bracket>,
    /// Whether the row has had GAP's `..`.
    is_range: bool,
    /// The numbers that ranges have stood for so far.
    expanded: usize,
    /// Whether there have been brackets within brackets.
    is_nested: bool,
}

impl ListReader {
    fn end_cell(&mut self, line: usize, opens: bool) -> Result<()> {
        let cell = std::mem::take(&mut self.cell);
        // NumPy ends an array with the type of its items.
        if (opens && is_wrapper(&cell)) || (cell.starts_with("dtype=") && self.row.is_empty()) {
            return Ok(());
        }
        for (index, part) in cell.splitn(2, "..").enumerate() {
            if index > 0
                && (std::mem::replace(&mut self.is_range, true) || !matches!(self.row.len(), 1 | 2))
            {
                return Err(not_an_integer(line, self.row.len() + 1, &cell));
            }
            if !part.is_empty() {
                let column = self.row.len() + 1;
                self.row
                    .push(integer(part).ok_or_else(|| not_an_integer(line, column, &cell))?);
            }
        }
        Ok(())
    }

    fn end_row(&mut self, line: usize) -> Result<()> {
        let mut row = std::mem::take(&mut self.row);
        if std::mem::take(&mut self.is_range) {
            row = range(&row, &mut self.expanded).ok_or_else(|| {
                invalid!("line {line}: this range is not one that GAP writes, or is too long")
            })?;
        }
        self.rows.push(row);
        Ok(())
    }

    fn read(&mut self, c: char, line: usize) -> Result<()> {
        let opens = OPENERS.contains(&c);
        let closes = CLOSERS.contains(&c);
        if !(opens || closes || is_blank(c) || ",;\"".contains(c)) {
            self.cell.push(c);
            return Ok(());
        }
        self.end_cell(line, opens)?;
        let has_numbers = !self.row.is_empty();
        let ends_row = closes || c == ';';
        if has_numbers
            && (opens || (ends_row && self.open.last().is_some_and(|open| open.holds_brackets)))
        {
            return Err(invalid!(
                "line {line}, column {}: a row mixes numbers with lists",
                self.row.len()
            ));
        }
        match self.open.last_mut() {
            outer if opens => {
                if let Some(outer) = outer {
                    outer.holds_rows = true;
                    outer.holds_brackets = true;
                    self.is_nested = true;
                }
                self.open.push(Bracket {
                    line,
                    holds_rows: false,
                    holds_brackets: false,
                });
            }
            None if closes => return Err(invalid!("line {line}: {c} closes no bracket")),
            None if self.is_range => return Err(invalid!("line {line}: a range needs brackets")),
            None if c == '\n' && has_numbers => self.end_row(line)?,
            Some(bracket) if closes => {
                if has_numbers || !bracket.holds_rows {
                    self.end_row(line)?;
                }
                self.open.pop();
            }
            Some(bracket) if c == ';' && has_numbers => {
                bracket.holds_rows = true;
                self.end_row(line)?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// Each innermost pair of brackets is a row, whatever lines it spans, or several if it has `;`.
pub(super) fn parse_lists(context: &Context, lines: &[Line<'_>]) -> Result<Vec<Vec<BigInt>>> {
    let mut reader = ListReader::default();
    for &Line { number, mut text } in lines {
        context.poll()?;
        if reader.open.is_empty() && opens_list(text) {
            text = &text[text.find(OPENERS).unwrap_or(0)..];
        }
        // GAP breaks a long number with a backslash.
        let (text, end) = text
            .strip_suffix('\\')
            .map_or((text, "\n"), |text| (text, ""));
        text.chars()
            .chain(end.chars())
            .try_for_each(|c| reader.read(c, number))?;
    }
    if let Some(bracket) = reader.open.last() {
        return Err(invalid!("line {}: a bracket is never closed", bracket.line));
    } else if !reader.cell.is_empty() || !reader.row.is_empty() {
        return Err(invalid!(
            "the file ends in the middle of a row, after a backslash"
        ));
    }
    // By itself, `[]` is the list with no rows.
    if !reader.is_nested && reader.rows == [[]] {
        reader.rows.clear();
    }
    Ok(reader.rows)
}
