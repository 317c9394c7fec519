//! The part of the enumerator that differs between a run and a trace of one.

use super::slices::Slices;
use super::step::Candidate;
use crate::context::Context;
use crate::error::Result;
use crate::storage::Columns;

/// Runs the slices between two visits of the driver.
pub(crate) trait Stepper {
    /// Moves each running slice on by up to `steps` candidates. Worker w has the w-th equal part of
    /// `buffers`.
    fn advance(
        &mut self,
        context: &Context,
        slices: &mut Slices,
        buffers: &mut Columns,
        steps: u64,
    ) -> Result<()>;

    /// The driver has made the first candidate.
    fn started(&mut self, _first: &[u64], _candidate: Candidate) {}

    /// The driver has given `helper` the candidates of `busy` that come after `cut`.
    fn split(&mut self, _busy: usize, _helper: usize, _cut: &[u64]) {}

    /// True if there is no point in going on.
    fn is_satisfied(&self) -> bool {
        false
    }
}
