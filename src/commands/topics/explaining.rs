//! A semigroup on a card, and the algorithms at work.

use super::factoring::{self, OPTIONS, TRACE_OPTIONS};
use crate::commands::advice::advised;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{command, parameter};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::factor::paper::Candidate;
use crate::factor::{Algorithm, Event, Forecast, Leaf, Way};
use crate::memo::MemoUse;
use crate::render::{Document, Element, Fit, Grid, Style, Tiles};
use crate::semigroup::Semigroup;
use crate::values::Kinds;
use crate::words::{self, counted};
use std::ops::RangeInclusive;

/// The steps of a trace, and the rows of a card, that are shown.
const USUAL_STEPS: usize = 60;
const CARD_ROWS: i128 = 24;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.show()"])
        .about(
            "One card: the generators, the main invariants, and the elements and gaps in rows as \
             long as the multiplicity.",
        )
        .example(
            "semigroup(3, 5).show()",
            "Every integer from 8 on is an element.",
        )
        .in_gap(&["Display"])
        .gives(Kinds::PAGE)
        .pure()
        .runs(&|call| card(call)),
    command(&["S.trace(n)", "S.trace(n, options)"])
        .about(
            "Runs an algorithm and shows its steps: candidates, valid or not, memo hits and \
             splits. It takes the options of factor other than conditions, and steps, the most \
             to show. The lex algorithms get one worker unless you ask for more. It runs on the \
             CPU.",
        )
        .example(
            "semigroup(3, 5).trace(15, #{algorithm: \"lex\"})",
            "6 candidates gave 2 factorizations.",
        )
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(TRACE_OPTIONS)
        .gives(Kinds::PAGE)
        .runs(&|call| trace(call)),
    command(&["S.explain(n)", "S.explain(n, options)"])
        .about(
            "What factor would do, and why: the rows, their bytes, the algorithm and the memo. \
             It lists nothing.",
        )
        .example(
            "semigroup(6, 9, 20).explain(60)",
            "result      held in memory",
        )
        .takes(&[parameter("n", Kinds::INTEGER.or(Kinds::RANGE))])
        .options(OPTIONS)
        .gives(Kinds::PAGE)
        .runs(&|call| explain(call)),
];

/// Names and their values, side by side.
fn facts_grid(facts: Vec<(&str, String)>) -> Element {
    let rows = facts
        .into_iter()
        .map(|(name, value)| vec![name.into(), value])
        .collect();
    Element::Grid(Grid {
        header: Vec::new(),
        rows,
        fit: Fit::Page,
    })
}

fn card(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.semigroup();
    let context = call.context();
    let unit = semigroup.unit();
    let generators = semigroup.minimal_generators(context)?;
    let mut facts = vec![
        ("minimal generators", words::brief(&generators)),
        ("multiplicity", generators[0].to_string()),
        ("embedding dimension", generators.len().to_string()),
    ];
    let body = if unit > 1 {
        let reduced = Semigroup::new(generators.iter().map(|g| g / unit))?;
        let why = format!(
            "Its generators share the divisor {unit}, so it has infinitely many gaps. It is \
             {unit} times {reduced}."
        );
        vec![Element::line(Style::Plain, why)]
    } else {
        match semigroup.pseudo_frobenius(context) {
            Err(error @ Error::Memory(_)) => {
                vec![Element::paragraph(format!(
                    "The rest is out of reach: {}.",
                    advised(&error)
                ))]
            }
            Err(error) => return Err(error),
            Ok(pseudo) => {
                facts.extend(gap_facts(context, &semigroup, &pseudo)?);
                elements_and_gaps(context, &semigroup, pseudo[pseudo.len() - 1])?
            }
        }
    };
    let head = vec![
        Element::Heading(semigroup.to_string()),
        facts_grid(facts),
        Element::Blank,
    ];
    Ok([head, body].concat().into())
}

