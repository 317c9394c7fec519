//! Parts of an array, and changes to one in place.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::compile::{Edit, Primitive};
use crate::error::Result;
use crate::values::{self, Kinds};
use rhai::{Array, Dynamic};

pub(super) const COMMANDS: &[Command] = &[
    command(&["L.len()", "s.len()", "m.len()"])
        .about(
            "The number of items of an array, characters of a string or fields of a map. L[0] is \
             the first item and L[-1] is the last.",
        )
        .example("[6, 9, 20].len()", "3")
        .in_gap(&["Length", "Size"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Length)
        .provided_by_rhai(),
    command(&["R.len()"])
        .about("The number of members of a range.")
        .example("(4..=7).len()", "4")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(values::len(call.value(0)).unwrap_or_default())),
    command(&["L.is_empty()", "s.is_empty()", "m.is_empty()"])
        .about("Whether an array, a string or a map has nothing in it.")
        .example("semigroup(1).gaps().is_empty()", "true")
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::IsEmpty)
        .provided_by_rhai(),
    command(&["L.push(value)"])
        .about("Adds one item at the end.")
        .example("A = [6, 9]; A.push(20); A", "[6, 9, 20]")
        .in_gap(&["Add"])
        .takes(&[parameter("value", Kinds::ANY)])
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Push))
        .provided_by_rhai(),
    command(&["L.append(other)"])
        .about(
            "Adds all the items of another array at the end, as L += other does. push adds one \
             item.",
        )
        .example("A = [6]; A.append([9, 20]); A", "[6, 9, 20]")
        .in_gap(&["Append"])
        .takes(&[parameter("other", Kinds::ARRAY)])
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Append))
        .provided_by_rhai(),
    command(&["L.pop()"])
        .about("Takes the last item out and gives it, or gives () if there is none.")
        .example("A = [6, 9, 20]; [A.pop(), A]", "[20, [6, 9]]")
        .gives(Kinds::ANY)
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Pop))
        .provided_by_rhai(),
    command(&["L.shift()"])
        .about("Takes the first item out and gives it, or gives () if there is none.")
        .example("A = [6, 9, 20]; [A.shift(), A]", "[6, [9, 20]]")
        .gives(Kinds::ANY)
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Shift))
        .provided_by_rhai(),
    command(&["L.insert(i, value)"])
        .about("Puts an item in before position i, or at the end if i is past it.")
        .example("A = [6, 20]; A.insert(1, 9); A", "[6, 9, 20]")
        .takes(&[
            parameter("i", Kinds::INTEGER),
            parameter("value", Kinds::ANY),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.remove(i)"])
        .about(
            "Takes out the item at position i and gives it, or gives () if there is none. To \
             remove a value, use retain.",
        )
        .example("A = [6, 9, 20]; A.remove(1); A", "[6, 20]")
        .takes(&[parameter("i", Kinds::INTEGER)])
        .gives(Kinds::ANY)
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.get(i)", "s.get(i)"])
        .about(
            "The item or the character at position i, or () if i is past the end. In an array, an \
             i before the start gives the first item.",
        )
        .example("[6, 9, 20].get(5) ?? 0", "0")
        .takes(&[parameter("i", Kinds::INTEGER)])
        .gives(Kinds::ANY)
        .pure()
        .compiles_to(Primitive::Get)
        .provided_by_rhai(),
    command(&["L.set(i, value)"])
        .about(
            "Sets the item at position i, unless i is past the end. An i before the start sets \
             the first item. L[i] = value does the same, but is an error if there is none.",
        )
        .example("A = [6, 9, 20]; A.set(0, 5); A", "[5, 9, 20]")
        .takes(&[
            parameter("i", Kinds::INTEGER),
            parameter("value", Kinds::ANY),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["A.index_of(value)", "A.index_of(value, start)"])
        .about(
            "The position of the first item that equals a value, or -1. The search may start at a \
             position.",
        )
        .example("[6, 9, 20].index_of(20)", "2")
        .takes(&[
            parameter("value", Kinds::ANY),
            parameter("start", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| index_of(call)),
    command(&[
        "L.extract(start)",
        "L.extract(start, count)",
        "L.extract(positions)",
    ])
    .about(
        "The items from a position on, or so many of them, or those in a range of positions. It \
         gives as many as there are.",
    )
    .example(
        "[[6, 9, 20, 31].extract(1, 2), [6, 9, 20, 31].extract(2..4)]",
        "[[9, 20], [20, 31]]",
    )
    .takes(&[
        parameter("start", Kinds::INTEGER),
        parameter("count", Kinds::INTEGER),
        parameter("positions", Kinds::RANGE),
    ])
    .gives(Kinds::ARRAY)
    .pure()
    .compiles_to(Primitive::Extract)
    .provided_by_rhai(),
    command(&["L.pad(n, value)", "s.pad(n, value)"])
        .about(
            "Adds copies of a value at the end until the length is n. This is the way to make a \
             table of zeros.",
        )
        .example("A = []; A.pad(4, 0); A", "[0, 0, 0, 0]")
        .takes(&[
            parameter("n", Kinds::INTEGER),
            parameter("value", Kinds::ANY),
        ])
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Pad))
        .provided_by_rhai(),
    command(&["L.reverse()"])
        .about("Reverses an array in place.")
        .example("A = [6, 9, 20]; A.reverse(); A", "[20, 9, 6]")
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Reverse))
        .provided_by_rhai(),
    command(&["L.clear()", "s.clear()", "m.clear()"])
        .about("Empties an array, a string or a map.")
        .example("A = [6, 9]; A.clear(); A", "[]")
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Clear))
        .provided_by_rhai(),
    command(&["L.truncate(n)", "s.truncate(n)"])
        .about("Keeps only the first n items or characters.")
        .example("A = [6, 9, 20]; A.truncate(2); A", "[6, 9]")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.chop(n)"])
        .about("Keeps only the last n items.")
        .example("A = [6, 9, 20]; A.chop(2); A", "[9, 20]")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.split(i)"])
        .about("Takes out the items from position i on, and gives them.")
        .example("A = [6, 9, 20]; [A.split(1), A]", "[[9, 20], [6]]")
        .takes(&[parameter("i", Kinds::INTEGER)])
        .gives(Kinds::ARRAY)
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.splice(start, count, other)"])
        .about("Replaces so many items from a position on by those of another array.")
        .example("A = [6, 9, 20]; A.splice(1, 1, [7, 8]); A", "[6, 7, 8, 20]")
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
            parameter("other", Kinds::ARRAY),
        ])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["L.retain(f)"])
        .about(
            "Keeps only the items that satisfy a condition, and gives the others. A range of \
             positions, or a start and a count, may stand for the condition.",
        )
        .example("A = [6, 9, 20]; A.retain(|g| g != 9); A", "[6, 20]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .changes_receiver()
        .runs(&|call| take_out(call, false)),
    command(&["L.drain(f)"])
        .about(
            "Takes out the items that satisfy a condition, and gives them. A range of positions, \
             or a start and a count, may stand for the condition.",
        )
        .example("A = [6, 9, 20]; [A.drain(|g| g < 10), A]", "[[6, 9], [20]]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .changes_receiver()
        .runs(&|call| take_out(call, true)),
    command(&["L.dedup()", "L.dedup(f)"])
        .about(
            "Takes out each item that equals the last one kept, or for which f(that one, the \
             item) is true. unique gives each value once, wherever it stands.",
        )
        .example("A = [1, 1, 2, 1]; A.dedup(); A", "[1, 2, 1]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .changes_receiver()
        .runs(&|call| dedup(call)),
    command(&["L.sort(f)", "L.sort_by(f)"])
        .about(
            "Sorts an array in place by a comparison of two items, which gives a negative number \
             or true if they are in order. sorted_by sorts by a key instead.",
        )
        .example("A = [6, 20, 9]; A.sort(|a, b| b - a); A", "[20, 9, 6]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .changes_receiver()
        .also_explains(&["sort_by"])
        .runs(&|call| by_comparison(call).and_then(|items| replace(call, items))),
    command(&["L.order(f)", "L.order_by(f)", "L.order()"])
        .about("A sorted copy: by a comparison, as for sort, or ascending.")
        .example("[6, 20, 9].order(|a, b| b - a)", "[20, 9, 6]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ARRAY)
        .pure()
        .also_explains(&["order_by"])
        .runs(&|call| {
            if call.has(1) {
                by_comparison(call)
            } else {
                ascending(call)
            }
        }),
    command(&["L.order_desc()"])
        .about("A copy that is sorted descending.")
        .example("[6, 20, 9].order_desc()", "[20, 9, 6]")
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| Ok(ascending(call)?.into_iter().rev().collect::<Array>())),
    command(&["L.zip(other, f)"])
        .about("What f gives for the items of two arrays side by side, as far as the shorter goes.")
        .example("sum([1, 6, 0].zip([6, 9, 20], |a, g| a * g))", "60")
        .takes(&[
            parameter("other", Kinds::ARRAY),
            parameter("f", Kinds::FUNCTION),
        ])
        .gives(Kinds::ARRAY)
        .pure()
        .compiles_to(Primitive::Zip)
        .provided_by_rhai(),
    command(&["L.find_map(f)"])
        .about("The first result of f that is not (), or else ().")
        .example("[6, 9, 20].find_map(|g| if g > 6 { 2 * g })", "18")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .gives(Kinds::ANY)
        .pure()
        .provided_by_rhai(),
    command(&["L.for_each(f)"])
        .about("Runs a function with each item as `this`, which it may change.")
        .example("A = [6, 9]; A.for_each(|| this += 1); A", "[7, 10]")
        .takes(&[parameter("f", Kinds::FUNCTION)])
        .changes_receiver()
        .provided_by_rhai(),
    command(&["range(end)", "range(first, end)", "range(first, end, step)"])
        .about(
            "The integers from first, or from 0, up to but not including end. a..b is the same as \
             range(a, b), and a..=b includes b.",
        )
        .example(
            "[range(4).to_array(), range(9, 0, -4).to_array()]",
            "[[0, 1, 2, 3], [9, 5, 1]]",
        )
        .takes(&[
            parameter("first", Kinds::INTEGER),
            parameter("end", Kinds::INTEGER),
            parameter("step", Kinds::INTEGER),
        ])
        .gives(Kinds::RANGE)
        .pure()
        .compiles_to(Primitive::Range)
        .provided_by_rhai(),
    command(&["R.start()", "R.end()"])
        .about("The two ends of a..b or a..=b. is_inclusive and is_exclusive tell the two apart.")
        .example("[(4..=7).start(), (4..=7).end()]", "[4, 7]")
        .gives(Kinds::INTEGER)
        .pure()
        .also_explains(&["end", "is_inclusive", "is_exclusive"])
        .provided_by_rhai(),
];

fn replace(call: &mut Call<'_, '_>, items: Array) -> Result<()> {
    *call.receiver_mut()? = items;
    Ok(())
}

fn index_of(call: &Call<'_, '_>) -> Result<i64> {
    let start = call.start(2)?;
    let found = call.find_item(|item, position| {
        let is_found = position >= start && values::equal(call.resources(), &item, call.value(1))?;
        Ok(is_found.then_some(position as i64))
    })?;
    Ok(found.unwrap_or(-1))
}

/// Takes out the items that are marked, and gives them.
fn take_marked(call: &mut Call<'_, '_>, marks: Vec<bool>) -> Result<Dynamic> {
    let mut marks = marks.into_iter();
    Ok(call
        .receiver_mut::<Array>()?
        .extract_if(.., |_| marks.next() == Some(true))
        .collect())
}

/// Takes out the items for which the condition is as given. If it fails, the array stays as it was.
fn take_out(call: &mut Call<'_, '_>, when: bool) -> Result<Dynamic> {
    let mut condition = call.callback(1)?;
    let mut marks = Vec::new();
    call.each_item(|item, position| {
        marks.push(condition.holds(&item, position)? == when);
        Ok(())
    })?;
    take_marked(call, marks)
}

fn dedup(call: &mut Call<'_, '_>) -> Result<()> {
    let mut test = call
        .has(1)
        .then(|| call.callback_taking(1, &[2]))
        .transpose()?;
    let mut last_kept: Option<Dynamic> = None;
    let mut marks = Vec::new();
    call.each_item(|item, _| {
        let is_repeat = match (&last_kept, &mut test) {
            (None, _) => false,
            (Some(last), None) => values::equal(call.resources(), last, &item)?,
            (Some(last), Some(test)) => {
                call.truth(&test.of_pair(last, &item)?, || Dynamic::clone(&item))?
            }
        };
        marks.push(is_repeat);
        if !is_repeat {
            last_kept = Some(item.into_owned());
        }
        Ok(())
    })?;
    take_marked(call, marks).map(drop)
}

/// Rhai's own sort by a closure ignores the closure's errors, and any result that is not a 64-bit
/// integer.
fn by_comparison(call: &Call<'_, '_>) -> Result<Array> {
    let mut comparison = call.callback_taking(1, &[2])?;
    let mut items = call.array(0)?;
    values::sort_by(&mut items, |a, b| {
        let given = comparison.of_pair(a, b)?;
        match given.as_bool() {
            Ok(is_in_order) => Ok(!is_in_order),
            Err(_) => values::compare(&given, &Dynamic::ZERO).map(|sign| sign.is_gt()),
        }
    })?;
    Ok(items)
}

fn ascending(call: &Call<'_, '_>) -> Result<Array> {
    let mut items = call.array(0)?;
    values::sort(call.context(), &mut items)?;
    Ok(items)
}
