//! Runs source in a scope that outlives it.

use super::diagnose::{self, Failure};
use super::dialect::Sources;
use super::dialect::{self, Binding, Place, Surroundings};
use super::engine::{new_engine, raise};
use crate::commands::State;
use crate::formats::{Files, PathKind};
use crate::syntax::{SOURCE_WEIGHT, Script};
use crate::values::{self, Unassigned};
use rhai::{AST, Dynamic, Engine, EvalAltResult, Module, ModuleResolver, Position, Scope, Shared};
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// How deeply `run` and `import` may nest.
const MAX_FILES: usize = 64;

/// The variables and functions that inputs leave behind.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    pub(super) scope: Scope<'static>,
    pub(super) functions: AST,
    /// The file of each imported module. Rhai forgets modules between inputs, so they are imported before each.
    imports: BTreeMap<String, PathBuf>,
    /// After a failure, the length of the statements before it, which stand.
    pub(super) finished: usize,
}

/// What an input came to.
pub(super) struct Outcome {
    pub(super) value: Dynamic,
    /// Where its last statement starts.
    pub(super) last_statement: usize,
}

pub(super) struct Interpreter {
    pub(super) state: Rc<State>,
    pub(super) sources: Rc<RefCell<Sources>>,
    engine: Engine,
}

/// The names of all functions that Rhai and numsg register. It is slow, so it is asked for late and kept.
fn builtins(engine: &Engine) -> Rc<BTreeSet<String>> {
    thread_local!(static NAMES: OnceCell<Rc<BTreeSet<String>>> = const { OnceCell::new() });
    let is_name = |name: &str| name.starts_with(char::is_alphabetic) && !name.contains('$');
    let keywords = ["type_of", "call", "curry", "Fn", "is_def_var", "is_def_fn", "is_shared"].map(String::from);
    let collect = || {
        engine.collect_fn_metadata(
            None,
            |function| is_name(&function.metadata.name).then(|| function.metadata.name.to_string()),
            true,
        )
    };
    NAMES.with(|names| names.get_or_init(|| Rc::new(collect().into_iter().chain(keywords).collect())).clone())
}

/// A segment of the source, as a Rhai program.
struct Part {
    ast: AST,
    imports: Vec<(String, PathBuf)>,
    /// The place of the `run` that ends it.
    run: Option<Place>,
}

struct Compiled {
    segments: Vec<Part>,
    statements: Vec<usize>,
}

fn compile(
    engine: &Engine,
    state: &State,
    sources: &RefCell<Sources>,
    source: &Rc<Script>,
    workspace: &Workspace,
) -> Result<Compiled, Failure> {
    state
        .resources
        .guard
        .reserve((source.text.len() as u64 * SOURCE_WEIGHT) as f64, "a script of this size")
        .map_err(Failure::from)?;
    let surroundings = Surroundings {
        catalogue: &state.catalogue,
        variable: &|name| {
            workspace.scope.get(name).map_or(Binding::Unknown, |value| {
                if value.is::<Unassigned>() { Binding::Doubtful } else { Binding::Assigned }
            })
        },
        is_user_function: &|name| workspace.functions.iter_functions().any(|function| function.name == name),
        is_closure: &|name| workspace.scope.get(name).is_some_and(Dynamic::is_fnptr),
        is_builtin: &|name| builtins(engine).contains(name),
    };
    let place = |span| Place { source: source.clone(), span, in_function: false };
    let program = dialect::translate(&source.text, &surroundings)
        .map_err(|error| Failure::at(error.message, Some(place(error.span))))?;
    let mut segments = Vec::new();
    for segment in &program.segments {
        let text = sources.borrow_mut().add(source, &program.functions, &segment.pieces);
        let mut ast = engine
            .compile(text)
            .map_err(|error| Failure::at(diagnose::syntax(&error.0), sources.borrow().find(error.1)))?;
        if let Some(path) = &source.path {
            ast.set_source(path.to_string_lossy().as_ref());
        }
        let imports = segment
            .imports
            .iter()
            .map(|&(name, file)| (name.into(), locate(state.files(), file, source.path.as_deref())))
            .collect();
        segments.push(Part { ast, imports, run: segment.run.clone().map(place) });
    }
    Ok(Compiled { segments, statements: program.statements })
}

pub(super) fn read_source(state: &State, path: &Path) -> crate::Result<Rc<Script>> {
    Script::read(state.files(), path, state.resources.guard.room())
}

/// A script named by another: beside that one if it is there, with or without its extension.
fn locate(files: &dyn Files, name: &str, from: Option<&Path>) -> PathBuf {
    let folders = from.and_then(Path::parent).into_iter().chain([Path::new("")]);
    let mut candidates = folders.flat_map(|folder| [folder.join(name), folder.join(format!("{name}.rhai"))]);
    candidates
        .find(|path| !matches!(files.kind(path), PathKind::Missing | PathKind::Folder))
        .unwrap_or_else(|| name.into())
}

impl Interpreter {
    pub(super) fn new(state: Rc<State>) -> Self {
        let mut engine = new_engine(&state);
        let sources = Rc::<RefCell<Sources>>::default();
        engine.set_module_resolver(Imports {
            state: state.clone(),
            sources: sources.clone(),
            loaded: RefCell::default(),
            loading: RefCell::default(),
        });
        Self { state, sources, engine }
    }

    pub(super) fn builtins(&self) -> Rc<BTreeSet<String>> {
        builtins(&self.engine)
    }

    /// Runs source. Whatever happens, finished assignments stand and names never assigned are dropped.
    pub(super) fn evaluate(&self, workspace: &mut Workspace, source: &Rc<Script>) -> Result<Outcome, Failure> {
        workspace.finished = 0;
        let outcome = catch_unwind(AssertUnwindSafe(|| self.run(workspace, source, 0)))
            .unwrap_or_else(|panic| Err(diagnose::panic(&*panic)));
        workspace.tidy();
        outcome
    }

