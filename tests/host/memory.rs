//! A world in memory.

use numsg::shell::{Document, Ending, Files, Host, PathKind, Screen, Shell, Sink};
use numsg::{Context, Result, Session};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

const STACK_BYTES: usize = 256 << 20;

type Contents = Rc<RefCell<BTreeMap<PathBuf, Vec<u8>>>>;

pub struct World {
    pub shown: RefCell<Vec<Document>>,
    pub notes: RefCell<Vec<Document>>,
    pub contents: Contents,
    pub variables: RefCell<BTreeMap<String, String>>,
    /// It moves only while a script sleeps.
    clock: Cell<Instant>,
    /// Once the clock has reached this, the host presses Stop.
    pub stop_at: Cell<Option<Instant>>,
    running: RefCell<Option<Context>>,
}

impl Host for World {
    fn show(&self, document: &Document) -> Result<()> {
        self.shown.borrow_mut().push(document.clone());
        Ok(())
    }

    fn note(&self, document: &Document) {
        self.notes.borrow_mut().push(document.clone());
    }

    fn files(&self) -> &dyn Files {
        self
    }

    fn input(&self) -> Box<dyn Read> {
        Box::new(&b"3, 5\n"[..])
    }

    fn variable(&self, name: &str) -> Option<String> {
        self.variables.borrow().get(name).cloned()
    }

    fn now(&self) -> Instant {
        self.clock.get()
    }

    fn sleep(&self, time: Duration) {
        self.clock.set(self.now() + time);
        if self.stop_at.get().is_some_and(|stop| stop <= self.now()) {
            self.running.borrow().as_ref().unwrap().interrupt();
        }
    }

    fn fresh_seed(&self) -> u64 {
        7
    }

    fn stack_bytes(&self) -> usize {
        STACK_BYTES
    }

    fn begin_input(&self, context: &Context) {
        self.running.replace(Some(context.clone()));
    }

    fn end_input(&self) {
        self.running.take();
    }
}

impl Files for World {
    fn kind(&self, path: &Path) -> PathKind {
        let contents = self.contents.borrow();
        match contents.get(path) {
            Some(file) => PathKind::File {
                bytes: file.len() as u64,
            },
            None if contents.keys().any(|file| file.starts_with(path)) => PathKind::Folder,
            None => PathKind::Missing,
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let file = self
            .contents
            .borrow()
            .get(path)
            .cloned()
            .ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(Cursor::new(file)))
    }

    fn create(&self, _: &Context, path: &Path, _: f64) -> Result<Box<dyn Sink>> {
        Ok(Box::new(Draft {
            contents: self.contents.clone(),
            path: path.into(),
            bytes: Vec::new(),
        }))
    }

    fn make_folder(&self, _: &Path) -> io::Result<()> {
        Ok(())
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        let folder = folder.strip_prefix(".").unwrap_or(folder);
        let name = |file: &PathBuf| {
            Some(
                file.strip_prefix(folder)
                    .ok()?
                    .iter()
                    .next()?
                    .to_str()?
                    .to_string(),
            )
        };
        let mut names: Vec<String> = self.contents.borrow().keys().filter_map(name).collect();
        names.dedup();
        names
    }
}

struct Draft {
    contents: Contents,
    path: PathBuf,
    bytes: Vec<u8>,
}

impl Sink for Draft {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes.extend(bytes);
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.contents.borrow_mut().insert(self.path, self.bytes);
        Ok(())
    }
}

/// A shell, and the world that it runs in.
pub struct Visitor {
    pub shell: Shell,
    pub world: Rc<World>,
}

pub fn text(documents: Vec<Document>) -> String {
    documents
        .iter()
        .map(|document| document.to_ansi(&Screen::default()))
        .collect::<Vec<_>>()
        .join("\n")
}

impl Visitor {
    pub fn new() -> Self {
        let world = Rc::new(World {
            shown: RefCell::default(),
            notes: RefCell::default(),
            contents: Contents::default(),
            variables: RefCell::default(),
            clock: Cell::new(Instant::now()),
            stop_at: Cell::new(None),
            running: RefCell::default(),
        });
        Self {
            shell: Shell::new(Session::new(), world.clone()),
            world,
        }
    }

    /// What an input shows.
    #[track_caller]
    pub fn documents(&mut self, input: &str) -> Vec<Document> {
        let ending = self.shell.eval(input);
        let notes = text(self.world.notes.take());
        assert_eq!(ending, Ending::Done, "{input}: {notes}");
        self.world.shown.take()
    }

    #[track_caller]
    pub fn says(&mut self, input: &str) -> String {
        text(self.documents(input))
    }

    #[track_caller]
    pub fn error(&mut self, input: &str) -> Document {
        assert_eq!(self.shell.eval(input), Ending::Failed, "{input}");
        self.world.notes.take().pop().unwrap()
    }

    pub fn write(&self, path: &str, text: &str) {
        self.world
            .contents
            .borrow_mut()
            .insert(path.into(), text.into());
    }

    pub fn read(&self, path: &str) -> String {
        String::from_utf8(self.world.contents.borrow()[Path::new(path)].clone()).unwrap()
    }
}

/// Runs a test on the stack that the host promises.
pub fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(test)
        .unwrap();
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}
