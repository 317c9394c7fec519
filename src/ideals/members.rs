//! What an ideal has and lacks.

use super::ideal::{Ideal, in_range};
use super::table::Table;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::semigroup::{BigSemigroup, Classes};

impl Ideal {
    /// The largest integer that is not a member.
    pub fn frobenius(&self, context: &Context) -> Result<i128> {
        if let [only] = self.generators() {
            return Ok(self.ambient().frobenius(context)? + only);
        }
        let table = self.table(context)?;
        Ok(table.leasts().max().unwrap_or(0) - table.modulus() as i128)
    }

    /// The least member from which on every integer is one.
    pub fn conductor(&self, context: &Context) -> Result<i128> {
        Ok(self.frobenius(context)? + 1)
    }

    /// The members up to and including n.
    pub fn elements_up_to(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        let end = n.saturating_add(1);
        self.table(context)?
            .union_of(context, "elements", |least| least..end)
    }

    /// The members up to and including the conductor.
    pub fn small_elements(&self, context: &Context) -> Result<Vec<i128>> {
        self.elements_up_to(context, self.conductor(context)?)
    }

    /// The least member in each class modulo a positive element n of the semigroup, by residue.
    pub fn apery(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        self.ambient().check_positive_element(context, n)?;
        self.table(context)?.by_residue(context, n)
    }

    /// The integers outside it that any positive element of the semigroup takes into it, ascending.
    pub fn pseudo_frobenius(&self, context: &Context) -> Result<Vec<i128>> {
        let (numbers, shift) = if let &[only] = self.generators() {
            (self.ambient().pseudo_frobenius(context)?, only)
        } else {
            let m = i128::from(self.ambient().multiplicity());
            let steps = self
                .ambient()
                .generators()
                .iter()
                .map(move |&g| i128::from(g) - m);
            (self.table(context)?.leasts_where(context, steps, true)?, -m)
        };
        Ok(numbers.into_iter().map(|n| n + shift).collect())
    }

    /// The member at a position, counted from 0.
    pub fn element_at(&self, context: &Context, index: i128) -> Result<i128> {
        if in_range(index)? < 0 {
            return Err(Error::Index(format!(
                "index {index} is out of range: the elements have no end to count back from"
            )));
        }
        let table = self.table(context)?;
        let mut high = self.conductor(context)?;
        let past_the_conductor = index - table.count_below(high);
        if past_the_conductor >= 0 {
            return Ok(high + past_the_conductor);
        }
        // There are at most `index` members below `low`, and more below `high`.
        let mut low = self.least();
        while high - low > 1 {
            context.poll()?;
            let middle = low.midpoint(high);
            *(if table.count_below(middle) <= index {
                &mut low
            } else {
                &mut high
            }) = middle;
        }
        Ok(low)
    }

    /// The position of n among the members, if it is one.
    pub fn index_of(&self, context: &Context, n: i128) -> Result<Option<i128>> {
        if !self.contains(context, n)? {
            return Ok(None);
        }
        Ok(Some(self.table(context)?.count_below(in_range(n)?)))
    }

    /// The tables of two ideals of any semigroups, for one modulus.
    fn tables_with(&self, context: &Context, other: &Self) -> Result<[Table; 2]> {
        let [ours, theirs] = [self, other].map(Self::ambient);
        // The product of the multiplicities is in both, so this search ends.
        let mut modulus = ours.multiplicity().max(theirs.multiplicity()).into();
        let tables = [self.table(context)?, other.table(context)?];
        while !(ours.contains(context, modulus)? && theirs.contains(context, modulus)?) {
            context.poll()?;
            modulus += 1;
        }
        let [ours, theirs] = tables.map(|table| table.by_residue(context, modulus));
        Ok([Table { least: ours? }, Table { least: theirs? }])
    }

    /// The members that an ideal of any semigroup lacks, ascending.
    pub fn difference(&self, context: &Context, other: &Self) -> Result<Vec<i128>> {
        let [ours, theirs] = self.tables_with(context, other)?;
        ours.union_of(context, "elements", |least| least..theirs.least_like(least))
    }

    /// Whether an ideal of any semigroup has all its members.
    pub fn is_subset(&self, context: &Context, other: &Self) -> Result<bool> {
        for &generator in self.generators() {
            if !other.contains(context, generator)? {
                return Ok(false);
            }
        }
        let [part, whole] = [self, other].map(|ideal| BigSemigroup::from(ideal.ambient().clone()));
        if part.is_subset(context, &whole)? {
            return Ok(true);
        }
        let [ours, theirs] = self.tables_with(context, other)?;
        Ok(ours
            .leasts()
            .zip(theirs.leasts())
            .all(|(ours, theirs)| ours >= theirs))
    }
}
