//! The solutions as lattice points in a polytope, found in time that follows their number and not
//! n.
//!
//! Each solution is z₀ + Σ λⱼbⱼ for a reduced basis b of the relations (Aardal, Hurkens and
//! Lenstra, "Solving a system of linear Diophantine equations with lower and upper bounds on the
//! variables", 2000). Linear programming bounds each λⱼ, given the later ones. A range of values or
//! of lengths is an equation with one more unknown, which takes up the slack.

mod points;
mod reduction;
mod simplex;
mod tree;

pub(crate) use points::{Packing, Points};

use super::estimate::sampling_shortfall;
use super::race::{Attempt, Goal, Headway, Outlook};
use super::system::System;
use crate::context::Context;
use crate::error::{Error, Result};
use reduction::{Equation, Reduction};
use tree::{Tree, Unknown, Worker};

/// The most generators. The tree grows exponentially with them, so time usually runs out before
/// this.
pub(crate) const MAX_GENERATORS: usize = 64;
/// The weight of the unknown with the widest range. The others' are rounded, so this sets their
/// precision.
const LEAST_WEIGHT: u128 = 8;
/// Until the basis is reduced, nothing is known of the tree. Finishing that is worth the
/// favourite's time divided by this. Generators with structure are quick to reduce, and finding out
/// how quick gets a smaller trial.
const PATIENCE: f64 = 2.0;
const PATIENCE_TO_START: f64 = 6.0;
/// A search for one solution may meet it at any moment.
const PATIENCE_FOR_ANY: f64 = 10.0;
/// The nodes of each depth in the first sample of the tree, and in the largest. Each is this many
/// times the last.
const FIRST_SAMPLE: u128 = 48;
const LARGEST_SAMPLE: u128 = 1 << 14;
const SAMPLE_GROWTH: u128 = 4;
/// The next sample is taken if the search should cost this many times as much.
const SAMPLE_PATIENCE: f64 = 16.0;
/// A turn shorter than this is not worth waking other threads for.
const PARALLEL_FROM: f64 = 1e5;

pub(super) enum Findings {
    /// The solutions were not wanted, or were too many to keep.
    Counted(u128),
    Kept(Points),
}

enum Phase {
    Unstarted,
    Reducing(Reduction),
    Searching(Box<Tree>, Vec<Worker>),
}

pub(super) struct LatticeSearch {
    equations: Vec<Equation>,
    unknowns: Vec<Unknown>,
    /// They make the unknowns' ranges about equally long.
    weights: Vec<u128>,
    goal: Goal,
    /// For as long as the lines are being kept.
    packing: Option<Packing>,
    phase: Phase,
    /// The expected nanoseconds of the reduction, were the generators random.
    reducing: f64,
    /// The expected nanoseconds of the whole search, and those that it has had.
    searching: f64,
    searched: f64,
    /// The size of the next sample, and its expected nanoseconds.
    sample_size: u128,
    sample_cost: f64,
}

impl LatticeSearch {
    pub(super) fn new(system: &System, goal: Goal) -> Option<Self> {
        let d = system.dimension();
        if !(1..=MAX_GENERATORS).contains(&d) {
            return None;
        }
        let mut unknowns: Vec<Unknown> = (0..d)
            .map(|i| Unknown {
                most: system.most[i],
                binds: system.binds(i),
            })
            .collect();
        let mut equations: Vec<Equation> = Vec::new();
        let lengths = system.lengths.map(|lengths| (vec![1; d], lengths));
        for (mut terms, interval) in lengths
            .into_iter()
            .chain([(system.generators.clone(), system.values)])
        {
            if interval.slack() > 0 {
                terms.resize(unknowns.len(), 0);
                terms.push(1);
                unknowns.push(Unknown {
                    most: interval.slack(),
                    binds: true,
                });
            }
            equations.push(Equation {
                terms,
                total: interval.high.into(),
            });
        }
        let mut search = Self::over(equations, unknowns, goal);
        search.packing = matches!(goal, Goal::Rows { .. }).then(|| Packing::new(&system.most));
        if goal != Goal::Any {
            // A round polytope with this many points has about this many lines, and each generator
            // adds half as many nodes again.
            let freedom = (search.unknowns.len() - search.equations.len().min(d)).max(1) as f64;
            let lines = system.expected_rows().powf(1.0 - 1.0 / freedom);
            search.searching = (lines + 1.0) * 1.5f64.powi(d as i32) * 10.0 * d as f64;
        }
        Some(search)
    }

