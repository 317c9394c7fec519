//! Exact numbers.

use super::{Call, Command, commands};
use crate::error::{Result, invalid};
use crate::values::Operator;
use crate::values::number::{self, Number};
use crate::values::{kind, text};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = commands! {
    ["frac(a, b)"] "The fraction a/b in lowest terms. It is what a / b gives.",
    "frac(20, 6)" => "10/3", gap "",
    |call| number::fraction(call.context(), call.integer(0, "a numerator")?, call.integer(1, "a denominator")?);

    ["div(a, b)"] "a / b, rounded down to an integer.",
    "div(-7, 2)" => "-4", gap "QuoInt",
    |call| match (call.value(0).as_int(), call.value(1).as_int()) {
        (Ok(a), Ok(b @ 1..)) => Ok(a.div_euclid(b).into()),
        _ => cross(call).and_then(|(a, b, _)| number::integer(a.div_floor(&b))),
    };

    ["mod(a, b)"] "The remainder of a on division by b, which is never negative. The operator % keeps the sign of a.",
    "mod(-7, 3)" => "2", gap "RemInt",
    |call| match (call.value(0).as_int(), call.value(1).as_int()) {
        (Ok(a), Ok(b @ 1..)) => Ok(a.rem_euclid(b).into()),
        _ => cross(call).and_then(|(a, b, denominator)| number::fraction(call.context(), a.mod_floor(&b.abs()), denominator)),
    };

    ["xor(a, b)"] "The bitwise exclusive or. The operator ^ is a power.",
    "xor(10, 6)" => "12", gap "",
    |call| match (call.value(0).as_bool(), call.value(1).as_bool()) {
        (Ok(a), Ok(b)) => Ok((a ^ b).into()),
        _ => number::integer(call.integer(0, "an argument of xor")? ^ call.integer(1, "an argument of xor")?),
    };

    ["x.to_float()"] "The nearest float.",
    "(7/2).to_float()" => "3.5", gap "Float",
    |call| number(call, 0)?.to_float();

    ["x.to_int()"] "The integer part, rounding towards zero.",
    "(-7/2).to_int()" => "-3", gap "Int",
    |call| ratio(call, 0).map(|(a, b)| a / b);

    ["x.floor()"] "The greatest integer that is at most x.",
    "(7/2).floor()" => "3", gap "",
    |call| ratio(call, 0).map(|(a, b)| a.div_floor(&b));

    ["x.ceiling()"] "The least integer that is at least x.",
    "(7/2).ceiling()" => "4", gap "",
    |call| ratio(call, 0).map(|(a, b)| Integer::div_ceil(&a, &b));

    ["x.round()", "x.round(digits)"] "The nearest integer, or a float with so many decimals. Halves go away from zero.",
    "(2/3).round(2)" => "0.67", gap "",
    |call| round(call);

    ["x.numerator()"] "The numerator of a fraction in lowest terms.",
    "(20/6).numerator()" => "10", gap "NumeratorRat",
    |call| Ok(ratio(call, 0)?.0);

    ["x.denominator()"] "The denominator of a fraction in lowest terms. An integer has 1.",
    "(20/6).denominator()" => "3", gap "DenominatorRat",
    |call| Ok(ratio(call, 0)?.1);

    ["x.abs()"] "The absolute value.",
    "abs(-7/2)" => "7/2", gap "AbsInt",
    |call| match number(call, 0)? {
        Number::Float(float) => Ok(float.abs().into()),
        Number::Exact(numerator, _) if numerator.is_negative() => Operator::Minus.apply(call.context(), &Dynamic::ZERO, call.value(0)),
        Number::Exact(..) => Ok(call.value(0).clone()),
    };

    ["x.is_even()"] "Whether an integer is even.",
    "is_even(10^30)" => "true", gap "IsEvenInt",
    |call| Ok(call.integer(0, "the argument of is_even")?.is_even());

    ["x.is_odd()"] "Whether an integer is odd.",
    "is_odd(3^50)" => "true", gap "IsOddInt",
    |call| Ok(call.integer(0, "the argument of is_odd")?.is_odd());

    ["x.sqrt()"] "The square root, as a float.",
    "sqrt(9/4)" => "1.5", gap "Sqrt",
    |call| Ok(number(call, 0)?.to_float()?.sqrt());

    ["x.ln()"] "The natural logarithm, as a float.",
    "ln(1)" => "0.0", gap "Log",
    |call| Ok(number(call, 0)?.to_float()?.ln());

    ["s.parse_int()"] "The integer that a string spells, of any size.",
    "parse_int(\"12\") + 1" => "13", gap "",
    |call| number::parse_literal(call.text(0)?.trim()).and_then(number::integer);
};

fn number(call: &Call<'_, '_>, index: usize) -> Result<Number> {
    Number::of(call.value(index))
        .ok_or_else(|| invalid!("{} needs a number, not {}", call.command.name(), kind(call.value(index))))
}

fn ratio(call: &Call<'_, '_>, index: usize) -> Result<(BigInt, BigInt)> {
    number(call, index)?.to_ratio().ok_or_else(|| {
        invalid!("{} needs a finite number, not {}", call.command.name(), text::brief(call.value(index)))
    })
}

/// The two arguments over their common denominator, and that denominator. A float must be a whole one.
fn cross(call: &Call<'_, '_>) -> Result<(BigInt, BigInt, BigInt)> {
    let exact = |index: usize| {
        if call.value(index).is_float() {
            Ok((call.integer(index, "a float in div or mod")?, 1.into()))
        } else {
            ratio(call, index)
        }
    };
    let ((a, b), (c, d)) = (exact(0)?, exact(1)?);
    if c.is_zero() { Err(invalid!("division by zero")) } else { Ok((a * &d, c * &b, b * d)) }
}

fn round(call: &Call<'_, '_>) -> Result<Dynamic> {
    let (numerator, denominator) = ratio(call, 0)?;
    let scale =
        BigInt::from(10).pow(if call.has(1) { call.bounded::<u8>(1, "the number of decimals")?.into() } else { 0 });
    let rounded: BigInt = (numerator.abs() * &scale * 2 + &denominator) / (denominator * 2) * numerator.signum();
    if call.has(1) { Number::Exact(rounded, scale).to_float().map(Into::into) } else { number::integer(rounded) }
}
