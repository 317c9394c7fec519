//! What `factor` would do, in words.

use crate::commands::call::Call;
use crate::commands::topics::factoring;
use crate::error::{Result, invalid};
use crate::factor::{Algorithm, Forecast, Way};
use crate::memo::MemoUse;
use crate::render::{Document, Element};
use crate::words::{self, counted};
use std::ops::RangeInclusive;

/// The elements to factor, if any of them is not negative.
pub(super) fn natural(call: &Call<'_, '_>) -> Result<RangeInclusive<i128>> {
    match factoring::elements(call)? {
        elements if *elements.end() >= 0 => Ok(elements),
        _ => Err(invalid!(
            "{} is negative, so it has no factorizations and there is nothing to run",
            call.value(1)
        )),
    }
}

pub(super) fn describe_memo(forecast: &Forecast) -> String {
    format!(
        "{} up to {}",
        words::span(&forecast.memo_generators),
        forecast.memo_top
    )
}

pub(super) fn explain(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.typed_semigroup()?;
    let options = factoring::options(&call.options(2)?)?;
    let job = call
        .state
        .session
        .job(&call.any_semigroup(), natural(call)?, &options)?;
    let forecast = job.forecast()?;
    let d = semigroup.generators().len();
    let prefixes = match forecast.prefixes {
        few @ ..1e7 => format!("{:.0}", few.max(1.0)),
        many => format!("{many:.1e}"),
    };
    let why = match (forecast.algorithm, forecast.way) {
        (Algorithm::Dynamic, _) => {
            "it builds Z(m) for every m up to n, each from smaller ones".into()
        }
        (Algorithm::Lex, _) => {
            "it steps through every candidate in lexicographic order, in slices".into()
        }
        (Algorithm::LexMemo, _) => format!(
            "it steps through the first {}, and copies the rest from the memo",
            counted(d - forecast.memo_generators.len(), "coefficient")
        ),
        _ if job.device.is_some() => {
            "on the GPU, each thread finds the row of its own rank in the count tables".into()
        }
        (_, Way::Lattice) => format!(
            "the rows are few beside the {prefixes} or so prefixes, so it finds them as lattice \
             points and sorts them"
        ),
        (_, Way::Trellis) => {
            "it finds the remainders that lead to a row, and follows only those".into()
        }
        (_, Way::Pruned) => {
            format!("it walks the {prefixes} or so prefixes that can still meet the conditions")
        }
        (_, Way::Parts) => {
            "most coefficients are 0, so it lists the parts of each sum and then counts them".into()
        }
        _ if !forecast.memo_generators.is_empty() => {
            format!("it walks about {prefixes} prefixes and copies a block of the memo for each")
        }
        _ if d <= 2 => "with at most two generators the rows are one arithmetic progression".into(),
        _ => format!("it solves the last coefficients by formula, for about {prefixes} prefixes"),
    };
    let memo = match forecast.memo {
        MemoUse::None if forecast.algorithm == Algorithm::Auto => {
            "none, since one would cost more than it saves".into()
        }
        MemoUse::None => "none".into(),
        MemoUse::Hit => format!("{}, which is ready", describe_memo(&forecast)),
        other => format!("{}, to be {other}", describe_memo(&forecast)),
    };
    let facts = vec![
        ("rows", forecast.total.to_string()),
        (
            "bytes",
            format!(
                "{}, of a budget of {}",
                words::bytes(forecast.bytes),
                words::bytes(call.context().memory() as f64)
            ),
        ),
        ("algorithm", format!("{}: {why}", forecast.algorithm)),
        ("memo", memo),
        (
            "result",
            if forecast.held {
                "held in memory"
            } else {
                "a stream, since the rows would pass the budget"
            }
            .into(),
        ),
    ];
    let heading = format!(
        "Z({}) in {semigroup}{}",
        job.query.describe_values(),
        job.query.describe_conditions()
    );
    Ok(vec![Element::Heading(heading), Element::facts(facts)].into())
}
