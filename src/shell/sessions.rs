//! Loading a saved session. Its functions are defined again from their source, but none is run.

use super::engine::link;
use super::failure::Failure;
use super::translator::Translator;
use super::workspace::Workspace;
use crate::commands::stored::{StoredClosure, StoredSession};
use crate::error::{Error, Result, invalid};
use crate::syntax::tree::{Action, Expression, Form, HIDDEN, Statement};
use crate::syntax::{self, Phrasing, Script};
use rhai::{AST, Dynamic, Engine, FnPtr, Scope};
use std::cell::RefCell;
use std::collections::HashMap;

/// Adds the variables and functions of a file to a workspace: all of them, or none.
pub(super) fn load_session(
    translator: &Translator,
    engine: &Engine,
    workspace: &mut Workspace,
    path: Dynamic,
) -> Result<()> {
    let state = &translator.state;
    let definer = Definer {
        translator,
        engine,
        functions: RefCell::new(workspace.functions.clone()),
        closures: RefCell::default(),
    };
    let session = StoredSession::load(
        state,
        &state.path(&path, "load_session")?,
        &|sources| definer.define(sources),
        &|closure| definer.revive(closure),
    )?;
    workspace.functions = definer.functions.take();
    for (name, value) in session.variables {
        if session.constants.iter().any(|constant| *constant == name) {
            workspace.scope.push_constant_dynamic(name, value);
        } else {
            workspace.scope.push_dynamic(name, value);
        }
    }
    Ok(())
}

struct Definer<'a> {
    translator: &'a Translator,
    engine: &'a Engine,
    /// The workspace's functions, and those that have been loaded so far.
    functions: RefCell<AST>,
    /// The closure that each text has given, with stand-ins for its variables.
    closures: RefCell<HashMap<(String, Vec<String>), FnPtr>>,
}

/// Fails unless a source is one statement of the right kind. Anything else could do more than
/// define a function.
fn check(source: &str, is_right: fn(&Action) -> bool) -> Result<()> {
    match syntax::parse(source, &|_| Phrasing::Usual)
        .as_ref()
        .map(|program| &program.body[..])
    {
        Ok([Statement { action, .. }]) if is_right(action) => Ok(()),
        _ => Err(invalid!("the source of a function is not one")),
    }
}

impl Definer<'_> {
    /// The value of a text among some variables. Its functions are kept.
    fn evaluate(&self, text: &str, variables: &[String]) -> Result<Dynamic> {
        let mut scope = Scope::new();
        for name in variables {
            scope.push(name, ());
        }
        let mut workspace = Workspace {
            scope,
            functions: self.functions.take(),
            ..Workspace::default()
        };
        let translation =
            self.translator
                .translate(self.engine, &Script::typed(text), &workspace, false);
        let ast = translation
            .map_err(|failure| match failure {
                Failure::Error { message, .. } => Error::Invalid(message),
                _ => Error::Interrupted,
            })?
            .parts
            .swap_remove(0)
            .ast;
        workspace.functions.combine(ast.clone_functions_only());
        self.functions.replace(workspace.functions);
        let value = self.engine.eval_ast_with_scope(&mut workspace.scope, &ast);
        self.translator.state.resources.check()?;
        value.map_err(|cause| invalid!("a function cannot be defined: {cause}"))
    }

    fn define(&self, sources: &[String]) -> Result<()> {
        for source in sources {
            check(source, |action| matches!(action, Action::Define(_)))?;
        }
        self.evaluate(&sources.join("\n"), &[]).map(drop)
    }

    fn revive(&self, stored: StoredClosure) -> Result<FnPtr> {
        let StoredClosure {
            source,
            own_names,
            called_locals,
            captures,
        } = stored;
        if let Some(name) = own_names
            .iter()
            .chain(&called_locals)
            .find(|name| !rhai::is_valid_identifier(name))
        {
            return Err(invalid!("{name:?} cannot be a variable's name"));
        }
        // These give the source the surroundings that decided what its names mean.
        let named = own_names
            .iter()
            .rev()
            .fold(format!("({source}\n)"), |value, name| {
                format!("{{ let {name} = {value}; {name} }}")
            });
        let locals: String = called_locals
            .iter()
            .map(|name| format!("let {name} = ();"))
            .collect();
        let key = (
            format!("{{ {locals} {named} }}"),
            captures
                .keys()
                .map(|name| name.to_string())
                .collect::<Vec<_>>(),
        );

        let known = self.closures.borrow().get(&key).cloned();
        let mut pointer = match known {
            Some(pointer) => pointer,
            None => {
                check(&source, |action| {
                    matches!(
                        action,
                        Action::Evaluate(Expression {
                            form: Form::Closure(_),
                            ..
                        })
                    )
                })?;
                let pointer: FnPtr = self
                    .evaluate(&key.0, &key.1)?
                    .try_cast()
                    .ok_or_else(|| invalid!("a closure is not one"))?;
                self.closures.borrow_mut().insert(key, pointer.clone());
                pointer
            }
        };

        let closure = self
            .translator
            .state
            .functions
            .closure(&pointer)
            .expect("it has just been defined");
        let names = &closure.parameters()[..pointer.curry().len()];
        let variable = |name: &str| {
            captures
                .get(name)
                .cloned()
                .ok_or_else(|| invalid!("a closure lacks its variable {name}"))
        };
        let visible = names.iter().filter(|name| !name.starts_with(HIDDEN));
        pointer.set_curry(
            visible
                .map(|name| variable(name))
                .collect::<Result<Vec<_>>>()?,
        );
        if pointer.curry().len() < names.len() {
            link(&mut pointer);
        }
        Ok(pointer)
    }
}
