//! What half-typed input may go on with. It has no tree yet, so this works on its tokens.

use super::workspace::Workspace;
use crate::commands::CHAPTERS;
use crate::commands::{Choices, Declaration, Parameter, State};
use crate::formats::PathKind;
use crate::syntax::lexer::{KEYWORDS, Token, TokenKind, code_tokens, is_name_part, open_brackets};
use crate::values::Kinds;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf, is_separator};

/// The most keys of a map that are offered.
const MAX_KEYS: usize = 1000;

/// The ways to go on from some text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The byte from which a candidate replaces the text.
    pub start: usize,
    /// The candidates, in the order of their text.
    pub candidates: Vec<Completion>,
}

/// One way to go on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What to insert.
    pub text: String,
    /// What to show in a list of candidates.
    pub label: String,
}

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

    /// The text of a token. It is empty for an index out of range, such as one that has wrapped
    /// below 0.
    fn word(&self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |token| token.at.of(self.text))
    }

    /// The token so many from the end, where 1 is the last.
    fn back(&self, count: usize) -> &'a str {
        self.word(self.tokens.len().wrapping_sub(count))
    }

    /// The name of the innermost call that is still open. It is empty if there is none.
    fn call(&self) -> &'a str {
        let opener = open_brackets(&self.tokens)
            .into_iter()
            .rev()
            .find(|&index| self.word(index) == "(");
        opener.map_or("", |index| self.word(index.wrapping_sub(1)))
    }

    fn is_in_map(&self) -> bool {
        open_brackets(&self.tokens)
            .last()
            .is_some_and(|&index| self.word(index) == "#{")
    }

    /// The token before the bracket that the closing one at `index` pairs with.
    fn before_opener(&self, index: usize) -> usize {
        open_brackets(&self.tokens[..index])
            .last()
            .copied()
            .unwrap_or(0)
            .wrapping_sub(1)
    }
}

/// The name whose call is open at the end of the text. It is empty if there is none.
pub(super) fn open_call(text: &str) -> &str {
    Typed::new(text).call()
}

pub(super) struct Completer<'a> {
    pub(super) state: &'a State,
    pub(super) workspace: &'a Workspace,
}

