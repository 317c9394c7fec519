//! Rows of integers from a spreadsheet, from GAP or from plain text.
//!
//! Titles and headers above the first row are skipped. From there on every cell must be an integer.
//! Where a comma or a space could be part of a number, the cell is refused and never guessed.

use crate::context::Context;
use crate::error::{Error, Result, invalid};
use num_bigint::BigInt;

const OPENERS: [char; 5] = ['[', '(', '{', '<', '⟨'];
const CLOSERS: [char; 5] = [']', ')', '}', '>', '⟩'];
/// Parsing takes time quadratic in the digits.
const MAX_DIGITS: usize = 400_000;

/// A line, or the inside of a pair of brackets, cut into cells.
#[derive(Clone)]
struct Record<'a> {
    line: usize,
    cells: Vec<&'a str>,
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

fn unquoted(cell: &str) -> &str {
    cell.trim_matches(is_blank)
        .trim_start_matches("=\"")
        .trim_matches(['"', '\'', '“', '”'])
        .trim_matches(is_blank)
}

fn integer(cell: &str) -> Option<BigInt> {
    let (negative, digits) = match cell.strip_prefix(['-', '−']) {
        Some(digits) => (true, digits),
        None => (false, cell.strip_prefix('+').unwrap_or(cell)),
    };
    let (mantissa, exponent) = digits
        .split_once(['e', 'E'])
        .map_or((digits, None), |(mantissa, exponent)| {
            (mantissa, Some(exponent))
        });
    let (whole, decimals) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    // With an exponent, every digit must be spelled out, and few enough for a float to have kept
    // them.
    let shift: usize = exponent.map_or(Some(0), |exponent| {
        exponent
            .parse()
            .ok()
            .filter(|&shift: &u8| whole.len() + usize::from(shift) < 16)
            .map(usize::from)
    })?;
    let (raised, zeros) = decimals.split_at_checked(shift)?;
    // 3.0 is 3, but 3.000 may be three thousand.
    let is_plain = exponent.is_some() || (decimals.len() != 3 && !mantissa.ends_with(['.', ',']));
    let digits = [whole, raised].concat();
    let is_whole = is_plain
        && zeros.bytes().all(|byte| byte == b'0')
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    let value: BigInt = (is_whole && digits.len() <= MAX_DIGITS).then(|| digits.parse().ok())??;
    Some(if negative { -value } else { value })
}

/// Whether a cell was meant as a number, well formed or not. Dates and times were not.
fn is_numeric(cell: &str) -> bool {
    let starts = cell
        .trim_start_matches(['-', '−', '+', '.'])
        .starts_with(|c: char| c.is_ascii_digit());
    let is_phrase = cell.contains(is_blank) && cell.contains(char::is_alphabetic);
    starts && !is_phrase && cell.matches(['-', '/']).count() < 2 && !cell.contains(':')
}

/// Whether a cell is how R, Python or a spreadsheet writes a number that it does not have.
fn is_missing(cell: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"].contains(&cell)
}

/// Whether a line starts as prose does, with a capitalized word and then a space, as in `Genus 3`.
fn is_title(line: &str) -> bool {
    let word = line.split_once(' ').map_or("", |(word, _)| word);
    word.chars().count() >= 4
        && word.starts_with(char::is_uppercase)
        && word.chars().skip(1).all(char::is_lowercase)
}

/// Whether text reads as one number in groups of three digits, such as `1 234`.
fn is_grouped(text: &str, by: impl Fn(char) -> bool) -> bool {
    let groups: Vec<&str> = text.trim().split(by).collect();
    groups.len() > 1 && groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3)
}

/// The separator that a line shows, the least ambiguous first.
fn separator(line: &str) -> Option<char> {
    let bare: String = line.split('"').step_by(2).collect();
    let tabbed = bare.trim().contains('\t') && !bare.contains(",\t") && !bare.contains("\t,");
    [
        (
            bare.trim_end_matches(|c| c == ';' || is_blank(c))
                .contains(';'),
            ';',
        ),
        (bare.contains('|'), '|'),
        (tabbed, '\t'),
        (bare.contains(','), ','),
    ]
    .into_iter()
    .find_map(|(shown, separator)| shown.then_some(separator))
}

