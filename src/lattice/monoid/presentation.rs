//! Betti elements, a minimal presentation and the Graver basis.
//!
//! A Gröbner basis generates the relations, so every Betti element is the value of one of its
//! vectors. The classes of an element n are the components of the graph that joins the generators g
//! and h if n − g − h is an element (Rosales, 1996).

use super::rows::{BettiElement, Class, Monoid, kept};
use crate::error::Result;
use crate::lattice::basis::Basis;
use crate::lattice::effort::Effort;
use crate::lattice::graver::graver;
use crate::lattice::int::{Int, Vector, negative_part, positive_part};
use crate::lattice::kernel::kernel;
use std::cmp::Reverse;

/// Two rows of one value, the greater first.
pub(crate) type Relation = (Vector, Vector);

/// Takes single generators out of rows.
pub(super) struct Remover<'a> {
    effort: &'a Effort<'a>,
    basis: &'a Basis,
    /// The signed row of the negative of each generator.
    negatives: Vec<Vector>,
}

impl<'a> Remover<'a> {
    pub(super) fn new(effort: &'a Effort<'a>, monoid: &'a Monoid) -> Result<Self> {
        let negatives = monoid
            .generators
            .iter()
            .map(|generator| monoid.signed_row(effort, &-generator));
        Ok(Self {
            effort,
            basis: &monoid.staircase(effort)?.basis,
            negatives: negatives.collect::<Result<_>>()?,
        })
    }

    /// The greatest row of a row's value less a generator, if that is an element.
    pub(super) fn without(&self, row: &[Int], generator: usize) -> Result<Option<Vector>> {
        let mut row = row.to_vec();
        if row[generator].sign() > 0 {
            row[generator] = &row[generator] - &Int::ONE;
        } else {
            row.iter_mut()
                .zip(&self.negatives[generator])
                .for_each(|(entry, more)| *entry = &*entry + more);
        }
        Ok(Some(self.basis.normal_form(self.effort, row)?).filter(|row| row[0].sign() >= 0))
    }

    /// The classes of a row's value.
    fn classes(&self, row: &[Int]) -> Result<Vec<Class>> {
        let mut unseen: Class = Vec::new();
        for generator in 0..row.len() {
            unseen.extend(self.without(row, generator)?.map(|rest| (generator, rest)));
        }
        let mut classes = Vec::new();
        while !unseen.is_empty() {
            let mut class = vec![unseen.remove(0)];
            // The links that the rows show are followed first, since each of the others takes a
            // test.
            let (mut shown, mut tested) = (0, 0);
            while tested < class.len() && !unseen.is_empty() {
                let is_testing = shown == class.len();
                let next = if is_testing { &mut tested } else { &mut shown };
                let (own, rest) = class[*next].clone();
                *next += 1;
                for (generator, other) in std::mem::take(&mut unseen) {
                    let is_shown = rest[generator].sign() > 0 || other[own].sign() > 0;
                    let is_linked =
                        is_shown || (is_testing && self.without(&rest, generator)?.is_some());
                    if is_linked { &mut class } else { &mut unseen }.push((generator, other));
                }
            }
            class.sort_unstable_by_key(|&(generator, _)| generator);
            class
                .iter_mut()
                .for_each(|(generator, row)| row[*generator] = &row[*generator] + &Int::ONE);
            classes.push(class);
        }
        Ok(classes)
    }
}

impl Monoid {
    /// The Betti elements, ascending.
    pub(crate) fn betti_elements(&self, effort: &Effort<'_>) -> Result<&[BettiElement]> {
        /// The candidates that one thread takes at a time.
        const SHARE: usize = 48;
        let elements = kept(&self.betti, || {
            let remover = Remover::new(effort, self)?;
            let tails = remover
                .basis
                .vectors
                .iter()
                .map(|vector| negative_part(vector));
            let mut candidates: Vec<(Int, Vector)> =
                tails.map(|row| (self.value(&row), row)).collect();
            candidates.sort_unstable();
            candidates.dedup_by(|a, b| a.0 == b.0);
            let task = effort
                .context
                .task("finding Betti elements", Some(candidates.len() as f64));
            let shares = effort
                .context
                .map(candidates.chunks(SHARE).collect(), |share| {
                    task.advance(share.len() as u64);
                    let element = |(value, row): &(Int, Vector)| {
                        Ok(BettiElement {
                            value: value.clone(),
                            classes: remover.classes(row)?,
                        })
                    };
                    share.iter().map(element).collect::<Result<Vec<_>>>()
                })?;
            Ok(shares
                .into_iter()
                .flatten()
                .filter(|element| element.classes.len() > 1)
                .collect())
        });
        elements.map(Vec::as_slice)
    }

    /// At each Betti element, its greatest row with the greatest of each other class.
    pub(crate) fn presentation(&self, effort: &Effort<'_>) -> Result<Vec<Relation>> {
        let mut relations = Vec::new();
        for BettiElement { classes, .. } in self.betti_elements(effort)? {
            let greatest = |class: &Class| class[0].1.clone();
            relations.extend(
                classes[1..]
                    .iter()
                    .map(|class| (greatest(&classes[0]), greatest(class))),
            );
        }
        Ok(relations)
    }

    /// The relations with no other below them. They ascend by their values, and then descend.
    pub(crate) fn graver_basis(&self, effort: &Effort<'_>) -> Result<Vec<Relation>> {
        let relation = |vector: Vector| {
            let (positive, negative) = (positive_part(&vector), negative_part(&vector));
            let value = self.value(&positive);
            (
                value,
                Reverse(if positive > negative {
                    (positive, negative)
                } else {
                    (negative, positive)
                }),
            )
        };
        let mut relations: Vec<(Int, Reverse<Relation>)> = graver(
            effort,
            kernel(effort, std::slice::from_ref(&self.generators))?,
        )?
        .into_iter()
        .map(relation)
        .collect();
        effort.context.sort(&mut relations)?;
        Ok(relations
            .into_iter()
            .map(|(_, Reverse(relation))| relation)
            .collect())
    }
}
