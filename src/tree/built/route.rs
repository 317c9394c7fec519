//! Which builder serves a selection.

use super::sets::Mirror;
use super::{arf, by_generators, decided, glued, irreducible, saturated};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::semigroup::Semigroup;
use crate::tree::bits::Wide;
use crate::tree::member::{Found, Member};
use crate::tree::property::Property;
use crate::tree::selection::Selection;
use std::sync::Arc;

/// No route takes a larger Frobenius number, so generators fit 32 bits.
const LARGEST_FROBENIUS: i64 = (1 << 30) - 1;
/// The routes on sets of bits need the numbers up to F + 1 and one more.
const LARGEST_NARROW: i64 = u128::BITS as i64 - 3;
const LARGEST_WIDE: i64 = Wide::BITS as i64 - 3;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::tree) enum Route {
    /// The search of the whole tree, in bundles.
    Tree,
    Ordinary,
    Arf,
    Saturated,
    /// The semigroups with this property, which gluing keeps.
    Glued(Property),
    Irreducible,
    AlmostSymmetric,
    Decided,
    ByGenerators,
}

/// Whether there are fewer lists of generators than irreducible semigroups, roughly.
fn has_few_generators(selection: &Selection) -> bool {
    let frobenius = *selection.frobenius_numbers().end() as f64;
    let chosen = (*selection.dimensions().end() - 1).min(1000);
    let lists: f64 = (1..=chosen)
        .map(|count| (frobenius / 2.0 / count as f64).max(2.0).log2())
        .sum();
    selection.embedding_dimension.is_some() && lists < frobenius / 5.0
}

impl Route {
    pub(in crate::tree) fn of(selection: &Selection) -> Result<Self> {
        let numbers = selection.frobenius_numbers();
        let frobenius = *numbers.end();
        let multiplicities = selection.multiplicities(frobenius);
        if numbers.is_empty() || multiplicities.is_empty() {
            return Ok(Self::Tree);
        }
        let is_symmetric = *selection.types().end() == 1;
        let has_numbers = !selection.elements.is_empty() || !selection.gaps.is_empty();
        let has_dimension = selection.embedding_dimension.is_some();
        let best = match selection.family {
            _ if selection.pseudo_frobenius.is_some() => Self::Decided,
            Some(Property::Ordinary) => Self::Ordinary,
            Some(Property::Arf) => Self::Arf,
            Some(Property::Saturated) => Self::Saturated,
            Some(own @ (Property::Free | Property::Telescopic | Property::PlaneCurve)) => {
                Self::Glued(own)
            }
            Some(Property::UniversallyFree) => Self::Glued(Property::Telescopic),
            // D'Anna, Micale and Sammartano, "Classes of complete intersection numerical
            // semigroups" (2014).
            Some(
                Property::CompleteIntersection
                | Property::AlphaRectangular
                | Property::BetaRectangular
                | Property::GammaRectangular,
            ) => Self::Glued(Property::CompleteIntersection),
            _ if has_few_generators(selection) => Self::ByGenerators,
            _ if is_symmetric => Self::Irreducible,
            Some(
                Property::Irreducible
                | Property::Symmetric
                | Property::PseudoSymmetric
                | Property::Cyclotomic,
            ) => Self::Irreducible,
            Some(Property::AlmostSymmetric) => Self::AlmostSymmetric,
            _ if has_dimension => Self::ByGenerators,
            _ if has_numbers => Self::Decided,
            _ => Self::Tree,
        };
        let is_bounded = has_dimension || *multiplicities.end() < frobenius / 2;
        let largest = match best {
            Self::Tree => LARGEST_WIDE + 1 - (*multiplicities.end()).min(LARGEST_WIDE),
            Self::Irreducible | Self::AlmostSymmetric | Self::Decided => LARGEST_WIDE,
            _ => LARGEST_FROBENIUS,
        };
        let has_fallback = is_bounded && selection.pseudo_frobenius.is_none();
        match frobenius {
            _ if frobenius <= largest => Ok(best),
            ..=LARGEST_FROBENIUS if has_fallback => Ok(Self::ByGenerators),
            _ => Err(Error::TooLarge(format!(
                "this family is too large: its Frobenius numbers go up to {frobenius}, and its \
                 multiplicities to {}; a listing like this takes {}",
                multiplicities.end(),
                match best {
                    _ if has_fallback => format!("Frobenius numbers up to {LARGEST_FROBENIUS}"),
                    Self::Tree => format!("sums of the two up to {}", LARGEST_WIDE + 1),
                    _ => format!("Frobenius numbers up to {largest}"),
                }
            ))),
        }
    }

    /// Whether all that it builds for a selection with this family are of the family.
    pub(in crate::tree) fn ensures(self, family: Property) -> bool {
        match family {
            Property::Ordinary => self == Self::Ordinary,
            Property::Arf => self == Self::Arf,
            Property::Saturated => self == Self::Saturated,
            Property::Irreducible | Property::Symmetric | Property::PseudoSymmetric => {
                self == Self::Irreducible
            }
            Property::AlmostSymmetric => matches!(self, Self::AlmostSymmetric | Self::Irreducible),
            other => self == Self::Glued(other),
        }
    }

    /// A lower bound on the number of semigroups in a selection that it serves.
    pub(in crate::tree) fn least_len(self, selection: &Selection) -> f64 {
        let is_sifted = selection.family.is_some_and(|family| !self.ensures(family));
        match self {
            Self::Irreducible | Self::AlmostSymmetric if !is_sifted => {
                irreducible::least_len(selection)
            }
            _ => 0.0,
        }
    }

    /// What it builds. The tree has a walk of its own instead.
    pub(in crate::tree) fn build(
        self,
        context: &Context,
        selection: &Arc<Selection>,
    ) -> Option<Found> {
        let (context, selection) = (context.clone(), selection.clone());
        Some(match self {
            Self::Tree => return None,
            Self::Arf => arf::build(context, &selection),
            Self::Glued(property) => glued::build(context, selection, property),
            _ => Box::new(selection.frobenius_numbers().flat_map(move |frobenius| {
                if let Err(error) = context.poll() {
                    return Box::new(std::iter::once(Err(error))) as Found;
                }
                self.build_one(context.clone(), selection.clone(), frobenius as u32)
            })),
        })
    }

    fn build_one(self, context: Context, selection: Arc<Selection>, frobenius: u32) -> Found {
        match self {
            Self::Ordinary => {
                let m = u64::from(frobenius) + 1;
                let is_allowed = selection.genera().contains(&frobenius.into());
                let ordinary = move || {
                    Semigroup::check_size(m.into())?;
                    Ok(Member::Whole(Semigroup::from_minimal((m..2 * m).collect())))
                };
                Box::new(is_allowed.then(ordinary).into_iter())
            }
            Self::Saturated => saturated::build(context, selection, frobenius),
            Self::ByGenerators => by_generators::build(context, selection, frobenius),
            _ if i64::from(frobenius) <= LARGEST_NARROW => {
                self.on_bits::<u128>(context, selection, frobenius)
            }
            _ => self.on_bits::<Wide>(context, selection, frobenius),
        }
    }

    fn on_bits<B: Mirror>(
        self,
        context: Context,
        selection: Arc<Selection>,
        frobenius: u32,
    ) -> Found {
        match self {
            Self::Decided => decided::build::<B>(context, &selection, frobenius),
            _ => irreducible::build::<B>(
                context,
                &selection,
                frobenius,
                self == Self::AlmostSymmetric,
            ),
        }
    }
}
