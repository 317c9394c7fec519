//! Sets of elements and of gaps. Each is counted from the Apéry set before any of it is listed.

use super::classes::Classes;
use super::core::{Core, SMALL_TABLE};
use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};

/// The elements up to n, for a multiplicity too large for a table: each is an earlier one plus a
/// generator.
fn by_merging(context: &Context, core: &Core, n: i128) -> Result<Vec<i128>> {
    let mut elements = vec![0];
    let mut sources = vec![0; core.generators.len()];
    loop {
        context.poll()?;
        let sum = |i: usize| elements[sources[i]] + i128::from(core.generators[i]);
        let Some(next) = (0..sources.len()).map(sum).min().filter(|&next| next <= n) else {
            return Ok(elements);
        };
        for (source, &generator) in sources.iter_mut().zip(&core.generators) {
            *source += usize::from(elements[*source] + i128::from(generator) == next);
        }
        context.push(&mut elements, next, "a list of the elements")?;
    }
}

impl Semigroup {
    /// Refuses at once a list whose size is known before the Apéry set is.
    fn check_list(&self, context: &Context, size: i128, what: &str) -> Result<()> {
        context.budget().check(
            size as f64 * 16.0,
            format_args!("a list of the {size} {what} of {self}"),
        )
    }

    /// The positive integers that are not elements, ascending.
    pub fn gaps(&self, context: &Context) -> Result<Vec<i128>> {
        self.check_list(context, self.genus(context)?, "gaps")?;
        let apery = self.core(context)?.apery(context)?;
        apery.union_of(context, "gaps", |least| {
            least % apery.multiplicity() as i128..least
        })
    }

    /// The gaps x for which 2x and 3x are elements, ascending.
    pub fn fundamental_gaps(&self, context: &Context) -> Result<Vec<i128>> {
        let apery = self.numerical(context)?.apery(context)?;
        let m = apery.multiplicity() as i128;
        apery.union_of(context, "fundamental gaps", |least| {
            let from =
                ((apery.least_like(2 * least) + 1) / 2).max((apery.least_like(3 * least) + 2) / 3);
            from + (least - from).rem_euclid(m)..least
        })
    }

    /// The elements up to and including the conductor.
    pub fn small_elements(&self, context: &Context) -> Result<Vec<i128>> {
        let conductor = self.conductor(context)?;
        self.check_list(
            context,
            conductor - self.genus(context)? + 1,
            "small elements",
        )?;
        self.elements_up_to(context, conductor)
    }

    /// The elements up to and including n.
    pub fn elements_up_to(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        if n < 0 {
            return Ok(Vec::new());
        }
        let core = self.core(context)?;
        let unit = i128::from(self.unit());
        let n = n / unit;
        let m = core.multiplicity();
        context.budget().check(
            (n / i128::from(m)) as f64 * 16.0,
            format_args!("a list of over {} elements", n / i128::from(m)),
        )?;
        let few = || {
            crate::knapsack::Estimate::new(&core.generators, n.min(u64::MAX.into()) as u64).up_to()
                < m as f64
        };
        let mut elements = if m > SMALL_TABLE && few() {
            by_merging(context, core, n)?
        } else {
            core.apery(context)?
                .union_of(context, "elements", |least| least..n + 1)?
        };
        elements.iter_mut().for_each(|element| *element *= unit);
        Ok(elements)
    }

    /// The elements s for which n − s is an element too, ascending. A gap has none.
    pub fn divisors(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        if !self.contains(context, n)? {
            return Ok(Vec::new());
        }
        let core = self.core(context)?;
        let reduced = self.element(context, n)?;
        if core.multiplicity() > 1 << 24 {
            let elements = self.elements_up_to(context, n)?;
            return Ok(elements
                .iter()
                .copied()
                .filter(|s| elements.binary_search(&(n - s)).is_ok())
                .collect());
        }
        let apery = core.apery(context)?;
        let mut divisors = apery.union_of(context, "divisors", |least| {
            least..reduced - apery.least_like(reduced - least) + 1
        })?;
        divisors
            .iter_mut()
            .for_each(|divisor| *divisor *= i128::from(self.unit()));
        Ok(divisors)
    }

    /// The elements s for which s − n is not an element. For an element n, entry i is the one that
    /// is congruent to i. For a gap they ascend.
    pub fn apery(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        let core = self.numerical(context)?;
        if n <= 0 {
            return Err(invalid!("an Apéry set needs a positive integer, not {n}"));
        }
        self.check_list(context, n, "or more Apéry elements")?;
        let apery = core.apery(context)?;
        let class = |least: i128| least..apery.least_like(least - n) + n;
        if !apery.contains(n) {
            return apery.union_of(context, "Apéry elements", class);
        }
        apery.by_residue(context, n)
    }

    /// The Kunz coordinates: for i from 1 to m − 1, the number of gaps congruent to i modulo the
    /// multiplicity m.
    pub fn kunz(&self, context: &Context) -> Result<Vec<u64>> {
        let core = self.numerical(context)?;
        self.check_list(
            context,
            i128::from(core.multiplicity()) - 1,
            "Kunz coordinates",
        )?;
        Ok(core.apery(context)?.kunz()[1..].to_vec())
    }

    /// The coefficients of 1 + (x − 1)·Σ x^gap, the constant first.
    pub fn polynomial(&self, context: &Context) -> Result<Vec<i8>> {
        let degree = self.conductor(context)?;
        self.check_list(context, degree + 1, "coefficients")?;
        let apery = self.core(context)?.apery(context)?;
        context.collect(
            degree as u128 + 1,
            "a polynomial",
            (0..=degree).map(|n| i8::from(apery.contains(n)) - i8::from(apery.contains(n - 1))),
        )
    }
}
