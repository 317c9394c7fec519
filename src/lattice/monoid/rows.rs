//! The first Gröbner basis, and the greatest row of any element.
//!
//! Leaving out the first generator g makes the lattice one of index g. It then has a vector that is
//! positive throughout, which makes every variable a unit, so that vector and any basis generate
//! its whole ideal. One completion then gives the Gröbner basis in which more of g is less. None of
//! its leads has g, and the rows without g that none divides are the Apéry set of g (Einstein,
//! Lichtblau, Strzebonski and Wagon, "Frobenius numbers by lattice point enumeration", 2007).

use super::short::ShortVectors;
use crate::error::Result;
use crate::lattice::basis::{Basis, Order};
use crate::lattice::completion::complete;
use crate::lattice::effort::Effort;
use crate::lattice::int::{Int, Vector, bezout_modulo, dot};
use std::sync::OnceLock;

/// The genus, and the pseudo-Frobenius numbers, ascending.
pub(crate) struct Gaps {
    pub(crate) genus: Int,
    pub(crate) pseudo_frobenius: Vector,
}

impl Gaps {
    pub(crate) fn frobenius(&self) -> &Int {
        self.pseudo_frobenius.last().expect("there is one")
    }
}

/// The rows of one element that are linked by shared generators. For each generator that they use,
/// in order, it has its position and the greatest row that uses it.
pub(super) type Class = Vec<(usize, Vector)>;

pub(crate) struct BettiElement {
    pub(crate) value: Int,
    /// Two or more, descending by their greatest rows.
    pub(super) classes: Vec<Class>,
}

/// It remembers what it has computed.
pub(crate) struct Monoid {
    /// They are coprime, and in any order. Only membership and rows allow redundant ones.
    pub(crate) generators: Vector,
    staircase: OnceLock<Staircase>,
    /// The bases in which the shortest rows are least, and the longest.
    pub(super) by_length: [OnceLock<Basis>; 2],
    pub(super) gaps: OnceLock<Gaps>,
    pub(super) betti: OnceLock<Vec<BettiElement>>,
}

pub(super) struct Staircase {
    pub(super) basis: Basis,
    /// A row whose value is 1 modulo the first generator.
    one: Vector,
    short: ShortVectors,
}

/// What a cell holds, computed now if it is empty.
pub(crate) fn kept<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl Monoid {
    pub(crate) fn new(generators: Vector) -> Self {
        Self {
            generators,
            staircase: OnceLock::new(),
            by_length: Default::default(),
            gaps: OnceLock::new(),
            betti: OnceLock::new(),
        }
    }

    /// The nanoseconds that the first basis takes for random generators like these. Each one more
    /// multiplies that by about ten, unless the least is so small that the basis cannot grow.
    pub(crate) fn expected_cost(&self) -> f64 {
        let d = self.generators.len() as f64;
        let bits = self.generators.iter().map(Int::bits).min().unwrap_or(0) as f64;
        let room = (bits / (3.0 * d)).min(1.0);
        let growth = (10.0 * room.powf(0.6)).max(1.5);
        self.least_cost() + 0.5 * growth.powf(d).min(1e300)
    }

    /// What it takes even for the most regular ones.
    pub(crate) fn least_cost(&self) -> f64 {
        let d = self.generators.len() as f64;
        1.5e4 * d + 100.0 * d.powi(4)
    }

    pub(crate) fn has_basis(&self) -> bool {
        self.staircase.get().is_some()
    }

    pub(super) fn value(&self, row: &[Int]) -> Int {
        dot(&self.generators, row)
    }

    /// Puts in front of the other coefficients the one that gives them the value n.
    fn with_first(&self, n: &Int, others: Vector) -> Vector {
        let first = (n - &dot(&self.generators[1..], &others)).div_floor(&self.generators[0]);
        std::iter::once(first).chain(others).collect()
    }

    pub(super) fn staircase(&self, effort: &Effort<'_>) -> Result<&Staircase> {
        kept(&self.staircase, || {
            let short = ShortVectors::new(effort, &self.generators)?;
            let vectors = short
                .all()
                .map(|vector| self.with_first(&Int::ZERO, vector.clone()));
            Ok(Staircase {
                basis: complete(
                    effort,
                    vectors.collect(),
                    Order::default(),
                    &self.generators,
                    false,
                )?,
                short,
                one: bezout_modulo(effort.context, &self.generators, &self.generators[0])?,
            })
        })
    }

    /// The greatest row of any integer, if its first coefficient is let go negative. That happens
    /// exactly if the integer is no element.
    pub(super) fn signed_row(&self, effort: &Effort<'_>, n: &Int) -> Result<Vector> {
        let Staircase { basis, one, short } = self.staircase(effort)?;
        let modulus = &self.generators[0];
        let residue = n.mod_floor(modulus);
        let others = one[1..]
            .iter()
            .map(|coefficient| (coefficient * &residue).mod_floor(modulus));
        let small = short.small_like(effort, others.collect())?;
        basis.normal_form(effort, self.with_first(n, small))
    }

    /// The first row of n in descending lexicographic order, unless it has none.
    pub(crate) fn greatest_row(&self, effort: &Effort<'_>, n: &Int) -> Result<Option<Vector>> {
        self.signed_row(effort, n)
            .map(|row| Some(row).filter(|row| row[0].sign() >= 0))
    }

    pub(crate) fn contains(&self, effort: &Effort<'_>, n: &Int) -> Result<bool> {
        Ok(self.greatest_row(effort, n)?.is_some())
    }

    /// Of distinct generators, those that are no sums of others. For any other, some relation
    /// trades just it.
    pub(crate) fn minimal_generators(&self, effort: &Effort<'_>) -> Result<Vector> {
        let mut is_redundant = vec![false; self.generators.len()];
        for vector in &self.staircase(effort)?.basis.vectors {
            for sign in [-1, 1] {
                let mut side = vector
                    .iter()
                    .enumerate()
                    .filter(|(_, entry)| entry.sign() == sign);
                if let (Some((generator, entry)), None) = (side.next(), side.next()) {
                    is_redundant[generator] |= entry.abs() == Int::ONE;
                }
            }
        }
        let flagged = self.generators.iter().zip(is_redundant);
        Ok(flagged
            .filter(|(_, is_redundant)| !is_redundant)
            .map(|(generator, _)| generator.clone())
            .collect())
    }
}
