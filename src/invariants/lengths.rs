//! Sets of lengths, and what is read from them.
//!
//! A factorization of n of length l is l copies of the multiplicity m, with at most l of them
//! raised to other generators. So l is a length exactly if n − l·m is a sum of at most l of the
//! differences gᵢ − m. One table of shortest lengths over those differences answers for every n and
//! l.

use super::differences::Differences;
use super::extremal::Extremal;
use super::length_counts::by_listing;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{self, Estimate, MAX_ELEMENT};
use crate::semigroup::Semigroup;
use crate::storage::in_steps;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::BTreeSet;

/// The nanoseconds to list the factorizations of an element that has few.
const LISTING: f64 = 1e5;

/// A non-empty set of lengths, as runs from a first to a last with a fixed step.
pub(super) struct LengthSet {
    runs: Vec<(i128, i128)>,
    step: i128,
}

impl LengthSet {
    fn add(&mut self, context: &Context, first: i128, last: i128) -> Result<()> {
        match self.runs.last_mut() {
            Some(run) if run.1 + self.step == first => run.1 = last,
            _ => context.push(&mut self.runs, (first, last), "the set of lengths")?,
        }
        Ok(())
    }

    pub(super) fn min(&self) -> i128 {
        self.runs[0].0
    }

    pub(super) fn max(&self) -> i128 {
        self.runs[self.runs.len() - 1].1
    }

    pub(super) fn deltas(&self) -> Vec<i128> {
        let within = self
            .runs
            .iter()
            .any(|run| run.0 < run.1)
            .then_some(self.step);
        self.runs
            .windows(2)
            .map(|pair| pair[1].0 - pair[0].1)
            .chain(within)
            .collect::<BTreeSet<i128>>()
            .into_iter()
            .collect()
    }

    pub(super) fn list(&self, context: &Context) -> Result<Vec<i128>> {
        let size: i128 = self
            .runs
            .iter()
            .map(|run| (run.1 - run.0) / self.step + 1)
            .sum();
        context.collect(
            size as u128,
            format_args!("a list of {size} lengths"),
            self.runs
                .iter()
                .flat_map(|run| in_steps(run.0, run.1, self.step)),
        )
    }
}

/// Finds the lengths of elements up to a top.
pub(super) struct Lengths<'a> {
    context: &'a Context,
    generators: &'a [u64],
    /// The table and its slack. Without one, the factorizations are listed.
    table: Option<(Differences, Extremal, i128)>,
}

impl<'a> Lengths<'a> {
    /// The most nanoseconds that the table for an element n takes.
    pub(super) fn table_cost(generators: &[u64], n: i128) -> f64 {
        if generators.len() == 1 {
            return 0.0;
        }
        Differences::new(generators).table_size(n) * generators.len() as f64
    }

    /// The nanoseconds for `uses` elements up to a top, by the table or by listing.
    pub(super) fn cost(generators: &[u64], top: i128, uses: usize) -> f64 {
        let candidates = top as f64 / generators[0] as f64
            - top as f64 / generators[generators.len() - 1] as f64;
        let table = Self::table_cost(generators, top);
        let by_table = table + uses as f64 * (10.0 * candidates).min(table);
        match u64::try_from(top) {
            Ok(top @ ..=MAX_ELEMENT) if by_table > LISTING => by_table
                .min(uses as f64 * (LISTING + 20.0 * Estimate::new(generators, top).exactly())),
            _ => by_table,
        }
    }

    /// Prepares for about `uses` elements. The generators ascend, and are distinct and coprime.
    pub(super) fn new(
        context: &'a Context,
        generators: &'a [u64],
        top: i128,
        uses: usize,
    ) -> Result<Self> {
        if generators.len() == 1 {
            return Ok(Self {
                context,
                generators,
                table: None,
            });
        }
        let differences = Differences::new(generators);
        let size = differences.table_size(top) / uses as f64;
        if size > 2e4 && top <= i128::from(MAX_ELEMENT) {
            let affordable = context.budget().fits(size * (uses * 8) as f64);
            let countable = knapsack::count_cost(context, generators, top as u64)
                < size * generators.len() as f64;
            let rows = || {
                knapsack::count(context, generators, top as u64)
                    .map(|rows| rows.to_f64().unwrap_or(f64::INFINITY))
            };
            if countable && rows()? < if affordable { size } else { size.max(1e9) } {
                return Ok(Self {
                    context,
                    generators,
                    table: None,
                });
            }
        }
        let table = Extremal::new(context, &differences.steps, differences.reach(top), false)?;
        // Past the table, x is a sum of at most (x + slack)/width differences.
        let width = i128::from(differences.width());
        let window = (table.len() - width..table.len()).take_while(|_| table.is_periodic);
        let slack = window
            .filter_map(|x| Some(table.at(x)? * width - x))
            .max()
            .unwrap_or(0);
        Ok(Self {
            context,
            generators,
            table: Some((differences, table, slack)),
        })
    }

    /// L(n), for an element n.
    pub(super) fn of(&self, n: i128) -> Result<LengthSet> {
        let context = self.context;
        let Some((differences, table, slack)) = &self.table else {
            let mut set = LengthSet {
                runs: Vec::new(),
                step: 1,
            };
            if self.generators.len() == 1 {
                set.add(context, n, n)?;
            } else {
                by_listing(context, self.generators, n)?
                    .into_iter()
                    .try_for_each(|(length, _)| set.add(context, length, length))?;
            }
            return Ok(set);
        };
        let unit = i128::from(differences.unit);
        let mut set = LengthSet {
            runs: Vec::new(),
            step: unit,
        };
        let (mut length, last) = differences.candidates(n);
        // Every candidate between these is a length, however many there are.
        let sure = Integer::div_ceil(&(n + slack * unit), &differences.greatest)
            ..=(n - table.len() * unit).div_euclid(differences.multiplicity);
        while length <= last {
            context.poll()?;
            if table.is_periodic && sure.contains(&length) {
                let end = length + (sure.end() - length) / unit * unit;
                set.add(context, length, end)?;
                length = end;
            } else if table
                .at(differences.surplus(n, length))
                .is_some_and(|raised| raised <= length)
            {
                set.add(context, length, length)?;
            }
            length += unit;
        }
        Ok(set)
    }
}

impl Semigroup {
    fn length_set(&self, context: &Context, n: i128) -> Result<LengthSet> {
        let n = self.element(context, n)?;
        Lengths::new(context, &self.core(context)?.generators, n, 1)?.of(n)
    }

    /// The numbers of minimal generators with which the element n can be written, ascending.
    pub fn lengths(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        self.length_set(context, n)?.list(context)
    }

    /// The differences between consecutive lengths of the element n, ascending.
    pub fn delta_set_at(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        Ok(self.length_set(context, n)?.deltas())
    }
}
