//! What one cell holds. Where a comma or a space could be part of a number, nothing is guessed.

use crate::error::{Error, invalid};
use num_bigint::BigInt;

/// Parsing takes time quadratic in the digits.
pub(super) const MAX_DIGITS: usize = 400_000;

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}

pub(super) fn unquoted(cell: &str) -> &str {
    cell.trim_matches(is_blank)
        .trim_start_matches("=\"")
        .trim_matches(['"', '\'', '“', '”'])
        .trim_matches(is_blank)
}

pub(super) fn integer(cell: &str) -> Option<BigInt> {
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
pub(super) fn is_numeric(cell: &str) -> bool {
    let starts = cell
        .trim_start_matches(['-', '−', '+', '.'])
        .starts_with(|c: char| c.is_ascii_digit());
    let is_phrase = cell.contains(is_blank) && cell.contains(char::is_alphabetic);
    starts && !is_phrase && cell.matches(['-', '/']).count() < 2 && !cell.contains(':')
}

/// Whether a cell is how R, Python or a spreadsheet writes a number that it does not have.
pub(super) fn is_missing(cell: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"].contains(&cell)
}

/// Whether a cell is a name, and no number of any sort.
pub(super) fn is_name(cell: &str) -> bool {
    cell.contains(char::is_alphabetic)
        && !is_numeric(cell)
        && !is_missing(cell)
        && !cell.starts_with('#')
}

/// Whether a cell has a word of at least so many letters.
pub(super) fn has_word(cell: &str, letters: usize) -> bool {
    is_name(cell) && cell.chars().filter(|c| c.is_alphabetic()).count() >= letters
}

/// Whether cells count up from 0 or from 1, as R's and pandas's row numbers do.
pub(super) fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts_from = |first: u64| {
        cells
            .clone()
            .zip(first..)
            .all(|(cell, n)| cell.parse() == Ok(n))
    };
    cells.clone().next().is_some() && (counts_from(0) || counts_from(1))
}

pub(super) fn not_an_integer(line: usize, column: usize, cell: &str) -> Error {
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
