//! The inputs that worked at the prompt, as a script.

use super::catalogue::Catalogue;
use crate::syntax::lexer::{Kind, code_tokens};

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
        let [first, .., _] = &tokens[..] else { return };
        if first.kind == Kind::Symbol("?")
            || (catalogue.is_conversation(&text[first.span.clone()]) && tokens[1].kind != Kind::Symbol("="))
        {
            return;
        }
        let (last, mut ended) = (&tokens[tokens.len() - 2], text.trim_end().to_string());
        if last.kind != Kind::Symbol(";") {
            ended.insert(last.span.end, ';');
        }
        self.0.push(WorkedInput {
            text: ended,
            answer_at,
            reads_answer: tokens.iter().any(|token| &text[token.span.clone()] == "ans"),
        });
    }

    /// The inputs as a script. Only the prompt sets `ans`, so this assigns it wherever a later line reads it.
    pub(crate) fn script(&self) -> String {
        let (mut lines, mut is_wanted) = (Vec::new(), false);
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
