//! Statements and blocks.

use super::lowerer::{Lowerer, Written};
use crate::shell::engine::operator_code;
use crate::syntax::tree::{
    Access, Action, Arm, Assign, Binding, Braces, Control, Declaring, Expression, Form,
    PatternPart, Statement, Word,
};
use crate::syntax::{Assignment, Extent, slips};
use crate::values::text::quoted;

/// Whether anything takes the value of a block's last statement.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LastValue {
    Used,
    /// As in the body of a loop.
    Unused,
}

impl<'a> Lowerer<'a> {
    /// Declares the variables that a function assigns. Each holds a marker until it is assigned.
    pub(super) fn declare_own(&mut self, own: &[Box<str>]) {
        for name in own {
            self.add(format!("let {name} = __unassigned();"));
        }
    }

    pub(super) fn statements(&mut self, statements: &'a [Statement], last: LastValue) -> Written {
        for (index, statement) in statements.iter().enumerate() {
            self.listed_statement(
                statement,
                last == LastValue::Used && index + 1 == statements.len(),
            )?;
        }
        Ok(())
    }

    /// A statement and its `;`. A picture whose value nothing uses is shown at once.
    pub(super) fn listed_statement(&mut self, statement: &'a Statement, is_used: bool) -> Written {
        if !is_used && self.makes_picture(statement) {
            self.put("__show(", statement.at);
            self.statement(statement)?;
            self.add(")");
        } else {
            self.statement(statement)?;
        }
        self.add(";");
        Ok(())
    }

    fn makes_picture(&self, statement: &Statement) -> bool {
        let is_picture = |name: &str, arity: usize| {
            self.catalogue().gives_picture(name) && !self.has_user_function(name, arity)
        };
        match &statement.action {
            Action::Help(_) => true,
            Action::Evaluate(expression) => match &expression.form {
                Form::Variable(name, Binding::Unknown) => {
                    self.is_bare_command(name) && is_picture(name, 0)
                }
                Form::Call(call) => {
                    call.modules.is_empty() && is_picture(&call.name.text, call.arguments.len())
                }
                Form::Accessed(_, accesses) => {
                    accesses.last().is_some_and(|Access { part, .. }| {
                        part.name()
                            .is_some_and(|name| is_picture(&name.text, part.arguments().len()))
                    })
                }
                _ => false,
            },
            _ => false,
        }
    }

    pub(super) fn statement(&mut self, statement: &'a Statement) -> Written {
        let at = statement.at;
        match &statement.action {
            Action::Evaluate(expression) => self.expression(expression)?,
            Action::SetName { name, sign, value } => {
                self.word(name);
                self.put("=", *sign);
                self.named_value(name, value)?;
            }
            Action::Assign(assign) => self.assignment(assign)?,
            Action::Declare {
                declaring,
                name,
                value,
            } => {
                self.declaring(*declaring, at);
                self.word(name);
                if let Some(value) = value {
                    self.add("=");
                    self.named_value(name, value)?;
                }
            }
            Action::Unpack(unpack) => self.unpack(unpack, at)?,
            Action::Define(definition) => self.definition(definition, at)?,
            Action::Continue => self.put("continue", at),
            Action::Break(value) => self.carrying("break", at, value.as_ref())?,
            Action::Return(value) => self.carrying("return", at, value.as_ref())?,
            Action::Throw(value) => self.carrying("throw", at, value.as_ref())?,
            Action::Import { file, alias } => {
                self.carrying("import", at, Some(file))?;
                self.alias(alias.as_ref());
            }
            Action::Export { name, alias } => {
                self.put("export", at);
                self.word(name);
                self.alias(alias.as_ref());
            }
            Action::Help(topic) => {
                self.put("__command(\"help\"", at);
                if let Some(topic) = topic {
                    self.put(format!(", {}", quoted(&topic.text)), topic.at);
                }
                self.add(")");
            }
        }
        Ok(())
    }

    pub(super) fn declaring(&mut self, declaring: Declaring, at: Extent) {
        if declaring.is_exported {
            self.put("export", at);
        }
        self.put(
            if declaring.is_constant {
                "const"
            } else {
                "let"
            },
            at,
        );
    }

    /// A keyword and the value after it, if it has one.
    fn carrying(
        &mut self,
        keyword: &'static str,
        at: Extent,
        value: Option<&'a Expression>,
    ) -> Written {
        self.put(keyword, at);
        value.map_or(Ok(()), |value| self.expression(value))
    }

