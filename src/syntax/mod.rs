//! Source text and its tokens.

pub(crate) mod lexer;
mod script;

pub(crate) use script::{SOURCE_WEIGHT, Script};