    /// The search for any solution of a plain equation, whose n may pass a word while n/g does not.
    pub(super) fn for_any(generators: &[u64], n: u128) -> Self {
        let unknown = |&g: &u64| Unknown {
            most: (n / u128::from(g)) as u64,
            binds: false,
        };
        let equation = Equation {
            terms: generators.to_vec(),
            total: n,
        };
        Self::over(
            vec![equation],
            generators.iter().map(unknown).collect(),
            Goal::Any,
        )
    }

    fn over(equations: Vec<Equation>, unknowns: Vec<Unknown>, goal: Goal) -> Self {
        let widest = unknowns
            .iter()
            .map(|unknown| u128::from(unknown.most))
            .max()
            .unwrap_or(1);
        let weights = unknowns
            .iter()
            .map(|unknown| LEAST_WEIGHT * widest / u128::from(unknown.most))
            .collect();
        let greatest = equations
            .iter()
            .flat_map(|equation| &equation.terms)
            .max()
            .unwrap_or(&1);
        let reducing = Reduction::cost(unknowns.len(), greatest.ilog2() + 1);
        Self {
            equations,
            unknowns,
            weights,
            goal,
            packing: None,
            phase: Phase::Unstarted,
            reducing,
            searching: 0.0,
            searched: 0.0,
            sample_size: FIRST_SAMPLE,
            sample_cost: 0.0,
        }
    }

    /// Makes the tree of a reduced basis.
    fn plant(&mut self, context: &Context, reduction: &Reduction) -> Result<f64> {
        let tree = Tree::new(reduction, &self.unknowns, &self.weights)?;
        let mut worker = Worker::new(&tree);
        worker.start(context, &tree, self.packing.as_ref())?;
        let spent = self.estimate(context, &tree, &mut worker)?;
        self.phase = Phase::Searching(Box::new(tree), vec![worker]);
        Ok(spent)
    }

    /// Estimates the search from the next sample, and returns how long that took.
    fn estimate(&mut self, context: &Context, tree: &Tree, worker: &mut Worker) -> Result<f64> {
        let sample = worker.sample(context, tree, self.sample_size)?;
        let share = if self.goal == Goal::Any {
            sample.lines + 1.0
        } else {
            1.0
        };
        let spent = std::mem::take(&mut worker.spent);
        self.searching = sample.cost / share / context.threads() as f64;
        self.sample_size *= SAMPLE_GROWTH;
        self.sample_cost = if self.sample_size < LARGEST_SAMPLE {
            spent * SAMPLE_GROWTH as f64
        } else {
            f64::INFINITY
        };
        Ok(spent)
    }

    fn is_sample_due(&self) -> bool {
        self.goal != Goal::Any
            && self.sample_cost * SAMPLE_PATIENCE < self.searching.max(4.0 * self.searched)
    }

