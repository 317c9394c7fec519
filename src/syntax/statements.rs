//! Parses statements and blocks.

use super::habits::{self, HOW_TO_DEFINE};
use super::lexer::TokenKind;
use super::operators::Assignment;
use super::parser::{Parsed, Parser};
use super::script::{Extent, SyntaxError};
use super::tree::{
    Action, Arm, Assign, Binding, Braces, Control, Declaring, Definition, Expression, Form,
    Function, FunctionCall, PatternPart, Statement, Word,
};
use std::collections::HashSet;

/// How a function's call may be written at the top level.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phrasing {
    Usual,
    /// It is a whole statement, so the next line never continues it.
    StandsAlone,
    /// Its one argument may go without brackets, as in `lesson 2`.
    TakesWord,
    /// It may be written as `?` is, as in `help for`.
    AsksForHelp,
}

/// The tree of a script, with no name resolved yet. A `fn` in the script gives its name the usual
/// phrasing from there on.
pub(crate) fn parse(
    source: &str,
    phrasing: &dyn Fn(&str) -> Phrasing,
) -> Result<Function, SyntaxError> {
    let mut parser = Parser::new(source);
    let mut defined = HashSet::new();
    let top_level_statement = |parser: &mut Parser<'_>| {
        let name = parser.text();
        let is_usual = !parser.is_name() || parser.text_at(1) == "=" || defined.contains(name);
        let statement = parser.top_level_statement(if is_usual {
            Phrasing::Usual
        } else {
            phrasing(name)
        })?;
        if let Action::Define(definition) = &statement.action {
            defined.insert(definition.name.text.clone());
        }
        Ok(statement)
    };
    let statements = parser.statements(top_level_statement).map_err(|error| {
        match parser.foreign_definition {
            Some(at) => SyntaxError::new(HOW_TO_DEFINE, at),
            None => habits::explained(source, error),
        }
    })?;
    if !parser.is_at_end() {
        return Err(parser.error("this `}` closes no `{`"));
    }
    Ok(Function::new(
        Vec::new(),
        statements,
        Extent {
            start: 0,
            end: source.len(),
        },
    ))
}

/// Whether a statement ends with a block of its own, and so needs no `;` or `,` after it.
fn ends_with_block(statement: &Statement) -> bool {
    match &statement.action {
        Action::Evaluate(Expression {
            form: Form::Control(control),
            ..
        }) => !matches!(**control, Control::Do { .. }),
        action => matches!(action, Action::Define(_)),
    }
}

