//! What to type instead, where a syntax error comes from a habit of Python, Sage or GAP.
//!
//! Most of their words may be names here. So this looks only at source that has failed to parse,
//! and only at the place where it failed.

use super::lexer::{Token, TokenKind, code_tokens, open_brackets};
use super::script::SyntaxError;

/// The words with which GAP and Python start a function.
pub(super) const FOREIGN_DEFINITIONS: [&str; 2] = ["function", "def"];
pub(super) const HOW_TO_DEFINE: &str = "write a function as fn name(x) { … }, or as |x| …";
const HOW_TO_BRANCH: &str = "write a condition with braces: if a { … } else if b { … } else { … }";
const HOW_TO_LOOP: &str = "write a loop with braces: for x in list { … }, or while condition { … }";
const HOW_TO_CATCH: &str = "write try { … } catch (error) { … }";
const HOW_TO_NEGATE: &str = "write `!` for `not`, and `x !in S` for `not x in S`";

/// The tokens around the one at which parsing failed.
struct Fault<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    index: usize,
}

/// The error, with advice in place of its message if a habit explains it.
pub(super) fn explained(source: &str, error: SyntaxError) -> SyntaxError {
    let tokens = code_tokens(source);
    let Some(index) = tokens.iter().position(|token| token.at == error.at) else {
        return error;
    };
    let fault = Fault {
        source,
        tokens,
        index,
    };
    let advice = fault
        .for_word_before()
        .or_else(|| fault.for_word())
        .or_else(|| fault.for_punctuation());
    advice.map_or(error, |advice| {
        SyntaxError::new(advice, fault.tokens[index].at)
    })
}

