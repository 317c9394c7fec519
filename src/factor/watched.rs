//! A walk under watch. The planner chose it on an estimate, so its true time is counted as it goes.
//! Whenever that has grown enough, the race is taken up again, and a rival that wins replaces the
//! walk for good.
//!
//! This is also what makes a stream quick to start: a dear preparation waits until reading has cost
//! as much.

use super::conditions::Query;
use super::placed::Placed;
use super::plan::Planner;
use super::runs::Allowance;
use super::source::{Source, Walk};
use crate::context::Context;
use crate::error::Result;
use crate::storage::Window;
use num_bigint::BigUint;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock};

/// How many times the walk's time grows from one review to the next.
const REVIEW_GROWTH: f64 = 4.0;

pub(super) struct Watched {
    walk: Box<dyn Walk>,
    /// The query, if the walk has all its columns. A rival has only those of its system.
    whole: Option<Arc<Query>>,
    /// `None` once there is nothing left to consider.
    planner: Mutex<Option<Planner>>,
    rival: OnceLock<Box<dyn Source>>,
    /// The nanoseconds for each row that are not held against the walk.
    fair_row_cost: f64,
    /// The nanoseconds that are, and how many there may be before the next review.
    spent: AtomicU64,
    review_at: AtomicU64,
}

impl Watched {
    pub(super) fn new(walk: Box<dyn Walk>, whole: Option<Arc<Query>>, planner: Planner) -> Self {
        let review_at = planner.first_review();
        Self {
            walk,
            whole,
            rival: OnceLock::new(),
            fair_row_cost: planner.fair_row_cost(),
            planner: Mutex::new(review_at.is_finite().then_some(planner)),
            spent: AtomicU64::new(0),
            review_at: AtomicU64::new(review_at as u64),
        }
    }

    /// Holds some time against the walk, and reviews it if that is due. Returns the rival, if one
    /// has won by now.
    fn charge(&self, nanoseconds: f64) -> Result<Option<&dyn Source>> {
        let add = |spent: u64| spent.saturating_add(nanoseconds as u64);
        let spent = add(self.spent.update(Relaxed, Relaxed, add));
        // A thread that waits for others may run their jobs, and those may come here. So none may
        // wait for the lock.
        if spent > self.review_at.load(Relaxed)
            && let Ok(mut guard) = self.planner.try_lock()
            && let Some(planner) = &mut *guard
        {
            self.review_at
                .store((spent as f64 * REVIEW_GROWTH) as u64, Relaxed);
            if let Some(rival) = planner.review(spent as f64)? {
                self.rival.get_or_init(|| match &self.whole {
                    Some(query) => Box::new(Placed::new(query, rival)),
                    None => rival,
                });
                *guard = None;
            }
        }
        Ok(self.rival.get().map(|rival| &**rival))
    }
}

impl Source for Watched {
    fn fill(&self, context: &Context, start: &BigUint, mut out: Window<'_>) -> Result<()> {
        let fair = out.len() as f64 * self.fair_row_cost;
        // A search by rank cannot be stopped, so one that is sure to come is charged beforehand.
        let mut charge = if *start == BigUint::ZERO {
            0.0
        } else {
            self.walk.seek_cost() - fair
        };
        let mut least = 0.0;
        loop {
            if let Some(rival) = self.charge(charge)? {
                return rival.fill(context, start, out);
            }
            let until_review = self
                .review_at
                .load(Relaxed)
                .saturating_sub(self.spent.load(Relaxed));
            let allowance = Allowance::new((fair + until_review as f64).max(least));
            self.walk.fill(context, start, out.reborrow(), &allowance)?;
            charge = allowance.spent() - fair;
            if !allowance.is_overrun() {
                self.spent.update(Relaxed, Relaxed, |spent| {
                    spent.saturating_add(charge as u64)
                });
                return Ok(());
            }
            least = allowance.spent() * REVIEW_GROWTH;
            out.clear();
        }
    }

    fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        match self.charge(self.walk.seek_cost())? {
            Some(rival) => rival.row(context, rank),
            None => self.walk.row(context, rank),
        }
    }

    fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        match self.charge(self.walk.seek_cost())? {
            Some(rival) => rival.rank(context, row),
            None => self.walk.rank(context, row),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::runs::Watch;
    use crate::factor::{Job, Options};
    use crate::memo::Cache;
    use crate::storage::Columns;

    /// Spoils a cell, and then finds no row however long it walks.
    struct Lost;

    impl Walk for Lost {
        fn fill(
            &self,
            context: &Context,
            _: &BigUint,
            mut out: Window<'_>,
            allowance: &Allowance,
        ) -> Result<()> {
            out.columns[3].set(0, 9);
            let mut watch = Watch::new(context, allowance, f64::INFINITY);
            while watch.go_on(1e6, 0)? {}
            Ok(())
        }

        fn row(&self, _: &Context, _: &BigUint) -> Result<Vec<u64>> {
            unreachable!("the test asks for no single row")
        }

        fn rank(&self, _: &Context, _: &[u64]) -> Result<BigUint> {
            unreachable!("the test asks for no rank")
        }

        fn seek_cost(&self) -> f64 {
            0.0
        }
    }

    #[test]
    fn a_walk_that_overruns_is_replaced() {
        let context = &Context::new();
        let query = Query::whole(&[6, 9, 20, 61], 60).unwrap();
        let job = Job {
            context,
            cache: &Cache::detached(),
            device: None,
            query: query.clone(),
            options: &Options::default(),
        };
        let watched = Watched::new(
            Box::new(Lost),
            Some(query.clone()),
            job.rehearse().unwrap().planner,
        );
        let mut rows = Columns::working(context, &query.shape(), 5).unwrap();
        watched
            .fill(context, &BigUint::ZERO, rows.window())
            .unwrap();
        let rows: Vec<Vec<u64>> = (0..5).map(|row| rows.cells(row).collect()).collect();
        assert_eq!(
            rows,
            [
                [10, 0, 0, 0],
                [7, 2, 0, 0],
                [4, 4, 0, 0],
                [1, 6, 0, 0],
                [0, 0, 3, 0]
            ]
        );
    }
}
