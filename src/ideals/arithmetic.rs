//! Ideals made from ideals, and semigroups made from them.

use super::ideal::{Ideal, in_range};
use super::table::Table;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::semigroup::{Classes, Semigroup};

impl Ideal {
    /// Fails unless it is an ideal of this semigroup.
    fn check_ambient(&self, context: &Context, semigroup: &Semigroup) -> Result<()> {
        if self.ambient().equals(context, semigroup)? {
            return Ok(());
        }
        Err(invalid!(
            "ideals of different semigroups cannot be combined: one is of {semigroup}, and the \
             other of {}",
            self.ambient()
        ))
    }

    /// Each member plus n.
    pub fn shift(&self, n: i128) -> Result<Self> {
        let n = in_range(n)?;
        Self::of_minimal(
            self.ambient(),
            self.generators().iter().map(|g| g + n).collect(),
        )
    }

    /// All sums of a member of each.
    pub fn sum(&self, context: &Context, other: &Self) -> Result<Self> {
        other.check_ambient(context, self.ambient())?;
        let [ours, theirs] = [self, other].map(Self::generators);
        if ours.len() < theirs.len() {
            return other.sum(context, self);
        }
        let pairs = ours.len() as u128 * theirs.len() as u128;
        if pairs <= u128::from(self.ambient().multiplicity()) {
            let sums = ours.iter().flat_map(|a| theirs.iter().map(move |b| a + b));
            let sums = context.collect(pairs, "the sums of these generators", sums)?;
            return self.ambient().ideal(context, &sums);
        }
        let table = self
            .table(context)?
            .combined(context, theirs.iter().copied(), i128::min)?;
        Self::of_table(context, self.ambient(), table)
    }

    /// The integers x for which x plus each member of `other` is a member of this.
    pub fn minus(&self, context: &Context, other: &Self) -> Result<Self> {
        other.check_ambient(context, self.ambient())?;
        if let [only] = other.generators() {
            return self.shift(-only);
        }
        let shifts = other.generators().iter().map(|g| -g);
        let table = self.table(context)?.combined(context, shifts, i128::max)?;
        Self::of_table(context, self.ambient(), table)
    }

    /// The members of either.
    pub fn union(&self, context: &Context, other: &Self) -> Result<Self> {
        other.check_ambient(context, self.ambient())?;
        self.ambient()
            .ideal(context, &[self.generators(), other.generators()].concat())
    }

    /// The members of both.
    pub fn intersection(&self, context: &Context, other: &Self) -> Result<Self> {
        other.check_ambient(context, self.ambient())?;
        let ours = self.table(context)?;
        let pairs = ours.leasts().zip(other.table(context)?.leasts());
        let table = Table::new(context, ours.modulus(), pairs.map(|(a, b)| a.max(b)))?;
        Self::of_table(context, self.ambient(), table)
    }

    /// Two generators whose sum plus `shift` is not in `within`, if there are any.
    fn sum_outside(
        &self,
        context: &Context,
        shift: i128,
        within: &Self,
    ) -> Result<Option<[i128; 2]>> {
        let sums = self.sum(context, self)?;
        for &sum in sums.generators() {
            if !within.contains(context, sum + shift)? {
                let is_part = |&&a: &&i128| self.generators().binary_search(&(sum - a)).is_ok();
                let part = self.generators().iter().find(is_part);
                return Ok(part.map(|&a| [a, sum - a]));
            }
        }
        Ok(None)
    }

    /// The same set as a semigroup. It fails unless it has 0 and the sum of any two members.
    pub fn to_semigroup(&self, context: &Context) -> Result<Semigroup> {
        if self.least() > 0 {
            return Err(invalid!("{self} is not a semigroup: it lacks 0"));
        }
        if let Some([a, b]) = self.sum_outside(context, 0, self)? {
            return Err(invalid!(
                "{self} is not a semigroup: it lacks {a} + {b} = {}",
                a + b
            ));
        }
        let elements = self.ambient().generators().iter().map(|&g| g.into());
        Semigroup::generated(
            context,
            elements.chain(self.generators().iter().copied()).collect(),
        )
    }
}

impl Semigroup {
    /// Twice each element, and b plus twice each member of an ideal. b is odd, and b plus any two
    /// members must be an element (D'Anna and Strazzanti, "The numerical duplication of a numerical
    /// semigroup", 2013).
    pub fn duplication(&self, context: &Context, ideal: &Ideal, b: i128) -> Result<Self> {
        let whole = self.ideal(context, &[0])?;
        ideal.check_ambient(context, self)?;
        if in_range(b)? % 2 == 0 {
            return Err(invalid!("a duplication needs an odd number, not {b}"));
        }
        if let Some([x, y]) = ideal.sum_outside(context, b, &whole)? {
            return Err(invalid!(
                "a duplication needs all of I + I + b in the semigroup, but {x} + {y} + {b} = {} \
                 is not an element of {self}",
                x + y + b
            ));
        }
        let even = whole
            .ambient()
            .generators()
            .iter()
            .map(|&g| 2 * i128::from(g));
        let odd = ideal.generators().iter().map(|x| 2 * x + b);
        Self::generated(context, even.chain(odd).collect())
    }

    /// 0, and a plus each positive element. a plus any two positive elements must be a positive
    /// element (Barucci and Strazzanti, "Dilatations of numerical semigroups", 2019).
    pub fn dilatation(&self, context: &Context, a: i128) -> Result<Self> {
        let maximal = self.maximal_ideal(context)?;
        if in_range(a)? < 0 {
            return Err(invalid!("a dilatation needs a number from 0 up, not {a}"));
        }
        if let Some([x, y]) = maximal.sum_outside(context, a, &maximal)? {
            return Err(invalid!(
                "a dilatation needs a in M - 2M, but {a} + {x} + {y} = {} is not an element of \
                 {self}",
                a + x + y
            ));
        }
        let multiplicity = maximal.least() + a;
        let least = maximal
            .shift(a)?
            .table(context)?
            .by_residue(context, multiplicity)?;
        Self::from_classes(context, multiplicity, |residue| least[residue as usize])
    }
}
