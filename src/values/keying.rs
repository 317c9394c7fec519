//! From a value to its key.

use super::arrays;
use super::ideals::set_key;
use super::key::{Key, OrderedNumber};
use super::kinds::{Kinds, kind};
use super::number::Number;
use super::resources::Resources;
use super::types::{MAX_DEPTH, too_deep};
use crate::error::{Result, invalid};
use rhai::Dynamic;

impl Key {
    /// The key of a value. An error calls the value `what`.
    pub(crate) fn of(resources: &Resources, value: &Dynamic, what: &str) -> Result<Self> {
        Self::at_depth(resources, value, what, 0)
    }

    fn at_depth(resources: &Resources, value: &Dynamic, what: &str, depth: usize) -> Result<Self> {
        let of_items = |items: &[Dynamic]| {
            if depth > MAX_DEPTH {
                return Err(too_deep());
            }
            resources.context.poll()?;
            let keys = items
                .iter()
                .map(|item| Self::at_depth(resources, item, what, depth + 1));
            keys.collect::<Result<_>>().map(Self::Array)
        };
        if let Ok(small) = value.as_int() {
            Ok(small.into())
        } else if let Ok(items) = value.as_array_ref() {
            of_items(&items)
        } else if let Ok(truth) = value.as_bool() {
            Ok(Self::Truth(truth))
        } else if let Ok(text) = value.as_immutable_string_ref() {
            Ok(Self::Text(text.clone()))
        } else if let Ok(character) = value.as_char() {
            Ok(Self::Text(character.to_string().into()))
        } else if let Some(key) = set_key(&resources.context, value)? {
            Ok(key)
        } else if value.as_float().is_ok_and(f64::is_nan) {
            Err(invalid!("{what} cannot be NaN, which is equal to nothing"))
        } else if let Some(number) = Number::of(value) {
            Ok(Self::Number(OrderedNumber::Other(Box::new(number))))
        } else if Kinds::of(value).meets(Kinds::SEQUENCE) {
            of_items(&arrays::array(resources, value, what)?)
        } else {
            Err(invalid!(
                "{what} must be a truth value, a number, a string, a semigroup, an ideal or an \
                 array of these, not {}",
                kind(value)
            ))
        }
    }
}
