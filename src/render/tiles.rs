//! Short cells of one width, in rows that may be cut at the right.

use super::screen::WIDEST_PAGE;
use super::style::Phrase;

/// The columns that the indent and the closing dots take.
const MARGINS: usize = 4;

/// Short cells of one width, such as the numbers on a semigroup's card.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Tiles {
    /// The characters that each cell takes.
    pub(crate) width: usize,
    /// The start of each row: at most [`most_in_a_row`](Self::most_in_a_row) cells.
    pub(crate) rows: Vec<Vec<Phrase>>,
    /// Whether the rows go on past these cells.
    pub(crate) is_cut: bool,
}

impl Tiles {
    /// The most cells of this width that any page has room for.
    pub(crate) fn most_in_a_row(width: usize) -> usize {
        Self::fitting(width, WIDEST_PAGE)
    }

    pub(super) fn fitting(width: usize, page_width: usize) -> usize {
        ((page_width - MARGINS) / width).max(1)
    }
}
