//! What the commands of one run share.

use super::dialect::Sources;
use super::history::History;
use super::lessons;
use crate::error::{Error, Result};
use crate::formats::Files;
use crate::host::Host;
use crate::render::{Element, Style};
use crate::values::{Resources, display, json};
use crate::{Context, Session};
use rhai::{Dynamic, Engine, EvalAltResult, Position};
use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::rc::Rc;

pub(super) struct State {
    pub(super) session: Session,
    pub(super) resources: Resources,
    pub(super) sources: RefCell<Sources>,
    pub(super) history: RefCell<History>,
    /// What the running input has asked of the tutor, which acts once the input is over.
    pub(super) lesson_requests: RefCell<Vec<lessons::Request>>,
    /// The status to end the run with, once `exit` or a closed pipe has asked for that.
    pub(super) exit: Cell<Option<u8>>,
    /// The notes that the running input has given, so that a loop gives each once.
    notes: RefCell<HashSet<String>>,
}

impl State {
    pub(super) fn new(session: Session, host: Rc<dyn Host>) -> Rc<Self> {
        Rc::new(Self {
            resources: Resources::new(session.context(), host),
            session,
            sources: RefCell::default(),
            history: RefCell::default(),
            lesson_requests: RefCell::default(),
            exit: Cell::new(None),
            notes: RefCell::default(),
        })
    }

    pub(super) fn context(&self) -> &Context {
        self.session.context()
    }

    pub(super) fn host(&self) -> &dyn Host {
        self.resources.host.as_ref()
    }

    pub(super) fn files(&self) -> &dyn Files {
        self.host().files()
    }

    pub(super) fn begin_input(&self) {
        self.resources.guard.begin_input();
        self.notes.borrow_mut().clear();
        self.lesson_requests.take();
    }

    /// Registers a function that fails with the library's errors.
    pub(super) fn register(
        self: &Rc<Self>,
        engine: &mut Engine,
        name: &str,
        types: &[TypeId],
        run: impl Fn(&Self, &mut [&mut Dynamic]) -> Result<Dynamic> + 'static,
    ) {
        let state = self.clone();
        engine.register_raw_fn(name, types, move |_, arguments| {
            run(&state, arguments).map_err(|error| state.raise(error))
        });
    }

    /// An error as Rhai carries it. `try` catches all but those that end the run.
    pub(super) fn raise(&self, error: Error) -> Box<EvalAltResult> {
        if error == Error::ClosedPipe {
            self.exit.set(self.exit.get().or(Some(0)));
        }
        Box::new(match error {
            Error::Interrupted | Error::ClosedPipe => EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE),
            error => EvalAltResult::ErrorRuntime(error.to_string().into(), Position::NONE),
        })
    }

    /// Says something on standard error, once for each input. A loop gets to say only a few things.
    pub(super) fn note(&self, text: String) {
        let mut notes = self.notes.borrow_mut();
        if notes.len() < 10 && notes.insert(text.clone()) {
            self.host().note(&Element::line(Style::Plain, format!("note: {text}")).into());
        }
    }

    /// `print`: the value whole.
    pub(super) fn print(&self, value: &Dynamic) -> Result<()> {
        display::print(&self.resources, value, |document| self.host().show(document))
    }

    /// Shows the value of an input.
    pub(super) fn present(&self, value: &Dynamic, at_prompt: bool) -> Result<()> {
        if let Some(mut output) = self.host().json_output() {
            json::write_line(&self.resources, value, output.as_mut())?;
            return output.finish();
        }
        if value.is_unit() { Ok(()) } else { self.host().show(&display::shown(&self.resources, value, at_prompt)?) }
    }

    /// Shows a value in the middle of a script.
    pub(super) fn show_now(&self, value: &Dynamic) -> Result<()> {
        display::picture(&self.resources, value, false).map_or(Ok(()), |picture| self.host().show(&picture?))
    }
}
