//! Values in one order across kinds, for dictionaries, tallies and sorting by a key.

use super::number::Number;
use crate::lattice::Vector;
use rhai::{INT, ImmutableString};
use std::cmp::Ordering;

/// Two keys are equal exactly if `==` says so of their values. Kinds ascend in the order written
/// here.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Key {
    Truth(bool),
    Number(OrderedNumber),
    Text(ImmutableString),
    Array(Box<[Key]>),
    /// An ideal with a negative member. Ideals ascend by their generators, so it is below `0 + S`.
    LowIdeal(Box<IdealKey>),
    /// Its minimal generators. It is also the ideal `0 + S`.
    Semigroup(Vector),
    /// Any other ideal.
    HighIdeal(Box<IdealKey>),
}

/// The generators of an ideal, and then those of its semigroup.
type IdealKey = (Box<[i128]>, Vector);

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

impl From<INT> for Key {
    fn from(small: INT) -> Self {
        Self::Number(OrderedNumber::Small(small))
    }
}
