//! What a call shows or says, on its way to Python, and the host that sends it there.

use numsg::shell::{self, Disk, Files, Host, PathKind, Screen, Sink};
use numsg::{Context, Result};
use pyo3::prelude::*;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

/// Text, tables and figures.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Document(pub(crate) shell::Document);

#[pymethods]
impl Document {
    #[classattr]
    const STYLE: &str = shell::Document::HTML_STYLE;

    #[pyo3(signature = (*, colour = false))]
    fn text(&self, colour: bool) -> String {
        self.0.to_ansi(&Screen {
            colour,
            ..Screen::default()
        })
    }

    /// `None` where markup would add nothing.
    fn html(&self) -> Option<String> {
        (!self.0.is_plain_text()).then(|| self.0.to_html())
    }

    fn svg(&self) -> Option<String> {
        self.0.to_svg()
    }

    fn error_message(&self) -> Option<&str> {
        self.0.error_message()
    }
}

pub(crate) enum Output {
    Printed(shell::Document),
    Value(shell::Document),
    Note(shell::Document),
    /// A part of what `save("-")` writes.
    Written(String),
    Progress(String),
}

impl Output {
    /// Calls the method of a `numsg._values.Listener` that takes it.
    pub(crate) fn deliver(self, listener: &Bound<'_, PyAny>) -> PyResult<()> {
        match self {
            Self::Printed(document) => listener.call_method1("printed", (Document(document),)),
            Self::Value(document) => listener.call_method1("value", (Document(document),)),
            Self::Note(document) => listener.call_method1("note", (Document(document),)),
            Self::Written(text) => listener.call_method1("written", (text,)),
            Self::Progress(text) => listener.call_method1("progress", (text,)),
        }
        .map(drop)
    }
}

/// The process's files, clock and environment, with all output going to one function.
#[derive(Clone)]
pub(crate) struct PythonHost {
    pub(crate) send: Rc<dyn Fn(Output) -> Result<()>>,
    pub(crate) stack_bytes: usize,
}

impl Host for PythonHost {
    fn show(&self, document: &shell::Document) -> Result<()> {
        (self.send)(Output::Printed(document.clone()))
    }

    fn show_value(&self, document: &shell::Document) -> Result<()> {
        (self.send)(Output::Value(document.clone()))
    }

    fn note(&self, document: &shell::Document) {
        // If this fails, the call has been interrupted too.
        (self.send)(Output::Note(document.clone())).ok();
    }

    fn files(&self) -> &dyn Files {
        self
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(io::stdin())
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }

    fn variable(&self, name: &str) -> Option<String> {
        std::env::var_os(name).map(|value| value.to_string_lossy().into_owned())
    }

    fn now(&self) -> Instant {
        Instant::now()
    }

    fn sleep(&self, time: Duration) {
        std::thread::sleep(time);
    }

    /// It comes from the system each time, since forked processes would share a generator's state.
    fn fresh_seed(&self) -> u64 {
        getrandom::u64().unwrap_or_else(|_| RandomState::new().hash_one(std::process::id()))
    }

    fn stack_bytes(&self) -> usize {
        self.stack_bytes
    }
}

/// The path `-` is Python's standard output, which in a notebook is not the process's.
impl Sink for PythonHost {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        (self.send)(Output::Written(String::from_utf8_lossy(bytes).into_owned()))
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

impl Files for PythonHost {
    fn create(&self, context: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>> {
        if path == Path::new("-") {
            return Ok(Box::new(self.clone()));
        }
        Disk.create(context, path, least_bytes)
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
