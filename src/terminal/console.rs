//! The host of a process: its standard streams, its files and its environment.

use super::meter::{Meter, Pause};
use super::process;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::formats::{Disk, Files, PathKind, Sink, standard_output};
use crate::host::{Host, TASK_VARIABLE};
use crate::render::{Document, Element, SLOW, Screen, Style, duration};
use crate::shell::Ending;
use std::env;
use std::io::{self, IsTerminal, Read, Write, stderr, stdin, stdout};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

pub(super) struct Console {
    context: Context,
    /// Under `--json`, standard output carries only the last value.
    json: bool,
    /// What `--task` says.
    task: Option<(u64, u64)>,
    unicode: bool,
    colours_results: bool,
    colours_notes: bool,
    /// Whether standard output is a terminal, where it would run into the progress line.
    results_are_watched: bool,
    /// There is one if standard error is a terminal.
    meter: Option<Arc<Meter>>,
}

impl Console {
    pub(super) fn new(context: &Context, json: bool, task: Option<(u64, u64)>) -> Self {
        let set = |name: &str| env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
        let unicode =
            locale.is_none_or(|locale| locale.to_lowercase().replace('-', "").contains("utf8"));
        let is_capable = set("TERM").as_deref() != Some("dumb");
        let wants_colour = is_capable && set("NO_COLOR").is_none();
        let notes_are_watched = is_capable && stderr().is_terminal();
        let results_are_watched = stdout().is_terminal();
        Self {
            context: context.clone(),
            json,
            task,
            unicode,
            colours_results: wants_colour && !json && results_are_watched,
            colours_notes: wants_colour && notes_are_watched,
            results_are_watched,
            meter: notes_are_watched.then(|| Meter::start(context, unicode)),
        }
    }

    /// Runs an input. If it works and is slow, a person who is watching is told how long it took.
    pub(super) fn timed(&self, run: impl FnOnce() -> Ending) -> Ending {
        let ending = run();
        if let Some(time) = self.meter.as_ref().and_then(|meter| meter.take_last_time())
            && time >= SLOW
            && ending == Ending::Done
        {
            self.note(
                &Element::line(Style::Faint, format!("({})", duration(time.as_secs_f64()))).into(),
            );
        }
        ending
    }

    fn unmeasured_screen(&self) -> Screen {
        Screen {
            width: None,
            unicode: self.unicode,
            colour: self.colours_results,
        }
    }

    /// Keeps the progress line away from a sink that writes to standard output.
    fn undisturbed(&self, sink: Box<dyn Sink>) -> Box<dyn Sink> {
        match &self.meter {
            Some(meter) if self.results_are_watched => Box::new(Undisturbed {
                sink,
                _pause: meter.pause(),
            }),
            _ => sink,
        }
    }
}

struct Undisturbed {
    sink: Box<dyn Sink>,
    _pause: Pause,
}

impl Sink for Undisturbed {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.sink.write(bytes)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.sink.finish()
    }
}

impl Host for Console {
    fn show(&self, document: &Document) -> Result<()> {
        if self.json {
            self.note(document);
            return Ok(());
        }
        // Measuring the terminal takes a system call, which a loop that prints need not wait for.
        let screen = if document.needs_width() {
            self.screen()
        } else {
            self.unmeasured_screen()
        };
        let text = document.to_ansi(&screen) + "\n";
        self.undisturbed(standard_output(&self.context))
            .write(text.as_bytes())
    }

    fn note(&self, document: &Document) {
        let screen = Screen {
            colour: self.colours_notes,
            ..self.screen()
        };
        let text = screen.prose(&document.to_ansi(&screen)) + "\n";
        let _pause = self.meter.as_ref().map(Meter::pause);
        // If standard error is closed, there is nobody to tell.
        stderr().write_all(text.as_bytes()).ok();
    }

    fn screen(&self) -> Screen {
        let measured =
            terminal_size::terminal_size_of(stdout()).map(|(width, _)| usize::from(width.0));
        let width = measured.or_else(|| env::var("COLUMNS").ok()?.parse().ok());
        Screen {
            width,
            ..self.unmeasured_screen()
        }
    }

    fn json_output(&self) -> Option<Box<dyn Sink>> {
        self.json
            .then(|| self.undisturbed(standard_output(&self.context)))
    }

    fn files(&self) -> &dyn Files {
        self
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(stdin())
    }

    fn home(&self) -> Option<PathBuf> {
        dirs::home_dir()
    }

    fn variable(&self, name: &str) -> Option<String> {
        match self.task {
            Some((index, count)) if name == TASK_VARIABLE => Some(format!("{index}/{count}")),
            _ => env::var_os(name).map(|value| value.to_string_lossy().into_owned()),
        }
    }

    fn now(&self) -> Instant {
        Instant::now()
    }

    fn sleep(&self, time: Duration) {
        std::thread::sleep(time);
    }

    fn fresh_seed(&self) -> u64 {
        rand::random()
    }

    fn stack_bytes(&self) -> usize {
        process::stack_bytes()
    }

    fn begin_input(&self, context: &Context) {
        process::catch_interrupts(context);
        if let Some(meter) = &self.meter {
            meter.begin();
        }
    }

    fn end_input(&self) {
        if let Some(meter) = &self.meter {
            meter.end();
        }
    }
}

/// The disk, with care for standard output.
impl Files for Console {
    fn create(&self, context: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>> {
        if path != Path::new("-") && path != Path::new("/dev/stdout") {
            process::clean_up_when_ended();
            return Disk.create(context, path, least_bytes);
        }
        if self.json {
            let name = path.display().to_string();
            return Err(invalid!(
                "under --json, standard output carries only the last value, so save({name:?}) is \
                 not allowed; name a file"
            ));
        }
        Ok(self.undisturbed(Disk.create(context, path, least_bytes)?))
    }

    fn kind(&self, path: &Path) -> PathKind {
        Disk.kind(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Disk.open(path)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        Disk.make_folder(path)
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        Disk.names(folder)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
