//! A semigroup on a card, and the algorithms at work.

mod card;
mod forecast;
mod trace;

use super::factoring::{OPTIONS, TRACE_OPTIONS};
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::Result;
use crate::render::{Document, Element};
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.show()"])
        .about(
            "One card: the generators, the main invariants, and the elements and gaps in rows as \
             long as the multiplicity.",
        )
        .example(
            "semigroup(3, 5).show()",
            include_str!("../../examples/show.txt"),
        )
        .in_gap(&["Display"])
        .gives(Kinds::PAGE)
        .pure()
        .runs(&|call| card::card(call)),
    command(&["I.show()"])
        .about(
            "One card for an ideal: its generators, its main invariants, and its members in rows \
             as long as the multiplicity.",
        )
        .example(
            "([-1, 1] + semigroup(3, 7)).show()",
            include_str!("../../examples/show_ideal.txt"),
        )
        .gives(Kinds::PAGE)
        .pure()
        .runs(&|call| card::ideal_card(call)),
    command(&["S.trace(n)", "S.trace(n, options)"])
        .about(
            "Runs an algorithm and shows its steps: candidates, valid or not, memo hits and \
             splits. It takes the options of factor other than conditions, and steps, the most \
             to show. The lex algorithms get one worker unless you ask for more. It runs on the \
             CPU.",
        )
        .example(
            "semigroup(3, 5).trace(15, #{algorithm: \"lex\"})",
            include_str!("../../examples/trace.txt"),
        )
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(TRACE_OPTIONS)
        .gives(Kinds::PAGE)
        .runs(&|call| trace::trace(call)),
    command(&["S.explain(n)", "S.explain(n, options)"])
        .about(
            "What factor would do, and why: the rows, their bytes, the algorithm and the memo. \
             It lists nothing.",
        )
        .example(
            "set(\"memory\", \"1G\"); semigroup(6, 9, 20).explain(60)",
            include_str!("../../examples/explain.txt"),
        )
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(OPTIONS)
        .gives(Kinds::PAGE)
        .runs(&|call| forecast::explain(call)),
    command(&["f.explain()"])
        .about(
            "Whether a closure or a fn compiles, and if not, what stops it. One that does runs \
             many times faster, and on all cores when it is given to count, filter or their like \
             for a list or a family.",
        )
        .example(
            "explain(|z| { print(z); true })",
            "This function does not compile: it calls `print`, which is not pure.",
        )
        .gives(Kinds::PAGE)
        .runs(&|call| explain_function(call)),
];

fn explain_function(call: &Call<'_, '_>) -> Result<Document> {
    let function = call.typed(0)?;
    let verdict = match call.stage().entry().obstacle(&function) {
        Some(obstacle) => format!("This function does not compile: it {obstacle}."),
        None if call.state.compiles.get() => "This function compiles.".into(),
        None => "This function compiles, but set(\"compile\", false) has turned that off.".into(),
    };
    Ok(Element::paragraph(verdict).into())
}
