//! The values that wrap something of the library's, and the bound on nesting.

use crate::context::system::IN_BROWSER;
use crate::error::Error;
use crate::factor::Factorizations;
use crate::render::Document;
use rhai::Dynamic;
use std::rc::Rc;

/// How deeply arrays and maps may nest, wherever numsg goes through them by recursion.
pub(crate) const MAX_DEPTH: usize = if IN_BROWSER { 200 } else { 1000 };
pub(crate) const NOT_ASSIGNED_YET: &str = "is read before it is assigned";

/// What a name holds from its declaration until its first assignment.
#[derive(Clone)]
pub(crate) struct Unassigned;

/// Factorizations, cheap to clone.
#[derive(Clone)]
pub(crate) struct List(Rc<Factorizations>);

/// A document as a value, such as a help page.
#[derive(Clone)]
pub(crate) struct Page(pub(crate) Rc<Document>);

impl std::ops::Deref for List {
    type Target = Factorizations;

    fn deref(&self) -> &Factorizations {
        &self.0
    }
}

impl List {
    pub(crate) fn value(list: Factorizations) -> Dynamic {
        Dynamic::from(Self(Rc::new(list)))
    }
}

pub(crate) fn too_deep() -> Error {
    Error::TooLarge(format!(
        "this value is nested too deeply: the limit is {MAX_DEPTH} levels"
    ))
}
