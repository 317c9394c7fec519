//! The basic numbers of a semigroup. None of them lists the gaps.

use super::choice::Question;
use super::core::Core;
use super::formulas;
use super::generated::Semigroup;
use crate::context::Context;
use crate::error::Result;
use crate::lattice::Int;

/// Each is the last gap of its residue class.
fn pseudo_frobenius_by_table(context: &Context, core: &Core) -> Result<Vec<i128>> {
    let apery = core.apery(context)?;
    let mut found = Vec::new();
    for gap in apery
        .elements()
        .map(|least| least - i128::from(core.multiplicity()))
    {
        context.poll()?;
        if core.generators[1..]
            .iter()
            .all(|&generator| apery.contains(gap + i128::from(generator)))
        {
            found.push(gap);
        }
    }
    found.sort_unstable();
    Ok(found)
}

impl Semigroup {
    /// The least positive element.
    pub fn multiplicity(&self) -> u64 {
        *self
            .generators()
            .iter()
            .min()
            .expect("a semigroup has a generator")
    }

    /// The number of minimal generators.
    pub fn embedding_dimension(&self, context: &Context) -> Result<usize> {
        Ok(self.core(context)?.generators.len())
    }

    /// The largest integer that is not an element: −1 for ℕ.
    pub fn frobenius(&self, context: &Context) -> Result<i128> {
        let core = self.numerical(context)?;
        if let Some(gaps) = formulas::gaps(core) {
            return Ok(gaps.pseudo_frobenius[gaps.pseudo_frobenius.len() - 1]);
        }
        core.choose(
            context,
            (Question::Gaps, core.table_cost(1.0)),
            |monoid, effort| monoid.gaps(effort)?.frobenius().narrow(),
            // Selmer's formula.
            || {
                Ok(core.apery(context)?.elements().max().unwrap_or(0)
                    - i128::from(core.multiplicity()))
            },
        )
    }

    /// The least element from which on every integer is an element.
    pub fn conductor(&self, context: &Context) -> Result<i128> {
        Ok(self.frobenius(context)? + 1)
    }

    /// The number of gaps.
    pub fn genus(&self, context: &Context) -> Result<i128> {
        let core = self.numerical(context)?;
        if let Some(gaps) = formulas::gaps(core) {
            return Ok(gaps.genus);
        }
        core.choose(
            context,
            (Question::Gaps, core.table_cost(1.0)),
            |monoid, effort| monoid.gaps(effort)?.genus.narrow(),
            || {
                Ok(core
                    .apery(context)?
                    .kunz()
                    .iter()
                    .map(|&gaps| i128::from(gaps))
                    .sum())
            },
        )
    }

    /// The integers outside the semigroup that any positive element takes into it, ascending.
    pub fn pseudo_frobenius(&self, context: &Context) -> Result<Vec<i128>> {
        let core = self.numerical(context)?;
        if let Some(gaps) = formulas::gaps(core) {
            return Ok(gaps.pseudo_frobenius);
        }
        core.choose(
            context,
            (Question::Gaps, core.table_cost(15.0)),
            |monoid, effort| {
                monoid
                    .gaps(effort)?
                    .pseudo_frobenius
                    .iter()
                    .map(Int::narrow)
                    .collect()
            },
            || pseudo_frobenius_by_table(context, core),
        )
    }

    /// The type: the number of pseudo-Frobenius numbers.
    pub fn semigroup_type(&self, context: &Context) -> Result<usize> {
        Ok(self.pseudo_frobenius(context)?.len())
    }

    /// The gaps that can be added to leave a semigroup, ascending. ℕ has none.
    pub fn special_gaps(&self, context: &Context) -> Result<Vec<i128>> {
        let numbers = self.pseudo_frobenius(context)?;
        let mut special = Vec::new();
        for &gap in &numbers {
            if gap > 0
                && (gap > numbers[numbers.len() - 1] / 2 || self.contains(context, 2 * gap)?)
            {
                special.push(gap);
            }
        }
        Ok(special)
    }

    /// e·n − c, for embedding dimension e, conductor c and n elements below c. Wilf asked if it is
    /// ever negative.
    pub fn wilf_number(&self, context: &Context) -> Result<i128> {
        // e·c is below 2^127, by the bound of Erdős and Graham (1972) on the Frobenius number.
        let conductor = self.conductor(context)?;
        Ok(
            self.embedding_dimension(context)? as i128 * (conductor - self.genus(context)?)
                - conductor,
        )
    }

    /// Eliahou's lower bound for the Wilf number ("Wilf's conjecture and Macaulay's theorem",
    /// 2018): p·n − q·d + qm − c. Here p minimal generators lie below c, q is ⌈c/m⌉, and d elements
    /// from c to c + m − 1 are not generators.
    pub fn eliahou_number(&self, context: &Context) -> Result<i128> {
        let conductor = self.conductor(context)?;
        let generators = &self.core(context)?.generators;
        let m = i128::from(generators[0]);
        let below = generators.partition_point(|&g| i128::from(g) < conductor) as i128;
        let depth = (conductor + m - 1) / m;
        let sums = m - (generators.len() as i128 - below);
        Ok(below * (conductor - self.genus(context)?) - depth * sums + depth * m - conductor)
    }
}
