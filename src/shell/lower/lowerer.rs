//! The output so far, and what is known of the names around it.

use crate::commands::Catalogue;
use crate::syntax::tree::Word;
use crate::syntax::{Extent, Resolved, SyntaxError};
use std::borrow::Cow;

/// Some tokens of output, and the part of the source that they stand for.
pub(in crate::shell) struct Piece<'a> {
    pub(in crate::shell) text: Cow<'a, str>,
    pub(in crate::shell) at: Extent,
}

/// What lowering needs to know of the shell that will run the output.
pub(in crate::shell) struct Surroundings<'a> {
    pub(in crate::shell) catalogue: &'a Catalogue,
    /// Whether an earlier input defined a `fn` of this name.
    pub(in crate::shell) has_function: &'a dyn Fn(&str) -> bool,
    /// Whether a variable of this name holds a closure.
    pub(in crate::shell) has_closure: &'a dyn Fn(&str) -> bool,
    /// Whether Rhai or numsg has a function of this name.
    pub(in crate::shell) has_builtin: &'a dyn Fn(&str) -> bool,
}

pub(super) type Written = Result<(), SyntaxError>;

pub(super) struct Lowerer<'a> {
    pub(super) tree: &'a Resolved,
    pub(super) surroundings: &'a Surroundings<'a>,
    pub(super) out: Vec<Piece<'a>>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn put(&mut self, text: impl Into<Cow<'a, str>>, at: Extent) {
        self.out.push(Piece {
            text: text.into(),
            at,
        });
    }

    /// Writes punctuation, which takes the place of the piece before it.
    pub(super) fn add(&mut self, text: impl Into<Cow<'a, str>>) {
        let at = self.out.last().map(|piece| piece.at).unwrap_or_default();
        self.put(text, at);
    }

    pub(super) fn word(&mut self, word: &'a Word) {
        self.put(&*word.text, word.at);
    }

    pub(super) fn words(&mut self, words: &'a [Word], separator: &'static str) {
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                self.add(separator);
            }
            self.word(word);
        }
    }

    /// Writes each item, with commas between them.
    pub(super) fn commas<T>(
        &mut self,
        items: &'a [T],
        write: impl Fn(&mut Self, &'a T) -> Written,
    ) -> Written {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.add(",");
            }
            write(self, item)?;
        }
        Ok(())
    }

    pub(super) fn is_user_function(&self, name: &str) -> bool {
        self.tree.functions.contains(name) || (self.surroundings.has_function)(name)
    }

    pub(super) fn is_closure(&self, name: &str) -> bool {
        self.tree.closures.contains(name) || (self.surroundings.has_closure)(name)
    }

    /// The catalogue, unless the user's own `fn` has taken this name from it.
    pub(super) fn catalogue_for(&self, name: &str) -> Option<&'a Catalogue> {
        (!self.is_user_function(name)).then_some(self.surroundings.catalogue)
    }
}
