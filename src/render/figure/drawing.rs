//! Marks on a page, in points from the top left corner, written out as SVG or TikZ.

use crate::formats::escape;
use crate::formats::tex::Dollars;
use crate::words::join;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

pub(super) type PagePoint = (f64, f64);

pub(super) const FONT: f64 = 10.0;
/// TikZ pictures are scaled down to fit the text block of an article.
const TEX_PAGE: PagePoint = (345.0, 550.0);

/// A generous estimate of the width of a text, for fonts that cannot be measured here.
pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * FONT * 0.62
}

#[derive(Clone, Copy)]
pub(super) enum Ink {
    Black,
    Grey,
    Pale,
    Blue,
    Red,
    White,
}

impl Ink {
    fn rgb(self) -> [u8; 3] {
        [
            [34, 34, 34],
            [140, 140, 140],
            [226, 226, 226],
            [31, 95, 166],
            [196, 52, 44],
            [255, 255, 255],
        ][self as usize]
    }

    fn svg(self) -> String {
        format!(
            "#{}",
            join(self.rgb().map(|part| format!("{part:02x}")), "")
        )
    }

    fn tikz(self) -> String {
        let [red, green, blue] = self.rgb();
        format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
    }
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

pub(super) enum Mark {
    Line {
        points: Vec<PagePoint>,
        ink: Ink,
        width: f64,
    },
    Box {
        corner: PagePoint,
        size: PagePoint,
        ink: Ink,
    },
    Dot {
        centre: PagePoint,
        radius: f64,
        ink: Ink,
    },
    /// Text that is centred vertically on `at`, and turned clockwise about it by `degrees`.
    Text {
        at: PagePoint,
        text: String,
        anchor: Anchor,
        degrees: f64,
        ink: Ink,
    },
}

pub(super) struct Drawing {
    pub(super) size: PagePoint,
    pub(super) marks: Vec<Mark>,
}

impl Drawing {
    pub(super) fn line(&mut self, from: PagePoint, to: PagePoint, ink: Ink) {
        self.marks.push(Mark::Line {
            points: vec![from, to],
            ink,
            width: 0.6,
        });
    }

    pub(super) fn text(&mut self, at: PagePoint, text: &str, anchor: Anchor) {
        self.marks.push(Mark::Text {
            at,
            text: text.into(),
            anchor,
            degrees: 0.0,
            ink: Ink::Black,
        });
    }

    /// Text on a patch of white, which hides the lines behind it.
    pub(super) fn tag(&mut self, at: PagePoint, text: &str, ink: Ink) {
        let size = (text_width(text) + 3.0, FONT + 2.0);
        self.marks.push(Mark::Box {
            corner: (at.0 - size.0 / 2.0, at.1 - size.1 / 2.0),
            size,
            ink: Ink::White,
        });
        self.marks.push(Mark::Text {
            at,
            text: text.into(),
            anchor: Anchor::Middle,
            degrees: 0.0,
            ink,
        });
    }

    pub(super) fn to_svg(&self) -> String {
        let (width, height) = self.size;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}pt\" \
             height=\"{height:.0}pt\" viewBox=\"0 0 {width:.0} {height:.0}\" \
             font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT}\">\n<rect \
             width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        for mark in &self.marks {
            let _ = match mark {
                Mark::Line { points, ink, width } => {
                    let points = join(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")), " ");
                    writeln!(
                        svg,
                        r#"<polyline points="{points}" fill="none" stroke="{}" stroke-width="{width}"/>"#,
                        ink.svg()
                    )
                }
                Mark::Box {
                    corner: (x, y),
                    size: (width, height),
                    ink,
                } => {
                    writeln!(
                        svg,
                        r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" fill="{}"/>"#,
                        ink.svg()
                    )
                }
                Mark::Dot {
                    centre: (x, y),
                    radius,
                    ink,
                } => {
                    writeln!(
                        svg,
                        r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{}"/>"#,
                        ink.svg()
                    )
                }
                Mark::Text {
                    at: (x, y),
                    text,
                    anchor,
                    degrees,
                    ink,
                } => {
                    let turn = if *degrees == 0.0 {
                        String::new()
                    } else {
                        format!(r#" transform="rotate({degrees:.1} {x:.1} {y:.1})""#)
                    };
                    let anchor = ["start", "middle", "end"][*anchor as usize];
                    let baseline = y + FONT * 0.35;
                    writeln!(
                        svg,
                        r#"<text x="{x:.1}" y="{baseline:.1}" text-anchor="{anchor}" fill="{}"{turn}>{}</text>"#,
                        ink.svg(),
                        escape::xml(text)
                    )
                }
            };
        }
        svg + "</svg>\n"
    }

    /// A `tikzpicture` for `\input`. It needs only the tikz package.
    pub(super) fn to_tikz(&self, dollars: Dollars) -> String {
        let scale = (TEX_PAGE.0 / self.size.0)
            .min(TEX_PAGE.1 / self.size.1)
            .min(1.0);
        let point = |(x, y): PagePoint| format!("({:.2},{:.2})", x * scale, -y * scale);
        let mut tikz = format!(
            "% For \\input, with \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1pt, y=1pt, \
             every node/.style={{inner sep=0pt, scale={scale:.3}}}]\n"
        );
        for mark in &self.marks {
            let _ = match mark {
                Mark::Line { points, ink, width } => {
                    writeln!(
                        tikz,
                        "\\draw[color={}, line width={:.2}pt] {};",
                        ink.tikz(),
                        width * scale,
                        join(points.iter().copied().map(point), " -- ")
                    )
                }
                Mark::Box { corner, size, ink } => {
                    writeln!(
                        tikz,
                        "\\fill[color={}] {} rectangle {};",
                        ink.tikz(),
                        point(*corner),
                        point((corner.0 + size.0, corner.1 + size.1))
                    )
                }
                Mark::Dot {
                    centre,
                    radius,
                    ink,
                } => writeln!(
                    tikz,
                    "\\fill[color={}] {} circle[radius={:.2}];",
                    ink.tikz(),
                    point(*centre),
                    radius * scale
                ),
                Mark::Text {
                    at,
                    text,
                    anchor,
                    degrees,
                    ink,
                } => {
                    let anchor = ["west", "center", "east"][*anchor as usize];
                    writeln!(
                        tikz,
                        "\\node[anchor={anchor}, rotate={:.1}, text={}] at {} {{{}}};",
                        0.0 - degrees,
                        ink.tikz(),
                        point(*at),
                        dollars.to_tex(text)
                    )
                }
            };
        }
        tikz + "\\end{tikzpicture}\n"
    }
}
