//! Counts under conditions from one table, by length and value, that takes in a generator at a
//! time.

use super::system::{Interval, System};
use crate::context::Context;
use crate::error::Result;
use crate::storage::{Factor, Sign, Wide};
use num_bigint::BigUint;

/// Nanoseconds to start on one length of the table.
const LINE_COST: f64 = 10.0;
/// Nanoseconds to add an entry to the count.
const READ_COST: f64 = 20.0;

/// The coefficients of ∏ (1 − (y·t^g)^(most + 1)) / (1 − y·t^g), where y marks the length and t the
/// value.
pub(crate) struct SeriesTable<'a> {
    system: &'a System,
    /// `None` if y is left out.
    lengths: Option<Interval>,
    limbs: usize,
}

impl<'a> SeriesTable<'a> {
    /// The table that counts all rows together.
    pub(super) fn new(system: &'a System) -> Self {
        Self {
            system,
            lengths: system.lengths,
            limbs: system.limbs(),
        }
    }

    /// The table that counts the rows of each length.
    pub(crate) fn by_length(system: &'a System) -> Self {
        Self {
            lengths: Some(system.possible_lengths()),
            ..Self::new(system)
        }
    }

    fn lines(&self) -> u128 {
        self.lengths
            .map_or(1, |lengths| u128::from(lengths.high) + 1)
    }

    /// The expected time in nanoseconds, which is infinite if the table does not fit.
    pub(crate) fn cost(&self, context: &Context) -> f64 {
        let system = self.system;
        let lines = self.lines() as f64;
        let width = system.values.high as f64 + 1.0;
        let pass =
            |shift: u64| LINE_COST + (width - shift as f64) * Wide::addition_cost(self.limbs);
        if !context
            .budget()
            .fits(lines * width * self.limbs as f64 * 8.0)
        {
            return f64::INFINITY;
        }
        let passes = |level: usize| if system.binds(level) { 2.0 } else { 1.0 };
        let line = |level: usize| passes(level) * pass(system.generators[level]);
        let read = self
            .lengths
            .map_or(1.0, |lengths| lengths.slack() as f64 + 1.0)
            * (system.values.slack() as f64 + 1.0);
        lines * ((0..system.dimension()).map(line).sum::<f64>() + 2.0 * pass(0)) + read * READ_COST
    }

    /// The count for each length from the least, or the one count if y is left out.
    pub(crate) fn counts(&self, context: &Context) -> Result<Vec<BigUint>> {
        let system = self.system;
        let entries = self.lines() * (u128::from(system.values.high) + 1);
        let mut table = Wide::zeroed(context, entries, self.limbs, "the table for this count")?;
        let width = system.values.high as usize + 1;
        let lines = self.lines() as usize;
        table.add_small(0, 1);
        for (level, &generator) in system.generators.iter().enumerate() {
            let too_many = system.binds(level).then(|| system.most[level] + 1);
            if self.lengths.is_none() {
                if let Some(parts) = too_many {
                    table.multiply(context, width, Factor::OneMinus, parts * generator)?;
                }
                table.multiply(context, width, Factor::Geometric, generator)?;
                continue;
            }
            let mut shift = |length: usize, sign: Sign, parts: usize| {
                let to = length * width + parts * generator as usize..(length + 1) * width;
                table.combine(context, to, sign, (length - parts) * width)
            };
            if let Some(parts) = too_many.map(|parts| parts as usize) {
                (parts..lines)
                    .rev()
                    .try_for_each(|length| shift(length, Sign::Minus, parts))?;
            }
            (1..lines).try_for_each(|length| shift(length, Sign::Plus, 1))?;
        }
        let count = |length: usize| {
            let values = length * width + system.values.low as usize..(length + 1) * width;
            values
                .map(|entry| context.poll().map(|()| table.get(entry)))
                .sum()
        };
        (self.lengths.map_or(0, |lengths| lengths.low as usize)..lines)
            .map(count)
            .collect()
    }
}
