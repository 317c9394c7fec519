//! Listing and counting factorizations.

use crate::commands::call::{Call, Command, OptionMap};
use crate::commands::declaration::{Choices, Parameter, choice, command, parameter};
use crate::error::{Error, Result, invalid};
use crate::factor::{Algorithm, Bound, Conditions, Factorizations, Options, Query};
use crate::knapsack::factorable;
use crate::memo::{Backend, Builder};
use crate::values::{self, IntoValue, Kinds};
use crate::words;
use num_bigint::BigUint;
use num_traits::{Signed, ToPrimitive};
use rhai::{Dynamic, Map};
use std::ops::RangeInclusive;

const ALGORITHM: Parameter = choice("algorithm", Choices::Words(Algorithm::NAMES));
pub(super) const BACKEND: Parameter = choice("backend", Choices::Words(Backend::NAMES));
pub(super) const BUILDER: Parameter = choice("builder", Choices::Words(Builder::NAMES));
const AT_MOST: Parameter = parameter("at_most", Kinds::INTEGER.or(Kinds::ARRAY));
const AT_LEAST: Parameter = parameter("at_least", Kinds::INTEGER.or(Kinds::ARRAY));
const LENGTH: Parameter = parameter("length", Kinds::INTEGER.or(Kinds::RANGE));
const MEMO_DIM: Parameter = parameter("memo_dim", Kinds::INTEGER);
const MEMO_TOP: Parameter = parameter("memo_top", Kinds::INTEGER);
const MEMO: Parameter = parameter("memo", Kinds::MEMO);
const WORKERS: Parameter = parameter("workers", Kinds::INTEGER);
const SPLIT_EVERY: Parameter = parameter("split_every", Kinds::INTEGER);
const BUFFER: Parameter = parameter("buffer", Kinds::INTEGER);
const STEPS: Parameter = parameter("steps", Kinds::INTEGER);

