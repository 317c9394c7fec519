//! Lines, without their comments and cut into cells.

use super::cells::{is_blank, unquoted};

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: &'a str,
}

/// Whether what follows a `#` makes it a cell: a spreadsheet writes #N/A, #REF! or a row of hashes
/// for one that has gone wrong.
fn is_broken_cell(after: &str) -> bool {
    let word = after
        .split([',', ';', '\t', ' '])
        .next()
        .unwrap_or_default();
    word == word.to_uppercase()
        && (word.ends_with(['!', '?'])
            || word.starts_with("N/")
            || (word.starts_with("##") && after[word.len()..].contains([',', ';', '\t'])))
}

/// A line up to its comment, which starts with `#`, `//` or `%`.
fn uncommented(line: &str) -> &str {
    let start = |sign: &str| {
        let (before, after) = line.split_once(sign)?;
        let has_words = after.contains(char::is_alphabetic);
        let is_in_quotes = !before.matches('"').count().is_multiple_of(2);
        let follows_separator = before.ends_with('\t') || before.trim_end().ends_with([',', ';']);
        let is_comment = match sign {
            "#" if is_broken_cell(after) => false,
            _ if before.trim().is_empty() => true,
            _ if is_in_quotes => false,
            // Otherwise it may be a cell such as #3, or a percentage.
            "#" if follows_separator => has_words && after.starts_with(' '),
            "#" => {
                before.ends_with(' ')
                    || (has_words && before.ends_with(|c: char| c.is_ascii_digit()))
            }
            "%" => {
                has_words
                    && !after.trim_start().starts_with([',', ';'])
                    && (before.ends_with(is_blank) || follows_separator)
            }
            _ => !before.ends_with(':'),
        };
        is_comment.then_some(before.len())
    };
    ["#", "//", "%"]
        .into_iter()
        .filter_map(start)
        .min()
        .map_or(line, |start| &line[..start])
}

/// The lines that hold anything, after the first `skip` of all, and the number of comments.
pub(super) fn lines(text: &str, skip: usize) -> (Vec<Line<'_>>, usize) {
    let mut lines = Vec::new();
    let mut comments = 0;
    for (number, whole) in (1..).zip(text.lines()).skip(skip) {
        let text = uncommented(whole);
        comments += usize::from(text.len() < whole.len());
        if !text
            .trim_matches(|c| is_blank(c) || ",;\"|".contains(c))
            .is_empty()
        {
            lines.push(Line { number, text });
        }
    }
    (lines, comments)
}

/// Whether text reads as one number in groups of three digits, such as `1 234`.
fn is_grouped(text: &str, by: impl Fn(char) -> bool) -> bool {
    let groups: Vec<&str> = text.trim().split(by).collect();
    groups.len() > 1 && groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3)
}

/// The separator that a line shows, the least ambiguous first.
pub(super) fn separator(line: &str) -> Option<char> {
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
pub(super) fn cut(line: &str, usual: Option<char>) -> Vec<&str> {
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
        (None, _)
            if line.starts_with('"') && line.ends_with('"') && line.matches('"').count() == 2 =>
        {
            ','
        }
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

/// The separator of a whole file. Lines with no letters show it best, and then those with a digit.
pub(super) fn usual_separator(lines: &[Line<'_>]) -> Option<char> {
    let shown_by = |is_telling: fn(&str) -> bool| {
        let telling = lines
            .iter()
            .map(|line| line.text)
            .filter(|text| is_telling(text));
        let mut separators = telling.take(1000).map(separator).peekable();
        separators.peek()?;
        Some(
            separators
                .flatten()
                .min_by_key(|&separator| ";|\t,".find(separator)),
        )
    };
    shown_by(|text| !text.contains(char::is_alphabetic))
        .or_else(|| shown_by(|text| text.contains(|c: char| c.is_ascii_digit())))
        .flatten()
}
