//! The dimension and the top of a memo that nobody chose.

use crate::context::Context;
use crate::knapsack::{self, Estimate};
use crate::memo::Builder;
use crate::search::first_false;
use crate::storage::Shape;

/// The expected bytes of a memo while it is built.
fn memo_bytes(generators: &[u64], top: u64, builder: Builder) -> f64 {
    let stored = &generators[usize::from(builder == Builder::Auto)..];
    let rows = if stored.is_empty() {
        1.0
    } else {
        Estimate::new(stored, top).up_to()
    };
    let index = (top / knapsack::gcd(generators)) as f64 * (generators.len() + 3) as f64 * 8.0;
    rows * Shape::of(generators, top).row_bytes() as f64 + index
}

/// The top for a memo that nobody chose: n, or less if that would take much of the budget.
pub(in crate::factor) fn affordable_top(
    context: &Context,
    generators: &[u64],
    n: u64,
    builder: Builder,
) -> u64 {
    let room = (context.budget().available() as f64 / 2.0).min(1e9);
    if memo_bytes(generators, n, builder) <= room {
        return n;
    }
    first_false(1, n, |top| {
        memo_bytes(generators, top, builder) <= room / 8.0
    }) - 1
}

/// The `memo_dim` that balances the candidates to step through against the memo to build.
pub(in crate::factor) fn memo_dimension(
    generators: &[u64],
    top: u64,
    cached: &[(usize, u64)],
    builder: Builder,
) -> usize {
    /// Bytes of memo that take as long to build as one candidate takes to visit.
    const CANDIDATE: f64 = 30.0;
    let d = generators.len();
    let cost = |dimension: usize| {
        let ready = cached
            .iter()
            .any(|&(cached, reach)| cached == dimension && reach >= top);
        let memo = if ready {
            0.0
        } else {
            memo_bytes(&generators[d - dimension..], top, builder)
        };
        memo + Estimate::new(&generators[..d - dimension], top).up_to() * CANDIDATE
    };
    // An estimate takes time in proportion to d, so among many generators only some are tried.
    let costs = (1..d)
        .step_by(d.div_ceil(64))
        .map(|dimension| (dimension, cost(dimension)));
    costs
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(1, |(dimension, _)| dimension)
}
