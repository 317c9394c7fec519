//! Tab completion and signature hints.

use super::Helper;
use crate::render::Figure;
use crate::shell::commands::{self, Command};
use crate::shell::dialect::lexer::{KEYWORDS, Kind, Token, code_tokens, is_name_part, open_brackets};
use crate::values::List;
use crate::values::Table;
use crate::{Algorithm, Backend, Builder, Invariant, Memo, Semigroup};
use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::hint::{Hint, Hinter};
use std::any::TypeId;
use std::collections::BTreeSet;
use unicode_width::UnicodeWidthStr;

/// Rhai's own methods that are worth offering on an array.
const ARRAY_METHODS: &[&str] = &[
    "len", "map", "filter", "reduce", "all", "some", "find", "index_of", "push", "pop", "reverse", "extract",
    "is_empty",
];

/// The text before the cursor.
struct Typed<'a> {
    text: &'a str,
    /// Its tokens, without `End`.
    tokens: Vec<Token>,
}

impl<'a> Typed<'a> {
    fn new(text: &'a str) -> Self {
        let mut tokens = code_tokens(text);
        tokens.pop();
        Self { text, tokens }
    }

    fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| &self.text[token.span.clone()])
    }

    /// The token so many from the end, where 1 is the last.
    fn back(&self, count: usize) -> &'a str {
        self.word(self.tokens.len().wrapping_sub(count))
    }

    /// The name of the innermost call that is still open.
    fn call(&self) -> Option<&'a str> {
        open_brackets(&self.tokens)
            .into_iter()
            .rev()
            .find(|&index| self.word(index) == "(")
            .map(|index| self.word(index.wrapping_sub(1)))
    }

    fn is_in_map(&self) -> bool {
        open_brackets(&self.tokens).last().is_some_and(|&index| self.word(index) == "#{")
    }

    /// The bracket that the closing one at `index` pairs with.
    fn opener(&self, index: usize) -> usize {
        open_brackets(&self.tokens[..index]).last().copied().unwrap_or(0)
    }
}

/// The type that a command returns, where that helps to complete what follows it.
fn result_type(name: &str) -> Option<TypeId> {
    Some(match name {
        "factor" | "stream" | "enumerate" | "slice" | "shard" => TypeId::of::<List>(),
        "memo" | "factor_up_to" => TypeId::of::<Memo>(),
        "table" => TypeId::of::<Table>(),
        "plot" | "plot_lengths" | "graph" | "apery_poset" | "genus_tree" => TypeId::of::<Figure>(),
        "random_semigroup" => TypeId::of::<Semigroup>(),
        // For the rest, the result of the example shows it.
        _ => match commands::named(name).next()?.example[1].chars().next()? {
            '⟨' => TypeId::of::<Semigroup>(),
            '[' => TypeId::of::<rhai::Array>(),
            '0'..='9' => TypeId::of::<rhai::INT>(),
            _ => return None,
        },
    })
}

impl Helper {
    /// The type of the expression that ends at a token.
    fn type_at(&self, typed: &Typed<'_>, end: usize) -> Option<TypeId> {
        match typed.word(end) {
            "⟩" => Some(TypeId::of::<Semigroup>()),
            ")" => result_type(typed.word(typed.opener(end).checked_sub(1)?)),
            "]" if self.type_at(typed, typed.opener(end).wrapping_sub(1)) == Some(TypeId::of::<Memo>()) => {
                Some(TypeId::of::<List>())
            }
            "]" => Some(TypeId::of::<rhai::Array>()),
            "" => None,
            name if typed.word(end.wrapping_sub(1)) == "." => result_type(name),
            // A name assigned earlier on this line has the type of that call.
            name => match (0..end).rfind(|&index| typed.word(index) == name && typed.word(index + 1) == "=") {
                Some(assigned) => self.type_at(typed, (assigned..end).find(|&index| typed.word(index) == ";")? - 1),
                None => self.variables.get(name).map(|variable| variable.0),
            },
        }
    }

