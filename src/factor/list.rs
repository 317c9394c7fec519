//! The list that users hold: rows in memory, or a stream that computes them as they are read.

use super::chunk::Chunk;
use super::conditions::{Conditions, Query};
use super::options::Stats;
use super::source::Source;
use crate::context::{Context, Task};
use crate::error::{Error, Result, invalid};
use crate::search::first_false;
use crate::storage::{Columns, Shape};
use crate::words;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The most bytes of a stream that a reader has at one time.
const CHUNK_BYTES: usize = 8 << 20;
/// The rows in a list's first chunk, and how many times longer each next one is.
const FIRST_CHUNK_ROWS: usize = 1024;
const CHUNK_GROWTH: usize = 16;

/// Factorizations of one element or of a range of them, in descending lexicographic order. Clones
/// and slices share the rows.
///
/// ```
/// use numsg::{Options, Semigroup, Session};
///
/// let s = Semigroup::new([6, 9, 20])?;
/// let z = Session::new().stream(&s, 1_000_000_000_000_000_000, &Options::default())?;
/// let middle = z.len() / 2u32;
/// let row = z.row(middle.clone())?;
/// assert_eq!(z.index_of(&row)?, Some(middle));
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone)]
pub struct Factorizations {
    context: Context,
    whole: Arc<Whole>,
    start: BigUint,
    len: BigUint,
    /// Whether it is a slice or a shard, even one that has every row.
    is_cut: bool,
}

struct Whole {
    query: Arc<Query>,
    total: BigUint,
    stats: Stats,
    store: Store,
}

enum Store {
    Held(Arc<Columns>),
    Streamed(Box<dyn Source>),
}

impl Factorizations {
    pub(super) fn held(
        context: &Context,
        query: &Arc<Query>,
        rows: Columns,
        mut stats: Stats,
    ) -> Self {
        stats.bytes = (rows.len() * rows.shape().row_bytes()) as u64;
        Self::over(
            context,
            query,
            rows.len().into(),
            stats,
            Store::Held(Arc::new(rows)),
        )
    }

    pub(super) fn streamed(
        context: &Context,
        query: &Arc<Query>,
        total: BigUint,
        source: Box<dyn Source>,
        stats: Stats,
    ) -> Self {
        Self::over(context, query, total, stats, Store::Streamed(source))
    }

    fn over(
        context: &Context,
        query: &Arc<Query>,
        total: BigUint,
        stats: Stats,
        store: Store,
    ) -> Self {
        let whole = Whole {
            query: query.clone(),
            total: total.clone(),
            stats,
            store,
        };
        Self {
            context: context.clone(),
            whole: Arc::new(whole),
            start: BigUint::zero(),
            len: total,
            is_cut: false,
        }
    }

