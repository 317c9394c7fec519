//! What the semigroups of a listing must be like, and the bounds that follow from that.

use super::member::Member;
use super::property::Property;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use std::cell::LazyCell;
use std::ops::RangeInclusive;

/// Conditions on numerical semigroups. Together they must bound the Frobenius number: by itself, by
/// the genus or by the pseudo-Frobenius numbers.
///
/// ```
/// use numsg::{Context, Property, Selection};
///
/// let mut selection = Selection::default();
/// selection.frobenius = Some(59..=59);
/// selection.family = Some(Property::Irreducible);
/// assert_eq!(selection.list(&Context::new())?.len(), 4350);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// The numbers of gaps that they may have.
    pub genus: Option<RangeInclusive<i64>>,
    /// The Frobenius numbers that they may have.
    pub frobenius: Option<RangeInclusive<i64>>,
    /// The multiplicities that they may have.
    pub multiplicity: Option<RangeInclusive<i64>>,
    /// The numbers of minimal generators that they may have.
    pub embedding_dimension: Option<RangeInclusive<i64>>,
    /// The types that they may have.
    pub semigroup_type: Option<RangeInclusive<i64>>,
    /// A property that they have.
    pub family: Option<Property>,
    /// Numbers that are elements of each.
    pub elements: Vec<i128>,
    /// Numbers that are gaps of each.
    pub gaps: Vec<i128>,
    /// All the pseudo-Frobenius numbers of each, in any order.
    pub pseudo_frobenius: Option<Vec<i128>>,
}

/// The values of an invariant that a range allows, from `least` to `most`.
pub(super) fn within(
    range: &Option<RangeInclusive<i64>>,
    least: i64,
    most: i64,
) -> RangeInclusive<i64> {
    range.as_ref().map_or(least..=most, |range| {
        least.max(*range.start())..=most.min(*range.end())
    })
}

fn allows(
    range: &Option<RangeInclusive<i64>>,
    value: impl FnOnce() -> Result<i128>,
) -> Result<bool> {
    let Some(range) = range else { return Ok(true) };
    Ok(i64::try_from(value()?).is_ok_and(|value| range.contains(&value)))
}

fn clamped(n: i128) -> i64 {
    n.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}

