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
pub(super) struct OpenFunction {
    sight: Sight,
    /// The names that it declares by assigning them.
    own: BTreeSet<Box<str>>,
    /// The names that it has assigned so far without a declaration in it.
    pub(super) assigned: BTreeSet<Box<str>>,
    /// The variables around it that it has used so far.
    pub(super) captures: BTreeSet<Box<str>>,
    pub(super) captures_locals: bool,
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
            captures: BTreeSet::new(),
            captures_locals: false,
            blocks: vec![HashSet::new()],
        });
    }

    /// Makes names the open function's own. They are doubtful until they are assigned.
    pub(super) fn adopt(&mut self, names: &[Box<str>]) {
        self.innermost().own.extend(names.iter().cloned());
    }

    pub(super) fn leave_function(&mut self) -> OpenFunction {
        self.open.pop().expect("a function is left once")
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

    /// What is known of a name here, and the depth of the function that it belongs to. The script
    /// has depth 0.
    fn find(&self, name: &str) -> (Binding, usize) {
        for (depth, function) in self.open.iter().enumerate().rev() {
            if function.has_value(name) {
                return (Binding::Assigned, depth);
            } else if function.own.contains(name) {
                return (Binding::Doubtful, depth);
            } else if function.sight == Sight::Closed {
                return (Binding::Unknown, depth);
            }
        }
        ((self.outer)(name), 0)
    }

    pub(super) fn binding(&self, name: &str) -> Binding {
        self.find(name).0
    }

    /// Whether a variable belongs to a function or a block, and not to the script as a whole.
    pub(super) fn is_local(&self, name: &str) -> bool {
        let (_, depth) = self.find(name);
        let script = &self.open[0];
        let is_in_block = script.blocks[1..].iter().any(|block| block.contains(name));
        depth > 0 || (is_in_block && !script.assigned.contains(name))
    }

    /// Notes a use of a name. Returns whether it is the innermost closure's first use of a variable
    /// around it.
    pub(super) fn mention(&mut self, name: &str) -> bool {
        let (binding, depth) = self.find(name);
        if binding == Binding::Unknown || depth + 1 == self.open.len() {
            return false;
        }
        let is_local = self.is_local(name);
        let mut is_first = false;
        for closure in &mut self.open[depth + 1..] {
            is_first = closure.captures.insert(name.into());
            closure.captures_locals |= is_local;
        }
        is_first
    }
}
