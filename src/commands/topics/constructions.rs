//! Semigroups made from a semigroup, or from other things.

use super::ideals::intersection;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::semigroup::Semigroup;
use crate::values::number::Number;
use crate::values::{self, Kinds};
use num_bigint::BigInt;
use num_rational::Ratio;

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
        .about(
            "The semigroup of the elements that two have in common. S + T is the least semigroup \
             that holds both.",
        )
        .example(
            "semigroup(2, 5).intersection(semigroup(3, 4, 5))",
            "⟨4, 5, 6, 7⟩",
        )
        .in_gap(&["IntersectionOfNumericalSemigroups"])
        .takes(&[parameter("T", Kinds::SEMIGROUP)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| intersection(call)),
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
    command(&["S.saturated_closure()"])
        .about("The smallest saturated semigroup that contains it.")
        .example("semigroup(4, 6, 11).saturated_closure()", "⟨4, 6, 11, 13⟩")
        .in_gap(&["SaturatedClosure", "SaturatedNumericalSemigroupClosure"])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.saturated_closure(call.context())),
    command(&["S.arf_characters()"])
        .about("The least set of numbers whose Arf closure it is. It must be Arf.")
        .example(
            "semigroup(6, 9, 20).arf_closure().arf_characters()",
            "[6, 9, 20]",
        )
        .in_gap(&[
            "ArfCharactersOfArfNumericalSemigroup",
            "MinimalArfGeneratingSystemOfArfNumericalSemigroup",
        ])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.arf_characters(call.context())),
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
    command(&["from_gaps(list)"])
        .about(
            "The semigroup with exactly these gaps. If there is none, the error shows a sum that \
             proves it.",
        )
        .example("from_gaps([1, 2, 4, 7])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupByGaps"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| Semigroup::from_gaps(call.context(), &call.integers(0, "a gap")?)),
    command(&["from_fundamental_gaps(list)"])
        .about("The semigroup whose gaps are the divisors of these numbers.")
        .example("from_fundamental_gaps([4, 7])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupByFundamentalGaps"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            Semigroup::from_fundamental_gaps(call.context(), &call.integers(0, "a gap")?)
        }),
    command(&["from_small_elements(list)"])
        .about("The semigroup of these elements and every integer above the greatest.")
        .example("from_small_elements([0, 3, 5, 6, 8])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupBySmallElements"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .runs(&|call| {
            Semigroup::from_small_elements(call.context(), &call.integers(0, "an element")?)
        }),
    command(&["from_apery(list)"])
        .about("The semigroup with this Apéry set, in any order.")
        .example("from_apery([0, 5, 10])", "⟨3, 5⟩")
        .in_gap(&["NumericalSemigroupByAperyList"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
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
    command(&["from_inequality(a, b, c)"])
        .about(
            "The proportionally modular semigroup of the x with mod(a * x, b) ≤ c * x, for \
             positive a, b and c. With c = 1 it is modular.",
        )
        .example("from_inequality(3, 7, 1)", "⟨3, 5, 7⟩")
        .in_gap(&["ProportionallyModularNumericalSemigroup"])
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
            parameter("c", Kinds::INTEGER),
        ])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            let [a, b, c] =
                [0, 1, 2].map(|index| call.integer(index, "a number of the inequality"));
            Semigroup::from_inequality(call.context(), &a?, &b?, &c?)
        }),
    command(&["from_interval(a, b)", "from_interval(a, b, options)"])
        .about(
            "The semigroup of 0 and the integers from k * a to k * b, for k = 1, 2, … and \
             fractions 0 < a < b. With #{open: true}, the ends are left out.",
        )
        .example("from_interval(7/5, 5/3)", "⟨3, 5, 7⟩")
        .in_gap(&["NumericalSemigroupByInterval"])
        .takes(&[
            parameter("a", Kinds::RATIONAL),
            parameter("b", Kinds::RATIONAL),
        ])
        .options(&[parameter("open", Kinds::TRUTH)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            let is_open = call.options(2)?.typed("open")?.unwrap_or(false);
            Semigroup::from_interval(call.context(), &end(call, 0)?, &end(call, 1)?, is_open)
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
];

/// An end of an interval. A float is one only if it is whole, since 1.4 is not 7/5.
fn end(call: &Call<'_, '_>, index: usize) -> Result<Ratio<BigInt>> {
    match call.number(index)? {
        Number::Exact(exact) => Ok(Ratio::new_raw(
            exact.numerator().clone(),
            exact.denominator().clone(),
        )),
        Number::Float(float) if float.fract() != 0.0 => Err(invalid!(
            "an end of an interval must be exact, as 7/5 is, not the float {float}"
        )),
        Number::Float(_) => call
            .integer(index, "an end of an interval")
            .map(Ratio::from),
    }
}
