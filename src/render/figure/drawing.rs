//! Marks on a page, in points from the top left corner.

use unicode_width::UnicodeWidthStr;

pub(super) type PagePoint = (f64, f64);

pub(super) const FONT: f64 = 10.0;
/// The room for the line or the dot before a name in a legend.
const LEGEND_SAMPLE: f64 = 18.0;

/// A generous estimate of the width of a text, for fonts that cannot be measured here.
pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * FONT * 0.62
}

/// Red, green and blue.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ink(pub(super) [u8; 3]);

impl Ink {
    pub(super) const BLACK: Self = Self([34, 34, 34]);
    pub(super) const GREY: Self = Self([140, 140, 140]);
    pub(super) const PALE: Self = Self([226, 226, 226]);
    pub(super) const BLUE: Self = Self([31, 95, 166]);
    pub(super) const RED: Self = Self([196, 52, 44]);
    pub(super) const WHITE: Self = Self([255, 255, 255]);

    /// One of a series of colours. After our blue come those of Okabe and Ito, which suit
    /// colour-blind readers, and then hues that are each a golden angle further on.
    pub(super) fn nth(index: usize) -> Self {
        const FIRST: [[u8; 3]; 7] = [
            Ink::BLUE.0,
            [213, 94, 0],
            [0, 158, 115],
            [204, 121, 167],
            [230, 159, 0],
            [86, 180, 233],
            [0, 0, 0],
        ];
        let part = |shift: f64| (120.0 + 95.0 * (index as f64 * 2.39996 + shift).cos()) as u8;
        Self(
            FIRST
                .get(index)
                .copied()
                .unwrap_or_else(|| [0.0, 2.094, 4.189].map(part)),
        )
    }

    /// Its colour as SVG and DOT write it.
    pub(super) fn hex(self) -> String {
        let [red, green, blue] = self.0;
        format!("#{red:02x}{green:02x}{blue:02x}")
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
    /// A filled polygon.
    Area { points: Vec<PagePoint>, ink: Ink },
    /// Many short lines with round ends. One of no length is a dot.
    Strokes {
        ends: Vec<[PagePoint; 2]>,
        ink: Ink,
        width: f64,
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
        if !text.is_empty() {
            self.marks.push(Mark::Text {
                at,
                text: text.into(),
                anchor,
                degrees: 0.0,
                ink: Ink::BLACK,
            });
        }
    }

    /// Text on a patch of white, which hides the lines behind it.
    pub(super) fn tag(&mut self, at: PagePoint, text: &str, ink: Ink) {
        let size = (text_width(text) + 3.0, FONT + 2.0);
        self.marks.push(Mark::Box {
            corner: (at.0 - size.0 / 2.0, at.1 - size.1 / 2.0),
            size,
            ink: Ink::WHITE,
        });
        self.marks.push(Mark::Text {
            at,
            text: text.into(),
            anchor: Anchor::Middle,
            degrees: 0.0,
            ink,
        });
    }

    /// Draws a legend that [`legend_layout`] has laid out, with its top left corner at a point.
    pub(super) fn legend(
        &mut self,
        corner: PagePoint,
        entries: &[(Ink, String)],
        width: f64,
        has_lines: bool,
    ) {
        for ((ink, name), (x, y)) in entries.iter().zip(legend_layout(entries, width).0) {
            let (x, y) = (corner.0 + x, corner.1 + y);
            self.marks.push(if has_lines {
                Mark::Line {
                    points: vec![(x, y), (x + LEGEND_SAMPLE - 4.0, y)],
                    ink: *ink,
                    width: 1.6,
                }
            } else {
                Mark::Dot {
                    centre: (x + LEGEND_SAMPLE - 8.0, y),
                    radius: 3.0,
                    ink: *ink,
                }
            });
            self.text((x + LEGEND_SAMPLE, y), name, Anchor::Start);
        }
    }
}

/// Where each entry of a legend starts, in centred lines of a width, and the height of them all.
pub(super) fn legend_layout(entries: &[(Ink, String)], width: f64) -> (Vec<PagePoint>, f64) {
    const LINE: f64 = FONT + 4.0;
    let mut lines: Vec<(Vec<f64>, f64)> = Vec::new();
    for (_, name) in entries {
        let needed = LEGEND_SAMPLE + text_width(name) + 8.0;
        match lines.last_mut() {
            Some((starts, taken)) if *taken + needed <= width => {
                starts.push(*taken);
                *taken += needed;
            }
            _ => lines.push((vec![0.0], needed)),
        }
    }
    let places = lines
        .iter()
        .enumerate()
        .flat_map(|(line, (starts, taken))| {
            starts.iter().map(move |start| {
                (
                    start + (width - taken).max(0.0) / 2.0,
                    (line as f64 + 0.5) * LINE,
                )
            })
        });
    (places.collect(), lines.len() as f64 * LINE)
}
