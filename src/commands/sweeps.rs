//! What recent sweeps were of. A sweep is a plain array, so `plot` knows one by its contents.

use crate::values::Fingerprint;
use rhai::Dynamic;
use std::cell::RefCell;
use std::collections::VecDeque;

const MOST_KEPT: usize = 64;

#[derive(Clone, PartialEq)]
pub(super) struct Sweep {
    /// The invariant, in words.
    pub(super) invariant: String,
    pub(super) semigroup: String,
}

#[derive(Default)]
pub(super) struct Sweeps(RefCell<VecDeque<(Fingerprint, Sweep)>>);

impl Sweeps {
    pub(super) fn remember(&self, values: &Dynamic, sweep: Sweep) {
        let mut sweeps = self.0.borrow_mut();
        sweeps.truncate(MOST_KEPT - 1);
        sweeps.push_front((Fingerprint::of(values, usize::MAX), sweep));
    }

    /// The latest sweep that gave these values.
    pub(super) fn that_gave(&self, values: &Dynamic) -> Option<Sweep> {
        let sweeps = self.0.borrow();
        let wanted = (!sweeps.is_empty()).then(|| Fingerprint::of(values, usize::MAX))?;
        sweeps
            .iter()
            .find(|(given, _)| *given == wanted)
            .map(|(_, sweep)| sweep.clone())
    }
}
