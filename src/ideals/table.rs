//! An ideal's least member in each residue class.

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Classes;
use num_integer::Integer;

#[derive(Clone, PartialEq)]
pub(super) struct Table {
    /// By residue.
    pub(super) least: Vec<i128>,
}

#[inline]
pub(super) fn residue(n: i128, modulus: usize) -> usize {
    match i64::try_from(n) {
        Ok(n) => n.rem_euclid(modulus as i64) as usize,
        Err(_) => n.rem_euclid(modulus as i128) as usize,
    }
}

impl Table {
    pub(super) fn new(
        context: &Context,
        modulus: usize,
        least: impl Iterator<Item = i128>,
    ) -> Result<Self> {
        // An operation has a few tables at one time.
        let what = format!("an ideal's table of {modulus} residues");
        context.budget().check(modulus as f64 * 48.0, &what)?;
        let least = context.collect(modulus as u128, what, least)?;
        Ok(Self { least })
    }

    /// For each class, the least member of this set plus n.
    pub(super) fn shifted(&self, n: i128) -> impl Iterator<Item = i128> + '_ {
        let m = self.least.len();
        let (front, back) = self.least.split_at(m - residue(n, m));
        back.iter().chain(front).map(move |least| least + n)
    }

    /// The union of this set plus each shift if `choose` is `min`, and their intersection if it is
    /// `max`. There is at least one shift.
    pub(super) fn combined(
        &self,
        context: &Context,
        mut shifts: impl ExactSizeIterator<Item = i128>,
        choose: impl Fn(i128, i128) -> i128,
    ) -> Result<Self> {
        let task = context.task("combining ideals", Some(shifts.len() as f64));
        let first = shifts.next().expect("an ideal has a generator");
        let mut result = Self::new(context, self.least.len(), self.shifted(first))?;
        for shift in shifts {
            context.poll()?;
            for (ours, theirs) in result.least.iter_mut().zip(self.shifted(shift)) {
                *ours = choose(*ours, theirs);
            }
            task.advance(1);
        }
        Ok(result)
    }

    /// Adds every multiple of a positive number to the members, by going round each cycle of
    /// residues from its least entry.
    pub(super) fn close_under(&mut self, context: &Context, step: i128) -> Result<()> {
        let m = self.least.len();
        let shift = residue(step, m);
        let cycles = shift.gcd(&m);
        for cycle in 0..cycles {
            let start = (cycle..m).step_by(cycles).min_by_key(|&at| self.least[at]);
            let mut at = start.unwrap_or(cycle);
            for _ in 1..m / cycles {
                context.poll()?;
                let reached = self.least[at] + step;
                at = (at + shift) % m;
                self.least[at] = self.least[at].min(reached);
            }
        }
        Ok(())
    }

    /// The least members that, plus any one of some numbers, are or are not members, ascending.
    pub(super) fn leasts_where(
        &self,
        context: &Context,
        steps: impl Iterator<Item = i128> + Clone,
        are_members: bool,
    ) -> Result<Vec<i128>> {
        let mut found = Vec::new();
        for &least in &self.least {
            context.poll()?;
            if steps
                .clone()
                .all(|step| self.contains(least + step) == are_members)
            {
                found.push(least);
            }
        }
        context.sort(&mut found)?;
        Ok(found)
    }

    #[inline]
    pub(super) fn contains(&self, n: i128) -> bool {
        n >= self.least_like(n)
    }
}

impl Classes for Table {
    fn modulus(&self) -> usize {
        self.least.len()
    }

    fn leasts(&self) -> impl Iterator<Item = i128> {
        self.least.iter().copied()
    }

    #[inline]
    fn least_like(&self, n: i128) -> i128 {
        self.least[residue(n, self.least.len())]
    }
}
