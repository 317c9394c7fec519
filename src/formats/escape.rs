//! Keeps text as text in each format that could read it as markup or code.

/// Whether a spreadsheet would run a cell that starts with this text.
fn is_formula(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '"']);
    let cell = text.split(SEPARATORS).next().unwrap_or(text);
    text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && text != "-"
        && cell.parse::<f64>().is_err()
}

/// Where a spreadsheet may cut a line, depending on its language and on the file's name.
const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];

/// Text with an apostrophe wherever a formula could start: at its start, and after a separator.
/// Quotes would not protect it there, since a program that cuts at semicolons does not see them.
fn guarded(text: &str, separator: char) -> String {
    let mut guarded = String::new();
    if is_formula(text) || text.starts_with(['\t', '\r', '\n']) {
        guarded.push('\'');
    }
    for (at, c) in text.char_indices() {
        guarded.push(c);
        let rest = &text[at + c.len_utf8()..];
        // A program that cuts at the file's own separator heeds quotes, and `[1, -2]` is harmless.
        if SEPARATORS.contains(&c)
            && c != separator
            && !(c == ',' && rest.starts_with(' '))
            && is_formula(rest)
        {
            guarded.push('\'');
        }
    }
    guarded
}

/// The text that [`cell`] wrote as this, if that gave it apostrophes, and otherwise this itself.
pub(crate) fn unguarded(text: &str, separator: char) -> String {
    let mut plain = String::new();
    for piece in text.split_inclusive(SEPARATORS) {
        let bare = piece
            .strip_prefix('\'')
            .filter(|bare| is_formula(bare) || bare.starts_with(['\t', '\r', '\n']));
        plain += bare.unwrap_or(piece);
    }
    if guarded(&plain, separator) == text {
        plain
    } else {
        text.into()
    }
}

/// A CSV or TSV cell that no spreadsheet runs as a formula.
pub(crate) fn cell(text: &str, separator: char) -> String {
    let text = guarded(text, separator);
    if text.contains([separator, ';', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

fn replace(text: &str, substitute: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match substitute(c) {
            Some(other) => escaped.push_str(other),
            None if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            None => escaped.push(c),
        }
    }
    escaped
}

pub(crate) fn xml(text: &str) -> String {
    replace(text, |c| match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        _ => None,
    })
}

/// A string as GAP reads it, with nothing lost.
pub(crate) fn for_gap(text: &str) -> String {
    let spelled = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        '\n' => "\\n".into(),
        _ if c.is_ascii_control() => format!("\\{:03o}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(spelled).collect::<String>())
}

/// A quoted string, as DOT reads it.
pub(crate) fn quoted(text: &str) -> String {
    let inner = replace(text, |c| match c {
        '\\' => Some("\\\\"),
        '"' => Some("\\\""),
        '\n' => Some("\\n"),
        _ => None,
    });
    format!("\"{inner}\"")
}
