//! Memos and their cache.

use super::factoring::{BACKEND, BUILDER};
use super::lists::milliseconds;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Parameter, command, parameter};
use crate::error::Result;
use crate::memo::{CachedMemo, Memo};
use crate::values::display::MEMOS_TAG;
use crate::values::{self, IntoValue, Kinds};
use rhai::Dynamic;

const OPTIONS: &[Parameter] = &[BUILDER, BACKEND];

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.memo(k, top)", "S.memo(k, top, options)"])
        .about(
            "The factorizations of 0 to top over the last k generators. M[x] is Z(x). A cached \
             memo is reused or extended, unless a builder is named: \"sequential\", \
             \"elementwise\", \"factorizationwise\" or \"both\".",
        )
        .example(
            "semigroup(6, 9, 20).memo(2, 200)[180].to_array()",
            "[[20, 0], [0, 9]]",
        )
        .takes(&[
            parameter("k", Kinds::INTEGER),
            parameter("top", Kinds::INTEGER),
        ])
        .options(OPTIONS)
        .gives(Kinds::MEMO)
        .runs(&|call| memo(call, call.bounded(1, "a memo's dimension")?, 2)),
    command(&["S.factor_up_to(n)", "S.factor_up_to(n, options)"])
        .about("A memo of all the generators: Z(0) to Z(n).")
        .example(
            "semigroup(6, 9, 20).factor_up_to(60)[18].to_array()",
            "[[3, 0, 0], [0, 2, 0]]",
        )
        .in_gap(&["FactorizationsElementListWRTNumericalSemigroup"])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .options(OPTIONS)
        .gives(Kinds::MEMO)
        .runs(&|call| memo(call, call.typed_semigroup()?.generators().len(), 1)),
    command(&["M.cardinalities(x)"])
        .about("For each generator, how many factorizations of x use it and none before it.")
        .example(
            "semigroup(6, 9, 20).factor_up_to(60).cardinalities(60)",
            "[4, 0, 1]",
        )
        .takes(&[parameter("x", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| {
            call.memo()
                .cardinalities(values::memo_index(&call.memo(), call.value(1))?)
        }),
    command(&["M.top()"])
        .about("The largest element that a memo covers.")
        .example("semigroup(6, 9, 20).memo(2, 200).top()", "200")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(call.memo().top())),
    command(&["M.stats()"])
        .about(
            "How a memo was made: builder, backend, rows, bytes, ms and memo (\"built\", \
             \"extended\" or \"hit\").",
        )
        .example("semigroup(3, 5).factor_up_to(8).stats().rows", "5")
        .gives(Kinds::MAP)
        .runs(&|call| {
            let stats = call.memo().stats();
            Ok(values::map([
                ("builder", stats.builder.to_string().into()),
                ("backend", stats.backend.to_string().into()),
                ("rows", stats.rows.into_value(call.resources())?),
                ("bytes", stats.bytes.into_value(call.resources())?),
                ("ms", milliseconds(stats.time)),
                ("memo", stats.memo.to_string().into()),
            ]))
        }),
    command(&["memos()"])
        .about(
            "The cache, which lasts for the run: generators, top, rows, bytes and hits for each \
             memo. Semigroups with the same last generators share one. When the budget is short, \
             the least recently used goes first.",
        )
        .example(
            "semigroup(13, 37, 38).memo(2, 99); semigroup(5, 37, 38).memo(2, 99); memos()[0].hits",
            "1",
        )
        .gives(Kinds::ARRAY)
        .bare()
        .runs(&|call| cache(call)),
    command(&["clear_memos()"])
        .about("Empties the cache. A memo that a variable holds stays valid.")
        .example(
            "M = semigroup(3, 5).memo(1, 20); clear_memos(); [memos().len(), M[20][0]]",
            "[0, [4]]",
        )
        .runs(&|call| {
            call.state.session.clear_memos();
            Ok(())
        }),
];

/// `top` is the position of the top among the arguments.
fn memo(call: &Call<'_, '_>, dimension: usize, top: usize) -> Result<Memo> {
    let options = call.options(top + 1)?;
    call.state.session.memo(
        &call.typed_semigroup()?,
        dimension,
        call.bounded(top, "a memo's top")?,
        options.named("builder")?,
        options.named("backend")?,
    )
}

fn cache(call: &Call<'_, '_>) -> Result<Dynamic> {
    let describe = |entry: CachedMemo| {
        Ok(values::map([
            ("generators", values::row(&entry.generators)),
            ("top", entry.top.into_value(call.resources())?),
            ("rows", entry.rows.into_value(call.resources())?),
            ("bytes", entry.bytes.into_value(call.resources())?),
            ("hits", entry.hits.into_value(call.resources())?),
        ]))
    };
    let mut array = call
        .state
        .session
        .memos()
        .into_iter()
        .map(describe)
        .collect::<Result<Vec<_>>>()?
        .into_value(call.resources())?;
    array.set_tag(MEMOS_TAG.into());
    Ok(array)
}
