//! Runs a script in a workspace that outlives it.

use super::diagnose::{self, Diagnoser};
use super::engine::new_engine;
use super::failure::Failure;
use super::imports::Imports;
use super::positions::Place;
use super::translator::{MAX_FILES, Translator};
use super::workspace::Workspace;
use crate::commands::State;
use crate::syntax::Script;
use crate::values::kind_of_type;
use rhai::{AST, Dynamic, Engine, EvalAltResult};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;

/// What a script came to.
pub(super) struct Outcome {
    pub(super) value: Dynamic,
    /// The byte at which its last statement starts.
    pub(super) last_statement: usize,
}

pub(super) struct Interpreter {
    pub(super) state: Rc<State>,
    translator: Rc<Translator>,
    engine: Engine,
}

impl Interpreter {
    pub(super) fn new(state: Rc<State>) -> Self {
        let translator = Rc::new(Translator::new(state.clone()));
        let mut engine = new_engine(&state);
        engine.set_module_resolver(Imports::new(translator.clone()));
        Self {
            state,
            translator,
            engine,
        }
    }

    /// Runs a script. Whatever happens, finished assignments stand and names never assigned are
    /// dropped.
    pub(super) fn evaluate(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
    ) -> Result<Outcome, Failure> {
        workspace.finished = 0;
        let outcome = catch_unwind(AssertUnwindSafe(|| self.run(workspace, script, 0)));
        workspace.tidy();
        outcome.unwrap_or_else(|panic| Err(diagnose::panic(&*panic)))
    }

    /// Runs a script that is inside `depth` calls of `run`.
    fn run(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
        depth: usize,
    ) -> Result<Outcome, Failure> {
        let translation = self.translator.translate(&self.engine, script, workspace)?;
        for part in &translation.parts {
            workspace.functions.combine(part.ast.clone_functions_only());
        }
        let starts = translation.statement_starts;
        let mut value = Dynamic::UNIT;
        for part in translation.parts {
            // A script that ends in `run(path)` has that script's value.
            if part.ast.statements().is_empty() {
                break;
            }
            value = self
                .run_part(workspace, script, part.ast)
                .map_err(|error| {
                    let place = self.translator.place(error.position());
                    if let Some(place) =
                        place.filter(|place| depth == 0 && Rc::ptr_eq(&place.script, script))
                    {
                        workspace.finished = starts
                            .iter()
                            .copied()
                            .rfind(|&start| start <= place.at.start)
                            .unwrap_or(0);
                    }
                    Diagnoser {
                        translator: &self.translator,
                        engine: &self.engine,
                        workspace,
                    }
                    .failure(*error)
                })?;
            workspace.imports.extend(part.imports);
            if let Some(place) = part.run {
                let next = self
                    .script_to_run(value, &place, depth)
                    .map_err(|message| Failure::at(message, Some(place)))?;
                value = self.run(workspace, &next, depth + 1)?.value;
            }
        }
        Ok(Outcome {
            value,
            last_statement: starts.last().copied().unwrap_or(0),
        })
    }

    /// Runs statements with the workspace's modules and functions.
    fn run_part(
        &self,
        workspace: &mut Workspace,
        script: &Script,
        ast: AST,
    ) -> Result<Dynamic, Box<EvalAltResult>> {
        let imports = workspace.imports.iter();
        let imports: String = imports
            .map(|(name, path)| format!("import {:?} as {name};", path.to_string_lossy()))
            .collect();
        let mut whole = self.engine.compile(imports).unwrap_or_default();
        whole.combine(workspace.functions.clone()).combine(ast);
        whole.set_source(
            script
                .path
                .as_deref()
                .and_then(Path::to_str)
                .unwrap_or_default(),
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
