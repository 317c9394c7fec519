//! Indices into numsg's own kinds of value, and loops over them.

use super::natives::{ANY, Natives, id};
use super::operators::Change;
use crate::commands::{missing_key, raise};
use crate::error::invalid;
use crate::tree::Family;
use crate::values::{self, Dictionary, Key, Kinds, List};
use rhai::Dynamic;

/// Rhai's names for the functions behind `value[index]` and `value[index] = …`.
const INDEXER: &str = "index$get$";
const INDEX_SETTER: &str = "index$set$";

pub(super) fn register(natives: &mut Natives<'_>) {
    let lists = Kinds::LIST.or(Kinds::MEMO).types().map(|list| [list, ANY]);
    // Rhai takes an unknown `S.name` for `S["name"]`, which would hide the advice on that name.
    let sets = Kinds::SET
        .types()
        .flat_map(|set| Kinds::NUMBER.types().map(move |index| [set, index]));
    for types in lists.chain(sets) {
        natives.add(INDEXER, &types, |state, arguments| {
            values::item(state.context(), arguments[0], arguments[1])
        });
    }
    dictionaries(natives);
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
    let shared = natives.state.clone();
    module.set_iter_result(id::<Family>(), move |family| {
        let state = shared.clone();
        let members = family.cast::<Family>().members(state.context());
        Box::new(members.map(move |member| {
            member
                .map(|member| Dynamic::from(member.to_semigroup()))
                .map_err(|error| raise(&state, error))
        }))
    });
    natives.engine.register_global_module(module.into());
}

fn dictionaries(natives: &mut Natives<'_>) {
    natives.add(INDEXER, &[id::<Dictionary>(), ANY], |state, arguments| {
        let [dictionary, spelled] = arguments else {
            unreachable!("an index has two sides")
        };
        let key = Key::of(&state.resources, spelled, "a key")?;
        let is_constant = dictionary.is_read_only();
        let found = match is_constant {
            true => dictionary.clone_cast::<Dictionary>().get(&key),
            false => dictionary
                .write_lock::<Dictionary>()
                .and_then(|mut dictionary| dictionary.place(&key)),
        };
        found.ok_or_else(|| missing_key(spelled))
    });
    natives.add(
        INDEX_SETTER,
        &[id::<Dictionary>(), ANY, ANY],
        |state, arguments| {
            let [dictionary, spelled, value] = arguments else {
                unreachable!("an assignment has three parts")
            };
            // If `d[k] += 1` cannot read d[k], Rhai drops that error and assigns the right side
            // instead.
            let key = Key::of(&state.resources, spelled, "a key")?;
            if value.is::<Change>() {
                return Err(missing_key(spelled));
            }
            // After any method of `d[k]`, Rhai writes the value back. One in a cell is in place
            // already.
            if dictionary.is_read_only() {
                let before = dictionary
                    .clone_cast::<Dictionary>()
                    .get(&key)
                    .unwrap_or_default();
                if !values::equal(&state.resources, &before, value)? {
                    return Err(invalid!(
                        "this dictionary is a constant, and cannot be changed"
                    ));
                }
            } else if !value.is_shared()
                && let Some(mut dictionary) = dictionary.write_lock::<Dictionary>()
            {
                dictionary.set(key, spelled.take(), value.take());
            }
            Ok(Dynamic::UNIT)
        },
    );
}
