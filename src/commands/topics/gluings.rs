//! Semigroups put together from others, and taken apart.

use crate::commands::call::Command;
use crate::commands::declaration::{command, parameter};
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.glue(a, T, b)"])
        .about(
            "The gluing that a times S and b times T generate. a and b share no divisor, a is a \
             sum of two or more generators of T, and b is such a sum in S.",
        )
        .example("semigroup(2, 3).glue(3, semigroup(1), 20)", "⟨6, 9, 20⟩")
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("T", Kinds::SEMIGROUP),
            parameter("b", Kinds::INTEGER),
        ])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            let [a, b] = [1, 3].map(|index| call.integer(index, "a factor of a gluing"));
            call.any_semigroup()
                .glue(call.context(), &a?, &call.semigroup_argument(2)?, &b?)
        }),
    command(&["S.gluings()"])
        .about(
            "Each way in which it is a gluing: the splits [A, B] of the minimal generators for \
             which gcd(A) * gcd(B) is a sum of A and a sum of B. A has the multiplicity.",
        )
        .example(
            "semigroup(6, 9, 20).gluings()",
            "[[[6, 9], [20]], [[6, 20], [9]]]",
        )
        .in_gap(&["AsGluingOfNumericalSemigroups"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.gluings(call.context())),
    command(&["S.decomposition()"])
        .about(
            "Irreducible semigroups that meet in it, none of them spare. For each \
             pseudo-Frobenius number h above half the Frobenius number, one adds each x > h/2 for \
             which h - x is not an element. GAP makes another choice, and neither need be the \
             shortest.",
        )
        .example(
            "semigroup(4, 5, 6, 7).decomposition()",
            "[⟨2, 5⟩, ⟨3, 4, 5⟩]",
        )
        .in_gap(&["DecomposeIntoIrreducibles"])
        .gives_array_of(&[Kinds::SEMIGROUP])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.decomposition(call.context())),
    command(&["S.duplication(I, b)"])
        .about(
            "Twice each element, and b plus twice each member of the ideal I. b is odd, and every \
             member of I + I + b must be an element.",
        )
        .example(
            "S = semigroup(2, 3); S.duplication(S.maximal_ideal(), 3)",
            "⟨4, 6, 7, 9⟩",
        )
        .in_gap(&["NumericalDuplication"])
        .takes(&[parameter("I", Kinds::SET), parameter("b", Kinds::INTEGER)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            let b = call.bounded(2, "the odd number of a duplication")?;
            call.semigroup()?
                .duplication(call.context(), &call.ideal(1)?, b)
        }),
    command(&["S.multiple(a, b)"])
        .about("a times each element, and every integer from b on.")
        .example("semigroup(2, 3).multiple(2, 9)", "⟨4, 6, 9, 11⟩")
        .in_gap(&["MultipleOfNumericalSemigroup"])
        .takes(&[
            parameter("a", Kinds::INTEGER),
            parameter("b", Kinds::INTEGER),
        ])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            let [a, b] = [call.bounded(1, "a factor")?, call.bounded(2, "a bound")?];
            call.semigroup()?.multiple(call.context(), a, b)
        }),
    command(&["S.dilatation(a)"])
        .about(
            "0, and a plus each positive element. a plus any two positive elements must be an \
             element. GAP leaves ℕ as it is.",
        )
        .example("semigroup(2, 3).dilatation(1)", "⟨3, 4, 5⟩")
        .in_gap(&["DilatationOfNumericalSemigroup"])
        .takes(&[parameter("a", Kinds::INTEGER)])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| {
            call.semigroup()?
                .dilatation(call.context(), call.bounded(1, "a shift")?)
        }),
];
