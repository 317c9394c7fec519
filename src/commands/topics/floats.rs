//! Functions whose values are floats. Each takes any kind of number.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::Result;
use crate::values::Kinds;
use crate::values::number::Number;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(super) const COMMANDS: &[Command] = &[
    command(&["x.sqrt()"])
        .about("The square root, as a float. isqrt is exact.")
        .example("sqrt(9/4)", "1.5")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.sqrt())),
    command(&["x.exp()"])
        .about("e to the power x, as a float.")
        .example("exp(1).round(5)", "2.71828")
        .in_gap(&["Exp"])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.exp())),
    command(&["x.ln()"])
        .about("The natural logarithm, as a float.")
        .example("ln(1)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| logarithm(call, 0, f64::ln)),
    command(&["x.log()", "x.log(base)"])
        .about("The logarithm to base 10, or to another base, as a float. ln is the natural one.")
        .example("[log(1000), log(8, 2)]", "[3.0, 3.0]")
        .takes(&[parameter("base", Kinds::NUMBER)])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| {
            if call.has(1) {
                Ok(logarithm(call, 0, f64::ln)? / logarithm(call, 1, f64::ln)?)
            } else {
                logarithm(call, 0, f64::log10)
            }
        }),
    command(&["x.sin()"])
        .about("The sine of an angle in radians.")
        .example("sin(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.sin())),
    command(&["x.cos()"])
        .about("The cosine of an angle in radians.")
        .example("cos(0)", "1.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.cos())),
    command(&["x.tan()"])
        .about("The tangent of an angle in radians.")
        .example("tan(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.tan())),
    command(&["x.asin()"])
        .about("The angle in radians whose sine is x.")
        .example("asin(1) == PI() / 2", "true")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.asin())),
    command(&["x.acos()"])
        .about("The angle in radians whose cosine is x.")
        .example("acos(1)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.acos())),
    command(&["x.sinh()"])
        .about("The hyperbolic sine.")
        .example("sinh(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.sinh())),
    command(&["x.cosh()"])
        .about("The hyperbolic cosine.")
        .example("cosh(0)", "1.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.cosh())),
    command(&["x.tanh()"])
        .about("The hyperbolic tangent.")
        .example("tanh(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.tanh())),
    command(&["x.asinh()"])
        .about("The inverse of sinh.")
        .example("asinh(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.asinh())),
    command(&["x.acosh()"])
        .about("The inverse of cosh.")
        .example("acosh(1)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.acosh())),
    command(&["x.atanh()"])
        .about("The inverse of tanh.")
        .example("atanh(0)", "0.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.atanh())),
    command(&["x.to_radians()"])
        .about("An angle in degrees, in radians.")
        .example("to_radians(180) == PI()", "true")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.to_radians())),
    command(&["x.to_degrees()"])
        .about("An angle in radians, in degrees.")
        .example("to_degrees(PI())", "180.0")
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.to_degrees())),
    command(&["x.atan()", "x.atan(y)"])
        .about("The angle in radians whose tangent is x, or x / y with the signs of both heeded.")
        .example("atan(1) == PI() / 4", "true")
        .takes(&[parameter("y", Kinds::NUMBER)])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| {
            if call.has(1) {
                Ok(float(call, 0)?.atan2(float(call, 1)?))
            } else {
                Ok(float(call, 0)?.atan())
            }
        }),
    command(&["x.hypot(y)"])
        .about("The square root of x^2 + y^2, as a float.")
        .example("hypot(3, 4)", "5.0")
        .takes(&[parameter("y", Kinds::NUMBER)])
        .gives(Kinds::FLOAT)
        .pure()
        .runs(&|call| Ok(float(call, 0)?.hypot(float(call, 1)?))),
    command(&["x.is_finite()"])
        .about("Whether a number is neither infinite nor NaN. Only a float can be either.")
        .example("is_finite(10^400)", "true")
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.value(0).as_float().map_or(true, f64::is_finite))),
    command(&["x.is_infinite()"])
        .about("Whether a number is an infinite float.")
        .example("is_infinite(exp(1000))", "true")
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.value(0).as_float().is_ok_and(f64::is_infinite))),
    command(&["x.is_nan()"])
        .about("Whether a number is the float that stands for no number.")
        .example("is_nan(sqrt(-1))", "true")
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.value(0).as_float().is_ok_and(f64::is_nan))),
    command(&["PI()", "E()"])
        .about("The floats nearest to pi and to e.")
        .example("[PI().round(2), E().round(2)]", "[3.14, 2.72]")
        .gives(Kinds::FLOAT)
        .pure()
        .also_explains(&["E"])
        .provided_by_rhai(),
];

fn float(call: &Call<'_, '_>, index: usize) -> Result<f64> {
    call.number(index)?.to_float()
}

/// A logarithm, also of a number that is beyond the range of floats.
fn logarithm(call: &Call<'_, '_>, index: usize, log: fn(f64) -> f64) -> Result<f64> {
    /// Numbers of up to so many bits are well within that range.
    const FITTING_BITS: u64 = 1000;
    let of_integer = |n: &BigInt| {
        let excess = n.bits().saturating_sub(FITTING_BITS);
        log((n >> excess).to_f64().unwrap_or(f64::NAN)) + excess as f64 * log(2.0)
    };
    match call.number(index)? {
        Number::Exact(exact)
            if exact
                .numerator()
                .bits()
                .abs_diff(exact.denominator().bits())
                > FITTING_BITS =>
        {
            Ok(of_integer(exact.numerator()) - of_integer(exact.denominator()))
        }
        number => Ok(log(number.to_float()?)),
    }
}
