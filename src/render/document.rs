//! What the shell shows, before anything is known of where it will be shown.

use super::diagnostic::Diagnostic;
use super::figure::Figure;
use super::grid::{Fit, Grid};
use super::style::{Phrase, Style};
use super::tiles::Tiles;

/// Text, tables, figures and diagnostics, one below the other. It holds no markup.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Document {
    pub(super) elements: Vec<Element>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Element {
    /// A script's own output, character for character.
    Verbatim(String),
    Heading(String),
    /// Text that keeps its spaces and is not wrapped.
    Line(Vec<Phrase>),
    /// Prose that is wrapped to the page. It may start with a lead, which stands out.
    Paragraph {
        lead: String,
        text: String,
        is_indented: bool,
    },
    /// The pieces of one long value. Lines break only between them.
    Flow(Vec<String>),
    Grid(Grid),
    Tiles(Tiles),
    Figure(Figure),
    Diagnostic(Diagnostic),
    /// An empty line.
    Blank,
}

impl Element {
    pub(crate) fn line(style: Style, text: impl Into<String>) -> Self {
        Self::Line(vec![style.of(text)])
    }

    pub(crate) fn paragraph(text: impl Into<String>) -> Self {
        Self::Paragraph {
            lead: String::new(),
            text: text.into(),
            is_indented: false,
        }
    }

    /// Names and their values, side by side.
    pub(crate) fn facts(facts: Vec<(&str, String)>) -> Self {
        let rows = facts
            .into_iter()
            .map(|(name, value)| vec![name.into(), value])
            .collect();
        Self::Grid(Grid {
            header: Vec::new(),
            rows,
            fit: Fit::Page,
        })
    }

    pub(crate) fn indented(text: impl Into<String>) -> Self {
        Self::Paragraph {
            lead: String::new(),
            text: text.into(),
            is_indented: true,
        }
    }
}

impl Document {
    pub(crate) fn verbatim(text: impl Into<String>) -> Self {
        Element::Verbatim(text.into()).into()
    }

    /// Whether its layout in characters may depend on the screen's width.
    pub(crate) fn needs_width(&self) -> bool {
        self.as_verbatim().is_none()
    }

    /// Whether it is only characters, so that markup would add nothing.
    pub fn is_plain_text(&self) -> bool {
        let is_plain = |element: &Element| {
            matches!(
                element,
                Element::Verbatim(_) | Element::Line(_) | Element::Flow(_) | Element::Blank
            )
        };
        self.elements.iter().all(is_plain)
    }

    /// The text, if it is all a script's own.
    pub fn as_verbatim(&self) -> Option<&str> {
        match &self.elements[..] {
            [Element::Verbatim(text)] => Some(text),
            _ => None,
        }
    }

    /// The drawing, if it is one figure.
    pub fn to_svg(&self) -> Option<String> {
        match &self.elements[..] {
            [Element::Figure(figure)] => Some(figure.to_svg()),
            _ => None,
        }
    }

    /// The message, if it is one error.
    pub fn error_message(&self) -> Option<&str> {
        match &self.elements[..] {
            [Element::Diagnostic(diagnostic)] => Some(&diagnostic.message),
            _ => None,
        }
    }

    pub(crate) fn push(&mut self, element: Element) {
        self.elements.push(element);
    }
}

impl From<Element> for Document {
    fn from(element: Element) -> Self {
        Self {
            elements: vec![element],
        }
    }
}

impl From<Vec<Element>> for Document {
    fn from(elements: Vec<Element>) -> Self {
        Self { elements }
    }
}
