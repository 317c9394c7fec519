//! `fn`s and closures.

use super::lowerer::{Lowerer, Written};
use super::statements::LastValue;
use crate::commands::{FunctionSource, Traits};
use crate::syntax::tree::{Definition, Expression, Form, Function, HIDDEN, Word};
use crate::syntax::{Extent, Node, slips};
use std::collections::BTreeSet;

impl<'a> Lowerer<'a> {
    pub(super) fn definition(&mut self, definition: &'a Definition, at: Extent) -> Written {
        self.put(
            if definition.is_private {
                "private fn"
            } else {
                "fn"
            },
            at,
        );
        if let Some(receiver) = &definition.receiver {
            self.word(receiver);
            self.add(".");
        }
        self.word(&definition.name);
        self.add("(");
        self.words(&definition.function.parameters, ",");
        self.add(")");
        self.body(&definition.function, at)
    }

    pub(super) fn closure(&mut self, closure: &'a Function, at: Extent) -> Written {
        // Only a local variable is made anew each time, so only those can link closures in a chain.
        if closure.captures_locals {
            let comma = if closure.parameters.is_empty() {
                ""
            } else {
                ","
            };
            self.put(format!("__linked(|{HIDDEN}_link{comma}"), at);
        } else {
            self.put("|", at);
        }
        self.words(&closure.parameters, ",");
        self.add("|");
        let outside = self.naming.clone();
        for (_, is_in_closure) in &mut self.naming {
            *is_in_closure = true;
        }
        self.body(closure, at)?;
        self.naming = outside;
        if closure.captures_locals {
            self.add(")");
        }
        Ok(())
    }

    /// The value in `name = value` or `let name = value`.
    pub(super) fn named_value(&mut self, name: &'a Word, value: &'a Expression) -> Written {
        self.naming.push((&name.text, false));
        self.expression(value)?;
        self.naming.pop();
        Ok(())
    }

    fn source_of(&self, function: &'a Function) -> FunctionSource {
        let mut called_locals = BTreeSet::new();
        for statement in function.body.iter().filter(|_| function.captures_locals) {
            Node::Statement(statement).walk(&mut |node| {
                if let Node::Expression(Expression {
                    form: Form::Call(call),
                    ..
                }) = node
                    && call.is_local
                    && function.captures.contains(&call.name.text)
                {
                    called_locals.insert(call.name.text.to_string());
                }
                true
            });
        }
        FunctionSource {
            script: self.surroundings.script.clone(),
            whole: function.whole,
            own_names: self
                .naming
                .iter()
                .map(|&(name, _)| name.into())
                .filter(|name: &String| !name.starts_with(HIDDEN))
                .collect(),
            called_locals: called_locals.into_iter().collect(),
            arity: function.parameters.len(),
        }
    }

    /// The body of the function that starts at `at`.
    fn body(&mut self, function: &'a Function, at: Extent) -> Written {
        let names = function.parameters.iter().map(|parameter| &*parameter.text);
        let effects = self.effects_of_body(function);
        let pair = slips::pair_taken_apart(&function.parameters, &function.body);
        let mut traits = Traits {
            unit: None,
            source: Some(self.source_of(function)),
            uses: names.clone().map(|name| effects.use_of(name)).collect(),
            is_leaf: !effects.runs_user_code,
            takes_pair_apart: pair.map(|names| self.site(names)),
        };

        let outer = self.parameters.len();
        self.parameters.extend(names);
        self.put("{", at);
        let gap = self.gap(at);
        self.declare_own(&function.own);
        self.depth += 1;
        self.statements(&function.body, LastValue::Used)?;
        self.depth -= 1;
        self.add("}");
        self.parameters.truncate(outer);
        traits.unit = Some(self.compiled_function(function, gap));
        self.traits.insert(at.start, traits);
        Ok(())
    }
}