    fn run(&self, workspace: &mut Workspace, source: &Rc<Script>, depth: usize) -> Result<Outcome, Failure> {
        let compiled = compile(&self.engine, &self.state, &self.sources, source, workspace)?;
        for Part { ast, .. } in &compiled.segments {
            workspace.functions.combine(ast.clone_functions_only());
        }
        let (mut value, last) = (Dynamic::UNIT, compiled.segments.len() - 1);
        for (index, Part { ast, imports: imported, run }) in compiled.segments.into_iter().enumerate() {
            if index == last && index > 0 && ast.statements().is_empty() {
                break;
            }
            let imports: String = workspace
                .imports
                .iter()
                .map(|(name, path)| format!("import {:?} as {name};", path.to_string_lossy()))
                .collect();
            let mut whole = self.engine.compile(imports).unwrap_or_default();
            whole.combine(workspace.functions.clone()).combine(ast);
            whole.set_source(source.path.as_deref().and_then(Path::to_str).unwrap_or_default());
            let result = self.engine.eval_ast_with_scope::<Dynamic>(&mut workspace.scope, &whole);
            value = result.map_err(|error| {
                let place = self.sources.borrow().find(error.position());
                if let Some(place) = place.filter(|place| depth == 0 && Rc::ptr_eq(&place.source, source)) {
                    let starts = compiled.statements.iter().copied();
                    workspace.finished = starts.take_while(|&start| start <= place.span.start).last().unwrap_or(0);
                }
                diagnose::runtime(self, workspace, *error)
            })?;
            workspace.imports.extend(imported);
            if let Some(place) = run {
                let here = |message: String| Failure::at(message, Some(place.clone()));
                let name = value
                    .into_string()
                    .map_err(|kind| here(format!("run needs a path, not {}", values::kind_of_type(kind))))?;
                if depth == MAX_FILES {
                    return Err(here(format!(
                        "scripts run each other more than {MAX_FILES} deep; does one run itself?"
                    )));
                }
                let script = read_source(&self.state, &locate(self.state.files(), &name, source.path.as_deref()))
                    .map_err(|error| here(error.to_string()))?;
                value = self.run(workspace, &script, depth + 1)?.value;
            }
        }
        Ok(Outcome { value, last_statement: compiled.statements.last().copied().unwrap_or(0) })
    }
}

impl Workspace {
    /// Drops the names that were never assigned, and values that a later `let` has hidden.
    fn tidy(&mut self) {
        let mut entries: Vec<(String, Dynamic)> =
            std::mem::take(&mut self.scope).into_iter().map(|(name, value, _)| (name, value)).collect();
        entries.retain(|(_, value)| !value.is::<Unassigned>());
        let newest: HashMap<String, usize> =
            entries.iter().enumerate().map(|(index, (name, _))| (name.clone(), index)).collect();
        for (_, (name, value)) in entries.into_iter().enumerate().filter(|(index, (name, _))| newest[name] == *index) {
            self.scope.push_dynamic(name, value);
        }
    }

    pub(super) fn set(&mut self, name: &str, value: Dynamic) {
        self.scope.push(name, value);
        self.tidy();
    }

    pub(super) fn function_names(&self) -> impl Iterator<Item = &str> {
        self.functions.iter_functions().map(|function| function.name).filter(|name| !name.contains('$'))
    }
}

/// Loads `import`ed scripts, in the dialect, once each.
struct Imports {
    state: Rc<State>,
    sources: Rc<RefCell<Sources>>,
    loaded: RefCell<HashMap<PathBuf, (String, Shared<Module>)>>,
    loading: RefCell<Vec<PathBuf>>,
}

impl Imports {
    fn load(&self, engine: &Engine, path: &Path, position: Position) -> Result<Shared<Module>, Box<EvalAltResult>> {
        let failed = |failure: Failure| Box::new(EvalAltResult::ErrorRuntime(Dynamic::from(failure), position));
        let source = read_source(&self.state, path);
        // A module that has been edited is loaded afresh, and one that has been deleted still serves.
        if let Some((text, module)) = self.loaded.borrow().get(path)
            && source.as_ref().ok().is_none_or(|source| source.text == *text)
        {
            return Ok(module.clone());
        }
        let source = source.map_err(|error| raise(&self.state, error))?;
        let mut segments =
            compile(engine, &self.state, &self.sources, &source, &Workspace::default()).map_err(failed)?.segments;
        let Part { ast, run, .. } = segments.swap_remove(0);
        if run.is_some() {
            return Err(failed(Failure::at("an imported script cannot use run; use import".into(), run)));
        }
        let module: Shared<Module> = Module::eval_ast_as_new(Scope::new(), &ast, engine)?.into();
        self.loaded.borrow_mut().insert(path.into(), (source.text.clone(), module.clone()));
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
    ) -> Result<Shared<Module>, Box<EvalAltResult>> {
        let path = locate(self.state.files(), name, from.map(Path::new));
        let identity = self.state.files().identity(&path);
        if self.loading.borrow().contains(&identity) || self.loading.borrow().len() == MAX_FILES {
            return Err(EvalAltResult::ErrorRuntime(
                format!("{} imports itself, directly or through others", path.display()).into(),
                position,
            )
            .into());
        }
        self.loading.borrow_mut().push(identity);
        let module = self.load(engine, &path, position);
        self.loading.borrow_mut().pop();
        module.map_err(|error| EvalAltResult::ErrorInModule(name.into(), error, position).into())
    }
}