/// Cuts a line at its own separator. `usual` is that of the whole file.
fn cut(line: &str, usual: Option<char>) -> Vec<&str> {
    let own = separator(line);
    let line = line.trim_end_matches(|c| c == ';' || is_blank(c));
    let by_blanks = || {
        line.split(is_blank)
            .filter(|cell| !cell.is_empty())
            .map(unquoted)
            .collect()
    };
    let separator = match (own, usual) {
        // In such a file, a lone comma may be a decimal point.
        (Some(','), Some(usual @ (';' | '\t')))
            if !line.contains(", ")
                && (line.matches(',').count() == 1 || is_grouped(line, |c| c == ',')) =>
        {
            usual
        }
        (Some('\t'), _)
            if line.trim().contains(' ')
                && !line.contains(char::is_alphabetic)
                && !line.split('\t').any(|cell| is_grouped(cell, is_blank)) =>
        {
            return by_blanks();
        }
        (Some(own), _) => own,
        (None, Some(usual)) if is_grouped(line, is_blank) || line.contains(char::is_alphabetic) => {
            usual
        }
        (None, _) if line.starts_with('"') && line.matches('"').count() == 2 => ',',
        (None, _) => return by_blanks(),
    };
    let mut quoted = false;
    let mut cells: Vec<&str> = line
        .split(|c| {
            quoted ^= c == '"';
            c == separator && !quoted
        })
        .map(unquoted)
        .collect();
    while cells.last() == Some(&"") {
        cells.pop();
    }
    cells
}

impl Record<'_> {
    /// Whether this is a title or a header, given that no row has come yet.
    fn is_heading(&self, line: &str, next_width: usize) -> bool {
        let filled: Vec<&str> = self
            .cells
            .iter()
            .copied()
            .filter(|cell| !cell.is_empty())
            .collect();
        let numbers = filled.iter().filter(|cell| is_numeric(cell)).count();
        let has_word = filled
            .iter()
            .any(|cell| cell.chars().filter(|c| c.is_alphabetic()).count() >= 4);
        // Anything else with a number in it is taken for a row with a mistake.
        (numbers == 0 && !filled.iter().any(|cell| is_missing(cell)))
            || (self.line == 1 && is_title(line) && 2 * numbers <= filled.len())
            || (has_word && 2 * numbers < filled.len())
            || (has_word
                && 2 * numbers == filled.len()
                && !is_numeric(filled[0])
                && self.cells.len() != next_width)
    }

    fn parse(&self, margin: usize) -> Result<Vec<BigInt>> {
        let cell = |(column, cell): (usize, &&str)| {
            integer(cell).ok_or_else(|| not_an_integer(self.line, column + 1, cell))
        };
        self.cells
            .iter()
            .enumerate()
            .skip(margin)
            .map(cell)
            .collect()
    }
}

fn not_an_integer(line: usize, column: usize, cell: &str) -> Error {
    let shown: String = cell.chars().take(40).collect();
    match cell {
        "" => invalid!("line {line}, column {column}: the cell is empty, and an integer is needed"),
        _ if is_numeric(cell) => invalid!(
            "line {line}, column {column}: {shown:?} is not an integer; write all its digits, \
             with no separators"
        ),
        _ => invalid!("line {line}, column {column}: {shown:?} is not an integer"),
    }
}

/// The lines that hold anything, each with its number and without its comment.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    fn uncommented(line: &str) -> &str {
        let Some((before, after)) = line.split_once('#') else {
            return line;
        };
        // A spreadsheet writes #N/A, #REF! or a row of hashes for a cell that has gone wrong.
        let word = after
            .split([',', ';', '\t', ' '])
            .next()
            .unwrap_or_default();
        let is_cell = word == word.to_uppercase()
            && (word.ends_with(['!', '?'])
                || word.starts_with("N/")
                || (word.starts_with("##") && after[word.len()..].contains([',', ';', '\t'])));
        let starts_comment = before.is_empty()
            || (before.ends_with(' ')
                && !before.contains('"')
                && !before.trim_end().ends_with([',', ';']));
        if starts_comment && !is_cell {
            before
        } else {
            line
        }
    }
    (1..)
        .zip(text.lines().map(uncommented))
        .filter(|(_, line)| {
            !line
                .trim_matches(|c| is_blank(c) || ",;\"|".contains(c))
                .is_empty()
        })
}

