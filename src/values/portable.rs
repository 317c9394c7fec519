//! Values in a form that can go to another thread, and be hashed.

use super::number::{self, Big, Fraction};
use crate::semigroup::Semigroup;
use num_bigint::BigInt;
use num_rational::Ratio;
use rhai::{Dynamic, INT};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// Two are equal only if they are spelled alike, so 2 and 2.0 differ.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Portable {
    Nothing,
    Truth(bool),
    Integer(INT),
    Big(Box<BigInt>),
    /// A numerator and a denominator, in lowest terms.
    Fraction(Box<[BigInt; 2]>),
    /// The bits of a float.
    Float(u64),
    Text(Box<str>),
    Array(Box<[Portable]>),
    Semigroup(AsTyped),
}

/// A semigroup that is told from others by its generators as they were given.
#[derive(Clone)]
pub(crate) struct AsTyped(pub(crate) Semigroup);

impl PartialEq for AsTyped {
    fn eq(&self, other: &Self) -> bool {
        self.0.generators() == other.0.generators()
    }
}

impl Eq for AsTyped {}

impl Hash for AsTyped {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.generators().hash(state);
    }
}

impl Portable {
    /// A number that is no 64-bit integer, a string or a semigroup.
    pub(crate) fn of_atom(value: &Dynamic) -> Option<Self> {
        if let Some(semigroup) = value.read_lock::<Semigroup>() {
            Some(Self::Semigroup(AsTyped(semigroup.clone())))
        } else if let Some(big) = value.read_lock::<Big>() {
            Some(Self::Big(Box::new(BigInt::clone(&big.0))))
        } else if let Some(fraction) = value.read_lock::<Fraction>() {
            Some(Self::Fraction(Box::new([
                fraction.0.numer().clone(),
                fraction.0.denom().clone(),
            ])))
        } else if let Ok(float) = value.as_float() {
            Some(Self::Float(float.to_bits()))
        } else {
            value
                .as_immutable_string_ref()
                .ok()
                .map(|text| Self::Text(text.as_str().into()))
        }
    }

    /// The integer that a literal spells.
    pub(crate) fn of_literal(digits: &str) -> Option<Self> {
        let value = number::parse_literal(digits).ok()?;
        Some(INT::try_from(&value).map_or_else(|_| Self::Big(Box::new(value)), Self::Integer))
    }

    pub(crate) fn to_dynamic(&self) -> Dynamic {
        match self {
            Self::Nothing => Dynamic::UNIT,
            Self::Truth(truth) => (*truth).into(),
            Self::Integer(small) => (*small).into(),
            Self::Big(big) => Dynamic::from(Big(Rc::new(BigInt::clone(big)))),
            Self::Fraction(parts) => Dynamic::from(Fraction(Rc::new(Ratio::new_raw(
                parts[0].clone(),
                parts[1].clone(),
            )))),
            Self::Float(bits) => f64::from_bits(*bits).into(),
            Self::Text(text) => (&**text).into(),
            Self::Array(items) => items.iter().map(Self::to_dynamic).collect(),
            Self::Semigroup(semigroup) => Dynamic::from(semigroup.0.clone()),
        }
    }
}
