//! Syntax colour.

use crate::render::{Phrase, Style};
use crate::syntax::lexer::{KEYWORDS, Kind, tokenize};

/// The whole of some source, in phrases.
pub(super) fn highlight(source: &str, is_command: impl Fn(&str) -> bool) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    let mut done = 0;
    for token in tokenize(source) {
        let text = &source[token.span.clone()];
        let style = match token.kind {
            Kind::Integer | Kind::Float => Style::Number,
            Kind::Text | Kind::CurlyText | Kind::Template { .. } | Kind::Unclosed => Style::Text,
            Kind::Comment => Style::Faint,
            Kind::Stray => Style::Error,
            _ if KEYWORDS.contains(&text) => Style::Keyword,
            Kind::Name if is_command(text) => Style::Command,
            _ => continue,
        };
        phrases.extend([Style::Plain.of(&source[done..token.span.start]), style.of(text)]);
        done = token.span.end;
    }
    phrases.push(Style::Plain.of(&source[done..]));
    phrases.retain(|phrase| !phrase.text.is_empty());
    phrases
}
