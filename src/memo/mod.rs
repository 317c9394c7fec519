//! Memos: the lists Z(0) … Z(top) over some trailing generators, their builders and their cache.

mod cache;
mod cardinalities;
mod choices;
mod device;
mod folded;
mod handle;
mod paper;
mod table;

pub use cache::CachedMemo;
pub(crate) use cache::{Cache, Request};
pub(crate) use cardinalities::Cardinalities;
pub use choices::{Backend, Builder, MemoUse};
pub(crate) use device::MemoDevice;
pub use handle::{Memo, MemoStats};
pub(crate) use table::{ElementBatch, ElementRows, MemoTable};
