//! A drawing as TikZ.
//!
//! TikZ takes milliseconds to parse each `\draw`. So where lines and dots are many, they are
//! written with PGF's quick commands, which parse nothing.

use super::drawing::{Drawing, Ink, Mark, PagePoint};
use crate::formats::tex::Dollars;
use crate::words::join;
use std::fmt::Write;

/// Pictures are scaled down to fit the text block of an article.
const TEX_PAGE: PagePoint = (344.0, 540.0);
/// Up to so many marks, or points on one line, the picture is plain TikZ that a person can edit.
const MOST_PLAIN: usize = 300;
/// PGF copies a path each time that it grows.
const STROKES_IN_A_PATH: usize = 40;

fn colour(Ink([red, green, blue]): Ink) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

struct Picture {
    tikz: String,
    scale: f64,
    /// The quick strokes that are not written yet, and their ink and width.
    strokes: Vec<[PagePoint; 2]>,
    pen: (Ink, f64),
}

impl Picture {
    fn point(&self, (x, y): PagePoint) -> String {
        format!("{:.2},{:.2}", x * self.scale, -y * self.scale)
    }

    fn path(&self, points: &[PagePoint]) -> String {
        join(
            points
                .iter()
                .map(|&point| format!("({})", self.point(point))),
            " -- ",
        )
    }

    fn stroke(&mut self, ink: Ink, width: f64, ends: impl IntoIterator<Item = [PagePoint; 2]>) {
        if self.pen != (ink, width) {
            self.flush();
            self.pen = (ink, width);
        }
        self.strokes.extend(ends);
    }

    fn flush(&mut self) {
        let strokes = std::mem::take(&mut self.strokes);
        if strokes.is_empty() {
            return;
        }
        let (ink, width) = self.pen;
        let _ = writeln!(
            self.tikz,
            "\\begin{{scope}}[color={}, line width={:.2}pt, line cap=round]\n\
             \\def\\s#1,#2,#3,#4;{{\\pgfpathqmoveto{{#1pt}}{{#2pt}}\\pgfpathqlineto{{#3pt}}{{#4pt}}}}",
            colour(ink),
            width * self.scale
        );
        for path in strokes.chunks(STROKES_IN_A_PATH) {
            let stroke = |&[from, to]: &[PagePoint; 2]| {
                format!("\\s {},{};", self.point(from), self.point(to))
            };
            let path: String = path.iter().map(stroke).collect();
            let _ = writeln!(self.tikz, "{path}\\pgfusepathqstroke");
        }
        self.tikz += "\\end{scope}\n";
    }

    fn add(&mut self, mark: &Mark, is_crowded: bool, dollars: Dollars) {
        let scale = self.scale;
        let command = match mark {
            Mark::Strokes { ends, ink, width } => {
                return self.stroke(*ink, *width, ends.iter().copied());
            }
            Mark::Line { points, ink, width } if is_crowded || points.len() > MOST_PLAIN => {
                return self.stroke(*ink, *width, points.array_windows().copied());
            }
            Mark::Dot {
                centre,
                radius,
                ink,
            } if is_crowded => return self.stroke(*ink, 2.0 * radius, [[*centre; 2]]),
            Mark::Line { points, ink, width } => {
                format!(
                    "\\draw[color={}, line width={:.2}pt] {}",
                    colour(*ink),
                    width * scale,
                    self.path(points)
                )
            }
            Mark::Dot {
                centre,
                radius,
                ink,
            } => {
                format!(
                    "\\fill[color={}] ({}) circle[radius={:.2}]",
                    colour(*ink),
                    self.point(*centre),
                    radius * scale
                )
            }
            Mark::Box { corner, size, ink } => format!(
                "\\fill[color={}] ({}) rectangle ({})",
                colour(*ink),
                self.point(*corner),
                self.point((corner.0 + size.0, corner.1 + size.1))
            ),
            Mark::Area { points, ink } => format!(
                "\\fill[color={}] {} -- cycle",
                colour(*ink),
                self.path(points)
            ),
            Mark::Text {
                at,
                text,
                anchor,
                degrees,
                ink,
            } => format!(
                "\\node[anchor={}, rotate={:.1}, text={}] at ({}) {{{}}}",
                ["west", "center", "east"][*anchor as usize],
                0.0 - degrees,
                colour(*ink),
                self.point(*at),
                dollars.to_tex(text)
            ),
        };
        self.flush();
        let _ = writeln!(self.tikz, "{command};");
    }
}

impl Drawing {
    /// A `tikzpicture` for `\input`. It needs only the tikz package.
    pub(super) fn to_tikz(&self, dollars: Dollars) -> String {
        let scale = (TEX_PAGE.0 / self.size.0)
            .min(TEX_PAGE.1 / self.size.1)
            .min(1.0);
        let mut picture = Picture {
            tikz: String::new(),
            scale,
            strokes: Vec::new(),
            pen: (Ink::BLACK, 0.0),
        };
        picture.tikz = format!(
            "% For \\input, with \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1pt, y=1pt, line \
             join=round, every node/.style={{inner sep=0pt, \
             scale={scale:.3}}}]\n\\useasboundingbox (0,0) rectangle ({});\n",
            picture.point(self.size)
        );
        for mark in &self.marks {
            picture.add(mark, self.marks.len() > MOST_PLAIN, dollars);
        }
        picture.flush();
        picture.tikz + "\\end{tikzpicture}\n"
    }
}
