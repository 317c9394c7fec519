//! How many factorizations have each length.

use super::differences::Differences;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Factorizations, Query};
use crate::knapsack::{self, Chain, Goal, Interval, SeriesTable, System, factorable};
use crate::semigroup::Semigroup;
use crate::storage::{Cell, Column, Wide, dispatch, in_steps, saturating_usize};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;
use std::sync::Arc;

const WHAT: &str = "counting by length";
/// The memory for each length in the result.
const ENTRY_BYTES: f64 = 96.0;
/// The rows whose lengths are added up at once.
const TILE: usize = 1 << 12;
/// Nanoseconds to list a coefficient and add it to its row's length.
const CELL_COST: f64 = 2.0;
/// Nanoseconds to add one word of a table to another, as a share of those that the recurrence could
/// touch.
const RECURRENCE_COST: f64 = 0.25;

/// Each length with its number of rows, ascending by length.
type Counts = Vec<(i128, BigUint)>;

/// By reading the rows, which is best where they are few.
pub(super) fn by_reading(list: &Factorizations) -> Result<Counts> {
    let context = list.context();
    let mut counts: BTreeMap<u64, u64> = BTreeMap::new();
    let mut lengths: Vec<u64> = Vec::new();
    for chunk in list.chunks() {
        let chunk = chunk?;
        for start in chunk.rows.clone().step_by(TILE) {
            lengths.clear();
            lengths.resize(TILE.min(chunk.rows.end - start), 0);
            for column in chunk.columns.columns() {
                dispatch!(Column, column, cells => {
                    for (length, cell) in lengths.iter_mut().zip(&cells[start..]) {
                        *length += cell.widen();
                    }
                });
            }
            lengths.sort_unstable();
            lengths
                .chunk_by(u64::eq)
                .for_each(|run| *counts.entry(run[0]).or_default() += run.len() as u64);
            context
                .budget()
                .check(counts.len() as f64 * ENTRY_BYTES, WHAT)?;
        }
    }
    Ok(counts
        .into_iter()
        .map(|(length, count)| (length.into(), count.into()))
        .collect())
}

/// [`by_reading`] all of Z(n).
pub(super) fn by_listing(context: &Context, generators: &[u64], n: i128) -> Result<Counts> {
    by_reading(&Factorizations::privately(
        context,
        Query::whole(generators, factorable(n)?.into())?,
        false,
    )?)
}

/// The nanoseconds to list and read the rows of a system.
pub(super) fn reading_cost(system: &System, rows: &BigUint) -> f64 {
    rows.to_f64().unwrap_or(f64::INFINITY) * system.dimension() as f64 * CELL_COST
}

/// By a count of its own for each length, which serves however large n is.
fn one_by_one(context: &Context, system: &System, lengths: Interval) -> Result<Counts> {
    const GROUP: usize = 64;
    let task = context.task(WHAT, Some(lengths.slack() as f64));
    let count = |length: u64| {
        task.advance(1);
        let own = system.of_lengths(Interval::point(length));
        Ok((
            length.into(),
            knapsack::count_of(context, own.map(Arc::new))?,
        ))
    };
    let group = |first: u64| {
        (first..=lengths.high)
            .take(GROUP)
            .map(count)
            .collect::<Result<Counts>>()
    };
    let groups = context.map((lengths.low..=lengths.high).step_by(GROUP).collect(), group)?;
    Ok(groups.into_iter().flatten().collect())
}

/// For three generators. The ways to make the surplus are a progression, in which each next raises
/// fewer copies.
fn by_progressions(context: &Context, differences: &Differences, n: i128) -> Result<Counts> {
    let level = Chain::new(&differences.steps).levels[0];
    let (first, last) = differences.candidates(n);
    let mut counts = Vec::new();
    for length in in_steps(first, last, differences.unit.into()) {
        context.poll()?;
        let surplus = differences.surplus(n, length) as u64;
        let too_long = level.first(surplus).map_or(0, |edge| {
            (edge.coefficient + edge.child)
                .saturating_sub(length as u64)
                .div_ceil(level.ratio - level.step)
        });
        if level.children(surplus) > too_long {
            counts.push((length, (level.children(surplus) - too_long).into()));
        }
    }
    Ok(counts)
}

