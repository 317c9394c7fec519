//! The basic invariants.

use crate::commands::call::Command;
use crate::commands::declaration::{command, parameter};
use crate::compile::{Invariant, Primitive};
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::{IntoValue, Kinds};

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.minimal_generators()"])
        .about("The generators that are not sums of others, ascending.")
        .example("semigroup(5, 3, 8).minimal_generators()", "[3, 5]")
        .in_gap(&["MinimalGenerators", "MinimalGeneratingSystem"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Generators))
        .runs(&|call| {
            call.invariant(
                Semigroup::minimal_generators,
                BigSemigroup::minimal_generators,
            )
        }),
    command(&["S.multiplicity()"])
        .about("The least positive element.")
        .example("semigroup(6, 9, 20).multiplicity()", "6")
        .in_gap(&["Multiplicity"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Multiplicity))
        .runs(&|call| call.invariant(|s, _| Ok(s.multiplicity()), |s, _| Ok(s.multiplicity()))),
    command(&["S.embedding_dimension()"])
        .about("The number of minimal generators.")
        .example("semigroup(3, 5, 8).embedding_dimension()", "2")
        .in_gap(&["EmbeddingDimension"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::EmbeddingDimension))
        .runs(&|call| {
            call.invariant(
                Semigroup::embedding_dimension,
                BigSemigroup::embedding_dimension,
            )
        }),
    command(&["S.frobenius()"])
        .about("The Frobenius number: the largest integer that is not an element. For ℕ it is -1.")
        .example("semigroup(6, 9, 20).frobenius()", "43")
        .in_gap(&["FrobeniusNumber"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Frobenius))
        .runs(&|call| call.invariant(Semigroup::frobenius, BigSemigroup::frobenius)),
    command(&["S.conductor()"])
        .about("The Frobenius number plus 1: from here on, every integer is an element.")
        .example("semigroup(6, 9, 20).conductor()", "44")
        .in_gap(&["Conductor"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Conductor))
        .runs(&|call| call.invariant(Semigroup::conductor, BigSemigroup::conductor)),
    command(&["S.genus()"])
        .about("The number of gaps.")
        .example("semigroup(6, 9, 20).genus()", "22")
        .in_gap(&["Genus"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Genus))
        .runs(&|call| call.invariant(Semigroup::genus, BigSemigroup::genus)),
    command(&["S.gaps()"])
        .about("The positive integers that are not elements.")
        .example("semigroup(3, 5).gaps()", "[1, 2, 4, 7]")
        .in_gap(&["Gaps"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Gaps))
        .runs(&|call| call.semigroup()?.gaps(call.context())),
    command(&["S.small_elements()"])
        .about("The elements up to and including the conductor.")
        .example("semigroup(3, 5).small_elements()", "[0, 3, 5, 6, 8]")
        .in_gap(&["SmallElements"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::SmallElements))
        .runs(&|call| call.semigroup()?.small_elements(call.context())),
    command(&["S.elements_up_to(n)"])
        .about("The elements up to and including n.")
        .example(
            "semigroup(6, 9, 20).elements_up_to(20)",
            "[0, 6, 9, 12, 15, 18, 20]",
        )
        .in_gap(&["ElementsUpTo"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            call.semigroup()?
                .elements_up_to(call.context(), call.element()?)
        }),
    command(&["S.apery()", "S.apery(n)"])
        .about(
            "The Apéry set of n, or of the multiplicity: the elements s for which s - n is not \
             an element. If n is an element, entry i is the least element that leaves the \
             remainder i on division by n. If n is a gap, they ascend.",
        )
        .example("semigroup(6, 9, 20).apery()", "[0, 49, 20, 9, 40, 29]")
        .in_gap(&[
            "AperyList",
            "AperyListOfNumericalSemigroupWRTElement",
            "AperyListOfNumericalSemigroupWRTInteger",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Apery))
        .runs(&|call| match call.has(1) {
            true => call
                .semigroup()?
                .apery(call.context(), call.element()?)?
                .into_value(call.resources()),
            false => call.invariant(
                |s, context| s.apery(context, s.multiplicity().into()),
                BigSemigroup::apery,
            ),
        }),
    command(&["S.kunz()", "S.kunz(n)"])
        .about(
            "The Kunz coordinates: for each i from 1 to n - 1, how many gaps leave the remainder \
             i on division by n. That is a positive element, or else the multiplicity.",
        )
        .example("semigroup(6, 9, 20).kunz()", "[8, 3, 1, 6, 4]")
        .in_gap(&["KunzCoordinates"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            let semigroup = call.semigroup()?;
            let n = match call.has(1) {
                true => call.element()?,
                false => semigroup.multiplicity().into(),
            };
            semigroup.kunz_at(call.context(), n)
        }),
    command(&["S.pseudo_frobenius()"])
        .about(
            "The integers outside the semigroup that land in it when any positive element is \
             added.",
        )
        .example("semigroup(13, 37, 38).pseudo_frobenius()", "[209, 210]")
        .in_gap(&["PseudoFrobenius"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::PseudoFrobenius))
        .runs(&|call| call.invariant(Semigroup::pseudo_frobenius, BigSemigroup::pseudo_frobenius)),
    command(&["S.type()"])
        .about("The number of pseudo-Frobenius numbers.")
        .example("semigroup(13, 37, 38).type()", "2")
        .in_gap(&["Type"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::Type))
        .runs(&|call| call.invariant(Semigroup::semigroup_type, BigSemigroup::semigroup_type)),
    command(&["S.special_gaps()"])
        .about("The gaps that can be made elements, one at a time, to leave a semigroup.")
        .example("semigroup(3, 4, 5).special_gaps()", "[2]")
        .in_gap(&["SpecialGaps"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.invariant(Semigroup::special_gaps, BigSemigroup::special_gaps)),
    command(&["S.fundamental_gaps()"])
        .about("The gaps x for which 2x and 3x are elements. Every gap divides one of them.")
        .example("semigroup(3, 5).fundamental_gaps()", "[4, 7]")
        .in_gap(&["FundamentalGaps"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.semigroup()?.fundamental_gaps(call.context())),
    command(&["S.wilf_number()"])
        .about(
            "The embedding dimension times the number of elements below the conductor, less the \
             conductor. Wilf's conjecture is that this is never negative.",
        )
        .example("semigroup(6, 9, 20).wilf_number()", "22")
        .in_gap(&["WilfNumber"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::WilfNumber))
        .runs(&|call| call.invariant(Semigroup::wilf_number, BigSemigroup::wilf_number)),
    command(&["S.eliahou_number()"])
        .about("Eliahou's lower bound for the Wilf number. It is very rarely negative.")
        .example("semigroup(13, 37, 38).eliahou_number()", "80")
        .in_gap(&["EliahouNumber", "TruncatedWilfNumberOfNumericalSemigroup"])
        .gives(Kinds::INTEGER)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::EliahouNumber))
        .runs(&|call| call.invariant(Semigroup::eliahou_number, BigSemigroup::eliahou_number)),
    command(&["S.polynomial()"])
        .about(
            "The coefficients, constant first, of 1 - x times the sum of x^s over all elements s.",
        )
        .example("semigroup(2, 3).polynomial()", "[1, -1, 1]")
        .in_gap(&["NumericalSemigroupPolynomial"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.semigroup()?.polynomial(call.context())),
    command(&["S.divisors(n)"])
        .about("The elements s for which n - s is an element too. A gap has none.")
        .example("semigroup(6, 9, 20).divisors(26)", "[0, 6, 20, 26]")
        .in_gap(&["DivisorsOfElementInNumericalSemigroup"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.semigroup()?.divisors(call.context(), call.element()?)),
];
