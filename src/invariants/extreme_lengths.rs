//! The least and the greatest length of an element of any size.

use super::lengths::Lengths;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::lattice::{Effort, Extreme, Int, Monoid};
use crate::semigroup::{Core, Question, Semigroup};
use num_rational::Ratio;

/// The nanoseconds that the lattice takes for one length, for each generator.
const NORMAL_FORM: f64 = 1e3;
/// The tables take elements of up to so many bits.
const TABLE_BITS: u64 = 125;

/// An element with some multiple of m·g taken off, for the least and the greatest generators, and
/// that multiple. One that the tables take is left as it is.
///
/// A longest factorization has fewer than m generators other than m, since some of any m of them
/// add up to a multiple of m. In the same way a shortest has fewer than g others. So past g²,
/// either uses that generator, and the rest of it is extreme too.
fn without_periods(core: &Core, n: &Int) -> (Int, Int) {
    if n.bits() <= TABLE_BITS {
        return (n.clone(), Int::ZERO);
    }
    let greatest = Int::from(core.greatest());
    let period = &greatest * &core.multiplicity().into();
    let periods = (n - &(&greatest * &greatest))
        .div_floor(&period)
        .max(Int::ZERO);
    (n - &(&periods * &period), periods)
}

/// Some extreme lengths of each of some elements of the core.
pub(super) fn extreme_lengths<const K: usize>(
    context: &Context,
    core: &Core,
    extremes: [Extreme; K],
    elements: &[Int],
) -> Result<Vec<[Int; K]>> {
    let rests = elements.iter().map(|n| without_periods(core, n).0);
    let top: i128 = rests.max().unwrap_or(Int::ZERO).narrow()?;
    let by_tables = || {
        if top >> TABLE_BITS > 0 {
            return Err(Error::TooLarge(
                "these generators are too large for a table of lengths".into(),
            ));
        }
        let lengths = Lengths::new(context, &core.generators, top, elements.len())?;
        let of_element = |n: &Int| {
            let (rest, periods) = without_periods(core, n);
            let set = lengths.of(rest.narrow()?)?;
            Ok(extremes.map(|extreme| match extreme {
                Extreme::Shortest => &periods * &core.multiplicity().into() + &set.min().into(),
                Extreme::Longest => &periods * &core.greatest().into() + &set.max().into(),
            }))
        };
        elements.iter().map(of_element).collect()
    };
    let by_lattice = |monoid: &Monoid, effort: &Effort<'_>| {
        let of_element = |n: &Int| {
            let mut lengths = extremes.map(|_| Int::ZERO);
            for (length, extreme) in lengths.iter_mut().zip(extremes) {
                *length = monoid
                    .length(effort, extreme, n)?
                    .expect("it is an element");
            }
            Ok(lengths)
        };
        elements.iter().map(of_element).collect()
    };
    // The tables' cost is weighed against the lattice's, which is more for many elements.
    let normal_forms = (elements.len() * K * core.generators.len()) as f64 * NORMAL_FORM;
    let cost = Lengths::cost(&core.generators, top, elements.len()) - normal_forms;
    core.choose(
        context,
        (Question::Lengths, cost.max(0.0)),
        by_lattice,
        by_tables,
    )
}

/// The greatest length over the least.
pub(super) fn elasticity<T: Clone + num_integer::Integer>(
    least: T,
    greatest: T,
) -> Result<Ratio<T>> {
    if least.is_zero() {
        return Err(invalid!(
            "the elasticity of 0 is undefined: its only length is 0"
        ));
    }
    Ok(Ratio::new(greatest, least))
}

impl Semigroup {
    pub(super) fn extreme_length(
        &self,
        context: &Context,
        extreme: Extreme,
        n: i128,
    ) -> Result<i128> {
        let n = self.element(context, n)?;
        extreme_lengths(context, self.core(context)?, [extreme], &[n.into()])?[0][0].narrow()
    }

    /// The least length of the element n.
    pub fn min_length(&self, context: &Context, n: i128) -> Result<i128> {
        self.extreme_length(context, Extreme::Shortest, n)
    }

    /// The greatest length of the element n.
    pub fn max_length(&self, context: &Context, n: i128) -> Result<i128> {
        self.extreme_length(context, Extreme::Longest, n)
    }

    /// The greatest length of the positive element n over its least.
    pub fn elasticity_at(&self, context: &Context, n: i128) -> Result<Ratio<i128>> {
        let n = self.element(context, n)?;
        let [least, greatest] =
            &extreme_lengths(context, self.core(context)?, Extreme::BOTH, &[n.into()])?[0];
        elasticity(least.narrow()?, greatest.narrow()?)
    }

    /// The greatest elasticity of any element: the greatest minimal generator over the least.
    pub fn elasticity(&self, context: &Context) -> Result<Ratio<i128>> {
        let core = self.core(context)?;
        Ok(Ratio::new(
            core.greatest().into(),
            core.multiplicity().into(),
        ))
    }
}
