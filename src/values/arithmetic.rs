//! The arithmetic operators, exact on integers and fractions.

use super::integers;
use super::kinds::kind;
use super::number::{MAX_BITS, Number, fraction, in_lowest_terms, integer, too_large};
use crate::context::Context;
use crate::error::{Result, invalid};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use rhai::{Dynamic, INT};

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
}

impl Operator {
    fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "^", "<<", ">>"][self as usize]
    }

    fn on_small(self, a: INT, b: INT) -> Option<INT> {
        match self {
            Self::Plus => a.checked_add(b),
            Self::Minus => a.checked_sub(b),
            Self::Times => a.checked_mul(b),
            Self::Over => a.checked_div(b).filter(|quotient| quotient * b == a),
            Self::Remainder => a.checked_rem(b),
            Self::Power => a.checked_pow(b.try_into().ok()?),
            Self::ShiftLeft => a.checked_mul(2i64.checked_pow(b.try_into().ok()?)?),
            Self::ShiftRight => a.checked_shr(b.try_into().ok()?),
        }
    }

    pub(crate) fn apply(
        self,
        context: &Context,
        left: &Dynamic,
        right: &Dynamic,
    ) -> Result<Dynamic> {
        if let (Ok(a), Ok(b)) = (left.as_int(), right.as_int())
            && let Some(result) = self.on_small(a, b)
        {
            return Ok(result.into());
        }
        let (Some(a), Some(b)) = (Number::of(left), Number::of(right)) else {
            let advice = if self == Self::Power && left.is_bool() {
                "; xor(a, b) is the exclusive or"
            } else if left.is_string() || right.is_string() {
                "; parse_int turns a string into a number"
            } else {
                ""
            };
            return Err(invalid!(
                "`{}` needs two numbers, not {} and {}{advice}",
                self.symbol(),
                kind(left),
                kind(right)
            ));
        };
        let is_root = matches!(b, Number::Float(float) if float.fract() != 0.0);
        match (self, a, b) {
            (Self::ShiftLeft | Self::ShiftRight, ..) => shift(
                integers::integer(left, "what is shifted")?,
                integers::integer(right, "a shift")?,
                self == Self::ShiftLeft,
            ),
            (Self::Power, Number::Exact(a, b), _) if !is_root => {
                let exponent = integers::integer(right, "an exact power's exponent")
                    .map_err(|error| invalid!("{error}; use a float such as 0.5 for a root"))?;
                power(a, b, &exponent)
            }
            (_, Number::Exact(a, b), Number::Exact(c, d)) => match self {
                Self::Plus => fraction(context, a * &d + c * &b, b * d),
                Self::Minus => fraction(context, a * &d - c * &b, b * d),
                Self::Times => fraction(context, a * c, b * d),
                Self::Remainder if !c.is_zero() => fraction(context, a * &d % (c * &b), b * d),
                _ => fraction(context, a * d, b * c),
            },
            (_, a, b) => {
                let a = a.to_float()?;
                let b = b.to_float()?;
                Ok(Dynamic::from_float(match self {
                    Self::Over | Self::Remainder if b == 0.0 => {
                        return Err(invalid!("division by zero"));
                    }
                    Self::Plus => a + b,
                    Self::Minus => a - b,
                    Self::Times => a * b,
                    Self::Over => a / b,
                    Self::Remainder => a % b,
                    _ => a.powf(b),
                }))
            }
        }
    }
}

fn power(mut numerator: BigInt, mut denominator: BigInt, exponent: &BigInt) -> Result<Dynamic> {
    if exponent.is_negative() {
        if numerator.is_zero() {
            return Err(invalid!("division by zero"));
        }
        (numerator, denominator) = (denominator * numerator.signum(), numerator.abs());
    }
    let bits = numerator.bits().max(denominator.bits());
    // For 0, 1 and −1, only the exponent's parity matters.
    let times = if bits == 1 && exponent.bits() > 1 {
        Some(2 + u32::from(exponent.is_odd()))
    } else {
        exponent.magnitude().to_u32()
    };
    let times = times
        .filter(|&times| (bits - 1) * u64::from(times) <= MAX_BITS)
        .ok_or_else(too_large)?;
    in_lowest_terms(numerator.pow(times), denominator.pow(times))
}

/// A negative shift goes the other way, as in Rhai.
fn shift(value: BigInt, by: BigInt, left: bool) -> Result<Dynamic> {
    let bits = by
        .magnitude()
        .to_u64()
        .unwrap_or(u64::MAX)
        .min(MAX_BITS + 1);
    integer(if left == by.is_negative() {
        value >> bits
    } else {
        value << bits
    })
}
