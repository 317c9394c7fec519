//! Arrays as lists of numbers and as sets.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::compile::{Edit, Primitive};
use crate::error::{Result, invalid};
use crate::gcd;
use crate::values::{self, Kinds, Operator, compare, display, equal, number, sort};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rhai::{Array, Dynamic};
use std::cmp::Ordering;

pub(super) const COMMANDS: &[Command] = &[
    command(&["gcd(a, b, …)", "A.gcd()"])
        .about("The greatest common divisor.")
        .example("gcd([12, 18, 30])", "6")
        .in_gap(&["Gcd"])
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Gcd)
        .runs(&|call| {
            integers(call)?
                .iter()
                .try_fold(BigInt::zero(), |gcd, n| gcd::gcd(call.context(), &gcd, n))
        }),
    command(&["lcm(a, b, …)", "A.lcm()"])
        .about("The least common multiple.")
        .example("lcm(6, 9, 20)", "180")
        .in_gap(&["Lcm"])
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            integers(call)?.iter().try_fold(Dynamic::ONE, |lcm, n| {
                let lcm = values::integer(&lcm, "a multiple")?;
                number::integer(if n.is_zero() {
                    BigInt::zero()
                } else {
                    n.abs() / gcd::gcd(call.context(), &lcm, n)? * lcm
                })
            })
        }),
    command(&["sum(a, b, …)", "A.sum()"])
        .about("The sum, exact at any size. The sum of a row is its length.")
        .example("sum([1/2, 1/3, 1/6])", "1")
        .in_gap(&["Sum"])
        .takes(&[parameter("a", Kinds::NUMBER), parameter("b", Kinds::NUMBER)])
        .gives(Kinds::NUMBER)
        .pure()
        .compiles_to(Primitive::Sum)
        .runs(&|call| fold(call, Dynamic::ZERO, Operator::Plus)),
    command(&["product(a, b, …)", "A.product()"])
        .about("The product, exact at any size.")
        .example("product(1..=21)", "51090942171709440000")
        .in_gap(&["Product"])
        .takes(&[parameter("a", Kinds::NUMBER), parameter("b", Kinds::NUMBER)])
        .gives(Kinds::NUMBER)
        .pure()
        .compiles_to(Primitive::Product)
        .runs(&|call| fold(call, Dynamic::ONE, Operator::Times)),
    command(&["min(a, b, …)", "A.min()"])
        .about("The least, among numbers of any kind or among rows.")
        .example("min([3, 5/2, 2.75])", "5/2")
        .in_gap(&["Minimum"])
        .takes(&[parameter("a", Kinds::ANY), parameter("b", Kinds::ANY)])
        .gives(Kinds::ANY)
        .pure()
        .compiles_to(Primitive::Min)
        .runs(&|call| extreme(call, Ordering::Less)),
    command(&["max(a, b, …)", "A.max()"])
        .about("The greatest, among numbers of any kind or among rows.")
        .example("max(3, 10/3, 3.25)", "10/3")
        .in_gap(&["Maximum"])
        .takes(&[parameter("a", Kinds::ANY), parameter("b", Kinds::ANY)])
        .gives(Kinds::ANY)
        .pure()
        .compiles_to(Primitive::Max)
        .runs(&|call| extreme(call, Ordering::Greater)),
    command(&["A.sort()"])
        .about("Sorts an array in place, ascending. Rows sort lexicographically.")
        .example("A = [1, 2/3, 0.5]; A.sort(); A", "[0.5, 2/3, 1]")
        .in_gap(&["Sort"])
        .changes_receiver()
        .compiles_to(Primitive::Edit(Edit::Sort))
        .runs(&|call| sort_in_place(call, false)),
    command(&["A.sort_desc()"])
        .about("Sorts an array in place, descending.")
        .example("A = [[0, 3], [5, 0]]; A.sort_desc(); A", "[[5, 0], [0, 3]]")
        .changes_receiver()
        .runs(&|call| sort_in_place(call, true)),
    command(&["A.sorted()"])
        .about("A sorted copy.")
        .example("[3, 1, 2].sorted()", "[1, 2, 3]")
        .in_gap(&["SortedList"])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| {
            call.array(0).and_then(|mut items| {
                sort(call.context(), &mut items).map(|()| Dynamic::from_array(items))
            })
        }),
    command(&["A.contains(value)"])
        .about("Whether an array or a range has a value. `value in A` asks the same.")
        .example("0.5 in [1/2, 1/3]", "true")
        .takes(&[parameter("value", Kinds::ANY)])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Contains)
        .runs(&|call| contains(call)),
    command(&["A.union(B)", "A.union()"])
        .about(
            "The values in either of two arrays, ascending and once each. With no B, those in \
             any array in A.",
        )
        .example("union([3, 1], [2, 3])", "[1, 2, 3]")
        .in_gap(&["Union"])
        .takes(&[parameter("B", Kinds::SEQUENCE)])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| {
            let parts = if call.has(1) {
                vec![call.value(0).clone(), call.value(1).clone()]
            } else {
                call.array(0)?
            };
            let items = parts
                .iter()
                .map(|part| values::array(call.resources(), part, "union"))
                .collect::<Result<Vec<Array>>>()?;
            set(call, items.into_iter().flatten().collect()).map(Dynamic::from_array)
        }),
    command(&["A.intersection(B)"])
        .about("The values in both of two arrays, ascending and once each.")
        .example("intersection([3, 1, 2], [2, 3, 4])", "[2, 3]")
        .in_gap(&["Intersection"])
        .takes(&[parameter("B", Kinds::SEQUENCE)])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| select(call, true).map(Dynamic::from_array)),
    command(&["A.difference(B)"])
        .about("The values in the first array and not in the second, ascending and once each.")
        .example("difference(0..=5, [0, 3, 5])", "[1, 2, 4]")
        .in_gap(&["Difference"])
        .takes(&[parameter("B", Kinds::SEQUENCE)])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| select(call, false).map(Dynamic::from_array)),
    command(&["A.is_subset(B)"])
        .about(
            "Whether every value of A is in B. GAP's IsSubset takes the two the other way round.",
        )
        .example("is_subset([1, 2], [1, 2, 4, 7])", "true")
        .in_gap(&["IsSubset"])
        .takes(&[parameter("B", Kinds::SEQUENCE)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(select(call, false)?.is_empty())),
    command(&["A.join(separator)"])
        .about("The items as one string, with a separator between them.")
        .example("[6, 9, 20].join(\" + \")", "6 + 9 + 20")
        .in_gap(&["JoinStringsWithSeparator"])
        .takes(&[parameter("separator", Kinds::STRING)])
        .gives(Kinds::STRING)
        .pure()
        .runs(&|call| display::join(call.resources(), &call.array(0)?, &call.text(1)?)),
];

