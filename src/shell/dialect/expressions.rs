//! Expressions. Operators that stock Rhai gets wrong for a mathematician become calls into `runtime.rs`.

use super::SyntaxError;
use super::names::{Binding, FunctionKind};
use super::parser::{Parsed, Parser};
use crate::commands;
use crate::syntax::lexer::Kind;
use crate::values::number;
use std::ops::Range;

/// What a statement needs to know of an expression.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// It can be assigned to. If it is guarded, the last piece of output closes the guard.
    Place {
        guarded: bool,
    },
    /// A call that makes something to look at.
    Picture,
    Range {
        inclusive: bool,
    },
    Value,
}

const COMPARISON: u8 = 5;
const RANGE: u8 = 7;

/// An operator's precedence, which is Rhai's, and the function that replaces it, if any.
fn binary(symbol: &str) -> Option<(u8, Option<&'static str>)> {
    Some(match symbol {
        "||" | "|" => (1, None),
        "&&" | "&" => (2, None),
        "==" => (3, Some("__equal(")),
        "!=" => (3, Some("__unequal(")),
        "in" | "!in" => (4, None),
        "<" => (COMPARISON, Some("__less(")),
        "<=" => (COMPARISON, Some("__at_most(")),
        ">" => (COMPARISON, Some("__greater(")),
        ">=" => (COMPARISON, Some("__at_least(")),
        "??" => (6, None),
        ".." | "..=" => (RANGE, None),
        "+" | "-" => (8, None),
        "%" => (9, None),
        "*" => (9, Some("__times(")),
        "/" => (9, Some("__over(")),
        "<<" => (10, Some("__shift_left(")),
        ">>" => (10, Some("__shift_right(")),
        _ => return None,
    })
}

