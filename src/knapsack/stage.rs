//! Which coefficients are worth trying at one level of a [`System`], given what the earlier ones
//! have left.
//!
//! The later generators must be able to finish the row. Every test here is a necessary condition
//! for that, so no row is lost. At the last level they are also sufficient.

use super::small::inverse;
use super::system::System;
use bytemuck::{Pod, Zeroable};
use num_integer::Integer;

/// What a prefix leaves of the greatest value and of the greatest length. Without a condition, the
/// length is 0.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Remainder {
    pub(crate) value: u64,
    pub(crate) length: u64,
}

impl Remainder {
    /// What the empty prefix leaves.
    pub(crate) fn whole(system: &System) -> Self {
        Self {
            value: system.values.high,
            length: system.lengths.map_or(0, |lengths| lengths.high),
        }
    }
}

/// The coefficients from `greatest` down to `least`, by the stage's `step`.
#[derive(Clone, Copy)]
pub(crate) struct Coefficients {
    pub(crate) greatest: u64,
    pub(crate) least: u64,
}

/// What the generators after some level can add up to.
#[derive(Clone, Copy, Default)]
struct Later {
    /// Their gcd, which is 0 if there are none.
    unit: u64,
    least: u64,
    greatest: u64,
    /// Their greatest value and their greatest length, as far as a word holds them.
    capacity: u64,
    parts: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Stage {
    pub(crate) generator: u64,
    most: u64,
    /// How much of the value, and of the length if that has a condition, a row may leave unused.
    value_slack: u64,
    length_slack: Option<u64>,
    later: Later,
    /// With one exact value, only every `step`-th coefficient leaves a multiple of the later unit.
    pub(crate) step: u64,
    /// The gcd of this generator and the later ones, and modulo `step` the inverse of the generator
    /// in that unit.
    unit: u64,
    inverse: u64,
    /// From this value on, the sums of k later generators and those of k + 1 leave no gap between
    /// them.
    gapless_from: u64,
}

/// ⌊a / b⌋ for a positive b, in one machine division where that serves.
#[inline(always)]
pub(super) fn floor_div(a: i128, b: i128) -> i128 {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => a.div_euclid(b).into(),
        _ => a.div_euclid(b),
    }
}

/// The integers from `least` to `greatest`, as linear inequalities narrow them.
struct Narrowed {
    least: i128,
    greatest: i128,
}

impl Narrowed {
    /// Keeps the a with a·`slope` ≤ `limit`. It divides only if an end has to move.
    #[inline(always)]
    fn require(&mut self, slope: i128, limit: i128) -> Option<()> {
        if slope > 0 && self.greatest * slope > limit {
            self.greatest = floor_div(limit, slope);
        } else if slope <= 0 && self.least * slope > limit {
            self.least = if slope == 0 {
                i128::MAX
            } else {
                -floor_div(limit, -slope)
            };
        }
        (self.least <= self.greatest).then_some(())
    }
}

impl Stage {
    /// A stage for each of the system's levels, taken in the given order.
    pub(crate) fn all(
        system: &System,
        levels: impl DoubleEndedIterator<Item = usize>,
    ) -> Vec<Self> {
        let value_slack = system.values.slack();
        let mut later = Later {
            least: u64::MAX,
            ..Later::default()
        };
        let mut stages = Vec::with_capacity(system.dimension());
        for level in levels.rev() {
            let generator = system.generators[level];
            let most = system.most[level];
            let unit = generator.gcd(&later.unit);
            let step = if value_slack == 0 {
                (later.unit / unit).max(1)
            } else {
                1
            };
            let spread = later.greatest.saturating_sub(later.least);
            stages.push(Self {
                generator,
                most,
                value_slack,
                length_slack: system.lengths.map(|lengths| lengths.slack()),
                later,
                step,
                unit,
                inverse: inverse(generator / unit, step),
                gapless_from: later
                    .least
                    .checked_div(spread)
                    .map_or(0, |k| (k + 1).saturating_mul(later.least)),
            });
            later = Later {
                unit,
                least: later.least.min(generator),
                greatest: later.greatest.max(generator),
                capacity: later.capacity.saturating_add(most * generator),
                parts: later.parts.saturating_add(most),
            };
        }
        stages.reverse();
        stages
    }