fn integers(call: &Call<'_, '_>) -> Result<Vec<BigInt>> {
    let items = call.items()?;
    let what = format!("an argument of {}", call.name());
    call.resources()
        .guard
        .reserve(items.len() as f64 * 64.0, "these numbers")?;
    items
        .iter()
        .map(|item| {
            call.context()
                .poll()
                .and_then(|()| values::integer(item, &what))
        })
        .collect()
}

/// Visits the arguments of a command that takes any number, or the items of its only one.
fn each_operand(call: &Call<'_, '_>, mut visit: impl FnMut(&Dynamic) -> Result<()>) -> Result<()> {
    match &call.arguments[..] {
        [only] if Kinds::of(only).meets(Kinds::SEQUENCE) => call.each_item(|item, _| visit(&item)),
        [_, function] if function.is_fnptr() => Err(invalid!(
            "{0} takes no function; write {0}(L.map(|x| …)), or see min_by and max_by",
            call.name()
        )),
        several => several.iter().try_for_each(|argument| visit(argument)),
    }
}

fn fold(call: &Call<'_, '_>, mut total: Dynamic, operator: Operator) -> Result<Dynamic> {
    // Most arrays that are added up have only small integers.
    if let ([only], Ok(start)) = (&call.arguments[..], total.as_int())
        && let Ok(items) = only.as_array_ref()
        && let Some(result) = items.iter().try_fold(start, |total, item| {
            operator.on_small(total, item.as_int().ok()?)
        })
    {
        return Ok(result.into());
    }
    each_operand(call, |item| {
        total = operator.apply(call.context(), &total, item)?;
        Ok(())
    })?;
    Ok(total)
}

fn extreme(call: &Call<'_, '_>, wanted: Ordering) -> Result<Dynamic> {
    let mut best: Option<Dynamic> = None;
    each_operand(call, |item| {
        if best
            .as_ref()
            .map_or(Ok(wanted), |best| compare(item, best))?
            == wanted
        {
            best = Some(item.clone());
        }
        Ok(())
    })?;
    best.ok_or_else(|| call.no_items())
}

fn sort_in_place(call: &mut Call<'_, '_>, descending: bool) -> Result<()> {
    let context = call.context();
    if call.arguments[0].is_read_only() {
        return Err(invalid!(
            "a constant cannot be sorted in place; sorted() gives a copy"
        ));
    }
    let mut items = call.arguments[0]
        .as_array_mut()
        .map_err(|_| invalid!("only an array can be sorted in place; sorted() gives a copy"))?;
    sort(context, &mut items)?;
    if descending {
        items.reverse();
    }
    Ok(())
}

fn contains(call: &Call<'_, '_>) -> Result<bool> {
    let container = call.value(0);
    let wanted = call.value(1);
    if let Some(steps) = values::Progression::of(container) {
        return Ok(values::bounded(wanted, "a number").is_ok_and(|n| steps.contains(n)));
    }
    let items = container
        .as_array_ref()
        .map_err(|kind| invalid!("contains needs an array, not {kind}"))?;
    items
        .iter()
        .map(|item| equal(call.resources(), item, wanted))
        .find(|found| *found != Ok(false))
        .unwrap_or(Ok(false))
}

fn set(call: &Call<'_, '_>, mut items: Array) -> Result<Array> {
    sort(call.context(), &mut items)?;
    // They have just been ordered, so they can be compared.
    items.dedup_by(|a, b| equal(call.resources(), a, b) == Ok(true));
    call.context().poll().map(|()| items)
}

/// The values of the first set that are, or are not, in the second.
fn select(call: &Call<'_, '_>, shared: bool) -> Result<Array> {
    let ours = set(call, call.array(0)?)?;
    let theirs = set(call, call.array(1)?)?;
    let mut theirs = theirs.iter().peekable();
    let mut selected = Array::new();
    for item in ours {
        while let Some(other) = theirs.peek()
            && values::set_order(call.context(), other, &item)?.is_lt()
        {
            theirs.next();
        }
        if theirs
            .peek()
            .map_or(Ok(false), |other| equal(call.resources(), other, &item))?
            == shared
        {
            selected.push(item);
        }
    }
    Ok(selected)
}
