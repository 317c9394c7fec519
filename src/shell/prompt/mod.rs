//! The interactive prompt.

mod complete;
mod highlight;

use super::Shell;
use super::dialect::Source;
use super::dialect::lexer::{Kind, code_tokens, open_brackets};
use crate::render::{Document, Element, Screen, Style};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{ColorMode, CompletionType, Config, Editor};
use std::any::TypeId;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

const HISTORY_SIZE: usize = 10_000;

/// What the line editor knows of the session. It is brought up to date before each line.
#[derive(Default, rustyline::Helper)]
struct Helper {
    /// Each variable's type and, for a map, its keys.
    variables: BTreeMap<String, (TypeId, Vec<String>)>,
    functions: BTreeSet<String>,
    screen: Screen,
}

/// Whether the input stops in the middle of something.
fn is_unfinished(input: &str) -> bool {
    let tokens = code_tokens(input);
    let [before @ .., last, _] = &tokens[..] else { return false };
    match last.kind {
        // A string in quotes cannot go on past its line.
        Kind::Unclosed => !input[last.span.clone()].starts_with(['"', '\'', '“', '”', '‘', '’']),
        _ if before.iter().any(|token| token.kind == Kind::Unclosed) => false,
        Kind::Symbol("+" | "-" | "*" | "/" | "^" | "=" | "==" | "&&" | "||")
            if !before.is_empty() && !input.ends_with('\n') =>
        {
            true
        }
        _ => !open_brackets(&tokens).is_empty(),
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        Ok(if is_unfinished(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

/// Where history is kept, if that folder can be made.
fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("numsg");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

fn helper(shell: &Shell) -> Helper {
    let describe = |(name, _, value): (&str, bool, &rhai::Dynamic)| {
        let keys =
            value.as_map_ref().map(|map| map.keys().take(1000).map(ToString::to_string).collect()).unwrap_or_default();
        (name.to_string(), (value.type_id(), keys))
    };
    Helper {
        variables: shell.workspace.scope.iter_raw().map(describe).collect(),
        functions: shell
            .workspace
            .function_names()
            .map(String::from)
            .chain(shell.interpreter.builtins().iter().cloned())
            .collect(),
        screen: shell.state.host().screen(),
    }
}

/// Reads and runs lines until the user leaves. Returns the exit status.
pub(super) fn run(shell: &mut Shell, banner: bool) -> rustyline::Result<u8> {
    let state = shell.state.clone();
    let terminal = &state.host();
    let colour = if terminal.screen().colour { ColorMode::Enabled } else { ColorMode::Disabled };
    let config = Config::builder()
        .max_history_size(HISTORY_SIZE)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .color_mode(colour);
    let mut editor: Editor<Helper, FileHistory> = Editor::with_config(config.build())?;
    // History is a convenience: a first run has none, and a read-only home can keep none.
    let history = history_file();
    history.iter().for_each(|path| drop(editor.load_history(path)));
    if banner {
        let name = Style::Strong.of(concat!("numsg ", env!("CARGO_PKG_VERSION")));
        let title = Element::Line(vec![name, Style::Plain.of(": factorization in numerical semigroups")]);
        let advice = Element::paragraph(
            "Try S = semigroup(6, 9, 20), then S.factor(60) or S.show().\nType tutorial for lessons, help for commands, quit to leave.",
        );
        terminal.show(&vec![title, advice].into()).ok();
    }
    while state.exit.get().is_none() {
        editor.set_helper(Some(helper(shell)));
        let line = match editor.readline(&terminal.screen().localized("» ")) {
            Ok(line) if !line.trim().is_empty() => line,
            Ok(_) | Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                terminal.note(&Document::verbatim("error: that input is not valid UTF-8"));
                continue;
            }
            Err(error) => return Err(error),
        };
        editor.add_history_entry(line.trim_end())?;
        history.iter().for_each(|path| drop(editor.append_history(path)));
        state.context().resume();
        shell.run(&Source::typed(&line), true);
    }
    Ok(state.exit.get().unwrap_or(0))
}
