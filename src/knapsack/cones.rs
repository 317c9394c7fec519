//! Counting by signed cones, which are kept for the next n.

use super::race::{Race, Route};
use super::restarting::Restarting;
use super::solution::Solution;
use crate::context::lock;
use crate::lattice::{Cones, Effort, Int, Vector};
use std::collections::HashMap;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock};

/// Even the most regular generators have too many cones, if they are more than this.
pub(super) const MAX_GENERATORS: usize = 24;

#[derive(Default)]
pub(super) struct Slot {
    cones: OnceLock<Cones>,
    /// The nanoseconds that counts have taken for want of them. Once that is what they cost, they
    /// are worth making.
    forgone: AtomicU64,
}

/// The cones of a semigroup's generators, and of those subsets that its counts have needed. Clones
/// share them.
#[derive(Clone, Default)]
pub(crate) struct KeptCones(Arc<Mutex<HashMap<Vector, Arc<Slot>>>>);

impl std::fmt::Debug for KeptCones {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("KeptCones").finish_non_exhaustive()
    }
}

impl KeptCones {
    /// Enters them in the race for n. The generators are two or more, coprime and descending.
    pub(super) fn enter(&self, race: &mut Race<Solution>, generators: Vector, n: Int) -> Arc<Slot> {
        let slot = lock(&self.0).entry(generators.clone()).or_default().clone();
        let expected = match slot.cones.get() {
            Some(cones) => cones.count_cost(&n),
            None => {
                let (making, counting) = Cones::expected_costs(&generators, &n);
                (making - slot.forgone.load(Relaxed) as f64).max(0.0) + counting
            }
        };
        let kept = slot.clone();
        let count = move |effort: &Effort<'_>| {
            let cones = match kept.cones.get() {
                Some(cones) => cones,
                None => {
                    let made = Cones::new(effort, generators.clone())?;
                    kept.cones.get_or_init(|| made)
                }
            };
            effort.spend(cones.count_cost(&n) as usize)?;
            cones.count(effort.context, &n)
        };
        race.enter(Route::Cones, || Some(Restarting::new(expected, count)));
        slot
    }
}

impl Slot {
    /// Notes what a count is about to take.
    pub(super) fn note(&self, nanoseconds: f64) {
        self.forgone
            .fetch_add(nanoseconds.min(1e12) as u64, Relaxed);
    }
}
