//! Help pages.

use super::advice::nearest;
use super::catalogue::{Catalogue, Topic};
use super::chapters::{CHAPTERS, chapter_of};
use super::declaration::Declaration;
use super::habits::{by_gap_name, differs_in_gap, translation};
use super::keywords::{KEYWORDS, Keyword};
use crate::error::{Result, invalid};
use crate::render::{Document, Element, Style};
use crate::words::join;
use std::collections::HashSet;

/// The names for the list of all commands, and for the page of the keywords.
const EVERYTHING: &str = "everything";
const LANGUAGE: &str = "language";

/// A line for each chapter. It fits a screen of 24 lines.
pub(super) fn overview() -> Document {
    let line = |key: &str, names: &str| {
        let names = format!("{}  …", names.replace(' ', "  "));
        Element::Line(vec![
            Style::Strong.of(format!("{key:16}")),
            Style::Plain.of(names),
        ])
    };
    let mut elements: Vec<Element> = CHAPTERS
        .iter()
        .map(|chapter| line(chapter.key, chapter.first))
        .collect();
    elements.push(line(LANGUAGE, "if for while fn import"));
    elements.push(Element::Blank);
    elements.push(Element::paragraph(
        "Start with S = semigroup(6, 9, 20), then S.show() or S.factor(60). ?factor explains a \
         command, ?ideals opens a topic, and ?everything names every command. Tab completes, and \
         tutorial starts the lessons.",
    ));
    elements.into()
}

fn all_names(catalogue: &Catalogue) -> Document {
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

/// The first form and the first sentence of a command or a keyword.
fn summary(forms: &[&str], about: &str) -> [Element; 2] {
    let sentence = about.split_inclusive(". ").next().unwrap_or_default();
    [
        Element::Heading(forms[0].into()),
        Element::indented(sentence.trim_end()),
    ]
}

/// The page of a chapter, or of the first topic that has a word in its title.
fn topic_page(catalogue: &Catalogue, word: &str) -> Option<Document> {
    if word == EVERYTHING {
        return Some(all_names(catalogue));
    } else if word == LANGUAGE {
        let summaries = KEYWORDS
            .iter()
            .flat_map(|keyword| summary(keyword.forms, keyword.about));
        return Some(summaries.collect::<Vec<_>>().into());
    }
    let topics = || catalogue.topics.iter();
    let mut found: Vec<&Topic> = topics()
        .filter(|topic| chapter_of(topic.title).key == word)
        .collect();
    if found.is_empty() {
        found.push(topics().find(|topic| {
            topic
                .title
                .to_lowercase()
                .split(' ')
                .any(|part| part == word)
        })?);
    }
    let commands = found.into_iter().flat_map(|topic| &topic.declarations);
    let summaries = commands.flat_map(|command| summary(command.forms, command.about));
    Some(summaries.collect::<Vec<_>>().into())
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
    if let Some(page) = topic_page(catalogue, &name.to_lowercase()) {
        return Ok(page);
    }
    if let Some(advice) = translation(catalogue, name) {
        return Ok(Element::line(Style::Plain, advice).into());
    }
    Err(
        match nearest(
            name,
            catalogue
                .names()
                .chain(KEYWORDS.iter().map(|keyword| keyword.names[0]))
                .chain(CHAPTERS.iter().map(|chapter| chapter.key)),
        ) {
            Some(near) => invalid!("there is no command `{name}`; did you mean `{near}`?"),
            None => invalid!("there is no command `{name}`; ?everything lists them all"),
        },
    )
}
