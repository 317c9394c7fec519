//! The library's results as the shell's values.

use super::arrays::map;
use super::dictionary::Dictionary;
use super::number;
use super::resources::Resources;
use super::semigroups::semigroup_value;
use super::table::Table;
use super::types::{List, Page};
use crate::error::Result;
use crate::factor::Factorizations;
use crate::ideals::{Ideal, TangentCone};
use crate::invariants::{Periodicity, Value};
use crate::memo::Memo;
use crate::render::{Document, Figure};
use crate::semigroup::{BigSemigroup, Quasipolynomial, Semigroup};
use crate::tree::{Family, ForcedIntegers};
use num_bigint::{BigInt, BigUint};
use num_rational::Ratio;
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic, Map};
use std::rc::Rc;

/// A result of the library, as a value of the shell.
pub(crate) trait IntoValue {
    fn into_value(self, resources: &Resources) -> Result<Dynamic>;
}

macro_rules! into_value {
    ($($($type:ty),* => |$value:pat_param, $resources:pat_param| $body:expr;)*) => {$($(
        impl IntoValue for $type {
            fn into_value(self, $resources: &Resources) -> Result<Dynamic> {
                let $value = self;
                $body
            }
        }
    )*)*};
}

into_value! {
    i8, i64, u64, usize, i128, u128 => |n, _| {
        n.to_i64().map_or_else(|| number::integer(n), |small| Ok(small.into()))
    };
    BigUint, BigInt => |n, _| number::integer(n);
    bool, f64, String, Map, Semigroup, Ideal, Memo, Table, Figure, Dictionary, Family
        => |value, _| Ok(Dynamic::from(value));
    Dynamic => |value, _| Ok(value);
    BigSemigroup => |semigroup, _| Ok(semigroup_value(semigroup));
    Ratio<BigInt> => |ratio, resources| {
        let (numerator, denominator) = ratio.into_raw();
        number::fraction(&resources.context, numerator, denominator)
    };
    Quasipolynomial => |function, resources| Ok(map([
        ("period", function.period.into_value(resources)?),
        ("coefficients", function.coefficients.into_value(resources)?),
    ]).into());
    Periodicity => |periodicity, resources| Ok(map([
        ("period", periodicity.period.into_value(resources)?),
        ("start", periodicity.start.into_value(resources)?),
    ]).into());
    ForcedIntegers => |forced, resources| Ok(map([
        ("elements", forced.elements.into_value(resources)?),
        ("gaps", forced.gaps.into_value(resources)?),
    ]).into());
    TangentCone => |cone, resources| Ok(map([
        ("torsion", cone.torsion.into_value(resources)?),
        ("buchsbaum_number", cone.buchsbaum_number.into_value(resources)?),
        ("cohen_macaulay", cone.cohen_macaulay.into()),
        ("buchsbaum", cone.buchsbaum.into()),
        ("gorenstein", cone.gorenstein.into()),
        ("complete_intersection", cone.complete_intersection.into()),
    ]).into());
    Document => |document, _| Ok(Dynamic::from(Page(Rc::new(document))));
    Factorizations => |list, _| Ok(List::value(list));
    Ratio<i128> => |ratio, resources| {
        number::fraction(&resources.context, (*ratio.numer()).into(), (*ratio.denom()).into())
    };
    Value => |value, resources| match value {
        Self::Integer(n) => n.into_value(resources),
        Self::Count(n) => n.into_value(resources),
        Self::Fraction(ratio) => ratio.into_value(resources),
        Self::Set(set) => set.into_value(resources),
        Self::Counts(counts) => counts.into_value(resources),
        Self::Classes(classes) => classes.into_value(resources),
    };
}

impl IntoValue for () {
    fn into_value(self, _: &Resources) -> Result<Dynamic> {
        Ok(Dynamic::UNIT)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self, resources: &Resources) -> Result<Dynamic> {
        resources.guard.reserve(
            self.len() as f64 * 16.0,
            format_args!("an array of {} items", self.len()),
        )?;
        let mut array = Array::with_capacity(self.len());
        for item in self {
            resources.context.poll()?;
            array.push(item.into_value(resources)?);
        }
        Ok(array.into())
    }
}

impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self, resources: &Resources) -> Result<Dynamic> {
        vec![self.0.into_value(resources)?, self.1.into_value(resources)?].into_value(resources)
    }
}
