//! The catenary degrees whose steps heed the lengths of the rows.

use super::rows::{RowSet, gap_between};
use crate::context::Context;
use crate::error::Result;
use crate::lattice::{Int, Relations};
use crate::semigroup::{Core, Semigroup};
use crate::words::named_enum;
use num_bigint::BigInt;
use num_traits::Signed;
use std::cmp::Reverse;
use std::collections::BTreeSet;

named_enum! {
    /// Which rows a catenary degree joins.
    CatenaryKind, "kind" {
        /// All of them.
        #[default]
        Ordinary = "ordinary",
        /// Those of each one length.
        Equal = "equal",
        /// Those up to each length.
        Homogeneous = "homogeneous",
        /// Some row of each length with some row of the next, in one step.
        Adjacent = "adjacent",
        /// As `Equal` and as `Adjacent`.
        Monotone = "monotone",
    }
}

/// The least distance from `floor` up by which steps lead from the rows `joined` to all the others.
fn bottleneck(
    context: &Context,
    joined: &[&[u64]],
    others: &[&[u64]],
    mut floor: u64,
) -> Result<u64> {
    let task =
        (others.len() > 4096).then(|| context.task("joining the rows", Some(others.len() as f64)));
    let mut fresh = joined.to_vec();
    // Each row that is not reached, with its distance from the nearest that is.
    let mut outside: Vec<(u64, &[u64])> = others.iter().map(|&row| (u64::MAX, row)).collect();
    while !outside.is_empty() {
        context.poll()?;
        let before = outside.len();
        let from = fresh.pop();
        if from.is_none() {
            floor = outside
                .iter()
                .map(|&(distance, _)| distance)
                .min()
                .unwrap_or(floor);
        }
        outside.retain_mut(|(distance, row)| {
            *distance = from.map_or(*distance, |from| gap_between(from, row).min(*distance));
            fresh.extend((*distance <= floor).then_some(*row));
            *distance > floor
        });
        task.iter()
            .for_each(|task| task.advance((before - outside.len()) as u64));
    }
    Ok(floor)
}

/// The least distance between a row of each of two sets, or `floor` if that is more.
fn nearest(context: &Context, ours: &[&[u64]], theirs: &[&[u64]], floor: u64) -> Result<u64> {
    let mut least = u64::MAX;
    for row in ours {
        context.poll()?;
        least = theirs
            .iter()
            .map(|other| gap_between(row, other))
            .fold(least, u64::min);
        if least <= floor {
            return Ok(floor);
        }
    }
    Ok(least)
}

impl RowSet {
    /// The catenary degree of these rows, whichever they are.
    pub(crate) fn catenary(&self, context: &Context, kind: CatenaryKind) -> Result<u64> {
        let length = |row: &&[u64]| row.iter().sum::<u64>();
        let mut rows: Vec<&[u64]> = self.iter().collect();
        rows.sort_by_cached_key(length);
        let _task = context.task("joining the rows", None);
        let groups = || rows.chunk_by(|a, b| length(a) == length(b));
        let within = |floor: u64, set: &[&[u64]]| bottleneck(context, &set[..1], &set[1..], floor);
        let adjacent = || {
            let mut pairs = groups().zip(groups().skip(1));
            pairs.try_fold(0, |floor, (ours, theirs)| {
                nearest(context, ours, theirs, floor)
            })
        };
        match kind {
            _ if rows.is_empty() => Ok(0),
            CatenaryKind::Ordinary => within(0, &rows),
            CatenaryKind::Equal => groups().try_fold(0, within),
            CatenaryKind::Adjacent => adjacent(),
            CatenaryKind::Monotone => groups().try_fold(adjacent()?, within),
            CatenaryKind::Homogeneous => {
                // The shorter rows are already joined within the degree so far.
                let mut degree = 0;
                let mut shorter = 0;
                for group in groups() {
                    degree = bottleneck(context, &rows[..shorter.max(1)], group, degree)?;
                    shorter += group.len();
                }
                Ok(degree)
            }
        }
    }
}

/// The relations that keep the length. With `has_slack`, a generator 0 makes up the shorter side.
fn balanced_relations(context: &Context, core: &Core, has_slack: bool) -> Result<Relations> {
    let slack = has_slack.then_some(0);
    let values: Vec<BigInt> = core
        .generators
        .iter()
        .copied()
        .chain(slack)
        .map(BigInt::from)
        .collect();
    let ones = vec![1.into(); values.len()];
    Relations::new(context, &[values, ones])
}

