//! The pattern of the gaps, and what counts divisors.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::Result;
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.weight()"])
        .about("The sum of the gaps, less 1 + 2 + … + the genus.")
        .example("semigroup(3, 5).weight()", "4")
        .in_gap(&["Weight"])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.weight(call.context())),
    command(&["S.holes()"])
        .about("The gaps x for which F - x is a gap too. F is the Frobenius number.")
        .example("semigroup(3, 5, 7).holes()", "[2]")
        .in_gap(&["Holes"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.holes(call.context())),
    command(&["S.deserts()"])
        .about("The runs of consecutive gaps.")
        .example("semigroup(3, 5).deserts()", "[[1, 2], [4], [7]]")
        .in_gap(&["Deserts"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.deserts(call.context())),
    command(&["S.cyclotomic_exponents(k)"])
        .about(
            "The first k exponents e in the expansion of its polynomial as the product of (1 - \
             x^i)^e over i = 1, 2, …. There are always k, where GAP may stop early.",
        )
        .example(
            "semigroup(2, 3).cyclotomic_exponents(7)",
            "[1, -1, -1, 0, 0, 1, 0]",
        )
        .in_gap(&["CyclotomicExponentSequence"])
        .takes(&[parameter("k", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| {
            call.semigroup()?
                .cyclotomic_exponents(call.context(), call.bounded(1, "the number of exponents")?)
        }),
    command(&["S.moebius(n)"])
        .about(
            "The Möbius function. It is 1 at 0, sums to 0 over the divisors of each positive \
             element, and is 0 outside the semigroup.",
        )
        .example("semigroup(3, 5).moebius(8)", "1")
        .in_gap(&[
            "MoebiusFunction",
            "MoebiusFunctionAssociatedToNumericalSemigroup",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.moebius(call.context(), call.element()?)),
    command(&["S.feng_rao_distance(n)", "S.feng_rao_distance(n, r)"])
        .about(
            "The fewest divisors that r distinct elements from n on have between them. By default \
             r is 1.",
        )
        .example("semigroup(3, 5).feng_rao_distance(8)", "3")
        .in_gap(&["FengRaoDistance"])
        .takes(&[
            parameter("n", Kinds::INTEGER),
            parameter("r", Kinds::INTEGER),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| {
            let count = if call.has(2) { count(call, 2)? } else { 1 };
            call.semigroup()?
                .feng_rao_distance(call.context(), call.element()?, count)
        }),
    command(&["S.feng_rao_number(r)"])
        .about(
            "The Feng–Rao distance of r elements at a large n, less n + 1 and plus twice the \
             genus.",
        )
        .example("semigroup(3, 5).feng_rao_number(2)", "3")
        .in_gap(&["FengRaoNumber"])
        .takes(&[parameter("r", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| {
            call.semigroup()?
                .feng_rao_number(call.context(), count(call, 1)?)
        }),
];

fn count(call: &Call<'_, '_>, index: usize) -> Result<u64> {
    call.bounded(index, "the number of elements")
}
