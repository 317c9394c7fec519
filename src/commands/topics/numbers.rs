//! Exact numbers.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::values::number::{self, Number};
use crate::values::{Kinds, Operator, kind, text};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = &[
    command(&["frac(a, b)"])
        .about("The fraction a/b in lowest terms. It is what a / b gives.")
        .example("frac(20, 6)", "10/3")
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
        ])
        .gives(Kinds::RATIONAL)
        .pure()
        .runs(&|call| {
            number::fraction(
                call.context(),
                call.integer(0, "a numerator")?,
                call.integer(1, "a denominator")?,
            )
        }),
    command(&["div(a, b)"])
        .about("a / b, rounded down to an integer.")
        .example("div(-7, 2)", "-4")
        .in_gap(&["QuoInt"])
        .takes(&[
            parameter("a", Kinds::RATIONAL),
            parameter("b", Kinds::RATIONAL),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(
            &|call| match (call.value(0).as_int(), call.value(1).as_int()) {
                (Ok(a), Ok(b @ 1..)) => Ok(a.div_euclid(b).into()),
                _ => cross(call).and_then(|(a, b, _)| number::integer(a.div_floor(&b))),
            },
        ),
    command(&["mod(a, b)"])
        .about(
            "The remainder of a on division by b, which is never negative. The operator % keeps \
             the sign of a.",
        )
        .example("mod(-7, 3)", "2")
        .in_gap(&["RemInt"])
        .takes(&[
            parameter("a", Kinds::RATIONAL),
            parameter("b", Kinds::RATIONAL),
        ])
        .gives(Kinds::RATIONAL)
        .pure()
        .runs(
            &|call| match (call.value(0).as_int(), call.value(1).as_int()) {
                (Ok(a), Ok(b @ 1..)) => Ok(a.rem_euclid(b).into()),
                _ => cross(call).and_then(|(a, b, denominator)| {
                    number::fraction(call.context(), a.mod_floor(&b.abs()), denominator)
                }),
            },
        ),
    command(&["xor(a, b)"])
        .about("The bitwise exclusive or. The operator ^ is a power.")
        .example("xor(10, 6)", "12")
        .takes(&[
            parameter("a", Kinds::INTEGER.or(Kinds::TRUTH)),
            parameter("b", Kinds::INTEGER.or(Kinds::TRUTH)),
        ])
        .gives(Kinds::INTEGER.or(Kinds::TRUTH))
        .pure()
        .runs(
            &|call| match (call.value(0).as_bool(), call.value(1).as_bool()) {
                (Ok(a), Ok(b)) => Ok((a ^ b).into()),
                _ => number::integer(
                    call.integer(0, "an argument of xor")?
                        ^ call.integer(1, "an argument of xor")?,
                ),
            },
        ),
    command(&["x.to_float()"])
        .about("The nearest float.")
        .example("(7/2).to_float()", "3.5")
        .in_gap(&["Float"])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| number(call, 0)?.to_float()),
    command(&["x.to_int()"])
        .about("The integer part, rounding towards zero.")
        .example("(-7/2).to_int()", "-3")
        .in_gap(&["Int"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| ratio(call, 0).map(|(a, b)| a / b)),
    command(&["x.floor()"])
        .about("The greatest integer that is at most x.")
        .example("(7/2).floor()", "3")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| ratio(call, 0).map(|(a, b)| a.div_floor(&b))),
    command(&["x.ceiling()"])
        .about("The least integer that is at least x.")
        .example("(7/2).ceiling()", "4")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| ratio(call, 0).map(|(a, b)| Integer::div_ceil(&a, &b))),
    command(&["x.round()", "x.round(digits)"])
        .about("The nearest integer, or a float with so many decimals. Halves go away from zero.")
        .example("(2/3).round(2)", "0.67")
        .takes(&[parameter("digits", Kinds::INTEGER)])
        .gives(Kinds::INTEGER.or(Kinds::FLOAT))
        .pure()
        .runs(&|call| round(call)),
    command(&["x.numerator()"])
        .about("The numerator of a fraction in lowest terms.")
        .example("(20/6).numerator()", "10")
        .in_gap(&["NumeratorRat"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(ratio(call, 0)?.0)),
    command(&["x.denominator()"])
        .about("The denominator of a fraction in lowest terms. An integer has 1.")
        .example("(20/6).denominator()", "3")
        .in_gap(&["DenominatorRat"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(ratio(call, 0)?.1)),
    command(&["x.abs()"])
        .about("The absolute value.")
        .example("abs(-7/2)", "7/2")
        .in_gap(&["AbsInt"])
        .gives(Kinds::NUMBER)
        .pure()
        .runs(&|call| match number(call, 0)? {
            Number::Float(float) => Ok(float.abs().into()),
            Number::Exact(exact) if exact.numerator().is_negative() => {
                Operator::Minus.apply(call.context(), &Dynamic::ZERO, call.value(0))
            }
            Number::Exact(_) => Ok(call.value(0).clone()),
        }),
    command(&["x.is_even()"])
        .about("Whether an integer is even.")
        .example("is_even(10^30)", "true")
        .in_gap(&["IsEvenInt"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.integer(0, "the argument of is_even")?.is_even())),
    command(&["x.is_odd()"])
        .about("Whether an integer is odd.")
        .example("is_odd(3^50)", "true")
        .in_gap(&["IsOddInt"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.integer(0, "the argument of is_odd")?.is_odd())),
    command(&["x.sqrt()"])
        .about("The square root, as a float.")
        .example("sqrt(9/4)", "1.5")
        .in_gap(&["Sqrt"])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(number(call, 0)?.to_float()?.sqrt())),
    command(&["x.ln()"])
        .about("The natural logarithm, as a float.")
        .example("ln(1)", "0.0")
        .in_gap(&["Log"])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(number(call, 0)?.to_float()?.ln())),
    command(&["s.parse_int()"])
        .about("The integer that a string spells, of any size.")
        .example("parse_int(\"12\") + 1", "13")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| number::parse_literal(call.text(0)?.trim()).and_then(number::integer)),
];

