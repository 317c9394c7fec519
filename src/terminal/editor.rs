//! The shell's completion, hints and colour, as the line editor asks for them.

use super::console::Console;
use crate::host::Host;
use crate::render::Style;
use crate::shell::Shell;
use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

/// The columns that the prompt and the cursor take.
const PROMPT_ROOM: usize = 4;

/// What Tab inserts at the start of a line.
const INDENT: &str = "    ";

#[derive(rustyline::Helper)]
pub(super) struct EditorHelper<'a> {
    pub(super) shell: &'a mut Shell,
    pub(super) console: &'a Console,
}

impl Validator for EditorHelper<'_> {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        let is_complete = self.shell.is_complete(context.input());
        Ok(if is_complete {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}

impl Completer for EditorHelper<'_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let is_at_line_start = line[..position]
            .rsplit('\n')
            .next()
            .is_some_and(|start| start.trim().is_empty());
        if is_at_line_start {
            return Ok((
                position,
                vec![Pair {
                    display: String::new(),
                    replacement: INDENT.into(),
                }],
            ));
        }
        let completions = self.shell.complete(&line[..position]);
        let pairs = completions.candidates.into_iter().map(|found| Pair {
            display: found.label,
            replacement: found.text,
        });
        Ok((completions.start, pairs.collect()))
    }
}

/// The forms of the call that is being typed. They are only shown, never inserted.
pub(super) struct FormsHint(String);

impl Hint for FormsHint {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for EditorHelper<'_> {
    type Hint = FormsHint;

    fn hint(&self, line: &str, position: usize, _: &Context<'_>) -> Option<FormsHint> {
        if position < line.len() {
            return None;
        }
        let screen = self.console.screen();
        let room = screen
            .line_width()
            .checked_sub(line.rsplit('\n').next()?.width() + PROMPT_ROOM)?;
        let mut hint = String::new();
        for form in self.shell.forms_at(line) {
            let longer = format!("{hint}   {}", screen.localized(form));
            if longer.width() <= room {
                hint = longer;
            }
        }
        (!hint.is_empty()).then_some(FormsHint(hint))
    }
}

impl Highlighter for EditorHelper<'_> {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let screen = self.console.screen();
        self.shell
            .highlight(line)
            .iter()
            .map(|phrase| screen.paint(phrase.style, &phrase.text))
            .collect()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        self.console.screen().paint(Style::Strong, prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.console.screen().paint(Style::Faint, hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
