//! The dialect: Rhai, with the traps for a mathematician removed. `docs/language.md` describes it.
//!
//! Source is parsed here and written out again as stock Rhai, in which `a ^ b` has become a call, each
//! assigned name has its `let`, and so on. Every piece of that output remembers where it came from, so
//! errors point into what the user typed.

mod expressions;
mod names;
mod parser;
mod sources;
mod statements;

pub(super) use names::Binding;
pub(super) use sources::{Place, Sources};

use std::borrow::Cow;
use std::ops::Range;

/// A fault in the source, before anything has run.
pub(super) struct SyntaxError {
    pub(super) message: String,
    pub(super) span: Range<usize>,
}

/// One token of output, and the part of the source that it stands for.
pub(super) struct Piece<'a> {
    text: Cow<'a, str>,
    span: Range<usize>,
}

/// Statements that Rhai runs in one go.
pub(super) struct Segment<'a> {
    pub(super) pieces: Vec<Piece<'a>>,
    /// The name and the file of each top-level `import "file" as name`.
    pub(super) imports: Vec<(&'a str, &'a str)>,
    /// If it ends in `run(path)`, where that is. The segment's value is then the path.
    pub(super) run: Option<Range<usize>>,
}

#[derive(Default)]
pub(super) struct Program<'a> {
    pub(super) segments: Vec<Segment<'a>>,
    /// Where each `fn` is.
    pub(super) functions: Vec<Range<usize>>,
    /// Where each top-level statement starts.
    pub(super) statements: Vec<usize>,
}

/// What the translation needs to know of the shell that will run it.
pub(super) struct Surroundings<'a> {
    pub(super) catalogue: &'a crate::commands::Catalogue,
    pub(super) variable: &'a dyn Fn(&str) -> Binding,
    /// Whether an earlier script defined a function of this name.
    pub(super) is_user_function: &'a dyn Fn(&str) -> bool,
    pub(super) is_closure: &'a dyn Fn(&str) -> bool,
    pub(super) is_builtin: &'a dyn Fn(&str) -> bool,
}

pub(super) fn translate<'a>(source: &'a str, surroundings: &'a Surroundings<'a>) -> Result<Program<'a>, SyntaxError> {
    let mut parser = parser::Parser::new(source, surroundings);
    parser.program()?;
    parser.program()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    /// Whatever is typed, the result is a program or an error that points into the source.
    #[test]
    fn random_tokens_never_panic() {
        let words: Vec<&str> = "x y f S 1 2.5 0x 1e 99999999999999999999 \" ' ` ${ } { #{ # ( ) [ ] ⟨ ⟩ < > , ; \n . .. ..= :: : = := += ^= ^ - − ! | || \
             => ? ?. in !in let const fn if else for while loop do until switch try catch return break import export as run print semigroup help \
             /* */ // \\ “ ” é … _ this"
            .split(' ')
            .collect();
        let surroundings = Surroundings {
            catalogue: &crate::commands::catalogue(),
            variable: &|_| Binding::Unknown,
            is_user_function: &|_| false,
            is_closure: &|_| false,
            is_builtin: &|_| false,
        };
        let (mut random, mut accepted) = (rand_chacha::ChaCha8Rng::seed_from_u64(1), 0);
        for _ in 0..200_000 {
            let source: String = (0..random.random_range(1..12))
                .map(|_| [*words.choose(&mut random).unwrap(), [" ", ""][random.random_range(0..2)]].concat())
                .collect();
            match translate(&source, &surroundings) {
                Ok(_) => accepted += 1,
                Err(error) => assert!(source.get(error.span).is_some() && !error.message.is_empty(), "{source:?}"),
            }
        }
        assert!(accepted > 1000);
    }
}
