//! From Rhai's positions back to what the user typed.
//!
//! Each translation is given lines of its own, by putting blank lines before it. So a position names its
//! source too, even when the error is in a function that some earlier input defined.

use super::Piece;
use crate::syntax::Script;
use rhai::Position;
use std::ops::Range;
use std::rc::Rc;

/// Rhai keeps lines and columns in 16 bits.
const LAST_LINE: usize = 60_000;
const LAST_COLUMN: usize = 60_000;

#[derive(Clone)]
pub(in crate::shell) struct Place {
    pub(in crate::shell) source: Rc<Script>,
    pub(in crate::shell) span: Range<usize>,
    /// Whether it lies in a `fn`.
    pub(in crate::shell) in_function: bool,
}

struct Translation {
    source: Rc<Script>,
    functions: Vec<Range<usize>>,
    /// The line and column of each piece, and its span in the source.
    pieces: Vec<((usize, usize), Range<usize>)>,
}

#[derive(Default)]
pub(in crate::shell) struct Sources {
    translations: Vec<Translation>,
    lines: usize,
}

impl Sources {
    /// The text to give Rhai.
    pub(in crate::shell) fn add(
        &mut self,
        source: &Rc<Script>,
        functions: &[Range<usize>],
        pieces: &[Piece<'_>],
    ) -> String {
        if self.lines >= LAST_LINE {
            *self = Self::default();
        }
        let (mut text, mut line, mut column) = ("\n".repeat(self.lines), self.lines + 1, 1);
        let mut placed = Vec::with_capacity(pieces.len());
        for piece in pieces {
            placed.push(((line, column), piece.span.clone()));
            let gap = if column > LAST_COLUMN { '\n' } else { ' ' };
            for c in piece.text.chars().chain([gap]) {
                text.push(c);
                (line, column) = if c == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
        }
        self.lines = line;
        if !placed.is_empty() {
            self.translations.push(Translation {
                source: source.clone(),
                functions: functions.to_vec(),
                pieces: placed,
            });
        }
        text
    }

    pub(in crate::shell) fn find(&self, position: Position) -> Option<Place> {
        let at = (position.line()?, position.position().unwrap_or(1));
        let translation = self.translations.iter().rev().find(|translation| translation.pieces[0].0 <= at)?;
        let span = translation.pieces[translation.pieces.partition_point(|piece| piece.0 <= at) - 1].1.clone();
        let in_function = translation.functions.iter().any(|function| function.contains(&span.start));
        Some(Place { source: translation.source.clone(), span, in_function })
    }
}