    fn alias(&mut self, alias: Option<&'a Word>) {
        if let Some(alias) = alias {
            self.add("as");
            self.word(alias);
        }
    }

    fn assignment(
        &mut self,
        Assign {
            target,
            operator,
            at,
            value,
        }: &'a Assign,
    ) -> Written {
        let symbol = operator.symbol().trim_end_matches('=');
        // The check on a doubtful name wraps the whole assignment, so that the target stays a
        // place.
        self.checked(target, |lowerer| {
            match (&target.form, operator) {
                (_, Assignment::Set) => {
                    lowerer.place(target)?;
                    lowerer.put("=", *at);
                    return lowerer.expression(value);
                }
                (Form::Variable(name, _), _) => {
                    lowerer.put(format!("__update({name}"), target.at);
                    lowerer.operator(symbol, *at);
                }
                _ => {
                    lowerer.place(target)?;
                    let code = operator_code(symbol).expect("numsg carries every assignment out");
                    lowerer.put(format!("+= __change({code},"), *at);
                }
            }
            lowerer.expression(value)?;
            lowerer.add(")");
            Ok(())
        })
    }

    fn bracketed_words(&mut self, words: &'a [Word]) {
        self.add("(");
        self.words(words, ",");
        self.add(")");
    }

    fn block(&mut self, block: &'a Braces, last: LastValue) -> Written {
        self.put("{", block.at);
        self.statements(&block.statements, last)?;
        self.add("}");
        Ok(())
    }

    pub(super) fn control(&mut self, control: &'a Control, at: Extent) -> Written {
        match control {
            Control::Block(body) => self.block(body, LastValue::Used),
            Control::If {
                branches,
                otherwise,
            } => {
                for (index, (condition, body)) in branches.iter().enumerate() {
                    self.carrying(
                        if index == 0 { "if" } else { "else if" },
                        at,
                        Some(condition),
                    )?;
                    self.block(body, LastValue::Used)?;
                }
                let Some(body) = otherwise else { return Ok(()) };
                self.add("else");
                self.block(body, LastValue::Used)
            }
            Control::Switch { subject, arms } => {
                self.allow_missing(subject);
                self.carrying("switch", at, Some(subject))?;
                self.add("{");
                self.commas(arms, Self::arm)?;
                self.add("}");
                Ok(())
            }
            Control::While { condition, body } => self.offered_loop(control, at, |lowerer| {
                lowerer.carrying("while", at, Some(condition))?;
                lowerer.block(body, LastValue::Unused)
            }),
            Control::Loop { body } => self.offered_loop(control, at, |lowerer| {
                lowerer.put("loop", at);
                lowerer.block(body, LastValue::Unused)
            }),
            Control::Do {
                body,
                is_until,
                condition,
            } => self.offered_loop(control, at, |lowerer| {
                lowerer.put("do", at);
                lowerer.block(body, LastValue::Unused)?;
                lowerer.add(if *is_until { "until" } else { "while" });
                lowerer.expression(condition)
            }),
            Control::For {
                variables,
                is_counted,
                items,
                body,
            } => {
                self.put("for", at);
                if *is_counted {
                    self.bracketed_words(variables);
                } else {
                    self.words(variables, ",");
                }
                self.add("in");
                let before = self.gap(items.at);
                match slips::pair_taken_apart(variables, &body.statements) {
                    Some(names) => {
                        self.put(format!("__pairs({},", self.site(names).0), items.at);
                        self.expression(items)?;
                        self.add(")");
                    }
                    None => self.expression(items)?,
                }
                let after = self.gap(items.at);
                self.block(body, LastValue::Unused)?;
                self.offer_items(control, [before, after]);
                Ok(())
            }
            Control::Try {
                body,
                caught,
                handler,
            } => {
                self.put("try", at);
                self.block(body, LastValue::Used)?;
                self.add("catch");
                if caught.is_some() {
                    self.bracketed_words(caught.as_slice());
                }
                self.block(handler, LastValue::Used)
            }
        }
    }

    fn arm(&mut self, arm: &'a Arm) -> Written {
        for part in &arm.pattern {
            match part {
                PatternPart::Token(token) => self.word(token),
                PatternPart::Bracketed(inside) => self.expression(inside)?,
            }
        }
        if let Some(condition) = &arm.condition {
            self.carrying("if", condition.at, Some(condition))?;
        }
        self.add("=> {");
        self.statement(&arm.body)?;
        self.add("}");
        Ok(())
    }
}
