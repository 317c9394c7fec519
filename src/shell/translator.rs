//! From a script to programs that Rhai can run.

use super::failure::Failure;
use super::lower::{Surroundings, lower};
use super::positions::{Place, Positions};
use super::workspace::Workspace;
use crate::commands::{Calling, State};
use crate::error::Error;
use crate::formats::PathKind;
use crate::syntax::tree::Action;
use crate::syntax::{self, Extent, SOURCE_WEIGHT, Script, SyntaxError};
use crate::words::uncapitalized;
use rhai::{AST, Dynamic, Engine, ParseErrorType, Position};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How deeply `run` and `import` may nest.
pub(super) const MAX_FILES: usize = 64;
/// Rhai's functions that are part of its syntax, and so are not registered.
const KEYWORD_FUNCTIONS: &[&str] = &[
    "type_of",
    "call",
    "curry",
    "Fn",
    "is_def_var",
    "is_def_fn",
    "is_shared",
];

/// Statements that Rhai runs in one go.
pub(super) struct Runnable {
    pub(super) ast: AST,
    /// The name and the file of each module that it imports at the top level.
    pub(super) imports: Vec<(String, PathBuf)>,
    /// The place of the `run` that ends it, if one does.
    pub(super) run: Option<Place>,
}

pub(super) struct Translation {
    /// There is at least one.
    pub(super) parts: Vec<Runnable>,
    /// The byte at which each top-level statement starts.
    pub(super) statement_starts: Vec<usize>,
}

pub(super) struct Translator {
    pub(super) state: Rc<State>,
    positions: RefCell<Positions>,
    builtins: OnceCell<BTreeSet<String>>,
}

impl Translator {
    pub(super) fn new(state: Rc<State>) -> Self {
        Self {
            state,
            positions: RefCell::default(),
            builtins: OnceCell::new(),
        }
    }

    /// The names of all the functions that Rhai and numsg have. Finding them is slow, so it waits
    /// until it is needed.
    pub(super) fn builtins(&self, engine: &Engine) -> &BTreeSet<String> {
        self.builtins.get_or_init(|| {
            let is_name =
                |name: &String| name.starts_with(char::is_alphabetic) && !name.contains('$');
            let registered = engine.collect_fn_metadata(
                None,
                |function| Some(function.metadata.name.to_string()).filter(is_name),
                true,
            );
            registered
                .into_iter()
                .chain(KEYWORD_FUNCTIONS.iter().map(|&name| name.into()))
                .collect()
        })
    }

    /// The place in the user's source of a position in some translation.
    pub(super) fn place(&self, position: Position) -> Option<Place> {
        self.positions.borrow().find(position)
    }

    pub(super) fn read(&self, path: &Path) -> Result<Rc<Script>, Error> {
        Script::read(self.state.files(), path, self.state.resources.guard.room())
    }

    /// A script that is named by the one at `from`: beside that one if it is there, with or without
    /// its extension.
    pub(super) fn locate(&self, name: &str, from: Option<&Path>) -> PathBuf {
        let folders = from
            .and_then(Path::parent)
            .into_iter()
            .chain([Path::new("")]);
        let mut candidates =
            folders.flat_map(|folder| [folder.join(name), folder.join(format!("{name}.rhai"))]);
        let is_readable = |path: &PathBuf| {
            !matches!(
                self.state.files().kind(path),
                PathKind::Missing | PathKind::Folder
            )
        };
        candidates.find(is_readable).unwrap_or_else(|| name.into())
    }

    /// Parses a script, resolves its names against a workspace, lowers it, and has Rhai compile the
    /// result.
    pub(super) fn translate(
        &self,
        engine: &Engine,
        script: &Rc<Script>,
        workspace: &Workspace,
    ) -> Result<Translation, Failure> {
        let bytes = script.text.len() as u64 * SOURCE_WEIGHT;
        self.state
            .resources
            .guard
            .reserve(bytes as f64, "a script of this size")?;
        let place = |at: Extent| Place {
            script: script.clone(),
            at,
            in_function: false,
        };
        let failure = |error: SyntaxError| Failure::at(error.message, Some(place(error.at)));

        let catalogue = &self.state.catalogue;
        let has_function = |name: &str| workspace.function_names().any(|function| function == name);
        let stands_alone =
            |name: &str| catalogue.calling(name) == Calling::RunsScript && !has_function(name);
        let program = syntax::parse(&script.text, &stands_alone).map_err(failure)?;
        let tree = syntax::resolve(program, &|name| workspace.binding(name)).map_err(failure)?;
        let surroundings = Surroundings {
            catalogue,
            has_function: &has_function,
            has_closure: &|name| workspace.scope.get(name).is_some_and(Dynamic::is_fnptr),
            has_builtin: &|name| self.builtins(engine).contains(name),
        };
        let statements = &tree.program.body;
        let functions: Vec<Extent> = statements
            .iter()
            .filter_map(|statement| match &statement.action {
                Action::Define(definition) => Some(definition.whole),
                _ => None,
            })
            .collect();

        let mut parts = Vec::new();
        for passage in lower(&tree, &surroundings).map_err(failure)? {
            let text = self
                .positions
                .borrow_mut()
                .add(script, &functions, &passage.pieces);
            drop(passage.pieces);
            let mut ast = engine
                .compile(text)
                .map_err(|error| Failure::at(refusal(&error.0), self.place(error.1)))?;
            if let Some(path) = &script.path {
                ast.set_source(path.to_string_lossy().as_ref());
            }
            let locate = |&(name, file): &(&str, &str)| {
                (name.into(), self.locate(file, script.path.as_deref()))
            };
            parts.push(Runnable {
                ast,
                imports: passage.imports.iter().map(locate).collect(),
                run: passage.run.map(place),
            });
        }
        Ok(Translation {
            parts,
            statement_starts: statements
                .iter()
                .map(|statement| statement.at.start)
                .collect(),
        })
    }
}

/// What Rhai found wrong with a script that our own parser had accepted.
fn refusal(error: &ParseErrorType) -> String {
    match error {
        ParseErrorType::Reserved(word) => {
            format!("`{word}` is a reserved word; choose another name")
        }
        ParseErrorType::AssignmentToConstant(name) => {
            format!("`{name}` is a constant, and cannot be assigned to")
        }
        other => uncapitalized(&other.to_string()),
    }
}