    /// The greatest coefficient that leaves nothing negative, whatever the other conditions say.
    #[inline(always)]
    pub(crate) fn fitting(&self, left: Remainder) -> u64 {
        let by_value = left.value / self.generator;
        if self.length_slack.is_some() {
            by_value.min(left.length)
        } else {
            by_value
        }
    }

    /// What one more of this generator takes.
    #[inline(always)]
    pub(crate) fn part(&self) -> Remainder {
        Remainder {
            value: self.generator,
            length: self.length_slack.is_some().into(),
        }
    }

    #[inline(always)]
    pub(crate) fn after(&self, left: Remainder, coefficient: u64) -> Remainder {
        let part = self.part();
        Remainder {
            value: left.value - coefficient * part.value,
            length: left.length - coefficient * part.length,
        }
    }

    /// The coefficients after which the later generators could finish the row, were they real
    /// numbers. `fitting` is [`fitting`](Self::fitting) of `left`.
    #[inline(always)]
    pub(crate) fn coefficients(&self, left: Remainder, fitting: u64) -> Option<Coefficients> {
        let generator = i128::from(self.generator);
        let later = &self.later;
        let value = i128::from(left.value);
        let needed_value = value - i128::from(self.value_slack);
        let mut window = Narrowed {
            least: 0,
            greatest: fitting.min(self.most).into(),
        };
        window.require(-generator, i128::from(later.capacity) - needed_value)?;
        if let Some(slack) = self.length_slack {
            let length = i128::from(left.length);
            let needed_length = length - i128::from(slack);
            window.require(-1, i128::from(later.parts) - needed_length)?;
            if later.unit > 0 {
                // The parts still needed must fit in the value, and those still allowed must reach
                // it.
                let least = i128::from(later.least);
                let greatest = i128::from(later.greatest);
                window.require(generator - least, value - needed_length * least)?;
                window.require(greatest - generator, length * greatest - needed_value)?;
            }
        }
        let mut found = Coefficients {
            greatest: window.greatest as u64,
            least: window.least as u64,
        };
        if self.step > 1 {
            let residue = u128::from(left.value / self.unit) * u128::from(self.inverse)
                % u128::from(self.step);
            let excess = (found.greatest + self.step - residue as u64) % self.step;
            found.greatest = found.greatest.checked_sub(excess)?;
            found.least =
                found.greatest - found.greatest.checked_sub(found.least)? / self.step * self.step;
        }
        Some(found)
    }

    /// Whether what a coefficient leaves is near enough to a multiple of the later unit, and to a
    /// sum of some whole number of the later generators.
    #[inline(always)]
    pub(crate) fn admits(&self, left: Remainder) -> bool {
        let Later {
            unit,
            least,
            greatest,
            ..
        } = self.later;
        let slack = self.value_slack;
        let misses_unit = slack > 0 && unit > slack + 1 && left.value % unit > slack;
        let falls_short =
            || (left.value / least).saturating_mul(greatest) < left.value.saturating_sub(slack);
        let is_in_gap = left.value < self.gapless_from && falls_short();
        !misses_unit && !is_in_gap
    }

    /// A remainder after this stage with the same completions. Where the length can no longer
    /// matter, it is cut to the most that the value allows, so that such remainders coincide.
    #[inline(always)]
    pub(crate) fn settled(&self, left: Remainder) -> Remainder {
        match self.length_slack {
            Some(slack) if slack > 0 && self.later.unit > 0 => {
                let shortest = left
                    .value
                    .saturating_sub(self.value_slack)
                    .div_ceil(self.later.greatest);
                let longest = (left.value / self.later.least).min(self.later.parts);
                let is_long_enough = left.length.saturating_sub(slack) <= shortest;
                Remainder {
                    length: if is_long_enough {
                        left.length.min(longest)
                    } else {
                        left.length
                    },
                    ..left
                }
            }
            _ => left,
        }
    }
}
