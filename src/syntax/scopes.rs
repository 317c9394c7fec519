//! The variables that are in scope at one point of a walk through a tree.

use super::tree::Binding;
use std::collections::{BTreeSet, HashSet};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    /// The script or a closure, which sees the variables around it.
    Outwards,
    /// A `fn`, which sees only its arguments.
    Closed,
}

/// A function that the walk is inside.
struct OpenFunction {
    sight: Sight,
    /// The names that it declares by assigning them.
    own: BTreeSet<Box<str>>,
    /// The names that it has assigned so far without a declaration in it.
    assigned: BTreeSet<Box<str>>,
    /// For each open block, the names that are declared in it or certainly assigned by now.
    blocks: Vec<HashSet<Box<str>>>,
}

impl OpenFunction {
    fn has_value(&self, name: &str) -> bool {
        self.blocks.iter().any(|block| block.contains(name))
    }
}

pub(super) struct Scopes<'a> {
    /// The variables of the scope that the script will run in.
    outer: &'a dyn Fn(&str) -> Binding,
    /// Outermost first.
    open: Vec<OpenFunction>,
}

impl<'a> Scopes<'a> {
    pub(super) fn new(outer: &'a dyn Fn(&str) -> Binding) -> Self {
        Self {
            outer,
            open: Vec::new(),
        }
    }

    fn innermost(&mut self) -> &mut OpenFunction {
        self.open
            .last_mut()
            .expect("the script itself is always open")
    }

    pub(super) fn enter_function(&mut self, sight: Sight) {
        self.open.push(OpenFunction {
            sight,
            own: BTreeSet::new(),
            assigned: BTreeSet::new(),
            blocks: vec![HashSet::new()],
        });
    }

    /// Makes names the open function's own. They are doubtful until they are assigned.
    pub(super) fn adopt(&mut self, names: &[Box<str>]) {
        self.innermost().own.extend(names.iter().cloned());
    }

    /// Returns the names that the function assigned without a declaration in it.
    pub(super) fn leave_function(&mut self) -> BTreeSet<Box<str>> {
        self.open
            .pop()
            .map(|function| function.assigned)
            .unwrap_or_default()
    }

    pub(super) fn enter_block(&mut self) {
        self.innermost().blocks.push(HashSet::new());
    }

    pub(super) fn leave_block(&mut self) {
        self.innermost().blocks.pop();
    }

    /// Gives a name a value for the rest of the open block.
    pub(super) fn declare(&mut self, name: &str) {
        self.innermost()
            .blocks
            .last_mut()
            .expect("a function has a block")
            .insert(name.into());
    }

    /// Notes a finished `name = …`.
    pub(super) fn assign(&mut self, name: &str) {
        let function = self.innermost();
        if !function.has_value(name) {
            function.assigned.insert(name.into());
            self.declare(name);
        }
    }

    pub(super) fn read(&self, name: &str) -> Binding {
        for function in self.open.iter().rev() {
            if function.has_value(name) {
                return Binding::Assigned;
            } else if function.own.contains(name) {
                return Binding::Doubtful;
            } else if function.sight == Sight::Closed {
                return Binding::Unknown;
            }
        }
        (self.outer)(name)
    }
}
