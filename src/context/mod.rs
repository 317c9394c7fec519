//! The resources of a computation: threads, the memory budget, cancellation and progress.

mod budget;
mod progress;
mod stop;
pub(crate) mod system;

pub(crate) use budget::{Budget, Lease, Reclaim};
pub use progress::Progress;
pub(crate) use progress::Task;

use crate::error::{Error, LOWER_THE_BUDGET, Result, invalid};
use rayon::iter::{IndexedParallelIterator, IntoParallelIterator, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::fmt::Display;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const MAX_THREADS: usize = 1024;
const WAIT_BETWEEN_LOOKS: Duration = Duration::from_millis(20);

/// Threads, a memory budget and a stop flag. Clones share all three.
///
/// ```
/// use numsg::{Context, Error, Semigroup};
///
/// let context = Context::new();
/// context.set_memory(1 << 20);
/// let s = Semigroup::new([10_007, 10_009])?;
/// assert!(matches!(s.gaps(&context), Err(Error::Memory(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Context(Arc<Shared>);

struct Shared {
    /// 0 stands for all cores, which are counted on first use to keep start-up short.
    threads: Arc<AtomicUsize>,
    budget: Arc<Budget>,
    pool: Mutex<Option<Arc<ThreadPool>>>,
    stop: stop::StopFlag,
    board: progress::Board,
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Context")
            .field("threads", &self.threads())
            .field("memory", &self.memory())
            .finish_non_exhaustive()
    }
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl Context {
    /// All cores, and half of the memory that the process may use.
    pub fn new() -> Self {
        Self::sharing(Arc::default(), Budget::new())
    }

    fn sharing(threads: Arc<AtomicUsize>, budget: Arc<Budget>) -> Self {
        Self(Arc::new(Shared {
            threads,
            budget,
            pool: Mutex::new(None),
            stop: stop::StopFlag::default(),
            board: progress::Board::default(),
        }))
    }

    /// A context with the same settings and budget, which is stopped apart from this one and does
    /// not wait for its threads.
    pub(crate) fn sibling(&self) -> Self {
        Self::sharing(self.0.threads.clone(), self.0.budget.clone())
    }

    /// The number of threads that parallel work uses.
    pub fn threads(&self) -> usize {
        if self.0.threads.load(Relaxed) == 0 {
            let cores = std::thread::available_parallelism().map_or(1, usize::from);
            self.0.threads.store(cores.min(MAX_THREADS), Relaxed);
        }
        self.0.threads.load(Relaxed)
    }

    /// Sets the number of threads, from 1 to 1024. WebAssembly keeps to one.
    pub fn set_threads(&self, threads: usize) -> Result<()> {
        if !(1..=MAX_THREADS).contains(&threads) {
            return Err(invalid!(
                "threads must be from 1 to {MAX_THREADS}, not {threads}"
            ));
        }
        let threads = if system::IN_BROWSER { 1 } else { threads };
        self.0.threads.store(threads, Relaxed);
        *lock(&self.0.pool) = None;
        Ok(())
    }

    /// The memory budget in bytes.
    pub fn memory(&self) -> u64 {
        self.0.budget.limit()
    }

    /// Sets the memory budget in bytes. Cached memos that no longer fit are dropped.
    pub fn set_memory(&self, bytes: u64) {
        self.0.budget.set_limit(bytes);
    }

    /// Makes running and later work fail with [`Error::Interrupted`], until
    /// [`resume`](Self::resume). Any thread may call it.
    pub fn interrupt(&self) {
        self.0.stop.stop();
    }

    /// Allows work again after [`interrupt`](Self::interrupt).
    pub fn resume(&self) {
        self.0.stop.resume();
    }

    /// Has the calling thread run `look` in the middle of its work, soon after each
    /// [`nudge`](Self::nudge). It is for numsg's own front ends, and only the first call counts.
    #[doc(hidden)]
    pub fn set_lookout(&self, look: fn()) {
        self.0.stop.set_lookout(look);
    }

    /// Asks for a look. Any thread may call it.
    #[doc(hidden)]
    pub fn nudge(&self) {
        self.0.stop.nudge();
    }

    /// How far the long work that is running has come, if any is. Any thread may call it.
    ///
    /// ```
    /// let context = numsg::Context::new();
    /// std::thread::scope(|scope| {
    ///     let work = scope.spawn(|| numsg::count_by_genus(&context, 70));
    ///     while context.progress().is_none() {}
    ///     context.interrupt();
    ///     assert_eq!(work.join().unwrap(), Err(numsg::Error::Interrupted));
    /// });
    /// assert_eq!(context.progress(), None);
    /// ```
    pub fn progress(&self) -> Option<Progress> {
        self.0.board.progress()
    }

    /// Fails if the work should stop.
    #[inline]
    pub(crate) fn poll(&self) -> Result<()> {
        self.0.stop.poll()
    }

    pub(crate) fn budget(&self) -> &Arc<Budget> {
        &self.0.budget
    }

    /// An empty vector with room for `len` items, if the budget has it.
    pub(crate) fn vec<T>(&self, len: u128, what: impl Display) -> Result<Vec<T>> {
        let bytes = len as f64 * size_of::<T>() as f64;
        self.budget().lease(bytes, &what)?;
        let mut items = Vec::new();
        items
            .try_reserve_exact(len as usize)
            .map_err(|_| out_of_memory(bytes, what))?;
        Ok(items)
    }

    /// Adds to a vector whose final size cannot be known, and fails before it outgrows the budget.
    #[inline]
    pub(crate) fn push<T>(&self, items: &mut Vec<T>, item: T, what: &str) -> Result<()> {
        if items.len() == items.capacity() && items.len() >= 1024 {
            let bytes = 2.0 * size_of_val(items.as_slice()) as f64;
            self.budget().lease(bytes, what)?;
            items
                .try_reserve_exact(items.len())
                .map_err(|_| out_of_memory(bytes, what))?;
        }
        items.push(item);
        Ok(())
    }

    /// The `len` items of `items` as a vector, sized first and filled interruptibly.
    pub(crate) fn collect<T>(
        &self,
        len: u128,
        what: impl Display,
        items: impl Iterator<Item = T>,
    ) -> Result<Vec<T>> {
        let mut all = self.vec(len, what)?;
        for item in items {
            self.poll()?;
            all.push(item);
        }
        Ok(all)
    }

    /// Announces long work of `total` units.
    pub(crate) fn task(&self, label: &'static str, total: Option<f64>) -> Arc<Task> {
        self.0.board.begin(label, total)
    }

    /// Whether there is only this thread. In a browser, the code for more is then left out.
    #[inline(always)]
    fn is_alone(&self) -> bool {
        system::IN_BROWSER || self.threads() == 1
    }

    fn pool(&self) -> Result<Arc<ThreadPool>> {
        let mut pool = lock(&self.0.pool);
        let threads = self.threads();
        // A sibling may have set another number.
        if let Some(pool) = pool
            .as_ref()
            .filter(|pool| pool.current_num_threads() == threads)
        {
            return Ok(pool.clone());
        }
        let built = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(1 << 20)
            .build();
        let built = built.map_err(|cause| {
            Error::Memory(format!(
                "cannot start {threads} threads ({cause}); use fewer"
            ))
        })?;
        Ok(pool.insert(Arc::new(built)).clone())
    }

    /// `work` on each job, across the threads, with the results in order.
    pub(crate) fn map<T: Send, R: Send>(
        &self,
        jobs: Vec<T>,
        work: impl Fn(T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let run = |job: T| self.poll().and_then(|()| work(job));
        if jobs.len() <= 1 || self.is_alone() {
            return jobs.into_iter().map(run).collect();
        }
        self.in_pool(|| jobs.into_par_iter().with_max_len(1).map(run).collect())
    }

    /// Runs `work` on one of the threads, from where many short [`map`](Self::map)s start sooner.
    pub(crate) fn in_pool<R: Send>(&self, work: impl FnOnce() -> Result<R> + Send) -> Result<R> {
        if self.is_alone() {
            return work();
        }
        let mut work = Some(work);
        let mut result = None;
        self.hand_to_pool(&mut || result = work.take().map(|work| work()))?;
        result.expect("the pool has done the work")
    }

    /// Waits while one of the threads does some work. A lookout keeps looking meanwhile.
    fn hand_to_pool(&self, work: &mut (dyn FnMut() + Send)) -> Result<()> {
        let pool = self.pool()?;
        if !self.0.stop.is_lookout() {
            pool.install(work);
            return Ok(());
        }
        let (running, wait) = mpsc::channel::<()>();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| {
                work();
                drop(running);
            });
            while wait.recv_timeout(WAIT_BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                self.0.stop.look_if_due();
            }
        });
        self.0.stop.look_if_due();
        Ok(())
    }

    /// Sorts across the threads, in runs that are short enough to keep an eye on the stop flag.
    pub(crate) fn sort<T: Ord + Send>(&self, items: &mut [T]) -> Result<()> {
        const SHORTEST_RUN: usize = 1 << 12;
        const LONGEST_RUN: usize = 1 << 20;
        if items.len() <= SHORTEST_RUN || items.is_sorted() {
            items.sort_unstable();
            return Ok(());
        }
        let longest = (items.len().div_ceil(self.threads()) + 1).clamp(SHORTEST_RUN, LONGEST_RUN);
        let mut runs = vec![items];
        while runs.iter().any(|run| run.len() > longest) {
            let halves = self.map(runs, |run| {
                run.select_nth_unstable(run.len() / 2);
                Ok(<[_; 2]>::from(run.split_at_mut(run.len() / 2)))
            })?;
            runs = halves.into_iter().flatten().collect();
        }
        self.map(runs, |run| {
            run.sort_unstable();
            Ok(())
        })?;
        Ok(())
    }

    /// Runs `here` on this thread while `beside` runs on the others.
    pub(crate) fn overlap<A, B: Send>(
        &self,
        here: impl FnOnce() -> Result<A>,
        beside: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        if self.is_alone() {
            return Ok((here()?, beside()?));
        }
        let mut second = Err(Error::Interrupted);
        let first = self.pool()?.in_place_scope(|scope| {
            scope.spawn(|_| second = beside());
            here()
        });
        self.0.stop.look_if_due();
        Ok((first?, second?))
    }
}

/// The budget had room, but the operating system did not.
pub(crate) fn out_of_memory(bytes: f64, what: impl Display) -> Error {
    Error::Memory(format!(
        "{what} would need {}, and the system is out of memory; {LOWER_THE_BUDGET}",
        crate::words::bytes(bytes)
    ))
}

/// Locks a mutex whose data stays valid even if a holder panicked.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
