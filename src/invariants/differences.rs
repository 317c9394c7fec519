//! The differences of the generators from the multiplicity, on which lengths depend.

use super::extremal::Extremal;
use crate::knapsack::{self, inverse};
use num_integer::Integer;

/// The generators less the multiplicity, in units of their gcd. That gcd divides the difference of
/// any two lengths.
pub(super) struct Differences {
    pub(super) unit: u64,
    pub(super) steps: Vec<u64>,
    pub(super) multiplicity: i128,
    pub(super) greatest: i128,
}

impl Differences {
    /// For ascending generators that are not all equal.
    pub(super) fn new(generators: &[u64]) -> Self {
        let differences: Vec<u64> = generators[1..].iter().map(|g| g - generators[0]).collect();
        let unit = knapsack::gcd(&differences);
        Self {
            unit,
            steps: differences.iter().map(|step| step / unit).collect(),
            multiplicity: generators[0].into(),
            greatest: generators[generators.len() - 1].into(),
        }
    }

    pub(super) fn width(&self) -> u64 {
        self.steps[self.steps.len() - 1]
    }

    /// The least and the greatest length that n could have. They and every other differ by
    /// multiples of the unit.
    pub(super) fn candidates(&self, n: i128) -> (i128, i128) {
        let unit = i128::from(self.unit);
        let residue = n % unit * i128::from(inverse(self.multiplicity as u64, self.unit)) % unit;
        let low = Integer::div_ceil(&n, &self.greatest);
        let high = n / self.multiplicity;
        (
            low + (residue - low).rem_euclid(unit),
            high - (high - residue).rem_euclid(unit),
        )
    }

    /// The greatest surplus that the elements up to a top can have.
    pub(super) fn reach(&self, top: i128) -> i128 {
        self.surplus(top, top / self.greatest)
    }

    /// The most entries in the table of shortest lengths for those elements.
    pub(super) fn table_size(&self, top: i128) -> f64 {
        Extremal::size(&self.steps, self.reach(top), false)
    }

    /// What the raised copies must add up to, at a candidate length.
    pub(super) fn surplus(&self, n: i128, length: i128) -> i128 {
        (n - length * self.multiplicity) / i128::from(self.unit)
    }
}
