//! The names that statements may read and change. Where the source cannot tell, they count.

use super::catalogue::Catalogue;
use super::declaration::{Calling, Effect};
use crate::syntax::Node;
use crate::syntax::tree::{
    Access, Action, Braces, Control, Expression, Form, Function, FunctionCall, Part, Statement,
    Target, Word,
};
use std::collections::BTreeSet;

/// Variables by their names, and functions as `name()`.
pub(crate) type Names = BTreeSet<String>;

/// What stands for the local variables that closures keep and change between calls.
pub(crate) const CLOSURES_STATE: &str = "the variables within a closure";

#[derive(Clone, Default)]
pub(crate) struct Reach {
    /// What it may read before it has given it a new value.
    pub(crate) reads: Names,
    pub(crate) changes: Names,
}

impl Reach {
    pub(super) fn absorb(&mut self, other: &Self) {
        self.reads.extend(other.reads.iter().cloned());
        self.changes.extend(other.changes.iter().cloned());
    }
}

#[derive(Default)]
pub(crate) struct Usage {
    pub(crate) reach: Reach,
    /// What is sure to have a whole new value at the end.
    pub(crate) replaces: Names,
    /// The `fn`s that it defines, each with its number of parameters.
    pub(crate) defines: Vec<(String, usize)>,
    /// What the functions that it leaves behind reach when they are called.
    pub(super) later: Reach,
    pub(super) reads_everything: bool,
    pub(crate) changes_anything: bool,
}

pub(super) fn function_key(name: &str) -> String {
    format!("{name}()")
}

impl Usage {
    pub(crate) fn changing(changes: Names) -> Self {
        Self {
            reach: Reach {
                reads: Names::new(),
                changes,
            },
            ..Self::default()
        }
    }

    /// That of some top-level statements. With `has_hidden_changes`, a method that is no command
    /// may change its receiver.
    pub(crate) fn of<'a>(
        statements: impl IntoIterator<Item = &'a Statement>,
        catalogue: &'a Catalogue,
        has_hidden_changes: bool,
    ) -> Self {
        let mut walker = Walker {
            catalogue,
            has_hidden_changes,
            usage: Self::default(),
            locals: Vec::new(),
            depth: 0,
        };
        statements
            .into_iter()
            .for_each(|statement| walker.statement(statement));
        walker.usage
    }
}

struct Walker<'a> {
    catalogue: &'a Catalogue,
    has_hidden_changes: bool,
    usage: Usage,
    /// The names whose reads do not reach an earlier input, each with whether it is a variable of
    /// its own. If not, it is an outer one that has just been assigned.
    locals: Vec<(&'a str, bool)>,
    /// The blocks and functions that the walk is in.
    depth: usize,
}

/// The variable that an expression is, or is a part of.
fn root(expression: &Expression) -> Option<&str> {
    expression.ungrouped().leftmost().name()
}

impl<'a> Walker<'a> {
    fn is_local(&self, name: &str) -> bool {
        self.locals.contains(&(name, true))
    }

    fn read(&mut self, name: &str) {
        if !self.locals.iter().any(|local| local.0 == name) {
            self.usage.reach.reads.insert(name.into());
        }
    }

    fn change(&mut self, name: Option<&str>) {
        let outer = name.filter(|name| !self.is_local(name) && *name != "this");
        self.usage.reach.changes.extend(outer.map(String::from));
    }

    fn assign(&mut self, name: &'a Word, is_declared: bool) {
        if self.depth == 0 {
            self.usage.replaces.insert(name.text.to_string());
        } else if !is_declared {
            self.change(Some(&name.text));
        }
        self.locals
            .push((&name.text, is_declared && self.depth > 0));
    }

    fn scoped(
        &mut self,
        declared: impl IntoIterator<Item = &'a str>,
        walk: impl FnOnce(&mut Self),
    ) {
        let outside = self.locals.len();
        self.locals
            .extend(declared.into_iter().map(|name| (name, true)));
        self.depth += 1;
        walk(self);
        self.depth -= 1;
        self.locals.truncate(outside);
    }

    fn block(&mut self, declared: &'a [Word], block: &'a Braces) {
        self.scoped(declared.iter().map(|name| &*name.text), |walker| {
            block
                .statements
                .iter()
                .for_each(|statement| walker.statement(statement))
        });
    }

    fn children(&mut self, node: Node<'a>) {
        node.children(&mut |child| match child {
            Node::Statement(statement) => self.scoped([], |walker| walker.statement(statement)),
            Node::Expression(expression) => self.expression(expression),
        });
    }

