//! Runs a script in a workspace that outlives it.

use super::answers::{self, Shown};
use super::diagnose::{self, Diagnoser};
use super::engine::new_engine;
use super::failure::Failure;
use super::imports::Imports;
use super::positions::Place;
use super::sessions::load_session;
use super::translator::{MAX_FILES, Translator};
use super::workspace::Workspace;
use crate::commands::{ANSWER, Calling, State};
use crate::syntax::Script;
use crate::syntax::tree::Statement;
use crate::values::{Unassigned, kind_of_type};
use rhai::{AST, Dynamic, Engine, EvalAltResult};
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;

/// What a script came to.
pub(super) struct Outcome {
    pub(super) result: Result<Dynamic, Failure>,
    /// The byte at which each top-level statement starts that ran to its end, and then the byte at
    /// which the last of them ends.
    pub(super) finished: Vec<usize>,
    /// Those of the starts whose statements have shown their values.
    pub(super) shown: Vec<usize>,
    /// Its statements. There are none if it could not be translated.
    pub(super) statements: Vec<Statement>,
}

/// How far a script has come. [`Outcome`] says what the fields are.
#[derive(Default)]
struct Progress {
    finished: Vec<usize>,
    statements: Vec<Statement>,
}

#[derive(Clone, Copy)]
struct Nesting {
    /// The calls of `run` that a script is inside.
    depth: usize,
    shows_lines: bool,
}

pub(super) struct Interpreter {
    pub(super) state: Rc<State>,
    translator: Rc<Translator>,
    imports: Rc<Imports>,
    shown: Shown,
    engine: Engine,
}

impl Interpreter {
    pub(super) fn new(state: Rc<State>) -> Self {
        let translator = Rc::new(Translator::new(state.clone()));
        let mut engine = new_engine(&state);
        Self {
            imports: Imports::install(&mut engine, translator.clone()),
            shown: answers::install(&mut engine, state.clone()),
            state,
            translator,
            engine,
        }
    }

    /// The value of a script.
    pub(super) fn evaluate(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
    ) -> Result<Dynamic, Failure> {
        self.outcome(workspace, script, false).result
    }

    /// Runs a script. Whatever happens, finished assignments stand and names never assigned are
    /// dropped. With `shows_lines`, each line but the last shows its value and sets `ans`.
    pub(super) fn outcome(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
        shows_lines: bool,
    ) -> Outcome {
        if shows_lines && !workspace.scope.contains(ANSWER) {
            workspace.scope.push(ANSWER, Unassigned);
        }
        self.imports
            .named
            .replace(std::mem::take(&mut workspace.imports));
        let mut progress = Progress::default();
        let run = || {
            self.run(
                workspace,
                script,
                Nesting {
                    depth: 0,
                    shows_lines,
                },
                &mut progress,
            )
        };
        let result = catch_unwind(AssertUnwindSafe(run));
        workspace.imports = self.imports.named.take();
        workspace.tidy();
        Outcome {
            result: result
                .unwrap_or_else(|panic| Err(Failure::at(diagnose::panic_message(&*panic), None))),
            finished: progress.finished,
            statements: progress.statements,
            shown: self.shown.take(),
        }
    }

    /// Runs a script, and notes how far it comes.
    fn run(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
        nesting: Nesting,
        Progress {
            finished,
            statements,
        }: &mut Progress,
    ) -> Result<Dynamic, Failure> {
        let translation =
            self.translator
                .translate(&self.engine, script, workspace, nesting.shows_lines)?;
        for part in &translation.parts {
            workspace.functions.combine(part.ast.clone_functions_only());
        }
        *statements = translation.statements;
        let starts: Vec<usize> = statements
            .iter()
            .map(|statement| statement.at.start)
            .collect();
        let mut reach = |place: Option<&Place>| {
            if let Some(place) = place.filter(|place| Rc::ptr_eq(&place.script, script)) {
                *finished = starts
                    .iter()
                    .copied()
                    .filter(|&start| start <= place.at.start)
                    .collect();
            }
        };
        let mut value = Dynamic::UNIT;
        let count = translation.parts.len();
        let mut parts = VecDeque::from(translation.parts);
        while let Some(part) = parts.pop_front() {
            // A script that ends in `run(path)` has that script's value.
            if part.ast.statements().is_empty() {
                break;
            }
            value = self
                .run_part(workspace, script, part.ast)
                .map_err(|error| {
                    reach(self.translator.place(error.position()).as_ref());
                    Diagnoser {
                        translator: &self.translator,
                        workspace,
                    }
                    .failure(*error)
                })?;
            let Some((calling, place)) = part.interlude else {
                continue;
            };
            reach(Some(&place));
            let closures = workspace.closure_names();
            value = self.interlude(workspace, calling, value, place, nesting.depth)?;
            // What `f(x)` means depends on whether f is a variable.
            if workspace.closure_names() != closures {
                let mut again = self
                    .translator
                    .translate(&self.engine, script, workspace, nesting.shows_lines)?
                    .parts;
                if again.len() == count {
                    parts = again.split_off(count - parts.len()).into();
                    for part in &parts {
                        workspace.functions.combine(
                            part.ast.clone_functions_only_filtered(|_, _, _, name, _| {
                                name.contains('$')
                            }),
                        );
                    }
                }
            }
        }
        *finished = starts;
        finished.push(script.text.len());
        Ok(value)
    }

    /// Carries out the `run(path)` or the `load_session(path)` at a place.
    fn interlude(
        &self,
        workspace: &mut Workspace,
        calling: Calling,
        path: Dynamic,
        place: Place,
        depth: usize,
    ) -> Result<Dynamic, Failure> {
        if calling == Calling::LoadsSession {
            return match load_session(&self.translator, &self.engine, workspace, path)
                .map_err(Failure::from)
            {
                Err(Failure::Error { message, .. }) => Err(Failure::at(message, Some(place))),
                other => other.map(Dynamic::from),
            };
        }
        let next = self
            .script_to_run(path, &place, depth)
            .map_err(|message| Failure::at(message, Some(place)))?;
        let inner = Nesting {
            depth: depth + 1,
            shows_lines: false,
        };
        self.run(workspace, &next, inner, &mut Progress::default())
    }

    /// Runs statements with the workspace's modules and functions.
    fn run_part(
        &self,
        workspace: &mut Workspace,
        script: &Script,
        ast: AST,
    ) -> Result<Dynamic, Box<EvalAltResult>> {
        let mut whole = self.engine.compile(self.imports.statements())?;
        whole.combine(workspace.functions.clone()).combine(ast);
        whole.set_source(
            script
                .path
                .as_deref()
                .map(Path::to_string_lossy)
                .unwrap_or_default()
                .as_ref(),
        );
        self.engine
            .eval_ast_with_scope(&mut workspace.scope, &whole)
    }

    /// The script that the `run` at `place` names, or why there is none.
    fn script_to_run(
        &self,
        path: Dynamic,
        place: &Place,
        depth: usize,
    ) -> Result<Rc<Script>, String> {
        let name = path
            .into_string()
            .map_err(|kind| format!("run needs a path, not {}", kind_of_type(kind)))?;
        if depth == MAX_FILES {
            return Err(format!(
                "scripts run each other more than {MAX_FILES} deep; does one run itself?"
            ));
        }
        let path = self.translator.locate(&name, place.script.path.as_deref());
        self.translator
            .read(&path)
            .map_err(|error| error.to_string())
    }
}
