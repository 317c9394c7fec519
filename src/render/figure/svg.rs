//! A drawing as SVG.

use super::drawing::{Drawing, FONT, Mark, PagePoint};
use crate::formats::escape;
use crate::words::join;
use std::fmt::Write;

fn listed(points: &[PagePoint]) -> String {
    join(points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")), " ")
}

impl Drawing {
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
                    let points = listed(points);
                    writeln!(
                        svg,
                        r#"<polyline points="{points}" fill="none" stroke="{}" stroke-width="{width}" stroke-linejoin="round"/>"#,
                        ink.hex()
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
                        ink.hex()
                    )
                }
                Mark::Dot {
                    centre: (x, y),
                    radius,
                    ink,
                } => {
                    writeln!(
                        svg,
                        r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.2}" fill="{}"/>"#,
                        ink.hex()
                    )
                }
                Mark::Area { points, ink } => {
                    writeln!(
                        svg,
                        r#"<polygon points="{}" fill="{}"/>"#,
                        listed(points),
                        ink.hex()
                    )
                }
                Mark::Strokes { ends, ink, width } => {
                    let path = join(ends.iter().map(|ends| format!("M{}", listed(ends))), "\n");
                    writeln!(
                        svg,
                        r#"<path d="{path}" stroke="{}" stroke-width="{width:.2}" stroke-linecap="round"/>"#,
                        ink.hex()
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
                        ink.hex(),
                        escape::xml(text)
                    )
                }
            };
        }
        svg + "</svg>\n"
    }
}