/// The facts that need the gaps to be finitely many, given the pseudo-Frobenius numbers.
fn gap_facts(
    context: &Context,
    semigroup: &Semigroup,
    pseudo: &[i128],
) -> Result<Vec<(&'static str, String)>> {
    let mut facts = vec![
        ("Frobenius number", pseudo[pseudo.len() - 1].to_string()),
        ("genus", semigroup.genus(context)?.to_string()),
        (
            "pseudo-Frobenius",
            format!("{} (type {})", words::brief(pseudo), pseudo.len()),
        ),
        ("elasticity", semigroup.elasticity(context)?.to_string()),
    ];
    let tests = [
        ("symmetric", semigroup.is_symmetric(context)?),
        ("pseudo-symmetric", semigroup.is_pseudo_symmetric(context)?),
        ("maximal embedding dimension", semigroup.is_med(context)?),
    ];
    let families: Vec<&str> = tests
        .into_iter()
        .filter_map(|(name, holds)| holds.then_some(name))
        .collect();
    if !families.is_empty() {
        facts.push(("it is", families.join(", ")));
    }
    Ok(facts)
}

/// The numbers in rows as long as the multiplicity, until a row has only elements.
fn elements_and_gaps(
    context: &Context,
    semigroup: &Semigroup,
    frobenius: i128,
) -> Result<Vec<Element>> {
    let multiplicity = i128::from(semigroup.multiplicity());
    let rows = frobenius.div_euclid(multiplicity) + 2;
    let shown_rows = rows.min(CARD_ROWS);
    let width = format!(" [{}]", shown_rows * multiplicity - 1).len();
    let columns = multiplicity.min(Tiles::most_in_a_row(width) as i128);
    let tile = |n: i128| {
        let is_element = semigroup.contains(context, n)?;
        Ok(if is_element {
            Style::Strong.of(format!("[{n}]"))
        } else {
            Style::Faint.of(format!("{n} "))
        })
    };
    let row = |index: i128| {
        (index * multiplicity..index * multiplicity + columns)
            .map(tile)
            .collect()
    };
    let tiles = Tiles {
        width,
        rows: (0..shown_rows).map(row).collect::<Result<_>>()?,
        is_cut: columns < multiplicity,
    };
    let mut elements = vec![Element::Tiles(tiles)];
    if rows > shown_rows {
        elements.push(Element::line(
            Style::Plain,
            format!("   … and {} more", counted(rows - shown_rows, "row")),
        ));
    }
    elements.extend([
        Element::Blank,
        Element::paragraph(
            "Elements are in brackets, and the first in each column is in the Apéry set.",
        ),
        Element::line(
            Style::Plain,
            format!("Every integer from {} on is an element.", frobenius + 1),
        ),
    ]);
    Ok(elements)
}

fn natural(call: &Call<'_, '_>) -> Result<RangeInclusive<i128>> {
    match factoring::elements(call)? {
        elements if *elements.end() >= 0 => Ok(elements),
        _ => Err(invalid!(
            "{} is negative, so it has no factorizations and there is nothing to run",
            call.value(1)
        )),
    }
}

fn describe_memo(forecast: &Forecast) -> String {
    format!(
        "{} up to {}",
        words::span(&forecast.memo_generators),
        forecast.memo_top
    )
}

fn explain(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.semigroup();
    let options = factoring::options(&call.options(2)?)?;
    let job = call
        .state
        .session
        .job(&semigroup, natural(call)?, &options)?;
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
    Ok(vec![Element::Heading(heading), facts_grid(facts)].into())
}

/// A vector of `d` places, of which only the first are settled.
fn vector(settled: &[u64], d: usize) -> String {
    let places: Vec<String> = (0..d)
        .map(|i| settled.get(i).map_or("_".into(), u64::to_string))
        .collect();
    format!("({})", words::brief(&places))
}

