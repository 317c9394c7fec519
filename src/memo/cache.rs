//! The memos of a run, keyed by their generators. The least recently used goes first.

use super::choices::{Backend, Builder, MemoUse};
use super::device::MemoDevice;
use super::handle::Memo;
use super::table::MemoTable;
use super::{folded, paper};
use crate::context::{Context, Reclaim, lock};
use crate::error::{Result, invalid};
use num_bigint::BigUint;
use std::sync::{Arc, Mutex, Weak};
use std::time::Instant;

/// Each use searches the cache, so a loop over many semigroups must not grow it without end.
const MAX_ENTRIES: usize = 1024;

/// One entry of the cache.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CachedMemo {
    /// The trailing generators, which are its key.
    pub generators: Vec<u64>,
    /// The largest element that it covers.
    pub top: u64,
    /// The number of factorizations of 0 … top.
    pub rows: BigUint,
    /// The memory that it takes.
    pub bytes: u64,
    /// How many calls found it ready.
    pub hits: u64,
    /// What built it.
    pub builder: Builder,
    /// Where it was built.
    pub backend: Backend,
}

pub(crate) struct Request<'a> {
    pub(crate) generators: &'a [u64],
    pub(crate) top: u64,
    pub(crate) builder: Builder,
    /// Build from nothing, even if the cache could serve.
    pub(crate) afresh: bool,
    pub(crate) device: Option<&'a dyn MemoDevice>,
}

struct Entry {
    table: Arc<MemoTable>,
    hits: u64,
}

/// Its entries, the least recently used first.
pub(crate) struct Cache(Mutex<Vec<Entry>>);

impl Cache {
    pub(crate) fn new(context: &Context) -> Arc<Self> {
        let cache = Arc::new(Self::detached());
        context
            .budget()
            .attach(Arc::downgrade(&cache) as Weak<dyn Reclaim>);
        cache
    }

    /// A cache that the budget never asks for room.
    pub(crate) fn detached() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub(crate) fn entries(&self) -> Vec<CachedMemo> {
        let describe = |Entry { table, hits }: &Entry| CachedMemo {
            generators: table.generators.clone(),
            top: table.top,
            rows: table.rows_up_to(table.top),
            bytes: table.bytes(),
            hits: *hits,
            builder: table.builder,
            backend: table.backend,
        };
        lock(&self.0).iter().map(describe).collect()
    }

    pub(crate) fn clear(&self) {
        while self.evict() {}
    }

    /// For each cached memo of some trailing generators, its dimension and its top.
    pub(crate) fn covering(&self, generators: &[u64]) -> Vec<(usize, u64)> {
        let entries = lock(&self.0);
        let tables = entries
            .iter()
            .map(|entry| &entry.table)
            .filter(|table| generators.ends_with(&table.generators));
        tables
            .map(|table| (table.generators.len(), table.top))
            .collect()
    }

    /// The memo asked for: found, extended or built.
    pub(crate) fn obtain(&self, context: &Context, request: &Request<'_>) -> Result<Memo> {
        let started = Instant::now();
        let builder = match (request.builder, request.device) {
            (builder @ (Builder::Sequential | Builder::Elementwise), Some(_)) => {
                return Err(invalid!(
                    "the {builder} builder runs on the CPU only; on the GPU use factorizationwise \
                     or both"
                ));
            }
            (builder, _) => builder,
        };
        let backend = if request.device.is_some() {
            Backend::Gpu
        } else {
            Backend::Cpu
        };
        let cached = if request.afresh {
            None
        } else {
            self.touch(request.generators, request.top)
        };
        let (table, origin) = match cached {
            Some(table) if table.top >= request.top => (table, MemoUse::Hit),
            old => {
                // The tuned builder runs on the CPU, wherever its memo is then used.
                let built_on = if builder == Builder::Auto {
                    Backend::Cpu
                } else {
                    backend
                };
                let (mut table, cardinalities) = MemoTable::lay_out(
                    context,
                    request.generators,
                    request.top,
                    builder,
                    built_on,
                )?;
                let first = old
                    .as_ref()
                    .map_or(Ok(1), |old| table.carry_over(context, old, &cardinalities))?;
                if table.is_folded() {
                    folded::build(context, &mut table, &cardinalities, first)?;
                } else {
                    let batches = paper::batches(&table, &cardinalities, first);
                    match request.device {
                        Some(device) => {
                            device.build(context, &mut table, &cardinalities, &batches)?
                        }
                        None => paper::build(context, &mut table, &cardinalities, &batches)?,
                    }
                }
                (
                    self.insert(table),
                    if old.is_some() {
                        MemoUse::Extended
                    } else {
                        MemoUse::Built
                    },
                )
            }
        };
        if let Some(device) = request.device {
            device.upload(&table)?;
        }
        Ok(Memo {
            context: context.clone(),
            table,
            top: request.top,
            backend,
            origin,
            time: started.elapsed(),
        })
    }

    /// Finds a table and marks it as just used. It counts as a hit if it reaches `top`.
    fn touch(&self, generators: &[u64], top: u64) -> Option<Arc<MemoTable>> {
        let mut entries = lock(&self.0);
        let position = entries
            .iter()
            .position(|entry| entry.table.generators == generators)?;
        entries[position..].rotate_left(1);
        let entry = entries.last_mut()?;
        entry.hits += u64::from(entry.table.top >= top);
        Some(entry.table.clone())
    }

    /// Caches a table, unless one of the same generators reaches further.
    fn insert(&self, table: MemoTable) -> Arc<MemoTable> {
        let table = Arc::new(table);
        let mut entries = lock(&self.0);
        let hits = match entries
            .iter()
            .position(|entry| entry.table.generators == table.generators)
        {
            Some(position) if entries[position].table.top > table.top => return table,
            Some(position) => discard(&mut entries, position),
            None => {
                if entries.len() == MAX_ENTRIES {
                    discard(&mut entries, 0);
                }
                0
            }
        };
        entries.push(Entry {
            table: table.clone(),
            hits,
        });
        table
    }
}

/// Removes an entry and returns its hits. Whoever still refers to its table keeps that alive.
fn discard(entries: &mut Vec<Entry>, position: usize) -> u64 {
    let entry = entries.remove(position);
    entry.table.forgive();
    entry.hits
}

impl Reclaim for Cache {
    fn reclaimable(&self) -> u64 {
        lock(&self.0).iter().map(|entry| entry.table.bytes()).sum()
    }

    fn evict(&self) -> bool {
        let mut entries = lock(&self.0);
        let any = !entries.is_empty();
        if any {
            discard(&mut entries, 0);
        }
        any
    }
}
