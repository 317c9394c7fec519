//! Omega-primality and the tame degree, from bullets.
//!
//! The rows whose value an element n divides form an ideal, whose minimal rows are n's bullets. It
//! is the least one that has a row of n and is closed under the relations: with a row a and a trade
//! of u for v, it has max(a, u) − u + v. That has no lesser value than a, so if rows are taken in
//! order of value, each that no earlier one divides is minimal.

use super::lengths::Extreme;
use super::presentation::Remover;
use super::rows::Monoid;
use crate::error::Result;
use crate::lattice::effort::Effort;
use crate::lattice::int::{self, Int, Vector, negative_part, positive_part};
use crate::lattice::monomials::Monomials;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

impl Monoid {
    /// Both ways of making each trade of the first basis: what is given, and what is got.
    fn trades(&self, effort: &Effort<'_>) -> Result<Vec<[Vector; 2]>> {
        let vectors = &self.staircase(effort)?.basis.vectors;
        let both_ways = |vector: &Vector| {
            let (lead, tail) = (positive_part(vector), negative_part(vector));
            [[lead.clone(), tail.clone()], [tail, lead]]
        };
        Ok(vectors.iter().flat_map(both_ways).collect())
    }

    /// The bullets of a row's value.
    fn bullets(
        &self,
        effort: &Effort<'_>,
        trades: &[[Vector; 2]],
        start: Vector,
    ) -> Result<Monomials> {
        let _task = effort.context.task("finding bullets", None);
        let bytes = 2.0 * int::bytes(&start) + 64.0;
        let mut bullets = Monomials::new(start.len());
        let mut waiting = BinaryHeap::from([Reverse((self.value(&start), start))]);
        let mut next = Vector::new();
        while let Some(Reverse((_, row))) = waiting.pop() {
            effort.spend(200 + bullets.len() / 6)?;
            if bullets.divisor(&row).is_some() {
                continue;
            }
            bullets.push(&row);
            effort.spend(trades.len() * (60 + bullets.len() / 20))?;
            effort.hold(
                (bullets.len() + waiting.len()) as f64 * bytes,
                "the bullets",
            )?;
            let overlaps = |[given, _]: &&[Vector; 2]| {
                given
                    .iter()
                    .zip(&row)
                    .any(|(a, b)| a.sign() > 0 && b.sign() > 0)
            };
            for [given, got] in trades.iter().filter(overlaps) {
                next.clear();
                next.extend(
                    row.iter()
                        .zip(given)
                        .zip(got)
                        .map(|((held, given), got)| (held - given).positive_part() + got),
                );
                if bullets.divisor(&next).is_none() {
                    waiting.push(Reverse((self.value(&next), next.clone())));
                }
            }
        }
        Ok(bullets)
    }

    /// The greatest of what `measure` makes of each generator's position and bullets.
    fn most_over_generators(
        &self,
        effort: &Effort<'_>,
        measure: impl Fn(usize, &Monomials) -> Result<Int> + Sync,
    ) -> Result<Int> {
        let trades = self.trades(effort)?;
        let count = self.generators.len();
        let each = effort
            .context
            .map((0..count).collect(), |generator: usize| {
                let alone = (0..count)
                    .map(|each| Int::Small((each == generator).into()))
                    .collect();
                measure(generator, &self.bullets(effort, &trades, alone)?)
            })?;
        Ok(each.into_iter().max().expect("there is a generator"))
    }

    /// ω of n, if it is an element.
    pub(crate) fn omega_at(&self, effort: &Effort<'_>, n: &Int) -> Result<Option<Int>> {
        let omega = |row: Vector| {
            Ok(greatest_length(&self.bullets(
                effort,
                &self.trades(effort)?,
                row,
            )?))
        };
        self.greatest_row(effort, n)?.map(omega).transpose()
    }

    pub(crate) fn omega(&self, effort: &Effort<'_>) -> Result<Int> {
        self.most_over_generators(effort, |_, bullets| Ok(greatest_length(bullets)))
    }

    /// A bullet of g shares no generator with a row of its value that uses g. So its distance to
    /// the nearest is its own length, or the least length of such a row.
    pub(crate) fn tame(&self, effort: &Effort<'_>) -> Result<Int> {
        let remover = Remover::new(effort, self)?;
        // This builds the basis by length, before the threads ask for it.
        self.length(effort, Extreme::Shortest, &Int::ZERO)?;
        self.most_over_generators(effort, |generator, bullets| {
            let mut degree = Int::ZERO;
            // The first is the generator itself.
            for bullet in (1..bullets.len()).map(|index| bullets.get(index)) {
                let rest = remover
                    .without(bullet, generator)?
                    .expect("the generator divides its bullets");
                degree = degree
                    .max(bullet.iter().sum())
                    .max(self.length_like(effort, Extreme::Shortest, rest)? + &Int::ONE);
            }
            Ok(degree)
        })
    }
}

fn greatest_length(rows: &Monomials) -> Int {
    (0..rows.len())
        .map(|index| rows.get(index).iter().sum())
        .max()
        .unwrap_or(Int::ZERO)
}
