//! Indices into numsg's own kinds of value, and loops over them.

use super::natives::{ANY, Natives, id, raise};
use crate::memo::Memo;
use crate::values::{self, List};
use rhai::Dynamic;

/// Rhai's name for the function behind `value[index]`.
const INDEXER: &str = "index$get$";

pub(super) fn register(natives: &mut Natives<'_>) {
    natives.add(INDEXER, &[id::<List>(), ANY], |_, arguments| {
        let list: List = arguments[0].clone_cast();
        Ok(values::row(
            &list.row(values::list_index(&list, arguments[1])?)?,
        ))
    });
    natives.add(INDEXER, &[id::<Memo>(), ANY], |_, arguments| {
        let memo: Memo = arguments[0].clone_cast();
        Ok(List::value(memo.factorizations(values::memo_index(
            &memo,
            arguments[1],
        )?)?))
    });
    let mut module = rhai::Module::new();
    let shared = natives.state.clone();
    module.set_iter_result(id::<List>(), move |list| {
        let mut rows = list.cast::<List>().iter();
        let state = shared.clone();
        Box::new(std::iter::from_fn(move || {
            Some(
                rows.next_as(values::cell)?
                    .map(Dynamic::from_array)
                    .map_err(|error| raise(&state, error)),
            )
        }))
    });
    natives.engine.register_global_module(module.into());
}
