//! What an ideal has and lacks, and how two sets compare.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::Result;
use crate::values::{self, Kinds};
use num_traits::{Signed, ToPrimitive};

pub(in crate::commands::topics) const COMMANDS: &[Command] = &[
    command(&["I.generators()"])
        .about("The members that are not another member plus a positive element, ascending.")
        .example("([5, 3, 14] + semigroup(9, 11)).generators()", "[3, 5]")
        .in_gap(&["Generators", "GeneratorsOfIdealOfNumericalSemigroup"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| Ok(call.ideal(0)?.generators().to_vec())),
    command(&["I.minimal_generators()"])
        .about("The same as its generators, since an ideal keeps only the minimal ones.")
        .example(
            "([5, 3, 14] + semigroup(9, 11)).minimal_generators()",
            "[3, 5]",
        )
        .in_gap(&[
            "MinimalGenerators",
            "MinimalGeneratingSystemOfIdealOfNumericalSemigroup",
        ])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| Ok(call.ideal(0)?.generators().to_vec())),
    command(&["I.contains(n)"])
        .about("Whether n is a member. `n in I` asks the same.")
        .example("4 in ([0, 2] + semigroup(3, 7))", "false")
        .in_gap(&["BelongsToIdealOfNumericalSemigroup"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| contains(call)),
    command(&["I.frobenius()"])
        .about("The largest integer that is not a member.")
        .example("([0, 2] + semigroup(3, 7)).frobenius()", "4")
        .in_gap(&[
            "FrobeniusNumber",
            "FrobeniusNumberOfIdealOfNumericalSemigroup",
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| call.ideal(0)?.frobenius(call.context())),
    command(&["I.conductor()"])
        .about("The least member from which on every integer is one.")
        .example("([0, 2] + semigroup(3, 7)).conductor()", "5")
        .in_gap(&["Conductor", "ConductorOfIdealOfNumericalSemigroup"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| call.ideal(0)?.conductor(call.context())),
    command(&["I.small_elements()"])
        .about("The members up to and including the conductor.")
        .example(
            "([0, 2] + semigroup(3, 7)).small_elements()",
            "[0, 2, 3, 5]",
        )
        .in_gap(&["SmallElements", "SmallElementsOfIdealOfNumericalSemigroup"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.ideal(0)?.small_elements(call.context())),
    command(&["I.elements_up_to(n)"])
        .about("The members up to and including n.")
        .example("([0, 2] + semigroup(3, 7)).elements_up_to(4)", "[0, 2, 3]")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            call.ideal(0)?
                .elements_up_to(call.context(), call.element()?)
        }),
    command(&["I.apery()", "I.apery(n)"])
        .about(
            "Entry i is the least member that leaves the remainder i on division by n, which is a \
             positive element of the semigroup, or else its multiplicity.",
        )
        .example("([0, 2] + semigroup(3, 7)).apery()", "[0, 7, 2]")
        .in_gap(&[
            "AperyList",
            "AperyListOfIdealOfNumericalSemigroupWRTElement",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            let ideal = call.ideal(0)?;
            let n = match call.has(1) {
                true => call.element()?,
                false => ideal.ambient().multiplicity().into(),
            };
            ideal.apery(call.context(), n)
        }),
    command(&["I.pseudo_frobenius()"])
        .about(
            "The integers outside it that land in it when any positive element of the semigroup \
             is added.",
        )
        .example("([0, 2] + semigroup(3, 7)).pseudo_frobenius()", "[-1, 4]")
        .in_gap(&[
            "PseudoFrobenius",
            "PseudoFrobeniusOfIdealOfNumericalSemigroup",
        ])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.ideal(0)?.pseudo_frobenius(call.context())),
    command(&["I.type()"])
        .about("The number of its pseudo-Frobenius numbers.")
        .example("([0, 2] + semigroup(3, 7)).type()", "2")
        .in_gap(&["Type"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(call.ideal(0)?.pseudo_frobenius(call.context())?.len())),
    command(&["X.index_of(n)"])
        .about(
            "The position of n in a semigroup or an ideal, counted from 0, or -1 if it is not \
             there. X[i] is the element at position i.",
        )
        .example("S = semigroup(6, 9, 20); [S.index_of(12), S[3]]", "[3, 12]")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            let position = call.ideal(0)?.index_of(call.context(), call.element()?)?;
            Ok(position.unwrap_or(-1))
        }),
    command(&["X.difference(Y)"])
        .about("The elements of a semigroup or an ideal that any other lacks, as an array.")
        .example("semigroup(2, 3).difference(semigroup(3, 5))", "[2, 4, 7]")
        .in_gap(&[
            "Difference",
            "DifferenceOfNumericalSemigroups",
            "DifferenceOfIdealsOfNumericalSemigroup",
        ])
        .takes(&[parameter("Y", Kinds::SET)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.ideal(0)?.difference(call.context(), &call.ideal(1)?)),
    command(&["X.is_subset(Y)"])
        .about("Whether every element of a semigroup or an ideal is in any other.")
        .example("semigroup(3, 5).is_subset(semigroup(2, 3))", "true")
        .takes(&[parameter("Y", Kinds::SET)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| is_subset(call)),
];

fn contains(call: &Call<'_, '_>) -> Result<bool> {
    let n = call.integer(1, "an element")?;
    match n.to_i128() {
        Some(n) => call.ideal(0)?.contains(call.context(), n),
        // An ideal's least member and its conductor are both within this range.
        None => Ok(n.is_positive()),
    }
}

fn is_subset(call: &Call<'_, '_>) -> Result<bool> {
    match [0, 1].map(|index| values::semigroup(call.value(index))) {
        [Some(part), Some(whole)] => part.is_subset(call.context(), &whole),
        _ => call.ideal(0)?.is_subset(call.context(), &call.ideal(1)?),
    }
}
