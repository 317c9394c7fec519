//! `value[index]`, for numsg's own kinds of value.

use super::arrays::row;
use super::ideals::ideal;
use super::integers::{bounded, list_index, memo_index};
use super::kinds::{Kinds, kind};
use super::number;
use super::types::List;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::memo::Memo;
use rhai::Dynamic;

/// A row of a list, the rows of an element of a memo, or an element of a semigroup or an ideal.
pub(crate) fn item(context: &Context, value: &Dynamic, index: &Dynamic) -> Result<Dynamic> {
    if let Some(list) = value.read_lock::<List>() {
        Ok(row(&list.row(list_index(&list, index)?)?))
    } else if let Some(memo) = value.read_lock::<Memo>() {
        Ok(List::value(memo.factorizations(memo_index(&memo, index)?)?))
    } else if Kinds::of(value).meets(Kinds::SET) {
        let set = ideal(context, value, "an index")?;
        number::integer(set.element_at(context, bounded(index, "an index")?)?)
    } else {
        Err(invalid!("{} cannot be read by index", kind(value)))
    }
}