const CONDITIONS: &[Parameter] = &[AT_MOST, AT_LEAST, LENGTH];
pub(super) const OPTIONS: &[Parameter] = &[
    ALGORITHM,
    AT_MOST,
    AT_LEAST,
    LENGTH,
    BACKEND,
    MEMO_DIM,
    MEMO_TOP,
    MEMO,
    BUILDER,
    WORKERS,
    SPLIT_EVERY,
    BUFFER,
];
pub(super) const TRACE_OPTIONS: &[Parameter] = &[
    ALGORITHM,
    STEPS,
    BACKEND,
    MEMO_DIM,
    MEMO_TOP,
    MEMO,
    BUILDER,
    WORKERS,
    SPLIT_EVERY,
    BUFFER,
];

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.factor(n)", "S.factor(n, options)"])
        .about(
            "Z(n): every way to write n as a sum of the generators. A row says how many of each, \
             so [7, 2, 0] below is 7·6 + 2·9. Rows descend lexicographically. For Z = \
             S.factor(n), Z.len() counts them, Z[0] is the first, and `for z in Z` goes through \
             them. n may be a range, such as 1000..=1020. The options at_most and at_least bound \
             each coefficient, by one number or by a row, and length keeps the rows whose \
             coefficients add up to a number or to one in a range: S.factor(60, #{length: \
             7..=9}).",
        )
        .tuning(
            "If the rows would pass the memory budget, you get the stream instead. The algorithm \
             is \"auto\", \"dynamic\", \"lex\" or \"lex_memo\", and the backend is \"auto\", \
             \"cpu\" or \"gpu\". A memo covers the last memo_dim generators up to the element \
             memo_top; memo gives one, and builder says how to build a missing one. For the two \
             lex algorithms, workers is the number of slices, split_every the steps between \
             splits, and buffer the rows in each slice's buffer.",
        )
        .example(
            "semigroup(6, 9, 20).factor(60)",
            include_str!("../examples/factor.txt"),
        )
        .in_gap(&[
            "Factorizations",
            "FactorizationsElementWRTNumericalSemigroup",
            "FactorizationsIntegerWRTList",
        ])
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(OPTIONS)
        .gives(Kinds::LIST)
        .pure()
        .runs(&|call| list(call, &options(&call.options(2)?)?, true)),
    command(&["S.stream(n)", "S.stream(n, options)"])
        .about(
            "The same list as factor, but computed as it is read, in bounded memory. Any row can \
             be reached without listing those before it.",
        )
        .example(
            "semigroup(6, 9, 20).stream(6 * 10^17)[0]",
            "[100000000000000000, 0, 0]",
        )
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(OPTIONS)
        .gives(Kinds::LIST)
        .pure()
        .runs(&|call| list(call, &options(&call.options(2)?)?, false)),
    command(&["S.enumerate(n)", "S.enumerate(n, options)"])
        .about(
            "Z(n) by the dynamic lexicographic enumerator of Barron's paper: factor with the \
             algorithm \"lex_memo\", on the GPU if there is one that can do it. It says which it \
             used.",
        )
        .example("semigroup(13, 37, 38, 40).enumerate(5000).len()", "29601")
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(OPTIONS)
        .gives(Kinds::LIST)
        .pure()
        .runs(&|call| enumerate(call)),
    command(&["S.count(n)", "S.count(n, options)"])
        .about(
            "The exact number of factorizations of n, found without listing them. n may have any \
             size. Below 2^63 it takes a range and the conditions as factor does.",
        )
        .example("semigroup(13, 37, 38).count(10^5)", "273793")
        .in_gap(&[
            "DenumerantOfElementInNumericalSemigroup",
            "NrRestrictedPartitions",
        ])
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(CONDITIONS)
        .gives(Kinds::INTEGER)
        .pure()
        .runs(&|call| count(call)),
    command(&["S.first_factorization(n)"])
        .about(
            "The first row of Z(n), for an element n of any size. It has as much of the first \
             generator as can be, then of the second, and so on.",
        )
        .example(
            "semigroup(6, 9, 20).first_factorization(10^20)",
            "[16666666666666666660, 0, 2]",
        )
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives_array_of(&[Kinds::INTEGER])
        .pure()
        .newer()
        .runs(&|call| {
            call.any_semigroup()
                .first_factorization(call.context(), &call.integer(1, "an element")?)
        }),
    command(&["S.quasipolynomial()"])
        .about(
            "count(n) for every n ≥ 0 at once. The period is the least common multiple of the \
             generators as typed. If n leaves the remainder r on division by it, count(n) is the \
             polynomial in n that has coefficients[r], constant first.",
        )
        .example(
            "semigroup(1, 2).quasipolynomial()",
            "#{coefficients: [[1, 1/2], [1/2, 1/2]], period: 2}",
        )
        .gives(Kinds::MAP)
        .pure()
        .newer()
        .runs(&|call| call.any_semigroup().quasipolynomial(call.context())),
    command(&["devices()"])
        .about(
            "The GPUs, as maps with a name, memory and capability. If there are none, a note \
             says why. Work runs on the first.",
        )
        .example("type_of(devices())", "array")
        .gives(Kinds::ARRAY)
        .runs(&|call| devices(call)),
];

/// The n to factor, or the range of them. An n too far below 0 for the type is as good as any other
/// negative one.
pub(super) fn elements(call: &Call<'_, '_>) -> Result<RangeInclusive<i128>> {
    if let Some(range) = values::closed_range(call.value(1), "the elements to factor")? {
        return Ok(i128::from(*range.start())..=i128::from(*range.end()));
    }
    let n = match call.integer(1, "the element to factor")? {
        n if n.is_negative() => n.to_i128().unwrap_or(i128::MIN),
        _ => factorable(call.element()?)?.into(),
    };
    Ok(n..=n)
}

/// A bound or a length. One too large for the type is beyond every coefficient, as the greatest
/// that fits is.
fn limit(value: &Dynamic, name: &str) -> Result<u64> {
    match values::integer(value, name)? {
        negative if negative.is_negative() => Err(invalid!(
            "{name} cannot be negative, as {} is",
            values::text::brief(value)
        )),
        limit => Ok(limit.to_u64().unwrap_or(u64::MAX)),
    }
}

fn conditions(map: &OptionMap) -> Result<Conditions> {
    let bound = |name: &str| {
        map.get(name).map(|value| match value.as_array_ref() {
            Ok(row) => row
                .iter()
                .map(|entry| limit(entry, name))
                .collect::<Result<_>>()
                .map(Bound::Each),
            Err(_) if values::Progression::of(value).is_some() => Err(invalid!(
                "{name} must be a number or a row, not a range; at_least and at_most give the two \
                 ends"
            )),
            Err(_) => limit(value, name).map(Bound::All),
        })
    };
    let length =
        |value: &Dynamic| match values::closed_range(value, "length")? {
            Some(range) => Ok(limit(&(*range.start()).into(), "length")?
                ..=limit(&(*range.end()).into(), "length")?),
            None if value.is_array() => Err(invalid!(
                "length must be a number or a range such as 5..=10, not an array"
            )),
            None => limit(value, "length").map(|length| length..=length),
        };
    Ok(Conditions {
        at_least: bound("at_least").transpose()?,
        at_most: bound("at_most").transpose()?,
        length: map.get("length").map(length).transpose()?,
    })
}

