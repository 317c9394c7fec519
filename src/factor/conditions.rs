//! Which rows a list has: the values, the bounds on the coefficients and the lengths that were
//! asked for.

use crate::context::Context;
use crate::error::{Result, invalid};
use crate::knapsack::{self, KeptCones, MAX_ELEMENT, Route};
use crate::knapsack::{Interval, System, factorable};
use crate::semigroup::BigSemigroup;
use crate::storage::Shape;
use crate::words;
use num_bigint::{BigInt, BigUint};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A bound on the coefficients of a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// The same for every coefficient.
    All(u64),
    /// One for each generator, in the order in which they were given.
    Each(Vec<u64>),
}

impl Bound {
    fn at(&self, column: usize) -> u64 {
        match self {
            Self::All(bound) => *bound,
            Self::Each(bounds) => bounds[column],
        }
    }
}

/// What the rows of a list must meet. The rows that fail are never visited.
///
/// ```
/// use numsg::{Bound, Options, Semigroup, Session};
///
/// // The partitions of 9 into three different parts.
/// let mut options = Options::default();
/// options.conditions.at_most = Some(Bound::All(1));
/// options.conditions.length = Some(3..=3);
/// let z = Session::new().factor(&Semigroup::new(1..=6)?, 9, &options)?;
/// assert_eq!(z.to_vec()?, [[1, 1, 0, 0, 0, 1], [1, 0, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0]]);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conditions {
    /// No coefficient is less than this.
    pub at_least: Option<Bound>,
    /// No coefficient is greater than this.
    pub at_most: Option<Bound>,
    /// The coefficients add up to one of these.
    pub length: Option<RangeInclusive<u64>>,
}

impl Conditions {
    /// The name of a condition that is set.
    pub(crate) fn any(&self) -> Option<&'static str> {
        let all = [
            ("at_least", self.at_least.is_some()),
            ("at_most", self.at_most.is_some()),
            ("length", self.length.is_some()),
        ];
        all.into_iter()
            .find_map(|(name, is_set)| is_set.then_some(name))
    }

    fn check(&self, generators: &[u64]) -> Result<()> {
        for (name, bound) in [("at_least", &self.at_least), ("at_most", &self.at_most)] {
            if let Some(Bound::Each(bounds)) = bound
                && bounds.len() != generators.len()
            {
                return Err(invalid!(
                    "{name} has {}, but {} has {}; give one bound for each, or one number for all",
                    words::counted(bounds.len(), "bound"),
                    words::span(generators),
                    words::counted(generators.len(), "generator")
                ));
            }
        }
        Ok(())
    }

    pub(crate) fn least(&self, column: usize) -> u64 {
        self.at_least.as_ref().map_or(0, |bound| bound.at(column))
    }

    fn most(&self, column: usize) -> u64 {
        self.at_most
            .as_ref()
            .map_or(u64::MAX, |bound| bound.at(column))
    }

    /// The system for what a row has beyond `at_least`. `None` if there is plainly no row.
    fn system(&self, generators: &[u64], mut values: Interval) -> Option<System> {
        let mut lengths = self.length.as_ref().map(|length| Interval {
            low: *length.start(),
            high: *length.end(),
        });
        for (column, &generator) in generators.iter().enumerate() {
            let least = self.least(column);
            self.most(column).checked_sub(least)?;
            values = values.lowered(u128::from(least) * u128::from(generator))?;
            if let Some(lengths) = &mut lengths {
                *lengths = lengths.lowered(least.into())?;
            }
        }
        System::new(
            generators,
            |column| self.most(column) - self.least(column),
            values,
            lengths,
        )
    }
}

/// All that defines a list.
#[derive(Debug)]
pub(crate) struct Query {
    pub(crate) generators: Vec<u64>,
    /// The values of its rows. The shell may ask for negative ones, which no row has.
    pub(crate) elements: RangeInclusive<i128>,
    pub(crate) conditions: Conditions,
    /// What is left to solve once `at_least` is set aside. `None` if there is plainly no row.
    pub(crate) system: Option<Arc<System>>,
    /// The generators, if one is past 2^63. The other list then has a stand-in for it, which no row
    /// can use either.
    large_generators: Option<Vec<BigInt>>,
    /// Those of the semigroup that it was asked of.
    pub(crate) cones: KeptCones,
}

impl Query {
    pub(crate) fn of(
        semigroup: &BigSemigroup,
        elements: RangeInclusive<i128>,
        conditions: &Conditions,
    ) -> Result<Arc<Self>> {
        if semigroup.small().is_none() && *elements.end() == i128::from(MAX_ELEMENT) {
            return Err(semigroup.too_large_for("a list of the rows of 2^63 - 1"));
        }
        let words: Vec<u64> = match semigroup.small() {
            Some(small) => small.generators().to_vec(),
            None => semigroup
                .typed()
                .generators
                .iter()
                .map(|generator| generator.saturated() as u64)
                .collect(),
        };
        Ok(Arc::new(Self {
            large_generators: semigroup.small().is_none().then(|| semigroup.generators()),
            cones: semigroup.cones().clone(),
            ..Self::new(&words, elements, conditions)?
        }))
    }