/// By the recurrence Tᵢ[l][x] = Tᵢ₋₁[l][x] + Tᵢ[l − 1][x − bᵢ], where Tᵢ[l][x] counts the ways to
/// make x of at most l of the first i differences b. Table i keeps x at x + (last − l)·bᵢ, so that
/// going from l − 1 to l moves nothing.
fn by_recurrence(
    context: &Context,
    differences: &Differences,
    n: i128,
    limbs: usize,
) -> Result<Counts> {
    let steps = &differences.steps;
    let (first, last) = differences.candidates(n);
    let mut tables: Vec<Wide> = steps
        .iter()
        .map(|&step| Wide::zeroed(context, last as u128 * u128::from(step) + 1, limbs, WHAT))
        .collect::<Result<_>>()?;
    let task = context.task(WHAT, Some(last as f64));
    let mut counts = Vec::new();
    for length in 0..=last {
        let surplus = saturating_usize(differences.surplus(n, length) as u64);
        let origin = |i: usize| (last - length) as usize * steps[i] as usize;
        tables[0].add_small(origin(0), 1);
        for i in 1..steps.len() {
            let (before, after) = tables.split_at_mut(i);
            let len = surplus.min(length as usize * steps[i - 1] as usize) + 1;
            after[0].add_spread(
                context,
                (origin(i), 1),
                &before[i - 1],
                (origin(i - 1), 1),
                len,
            )?;
        }
        if length >= first && (length - first) % i128::from(differences.unit) == 0 {
            counts.push((
                length,
                tables[steps.len() - 1].get(origin(steps.len() - 1) + surplus),
            ));
        }
        task.advance(1);
    }
    Ok(counts)
}

/// The counts for a system that has `rows` rows, by the quickest way that lists none. `None` if
/// listing is quicker.
pub(super) fn without_rows(
    context: &Context,
    system: &System,
    rows: &BigUint,
) -> Result<Option<Counts>> {
    let lengths = system.possible_lengths();
    if lengths.slack() == 0 {
        return Ok(Some(vec![(lengths.low.into(), rows.clone())]));
    }
    let mut generators = system.generators.clone();
    generators.sort_unstable();
    let differences = Differences::new(&generators);
    let step = if system.values.slack() == 0 {
        differences.unit
    } else {
        1
    };
    let candidates = (lengths.slack() / step) as f64 + 1.0;
    let most = candidates.min(rows.to_f64().unwrap_or(f64::INFINITY));
    context.budget().check(
        most * ENTRY_BYTES,
        format_args!("a list of up to {most:.0} lengths"),
    )?;

    let reading = reading_cost(system, rows);
    let plain = system.plain().map(i128::from);
    if let (Some(n), &[a, b, c]) = (plain, &generators[..])
        && a < b
        && b < c
    {
        return (candidates < reading)
            .then(|| by_progressions(context, &differences, n))
            .transpose();
    }
    let longest = lengths.high as f64;
    let words = longest
        * differences
            .steps
            .iter()
            .map(|&step| step as f64)
            .sum::<f64>()
        * system.limbs() as f64;
    let has_recurrence = plain.is_some() && context.budget().fits(words * 8.0);
    let recurrence = if has_recurrence {
        words * longest * RECURRENCE_COST
    } else {
        f64::INFINITY
    };
    let table = SeriesTable::by_length(system);
    let tabulating = table.cost(context);
    let best = reading.min(recurrence).min(tabulating);

    // The time of one count in the middle shows whether a count for each length would be quicker
    // still.
    let mut each = best / (lengths.slack() as f64 + 1.0) * context.threads() as f64;
    let middle = system.of_lengths(Interval::point(lengths.low.midpoint(lengths.high)));
    let has_room = context.budget().fits(lengths.slack() as f64 * ENTRY_BYTES);
    let is_quicker =
        has_room && knapsack::count_within(context, middle, Goal::Count, &mut each)?.is_some();
    let mut counts = match plain {
        _ if is_quicker => one_by_one(context, system, lengths)?,
        Some(n) if best == recurrence => by_recurrence(context, &differences, n, system.limbs())?,
        _ if best == reading => return Ok(None),
        _ => (i128::from(lengths.low)..)
            .zip(table.counts(context)?)
            .collect(),
    };
    counts.retain(|(_, count)| !count.is_zero());
    Ok(Some(counts))
}

impl Semigroup {
    /// Each length of the element n with its number of factorizations, ascending by length.
    pub fn length_counts(&self, context: &Context, n: i128) -> Result<Vec<(i128, BigUint)>> {
        let n = self.element(context, n)?;
        let generators = &self.core(context)?.generators;
        if generators.len() == 1 {
            return Ok(vec![(n, 1u32.into())]);
        }
        let system = Arc::new(
            System::equation(generators, factorable(n)?).expect("an element has a factorization"),
        );
        let rows = knapsack::count_of(context, Some(system.clone()))?;
        without_rows(context, &system, &rows)?
            .map_or_else(|| by_listing(context, generators, n), Ok)
    }
}
