//! Semigroups made from other things, and all of them at once.

use crate::commands::advice::advised;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Error, Result, invalid};
use crate::semigroup::Semigroup;
use crate::semigroup::semigroup_bytes;
use crate::tree::{semigroups_of_genus, semigroups_with_frobenius};
use crate::values::{self, Kinds};
use std::fmt::Display;
use std::ops::RangeInclusive;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.quotient(k)"])
        .about("The integers x for which k times x is an element.")
        .example("semigroup(6, 9, 20).quotient(2)", "⟨3, 10⟩")
        .in_gap(&["QuotientOfNumericalSemigroup"])
        .takes(&[parameter("k", Kinds::INTEGER)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            call.semigroup()?.quotient(
                call.context(),
                call.bounded(1, "the divisor of a quotient")?,
            )
        }),
    command(&["S.intersection(T)"])
        .about("The semigroup of the elements that two have in common.")
        .example(
            "semigroup(2, 5).intersection(semigroup(3, 4, 5))",
            "⟨4, 5, 6, 7⟩",
        )
        .in_gap(&["IntersectionOfNumericalSemigroups"])
        .takes(&[parameter("T", Kinds::SEMIGROUP)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            call.semigroup()?.intersection(
                call.context(),
                &call
                    .semigroup_argument(1)?
                    .on_words(call.context(), call.name())?,
            )
        }),
    command(&["S.arf_closure()"])
        .about("The smallest Arf semigroup that contains it.")
        .example(
            "semigroup(6, 9, 20).arf_closure()",
            "⟨6, 9, 20, 22, 23, 25⟩",
        )
        .in_gap(&["ArfClosure", "ArfNumericalSemigroupClosure"])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| call.semigroup()?.arf_closure(call.context())),
    command(&["S.med_closure()"])
        .about(
            "The smallest semigroup of maximal embedding dimension that contains it and has the \
             same multiplicity.",
        )
        .example(
            "semigroup(6, 9, 20).med_closure()",
            "⟨6, 9, 20, 23, 34, 37⟩",
        )
        .in_gap(&["MEDClosure", "MEDNumericalSemigroupClosure"])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| call.semigroup()?.med_closure(call.context())),
    command(&["S.remove_generator(g)"])
        .about("The semigroup without the one element g, which must be a minimal generator.")
        .example("semigroup(2, 3).remove_generator(3)", "⟨2, 5⟩")
        .in_gap(&["RemoveMinimalGeneratorFromNumericalSemigroup"])
        .takes(&[parameter("g", Kinds::INTEGER)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            call.semigroup()?
                .remove_generator(call.context(), call.element()?)
        }),
    command(&["S.fill_gap(x)"])
        .about("The semigroup with the one more element x, which must be a special gap.")
        .example("semigroup(3, 5).fill_gap(7)", "⟨3, 5, 7⟩")
        .in_gap(&["AddSpecialGapOfNumericalSemigroup"])
        .takes(&[parameter("x", Kinds::INTEGER)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| call.semigroup()?.fill_gap(call.context(), call.element()?)),
    command(&["S.parent()"])
        .about(
            "Its parent in the tree of all numerical semigroups: itself with the Frobenius \
             number added.",
        )
        .example("semigroup(2, 5).parent()", "⟨2, 3⟩")
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| call.semigroup()?.parent(call.context())),
    command(&["S.children()"])
        .about(
            "Its children in that tree: itself without one minimal generator above the Frobenius \
             number.",
        )
        .example("semigroup(2, 3).children()", "[⟨2, 5⟩, ⟨3, 4, 5⟩]")
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| call.semigroup()?.children(call.context())),
    command(&["S.oversemigroups()"])
        .about("Every numerical semigroup that contains it, itself and ℕ included.")
        .example("semigroup(2, 5).oversemigroups()", "[⟨1⟩, ⟨2, 3⟩, ⟨2, 5⟩]")
        .in_gap(&["OverSemigroups"])
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| call.semigroup()?.oversemigroups(call.context())),
    command(&["from_gaps(list)"])
        .about(
            "The semigroup with exactly these gaps. If there is none, the error shows a sum that \
             proves it.",
        )
        .example("from_gaps([1, 2, 4, 7])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupByGaps"])
        .takes(&[parameter(
            "list",
            Kinds::INTEGER.or(Kinds::ARRAY).or(Kinds::RANGE),
        )])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| Semigroup::from_gaps(call.context(), &call.integers(0, "a gap")?)),
    command(&["from_small_elements(list)"])
        .about("The semigroup of these elements and every integer above the greatest.")
        .example("from_small_elements([0, 3, 5, 6, 8])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupBySmallElements"])
        .takes(&[parameter(
            "list",
            Kinds::INTEGER.or(Kinds::ARRAY).or(Kinds::RANGE),
        )])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            Semigroup::from_small_elements(call.context(), &call.integers(0, "an element")?)
        }),
    command(&["from_apery(list)"])
        .about("The semigroup with this Apéry set, in any order.")
        .example("from_apery([0, 5, 10])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupByAperyList"])
        .takes(&[parameter(
            "list",
            Kinds::INTEGER.or(Kinds::ARRAY).or(Kinds::RANGE),
        )])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            Semigroup::from_apery(call.context(), &call.integers(0, "an Apéry element")?)
        }),
    command(&["from_kunz(list)"])
        .about("The semigroup with these Kunz coordinates.")
        .example("from_kunz([8, 3, 1, 6, 4])", "⟨6, 9, 20⟩")
        .takes(&[parameter("list", Kinds::SEQUENCE)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            let coordinates = call
                .array(0)?
                .iter()
                .map(|k| values::bounded(k, "a Kunz coordinate"))
                .collect::<Result<Vec<u64>>>()?;
            Semigroup::from_kunz(call.context(), &coordinates)
        }),
    command(&[
        "random_semigroup(dim, max)",
        "random_semigroup(dim, max, seed)",
    ])
    .about(
        "A random numerical semigroup with exactly dim minimal generators, none above max. The \
         same seed gives the same one.",
    )
    .example("random_semigroup(4, 100).embedding_dimension()", "4")
    .in_gap(&["RandomNumericalSemigroup"])
    .takes(&[
        parameter("dim", Kinds::INTEGER),
        parameter("max", Kinds::INTEGER),
        parameter("seed", Kinds::INTEGER),
    ])
    .gives(Kinds::SEMIGROUP)
    .runs(&|call| {
        Semigroup::random(
            call.context(),
            call.bounded(0, "the number of generators")?,
            call.bounded(1, "the largest generator")?,
            call.seed(2)?,
        )
    }),
    command(&["semigroups_of_genus(g)"])
        .about("Every numerical semigroup with g gaps.")
        .example("semigroups_of_genus(2)", "[⟨2, 5⟩, ⟨3, 4, 5⟩]")
        .in_gap(&[
            "NumericalSemigroupsWithGenus",
            "NumericalSemigroupsWithGenusPC",
        ])
        .takes(&[parameter("g", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| {
            let genus = call.bounded(0, "a genus")?;
            check_room_for_genus(call, genus)
                .and_then(|()| semigroups_of_genus(call.context(), genus))
                .map_err(|error| offer_family(error, "genus", genus))
        }),
    command(&["semigroups_with_frobenius(f)"])
        .about("Every numerical semigroup with the Frobenius number f.")
        .example("semigroups_with_frobenius(3)", "[⟨2, 5⟩, ⟨4, 5, 6, 7⟩]")
        .in_gap(&[
            "NumericalSemigroupsWithFrobeniusNumber",
            "NumericalSemigroupsWithFrobeniusNumberFG",
            "NumericalSemigroupsWithFrobeniusNumberPC",
        ])
        .takes(&[parameter("f", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| {
            let frobenius = call.bounded(0, "a Frobenius number")?;
            semigroups_with_frobenius(call.context(), frobenius)
                .map_err(|error| offer_family(error, "frobenius", frobenius))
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
    crate::tree::count_by_genus_shard(call.context(), call.bounded(0, "a genus")?, index, parts)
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
    let len = crate::tree::count_by_genus(call.context(), genus)?[genus as usize];
    call.resources().guard.reserve(
        len as f64 * semigroup_bytes(0),
        format_args!("a list of the {len} semigroups of genus {genus}"),
    )
}