/// Whether a line starts a list in brackets, perhaps after an assignment or a function's name.
fn opens_list(line: &str) -> bool {
    let Some((before, after)) = line.split_once(OPENERS) else {
        return false;
    };
    let before = unquoted(before.rsplit('=').next().unwrap_or(before))
        .trim_start_matches("return")
        .trim();
    let first =
        after.trim_start_matches(|c| is_blank(c) || OPENERS.contains(&c) || "-−+".contains(c));
    let is_call = before.is_empty() || before.to_lowercase().ends_with("semigroup");
    is_call
        && (first.is_empty()
            || first.starts_with(|c: char| c.is_ascii_digit() || CLOSERS.contains(&c))
            || first.starts_with("NumericalSemigroup"))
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

/// Rows in brackets. Each innermost pair is a row, whatever lines it spans.
fn parse_lists<'a>(
    context: &Context,
    lines: impl Iterator<Item = (usize, &'a str)>,
) -> Result<Vec<Vec<BigInt>>> {
    let mut rows: Vec<Vec<BigInt>> = Vec::new();
    let mut row: Vec<BigInt> = Vec::new();
    // For each open bracket, its line and whether it holds other brackets.
    let mut open: Vec<(usize, bool)> = Vec::new();
    let mut cell: String = String::new();
    let mut is_range = false;
    let mut expanded = 0;
    for (line, text) in lines {
        context.poll()?;
        let text = if open.is_empty() && opens_list(text) {
            &text[text.find(OPENERS).unwrap_or(0)..]
        } else {
            text
        };
        // GAP breaks a long number with a backslash.
        let (text, end) = text
            .strip_suffix('\\')
            .map_or((text, "\n"), |text| (text, ""));
        for c in text.chars().chain(end.chars()) {
            let opens = OPENERS.contains(&c);
            let closes = CLOSERS.contains(&c);
            if !(opens || closes || is_blank(c) || ",;\"".contains(c)) {
                cell.push(c);
                continue;
            }
            let is_call = opens && cell.to_lowercase().ends_with("semigroup");
            if cell == ".." && matches!(row.len(), 1 | 2) && !is_range {
                is_range = true;
            } else if !cell.is_empty() && !is_call {
                row.push(integer(&cell).ok_or_else(|| not_an_integer(line, row.len() + 1, &cell))?);
            }
            if closes && std::mem::take(&mut is_range) {
                row = range(&row, &mut expanded).ok_or_else(|| {
                    invalid!("line {line}: this range is not one that GAP writes, or is too long")
                })?;
            }
            cell.clear();
            if !row.is_empty() && (opens || (closes && open.last().is_none_or(|bracket| bracket.1)))
            {
                return Err(invalid!(
                    "line {line}, column {}: a row mixes numbers with lists",
                    row.len()
                ));
            }
            if opens {
                open.last_mut()
                    .into_iter()
                    .for_each(|bracket| bracket.1 = true);
                open.push((line, false));
            } else if closes && open.pop().is_none() {
                return Err(invalid!("line {line}: {c} closes no bracket"));
            } else if is_range && open.is_empty() {
                return Err(invalid!("line {line}: a range needs brackets"));
            } else if (closes || c == '\n' && open.is_empty()) && !row.is_empty() {
                rows.push(std::mem::take(&mut row));
            }
        }
    }
    match open.last() {
        Some((line, _)) => Err(invalid!("line {line}: a bracket is never closed")),
        None if cell.is_empty() && row.is_empty() => Ok(rows),
        None => Err(invalid!(
            "the file ends in the middle of a row, after a backslash"
        )),
    }
}

/// The rows of a text. Empty rows are left out, and the others may differ in length.
pub(crate) fn parse_rows(context: &Context, text: &str) -> Result<Vec<Vec<BigInt>>> {
    let inside = text
        .trim_start_matches(|c| is_blank(c) || c == '[')
        .strip_prefix('{');
    if inside.is_some_and(|inside| inside.trim_start().starts_with('"')) {
        return Err(invalid!(
            "this is JSON with named fields, not rows; use read_json"
        ));
    }
    let numeric = lines(text)
        .map(|(_, line)| line)
        .filter(|line| !line.contains(char::is_alphabetic));
    let usual = numeric
        .take(1000)
        .filter_map(separator)
        .min_by_key(|&separator| ";|\t,".find(separator));
    let mut records = lines(text)
        .map(|(line, text)| {
            (
                Record {
                    line,
                    cells: cut(text, usual),
                },
                text,
            )
        })
        .peekable();
    let mut headings: Vec<Record<'_>> = Vec::new();
    while let Some((record, line)) = records.next() {
        context.poll()?;
        if opens_list(line) {
            return parse_lists(
                context,
                lines(text).skip_while(|(line, _)| *line < record.line),
            );
        }
        if record.is_heading(line, records.peek().map_or(0, |(next, _)| next.cells.len())) {
            headings.truncate(1);
            headings.push(record);
            continue;
        }
        // Columns that are empty in every row are the sheet's margin.
        let margin_of = |record: &Record<'_>| {
            record
                .cells
                .iter()
                .take_while(|cell| cell.is_empty())
                .count()
        };
        let margin = if margin_of(&record) == 0 {
            0
        } else {
            records
                .clone()
                .map(|(record, _)| margin_of(&record))
                .fold(margin_of(&record), usize::min)
        };
        let mut rows = vec![record.parse(margin)?];
        for (record, line) in records {
            context.poll()?;
            if opens_list(line) {
                rows.extend(parse_lists(
                    context,
                    lines(text).skip_while(|(line, _)| *line < record.line),
                )?);
                break;
            }
            rows.push(record.parse(margin)?);
        }
        return Ok(rows);
    }
    // A header alone is an empty list. More text than that, with no row, is some other kind of
    // file.
    headings
        .get(1)
        .map_or(Ok(Vec::new()), |text| text.parse(0).map(|row| vec![row]))
}
