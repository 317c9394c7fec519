//! Ideals as values, and the operators on them and on semigroups.

use super::arithmetic::Operator;
use super::integers::{bounded, integers};
use super::into_value::IntoValue;
use super::key::Key;
use super::kinds::{Kinds, kind};
use super::resources::Resources;
use super::semigroups::semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::ideals::Ideal;
use rhai::Dynamic;

/// The ideal that a value is. A semigroup S stands for `0 + S`. An error names the use `what`.
pub(crate) fn ideal(context: &Context, value: &Dynamic, what: &str) -> Result<Ideal> {
    if let Some(ideal) = value.read_lock::<Ideal>() {
        Ok(ideal.clone())
    } else if let Some(semigroup) = semigroup(value) {
        semigroup.on_words(context, what)?.ideal(context, &[0])
    } else {
        Err(invalid!(
            "{what} needs an ideal or a semigroup, not {}",
            kind(value)
        ))
    }
}

/// The ideal of a semigroup that an integer, an array or a range generates.
pub(crate) fn generated_ideal(
    resources: &Resources,
    ambient: &Dynamic,
    numbers: &Dynamic,
) -> Result<Ideal> {
    let numbers = integers(resources, numbers, "a generator of an ideal", |_| Ok(()))?;
    let whole = ideal(&resources.context, ambient, "an ideal")?;
    whole.ambient().ideal(&resources.context, &numbers)
}

/// The key of a semigroup or an ideal.
pub(super) fn set_key(context: &Context, value: &Dynamic) -> Result<Option<Key>> {
    if let Some(semigroup) = semigroup(value) {
        return Ok(Some(Key::Semigroup(semigroup.key(context)?)));
    }
    let Some(ideal) = value.read_lock::<Ideal>() else {
        return Ok(None);
    };
    let ambient = crate::BigSemigroup::from(ideal.ambient().clone()).key(context)?;
    Ok(Some(match ideal.generators() {
        [0] => Key::Semigroup(ambient),
        low if low[0] < 0 => Key::LowIdeal(Box::new((low.into(), ambient))),
        high => Key::HighIdeal(Box::new((high.into(), ambient))),
    }))
}

/// What one side of an operator is.
#[derive(Clone, Copy)]
enum Side {
    Semigroup,
    Ideal,
    Number,
    Numbers,
}

impl Side {
    fn of(value: &Dynamic) -> Option<Self> {
        match Kinds::of(value) {
            Kinds::SEMIGROUP => Some(Self::Semigroup),
            Kinds::IDEAL => Some(Self::Ideal),
            Kinds::ARRAY | Kinds::RANGE => Some(Self::Numbers),
            kinds => kinds.meets(Kinds::NUMBER).then_some(Self::Number),
        }
    }
}

impl Operator {
    /// The result, or `None` unless it is `+`, `-` or `*` with a semigroup or an ideal on one side,
    /// and on the other one of those or numbers.
    pub(crate) fn on_ideals(
        self,
        resources: &Resources,
        left: &Dynamic,
        right: &Dynamic,
    ) -> Option<Result<Dynamic>> {
        if !matches!(self, Self::Plus | Self::Minus | Self::Times) {
            return None;
        }
        let is_set = |side: Side| matches!(side, Side::Semigroup | Side::Ideal);
        match (Side::of(left)?, Side::of(right)?) {
            (first, second) if is_set(first) => {
                Some(self.on_set(resources, (first, left), (second, right)))
            }
            (_, second) if !is_set(second) => None,
            _ if self == Self::Minus => Some(Err(invalid!(
                "`-` needs an ideal on its left, not {}; n + S is the ideal that n generates",
                kind(left)
            ))),
            (first, second) => Some(self.on_set(resources, (second, right), (first, left))),
        }
    }

    fn on_set(
        self,
        resources: &Resources,
        (set_side, set): (Side, &Dynamic),
        (other_side, other): (Side, &Dynamic),
    ) -> Result<Dynamic> {
        let context = &resources.context;
        if let (Self::Plus, Some(first), Some(second)) = (self, semigroup(set), semigroup(other)) {
            return first.sum(context, &second)?.into_value(resources);
        }
        let as_ideal = |value: &Dynamic| ideal(context, value, "an ideal");
        let result = match (self, set_side, other_side) {
            (Self::Times, Side::Ideal, Side::Number) => {
                as_ideal(set)?.multiple(context, bounded(other, "the factor of an ideal")?)
            }
            (Self::Times, Side::Semigroup, Side::Number) => Err(invalid!(
                "a semigroup cannot be multiplied: S.multiple(a, b) is a times S with every \
                 integer from b on, and k * S.maximal_ideal() has the sums of k positive elements"
            )),
            (Self::Times, ..) => Err(invalid!(
                "`*` needs an integer and an ideal, not {} and {}; I + J has all the sums of two \
                 ideals",
                kind(set),
                kind(other)
            )),
            (Self::Plus, _, Side::Number) => as_ideal(set)?.shift(bounded(other, "a shift")?),
            (_, _, Side::Number) => {
                as_ideal(set)?.shift(bounded::<i128>(other, "a shift")?.saturating_neg())
            }
            (Self::Plus, Side::Semigroup, Side::Numbers) => generated_ideal(resources, set, other),
            (Self::Plus, _, Side::Numbers) => {
                as_ideal(set)?.sum(context, &generated_ideal(resources, set, other)?)
            }
            (_, _, Side::Numbers) => Err(invalid!(
                "`-` needs an ideal or an integer on its right, not {}; list + S is the ideal \
                 that a list generates",
                kind(other)
            )),
            (Self::Plus, ..) => as_ideal(set)?.sum(context, &as_ideal(other)?),
            _ => as_ideal(set)?.minus(context, &as_ideal(other)?),
        };
        result.map(Dynamic::from)
    }
}
