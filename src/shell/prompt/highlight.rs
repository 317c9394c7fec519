//! Syntax colour.

use super::Helper;
use crate::render::Style;
use crate::shell::commands;
use crate::shell::dialect::lexer::{KEYWORDS, Kind, tokenize};
use rustyline::highlight::{CmdKind, Highlighter};
use std::borrow::Cow;

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut done) = (String::new(), 0);
        for token in tokenize(line) {
            let text = &line[token.span.clone()];
            let style = match token.kind {
                Kind::Integer | Kind::Float => Style::Number,
                Kind::Text | Kind::CurlyText | Kind::Template { .. } | Kind::Unclosed => Style::Text,
                Kind::Comment => Style::Faint,
                Kind::Stray => Style::Error,
                _ if KEYWORDS.contains(&text) => Style::Keyword,
                Kind::Name if !self.variables.contains_key(text) && commands::named(text).next().is_some() => {
                    Style::Command
                }
                _ => continue,
            };
            painted.extend([&line[done..token.span.start], &self.screen.paint(style, text)]);
            done = token.span.end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.screen.paint(Style::Strong, prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.screen.paint(Style::Faint, hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
