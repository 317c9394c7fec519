//! What is known of the user's `fn`s and closures.

use super::warnings::Site;
use crate::compile::Unit;
use crate::syntax::{Extent, Script};
use rhai::{FnPtr, GlobalRuntimeState, ImmutableString, ScriptFuncDef, Shared};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

/// What a function may do with one of its arguments.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    /// It only reads it.
    Reads,
    /// It reads it, unless a method or a pointer that it calls on it changes it.
    CallsOn,
    /// It may change it, or hold on to it in a closure.
    Keeps,
}

/// The source of a function, with what else decides its meaning.
pub(crate) struct FunctionSource {
    pub(crate) script: Rc<Script>,
    pub(crate) whole: Extent,
    /// The variables in whose new values it was written. In it, their names may mean commands.
    pub(crate) own_names: Vec<String>,
    /// The local variables around it that it calls. They come before any `fn` of their names.
    pub(crate) called_locals: Vec<String>,
    /// How many of its parameters the user wrote. The others come first.
    pub(crate) arity: usize,
}

/// What the source of a function shows. The default is right for any function.
#[derive(Default)]
pub(crate) struct Traits {
    /// One for each parameter that the user wrote.
    pub(crate) uses: Vec<Use>,
    /// Whether it is sure to run no other function of the user's.
    pub(crate) is_leaf: bool,
    /// Its two parameters, if it seems to take them for the halves of a pair.
    pub(crate) takes_pair_apart: Option<Site>,
    pub(crate) unit: Option<Rc<Unit>>,
    pub(crate) source: Option<FunctionSource>,
}

pub(crate) struct UserFunction {
    definition: Shared<ScriptFuncDef>,
    pub(crate) traits: Traits,
}

impl UserFunction {
    pub(super) fn name(&self) -> &str {
        &self.definition.name
    }

    /// Those of a closure start with the variables that it captures.
    pub(crate) fn parameters(&self) -> &[ImmutableString] {
        &self.definition.params
    }

    pub(super) fn unit(&self) -> Rc<Unit> {
        self.traits
            .unit
            .clone()
            .unwrap_or_else(|| Rc::new(Unit::refused("is in too long a script")))
    }
}

/// Every function that the shell has compiled, and what their source may do to variables.
#[derive(Default)]
pub(crate) struct Functions {
    by_name: RefCell<BTreeMap<ImmutableString, Vec<Rc<UserFunction>>>>,
    /// The functions and the loops that lowered code names by number.
    units: RefCell<Vec<Rc<Unit>>>,
    /// The names of the variables that some closure changes in any way, and of those that it
    /// assigns as a whole.
    changed_by_closures: RefCell<HashSet<Box<str>>>,
    assigned_by_closures: RefCell<HashSet<Box<str>>>,
    /// Whether some function changes `this`, or a pointer may be to a command that changes its
    /// receiver. Then the name in a call no longer shows what it changes.
    pub(crate) has_hidden_changes: Cell<bool>,
}

impl Functions {
    pub(crate) fn add(&self, definition: Shared<ScriptFuncDef>, traits: Traits) {
        let mut by_name = self.by_name.borrow_mut();
        let namesakes = by_name.entry(definition.name.clone()).or_default();
        namesakes.push(Rc::new(UserFunction { definition, traits }));
    }

    /// Gives a unit a number.
    pub(crate) fn number(&self, unit: Rc<Unit>) -> usize {
        let mut units = self.units.borrow_mut();
        units.push(unit);
        units.len() - 1
    }

    pub(crate) fn unit(&self, number: usize) -> Rc<Unit> {
        self.units.borrow()[number].clone()
    }

    /// The function that a call runs, if it is one of the user's. A closure's captured variables
    /// count among its arguments.
    pub(crate) fn find(
        &self,
        global: &GlobalRuntimeState,
        name: &str,
        arguments: usize,
    ) -> Option<Rc<UserFunction>> {
        let by_name = self.by_name.borrow();
        let mut namesakes = by_name.get(name)?.iter().rev();
        // A closure's name is made from its code. That of a `fn` may stand for another in each
        // module.
        if name.contains('$') {
            return namesakes
                .find(|function| function.definition.params.len() == arguments)
                .cloned();
        }
        let mut modules = global.lib.iter().rev();
        let current = modules.find_map(|module| module.get_script_fn(name, arguments))?;
        namesakes
            .find(|function| Shared::ptr_eq(&function.definition, current))
            .cloned()
    }

    /// The `fn`s that a script can call now.
    pub(super) fn current(&self, global: &GlobalRuntimeState) -> Vec<Rc<UserFunction>> {
        let definitions = global
            .lib
            .iter()
            .flat_map(|module| module.iter_script_fn_info());
        let current: HashSet<*const ScriptFuncDef> = definitions
            .map(|(.., definition)| Shared::as_ptr(definition))
            .collect();
        let by_name = self.by_name.borrow();
        let named = by_name
            .iter()
            .filter(|(name, _)| !name.contains('$'))
            .flat_map(|(_, namesakes)| namesakes);
        named
            .filter(|function| current.contains(&Shared::as_ptr(&function.definition)))
            .cloned()
            .collect()
    }

    /// The closure that a pointer is to, if it is to one.
    pub(crate) fn closure(&self, pointer: &FnPtr) -> Option<Rc<UserFunction>> {
        self.by_name
            .borrow()
            .get(pointer.fn_name())
            .filter(|_| pointer.is_anonymous())?
            .last()
            .cloned()
    }

    /// The function that a pointer runs when it is given so many arguments.
    pub(crate) fn behind(
        &self,
        global: &GlobalRuntimeState,
        pointer: &FnPtr,
        arguments: usize,
    ) -> Option<Rc<UserFunction>> {
        self.find(global, pointer.fn_name(), pointer.curry().len() + arguments)
    }

    /// How many arguments a pointer takes, if it is to a closure.
    pub(crate) fn arity_of_closure(&self, pointer: &FnPtr) -> Option<usize> {
        self.closure(pointer)?
            .parameters()
            .len()
            .checked_sub(pointer.curry().len())
    }

    pub(crate) fn note_change_by_closure(&self, variable: &str, is_assigned: bool) {
        self.changed_by_closures
            .borrow_mut()
            .insert(variable.into());
        if is_assigned {
            self.assigned_by_closures
                .borrow_mut()
                .insert(variable.into());
        }
    }

    pub(crate) fn may_change(&self, variable: &str) -> bool {
        self.changed_by_closures.borrow().contains(variable)
    }

    pub(crate) fn may_assign(&self, variable: &str) -> bool {
        self.assigned_by_closures.borrow().contains(variable)
    }

    /// Whether a function may be given a variable itself instead of a copy, with nobody able to
    /// tell. `from_end` is the number of arguments after it.
    pub(crate) fn may_lend(
        &self,
        function: &UserFunction,
        variable: &str,
        from_end: usize,
    ) -> bool {
        let Traits { uses, is_leaf, .. } = &function.traits;
        let is_only_read = match uses.iter().nth_back(from_end) {
            Some(Use::Reads) => true,
            Some(Use::CallsOn) => !self.has_hidden_changes.get(),
            Some(Use::Keeps) | None => false,
        };
        is_only_read && (*is_leaf || !self.may_change(variable))
    }
}
