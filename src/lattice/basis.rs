//! Binomials as vectors, and reduction by them.
//!
//! The vector v stands for the trade of the row v⁺ for the row v⁻, which have one value. It is
//! turned so that v⁺, its lead, is the greater in the order.

use super::effort::Effort;
use super::int::{Int, Vector, dot, negate, subtract_multiple};
use super::monomials::{Monomials, times_within};
use crate::error::Result;

/// After so many steps of one reduction, each further step is chosen with care.
const CARELESS_STEPS: usize = 24;

/// An order on the rows of one value. The row of greater cost is the greater. Of two that cost the
/// same, the lesser is the one that comes first in descending lexicographic order.
#[derive(Clone, Default)]
pub(super) struct Order {
    /// It is empty if all rows cost the same.
    pub(super) cost: Vector,
}

impl Order {
    /// Which of the order's tests tells the two sides of a vector apart, and by how much v⁺ is the
    /// greater in it. `None` for 0.
    #[inline]
    fn margin(&self, vector: &[Int]) -> Option<(usize, Int)> {
        let cost = dot(&self.cost, vector);
        if cost.sign() != 0 {
            return Some((0, cost));
        }
        let first = vector.iter().position(|entry| entry.sign() != 0)?;
        Some((first + 1, -&vector[first]))
    }

    /// Whether a vector's lead is its positive part.
    pub(super) fn is_turned(&self, vector: &[Int]) -> bool {
        self.margin(vector)
            .is_some_and(|(_, margin)| margin.sign() > 0)
    }

    /// Turns a vector so that its lead is its positive part. `None` for 0.
    #[inline]
    pub(super) fn turn(&self, vector: &mut [Int]) -> Option<()> {
        if self.margin(vector)?.1.sign() < 0 {
            negate(vector);
        }
        Some(())
    }
}

/// Vectors whose leads do not divide each other.
pub(super) struct Basis {
    pub(super) order: Order,
    pub(super) vectors: Vec<Vector>,
    pub(super) leads: Monomials,
}

/// What a reduction of a vector came to.
pub(super) enum Reduced {
    Zero,
    /// No lead divides its own.
    Irreducible(Vector),
    /// It was going round a cycle of small steps. Here is their sum, which no lead divides, and
    /// what is left to reduce once the basis has that.
    Stalled {
        sum: Vector,
        rest: Vector,
    },
}

/// The sum of a reduction's last steps, which shows a cycle of any length in time (Brent, 1980).
struct Trail {
    steps: usize,
    anchor: Vector,
}

impl Trail {
    /// Notes a step to a new vector. Gives the sum of the last steps if that fits twice into it.
    fn shortcut(&mut self, order: &Order, now: &[Int]) -> Option<Vector> {
        self.steps += 1;
        if self.steps <= CARELESS_STEPS {
            return None;
        } else if self.anchor.is_empty() || self.steps.is_power_of_two() {
            self.anchor = now.to_vec();
            return None;
        }
        let mut sum: Vector = self
            .anchor
            .iter()
            .zip(now)
            .map(|(then, now)| then - now)
            .collect();
        order.turn(&mut sum)?;
        (times_within(&sum, now) > Int::ONE).then_some(sum)
    }
}

impl Basis {
    pub(super) fn new(order: Order, width: usize) -> Self {
        Self {
            order,
            vectors: Vec::new(),
            leads: Monomials::new(width),
        }
    }

    /// The nanoseconds of one step of a reduction.
    pub(super) fn step_cost(&self, row: &[Int]) -> usize {
        let words: u64 = row
            .iter()
            .map(|entry| {
                if entry.bits() < 64 {
                    1
                } else {
                    8 + entry.bits() / 256
                }
            })
            .sum();
        15 * words as usize + self.vectors.len() / 6
    }

    /// The same for a careful step, which weighs every vector that fits.
    fn careful_cost(&self, step_cost: usize) -> usize {
        step_cost * (3 + self.vectors.len() / 100)
    }

    /// Takes one vector from a row as many times as its lead fits. False if none fits. A careful
    /// step takes the one that gains most.
    #[inline]
    fn step(&self, row: &mut [Int], is_careful: bool) -> bool {
        let mut best: Option<(usize, (usize, f64))> = None;
        let first = self.leads.find_divisor(row, |index| {
            let vector = &self.vectors[index];
            let Some((test, margin)) = is_careful.then(|| self.order.margin(vector)).flatten()
            else {
                return Some(index);
            };
            let rank = (test, -margin.log2() - times_within(vector, row).log2());
            if best.is_none_or(|best| rank < best.1) {
                best = Some((index, rank));
            }
            None
        });
        let Some(index) = first.or(best.map(|best| best.0)) else {
            return false;
        };
        let vector = &self.vectors[index];
        subtract_multiple(row, &times_within(vector, row), vector);
        true
    }

    /// Reduces a vector's lead.
    pub(super) fn reduce(&self, effort: &Effort<'_>, mut vector: Vector) -> Result<Reduced> {
        let mut trail = Trail {
            steps: 0,
            anchor: Vec::new(),
        };
        let cost = self.step_cost(&vector);
        let reduced = loop {
            if self.order.turn(&mut vector).is_none() {
                break Reduced::Zero;
            } else if let Some(sum) = trail.shortcut(&self.order, &vector)
                && self.leads.divisor(&sum).is_none()
            {
                break Reduced::Stalled { sum, rest: vector };
            } else if !self.step(&mut vector, trail.steps > CARELESS_STEPS) {
                break Reduced::Irreducible(vector);
            } else if trail.steps > CARELESS_STEPS {
                effort.spend(self.careful_cost(cost))?;
            }
        };
        effort
            .spend(cost * trail.steps.min(CARELESS_STEPS))
            .map(|()| reduced)
    }

    /// Takes some steps towards a vector's least tail, which spares every later use of it those
    /// steps.
    pub(super) fn shorten_tail(&self, vector: &mut [Int]) {
        negate(vector);
        for _ in 0..CARELESS_STEPS {
            if !self.step(vector, false) {
                break;
            }
        }
        negate(vector);
    }

    /// The least row with the value of this one, if the basis is a Gröbner basis.
    pub(super) fn normal_form(&self, effort: &Effort<'_>, mut row: Vector) -> Result<Vector> {
        let mut trail = Trail {
            steps: 0,
            anchor: Vec::new(),
        };
        let cost = self.step_cost(&row);
        while self.step(&mut row, trail.steps > CARELESS_STEPS) {
            if let Some(sum) = trail.shortcut(&self.order, &row) {
                let times = times_within(&sum, &row);
                subtract_multiple(&mut row, &times, &sum);
            }
            if trail.steps > CARELESS_STEPS {
                effort.spend(self.careful_cost(cost))?;
            }
        }
        effort
            .spend(cost * (1 + trail.steps.min(CARELESS_STEPS)))
            .map(|()| row)
    }
}
