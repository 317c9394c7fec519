//! Help pages, and the way from GAP's names to ours.

use super::advice::nearest;
use super::catalogue::Catalogue;
use super::declaration::Declaration;
use crate::error::{Result, invalid};
use crate::render::{Document, Element, Style};
use crate::words::join;

/// GAP's words that no one command stands for.
const IDIOMS: &[(&str, &str)] = &[
    ("List", "A.map(|x| …)"),
    ("Filtered", "A.filter(|x| …)"),
    ("ForAll", "A.all(|x| …)"),
    ("ForAny", "A.some(|x| …)"),
    ("First", "A.find(|x| …)"),
    ("Add", "A.push(x)"),
    ("Append", "A += B"),
    ("Concatenation", "A + B"),
    ("Reversed", "A.reverse(), which works in place"),
    ("String", "x.to_string()"),
    ("Runtime", "start = timestamp(), and later start.elapsed"),
    ("last", "ans"),
    (
        "LoadPackage",
        "nothing: every command is there from the start",
    ),
];

/// The commands that have a name in GAP. Its long names, such as `GenusOfNumericalSemigroup`, count
/// too.
fn by_gap_name(catalogue: &Catalogue, name: &str) -> Vec<&'static Declaration> {
    let exact = |name: &str| {
        catalogue
            .all()
            .filter(|command| command.gap.contains(&name))
            .collect::<Vec<_>>()
    };
    let stem = ["Of", "WRT", "Element", "Numerical"]
        .iter()
        .filter_map(|word| name.find(word))
        .filter(|&at| at > 0)
        .min()
        .map_or(name, |at| &name[..at]);
    [name, stem]
        .into_iter()
        .filter(|name| !name.is_empty())
        .map(exact)
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// What to type instead of a name from GAP.
pub(crate) fn translation(catalogue: &Catalogue, name: &str) -> Option<String> {
    let ours = match (
        IDIOMS.iter().find(|idiom| idiom.0 == name),
        &by_gap_name(catalogue, name)[..],
    ) {
        (Some(idiom), _) => idiom.1.to_string(),
        (_, []) if name.contains("NumericalSemigroup") => {
            return Some(format!(
                "`{name}` looks like a name from GAP, and numsg has no such command; help lists \
                 what it has"
            ));
        }
        (_, []) => return None,
        (_, commands) => join(
            commands
                .iter()
                .flat_map(|command| command.forms)
                .filter(|form| !form.contains("options")),
            " or ",
        ),
    };
    Some(format!("`{name}` is GAP's name; here, write {ours}"))
}

pub(super) fn overview(catalogue: &Catalogue) -> Document {
    let mut document = Document::default();
    for topic in &catalogue.topics {
        let mut names: Vec<&str> = topic
            .declarations
            .iter()
            .map(|command| command.name())
            .collect();
        names.dedup();
        document.push(Element::Heading(topic.title.into()));
        document.push(Element::indented(names.join("  ")));
    }
    document.push(Element::Blank);
    document.push(Element::paragraph(
        "Start with S = semigroup(6, 9, 20), then S.show() or S.factor(60). ?factor explains a \
         command, Tab completes, and tutorial starts the lessons.",
    ));
    document
}

fn entry(command: &Declaration) -> Vec<Element> {
    let mut elements: Vec<Element> = command
        .forms
        .iter()
        .map(|&form| Element::Heading(form.into()))
        .collect();
    elements.push(Element::indented(command.about));
    if let Some(first) = command.option_names().first() {
        let all = command.option_names().join(", ");
        elements.push(Element::indented(format!(
            "The options go in a map such as #{{{first}: …}}: {all}."
        )));
    }
    let gap = if command.gap.is_empty() {
        "no counterpart".into()
    } else {
        command.gap.join(", ")
    };
    elements.extend([
        Element::Blank,
        Element::Line(vec![
            Style::Plain.of("  » "),
            Style::Command.of(command.example),
        ]),
        Element::line(Style::Plain, format!("  {}", command.example_prints)),
        Element::Blank,
        Element::indented(format!("In GAP: {gap}")),
    ]);
    elements
}

/// A command's first form and first sentence.
fn summary(command: &Declaration) -> [Element; 2] {
    let sentence = command
        .about
        .split_inclusive(". ")
        .next()
        .unwrap_or_default();
    [
        Element::Heading(command.forms[0].into()),
        Element::indented(sentence.trim_end()),
    ]
}

/// The page of a command, by our name or GAP's, or of a topic.
pub(super) fn page(catalogue: &Catalogue, name: &str) -> Result<Document> {
    let name = name
        .trim()
        .trim_end_matches("()")
        .rsplit('.')
        .next()
        .unwrap_or(name);
    let found: Vec<&Declaration> = catalogue.named(name).collect();
    let found = if found.is_empty() {
        by_gap_name(catalogue, name)
    } else {
        found
    };
    if !found.is_empty() {
        return Ok(found
            .into_iter()
            .map(entry)
            .collect::<Vec<_>>()
            .join(&Element::Blank)
            .into());
    }
    let is_named = |title: &str| {
        title
            .to_lowercase()
            .split(' ')
            .any(|word| word == name.to_lowercase())
    };
    if let Some(topic) = catalogue.topics.iter().find(|topic| is_named(topic.title)) {
        return Ok(topic
            .declarations
            .iter()
            .copied()
            .flat_map(summary)
            .collect::<Vec<_>>()
            .into());
    }
    if let Some(advice) = translation(catalogue, name) {
        return Ok(Element::line(Style::Plain, advice).into());
    }
    Err(match nearest(name, catalogue.names()) {
        Some(near) => invalid!("there is no command `{name}`; did you mean `{near}`?"),
        None => invalid!("there is no command `{name}`; help lists them all"),
    })
}
