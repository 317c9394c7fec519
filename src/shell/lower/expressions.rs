//! Expressions. The operators that stock Rhai gets wrong for a mathematician become forms.

use super::lowerer::{Lowerer, Written};
use super::statements::LastValue;
use crate::shell::engine::operator_code;
use crate::syntax::tree::{Binding, Expression, Form, Link};
use crate::syntax::{Extent, Infix, Prefix, SyntaxError};
use crate::values::number;
use crate::values::text::quoted;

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

/// Whether Rhai can take a minus sign before this into the literal itself.
fn is_small_literal(expression: &Expression) -> bool {
    matches!(&expression.form, Form::Integer(digits) if digits.parse::<i64>().is_ok())
}

fn is_membership(link: &Link) -> bool {
    matches!(link.operator, Infix::In | Infix::NotIn)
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
                    if !part.inserted.is_empty() {
                        self.put("__text(0, {", part.inserted[0].at);
                        self.statements(&part.inserted, LastValue::Used)?;
                        self.add("})");
                    }
                }
            }
            Form::This => self.put("this", at),
            Form::Variable(name, Binding::Unknown) if self.is_bare_command(name) => {
                self.bare_command(name, at)
            }
            Form::Variable(name, Binding::Unknown) if self.is_user_function(name) => {
                self.put(format!("Fn({})", quoted(name)), at)
            }
            Form::Variable(name, _) => self.put(&**name, at),
            Form::Path(names) => self.words(names, "::"),
            Form::Group(inner) => self.enclosed("(", at, std::slice::from_ref(inner), ")")?,
            Form::Array(items) => self.enclosed("[", at, items, "]")?,
            Form::RangeArray(range) => self.enclosed(
                "__command(\"to_array\",",
                at,
                std::slice::from_ref(range),
                ")",
            )?,
            Form::Generators(items) => {
                self.enclosed("__command(\"semigroup\", [", at, items, "])")?
            }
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
            Form::Call(call) => {
                if let ("type_of", [argument]) = (&*call.name.text, &call.arguments[..]) {
                    self.allow_missing(argument);
                }
                self.call(call)?;
            }
            Form::Prefixed(Prefix::Minus, operand)
                if !matches!(operand.form, Form::Float(_)) && !is_small_literal(operand) =>
            {
                // The 0 only marks the place of the sign.
                self.put("__negated(0,", at);
                self.expression(operand)?;
                self.add(")");
            }
            Form::Prefixed(operator, operand) => {
                self.put(operator.symbol(), at);
                self.expression(operand)?;
            }
            Form::Power(power) => {
                self.put("__chain(", power.at);
                self.expression(&power.base)?;
                self.operator("**", power.at);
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

    /// An operator's code, between commas.
    pub(super) fn operator(&mut self, symbol: &str, at: Extent) {
        let code = operator_code(symbol).expect("numsg carries this operator out");
        self.put(format!(", {code},"), at);
    }

    /// Lets a field be missing in `m.x == ()`, `m.x != ()` and `m.x ?? y`.
    fn allow_tested_fields(&mut self, first: &Expression, links: &[Link]) {
        let lefts = std::iter::once(first).chain(links.iter().map(|link| &link.right));
        for (
            left,
            Link {
                operator, right, ..
            },
        ) in lefts.zip(links)
        {
            match (operator, &left.form, &right.form) {
                (Infix::OrElse, ..) | (Infix::Equal | Infix::Unequal, _, Form::Unit) => {
                    self.allow_missing(left)
                }
                (Infix::Equal | Infix::Unequal, Form::Unit, _) => self.allow_missing(right),
                _ => {}
            }
        }
    }

    /// Whether numsg, and not Rhai, carries out the last of these links.
    fn is_ours(&self, first: &'a Expression, links: &'a [Link]) -> bool {
        let (link, before) = links.split_last().expect("a chain has a link");
        if !is_membership(link) {
            return operator_code(link.operator.symbol()).is_some();
        }
        // Rhai's own `in` is quicker, but copies a shared variable, and takes any other right side
        // first.
        match self.variable_in(&link.right) {
            Some(variable) => self.may_be_shared(variable) || link.right.doubtful_name().is_some(),
            None => {
                let operands = before.iter().map(|link| &link.right);
                self.effects_of(operands.chain([first, &link.right]))
                    .is_noticeable()
            }
        }
    }

    /// Each run of numsg's operators becomes one `__chain`. The others stay, and need no brackets
    /// since Rhai gives them the same precedence.
    fn chain(&mut self, first: &'a Expression, links: &'a [Link]) -> Written {
        self.allow_tested_fields(first, links);
        let is_ours: Vec<bool> = (0..links.len())
            .map(|index| self.is_ours(first, &links[..=index]))
            .collect();
        let marked: Vec<(&Link, bool)> = links.iter().zip(is_ours).collect();
        let runs = || marked.chunk_by(|(_, left), (_, right)| *left && *right);
        for run in runs().rev() {
            if let [(link, true), ..] = run {
                self.put("__chain(", link.at);
            }
        }
        self.expression(first)?;
        for run in runs() {
            for &(link, is_ours) in run {
                if is_ours {
                    self.operator(link.operator.symbol(), link.at);
                } else {
                    self.put(link.operator.symbol(), link.at);
                }
                // `in` checks a variable itself, so that it need not be copied.
                if is_membership(link) && link.right.doubtful_name().is_some() {
                    self.unchecked(&link.right)?;
                } else {
                    self.expression(&link.right)?;
                }
            }
            if let [(_, true), ..] = run {
                self.add(")");
            }
        }
        Ok(())
    }
}
