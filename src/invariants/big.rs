//! The invariants of factorization, for generators and elements of any size.

use super::as_given::AsGiven;
use super::extreme_lengths::{elasticity, extreme_lengths};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::lattice::{Effort, Extreme, Int, Monoid, Relation};
use crate::semigroup::{BigSemigroup, Question, Reduced, Rival, Semigroup};
use num_bigint::BigInt;
use num_rational::Ratio;

/// Two factorizations of one element.
type BigRelation = (Vec<BigInt>, Vec<BigInt>);

/// An answer that only the lattice can give.
fn by_lattice<T>(
    context: &Context,
    rival: &Rival,
    question: Question,
    answer: impl Fn(&Monoid, &Effort<'_>) -> Result<T>,
) -> Result<T> {
    rival.choose(context, (question, 0.0), answer, || {
        Err(Error::TooLarge(format!(
            "{} minimal generators are too many for this, where some are past 2^63",
            rival.monoid.generators.len()
        )))
    })
}

fn widened(numbers: Vec<i128>) -> Vec<BigInt> {
    numbers.into_iter().map(BigInt::from).collect()
}

impl BigSemigroup {
    /// A number that does not change when the generators are divided by their gcd.
    fn degree(
        &self,
        context: &Context,
        question: Question,
        of_words: fn(&Semigroup, &Context) -> Result<i128>,
        of_lattice: fn(&Monoid, &Effort<'_>) -> Result<Int>,
    ) -> Result<BigInt> {
        match self.reduced(context)? {
            Reduced::Words(semigroup) => of_words(&semigroup, context).map(BigInt::from),
            Reduced::Large(core) => {
                by_lattice(context, &core.rival, question, of_lattice).map(BigInt::from)
            }
        }
    }

    /// [`Semigroup::catenary`].
    pub fn catenary(&self, context: &Context) -> Result<BigInt> {
        self.degree(
            context,
            Question::Lengths,
            Semigroup::catenary,
            Monoid::catenary,
        )
    }

    /// [`Semigroup::omega`].
    pub fn omega(&self, context: &Context) -> Result<BigInt> {
        self.degree(context, Question::Bullets, Semigroup::omega, Monoid::omega)
    }

    /// [`Semigroup::tame`].
    pub fn tame(&self, context: &Context) -> Result<BigInt> {
        self.degree(context, Question::Bullets, Semigroup::tame, Monoid::tame)
    }

    /// [`Semigroup::omega_at`].
    pub fn omega_at(&self, context: &Context, n: &BigInt) -> Result<BigInt> {
        let n = self.element(context, n)?;
        match self.reduced(context)? {
            Reduced::Words(semigroup) => semigroup.omega_at(context, n.narrow()?).map(BigInt::from),
            Reduced::Large(core) => {
                by_lattice(context, &core.rival, Question::Bullets, |monoid, effort| {
                    Ok(monoid
                        .omega_at(effort, &n)?
                        .expect("it is an element")
                        .into())
                })
            }
        }
    }

    /// [`Semigroup::delta_set`].
    pub fn delta_set(&self, context: &Context) -> Result<Vec<BigInt>> {
        match self.reduced(context)? {
            Reduced::Words(semigroup) => semigroup.delta_set(context).map(widened),
            Reduced::Large(core) => {
                by_lattice(context, &core.rival, Question::Deltas, |monoid, effort| {
                    Ok(monoid
                        .delta_set(effort)?
                        .into_iter()
                        .map(BigInt::from)
                        .collect())
                })
            }
        }
    }

    fn extreme_length(&self, context: &Context, extreme: Extreme, n: &BigInt) -> Result<BigInt> {
        if let (Some(semigroup), Ok(n)) = (self.small(), i64::try_from(n)) {
            return semigroup
                .extreme_length(context, extreme, n.into())
                .map(BigInt::from);
        }
        let n = self.element(context, n)?;
        match self.reduced(context)? {
            Reduced::Words(semigroup) => {
                Ok(
                    (&extreme_lengths(context, semigroup.core(context)?, [extreme], &[n])?[0][0])
                        .into(),
                )
            }
            Reduced::Large(core) => {
                by_lattice(context, &core.rival, Question::Lengths, |monoid, effort| {
                    Ok(monoid
                        .length(effort, extreme, &n)?
                        .expect("it is an element")
                        .into())
                })
            }
        }
    }

    /// [`Semigroup::min_length`].
    pub fn min_length(&self, context: &Context, n: &BigInt) -> Result<BigInt> {
        self.extreme_length(context, Extreme::Shortest, n)
    }

    /// [`Semigroup::max_length`].
    pub fn max_length(&self, context: &Context, n: &BigInt) -> Result<BigInt> {
        self.extreme_length(context, Extreme::Longest, n)
    }

    /// [`Semigroup::elasticity_at`].
    pub fn elasticity_at(&self, context: &Context, n: &BigInt) -> Result<Ratio<BigInt>> {
        elasticity(self.min_length(context, n)?, self.max_length(context, n)?)
    }

    /// [`Semigroup::elasticity`].
    pub fn elasticity(&self, context: &Context) -> Result<Ratio<BigInt>> {
        let generators = self.minimal_generators(context)?;
        Ok(Ratio::new(
            generators[generators.len() - 1].clone(),
            self.multiplicity(),
        ))
    }

    /// [`Semigroup::betti_elements`].
    pub fn betti_elements(&self, context: &Context) -> Result<Vec<BigInt>> {
        let elements = match self.reduced(context)? {
            Reduced::Words(semigroup) => widened(semigroup.betti_elements(context)?),
            Reduced::Large(core) => {
                by_lattice(context, &core.rival, Question::Betti, |monoid, effort| {
                    Ok(monoid
                        .betti_elements(effort)?
                        .iter()
                        .map(|element| (&element.value).into())
                        .collect())
                })?
            }
        };
        let unit = self.typed().unit.to_big();
        Ok(elements
            .into_iter()
            .map(|element| element * &*unit)
            .collect())
    }

    /// Some relations, with a column for each generator as given.
    fn relations(
        &self,
        context: &Context,
        of_words: fn(&Semigroup, &Context) -> Result<Vec<super::betti::Relation>>,
        of_lattice: fn(&Monoid, &Effort<'_>) -> Result<Vec<Relation>>,
    ) -> Result<Vec<BigRelation>> {
        let reduced = self.reduced(context)?;
        let given = AsGiven::among(&self.typed().rival.monoid.generators, reduced.generators());
        let Reduced::Large(core) = reduced else {
            let relations = of_words(
                &Semigroup::new(given.generators.iter().filter_map(Int::word))?,
                context,
            )?;
            given.check(context, 2 * relations.len())?;
            let spread = |row: Vec<u64>| given.spread(&row).into_iter().map(BigInt::from).collect();
            return Ok(relations
                .into_iter()
                .map(|(a, b)| (spread(a), spread(b)))
                .collect());
        };
        by_lattice(context, &core.rival, Question::Betti, |monoid, effort| {
            given.relations(effort, monoid, of_lattice, |entry| Ok(entry.into()))
        })
    }

    /// [`Semigroup::presentation`].
    pub fn presentation(&self, context: &Context) -> Result<Vec<BigRelation>> {
        self.relations(context, Semigroup::presentation, Monoid::presentation)
    }

    /// [`Semigroup::graver_basis`].
    pub fn graver_basis(&self, context: &Context) -> Result<Vec<BigRelation>> {
        self.relations(context, Semigroup::graver_basis, Monoid::graver_basis)
    }

    /// [`Semigroup::is_complete_intersection`].
    pub fn is_complete_intersection(&self, context: &Context) -> Result<bool> {
        Ok(self.is_symmetric(context)?
            && self.presentation(context)?.len() + 1 == self.embedding_dimension(context)?)
    }
}
