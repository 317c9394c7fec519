//! Relations among the generators, and the invariants of any rows.

use super::at_element::{KIND, note_redundancy};
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::invariants::GivenRows;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::{self, Kinds, kind};

const ROWS: Kinds = Kinds::ARRAY.or(Kinds::LIST);

pub(super) const COMMANDS: &[Command] = &[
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
    command(&["S.primitive_elements()"])
        .about("The elements of the pairs in graver_basis. GAP adds the generators to these.")
        .example(
            "semigroup(3, 5, 7).primitive_elements()",
            "[10, 12, 14, 15, 21, 28, 35]",
        )
        .in_gap(&["DegreesOfPrimitiveElementsOfNumericalSemigroup"])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.primitive_elements(call.context())),
    command(&["S.minimal_relations()"])
        .about(
            "Every pair of rows that is in some minimal presentation, in the order of \
             graver_basis.",
        )
        .example(
            "semigroup(4, 6, 9).minimal_relations()",
            "[[[3, 0, 0], [0, 2, 0]], [[3, 1, 0], [0, 0, 2]], [[0, 3, 0], [0, 0, 2]]]",
        )
        .in_gap(&["AllMinimalRelationsOfNumericalSemigroup"])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| {
            relations(
                call,
                call.typed_semigroup()?.minimal_relations(call.context())?,
            )
        }),
    command(&["S.presentations()"])
        .about(
            "All the minimal presentations, in the order of their pairs in minimal_relations. The \
             first is presentation.",
        )
        .example(
            "semigroup(4, 6, 9).presentations()[1]",
            "[[[3, 0, 0], [0, 2, 0]], [[0, 3, 0], [0, 0, 2]]]",
        )
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| relations(call, call.typed_semigroup()?.presentations(call.context())?)),
    command(&["S.count_presentations()"])
        .about("The number of minimal presentations, found without listing them.")
        .example("semigroup(6, 9, 20).count_presentations()", "4")
        .gives(Kinds::INTEGER)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.count_presentations(call.context())),
    command(&["catenary(rows)", "catenary(rows, options)", "Z.catenary()"])
        .about(
            "The catenary degree of a list or an array of rows, taken as they are, so that \
             redundant generators count. The kinds are as for a semigroup.",
        )
        .example("catenary([[3, 0], [0, 2]])", "3")
        .in_gap(&["CatenaryDegreeOfSetOfFactorizations"])
        .takes(&[parameter("rows", ROWS)])
        .options(&[KIND])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            let kind = call.options(1)?.named("kind")?;
            given_rows(call)?.catenary(call.context(), kind)
        }),
    command(&["tame(rows)", "Z.tame()"])
        .about("The tame degree of a list or an array of rows, taken as they are.")
        .example("tame(semigroup(6, 9, 20).factor(60))", "10")
        .in_gap(&["TameDegreeOfSetOfFactorizations"])
        .takes(&[parameter("rows", ROWS)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| given_rows(call)?.tame(call.context())),
    command(&["r_classes(rows)", "Z.r_classes()"])
        .about(
            "A list or an array of rows in classes, where two rows that share a column are in the \
             same class.",
        )
        .example(
            "r_classes([[1, 1, 0], [0, 0, 4], [3, 0, 0]])",
            "[[[3, 0, 0], [1, 1, 0]], [[0, 0, 4]]]",
        )
        .in_gap(&["RClassesOfSetOfFactorizations"])
        .takes(&[parameter("rows", ROWS)])
        .gives_array_of(&[Kinds::ARRAY, Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .runs(&|call| given_rows(call)?.r_classes(call.context())),
];

fn relations<T>(call: &Call<'_, '_>, relations: T) -> Result<T> {
    note_redundancy(
        call,
        "factor(n) gives the rows over the generators as typed",
    )?;
    Ok(relations)
}

fn given_rows(call: &Call<'_, '_>) -> Result<GivenRows> {
    let given = call.value(0);
    if Kinds::of(given) == Kinds::LIST {
        return GivenRows::of_list(&call.list());
    }
    let misfit =
        |what: String| invalid!("{} needs a list or an array of rows, {what}", call.name());
    let row = |row: &rhai::Dynamic| {
        call.resources().check()?;
        let entries = row
            .as_array_ref()
            .map_err(|_| misfit(format!("but an item is {}", kind(row))))?;
        let entries = entries
            .iter()
            .map(|entry| values::bounded(entry, "an entry of a row"));
        entries.collect::<Result<Vec<u64>>>()
    };
    let rows = given
        .as_array_ref()
        .map_err(|_| misfit(format!("not {}", kind(given))))?;
    GivenRows::new(
        call.context(),
        &rows.iter().map(row).collect::<Result<Vec<_>>>()?,
    )
}
