//! Calls of functions and methods.

use super::lowerer::{Lowerer, Written};
use crate::commands::{Calling, RUN_IS_A_STATEMENT};
use crate::shell::engine::MOST_SEPARATE_ARGUMENTS;
use crate::syntax::tree::{Access, Binding, Expression, Form, FunctionCall, Part};
use crate::syntax::{Extent, SyntaxError};

/// Rhai's methods that run a closure and leave their array as it is.
const READING_METHODS: &[&str] = &[
    "map",
    "filter",
    "reduce",
    "reduce_rev",
    "all",
    "some",
    "find",
    "find_map",
    "index_of",
];

impl<'a> Lowerer<'a> {
    pub(super) fn is_bare_command(&self, name: &str) -> bool {
        self.catalogue_for(name)
            .is_some_and(|catalogue| catalogue.is_bare(name))
    }

    pub(super) fn bare_command(&mut self, name: &str, at: Extent) {
        match self.surroundings.catalogue.calling(name) {
            Calling::ListsVariables => self.put("__vars", at),
            _ => self.put(format!("{name}()"), at),
        }
    }

    pub(super) fn calling(&self, call: &FunctionCall) -> Calling {
        let catalogue = self
            .catalogue_for(&call.name.text)
            .filter(|_| call.modules.is_empty());
        catalogue.map_or(Calling::Usual, |catalogue| {
            catalogue.calling(&call.name.text)
        })
    }

    pub(super) fn call(&mut self, call: &'a FunctionCall) -> Written {
        let name = &*call.name.text;
        let at = call.name.at;
        if !call.modules.is_empty() {
            self.words(&call.modules, "::");
            self.add("::");
            self.word(&call.name);
            return self.enclosed("(", at, &call.arguments, ")");
        }
        if self.is_user_function(name) || call.shares_scope {
            return self.plain_call(call);
        }
        match (self.calling(call), &call.arguments[..]) {
            (Calling::RunsScript, _) => return Err(SyntaxError::new(RUN_IS_A_STATEMENT, at)),
            _ if name == "eval" => {
                return Err(SyntaxError::new(
                    "`eval` is not available; save the code as a script and use run(path)",
                    at,
                ));
            }
            (
                Calling::QuotesName,
                [
                    Expression {
                        form: Form::Variable(word, Binding::Unknown),
                        ..
                    },
                ],
            ) if word.starts_with(char::is_alphabetic) => {
                self.put(format!("{name}({word:?})"), at);
            }
            (Calling::ListsVariables, []) => self.put("__vars", at),
            (Calling::Prints, [_]) => self.arguments("__print(", call, ")")?,
            (Calling::Prints, _) => self.arguments("__print_all([", call, "])")?,
            (_, many)
                if many.len() > MOST_SEPARATE_ARGUMENTS
                    && self.surroundings.catalogue.is_variadic(name) =>
            {
                self.word(&call.name);
                self.arguments("([", call, "])")?;
            }
            (_, arguments)
                if call.binding != Binding::Unknown && !(self.surroundings.has_builtin)(name) =>
            {
                // The brackets pass a copy of the variable, so that the closure may read it too.
                self.put(format!("call(({name})"), at);
                self.arguments(if arguments.is_empty() { "" } else { "," }, call, ")")?;
            }
            _ => self.plain_call(call)?,
        }
        Ok(())
    }

    fn plain_call(&mut self, call: &'a FunctionCall) -> Written {
        self.word(&call.name);
        self.arguments(if call.shares_scope { "! (" } else { "(" }, call, ")")
    }

    /// The arguments of a call. If the first is a doubtful variable, the caller has checked it.
    fn arguments(&mut self, opener: &'a str, call: &'a FunctionCall, closer: &'a str) -> Written {
        self.put(opener, call.name.at);
        for (index, argument) in call.arguments.iter().enumerate() {
            if index > 0 {
                self.add(",");
            }
            if index == 0 && argument.doubtful_name().is_some() {
                self.unchecked(argument)?;
            } else {
                self.expression(argument)?;
            }
        }
        self.add(closer);
        Ok(())
    }

    /// An operand with its fields, methods and indices.
    pub(super) fn accessed(&mut self, operand: &'a Expression, accesses: &'a [Access]) -> Written {
        let copies: Vec<bool> = (0..accesses.len())
            .map(|index| self.needs_copy(operand, &accesses[..index], &accesses[index]))
            .collect();
        for (access, _) in accesses
            .iter()
            .zip(&copies)
            .rev()
            .filter(|(_, is_copied)| **is_copied)
        {
            self.put("({", access.at);
        }
        self.unchecked(operand)?;
        for (access, is_copied) in accesses.iter().zip(copies) {
            if is_copied {
                self.add("})");
            }
            match &access.part {
                Part::Field(name) | Part::Method(name, _) => {
                    self.put(if access.is_optional { "?." } else { "." }, access.at);
                    self.word(name);
                }
                Part::Index(indices) => {
                    self.enclosed(
                        if access.is_optional { "?[" } else { "[" },
                        access.at,
                        indices,
                        "]",
                    )?;
                }
            }
            if let Part::Method(name, arguments) = &access.part {
                self.enclosed("(", name.at, arguments, ")")?;
            }
        }
        Ok(())
    }

    /// Whether `access` runs a closure and changes nothing in its receiver, which is `operand` with
    /// the accesses `before`.
    ///
    /// Rhai locks a captured variable for as long as a chain of methods on it runs, so that in
    /// `S.gaps().map(|x| S.genus() - x)` the closure could not read S. Such a method gets a copy
    /// instead.
    fn needs_copy(&self, operand: &Expression, before: &[Access], access: &Access) -> bool {
        let Part::Method(method, arguments) = &access.part else {
            return false;
        };
        if self.is_user_function(&method.text) {
            return false;
        }
        let is_temporary = match (before.last(), &operand.form) {
            (None, Form::Variable(name, _)) if &*method.text == "call" => {
                return self.is_closure(name);
            }
            (None, form) => matches!(form, Form::Call(_) | Form::Group(_) | Form::RangeArray(_)),
            (Some(last), _) => matches!(last.part, Part::Method(..)),
        };
        let takes_closure = arguments
            .first()
            .is_some_and(|first| match &first.leftmost().form {
                Form::Closure(_) => true,
                Form::Variable(name, _) => self.is_closure(name),
                Form::Call(call) => self.is_closure(&call.name.text),
                _ => false,
            });
        takes_closure && (is_temporary || READING_METHODS.contains(&&*method.text))
    }
}
