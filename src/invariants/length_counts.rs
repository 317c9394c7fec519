//! How many factorizations have each length.

use super::lengths::Differences;
use crate::context::Context;
use crate::error::Result;
use crate::factor::Factorizations;
use crate::knapsack::{self, Chain, Estimate, factorable};
use crate::semigroup::{Core, Semigroup};
use crate::storage::Wide;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;

const WHAT: &str = "counting by length";
/// The memory for each length in the result.
const ENTRY_BYTES: f64 = 96.0;

/// By reading the rows, which is best where they are few.
pub(super) fn by_listing(context: &Context, core: &Core, n: i128) -> Result<Vec<(i128, BigUint)>> {
    let list = Factorizations::privately(context, &core.generators, factorable(n)?, false)?;
    let task = context.task("reading the factorizations", list.len().to_f64());
    let mut counts: BTreeMap<u64, u64> = BTreeMap::new();
    for chunk in list.chunks(1 << 18) {
        let chunk = chunk?;
        let columns = chunk.columns.columns();
        task.advance(chunk.rows.len() as u64);
        chunk.rows.for_each(|row| *counts.entry(columns.iter().map(|column| column.get(row)).sum()).or_default() += 1);
        context.budget().check(counts.len() as f64 * ENTRY_BYTES, WHAT)?;
    }
    Ok(counts.into_iter().map(|(length, count)| (length.into(), count.into())).collect())
}

/// For three generators. The ways to make the surplus are a progression, in which each next raises fewer copies.
fn by_progressions(context: &Context, differences: &Differences, n: i128) -> Result<Vec<(i128, BigUint)>> {
    let (level, (first, last)) = (Chain::new(&differences.steps).levels[0], differences.candidates(n));
    let mut counts = Vec::new();
    for length in (first..=last).step_by(differences.unit as usize) {
        context.poll()?;
        let surplus = differences.surplus(n, length) as u64;
        let too_long = level
            .first(surplus)
            .map_or(0, |edge| (edge.coefficient + edge.child).saturating_sub(length as u64).div_ceil(level.ratio - level.step));
        if level.children(surplus) > too_long {
            counts.push((length, (level.children(surplus) - too_long).into()));
        }
    }
    Ok(counts)
}

/// By the recurrence Tᵢ[l][x] = Tᵢ₋₁[l][x] + Tᵢ[l − 1][x − bᵢ], where Tᵢ[l][x] counts the ways to make x
/// of at most l of the first i differences b. Table i keeps x at x + (last − l)·bᵢ, so that going from
/// l − 1 to l moves nothing.
fn by_recurrence(context: &Context, differences: &Differences, n: i128, limbs: usize) -> Result<Vec<(i128, BigUint)>> {
    let (steps, (first, last)) = (&differences.steps, differences.candidates(n));
    let mut tables: Vec<Wide> = steps
        .iter()
        .map(|&step| Wide::zeroed(context, last as u128 * u128::from(step) + 1, limbs, WHAT))
        .collect::<Result<_>>()?;
    let (task, mut counts) = (context.task(WHAT, Some(last as f64)), Vec::new());
    for length in 0..=last {
        let (surplus, origin) =
            (differences.surplus(n, length) as usize, |i: usize| (last - length) as usize * steps[i] as usize);
        tables[0].add_small(origin(0), 1);
        for i in 1..steps.len() {
            let (before, after) = tables.split_at_mut(i);
            let len = surplus.min(length as usize * steps[i - 1] as usize) + 1;
            after[0].add_spread(context, (origin(i), 1), &before[i - 1], (origin(i - 1), 1), len)?;
        }
        if length >= first && (length - first) % i128::from(differences.unit) == 0 {
            counts.push((length, tables[steps.len() - 1].get(origin(steps.len() - 1) + surplus)));
        }
        task.advance(1);
    }
    counts.retain(|(_, count)| !count.is_zero());
    Ok(counts)
}

impl Semigroup {
    /// Each length of the element n with its number of factorizations, ascending by length.
    pub fn length_counts(&self, context: &Context, n: i128) -> Result<Vec<(i128, BigUint)>> {
        let (n, core) = (self.element(context, n)?, self.core(context)?);
        if core.generators.len() == 1 {
            return Ok(vec![(n, 1u32.into())]);
        }
        let (differences, element) = (Differences::new(core), factorable(n)?);
        let rows = knapsack::count(context, &core.generators, element)?.to_f64().unwrap_or(f64::INFINITY);
        let (first, last) = differences.candidates(n);
        let lengths = ((last - first) / i128::from(differences.unit) + 1) as f64;
        context
            .budget()
            .check(lengths.min(rows) * ENTRY_BYTES, format_args!("a list of up to {:.0} lengths", lengths.min(rows)))?;
        let limbs = Estimate::new(&core.generators, element).limbs();
        let entries = last as f64 * differences.steps.iter().map(|&step| step as f64).sum::<f64>() * limbs as f64;
        if core.generators.len() == 3 && lengths < rows {
            by_progressions(context, &differences, n)
        } else if core.generators.len() > 3 && entries * last as f64 / 4.0 < rows * 30.0 {
            context.budget().check(entries * 8.0, WHAT)?;
            by_recurrence(context, &differences, n, limbs)
        } else {
            by_listing(context, core, n)
        }
    }
}
