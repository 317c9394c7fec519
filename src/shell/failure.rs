//! Why an input did not run to its end.

use super::positions::Place;
use crate::commands::advised;
use crate::error::Error;
use crate::render::{Diagnostic, Document, Element, Excerpt, Style};

#[derive(Clone)]
pub(super) enum Failure {
    /// The host's Stop, or `exit`.
    Stopped,
    ClosedPipe,
    Error {
        message: String,
        /// Where it happened, and then the outermost call that led there.
        places: Vec<Place>,
    },
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted => Self::Stopped,
            Error::ClosedPipe => Self::ClosedPipe,
            error => Self::at(advised(&error), None),
        }
    }
}

impl Failure {
    pub(super) fn at(message: impl Into<String>, place: Option<Place>) -> Self {
        Self::Error {
            message: message.into(),
            places: place.into_iter().collect(),
        }
    }

    pub(super) fn to_document(&self) -> Document {
        let Self::Error { message, places } = self else {
            return Element::line(Style::Plain, "interrupted").into();
        };
        let excerpt = |Place { script, at, .. }: &Place| {
            Excerpt::new(
                script.path.as_ref().map(|path| path.display().to_string()),
                &script.text,
                at.range(),
            )
        };
        Element::Diagnostic(Diagnostic {
            message: message.clone(),
            excerpts: places.iter().map(excerpt).collect(),
        })
        .into()
    }
}