impl Completer<'_> {
    pub(super) fn complete(&self, text: &str) -> Completions {
        let open_quote = Typed::new(text)
            .tokens
            .last()
            .filter(|token| token.kind == TokenKind::Unclosed)
            .map(|token| token.at.start)
            .filter(|&start| text[start..].starts_with('"'));
        let Some(quote) = open_quote else {
            let start = text.trim_end_matches(is_name_part).len();
            return matching(text, start, self.names(&Typed::new(&text[..start])));
        };
        let start = quote + 1;
        match self.strings(&Typed::new(&text[..quote])) {
            Some(words) => matching(
                text,
                start,
                words.into_iter().map(|word| format!("{word}\"")).collect(),
            ),
            None => Completions {
                start,
                candidates: self.paths(&text[start..]),
            },
        }
    }

    /// What the expression that ends at a token may be, where that can be told.
    fn kinds_at(&self, typed: &Typed<'_>, end: usize) -> Option<Kinds> {
        let catalogue = &self.state.catalogue;
        match typed.word(end) {
            "" => None,
            "⟩" => Some(Kinds::SEMIGROUP),
            ")" => catalogue.result(typed.word(typed.before_opener(end))),
            "]" if self.is_memo(typed, typed.before_opener(end)) => Some(Kinds::LIST),
            "]" => Some(Kinds::ARRAY),
            name if typed.word(end.wrapping_sub(1)) == "." => catalogue.result(name),
            name => {
                // A name that was assigned earlier in this text is what it was given there.
                let assigns =
                    |&index: &usize| typed.word(index) == name && typed.word(index + 1) == "=";
                match (0..end).rfind(assigns) {
                    Some(target) => self.kinds_at(
                        typed,
                        (target..end).find(|&index| typed.word(index) == ";")? - 1,
                    ),
                    None => self.workspace.scope.get(name).map(Kinds::of),
                }
            }
        }
    }

    fn is_memo(&self, typed: &Typed<'_>, end: usize) -> bool {
        typed.word(end) != "]" && self.kinds_at(typed, end) == Some(Kinds::MEMO)
    }

    /// What may follow the dot that ends the text.
    fn members(&self, typed: &Typed<'_>) -> Vec<String> {
        let kinds = self
            .kinds_at(typed, typed.tokens.len().wrapping_sub(2))
            .unwrap_or(Kinds::ANY);
        // A method of every value would crowd every list, so it is offered only on a map.
        let suits = |receiver: Kinds| {
            kinds.meets(if receiver == Kinds::ANY {
                Kinds::MAP
            } else {
                receiver
            })
        };
        let is_method = |command: &&Declaration| {
            command
                .signatures()
                .filter_map(|form| form.receiver)
                .any(suits)
        };
        let mut members: Vec<String> = self
            .state
            .catalogue
            .all()
            .filter(is_method)
            .map(|command| command.name().into())
            .collect();
        if let Some(map) = self
            .workspace
            .scope
            .get(typed.back(2))
            .and_then(|value| value.as_map_ref().ok())
        {
            members.extend(map.keys().take(MAX_KEYS).map(ToString::to_string));
        }
        members
    }

    fn help_names(&self) -> impl Iterator<Item = &'static str> {
        let chapters = CHAPTERS.iter().map(|chapter| chapter.key);
        self.state.catalogue.names().chain(chapters)
    }

    /// What a name may be, after this text.
    fn names(&self, typed: &Typed<'_>) -> Vec<String> {
        let catalogue = &self.state.catalogue;
        match typed.back(1) {
            "." => self.members(typed),
            "?" => self.help_names().map(String::from).collect(),
            "#{" | "," if typed.is_in_map() => {
                let options = catalogue
                    .named(typed.call())
                    .flat_map(|command| command.options);
                options.map(|option| format!("{}: ", option.name)).collect()
            }
            _ => {
                let mut names: Vec<String> = catalogue
                    .names()
                    .chain(KEYWORDS.iter().copied())
                    .map(String::from)
                    .collect();
                names.extend(
                    self.workspace
                        .scope
                        .iter_raw()
                        .map(|(name, ..)| name.into()),
                );
                names.extend(self.workspace.function_names().map(String::from));
                names
            }
        }
    }

    /// What a string may be, after this text. `None` means that it may be a path.
    fn strings(&self, typed: &Typed<'_>) -> Option<Vec<&'static str>> {
        let catalogue = &self.state.catalogue;
        let key = typed.back(2).trim_matches('"');
        let is_key = |parameter: &&Parameter| parameter.name == key;
        let choices = if typed.back(1) == ":" {
            // A map that is not written in its call may be for any command.
            (catalogue.named(typed.call()).chain(catalogue.all()))
                .flat_map(|command| command.options)
                .find(is_key)?
                .choices
        } else {
            let parameters = catalogue
                .named(typed.call())
                .flat_map(|command| command.parameters);
            match parameters
                .map(|parameter| parameter.choices)
                .find(|choices| !matches!(choices, Choices::Free))?
            {
                Choices::Keys(keys) if typed.back(1) == "," => keys.iter().find(is_key)?.choices,
                choices => choices,
            }
        };
        match choices {
            Choices::Free => None,
            Choices::Words(words) => Some(words.into()),
            Choices::Commands => Some(self.help_names().collect()),
            Choices::Keys(keys) => Some(keys.iter().map(|key| key.name).collect()),
        }
    }

    /// The paths that start with what has been typed inside a string.
    fn paths(&self, typed: &str) -> Vec<Completion> {
        let typed = typed.replace("\\\\", "\\").replace("\\\"", "\"");
        let (spelled, stem) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
        let folder: PathBuf = match (spelled.strip_prefix("~/"), self.state.host().home()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ if spelled.is_empty() => ".".into(),
            _ => spelled.into(),
        };
        let files = self.state.files();
        let mut names = files.names(&folder);
        names.retain(|name| name.starts_with(stem));
        names.sort();
        let completion = |name: String| {
            let path = if spelled.is_empty() {
                Path::new(&name).into()
            } else {
                folder.join(&name)
            };
            let slash = if files.kind(&path) == PathKind::Folder {
                "/"
            } else {
                ""
            };
            let text = format!("{spelled}{name}{slash}")
                .replace('\\', "\\\\")
                .replace('"', "\\\"");
            Completion { text, label: name }
        };
        names.into_iter().map(completion).collect()
    }
}

/// Those of the candidates that go on from the text at `start`, each once.
fn matching(text: &str, start: usize, candidates: Vec<String>) -> Completions {
    let kept: BTreeSet<String> = candidates
        .into_iter()
        .filter(|candidate| candidate.starts_with(&text[start..]))
        .collect();
    let completion = |text: String| Completion {
        label: text.trim_end_matches(['"', ':', ' ']).into(),
        text,
    };
    Completions {
        start,
        candidates: kept.into_iter().map(completion).collect(),
    }
}
