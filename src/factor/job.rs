//! From a request to a list: counts the rows, settles the algorithm and its memo, and holds or
//! streams.

use super::conditions::Query;
use super::device::Device;
use super::list::Factorizations;
use super::options::{Algorithm, Options, Stats};
use super::paper::{self, Driver};
use super::placed::Placed;
use super::plan::{self, Planner, Way, Winner};
use super::pruned::{Pruned, PrunedWalk};
use super::ranks::Ranks;
use super::runs::{self, Pace};
use super::source::{Source, Walk};
use super::walk::Tuned;
use super::walker::Walker;
use super::watched::Watched;
use super::wishes::Wishes;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::{self, Goal, Race, Solution};
use crate::memo::{Backend, Builder, Cache, Memo, MemoDevice, MemoUse, Request};
use crate::storage::Columns;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The nanoseconds that even the simplest count takes, with all that surrounds it.
const LEAST_COUNT_COST: f64 = 1500.0;

pub(crate) struct Job<'a> {
    pub(crate) context: &'a Context,
    pub(crate) cache: &'a Cache,
    pub(crate) device: Option<Arc<dyn Device>>,
    pub(crate) query: Arc<Query>,
    pub(crate) options: &'a Options,
}

/// What a job will do, before it lists anything.
pub(crate) struct Forecast {
    pub(crate) total: BigUint,
    pub(crate) algorithm: Algorithm,
    pub(crate) bytes: f64,
    pub(crate) held: bool,
    pub(crate) way: Way,
    /// The prefixes that a walk would visit, roughly.
    pub(crate) prefixes: f64,
    /// The generators that the memo covers.
    pub(crate) memo_generators: Vec<u64>,
    pub(crate) memo_top: u64,
    pub(crate) memo: MemoUse,
}

/// A job that has counted its rows.
struct Counted {
    total: BigUint,
    race: Race<Solution>,
    walker: Walker,
}

/// A job that has chosen how to list them.
pub(super) struct Planned {
    pub(super) forecast: Forecast,
    pub(super) planner: Planner,
    /// The rows of the query's system, if a rival of the walk has won.
    pub(super) winner: Option<Box<dyn Source>>,
}

