//! The shell's values: their kinds, and the way between them and the library's types.

pub(super) mod json;
pub(super) mod number;
mod order;
mod range;
pub(super) mod text;

pub(super) use order::{compare, equal, set_order, sort, sort_by};
pub(super) use range::{Steps, closed_range};

use super::display::Table;
use super::state::State;
use crate::error::{Error, Result, invalid};
use crate::render::{Document, Figure};
use crate::{BigUint, Factorizations, Memo, Semigroup};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive};
use number::{Big, Fraction, Number};
use rhai::{Array, Dynamic, Engine, INT, Map};
use std::rc::Rc;

/// How deeply arrays and maps may nest, wherever numsg goes through them by recursion.
pub(super) const MAX_DEPTH: usize = 1000;
pub(super) const NOT_ASSIGNED_YET: &str = "is read before it is assigned";

/// What a name holds from its declaration until its first assignment.
#[derive(Clone)]
pub(super) struct Unassigned;

/// Factorizations, cheap to clone.
#[derive(Clone)]
pub(super) struct List(Rc<Factorizations>);

/// A document as a value, such as a help page.
#[derive(Clone)]
pub(super) struct Page(pub(super) Rc<Document>);

impl std::ops::Deref for List {
    type Target = Factorizations;

    fn deref(&self) -> &Factorizations {
        &self.0
    }
}

impl List {
    pub(super) fn value(list: Factorizations) -> Dynamic {
        Dynamic::from(Self(Rc::new(list)))
    }

    /// An index, which counts from the end if it is negative.
    pub(super) fn position(&self, index: &Dynamic) -> Result<BigUint> {
        let index = integer(index, "an index")?;
        let from_start = if index.is_negative() { &index + BigInt::from(self.len().clone()) } else { index.clone() };
        from_start.to_biguint().ok_or_else(|| self.outside(index))
    }
}

/// Gives the types the names that `type_of` reports.
pub(super) fn register(engine: &mut Engine) {
    range::register(engine);
    engine
        .register_type_with_name::<Semigroup>("semigroup")
        .register_type_with_name::<List>("factorizations")
        .register_type_with_name::<Memo>("memo");
    engine
        .register_type_with_name::<Big>("bigint")
        .register_type_with_name::<Fraction>("fraction")
        .register_type_with_name::<Page>("page");
    engine
        .register_type_with_name::<Table>("table")
        .register_type_with_name::<Figure>("figure")
        .register_type_with_name::<Unassigned>("unassigned");
}

/// A type's name, from Rust or from Rhai, as a message says it.
pub(super) fn kind_of_type(name: &str) -> String {
    let short = name.split('<').next().unwrap_or(name).rsplit("::").next().unwrap_or(name);
    match short.trim_start_matches("&mut ").to_lowercase().as_str() {
        "i64" | "big" | "bigint" => "an integer".into(),
        "f64" => "a float".into(),
        "()" => "nothing".into(),
        "bool" => "a truth value".into(),
        "list" | "factorizations" => "a list of factorizations".into(),
        "fn" | "fnptr" => "a function".into(),
        "range=" | "rangeinclusive" | "steps" => "a range".into(),
        "array" => "an array".into(),
        "unassigned" => "a name that is not assigned yet".into(),
        other if other.contains("string") => "a string".into(),
        other => format!("a {other}"),
    }
}

pub(super) fn kind(value: &Dynamic) -> String {
    kind_of_type(value.type_name())
}

pub(super) fn too_deep() -> Error {
    Error::TooLarge(format!("this value is nested too deeply: the limit is {MAX_DEPTH} levels"))
}

/// An integer argument. A whole float below 2^53 is one.
pub(super) fn integer(value: &Dynamic, what: &str) -> Result<BigInt> {
    match Number::of(value) {
        Some(Number::Exact(numerator, denominator)) if denominator.is_one() => Ok(numerator),
        Some(Number::Float(float)) if float.abs() >= 2f64.powi(53) => Err(Error::TooLarge(format!(
            "{what} must be an exact integer, and the float {float:e} is too large to be one; write a power such as 10^18"
        ))),
        Some(Number::Float(float)) if float.fract() == 0.0 => Ok(BigInt::from_f64(float).unwrap_or_default()),
        Some(_) => Err(invalid!("{what} must be an integer, not {}", text::brief(value))),
        None if value.is_string() => {
            Err(invalid!("{what} must be an integer, not the string {}; parse_int converts it", text::brief(value)))
        }
        None => Err(invalid!("{what} must be an integer, not {}", kind(value))),
    }
}