fn trace(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.semigroup();
    let elements = natural(call)?;
    if elements.start() != elements.end() {
        return Err(invalid!(
            "trace takes one element, not a range; explain takes a range"
        ));
    }
    let n = *elements.end() as u64;
    let map = call.options(2)?;
    let generators = semigroup.generators();
    let mut options = factoring::options(&map)?;
    let steps = map.bounded("steps")?.unwrap_or(USUAL_STEPS);
    if std::mem::replace(&mut options.backend, crate::memo::Backend::Cpu)
        == crate::memo::Backend::Gpu
    {
        return Err(invalid!(
            "trace runs on the CPU only; the GPU takes the same steps"
        ));
    }
    call.resources().guard.reserve(
        steps as f64 * 2000.0,
        format_args!("a trace of {steps} steps"),
    )?;
    let trace = call
        .state
        .session
        .job(&semigroup, elements, &options)?
        .trace(steps)?;
    let forecast = &trace.forecast;
    let d = generators.len();
    let has_workers = options.workers.is_some_and(|workers| workers > 1);
    let mut grid = match forecast.algorithm {
        Algorithm::Dynamic => Grid::new(&["m", "rows", "made from"], Fit::Screen),
        Algorithm::Auto => Grid::new(&["step", "prefix", "remainder", "result"], Fit::Screen),
        _ if has_workers => Grid::new(
            &["step", "worker", "candidate", "value", "result"],
            Fit::Screen,
        ),
        _ => Grid::new(&["step", "candidate", "value", "result"], Fit::Screen),
    };
    let value = |row: &[u64]| row.iter().zip(generators).map(|(a, g)| a * g).sum::<u64>();
    let mut taken = 0;
    for event in &trace.events {
        taken += usize::from(!matches!(event, Event::Split { .. }));
        let mut row = match event {
            Event::Element { element, taken } => {
                let sources = taken
                    .iter()
                    .zip(generators)
                    .filter(|(rows, _)| **rows > 0)
                    .map(|(rows, g)| format!("{rows} of Z({}) plus {g}", element - g));
                let made = if *element == 0 {
                    "the zero row".into()
                } else {
                    words::join(sources, ", ")
                };
                vec![
                    element.to_string(),
                    taken.iter().sum::<u64>().max(1).to_string(),
                    made,
                ]
            }
            Event::Leaf { prefix, rows, kind } => {
                let how = match kind {
                    Leaf::Memo => "from the memo",
                    Leaf::Pair => "by formula",
                    Leaf::Point => "by a lattice step",
                };
                vec![
                    taken.to_string(),
                    vector(prefix, d),
                    (n - value(prefix)).to_string(),
                    format!("{} {how}", counted(rows, "row")),
                ]
            }
            Event::Row(row) => {
                let parts = row
                    .iter()
                    .zip(generators)
                    .filter(|(a, _)| **a > 0)
                    .map(|(a, g)| format!("{a}·{g}"));
                let how = match forecast.way {
                    Way::Parts => format!("1 row from the parts {}", words::join(parts, " + ")),
                    Way::Lattice => "1 row as a lattice point".into(),
                    _ => "1 row by way of remainders that lead to one".into(),
                };
                vec![taken.to_string(), vector(row, d), "0".into(), how]
            }
            Event::Step {
                worker,
                vector: row,
                candidate,
            } => {
                let (shown, result) = match candidate {
                    Candidate::Valid => (d, "valid".into()),
                    Candidate::Invalid => (d, format!("invalid: {} over", value(row) - n)),
                    Candidate::Memo { remainder, rows } => (
                        d - forecast.memo_generators.len(),
                        format!("memo hit: Z({remainder}) has {}", counted(rows, "row")),
                    ),
                };
                vec![
                    taken.to_string(),
                    worker.to_string(),
                    vector(&row[..shown], d),
                    value(row).to_string(),
                    result,
                ]
            }
            Event::Split { busy, helper, cut } => vec![
                String::new(),
                helper.to_string(),
                vector(cut, d),
                String::new(),
                format!("split: takes worker {busy}'s work after this"),
            ],
        };
        if row.len() > grid.header.len() {
            row.remove(1);
        }
        grid.rows.push(row);
    }
    let memo = if !forecast.memo_generators.is_empty() && forecast.algorithm != Algorithm::Dynamic {
        format!(", with a memo of {}", describe_memo(forecast))
    } else {
        String::new()
    };
    let unit = ["block", "list", "candidate", "candidate"][forecast.algorithm as usize];
    let total = counted(&forecast.total, "factorization");
    let ending = if trace.complete {
        format!("{} gave {total}.", counted(taken, unit))
    } else if trace.events.len() < steps {
        format!(
            "Cut short after {}, at the most rows that a trace writes; the whole run gives \
             {total}.",
            counted(taken, unit)
        )
    } else {
        format!(
            "Cut short after {}; the whole run gives {total}. #{{steps: {}}} shows more.",
            counted(taken, unit),
            steps.max(10) * 10
        )
    };
    let heading = format!("{} on Z({n}) in {semigroup}{memo}", forecast.algorithm);
    Ok(vec![
        Element::Heading(heading),
        Element::Grid(grid),
        Element::paragraph(ending),
    ]
    .into())
}
