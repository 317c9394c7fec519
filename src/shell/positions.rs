//! From Rhai's positions back to what the user typed.
//!
//! Each passage of lowered code is given lines of its own, by putting blank lines before it. So a
//! position names its script too, even when the error is in a function that an earlier input
//! defined.

use super::lower::Piece;
use crate::syntax::{Extent, Script};
use rhai::Position;
use std::rc::Rc;

/// Rhai keeps lines and columns in 16 bits.
const LAST_LINE: u32 = 60_000;
const LAST_COLUMN: u32 = 60_000;

/// A part of some script.
#[derive(Clone)]
pub(super) struct Place {
    pub(super) script: Rc<Script>,
    pub(super) at: Extent,
    /// Whether it lies in a `fn`.
    pub(super) in_function: bool,
}

/// Where something is in the text that Rhai reads. Both count from 1.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct LineAndColumn {
    line: u32,
    column: u32,
}

struct PlacedPassage {
    script: Rc<Script>,
    /// Where each `fn` of the script is.
    functions: Vec<Extent>,
    /// Where each piece starts in the lowered text, and what it stands for. There is at least one.
    pieces: Vec<(LineAndColumn, Extent)>,
}

#[derive(Default)]
pub(super) struct Positions {
    passages: Vec<PlacedPassage>,
    /// The lines that earlier passages have taken.
    lines: u32,
}

impl Positions {
    /// Remembers the places of some pieces, and returns the text to give Rhai.
    pub(super) fn add(
        &mut self,
        script: &Rc<Script>,
        functions: &[Extent],
        pieces: &[Piece<'_>],
    ) -> String {
        if self.lines >= LAST_LINE {
            *self = Self::default();
        }
        let mut text = "\n".repeat(self.lines as usize);
        let mut next = LineAndColumn {
            line: self.lines + 1,
            column: 1,
        };
        let mut placed = Vec::with_capacity(pieces.len());
        for piece in pieces {
            placed.push((next, piece.at));
            let space = if next.column > LAST_COLUMN { '\n' } else { ' ' };
            for c in piece.text.chars().chain([space]) {
                text.push(c);
                next = match c {
                    '\n' => LineAndColumn {
                        line: next.line.saturating_add(1),
                        column: 1,
                    },
                    _ => LineAndColumn {
                        column: next.column.saturating_add(1),
                        ..next
                    },
                };
            }
        }
        self.lines = next.line;
        if !placed.is_empty() {
            self.passages.push(PlacedPassage {
                script: script.clone(),
                functions: functions.to_vec(),
                pieces: placed,
            });
        }
        text
    }

    /// The passage that a position lies in, whether a piece starts there, and that piece's source.
    fn locate(&self, position: Position) -> Option<(&PlacedPassage, bool, Extent)> {
        let wanted = LineAndColumn {
            line: position.line()? as u32,
            column: position.position().unwrap_or(1) as u32,
        };
        let passage = self
            .passages
            .iter()
            .rev()
            .find(|passage| passage.pieces[0].0 <= wanted)?;
        let (start, at) = passage.pieces[passage
            .pieces
            .partition_point(|&(start, _)| start <= wanted)
            - 1];
        Some((passage, start == wanted, at))
    }

    /// The source of the piece that starts exactly at a position.
    pub(super) fn piece_at(&self, position: Position) -> Option<Extent> {
        let (_, is_start, at) = self.locate(position)?;
        is_start.then_some(at)
    }

    pub(super) fn find(&self, position: Position) -> Option<Place> {
        let (passage, _, at) = self.locate(position)?;
        let in_function = passage
            .functions
            .iter()
            .any(|function| function.range().contains(&at.start));
        Some(Place {
            script: passage.script.clone(),
            at,
            in_function,
        })
    }
}
