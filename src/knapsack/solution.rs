//! What a route ends with.

use super::diagram::Diagram;
use super::lattice::{Findings, Points};
use super::race::Race;
use super::trellis::Trellis;
use crate::context::Context;
use crate::error::Result;
use num_bigint::BigUint;

/// A race that is not over after this long shows its progress.
const SILENT: f64 = 1e7;

/// All but the first can also give the rows.
pub(crate) enum Solution {
    Count(BigUint),
    Diagram(Diagram),
    Points(Points),
    Trellis(Trellis),
}

impl Solution {
    pub(super) fn count(&self) -> BigUint {
        match self {
            Self::Count(count) => count.clone(),
            Self::Diagram(diagram) => diagram.whole().rows.into(),
            Self::Points(points) => points.len().into(),
            Self::Trellis(trellis) => trellis.len(),
        }
    }
}

impl From<BigUint> for Solution {
    fn from(count: BigUint) -> Self {
        Self::Count(count)
    }
}

impl From<Diagram> for Solution {
    fn from(diagram: Diagram) -> Self {
        Self::Diagram(diagram)
    }
}

impl From<Findings> for Solution {
    fn from(findings: Findings) -> Self {
        match findings {
            Findings::Counted(count) => Self::Count(count.into()),
            Findings::Kept(points) => Self::Points(points),
        }
    }
}

/// A search that dies out has no trellis, and no rows.
impl From<Option<Trellis>> for Solution {
    fn from(trellis: Option<Trellis>) -> Self {
        trellis.map_or(Self::Count(BigUint::ZERO), Self::Trellis)
    }
}

impl Race<Solution> {
    /// Runs until some route has the count.
    pub(crate) fn count(&mut self, context: &Context) -> Result<BigUint> {
        let mut task = None;
        loop {
            if self.spent > SILENT || self.expected() > SILENT {
                task.get_or_insert_with(|| context.task("counting", None));
            }
            if let Some(solution) = self.run_for(context, SILENT)? {
                return Ok(solution.count());
            }
        }
    }
}
