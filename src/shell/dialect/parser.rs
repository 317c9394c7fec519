//! The parser's cursor and output, and its words for what it did not expect.

use super::names::Names;
use super::{Piece, Program, Surroundings, SyntaxError};
use crate::syntax::lexer::{KEYWORDS, Kind, Token, code_tokens};
use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

/// Rhai parses, runs and drops a tree by recursion, so its height is bounded in both ways that it can grow.
const MAX_NESTING: usize = 500;
const MAX_CHAIN: usize = 5000;

pub(super) type Parsed<T = ()> = Result<T, SyntaxError>;

pub(super) struct Parser<'a> {
    pub(super) source: &'a str,
    tokens: Vec<Token>,
    pub(super) next: usize,
    pub(super) out: Vec<Piece<'a>>,
    pub(super) imports: Vec<(&'a str, &'a str)>,
    pub(super) program: Program<'a>,
    pub(super) names: Names<'a>,
    pub(super) surroundings: &'a Surroundings<'a>,
    /// The functions that this source defines.
    pub(super) defined: HashSet<&'a str>,
    /// The names to which this source gives a closure.
    pub(super) closures: HashSet<&'a str>,
    /// Inside round or square brackets, a new line does not end the statement.
    pub(super) in_brackets: bool,
    nesting: usize,
    chain: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, surroundings: &'a Surroundings<'a>) -> Self {
        let (tokens, names) = (code_tokens(source), Names::new(surroundings.variable));
        Self {
            source,
            tokens,
            next: 0,
            out: Vec::new(),
            imports: Vec::new(),
            program: Program::default(),
            names,
            surroundings,
            defined: HashSet::new(),
            closures: HashSet::new(),
            in_brackets: false,
            nesting: 0,
            chain: 0,
        }
    }

    pub(super) fn peek_at(&self, ahead: usize) -> &Token {
        &self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> &Token {
        self.peek_at(0)
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.peek().span.clone()
    }

    /// From `start` to the end of the last token taken.
    pub(super) fn span_from(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.next.saturating_sub(1)].span.end.max(start)
    }

    /// The spelling of a name or a symbol, and the source of anything else.
    pub(super) fn text_at(&self, ahead: usize) -> &'a str {
        match self.peek_at(ahead) {
            Token { kind: Kind::Symbol(symbol), .. } => symbol,
            token => &self.source[token.span.clone()],
        }
    }

    pub(super) fn text(&self) -> &'a str {
        self.text_at(0)
    }

    pub(super) fn is_name(&self) -> bool {
        self.peek().kind == Kind::Name && !KEYWORDS.contains(&self.text())
    }

    pub(super) fn is_user_function(&self, name: &str) -> bool {
        self.defined.contains(name) || (self.surroundings.is_user_function)(name)
    }

    /// Takes a token without writing it.
    pub(super) fn skip(&mut self) -> Range<usize> {
        let span = self.span();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        span
    }

    /// Takes a token and writes `text` in its place.
    pub(super) fn replace(&mut self, text: impl Into<Cow<'a, str>>) {
        let span = self.skip();
        self.out.push(Piece { text: text.into(), span });
    }

    pub(super) fn copy(&mut self) {
        self.replace(self.text());
    }

    /// Copies the next token if it is `text`.
    pub(super) fn accept(&mut self, text: &str) -> bool {
        let found = self.text() == text;
        if found {
            self.copy();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed {
        if self.accept(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    /// Checks for the bracket that closes the one at `opener`, and leaves it to be taken.
    pub(super) fn expect_closer(&self, closer: &str, opener: &Range<usize>, others: &str) -> Parsed {
        match self.peek().kind {
            _ if self.text() == closer => Ok(()),
            Kind::End => Err(SyntaxError {
                message: format!("this bracket is never closed: a `{closer}` is missing"),
                span: opener.clone(),
            }),
            _ => Err(self.unexpected(&format!("{others}`{closer}`"))),
        }
    }

    pub(super) fn name(&mut self) -> Parsed<&'a str> {
        let name = self.text();
        if !self.is_name() {
            return Err(self.unexpected("a name"));
        }
        self.copy();
        Ok(name)
    }

    /// Writes something that is not in the source.
    pub(super) fn emit(&mut self, text: impl Into<Cow<'a, str>>) {
        self.insert(self.out.len(), text, self.tokens[self.next.saturating_sub(1)].span.clone());
    }

    pub(super) fn insert(&mut self, at: usize, text: impl Into<Cow<'a, str>>, span: Range<usize>) {
        self.out.insert(at, Piece { text: text.into(), span });
    }

    /// Parses something that may hold more of its kind.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return Err(self.error(format!(
                "this is nested too deeply: the limit is {MAX_NESTING} levels; name some of the parts"
            )));
        }
        let chain = self.chain;
        self.nesting += 1;
        let parsed = parse(self);
        (self.nesting, self.chain) = (self.nesting - 1, chain);
        parsed
    }

    /// Counts one more operator, method or `else` in a row.
    pub(super) fn link(&mut self) -> Parsed {
        self.chain += 1;
        if self.chain > MAX_CHAIN {
            return Err(self.error(format!("this expression is too long: the limit is {MAX_CHAIN} operations in a row; use an array and sum, or a loop")));
        }
        Ok(())
    }

    /// Parses with `in_brackets` set as given.
    pub(super) fn within<T>(&mut self, in_brackets: bool, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let before = std::mem::replace(&mut self.in_brackets, in_brackets);
        let parsed = parse(self);
        self.in_brackets = before;
        parsed
    }

    pub(super) fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError { message: message.into(), span: self.span() }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> SyntaxError {
        let text = self.text();
        self.error(match (self.peek().kind, advice(text)) {
            (_, Some(advice)) => advice.to_string(),
            (Kind::Unclosed, _) if text.starts_with('/') => "this comment is never closed: a `*/` is missing".into(),
            (Kind::Unclosed, _) => "this string is never closed: its last quote is missing".into(),
            (Kind::Stray, _) => stray(text.chars().next().unwrap_or_default()),
            (Kind::End, _) => format!("expected {wanted}, but the input ends here"),
            _ => format!("expected {wanted}, found `{}`", text.chars().take(30).collect::<String>()),
        })
    }
}

/// What to type for a word from GAP or Python.
fn advice(word: &str) -> Option<&'static str> {
    Some(match word {
        "mod" => "`mod` is a function here: write mod(a, b)",
        "and" => "write `&&` for `and`",
        "or" => "write `||` for `or`",
        "not" => "write `!` for `not`, and `x !in S` for `not x in S`",
        "++" => "write `x += 1` for `x++`",
        "<>" => "write `!=` for `<>`",
        "->" => "write a function as |x| x^2, not x -> x^2",
        "then" | "fi" | "elif" => "write a condition with braces: if a { … } else if b { … } else { … }",
        "do" | "od" => "write a loop with braces: for x in list { … }",
        "function" | "def" | "end" => "write a function as fn name(x) { … }, or as |x| …",
        _ => return None,
    })
}

fn stray(c: char) -> String {
    let advice = match c {
        '…' | '⋯' => "; write a range, as in 3..=9",
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => "; write a power with ^",
        '₀'..='₉' => "; write a plain digit",
        'ﬀ'..='ﬆ' => ", a ligature; type its letters one by one",
        '—' => ", a dash; type - for minus",
        '\0' | '\u{fffd}' => "; this does not look like a text file",
        _ => "",
    };
    format!("unexpected character `{}` (U+{:04X}){advice}", c.escape_debug(), u32::from(c))
}
