//! A numerical semigroup on its minimal generators, with what has been computed about it.

use super::apery::Apery;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Up to this multiplicity an Apéry table is cheap enough to build without a second thought.
pub(super) const SMALL_TABLE: u64 = 1 << 17;

pub(crate) struct Core {
    /// Minimal, ascending and coprime.
    pub(crate) generators: Vec<u64>,
    apery: OnceLock<Apery>,
    pub(crate) betti: OnceLock<Vec<i128>>,
    /// The nanoseconds that membership searches are reckoned to have taken.
    searched: AtomicU64,
}

/// Whether an Apéry table fits the budget and should take less than `nanoseconds`.
fn table_pays(context: &Context, generators: &[u64], nanoseconds: impl FnOnce() -> f64) -> bool {
    let m = generators[0];
    context.budget().fits(m as f64 * 8.0)
        && (m <= SMALL_TABLE || m as f64 * generators.len() as f64 * 8.0 < nanoseconds())
}

impl Core {
    pub(super) fn of_minimal(generators: Vec<u64>) -> Self {
        Self {
            generators,
            apery: OnceLock::new(),
            betti: OnceLock::new(),
            searched: AtomicU64::new(0),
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

    /// Membership by search, until the searches have cost as much as the table would.
    pub(crate) fn contains(&self, context: &Context, n: i128) -> Result<bool> {
        if let Some(apery) = self.apery.get() {
            return Ok(apery.contains(n));
        }
        let Ok(wanted) = u128::try_from(n) else {
            return Ok(false);
        };
        let spent = || {
            let cost = knapsack::count_cost(
                context,
                &self.generators,
                wanted.min(knapsack::MAX_ELEMENT.into()) as u64,
            );
            // A search stops at its first solution, so among few generators it is quick however
            // many there are.
            let cost = if self.generators.len() <= 10 {
                cost.min(1e7)
            } else {
                cost.min(1e15)
            };
            cost + self.searched.fetch_add(cost as u64, Relaxed) as f64
        };
        if table_pays(context, &self.generators, spent) {
            return Ok(self.apery(context)?.contains(n));
        }
        knapsack::is_solvable(context, &self.generators, wanted)
    }
}
