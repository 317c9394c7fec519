//! Keeps text as text in each format that could read it as markup or code.

/// A CSV or TSV cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub(crate) fn cell(text: &str, separator: char) -> String {
    let formula = text.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && text != "-"
        && text.parse::<f64>().is_err();
    let text = if formula {
        format!("'{text}")
    } else {
        text.to_string()
    };
    if text.contains([separator, '"', '\n', '\r']) {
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

/// A quoted string, as DOT and GAP both read it.
pub(crate) fn quoted(text: &str) -> String {
    let inner = replace(text, |c| match c {
        '\\' => Some("\\\\"),
        '"' => Some("\\\""),
        '\n' => Some("\\n"),
        _ => None,
    });
    format!("\"{inner}\"")
}

/// Text for LaTeX, with the mathematical signs that numsg prints spelled as commands.
pub(crate) fn tex(text: &str) -> String {
    replace(text, |c| {
        Some(match c {
            '\\' => r"\textbackslash{}",
            '{' => r"\{",
            '}' => r"\}",
            '$' => r"\$",
            '&' => r"\&",
            '#' => r"\#",
            '%' => r"\%",
            '_' => r"\_",
            '^' => r"\textasciicircum{}",
            '~' => r"\textasciitilde{}",
            // After a line break, these would be read as its arguments.
            '[' => "{[}",
            '*' => "{*}",
            '<' => "$<$",
            '>' => "$>$",
            '|' => "$|$",
            '⟨' => r"$\langle$",
            '⟩' => r"$\rangle$",
            '…' => r"\dots{}",
            '−' => "$-$",
            '·' => r"$\cdot$",
            '»' => r"$\gg$",
            '≤' => r"$\le$",
            '≥' => r"$\ge$",
            'ω' => r"$\omega$",
            'Δ' => r"$\Delta$",
            'ρ' => r"$\rho$",
            'ℕ' => r"$\mathbf{N}$",
            _ => return None,
        })
    })
}
