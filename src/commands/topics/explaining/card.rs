//! A semigroup or an ideal on one card.

use crate::commands::advice::advised;
use crate::commands::call::Call;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::ideals::Ideal;
use crate::render::{Document, Element, Style, Tiles};
use crate::semigroup::BigSemigroup;
use crate::words::{self, counted};
use num_bigint::BigInt;

/// The most rows of numbers that are shown.
const CARD_ROWS: i128 = 24;

pub(super) fn card(call: &Call<'_, '_>) -> Result<Document> {
    let semigroup = call.any_semigroup();
    let context = call.context();
    let unit = BigInt::from(&semigroup.typed().unit);
    let generators = semigroup.minimal_generators(context)?;
    let mut facts = vec![
        ("minimal generators", words::brief(&generators)),
        ("multiplicity", generators[0].to_string()),
        ("embedding dimension", generators.len().to_string()),
    ];
    let body = if unit > 1.into() {
        let reduced = BigSemigroup::new(generators.iter().map(|g| g / &unit))?;
        let why = format!(
            "Its generators share the divisor {unit}, so it has infinitely many gaps. It is \
             {unit} times {reduced}."
        );
        vec![Element::line(Style::Plain, why)]
    } else {
        match semigroup.pseudo_frobenius(context) {
            Err(error @ (Error::Memory(_) | Error::TooLarge(_))) => {
                vec![Element::paragraph(format!(
                    "The rest is out of reach: {}.",
                    advised(&error)
                ))]
            }
            Err(error) => return Err(error),
            Ok(pseudo) => {
                facts.extend(gap_facts(context, &semigroup, &pseudo)?);
                match semigroup.minimal(context)?.small() {
                    Some(small) => elements_and_gaps(context, &small.ideal(context, &[0])?)?,
                    None => vec![conductor_line(&pseudo[pseudo.len() - 1] + 1)],
                }
            }
        }
    };
    let head = vec![
        Element::Heading(semigroup.to_string()),
        Element::facts(facts),
        Element::Blank,
    ];
    Ok([head, body].concat().into())
}

/// The facts that need the gaps to be finitely many, given the pseudo-Frobenius numbers.
fn gap_facts(
    context: &Context,
    semigroup: &BigSemigroup,
    pseudo: &[BigInt],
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
    facts.extend(qualities(tests));
    Ok(facts)
}

pub(super) fn ideal_card(call: &Call<'_, '_>) -> Result<Document> {
    let context = call.context();
    let ideal = call.ideal(0)?;
    let pseudo = ideal.pseudo_frobenius(context)?;
    let whole = ideal.ambient().ideal(context, &[0])?;
    let mut facts = vec![
        ("minimal generators", words::brief(ideal.generators())),
        ("semigroup", ideal.ambient().to_string()),
        ("Frobenius number", ideal.frobenius(context)?.to_string()),
        (
            "pseudo-Frobenius",
            format!("{} (type {})", words::brief(&pseudo), pseudo.len()),
        ),
    ];
    facts.extend(qualities([
        ("within its semigroup", ideal.is_subset(context, &whole)?),
        ("principal", ideal.generators().len() == 1),
        ("canonical", ideal.is_canonical(context)?),
    ]));
    let head = vec![
        Element::Heading(ideal.to_string()),
        Element::facts(facts),
        Element::Blank,
    ];
    Ok([head, elements_and_gaps(context, &ideal)?].concat().into())
}

/// The fact that names the tests that hold, unless none does.
fn qualities(tests: [(&str, bool); 3]) -> Option<(&'static str, String)> {
    let names: Vec<&str> = tests
        .into_iter()
        .filter_map(|(name, holds)| holds.then_some(name))
        .collect();
    (!names.is_empty()).then(|| ("it is", names.join(", ")))
}

/// The numbers in rows as long as the multiplicity, from the least member's row until one has only
/// members.
fn elements_and_gaps(context: &Context, ideal: &Ideal) -> Result<Vec<Element>> {
    let frobenius = ideal.frobenius(context)?;
    let multiplicity = i128::from(ideal.ambient().multiplicity());
    let first_row = ideal.generators()[0].div_euclid(multiplicity);
    let rows = frobenius.div_euclid(multiplicity) + 2 - first_row;
    let shown_rows = rows.min(CARD_ROWS);
    let ends = [
        first_row * multiplicity,
        (first_row + shown_rows) * multiplicity - 1,
    ];
    let [first_width, last_width] = ends.map(|n| format!(" [{n}]").len());
    let width = first_width.max(last_width);
    let columns = multiplicity.min(Tiles::most_in_a_row(width) as i128);
    let tile = |n: i128| {
        let is_element = ideal.contains(context, n)?;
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
        rows: (first_row..first_row + shown_rows)
            .map(row)
            .collect::<Result<_>>()?,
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
        conductor_line((frobenius + 1).into()),
    ]);
    Ok(elements)
}

fn conductor_line(conductor: BigInt) -> Element {
    Element::line(
        Style::Plain,
        format!("Every integer from {conductor} on is an element."),
    )
}
