//! Betti elements, R-classes and minimal presentations.
//!
//! The R-classes of Z(n) match the components of a graph on the generators g with n − g in S, in
//! which g and h are joined if n − g − h is in S too (Rosales, "An algorithmic method to compute a
//! minimal relation for any numerical semigroup", 1996). So only `r_classes` lists any
//! factorization.

use super::as_given::AsGiven;
use super::rows::RowSet;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{self, MAX_ELEMENT};
use crate::lattice::{Effort, Int, Monoid};
use crate::search::try_first_false;
use crate::semigroup::{Core, Method, Question, Semigroup};

/// Two factorizations of one element.
pub(super) type Relation = (Vec<u64>, Vec<u64>);

/// The components of the graph of n, as indices into `generators`. Each starts with its least, and
/// they ascend by those.
pub(super) fn components(
    context: &Context,
    generators: &[u64],
    n: i128,
    contains: impl Fn(i128) -> Result<bool>,
) -> Result<Vec<Vec<usize>>> {
    let less = |n: i128, i: usize| n - i128::from(generators[i]);
    let mut unseen = Vec::new();
    for i in (0..generators.len()).rev() {
        if contains(less(n, i))? {
            unseen.push(i);
        }
    }
    let mut all = Vec::new();
    while let Some(first) = unseen.pop() {
        let mut component = vec![first];
        let mut next = 0;
        while next < component.len() && !unseen.is_empty() {
            context.poll()?;
            let rest = less(n, component[next]);
            let mut kept = 0;
            for at in 0..unseen.len() {
                let i = unseen[at];
                if contains(less(rest, i))? {
                    component.push(i);
                } else {
                    unseen[kept] = i;
                    kept += 1;
                }
            }
            unseen.truncate(kept);
            next += 1;
        }
        all.push(component);
    }
    Ok(all)
}

/// The nanoseconds to find the Betti elements from the Apéry set.
fn table_cost(core: &Core) -> f64 {
    core.table_cost(6.0 * (core.generators.len() as f64).powi(2))
}

/// The nanoseconds to find the Betti elements and their classes with no lattice.
pub(super) fn cost_without_lattice(core: &Core) -> f64 {
    // Those of three generators are below the square of the greatest.
    if core.generators.len() <= 3 && core.greatest() < 1 << 31 {
        0.0
    } else {
        table_cost(core)
    }
}

/// The core's Betti elements, ascending.
pub(super) fn elements<'a>(context: &Context, core: &'a Core) -> Result<&'a [i128]> {
    if let Some(betti) = core.betti.get() {
        return Ok(betti);
    }
    let by_formula = match core.generators[..] {
        _ if core.forced == Some(Method::Lattice) => None,
        [_] => Some(Vec::new()),
        [a, b] => Some(vec![i128::from(a) * i128::from(b)]),
        [a, b, c] if a > 20 => of_three(context, [a, b, c])?,
        _ => None,
    };
    let mut betti = match by_formula {
        Some(betti) => betti,
        None => core.choose(
            context,
            (Question::Betti, table_cost(core)),
            |monoid, effort| {
                monoid
                    .betti_elements(effort)?
                    .iter()
                    .map(|element| element.value.narrow())
                    .collect()
            },
            || from_apery_set(context, core),
        )?,
    };
    context.sort(&mut betti)?;
    betti.dedup();
    Ok(core.betti.get_or_init(|| betti))
}

/// Of three generators, they are the least multiples of each that the other two can make (Herzog,
/// 1970). A multiple of g has a second factorization from that one on. `None` if one is too large
/// to factor.
fn of_three(context: &Context, generators: [u64; 3]) -> Result<Option<Vec<i128>>> {
    let least_multiple = |g: u64| {
        let end = MAX_ELEMENT / g + 1;
        let times = try_first_false(1, end, |times| {
            Ok(knapsack::count(context, &generators, times * g)? == 1u32.into())
        })?;
        Ok((times < end).then(|| i128::from(times * g)))
    };
    generators.into_iter().map(least_multiple).collect()
}

/// A Betti element has a class that avoids the multiplicity, so it is an Apéry element plus another
/// generator.
fn from_apery_set(context: &Context, core: &Core) -> Result<Vec<i128>> {
    let apery = core.apery(context)?;
    let m = apery.multiplicity();
    let task = context.task("finding Betti elements", Some(m as f64));
    let size = (1 << 16) / core.generators.len() + 1;
    let parts = context.map((0..m).step_by(size).collect(), |first: usize| {
        let mut betti = Vec::new();
        let mut candidates = Vec::new();
        for residue in first..m.min(first + size) {
            context.poll()?;
            candidates.clear();
            candidates.extend(
                core.generators[1..]
                    .iter()
                    .map(|&g| apery.least_like(residue as i128 - i128::from(g)) + i128::from(g)),
            );
            candidates.sort_unstable();
            candidates.dedup();
            for &n in &candidates {
                context.poll()?;
                if components(context, &core.generators, n, |n| Ok(apery.contains(n)))?.len() > 1 {
                    betti.push(n);
                }
            }
        }
        task.advance(size as u64);
        Ok(betti)
    })?;
    Ok(parts.concat())
}

