//! The equation with its conditions: bounds on the coefficients, a range of values and a range of
//! lengths.

use super::estimate::Estimate;
use super::numbers::gcd;

/// The integers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub(crate) low: u64,
    pub(crate) high: u64,
}

impl Interval {
    pub(crate) fn point(value: u64) -> Self {
        Self {
            low: value,
            high: value,
        }
    }

    /// How far the members may fall short of the greatest.
    pub(crate) fn slack(self) -> u64 {
        self.high - self.low
    }

    /// Each member less `amount`, as far as that is not negative.
    pub(crate) fn lowered(self, amount: u128) -> Option<Self> {
        let amount = u64::try_from(amount).ok()?;
        Some(Self {
            low: self.low.saturating_sub(amount),
            high: self.high.checked_sub(amount)?,
        })
    }

    /// The members from `low` to `high`, if there are any.
    pub(crate) fn within(self, low: u64, high: u64) -> Option<Self> {
        let common = Self {
            low: self.low.max(low),
            high: self.high.min(high),
        };
        (common.low <= common.high).then_some(common)
    }
}

/// The rows a with 0 ≤ aᵢ ≤ `most[i]`, whose value Σ aᵢgᵢ is in `values` and whose length Σ aᵢ is
/// in `lengths`.
#[derive(Debug, PartialEq)]
pub(crate) struct System {
    /// Those that some row could use, divided by their gcd. With none, the one row is empty.
    pub(crate) generators: Vec<u64>,
    /// Where each stood among the generators that were given.
    pub(crate) columns: Vec<usize>,
    /// At least 1, and no more than the greatest value and length allow.
    pub(crate) most: Vec<u64>,
    pub(crate) values: Interval,
    /// `None` if they would rule out no row.
    pub(crate) lengths: Option<Interval>,
}

/// The lengths that the bounds and the values allow by themselves.
fn implied_lengths(generators: &[u64], most: &[u64], values: Interval) -> Interval {
    let least = generators.iter().min().unwrap_or(&1);
    let greatest = generators.iter().max().unwrap_or(&1);
    let parts = most
        .iter()
        .fold(0u64, |sum, &most| sum.saturating_add(most));
    Interval {
        low: values.low.div_ceil(*greatest),
        high: parts.min(values.high / least),
    }
}

impl System {
    /// The plain equation. `None` if it plainly has no solution.
    pub(crate) fn equation(generators: &[u64], n: u64) -> Option<Self> {
        Self::new(generators, |_| u64::MAX, Interval::point(n), None)
    }

    /// The system in its simplest terms. `None` if it plainly has no solution.
    pub(crate) fn new(
        given: &[u64],
        bound: impl Fn(usize) -> u64,
        values: Interval,
        lengths: Option<Interval>,
    ) -> Option<Self> {
        let lengths = lengths.unwrap_or(Interval {
            low: 0,
            high: u64::MAX,
        });
        let most_of = |column: usize| {
            bound(column)
                .min(values.high / given[column])
                .min(lengths.high)
        };
        let columns: Vec<usize> = (0..given.len())
            .filter(|&column| most_of(column) > 0)
            .collect();
        let most: Vec<u64> = columns.iter().map(|&column| most_of(column)).collect();
        let mut generators: Vec<u64> = columns.iter().map(|&column| given[column]).collect();
        let unit = gcd(&generators).max(1);
        generators
            .iter_mut()
            .for_each(|generator| *generator /= unit);

        let least = generators.iter().copied().min().unwrap_or(1);
        let greatest = generators.iter().copied().max().unwrap_or(1);
        let capacity = generators
            .iter()
            .zip(&most)
            .fold(0u64, |sum, (g, most)| sum.saturating_add(g * most));
        let values = Interval {
            low: values.low.div_ceil(unit),
            high: values.high / unit,
        }
        .within(0, capacity)?;
        let possible = implied_lengths(&generators, &most, values);
        let lengths = lengths.within(possible.low, possible.high)?;
        if lengths == possible {
            return Some(Self {
                generators,
                columns,
                most,
                values,
                lengths: None,
            });
        }
        let values = values.within(lengths.low * least, lengths.high.saturating_mul(greatest))?;
        Some(Self {
            generators,
            columns,
            most,
            values,
            lengths: Some(lengths),
        })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.generators.len()
    }

    /// Whether the bound on a coefficient says more than the greatest value and length do.
    pub(crate) fn binds(&self, level: usize) -> bool {
        let longest = self.lengths.map_or(u64::MAX, |lengths| lengths.high);
        self.most[level] < longest.min(self.values.high / self.generators[level])
    }

    /// Whether only the values matter, and no bound or length does.
    pub(crate) fn has_only_values(&self) -> bool {
        self.lengths.is_none() && !(0..self.dimension()).any(|level| self.binds(level))
    }

    /// Its n, if the system is a plain equation with no condition that matters.
    pub(crate) fn plain(&self) -> Option<u64> {
        (self.has_only_values() && self.values.slack() == 0).then_some(self.values.high)
    }

    /// The same system with only the rows of some lengths.
    pub(crate) fn of_lengths(&self, lengths: Interval) -> Option<Self> {
        let lengths = self
            .lengths
            .map_or(Some(lengths), |own| own.within(lengths.low, lengths.high))?;
        Self::new(
            &self.generators,
            |level| self.most[level],
            self.values,
            Some(lengths),
        )
    }

    /// Lengths between which those of all rows lie.
    pub(crate) fn possible_lengths(&self) -> Interval {
        self.lengths
            .unwrap_or_else(|| implied_lengths(&self.generators, &self.most, self.values))
    }

    /// Words enough for the number of rows.
    pub(crate) fn limbs(&self) -> usize {
        Estimate::bounded(&self.generators, &self.most, self.values.high).limbs()
    }

    /// Roughly, the ways to choose the coefficients at some levels without passing the greatest
    /// value or length.
    pub(crate) fn choices(&self, levels: std::ops::Range<usize>) -> f64 {
        let count = levels.len();
        let by_value = Estimate::bounded(
            &self.generators[levels.clone()],
            &self.most[levels],
            self.values.high,
        );
        // The rows of k coefficients with a length of at most l number C(l + k, k).
        let by_length = |lengths: Interval| {
            (1..=count)
                .map(|k| 1.0 + lengths.high as f64 / k as f64)
                .product()
        };
        by_value
            .up_to()
            .min(self.lengths.map_or(f64::INFINITY, by_length))
    }

    /// Roughly, the number of rows, if the generators have no special structure.
    pub(crate) fn expected_rows(&self) -> f64 {
        let estimate = Estimate::bounded(&self.generators, &self.most, self.values.high);
        let share =
            (estimate.exactly() / estimate.up_to() * (self.values.slack() as f64 + 1.0)).min(1.0);
        self.choices(0..self.dimension()) * share
    }
}
