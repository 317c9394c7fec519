//! Leaps along the way that a completion is creeping.
//!
//! Where short and long relations mix, each pair of a long one with a short one may give a long one
//! that is only a little better, billions of times over. Any vector of the lattice may be added to
//! the basis, so it is safe to go on in the same direction for as long as that helps.

use super::basis::Order;
use super::int::{Int, Vector, degree};
use super::monomials::divides;
use std::sync::Arc;

/// Shorter lines of descent are usual, and get no leap.
const PATIENCE: u64 = 4;

/// How a vector has come from others, each from the one before.
#[derive(Clone, Default)]
pub(super) struct Lineage {
    generation: u64,
    /// The last forebear whose generation is a power of 2. Going from there takes in a whole cycle
    /// of steps in time, whatever its length (Brent, 1980).
    anchor: Option<Arc<Vector>>,
}

/// The greatest k from 4 on for which something holds, if it holds for 4. Once false, it stays so.
fn furthest(holds: impl Fn(&Int) -> bool) -> Option<Int> {
    let mut low = Some(Int::Small(4)).filter(&holds)?;
    let mut high = &low * &low;
    while holds(&high) {
        (low, high) = (high.clone(), &high * &high);
    }
    while &low + &Int::ONE < high {
        let middle = (&low + &high).div_floor(&Int::Small(2));
        if holds(&middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    Some(low)
}

impl Lineage {
    /// That of a vector which comes from one that has this.
    pub(super) fn child_of(&self, parent: &[Int]) -> Self {
        let generation = self.generation + 1;
        Self {
            generation,
            anchor: match generation >= PATIENCE && generation.is_power_of_two() {
                true => Some(Arc::new(parent.to_vec())),
                false => self.anchor.clone(),
            },
        }
    }

    /// On the line from the anchor through a vector: the furthest whose lead divides the vector's,
    /// and the one of least degree.
    pub(super) fn leaps(&self, vector: &[Int], order: &Order, degrees: &[Int]) -> Vec<Vector> {
        let Some(anchor) = &self.anchor else {
            return Vec::new();
        };
        let at = |k: &Int| -> Vector {
            vector
                .iter()
                .zip(anchor.iter())
                .map(|(now, then)| (now - then) * k + now)
                .collect()
        };
        let is_falling = |k: &Int| degree(degrees, &at(k)) < degree(degrees, &at(&(k - &Int::ONE)));
        let Some(lowest) = furthest(is_falling) else {
            return Vec::new();
        };
        let displacing =
            furthest(|k| *k < lowest && order.is_turned(&at(k)) && divides(&at(k), vector));
        displacing.iter().chain([&lowest]).map(at).collect()
    }
}
