//! Loads the scripts that `import` names, in numsg's dialect.

use super::failure::Failure;
use super::translator::{MAX_FILES, Runnable, Translator};
use super::workspace::Workspace;
use crate::commands::raise;
use rhai::{Dynamic, Engine, EvalAltResult, Module, ModuleResolver, Position, Scope, Shared};
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

type Imported = Result<Shared<Module>, Box<EvalAltResult>>;

pub(super) struct Imports {
    translator: Rc<Translator>,
    /// Each module, with the text that it was made from.
    loaded: RefCell<HashMap<PathBuf, (String, Shared<Module>)>>,
    /// The files that are being loaded, outermost first.
    loading: RefCell<Vec<PathBuf>>,
}

impl Imports {
    pub(super) fn new(translator: Rc<Translator>) -> Self {
        Self {
            translator,
            loaded: RefCell::default(),
            loading: RefCell::default(),
        }
    }

    fn load(&self, engine: &Engine, path: &Path, position: Position) -> Imported {
        let script = self.translator.read(path);
        // A module that has been edited is loaded afresh, and one that has been deleted still
        // serves.
        if let Some((text, module)) = self.loaded.borrow().get(path)
            && script
                .as_ref()
                .ok()
                .is_none_or(|script| script.text == *text)
        {
            return Ok(module.clone());
        }
        let script = script.map_err(|error| raise(&self.translator.state, error))?;
        let thrown = |failure: Failure| {
            Box::new(EvalAltResult::ErrorRuntime(
                Dynamic::from(failure),
                position,
            ))
        };
        let mut translation = self
            .translator
            .translate(engine, &script, &Workspace::default())
            .map_err(thrown)?;
        let Runnable { ast, run, .. } = translation.parts.swap_remove(0);
        if run.is_some() {
            return Err(thrown(Failure::at(
                "an imported script cannot use run; use import",
                run,
            )));
        }
        let module: Shared<Module> = Module::eval_ast_as_new(Scope::new(), &ast, engine)?.into();
        self.loaded
            .borrow_mut()
            .insert(path.into(), (script.text.clone(), module.clone()));
        Ok(module)
    }
}

impl ModuleResolver for Imports {
    fn resolve(
        &self,
        engine: &Engine,
        from: Option<&str>,
        name: &str,
        position: Position,
    ) -> Imported {
        let path = self.translator.locate(name, from.map(Path::new));
        let identity = self.translator.state.files().identity(&path);
        if self.loading.borrow().contains(&identity) || self.loading.borrow().len() == MAX_FILES {
            let message = format!(
                "{} imports itself, directly or through others",
                path.display()
            );
            return Err(EvalAltResult::ErrorRuntime(message.into(), position).into());
        }
        self.loading.borrow_mut().push(identity);
        let module = self.load(engine, &path, position);
        self.loading.borrow_mut().pop();
        module.map_err(|error| EvalAltResult::ErrorInModule(name.into(), error, position).into())
    }
}