impl Fault<'_> {
    /// The text of a token, in the usual spelling. It is empty for an index out of range.
    fn text(&self, index: usize) -> &str {
        match self.tokens.get(index) {
            Some(Token {
                kind: TokenKind::Symbol(symbol),
                ..
            }) => symbol,
            token => token.map_or("", |token| token.at.of(self.source)),
        }
    }

    /// The token so many before the fault.
    fn back(&self, count: usize) -> &str {
        self.text(self.index.wrapping_sub(count))
    }

    /// The index of the innermost bracket that is open at the fault.
    fn opener(&self) -> Option<usize> {
        open_brackets(&self.tokens[..self.index]).pop()
    }

    /// The words of the faulty statement that stand before the fault, the nearest first.
    fn earlier(&self) -> impl Iterator<Item = &str> {
        let is_inside = |&index: &usize| {
            !self.tokens[index + 1].starts_line && !matches!(self.text(index), ";" | "{")
        };
        (0..self.index)
            .rev()
            .take_while(is_inside)
            .map(|index| self.text(index))
    }

    /// A foreign keyword has been taken for a name, and what follows it is the fault.
    fn for_word_before(&self) -> Option<&'static str> {
        let token = &self.tokens[self.index];
        if token.starts_line {
            return None;
        }
        Some(match (self.back(1), token.kind) {
            ("lambda", _) => "write a function as |x| x + 1, not with lambda",
            ("f" | "F" | "rf" | "fr", TokenKind::Text) => {
                "write a string with values in it between backticks, as in `genus ${g}`"
            }
            ("print" | "assert", _) => "put the argument in brackets, as in print(x)",
            ("elif" | "elsif" | "elseif", _) => HOW_TO_BRANCH,
            ("except" | "finally", _) => HOW_TO_CATCH,
            ("raise", _) => "write throw \"a message\"",
            ("del", _) => "write L.remove(i) or d.remove(key)",
            ("from", _) => {
                "every command is there from the start; for a script of your own, write import \
                 \"file\" as name"
            }
            ("global" | "nonlocal", TokenKind::Name) => {
                "a closure such as f = |x| … shares the variables around it, with no declaration"
            }
            ("local" | "var", TokenKind::Name) => "write let x = … for a local variable",
            ("class", TokenKind::Name) => {
                "there are no classes; a map such as #{name: value} holds fields"
            }
            _ => return None,
        })
    }

    /// The fault is a foreign word or operator.
    fn for_word(&self) -> Option<&'static str> {
        let in_brackets = self.opener().is_some_and(|opener| self.text(opener) != "{");
        Some(match self.back(0) {
            "mod" => "`mod` is a function here: write mod(a, b)",
            "div" => "`div` is a function here: write div(a, b)",
            "and" => "write `&&` for `and`",
            "or" => "write `||` for `or`",
            "not" => HOW_TO_NEGATE,
            "is" => "write `==` for `is`, and `x == ()` for `x is None`",
            "++" => "write `x += 1` for `x++`",
            "<>" => "write `!=` for `<>`",
            "->" => "write a function as |x| x^2, not x -> x^2",
            "then" | "fi" | "elif" => HOW_TO_BRANCH,
            "do" | "od" => HOW_TO_LOOP,
            "function" | "def" | "end" => HOW_TO_DEFINE,
            "for" if self.opener().is_some() => {
                "there are no comprehensions: for [f(x) for x in L if c(x)], write L.filter(|x| \
                 c(x)).map(|x| f(x))"
            }
            "if" if in_brackets
                || (self.index..self.tokens.len()).any(|index| self.text(index) == "else") =>
            {
                "write if c { a } else { b } for `a if c else b`"
            }
            "?" if self.index > 0 && self.tokens[self.index + 1].starts_line => {
                "put the question mark first, as in ?factor"
            }
            "?" => "write if c { a } else { b } for `c ? a : b`",
            _ => return None,
        })
    }

    /// The fault is a sign that means something else in another language.
    fn for_punctuation(&self) -> Option<&'static str> {
        let opener = self.opener();
        let bracket = opener.map_or("", |opener| self.text(opener));
        let before_bracket = opener.and_then(|opener| self.tokens.get(opener.wrapping_sub(1)));
        // A bracket after a value is a call or an index.
        let is_applied = before_bracket.is_some_and(|token| {
            matches!(
                token.kind,
                TokenKind::Name | TokenKind::Text | TokenKind::Symbol(")" | "]")
            )
        });
        let follows = |words: &[&str]| self.earlier().any(|word| words.contains(&word));
        Some(match (self.back(0), bracket) {
            (":" | "::", "[") => {
                "there are no slices: for L[1:3] write L.extract(1..3), and for L[1:] write \
                 L.extract(1). L.reverse() reverses L in place"
            }
            (_, "[") if self.back(1) == "::" => {
                "there are no slices: write L.extract(1..3). L.reverse() reverses L in place"
            }
            (":", _) if follows(&["lambda"]) => "write a function as |x| x + 1, not with lambda",
            (":", _) if follows(&["if", "elif", "else"]) => HOW_TO_BRANCH,
            (":", _) if follows(&["for", "while"]) => HOW_TO_LOOP,
            (":", _) if follows(&["try", "except"]) => HOW_TO_CATCH,
            ("=", "(") if is_applied && self.back(1) == "key" => {
                "write L.sorted_by(|x| …), L.min_by(|x| …) or L.max_by(|x| …) for key="
            }
            ("=", "(") if is_applied && !follows(&["if", "while"]) => {
                "arguments have no names: options go in a map, as in S.factor(60, #{algorithm: \
                 \"lex\"})"
            }
            ("=", _)
                if self.back(1) == ")" && !follows(&["if", "while"]) && self.starts_with_call() =>
            {
                HOW_TO_DEFINE
            }
            (",", "" | "{") if follows(&["for"]) => {
                "write for [a, b] in pairs { … } to unpack pairs"
            }
            (",", "{") if opener.is_some_and(|opener| opener + 2 == self.index) && !is_applied => {
                "there are no sets in braces: write an array [1, 2], which unique, union and \
                 intersection treat as a set"
            }
            (",", "" | "{") => {
                "several values go in square brackets, as in [a, b] = [b, a] or return [a, b]"
            }
            (",", "(") if !is_applied || follows(&["in", "return"]) => {
                "there are no tuples: write an array, as in [a, b]"
            }
            ("(", _) if matches!(self.back(1), "let" | "const" | "|") => {
                "write [a, b] to unpack a pair, in square brackets"
            }
            _ => return None,
        })
    }

    /// Whether the faulty statement starts as `f(x) = …` does.
    fn starts_with_call(&self) -> bool {
        let first = self.index - self.earlier().count();
        self.tokens[first].kind == TokenKind::Name && self.text(first + 1) == "("
    }
}
