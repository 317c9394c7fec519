//! What the commands of one shell share.

use super::catalogue::Catalogue;
use super::course::TutorRequest;
use super::history::History;
use crate::context::Context;
use crate::formats::Files;
use crate::host::Host;
use crate::session::Session;
use crate::values::Resources;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub(crate) struct State {
    pub(crate) session: Session,
    pub(crate) resources: Resources,
    pub(crate) catalogue: Catalogue,
    pub(crate) history: RefCell<History>,
    /// What the running input has asked of the tutor, which acts once the input is over.
    pub(crate) tutor_requests: RefCell<Vec<TutorRequest>>,
    /// The status to end the run with, once `exit` or a closed pipe has asked for that.
    pub(crate) exit: Cell<Option<u8>>,
}

impl State {
    pub(crate) fn new(session: Session, host: Rc<dyn Host>, catalogue: Catalogue) -> Self {
        Self {
            resources: Resources::new(session.context(), host),
            session,
            catalogue,
            history: RefCell::default(),
            tutor_requests: RefCell::default(),
            exit: Cell::new(None),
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

    pub(crate) fn begin_input(&self) {
        self.resources.begin_input();
        self.tutor_requests.take();
    }
}
