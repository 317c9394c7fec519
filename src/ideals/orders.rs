//! The orders of the Apéry elements, and the families that those define. An element's order is its
//! greatest length.

use super::table::residue;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Apery, Semigroup};

/// The least and the greatest length of each Apéry element.
pub(super) struct AperyLengths<'a> {
    apery: &'a Apery,
    /// The minimal generators but the multiplicity, which no Apéry element uses.
    others: Vec<i128>,
    /// By residue.
    lengths: Vec<(u32, u32)>,
}

/// Which multiples h·g of a generator make a side of a box.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Side {
    /// Those in the Apéry set.
    Alpha,
    /// Of those, the ones of order h.
    Beta,
    /// Of those, the ones with no other factorization so long.
    Gamma,
}

impl<'a> AperyLengths<'a> {
    pub(super) fn new(context: &Context, semigroup: &'a Semigroup) -> Result<Self> {
        const WHAT: &str = "the lengths of the Apéry elements";
        let core = semigroup.numerical(context)?;
        let apery = core.apery(context)?;
        let m = apery.multiplicity();
        let mut ascending = context.collect(m as u128, WHAT, apery.elements())?;
        context.sort(&mut ascending)?;
        let mut found = Self {
            apery,
            others: core.generators[1..].iter().map(|&g| g.into()).collect(),
            lengths: context.collect(m as u128, WHAT, std::iter::repeat_n((0, 0), m))?,
        };
        for &w in &ascending[1..] {
            context.poll()?;
            let earlier = found
                .others
                .iter()
                .take_while(|&&g| g <= w)
                .filter_map(|g| found.at(w - g));
            let (least, most) = earlier.fold((u32::MAX, 0), |a, b| (a.0.min(b.0), a.1.max(b.1)));
            found.lengths[residue(w, m)] = (least + 1, most + 1);
        }
        Ok(found)
    }

    /// The two lengths of n, if it is an Apéry element.
    fn at(&self, n: i128) -> Option<(u32, u32)> {
        let class = residue(n, self.lengths.len());
        (self.apery.least(class) == n).then(|| self.lengths[class])
    }

    pub(super) fn order(&self, n: i128) -> Option<u32> {
        self.at(n).map(|(_, most)| most)
    }

    /// Whether the maximal Apéry elements have one order. With `must_add`, w is below w + g only if
    /// their orders differ by 1.
    pub(super) fn is_pure(&self, context: &Context, must_add: bool) -> Result<bool> {
        let top = self.lengths.iter().map(|&(_, most)| most).max();
        for (w, &(_, order)) in self.apery.elements().zip(&self.lengths) {
            context.poll()?;
            let mut above = self.others.iter().filter_map(|g| self.order(w + g));
            if Some(order) != top && !above.any(|next| !must_add || next == order + 1) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the sides of the box multiply to the multiplicity.
    pub(super) fn is_rectangular(&self, side: Side) -> bool {
        let counts = |g: i128, h: u32| {
            let multiple = g * i128::from(h);
            let is_rival =
                |&other: &i128| other != g && self.order(multiple - other) == Some(h - 1);
            self.order(multiple)
                .is_some_and(|order| side < Side::Beta || order == h)
                && (side < Side::Gamma || !self.others.iter().any(is_rival))
        };
        let sides = self
            .others
            .iter()
            .map(|&g| 1 + (1..).take_while(|&h| counts(g, h)).count());
        sides.fold(1, usize::saturating_mul) == self.lengths.len()
    }
}

impl Semigroup {
    /// Whether each Apéry element of the multiplicity has just one length.
    pub fn is_homogeneous(&self, context: &Context) -> Result<bool> {
        let found = AperyLengths::new(context, self)?;
        Ok(found.lengths.iter().all(|(least, most)| least == most))
    }

    /// Whether the maximal Apéry elements have one order, where w is below w + s for each element
    /// s.
    pub fn is_pure(&self, context: &Context) -> Result<bool> {
        Ok(self.is_symmetric(context)?
            || AperyLengths::new(context, self)?.is_pure(context, false)?)
    }

    /// The same, where w is below w + s only if its order is the sum of theirs.
    pub fn is_m_pure(&self, context: &Context) -> Result<bool> {
        AperyLengths::new(context, self)?.is_pure(context, true)
    }

    fn is_rectangular(&self, context: &Context, side: Side) -> Result<bool> {
        // Each side has at least 2 multiples.
        Ok(self.may_be_complete_intersection(context)?
            && AperyLengths::new(context, self)?.is_rectangular(side))
    }

    /// Whether the multiplicity is the product, over the other minimal generators g, of the number
    /// of h ≥ 0 with h·g in the Apéry set.
    pub fn is_alpha_rectangular(&self, context: &Context) -> Result<bool> {
        self.is_rectangular(context, Side::Alpha)
    }

    /// The same, for the h for which h·g also has the order h.
    pub fn is_beta_rectangular(&self, context: &Context) -> Result<bool> {
        self.is_rectangular(context, Side::Beta)
    }

    /// The same, for the h for which h·g also has no other factorization so long.
    pub fn is_gamma_rectangular(&self, context: &Context) -> Result<bool> {
        self.is_rectangular(context, Side::Gamma)
    }

    /// Whether its polynomial is a product of cyclotomic polynomials.
    pub fn is_cyclotomic(&self, context: &Context) -> Result<bool> {
        Ok(self.is_symmetric(context)?
            && (self.is_complete_intersection(context)?
                || self.has_cyclotomic_apery_set(context)?))
    }
}
