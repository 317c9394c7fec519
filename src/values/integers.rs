//! Arguments that must be integers.

use super::kinds::kind;
use super::number::Number;
use super::range::{self, Progression};
use super::resources::Resources;
use super::text;
use crate::error::{Error, Result, invalid};
use crate::factor::Factorizations;
use crate::memo::Memo;
use num_bigint::{BigInt, BigUint};
use num_traits::{FromPrimitive, Signed, ToPrimitive};
use rhai::{Dynamic, INT};

/// An integer argument. A whole float below 2^53 counts as an integer.
pub(crate) fn integer(value: &Dynamic, what: &str) -> Result<BigInt> {
    match Number::of(value) {
        Some(Number::Exact(exact)) if exact.is_integer() => Ok(exact.numerator().clone()),
        Some(Number::Float(float)) if float.abs() >= 2f64.powi(53) => {
            Err(Error::TooLarge(format!(
                "{what} must be an exact integer, and the float {float:e} is too large to be one; \
                 write a power such as 10^18"
            )))
        }
        Some(Number::Float(float)) if float.fract() == 0.0 => {
            Ok(BigInt::from_f64(float).unwrap_or_default())
        }
        Some(_) => Err(invalid!(
            "{what} must be an integer, not {}",
            text::brief(value)
        )),
        None if value.is_string() => Err(invalid!(
            "{what} must be an integer, not the string {}; parse_int converts it",
            text::brief(value)
        )),
        None => Err(invalid!("{what} must be an integer, not {}", kind(value))),
    }
}

/// An integer argument that must fit a type.
pub(crate) fn bounded<T: TryFrom<BigInt> + TryFrom<INT>>(value: &Dynamic, what: &str) -> Result<T> {
    if let Some(small) = value
        .as_int()
        .ok()
        .and_then(|small| T::try_from(small).ok())
    {
        return Ok(small);
    }
    let number = integer(value, what)?;
    let is_unsigned = T::try_from(-1).is_err();
    let negative = number.is_negative();
    T::try_from(number).map_err(|_| match text::brief(value) {
        shown if negative && is_unsigned => invalid!("{what} cannot be negative, as {shown} is"),
        shown => Error::TooLarge(format!("{shown} is too large for {what}")),
    })
}

/// An index into a list, which counts from the end if it is negative.
pub(crate) fn list_index(list: &Factorizations, index: &Dynamic) -> Result<BigUint> {
    let index = integer(index, "an index")?;
    let from_start = if index.is_negative() {
        &index + BigInt::from(list.len().clone())
    } else {
        index.clone()
    };
    from_start.to_biguint().ok_or_else(|| list.outside(index))
}

pub(crate) fn memo_index(memo: &Memo, index: &Dynamic) -> Result<u64> {
    integer(index, "an index")?
        .to_u64()
        .ok_or_else(|| memo.outside(text::brief(index)))
}

/// The integers of an array or a range, where an array may hold ranges. `limit` sees their number
/// first. A range must include its end.
pub(crate) fn integers<T: TryFrom<BigInt> + From<INT>>(
    resources: &Resources,
    value: &Dynamic,
    what: &str,
    limit: impl Fn(u128) -> Result<()>,
) -> Result<Vec<T>> {
    let listed = value.as_array_ref().ok();
    let items: &[Dynamic] = listed
        .as_deref()
        .map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().try_for_each(range::refuse_open)?;
    let len = items
        .iter()
        .map(|item| Progression::of(item).map_or(1, Progression::len))
        .sum();
    limit(len)?;
    resources
        .guard
        .reserve(len as f64 * 16.0, format_args!("a list of {len} numbers"))?;
    let mut numbers = Vec::with_capacity(len as usize);
    for item in items {
        resources.context.poll()?;
        match Progression::of(item) {
            Some(steps) => numbers.extend(steps.iter().map(T::from)),
            None => numbers.push(bounded(item, what)?),
        }
    }
    Ok(numbers)
}
