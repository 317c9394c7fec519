//! What the commands of one shell share.

use super::advice::advised;
use super::catalogue::Catalogue;
use super::chance::Chance;
use super::course::TutorRequest;
use super::functions::Functions;
use super::history::History;
use super::sweeps::Sweeps;
use super::warnings::Warnings;
use crate::compile::CommandId;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::formats::Files;
use crate::host::Host;
use crate::session::Session;
use crate::values::{Resources, display, kind};
use rand_chacha::ChaCha8Rng;
use rhai::{Dynamic, EvalAltResult, Position};
use std::cell::{Cell, RefCell, RefMut};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

/// Runs the body of a pure command.
pub(super) type RunPure = fn(&State, CommandId, &mut [&mut Dynamic]) -> Result<Dynamic>;

pub(crate) struct State {
    pub(crate) session: Arc<Session>,
    pub(crate) resources: Resources,
    pub(crate) catalogue: &'static Catalogue,
    pub(super) run_pure: RunPure,
    /// The setting "compile".
    pub(crate) compiles: Cell<bool>,
    /// How many of the next prints compiled code has done already, before it left its work to Rhai.
    pub(crate) printed_ahead: Cell<u64>,
    pub(crate) functions: Functions,
    pub(crate) warnings: Warnings,
    pub(super) sweeps: Sweeps,
    pub(crate) history: RefCell<History>,
    /// What the running input has asked of the tutor, which acts once the input is over.
    pub(crate) tutor_requests: RefCell<Vec<TutorRequest>>,
    /// The status to end the run with, once `exit` or a closed pipe has asked for that.
    pub(crate) exit: Cell<Option<u8>>,
    pub(crate) chance: RefCell<Chance>,
    /// The last error that was handed to Rhai, which keeps only its message.
    pub(crate) last_error: Cell<Option<Error>>,
}

impl State {
    pub(super) fn new(
        session: Arc<Session>,
        host: Rc<dyn Host>,
        catalogue: &'static Catalogue,
        run_pure: RunPure,
    ) -> Self {
        Self {
            functions: Functions::default(),
            warnings: Warnings::new(host.clone()),
            resources: Resources::new(session.context(), host),
            session,
            catalogue,
            run_pure,
            compiles: Cell::new(true),
            printed_ahead: Cell::new(0),
            sweeps: Sweeps::default(),
            history: RefCell::default(),
            tutor_requests: RefCell::default(),
            exit: Cell::new(None),
            chance: RefCell::default(),
            last_error: Cell::new(None),
        }
    }

    pub(crate) fn context(&self) -> &Context {
        &self.resources.context
    }

    pub(crate) fn host(&self) -> &dyn Host {
        self.resources.host.as_ref()
    }

    pub(crate) fn files(&self) -> &dyn Files {
        self.host().files()
    }

    /// The path that a command was given, in which a leading `~` is the home directory.
    pub(crate) fn path(&self, value: &Dynamic, command: &str) -> Result<PathBuf> {
        let text = value
            .as_immutable_string_ref()
            .map_err(|_| invalid!("{command} needs a string, not {}", kind(value)))?;
        let at_home = text
            .strip_prefix("~/")
            .and_then(|rest| Some(self.host().home()?.join(rest)));
        Ok(at_home.unwrap_or_else(|| text.as_str().into()))
    }

    pub(super) fn chance(&self) -> RefMut<'_, ChaCha8Rng> {
        RefMut::map(self.chance.borrow_mut(), |chance| {
            chance.stream(self.host())
        })
    }

    /// Prints one value, or several on one line.
    pub(crate) fn print(&self, values: &[Dynamic]) -> Result<()> {
        if let Some(ahead) = self.printed_ahead.get().checked_sub(1) {
            self.printed_ahead.set(ahead);
            return Ok(());
        }
        let show = |value: &Dynamic| {
            display::print(&self.resources, value, |document| {
                self.host().show(document)
            })
        };
        match values {
            [value] => show(value),
            _ => show(&display::join(&self.resources, values, " ")?.into()),
        }
    }

    pub(crate) fn begin_input(&self) {
        self.printed_ahead.set(0);
        self.resources.begin_input();
        self.tutor_requests.take();
    }
}

/// An error as Rhai carries it. `try` catches all but those that end the run.
pub(crate) fn raise(state: &State, error: Error) -> Box<EvalAltResult> {
    if error == Error::ClosedPipe {
        state.exit.set(state.exit.get().or(Some(0)));
    }
    state.last_error.set(Some(error.clone()));
    Box::new(match error {
        Error::Interrupted | Error::ClosedPipe => {
            EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE)
        }
        error => EvalAltResult::ErrorRuntime(advised(&error).into(), Position::NONE),
    })
}
