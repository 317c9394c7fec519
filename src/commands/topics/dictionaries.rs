//! Dictionaries, whose keys are any values that have an order, and maps, whose keys are names.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Error, Result, invalid};
use crate::values::{self, Dictionary, Key, Kinds};
use rhai::{Array, Dynamic, FnPtr, Map};

pub(super) const COMMANDS: &[Command] = &[
    command(&["dict()", "dict(items)"])
        .about(
            "A dictionary: empty, or from [key, value] pairs. d[k] is the value of a key, d[k] = \
             v sets it, and `k in d` asks for it. A key is a truth value, a number, a string, an \
             array or a semigroup. Keys ascend, and a missing one is an error.",
        )
        .example(
            "d = dict(); d[[1, 2]] = 5; d[[1, 2]] += 1; d",
            "dict([[[1, 2], 6]])",
        )
        .in_gap(&["NewDictionary"])
        .takes(&[parameter("items", Kinds::SEQUENCE)])
        .gives(Kinds::DICTIONARY)
        .pure()
        .newer()
        .runs(&|call| new(call)),
    command(&["D.get(key, otherwise)", "D.get(key)"])
        .about("The value of a key, or otherwise if there is no such key.")
        .example("d = dict(); d[7] = d.get(7, 0) + 1; d[7]", "1")
        .takes(&[
            parameter("key", Kinds::ANY),
            parameter("otherwise", Kinds::ANY),
        ])
        .gives(Kinds::ANY)
        .pure()
        .runs(&|call| get(call)),
    command(&["D.contains(key)"])
        .about("Whether a dictionary has a key. `key in D` asks the same.")
        .example("semigroup(5, 3, 8) in dict([[semigroup(3, 5), 1]])", "true")
        .takes(&[parameter("key", Kinds::ANY)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(dictionary(call).contains(&key(call)?))),
    command(&["D.remove(key)"])
        .about("Takes a key out of a dictionary, and gives its value.")
        .example(
            "d = dict([[1, \"a\"], [2, \"b\"]]); [d.remove(1), d.keys()]",
            "[\"a\", [2]]",
        )
        .takes(&[parameter("key", Kinds::ANY)])
        .gives(Kinds::ANY)
        .changes_receiver()
        .runs(&|call| remove(call)),
    command(&["D.len()"])
        .about("The number of keys.")
        .example("dict([[1, \"a\"], [2, \"b\"]]).len()", "2")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(dictionary(call).len())),
    command(&["D.is_empty()"])
        .about("Whether there are no keys.")
        .example("dict().is_empty()", "true")
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(dictionary(call).len() == 0)),
    command(&["D.keys()"])
        .about("The keys, ascending.")
        .example("dict([[2, \"b\"], [1, \"a\"]]).keys()", "[1, 2]")
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| {
            Ok(dictionary(call)
                .iter()
                .map(|(key, _)| key.clone())
                .collect::<Dynamic>())
        }),
    command(&["D.values()"])
        .about("The values, in the order of their keys.")
        .example("dict([[2, \"b\"], [1, \"a\"]]).values()", "[\"a\", \"b\"]")
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| {
            Ok(dictionary(call)
                .iter()
                .map(|(_, value)| value.flatten_clone())
                .collect::<Dynamic>())
        }),
    command(&["D.items()", "m.items()"])
        .about("The [key, value] pairs of a dictionary or a map, ascending by key.")
        .example(
            "for [k, v] in dict([[2, \"b\"], [1, \"a\"]]).items() { print(k, v) }",
            "1 a\n2 b",
        )
        .gives(Kinds::ARRAY)
        .pure()
        .newer()
        .runs(&|call| items(call)),
    command(&["m.keys()"])
        .about(
            "The names of a map's fields, ascending. A map is written #{name: value}, and m.name \
             or m[\"name\"] is a field.",
        )
        .example(
            "#{genus: 22, frobenius: 43}.keys()",
            "[\"frobenius\", \"genus\"]",
        )
        .gives(Kinds::ARRAY)
        .pure()
        .provided_by_rhai(),
    command(&["m.values()"])
        .about("The values of a map's fields, in the order of their names.")
        .example("#{genus: 22, frobenius: 43}.values()", "[43, 22]")
        .gives(Kinds::ARRAY)
        .pure()
        .provided_by_rhai(),
    command(&["m.contains(name)"])
        .about("Whether a map has a field. `name in m` asks the same.")
        .example("\"genus\" in #{genus: 22}", "true")
        .takes(&[parameter("name", Kinds::STRING)])
        .gives(Kinds::TRUTH)
        .pure()
        .provided_by_rhai(),
    command(&["m.get(name)"])
        .about("The value of a field, or () if there is none.")
        .example("#{genus: 22}.get(\"type\") ?? 0", "0")
        .takes(&[parameter("name", Kinds::STRING)])
        .gives(Kinds::ANY)
        .pure()
        .provided_by_rhai(),
    command(&["m.set(name, value)"])
        .about("Sets a field, as m[name] = value does.")
        .example("m = #{}; m.set(\"genus\", 22); m", "#{genus: 22}")
        .takes(&[
            parameter("name", Kinds::STRING),
            parameter("value", Kinds::ANY),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["m.remove(name)"])
        .about("Takes a field out of a map, and gives its value, or () if there was none.")
        .example("m = #{a: 1, b: 2}; m.remove(\"a\"); m", "#{b: 2}")
        .takes(&[parameter("name", Kinds::STRING)])
        .gives(Kinds::ANY)
        .changes_receiver()
        .provided_by_rhai(),
    command(&["m.mixin(other)"])
        .about("Gives a map all the fields of another, as m += other does.")
        .example("m = #{a: 1}; m.mixin(#{a: 2, b: 3}); m", "#{a: 2, b: 3}")
        .takes(&[parameter("other", Kinds::MAP)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["m.fill_with(other)"])
        .about("Gives a map those fields of another that it lacks.")
        .example(
            "m = #{a: 1}; m.fill_with(#{a: 2, b: 3}); m",
            "#{a: 1, b: 3}",
        )
        .takes(&[parameter("other", Kinds::MAP)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["m.map(f)"])
        .about("A map with the same names, whose values are what f gives for each name and value.")
        .example(
            "#{a: 1, b: 2}.map(|name, value| 10 * value)",
            "#{a: 10, b: 20}",
        )
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::MAP)
        .pure()
        .provided_by_rhai(),
    command(&["m.filter(f)"])
        .about("The fields whose name and value satisfy a condition.")
        .example("#{a: 1, b: 2}.filter(|name, value| value > 1)", "#{b: 2}")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::MAP)
        .pure()
        .runs(&|call| Ok(partition(call)?.0)),
    command(&["m.retain(f)"])
        .about(
            "Keeps only the fields whose name and value satisfy a condition, and gives the others.",
        )
        .example(
            "m = #{a: 1, b: 2}; m.retain(|name, value| value > 1); m",
            "#{b: 2}",
        )
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::MAP)
        .changes_receiver()
        .runs(&|call| partition(call).and_then(|(kept, gone)| keep(call, kept).map(|()| gone))),
    command(&["m.drain(f)"])
        .about("Takes out the fields whose name and value satisfy a condition, and gives them.")
        .example(
            "m = #{a: 1, b: 2}; m.drain(|name, value| value > 1); m",
            "#{a: 1}",
        )
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::MAP)
        .changes_receiver()
        .runs(&|call| partition(call).and_then(|(gone, kept)| keep(call, kept).map(|()| gone))),
];

