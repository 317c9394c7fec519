//! What running some code may do to variables, as far as its source shows.

use super::lowerer::Lowerer;
use crate::commands::{Effect, Use};
use crate::syntax::Node;
use crate::syntax::tree::{
    Access, Action, Binding, Expression, Form, Function, FunctionCall, Part, Statement, Target,
};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Effects<'a> {
    /// The variables that it may change in any way. `this` counts as one.
    pub(super) changed: BTreeSet<&'a str>,
    /// Those of them that it may assign as a whole.
    assigned: BTreeSet<&'a str>,
    /// The variables that it calls a method of, or gives to a function as its first argument.
    called_on: BTreeSet<&'a str>,
    /// The variables that are captured by a closure which may outlive it.
    held: BTreeSet<&'a str>,
    pub(super) runs_user_code: bool,
    /// Whether it has a call such as `f!(…)`, which may change any variable.
    shares_scope: bool,
    /// Whether it calls a command that prints, draws at random or the like.
    is_impure: bool,
}

impl Effects<'_> {
    /// Whether it could matter to anything else when this code runs.
    pub(super) fn is_noticeable(&self) -> bool {
        self.runs_user_code || self.is_impure || !self.changed.is_empty()
    }

    pub(super) fn changes(&self, variable: &str) -> bool {
        self.shares_scope || self.changed.contains(variable)
    }

    /// What a function with these effects does with one of its parameters.
    pub(super) fn use_of(&self, parameter: &str) -> Use {
        if self.changes(parameter) || self.held.contains(parameter) {
            Use::Keeps
        } else if self.called_on.contains(parameter) {
            Use::CallsOn
        } else {
            Use::Reads
        }
    }
}

