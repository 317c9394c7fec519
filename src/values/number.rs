//! Numbers. An integer that fits 64 bits is always Rhai's own, and a whole fraction is an integer.

use crate::context::Context;
use crate::error::{Error, Result, invalid};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{Num, One, Signed, ToPrimitive, Zero};
use rhai::Dynamic;
use std::cmp::Ordering;
use std::rc::Rc;

/// The size of the largest number, which is over a million digits. One product of this size is
/// quick enough not to hold up Ctrl-C.
pub(super) const MAX_BITS: u64 = 1 << 22;

#[derive(Clone)]
pub(crate) struct Big(pub(crate) Rc<BigInt>);

/// A fraction in lowest terms, with a denominator above 1.
#[derive(Clone)]
pub(crate) struct Fraction(pub(crate) Rc<Ratio<BigInt>>);

#[derive(Clone)]
pub(crate) enum Number {
    /// A numerator and a positive denominator.
    Exact(BigInt, BigInt),
    Float(f64),
}

pub(super) fn too_large() -> Error {
    Error::TooLarge(format!(
        "this number is too large: the limit is {MAX_BITS} bits, or about 1.2 million digits; use \
         floats for an estimate"
    ))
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

/// Euclid's algorithm, which can be interrupted and is quick when one number is small.
pub(crate) fn gcd(context: &Context, a: &BigInt, b: &BigInt) -> Result<BigInt> {
    let mut a = a.abs();
    let mut b = b.abs();
    while !b.is_zero() {
        context.poll()?;
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return Ok(a.gcd(&b).into());
        }
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a)
}

pub(crate) fn fraction(
    context: &Context,
    numerator: BigInt,
    denominator: BigInt,
) -> Result<Dynamic> {
    if denominator.is_zero() {
        return Err(invalid!("division by zero"));
    }
    let common = gcd(context, &numerator, &denominator)? * denominator.signum();
    in_lowest_terms(numerator / &common, denominator / common)
}

pub(super) fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Result<Dynamic> {
    match numerator.bits().max(denominator.bits()) {
        _ if denominator.is_one() => integer(numerator),
        0..=MAX_BITS => Ok(Dynamic::from(Fraction(Rc::new(Ratio::new_raw(
            numerator,
            denominator,
        ))))),
        _ => Err(too_large()),
    }
}

impl Number {
    pub(crate) fn of(value: &Dynamic) -> Option<Self> {
        if let Ok(small) = value.as_int() {
            Some(Self::Exact(small.into(), BigInt::one()))
        } else if let Some(big) = value.read_lock::<Big>() {
            Some(Self::Exact((*big.0).clone(), BigInt::one()))
        } else if let Some(fraction) = value.read_lock::<Fraction>() {
            Some(Self::Exact(
                fraction.0.numer().clone(),
                fraction.0.denom().clone(),
            ))
        } else {
            value.as_float().ok().map(Self::Float)
        }
    }

    pub(crate) fn to_float(&self) -> Result<f64> {
        match self {
            Self::Float(float) => Ok(*float),
            Self::Exact(numerator, denominator) => {
                let float = Ratio::new_raw(numerator.clone(), denominator.clone())
                    .to_f64()
                    .filter(|float| float.is_finite());
                float.ok_or_else(|| {
                    Error::TooLarge(
                        "this number is too large for a float, whose limit is about 1.8e308".into(),
                    )
                })
            }
        }
    }

    /// Its exact value as a numerator and a denominator. An infinity or a NaN has none.
    pub(crate) fn to_ratio(&self) -> Option<(BigInt, BigInt)> {
        match self {
            Self::Exact(numerator, denominator) => Some((numerator.clone(), denominator.clone())),
            Self::Float(float) => Ratio::from_float(*float).map(Ratio::into_raw),
        }
    }

    /// The exact order of two numbers, or `None` if either is a NaN.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other, self.to_ratio().zip(other.to_ratio())) {
            (_, _, Some(((a, b), (c, d)))) => Some((a * d).cmp(&(c * b))),
            (Self::Float(a), Self::Float(b), _) => a.partial_cmp(b),
            (Self::Float(infinite), ..) => infinite.partial_cmp(&0.0),
            (_, Self::Float(infinite), _) => 0f64.partial_cmp(infinite),
            _ => None,
        }
    }
}
