//! The parts that a piece of text can play. Each renderer chooses how they look.

/// The part that a piece of text plays.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Ordinary text.
    Plain,
    /// What the eye should find first.
    Strong,
    /// What the eye may pass over, such as a comment.
    Faint,
    /// A fault.
    Error,
    /// A keyword of the language.
    Keyword,
    /// A number in code.
    Number,
    /// A string in code.
    Text,
    /// A command's name, or code to type.
    Command,
}

/// A piece of text in one style.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Phrase {
    /// The part that it plays.
    pub style: Style,
    /// The text itself, with no markup.
    pub text: String,
}

impl Style {
    /// Some text in this style.
    pub fn of(self, text: impl Into<String>) -> Phrase {
        Phrase {
            style: self,
            text: text.into(),
        }
    }
}