    /// The generators, with no stand-ins.
    pub(crate) fn true_generators(&self) -> Vec<BigInt> {
        let words = || self.generators.iter().map(|&g| g.into()).collect();
        self.large_generators.clone().unwrap_or_else(words)
    }

    /// The number of its rows, by any route or by the one that is named.
    pub(crate) fn count(&self, context: &Context, route: Option<Route>) -> Result<BigUint> {
        knapsack::count_by(context, self.system.clone(), route, &self.cones)
    }

    fn new(
        generators: &[u64],
        elements: RangeInclusive<i128>,
        conditions: &Conditions,
    ) -> Result<Self> {
        conditions.check(generators)?;
        let high = factorable(*elements.end().max(&0))?;
        let is_void = elements.is_empty()
            || *elements.end() < 0
            || conditions
                .length
                .as_ref()
                .is_some_and(RangeInclusive::is_empty);
        let system = match is_void {
            true => None,
            false => conditions.system(
                generators,
                Interval {
                    low: *elements.start().max(&0) as u64,
                    high,
                },
            ),
        };
        Ok(Self {
            generators: generators.to_vec(),
            elements,
            conditions: conditions.clone(),
            system: system.map(Arc::new),
            large_generators: None,
            cones: KeptCones::default(),
        })
    }

    /// All of Z(n).
    pub(crate) fn whole(generators: &[u64], n: i128) -> Result<Arc<Self>> {
        Self::new(generators, n..=n, &Conditions::default()).map(Arc::new)
    }

    pub(crate) fn is_range(&self) -> bool {
        self.elements.start() != self.elements.end()
    }

    /// Its n, if it asks for all of Z(n) and n is not negative.
    pub(crate) fn whole_of(&self) -> Option<u64> {
        let is_whole = !self.is_range() && self.conditions.any().is_none();
        u64::try_from(*self.elements.end())
            .ok()
            .filter(|_| is_whole)
    }

    /// No row has a greater value than this.
    pub(crate) fn top(&self) -> u64 {
        *self.elements.end().max(&0) as u64
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape::of(&self.generators, self.top())
    }

    /// The length that every row has from `at_least`, if there are any rows.
    pub(crate) fn least_length(&self) -> u64 {
        (0..self.generators.len()).fold(0, |sum, column| {
            self.conditions.least(column).saturating_add(sum)
        })
    }

    /// Whether a row is one of those asked for.
    pub(crate) fn admits(&self, row: &[u64]) -> bool {
        let Conditions { length, .. } = &self.conditions;
        let add =
            |sum: i128, (&a, &g): (&u64, &u64)| sum.checked_add(i128::from(a) * i128::from(g));
        let is_bounded = |(column, a): (usize, &u64)| {
            (self.conditions.least(column)..=self.conditions.most(column)).contains(a)
        };
        row.len() == self.generators.len()
            && row
                .iter()
                .zip(&self.generators)
                .try_fold(0, add)
                .is_some_and(|value| self.elements.contains(&value))
            && row.iter().enumerate().all(is_bounded)
            && length
                .as_ref()
                .is_none_or(|length| length.contains(&row.iter().sum()))
    }

    /// Whether two queries plainly ask for the same rows.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let width = self.generators.len();
        width == other.generators.len()
            && self.system == other.system
            && (0..width)
                .all(|column| self.conditions.least(column) == other.conditions.least(column))
    }

    /// Such as `of 60 in ⟨6, 9, 20⟩ with length 3 to 8`.
    pub(crate) fn describe(&self) -> String {
        format!(
            "of {} in {}{}",
            self.describe_values(),
            words::span(&self.true_generators()),
            self.describe_conditions()
        )
    }

    pub(crate) fn describe_values(&self) -> String {
        ends(&self.elements)
    }

    /// Nothing, or a phrase that starts with ` with`.
    pub(crate) fn describe_conditions(&self) -> String {
        let bound = |side: &str, bound: &Bound| match bound {
            Bound::All(bound) => format!("coefficients {side} {bound}"),
            Bound::Each(bounds) => format!("coefficients {side} [{}]", words::brief(bounds)),
        };
        let Conditions {
            at_least,
            at_most,
            length,
        } = &self.conditions;
        let clauses = [
            at_least.as_ref().map(|least| bound("at least", least)),
            at_most.as_ref().map(|most| bound("at most", most)),
            length
                .as_ref()
                .map(|length| format!("length {}", ends(length))),
        ];
        let with = words::join(clauses.into_iter().flatten(), " and ");
        if with.is_empty() {
            with
        } else {
            format!(" with {with}")
        }
    }
}

/// `5`, or `5 to 8`.
fn ends<T: std::fmt::Display + PartialEq>(range: &RangeInclusive<T>) -> String {
    if range.start() == range.end() {
        range.end().to_string()
    } else {
        format!("{} to {}", range.start(), range.end())
    }
}