    fn statement(&mut self, statement: &'a Statement) {
        if let Action::Define(definition) = &statement.action {
            let mut reach = self.function(&definition.function);
            // A `fn` sees no variables.
            reach
                .reads
                .retain(|name| name.ends_with("()") || name == CLOSURES_STATE);
            reach.changes.retain(|name| name == CLOSURES_STATE);
            self.usage.later.absorb(&reach);
            self.usage
                .replaces
                .insert(function_key(&definition.name.text));
            return self.usage.defines.push((
                definition.name.text.to_string(),
                definition.function.parameters.len(),
            ));
        }
        self.children(Node::Statement(statement));
        match &statement.action {
            Action::SetName { name, .. }
            | Action::Import {
                alias: Some(name), ..
            } => self.assign(name, false),
            Action::Declare { name, .. } => self.assign(name, true),
            Action::Assign(assign) => self.change(root(&assign.target)),
            Action::Unpack(unpack) => {
                for leaf in unpack.target.leaves() {
                    match leaf {
                        Target::Name(name) => self.assign(name, unpack.declaring.is_some()),
                        Target::Place(place) => self.change(root(place)),
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    /// What a function reaches when it is called.
    fn function(&mut self, function: &'a Function) -> Reach {
        let outer_reach = std::mem::take(&mut self.usage.reach);
        let outer_locals = std::mem::take(&mut self.locals);
        let own = function
            .parameters
            .iter()
            .map(|name| &*name.text)
            .chain(function.own.iter().map(|name| &**name));
        self.scoped(own, |walker| {
            function
                .body
                .iter()
                .for_each(|statement| walker.statement(statement))
        });
        self.locals = outer_locals;
        std::mem::replace(&mut self.usage.reach, outer_reach)
    }

    /// A closure that `is_kept` may be called by later inputs too.
    fn closure(&mut self, closure: &'a Function, is_kept: bool) {
        let mut reach = self.function(closure);
        if is_kept
            && closure
                .captures
                .iter()
                .any(|name| self.is_local(name) && reach.changes.contains(&**name))
        {
            self.usage.later.reads.insert(CLOSURES_STATE.into());
            self.usage.later.changes.insert(CLOSURES_STATE.into());
        }
        reach.reads.retain(|name| !self.is_local(name));
        reach.changes.retain(|name| !self.is_local(name));
        reach.reads.iter().for_each(|name| self.read(name));
        self.usage
            .reach
            .changes
            .extend(reach.changes.iter().cloned());
        if is_kept {
            self.usage.later.absorb(&reach);
        }
    }

    fn call(&mut self, name: &str, arguments: &'a [Expression]) {
        self.usage.reach.reads.insert(function_key(name));
        let calling = self.catalogue.calling(name);
        self.usage.changes_anything |= calling.is_interlude();
        self.usage.reads_everything |= matches!(
            calling,
            Calling::RunsScript | Calling::ListsVariables | Calling::SavesSession
        );
        for argument in arguments {
            match &argument.form {
                Form::Closure(closure) => {
                    self.closure(closure, !self.catalogue.takes_function(name))
                }
                _ => self.expression(argument),
            }
        }
    }

    fn function_call(&mut self, call: &'a FunctionCall) {
        let name = &*call.name.text;
        self.read(call.modules.first().map_or(name, |module| &module.text));
        self.usage.reads_everything |= call.shares_scope;
        self.usage.changes_anything |= call.shares_scope;
        self.call(name, &call.arguments);
        if self.catalogue.may_have(name, Effect::ChangesReceiver) {
            self.change(call.arguments.first().and_then(root));
        }
    }

    fn accesses(&mut self, operand: &'a Expression, accesses: &'a [Access]) {
        self.expression(operand);
        // After a method, the receiver is a new value and no longer a part of the variable.
        let mut receiver = root(operand);
        for Access { part, .. } in accesses {
            let name = part.name().map_or("", |name| &name.text);
            let is_method = matches!(part, Part::Method(..));
            self.call(name, part.arguments());
            if self.catalogue.may_have(name, Effect::ChangesReceiver)
                || (is_method && self.has_hidden_changes && !self.catalogue.has(name))
            {
                self.change(receiver);
            }
            receiver = receiver.filter(|_| !is_method);
        }
    }

    fn control(&mut self, whole: &'a Expression, control: &'a Control) {
        match control {
            Control::Block(body) | Control::Loop { body } => self.block(&[], body),
            Control::If {
                branches,
                otherwise,
            } => {
                for (condition, body) in branches {
                    self.expression(condition);
                    self.block(&[], body);
                }
                otherwise.iter().for_each(|body| self.block(&[], body));
            }
            Control::While { condition, body }
            | Control::Do {
                condition, body, ..
            } => {
                self.expression(condition);
                self.block(&[], body);
            }
            Control::For {
                variables,
                items,
                body,
                ..
            } => {
                self.expression(items);
                self.block(variables, body);
            }
            Control::Try {
                body,
                caught,
                handler,
            } => {
                self.block(&[], body);
                self.block(caught.as_slice(), handler);
            }
            Control::Switch { .. } => self.children(Node::Expression(whole)),
        }
    }

    fn expression(&mut self, expression: &'a Expression) {
        match &expression.form {
            Form::Variable(name, _) => {
                self.read(name);
                // The name of a `fn` is a pointer to it, and that of some commands calls them.
                if !self.catalogue.has(name) || self.catalogue.is_bare(name) {
                    self.call(name, &[]);
                }
            }
            Form::Path(names) => self.read(&names[0].text),
            Form::Closure(closure) => self.closure(closure, true),
            Form::Call(call) => self.function_call(call),
            Form::Accessed(operand, accesses) => self.accesses(operand, accesses),
            Form::Control(control) => self.control(expression, control),
            _ => self.children(Node::Expression(expression)),
        }
    }
}
