//! Parses expressions.

use super::habits::FOREIGN_DEFINITIONS;
use super::lexer::TokenKind;
use super::operators::{Infix, Precedence, Prefix};
use super::parser::{Parsed, Parser};
use super::script::{Extent, SyntaxError};
use super::targets::Receivers;
use super::tree::{
    Access, Binding, Expression, Form, Function, FunctionCall, Link, Part, Power, TemplatePart,
    Word,
};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        self.nested(|parser| parser.operators(Precedence::Loosest))
    }

    /// Refuses a line that could either continue the one before it or start a statement.
    fn check_not_joined(&self) -> Parsed<()> {
        let text = self.text();
        if self.starts_own_line() && matches!(text, "-" | "[" | "(") && !self.is_at_unpacking() {
            return Err(self.error(format!(
                "this line starts with `{text}`, which would continue the line before; end that \
                 line with `;`, or join the two"
            )));
        }
        Ok(())
    }

    fn omitted(&self) -> Expression {
        Expression {
            form: Form::Omitted,
            at: self.here(),
        }
    }

    /// An operand, and the operators after it that bind tighter than `floor`.
    fn operators(&mut self, floor: Precedence) -> Parsed<Expression> {
        let has_no_start = matches!(self.text(), ".." | "..=") && floor < Precedence::Range;
        let first = if has_no_start {
            self.omitted()
        } else {
            self.unary()?
        };
        let mut links: Vec<Link> = Vec::new();
        while let Some(operator) = Infix::from_symbol(self.text())
            && operator.precedence() > floor
        {
            self.check_not_joined()?;
            self.count_link()?;
            let precedence = operator.precedence();
            if precedence == Precedence::Comparison
                && links
                    .last()
                    .is_some_and(|last| last.operator.precedence() == precedence)
            {
                return Err(self.error("comparisons do not chain: write a < b && b < c"));
            }
            let at = self.skip();
            let has_no_end = precedence == Precedence::Range
                && matches!(self.text(), "]" | ")" | "}" | "," | ";" | "{" | "");
            let right = if has_no_end {
                self.omitted()
            } else {
                self.operators(precedence)?
            };
            links.push(Link {
                operator,
                at,
                right,
            });
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(Expression {
            at: first.at,
            form: Form::Chain(Box::new(first), links),
        })
    }

    /// Signs and powers. A power binds tighter than the sign before it, so -2^2 is −4.
    fn unary(&mut self) -> Parsed<Expression> {
        if let Some(operator) = Prefix::from_symbol(self.text()) {
            let at = self.skip();
            let operand = self.nested(Self::unary)?;
            return Ok(Expression {
                form: Form::Prefixed(operator, Box::new(operand)),
                at,
            });
        }
        let base = self.accessed()?;
        if !matches!(self.text(), "^" | "**") {
            return Ok(base);
        }
        let at = self.skip();
        let exponent = self.nested(Self::unary)?;
        Ok(Expression {
            at: base.at,
            form: Form::Power(Box::new(Power { base, at, exponent })),
        })
    }

    /// An operand with its fields, methods and indices.
    fn accessed(&mut self) -> Parsed<Expression> {
        let operand = Expression {
            at: self.here(),
            form: self.operand()?,
        };
        let mut accesses = Vec::new();
        while let Some(access) = self.access()? {
            accesses.push(access);
        }
        if accesses.is_empty() {
            return Ok(operand);
        }
        Ok(Expression {
            at: operand.at,
            form: Form::Accessed(Box::new(operand), accesses),
        })
    }

    fn access(&mut self) -> Parsed<Option<Access>> {
        self.check_not_joined()?;
        let at = self.here();
        let is_optional = self.text().starts_with('?');
        let part = match self.text() {
            "." | "?." => {
                self.count_link()?;
                self.skip();
                if self.peek().kind != TokenKind::Name && self.text() != "in" {
                    return Err(self.unexpected("a method's name"));
                }
                let name = self.word();
                self.check_not_joined()?;
                if self.text() == "(" {
                    Part::Method(name, self.list(")")?)
                } else {
                    Part::Field(name)
                }
            }
            "[" if self.starts_own_line() => return Ok(None),
            "[" | "?[" => {
                self.count_link()?;
                Part::Index(self.list("]")?)
            }
            "(" => {
                return Err(self.error(
                    "this is not a function's name; write `*` to multiply, or `.call(…)` to call \
                     a closure",
                ));
            }
            _ => return Ok(None),
        };
        Ok(Some(Access {
            is_optional,
            at,
            part,
        }))
    }

    fn operand(&mut self) -> Parsed<Form> {
        Ok(match (self.peek().kind, self.text()) {
            (TokenKind::Integer, _) => Form::Integer(self.word().text),
            (TokenKind::Float, _) => Form::Float(self.word().text),
            (TokenKind::Text | TokenKind::CurlyText, _) => Form::Quoted(self.quoted()?.text),
            (TokenKind::Template { resumes: false, .. }, _) => self.template()?,
            (TokenKind::Name, "true" | "false") => Form::Truth(&*self.word().text == "true"),
            (TokenKind::Symbol(_), "(") => self.group()?,
            (TokenKind::Symbol(_), "[") => self.array()?,
            (TokenKind::Symbol(_), "⟨") => self.generators("⟩")?,
            (TokenKind::Symbol(_), "<") => self.generators(">")?,
            (TokenKind::Symbol(_), "#{") => Form::Map(self.items("}", Self::map_entry)?),
            (TokenKind::Symbol(_), "|" | "||") => self.closure()?,
            (TokenKind::Symbol(_), "{")
            | (TokenKind::Name, "if" | "switch" | "while" | "loop" | "for" | "do") => {
                Form::Control(Box::new(self.control()?))
            }
            (TokenKind::Name, "this") => {
                self.skip();
                Form::This
            }
            (TokenKind::Name, "not") if self.peek_at(1).kind == TokenKind::Name => {
                return Err(self.unexpected("a value"));
            }
            _ if self.is_name() => self.named()?,
            _ => return Err(self.unexpected("a value")),
        })
    }

    /// A string or a character, given straight quotes.
    fn quoted(&mut self) -> Parsed<Word> {
        let text = self.text();
        if self.peek().kind == TokenKind::CurlyText {
            let mut inside = text.chars();
            inside.next();
            inside.next_back();
            return Ok(Word {
                text: format!("\"{}\"", inside.as_str()).into(),
                at: self.skip(),
            });
        }
        if text.starts_with('\'') && !text.contains('\\') && text.chars().count() != "'a'".len() {
            return Err(
                self.error("single quotes hold one character; put a string in double quotes")
            );
        }
        Ok(self.word())
    }

    /// A variable or a call.
    pub(super) fn named(&mut self) -> Parsed<Form> {
        let first = self.here();
        let mut name = self.word();
        let goes_on = !self.peek().starts_line && (self.is_name() || self.text() == "(");
        if goes_on && FOREIGN_DEFINITIONS.contains(&&*name.text) {
            self.foreign_definition.get_or_insert(name.at);
        }
        let mut modules = Vec::new();
        while self.accept("::") {
            modules.push(std::mem::replace(&mut name, self.name()?));
        }
        let shares_scope = modules.is_empty() && self.text_at(1) == "(" && self.accept("!");
        if modules.is_empty() {
            self.check_not_joined()?;
        }
        Ok(if self.text() == "(" {
            let arguments = self.list(")")?;
            Form::Call(Box::new(FunctionCall {
                modules,
                name,
                binding: Binding::Unknown,
                is_local: false,
                shares_scope,
                arguments,
                whole: self.since(first),
            }))
        } else if modules.is_empty() {
            Form::Variable(name.text, Binding::Unknown)
        } else {
            modules.push(name);
            Form::Path(modules)
        })
    }

    fn group(&mut self) -> Parsed<Form> {
        let opener = self.skip();
        if self.accept(")") {
            return Ok(Form::Unit);
        }
        let inside = self.within(true, Self::expression)?;
        self.close(")", opener, "")?;
        Ok(Form::Group(Box::new(inside)))
    }

    /// Items between commas, from the bracket at the cursor to `closer`.
    pub(super) fn items<T>(
        &mut self,
        closer: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let opener = self.skip();
        let mut items = Vec::new();
        while self.text() != closer && !self.is_at_end() {
            items.push(self.within(true, &item)?);
            if !self.accept(",") {
                break;
            }
        }
        self.close(closer, opener, "`,` or ")?;
        items.shrink_to_fit();
        Ok(items)
    }

    fn list(&mut self, closer: &str) -> Parsed<Vec<Expression>> {
        self.items(closer, Self::expression)
    }

    /// An array. One that holds just a range is GAP's way to write the range's numbers.
    fn array(&mut self) -> Parsed<Form> {
        let opener = self.here();
        let starts_with_label = self.peek_at(1).kind == TokenKind::Text;
        let mut items = self.list("]")?;
        let whole = self.since(opener);
        let is_range =
            |item: &Expression| matches!(item.last_operator(), Some(Infix::UpTo | Infix::Through));
        match (&items[..], items.last().and_then(Expression::last_operator)) {
            ([_], Some(Infix::Through)) => Ok(Form::RangeArray(Box::new(items.remove(0)))),
            ([_], Some(Infix::UpTo)) => Err(self.open_range_error(whole)),
            ([first, _], Some(Infix::UpTo)) if !is_range(first) && !starts_with_label => {
                Err(SyntaxError::new(
                    "in GAP this goes in steps and includes its end; write range(first, last + 1, \
                     step), such as range(5, 14, 2) for [5, 7 .. 13]",
                    whole,
                ))
            }
            _ => Ok(Form::Array(items)),
        }
    }

    /// The error for `[a..b]`, brackets included.
    fn open_range_error(&self, whole: Extent) -> SyntaxError {
        let (first, last) = self.source[whole.start + 1..whole.end - 1]
            .split_once("..")
            .unwrap_or_default();
        let first = first.trim();
        let last = last.trim();
        let message = format!(
            "the range {first}..{last} leaves out {last}, which GAP includes; write \
             [{first}..={last}]"
        );
        SyntaxError::new(message, whole)
    }

    /// ⟨3, 5⟩, as numsg prints a semigroup. Its items hold no comparison, so `>` can close it.
    fn generators(&mut self, closer: &str) -> Parsed<Form> {
        let generator =
            |parser: &mut Self| parser.nested(|parser| parser.operators(Precedence::Comparison));
        self.items(closer, generator).map(Form::Generators)
    }

    fn map_entry(&mut self) -> Parsed<(Word, Expression)> {
        let key = match self.peek().kind {
            // In quotes, a key may be one of Rhai's reserved words.
            TokenKind::Name | TokenKind::Symbol("in") => Word {
                text: format!("\"{}\"", self.text()).into(),
                at: self.skip(),
            },
            TokenKind::Text | TokenKind::CurlyText => self.quoted()?,
            _ => return Err(self.unexpected("a key")),
        };
        self.expect(":")?;
        Ok((key, self.expression()?))
    }

    fn closure(&mut self) -> Parsed<Form> {
        let first = self.here();
        let parameters = if &*self.word().text == "||" {
            Receivers::default()
        } else {
            self.receivers("|")?
        };
        let mut body = vec![self.statement()?];
        Ok(Form::Closure(Box::new(Function::new(
            parameters.lead(&mut body),
            body,
            self.since(first),
        ))))
    }

    fn template(&mut self) -> Parsed<Form> {
        let opener = self.here();
        let mut parts = Vec::new();
        while let TokenKind::Template { suspends, .. } = self.peek().kind {
            let text = self.word();
            let inserted = if suspends {
                self.within(false, |parser| parser.statements(Self::statement))?
            } else {
                Vec::new()
            };
            parts.push(TemplatePart { text, inserted });
            if !suspends {
                return Ok(Form::Template(parts));
            }
        }
        Err(SyntaxError::new(
            "this string is never closed: a `}` or its last backtick is missing",
            opener,
        ))
    }
}