    fn methods(&self, typed: &Typed<'_>) -> Vec<String> {
        let Some(kind) = self.type_at(typed, typed.tokens.len().wrapping_sub(2)) else {
            return commands::all()
                .filter(|command| command.forms.iter().any(|form| form.contains('.')))
                .map(|command| command.name().into())
                .collect();
        };
        let ours = commands::all().filter(|command| command.is_method_of(kind)).map(Command::name);
        let rhai = ARRAY_METHODS.iter().copied().filter(|_| kind == TypeId::of::<rhai::Array>());
        ours.chain(rhai)
            .map(String::from)
            .chain(self.variables.get(typed.back(2)).into_iter().flat_map(|variable| variable.1.clone()))
            .collect()
    }

    /// What a name may be, after this text.
    fn names(&self, typed: &Typed<'_>, start: &str) -> Vec<String> {
        let ours = commands::all().map(Command::name);
        match typed.back(1) {
            "." => self.methods(typed),
            "?" => ours.map(String::from).collect(),
            "#{" | "," if typed.is_in_map() => commands::named(typed.call().unwrap_or_default())
                .flat_map(|command| command.options)
                .map(|key| format!("{key}: "))
                .collect(),
            _ => {
                let preferred: Vec<String> = ours
                    .chain(KEYWORDS.iter().copied())
                    .map(String::from)
                    .chain(self.variables.keys().cloned())
                    .collect();
                // Rhai's own functions are many, so they wait until a name is well under way.
                preferred.into_iter().chain(self.functions.iter().filter(|_| start.len() >= 2).cloned()).collect()
            }
        }
    }
}

/// What a string may be, after this text. `None` means a path.
fn strings(typed: &Typed<'_>) -> Option<Vec<&'static str>> {
    let key = if typed.back(1) == ":" || (typed.back(1) == "," && typed.call() == Some("set")) {
        typed.back(2).trim_matches('"')
    } else {
        typed.call()?
    };
    Some(match key {
        "algorithm" => Algorithm::NAMES.into(),
        "backend" => Backend::NAMES.into(),
        "builder" => Builder::NAMES.into(),
        "kind" => commands::GRAPH_KINDS.into(),
        "sweep" => Invariant::NAMES.into(),
        "set" => vec!["threads", "memory", "backend"],
        "help" => commands::all().map(Command::name).collect(),
        _ => return None,
    })
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, position: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..position];
        let (start, candidates): (usize, Vec<String>) = match Typed::new(before).tokens.last() {
            Some(token) if token.kind == Kind::Unclosed && before[token.span.start..].starts_with('"') => {
                match strings(&Typed::new(&before[..token.span.start])) {
                    Some(values) => {
                        (token.span.start + 1, values.into_iter().map(|value| format!("{value}\"")).collect())
                    }
                    None => return FilenameCompleter::new().complete_path(line, position),
                }
            }
            _ => {
                let start = before.trim_end_matches(is_name_part).len();
                (start, self.names(&Typed::new(&before[..start]), &before[start..]))
            }
        };
        let matching: BTreeSet<String> =
            candidates.into_iter().filter(|candidate| candidate.starts_with(&before[start..])).collect();
        Ok((
            start,
            matching
                .into_iter()
                .map(|replacement| Pair { display: replacement.trim_end_matches(['"', ':', ' ']).into(), replacement })
                .collect(),
        ))
    }
}

/// The forms of the call that is being typed. It is only shown, never inserted.
pub(super) struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Signature;

    fn hint(&self, line: &str, position: usize, _: &Context<'_>) -> Option<Signature> {
        let name = Typed::new(line).call().filter(|_| position == line.len())?;
        let room = self.screen.line_width().checked_sub(line.rsplit('\n').next()?.width() + 4)?;
        let mut hint = String::new();
        for form in commands::named(name).flat_map(|command| command.forms) {
            let longer =
                format!("{hint}   {}", if self.screen.unicode { form.to_string() } else { form.replace('…', "...") });
            if longer.width() <= room {
                hint = longer;
            }
        }
        (!hint.is_empty()).then_some(Signature(hint))
    }
}
