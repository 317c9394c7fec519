//! Builds a trellis from the root down, a level at a time, with sieves that keep out dead ends.
//!
//! There are two kinds of sieve. One comes from meeting in the middle (Horowitz and Sahni,
//! "Computing partitions with applications to the knapsack problem", 1974): levels are also built
//! from the last generator backwards, always on the cheaper side, and their sums sieve the rest.
//! The other is a table of residues for each level. The search starts with the first, and makes the
//! tables once it has spent as much as they cost.

use super::graph::Trellis;
use super::layer::{Arranged, Layer};
use super::sieve::{Residues, Sums};
use super::sizes::{ARRANGE, FINISH, LEVEL, MARK, SIFT, STORE, Sizes, speed};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::race::{Attempt, Headway, Outlook};
use crate::knapsack::stage::{Remainder, Stage};
use crate::knapsack::system::System;
use std::sync::Arc;

/// Generators with structure give far fewer nodes than expected, so a trial gets a fifth of the
/// favourite's time.
const PATIENCE: f64 = 5.0;
/// Even without structure, an estimate can be this many times too high.
const DOUBT: f64 = 3.0;
/// Residues that cost fewer nanoseconds than this are made at once, if the meeting is expected to
/// cost more.
const CHEAP_RESIDUES: f64 = 6e6;
/// Once there are residues, a backward level must be this many times cheaper than a forward one.
const FORWARD_BIAS: f64 = 4.0;
/// The share of the children that a sieve is at first given room for.
const KEPT: f64 = 1.0 / 1024.0;

/// The sieves that a search may use.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::knapsack) enum Sieves {
    Both,
    Sums,
    Residues,
}

/// The levels that have been reached from one end.
struct Side {
    stages: Vec<Stage>,
    /// The generators that have been passed.
    depth: usize,
    /// From the root on. The backward side keeps only its last.
    layers: Vec<Layer>,
    /// The last layer, once it is sorted.
    arranged: Option<Arranged>,
    /// The share of its candidates that the last layer kept.
    kept: f64,
}

impl Side {
    fn new(
        context: &Context,
        system: &System,
        levels: impl DoubleEndedIterator<Item = usize>,
    ) -> Result<Self> {
        let root = Layer::root(context, Remainder::whole(system))?;
        Ok(Self {
            stages: Stage::all(system, levels),
            depth: 0,
            layers: vec![root],
            arranged: None,
            kept: 1.0,
        })
    }

    fn nodes(&self) -> f64 {
        self.layers.last().map_or(0.0, |layer| layer.len() as f64)
    }

    fn candidates(&self) -> f64 {
        self.arranged.as_ref().map_or(0.0, Arranged::candidates)
    }

    /// The expected nanoseconds to make the next layer and to sort it.
    fn next_layer(&self) -> f64 {
        self.candidates() * (SIFT + self.kept * (STORE + ARRANGE))
    }

    fn arrange(&mut self, context: &Context, system: &System) -> Result<()> {
        let above = self.depth.checked_sub(1).map(|depth| &self.stages[depth]);
        let layer = self.layers.last().expect("a side has a layer");
        self.arranged = Some(Arranged::new(
            context,
            self.stages[self.depth],
            above,
            layer,
            Remainder::whole(system),
        )?);
        Ok(())
    }

