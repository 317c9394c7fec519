//! The arithmetic operators, exact on integers and fractions.

use super::integers;
use super::kinds::kind;
use super::number::{
    Exact, MAX_BITS, Number, division_by_zero, fraction, in_lowest_terms, integer, too_large,
};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::gcd::gcd;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rhai::{Dynamic, INT};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
}

impl Operator {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Over => "/",
            Self::Remainder => "%",
            Self::Power => "^",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::BitAnd => "&",
            Self::BitOr => "|",
        }
    }

    /// The result on two 64-bit integers, if it is one too.
    #[inline(always)]
    pub(crate) fn on_small(self, a: INT, b: INT) -> Option<INT> {
        match self {
            Self::Plus => a.checked_add(b),
            Self::Minus => a.checked_sub(b),
            Self::Times => a.checked_mul(b),
            Self::Over => a.checked_div(b).filter(|quotient| quotient * b == a),
            Self::Remainder => a.checked_rem(b),
            Self::Power => a.checked_pow(b.try_into().ok()?),
            Self::ShiftLeft => a.checked_mul(2i64.checked_pow(b.try_into().ok()?)?),
            Self::ShiftRight => a.checked_shr(b.try_into().ok()?),
            Self::BitAnd => Some(a & b),
            Self::BitOr => Some(a | b),
        }
    }

    pub(crate) fn apply(
        self,
        context: &Context,
        left: &Dynamic,
        right: &Dynamic,
    ) -> Result<Dynamic> {
        self.on_numbers(context, left, right)
            .unwrap_or_else(|| Err(self.refusal(left, right)))
    }

    /// The result, or `None` unless both sides are numbers.
    pub(crate) fn on_numbers(
        self,
        context: &Context,
        left: &Dynamic,
        right: &Dynamic,
    ) -> Option<Result<Dynamic>> {
        if let (Ok(a), Ok(b)) = (left.as_int(), right.as_int())
            && let Some(result) = self.on_small(a, b)
        {
            return Some(Ok(result.into()));
        }
        let a = Number::of(left)?;
        let b = Number::of(right)?;
        let is_root = matches!(b, Number::Float(float) if float.fract() != 0.0);
        Some(match (self, &a, &b) {
            (Self::ShiftLeft | Self::ShiftRight | Self::BitAnd | Self::BitOr, ..) => {
                self.on_bits(left, right)
            }
            (Self::Power, Number::Exact(base), _) if !is_root => power(base, right),
            (Self::Plus, Number::Exact(a), Number::Exact(b)) => sum(context, a, b, |x, y| x + y),
            (Self::Minus, Number::Exact(a), Number::Exact(b)) => sum(context, a, b, |x, y| x - y),
            (Self::Times, Number::Exact(a), Number::Exact(b)) => {
                product(context, a, b.numerator(), b.denominator())
            }
            (_, Number::Exact(_), Number::Exact(b)) if b.numerator().is_zero() => {
                Err(division_by_zero())
            }
            (Self::Over, Number::Exact(a), Number::Exact(b)) => {
                product(context, a, b.denominator(), b.numerator())
            }
            (Self::Remainder, Number::Exact(a), Number::Exact(b)) => remainder(context, a, b),
            _ => self.on_floats(&a, &b).map(Dynamic::from_float),
        })
    }

    fn on_floats(self, a: &Number, b: &Number) -> Result<f64> {
        let a = a.to_float()?;
        let b = b.to_float()?;
        Ok(match self {
            Self::Over | Self::Remainder if b == 0.0 => return Err(division_by_zero()),
            Self::Plus => a + b,
            Self::Minus => a - b,
            Self::Times => a * b,
            Self::Over => a / b,
            Self::Remainder => a % b,
            _ => a.powf(b),
        })
    }

    /// Negative integers are in two's complement, and a negative shift goes the other way, as in
    /// Rhai.
    fn on_bits(self, left: &Dynamic, right: &Dynamic) -> Result<Dynamic> {
        let what = format!("each side of `{}`", self.symbol());
        let a = integers::integer(left, &what)?;
        let b = integers::integer(right, &what)?;
        let places = b.magnitude().to_u64().unwrap_or(u64::MAX).min(MAX_BITS + 1);
        integer(match self {
            Self::BitAnd => a & b,
            Self::BitOr => a | b,
            _ if (self == Self::ShiftLeft) == b.is_negative() => a >> places,
            _ => a << places,
        })
    }

    /// The error for two sides that are not both numbers.
    pub(crate) fn refusal(self, left: &Dynamic, right: &Dynamic) -> Error {
        let advice = if self == Self::Power && left.is_bool() {
            "; xor(a, b) is the exclusive or"
        } else if self == Self::Times && left.is_array() && right.is_int() {
            "; A = []; A.pad(n, x) makes n copies of x, and A.map(|x| k * x) scales an array"
        } else if left.is_string() || right.is_string() {
            "; parse_int turns a string into a number"
        } else {
            ""
        };
        invalid!(
            "`{}` needs two numbers, not {} and {}{advice}",
            self.symbol(),
            kind(left),
            kind(right)
        )
    }
}