    /// One turn of all the workers. It returns the time of the slowest.
    fn search(
        &mut self,
        context: &Context,
        tree: &Tree,
        workers: &mut Vec<Worker>,
        allowance: f64,
    ) -> Result<f64> {
        if allowance >= PARALLEL_FROM {
            workers.resize_with(workers.len().max(context.threads()), || Worker::new(tree));
        }
        let (mut idle, mut busy): (Vec<_>, Vec<_>) =
            workers.iter_mut().partition(|worker| worker.is_idle());
        for giver in 0..idle.len() {
            let (Some(helper), Some(giver)) = (idle.pop(), busy.get_mut(giver)) else {
                break;
            };
            giver.share(helper);
            busy.push(helper);
        }
        let packing = self.packing.as_ref();
        let has_room = context.map(busy, |worker| {
            match worker.search(context, tree, packing, allowance) {
                Err(Error::Memory(_)) => Ok(false),
                searched => searched.map(|()| true),
            }
        })?;
        let rows: u128 = workers.iter().map(|worker| worker.lines.rows).sum();
        if let (Goal::Rows { room }, Some(packing)) = (self.goal, packing)
            && (has_room.contains(&false) || rows as f64 * packing.words as f64 * 8.0 > room)
        {
            // The rows are too many to sort, but can still be counted.
            self.packing = None;
            workers.iter_mut().for_each(|worker| worker.lines.forget());
        }
        Ok(workers
            .iter_mut()
            .map(|worker| std::mem::take(&mut worker.spent))
            .fold(0.0, f64::max))
    }

    fn findings(&mut self, tree: &Tree, workers: Vec<Worker>) -> Findings {
        let Some(packing) = self.packing.take() else {
            return Findings::Counted(workers.iter().map(|worker| worker.lines.rows).sum());
        };
        let mut step = vec![0; packing.words];
        packing.add(&mut step, tree.step().map(|entry| entry as u64));
        Findings::Kept(Points {
            packing,
            step,
            lines: workers.into_iter().map(|worker| worker.lines).collect(),
        })
    }
}

impl Attempt for LatticeSearch {
    type Found = Findings;

    fn outlook(&self) -> Outlook {
        let searching = (self.searching - self.searched).max(0.0);
        let unreduced = |next: f64| Outlook {
            next,
            patience: PATIENCE_TO_START,
            ..Outlook::sure(self.reducing + searching)
        };
        match &self.phase {
            Phase::Unstarted => unreduced(Reduction::starting_cost(self.unknowns.len())),
            Phase::Reducing(reduction) => match reduction.left() {
                Some(left) => Outlook::sure(
                    (left * PATIENCE)
                        .max(reduction.spent * PATIENCE / 2.0)
                        .min(left + searching),
                ),
                None => unreduced(0.0),
            },
            Phase::Searching(..) if self.goal == Goal::Any => Outlook {
                patience: PATIENCE_FOR_ANY,
                ..Outlook::sure(searching)
            },
            Phase::Searching(..) => {
                // A sample that meets a dense part is further too high than the usual one is too
                // low.
                let doubt = sampling_shortfall(
                    self.unknowns.len(),
                    (self.sample_size / SAMPLE_GROWTH) as f64,
                )
                .powi(3);
                Outlook {
                    doubt,
                    ..Outlook::sure(searching)
                }
            }
        }
    }

    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<Findings>> {
        let spent = match std::mem::replace(&mut self.phase, Phase::Unstarted) {
            Phase::Unstarted => {
                let Some(reduction) = Reduction::new(&self.equations, &self.weights) else {
                    return Ok(Headway::Done(0.0, Findings::Counted(0)));
                };
                self.phase = Phase::Reducing(reduction);
                Reduction::starting_cost(self.unknowns.len())
            }
            Phase::Reducing(reduction) if reduction.is_done() => self.plant(context, &reduction)?,
            Phase::Reducing(mut reduction) => {
                let spent = reduction.advance(context, allowance)?;
                self.phase = Phase::Reducing(reduction);
                spent
            }
            Phase::Searching(tree, mut workers) if self.is_sample_due() => {
                let spent = self.estimate(context, &tree, &mut workers[0])?;
                self.phase = Phase::Searching(tree, workers);
                spent
            }
            Phase::Searching(tree, mut workers) => {
                let spent = self.search(context, &tree, &mut workers, allowance)?;
                let has_enough =
                    self.goal == Goal::Any && workers.iter().any(|worker| worker.lines.rows > 0);
                if has_enough || workers.iter().all(Worker::is_idle) {
                    return Ok(Headway::Done(spent, self.findings(&tree, workers)));
                }
                self.searched += spent;
                self.phase = Phase::Searching(tree, workers);
                spent
            }
        };
        Ok(Headway::Spent(spent))
    }
}
