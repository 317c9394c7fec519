//! Expressions. The operators that stock Rhai gets wrong for a mathematician become calls.

use super::lowerer::{Lowerer, Written};
use super::statements::LastValue;
use crate::syntax::tree::{Binding, Expression, Form, Function, Link, Statement};
use crate::syntax::{Extent, Infix, SyntaxError};
use crate::values::number;

/// The start of the call that replaces an operator, if one does.
fn replacement(operator: Infix) -> Option<&'static str> {
    Some(match operator {
        Infix::Equal => "__equal(",
        Infix::Unequal => "__unequal(",
        Infix::Less => "__less(",
        Infix::AtMost => "__at_most(",
        Infix::Greater => "__greater(",
        Infix::AtLeast => "__at_least(",
        Infix::Times => "__times(",
        Infix::Over => "__over(",
        Infix::ShiftLeft => "__shift_left(",
        Infix::ShiftRight => "__shift_right(",
        _ => return None,
    })
}

/// The doubtful variable that an expression may change in place, if there is one: the variable that
/// it starts with, or the first argument of the call that it starts with.
fn doubtful_place(expression: &Expression) -> Option<&Expression> {
    match &expression.form {
        Form::Accessed(operand, _) => doubtful_place(operand),
        Form::Call(call) if call.modules.is_empty() => call
            .arguments
            .first()
            .filter(|first| first.doubtful_name().is_some()),
        _ => expression.doubtful_name().map(|_| expression),
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) -> Written {
        self.checked(expression, |lowerer| lowerer.unchecked(expression))
    }

    /// Writes something after a check that the expression's doubtful variable has a value.
    ///
    /// The check goes around it all. Around the variable alone, it would make the variable a copy.
    pub(super) fn checked(
        &mut self,
        expression: &Expression,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let Some(place) = doubtful_place(expression) else {
            return write(self);
        };
        let name = place.doubtful_name().unwrap_or_default();
        self.put(format!("({{ {name}.__assigned(\"{name}\");"), place.at);
        write(self)?;
        self.add("})");
        Ok(())
    }

    /// An expression whose doubtful variable, if it has one, has been checked.
    pub(super) fn unchecked(&mut self, expression: &'a Expression) -> Written {
        let at = expression.at;
        match &expression.form {
            Form::Omitted => {}
            Form::Unit => self.put("()", at),
            Form::Truth(truth) => self.put(if *truth { "true" } else { "false" }, at),
            Form::Integer(digits) => self.integer(digits, at)?,
            Form::Float(digits) => {
                // Rhai wants a small `e`, and a digit after the point.
                let last_digit = if digits.ends_with('.') { "0" } else { "" };
                self.put(
                    digits.replace('E', "e").replace(".e", ".0e") + last_digit,
                    at,
                );
            }
            Form::Quoted(text) => self.put(&**text, at),
            Form::Template(parts) => {
                for part in parts {
                    self.word(&part.text);
                    self.statements(&part.inserted, LastValue::Used)?;
                }
            }
            Form::This => self.put("this", at),
            Form::Variable(name, Binding::Unknown) if self.is_bare_command(name) => {
                self.bare_command(name, at)
            }
            Form::Variable(name, _) => self.put(&**name, at),
            Form::Path(names) => self.words(names, "::"),
            Form::Group(inner) => self.enclosed("(", at, std::slice::from_ref(inner), ")")?,
            Form::Array(items) => self.enclosed("[", at, items, "]")?,
            Form::RangeArray(range) => {
                self.enclosed("to_array(", at, std::slice::from_ref(range), ")")?
            }
            Form::Generators(items) => self.enclosed("semigroup([", at, items, "])")?,
            Form::Map(entries) => {
                self.put("#{", at);
                self.commas(entries, |lowerer, (key, value)| {
                    lowerer.word(key);
                    lowerer.add(":");
                    lowerer.expression(value)
                })?;
                self.add("}");
            }
            Form::Closure(closure) => self.closure(closure, at)?,
            Form::Call(call) => self.call(call)?,
            Form::Prefixed(operator, operand) => {
                self.put(operator.symbol(), at);
                self.expression(operand)?;
            }
            Form::Power(power) => {
                self.put("__power(", power.at);
                self.expression(&power.base)?;
                self.put(",", power.at);
                self.expression(&power.exponent)?;
                self.add(")");
            }
            Form::Chain(first, links) => self.chain(first, links)?,
            Form::Accessed(operand, accesses) => self.accessed(operand, accesses)?,
            Form::Control(control) => self.control(control, at)?,
        }
        Ok(())
    }

    fn integer(&mut self, digits: &'a str, at: Extent) -> Written {
        let value = number::parse_literal(digits)
            .map_err(|error| SyntaxError::new(error.to_string(), at))?;
        match i64::try_from(value) {
            Ok(small) => self.put(small.to_string(), at),
            Err(_) => self.put(format!("__integer(\"{digits}\")"), at),
        }
        Ok(())
    }

    /// Items with commas between them, after an opener and before a closer.
    pub(super) fn enclosed(
        &mut self,
        opener: &'a str,
        at: Extent,
        items: &'a [Expression],
        closer: &'a str,
    ) -> Written {
        self.put(opener, at);
        self.commas(items, Self::expression)?;
        self.add(closer);
        Ok(())
    }

    /// The operators that stay have the same precedence in Rhai, so they need no brackets.
    fn chain(&mut self, first: &'a Expression, links: &'a [Link]) -> Written {
        for link in links.iter().rev() {
            if let Some(call) = replacement(link.operator) {
                self.put(call, link.at);
            }
        }
        self.expression(first)?;
        for link in links {
            let is_replaced = replacement(link.operator).is_some();
            self.put(
                if is_replaced {
                    ","
                } else {
                    link.operator.symbol()
                },
                link.at,
            );
            self.expression(&link.right)?;
            if is_replaced {
                self.add(")");
            }
        }
        Ok(())
    }

    fn closure(&mut self, closure: &'a Function<Statement>, at: Extent) -> Written {
        if closure.parameters.is_empty() {
            self.put("||", at);
        } else {
            self.put("|", at);
            self.words(&closure.parameters, ",");
            self.add("|");
        }
        if closure.own.is_empty() {
            return self.statement(&closure.body);
        }
        self.add("{");
        self.declare_own(&closure.own);
        self.statement(&closure.body)?;
        self.add("}");
        Ok(())
    }
}