pub(crate) fn missing_key(key: &Dynamic) -> Error {
    invalid!(
        "the dictionary has no key {}; `k in d` asks for a key, and d.get(k, 0) gives 0 for a \
         missing one",
        values::text::brief(key)
    )
}

fn dictionary(call: &Call<'_, '_>) -> Dictionary {
    call.value(0).clone_cast()
}

fn key(call: &Call<'_, '_>) -> Result<Key> {
    Key::of(call.resources(), call.value(1), "a key")
}

fn new(call: &Call<'_, '_>) -> Result<Dictionary> {
    let mut dictionary = Dictionary::default();
    if !call.has(0) {
        return Ok(dictionary);
    }
    call.each_item(
        |item, position| match item.as_array_ref().as_deref().map(Vec::as_slice) {
            Ok([key, value]) => {
                dictionary.set(
                    Key::of(call.resources(), key, "a key")?,
                    key.clone(),
                    value.clone(),
                );
                Ok(())
            }
            _ => Err(invalid!(
                "dict needs [key, value] pairs, but item {position} is {}",
                values::text::brief(&item)
            )),
        },
    )?;
    Ok(dictionary)
}

fn get(call: &Call<'_, '_>) -> Result<Dynamic> {
    match dictionary(call).get(&key(call)?) {
        Some(value) => Ok(value),
        None if call.has(2) => Ok(call.value(2).clone()),
        None => Err(missing_key(call.value(1))),
    }
}

fn remove(call: &mut Call<'_, '_>) -> Result<Dynamic> {
    let key = key(call)?;
    let removed = call.receiver_mut::<Dictionary>()?.remove(&key);
    removed.ok_or_else(|| missing_key(call.value(1)))
}

fn items(call: &Call<'_, '_>) -> Result<Dynamic> {
    let Ok(map) = call.value(0).as_map_ref() else {
        return call.array(0).map(Dynamic::from_array);
    };
    Ok(map
        .iter()
        .map(|(name, value)| vec![name.into(), value.clone()])
        .collect::<Vec<Array>>()
        .into())
}

/// The fields of a map that satisfy the condition, and the others.
fn partition(call: &Call<'_, '_>) -> Result<(Map, Map)> {
    let condition: FnPtr = call.typed(1)?;
    let mut chosen = Map::new();
    let mut others = Map::new();
    for (name, mut value) in call.typed::<Map>(0)? {
        // As in Rhai, a function of the name alone has the value as `this`.
        let given = condition
            .call_raw_with_extra_args(
                call.name(),
                call.rhai(),
                Some(&mut value),
                [(&name).into()],
                [],
                Some(1),
            )
            .map_err(|error| call.pass_on(error))?;
        let side = if call.truth(&given, || value.clone())? {
            &mut chosen
        } else {
            &mut others
        };
        side.insert(name, value);
    }
    Ok((chosen, others))
}

fn keep(call: &mut Call<'_, '_>, fields: Map) -> Result<()> {
    *call.receiver_mut()? = fields;
    Ok(())
}
