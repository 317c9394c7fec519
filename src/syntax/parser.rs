//! The parser's cursor, and its words for what it did not expect.

use super::lexer::{KEYWORDS, Token, TokenKind, code_tokens};
use super::script::{Extent, SyntaxError};
use super::tree::Word;
use crate::context::system::IN_BROWSER;

/// Rhai parses, runs and drops a tree by recursion, so its height is bounded in both ways that it
/// can grow.
const MAX_NESTING: usize = if IN_BROWSER { 50 } else { 500 };
const MAX_CHAIN: usize = 5000;

pub(super) type Parsed<T> = Result<T, SyntaxError>;

pub(super) struct Parser<'a> {
    pub(super) source: &'a str,
    tokens: Vec<Token>,
    next: usize,
    /// Inside round or square brackets, a new line does not end the statement.
    pub(super) in_brackets: bool,
    /// Where this top-level statement first has `function` or `def` as GAP or Python would use it.
    /// These may be names, so they are blamed only if the statement then fails to parse.
    pub(super) foreign_definition: Option<Extent>,
    nesting: usize,
    chain: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        let tokens = code_tokens(source);
        Self {
            source,
            tokens,
            next: 0,
            in_brackets: false,
            foreign_definition: None,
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

    /// Where the next token is.
    pub(super) fn here(&self) -> Extent {
        self.peek().at
    }

    /// From the start of `first` to the end of the last token taken.
    pub(super) fn since(&self, first: Extent) -> Extent {
        Extent {
            start: first.start,
            end: self.tokens[self.next.saturating_sub(1)]
                .at
                .end
                .max(first.start),
        }
    }

    /// The usual spelling of a symbol, and the source of any other token.
    pub(super) fn text_at(&self, ahead: usize) -> &'a str {
        match self.peek_at(ahead) {
            Token {
                kind: TokenKind::Symbol(symbol),
                ..
            } => symbol,
            token => token.at.of(self.source),
        }
    }

    pub(super) fn text(&self) -> &'a str {
        self.text_at(0)
    }

    pub(super) fn is_name(&self) -> bool {
        self.peek().kind == TokenKind::Name && !KEYWORDS.contains(&self.text())
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.peek().kind == TokenKind::End
    }

    /// Whether the next token starts a line, at a point where a line end may close a statement.
    pub(super) fn starts_own_line(&self) -> bool {
        self.peek().starts_line && !self.in_brackets
    }

    /// Takes a token, and gives its place.
    pub(super) fn skip(&mut self) -> Extent {
        let at = self.here();
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        at
    }

    /// Takes a token, whatever it is.
    pub(super) fn word(&mut self) -> Word {
        Word {
            text: self.text().into(),
            at: self.skip(),
        }
    }

    /// Takes the next token if it is `text`.
    pub(super) fn accept(&mut self, text: &str) -> bool {
        let found = self.text() == text;
        if found {
            self.skip();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.accept(text) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{text}`")))
        }
    }

    /// Takes the bracket that closes the one at `opener`. An error offers `others` before it.
    pub(super) fn close(&mut self, closer: &str, opener: Extent, others: &str) -> Parsed<()> {
        if self.accept(closer) {
            Ok(())
        } else if self.is_at_end() {
            Err(SyntaxError::new(
                format!("this bracket is never closed: a `{closer}` is missing"),
                opener,
            ))
        } else {
            Err(self.unexpected(&format!("{others}`{closer}`")))
        }
    }

    pub(super) fn name(&mut self) -> Parsed<Word> {
        if self.is_name() {
            Ok(self.word())
        } else {
            Err(self.unexpected("a name"))
        }
    }

    /// Parses something that may hold more of its kind.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING {
            return Err(self.error(format!(
                "this is nested too deeply: the limit is {MAX_NESTING} levels; name some of the \
                 parts"
            )));
        }
        let chain = self.chain;
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        self.chain = chain;
        parsed
    }

    /// Tries to parse something, and takes no token if that gives nothing.
    pub(super) fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.next;
        let parsed = parse(self);
        if parsed.is_none() {
            self.next = start;
        }
        parsed
    }

    /// Counts one more operator, method or `else` in a row.
    pub(super) fn count_link(&mut self) -> Parsed<()> {
        self.chain += 1;
        if self.chain > MAX_CHAIN {
            return Err(self.error(format!(
                "this expression is too long: the limit is {MAX_CHAIN} operations in a row; use an \
                 array and sum, or a loop"
            )));
        }
        Ok(())
    }

    /// Parses with `in_brackets` set as given.
    pub(super) fn within<T>(
        &mut self,
        in_brackets: bool,
        parse: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let before = std::mem::replace(&mut self.in_brackets, in_brackets);
        let parsed = parse(self);
        self.in_brackets = before;
        parsed
    }

    pub(super) fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(message, self.here())
    }

    pub(super) fn unexpected(&self, wanted: &str) -> SyntaxError {
        let text = self.text();
        self.error(match self.peek().kind {
            TokenKind::Unclosed if text.starts_with('/') => {
                "this comment is never closed: a `*/` is missing".into()
            }
            TokenKind::Unclosed => "this string is never closed: its last quote is missing".into(),
            TokenKind::Stray => stray(text.chars().next().unwrap_or_default()),
            TokenKind::End => format!("expected {wanted}, but the input ends here"),
            _ => format!(
                "expected {wanted}, found `{}`",
                text.chars().take(30).collect::<String>()
            ),
        })
    }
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
    format!(
        "unexpected character `{}` (U+{:04X}){advice}",
        c.escape_debug(),
        u32::from(c)
    )
}
