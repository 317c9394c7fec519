//! The page, as the shell sees it.

use crate::files::PageFiles;
use crate::script;
use numsg::shell::{Document, Files, Host, PathKind, SLOW, Sink, progress_line};
use numsg::{Context, Result};
use serde_json::json;
use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

/// The browser's own stack overflows long before the module's, and the shell cannot see it. Use of
/// the module's stack goes with it, so this size stops a script in time. It was found by trial.
const STACK_BYTES: usize = 256 << 10;

/// The bytes that one input may print. Much more would make the page sluggish.
const PRINTED_BYTES: usize = 600_000;
/// Each piece of output counts as at least this many bytes.
const LEAST_WEIGHT: usize = 120;
/// A value is shown whatever was printed before it, up to this size.
const VALUE_BYTES: usize = 4_000_000;

#[derive(Default)]
pub(crate) struct Page {
    pub(crate) files: PageFiles,
    output: Output,
    /// The context of the running input, and when that began.
    running: RefCell<Option<(Context, Instant)>>,
}

/// Sends output to the transcript, until the running input has had its share.
#[derive(Clone, Default)]
struct Output {
    printed: Rc<Cell<usize>>,
}

impl Output {
    fn is_full(&self) -> bool {
        self.printed.get() > PRINTED_BYTES
    }

    fn print(&self, kind: &str, text: &str, is_note: bool) {
        if self.is_full() {
            return;
        }
        let room = PRINTED_BYTES - self.printed.get();
        self.printed
            .update(|printed| printed + text.len().max(LEAST_WEIGHT));
        if text.len() <= room {
            send(kind, text, is_note);
        } else if let Some(end) = text[..text.floor_char_boundary(room)].rfind('\n')
            && kind == "text"
        {
            send(kind, &text[..=end], is_note);
        }
        if self.is_full() {
            let text = "This input prints too much for a page, so the rest is not shown. It goes \
                        on running, and save can write a file of any result.\n";
            send("text", text, true);
        }
    }
}

fn send(kind: &str, text: &str, is_note: bool) {
    script::emit(&json!({"kind": kind, "text": text, "isNote": is_note}));
}

fn rendered(document: &Document) -> (&'static str, String) {
    match document.as_verbatim() {
        Some(text) => ("text", format!("{text}\n")),
        None => ("html", document.to_html()),
    }
}

impl Page {
    /// Reports progress, and stops the input if Stop was pressed.
    pub(crate) fn look(&self) {
        if script::is_look_due()
            && let Some((context, began)) = &*self.running.borrow()
        {
            if began.elapsed() >= SLOW {
                let line = progress_line(context.progress(), began.elapsed(), true, "");
                send("progress", &line, true);
            }
            if script::is_stopped() {
                context.interrupt();
            }
        }
    }

    fn print(&self, document: &Document, is_note: bool) {
        if !self.output.is_full() {
            let (kind, text) = rendered(document);
            self.output.print(kind, &text, is_note);
        }
    }
}

impl Host for Page {
    fn show(&self, document: &Document) -> Result<()> {
        self.print(document, false);
        Ok(())
    }

    fn show_value(&self, document: &Document) -> Result<()> {
        match rendered(document) {
            (kind, text) if text.len() <= VALUE_BYTES => send(kind, &text, false),
            _ => send(
                "text",
                "This is too large for a page; save can write it.\n",
                true,
            ),
        }
        Ok(())
    }

    fn note(&self, document: &Document) {
        // Once the input is over, a note is its error.
        if self.running.borrow().is_none() {
            let (kind, text) = rendered(document);
            return send(kind, &text, true);
        }
        self.print(document, true);
    }

    fn files(&self) -> &dyn Files {
        self
    }

    fn now(&self) -> Instant {
        Instant::now()
    }

    /// A worker cannot sleep without special headers.
    fn sleep(&self, time: Duration) {
        let start = Instant::now();
        while start.elapsed() < time {}
    }

    fn fresh_seed(&self) -> u64 {
        RandomState::new().hash_one(())
    }

    fn stack_bytes(&self) -> usize {
        STACK_BYTES
    }

    fn begin_input(&self, context: &Context) {
        self.output.printed.set(0);
        self.running
            .replace(Some((context.clone(), Instant::now())));
    }

    fn end_input(&self) {
        self.running.take();
    }
}

/// The path `-` is the transcript.
impl Sink for Output {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.print("text", &String::from_utf8_lossy(bytes), false);
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

impl Files for Page {
    fn create(&self, context: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>> {
        if path == Path::new("-") {
            return Ok(Box::new(self.output.clone()));
        }
        self.files.create(context, path, least_bytes)
    }

    fn kind(&self, path: &Path) -> PathKind {
        self.files.kind(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        self.files.open(path)
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        self.files.make_folder(path)
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        self.files.names(folder)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}