impl Job<'_> {
    /// What the job would do, were it asked to hold its rows.
    pub(crate) fn forecast(&self) -> Result<Forecast> {
        self.rehearse().map(|planned| planned.forecast)
    }

    /// The plan for holding the rows, made without allocating them.
    pub(super) fn rehearse(&self) -> Result<Planned> {
        let counted = self.count(true)?;
        let held = self.fits(&counted.total);
        let unallocated = if held {
            self.bytes(&counted.total)
        } else {
            0.0
        };
        self.plan(counted, held, unallocated)
    }

    fn count(&self, hold: bool) -> Result<Counted> {
        let Self {
            context,
            query,
            options,
            ..
        } = self;
        options.check(query)?;
        let is_tuned = options.algorithm == Algorithm::Auto && self.device.is_none();
        let goal = if is_tuned {
            plan::goal(context, hold)
        } else {
            Goal::Count
        };
        let mut race = Race::new(None);
        let mut total = BigUint::zero();
        if let Some(system) = &query.system {
            race = knapsack::race(context, system, goal, options.route, &query.cones);
            total = race.count(context)?;
        }
        let cost = race.spent.max(LEAST_COUNT_COST);
        let plain = |generators: &[u64], n: u64| {
            Walker::Plain(Arc::new(Ranks::new(
                generators,
                n,
                total.clone(),
                cost,
                query.cones.clone(),
            )))
        };
        let walker = match (query.whole_of(), &query.system) {
            (None, Some(system)) => match system.plain().filter(|_| system.dimension() > 0) {
                Some(n) => plain(&system.generators, n),
                None => Walker::Pruned(Arc::new(Pruned::new(system, cost))),
            },
            _ => plain(&query.generators, query.top()),
        };
        Ok(Counted {
            total,
            race,
            walker,
        })
    }

    fn bytes(&self, total: &BigUint) -> f64 {
        total.to_f64().unwrap_or(f64::INFINITY) * self.query.shape().row_bytes() as f64
    }

    fn fits(&self, total: &BigUint) -> bool {
        // On the CPU, the paper's driver gathers the slices' rows and then joins them.
        let copies = if matches!(self.options.algorithm, Algorithm::Lex | Algorithm::LexMemo)
            && self.device.is_none()
        {
            2.0
        } else {
            1.0
        };
        self.bytes(total) * copies <= self.context.budget().available() as f64
    }

    /// Whether the planner may choose everything.
    fn is_free(&self) -> bool {
        self.options.algorithm == Algorithm::Auto
            && self.options.about_memo().is_none()
            && self.device.is_none()
    }

    /// The top that a memo for the element n has to reach.
    fn needed_top(&self, n: u64) -> u64 {
        let asked = [
            self.options.memo_top,
            self.options.memo.as_ref().map(Memo::top),
        ];
        asked.into_iter().flatten().fold(n, u64::min)
    }

    /// `unallocated` is what the rows will still take out of the budget.
    fn wishes(&self, counted: &Counted, held: bool, unallocated: f64) -> Result<Wishes> {
        let ranks = counted.walker.ranks();
        let memo_dim = self.options.check(&self.query)?;
        let cached = ranks.map_or(Vec::new(), |ranks| {
            self.cache.covering(&ranks.chain.generators)
        });
        let top = self.needed_top(ranks.map_or(0, |ranks| ranks.element));
        let needs_walk = memo_dim.is_some() || self.options.algorithm != Algorithm::Auto;
        Ok(Wishes {
            rows: counted.total.to_f64().unwrap_or(f64::MAX).min(1e200),
            bytes: self.bytes(&counted.total),
            held,
            unallocated,
            is_free: self.is_free(),
            must_walk: self
                .options
                .route
                .map(|route| !route.lists())
                .or(needs_walk.then_some(true)),
            memo_dim,
            ready_memos: cached
                .iter()
                .filter(|&&(_, reach)| reach >= top)
                .map(|&(dimension, _)| dimension)
                .collect(),
            has_cached: !cached.is_empty(),
        })
    }

    /// Settles the algorithm, the way and the memo.
    fn plan(&self, counted: Counted, held: bool, unallocated: f64) -> Result<Planned> {
        let wishes = self.wishes(&counted, held, unallocated)?;
        let Counted {
            total,
            race,
            walker,
        } = counted;
        let mut planner = Planner::new(self.context, &self.query, wishes, race, walker.clone());
        let algorithm = match self.options.algorithm {
            Algorithm::LexMemo if self.query.generators.len() == 1 => Algorithm::Lex,
            algorithm => algorithm,
        };
        let winner = match (algorithm, walker.ranks()) {
            (Algorithm::Auto, Some(ranks)) if self.device.is_some() => {
                ranks.tabulate(self.context).map(|()| None)?
            }
            (Algorithm::Auto, _) => planner.plan()?,
            // A stream of the paper's enumerator starts each chunk by rank, and the plan makes the
            // tables for that.
            (Algorithm::Lex | Algorithm::LexMemo, _) if !held => planner.plan()?,
            _ => None,
        };
        let way = match (&winner, &walker) {
            (Some(Winner { way, .. }), _) => *way,
            (None, Walker::Pruned(_)) => Way::Pruned,
            (None, Walker::Plain(_)) => Way::Walk {
                memo_dim: if self.device.is_some() {
                    0
                } else {
                    planner.walk.memo_dim
                },
            },
        };
        let mut forecast = Forecast {
            bytes: self.bytes(&total),
            total,
            algorithm,
            held,
            way,
            prefixes: planner.walk.prefixes,
            memo_generators: Vec::new(),
            memo_top: 0,
            memo: MemoUse::None,
        };
        if let Some(ranks) = walker.ranks() {
            self.choose_memo(ranks, &mut forecast)?;
        }
        Ok(Planned {
            forecast,
            planner,
            winner: winner.map(|winner| winner.source),
        })
    }

    fn choose_memo(&self, ranks: &Ranks, forecast: &mut Forecast) -> Result<()> {
        let options = self.options;
        let generators = &ranks.chain.generators;
        let n = ranks.element;
        let cached = self.cache.covering(generators);
        let dimension = match (forecast.algorithm, forecast.way) {
            (Algorithm::Auto, Way::Walk { memo_dim }) => memo_dim,
            (Algorithm::Dynamic, _) => generators.len(),
            (Algorithm::LexMemo, _) => options.check(&self.query)?.unwrap_or_else(|| {
                paper::memo_dimension(generators, self.needed_top(n), &cached, options.builder)
            }),
            _ => 0,
        };
        if dimension == 0 {
            return Ok(());
        }
        let covered = &generators[generators.len() - dimension..];
        let cached_top = cached
            .iter()
            .find(|memo| memo.0 == dimension)
            .map(|memo| memo.1);
        forecast.memo_top = match options.memo_top {
            _ if forecast.algorithm == Algorithm::Dynamic => n,
            _ if options.memo.is_some() => self.needed_top(n),
            // A top that was asked for stands even above n, so that one memo can serve several
            // calls.
            Some(top) => top,
            None if cached_top.is_some_and(|top| top >= n) => n,
            None => {
                paper::affordable_top(self.context, covered, n, self.builder(forecast.algorithm))
            }
        };
        forecast.memo = match cached_top {
            _ if options.memo.is_some() => MemoUse::Hit,
            _ if forecast.algorithm == Algorithm::Dynamic => MemoUse::Built,
            Some(top) if top >= forecast.memo_top => MemoUse::Hit,
            Some(_) => MemoUse::Extended,
            None => MemoUse::Built,
        };
        forecast.memo_generators = covered.to_vec();
        Ok(())
    }

    /// The builder for a missing memo. `dynamic` is its builder, so it gets one of the paper's.
    fn builder(&self, algorithm: Algorithm) -> Builder {
        match (self.options.builder, algorithm) {
            (Builder::Auto, Algorithm::Dynamic) if self.device.is_some() => Builder::Both,
            (Builder::Auto, Algorithm::Dynamic) => Builder::Sequential,
            (builder, _) => builder,
        }
    }

    pub(super) fn memo(&self, forecast: &Forecast) -> Result<Option<Memo>> {
        let Forecast {
            algorithm,
            memo_generators: ref generators,
            memo_top: top,
            ..
        } = *forecast;
        let device = self
            .device
            .as_deref()
            .map(|device| device as &dyn MemoDevice);
        if generators.is_empty() {
            return Ok(None);
        } else if let Some(given) = &self.options.memo {
            return given.lent(top, device).map(Some);
        }
        // `dynamic` is the building of its memo, so finding one would run no algorithm at all.
        let afresh = algorithm == Algorithm::Dynamic;
        match self.cache.obtain(
            self.context,
            &Request {
                generators,
                top,
                builder: self.builder(algorithm),
                afresh,
                device,
            },
        ) {
            Err(Error::Memory(why)) if afresh => Err(Error::Memory(format!(
                "{why}. Only dynamic keeps every list up to n; the other algorithms do not"
            ))),
            memo => memo.map(Some),
        }
    }

    /// What writes the rows, in all the query's columns.
    fn source(&self, planned: Planned, memo: Option<Memo>) -> Result<Box<dyn Source>> {
        let Planned {
            forecast,
            planner,
            winner,
        } = planned;
        let placed = |source| Box::new(Placed::new(&self.query, source));
        let row_cost = planner.walk.walking
            / forecast
                .total
                .to_f64()
                .unwrap_or(f64::MAX)
                .clamp(1.0, 1e200);
        let pace = Pace::new(row_cost, &self.query.shape(), planner.walker.seek_cost());
        let walk: Box<dyn Walk> = match (
            winner,
            planner.walker.clone(),
            forecast.algorithm,
            &self.device,
        ) {
            (Some(winner), ..) => return Ok(placed(winner)),
            (_, Walker::Pruned(pruned), ..) => Box::new(PrunedWalk { pruned, pace }),
            (_, Walker::Plain(ranks), Algorithm::Auto, Some(device)) => {
                return device.by_rank(self.context, &ranks);
            }
            (_, Walker::Plain(ranks), Algorithm::Lex | Algorithm::LexMemo, device) => {
                let driver = Driver::new(self.context, &ranks, memo, self.options);
                // A list that is held fails before it is given out, and its caller can try again.
                let is_optional = self.options.is_gpu_optional && !forecast.held;
                return Ok(Box::new(match device {
                    Some(device) => {
                        driver.on_gpu(self.context, device.clone(), self.options, is_optional)?
                    }
                    None => driver,
                }));
            }
            // For `dynamic` the memo is of all the generators, and the walk is one copy of its last
            // list.
            (_, Walker::Plain(ranks), ..) => Box::new(Tuned { ranks, memo, pace }),
        };
        Ok(match self.query.whole_of() {
            Some(_) => Box::new(Watched::new(walk, Some(self.query.clone()), planner)),
            None => placed(Box::new(Watched::new(walk, None, planner))),
        })
    }

    fn stats(&self, forecast: &Forecast, memo: Option<&Memo>) -> Stats {
        Stats {
            algorithm: forecast.algorithm,
            backend: if self.device.is_some() {
                Backend::Gpu
            } else {
                Backend::Cpu
            },
            threads: self.context.threads(),
            memo_dim: forecast.memo_generators.len(),
            memo: memo.map_or(MemoUse::None, |memo| memo.origin),
            memo_time: memo.map_or(Duration::ZERO, |memo| memo.time),
            ..Stats::default()
        }
    }

    /// The list, held if `hold` and the budget allow.
    pub(crate) fn run(&self, hold: bool) -> Result<Factorizations> {
        let context = self.context;
        let started = Instant::now();
        let counted = self.count(hold)?;
        let total = counted.total.clone();
        let held = hold && self.fits(&total);
        let len = total.to_u128().unwrap_or(u128::MAX);
        let allocate =
            || Columns::zeroed(context, &self.query.shape(), len, "these factorizations").ok();
        // Where the planner chooses the memo, it fits that around the rows. Any other memo comes
        // first.
        let mut rows = (held && self.is_free()).then(allocate).flatten();
        let unallocated = if held && rows.is_none() {
            self.bytes(&total)
        } else {
            0.0
        };
        let prepare = || {
            let planned = self.plan(counted, held, unallocated)?;
            Ok((self.memo(&planned.forecast)?, planned))
        };
        let (memo, planned) = match &mut rows {
            Some(rows) if self.query.generators.len() > 3 => {
                runs::fault_in_during(context, rows, prepare)?
            }
            _ => prepare()?,
        };
        let mut stats = self.stats(&planned.forecast, memo.as_ref());
        let source = self.source(planned, memo)?;
        let Some(mut rows) = rows.or_else(|| held.then(allocate).flatten()) else {
            stats.time = started.elapsed();
            return Ok(Factorizations::streamed(
                context,
                &self.query,
                total,
                source,
                stats,
            ));
        };
        // The paper's enumerator has candidates to count even for a gap.
        if len > 0 || (source.counters().is_some() && self.query.whole_of().is_some()) {
            source.fill(context, &BigUint::zero(), rows.window())?;
        }
        (stats.candidates, stats.splits) = source.counters().unzip();
        stats.held = true;
        stats.time = started.elapsed();
        Ok(Factorizations::held(context, &self.query, rows, stats))
    }
}

impl Factorizations {
    /// A list by the tuned path with a cache of its own, for the invariants that read rows.
    pub(crate) fn privately(context: &Context, query: Arc<Query>, hold: bool) -> Result<Self> {
        Job {
            context,
            cache: &Cache::detached(),
            device: None,
            query,
            options: &Options::default(),
        }
        .run(hold)
    }
}

impl Memo {
    /// Z(x) over the memo's generators, for x up to its top.
    pub fn factorizations(&self, x: u64) -> Result<Factorizations> {
        let started = Instant::now();
        let block = self.block(x)?;
        let query = Query::whole(self.generators(), x.into())?;
        let mut rows = Columns::zeroed(
            &self.context,
            &query.shape(),
            block.len as u128,
            "these factorizations",
        )?;
        block.write(&self.table.rows.columns(), &mut rows.window(), 0);
        let stats = Stats {
            algorithm: Algorithm::Dynamic,
            backend: self.backend,
            threads: 1,
            held: true,
            memo_dim: self.generators().len(),
            memo: MemoUse::Hit,
            time: started.elapsed(),
            ..Stats::default()
        };
        Ok(Factorizations::held(&self.context, &query, rows, stats))
    }
}
