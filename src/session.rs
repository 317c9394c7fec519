//! A run: one context, one cache of memos, and the GPU once it is asked for.

use crate::context::{Context, lock};
use crate::error::{Result, invalid};
use crate::factor::{Device, Factorizations, Job, Options, Query};
use crate::knapsack::factorable;
use crate::memo::{Backend, Builder, Cache, CachedMemo, Memo, MemoDevice, Request};
use crate::semigroup::{BigSemigroup, Semigroup};
use num_bigint::BigUint;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

/// Factors elements, and keeps the memos that this builds for later calls.
///
/// ```
/// use numsg::{MemoUse, Options, Semigroup, Session};
///
/// let (session, options) = (Session::new(), Options::default());
/// let s = Semigroup::new([13, 37, 38, 40, 41, 42])?;
/// assert_eq!(session.factor(&s, 3000, &options)?.stats().memo, MemoUse::Built);
/// assert_eq!(session.factor(&s, 3000, &options)?.stats().memo, MemoUse::Hit);
/// # Ok::<(), numsg::Error>(())
/// ```
pub struct Session {
    context: Context,
    cache: Arc<Cache>,
    backend: Arc<Mutex<Backend>>,
    gpu: Arc<Mutex<Option<Arc<dyn Device>>>>,
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session")
            .field("context", &self.context)
            .field("backend", &self.backend())
            .finish_non_exhaustive()
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    /// A session with a new [`Context`] and an empty cache.
    pub fn new() -> Self {
        let context = Context::new();
        Self {
            cache: Cache::new(&context),
            context,
            backend: Arc::default(),
            gpu: Arc::default(),
        }
    }

    /// A session with the same settings, budget and memos, whose work is stopped apart from this
    /// one's. It is for numsg's own front ends.
    #[doc(hidden)]
    #[must_use]
    pub fn sibling(&self) -> Self {
        Self {
            context: self.context.sibling(),
            cache: self.cache.clone(),
            backend: self.backend.clone(),
            gpu: self.gpu.clone(),
        }
    }

    /// Its threads, budget and stop flag, which the invariants take too.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The backend for calls that leave theirs at `Auto`.
    pub fn backend(&self) -> Backend {
        *lock(&self.backend)
    }

    /// Sets the backend for calls that leave theirs at `Auto`. It does not look for a GPU yet.
    pub fn set_backend(&self, backend: Backend) {
        *lock(&self.backend) = backend;
    }

    /// The backend of a call that asks for this one.
    fn settle(&self, backend: Backend) -> Backend {
        if backend == Backend::Auto {
            self.backend()
        } else {
            backend
        }
    }

    /// The GPU if `backend` calls for it, opened on first use.
    fn device(&self, backend: Backend) -> Result<Option<Arc<dyn Device>>> {
        if self.settle(backend) != Backend::Gpu {
            return Ok(None);
        }
        let mut gpu = lock(&self.gpu);
        if gpu.is_none() {
            *gpu = Some(crate::gpu::open()?);
        }
        Ok(gpu.clone())
    }

    pub(crate) fn job<'a>(
        &'a self,
        semigroup: &BigSemigroup,
        elements: RangeInclusive<i128>,
        options: &'a Options,
    ) -> Result<Job<'a>> {
        let query = Query::of(semigroup, elements, &options.conditions)?;
        options.check_conditions(&query, self.settle(options.backend))?;
        Ok(Job {
            context: &self.context,
            cache: &self.cache,
            device: self.device(options.backend)?,
            query,
            options,
        })
    }

    /// All factorizations of n that meet the options' conditions, computed now and held. If they
    /// would pass the memory budget, this gives the [`stream`](Self::stream), and `stats().held` is
    /// false.
    pub fn factor(
        &self,
        semigroup: &Semigroup,
        n: u64,
        options: &Options,
    ) -> Result<Factorizations> {
        self.factor_range(semigroup, n..=n, options)
    }

    /// The same list as [`factor`](Self::factor), computed as it is read, in bounded memory.
    pub fn stream(
        &self,
        semigroup: &Semigroup,
        n: u64,
        options: &Options,
    ) -> Result<Factorizations> {
        self.stream_range(semigroup, n..=n, options)
    }

    /// [`factor`](Self::factor) for every element of a range, as one list in descending
    /// lexicographic order.
    ///
    /// ```
    /// use numsg::{Options, Semigroup, Session};
    ///
    /// let z = Session::new().factor_range(&Semigroup::new([3, 5])?, 8..=10, &Options::default())?;
    /// assert_eq!(z.to_vec()?, [[3, 0], [1, 1], [0, 2]]);
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn factor_range(
        &self,
        semigroup: &Semigroup,
        elements: RangeInclusive<u64>,
        options: &Options,
    ) -> Result<Factorizations> {
        self.job(&semigroup.clone().into(), widened(elements), options)?
            .run(true)
    }

    /// [`stream`](Self::stream) for every element of a range, as one list in descending
    /// lexicographic order.
    pub fn stream_range(
        &self,
        semigroup: &Semigroup,
        elements: RangeInclusive<u64>,
        options: &Options,
    ) -> Result<Factorizations> {
        self.job(&semigroup.clone().into(), widened(elements), options)?
            .run(false)
    }

    /// The number of rows that [`factor_range`](Self::factor_range) has, found without listing
    /// them. Of the options, only the conditions matter.
    ///
    /// ```
    /// use numsg::{Bound, Options, Semigroup, Session};
    ///
    /// // The partitions of 100 into different parts.
    /// let mut options = Options::default();
    /// options.conditions.at_most = Some(Bound::All(1));
    /// let count = Session::new().count(&Semigroup::new(1..=100)?, 100..=100, &options)?;
    /// assert_eq!(count, 444_793u32.into());
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn count(
        &self,
        semigroup: &Semigroup,
        elements: RangeInclusive<u64>,
        options: &Options,
    ) -> Result<BigUint> {
        Query::of(
            &semigroup.clone().into(),
            widened(elements),
            &options.conditions,
        )?
        .count(&self.context, options.route)
    }

    /// Z(0) … Z(top) over the last `dimension` generators. With [`Builder::Auto`] a cached memo is
    /// reused or extended. Any other builder always runs, so that builders can be compared.
    pub fn memo(
        &self,
        semigroup: &Semigroup,
        dimension: usize,
        top: u64,
        builder: Builder,
        backend: Backend,
    ) -> Result<Memo> {
        let generators = semigroup.generators();
        if !(1..=generators.len()).contains(&dimension) {
            return Err(invalid!(
                "a memo of {semigroup} covers from 1 to {} of its generators, not {dimension}",
                generators.len()
            ));
        }
        factorable(top.into())?;
        let device = self.device(backend)?;
        let request = Request {
            generators: &generators[generators.len() - dimension..],
            top,
            // A memo that is asked of the GPU is built there.
            builder: if builder == Builder::Auto && device.is_some() {
                Builder::Both
            } else {
                builder
            },
            afresh: builder != Builder::Auto,
            device: device.as_deref().map(|device| device as &dyn MemoDevice),
        };
        self.cache.obtain(&self.context, &request)
    }

    /// The cache, the least recently used first.
    pub fn memos(&self) -> Vec<CachedMemo> {
        self.cache.entries()
    }

    /// Empties the cache. A [`Memo`] that is still held stays valid.
    pub fn clear_memos(&self) {
        self.cache.clear();
    }
}

fn widened(range: RangeInclusive<u64>) -> RangeInclusive<i128> {
    i128::from(*range.start())..=i128::from(*range.end())
}