/// Minus a number, or `None` if the value is no number.
pub(crate) fn negated(value: &Dynamic) -> Option<Result<Dynamic>> {
    if let Some(small) = value.as_int().ok().and_then(INT::checked_neg) {
        return Some(Ok(small.into()));
    }
    Some(match Number::of(value)? {
        Number::Float(float) => Ok((-float).into()),
        Number::Exact(exact) => in_lowest_terms(-exact.numerator(), exact.denominator().clone()),
    })
}

/// n over one of its divisors, which is most often 1.
fn without<'a>(n: &'a BigInt, divisor: &BigInt) -> Cow<'a, BigInt> {
    if divisor.is_one() {
        Cow::Borrowed(n)
    } else {
        Cow::Owned(n / divisor)
    }
}

/// A sum or a difference. As in Knuth's *Art of Computer Programming*, §4.5.1, only the common part
/// of the denominators can cancel, so no gcd is taken of two numbers as long as the result.
fn sum(
    context: &Context,
    a: &Exact,
    b: &Exact,
    add: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Dynamic> {
    if a.is_integer() && b.is_integer() {
        return integer(add(a.numerator(), b.numerator()));
    }
    let common = gcd(context, a.denominator(), b.denominator())?;
    let a_only = without(a.denominator(), &common);
    let b_only = without(b.denominator(), &common);
    let numerator = add(&(a.numerator() * &*b_only), &(b.numerator() * &*a_only));
    let cancelled = gcd(context, &numerator, &common)?;
    let denominator = &*a_only * &*without(b.denominator(), &cancelled);
    in_lowest_terms(without(&numerator, &cancelled).into_owned(), denominator)
}

/// a times a fraction in lowest terms whose denominator may be negative. Each numerator can cancel
/// only against the other denominator.
fn product(
    context: &Context,
    a: &Exact,
    numerator: &BigInt,
    denominator: &BigInt,
) -> Result<Dynamic> {
    if a.is_integer() && denominator.is_one() {
        return integer(a.numerator() * numerator);
    }
    let first = gcd(context, a.numerator(), denominator)?;
    let second = gcd(context, numerator, a.denominator())?;
    let above = &*without(a.numerator(), &first) * &*without(numerator, &second);
    let below = &*without(a.denominator(), &second) * &*without(denominator, &first);
    if below.is_negative() {
        in_lowest_terms(-above, -below)
    } else {
        in_lowest_terms(above, below)
    }
}

/// The remainder with the sign of a, on division by a b that is not 0.
fn remainder(context: &Context, a: &Exact, b: &Exact) -> Result<Dynamic> {
    if a.is_integer() && b.is_integer() {
        return integer(a.numerator() % b.numerator());
    }
    let left = a.numerator() * b.denominator() % (b.numerator() * a.denominator());
    fraction(context, left, a.denominator() * b.denominator())
}

fn power(base: &Exact, exponent: &Dynamic) -> Result<Dynamic> {
    let exponent = integers::integer(exponent, "an exact power's exponent")
        .map_err(|error| invalid!("{error}; use a float such as 0.5 for a root"))?;
    let bits = base.numerator().bits().max(base.denominator().bits());
    // For 0, 1 and −1, only the exponent's parity matters.
    let times = if bits == 1 && exponent.bits() > 1 {
        Some(2 + u32::from(exponent.is_odd()))
    } else {
        exponent.magnitude().to_u32()
    };
    let times = times
        .filter(|&times| (bits - 1) * u64::from(times) <= MAX_BITS)
        .ok_or_else(too_large)?;
    let above = base.numerator().pow(times);
    let below = base.denominator().pow(times);
    if !exponent.is_negative() {
        in_lowest_terms(above, below)
    } else if above.is_zero() {
        Err(division_by_zero())
    } else {
        in_lowest_terms(below * above.signum(), above.abs())
    }
}