fn number(call: &Call<'_, '_>, index: usize) -> Result<Number> {
    Number::of(call.value(index)).ok_or_else(|| {
        invalid!(
            "{} needs a number, not {}",
            call.name(),
            kind(call.value(index))
        )
    })
}

fn ratio(call: &Call<'_, '_>, index: usize) -> Result<(BigInt, BigInt)> {
    let exact = number(call, index)?.to_exact().ok_or_else(|| {
        invalid!(
            "{} needs a finite number, not {}",
            call.name(),
            text::brief(call.value(index))
        )
    })?;
    Ok((exact.numerator().clone(), exact.denominator().clone()))
}

/// The two arguments over their common denominator, and that denominator. A float must be a whole
/// one.
fn cross(call: &Call<'_, '_>) -> Result<(BigInt, BigInt, BigInt)> {
    let exact = |index: usize| {
        if call.value(index).is_float() {
            Ok((call.integer(index, "a float in div or mod")?, 1.into()))
        } else {
            ratio(call, index)
        }
    };
    let (a, b) = exact(0)?;
    let (c, d) = exact(1)?;
    if c.is_zero() {
        Err(number::division_by_zero())
    } else {
        Ok((a * &d, c * &b, b * d))
    }
}

fn round(call: &Call<'_, '_>) -> Result<Dynamic> {
    let (numerator, denominator) = ratio(call, 0)?;
    let scale = BigInt::from(10).pow(if call.has(1) {
        call.bounded::<u8>(1, "the number of decimals")?.into()
    } else {
        0
    });
    let rounded: BigInt =
        (numerator.abs() * &scale * 2 + &denominator) / (denominator * 2) * numerator.signum();
    if call.has(1) {
        number::nearest_float(rounded, scale).map(Into::into)
    } else {
        number::integer(rounded)
    }
}
