//! What inputs leave behind.

use crate::syntax::tree::{Binding, HIDDEN};
use crate::values::Unassigned;
use rhai::{AST, Dynamic, Scope};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

/// Variables, functions and modules.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    pub(super) scope: Scope<'static>,
    pub(super) functions: AST,
    /// The file of each imported module. Rhai forgets modules between inputs, so they are imported
    /// before each.
    pub(super) imports: BTreeMap<String, PathBuf>,
}

impl Workspace {
    /// Drops the names that were never assigned, and values that a later `let` has hidden.
    pub(super) fn tidy(&mut self) {
        let entries = std::mem::take(&mut self.scope).into_iter();
        let assigned: Vec<(String, Dynamic)> = entries
            .map(|(name, value, _)| (name, value))
            .filter(|(name, value)| !value.is::<Unassigned>() && !name.starts_with(HIDDEN))
            .collect();
        let newest: HashMap<String, usize> = assigned
            .iter()
            .enumerate()
            .map(|(index, (name, _))| (name.clone(), index))
            .collect();
        for (index, (name, value)) in assigned.into_iter().enumerate() {
            if newest[&name] == index {
                self.scope.push_dynamic(name, value);
            }
        }
    }

    pub(super) fn set(&mut self, name: &str, value: Dynamic) {
        self.scope.push(name, value);
        self.tidy();
    }

    pub(super) fn binding(&self, name: &str) -> Binding {
        match self.scope.get(name) {
            None => Binding::Unknown,
            Some(value) if value.is::<Unassigned>() => Binding::Doubtful,
            Some(_) => Binding::Assigned,
        }
    }

    /// The variables that hold functions.
    pub(super) fn closure_names(&self) -> BTreeSet<String> {
        let closures = self.scope.iter_raw().filter(|(.., value)| value.is_fnptr());
        closures.map(|(name, ..)| name.into()).collect()
    }

    /// The name and the number of parameters of each `fn`. Rhai keeps closures among them, under
    /// names with a `$`.
    pub(super) fn function_arities(&self) -> impl Iterator<Item = (&str, usize)> {
        let functions = self.functions.iter_functions();
        functions
            .filter(|function| !function.name.contains('$'))
            .map(|function| (function.name, function.params.len()))
    }

    pub(super) fn function_names(&self) -> impl Iterator<Item = &str> {
        self.function_arities().map(|(name, _)| name)
    }
}
