//! Loads the scripts that `import` names, in numsg's dialect.

use super::engine::{add_form, text_of};
use super::failure::Failure;
use super::translator::{MAX_FILES, Runnable, Translator};
use super::workspace::Workspace;
use crate::commands::{Calling, raise};
use crate::formats::PathKind;
use crate::values::text::quoted;
use rhai::{Dynamic, Engine, EvalAltResult, Module, ModuleResolver, Position, Scope, Shared};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;

type Imported = Result<Shared<Module>, Box<EvalAltResult>>;

pub(super) struct Imports {
    translator: Rc<Translator>,
    /// Each module, with the text that it was made from.
    loaded: RefCell<HashMap<PathBuf, (String, Shared<Module>)>>,
    /// The files that are being loaded, outermost first.
    loading: RefCell<Vec<PathBuf>>,
    /// The file of the last module that was asked for.
    last: RefCell<PathBuf>,
    /// The file of each name that the running script has imported at its top level, or has been
    /// left by earlier inputs.
    pub(super) named: RefCell<BTreeMap<String, PathBuf>>,
}

/// What `import` is given to load the module of a name again. No path has this character.
const AGAIN: char = '\0';

impl Imports {
    /// Makes an engine load its modules here.
    pub(super) fn install(engine: &mut Engine, translator: Rc<Translator>) -> Rc<Self> {
        let imports = Rc::new(Self {
            translator,
            loaded: RefCell::default(),
            loading: RefCell::default(),
            last: RefCell::default(),
            named: RefCell::default(),
        });
        engine.set_module_resolver(Resolver(imports.clone()));
        // `__imported("name")` follows each top-level import.
        let noting = imports.clone();
        add_form(engine, "__imported", move |_, inputs| {
            if noting.loading.borrow().is_empty() {
                noting
                    .named
                    .borrow_mut()
                    .insert(text_of(&inputs[0]).into(), noting.last.take());
            }
            Ok(Dynamic::UNIT)
        });
        imports
    }

    /// Statements that import each named module again. Rhai forgets modules between two runs.
    pub(super) fn statements(&self) -> String {
        let statement =
            |name: &String| format!("import {} as {name};", quoted(&format!("{AGAIN}{name}")));
        self.named.borrow().keys().map(statement).collect()
    }

    fn load(&self, engine: &Engine, path: &Path, position: Position) -> Imported {
        let script = self.translator.read(path);
        // A module that has been edited is loaded afresh, and one that has been deleted still
        // serves.
        if let Some((text, module)) = self.loaded.borrow().get(path)
            && match &script {
                Ok(script) => script.text == *text,
                Err(_) => self.translator.state.files().kind(path) == PathKind::Missing,
            }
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
            .translate(engine, &script, &Workspace::default(), false)
            .map_err(thrown)?;
        let Runnable { ast, interlude } = translation.parts.swap_remove(0);
        if let Some((calling, place)) = interlude {
            let message = match calling {
                Calling::RunsScript => "an imported script cannot use run; use import",
                _ => "an imported script cannot use load_session; use load",
            };
            return Err(thrown(Failure::at(message, Some(place))));
        }
        let module: Shared<Module> = Module::eval_ast_as_new(Scope::new(), &ast, engine)?.into();
        self.loaded
            .borrow_mut()
            .insert(path.into(), (script.text.clone(), module.clone()));
        Ok(module)
    }
}

struct Resolver(Rc<Imports>);

impl ModuleResolver for Resolver {
    fn resolve(
        &self,
        engine: &Engine,
        from: Option<&str>,
        name: &str,
        position: Position,
    ) -> Imported {
        let imports = &self.0;
        let known = name
            .strip_prefix(AGAIN)
            .and_then(|name| imports.named.borrow().get(name).cloned());
        // Those statements stand for nothing in the source, so their positions would mislead.
        let position = if known.is_some() {
            Position::NONE
        } else {
            position
        };
        let path = known.unwrap_or_else(|| imports.translator.locate(name, from.map(Path::new)));
        let identity = imports.translator.state.files().identity(&path);
        if imports.loading.borrow().contains(&identity)
            || imports.loading.borrow().len() == MAX_FILES
        {
            let message = format!(
                "{} imports itself, directly or through others",
                path.display()
            );
            return Err(EvalAltResult::ErrorRuntime(message.into(), position).into());
        }
        imports.loading.borrow_mut().push(identity);
        let module = imports.load(engine, &path, position);
        imports.loading.borrow_mut().pop();
        imports.last.replace(path);
        module.map_err(|error| EvalAltResult::ErrorInModule(name.into(), error, position).into())
    }
}
