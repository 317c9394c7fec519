//! The catenary degree: the longest step needed to walk between any two factorizations of an
//! element.

use super::betti::{self, components};
use super::lengths::Lengths;
use super::rows::{RowSet, gap_between};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Core, Question, Semigroup};
use std::collections::HashMap;

/// The most short factorizations to list in search of moves.
const MAX_SHORT: f64 = 2e6;

/// The edges of a minimum spanning tree under the distance, by Prim's algorithm: two rows and their
/// distance.
pub(crate) fn spanning_tree<'a>(
    context: &Context,
    len: usize,
    row: impl Fn(usize) -> &'a [u64],
) -> Result<Vec<(usize, usize, u64)>> {
    let task = (len > 4096).then(|| {
        context.task(
            "finding a spanning tree",
            Some(len as f64 * len as f64 / 2.0),
        )
    });
    // Each row outside the tree, with the nearest row inside.
    let mut outside: Vec<(usize, usize, u64)> =
        (1..len).map(|index| (0, index, u64::MAX)).collect();
    let mut tree = Vec::with_capacity(len);
    let mut newest = 0;
    while !outside.is_empty() {
        context.poll()?;
        let joined = row(newest);
        let mut nearest = (u64::MAX, 0);
        for (at, edge) in outside.iter_mut().enumerate() {
            let distance = gap_between(joined, row(edge.1));
            if distance < edge.2 {
                edge.0 = newest;
                edge.2 = distance;
            }
            nearest = nearest.min((edge.2, at));
        }
        task.iter()
            .for_each(|task| task.advance(outside.len() as u64));
        tree.push(outside.swap_remove(nearest.1));
        newest = tree[tree.len() - 1].1;
    }
    Ok(tree)
}

/// A trade of one factorization for another with no generator in common.
struct Move {
    distance: u64,
    from: Vec<u64>,
    to: Vec<u64>,
}

/// Moves that connect, within any distance up to `limit`, whatever rows that distance connects at
/// all.
///
/// Two rows that near differ by two factorizations of one element, each at most `limit` long. A
/// spanning tree of those joins them by steps no longer, and a step with a common part is a step at
/// a smaller element.
fn moves(context: &Context, generators: &[u64], limit: u64) -> Result<Vec<Move>> {
    let mut short: HashMap<u128, Vec<Vec<u64>>> = HashMap::new();
    let mut row = vec![0; generators.len()];
    let mut length = 0;
    loop {
        context.poll()?;
        let value = row
            .iter()
            .zip(generators)
            .map(|(&a, &g)| u128::from(a) * u128::from(g))
            .sum();
        short.entry(value).or_default().push(row.clone());
        // Count like an odometer, carrying when the length is used up.
        let raised = if length < limit {
            0
        } else {
            row.iter()
                .position(|&a| a > 0)
                .map_or(row.len(), |first| first + 1)
        };
        if raised == row.len() {
            break;
        }
        length -= row[..raised].iter_mut().map(std::mem::take).sum::<u64>();
        row[raised] += 1;
        length += 1;
    }
    let mut moves = Vec::new();
    for rows in short.values() {
        for (a, b, distance) in spanning_tree(context, rows.len(), |index| &rows[index])? {
            if rows[a]
                .iter()
                .zip(&rows[b])
                .all(|(&a, &b)| a == 0 || b == 0)
            {
                moves.push(Move {
                    distance,
                    from: rows[a].clone(),
                    to: rows[b].clone(),
                });
            }
        }
    }
    moves.sort_unstable_by_key(|step| step.distance);
    Ok(moves)
}

