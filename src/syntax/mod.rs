//! The language: Rhai, with the traps for a mathematician removed. `docs/language.md` describes it.
//!
//! [`parse`] turns source into a [`tree`], and [`resolve`] then marks what each name in it stands
//! for.

mod expressions;
pub(crate) mod lexer;
mod operators;
mod parser;
mod resolve;
mod scopes;
mod script;
mod statements;
pub(crate) mod tree;

pub(crate) use operators::{Assignment, Prefix};
pub(crate) use resolve::{Resolved, resolve};
pub(crate) use script::{Extent, SOURCE_WEIGHT, Script, SyntaxError};
pub(crate) use statements::parse;
