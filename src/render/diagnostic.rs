//! An error, with the source that it is about.

use super::screen::Screen;
use super::style::{Phrase, Style};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The most characters of a line that are shown on each side of an error.
const CONTEXT: usize = 48;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Diagnostic {
    pub(crate) message: String,
    /// Where it happened, and then the outermost call that led there.
    pub(crate) excerpts: Vec<Excerpt>,
}

/// Part of one line of source, in three pieces, of which the middle one is at fault.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Excerpt {
    /// The file, the line and the column.
    name: String,
    line: usize,
    before: String,
    marked: String,
    after: String,
}

/// The name of the place that comes just after `head`, which is the start of a script.
pub(crate) fn place_name(file: Option<&str>, head: &str) -> String {
    let line = head.matches('\n').count() + 1;
    let column = head.rsplit('\n').next().unwrap_or("").chars().count() + 1;
    match file {
        Some(file) => format!("{file}:{line}:{column}"),
        None => format!("line {line}, column {column}"),
    }
}

impl Excerpt {
    /// The surroundings of the bytes `marked` of `text`.
    pub(crate) fn new(file: Option<String>, text: &str, marked: Range<usize>) -> Self {
        let (head, tail) = text.split_at(marked.start);
        let before = head.rsplit('\n').next().unwrap_or("");
        let rest = tail.split('\n').next().unwrap_or("");
        let shown = rest
            .char_indices()
            .nth(CONTEXT)
            .map_or(rest.len(), |(at, _)| at);
        let (at_fault, after) = rest[..shown].split_at(marked.len().min(shown));
        let visible = |part: &str| part.replace(char::is_control, " ");
        Self {
            name: place_name(file.as_deref(), head),
            line: head.matches('\n').count() + 1,

            before: match before.char_indices().rev().nth(CONTEXT) {
                Some((at, _)) => format!("…{}", visible(&before[at..])),
                None => visible(before),
            },
            marked: visible(at_fault),
            after: visible(after) + if shown < rest.len() { "…" } else { "" },
        }
    }

    /// The place's name, the source, and carets under the fault.
    fn lines(&self, lead: &str, screen: &Screen) -> [Vec<Phrase>; 3] {
        let Self { name, line, .. } = self;
        let margin = " ".repeat(line.to_string().len());
        let before = screen.localized(&self.before);
        let marked = screen.localized(&self.marked);
        [
            vec![Style::Faint.of(format!("{margin} {lead} {name}"))],
            vec![
                Style::Faint.of(format!(" {line} |")),
                Style::Plain.of(format!(" {before}{marked}{}", self.after)),
            ],
            vec![
                Style::Faint.of(format!(" {margin} |")),
                Style::Plain.of(" ".repeat(before.width() + 1)),
                Style::Error.of("^".repeat(marked.width().max(1))),
            ],
        ]
    }
}

impl Diagnostic {
    /// Its lines, for a font of fixed width.
    pub(super) fn lines(&self, screen: &Screen) -> Vec<Vec<Phrase>> {
        let mut lines = vec![vec![
            Style::Error.of("error:"),
            Style::Plain.of(format!(" {}", self.message)),
        ]];
        for (index, excerpt) in self.excerpts.iter().enumerate() {
            lines.extend(excerpt.lines(if index == 0 { "-->" } else { "called from" }, screen));
        }
        lines
    }
}
