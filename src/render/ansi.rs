//! Documents in characters, with ANSI colour where the screen has it.

use super::document::{Document, Element};
use super::screen::Screen;
use super::style::{Phrase, Style};
use super::tiles::Tiles;
use crate::words::join;
use unicode_width::UnicodeWidthStr;

impl Document {
    /// The lines for a terminal, with no line end after the last.
    pub fn to_ansi(&self, screen: &Screen) -> String {
        screen.localized(&self.laid_out(screen))
    }

    /// The text for a script to keep. It is laid out for the screen, but has no colour.
    pub(crate) fn to_plain(&self, screen: &Screen) -> String {
        self.laid_out(&Screen {
            colour: false,
            ..*screen
        })
    }

    fn laid_out(&self, screen: &Screen) -> String {
        let mut texts = self.elements.iter().map(|element| lay_out(element, screen));
        let first = texts.next().unwrap_or_default();
        texts.fold(first, |above, text| above + "\n" + text.as_str())
    }
}

fn lay_out(element: &Element, screen: &Screen) -> String {
    match element {
        Element::Verbatim(text) => text.clone(),
        Element::Heading(text) => screen.paint(Style::Strong, &inert(text)),
        Element::Line(phrases) => line(phrases, screen),
        Element::Paragraph {
            lead,
            text,
            is_indented,
        } => {
            let indent = if *is_indented { "  " } else { "" };
            if lead.is_empty() {
                return paragraph(text, indent, screen);
            }
            let whole = paragraph(format!("{lead} {text}").trim_end(), indent, screen);
            whole.replacen(lead, &screen.paint(Style::Strong, lead), 1)
        }
        Element::Flow(pieces) => flow(pieces, screen),
        Element::Grid(grid) => grid.to_characters(screen),
        Element::Tiles(tiles) => tile_rows(tiles, screen),
        Element::Figure(figure) => {
            format!(
                "{}\n{}",
                figure.to_characters(screen),
                paragraph(&figure.caption(), "", screen)
            )
        }
        Element::Diagnostic(diagnostic) => join(
            diagnostic
                .lines(screen)
                .iter()
                .map(|phrases| line(phrases, screen)),
            "\n",
        ),
        Element::Blank => String::new(),
    }
}

/// The text without the characters that would steer a terminal.
fn inert(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', " ")
}

fn line(phrases: &[Phrase], screen: &Screen) -> String {
    phrases
        .iter()
        .map(|phrase| screen.paint(phrase.style, &inert(&phrase.text)))
        .collect()
}

fn paragraph(text: &str, indent: &str, screen: &Screen) -> String {
    let options = textwrap::Options::new(screen.page_width() - 1)
        .initial_indent(indent)
        .subsequent_indent(indent);
    textwrap::fill(&screen.prose(&inert(text)), options)
}

fn flow(pieces: &[String], screen: &Screen) -> String {
    let mut lines = vec![String::new()];
    for piece in pieces.iter().map(|piece| screen.localized(&inert(piece))) {
        match lines.last_mut() {
            Some(line)
                if line.is_empty() || line.width() + piece.width() <= screen.line_width() =>
            {
                *line += &piece
            }
            _ => lines.push(format!(" {piece}")),
        }
    }
    join(lines.iter().map(|line| line.trim_end()), "\n")
}

fn tile_rows(tiles: &Tiles, screen: &Screen) -> String {
    let width = tiles.width;
    let room = Tiles::fitting(width, screen.page_width());
    let row = |cells: &Vec<Phrase>| {
        let padded: Vec<Phrase> = cells
            .iter()
            .take(room)
            .map(|cell| cell.style.of(format!("{:>width$}", cell.text)))
            .collect();
        let dots = if tiles.is_cut || cells.len() > room {
            " …"
        } else {
            ""
        };
        format!("  {}{dots}", line(&padded, screen).trim_end())
    };
    join(tiles.rows.iter().map(row), "\n")
}