fn count(call: &Call<'_, '_>) -> Result<BigUint> {
    let semigroup = call.any_semigroup();
    let conditions = conditions(&call.options(2)?)?;
    if conditions == Conditions::default() && Kinds::of(call.value(1)) != Kinds::RANGE {
        return semigroup.count(call.context(), &call.integer(1, "the element to factor")?);
    }
    Query::of(&semigroup, elements(call)?, &conditions)?.count(call.context(), None)
}

pub(super) fn options(map: &OptionMap) -> Result<Options> {
    Ok(Options {
        conditions: conditions(map)?,
        algorithm: map.named("algorithm")?,
        backend: map.named("backend")?,
        memo_dim: map.bounded("memo_dim")?,
        memo_top: map
            .bounded("memo_top")?
            .map(|top: u64| factorable(top.into()))
            .transpose()?,
        memo: map.typed("memo")?,
        builder: map.named("builder")?,
        workers: map.bounded("workers")?,
        split_every: map.bounded("split_every")?,
        buffer: map.bounded("buffer")?,
        route: None,
        is_gpu_optional: false,
    })
}

fn list(call: &Call<'_, '_>, options: &Options, hold: bool) -> Result<Factorizations> {
    let semigroup = call.any_semigroup();
    let state = call.state;
    let list = state
        .session
        .job(&semigroup, elements(call)?, options)?
        .run(hold)?;
    if list.element() < 0 {
        return Ok(list);
    }
    if let Some(unused) = options.unused() {
        state.resources.note(unused);
    }
    if hold && let Some(generator) = semigroup.redundant_generator(call.context())? {
        state.resources.note(format!(
            "{generator} is a redundant generator of {semigroup}, but has a column of its own; \
             minimal() leaves it out"
        ));
    }
    if hold && !list.stats().held {
        let bytes = words::bytes(
            list.len().to_f64().unwrap_or(f64::INFINITY) * list.shape().row_bytes() as f64,
        );
        let budget = words::bytes(call.context().memory() as f64);
        state.resources.note(format!(
            "these rows would take {bytes}, more than is free of the memory \
             budget of {budget}, so this is a stream: rows are computed as they \
             are read"
        ));
    }
    Ok(list)
}

fn enumerate(call: &Call<'_, '_>) -> Result<Factorizations> {
    let map = call.options(2)?;
    let mut options = options(&map)?;
    if map.get("algorithm").is_some() && options.algorithm != Algorithm::LexMemo {
        return Err(invalid!(
            "enumerate always runs lex_memo; use factor for the algorithm {}",
            options.algorithm
        ));
    }
    options.algorithm = Algorithm::LexMemo;
    let builds_on_cpu = matches!(options.builder, Builder::Sequential | Builder::Elementwise);
    let is_free = options.backend == Backend::Auto
        && call.state.session.backend() == Backend::Auto
        && !builds_on_cpu;
    let on_gpu = Options {
        backend: Backend::Gpu,
        is_gpu_optional: true,
        ..options.clone()
    };
    let (list, remark) = match list(call, if is_free { &on_gpu } else { &options }, true) {
        Err(Error::Gpu(why)) if is_free => (list(call, &options, true)?, format!(" ({why})")),
        Ok(list) if is_free && !list.stats().held => {
            (list, ", or on the CPU wherever that fails".into())
        }
        other => (other?, String::new()),
    };
    let stats = list.stats();
    call.resources().note(format!(
        "enumerated by {} on the {}{remark}",
        stats.algorithm,
        stats.backend.to_string().to_uppercase()
    ));
    Ok(list)
}

fn devices(call: &Call<'_, '_>) -> Result<Vec<Map>> {
    let describe = |card: crate::gpu::DeviceInfo| {
        let capability = format!("{}.{}", card.capability.0, card.capability.1);
        Ok(values::map([
            ("name", card.name.into()),
            ("memory", card.memory.into_value(call.resources())?),
            ("capability", capability.into()),
        ]))
    };
    match crate::gpu::devices() {
        Err(Error::Gpu(why)) => {
            call.resources().note(why);
            Ok(Vec::new())
        }
        cards => cards?.into_iter().map(describe).collect(),
    }
}
