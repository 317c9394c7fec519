//! The lengths of the rows of a list as they are, so that redundant generators and conditions
//! count.

use super::length_counts::{self, by_reading};
use super::lengths::{LengthSet, Lengths};
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::factor::Factorizations;
use crate::knapsack::{self, Goal, Interval, System};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// Up to this many coefficients, reading them is as quick as any other way.
const FEW_CELLS: f64 = 1e6;

/// The generators as the lengths of a plain equation need them: ascending and distinct.
fn ascending(system: &System) -> Vec<u64> {
    let mut generators = system.generators.clone();
    generators.sort_unstable();
    generators.dedup();
    generators
}

/// The lengths of a system that has no conditions.
fn plain_lengths(context: &Context, system: &System, n: u64) -> Result<LengthSet> {
    Lengths::new(context, &ascending(system), n.into(), 1)?.of(n.into())
}

/// The greatest or the least length, by asking whether any row is within some distance of that end
/// of the possible ones. The distance doubles and is then bisected. `None` if that takes more
/// nanoseconds than are `left`.
fn by_search(
    context: &Context,
    system: &System,
    is_greatest: bool,
    mut left: f64,
) -> Result<Option<u64>> {
    let Interval { low, high } = system.possible_lengths();
    // The answer's distance from the end lies in this interval.
    let mut distances = Interval {
        low: 0,
        high: high - low,
    };
    while distances.slack() > 0 {
        let distance = distances
            .low
            .midpoint(distances.high)
            .min(2 * distances.low);
        let near = if is_greatest {
            Interval {
                low: high - distance,
                high,
            }
        } else {
            Interval {
                low,
                high: low + distance,
            }
        };
        match knapsack::count_within(context, system.of_lengths(near), Goal::Any, &mut left)? {
            None => return Ok(None),
            Some(rows) if rows.is_zero() => distances.low = distance + 1,
            Some(_) => distances.high = distance,
        }
    }
    Ok(Some(if is_greatest {
        high - distances.low
    } else {
        low + distances.low
    }))
}

impl Factorizations {
    /// The system that has just these rows, less `at_least`. `None` if the rows have to be read, or
    /// may as well be.
    fn worth_solving(&self) -> Option<&System> {
        let cells = self.len().to_f64().unwrap_or(f64::INFINITY) * self.generators().len() as f64;
        self.query().system.as_deref().filter(|system| {
            self.part_of().is_none() && cells > FEW_CELLS && system.dimension() > 1
        })
    }

    /// Each length that a row has, with the number of rows that have it, ascending by length.
    ///
    /// ```
    /// use numsg::{Options, Semigroup, Session};
    ///
    /// let z = Session::new().stream(&Semigroup::new([1, 2, 3])?, 5, &Options::default())?;
    /// assert_eq!(z.lengths()?, [2, 3, 4, 5]);
    /// assert_eq!(z.length_counts()?[1], (3, 2u32.into()));
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn length_counts(&self) -> Result<Vec<(i128, BigUint)>> {
        let Some(system) = self.worth_solving() else {
            return by_reading(self);
        };
        let Some(mut counts) = length_counts::without_rows(self.context(), system, self.len())?
        else {
            return by_reading(self);
        };
        let least = i128::from(self.query().least_length());
        counts.iter_mut().for_each(|(length, _)| *length += least);
        Ok(counts)
    }

    /// The lengths that the rows have, ascending. A length is the sum of a row.
    pub fn lengths(&self) -> Result<Vec<i128>> {
        let Some((system, n)) = self
            .worth_solving()
            .and_then(|system| Some((system, system.plain()?)))
        else {
            return Ok(self
                .length_counts()?
                .into_iter()
                .map(|(length, _)| length)
                .collect());
        };
        let mut lengths = plain_lengths(self.context(), system, n)?.list(self.context())?;
        let least = i128::from(self.query().least_length());
        lengths.iter_mut().for_each(|length| *length += least);
        Ok(lengths)
    }

    /// The least length of a row. An empty list has none.
    pub fn min_length(&self) -> Result<i128> {
        self.extreme_length(false)
    }

    /// The greatest length of a row. An empty list has none.
    pub fn max_length(&self) -> Result<i128> {
        self.extreme_length(true)
    }

    fn extreme_length(&self, is_greatest: bool) -> Result<i128> {
        let context = self.context();
        let least = i128::from(self.query().least_length());
        if let Some(system) = self.worth_solving() {
            let by_table = system.plain().map_or(f64::INFINITY, |n| {
                Lengths::table_cost(&ascending(system), n.into())
            });
            let reading = length_counts::reading_cost(system, self.len());
            if let Some(length) =
                by_search(context, system, is_greatest, by_table.min(reading) / 2.0)?
            {
                return Ok(least + i128::from(length));
            } else if let Some(n) = system.plain().filter(|_| by_table < reading) {
                let lengths = plain_lengths(context, system, n)?;
                return Ok(least
                    + if is_greatest {
                        lengths.max()
                    } else {
                        lengths.min()
                    });
            }
        }
        let counts = by_reading(self)?;
        let (name, extreme) = if is_greatest {
            ("greatest", counts.last())
        } else {
            ("least", counts.first())
        };
        let none = || {
            invalid!(
                "an empty list has no {name} length: it has no factorizations {}",
                self.query().describe()
            )
        };
        extreme.map(|(length, _)| *length).ok_or_else(none)
    }
}
