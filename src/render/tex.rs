//! Documents as LaTeX.

use super::document::{Document, Element};
use super::grid::Grid;
use super::screen::Screen;
use super::style::{Phrase, Style};
use super::tiles::Tiles;
use crate::formats::Tabular;
use crate::formats::tex::{Dollars, escaped};
use crate::words::join;

/// About the characters that fit across an article's text block.
const PAGE_WIDTH: usize = 72;

impl Document {
    /// LaTeX for `\input`. It needs the tikz package if it has a figure, and otherwise none.
    pub fn to_tex(&self) -> String {
        self.elements
            .iter()
            .map(|element| tex(element) + "\\par\n")
            .collect()
    }
}

fn tex(element: &Element) -> String {
    match element {
        Element::Verbatim(text) => typewritten(text),
        Element::Heading(text) => format!("\\noindent {}", phrase(&Style::Strong.of(text))),
        Element::Line(line) => {
            format!("\\noindent {}", line.iter().map(phrase).collect::<String>())
        }
        Element::Paragraph {
            lead,
            text,
            is_indented,
        } => {
            let lead = if lead.is_empty() {
                String::new()
            } else {
                phrase(&Style::Strong.of(lead)) + " "
            };
            let margin = if *is_indented { "1em" } else { "0pt" };
            format!(
                "{{\\leftskip={margin}\\noindent {lead}{}\\par}}",
                escaped(text)
            )
        }
        Element::Flow(pieces) => {
            format!("{{\\raggedright {}\\par}}", escaped(&pieces.concat()))
        }
        Element::Grid(grid) => table(grid),
        Element::Tiles(tiles) => tile_table(tiles),
        Element::Figure(figure) => {
            format!(
                "\\noindent\n{}\\par\n\\noindent {}",
                figure.to_tikz(Dollars::Text),
                escaped(&figure.caption())
            )
        }
        Element::Diagnostic(diagnostic) => {
            let text = |line: &Vec<Phrase>| {
                line.iter()
                    .map(|phrase| phrase.text.as_str())
                    .collect::<String>()
            };
            typewritten(&join(
                diagnostic.lines(&Screen::default()).iter().map(text),
                "\n",
            ))
        }
        Element::Blank => "\\medskip".into(),
    }
}

/// Lines that keep their spaces. A `verbatim` environment would not do, since the text could end
/// it.
fn typewritten(text: &str) -> String {
    let line = |line: &str| {
        format!(
            "\\noindent\\mbox{{\\texttt{{{}}}}}",
            escaped(line).replace(' ', "~")
        )
    };
    join(text.split('\n').map(line), "\\par\n")
}

fn phrase(phrase: &Phrase) -> String {
    let text = escaped(&phrase.text);
    match phrase.style {
        Style::Plain | Style::Faint => text,
        Style::Strong | Style::Error => format!("\\textbf{{{text}}}"),
        Style::Keyword | Style::Number | Style::Text | Style::Command => {
            format!("\\texttt{{{text}}}")
        }
    }
}

fn table(grid: &Grid) -> String {
    let mut tabular = Tabular::new(grid.header.clone(), grid.numeric_columns(), Dollars::Text);
    let rows: String = grid
        .rows
        .iter()
        .map(|row| tabular.push(row.clone()))
        .collect();
    format!("\\noindent{rows}{}", tabular.finish().trim_end())
}

fn tile_table(tiles: &Tiles) -> String {
    let room = Tiles::fitting(tiles.width, PAGE_WIDTH);
    let row = |cells: &Vec<Phrase>| {
        let dots = (tiles.is_cut || cells.len() > room).then(|| escaped("…"));
        join(cells.iter().take(room).map(phrase).chain(dots), " & ") + " \\\\\n"
    };
    let columns = format!("*{{{}}}{{r@{{\\,\\,}}}}", room + 1);
    let rows: String = tiles.rows.iter().map(row).collect();
    format!("\\noindent\\begin{{tabular}}{{{columns}}}\n{rows}\\end{{tabular}}")
}
