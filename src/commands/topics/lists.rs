//! What held lists and streams can do.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::error::{Result, invalid};
use crate::values::{self, IntoValue, Kinds};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rhai::Map;
use std::time::Duration;

pub(super) const COMMANDS: &[Command] = &[
    command(&["Z.len()"])
        .about(
            "The number of rows. Z[0] is the first row, Z[-1] is the last, and `for z in Z` goes \
             through them.",
        )
        .example("semigroup(13, 37, 38).factor(3000).len()", "254")
        .in_gap(&["Length", "Size"])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| Ok(call.list().len().clone())),
    command(&["Z.is_empty()"])
        .about("Whether there are no rows, as for a gap.")
        .example("semigroup(6, 9, 20).factor(43).is_empty()", "true")
        .in_gap(&["IsEmpty"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| Ok(call.list().is_empty())),
    command(&["Z.slice(start, count)"])
        .about(
            "The count rows from start on, or as many as there are, as a list. Nothing is \
             computed or copied.",
        )
        .example(
            "semigroup(6, 9, 20).factor(60).slice(1, 2).to_array()",
            "[[7, 2, 0], [4, 4, 0]]",
        )
        .takes(&[
            parameter("start", Kinds::INTEGER),
            parameter("count", Kinds::INTEGER),
        ])
        .gives(Kinds::LIST)
        .pure()
        .runs(&|call| {
            let count = call.integer(2, "a count")?;
            let count = count
                .to_biguint()
                .ok_or_else(|| invalid!("a slice's count cannot be negative, as {count} is"))?;
            call.list()
                .slice(values::list_index(&call.list(), call.value(1))?, count)
        }),
    command(&["Z.shard(i, k)"])
        .about(
            "Part i of k equal parts, counted from 0. The parts in order make up the list. The \
             rows before a part cost nothing.",
        )
        .example(
            "semigroup(6, 9, 20).stream(60).shard(1, 2).to_array()",
            "[[4, 4, 0], [1, 6, 0], [0, 0, 3]]",
        )
        .takes(&[
            parameter("i", Kinds::INTEGER),
            parameter("k", Kinds::INTEGER),
        ])
        .gives(Kinds::LIST)
        .pure()
        .runs(&|call| {
            call.list().shard(
                call.bounded(1, "a shard index")?,
                call.bounded(2, "the number of shards")?,
            )
        }),
    command(&["Z.index_of(row)"])
        .about("The position of a row, or -1 if the list does not have it.")
        .example("semigroup(6, 9, 20).factor(60).index_of([0, 0, 3])", "4")
        .in_gap(&["Position"])
        .takes(&[parameter("row", Kinds::SEQUENCE)])
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| {
            Ok(row(call)?
                .map_or(Ok(None), |row| call.list().index_of(&row))?
                .map_or(BigInt::from(-1), BigInt::from))
        }),
    command(&["Z.contains(row)"])
        .about("Whether the list has a row. `row in Z` asks the same.")
        .example("[7, 2, 0] in semigroup(6, 9, 20).factor(60)", "true")
        .takes(&[parameter("row", Kinds::SEQUENCE)])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| row(call)?.map_or(Ok(false), |row| call.list().contains(&row))),
    command(&["Z.sample(k)", "Z.sample(k, seed)"])
        .about(
            "k rows drawn exactly uniformly, with replacement. The same seed gives the same rows.",
        )
        .example(
            "semigroup(6, 9, 20).factor(26).sample(2, 1)",
            "[[1, 0, 1], [1, 0, 1]]",
        )
        .in_gap(&["Random"])
        .takes(&[
            parameter("k", Kinds::INTEGER),
            parameter("seed", Kinds::INTEGER),
        ])
        .gives_array_of(&[Kinds::ARRAY, Kinds::INTEGER])
        .runs(&|call| {
            let list = call.list();
            let count: u64 = call.bounded(1, "the size of a sample")?;
            values::reserve_rows(
                call.resources(),
                2.0 * count as f64,
                list.generators().len(),
                format_args!("a sample of {count} rows"),
            )?;
            list.sample(count, call.seed(2)?)
        }),
    command(&["Z.lengths()"])
        .about(
            "The lengths of the rows as they are, ascending. Unlike S.lengths(n), it counts \
             redundant generators and heeds conditions. For a whole list it need not list the \
             rows.",
        )
        .example("semigroup(1, 5, 10).stream(12).lengths()", "[3, 4, 8, 12]")
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .runs(&|call| call.list().lengths()),
    command(&["Z.length_counts()"])
        .about("Each length of a row, with the number of rows that have it.")
        .example(
            "semigroup(1..=5).stream(5).length_counts()",
            "[[1, 1], [2, 2], [3, 2], [4, 1], [5, 1]]",
        )
        .gives_array_of(&[Kinds::ARRAY, Kinds::INTEGER])
        .pure()
        .runs(&|call| call.list().length_counts()),
    command(&["Z.min_length()"])
        .about("The least length of a row: with coins as generators, the fewest coins.")
        .example("semigroup(1, 5, 10, 25).stream(156).min_length()", "8")
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| call.list().min_length()),
    command(&["Z.max_length()"])
        .about("The greatest length of a row.")
        .example(
            "semigroup(1, 5, 10, 25).stream(156, #{at_most: 4}).max_length()",
            "12",
        )
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| call.list().max_length()),
    command(&["Z.to_array()", "A.to_array()"])
        .about("The rows of a list, or the numbers of a range, as an ordinary array.")
        .example("semigroup(3, 5).factor(15).to_array()", "[[5, 0], [0, 3]]")
        .in_gap(&["AsList"])
        .gives(Kinds::ARRAY)
        .pure()
        .runs(&|call| call.array(0).map(rhai::Dynamic::from_array)),
    command(&["Z.stats()"])
        .about(
            "How the list was computed: algorithm, backend, threads, held, bytes, ms, memo_dim, \
             memo_ms and memo (\"none\", \"built\", \"extended\" or \"hit\"). The two lex \
             algorithms add candidates and splits.",
        )
        .example("semigroup(6, 9, 20).stream(60).stats().held", "false")
        .gives(Kinds::MAP)
        .runs(&|call| stats(call)),
];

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
    let stats = call.list().stats();
    let number = |n: u64| n.into_value(call.resources());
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
        map.extend(values::map([
            ("candidates", number(candidates)?),
            ("splits", number(splits)?),
        ]));
    }
    Ok(map)
}
