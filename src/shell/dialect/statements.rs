//! Statements and blocks.

use super::expressions::Shape;
use super::names::FunctionKind;
use super::parser::{Parsed, Parser};
use super::{Program, Segment, SyntaxError};
use crate::commands;
use crate::syntax::lexer::Kind;

/// How a statement ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    /// With a block, so that it needs no `;`.
    Block,
    Plain,
    /// With a call that makes something to look at.
    Picture,
}

impl<'a> Parser<'a> {
    /// One pass over the whole source.
    pub(super) fn program(&mut self) -> Parsed<Program<'a>> {
        self.next = 0;
        self.names.rewind();
        self.function(FunctionKind::Script, Vec::new(), |parser| parser.statements(false))?;
        if self.peek().kind != Kind::End {
            return Err(self.error("this `}` closes no `{`"));
        }
        self.end_segment(None);
        Ok(std::mem::take(&mut self.program))
    }

    fn end_segment(&mut self, run: Option<std::ops::Range<usize>>) {
        self.program.segments.push(Segment {
            pieces: std::mem::take(&mut self.out),
            imports: std::mem::take(&mut self.imports),
            run,
        });
    }

    /// The inside of a function, which starts by declaring the names that it assigns.
    pub(super) fn function(
        &mut self,
        kind: FunctionKind,
        parameters: Vec<&'a str>,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let own = self.names.enter_function(kind, parameters);
        let needs_block = kind == FunctionKind::Closure && !own.is_empty();
        if needs_block {
            self.emit("{");
        }
        own.into_iter().for_each(|name| self.emit(format!("let {name} = __unassigned();")));
        body(self)?;
        if needs_block {
            self.emit("}");
        }
        self.names.leave_function();
        Ok(())
    }

    /// Statements up to a `}` or the end. `in_loop` says that the last one's value goes unused too.
    pub(super) fn statements(&mut self, in_loop: bool) -> Parsed {
        let mut shown: Option<(usize, usize)> = None;
        loop {
            while self.text() == ";" {
                self.skip();
            }
            let is_over =
                matches!(self.peek().kind, Kind::End | Kind::Symbol("}") | Kind::Template { resumes: true, .. });
            // A picture whose value nothing uses is shown at once.
            if let Some((start, end)) = shown.take().filter(|_| in_loop || !is_over) {
                self.insert(end, ")", self.out[start].span.clone());
                self.insert(start, "__show(", self.out[start].span.clone());
            }
            if is_over {
                return Ok(());
            }
            let (start, at) = (self.out.len(), self.span().start);
            if self.names.is_top_level() {
                self.program.statements.push(at);
            }
            let ending = if self.names.is_top_level()
                && self.text() == "run"
                && self.text_at(1) == "("
                && !self.is_user_function("run")
            {
                self.run()?
            } else {
                self.statement()?
            };
            if ending == Ending::Picture {
                shown = Some((start, self.out.len()));
            }
            let is_ended = self.text() == ";"
                || self.peek().starts_line
                || matches!(self.peek().kind, Kind::Symbol("}") | Kind::Template { resumes: true, .. });
            if ending != Ending::Block && !is_ended {
                return Err(self.unexpected("`;` or an operator such as `*`"));
            }
            if !self.out.is_empty() {
                self.emit(";");
            }
        }
    }

    /// `run(path)` ends a segment, because only the shell can run a script in this scope.
    fn run(&mut self) -> Parsed<Ending> {
        let start = self.skip().start;
        self.parenthesized()?;
        if !self.peek().starts_line && self.text() != ";" {
            return Err(SyntaxError { message: commands::RUN_IS_A_STATEMENT.into(), span: self.span_from(start) });
        }
        self.end_segment(Some(self.span_from(start)));
        Ok(Ending::Plain)
    }

    pub(super) fn statement(&mut self) -> Parsed<Ending> {
        match self.text() {
            "{" | "if" | "switch" | "while" | "loop" | "for" | "try" => {
                return self.nested(Self::compound).map(|()| Ending::Block);
            }
            "fn" | "private" => return self.definition().map(|()| Ending::Block),
            "let" | "const" => self.declaration()?,
            "continue" => self.copy(),
            "break" | "return" | "throw" => {
                self.copy();
                // A value may start on the next line, as in Rhai, except after `break`, which seldom has one.
                let is_bare = matches!(self.text(), ";" | "}" | "," | ")" | "")
                    || (self.peek().starts_line && self.out[self.out.len() - 1].text == "break");
                if !is_bare {
                    self.expression()?;
                }
            }
            "import" => {
                self.copy();
                if self.names.is_top_level() && self.peek().kind == Kind::Text && self.text_at(1) == "as" {
                    self.imports.push((self.text_at(2), self.text().trim_matches('"')));
                }
                self.expression()?;
                self.alias()?;
            }
            "export" => {
                self.copy();
                if matches!(self.text(), "let" | "const") {
                    self.declaration()?
                } else {
                    self.name().and_then(|_| self.alias())?
                }
            }
            "?" => {
                self.replace("help(");
                if !self.peek().starts_line && self.text() != ";" {
                    if self.text_at(1) == "." {
                        self.next += 2;
                    }
                    self.replace(format!("{:?}", self.text().trim_matches('"')));
                    if (self.text(), self.text_at(1)) == ("(", ")") {
                        self.next += 2;
                    }
                }
                self.emit(")");
                return Ok(Ending::Picture);
            }
            _ => return self.assignment_or_expression(),
        }
        Ok(Ending::Plain)
    }

    fn alias(&mut self) -> Parsed {
        if self.accept("as") { self.name().map(drop) } else { Ok(()) }
    }

    fn declaration(&mut self) -> Parsed {
        self.copy();
        let name = self.name()?;
        if self.text() == "=" {
            self.assigned_value(name)?;
        }
        self.names.declare(name);
        Ok(())
    }

    /// The `=` and what follows it.
    fn assigned_value(&mut self, name: &'a str) -> Parsed {
        self.copy();
        if matches!(self.text(), "|" | "||") {
            self.closures.insert(name);
        }
        self.expression().map(drop)
    }

    fn assignment_or_expression(&mut self) -> Parsed<Ending> {
        if self.is_name() && self.text_at(1) == "=" {
            let name = self.name()?;
            self.assigned_value(name)?;
            self.names.assign(name);
            return Ok(Ending::Plain);
        }
        let (start, shape) = (self.out.len(), self.expression()?);
        let exact = match self.text() {
            "=" | "+=" | "-=" | "%=" | "&=" | "|=" => None,
            "^=" => Some("**="),
            operator @ ("*=" | "/=" | "**=" | "<<=" | ">>=") => Some(operator),
            _ => return Ok(if shape == Shape::Picture { Ending::Picture } else { Ending::Plain }),
        };
        let Shape::Place { guarded } = shape else {
            return Err(self.error("only a name, an element or a field can be assigned to; `==` compares"));
        };
        // The check on a doubtful name wraps the whole assignment, so that the place stays a place.
        let guard_end = guarded.then(|| self.out.pop()).flatten();
        self.replace(exact.unwrap_or(self.text()));
        let value = self.out.len();
        self.expression()?;
        if exact.is_some() {
            self.insert(value, "__exactly(", self.out[start].span.clone());
            self.emit(")");
        }
        self.out.extend(guard_end);
        Ok(Ending::Plain)
    }

    fn definition(&mut self) -> Parsed {
        let start = self.span().start;
        if !self.names.is_top_level() {
            return Err(
                self.error("a `fn` can be defined only at the top level; here, use a closure such as f = |x| x + 1")
            );
        }
        self.accept("private");
        self.expect("fn")?;
        if self.text_at(1) == "." {
            self.copy();
            self.copy();
        }
        let name = self.name()?;
        self.defined.insert(name);
        self.expect("(")?;
        let parameters = self.parameters(")")?;
        self.braces(|parser| parser.function(FunctionKind::Named, parameters, |parser| parser.statements(false)))?;
        self.program.functions.push(self.span_from(start));
        Ok(())
    }

    /// Names, up to and including `closer`.
    pub(super) fn parameters(&mut self, closer: &str) -> Parsed<Vec<&'a str>> {
        let mut names = Vec::new();
        while !self.accept(closer) {
            names.push(self.name()?);
            if self.text() != closer {
                self.expect(",")?;
            }
        }
        Ok(names)
    }

    fn braces(&mut self, inside: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let opener = self.span();
        if self.text() == "=" {
            return Err(self.error("expected `{`, found `=`; write `==` to compare"));
        }
        self.expect("{")?;
        self.within(false, inside)?;
        self.expect_closer("}", &opener, "")?;
        self.copy();
        Ok(())
    }

    /// Parses with some names declared, which go out of scope afterwards.
    pub(super) fn scoped(&mut self, declared: &[&'a str], inside: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.names.enter_block();
        declared.iter().for_each(|name| self.names.declare(name));
        inside(self)?;
        self.names.leave_block();
        Ok(())
    }

    fn block(&mut self, declared: &[&'a str], in_loop: bool) -> Parsed {
        if self.text() == "{" && self.text_at(2) == ":" {
            return Err(self.error("a map starts with `#{`, as in #{algorithm: \"lex\"}"));
        }
        self.braces(|parser| parser.scoped(declared, |parser| parser.statements(in_loop)))
    }

    /// What comes between a keyword and its block.
    fn head(&mut self) -> Parsed {
        self.within(true, Self::expression).map(drop)
    }

    /// Anything that is built around a block. All but `try` are expressions too.
    pub(super) fn compound(&mut self) -> Parsed {
        let keyword = self.text();
        if keyword == "{" {
            return self.block(&[], false);
        }
        self.copy();
        match keyword {
            "if" => loop {
                self.link()?;
                self.head()?;
                self.block(&[], false)?;
                if !self.accept("else") {
                    return Ok(());
                } else if !self.accept("if") {
                    return self.block(&[], false);
                }
            },
            "while" => self.head().and_then(|()| self.block(&[], true)),
            "loop" => self.block(&[], true),
            "do" => {
                self.block(&[], true)?;
                if !self.accept("until") {
                    self.expect("while")?;
                }
                self.expression().map(drop)
            }
            "for" => {
                let variables = if self.accept("(") { self.parameters(")")? } else { vec![self.name()?] };
                self.expect("in")?;
                self.head()?;
                self.block(&variables, true)
            }
            "try" => {
                self.block(&[], false)?;
                self.expect("catch")?;
                let variables = if self.accept("(") { self.parameters(")")? } else { Vec::new() };
                self.block(&variables, false)
            }
            _ => self.head().and_then(|()| self.braces(|parser| parser.within(true, Self::cases))),
        }
    }

    fn cases(&mut self) -> Parsed {
        while self.text() != "}" && self.peek().kind != Kind::End {
            // Patterns are literals, which Rhai checks.
            while !matches!(self.text(), "=>" | "if" | "}" | "") {
                if self.text() == "(" { self.expression().map(drop)? } else { self.copy() }
            }
            if self.accept("if") {
                self.expression()?;
            }
            self.expect("=>")?;
            let mut ending = Ending::Plain;
            self.scoped(&[], |parser| parser.statement().map(|found| ending = found))?;
            if !self.accept(",") && ending != Ending::Block && self.text() != "}" {
                return Err(self.unexpected("`,` or `}`"));
            }
        }
        Ok(())
    }
}
