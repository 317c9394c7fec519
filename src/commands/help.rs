//! Help pages.

use super::advice::nearest;
use super::catalogue::Catalogue;
use super::declaration::Declaration;
use super::habits::{by_gap_name, differs_in_gap, translation};
use super::keywords::{KEYWORDS, Keyword};
use crate::error::{Result, invalid};
use crate::render::{Document, Element, Style};
use crate::words::join;
use std::collections::HashSet;

pub(super) fn overview(catalogue: &Catalogue) -> Document {
    let mut document = Document::default();
    for topic in &catalogue.topics {
        let mut names: Vec<&str> = topic
            .declarations
            .iter()
            .map(|command| command.name())
            .collect();
        let mut listed = HashSet::new();
        names.retain(|&name| listed.insert(name));
        document.push(Element::Heading(topic.title.into()));
        document.push(Element::indented(names.join("  ")));
    }
    let keywords = KEYWORDS.iter().map(|keyword| keyword.names[0]);
    document.push(Element::Heading("The language".into()));
    document.push(Element::indented(join(keywords, "  ")));
    document.push(Element::Blank);
    document.push(Element::paragraph(
        "Start with S = semigroup(6, 9, 20), then S.show() or S.factor(60). ?factor explains a \
         command, Tab completes, and tutorial starts the lessons.",
    ));
    document
}

/// Code as it is typed at the prompt, and all that it prints.
fn example(code: &str, prints: &str) -> Vec<Element> {
    let typed = Element::Line(vec![Style::Plain.of("  » "), Style::Command.of(code)]);
    let printed = prints
        .lines()
        .map(|line| Element::line(Style::Plain, format!("  {line}").trim_end()));
    [Element::Blank, typed].into_iter().chain(printed).collect()
}

fn entry(command: &Declaration) -> Vec<Element> {
    let mut elements: Vec<Element> = command
        .forms
        .iter()
        .map(|&form| Element::Heading(form.into()))
        .collect();
    elements.push(Element::indented(command.about));
    elements.extend(example(command.example, command.example_prints));
    let gap = if command.gap.is_empty() {
        "no counterpart".into()
    } else {
        command.gap.join(", ")
    };
    elements.extend([Element::Blank, Element::indented(format!("In GAP: {gap}"))]);
    if let Some(first) = command.option_names().first() {
        let all = command.option_names().join(", ");
        elements.push(Element::Blank);
        elements.push(Element::indented(format!(
            "The options go in a map such as #{{{first}: …}}: {all}."
        )));
    }
    if !command.tuning.is_empty() {
        elements.push(Element::indented(format!("Tuning: {}", command.tuning)));
    }
    elements
}

fn keyword_entry(keyword: &Keyword) -> Vec<Element> {
    let mut elements: Vec<Element> = keyword
        .forms
        .iter()
        .map(|&form| Element::Heading(form.into()))
        .collect();
    elements.push(Element::indented(keyword.about));
    elements.extend(example(keyword.example, keyword.example_prints));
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
pub(crate) fn page(catalogue: &Catalogue, name: &str) -> Result<Document> {
    if let Some(keyword) = KEYWORDS
        .iter()
        .find(|keyword| keyword.names.contains(&name.trim()))
    {
        return Ok(keyword_entry(keyword).into());
    }
    let name = name
        .trim()
        .trim_end_matches("()")
        .rsplit('.')
        .next()
        .unwrap_or(name);
    let found: Vec<&Declaration> = catalogue.named(name).collect();
    // Where GAP's name means something a little different, the advice says how.
    let found = if found.is_empty() && !differs_in_gap(name) {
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
    Err(
        match nearest(
            name,
            catalogue
                .names()
                .chain(KEYWORDS.iter().map(|keyword| keyword.names[0])),
        ) {
            Some(near) => invalid!("there is no command `{name}`; did you mean `{near}`?"),
            None => invalid!("there is no command `{name}`; help lists them all"),
        },
    )
}
