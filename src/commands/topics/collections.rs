//! Questions about the items of an array, a range, a list or a family.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::compile::{Gatherer, Goal, Primitive};
use crate::error::{Result, invalid};
use crate::values::integer_functions::binomial;
use crate::values::{self, Key, Kinds, Operator, Progression};
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic};

pub(super) const COMMANDS: &[Command] = &[
    command(&["C.count(f)"])
        .about(
            "How many items satisfy a condition. The function is a closure such as |x| x > 3, or \
             the name of a fn.",
        )
        .example("semigroup(6, 9, 20).factor(60).count(|z| z[2] == 0)", "4")
        .in_gap(&["Number"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Scan(Goal::Count))
        .runs(&|call| call.scan(Goal::Count)),
    command(&["C.filter(f)"])
        .about(
            "The items that satisfy a condition, as an array. The function must give true or \
             false; () counts as false.",
        )
        .example(
            "(1..=10).filter(|n| n in semigroup(3, 5))",
            "[3, 5, 6, 8, 9, 10]",
        )
        .in_gap(&["Filtered"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .pure()
        .compiles_to(Primitive::Scan(Goal::Filter))
        .runs(&|call| call.scan(Goal::Filter)),
    command(&["C.map(f)"])
        .about(
            "The array of what a function gives for each item. |[a, b]| … unpacks an item that is \
             a pair. In |x, i| …, i is the position.",
        )
        .example("[[1, 2], [3, 4]].map(|[a, b]| a * b)", "[2, 12]")
        .in_gap(&["List"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .pure()
        .compiles_to(Primitive::Scan(Goal::Map))
        .runs(&|call| call.scan(Goal::Map)),
    command(&["C.find(f)", "C.find(f, start)"])
        .about(
            "The first item that satisfies a condition, or () if none does. The search may start \
             at a position.",
        )
        .example("(1..=100).find(|n| semigroup(6, 9, 20).count(n) > 1)", "18")
        .in_gap(&["First"])
        .takes(&[
            parameter("f", Kinds::FUNCTION),
            parameter("start", Kinds::INTEGER),
        ])
        .gives(Kinds::ANY)
        .pure()
        .compiles_to(Primitive::Scan(Goal::Find))
        .runs(&|call| call.scan(Goal::Find)),
    command(&["C.some(f)"])
        .about("Whether any item satisfies a condition.")
        .example("semigroups_of_genus(4).some(|T| T.type() > 3)", "true")
        .in_gap(&["ForAny"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Scan(Goal::Some))
        .runs(&|call| call.scan(Goal::Some)),
    command(&["C.all(f)"])
        .about("Whether every item satisfies a condition.")
        .example(
            "semigroups_of_genus(6).all(|T| T.wilf_number() >= 0)",
            "true",
        )
        .in_gap(&["ForAll"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Scan(Goal::All))
        .runs(&|call| call.scan(Goal::All)),
    command(&["C.index_of(f)", "C.index_of(f, start)"])
        .about(
            "The position of the first item that satisfies a condition, or -1. The search may \
             start at a position.",
        )
        .example("[6, 9, 20].index_of(|g| g > 6)", "1")
        .takes(&[
            parameter("f", Kinds::FUNCTION),
            parameter("start", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| index_of(call)),
    command(&["C.tally()", "C.tally(f)"])
        .about(
            "Each value with the number of times that it occurs, ascending by value. With f, the \
             values are what f gives for the items. Different kinds ascend as truth values, \
             numbers, strings, arrays and semigroups.",
        )
        .example(
            "semigroups_of_genus(4).tally(|T| T.multiplicity())",
            "[[2, 1], [3, 2], [4, 3], [5, 1]]",
        )
        .in_gap(&["Collected"])
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .pure()
        .newer()
        .compiles_to(Primitive::Scan(Goal::Tally))
        .runs(&|call| {
            if call.has(1) {
                call.scan(Goal::Tally)
            } else {
                tally_items(call)?.finish()
            }
        }),
    command(&["C.unique()"])
        .about("The items ascending, each once.")
        .example("[3, 1, 3, 2, 1].unique()", "[1, 2, 3]")
        .in_gap(&["Set"])
        .gives(Kinds::ARRAY)
        .pure()
        .newer()
        .runs(&|call| Ok(tally_items(call)?.into_distinct())),
    command(&["C.sorted_by(f)"])
        .about(
            "The items in ascending order of the key that f gives. Items with equal keys keep \
             their order.",
        )
        .example("[6, 9, 20].sorted_by(|g| mod(g, 5))", "[20, 6, 9]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .pure()
        .newer()
        .runs(&|call| sorted_by(call)),
    command(&["C.min_by(f)"])
        .about("The first item for which f gives the least key.")
        .example(
            "semigroup(6, 9, 20).factor(60).min_by(|z| sum(z))",
            "[0, 0, 3]",
        )
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ANY)
        .pure()
        .newer()
        .compiles_to(Primitive::Scan(Goal::Least))
        .runs(&|call| call.scan(Goal::Least)),
    command(&["C.max_by(f)"])
        .about("The first item for which f gives the greatest key.")
        .example("semigroups_of_genus(4).max_by(|T| T.frobenius())", "⟨2, 9⟩")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ANY)
        .pure()
        .newer()
        .compiles_to(Primitive::Scan(Goal::Greatest))
        .runs(&|call| call.scan(Goal::Greatest)),
    command(&["A.mean()"])
        .about("The mean of some numbers. It is exact unless one of them is a float.")
        .example("semigroup(6, 9, 20).lengths(60).mean()", "37/5")
        .in_gap(&["Average"])
        .gives(Kinds::NUMBER)
        .pure()
        .newer()
        .runs(&|call| mean(call)),
    command(&["A.median()"])
        .about("The middle one of some numbers in order, or the mean of the middle two.")
        .example("[7, 1, 2, 4].median()", "3")
        .gives(Kinds::NUMBER)
        .pure()
        .newer()
        .runs(&|call| median(call)),
    command(&["C.subsets(k)"])
        .about("Every way to choose k of the items, in the lexicographic order of their positions.")
        .example("subsets([6, 9, 20], 2)", "[[6, 9], [6, 20], [9, 20]]")
        .takes(&[parameter("k", Kinds::INTEGER)])
        .gives(Kinds::ARRAY)
        .pure()
        .newer()
        .runs(&|call| subsets(call)),
    command(&["C.reduce(f)", "C.reduce(f, start)"])
        .about(
            "Combines the items from the first to the last: f takes the result so far and the \
             next item. The result starts as start, or else as (). reduce_rev goes through an \
             array from its end.",
        )
        .example("(1..=4).reduce(|total, n| total + n^2, 0)", "30")
        .takes(&[
            parameter("f", Kinds::FUNCTION),
            parameter("start", Kinds::ANY),
        ])
        .gives(Kinds::ANY)
        .pure()
        .also_explains(&["reduce_rev"])
        .compiles_to(Primitive::Reduce)
        .provided_by_rhai(),
];

fn index_of(call: &Call<'_, '_>) -> Result<i64> {
    let mut condition = call.callback(1)?;
    let start = call.start(2)?;
    let found = call.find_item(|item, position| {
        Ok((position >= start && condition.holds(&item, position)?).then_some(position as i64))
    })?;
    Ok(found.unwrap_or(-1))
}

fn tally_items<'a>(call: &Call<'a, '_>) -> Result<Gatherer<'a>> {
    let mut gatherer = Gatherer::new(call.resources(), Goal::Tally, call.name(), call.value(0))?;
    call.each_item(|item, _| gatherer.add(item.into_owned(), Dynamic::default))?;
    Ok(gatherer)
}

fn sorted_by(call: &Call<'_, '_>) -> Result<Array> {
    let mut function = call.callback(1)?;
    let items = call.array(0)?;
    let what = format!("a key for {}", call.name());
    let bytes = items.len() * size_of::<(Key, Dynamic)>();
    call.resources()
        .guard
        .reserve(bytes as f64, format_args!("sorting {} items", items.len()))?;
    let mut keyed = Vec::with_capacity(items.len());
    for (position, item) in items.into_iter().enumerate() {
        let key = function.of(item.clone(), position)?;
        keyed.push((Key::of(call.resources(), &key, &what)?, item));
    }
    keyed.sort_by(|a, b| a.0.cmp(&b.0));
    Ok(keyed.into_iter().map(|(_, item)| item).collect())
}

fn check_number(call: &Call<'_, '_>, item: &Dynamic) -> Result<()> {
    match Kinds::of(item).meets(Kinds::NUMBER) {
        true => Ok(()),
        false => Err(invalid!(
            "{} needs numbers, not {}",
            call.name(),
            values::kind(item)
        )),
    }
}

fn midpoint(call: &Call<'_, '_>, a: &Dynamic, b: &Dynamic) -> Result<Dynamic> {
    let sum = Operator::Plus.apply(call.context(), a, b)?;
    Operator::Over.apply(call.context(), &sum, &Dynamic::TWO)
}

/// The mean of a range, which is its median too, if the receiver is a range.
fn middle_of_range(call: &Call<'_, '_>) -> Option<Result<Dynamic>> {
    let range = Progression::of(call.value(0))?;
    Some(match range.len() {
        0 => Err(call.no_items()),
        len => midpoint(call, &range.at(0).into(), &range.at(len - 1).into()),
    })
}

fn mean(call: &Call<'_, '_>) -> Result<Dynamic> {
    if let Some(middle) = middle_of_range(call) {
        return middle;
    }
    let mut sum = Dynamic::ZERO;
    let mut count = 0;
    call.each_item(|item, _| {
        check_number(call, &item)?;
        sum = Operator::Plus.apply(call.context(), &sum, &item)?;
        count += 1;
        Ok(())
    })?;
    if count == 0 {
        return Err(call.no_items());
    }
    Operator::Over.apply(call.context(), &sum, &Dynamic::from_int(count))
}

fn median(call: &Call<'_, '_>) -> Result<Dynamic> {
    if let Some(middle) = middle_of_range(call) {
        return middle;
    }
    let mut items = call.array(0)?;
    items.iter().try_for_each(|item| check_number(call, item))?;
    values::sort(call.context(), &mut items)?;
    match items.len() {
        0 => Err(call.no_items()),
        len if len % 2 == 1 => Ok(items.swap_remove(len / 2)),
        len => midpoint(call, &items[len / 2 - 1], &items[len / 2]),
    }
}

fn subsets(call: &Call<'_, '_>) -> Result<Dynamic> {
    let k: usize = call.bounded(1, "the size of a subset")?;
    let items = call.array(0)?;
    let Some(spare) = items.len().checked_sub(k) else {
        return Ok(Array::new().into());
    };
    let count = binomial(call.context(), &items.len().into(), &k.into())?;
    let what = format!(
        "an array of {} subsets",
        values::text::shorten(&count.to_string(), 40)
    );
    values::reserve_rows(
        call.resources(),
        count.to_f64().unwrap_or(f64::INFINITY),
        k,
        what,
    )?;
    let mut positions: Vec<usize> = (0..k).collect();
    let mut subsets = Array::new();
    loop {
        call.resources().check()?;
        subsets.push(
            positions
                .iter()
                .map(|&position| items[position].clone())
                .collect(),
        );
        // The last position that can still move does so, and those after it close up behind it.
        let Some(moved) = (0..k).rfind(|&i| positions[i] < spare + i) else {
            return Ok(subsets.into());
        };
        let next = positions[moved] + 1;
        for (position, new) in positions[moved..].iter_mut().zip(next..) {
            *position = new;
        }
    }
}