/// The length and the element of each relation, once each and the longest first.
fn degrees(core: &Core, relations: Vec<Vec<BigInt>>) -> Result<BTreeSet<Reverse<(u64, i128)>>> {
    let degree = |relation: Vec<BigInt>| {
        let side = relation
            .iter()
            .zip(core.generators.iter().chain([&0]))
            .filter(|(a, _)| a.is_positive());
        let length = Int::from(side.clone().map(|(a, _)| a).sum::<BigInt>());
        let element = Int::from(side.map(|(a, &g)| a * g).sum::<BigInt>());
        Ok(Reverse((length.narrow()?, element.narrow()?)))
    };
    relations.into_iter().map(degree).collect()
}

/// The equal or the homogeneous degree. Each is the ordinary degree of a monoid of pairs (element,
/// length), and so is reached where a relation of any connecting set lies (Blanco, García-Sánchez
/// and Geroldinger, "Semigroup-theoretical characterizations of arithmetical invariants with
/// applications to numerical monoids and Krull monoids", 2011).
fn of_balanced(context: &Context, core: &Core, has_slack: bool) -> Result<u64> {
    let moves = balanced_relations(context, core, has_slack)?.moves(context)?;
    let mut degree = 0;
    for Reverse((length, n)) in degrees(core, moves)? {
        if length > degree {
            let lengths = if has_slack { 0 } else { length }..=length;
            let rows = RowSet::of_lengths(context, &core.generators, n, lengths)?;
            degree = degree.max(rows.catenary(context, CatenaryKind::Ordinary)?);
        }
    }
    Ok(degree)
}

/// The adjacent degree. Take two nearest rows of consecutive lengths, less their common part. If
/// their relation were the sum of two, neither of which made the lengths differ the other way, then
/// half of the trade would give a length between the two or a nearer row. So with a slack it is in
/// the Graver basis, and the difference of its lengths is a delta.
fn of_adjacent(context: &Context, semigroup: &Semigroup, core: &Core) -> Result<u64> {
    let deltas = semigroup.delta_set(context)?;
    let mut basis = balanced_relations(context, core, true)?.graver_basis(context)?;
    basis.retain(|relation| {
        let slack = i128::try_from(relation[core.generators.len()].abs());
        slack.is_ok_and(|slack| deltas.binary_search(&slack).is_ok())
    });
    let candidates = degrees(core, basis)?;
    let task = context.task(
        "trying the primitive relations",
        Some(candidates.len() as f64),
    );
    let widest = deltas.last().map_or(0, |&delta| delta as u64);
    let mut degree = 0;
    for Reverse((length, n)) in candidates {
        if length > degree {
            let lengths = length.saturating_sub(widest)..=length;
            let rows = RowSet::of_lengths(context, &core.generators, n, lengths)?;
            degree = degree.max(rows.catenary(context, CatenaryKind::Adjacent)?);
        }
        task.advance(1);
    }
    Ok(degree)
}

impl Semigroup {
    /// A catenary degree of the element n.
    pub fn catenary_of_kind_at(
        &self,
        context: &Context,
        kind: CatenaryKind,
        n: i128,
    ) -> Result<i128> {
        if kind == CatenaryKind::Ordinary {
            return self.catenary_at(context, n);
        }
        let rows = RowSet::new(
            context,
            &self.core(context)?.generators,
            self.element(context, n)?,
        )?;
        rows.catenary(context, kind).map(i128::from)
    }

    /// The greatest catenary degree of a kind that any element has.
    pub fn catenary_of_kind(&self, context: &Context, kind: CatenaryKind) -> Result<i128> {
        let core = self.core(context)?;
        let equal = || of_balanced(context, core, false);
        let degree = match kind {
            CatenaryKind::Ordinary => return self.catenary(context),
            // With two generators, a trade of one for the other is the only step.
            CatenaryKind::Equal if core.generators.len() <= 2 => 0,
            _ if core.generators.len() <= 2 => return self.catenary(context),
            CatenaryKind::Equal => equal()?,
            CatenaryKind::Homogeneous => of_balanced(context, core, true)?,
            CatenaryKind::Adjacent => of_adjacent(context, self, core)?,
            CatenaryKind::Monotone => equal()?.max(of_adjacent(context, self, core)?),
        };
        Ok(degree.into())
    }
}
