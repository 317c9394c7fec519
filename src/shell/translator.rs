//! From a script to programs that Rhai can run.

use super::failure::Failure;
use super::lower::{Surroundings, lower};
use super::positions::{Place, Positions};
use super::workspace::Workspace;
use crate::commands::{Calling, State};
use crate::error::Error;
use crate::formats::PathKind;
use crate::syntax::slips::{self, Slip};
use crate::syntax::tree::{Action, Form, Statement, Word};
use crate::syntax::{self, Extent, Phrasing, Resolved, SOURCE_WEIGHT, Script, SyntaxError};
use crate::words::uncapitalized;
use rhai::{AST, Engine, FuncInfo, ParseErrorType, Position};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How deeply `run` and `import` may nest.
pub(super) const MAX_FILES: usize = 64;
/// Statements that Rhai runs in one go.
pub(super) struct Runnable {
    pub(super) ast: AST,
    /// The `run` or `load_session` that ends it, if one does.
    pub(super) interlude: Option<(Calling, Place)>,
}

pub(super) struct Translation {
    /// There is at least one.
    pub(super) parts: Vec<Runnable>,
    pub(super) statements: Vec<Statement>,
}

pub(super) struct Translator {
    pub(super) state: Rc<State>,
    positions: RefCell<Positions>,
    builtins: OnceCell<BTreeSet<(String, usize)>>,
}

impl Translator {
    pub(super) fn new(state: Rc<State>) -> Self {
        Self {
            state,
            positions: RefCell::default(),
            builtins: OnceCell::new(),
        }
    }

    /// Whether Rhai or numsg has a function for so many arguments. Listing them is slow, so it
    /// waits until it is needed.
    fn has_builtin(&self, engine: &Engine, name: &str, arity: usize) -> bool {
        let builtins = self.builtins.get_or_init(|| {
            let described = |function: FuncInfo<'_>| {
                Some((
                    function.metadata.name.to_string(),
                    function.metadata.num_params,
                ))
            };
            engine
                .collect_fn_metadata(None, described, true)
                .into_iter()
                .collect()
        });
        builtins.contains(&(name.into(), arity))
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

    /// Parses a script, resolves its names against a workspace, and warns of the slips in it.
    fn tree(&self, script: &Script, workspace: &Workspace) -> Result<Resolved, SyntaxError> {
        let catalogue = &self.state.catalogue;
        let warn = |slips: &[Slip]| {
            for slip in slips {
                self.state.warnings.warn(script, slip.at, &slip.message);
            }
        };
        let has_function = |name: &str| workspace.function_names().any(|function| function == name);
        // A division that has become a comment may be the cause of a syntax error, so this comes
        // first.
        warn(&slips::divisions(&script.text, &|name, is_called| {
            workspace.scope.contains(name)
                || (is_called && (catalogue.has(name) || has_function(name)))
        }));
        let phrasing = |name: &str| match catalogue.calling(name) {
            calling if calling.is_interlude() && !has_function(name) => Phrasing::StandsAlone,
            Calling::TakesWord => Phrasing::TakesWord,
            Calling::QuotesName => Phrasing::AsksForHelp,
            _ => Phrasing::Usual,
        };
        let program = syntax::parse(&script.text, &phrasing)?;
        let tree = syntax::resolve(program, &|name| workspace.binding(name))?;
        warn(&tree.slips);
        warn(&hidden_closures(&tree, workspace));
        Ok(tree)
    }

    /// Lowers a script, and has Rhai compile the result. With `shows_lines`, the value of each line
    /// is shown, as if the lines were typed one by one.
    pub(super) fn translate(
        &self,
        engine: &Engine,
        script: &Rc<Script>,
        workspace: &Workspace,
        shows_lines: bool,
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

        let tree = self.tree(script, workspace).map_err(failure)?;
        let surroundings = Surroundings {
            state: &self.state,
            script,
            workspace,
            has_builtin: &|name, arity| self.has_builtin(engine, name, arity),
            shows_lines,
        };
        let statements = &tree.program.body;
        let functions: Vec<Extent> = statements
            .iter()
            .filter_map(|statement| match &statement.action {
                Action::Define(definition) => Some(definition.function.whole),
                _ => None,
            })
            .collect();

        let mut parts = Vec::new();
        let mut lowered = lower(&tree, &surroundings).map_err(failure)?;
        for passage in lowered.passages {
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
            for definition in ast.iter_fn_def() {
                let brace = self
                    .positions
                    .borrow()
                    .piece_at(definition.body.start_position());
                let traits = brace.and_then(|at| lowered.traits.remove(&at.start));
                self.state
                    .functions
                    .add(definition.clone(), traits.unwrap_or_default());
            }
            parts.push(Runnable {
                ast,
                interlude: passage.interlude.map(|(calling, at)| (calling, place(at))),
            });
        }
        Ok(Translation {
            parts,
            statements: tree.program.body,
        })
    }
}

/// The top-level closures that `name(…)` does not reach, since a `fn` of that name comes first.
fn hidden_closures(tree: &Resolved, workspace: &Workspace) -> Vec<Slip> {
    let clash = |statement: &Statement| {
        let (Action::SetName { name, value, .. }
        | Action::Declare {
            name,
            value: Some(value),
            ..
        }) = &statement.action
        else {
            return None;
        };
        let Form::Closure(closure) = &value.form else {
            return None;
        };
        let Word { text: name, at } = name;
        let arity = closure.parameters.len();
        let is_hidden = tree
            .functions
            .get(name)
            .is_some_and(|arities| arities.contains(&arity))
            || workspace
                .function_arities()
                .any(|function| function == (&**name, arity));
        is_hidden.then(|| Slip {
            message: format!(
                "{name}(…) runs the `fn` of that name and not this closure; write \
                 {name}.call(…), or choose another name"
            ),
            at: *at,
        })
    };
    tree.program.body.iter().filter_map(clash).collect()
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
