//! Numbers. An integer that fits 64 bits is always Rhai's own, and a whole fraction is an integer.

use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::gcd::gcd;
use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{Num, One, Signed, ToPrimitive, Zero};
use rhai::{Dynamic, INT};
use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::LazyLock;

/// The size of the largest number, which is over a million digits. One product of this size is
/// quick enough not to hold up Ctrl-C.
pub(crate) const MAX_BITS: u64 = 1 << 22;

#[derive(Clone)]
pub(crate) struct Big(pub(crate) Rc<BigInt>);

/// A fraction in lowest terms, with a denominator above 1.
#[derive(Clone)]
pub(crate) struct Fraction(pub(crate) Rc<Ratio<BigInt>>);

/// An integer or a fraction. It shares the digits of the value that it was read from.
#[derive(Clone)]
pub(crate) enum Exact {
    Small(BigInt),
    Big(Big),
    Fraction(Fraction),
}

#[derive(Clone)]
pub(crate) enum Number {
    Exact(Exact),
    Float(f64),
}

pub(crate) fn too_large() -> Error {
    Error::TooLarge(format!(
        "this number is too large: the limit is {MAX_BITS} bits, or about 1.2 million digits; use \
         floats for an estimate"
    ))
}

pub(crate) fn division_by_zero() -> Error {
    invalid!("division by zero")
}

pub(crate) fn integer(value: impl Into<BigInt>) -> Result<Dynamic> {
    let value = value.into();
    match value.to_i64() {
        Some(small) => Ok(small.into()),
        None if value.bits() > MAX_BITS => Err(too_large()),
        None => Ok(Dynamic::from(Big(Rc::new(value)))),
    }
}

/// A literal in base 2, 8, 10 or 16.
pub(crate) fn parse_literal(text: &str) -> Result<BigInt> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    if digits.len() as f64 * f64::from(radix).log2() > MAX_BITS as f64 {
        return Err(too_large());
    }
    BigInt::from_str_radix(digits, radix).map_err(|_| {
        invalid!(
            "{:?} is not an integer",
            text.chars().take(40).collect::<String>()
        )
    })
}

pub(crate) fn fraction(
    context: &Context,
    numerator: BigInt,
    denominator: BigInt,
) -> Result<Dynamic> {
    if denominator.is_zero() {
        return Err(division_by_zero());
    }
    let common = gcd(context, &numerator, &denominator)? * denominator.signum();
    if common.is_one() {
        return in_lowest_terms(numerator, denominator);
    }
    in_lowest_terms(numerator / &common, denominator / common)
}

/// The value of a numerator and a positive denominator that share no divisor.
pub(super) fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Result<Dynamic> {
    match numerator.bits().max(denominator.bits()) {
        _ if denominator.is_one() || numerator.is_zero() => integer(numerator),
        0..=MAX_BITS => Ok(Dynamic::from(Fraction(Rc::new(Ratio::new_raw(
            numerator,
            denominator,
        ))))),
        _ => Err(too_large()),
    }
}

/// The float nearest to a numerator over a denominator.
pub(crate) fn nearest_float(numerator: BigInt, denominator: BigInt) -> Result<f64> {
    let float = Ratio::new_raw(numerator, denominator)
        .to_f64()
        .filter(|float| float.is_finite());
    float.ok_or_else(|| {
        Error::TooLarge("this number is too large for a float, whose limit is about 1.8e308".into())
    })
}

impl Exact {
    pub(crate) fn numerator(&self) -> &BigInt {
        match self {
            Self::Small(integer) => integer,
            Self::Big(Big(integer)) => integer,
            Self::Fraction(Fraction(ratio)) => ratio.numer(),
        }
    }

    /// It is positive.
    pub(crate) fn denominator(&self) -> &BigInt {
        static ONE: LazyLock<BigInt> = LazyLock::new(BigInt::one);
        match self {
            Self::Fraction(Fraction(ratio)) => ratio.denom(),
            _ => &ONE,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        !matches!(self, Self::Fraction(_))
    }

    fn compare(&self, other: &Self) -> Ordering {
        if self.denominator() == other.denominator() {
            return self.numerator().cmp(other.numerator());
        }
        (self.numerator() * other.denominator()).cmp(&(other.numerator() * self.denominator()))
    }
}

impl From<INT> for Number {
    fn from(small: INT) -> Self {
        Self::Exact(Exact::Small(small.into()))
    }
}

impl Number {
    pub(crate) fn of(value: &Dynamic) -> Option<Self> {
        if let Ok(small) = value.as_int() {
            Some(small.into())
        } else if let Ok(float) = value.as_float() {
            Some(Self::Float(float))
        } else if let Some(big) = value.read_lock::<Big>() {
            Some(Self::Exact(Exact::Big(big.clone())))
        } else {
            let fraction = value.read_lock::<Fraction>()?;
            Some(Self::Exact(Exact::Fraction(fraction.clone())))
        }
    }

    pub(crate) fn to_float(&self) -> Result<f64> {
        match self {
            Self::Float(float) => Ok(*float),
            Self::Exact(exact) => match exact.numerator().to_i64() {
                Some(small) if exact.is_integer() => Ok(small as f64),
                _ => nearest_float(exact.numerator().clone(), exact.denominator().clone()),
            },
        }
    }

    /// Its exact value. An infinity or a NaN has none.
    pub(crate) fn to_exact(&self) -> Option<Exact> {
        match self {
            Self::Exact(exact) => Some(exact.clone()),
            Self::Float(float) => Ratio::from_float(*float).map(|ratio| match ratio.is_integer() {
                true => Exact::Small(ratio.into_raw().0),
                false => Exact::Fraction(Fraction(Rc::new(ratio))),
            }),
        }
    }

    /// The exact order of two numbers, or `None` if either is a NaN.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => Some(a.compare(b)),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(b),
            (Self::Float(float), Self::Exact(exact)) => match self.to_exact() {
                Some(finite) => Some(finite.compare(exact)),
                None => float.partial_cmp(&0.0),
            },
            (Self::Exact(_), Self::Float(_)) => other.compare(self).map(Ordering::reverse),
        }
    }
}
