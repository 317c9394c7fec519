//! A list of generators in the order in which it was given, with the lattice for that order.

use super::choice::{Method, Rival};

use crate::lattice::{Int, Vector};

pub(crate) struct Typed {
    pub(crate) generators: Vector,
    /// Their gcd.
    pub(crate) unit: Int,
    /// The lattice of the generators over their unit.
    pub(crate) rival: Rival,
}

impl Typed {
    pub(super) fn new(generators: Vector, unit: Int, forced: Option<Method>) -> Self {
        let coprime = generators
            .iter()
            .map(|generator| generator.div_floor(&unit));
        Self {
            rival: Rival::new(coprime.collect(), forced),
            generators,
            unit,
        }
    }
}