    fn expand(
        &mut self,
        context: &Context,
        sums: Option<&Sums>,
        residues: Option<&Residues>,
    ) -> Result<()> {
        let arranged = self
            .arranged
            .take()
            .expect("a layer is arranged before it is expanded");
        self.depth += 1;
        let layer = match (
            sums.map(Sums::test),
            residues.and_then(|residues| residues.test(self.depth)),
        ) {
            (None, None) => arranged.expand(context, 1.0, |_| true)?,
            (Some(is_sum), None) => arranged.expand(context, KEPT, is_sum)?,
            (None, Some(is_reached)) => arranged.expand(context, KEPT, is_reached)?,
            (Some(is_sum), Some(is_reached)) => {
                arranged.expand(context, KEPT, |left| is_reached(left) && is_sum(left))?
            }
        };
        self.kept = layer.len() as f64 / arranged.candidates().max(1.0);
        self.layers.push(layer);
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum SearchMove {
    TabulateResidues,
    ArrangeForward,
    ArrangeBackward,
    ExpandForward,
    ExpandBackward,
    /// The backward side's children become the last sieve, and are not stored.
    Meet,
    Finish,
}

/// A search that has made its estimates.
struct Underway {
    system: Arc<System>,
    sizes: Sizes,
    forward: Side,
    /// It ends when the sides meet, or when the residues make it needless.
    backward: Option<Side>,
    /// The sieves that the backward side has left, from the last level up.
    sums: Vec<Sums>,
    residues: Option<Residues>,
    /// What the residues would cost.
    residue_cost: f64,
    /// They are made when the search is about to have spent this much. It is infinite once that has
    /// been tried.
    residues_due: f64,
    spent: f64,
    speed: f64,
}

impl Underway {
    fn new(
        context: &Context,
        system: &Arc<System>,
        sieves: Sieves,
        rows: Option<f64>,
    ) -> Result<Self> {
        let levels = 0..system.dimension();
        let sizes = Sizes::new(system, rows);
        let residue_cost = if sieves == Sieves::Sums {
            f64::INFINITY
        } else {
            Residues::cost(system)
        };
        let meeting_cost = sizes.growth(0, system.dimension(), 2).0 / speed(context);
        Ok(Self {
            system: system.clone(),
            sizes,
            forward: Side::new(context, system, levels.clone())?,
            backward: (sieves != Sieves::Residues)
                .then(|| Side::new(context, system, levels.rev()))
                .transpose()?,
            sums: Vec::new(),
            residues: None,
            residue_cost,
            residues_due: if residue_cost < CHEAP_RESIDUES.min(meeting_cost) {
                0.0
            } else {
                residue_cost
            },
            spent: 0.0,
            speed: speed(context),
        })
    }

    fn next_move(&self) -> SearchMove {
        let d = self.system.dimension();
        // With residues, the forward side may never need the other.
        let bias = if self.residues.is_some() {
            FORWARD_BIAS
        } else {
            1.0
        };
        let usual = match &self.backward {
            _ if self.forward.depth == d => return SearchMove::Finish,
            None if self.forward.depth == 0 && self.sums.is_empty() && self.residues.is_none() => {
                return SearchMove::TabulateResidues;
            }
            _ if self.forward.arranged.is_none() => SearchMove::ArrangeForward,
            None => SearchMove::ExpandForward,
            Some(backward) if backward.arranged.is_none() => SearchMove::ArrangeBackward,
            Some(backward) if self.forward.depth + backward.depth + 2 == d => SearchMove::Meet,
            Some(backward) if self.forward.next_layer() <= backward.next_layer() * bias => {
                SearchMove::ExpandForward
            }
            Some(_) => SearchMove::ExpandBackward,
        };
        let is_due = self.backward.is_some() && self.spent + self.cost(usual) >= self.residues_due;
        if is_due {
            SearchMove::TabulateResidues
        } else {
            usual
        }
    }

    /// The nanoseconds of a move, which follow from sizes that are known by then.
    fn cost(&self, step: SearchMove) -> f64 {
        let forward = &self.forward;
        let backward = || {
            self.backward
                .as_ref()
                .expect("only a meeting has this move")
        };
        let (alone, shared) = match step {
            SearchMove::TabulateResidues => (self.residue_cost, 0.0),
            SearchMove::Finish => (
                forward
                    .layers
                    .iter()
                    .map(|layer| layer.len() as f64)
                    .sum::<f64>()
                    * FINISH
                    / 2.0,
                0.0,
            ),
            SearchMove::Meet => (
                backward().candidates() * Sums::marks(&self.system) * MARK,
                0.0,
            ),
            SearchMove::ArrangeForward => (0.0, forward.nodes() * ARRANGE),
            SearchMove::ArrangeBackward => (0.0, backward().nodes() * ARRANGE),
            SearchMove::ExpandForward => {
                (0.0, forward.candidates() * (SIFT + forward.kept * STORE))
            }
            SearchMove::ExpandBackward => (
                backward().candidates() * Sums::marks(&self.system) * MARK,
                backward().candidates() * STORE,
            ),
        };
        LEVEL / 2.0 + alone + shared / self.speed
    }

    /// The nanoseconds of all the moves that are left.
    fn expected(&self) -> f64 {
        let step = self.next_move();
        let sifting = self.sizes.sifting(self.forward.depth) / self.speed;
        let later = match &self.backward {
            Some(backward) => {
                let meeting = self
                    .sizes
                    .meeting(self.forward.depth, self.system.dimension() - backward.depth)
                    / self.speed;
                let renting = (self.residues_due - self.spent).max(0.0);
                if Residues::are_exact(&self.system) {
                    meeting.min(renting + self.residue_cost + sifting)
                } else {
                    meeting
                }
            }
            None => sifting,
        };
        self.cost(step).max(later)
    }

    fn tabulate_residues(&mut self, context: &Context) -> Result<()> {
        self.residues_due = f64::INFINITY;
        match Residues::new(context, &self.system) {
            Err(Error::Memory(_)) if self.backward.is_some() => return Ok(()),
            residues => self.residues = Some(residues?),
        }
        if Residues::are_exact(&self.system) {
            // The levels so far are full of dead ends, so it is quicker to sift them again than to
            // go on from them.
            self.forward = Side::new(context, &self.system, 0..self.system.dimension())?;
            self.sizes.restart();
            self.backward = None;
            self.sums.clear();
        }
        Ok(())
    }

    fn make(&mut self, context: &Context, step: SearchMove) -> Result<()> {
        let system = &*self.system;
        let forward = &mut self.forward;
        match (step, &mut self.backward) {
            (SearchMove::TabulateResidues, _) => self.tabulate_residues(context)?,
            (SearchMove::ArrangeForward, _) => forward.arrange(context, system)?,
            (SearchMove::ExpandForward, backward) => {
                let sums = if backward.is_none() {
                    self.sums.pop()
                } else {
                    None
                };
                forward.expand(context, sums.as_ref(), self.residues.as_ref())?;
                self.sizes
                    .observe_forward(forward.depth, forward.nodes(), backward.is_none());
            }
            (SearchMove::ArrangeBackward, Some(backward)) => backward.arrange(context, system)?,
            (SearchMove::ExpandBackward | SearchMove::Meet, Some(backward)) => {
                let parents = backward
                    .arranged
                    .as_ref()
                    .expect("a layer is arranged before it is expanded");
                self.sums.push(Sums::new(context, system, parents)?);
                if step == SearchMove::Meet {
                    self.backward = None;
                } else {
                    backward.layers.clear();
                    backward.expand(context, None, None)?;
                    self.sizes.observe_backward(backward.nodes());
                }
            }
            _ => unreachable!("only a meeting goes backwards, and the caller finishes"),
        }
        Ok(())
    }

    fn has_died_out(&self) -> bool {
        self.forward.nodes() == 0.0
            || self
                .backward
                .as_ref()
                .is_some_and(|side| side.nodes() == 0.0)
    }
}

pub(in crate::knapsack) struct TrellisSearch {
    system: Arc<System>,
    sieves: Sieves,
    rows: Option<f64>,
    underway: Option<Underway>,
    outlook: Outlook,
}

impl TrellisSearch {
    pub(in crate::knapsack) fn new(system: &Arc<System>, sieves: Sieves) -> Option<Self> {
        let outlook = Outlook {
            expected: f64::INFINITY,
            doubt: 1.0,
            next: Sizes::cost(system),
            patience: PATIENCE,
        };
        (system.dimension() >= 2).then(|| Self {
            system: system.clone(),
            sieves,
            rows: None,
            underway: None,
            outlook,
        })
    }

    fn look_ahead(&mut self) {
        if let Some(underway) = &self.underway {
            self.outlook = Outlook {
                expected: underway.expected(),
                doubt: DOUBT,
                next: underway.cost(underway.next_move()),
                patience: PATIENCE,
            };
        }
    }
}

impl Attempt for TrellisSearch {
    /// There is none if there are no rows.
    type Found = Option<Trellis>;

    fn outlook(&self) -> Outlook {
        self.outlook
    }

    fn advance(&mut self, context: &Context, allowance: f64) -> Result<Headway<Option<Trellis>>> {
        let Some(underway) = &mut self.underway else {
            self.underway = Some(Underway::new(
                context,
                &self.system,
                self.sieves,
                self.rows,
            )?);
            self.look_ahead();
            return Ok(Headway::Spent(Sizes::cost(&self.system)));
        };
        let mut spent = 0.0;
        loop {
            let step = underway.next_move();
            let cost = underway.cost(step);
            if spent > 0.0 && spent + cost > allowance {
                break;
            }
            spent += cost;
            underway.spent += cost;
            if step == SearchMove::Finish {
                let Side { stages, layers, .. } = &mut underway.forward;
                return Ok(Headway::Done(
                    spent,
                    Some(Trellis::new(
                        context,
                        stages,
                        std::mem::take(layers),
                        self.system.limbs(),
                    )?),
                ));
            }
            underway.make(context, step)?;
            if underway.has_died_out() {
                return Ok(Headway::Done(spent, None));
            }
        }
        self.look_ahead();
        Ok(Headway::Spent(spent))
    }

    fn learn(&mut self, rows: f64) {
        self.rows = Some(rows);
        if let Some(underway) = &mut self.underway {
            underway.sizes.rows = rows;
        }
        self.look_ahead();
    }
}
