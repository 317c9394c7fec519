//! Exact numbers.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::compile::Primitive;
use crate::error::{Result, invalid};
use crate::values::number::{self, Number};
use crate::values::{self, Kinds, Operator, integer_functions, text};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = &[
    command(&["frac(a, b)", "frac(text)"])
        .about(
            "The fraction a/b in lowest terms, which is what a / b gives, or the one that a \
             string such as \"3/2\" or \"1.25\" spells.",
        )
        .example("[frac(20, 6), frac(\"1.25\")]", "[10/3, 5/4]")
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
            parameter("text", Kinds::STRING),
        ])
        .gives(Kinds::RATIONAL)
        .pure()
        .runs(&|call| frac(call)),
    command(&["div(a, b)"])
        .about("a / b, rounded down to an integer.")
        .example("div(-7, 2)", "-4")
        .takes(&[
            parameter("a", Kinds::RATIONAL),
            parameter("b", Kinds::RATIONAL),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Div)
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
        .takes(&[
            parameter("a", Kinds::RATIONAL),
            parameter("b", Kinds::RATIONAL),
        ])
        .gives(Kinds::RATIONAL)
        .pure()
        .compiles_to(Primitive::Mod)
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
        .compiles_to(Primitive::Xor)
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
        .runs(&|call| call.number(0)?.to_float()),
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
        .in_gap(&["CeilingOfRational"])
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
        .compiles_to(Primitive::Abs)
        .runs(&|call| match call.number(0)? {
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
        .compiles_to(Primitive::IsEven)
        .runs(&|call| Ok(call.integer(0, "the argument of is_even")?.is_even())),
    command(&["x.is_odd()"])
        .about("Whether an integer is odd.")
        .example("is_odd(3^50)", "true")
        .in_gap(&["IsOddInt"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::IsOdd)
        .runs(&|call| Ok(call.integer(0, "the argument of is_odd")?.is_odd())),
    command(&["x.sign()"])
        .about("-1, 0 or 1, as a number is negative, zero or positive.")
        .example("sign(-7/2)", "-1")
        .in_gap(&["SignInt"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(values::compare(call.value(0), &Dynamic::ZERO)? as i8)),
    command(&["x.is_zero()"])
        .about("Whether a number is 0.")
        .example("is_zero(1/2 - 0.5)", "true")
        .in_gap(&["IsZero"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| values::equal(call.resources(), call.value(0), &Dynamic::ZERO)),
    command(&["x.int()"])
        .about(
            "The integer part, rounding towards zero. That of a float is a float; to_int gives an \
             integer.",
        )
        .example("int(-7/2)", "-3")
        .gives(Kinds::INTEGER.or(Kinds::FLOAT))
        .pure()
        .runs(&|call| whole_part(call)),
    command(&["x.fraction()"])
        .about("What is left of a number without its integer part. frac makes a fraction.")
        .example("fraction(7/2)", "1/2")
        .gives(Kinds::NUMBER)
        .pure()
        .runs(&|call| Operator::Minus.apply(call.context(), call.value(0), &whole_part(call)?)),
    command(&["binomial(n, k)"])
        .about(
            "The number of ways to choose k of n things. For any integers, it is the coefficient \
             of x^k in (1 + x)^n.",
        )
        .example("binomial(10, 3)", "120")
        .in_gap(&["Binomial"])
        .takes(&[
            parameter("n", Kinds::INTEGER),
            parameter("k", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| {
            integer_functions::binomial(
                call.context(),
                &call.integer(0, "the n of binomial")?,
                &call.integer(1, "the k of binomial")?,
            )
        }),
    command(&["x.factorial()"])
        .about("The product of the integers from 1 to n.")
        .example("factorial(21)", "51090942171709440000")
        .in_gap(&["Factorial"])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| integer_functions::factorial(call.context(), &natural(call)?)),
    command(&["x.isqrt()"])
        .about("The greatest integer whose square is at most x.")
        .example("isqrt(10^20 - 1)", "9999999999")
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .compiles_to(Primitive::Isqrt)
        .runs(&|call| Ok(natural(call)?.sqrt())),
    command(&["x.is_prime()"])
        .about(
            "Whether an integer is a prime. No number below 2 is. Above 3.3 * 10^24, a number \
             that passes every test is an error, since that is no longer a proof.",
        )
        .example(
            "(1..=20).filter(|n| is_prime(n))",
            "[2, 3, 5, 7, 11, 13, 17, 19]",
        )
        .in_gap(&["IsPrime", "IsPrimeInt"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| {
            integer_functions::is_prime(
                call.context(),
                &call.integer(0, "the argument of is_prime")?,
            )
        }),
    command(&["s.parse_int()"])
        .about("The integer that a string spells, of any size.")
        .example("parse_int(\"12\") + 1", "13")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| number::parse_literal(call.text(0)?.trim()).and_then(number::integer)),
];

fn ratio(call: &Call<'_, '_>, index: usize) -> Result<(BigInt, BigInt)> {
    let exact = call.number(index)?.to_exact().ok_or_else(|| {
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

fn whole_part(call: &Call<'_, '_>) -> Result<Dynamic> {
    match call.number(0)? {
        Number::Float(float) => Ok(float.trunc().into()),
        Number::Exact(exact) => number::integer(exact.numerator() / exact.denominator()),
    }
}

/// The only argument, which must be an integer that is not negative.
fn natural(call: &Call<'_, '_>) -> Result<BigUint> {
    let what = format!("the argument of {}", call.name());
    let n = call.integer(0, &what)?;
    n.to_biguint().ok_or_else(|| {
        invalid!(
            "{what} cannot be negative, as {} is",
            text::brief(call.value(0))
        )
    })
}

fn frac(call: &Call<'_, '_>) -> Result<Dynamic> {
    let (numerator, denominator) = if call.has(1) {
        (
            call.integer(0, "a numerator")?,
            call.integer(1, "a denominator")?,
        )
    } else if Kinds::of(call.value(0)).meets(Kinds::RATIONAL) {
        return Ok(call.value(0).clone());
    } else {
        spelled_fraction(&call.text(0)?)?
    };
    number::fraction(call.context(), numerator, denominator)
}

/// The numerator and the denominator in `-3/2`, `1.25` or `7`.
fn spelled_fraction(text: &str) -> Result<(BigInt, BigInt)> {
    let refusal = || {
        invalid!(
            "{} is not a fraction such as \"3/2\" or \"1.25\"",
            text::brief(&text.into())
        )
    };
    let integer = |spelled: &str| {
        let spelled = spelled.trim().replace('−', "-");
        let digits = spelled.strip_prefix(['-', '+']).unwrap_or(&spelled);
        let is_decimal = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        if is_decimal {
            number::parse_literal(&spelled)
        } else {
            Err(refusal())
        }
    };
    if let Some((above, below)) = text.split_once('/') {
        return Ok((integer(above)?, integer(below)?));
    }
    let (whole, decimals) = text.trim().split_once('.').unwrap_or((text, ""));
    if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(refusal());
    }
    let numerator = integer(&format!("{whole}{decimals}"))?;
    Ok((numerator, BigInt::from(10).pow(decimals.len() as u32)))
}
