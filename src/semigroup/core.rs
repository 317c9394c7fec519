//! A numerical semigroup on its minimal generators, with what has been computed about it.

use super::apery::Apery;
use super::choice::{Method, Question, Rival, is_negligible};
use crate::context::Context;
use crate::error::Result;
use crate::knapsack;
use crate::lattice::{Effort, Monoid};
use std::cell::LazyCell;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Up to this multiplicity an Apéry table is cheap enough to build without a second thought.
pub(super) const SMALL_TABLE: u64 = 1 << 17;

/// Among up to so many generators, a search for one factorization is quick.
pub(super) const FEW_GENERATORS: usize = 10;

pub(crate) struct Core {
    /// Minimal, ascending and coprime.
    pub(crate) generators: Vec<u64>,
    apery: OnceLock<Apery>,
    pub(crate) betti: OnceLock<Vec<i128>>,
    /// The nanoseconds that membership searches are reckoned to have taken.
    searched: AtomicU64,
    rival: OnceLock<Box<Rival>>,
    pub(crate) forced: Option<Method>,
}

/// Whether an Apéry table fits the budget and should take less than `nanoseconds`.
fn table_pays(context: &Context, generators: &[u64], nanoseconds: impl FnOnce() -> f64) -> bool {
    let m = generators[0];
    context.budget().fits(m as f64 * 8.0)
        && (m <= SMALL_TABLE || Apery::cost(generators) < nanoseconds())
}

impl Core {
    pub(super) fn of_minimal(generators: Vec<u64>) -> Self {
        Self {
            generators,
            apery: OnceLock::new(),
            betti: OnceLock::new(),
            searched: AtomicU64::new(0),
            rival: OnceLock::new(),
            forced: None,
        }
    }

    /// For coprime generators.
    pub(super) fn new(context: &Context, mut generators: Vec<u64>) -> Result<Self> {
        context.sort(&mut generators)?;
        generators.dedup();
        let m = generators[0];
        generators.retain(|&g| g == m || !g.is_multiple_of(m));
        // A sum of two generators is at least 2m.
        let certain = generators
            .partition_point(|&g| g / 2 < m)
            .max(generators.len().min(2));
        let doubtful = generators.len() - certain;
        let greatest = generators[generators.len() - 1];
        let searches = || {
            doubtful as f64
                * knapsack::count_cost(context, &generators[..generators.len() - 1], greatest)
        };
        if doubtful > 0 && generators.len() > 3 && table_pays(context, &generators, searches) {
            let (apery, minimal) = Apery::new(context, &generators)?;
            return Ok(Self {
                apery: apery.into(),
                ..Self::of_minimal(minimal)
            });
        }
        let mut minimal = generators[..certain].to_vec();
        for &generator in &generators[certain..] {
            if !knapsack::is_solvable(context, &minimal, generator.into())? {
                minimal.push(generator);
            }
        }
        Ok(Self::of_minimal(minimal))
    }

    /// The same, with nothing computed yet, and with no choice of method.
    pub(super) fn forcing(&self, method: Method) -> Self {
        Self {
            forced: Some(method),
            ..Self::of_minimal(self.generators.clone())
        }
    }

    /// The answer to a question, by the lattice of relations or by tables of some cost.
    pub(crate) fn choose<'a, T>(
        &'a self,
        context: &Context,
        (question, table_cost): (Question, f64),
        by_lattice: impl Fn(&'a Monoid, &Effort<'_>) -> Result<T>,
        by_tables: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if self.forced.is_none() && is_negligible(table_cost, self.generators.len()) {
            return by_tables();
        }
        let rival = self.rival.get_or_init(|| {
            Box::new(Rival::new(
                self.generators.iter().map(|&g| g.into()).collect(),
                self.forced,
            ))
        });
        rival.choose(context, (question, table_cost), by_lattice, by_tables)
    }

    /// Whether the generators are so small that any table is done before its cost could be guessed.
    pub(crate) fn is_tiny(&self) -> bool {
        self.greatest() < 128
    }

    /// The nanoseconds that the Apéry table will still take, and then some for each residue.
    pub(crate) fn table_cost(&self, for_each_residue: f64) -> f64 {
        let building = self
            .apery
            .get()
            .map_or_else(|| Apery::cost(&self.generators), |_| 0.0);
        building + for_each_residue * self.multiplicity() as f64
    }

    pub(crate) fn multiplicity(&self) -> u64 {
        self.generators[0]
    }

    pub(crate) fn greatest(&self) -> u64 {
        self.generators[self.generators.len() - 1]
    }

    pub(crate) fn apery(&self, context: &Context) -> Result<&Apery> {
        if let Some(apery) = self.apery.get() {
            return Ok(apery);
        }
        let (apery, _) = Apery::new(context, &self.generators)?;
        Ok(self.apery.get_or_init(|| apery))
    }

    /// Membership by search or by the lattice, until that has cost as much as the table would.
    pub(crate) fn contains(&self, context: &Context, n: i128) -> Result<bool> {
        if let Some(apery) = self.apery.get() {
            return Ok(apery.contains(n));
        }
        let Ok(wanted) = u128::try_from(n) else {
            return Ok(false);
        };
        let d = self.generators.len();
        let has_basis = self
            .rival
            .get()
            .is_some_and(|rival| rival.monoid.has_basis());
        let search_cost = LazyCell::new(|| {
            if has_basis {
                return 3e3 * d as f64;
            }
            let n = wanted.min(knapsack::MAX_ELEMENT.into()) as u64;
            // A search stops at its first solution, so among few generators it is quick however
            // many there are.
            let most = if d <= FEW_GENERATORS {
                2e4 * d as f64
            } else {
                1e15
            };
            knapsack::count_cost(context, &self.generators, n).min(most)
        });
        let spent = || {
            let cost = if has_basis {
                *search_cost / 10.0
            } else {
                *search_cost
            };
            cost + self.searched.fetch_add(cost as u64, Relaxed) as f64
        };
        if self.forced != Some(Method::Lattice) && table_pays(context, &self.generators, spent) {
            return Ok(self.apery(context)?.contains(n));
        }
        self.choose(
            context,
            (Question::Row, if d <= 3 { 0.0 } else { *search_cost }),
            |monoid, effort| monoid.contains(effort, &n.into()),
            || knapsack::is_solvable(context, &self.generators, wanted),
        )
    }
}
