//! Parses what values are given to: names, and `[a, b]` to unpack them.

use super::lexer::TokenKind;
use super::parser::{Parsed, Parser};
use super::script::SyntaxError;
use super::tree::{
    Action, Binding, Declaring, Expression, Form, HIDDEN, Statement, Target, Unpack, Word,
};

/// The parameters of a function or the variables of a loop.
#[derive(Default)]
pub(super) struct Receivers {
    /// One for each value. Where `_` or `[a, b]` was typed, it is a hidden name.
    pub(super) names: Vec<Word>,
    /// The statements that unpack the hidden names, which go before the body.
    unpacking: Vec<Statement>,
}

impl Receivers {
    fn add(&mut self, target: Target) {
        if let Target::Name(name) = target {
            return self.names.push(name);
        }
        let at = target.at();
        let text: Box<str> = format!("{HIDDEN}_{}", self.names.len()).into();
        self.names.push(Word {
            text: text.clone(),
            at,
        });
        if matches!(target, Target::Items(..)) {
            let value = Expression {
                form: Form::Variable(text, Binding::Unknown),
                at,
            };
            let unpack = Unpack {
                declaring: Some(Declaring::default()),
                target,
                value,
            };
            self.unpacking.push(Statement {
                action: Action::Unpack(Box::new(unpack)),
                at,
            });
        }
    }

    /// Puts the unpacking before the statements of a body, and gives the names.
    pub(super) fn lead(self, body: &mut Vec<Statement>) -> Vec<Word> {
        body.splice(..0, self.unpacking);
        self.names
    }
}

impl Parser<'_> {
    /// Whether `[…] =` is next.
    pub(super) fn is_at_unpacking(&self) -> bool {
        if self.text() != "[" {
            return false;
        }
        let mut depth = 0_usize;
        for ahead in 0.. {
            match self.peek_at(ahead).kind {
                TokenKind::Symbol("[" | "?[") => depth += 1,
                TokenKind::Symbol("]") if depth == 1 => return self.text_at(ahead + 1) == "=",
                TokenKind::Symbol("]") => depth -= 1,
                TokenKind::End => break,
                _ => {}
            }
        }
        false
    }

    /// `[a, b] = value`.
    pub(super) fn unpacking(&mut self, declaring: Option<Declaring>) -> Parsed<Action> {
        let target = self.target(declaring.is_none())?;
        self.expect("=")?;
        let value = self.expression()?;
        Ok(Action::Unpack(Box::new(Unpack {
            declaring,
            target,
            value,
        })))
    }

    fn target(&mut self, allows_places: bool) -> Parsed<Target> {
        let first = self.here();
        match self.text() {
            "[" => {
                let item = |parser: &mut Self| parser.nested(|parser| parser.target(allows_places));
                let items = self.items("]", item)?;
                Ok(Target::Items(items, self.since(first)))
            }
            "_" => Ok(Target::Nowhere(self.skip())),
            _ if !allows_places => self.name().map(Target::Name),
            _ => {
                let place = self.expression()?;
                match place.form {
                    Form::Variable(text, _) => Ok(Target::Name(Word { text, at: first })),
                    Form::This | Form::Accessed(..) => Ok(Target::Place(place)),
                    _ => Err(SyntaxError::new(
                        "a value can be unpacked only into names, elements and fields; `==` \
                         compares",
                        self.since(first),
                    )),
                }
            }
        }
    }

    /// The one variable of a loop.
    pub(super) fn receiver(&mut self) -> Parsed<Receivers> {
        let mut receivers = Receivers::default();
        receivers.add(self.target(false)?);
        Ok(receivers)
    }

    /// Receivers between commas, up to and including `closer`.
    pub(super) fn receivers(&mut self, closer: &str) -> Parsed<Receivers> {
        let mut receivers = Receivers::default();
        while !self.accept(closer) {
            receivers.add(self.target(false)?);
            if self.text() != closer {
                self.expect(",")?;
            }
        }
        Ok(receivers)
    }
}
