//! What held lists and streams can do.

use super::{Call, Command, commands};
use crate::error::{Result, invalid};
use crate::values::{self, IntoValue};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rhai::Map;
use std::time::Duration;

pub(super) const COMMANDS: &[Command] = commands! {
    ["Z.len()"] "The number of rows. Z[0] is the first row, Z[-1] is the last, and `for z in Z` goes through them.",
    "semigroup(13, 37, 38).factor(3000).len()" => "254", gap "Length, Size",
    |call| Ok(call.list().len().clone());

    ["Z.is_empty()"] "Whether there are no rows, as for a gap.",
    "semigroup(6, 9, 20).factor(43).is_empty()" => "true", gap "IsEmpty",
    |call| Ok(call.list().is_empty());

    ["Z.slice(start, count)"] "The count rows from start on, or as many as there are, as a list. Nothing is computed or copied.",
    "semigroup(6, 9, 20).factor(60).slice(1, 2).to_array()" => "[[7, 2, 0], [4, 4, 0]]", gap "",
    |call| {
        let count = call.integer(2, "a count")?;
        let count = count.to_biguint().ok_or_else(|| invalid!("a slice's count cannot be negative, as {count} is"))?;
        call.list().slice(values::list_index(&call.list(), call.value(1))?, count)
    };

    ["Z.shard(i, k)"] "Part i of k equal parts, counted from 0. The parts in order make up the list. The rows before a part cost nothing.",
    "semigroup(6, 9, 20).stream(60).shard(1, 2).to_array()" => "[[4, 4, 0], [1, 6, 0], [0, 0, 3]]", gap "",
    |call| call.list().shard(call.bounded(1, "a shard index")?, call.bounded(2, "the number of shards")?);

    ["Z.index_of(row)"] "The position of a row, or -1 if the list does not have it.",
    "semigroup(6, 9, 20).factor(60).index_of([0, 0, 3])" => "4", gap "Position",
    |call| Ok(row(call)?.map_or(Ok(None), |row| call.list().index_of(&row))?.map_or(BigInt::from(-1), BigInt::from));

    ["Z.contains(row)"] "Whether the list has a row. `row in Z` asks the same.",
    "[7, 2, 0] in semigroup(6, 9, 20).factor(60)" => "true", gap "",
    |call| row(call)?.map_or(Ok(false), |row| call.list().contains(&row));

    ["Z.sample(k)", "Z.sample(k, seed)"] "k rows drawn exactly uniformly, with replacement. The same seed gives the same rows.",
    "semigroup(6, 9, 20).factor(26).sample(2, 1)" => "[[1, 0, 1], [1, 0, 1]]", gap "Random",
    |call| {
        let (list, count): (_, u64) = (call.list(), call.bounded(1, "the size of a sample")?);
        values::reserve_rows(&call.state.resources, 2.0 * count as f64, list.generators().len(), format_args!("a sample of {count} rows"))?;
        list.sample(count, call.seed(2)?)
    };

    ["Z.lengths()"]
    "The lengths of the rows as they are, ascending. Unlike S.lengths(n), it counts redundant generators and heeds conditions. For a \
     whole list it need not list the rows.",
    "semigroup(1, 5, 10).stream(12).lengths()" => "[3, 4, 8, 12]", gap "",
    |call| call.list().lengths();

    ["Z.length_counts()"] "Each length of a row, with the number of rows that have it.",
    "semigroup(1..=5).stream(5).length_counts()" => "[[1, 1], [2, 2], [3, 2], [4, 1], [5, 1]]", gap "",
    |call| call.list().length_counts();

    ["Z.min_length()"] "The least length of a row: with coins as generators, the fewest coins.",
    "semigroup(1, 5, 10, 25).stream(156).min_length()" => "8", gap "",
    |call| call.list().min_length();

    ["Z.max_length()"] "The greatest length of a row.",
    "semigroup(1, 5, 10, 25).stream(156, #{at_most: 4}).max_length()" => "12", gap "",
    |call| call.list().max_length();

    ["Z.to_array()", "A.to_array()"] "The rows of a list, or the numbers of a range, as an ordinary array.",
    "semigroup(3, 5).factor(15).to_array()" => "[[5, 0], [0, 3]]", gap "AsList",
    |call| call.array(0).map(rhai::Dynamic::from_array);

    ["Z.stats()"]
    "How the list was computed: algorithm, backend, threads, held, bytes, ms, memo_dim, memo_ms and memo (\"none\", \"built\", \
     \"extended\" or \"hit\"). The two lex algorithms add candidates and splits.",
    "semigroup(6, 9, 20).stream(60).stats().held" => "false", gap "",
    |call| stats(call);
};

/// The row that was given, or `None` if it has an entry that no factorization could.
fn row(call: &Call<'_, '_>) -> Result<Option<Vec<u64>>> {
    let entries = call
        .array(1)?
        .iter()
        .map(|entry| values::integer(entry, "an entry of a row"))
        .collect::<Result<Vec<BigInt>>>()?;
    Ok(entries.iter().map(BigInt::to_u64).collect())
}

pub(super) fn milliseconds(time: Duration) -> rhai::Dynamic {
    (time.as_nanos() as f64 / 1e6).into()
}

fn stats(call: &Call<'_, '_>) -> Result<Map> {
    let (stats, number) = (call.list().stats(), |n: u64| n.into_value(&call.state.resources));
    let mut map = values::map([
        ("algorithm", stats.algorithm.to_string().into()),
        ("backend", stats.backend.to_string().into()),
        ("threads", number(stats.threads as u64)?),
        ("held", stats.held.into()),
        ("bytes", number(stats.bytes)?),
        ("ms", milliseconds(stats.time)),
        ("memo_dim", number(stats.memo_dim as u64)?),
        ("memo_ms", milliseconds(stats.memo_time)),
        ("memo", stats.memo.to_string().into()),
    ]);
    if let Some((candidates, splits)) = stats.candidates.zip(stats.splits) {
        map.extend(values::map([("candidates", number(candidates)?), ("splits", number(splits)?)]));
    }
    Ok(map)
}
