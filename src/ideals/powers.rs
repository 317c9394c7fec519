//! The multiples I, I + I, … of an ideal. Less their least members they only grow, and in the end
//! they are the blow-up.

use super::ideal::{Ideal, in_range};
use super::table::{Table, residue};
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::semigroup::Semigroup;

/// The multiples of an ideal that is shifted to start at 0, one after another.
pub(super) struct Powers {
    /// The generators but 0, each with its residue.
    steps: Vec<(i128, usize)>,
    pub(super) table: Table,
    pub(super) exponent: u64,
    /// The classes whose least members are new in this multiple. Only those can give more.
    pub(super) changed: Vec<usize>,
    /// For each class, the last exponent at which it changed.
    changed_at: Vec<u64>,
}

impl Powers {
    /// The multiple 0, which is the semigroup.
    pub(super) fn new(context: &Context, ideal: &Ideal) -> Result<Self> {
        let table = ideal
            .ambient()
            .ideal(context, &[0])?
            .table(context)?
            .clone();
        let m = table.least.len();
        let steps = ideal.generators()[1..].iter().map(|g| g - ideal.least());
        Ok(Self {
            steps: steps.map(|step| (step, residue(step, m))).collect(),
            table,
            exponent: 0,
            changed: (0..m).collect(),
            changed_at: vec![0; m],
        })
    }

    /// Goes on to the next multiple, unless that is the same.
    pub(super) fn advance(&mut self, context: &Context) -> Result<bool> {
        let least = &mut self.table.least;
        let m = least.len();
        let sources: Vec<(usize, i128)> =
            self.changed.drain(..).map(|at| (at, least[at])).collect();
        let next = self.exponent + 1;
        for (from, member) in sources {
            context.poll()?;
            for &(step, shift) in &self.steps {
                let to = from + shift - if from + shift >= m { m } else { 0 };
                if member + step < least[to] {
                    least[to] = member + step;
                    if std::mem::replace(&mut self.changed_at[to], next) != next {
                        self.changed.push(to);
                    }
                }
            }
        }
        self.exponent += u64::from(!self.changed.is_empty());
        Ok(!self.changed.is_empty())
    }

    /// The multiple k, or the last one that is new if that comes first.
    fn up_to(context: &Context, ideal: &Ideal, k: i128) -> Result<Self> {
        let _task = context.task("adding an ideal to itself", None);
        let mut powers = Self::new(context, ideal)?;
        while i128::from(powers.exponent) < k && powers.advance(context)? {}
        Ok(powers)
    }
}

impl Ideal {
    /// The sums of k members. For k = 0, that is the semigroup.
    pub fn multiple(&self, context: &Context, k: i128) -> Result<Self> {
        if k < 0 {
            return Err(invalid!("an ideal can be taken 0 or more times, not {k}"));
        }
        let least = in_range(self.least().saturating_mul(k))?;
        match k {
            _ if k == 0 || self.generators().len() == 1 => self.ambient().ideal(context, &[least]),
            1 => Ok(self.clone()),
            2 => self.sum(context, self),
            _ => {
                let table = Powers::up_to(context, self, k)?.table;
                Self::of_table(context, self.ambient(), table)?.shift(least)
            }
        }
    }

    /// The least r ≥ 0 for which (r + 1)·I is r·I plus the least member.
    pub fn reduction_number(&self, context: &Context) -> Result<u64> {
        if self.generators().len() == 1 {
            return Ok(0);
        }
        Ok(Powers::up_to(context, self, i128::MAX)?.exponent)
    }

    /// r·I − r·I, for the reduction number r. It is the semigroup that the semigroup and the
    /// generators less the least one generate.
    pub fn blow_up(&self, context: &Context) -> Result<Self> {
        let mut table = self.shift(-self.least())?.table(context)?.clone();
        for generator in &self.generators()[1..] {
            table.close_under(context, generator - self.least())?;
        }
        Self::of_table(context, self.ambient(), table)
    }

    /// Fails unless it lies in its semigroup.
    fn check_within(&self, context: &Context, what: &str) -> Result<()> {
        for &generator in self.generators() {
            if !self.ambient().contains(context, generator)? {
                return Err(invalid!(
                    "{what} needs an ideal within its semigroup, but the generator {generator} is \
                     not an element of {}",
                    self.ambient()
                ));
            }
        }
        Ok(())
    }

    /// How many members of n·I are not in (n + 1)·I. The ideal must lie in its semigroup.
    pub fn hilbert_function(&self, context: &Context, n: i128) -> Result<i128> {
        self.check_within(context, "the Hilbert function")?;
        if n < 0 {
            return Err(invalid!(
                "the Hilbert function starts at 0, so it has no value at {n}"
            ));
        }
        let mut powers = Powers::up_to(context, self, n)?;
        let before = powers.table.least.clone();
        powers.advance(context)?;
        let m = before.len() as i128;
        let falls = before
            .iter()
            .zip(&powers.table.least)
            .map(|(old, new)| (old - new) / m);
        Ok(self.least() - falls.sum::<i128>())
    }

    /// The elements in (r + 1)·I − r·I, for the reduction number r. That is the blow-up plus the
    /// least member. The ideal must lie in its semigroup.
    pub fn ratliff_rush_closure(&self, context: &Context) -> Result<Self> {
        self.check_within(context, "the Ratliff–Rush closure")?;
        let whole = self.ambient().ideal(context, &[0])?;
        self.blow_up(context)?
            .shift(self.least())?
            .intersection(context, &whole)
    }
}

impl Semigroup {
    /// The Apéry set of k·M for each k up to the reduction number of the maximal ideal M.
    pub fn apery_table(&self, context: &Context) -> Result<Vec<Vec<i128>>> {
        let mut powers = Powers::new(context, &self.maximal_ideal(context)?)?;
        let m = powers.table.least.len() as i128;
        let mut rows = Vec::new();
        loop {
            let k = i128::from(powers.exponent);
            let what = format_args!("an Apéry table of {m} columns and over {k} rows");
            context.budget().check(((k + 1) * m) as f64 * 16.0, what)?;
            rows.push(powers.table.shifted(k * m).collect());
            if !powers.advance(context)? {
                return Ok(rows);
            }
        }
    }
}
