//! All the semigroups of some kind, as an array.

use super::selection::{self, OPTIONS};
use crate::commands::advice::advised;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Error, Result, invalid};
use crate::semigroup::{Semigroup, semigroup_bytes};
use crate::tree::{self, Selection, forced_integers};
use crate::values::{self, Kinds};
use std::fmt::Display;
use std::ops::RangeInclusive;

pub(super) const COMMANDS: &[Command] = &[
    command(&["semigroups_of_genus(g)", "semigroups_of_genus(g, options)"])
        .about(
            "Every numerical semigroup with g gaps, ascending by generators. The options keep \
             those with a multiplicity, an embedding dimension, a genus, a Frobenius number or a \
             type, and those with all of some elements or gaps. family keeps those for which is_… \
             holds, as in #{family: \"arf\"}.",
        )
        .example("semigroups_of_genus(2)", "[⟨2, 5⟩, ⟨3, 4, 5⟩]")
        .in_gap(&[
            "NumericalSemigroupsWithGenus",
            "NumericalSemigroupsWithGenusPC",
        ])
        .takes(&[parameter("g", Kinds::INTEGER)])
        .options(OPTIONS)
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| of_genus(call)),
    command(&[
        "semigroups_with_frobenius(f)",
        "semigroups_with_frobenius(f, options)",
    ])
    .about(
        "Every numerical semigroup with the Frobenius number f. The options are those of \
         semigroups_of_genus.",
    )
    .example(
        "semigroups_with_frobenius(7, #{family: \"irreducible\"})",
        "[⟨2, 9⟩, ⟨3, 5⟩, ⟨4, 5, 6⟩]",
    )
    .in_gap(&[
        "NumericalSemigroupsWithFrobeniusNumber",
        "NumericalSemigroupsWithFrobeniusNumberFG",
        "NumericalSemigroupsWithFrobeniusNumberPC",
    ])
    .takes(&[parameter("f", Kinds::INTEGER)])
    .options(OPTIONS)
    .gives_array_of(&[Kinds::SEMIGROUP])
    .pure()
    .runs(&|call| with_frobenius(call)),
    command(&[
        "semigroups_with_pseudo_frobenius(list)",
        "semigroups_with_pseudo_frobenius(list, options)",
    ])
    .about(
        "Every numerical semigroup with exactly these pseudo-Frobenius numbers. The options are \
         those of semigroups_of_genus.",
    )
    .example("semigroups_with_pseudo_frobenius([2, 4])", "[⟨3, 5, 7⟩]")
    .in_gap(&["NumericalSemigroupsWithPseudoFrobeniusNumbers"])
    .takes(&[parameter("list", Kinds::INTEGERS)])
    .options(OPTIONS)
    .gives_array_of(&[Kinds::SEMIGROUP])
    .pure()
    .newer()
    .runs(&|call| {
        let mut selection = selection::read(call, 1)?;
        selection.pseudo_frobenius = Some(pseudo_frobenius(call)?);
        selection.list(call.context())
    }),
    command(&["forced_integers(list)"])
        .about(
            "The elements that all the semigroups with these pseudo-Frobenius numbers have, and \
             the gaps, up to the conductor. GAP promises only some of these.",
        )
        .example(
            "forced_integers([2, 4])",
            "#{elements: [0, 3, 5], gaps: [1, 2, 4]}",
        )
        .in_gap(&["ForcedIntegersForPseudoFrobenius"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
        .gives(Kinds::MAP)
        .pure()
        .newer()
        .runs(&|call| forced_integers(call.context(), &pseudo_frobenius(call)?)),
    command(&["S.oversemigroups()", "S.oversemigroups(options)"])
        .about(
            "Every numerical semigroup that contains it, itself and ℕ included. The options are \
             those of semigroups_of_genus.",
        )
        .example("semigroup(2, 5).oversemigroups()", "[⟨1⟩, ⟨2, 3⟩, ⟨2, 5⟩]")
        .in_gap(&["OverSemigroups"])
        .options(OPTIONS)
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| match selection::read(call, 1)? {
            all if all == Selection::default() => call.semigroup()?.oversemigroups(call.context()),
            some => some.list_over(call.context(), &call.semigroup()?),
        }),
    command(&["count_by_genus(g)", "count_by_genus(g, options)"])
        .about(
            "How many numerical semigroups have each genus from 0 to g. With #{shard: [i, k]}, \
             part i of k: the parts add up to the whole.",
        )
        .example("count_by_genus(7)", "[1, 1, 2, 4, 7, 12, 23, 39]")
        .takes(&[parameter("g", Kinds::INTEGER)])
        .options(&[parameter("shard", Kinds::ARRAY)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| count_by_genus(call)),
];

fn pseudo_frobenius(call: &Call<'_, '_>) -> Result<Vec<i128>> {
    call.integers(0, "a pseudo-Frobenius number")
}

/// Keeps an option's range to one value, or to none if it lacks that.
fn narrow(range: &mut Option<RangeInclusive<i64>>, value: i64) {
    let (first, last) = range
        .take()
        .map_or((value, value), RangeInclusive::into_inner);
    *range = Some(first.max(value)..=last.min(value));
}

fn of_genus(call: &Call<'_, '_>) -> Result<Vec<Semigroup>> {
    let genus = call.bounded(0, "a genus")?;
    let mut selection = selection::read(call, 1)?;
    if selection == Selection::default() {
        return check_room_for_genus(call, genus)
            .and_then(|()| tree::semigroups_of_genus(call.context(), genus))
            .map_err(|error| offer_family(error, "genus", genus));
    }
    narrow(&mut selection.genus, call.bounded(0, "a genus")?);
    (selection.list(call.context()))
        .map_err(|error| offer_family(error, "genus", format!("{genus}, …")))
}

fn with_frobenius(call: &Call<'_, '_>) -> Result<Vec<Semigroup>> {
    let frobenius = call.bounded(0, "a Frobenius number")?;
    let mut selection = selection::read(call, 1)?;
    if selection == Selection::default() {
        return tree::semigroups_with_frobenius(call.context(), frobenius)
            .map_err(|error| offer_family(error, "frobenius", frobenius));
    }
    narrow(&mut selection.frobenius, frobenius);
    (selection.list(call.context()))
        .map_err(|error| offer_family(error, "frobenius", format!("{frobenius}, …")))
}

fn count_by_genus(call: &Call<'_, '_>) -> Result<Vec<u128>> {
    let (index, parts) = match call.options(1)?.typed::<rhai::Array>("shard")?.as_deref() {
        None => (0, 1),
        Some([index, parts]) => (
            values::bounded(index, "a shard index")?,
            values::bounded(parts, "the number of shards")?,
        ),
        Some(other) => {
            return Err(invalid!(
                "shard must be two integers, [i, k], not {}",
                other.len()
            ));
        }
    };
    tree::count_by_genus_shard(call.context(), call.bounded(0, "a genus")?, index, parts)
}

/// Adds to the refusal of a list of semigroups the family that need not be held.
fn offer_family(error: Error, option: &str, value: impl Display) -> Error {
    match error {
        Error::Memory(_) => Error::Memory(format!(
            "{}. The family semigroups(#{{{option}: {value}}}) is gone through without being held",
            advised(&error)
        )),
        other => other,
    }
}

/// Refuses, before listing them, semigroups that the budget would allow but a script cannot keep.
fn check_room_for_genus(call: &Call<'_, '_>, genus: u64) -> Result<()> {
    /// Below these genera the list is small, and above them the library refuses it at once.
    const WORTH_COUNTING: RangeInclusive<u64> = 20..=36;
    if !WORTH_COUNTING.contains(&genus) {
        return Ok(());
    }
    let len = tree::count_by_genus(call.context(), genus)?[genus as usize];
    call.resources().guard.reserve(
        len as f64 * semigroup_bytes(0),
        format_args!("a list of the {len} semigroups of genus {genus}"),
    )
}
