//! Syntax colour.

use crate::render::{Phrase, Style};
use crate::syntax::lexer::{KEYWORDS, TokenKind, tokenize};

/// The whole of some source, in phrases.
pub(super) fn highlight(source: &str, is_command: impl Fn(&str) -> bool) -> Vec<Phrase> {
    let mut phrases = Vec::new();
    let mut done = 0;
    for token in tokenize(source) {
        let text = token.at.of(source);
        let style = match token.kind {
            TokenKind::Integer | TokenKind::Float => Style::Number,
            TokenKind::Text
            | TokenKind::CurlyText
            | TokenKind::Template { .. }
            | TokenKind::Unclosed => Style::Text,
            TokenKind::Comment => Style::Faint,
            TokenKind::Stray => Style::Error,
            _ if KEYWORDS.contains(&text) => Style::Keyword,
            TokenKind::Name if is_command(text) => Style::Command,
            _ => continue,
        };
        phrases.extend([
            Style::Plain.of(&source[done..token.at.start]),
            style.of(text),
        ]);
        done = token.at.end;
    }
    phrases.push(Style::Plain.of(&source[done..]));
    phrases.retain(|phrase| !phrase.text.is_empty());
    phrases
}
