//! Ideals made from a semigroup or from each other.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::ideals::Ideal;
use crate::values::{self, Kinds};
use rhai::Dynamic;

pub(in crate::commands::topics) const COMMANDS: &[Command] = &[
    command(&["S.ideal(list)"])
        .about(
            "The ideal that some integers generate: each of them plus each element. list + S and \
             n + S are the same. For ideals, I + J has all sums, I - J the integers x with x + J \
             within I, and k * I the sums of k members, while I + n and I - n are shifts. Beside \
             one of its ideals, S stands for 0 + S.",
        )
        .example("semigroup(9, 11).ideal([3, 5, 14])", "[3, 5] + ⟨9, 11⟩")
        .in_gap(&["IdealOfNumericalSemigroup"])
        .takes(&[parameter("list", Kinds::INTEGERS)])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| values::generated_ideal(call.resources(), call.value(0), call.value(1))),
    command(&["S.maximal_ideal()"])
        .about("The ideal M of the positive elements.")
        .example("semigroup(3, 5).maximal_ideal()", "[3, 5] + ⟨3, 5⟩")
        .in_gap(&["MaximalIdeal"])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.maximal_ideal(call.context())),
    command(&["S.canonical_ideal()"])
        .about(
            "The ideal K of the integers x for which F - x is not an element. F is the Frobenius \
             number.",
        )
        .example("semigroup(3, 5, 7).canonical_ideal()", "[0, 2] + ⟨3, 5, 7⟩")
        .in_gap(&["CanonicalIdeal"])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.canonical_ideal(call.context())),
    command(&["S.trace_ideal()"])
        .about("The ideal K + (S - K), for the canonical ideal K.")
        .example("semigroup(3, 5, 7).trace_ideal()", "[3, 5, 7] + ⟨3, 5, 7⟩")
        .in_gap(&["TraceIdeal"])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.trace_ideal(call.context())),
    command(&["S.denumerant_ideal(k)"])
        .about("The ideal of the elements that have more than k factorizations.")
        .example("semigroup(3, 5).denumerant_ideal(1)", "[15] + ⟨3, 5⟩")
        .in_gap(&["DenumerantIdeal"])
        .takes(&[parameter("k", Kinds::INTEGER)])
        .gives(Kinds::IDEAL)
        .pure()
        .newer()
        .runs(&|call| {
            call.semigroup()?.denumerant_ideal(
                call.context(),
                call.bounded(1, "a number of factorizations")?,
            )
        }),
    command(&["I.ambient()"])
        .about("The semigroup that it is an ideal of, on its minimal generators.")
        .example("(1 + semigroup(5, 3, 8)).ambient()", "⟨3, 5⟩")
        .in_gap(&["AmbientNumericalSemigroupOfIdeal"])
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| Ok(call.ideal(0)?.ambient().clone())),
    command(&["X.union(J)"])
        .about("The ideal of the members of either of two ideals of one semigroup.")
        .example(
            "S = semigroup(3, 5); (3 + S).union(5 + S)",
            "[3, 5] + ⟨3, 5⟩",
        )
        .in_gap(&["Union"])
        .takes(&[parameter("J", Kinds::SET)])
        .gives(Kinds::IDEAL)
        .pure()
        .runs(&|call| union(call)),
    command(&["I.intersection(J)", "S.intersection(I)"])
        .about("The ideal of the members of both of two ideals of one semigroup.")
        .example(
            "S = semigroup(3, 5); (3 + S).intersection(5 + S)",
            "[8, 15] + ⟨3, 5⟩",
        )
        .in_gap(&["Intersection", "IntersectionIdealsOfNumericalSemigroup"])
        .takes(&[parameter("J", Kinds::SET), parameter("I", Kinds::IDEAL)])
        .gives(Kinds::IDEAL)
        .pure()
        .runs(&|call| intersection(call)),
    command(&["I.to_semigroup()"])
        .about("The same set as a semigroup. If it is none, the error shows a sum that it lacks.")
        .example(
            "M = semigroup(3, 5).maximal_ideal(); (M - M).to_semigroup()",
            "⟨3, 5, 7⟩",
        )
        .gives(Kinds::SEMIGROUP)
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.to_semigroup(call.context())),
    command(&["I.decomposition()"])
        .about(
            "The irreducible components: the least shifts of the canonical ideal that contain it. \
             They meet in it.",
        )
        .example(
            "semigroup(3, 5).maximal_ideal().decomposition()",
            "[[-7] + ⟨3, 5⟩, [0] + ⟨3, 5⟩]",
        )
        .in_gap(&["IrreducibleZComponents"])
        .gives_array_of(&[Kinds::IDEAL])
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.decomposition(call.context())),
    command(&["I.is_canonical()"])
        .about("Whether it is a shift of the canonical ideal.")
        .example("([4, 6] + semigroup(3, 5, 7)).is_canonical()", "true")
        .in_gap(&["IsCanonicalIdeal"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.is_canonical(call.context())),
    command(&["I.is_almost_canonical()"])
        .about(
            "Whether I - M = K - M, once it is shifted to the Frobenius number of its semigroup. \
             M is the maximal ideal, and K the canonical one.",
        )
        .example("(0 + semigroup(3, 5, 7)).is_almost_canonical()", "true")
        .in_gap(&["IsAlmostCanonical"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.ideal(0)?.is_almost_canonical(call.context())),
];

fn are_semigroups(call: &Call<'_, '_>) -> bool {
    (0..2).all(|index| Kinds::of(call.value(index)) == Kinds::SEMIGROUP)
}

fn union(call: &Call<'_, '_>) -> Result<Ideal> {
    if are_semigroups(call) {
        return Err(invalid!(
            "the union of two semigroups need not be one; S + T is the least semigroup that holds \
             both"
        ));
    }
    call.ideal(0)?.union(call.context(), &call.ideal(1)?)
}

/// That of two semigroups, or of two ideals.
pub(in crate::commands::topics) fn intersection(call: &Call<'_, '_>) -> Result<Dynamic> {
    let context = call.context();
    if !are_semigroups(call) {
        return call
            .ideal(0)?
            .intersection(context, &call.ideal(1)?)
            .map(Dynamic::from);
    }
    let other = call.semigroup_argument(1)?.on_words(context, call.name())?;
    call.semigroup()?
        .intersection(context, &other)
        .map(Dynamic::from)
}
