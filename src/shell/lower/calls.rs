//! Calls such as `f(x)`.

use super::lowerer::{Lowerer, Written};
use crate::commands::{
    Calling, LOADING_IS_A_STATEMENT, MOST_SEPARATE_ARGUMENTS, RUN_IS_A_STATEMENT,
};
use crate::syntax::tree::{Binding, Expression, Form, FunctionCall};
use crate::syntax::{Extent, SyntaxError};
use crate::values::text::quoted;

/// How the arguments that are just variables reach a function.
#[derive(Clone, Copy, PartialEq)]
enum Passing {
    /// As in Rhai: the first is read last, and the caller has checked that it has a value.
    Stock,
    /// The form reads them all last, and checks them.
    ByForm,
    /// Each is a copy. Rhai's `call` would let the function change a captured variable.
    Copied,
}

impl<'a> Lowerer<'a> {
    pub(super) fn is_bare_command(&self, name: &str) -> bool {
        self.catalogue().is_bare(name) && !self.is_user_function(name)
    }

    pub(super) fn bare_command(&mut self, name: &str, at: Extent) {
        match self.catalogue().calling(name) {
            Calling::ListsVariables => self.put("__vars", at),
            _ => self.put(format!("{name}()"), at),
        }
    }

    /// How the language treats a call. A function of the user's that fits it makes it a usual one.
    pub(super) fn calling(&self, call: &FunctionCall) -> Calling {
        let name = &*call.name.text;
        let arity = call.arguments.len();
        let is_users = !call.modules.is_empty()
            || call.shares_scope
            || self.has_user_function(name, arity)
            || (self.may_call_variable(call) && (call.is_local || self.has_closure(name, arity)));
        if is_users {
            Calling::Usual
        } else {
            self.catalogue().calling(name)
        }
    }

    /// Whether a call runs the variable of its name, if that holds a function that fits.
    fn may_call_variable(&self, call: &FunctionCall) -> bool {
        let name = &*call.name.text;
        let arity = call.arguments.len();
        if call.binding == Binding::Unknown || call.shares_scope {
            return false;
        }
        let is_in_own_body = self.naming.contains(&(name, true));
        if self.has_user_function(name, arity) {
            return call.is_local && !is_in_own_body;
        }
        // `omega = |n| omega(S, n)` has always meant the command.
        let is_variadic = self.catalogue().is_variadic(name);
        !(is_in_own_body
            && !self.catalogue().is_newer(name)
            && (is_variadic || (self.surroundings.has_builtin)(name, arity)))
    }

    pub(super) fn call(&mut self, call: &'a FunctionCall) -> Written {
        let name = &*call.name.text;
        let at = call.name.at;
        match (self.calling(call), &call.arguments[..]) {
            (Calling::RunsScript, _) => Err(SyntaxError::new(RUN_IS_A_STATEMENT, at)),
            (Calling::LoadsSession, _) => Err(SyntaxError::new(LOADING_IS_A_STATEMENT, at)),
            (Calling::SavesSession, [_]) if self.depth == 0 => {
                self.enclosed("__save_session(", at, &call.arguments, ")")
            }
            _ if name == "eval" => Err(SyntaxError::new(
                "`eval` is not available; save the code as a script and use run(path)",
                at,
            )),
            (
                Calling::QuotesName,
                [
                    Expression {
                        form: Form::Variable(word, Binding::Unknown),
                        ..
                    },
                ],
            ) if word.starts_with(char::is_alphabetic) => {
                self.put(format!("__command({}, {})", quoted(name), quoted(word)), at);
                Ok(())
            }
            (Calling::ListsVariables, []) => {
                self.put("__vars", at);
                Ok(())
            }
            (Calling::Prints, [_]) => self.enclosed("__print(", at, &call.arguments, ")"),
            (Calling::Prints, _) => self.enclosed("__print_all([", at, &call.arguments, "])"),
            _ => self.usual_call(call),
        }
    }

    fn usual_call(&mut self, call: &'a FunctionCall) -> Written {
        let name = &*call.name.text;
        let at = call.name.at;
        let comma = if call.arguments.is_empty() { "" } else { "," };
        if self.may_call_variable(call) {
            self.variable_calls.insert(at.start);
            self.put(format!("__call_variable(0, {name}{comma}"), at);
            return self.arguments(call, Passing::ByForm);
        }
        if self.needs_form(call) {
            self.put(format!("__call({}{comma}", quoted(name)), at);
            return self.arguments(call, Passing::ByForm);
        }
        for module in &call.modules {
            self.word(module);
            self.add("::");
        }
        self.word(&call.name);
        self.add(if call.shares_scope { "! (" } else { "(" });
        self.arguments(
            call,
            if name == "call" {
                Passing::Copied
            } else {
                Passing::Stock
            },
        )
    }

    /// Whether Rhai's own way to call a function would copy a variable for nothing, would change a
    /// copy instead of the variable, or could not take so many arguments.
    fn needs_form(&self, call: &FunctionCall) -> bool {
        let name = &*call.name.text;
        if !call.modules.is_empty() || call.shares_scope || !rhai::is_valid_function_name(name) {
            return false;
        }
        let catalogue = self.catalogue();
        let mut variables = call
            .arguments
            .iter()
            .map(|argument| self.variable_in(argument));
        if !self.is_only_command(name) && variables.clone().any(|variable| variable.is_some()) {
            return true;
        }
        let is_copied = |first: &str| {
            self.may_be_shared(first)
                && (self.changes_receiver(name) || catalogue.takes_container(name))
        };
        (call.arguments.len() > MOST_SEPARATE_ARGUMENTS && catalogue.is_variadic(name))
            || variables.next().flatten().is_some_and(is_copied)
    }

    /// Its name, if an expression is lowered to just a variable.
    pub(super) fn variable_in<'e>(&self, expression: &'e Expression) -> Option<&'e str> {
        match &expression.ungrouped().form {
            Form::Variable(name, Binding::Unknown)
                if self.is_bare_command(name) || self.is_user_function(name) =>
            {
                None
            }
            Form::Variable(name, _) => Some(name),
            _ => None,
        }
    }

    /// The arguments of a call, and its closing bracket.
    fn arguments(&mut self, call: &'a FunctionCall, passing: Passing) -> Written {
        let name = &*call.name.text;
        let changes_first =
            self.changes_receiver(name) && self.is_only_command(name) && !self.is_closure(name);
        for (index, argument) in call.arguments.iter().enumerate() {
            if index > 0 {
                self.add(",");
            }
            let is_read_last =
                passing == Passing::ByForm || (index == 0 && call.modules.is_empty());
            let is_copied = argument.name().is_some_and(|variable| match passing {
                Passing::Copied => {
                    self.may_be_shared(variable)
                        && !self.surroundings.state.functions.has_hidden_changes.get()
                }
                _ => {
                    (index > 0 || !changes_first)
                        && self.may_be_changed_by(variable, &call.arguments[index + 1..])
                }
            });
            if is_copied {
                self.put("__chain(", argument.at);
                self.expression(argument)?;
                self.add(")");
            } else if is_read_last && argument.doubtful_name().is_some() {
                self.unchecked(argument)?;
            } else {
                self.expression(argument)?;
            }
        }
        self.add(")");
        Ok(())
    }

    fn may_be_changed_by(&self, variable: &str, later: &'a [Expression]) -> bool {
        let effects = self.effects_of(later);
        effects.changes(variable)
            || (effects.runs_user_code && self.surroundings.state.functions.may_change(variable))
    }
}
