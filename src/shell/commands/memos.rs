//! Memos and their cache.

use super::lists::milliseconds;
use super::{Call, Command, commands};
use crate::error::Result;
use crate::values::display::MEMOS_TAG;
use crate::values::{self, IntoValue};
use crate::{CachedMemo, Memo};
use rhai::Dynamic;

const OPTIONS: &[&str] = &["builder", "backend"];

pub(super) const COMMANDS: &[Command] = commands! {
    ["S.memo(k, top)", "S.memo(k, top, options)"]
    "The factorizations of 0 to top over the last k generators. M[x] is Z(x). A cached memo is reused or extended, unless a builder is \
     named: \"sequential\", \"elementwise\", \"factorizationwise\" or \"both\".",
    "semigroup(6, 9, 20).memo(2, 200)[180].to_array()" => "[[20, 0], [0, 9]]", gap "", options OPTIONS,
    |call| memo(call, call.bounded(1, "a memo's dimension")?, 2);

    ["S.factor_up_to(n)", "S.factor_up_to(n, options)"] "A memo of all the generators: Z(0) to Z(n).",
    "semigroup(6, 9, 20).factor_up_to(60)[18].to_array()" => "[[3, 0, 0], [0, 2, 0]]",
    gap "FactorizationsElementListWRTNumericalSemigroup", options OPTIONS,
    |call| memo(call, call.semigroup().generators().len(), 1);

    ["M.cardinalities(x)"] "For each generator, how many factorizations of x use it and none before it.",
    "semigroup(6, 9, 20).factor_up_to(60).cardinalities(60)" => "[4, 0, 1]", gap "",
    |call| call.memo().cardinalities(values::memo_index(&call.memo(), call.value(1))?);

    ["M.top()"] "The largest element that a memo covers.",
    "semigroup(6, 9, 20).memo(2, 200).top()" => "200", gap "",
    |call| Ok(call.memo().top());

    ["M.stats()"] "How a memo was made: builder, backend, rows, bytes, ms and memo (\"built\", \"extended\" or \"hit\").",
    "semigroup(3, 5).factor_up_to(8).stats().rows" => "5", gap "",
    |call| {
        let stats = call.memo().stats();
        Ok(values::map([
            ("builder", stats.builder.to_string().into()),
            ("backend", stats.backend.to_string().into()),
            ("rows", stats.rows.into_value(&call.state.resources)?),
            ("bytes", stats.bytes.into_value(&call.state.resources)?),
            ("ms", milliseconds(stats.time)),
            ("memo", stats.memo.to_string().into()),
        ]))
    };

    ["memos()"]
    "The cache, which lasts for the run: generators, top, rows, bytes and hits for each memo. Semigroups with the same last \
     generators share one. When the budget is short, the least recently used goes first.",
    "semigroup(13, 37, 38).memo(2, 99); semigroup(5, 37, 38).memo(2, 99); memos()[0].hits" => "1", gap "",
    |call| cache(call);

    ["clear_memos()"] "Empties the cache. A memo that a variable holds stays valid.",
    "M = semigroup(3, 5).memo(1, 20); clear_memos(); [memos().len(), M[20][0]]" => "[0, [4]]", gap "",
    |call| {
        call.state.session.clear_memos();
        Ok(())
    };
};

/// `top` is the position of the top among the arguments.
fn memo(call: &Call<'_, '_>, dimension: usize, top: usize) -> Result<Memo> {
    let options = call.options(top + 1)?;
    call.state.session.memo(
        &call.semigroup(),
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
            ("top", entry.top.into_value(&call.state.resources)?),
            ("rows", entry.rows.into_value(&call.state.resources)?),
            ("bytes", entry.bytes.into_value(&call.state.resources)?),
            ("hits", entry.hits.into_value(&call.state.resources)?),
        ]))
    };
    let mut array = call
        .state
        .session
        .memos()
        .into_iter()
        .map(describe)
        .collect::<Result<Vec<_>>>()?
        .into_value(&call.state.resources)?;
    array.set_tag(MEMOS_TAG);
    Ok(array)
}
