//! The invariants of factorization, at an element or of the whole semigroup.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Choices, Parameter, choice, command, parameter};
use crate::commands::sweeps::Sweep;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::invariants::{CatenaryKind, Invariant};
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
    command(&["S.max_denumerant()", "S.max_denumerant(n)"])
        .about(
            "How many factorizations of the element n have the greatest length. Without n, the \
             most that any element has.",
        )
        .example("semigroup(4, 5, 6).max_denumerant(10)", "2")
        .in_gap(&["MaximalDenumerant"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| match call.has(1) {
            true => call
                .semigroup()?
                .max_denumerant_at(call.context(), call.element()?),
            false => call.semigroup()?.max_denumerant(call.context()),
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
    command(&["S.delta_periodicity()"])
        .about(
            "The least period of the delta sets of the elements, and then the least start from \
             which they repeat with it, as a map. A gap has the empty set. GAP's start can be too \
             early.",
        )
        .example("semigroup(5, 7, 11).delta_periodicity().start", "32")
        .gives(Kinds::MAP)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.delta_periodicity(call.context())),
    command(&["S.delta_bound()"])
        .about(
            "The bound of García-García, Moreno-Frías and Vigneron-Tenorio, from which on the \
             delta sets repeat. For one or two generators it is their product, as in GAP, and the \
             start may be later.",
        )
        .example("semigroup(5, 7, 11).delta_bound()", "60")
        .in_gap(&["DeltaSetPeriodicityBoundForNumericalSemigroup"])
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.delta_bound(call.context())),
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
    command(&[
        "S.catenary()",
        "S.catenary(n)",
        "S.catenary(options)",
        "S.catenary(n, options)",
    ])
    .about(
        "The catenary degree: the least N such that steps of distance at most N lead from any \
         factorization of the element n to any other. Without n, the greatest that any element \
         has. The kind \"equal\" joins only the rows of each one length, and \"homogeneous\" \
         those up to each length. \"adjacent\" is the longest step needed from one length to the \
         next, and \"monotone\" the greater of equal and adjacent.",
    )
    .example("semigroup(6, 9, 20).catenary()", "7")
    .in_gap(&["CatenaryDegree"])
    .takes(&[parameter("n", Kinds::INTEGER)])
    .options(&[KIND])
    .gives(Kinds::INTEGER)
    .pure()
    .runs(&|call| catenary(call)),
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
    command(&["S.sweep(name, range)", "S.sweep(name, range, options)"])
        .about(
            "[n, value] for each element n in a range or an array, with the tables built once. \
             Gaps are skipped, and so is 0 where it has no value. The name is count, lengths, \
             length_counts, min_length, max_length, elasticity, delta_set, catenary, tame, omega, \
             divisors or r_classes. plot and table take the result. The option is the kind of a \
             catenary degree.",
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
            parameter("range", Kinds::INTEGERS),
        ])
        .options(&[KIND])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| sweep(call)),
];

pub(super) const KIND: Parameter = choice("kind", Choices::Words(CatenaryKind::NAMES));

fn catenary(call: &Call<'_, '_>) -> Result<Dynamic> {
    let context = call.context();
    let has_element = call.has(2) || (call.has(1) && !call.value(1).is_map());
    let kind = call.options(1 + usize::from(has_element))?.named("kind")?;
    let degree = if has_element {
        call.semigroup()?
            .catenary_of_kind_at(context, kind, call.element()?)?
    } else if kind == CatenaryKind::Ordinary {
        return call.invariant(Semigroup::catenary, BigSemigroup::catenary);
    } else {
        call.semigroup()?.catenary_of_kind(context, kind)?
    };
    degree.into_value(call.resources())
}

fn sweep(call: &Call<'_, '_>) -> Result<Dynamic> {
    let invariant: Invariant = call.text(1)?.parse()?;
    let options = call.options(3)?;
    if options.get("kind").is_some() && invariant != Invariant::Catenary {
        return Err(invalid!(
            "the option kind is for a sweep of catenary, not of {invariant}"
        ));
    }
    let kind: CatenaryKind = options.named("kind")?;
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
        .sweep_of_kind(call.context(), invariant, kind, &elements)?
        .into_value(call.resources())?;
    let invariant = match invariant {
        Invariant::Count => "factorizations".into(),
        Invariant::Catenary if kind != CatenaryKind::Ordinary => format!("{kind} catenary degree"),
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
pub(super) fn note_redundancy(call: &Call<'_, '_>, other_way: &str) -> Result<()> {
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