impl Parser<'_> {
    fn is_at_closing_brace(&self) -> bool {
        matches!(
            self.peek().kind,
            TokenKind::Symbol("}") | TokenKind::Template { resumes: true, .. }
        )
    }

    /// Statements up to a `}` or the end.
    pub(super) fn statements(
        &mut self,
        mut one: impl FnMut(&mut Self) -> Parsed<Statement>,
    ) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            while self.accept(";") {}
            if self.is_at_end() || self.is_at_closing_brace() {
                statements.shrink_to_fit();
                return Ok(statements);
            }
            let statement = one(self)?;
            let is_ended =
                self.text() == ";" || self.peek().starts_line || self.is_at_closing_brace();
            if !is_ended && !ends_with_block(&statement) {
                return Err(self.unexpected("`;` or an operator such as `*`"));
            }
            statements.push(statement);
        }
    }

    fn top_level_statement(&mut self, phrasing: Phrasing) -> Parsed<Statement> {
        self.foreign_definition = None;
        let at = self.here();
        let next = self.peek_at(1);
        let has_word = !next.starts_line
            && (matches!(
                next.kind,
                TokenKind::Name | TokenKind::Integer | TokenKind::Text
            ) || (self.text_at(1) == "in" && self.peek_at(2).starts_line));
        let lone_call = |parser: &mut Self| {
            let form = parser.named().ok()?;
            (parser.peek().starts_line || parser.text() == ";").then_some(form)
        };
        let action = match phrasing {
            _ if matches!(self.text(), "fn" | "private") => {
                Action::Define(Box::new(self.definition()?))
            }
            Phrasing::AsksForHelp if has_word => Action::Help(self.help_topic()),
            Phrasing::TakesWord if has_word => Action::Evaluate(Expression {
                form: self.call_without_brackets()?,
                at,
            }),
            Phrasing::StandsAlone if self.text_at(1) == "(" => match self.attempt(lone_call) {
                Some(form) => Action::Evaluate(Expression { form, at }),
                None => return self.statement(),
            },
            _ => return self.statement(),
        };
        Ok(Statement { action, at })
    }

    fn call_without_brackets(&mut self) -> Parsed<Form> {
        let name = self.word();
        Ok(Form::Call(Box::new(FunctionCall {
            modules: Vec::new(),
            binding: Binding::Unknown,
            is_local: false,
            shares_scope: false,
            arguments: vec![self.expression()?],
            whole: self.since(name.at),
            name,
        })))
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        let at = self.here();
        let action = match self.text() {
            "{" | "if" | "switch" | "while" | "loop" | "for" | "try" => {
                Action::Evaluate(Expression {
                    form: Form::Control(Box::new(self.nested(Self::control)?)),
                    at,
                })
            }
            "fn" | "private" => {
                return Err(self.error(
                    "a `fn` can be defined only at the top level; here, use a closure such as f = \
                     |x| x + 1",
                ));
            }
            "let" | "const" => self.declaration(false)?,
            "continue" => {
                self.skip();
                Action::Continue
            }
            "break" => Action::Break(self.carried_value()?),
            "return" => Action::Return(self.carried_value()?),
            "throw" => Action::Throw(self.carried_value()?),
            "import" => {
                self.skip();
                Action::Import {
                    file: self.expression()?,
                    alias: self.alias()?,
                }
            }
            "export" => {
                self.skip();
                if matches!(self.text(), "let" | "const") {
                    self.declaration(true)?
                } else {
                    Action::Export {
                        name: self.name()?,
                        alias: self.alias()?,
                    }
                }
            }
            "?" => Action::Help(self.help_topic()),
            "??" | "?." => Action::Help(Some(self.sign_after_question_mark())),
            "[" if self.is_at_unpacking() => self.unpacking(None)?,
            _ => self.assignment_or_expression()?,
        };
        Ok(Statement { action, at })
    }

    /// `break`, `return` or `throw`, and the value after it, if there is one.
    fn carried_value(&mut self) -> Parsed<Option<Expression>> {
        let is_break = &*self.word().text == "break";
        // A value may start on the next line, as in Rhai, except after `break`, which seldom has
        // one.
        if matches!(self.text(), ";" | "}" | "," | ")" | "")
            || (is_break && self.peek().starts_line)
        {
            return Ok(None);
        }
        self.expression().map(Some)
    }

    /// The name in `?name`, `?"name"` or `?S.name()`.
    fn help_topic(&mut self) -> Option<Word> {
        self.skip();
        if self.peek().starts_line || self.text() == ";" {
            return None;
        }
        if self.text_at(1) == "." {
            self.skip();
            self.skip();
        }
        let topic = Word {
            text: self.text().trim_matches('"').into(),
            at: self.skip(),
        };
        if self.text_at(1) == ")" && self.accept("(") {
            self.skip();
        }
        Some(topic)
    }

    /// The sign in `???` or `?..`, which the lexer has cut in another place.
    fn sign_after_question_mark(&mut self) -> Word {
        let first = self.skip();
        while !self.peek().starts_line && self.text() != ";" {
            self.skip();
        }
        let at = self.since(first);
        Word {
            text: at.of(self.source)[1..].into(),
            at,
        }
    }

    fn alias(&mut self) -> Parsed<Option<Word>> {
        self.accept("as").then(|| self.name()).transpose()
    }

    fn declaration(&mut self, is_exported: bool) -> Parsed<Action> {
        let declaring = Declaring {
            is_constant: &*self.word().text == "const",
            is_exported,
        };
        if self.text() == "[" {
            return self.unpacking(Some(declaring));
        }
        let name = self.name()?;
        let value = self.accept("=").then(|| self.expression()).transpose()?;
        Ok(Action::Declare {
            declaring,
            name,
            value,
        })
    }

    fn assignment_or_expression(&mut self) -> Parsed<Action> {
        if self.is_name() && self.text_at(1) == "=" {
            return Ok(Action::SetName {
                name: self.word(),
                sign: self.skip(),
                value: self.expression()?,
            });
        }
        let target = self.expression()?;
        let symbol = if self.text() == "^=" {
            "**="
        } else {
            self.text()
        };
        let Some(operator) = Assignment::from_symbol(symbol) else {
            return Ok(Action::Evaluate(target));
        };
        if !matches!(
            target.form,
            Form::Variable(..) | Form::This | Form::Accessed(..)
        ) {
            return Err(
                self.error("only a name, an element or a field can be assigned to; `==` compares")
            );
        }
        Ok(Action::Assign(Box::new(Assign {
            target,
            operator,
            at: self.skip(),
            value: self.expression()?,
        })))
    }

    fn definition(&mut self) -> Parsed<Definition> {
        let first = self.here();
        let is_private = self.accept("private");
        self.expect("fn")?;
        let receiver = (self.text_at(1) == ".").then(|| self.word());
        if receiver.is_some() {
            self.skip();
        }
        let name = self.name()?;
        self.expect("(")?;
        let parameters = self.receivers(")")?;
        let mut body = self.braces(|parser| parser.statements(Self::statement))?;
        Ok(Definition {
            is_private,
            receiver,
            name,
            function: Function::new(parameters.lead(&mut body), body, self.since(first)),
        })
    }

    fn braces<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let opener = self.here();
        if self.text() == "=" {
            return Err(self.error("expected `{`, found `=`; write `==` to compare"));
        }
        self.expect("{")?;
        let parsed = self.within(false, inside)?;
        self.close("}", opener, "")?;
        Ok(parsed)
    }

    fn block(&mut self) -> Parsed<Braces> {
        if self.text() == "{" && self.text_at(2) == ":" {
            return Err(self.error("a map starts with `#{`, as in #{algorithm: \"lex\"}"));
        }
        Ok(Braces {
            at: self.here(),
            statements: self.braces(|parser| parser.statements(Self::statement))?,
        })
    }

    /// What comes between a keyword and its block.
    fn head(&mut self) -> Parsed<Expression> {
        self.within(true, Self::expression)
    }

    /// The name in `catch (name)`, if a bracket is next.
    fn caught_name(&mut self) -> Parsed<Option<Word>> {
        if !self.accept("(") {
            return Ok(None);
        }
        let name = self.name()?;
        self.expect(")").map(|()| Some(name))
    }

    /// Anything that is built around a block. All but `try` are expressions too.
    pub(super) fn control(&mut self) -> Parsed<Control> {
        let keyword = self.text();
        if keyword == "{" {
            return self.block().map(Control::Block);
        }
        self.skip();
        Ok(match keyword {
            "if" => self.branches()?,
            "while" => Control::While {
                condition: self.head()?,
                body: self.block()?,
            },
            "loop" => Control::Loop {
                body: self.block()?,
            },
            "do" => {
                let body = self.block()?;
                let is_until = self.accept("until");
                if !is_until {
                    self.expect("while")?;
                }
                Control::Do {
                    body,
                    is_until,
                    condition: self.expression()?,
                }
            }
            "for" => {
                let is_counted = self.accept("(");
                let variables = if is_counted {
                    self.receivers(")")?
                } else {
                    self.receiver()?
                };
                self.expect("in")?;
                let items = self.head()?;
                let mut body = self.block()?;
                Control::For {
                    variables: variables.lead(&mut body.statements),
                    is_counted,
                    items,
                    body,
                }
            }
            "try" => {
                let body = self.block()?;
                self.expect("catch")?;
                Control::Try {
                    body,
                    caught: self.caught_name()?,
                    handler: self.block()?,
                }
            }
            _ => Control::Switch {
                subject: self.head()?,
                arms: self.braces(|parser| parser.within(true, Self::arms))?,
            },
        })
    }

    /// What follows `if`.
    fn branches(&mut self) -> Parsed<Control> {
        let mut branches = Vec::new();
        loop {
            self.count_link()?;
            branches.push((self.head()?, self.block()?));
            if !self.accept("else") {
                return Ok(Control::If {
                    branches,
                    otherwise: None,
                });
            }
            if !self.accept("if") {
                return Ok(Control::If {
                    branches,
                    otherwise: Some(self.block()?),
                });
            }
        }
    }

    fn arms(&mut self) -> Parsed<Vec<Arm>> {
        let mut arms = Vec::new();
        while self.text() != "}" && !self.is_at_end() {
            let mut pattern = Vec::new();
            while !matches!(self.text(), "=>" | "if" | "}" | "") {
                pattern.push(match self.text() {
                    "(" => PatternPart::Bracketed(self.expression()?),
                    _ => PatternPart::Token(self.word()),
                });
            }
            let condition = self.accept("if").then(|| self.expression()).transpose()?;
            self.expect("=>")?;
            let body = self.statement()?;
            if !self.accept(",") && !ends_with_block(&body) && self.text() != "}" {
                return Err(self.unexpected("`,` or `}`"));
            }
            arms.push(Arm {
                pattern,
                condition,
                body,
            });
        }
        Ok(arms)
    }
}