    pub(crate) fn query(&self) -> &Query {
        &self.whole.query
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    /// The same list, whose further work is done in another context.
    pub(crate) fn under(&self, context: &Context) -> Self {
        Self {
            context: context.clone(),
            ..self.clone()
        }
    }

    pub(crate) fn shape(&self) -> Shape {
        self.query().shape()
    }

    /// The generators, one for each column.
    pub fn generators(&self) -> &[u64] {
        &self.query().generators
    }

    /// The element that the rows factor. For a range, it is the greatest that was asked for.
    pub fn element(&self) -> i128 {
        *self.query().elements.end()
    }

    /// The values that were asked for.
    pub fn elements(&self) -> RangeInclusive<i128> {
        self.query().elements.clone()
    }

    /// The conditions that were asked for.
    pub fn conditions(&self) -> &Conditions {
        &self.query().conditions
    }

    /// The number of rows.
    pub fn len(&self) -> &BigUint {
        &self.len
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len.is_zero()
    }

    pub(crate) fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// For a slice or a shard, the rank of its first row and the size of the whole list.
    pub(crate) fn part_of(&self) -> Option<(&BigUint, &BigUint)> {
        (self.whole.total != self.len).then_some((&self.start, &self.whole.total))
    }

    /// How the list was computed. A slice reports the list that it was cut from.
    pub fn stats(&self) -> Stats {
        let mut stats = self.whole.stats.clone();
        if let Store::Streamed(source) = &self.whole.store {
            (stats.candidates, stats.splits) = source.counters().unzip();
        }
        stats
    }

    pub(crate) fn outside(&self, index: impl std::fmt::Display) -> Error {
        Error::Index(format!(
            "index {index} is out of range: the list has {}",
            words::counted(&self.len, "row")
        ))
    }

    /// The row at an index, counted from 0.
    pub fn row(&self, index: impl Into<BigUint>) -> Result<Vec<u64>> {
        let index = index.into();
        if index >= self.len {
            return Err(self.outside(index));
        }
        let rank = index + &self.start;
        match &self.whole.store {
            Store::Held(columns) => Ok(columns.cells(held_rank(&rank)).collect()),
            Store::Streamed(source) => source.row(self.context(), &rank),
        }
    }

    /// The `count` rows from `start`, or as many as there are. Nothing is computed or copied.
    pub fn slice(&self, start: impl Into<BigUint>, count: impl Into<BigUint>) -> Result<Self> {
        let start = start.into();
        if start > self.len {
            return Err(self.outside(start));
        }
        Ok(Self {
            context: self.context.clone(),
            whole: self.whole.clone(),
            len: count.into().min(&self.len - &start),
            start: start + &self.start,
            is_cut: true,
        })
    }

    /// Part `index` of `parts`: of N rows, those from ⌊index·N/parts⌋ up to the start of the next
    /// part.
    pub fn shard(&self, index: u64, parts: u64) -> Result<Self> {
        check_shard(index, parts)?;
        let start = &self.len * index / parts;
        let end = &self.len * (index + 1) / parts;
        self.slice(start.clone(), end - start)
    }

    /// The index of a row, if the list has it.
    pub fn index_of(&self, row: &[u64]) -> Result<Option<BigUint>> {
        if !self.query().admits(row) {
            return Ok(None);
        }
        let rank = match &self.whole.store {
            Store::Held(columns) => first_false(0, columns.len() as u64, |at| {
                columns.cells(at as usize).gt(row.iter().copied())
            })
            .into(),
            Store::Streamed(source) => source.rank(self.context(), row)?,
        };
        Ok((rank >= self.start)
            .then(|| rank - &self.start)
            .filter(|index| *index < self.len))
    }

    /// Whether the list has a row.
    pub fn contains(&self, row: &[u64]) -> Result<bool> {
        if self.part_of().is_none() {
            Ok(self.query().admits(row))
        } else {
            Ok(self.index_of(row)?.is_some())
        }
    }

    /// Whether two lists have the same rows. Rows are compared one by one, so that algorithms can
    /// be checked against each other, except between the same part of two long streams of one
    /// equation.
    pub fn same_rows(&self, other: &Self) -> Result<bool> {
        if self.len != other.len || self.generators().len() != other.generators().len() {
            return Ok(self.is_empty() && other.is_empty());
        }
        if self.is_compared_by_definition(other) {
            return Ok(self.start == other.start);
        }
        let task = self.context().task("comparing", self.len.to_f64());
        let most = self.chunk_rows().min(other.chunk_rows());
        for (ours, theirs) in self.chunks_of(most).zip(other.chunks_of(most)) {
            let ours = ours?;
            let theirs = theirs?;
            let same = |column: usize| {
                let a = ours.columns.cell_bytes(column, ours.rows.clone());
                let b = theirs.columns.cell_bytes(column, theirs.rows.clone());
                let left = ours.columns.column(column);
                let right = theirs.columns.column(column);
                if a.len() == b.len() {
                    a == b
                } else {
                    ours.rows
                        .clone()
                        .zip(theirs.rows.clone())
                        .all(|(i, j)| left.get(i) == right.get(j))
                }
            };
            if !(0..self.generators().len()).all(same) {
                return Ok(false);
            }
            task.advance(ours.rows.len() as u64);
        }
        Ok(true)
    }

    /// Whether these are streams of one equation, of the same length, and too long to compare row
    /// by row.
    pub(crate) fn is_compared_by_definition(&self, other: &Self) -> bool {
        let are_streams = !self.whole.stats.held && !other.whole.stats.held;
        are_streams
            && self.len == other.len
            && self.len.bits() > 28
            && self.query().is_same(other.query())
    }

    /// The rows in chunks of columns, which is the quick way to read them all. Nothing is copied
    /// for a held list, and a stream is computed a chunk at a time, on all threads.
    ///
    /// While the iterator lives, [`Context::progress`] says how far it has come.
    ///
    /// ```
    /// use numsg::{Options, Semigroup, Session};
    ///
    /// let z = Session::new().stream(&Semigroup::new([6, 9, 20])?, 60, &Options::default())?;
    /// let mut lengths = Vec::new();
    /// for chunk in z.chunks() {
    ///     let chunk = chunk?;
    ///     let mut sums = vec![0; chunk.len()];
    ///     for column in chunk.columns() {
    ///         column.for_each(|row, coefficient| sums[row] += coefficient);
    ///     }
    ///     lengths.extend(sums);
    /// }
    /// assert_eq!(lengths, [10, 9, 8, 7, 3]);
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn chunks(&self) -> Chunks {
        let task = self
            .context()
            .task("reading the factorizations", self.len.to_f64());
        Chunks {
            task: Some(task),
            ..self.chunks_of(self.chunk_rows())
        }
    }

    /// The rows, one at a time and each in a vector of its own. [`chunks`](Self::chunks) is much
    /// quicker.
    pub fn iter(&self) -> Rows {
        Rows {
            chunks: self.chunks_of(self.chunk_rows()),
            current: None,
        }
    }

    /// All the rows, if the memory budget has room for them in this form.
    pub fn to_vec(&self) -> Result<Vec<Vec<u64>>> {
        let bytes =
            self.len.to_f64().unwrap_or(f64::INFINITY) * (self.generators().len() * 8 + 40) as f64;
        self.context()
            .budget()
            .check(bytes, format_args!("a vector of {} rows", self.len))?;
        self.iter().collect()
    }

    fn len_up_to(&self, most: usize) -> usize {
        self.len.to_usize().map_or(most, |len| len.min(most))
    }

    /// The first rows, or as many as there are. The caller bounds them, since they are working
    /// space.
    pub(crate) fn head(&self, most: usize) -> Result<Chunk> {
        let len = self.len_up_to(most);
        self.read(len, || Columns::working(&self.context, &self.shape(), len))
    }

    /// All the rows, which for a stream must fit the budget.
    pub(crate) fn to_chunk(&self) -> Result<Chunk> {
        self.read(self.len_up_to(usize::MAX), || {
            let what = format!("the columns of {} rows", self.len);
            let rows = self.len.to_f64().unwrap_or(f64::INFINITY);
            let budget = self.context.budget();
            budget.check(rows * self.shape().row_bytes() as f64, &what)?;
            Columns::zeroed(&self.context, &self.shape(), rows as u128, what)
        })
    }

    /// The first `len` rows. `room` makes the columns for those of a stream.
    fn read(&self, len: usize, room: impl FnOnce() -> Result<Columns>) -> Result<Chunk> {
        self.context.poll()?;
        match &self.whole.store {
            Store::Held(columns) => Ok(Chunk {
                columns: columns.clone(),
                rows: held_rank(&self.start)..held_rank(&self.start) + len,
            }),
            Store::Streamed(source) => {
                let mut columns = room()?;
                if len > 0 {
                    source.fill(&self.context, &self.start, columns.window())?;
                }
                Ok(Chunk {
                    columns: Arc::new(columns),
                    rows: 0..len,
                })
            }
        }
    }

    /// The rows in a chunk of the usual size.
    pub(crate) fn chunk_rows(&self) -> usize {
        (CHUNK_BYTES / self.shape().row_bytes()).max(1)
    }

    /// The list in chunks of at most `most` rows. They start short, for a reader that stops early.
    pub(crate) fn chunks_of(&self, most: usize) -> Chunks {
        Chunks {
            rest: self.clone(),
            next: most.min(FIRST_CHUNK_ROWS),
            most,
            task: None,
        }
    }
}

impl fmt::Debug for Factorizations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Factorizations")
            .field("generators", &self.generators())
            .field("elements", &self.elements())
            .field("conditions", self.conditions())
            .field("start", &self.start)
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}