/// The greatest factorization of n that uses generator `first` and none before it.
fn greatest_row(
    context: &Context,
    core: &Core,
    generators: &[u64],
    first: usize,
    mut n: i128,
) -> Result<Vec<u64>> {
    let mut row = vec![0; generators.len()];
    for (coefficient, generator) in row
        .iter_mut()
        .zip(generators.iter().map(|&g| i128::from(g)))
        .skip(first)
    {
        let most = (n / generator).min(MAX_ELEMENT.into()) as u64;
        *coefficient = try_first_false(1, most + 1, |times| {
            core.contains(context, n - i128::from(times) * generator)
        })? - 1;
        n -= i128::from(*coefficient) * generator;
    }
    Ok(row)
}

fn presentation_by_membership(
    context: &Context,
    core: &Core,
    given: &AsGiven,
) -> Result<Vec<Relation>> {
    let mut relations = Vec::new();
    for &n in elements(context, core)? {
        context.poll()?;
        let components = components(context, &given.generators, n, |n| core.contains(context, n))?;
        given.check(context, 2 * (relations.len() + components.len()))?;
        let greatest = |component: &[usize]| {
            greatest_row(context, core, &given.generators, component[0], n)
                .map(|row| given.spread(&row))
        };
        let first = greatest(&components[0])?;
        for component in &components[1..] {
            relations.push((first.clone(), greatest(component)?));
        }
    }
    Ok(relations)
}

impl Semigroup {
    /// The elements whose factorizations fall into more than one R-class, ascending.
    pub fn betti_elements(&self, context: &Context) -> Result<Vec<i128>> {
        Ok(elements(context, self.core(context)?)?
            .iter()
            .map(|betti| betti * i128::from(self.unit()))
            .collect())
    }

    /// The factorizations of the element n, grouped so that rows that share a generator are
    /// together. Rows descend in each class, and classes by their greatest rows.
    pub fn r_classes(&self, context: &Context, n: i128) -> Result<Vec<Vec<Vec<u64>>>> {
        let n = self.element(context, n)?;
        let core = self.core(context)?;
        let given = AsGiven::new(context, self)?;
        let components = components(context, &given.generators, n, |n| core.contains(context, n))?;
        let mut class_of = vec![0; given.generators.len()];
        components
            .iter()
            .enumerate()
            .for_each(|(class, component)| component.iter().for_each(|&i| class_of[i] = class));
        let rows = RowSet::new(context, &given.generators, n)?;
        given.check(context, rows.len())?;
        let mut classes = vec![Vec::new(); components.len().max(1)];
        for row in rows.iter() {
            context.poll()?;
            classes[row.iter().position(|&a| a > 0).map_or(0, |i| class_of[i])]
                .push(given.spread(row));
        }
        Ok(classes)
    }

    /// A minimal presentation: at each Betti element, its greatest row paired with the greatest of
    /// each other class.
    pub fn presentation(&self, context: &Context) -> Result<Vec<Relation>> {
        let core = self.core(context)?;
        let given = AsGiven::new(context, self)?;
        core.choose(
            context,
            (Question::Betti, cost_without_lattice(core)),
            |monoid, effort| given.relations(effort, monoid, Monoid::presentation, Int::narrow),
            || presentation_by_membership(context, core, &given),
        )
    }

    /// The pairs of unequal rows of one element with no other such pair below them, entry by entry.
    /// The greater row is first. The pairs ascend by their elements, and then descend.
    ///
    /// ```
    /// let s = numsg::Semigroup::new([3, 4, 5])?;
    /// let basis = s.graver_basis(&numsg::Context::new())?;
    /// assert_eq!((basis.len(), &basis[0]), (7, &(vec![1, 0, 1], vec![0, 2, 0])));
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn graver_basis(&self, context: &Context) -> Result<Vec<Relation>> {
        let given = AsGiven::new(context, self)?;
        let monoid = Monoid::new(given.generators.iter().map(|&g| g.into()).collect());
        given.relations(
            &Effort::unlimited(context),
            &monoid,
            Monoid::graver_basis,
            Int::narrow,
        )
    }

    /// Whether a minimal presentation has one relation fewer than there are minimal generators.
    pub fn is_complete_intersection(&self, context: &Context) -> Result<bool> {
        // Every complete intersection is symmetric.
        let possible = self.may_be_complete_intersection(context)? && self.is_symmetric(context)?;
        let dimension = self.embedding_dimension(context)?;
        Ok(possible && (dimension <= 3 || self.presentation(context)?.len() + 1 == dimension))
    }
}
