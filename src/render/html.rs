//! Documents as HTML.

use super::document::{Document, Element};
use super::grid::Grid;
use super::screen::Screen;
use super::style::{Phrase, Style};
use super::tiles::Tiles;
use crate::formats::escape;
use crate::words::join;

/// The look of the classes below. It sets no colour for ordinary text, so it suits a dark page too.
/// Its alignments must win over Jupyter's.
const STYLE_SHEET: &str = "\
.numsg pre, .numsg .line { white-space: pre-wrap; margin: 0; font-family: monospace; }
.numsg h4 { margin: 0.4em 0 0; }
.numsg p { margin: 0; max-width: 50em; }
.numsg .indented { margin-left: 1.2em; }
.numsg table { border-collapse: collapse; margin: 0.3em 0; font-variant-numeric: tabular-nums; }
.numsg th, .numsg td { padding: 0.1em 0.6em; text-align: left !important; vertical-align: top; }
.numsg th { border-bottom: 1px solid; }
.numsg .right, .numsg .tiles td { text-align: right !important; }
.numsg .tiles td { padding: 0.1em 0.3em; }
.numsg figure { margin: 0.3em 0; }
.numsg svg { max-width: 100%; height: auto; }
.numsg .strong { font-weight: bold; }
.numsg .faint { opacity: 0.65; }
.numsg .error { font-weight: bold; color: #d33; }
";

impl Document {
    /// One `div` of the class `numsg`, for a page that has [`HTML_STYLE`](Self::HTML_STYLE).
    pub fn to_html(&self) -> String {
        format!(
            "<div class=\"numsg\">\n{}\n</div>\n",
            join(self.elements.iter().map(html), "\n")
        )
    }

    /// The style sheet for [`to_html`](Self::to_html).
    pub const HTML_STYLE: &str = STYLE_SHEET;

    /// A whole HTML file.
    pub(crate) fn to_html_page(&self) -> String {
        let title = match self.elements.first() {
            Some(Element::Heading(heading)) => escape::xml(heading),
            _ => "numsg".into(),
        };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <title>{title}</title>\n<style>\n\
             body {{ font-family: sans-serif; }}\n{STYLE_SHEET}</style>\n{}</html>\n",
            self.to_html()
        )
    }
}

fn html(element: &Element) -> String {
    match element {
        // A parser drops the line end that follows `<pre>`, so one is given for it to drop.
        Element::Verbatim(text) => format!("<pre>\n{}</pre>", lines(text)),
        Element::Heading(text) => format!("<h4>{}</h4>", escape::xml(text)),
        Element::Line(line) => format!("<div class=\"line\">{}</div>", phrases(line)),
        Element::Paragraph {
            lead,
            text,
            is_indented,
        } => {
            let class = if *is_indented {
                " class=\"indented\""
            } else {
                ""
            };
            let lead = if lead.is_empty() {
                String::new()
            } else {
                phrase(&Style::Strong.of(lead)) + " "
            };
            format!("<p{class}>{lead}{}</p>", lines(text))
        }
        Element::Flow(pieces) => format!("<pre>\n{}</pre>", lines(&pieces.concat())),
        Element::Grid(grid) => table(grid),
        Element::Tiles(tiles) => tile_table(tiles),
        Element::Figure(figure) => {
            format!(
                "<figure>\n{}<figcaption>{}</figcaption>\n</figure>",
                figure.to_svg(),
                escape::xml(&figure.caption())
            )
        }
        Element::Diagnostic(diagnostic) => {
            let lines = diagnostic.lines(&Screen::default());
            format!(
                "<pre role=\"alert\">\n{}</pre>",
                join(lines.iter().map(|line| phrases(line)), "\n")
            )
        }
        Element::Blank => "<br>".into(),
    }
}

/// Escaped text that keeps its line ends and its tabs.
fn lines(text: &str) -> String {
    let line = |line: &str| join(line.split('\t').map(escape::xml), "\t");
    join(text.split('\n').map(line), "\n")
}

fn phrase(phrase: &Phrase) -> String {
    let class = match phrase.style {
        Style::Plain => return lines(&phrase.text),
        Style::Strong => "strong",
        Style::Faint => "faint",
        Style::Error => "error",
        Style::Keyword => "keyword",
        Style::Number => "number",
        Style::Text => "text",
        Style::Command => "command",
    };
    format!("<span class=\"{class}\">{}</span>", lines(&phrase.text))
}

fn phrases(line: &[Phrase]) -> String {
    line.iter().map(phrase).collect()
}

fn table(grid: &Grid) -> String {
    let numeric = grid.numeric_columns();
    let row = |tag: &str, cells: &[String]| {
        let cell = |(text, &is_numeric): (&String, &bool)| {
            let class = if is_numeric { " class=\"right\"" } else { "" };
            format!("<{tag}{class}>{}</{tag}>", escape::xml(text))
        };
        format!(
            "<tr>{}</tr>\n",
            cells.iter().zip(&numeric).map(cell).collect::<String>()
        )
    };
    let head = if grid.header.is_empty() {
        String::new()
    } else {
        format!("<thead>\n{}</thead>\n", row("th", &grid.header))
    };
    let body: String = grid.rows.iter().map(|cells| row("td", cells)).collect();
    format!("<table>\n{head}<tbody>\n{body}</tbody>\n</table>")
}

fn tile_table(tiles: &Tiles) -> String {
    let dots = if tiles.is_cut { "<td>…</td>" } else { "" };
    let row = |cells: &Vec<Phrase>| {
        let cells: String = cells
            .iter()
            .map(|cell| format!("<td>{}</td>", phrase(cell)))
            .collect();
        format!("<tr>{cells}{dots}</tr>\n")
    };
    format!(
        "<table class=\"tiles\">\n{}</table>",
        tiles.rows.iter().map(row).collect::<String>()
    )
}
