//! A numerical semigroup that has a minimal generator past 2^63, with what has been computed about
//! it.

use super::table::BigApery;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::{Effort, Gaps, Int, Vector, count_by_search, kept};
use crate::semigroup::choice::{Method, Question, Rival};
use std::sync::OnceLock;

/// The nanoseconds that a search among the generators may take, before other methods are tried.
const SEARCH: f64 = 2e5;
/// The same, once the others have failed.
const LAST_SEARCH: f64 = 1e9;

pub(crate) struct BigCore {
    /// Its generators are ascending and coprime. Once it is made, they are minimal.
    pub(crate) rival: Rival,
    apery: OnceLock<BigApery>,
    gaps: OnceLock<Gaps>,
}

/// Whether n is a sum of some ascending generators, by trying them all.
fn is_sum(effort: &Effort<'_>, generators: &[Int], n: &Int) -> Result<bool> {
    let usable: Vector = generators
        .iter()
        .rev()
        .filter(|&generator| generator <= n)
        .cloned()
        .collect();
    effort.spend(50 * generators.len())?;
    Ok(count_by_search(effort, &usable, n, 1)? > 0)
}

/// The ascending generators that are no sums of earlier ones.
fn minimal_by_search(effort: &Effort<'_>, generators: &[Int]) -> Result<Vector> {
    // A sum of two generators is at least 2m.
    let twice = &generators[0] + &generators[0];
    let (certain, doubtful) =
        generators.split_at(generators.partition_point(|generator| *generator < twice));
    let mut minimal = certain.to_vec();
    for generator in doubtful {
        if !is_sum(effort, &minimal, generator)? {
            minimal.push(generator.clone());
        }
    }
    Ok(minimal)
}

/// What a short search finds, or else `otherwise`, or else a long search.
fn search_around<T>(
    context: &Context,
    search: impl Fn(&Effort<'_>) -> Result<T>,
    otherwise: impl FnOnce() -> Result<T>,
) -> Result<T> {
    match search(&Effort::limited(context, SEARCH)) {
        Err(Error::TooLarge(_)) => {}
        found => return found,
    }
    match otherwise() {
        Err(refusal @ (Error::TooLarge(_) | Error::Memory(_))) => {
            match search(&Effort::limited(context, LAST_SEARCH)) {
                Err(Error::TooLarge(_)) => Err(refusal),
                found => found,
            }
        }
        found => found,
    }
}

impl BigCore {
    fn over(generators: Vector, forced: Option<Method>) -> Self {
        Self {
            rival: Rival::new(generators, forced),
            apery: OnceLock::new(),
            gaps: OnceLock::new(),
        }
    }

    /// For coprime generators. It may turn out that the minimal ones are small.
    pub(super) fn new(
        context: &Context,
        mut generators: Vector,
        forced: Option<Method>,
    ) -> Result<Self> {
        context.sort(&mut generators)?;
        generators.dedup();
        let all = Self::over(generators, forced);
        let minimal = search_around(
            context,
            |effort| minimal_by_search(effort, all.generators()),
            || {
                all.rival.choose(
                    context,
                    (Question::Row, all.table_cost()),
                    |monoid, effort| monoid.minimal_generators(effort),
                    || Ok(all.apery(context)?.minimal.clone()),
                )
            },
        )?;
        Ok(if minimal.len() == all.generators().len() {
            all
        } else {
            Self {
                apery: all.apery,
                ..Self::over(minimal, forced)
            }
        })
    }

    pub(crate) fn generators(&self) -> &[Int] {
        &self.rival.monoid.generators
    }

    fn table_cost(&self) -> f64 {
        BigApery::cost(self.generators())
    }

    pub(super) fn apery(&self, context: &Context) -> Result<&BigApery> {
        kept(&self.apery, || BigApery::new(context, self.generators()))
    }

    pub(super) fn gaps(&self, context: &Context) -> Result<&Gaps> {
        self.rival.choose(
            context,
            (Question::Gaps, self.table_cost()),
            |monoid, effort| monoid.gaps(effort),
            || kept(&self.gaps, || self.apery(context)?.gaps(context)),
        )
    }

    pub(super) fn contains(&self, context: &Context, n: &Int) -> Result<bool> {
        let generators = self.generators();
        if let Some(apery) = self.apery.get() {
            return Ok(apery.contains(n));
        } else if self.rival.monoid.has_basis() {
            return self.rival.monoid.contains(&Effort::unlimited(context), n);
        } else if *n >= &generators[0] * &generators[generators.len() - 1] {
            // Schur's bound.
            return Ok(true);
        }
        search_around(
            context,
            |effort| is_sum(effort, generators, n),
            || {
                self.rival.choose(
                    context,
                    (Question::Row, self.table_cost()),
                    |monoid, effort| monoid.contains(effort, n),
                    || Ok(self.apery(context)?.contains(n)),
                )
            },
        )
    }
}
