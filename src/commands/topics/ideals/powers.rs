//! The powers of an ideal. A semigroup's are those of its maximal ideal.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::Result;
use crate::ideals::Ideal;
use crate::values::Kinds;

pub(in crate::commands::topics) const COMMANDS: &[Command] = &[
    command(&["X.reduction_number()"])
        .about(
            "The least r from 0 up with (r + 1) * I = I[0] + r * I. For a semigroup, I is its \
             maximal ideal. GAP says 1 where this is 0.",
        )
        .example("semigroup(4, 5, 11).reduction_number()", "3")
        .in_gap(&["ReductionNumber", "ReductionNumberIdealNumericalSemigroup"])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| ideal_or_maximal(call)?.reduction_number(call.context())),
    command(&["X.hilbert_function(n)"])
        .about(
            "How many members of n * I are not in (n + 1) * I. Each generator of I must be an \
             element. For a semigroup, I is its maximal ideal.",
        )
        .example(
            "S = semigroup(4, 5, 11); (0..=4).map(|n| S.hilbert_function(n))",
            "[1, 3, 3, 4, 4]",
        )
        .in_gap(&[
            "HilbertFunction",
            "HilbertFunctionOfIdealOfNumericalSemigroup",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| {
            ideal_or_maximal(call)?.hilbert_function(call.context(), call.bounded(1, "a power")?)
        }),
    command(&["I.blow_up()"])
        .about("The ideal r * I - r * I, for its reduction number r.")
        .example("([3, 5] + semigroup(3, 5)).blow_up()", "[0, 2, 4] + ⟨3, 5⟩")
        .in_gap(&["BlowUp", "BlowUpIdealOfNumericalSemigroup"])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.blow_up(call.context())),
    command(&["S.blow_up()"])
        .about(
            "The blow-up of the maximal ideal, as a semigroup. The multiplicity m and each other \
             minimal generator less m generate it.",
        )
        .example("semigroup(3, 5).blow_up()", "⟨2, 3⟩")
        .in_gap(&["BlowUp", "LipmanSemigroup"])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.blow_up(call.context())),
    command(&["S.multiplicity_sequence()"])
        .about(
            "The multiplicity of the semigroup and of each blow-up in turn, through the first 1.",
        )
        .example("semigroup(3, 5).multiplicity_sequence()", "[3, 2, 1]")
        .in_gap(&["MultiplicitySequence"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.multiplicity_sequence(call.context())),
    command(&["I.ratliff_rush_closure()"])
        .about(
            "The elements in (r + 1) * I - r * I, for its reduction number r. Each generator must \
             be an element.",
        )
        .example(
            "([4, 5] + semigroup(4, 5, 11)).ratliff_rush_closure()",
            "[4, 5, 11] + ⟨4, 5, 11⟩",
        )
        .in_gap(&[
            "RatliffRushClosure",
            "RatliffRushClosureOfIdealOfNumericalSemigroup",
        ])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.ratliff_rush_closure(call.context())),
    command(&["S.apery_table()"])
        .about(
            "Row k is the Apéry set of k * M, for k from 0 to the reduction number. M is the \
             maximal ideal.",
        )
        .example(
            "semigroup(3, 5).apery_table()",
            "[[0, 10, 5], [3, 10, 5], [6, 10, 8]]",
        )
        .in_gap(&["AperyTable"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.apery_table(call.context())),
    command(&["S.type_sequence()"])
        .about(
            "By how many members S - {s in S : s ≥ S[i]} grows as i rises to 1, 2, …, until S[i] \
             is the conductor. The first is the type.",
        )
        .example("semigroup(3, 5, 7).type_sequence()", "[2, 1]")
        .in_gap(&["TypeSequence"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.type_sequence(call.context())),
    command(&["S.tangent_cone()"])
        .about(
            "The properties of the associated graded ring, as a map. With ord for max_length and \
             m for the multiplicity, torsion has the elements s for which some ord(s + km) is \
             above ord(s) + k. buchsbaum_number is the least k for which any element of order k \
             does that to all of them, and cohen_macaulay and buchsbaum say whether it is 0, or \
             at most 1. gorenstein is Cohen–Macaulay, symmetric and M-pure; complete_intersection \
             is Cohen–Macaulay and γ-rectangular.",
        )
        .example("semigroup(4, 5, 11).tangent_cone().torsion", "[11]")
        .gives(Kinds::MAP)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.tangent_cone(call.context())),
];

fn ideal_or_maximal(call: &Call<'_, '_>) -> Result<Ideal> {
    match Kinds::of(call.value(0)) {
        Kinds::SEMIGROUP => call.semigroup()?.maximal_ideal(call.context()),
        _ => call.ideal(0),
    }
}
