//! Making a semigroup, and asking what is in it.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::compile::{Invariant, Primitive};
use crate::error::Result;
use crate::lattice::Int;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::{self, Kinds};

pub(super) const COMMANDS: &[Command] = &[
    command(&["semigroup(a, b, …)"])
        .about(
            "The set of all sums of some positive integers, its generators. Give them one by one, \
             as an array, or as a range such as 20..=30. They may have any size, and be \
             unordered, repeated, redundant or share a divisor.",
        )
        .example("semigroup(6, 9, 20)", "⟨6, 9, 20⟩")
        .in_gap(&["NumericalSemigroup", "NumericalSemigroupByGenerators"])
        .takes(&[
            parameter("a", Kinds::INTEGERS.or(Kinds::SEMIGROUP)),
            parameter("b", Kinds::INTEGERS.or(Kinds::SEMIGROUP)),
        ])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| semigroup(call)),
    command(&["S.generators()"])
        .about("The generators as they were typed. Factorizations have a column for each.")
        .example("semigroup(5, 3, 8).generators()", "[5, 3, 8]")
        .in_gap(&["Generators", "GeneratorsOfNumericalSemigroup"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Generators))
        .runs(&|call| {
            call.invariant(
                |s, _| Ok(s.generators().to_vec()),
                |s, _| Ok(s.generators()),
            )
        }),
    command(&["S.minimal()"])
        .about("The same semigroup on its minimal generators, ascending.")
        .example("semigroup(5, 3, 8).minimal()", "⟨3, 5⟩")
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| call.invariant(Semigroup::minimal, BigSemigroup::minimal)),
    command(&["S.contains(n)"])
        .about("Whether n is an element. `n in S` asks the same.")
        .example("43 in semigroup(6, 9, 20)", "false")
        .in_gap(&["BelongsToNumericalSemigroup"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| {
            call.any_semigroup()
                .contains(call.context(), &call.integer(1, "an element")?)
        }),
];

fn semigroup(call: &Call<'_, '_>) -> Result<BigSemigroup> {
    // A semigroup of two arrays or of an array and a number is that of all their numbers.
    let parts = if call.arguments.len() == 1 {
        vec![call.value(0).clone()]
    } else {
        call.items()?
    };
    let mut generators = Vec::new();
    for part in &parts {
        let part = values::semigroup(part)
            .map_or_else(|| Ok(part.clone()), |part| values::generators(&part))?;
        generators.extend(values::integers::<Int>(
            call.resources(),
            &part,
            "a generator",
            Semigroup::check_size,
        )?);
    }
    BigSemigroup::of(call.context(), generators, None)
}