/// The variable that an assignment to this target changes.
fn root_of(target: &Expression) -> Option<&str> {
    match &target.ungrouped().form {
        Form::Accessed(operand, _) => root_of(operand),
        _ => target.name(),
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn effects_of(
        &self,
        expressions: impl IntoIterator<Item = &'a Expression>,
    ) -> Effects<'a> {
        let mut effects = Effects::default();
        for expression in expressions {
            self.gather(Node::Expression(expression), &mut effects);
        }
        effects
    }

    pub(super) fn effects_of_body(&self, function: &'a Function) -> Effects<'a> {
        let mut effects = Effects::default();
        self.gather_body(function, &mut effects);
        effects
    }

    /// Tells the shell what the script's functions may change, before any call is lowered.
    pub(super) fn survey_functions(&mut self) {
        let functions = &self.surroundings.state.functions;
        for statement in &self.tree.program.body {
            Node::Statement(statement).walk(&mut |node| {
                let function = match node {
                    Node::Expression(Expression {
                        form: Form::Closure(closure),
                        ..
                    }) => &**closure,
                    Node::Statement(Statement {
                        action: Action::Define(definition),
                        ..
                    }) => &definition.function,
                    Node::Expression(Expression {
                        form: Form::Call(call),
                        ..
                    }) if self.may_point_to_change(call) => {
                        functions.has_hidden_changes.set(true);
                        return true;
                    }
                    _ => return true,
                };
                let effects = self.effects_of_body(function);
                if effects.changed.contains("this") {
                    functions.has_hidden_changes.set(true);
                }
                for name in function
                    .captures
                    .iter()
                    .filter(|name| effects.changes(name))
                {
                    functions.note_change_by_closure(
                        name,
                        effects.shares_scope || effects.assigned.contains(&**name),
                    );
                }
                self.captured
                    .extend(function.captures.iter().map(|name| &**name));
                true
            });
        }
    }

    /// Whether this is `Fn(name)`, for what may be the name of a command that changes its receiver.
    fn may_point_to_change(&self, call: &FunctionCall) -> bool {
        &*call.name.text == "Fn"
            && call.arguments.iter().any(|name| match &name.form {
                Form::Quoted(name) => self.changes_receiver(name.trim_matches('"')),
                _ => true,
            })
    }

    pub(super) fn changes_receiver(&self, command: &str) -> bool {
        self.catalogue().may_have(command, Effect::ChangesReceiver)
    }

    /// Whether these accesses may change the variable that they are applied to. What follows a
    /// method works on that method's result.
    pub(super) fn may_change_root(&self, root: &str, accesses: &[Access]) -> bool {
        for access in accesses {
            match &access.part {
                Part::Field(name) if self.changes_receiver(&name.text) => return true,
                Part::Method(name, _) if &*name.text == "call" => return !self.is_closure(root),
                Part::Method(name, _) => {
                    return !self.is_only_command(&name.text) || self.changes_receiver(&name.text);
                }
                Part::Field(_) | Part::Index(_) => {}
            }
        }
        false
    }

    /// Whether a function or a method of this name may run code of the user's.
    pub(super) fn may_run_user_code(&self, name: &str, arguments: &[Expression]) -> bool {
        !self.is_only_command(name)
            || name == "call"
            || (self.catalogue().takes_function(name) && arguments.iter().any(may_be_function))
    }

    pub(super) fn is_impure(&self, command: &str) -> bool {
        [Effect::Impure, Effect::Conversation]
            .iter()
            .any(|&effect| self.catalogue().may_have(command, effect))
    }

    fn gather_body(&self, function: &'a Function, effects: &mut Effects<'a>) {
        for statement in &function.body {
            self.gather(Node::Statement(statement), effects);
        }
    }

    fn gather(&self, node: Node<'a>, effects: &mut Effects<'a>) {
        match node {
            Node::Statement(statement) => gather_assignments(&statement.action, effects),
            Node::Expression(expression) => match &expression.form {
                Form::Closure(closure) => {
                    return effects
                        .held
                        .extend(closure.captures.iter().map(|name| &**name));
                }
                Form::Call(call) => return self.gather_call(call, effects),
                Form::Accessed(operand, accesses) => {
                    return self.gather_accesses(operand, accesses, effects);
                }
                _ => {}
            },
        }
        node.children(&mut |child| self.gather(child, effects));
    }

    fn gather_call(&self, call: &'a FunctionCall, effects: &mut Effects<'a>) {
        let name = &*call.name.text;
        let is_command = call.modules.is_empty() && call.binding == Binding::Unknown;
        effects.runs_user_code |= !is_command;
        effects.shares_scope |= call.shares_scope;
        // `call(f, A)` may give A itself to a command.
        let receivers = call
            .arguments
            .iter()
            .take(if name == "call" { 2 } else { 1 });
        for receiver in receivers.filter_map(Expression::name) {
            effects.called_on.insert(receiver);
            if self.changes_receiver(name) {
                effects.changed.insert(receiver);
            }
        }
        self.gather_arguments(name, is_command, &call.arguments, effects);
    }

    fn gather_accesses(
        &self,
        operand: &'a Expression,
        accesses: &'a [Access],
        effects: &mut Effects<'a>,
    ) {
        self.gather(Node::Expression(operand), effects);
        if let Some(root) = root_of(operand) {
            if self.may_change_root(root, accesses) {
                effects.changed.insert(root);
            }
            if accesses
                .iter()
                .any(|access| matches!(access.part, Part::Method(..)))
            {
                effects.called_on.insert(root);
            }
        }
        for access in accesses {
            match &access.part {
                Part::Method(name, arguments) => {
                    self.gather_arguments(&name.text, true, arguments, effects)
                }
                Part::Field(_) => {}
                Part::Index(indices) => {
                    for index in indices {
                        self.gather(Node::Expression(index), effects);
                    }
                }
            }
        }
    }

    fn gather_arguments(
        &self,
        name: &str,
        is_command: bool,
        arguments: &'a [Expression],
        effects: &mut Effects<'a>,
    ) {
        effects.runs_user_code |= self.may_run_user_code(name, arguments);
        effects.is_impure |= self.is_impure(name);
        let runs_closures_now =
            is_command && self.is_only_command(name) && self.catalogue().takes_function(name);
        for argument in arguments {
            match &argument.form {
                Form::Closure(closure) if runs_closures_now => {
                    let mut inside = self.effects_of_body(closure);
                    for (outer, inner) in [
                        (&mut effects.changed, &mut inside.changed),
                        (&mut effects.assigned, &mut inside.assigned),
                        (&mut effects.called_on, &mut inside.called_on),
                        (&mut effects.held, &mut inside.held),
                    ] {
                        outer.extend(
                            closure
                                .captures
                                .iter()
                                .filter_map(|name| inner.take(&**name)),
                        );
                    }
                    effects.shares_scope |= inside.shares_scope;
                }
                _ => self.gather(Node::Expression(argument), effects),
            }
        }
    }
}

fn gather_assignments<'a>(action: &'a Action, effects: &mut Effects<'a>) {
    let mut assign = |root: Option<&'a str>, is_whole: bool| {
        effects.changed.extend(root);
        effects.assigned.extend(root.filter(|_| is_whole));
    };
    match action {
        Action::SetName { name, .. } => assign(Some(&name.text), true),
        Action::Assign(assignment) => assign(
            root_of(&assignment.target),
            assignment.target.name().is_some(),
        ),
        Action::Unpack(unpack) if unpack.declaring.is_none() => {
            for leaf in unpack.target.leaves() {
                match leaf {
                    Target::Name(name) => assign(Some(&name.text), true),
                    Target::Place(place) => assign(root_of(place), false),
                    Target::Nowhere(_) | Target::Items(..) => {}
                }
            }
        }
        _ => {}
    }
}

pub(super) fn may_be_function(expression: &Expression) -> bool {
    !matches!(
        expression.ungrouped().form,
        Form::Integer(_)
            | Form::Float(_)
            | Form::Quoted(_)
            | Form::Truth(_)
            | Form::Array(_)
            | Form::Map(_)
            | Form::Power(_)
            | Form::Prefixed(..)
    )
}
