//! What inputs leave behind.

use crate::syntax::tree::Binding;
use crate::values::Unassigned;
use rhai::{AST, Dynamic, Scope};
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

/// Variables, functions and modules.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    pub(super) scope: Scope<'static>,
    pub(super) functions: AST,
    /// The file of each imported module. Rhai forgets modules between inputs, so they are imported
    /// before each.
    pub(super) imports: BTreeMap<String, PathBuf>,
    /// After an input has failed, the bytes of it that were finished statements.
    pub(super) finished: usize,
}

impl Workspace {
    /// Drops the names that were never assigned, and values that a later `let` has hidden.
    pub(super) fn tidy(&mut self) {
        let entries = std::mem::take(&mut self.scope).into_iter();
        let assigned: Vec<(String, Dynamic)> = entries
            .map(|(name, value, _)| (name, value))
            .filter(|(_, value)| !value.is::<Unassigned>())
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

    /// The names of the user's `fn`s. Rhai keeps closures among them, under names with a `$`.
    pub(super) fn function_names(&self) -> impl Iterator<Item = &str> {
        self.functions
            .iter_functions()
            .map(|function| function.name)
            .filter(|name| !name.contains('$'))
    }
}
