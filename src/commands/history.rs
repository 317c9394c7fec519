//! The inputs that worked at the prompt, as a script.

use super::catalogue::Catalogue;
use super::declaration::Effect;
use crate::syntax::lexer::{TokenKind, code_tokens};

struct WorkedInput {
    text: String,
    /// Where its last statement starts, if that set `ans`.
    answer_at: Option<usize>,
    reads_answer: bool,
}

#[derive(Default)]
pub(crate) struct History(Vec<WorkedInput>);

impl History {
    /// Adds an input, unless it is only conversation.
    pub(crate) fn record(&mut self, catalogue: &Catalogue, text: &str, answer_at: Option<usize>) {
        let tokens = code_tokens(text);
        // A pasted prompt sign counts as a `;`.
        let start = tokens
            .iter()
            .take_while(|token| token.kind == TokenKind::Symbol(";"))
            .count();
        let [first, second, ..] = &tokens[start..] else {
            return;
        };
        if first.kind == TokenKind::Symbol("?")
            || (catalogue.may_have(first.at.of(text), Effect::Conversation)
                && second.kind != TokenKind::Symbol("="))
        {
            return;
        }
        let last = &tokens[tokens.len() - 2];
        let mut ended = text.trim_end().to_string();
        if last.kind != TokenKind::Symbol(";") {
            ended.insert(last.at.end, ';');
        }
        self.0.push(WorkedInput {
            text: ended,
            answer_at,
            reads_answer: tokens.iter().any(|token| token.at.of(text) == "ans"),
        });
    }

    /// The inputs as a script. Only the prompt sets `ans`, so this assigns it wherever a later line
    /// reads it.
    pub(crate) fn script(&self) -> String {
        let mut lines = Vec::new();
        let mut is_wanted = false;
        for entry in self.0.iter().rev() {
            let mut line = entry.text.clone() + "\n";
            if let Some(at) = entry.answer_at.filter(|_| is_wanted) {
                line.insert_str(at, "ans = ");
                is_wanted = false;
            }
            is_wanted |= entry.reads_answer;
            lines.push(line);
        }
        lines.into_iter().rev().collect()
    }
}
