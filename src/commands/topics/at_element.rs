//! The invariants of factorization, at an element or of the whole semigroup.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Choices, choice, command, parameter};
use crate::commands::sweeps::Sweep;
use crate::context::Context;
use crate::error::Result;
use crate::invariants::Invariant;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::IntoValue;
use crate::values::{self, Kinds};
use num_bigint::BigInt;
use rhai::Dynamic;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.lengths(n)"])
        .about(
            "The lengths of the factorizations of the element n. A length is the number of \
             minimal generators used, with repeats.",
        )
        .example("semigroup(6, 9, 20).lengths(60)", "[3, 7, 8, 9, 10]")
        .in_gap(&["LengthsOfFactorizationsElementWRTNumericalSemigroup"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            on_minimal(
                call,
                call.semigroup()?.lengths(call.context(), call.element()?)?,
            )
        }),
    command(&["S.length_counts(n)"])
        .about("Each length of the element n, with the number of factorizations that have it.")
        .example("semigroup(3, 4, 5).length_counts(12)", "[[3, 2], [4, 1]]")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            on_minimal(
                call,
                call.semigroup()?
                    .length_counts(call.context(), call.element()?)?,
            )
        }),
    command(&["S.min_length(n)"])
        .about("The least length of the element n.")
        .example("semigroup(6, 9, 20).min_length(60)", "3")
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            on_minimal(
                call,
                call.any_semigroup()
                    .min_length(call.context(), &element(call)?)?,
            )
        }),
    command(&["S.max_length(n)"])
        .about("The greatest length of the element n.")
        .example("semigroup(6, 9, 20).max_length(60)", "10")
        .in_gap(&["MaximumDegree"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            on_minimal(
                call,
                call.any_semigroup()
                    .max_length(call.context(), &element(call)?)?,
            )
        }),
    command(&["S.elasticity()", "S.elasticity(n)"])
        .about(
            "The greatest length of the element n over its least. Without n, the greatest that \
             any element has.",
        )
        .example("semigroup(6, 9, 20).elasticity(18)", "3/2")
        .in_gap(&["Elasticity"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::RATIONAL)
        .pure()
        .runs(&|call| either_of_any(call, BigSemigroup::elasticity, BigSemigroup::elasticity_at)),
    command(&["S.delta_set()", "S.delta_set(n)"])
        .about(
            "The differences between consecutive lengths of the element n. Without n, those of \
             all elements together.",
        )
        .example("semigroup(6, 9, 20).delta_set()", "[1, 2, 3, 4]")
        .in_gap(&["DeltaSet"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            either(
                call,
                Semigroup::delta_set,
                BigSemigroup::delta_set,
                Semigroup::delta_set_at,
            )
        }),
    command(&["distance(a, b)", "S.distance(a, b)"])
        .about(
            "The distance between two rows: remove what they have in common, and take the longer \
             of what is left.",
        )
        .example("distance([1, 6, 0], [0, 0, 3])", "7")
        .takes(&[
            parameter("a", Kinds::SEQUENCE),
            parameter("b", Kinds::SEQUENCE),
        ])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            let row = |index: usize| {
                call.array(index)?
                    .iter()
                    .map(|entry| values::bounded(entry, "an entry of a row"))
                    .collect::<Result<Vec<u64>>>()
            };
            crate::invariants::distance(
                &row(call.arguments.len() - 2)?,
                &row(call.arguments.len() - 1)?,
            )
        }),
    command(&["S.catenary()", "S.catenary(n)"])
        .about(
            "The catenary degree: the least N such that steps of distance at most N lead from \
             any factorization of the element n to any other. Without n, the greatest that any \
             element has.",
        )
        .example("semigroup(6, 9, 20).catenary()", "7")
        .in_gap(&["CatenaryDegree"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            either(
                call,
                Semigroup::catenary,
                BigSemigroup::catenary,
                Semigroup::catenary_at,
            )
        }),
    command(&["S.tame()", "S.tame(n)"])
        .about(
            "The tame degree: how far a factorization of the element n can be from the nearest \
             one that uses a given generator. As in GAP, this is the tame degree of the set \
             Z(n), not the local tame degree t(S, n). Without n, the greatest that any element \
             has.",
        )
        .example("semigroup(6, 9, 20).tame()", "10")
        .in_gap(&["TameDegree"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            either(
                call,
                Semigroup::tame,
                BigSemigroup::tame,
                Semigroup::tame_at,
            )
        }),
    command(&["S.omega()", "S.omega(n)"])
        .about(
            "Omega-primality: the least N such that, whenever the element n divides a sum of \
             generators, it divides a sum of at most N of them. Here n divides x if x - n is an \
             element. Without n, the greatest that a minimal generator has.",
        )
        .example("semigroup(6, 9, 20).omega(26)", "11")
        .in_gap(&["OmegaPrimality"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| either_of_any(call, BigSemigroup::omega, BigSemigroup::omega_at)),
    command(&["S.r_classes(n)"])
        .about(
            "The factorizations of the element n in classes, where two rows that share a \
             generator are in the same class.",
        )
        .example(
            "semigroup(6, 9, 20).r_classes(18)",
            "[[[3, 0, 0]], [[0, 2, 0]]]",
        )
        .in_gap(&["RClassesOfSetOfFactorizations"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            call.typed_semigroup()?
                .r_classes(call.context(), call.element()?)
        }),
    command(&["S.betti_elements()"])
        .about(
            "The elements whose factorizations fall into more than one class of rows that share \
             generators.",
        )
        .example("semigroup(6, 9, 20).betti_elements()", "[18, 60]")
        .in_gap(&["BettiElements"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.invariant(Semigroup::betti_elements, BigSemigroup::betti_elements)),
    command(&["S.presentation()"])
        .about(
            "A minimal presentation: the fewest trades of one row for another that connect the \
             factorizations of every element. At each Betti element, the greatest row is paired \
             with the greatest of every other class.",
        )
        .example(
            "semigroup(6, 9, 20).presentation()",
            "[[[3, 0, 0], [0, 2, 0]], [[10, 0, 0], [0, 0, 3]]]",
        )
        .in_gap(&["MinimalPresentation"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            relations(
                call,
                call.invariant(Semigroup::presentation, BigSemigroup::presentation)?,
            )
        }),
    command(&["S.graver_basis()"])
        .about(
            "The primitive relations: the pairs of unequal rows of one element that have no other \
             such pair below them, entry by entry. The greater row is first. The pairs ascend by \
             their elements, and then descend.",
        )
        .example("semigroup(2, 3).graver_basis()", "[[[3, 0], [0, 2]]]")
        .in_gap(&["GraverBasis"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| {
            relations(
                call,
                call.invariant(Semigroup::graver_basis, BigSemigroup::graver_basis)?,
            )
        }),
    command(&["S.sweep(name, range)"])
        .about(
            "[n, value] for each element n in a range or an array, with the tables built once. \
             Gaps are skipped, and so is 0 where it has no value. The name is count, lengths, \
             length_counts, min_length, max_length, elasticity, delta_set, catenary, tame, \
             omega, divisors or r_classes. plot and table take the result.",
        )
        .example(
            "semigroup(3, 5).sweep(\"max_length\", 5..=9)",
            "[[5, 1], [6, 2], [8, 2], [9, 3]]",
        )
        .in_gap(&[
            "DeltaSetListUpToElementWRTNumericalSemigroup",
            "OmegaPrimalityOfElementListInNumericalSemigroup",
        ])
        .takes(&[
            choice("name", Choices::Words(Invariant::NAMES)),
            parameter("range", Kinds::INTEGER.or(Kinds::ARRAY).or(Kinds::RANGE)),
        ])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| sweep(call)),
];

fn sweep(call: &Call<'_, '_>) -> Result<Dynamic> {
    let invariant: Invariant = call.text(1)?.parse()?;
    let limit = |len: u128| {
        values::reserve_rows(
            call.resources(),
            len as f64,
            8,
            format_args!("a sweep of {len} elements"),
        )
    };
    let elements = values::integers(call.resources(), call.value(2), "an element", limit)?;
    let semigroup = match invariant {
        Invariant::RClasses => call.typed_semigroup()?,
        _ => call.semigroup()?,
    };
    let values = semigroup
        .sweep(call.context(), invariant, &elements)?
        .into_value(call.resources())?;
    let invariant = match invariant {
        Invariant::Count => "factorizations".into(),
        Invariant::Catenary | Invariant::Tame => format!("{invariant} degree"),
        _ => invariant.to_string().replace('_', " "),
    };
    call.state.sweeps.remember(
        &values,
        Sweep {
            invariant,
            semigroup: semigroup.to_string(),
        },
    );
    Ok(values)
}

/// Says, of a list with a redundant generator, that the command left it out, and what would not.
fn note_redundancy(call: &Call<'_, '_>, other_way: &str) -> Result<()> {
    let semigroup = call.any_semigroup();
    if let Some(generator) = semigroup.redundant_generator(call.context())? {
        let minimal = semigroup.minimal(call.context())?;
        let name = call.name();
        call.resources().note(format!(
            "{generator} is a redundant generator of {semigroup}, and {name} uses only the \
             minimal ones, {minimal}; {other_way}"
        ));
    }
    Ok(())
}

/// An invariant of lengths, which lists also have.
fn on_minimal<T>(call: &Call<'_, '_>, value: T) -> Result<T> {
    note_redundancy(
        call,
        &format!("stream(n).{}() uses the generators as typed", call.name()),
    )?;
    Ok(value)
}

/// The n of `S.f(n)`, of any size.
fn element(call: &Call<'_, '_>) -> Result<BigInt> {
    call.integer(1, "an element")
}

/// The invariant of the semigroup, or of the element if one is given. That needs machine words.
fn either<A: IntoValue, B: IntoValue>(
    call: &Call<'_, '_>,
    of_words: fn(&Semigroup, &Context) -> Result<A>,
    of_any: fn(&BigSemigroup, &Context) -> Result<B>,
    at: fn(&Semigroup, &Context, i128) -> Result<A>,
) -> Result<Dynamic> {
    if call.has(1) {
        at(&call.semigroup()?, call.context(), call.element()?)?.into_value(call.resources())
    } else {
        call.invariant(of_words, of_any)
    }
}

/// The same, where the element too may have any size.
fn either_of_any<T>(
    call: &Call<'_, '_>,
    whole: fn(&BigSemigroup, &Context) -> Result<T>,
    at: fn(&BigSemigroup, &Context, &BigInt) -> Result<T>,
) -> Result<T> {
    if call.has(1) {
        at(&call.any_semigroup(), call.context(), &element(call)?)
    } else {
        whole(&call.any_semigroup(), call.context())
    }
}

fn relations(call: &Call<'_, '_>, relations: Dynamic) -> Result<Dynamic> {
    note_redundancy(
        call,
        "factor(n) gives the rows over the generators as typed",
    )?;
    Ok(relations)
}
