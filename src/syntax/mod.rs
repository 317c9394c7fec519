//! The language: Rhai, with the traps for a mathematician removed. `docs/language.md` describes it.
//!
//! [`parse`] turns source into a [`tree`], and [`resolve`] then marks what each name in it stands
//! for.

mod expressions;
mod habits;
pub(crate) mod lexer;
mod operators;
mod parser;
mod resolve;
mod scopes;
mod script;
pub(crate) mod slips;
mod statements;
mod targets;
pub(crate) mod tree;
mod walk;

pub(crate) use operators::{Assignment, Infix, Prefix};
pub(crate) use resolve::{Arities, Resolved, resolve};
pub(crate) use script::{Extent, SOURCE_WEIGHT, Script, SyntaxError};
pub(crate) use statements::{Phrasing, parse};
pub(crate) use walk::Node;