/// An integer argument that must fit a type.
pub(super) fn bounded<T: TryFrom<BigInt> + TryFrom<INT>>(value: &Dynamic, what: &str) -> Result<T> {
    if let Some(small) = value.as_int().ok().and_then(|small| T::try_from(small).ok()) {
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

pub(super) fn memo_index(memo: &Memo, index: &Dynamic) -> Result<u64> {
    integer(index, "an index")?.to_u64().ok_or_else(|| memo.outside(text::brief(index)))
}

/// The items of an array, a range or a list of factorizations.
pub(super) fn array(state: &State, value: &Dynamic, what: &str) -> Result<Array> {
    if let Ok(items) = value.as_array_ref() {
        Ok(items.clone())
    } else if let Some(steps) = Steps::of(value) {
        let len = steps.len();
        state.guard.reserve(len as f64 * 16.0, format_args!("an array of {len} numbers"))?;
        state.context().collect(len, "an array", steps.iter().map(Dynamic::from_int))
    } else if let Some(list) = value.read_lock::<List>() {
        reserve_rows(
            state,
            list.len().to_f64().unwrap_or(f64::INFINITY),
            list.generators().len(),
            format_args!("an array of {} rows", list.len()),
        )?;
        let mut rows = list.iter();
        std::iter::from_fn(|| Some(rows.next_as(cell)?.and_then(|row| state.context().poll().map(|()| row.into()))))
            .collect()
    } else {
        Err(invalid!("{what} needs an array, not {}", kind(value)))
    }
}

/// Fails unless an array of rows would fit, both in the budget and among the script's values.
pub(super) fn reserve_rows(state: &State, rows: f64, width: usize, what: impl std::fmt::Display) -> Result<()> {
    let bytes = rows * (64 + 16 * width) as f64;
    state.context().budget().check(bytes, &what).and_then(|()| state.guard.reserve(bytes, what))
}

/// The integers of an array or a range, where an array may hold ranges. `limit` sees their number first.
/// A range must include its end.
pub(super) fn integers(
    state: &State,
    value: &Dynamic,
    what: &str,
    limit: impl Fn(u128) -> Result<()>,
) -> Result<Vec<i128>> {
    let listed = value.as_array_ref().ok();
    let items: &[Dynamic] = listed.as_deref().map_or(std::slice::from_ref(value), Vec::as_slice);
    items.iter().try_for_each(range::refuse_open)?;
    let len = items.iter().map(|item| Steps::of(item).map_or(1, Steps::len)).sum();
    limit(len)?;
    state.guard.reserve(len as f64 * 16.0, format_args!("a list of {len} numbers"))?;
    let mut numbers = Vec::with_capacity(len as usize);
    for item in items {
        match Steps::of(item) {
            Some(steps) => numbers.extend(steps.iter().map(i128::from)),
            None => numbers.push(bounded(item, what)?),
        }
    }
    Ok(numbers)
}

/// A coefficient, which is at most the element that it helps to factor.
#[inline]
pub(super) fn cell(coefficient: u64) -> Dynamic {
    Dynamic::from_int(coefficient as INT)
}

pub(super) fn row(row: &[u64]) -> Dynamic {
    row.iter().copied().map(cell).collect::<Array>().into()
}

pub(super) fn map<const N: usize>(entries: [(&str, Dynamic); N]) -> Map {
    entries.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

/// A result of the library, as a value of the shell.
pub(super) trait IntoValue {
    fn into_value(self, state: &State) -> Result<Dynamic>;
}

macro_rules! into_value {
    ($($($type:ty),* => |$value:pat_param, $state:pat_param| $body:expr;)*) => {$($(
        impl IntoValue for $type {
            fn into_value(self, $state: &State) -> Result<Dynamic> {
                let $value = self;
                $body
            }
        }
    )*)*};
}

into_value! {
    i8, u64, usize, i128, u128 => |n, _| n.to_i64().map_or_else(|| number::integer(n), |small| Ok(small.into()));
    BigUint, BigInt => |n, _| number::integer(n);
    bool, f64, String, Map, Semigroup, Memo, Table, Figure => |value, _| Ok(Dynamic::from(value));
    Dynamic => |value, _| Ok(value);
    Document => |document, _| Ok(Dynamic::from(Page(Rc::new(document))));
    Factorizations => |list, _| Ok(List::value(list));
    crate::Ratio<i128> => |ratio, state| number::fraction(state.context(), (*ratio.numer()).into(), (*ratio.denom()).into());
    crate::Value => |value, state| match value {
        Self::Integer(n) => n.into_value(state),
        Self::Count(n) => n.into_value(state),
        Self::Fraction(ratio) => ratio.into_value(state),
        Self::Set(set) => set.into_value(state),
        Self::Counts(counts) => counts.into_value(state),
        Self::Classes(classes) => classes.into_value(state),
    };
}

impl IntoValue for () {
    fn into_value(self, _: &State) -> Result<Dynamic> {
        Ok(Dynamic::UNIT)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    fn into_value(self, state: &State) -> Result<Dynamic> {
        state.guard.reserve(self.len() as f64 * 16.0, format_args!("an array of {} items", self.len()))?;
        let mut array = Array::with_capacity(self.len());
        for item in self {
            state.context().poll()?;
            array.push(item.into_value(state)?);
        }
        Ok(array.into())
    }
}

impl<A: IntoValue, B: IntoValue> IntoValue for (A, B) {
    fn into_value(self, state: &State) -> Result<Dynamic> {
        vec![self.0.into_value(state)?, self.1.into_value(state)?].into_value(state)
    }
}