/// A name that may not have been assigned yet.
type Doubt<'a> = Option<(&'a str, Range<usize>)>;

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Shape> {
        self.nested(|parser| parser.operators(0))
    }

    /// Refuses a line that could either continue the one before it or start a statement.
    fn check_not_joined(&self) -> Parsed {
        if self.peek().starts_line && !self.in_brackets && matches!(self.text(), "-" | "[" | "(") {
            return Err(self.error(format!("this line starts with `{}`, which would continue the line before; end that line with `;`, or join the two", self.text())));
        }
        Ok(())
    }

    /// An operand, and the operators after it that bind tighter than `floor`.
    fn operators(&mut self, floor: u8) -> Parsed<Shape> {
        let start = self.out.len();
        let mut shape = if matches!(self.text(), ".." | "..=") && floor < RANGE { Shape::Value } else { self.unary()? };
        let mut previous = u8::MAX;
        while let Kind::Symbol(symbol) = self.peek().kind
            && let Some((precedence, function)) = binary(symbol).filter(|operator| operator.0 > floor)
        {
            self.check_not_joined()?;
            self.link()?;
            if (previous, precedence) == (COMPARISON, COMPARISON) {
                return Err(self.error("comparisons do not chain: write a < b && b < c"));
            }
            match function {
                Some(function) => {
                    self.insert(start, function, self.span());
                    self.replace(",");
                }
                None => self.copy(),
            }
            if precedence != RANGE || !matches!(self.text(), "]" | ")" | "," | ";" | "{" | "") {
                self.operators(precedence)?;
            }
            if function.is_some() {
                self.emit(")");
            }
            shape = if precedence == RANGE { Shape::Range { inclusive: symbol == "..=" } } else { Shape::Value };
            previous = precedence;
        }
        Ok(shape)
    }

    /// Signs and powers. A power binds tighter than the sign before it, so -2^2 is −4.
    fn unary(&mut self) -> Parsed<Shape> {
        if matches!(self.text(), "-" | "+" | "!") {
            self.copy();
            return self.nested(Self::unary).map(|_| Shape::Value);
        }
        let (start, shape) = (self.out.len(), self.postfix()?);
        if !matches!(self.text(), "^" | "**") {
            return Ok(shape);
        }
        self.insert(start, "__power(", self.span());
        self.replace(",");
        self.nested(Self::unary)?;
        self.emit(")");
        Ok(Shape::Value)
    }

    /// An operand with its fields, methods and indices.
    fn postfix(&mut self) -> Parsed<Shape> {
        let (start, mut doubt) = (self.out.len(), None);
        let mut shape = self.operand(&mut doubt)?;
        loop {
            self.check_not_joined()?;
            match self.text() {
                "." | "?." => {
                    self.link()?;
                    if self.calls_back(start) {
                        self.insert(start, "({", self.span());
                        self.emit("})");
                    }
                    self.copy();
                    let name = self.text();
                    if self.peek().kind != Kind::Name {
                        return Err(self.unexpected("a method's name"));
                    }
                    self.copy();
                    self.check_not_joined()?;
                    shape = if self.surroundings.catalogue.gives_picture(name) && !self.is_user_function(name) {
                        Shape::Picture
                    } else {
                        Shape::Place { guarded: false }
                    };
                    if self.text() == "(" {
                        self.list(")")?;
                    }
                }
                "[" | "?[" => {
                    self.link()?;
                    self.list("]")?;
                    shape = Shape::Place { guarded: false };
                }
                "(" => {
                    return Err(self.error(
                        "this is not a function's name; write `*` to multiply, or `.call(…)` to call a closure",
                    ));
                }
                _ => break,
            }
        }
        if let Some((name, span)) = doubt {
            self.insert(start, format!("{name}.__assigned(\"{name}\");"), span.clone());
            self.insert(start, "({", span);
            self.emit("})");
            if let Shape::Place { guarded } = &mut shape {
                *guarded = true;
            }
        }
        Ok(shape)
    }

    /// Whether the method at the cursor runs a closure and changes nothing in what is before the dot.
    ///
    /// Rhai locks a captured variable for as long as a chain of methods on it runs, so that in
    /// `S.gaps().map(|x| S.genus() - x)` the closure could not read S. Such a method gets a copy instead.
    fn calls_back(&self, start: usize) -> bool {
        const READING: &[&str] =
            &["map", "filter", "reduce", "reduce_rev", "all", "some", "find", "find_map", "index_of"];
        let (receiver, method) = (&self.out[start..], self.text_at(1));
        let is_closure = |word: &str| self.closures.contains(word) || (self.surroundings.is_closure)(word);
        if self.text_at(2) != "(" || self.is_user_function(method) {
            return false;
        }
        match receiver {
            [name] if method == "call" => is_closure(&name.text),
            _ => {
                let is_temporary = receiver.last().is_some_and(|piece| piece.text == ")");
                (matches!(self.text_at(3), "|" | "||") || is_closure(self.text_at(3)))
                    && (is_temporary || READING.contains(&method))
            }
        }
    }

    fn operand(&mut self, doubt: &mut Doubt<'a>) -> Parsed<Shape> {
        let text = self.text();
        match (self.peek().kind, text) {
            (Kind::Integer, _) => {
                let value = number::parse_literal(text).map_err(|error| self.error(error.to_string()))?;
                self.replace(
                    i64::try_from(value).map_or_else(|_| format!("__integer(\"{text}\")"), |small| small.to_string()),
                );
            }
            (Kind::Float, _) => {
                self.replace(text.replace('E', "e").replace(".e", ".0e") + if text.ends_with('.') { "0" } else { "" })
            }
            (Kind::Text, _) if text.starts_with('\'') && !text.contains('\\') && text.chars().count() != 3 => {
                return Err(self.error("single quotes hold one character; put a string in double quotes"));
            }
            (Kind::Text, _) | (Kind::Name, "true" | "false") => self.copy(),
            (Kind::CurlyText, _) => {
                let mut inner = text.chars();
                let _ = (inner.next(), inner.next_back());
                self.replace(format!("\"{}\"", inner.as_str()));
            }
            (Kind::Template { resumes: false, .. }, _) => self.template()?,
            (Kind::Symbol(_), "(") if self.text_at(1) == ")" => {
                self.replace("()");
                self.skip();
            }
            (Kind::Symbol(_), "(") => self.parenthesized()?,
            (Kind::Symbol(_), "[") => self.array()?,
            (Kind::Symbol(_), "⟨" | "<") => self.generators()?,
            (Kind::Symbol(_), "#{") => self.map()?,
            (Kind::Symbol(_), "|" | "||") => self.closure()?,
            (Kind::Symbol(_), "{") | (Kind::Name, "if" | "switch" | "while" | "loop" | "for" | "do") => {
                self.compound()?
            }
            (Kind::Name, "this") => {
                self.copy();
                return Ok(Shape::Place { guarded: false });
            }
            (Kind::Name, "not") if self.peek_at(1).kind == Kind::Name => return Err(self.unexpected("a value")),
            (Kind::Name, "function" | "def") if self.names.read(text) == Binding::Unknown => {
                return Err(self.unexpected("a value"));
            }
            _ if self.is_name() => return self.named(doubt),
            _ => return Err(self.unexpected("a value")),
        }
        Ok(Shape::Value)
    }

    /// A variable or a call.
    fn named(&mut self, doubt: &mut Doubt<'a>) -> Parsed<Shape> {
        let (name, span, start) = (self.text(), self.span(), self.out.len());
        let (binding, is_ours) = (self.names.read(name), !self.is_user_function(name));
        self.copy();
        if self.text() == "::" {
            while self.accept("::") {
                self.name()?;
            }
            return if self.text() == "(" { self.list(")").map(|_| Shape::Value) } else { Ok(Shape::Value) };
        }
        if self.text() == "!" && self.text_at(1) == "(" {
            self.copy();
        }
        self.check_not_joined()?;
        let shape =
            if is_ours && self.surroundings.catalogue.gives_picture(name) { Shape::Picture } else { Shape::Value };
        if self.text() != "(" {
            match binding {
                Binding::Unknown if is_ours && self.surroundings.catalogue.is_bare(name) => {
                    self.out[start].text = if name == "vars" { "__vars".into() } else { format!("{name}()").into() };
                    return Ok(shape);
                }
                Binding::Doubtful => *doubt = Some((name, span)),
                _ => {}
            }
            return Ok(Shape::Place { guarded: false });
        }

        // Rhai passes a first argument that is a bare name by reference, so its guard goes around the call.
        let first = (self.text_at(1), self.peek_at(1).span.clone());
        let by_reference = self.peek_at(1).kind == Kind::Name
            && matches!(self.text_at(2), "," | ")")
            && self.names.read(first.0) == Binding::Doubtful;
        let arguments = if by_reference {
            *doubt = Some(first.clone());
            let mut count = 0;
            self.scoped(&[first.0], |parser| parser.list(")").map(|found| count = found))?;
            count
        } else {
            self.list(")")?
        };
        let last = self.out.len() - 1;
        match name {
            _ if !is_ours => {}
            "run" => return Err(SyntaxError { message: commands::RUN_IS_A_STATEMENT.into(), span }),
            "eval" => {
                return Err(SyntaxError {
                    message: "`eval` is not available; save the code as a script and use run(path)".into(),
                    span,
                });
            }
            "help"
                if arguments == 1
                    && self.names.read(first.0) == Binding::Unknown
                    && first.0.starts_with(char::is_alphabetic)
                    && last == start + 3 =>
            {
                self.out[start + 2].text = format!("{:?}", first.0).into();
            }
            "vars" if arguments == 0 => {
                self.out.truncate(start + 1);
                self.out[start].text = "__vars".into();
            }
            "print" if arguments == 1 => self.out[start].text = "__print".into(),
            "print" => {
                (self.out[start].text, self.out[start + 1].text, self.out[last].text) =
                    ("__print_all".into(), "([".into(), "])".into())
            }
            _ if arguments > crate::shell::engine::MOST_SEPARATE_ARGUMENTS
                && self.surroundings.catalogue.is_variadic(name) =>
            {
                (self.out[start + 1].text, self.out[last].text) = ("([".into(), "])".into())
            }
            _ if binding != Binding::Unknown && !(self.surroundings.is_builtin)(name) => {
                (self.out[start].text, self.out[start + 1].text) =
                    ("call".into(), format!("(({name}){}", if arguments > 0 { "," } else { "" }).into());
            }
            _ => {}
        }
        Ok(shape)
    }

    pub(super) fn parenthesized(&mut self) -> Parsed {
        let opener = self.span();
        self.copy();
        self.within(true, Self::expression)?;
        self.expect_closer(")", &opener, "")?;
        self.copy();
        Ok(())
    }

    /// Items between commas, from the bracket at the cursor to `closer`. Returns how many.
    fn items(&mut self, closer: &str, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed<usize> {
        let (opener, mut count) = (self.span(), 0);
        self.copy();
        while self.text() != closer && self.peek().kind != Kind::End {
            self.within(true, &mut item)?;
            count += 1;
            if !self.accept(",") {
                break;
            }
        }
        self.expect_closer(closer, &opener, "`,` or ")?;
        self.copy();
        Ok(count)
    }

    fn list(&mut self, closer: &str) -> Parsed<usize> {
        self.items(closer, |parser| parser.expression().map(drop))
    }

    /// An array. One that holds just a range is GAP's way to write the range's numbers.
    fn array(&mut self) -> Parsed {
        let (start, from, mut last, mut ranges) = (self.out.len(), self.span().start, Shape::Value, 0);
        let is_labelled = self.peek_at(1).kind == Kind::Text;
        let item = |parser: &mut Self| {
            last = parser.expression()?;
            ranges += usize::from(matches!(last, Shape::Range { .. }));
            Ok(())
        };
        match (self.items("]", item)?, last) {
            (2, Shape::Range { inclusive: false }) if ranges == 1 && !is_labelled => {
                return Err(SyntaxError {
                    message: "in GAP this goes in steps and includes its end; write range(first, last + 1, step), \
                              such as range(5, 14, 2) for [5, 7 .. 13]"
                        .into(),
                    span: self.span_from(from),
                });
            }
            (1, Shape::Range { inclusive: true }) => {
                let last = self.out.len() - 1;
                (self.out[start].text, self.out[last].text) = ("to_array(".into(), ")".into());
            }
            (1, Shape::Range { inclusive: false }) => {
                let span = self.span_from(from);
                let (first, last) = self.source[span.start + 1..span.end - 1].split_once("..").unwrap_or_default();
                let (first, last) = (first.trim(), last.trim());
                return Err(SyntaxError {
                    message: format!(
                        "the range {first}..{last} leaves out {last}, which GAP includes; write [{first}..={last}]"
                    ),
                    span,
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// ⟨3, 5⟩, as numsg prints a semigroup.
    fn generators(&mut self) -> Parsed {
        let (start, closer) = (self.out.len(), if self.text() == "<" { ">" } else { "⟩" });
        self.items(closer, |parser| parser.nested(|parser| parser.operators(COMPARISON)).map(drop))?;
        let last = self.out.len() - 1;
        (self.out[start].text, self.out[last].text) = ("semigroup([".into(), "])".into());
        Ok(())
    }

    fn map(&mut self) -> Parsed {
        let entry = |parser: &mut Self| {
            match parser.peek().kind {
                // In quotes, a key may be one of Rhai's reserved words.
                Kind::Name => parser.replace(format!("\"{}\"", parser.text())),
                Kind::Text | Kind::CurlyText => parser.operand(&mut None).map(drop)?,
                _ => return Err(parser.unexpected("a key")),
            }
            parser.expect(":")?;
            parser.expression().map(drop)
        };
        self.items("}", entry).map(drop)
    }

    fn closure(&mut self) -> Parsed {
        let parameters =
            if self.accept("||") { Vec::new() } else { self.expect("|").and_then(|()| self.parameters("|"))? };
        self.function(FunctionKind::Closure, parameters, |parser| parser.statement().map(drop))
    }

    fn template(&mut self) -> Parsed {
        let opener = self.span();
        loop {
            let Kind::Template { suspends, .. } = self.peek().kind else {
                return Err(SyntaxError {
                    message: "this string is never closed: a `}` or its last backtick is missing".into(),
                    span: opener,
                });
            };
            self.copy();
            if !suspends {
                return Ok(());
            }
            self.within(false, |parser| parser.scoped(&[], |parser| parser.statements(false)))?;
        }
    }
}
