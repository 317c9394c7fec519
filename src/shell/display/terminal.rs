//! Standard output and standard error: what each can show, and the one way to write to them.

use super::meter::Meter;
use crate::context::Context;
use crate::error::Result;
use crate::formats::standard_output;
use std::env;
use std::io::{IsTerminal, Write, stderr, stdout};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(in crate::shell) enum Style {
    Strong,
    Faint,
    Error,
    Keyword,
    Number,
    Text,
    Command,
}

impl Style {
    pub(in crate::shell) fn apply(self, text: &str) -> String {
        format!("\x1b[{}m{text}\x1b[0m", ["1", "2", "1;31", "35", "33", "32", "36"][self as usize])
    }
}

/// The signs that numsg prints, and what stands for each where the locale is not UTF-8.
const ASCII: &[(char, &str)] = &[
    ('⟨', "<"),
    ('⟩', ">"),
    ('…', "..."),
    ('−', "-"),
    ('–', "-"),
    ('»', ">"),
    ('·', "*"),
    ('×', "x"),
    ('≤', "<="),
    ('≥', ">="),
    ('≡', "="),
    ('→', "->"),
    ('←', "<-"),
    ('ℕ', "N"),
    ('ω', "omega"),
    ('•', "*"),
    ('█', "#"),
    ('░', "."),
    ('│', "|"),
    ('─', "-"),
    ('┤', "+"),
    ('└', "`"),
    ('├', "|"),
    ('┬', "+"),
];

pub(in crate::shell) struct Terminal {
    /// Under `--json`, standard output carries only the last value.
    pub(in crate::shell) json: bool,
    pub(in crate::shell) unicode: bool,
    pub(in crate::shell) colour: bool,
    colour_aside: bool,
    context: Context,
    meter: Option<Arc<Meter>>,
}

impl Terminal {
    pub(in crate::shell) fn new(context: &Context, json: bool) -> Self {
        let set = |name: &str| env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let unicode = locale.is_none_or(|locale| locale.to_lowercase().replace('-', "").contains("utf8"));
        let capable = set("TERM").as_deref() != Some("dumb");
        let (painted, watched) = (capable && set("NO_COLOR").is_none(), capable && stderr().is_terminal());
        let meter = watched.then(|| Meter::start(context, unicode));
        Self {
            json,
            unicode,
            colour: painted && !json && stdout().is_terminal(),
            colour_aside: painted && watched,
            context: context.clone(),
            meter,
        }
    }

    /// The columns that output should fit in, where there is a limit.
    pub(in crate::shell) fn width(&self) -> Option<usize> {
        let measured = terminal_size::terminal_size_of(stdout()).map(|(width, _)| usize::from(width.0));
        measured.or_else(|| env::var("COLUMNS").ok()?.parse().ok()).map(|width| width.clamp(20, 10_000))
    }

    /// The width for prose and figures.
    pub(in crate::shell) fn page_width(&self) -> usize {
        self.width().unwrap_or(80).min(100)
    }

    pub(in crate::shell) fn localized(&self, text: &str) -> String {
        if self.unicode || text.is_ascii() {
            return text.into();
        }
        ASCII.iter().fold(text.to_string(), |text, &(sign, plain)| text.replace(sign, plain))
    }

    /// Our own words. Unlike a user's data, they may lose the accent of Apéry.
    pub(in crate::shell) fn prose(&self, text: &str) -> String {
        if self.unicode { text.into() } else { self.localized(&text.replace("Apéry", "Apery")) }
    }

    pub(in crate::shell) fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { style.apply(text) } else { text.into() }
    }

    pub(in crate::shell) fn paint_aside(&self, style: Style, text: &str) -> String {
        if self.colour_aside { style.apply(text) } else { text.into() }
    }

    /// Prose, wrapped to the page and indented.
    pub(in crate::shell) fn paragraph(&self, text: &str, indent: &str) -> String {
        textwrap::fill(
            &self.prose(text),
            textwrap::Options::new(self.page_width() - 1).initial_indent(indent).subsequent_indent(indent),
        )
    }

    /// Shows progress while `work` runs.
    pub(in crate::shell) fn metered<T>(&self, work: impl FnOnce() -> T) -> T {
        self.meter.iter().for_each(|meter| meter.run());
        let result = work();
        self.meter.iter().for_each(|meter| meter.stop());
        result
    }

    /// Keeps the progress line out of the way while `write` runs.
    fn undisturbed<T>(&self, write: impl FnOnce() -> T) -> T {
        let _held = self.meter.as_ref().map(|meter| meter.hide());
        write()
    }

    /// Runs something that writes to standard output by itself.
    pub(in crate::shell) fn writing<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.meter.is_some() && stdout().is_terminal() { self.undisturbed(write) } else { write() }
    }

    /// A line of results.
    pub(in crate::shell) fn line(&self, text: &str) -> Result<()> {
        if self.json {
            self.aside(text);
            return Ok(());
        }
        self.writing(|| standard_output(&self.context).write((self.localized(text) + "\n").as_bytes()))
    }

    /// A line on standard error. If that is closed, there is nobody to tell.
    pub(in crate::shell) fn aside(&self, text: &str) {
        self.undisturbed(|| stderr().write_all((self.prose(text) + "\n").as_bytes()).ok());
    }

    /// Whether a person can see standard error.
    pub(in crate::shell) fn is_watched(&self) -> bool {
        self.meter.is_some()
    }
}