impl Selection {
    /// Its ranges, by the names that users give them.
    #[cfg(feature = "shell")]
    pub(crate) fn ranges(&self) -> [(&'static str, &Option<RangeInclusive<i64>>); 5] {
        [
            ("genus", &self.genus),
            ("frobenius", &self.frobenius),
            ("multiplicity", &self.multiplicity),
            ("embedding_dimension", &self.embedding_dimension),
            ("type", &self.semigroup_type),
        ]
    }

    /// The same for its lists of numbers. One that is empty says nothing.
    #[cfg(feature = "shell")]
    pub(crate) fn lists(&self) -> [(&'static str, &[i128]); 3] {
        [
            ("elements", &self.elements),
            ("gaps", &self.gaps),
            (
                "pseudo_frobenius",
                self.pseudo_frobenius.as_deref().unwrap_or_default(),
            ),
        ]
    }

    /// Whether it says nothing but of the genus, the Frobenius number and the multiplicity.
    pub(super) fn is_plain(&self) -> bool {
        self.embedding_dimension.is_none()
            && self.semigroup_type.is_none()
            && self.family.is_none()
            && self.elements.is_empty()
            && self.gaps.is_empty()
            && self.pseudo_frobenius.is_none()
    }

    pub(super) fn genera(&self) -> RangeInclusive<i64> {
        within(&self.genus, 0, i64::MAX)
    }

    pub(super) fn dimensions(&self) -> RangeInclusive<i64> {
        within(&self.embedding_dimension, 2, i64::MAX)
    }

    pub(super) fn types(&self) -> RangeInclusive<i64> {
        within(&self.semigroup_type, 1, i64::MAX)
    }

    /// The positive Frobenius numbers that its semigroups may have. F is a gap, and of x and F − x
    /// at least one is, so g ≤ F < 2g.
    pub(super) fn frobenius_numbers(&self) -> RangeInclusive<i64> {
        let genera = self.genera();
        let greatest = |numbers: &[i128]| numbers.iter().copied().max().map_or(0, clamped);
        let given = self.pseudo_frobenius.as_deref().map(greatest);
        let least = [1, *genera.start(), greatest(&self.gaps), given.unwrap_or(1)];
        let most = genera.end().saturating_mul(2).saturating_sub(1);
        within(
            &self.frobenius,
            least.into_iter().fold(1, i64::max),
            given.map_or(most, |f| most.min(f)),
        )
    }

    /// The multiplicities that may go with a positive Frobenius number. All below m are gaps. There
    /// are at most m minimal generators, and fewer pseudo-Frobenius numbers.
    pub(super) fn multiplicities(&self, frobenius: i64) -> RangeInclusive<i64> {
        let least = self
            .types()
            .start()
            .saturating_add(1)
            .max(*self.dimensions().start());
        let positive = self
            .elements
            .iter()
            .copied()
            .filter(|&n| n > 0)
            .map(clamped);
        let most = frobenius.min(*self.genera().end()).saturating_add(1);
        within(&self.multiplicity, least, positive.fold(most, i64::min))
    }

    /// Whether a numerical semigroup meets the conditions.
    pub(super) fn admits(&self, context: &Context, semigroup: &Semigroup) -> Result<bool> {
        let has_pseudo_frobenius = |wanted: &Vec<i128>| {
            let numbers = semigroup.pseudo_frobenius(context)?;
            Ok(numbers.iter().all(|n| wanted.contains(n))
                && wanted.iter().all(|n| numbers.contains(n)))
        };
        Ok(allows(&self.frobenius, || semigroup.frobenius(context))?
            && allows(&self.genus, || semigroup.genus(context))?
            && self
                .pseudo_frobenius
                .as_ref()
                .map_or(Ok(true), has_pseudo_frobenius)?
            && self.keeps(
                context,
                &Member::Whole(semigroup.minimal(context)?),
                self.family,
            )?)
    }

    /// The same for one that a route has found, and so has a Frobenius number, a genus and
    /// pseudo-Frobenius numbers that are allowed. `untested` is the family, unless that is sure
    /// too.
    pub(super) fn keeps(
        &self,
        context: &Context,
        member: &Member,
        untested: Option<Property>,
    ) -> Result<bool> {
        // A copy is asked, so that the one that is kept holds no table.
        let copy =
            LazyCell::new(|| Semigroup::from_minimal(member.to_semigroup().generators().to_vec()));
        let (multiplicity, dimension) = match member {
            Member::Small(small) => (small.multiplicity(), small.embedding_dimension()),
            Member::Whole(whole) => (whole.generators()[0] as i64, member.dimension() as i64),
        };
        if !allows(&self.multiplicity, || Ok(multiplicity.into()))?
            || !allows(&self.embedding_dimension, || Ok(dimension.into()))?
        {
            return Ok(false);
        }
        let contains = |n: i128| match member {
            Member::Small(small) => Ok(small.contains(clamped(n))),
            Member::Whole(_) => copy.contains(context, n),
        };
        for (numbers, are_elements) in [(&self.elements, true), (&self.gaps, false)] {
            for &n in numbers {
                if n < 0 || contains(n)? != are_elements {
                    return Ok(false);
                }
            }
        }
        let its_type = || match member {
            Member::Small(small) => Ok(small.semigroup_type().into()),
            Member::Whole(_) => copy.semigroup_type(context).map(|count| count as i128),
        };
        Ok(allows(&self.semigroup_type, its_type)?
            && untested.map_or(Ok(true), |family| family.holds(context, &copy))?)
    }
}