/// Kruskal's algorithm on the edges that the moves give.
fn by_moves(context: &Context, rows: &RowSet, moves: &[Move]) -> Result<u64> {
    let mut parents: Vec<usize> = (0..rows.len()).collect();
    let mut parts: usize = rows.len();
    let root = |parents: &mut [usize], mut index: usize| {
        while parents[index] != index {
            parents[index] = parents[parents[index]];
            index = parents[index];
        }
        index
    };
    for Move { distance, from, to } in moves {
        // A move keeps the order, so the k-th row that allows it goes to the k-th that allows its
        // reverse.
        let allowing = |part: &[u64]| -> Vec<usize> {
            (0..rows.len())
                .filter(|&index| rows.row(index).iter().zip(part).all(|(a, b)| a >= b))
                .collect()
        };
        for (a, b) in allowing(from).into_iter().zip(allowing(to)) {
            context.poll()?;
            let a = root(&mut parents, a);
            let b = root(&mut parents, b);
            parents[a.max(b)] = a.min(b);
            parts -= usize::from(a != b);
        }
        if parts == 1 {
            return Ok(*distance);
        }
    }
    unreachable!("the semigroup's catenary degree bounds that of each element")
}

/// Finds catenary degrees of elements, and keeps the moves once one is large enough to need them.
pub(super) struct Catenary<'a> {
    context: &'a Context,
    core: &'a Core,
    limit: Option<u64>,
    moves: Vec<Move>,
}

impl<'a> Catenary<'a> {
    pub(super) fn new(context: &'a Context, core: &'a Core) -> Self {
        Self {
            context,
            core,
            limit: None,
            moves: Vec::new(),
        }
    }

    pub(super) fn at(&mut self, n: i128) -> Result<i128> {
        let context = self.context;
        let generators = &self.core.generators;
        let rows = RowSet::new(context, generators, n)?;
        let pairs = (rows.len() as f64).powi(2) / 2.0;
        let betti_cost = if generators.len() <= 3 {
            0.0
        } else {
            generators[0] as f64 * (generators.len() * 20) as f64
        };
        if self.moves.is_empty() && pairs > betti_cost + 1e4 {
            let limit = match self.limit {
                Some(limit) => limit,
                None => *self.limit.insert(of_semigroup(context, self.core)? as u64),
            };
            let short: f64 = (1..=generators.len())
                .map(|i| (limit as f64 + i as f64) / i as f64)
                .product();
            if short < MAX_SHORT.min(pairs / 20.0)
                && context
                    .budget()
                    .fits(short * (generators.len() * 8 + 100) as f64)
            {
                self.moves = moves(context, generators, limit)?;
            }
        }
        if rows.len() > 2 * self.moves.len() && !self.moves.is_empty() {
            return by_moves(context, &rows, &self.moves).map(i128::from);
        }
        Ok(spanning_tree(context, rows.len(), |index| rows.row(index))?
            .iter()
            .map(|edge| edge.2)
            .max()
            .unwrap_or(0)
            .into())
    }
}

/// The greatest, over the R-classes of the Betti elements, of the shortest length in the class
/// (Chapman, García-Sánchez, Llena, Ponomarenko and Rosales, "The catenary and tame degree in
/// finitely generated commutative cancellative monoids", 2006).
fn of_semigroup(context: &Context, core: &Core) -> Result<i128> {
    core.choose(
        context,
        (Question::Lengths, 2.0 * betti::cost_without_lattice(core)),
        |monoid, effort| monoid.catenary(effort)?.narrow(),
        || by_tables(context, core),
    )
}

fn by_tables(context: &Context, core: &Core) -> Result<i128> {
    let elements = betti::elements(context, core)?;
    let Some(&top) = elements.last() else {
        return Ok(0);
    };
    let lengths = Lengths::new(
        context,
        &core.generators,
        top,
        elements.len() * core.generators.len(),
    )?;
    let mut degree = 0;
    for &n in elements {
        for component in components(context, &core.generators, n, |n| core.contains(context, n))? {
            let mut shortest = i128::MAX;
            for i in component {
                shortest = shortest.min(lengths.of(n - i128::from(core.generators[i]))?.min() + 1);
            }
            degree = degree.max(shortest);
        }
    }
    Ok(degree)
}

impl Semigroup {
    /// The least N for which any two factorizations of the element n are joined by steps of
    /// distance at most N.
    pub fn catenary_at(&self, context: &Context, n: i128) -> Result<i128> {
        let n = self.element(context, n)?;
        Catenary::new(context, self.core(context)?).at(n)
    }

    /// The greatest catenary degree of any element.
    pub fn catenary(&self, context: &Context) -> Result<i128> {
        of_semigroup(context, self.core(context)?)
    }
}
