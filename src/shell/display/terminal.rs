//! Standard output and standard error: what each can show, and the one way to write to them.

use super::meter::Meter;
use crate::context::Context;
use crate::error::Result;
use crate::formats::standard_output;
use crate::render::{Document, Screen};
use std::env;
use std::io::{IsTerminal, Write, stderr, stdout};
use std::sync::Arc;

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

    pub(in crate::shell) fn screen(&self) -> Screen {
        let measured = terminal_size::terminal_size_of(stdout()).map(|(width, _)| usize::from(width.0));
        let width = measured.or_else(|| env::var("COLUMNS").ok()?.parse().ok());
        Screen { width, unicode: self.unicode, colour: self.colour }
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

    /// Shows a result.
    pub(in crate::shell) fn show(&self, document: &Document) -> Result<()> {
        if self.json {
            self.note(document);
            return Ok(());
        }
        self.writing(|| standard_output(&self.context).write((document.to_ansi(&self.screen()) + "\n").as_bytes()))
    }

    /// Writes to standard error. If that is closed, there is nobody to tell.
    pub(in crate::shell) fn note(&self, document: &Document) {
        let screen = Screen { colour: self.colour_aside, ..self.screen() };
        self.undisturbed(|| stderr().write_all((screen.prose(&document.to_ansi(&screen)) + "\n").as_bytes()).ok());
    }

    /// Whether a person can see standard error.
    pub(in crate::shell) fn is_watched(&self) -> bool {
        self.meter.is_some()
    }
}