/// Checks that `index` names one of `parts` shards.
pub(crate) fn check_shard(index: u64, parts: u64) -> Result<()> {
    match parts {
        0 => Err(invalid!("the number of shards must be positive, not 0")),
        _ if index >= parts => Err(Error::Index(format!(
            "shard index {index} is out of range: {parts} shards are numbered 0 to {}",
            parts - 1
        ))),
        _ => Ok(()),
    }
}

fn held_rank(rank: &BigUint) -> usize {
    rank.to_usize().expect("held rows are indexed by usize")
}

/// The iterator of [`Factorizations::chunks`]. It ends after an error.
pub struct Chunks {
    rest: Factorizations,
    /// The rows that the next chunk may have, and that any may have.
    next: usize,
    most: usize,
    task: Option<Arc<Task>>,
}

impl fmt::Debug for Chunks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chunks")
            .field("rest", &self.rest)
            .finish_non_exhaustive()
    }
}

impl Iterator for Chunks {
    type Item = Result<Chunk>;

    fn next(&mut self) -> Option<Result<Chunk>> {
        let len = self.rest.len_up_to(self.next);
        if len == 0 {
            return None;
        }
        let chunk = self.rest.head(len);
        self.next = (self.next * CHUNK_GROWTH).min(self.most);
        if let Some(task) = &self.task {
            task.advance(len as u64);
        }
        self.rest.start += len;
        self.rest.len = if chunk.is_ok() {
            &self.rest.len - len
        } else {
            BigUint::zero()
        };
        Some(chunk)
    }
}

/// The iterator of [`Factorizations::iter`]. It ends after an error.
#[derive(Debug)]
pub struct Rows {
    chunks: Chunks,
    current: Option<Chunk>,
}

impl Rows {
    /// The next row, with each coefficient converted.
    pub(crate) fn next_as<T>(&mut self, convert: impl Fn(u64) -> T) -> Option<Result<Vec<T>>> {
        loop {
            if let Some(chunk) = &mut self.current
                && let Some(row) = chunk.rows.next()
            {
                return Some(Ok(chunk.columns.cells(row).map(convert).collect()));
            }
            self.current = None;
            match self.chunks.next()? {
                Ok(chunk) => self.current = Some(chunk),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl Iterator for Rows {
    type Item = Result<Vec<u64>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_as(|cell| cell)
    }
}
