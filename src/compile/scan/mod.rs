//! A function's values on many items, and what `count`, `filter` and their like make of them.
//!
//! The items are cut into jobs. Each thread reduces a job to a summary, a vector of rows at a time
//! where it can. The summaries are gathered in order, so results, errors and ties are those of a
//! run in order.

mod circuit;
mod crew;
mod driver;
mod gatherer;
mod jobs;
mod lanes;
mod summary;
mod traced;
mod traced_calls;
mod tracer;

pub(crate) use driver::Failure;
pub(crate) use gatherer::Gatherer;
