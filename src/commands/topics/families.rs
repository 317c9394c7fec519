//! Families of semigroups, which are gone through and never held.

use super::selection;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::tree::Family;
use crate::values::Kinds;
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = &[
    command(&["semigroups(options)"])
        .about(
            "The family of all numerical semigroups with a genus, a Frobenius number or some \
             pseudo-Frobenius numbers, and perhaps with the other options of semigroups_of_genus. \
             A number may also be a range such as 0..=30. A family is never held: count, filter, \
             tally and the rest of ?collections go through it on all cores. So does for, one \
             semigroup at a time. Its order is always the same in one release, but filter, map \
             and to_array ascend by generators.",
        )
        .example("semigroups(#{genus: 8}).count(|T| T.type() > 3)", "23")
        .options(selection::ALL_OPTIONS)
        .gives(Kinds::FAMILY)
        .pure()
        .newer()
        .runs(&|call| Family::new(selection::read(call, 0)?)),
    command(&["G.len()"])
        .about("The number of semigroups, found without listing them.")
        .example("semigroups(#{genus: 30}).len()", "5646773")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| family(call).len(call.context())),
    command(&["G.is_empty()"])
        .about("Whether there is no such semigroup.")
        .example(
            "semigroups(#{frobenius: 12, multiplicity: 4}).is_empty()",
            "true",
        )
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| {
            Ok(family(call)
                .members(call.context())
                .next()
                .transpose()?
                .is_none())
        }),
    command(&["G.shard(i, k)"])
        .about(
            "Part i of k, counted from 0, for one task of a cluster. The parts are disjoint and \
             cover the family, but need not be equal.",
        )
        .example(
            "F = semigroups(#{genus: 10}); F.shard(0, 2).len() + F.shard(1, 2).len()",
            "204",
        )
        .takes(&[
            parameter("i", Kinds::INTEGER),
            parameter("k", Kinds::INTEGER),
        ])
        .gives(Kinds::FAMILY)
        .pure()
        .runs(&|call| {
            family(call).shard(
                call.bounded(1, "a shard index")?,
                call.bounded(2, "the number of shards")?,
            )
        }),
    command(&["G.contains(T)"])
        .about("Whether a semigroup is in a family. `T in G` asks the same.")
        .example("semigroup(3, 5) in semigroups(#{genus: 4})", "true")
        .takes(&[parameter("T", Kinds::SEMIGROUP)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| {
            let semigroup = call.semigroup_argument(1)?.minimal(call.context())?;
            semigroup.small().map_or(Ok(false), |small| {
                family(call).contains(call.context(), small)
            })
        }),
    command(&["G.to_array()"])
        .about("The semigroups as an array, ascending by generators.")
        .example(
            "semigroups(#{genus: 4, multiplicity: 3}).to_array()",
            "[⟨3, 5⟩, ⟨3, 7, 8⟩]",
        )
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .runs(&|call| call.array(0).map(Dynamic::from_array)),
];

fn family(call: &Call<'_, '_>) -> Family {
    call.value(0).clone_cast()
}
