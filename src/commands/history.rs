//! The inputs at the prompt, as a script that does what they did or says where it cannot.

use super::catalogue::Catalogue;
use super::chance::Draws;
use super::declaration::Effect;
use super::usage::{Reach, Usage, function_key};
use crate::syntax::lexer::{TokenKind, code_tokens};
use crate::words::join;
use std::collections::{BTreeMap, HashMap};

/// The variable that holds the last value at the prompt.
pub(crate) const ANSWER: &str = "ans";

pub(crate) struct Input {
    pub(crate) text: String,
    /// Where its last statement starts, if that set `ans`.
    pub(crate) answer_at: Option<usize>,
    pub(crate) usage: Usage,
    pub(crate) draws: Option<Draws>,
    /// If it did not run to its end, how that is said, as in "was interrupted".
    pub(crate) failure: Option<&'static str>,
}

#[derive(Default)]
pub(crate) struct History {
    inputs: Vec<Input>,
    /// What calling each `fn`, or a closure in each variable, may reach.
    callable: HashMap<String, Reach>,
}

/// An input that ends in `;`, unless it is empty or only conversation.
fn as_statements(catalogue: &Catalogue, text: &str) -> Option<String> {
    let tokens = code_tokens(text);
    // A pasted prompt sign counts as a `;`.
    let start = tokens
        .iter()
        .take_while(|token| token.kind == TokenKind::Symbol(";"))
        .count();
    let [first, second, ..] = &tokens[start..] else {
        return None;
    };
    if first.kind == TokenKind::Symbol("?")
        || (catalogue.may_have(first.at.of(text), Effect::Conversation)
            && second.kind != TokenKind::Symbol("="))
    {
        return None;
    }
    let last = &tokens[tokens.len() - 2];
    let mut ended = text.trim_end().to_string();
    if last.kind != TokenKind::Symbol(";") {
        ended.insert(last.at.end, ';');
    }
    Some(ended)
}

impl History {
    /// Adds to a usage what the functions that it may call reach, and notes what it makes callable.
    pub(crate) fn follow_calls(
        &mut self,
        usage: &mut Usage,
        may_hold_function: &dyn Fn(&str) -> bool,
    ) {
        let mut pending: Vec<String> = usage.reach.reads.iter().cloned().collect();
        // It may call a `fn` that it defines.
        if usage
            .defines
            .iter()
            .any(|(name, _)| usage.reach.reads.contains(&function_key(name)))
        {
            pending.extend(usage.later.reads.iter().cloned());
            usage.reach.absorb(&usage.later);
        }
        while let Some(name) = pending.pop() {
            if let Some(reach) = self.callable.get(&name) {
                pending.extend(reach.reads.difference(&usage.reach.reads).cloned());
                usage.reach.absorb(reach);
                usage.later.absorb(reach);
            }
        }
        for name in &usage.replaces {
            self.callable.remove(name);
        }
        for name in usage.replaces.union(&usage.reach.changes) {
            if name.ends_with("()") || may_hold_function(name) {
                self.callable
                    .entry(name.clone())
                    .or_default()
                    .absorb(&usage.later);
            }
        }
    }

    /// Adds an input, unless it is only conversation.
    pub(crate) fn record(&mut self, catalogue: &Catalogue, mut input: Input) {
        if input.failure.is_none() {
            let Some(text) = as_statements(catalogue, &input.text) else {
                return;
            };
            input.text = text;
        }
        input
            .usage
            .replaces
            .extend(input.answer_at.map(|_| ANSWER.into()));
        self.inputs.push(input);
    }

    /// For each input, why a script must leave it out, if it must.
    fn reasons(&self, catalogue: &Catalogue) -> Vec<Option<String>> {
        // A script has one `fn` of each name and arity, which holds from its first line on.
        let mut last_definitions: HashMap<&(String, usize), usize> = HashMap::new();
        for (index, input) in self
            .inputs
            .iter()
            .enumerate()
            .filter(|(_, input)| input.failure.is_none())
        {
            last_definitions.extend(input.usage.defines.iter().map(|defined| (defined, index)));
        }
        // What a script would have otherwise than the prompt had it, and why.
        let mut spoiled: BTreeMap<String, &str> = last_definitions
            .keys()
            .filter(|(name, _)| catalogue.has(name))
            .map(|(name, _)| (function_key(name), "a later `fn` would take over"))
            .collect();
        let mut are_draws_spoiled = false;

        let reason = |(index, input): (usize, &Input)| {
            let Usage {
                reach,
                replaces,
                defines,
                reads_everything,
                ..
            } = &input.usage;
            let is_read = |name: &str| {
                (reach.reads.contains(name) && !(name.ends_with("()") && replaces.contains(name)))
                    || (*reads_everything && name != ANSWER && !name.ends_with("()"))
            };
            let replaced = defines
                .iter()
                .find(|defined| last_definitions.get(defined) != Some(&index));
            let (reason, consequence) = if let Some(failure) = input.failure {
                (
                    Some(format!(
                        "it {failure} after it had changed {}",
                        join(&reach.changes, ", ")
                    )),
                    "an unfinished input changed",
                )
            } else if let Some((name, _)) = replaced {
                (
                    Some(format!("{name} is defined again below")),
                    "comes from an input that is left out",
                )
            } else {
                let read = spoiled
                    .iter()
                    .find(|(name, _)| is_read(name))
                    .map(|(name, why)| format!("it uses {name}, which {why}"));
                let drawn = (are_draws_spoiled && input.draws == Some(Draws::Continued))
                    .then(|| "its random draws follow some that are left out".into());
                (read.or(drawn), "comes from an input that is left out")
            };
            if input.draws.is_some() {
                are_draws_spoiled = reason.is_some();
            }
            if reason.is_some() {
                for name in reach.changes.union(replaces) {
                    spoiled.entry(name.clone()).or_insert(consequence);
                }
            } else {
                spoiled.retain(|name, _| !replaces.contains(name));
            }
            reason
        };
        self.inputs.iter().enumerate().map(reason).collect()
    }

    /// The inputs as a script, and how many are commented out in it. Only the prompt sets `ans`, so
    /// this assigns it wherever a later line reads it.
    pub(crate) fn script(&self, catalogue: &Catalogue) -> (String, usize) {
        let reasons = self.reasons(catalogue);
        let mut lines = Vec::new();
        let mut is_wanted = false;
        for (input, reason) in self.inputs.iter().zip(&reasons).rev() {
            if let Some(reason) = reason {
                let commented: String = input
                    .text
                    .trim()
                    .split(['\n', '\r'])
                    .map(|line| format!("// {line}\n"))
                    .collect();
                lines.push(format!("// Left out, since {reason}:\n{commented}"));
                continue;
            }
            let mut line = input.text.clone() + "\n";
            if let Some(at) = input.answer_at.filter(|_| is_wanted) {
                line.insert_str(at, "ans = ");
                is_wanted = false;
            }
            is_wanted |= input.usage.reach.reads.contains(ANSWER);
            lines.push(line);
            if let Some(Draws::FromSeed(seed)) = input.draws {
                lines.push(format!("seed({seed});\n"));
            }
        }
        (
            lines.into_iter().rev().collect(),
            reasons.iter().flatten().count(),
        )
    }
}
