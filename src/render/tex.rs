//! Documents as LaTeX.

use super::document::{Document, Element};
use super::grid::Grid;
use super::screen::Screen;
use super::style::{Phrase, Style};
use super::tiles::Tiles;
use crate::formats::escape;
use crate::words::join;
use unicode_width::UnicodeWidthStr;

/// About the characters that fit across an article's text block.
const PAGE_WIDTH: usize = 72;
/// A column of text that is wider than this is wrapped.
const WIDEST_COLUMN: usize = 40;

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
                escape::tex(text)
            )
        }
        Element::Flow(pieces) => {
            format!("{{\\raggedright {}\\par}}", escape::tex(&pieces.concat()))
        }
        Element::Grid(grid) => table(grid),
        Element::Tiles(tiles) => tile_table(tiles),
        Element::Figure(figure) => {
            format!(
                "\\noindent\n{}\\par\n\\noindent {}",
                figure.to_tikz(),
                escape::tex(&figure.caption())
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
            escape::tex(line).replace(' ', "~")
        )
    };
    join(text.split('\n').map(line), "\\par\n")
}

fn phrase(phrase: &Phrase) -> String {
    let text = escape::tex(&phrase.text);
    match phrase.style {
        Style::Plain | Style::Faint => text,
        Style::Strong | Style::Error => format!("\\textbf{{{text}}}"),
        Style::Keyword | Style::Number | Style::Text | Style::Command => {
            format!("\\texttt{{{text}}}")
        }
    }
}

fn tabular(columns: &str, rows: &str) -> String {
    format!("\\noindent\\begin{{tabular}}{{{columns}}}\n{rows}\\end{{tabular}}")
}

fn table_row(cells: impl Iterator<Item = String>) -> String {
    join(cells, " & ") + " \\\\\n"
}

fn table(grid: &Grid) -> String {
    let is_wide = |column: usize| {
        grid.rows
            .iter()
            .filter_map(|row| row.get(column))
            .any(|cell| cell.width() > WIDEST_COLUMN)
    };
    let alignment = |(column, is_numeric): (usize, bool)| match is_numeric {
        true => "r",
        false if is_wide(column) => "p{0.55\\linewidth}",
        false => "l",
    };
    let columns: String = grid
        .numeric_columns()
        .into_iter()
        .enumerate()
        .map(alignment)
        .collect();
    let row = |cells: &Vec<String>| table_row(cells.iter().map(|cell| escape::tex(cell)));
    let head = if grid.header.is_empty() {
        String::new()
    } else {
        row(&grid.header) + "\\hline\n"
    };
    let body: String = grid.rows.iter().map(row).collect();
    tabular(
        if columns.is_empty() { "l" } else { &columns },
        &(head + body.as_str()),
    )
}

fn tile_table(tiles: &Tiles) -> String {
    let room = Tiles::fitting(tiles.width, PAGE_WIDTH);
    let row = |cells: &Vec<Phrase>| {
        let dots = (tiles.is_cut || cells.len() > room).then(|| escape::tex("…"));
        table_row(cells.iter().take(room).map(phrase).chain(dots))
    };
    let columns = format!("*{{{}}}{{r@{{\\,\\,}}}}", room + 1);
    tabular(&columns, &tiles.rows.iter().map(row).collect::<String>())
}
