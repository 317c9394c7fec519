//! What a grid of characters can show.

use super::style::Style;

/// The signs that numsg prints, and what stands for each where only ASCII can be shown.
const ASCII: &[(char, &str)] = &[
    ('⟨', "<"),
    ('⟩', ">"),
    ('…', "..."),
    ('−', "-"),
    ('–', "-"),
    ('»', ">"),
    ('·', "*"),
    ('×', "x"),
    ('≤', "<="),
    ('≥', ">="),
    ('≡', "="),
    ('→', "->"),
    ('←', "<-"),
    ('ℕ', "N"),
    ('ω', "omega"),
    ('•', "*"),
    ('●', "o"),
    ('█', "#"),
    ('░', "."),
    ('│', "|"),
    ('─', "-"),
    ('┤', "+"),
    ('└', "`"),
    ('├', "|"),
    ('┬', "+"),
];

/// The width that is assumed where none is known.
const USUAL_WIDTH: usize = 80;
/// Prose is hard to read in longer lines than this.
pub(super) const WIDEST_PAGE: usize = 100;

/// A place where documents are laid out in characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Screen {
    /// The columns that output should fit in, if there is a limit. It counts as at least 20.
    pub width: Option<usize>,
    /// Whether it can show more than ASCII.
    pub unicode: bool,
    /// Whether it understands ANSI colour.
    pub colour: bool,
}

impl Default for Screen {
    /// Unicode text with no colour and no limit on its width.
    fn default() -> Self {
        Self {
            width: None,
            unicode: true,
            colour: false,
        }
    }
}

impl Screen {
    pub(super) fn limit(&self) -> Option<usize> {
        self.width.map(|width| width.clamp(20, 10_000))
    }

    /// The width for lines that must break somewhere.
    pub(crate) fn line_width(&self) -> usize {
        self.limit().unwrap_or(USUAL_WIDTH)
    }

    /// The width for prose and figures.
    pub(super) fn page_width(&self) -> usize {
        self.line_width().min(WIDEST_PAGE)
    }

    /// The text with numsg's own signs in ASCII, if the screen needs that.
    pub(crate) fn localized(&self, text: &str) -> String {
        if self.unicode || text.is_ascii() {
            return text.into();
        }
        // Figures are drawn in ASCII for such a screen, but those in help are not.
        let text = text
            .replace(|c| ('▁'..='▇').contains(&c), "#")
            .replace(|c| ('\u{2800}'..='\u{28ff}').contains(&c), ".");
        ASCII
            .iter()
            .fold(text, |text, &(sign, plain)| text.replace(sign, plain))
    }

    /// As [`localized`](Self::localized), for numsg's own words. These, unlike a user's data, may
    /// also lose the accent of Apéry.
    pub(crate) fn prose(&self, text: &str) -> String {
        if self.unicode {
            text.into()
        } else {
            self.localized(&text.replace("Apéry", "Apery"))
        }
    }

    /// The text between the ANSI codes for a style, if the screen has colour.
    pub(crate) fn paint(&self, style: Style, text: &str) -> String {
        let code = match style {
            _ if !self.colour => return text.into(),
            Style::Plain => return text.into(),
            Style::Strong => "1",
            Style::Faint => "2",
            Style::Error => "1;31",
            // The basic yellow, green and cyan are too pale for a light background. These four have
            // a contrast of over 4 with both black and white, by the formula of WCAG 2.
            Style::Keyword => "38;5;97",
            Style::Number => "38;5;130",
            Style::Text => "38;5;28",
            Style::Command => "38;5;30",
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }
}
