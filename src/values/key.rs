//! Values in one order across kinds, for dictionaries, tallies and sorting by a key.

use super::arrays;
use super::kinds::{Kinds, kind};
use super::number::Number;
use super::resources::Resources;
use super::types::{MAX_DEPTH, too_deep};
use crate::error::{Result, invalid};
use crate::semigroup::Semigroup;
use rhai::{Dynamic, INT, ImmutableString};
use std::cmp::Ordering;

/// Two keys are equal exactly if `==` says so of their values. Kinds ascend in the order written
/// here.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Truth(bool),
    Number(OrderedNumber),
    Text(ImmutableString),
    Array(Box<[Key]>),
    /// Its minimal generators.
    Semigroup(Box<[u64]>),
}

/// A number that is not a NaN.
#[derive(Clone)]
pub(crate) enum OrderedNumber {
    Small(INT),
    Other(Box<Number>),
}

impl OrderedNumber {
    fn to_number(&self) -> Number {
        match self {
            Self::Small(small) => Number::from(*small),
            Self::Other(number) => Number::clone(number),
        }
    }
}

impl Ord for OrderedNumber {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self
                .to_number()
                .compare(&other.to_number())
                .expect("only a NaN has no order"),
        }
    }
}

impl PartialOrd for OrderedNumber {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OrderedNumber {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for OrderedNumber {}

impl Key {
    /// The key of a value. An error calls the value `what`.
    pub(crate) fn of(resources: &Resources, value: &Dynamic, what: &str) -> Result<Self> {
        Self::at_depth(resources, value, what, 0)
    }

    fn at_depth(resources: &Resources, value: &Dynamic, what: &str, depth: usize) -> Result<Self> {
        let of_items = |items: &[Dynamic]| {
            if depth > MAX_DEPTH {
                return Err(too_deep());
            }
            resources.context.poll()?;
            let keys = items
                .iter()
                .map(|item| Self::at_depth(resources, item, what, depth + 1));
            keys.collect::<Result<_>>().map(Self::Array)
        };
        if let Ok(small) = value.as_int() {
            Ok(Self::Number(OrderedNumber::Small(small)))
        } else if let Ok(items) = value.as_array_ref() {
            of_items(&items)
        } else if let Ok(truth) = value.as_bool() {
            Ok(Self::Truth(truth))
        } else if let Ok(text) = value.as_immutable_string_ref() {
            Ok(Self::Text(text.clone()))
        } else if let Ok(character) = value.as_char() {
            Ok(Self::Text(character.to_string().into()))
        } else if let Some(semigroup) = value.read_lock::<Semigroup>() {
            Ok(Self::Semigroup(
                semigroup.minimal_generators(&resources.context)?.into(),
            ))
        } else if value.as_float().is_ok_and(f64::is_nan) {
            Err(invalid!("{what} cannot be NaN, which is equal to nothing"))
        } else if let Some(number) = Number::of(value) {
            Ok(Self::Number(OrderedNumber::Other(Box::new(number))))
        } else if Kinds::of(value).meets(Kinds::SEQUENCE) {
            of_items(&arrays::array(resources, value, what)?)
        } else {
            Err(invalid!(
                "{what} must be a truth value, a number, a string, a semigroup or an array of \
                 these, not {}",
                kind(value)
            ))
        }
    }
}
