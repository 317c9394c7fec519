//! The invariants of factorization, at an element or of the whole semigroup.

use super::{Call, Command, commands};
use crate::error::Result;
use crate::values;
use crate::{Context, Semigroup};

pub(super) const COMMANDS: &[Command] = commands! {
    ["S.lengths(n)"] "The lengths of the factorizations of the element n. A length is the number of minimal generators used, with repeats.",
    "semigroup(6, 9, 20).lengths(60)" => "[3, 7, 8, 9, 10]", gap "LengthsOfFactorizationsElementWRTNumericalSemigroup",
    |call| on_minimal(call, Semigroup::lengths);

    ["S.length_counts(n)"] "Each length of the element n, with the number of factorizations that have it.",
    "semigroup(3, 4, 5).length_counts(12)" => "[[3, 2], [4, 1]]", gap "",
    |call| on_minimal(call, Semigroup::length_counts);

    ["S.min_length(n)"] "The least length of the element n.",
    "semigroup(6, 9, 20).min_length(60)" => "3", gap "",
    |call| on_minimal(call, Semigroup::min_length);

    ["S.max_length(n)"] "The greatest length of the element n.",
    "semigroup(6, 9, 20).max_length(60)" => "10", gap "MaximumDegree",
    |call| on_minimal(call, Semigroup::max_length);

    ["S.elasticity()", "S.elasticity(n)"] "The greatest length of the element n over its least. Without n, the greatest that any element has.",
    "semigroup(6, 9, 20).elasticity(18)" => "3/2", gap "Elasticity",
    |call| either(call, Semigroup::elasticity, Semigroup::elasticity_at);

    ["S.delta_set()", "S.delta_set(n)"] "The differences between consecutive lengths of the element n. Without n, those of all elements together.",
    "semigroup(6, 9, 20).delta_set()" => "[1, 2, 3, 4]", gap "DeltaSet",
    |call| either(call, Semigroup::delta_set, Semigroup::delta_set_at);

    ["distance(a, b)", "S.distance(a, b)"] "The distance between two rows: remove what they have in common, and take the longer of what is left.",
    "distance([1, 6, 0], [0, 0, 3])" => "7", gap "",
    |call| {
        let row = |index: usize| call.array(index)?.iter().map(|entry| values::bounded(entry, "an entry of a row")).collect::<Result<Vec<u64>>>();
        crate::distance(&row(call.arguments.len() - 2)?, &row(call.arguments.len() - 1)?)
    };

    ["S.catenary()", "S.catenary(n)"]
    "The catenary degree: the least N such that steps of distance at most N lead from any factorization of the element n to any \
     other. Without n, the greatest that any element has.",
    "semigroup(6, 9, 20).catenary()" => "7", gap "CatenaryDegree",
    |call| either(call, Semigroup::catenary, Semigroup::catenary_at);

    ["S.tame()", "S.tame(n)"]
    "The tame degree: how far a factorization of the element n can be from the nearest one that uses a given generator. As in GAP, \
     this is the tame degree of the set Z(n), not the local tame degree t(S, n). Without n, the greatest that any element has.",
    "semigroup(6, 9, 20).tame()" => "10", gap "TameDegree",
    |call| either(call, Semigroup::tame, Semigroup::tame_at);

    ["S.omega()", "S.omega(n)"]
    "Omega-primality: the least N such that, whenever the element n divides a sum of generators, it divides a sum of at most N of \
     them. Here n divides x if x - n is an element. Without n, the greatest that a minimal generator has.",
    "semigroup(6, 9, 20).omega(26)" => "11", gap "OmegaPrimality",
    |call| either(call, Semigroup::omega, Semigroup::omega_at);

    ["S.r_classes(n)"] "The factorizations of the element n in classes, where two rows that share a generator are in the same class.",
    "semigroup(6, 9, 20).r_classes(18)" => "[[[3, 0, 0]], [[0, 2, 0]]]", gap "RClassesOfSetOfFactorizations",
    |call| call.semigroup().r_classes(call.context(), call.element()?);

    ["S.betti_elements()"] "The elements whose factorizations fall into more than one class of rows that share generators.",
    "semigroup(6, 9, 20).betti_elements()" => "[18, 60]", gap "BettiElements",
    |call| call.semigroup().betti_elements(call.context());

    ["S.presentation()"]
    "A minimal presentation: the fewest trades of one row for another that connect the factorizations of every element. At each \
     Betti element, the greatest row is paired with the greatest of every other class.",
    "semigroup(6, 9, 20).presentation()" => "[[[3, 0, 0], [0, 2, 0]], [[10, 0, 0], [0, 0, 3]]]", gap "MinimalPresentation",
    |call| {
        let presentation = call.semigroup().presentation(call.context())?;
        note_redundancy(call, "factor(n) gives the rows over the generators as typed")?;
        Ok(presentation)
    };

    ["S.sweep(name, range)"]
    "[n, value] for each element n in a range or an array, with the tables built once. Gaps are skipped, and so is 0 where it has no \
     value. The name is count, lengths, length_counts, min_length, max_length, elasticity, delta_set, catenary, tame, omega, \
     divisors or r_classes. plot and table take the result.",
    "semigroup(3, 5).sweep(\"max_length\", 5..=9)" => "[[5, 1], [6, 2], [8, 2], [9, 3]]",
    gap "DeltaSetListUpToElementWRTNumericalSemigroup, OmegaPrimalityOfElementListInNumericalSemigroup",
    |call| {
        let invariant = call.text(1)?.parse()?;
        let limit = |len: u128| values::reserve_rows(&call.state.resources, len as f64, 8, format_args!("a sweep of {len} elements"));
        call.semigroup().sweep(call.context(), invariant, &values::integers(&call.state.resources, call.value(2), "an element", limit)?)
    };
};

/// Says, of a list with a redundant generator, that the command left it out, and what would not.
fn note_redundancy(call: &Call<'_, '_>, other_way: &str) -> Result<()> {
    let semigroup = call.semigroup();
    if let Some(generator) = semigroup.redundant_generator(call.context())? {
        let minimal = semigroup.minimal(call.context())?;
        let name = call.command.name();
        call.state.note(format!(
            "{generator} is a redundant generator of {semigroup}, and {name} uses only the minimal ones, {minimal}; {other_way}"
        ));
    }
    Ok(())
}

/// An invariant of lengths, which lists also have.
fn on_minimal<T>(call: &Call<'_, '_>, at: fn(&Semigroup, &Context, i128) -> Result<T>) -> Result<T> {
    let value = at(&call.semigroup(), call.context(), call.element()?)?;
    note_redundancy(call, &format!("stream(n).{}() uses the generators as typed", call.command.name()))?;
    Ok(value)
}

/// The invariant of the semigroup, or of the element if one is given.
fn either<T>(
    call: &Call<'_, '_>,
    whole: fn(&Semigroup, &Context) -> Result<T>,
    at: fn(&Semigroup, &Context, i128) -> Result<T>,
) -> Result<T> {
    if call.has(1) {
        at(&call.semigroup(), call.context(), call.element()?)
    } else {
        whole(&call.semigroup(), call.context())
    }
}
