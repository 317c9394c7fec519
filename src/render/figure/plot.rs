//! Points or bars on two axes.

use super::canvas::Canvas;
use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, text_width};
use crate::render::screen::Screen;
use crate::words;
use std::collections::{BTreeMap, BTreeSet};

const TERMINAL_ROWS: usize = 17;

#[derive(Debug, PartialEq)]
pub(crate) struct Plot {
    /// At least one point. Every coordinate is finite.
    pub(crate) points: Vec<(f64, f64)>,
    pub(crate) bars: bool,
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
}

/// A range with round numbers marked on it.
struct Axis {
    low: f64,
    high: f64,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis of at most `most` steps that starts and ends on a tick.
    fn new(values: impl Iterator<Item = f64> + Clone, most: usize) -> Self {
        let (low, high) = values
            .clone()
            .fold((f64::MAX, f64::MIN), |(low, high), value| {
                (low.min(value), high.max(value))
            });
        // Values that floats can barely tell apart are drawn as one.
        let margin = if high - low > (high.abs() * 1e-12).max(1e-300) {
            0.0
        } else {
            (high.abs() * 1e-3).max(1.0)
        };
        let low = low - margin;
        let high = high + margin;
        let is_whole = values.clone().all(|value| value.fract() == 0.0);
        let first_power = ((high - low) / most as f64)
            .log10()
            .floor()
            .max(if is_whole { 0.0 } else { f64::MIN }) as i32;
        let mut steps = (first_power..)
            .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| (digit * 10f64.powi(power), power)));
        let (step, power) = steps
            .find(|(step, _)| (high / step).ceil() - (low / step).floor() <= most.max(2) as f64)
            .unwrap_or((1.0, 0));
        let first = (low / step).floor();
        let last = (high / step).ceil();
        let size = (first.abs().max(last.abs()) * step).log10().floor() as i32;
        let label = |value: f64| match power {
            _ if value == 0.0 => "0".into(),
            _ if (size >= 7 && size - power < 5) || !(-4..15).contains(&size) => {
                format!("{value:.0$e}", (size - power).max(0) as usize)
            }
            _ => format!("{value:.0$}", (-power).max(0) as usize),
        };
        let ticks = (0..=(last - first) as usize)
            .map(|index| (first + index as f64) * step)
            .map(|value| (value, label(value)))
            .collect();
        Self {
            low: first * step,
            high: last * step,
            ticks,
        }
    }

    /// An axis with as many ticks as `length` has room to label.
    fn fitting(
        values: impl Iterator<Item = f64> + Clone,
        length: f64,
        width: impl Fn(&str) -> f64,
    ) -> Self {
        let mut axes = (3..=10).rev().map(|most| Self::new(values.clone(), most));
        axes.find(|axis| axis.widest(&width) * (axis.ticks.len() - 1) as f64 <= length)
            .unwrap_or_else(|| Self::new(values.clone(), 2))
    }

    fn widest(&self, width: impl Fn(&str) -> f64) -> f64 {
        self.ticks
            .iter()
            .map(|(_, label)| width(label))
            .fold(0.0, f64::max)
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn part(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

impl Plot {
    pub(super) fn caption(&self) -> String {
        if self.title.is_empty() {
            words::counted(self.points.len(), "point")
        } else {
            self.title.clone()
        }
    }

    /// The distance between the nearest two bars.
    fn spacing(&self) -> f64 {
        self.points
            .windows(2)
            .map(|pair| (pair[1].0 - pair[0].0).abs())
            .filter(|&gap| gap > 0.0)
            .reduce(f64::min)
            .unwrap_or(1.0)
    }

    /// Bars need room at both sides, and stand on zero.
    fn extents(
        &self,
    ) -> (
        impl Iterator<Item = f64> + Clone,
        impl Iterator<Item = f64> + Clone,
    ) {
        let side = if self.bars { self.spacing() } else { 0.0 };
        (
            self.points
                .iter()
                .flat_map(move |point| [point.0 - side, point.0 + side]),
            self.points
                .iter()
                .map(|point| point.1)
                .chain(self.bars.then_some(0.0)),
        )
    }

    pub(super) fn to_characters(&self, screen: &Screen) -> String {
        let (xs, ys) = self.extents();
        let y = Axis::new(ys, 6);
        let margin = y.widest(|label| label.len() as f64) as usize + 1;
        let room = screen
            .page_width()
            .min(80)
            .saturating_sub(margin + 6)
            .max(12);
        let x = Axis::fitting(xs, room as f64, |label| label.len() as f64 + 2.0);
        // Ticks fall on whole cells, evenly apart.
        let cells = |most: usize, axis: &Axis| {
            (most - 1) / (axis.ticks.len() - 1) * (axis.ticks.len() - 1) + 1
        };
        let columns = cells(room, &x);
        let rows = cells(TERMINAL_ROWS, &y);
        let place = |(a, b): (f64, f64)| {
            (
                x.part(a) * (columns - 1) as f64 + 0.5,
                (1.0 - y.part(b)) * (rows - 1) as f64 + 0.5,
            )
        };
        let mut canvas = Canvas::new(columns, rows, screen.unicode);
        if self.bars {
            let half = self.spacing() / (x.high - x.low) * (columns - 1) as f64 / 2.0;
            let mut tops = vec![f64::MAX; columns];
            for (column, top) in self.points.iter().map(|&point| place(point)) {
                let reach = (half - 1.0).max(0.0).floor() as usize;
                let covered = (column as usize).saturating_sub(reach)
                    ..(column as usize + reach + 1).min(columns);
                tops[covered]
                    .iter_mut()
                    .for_each(|tallest| *tallest = tallest.min(top));
            }
            let base = place((0.0, 0.0)).1;
            for (column, &top) in tops.iter().enumerate().filter(|(_, top)| **top < f64::MAX) {
                for row in top.min(base) as usize..=top.max(base) as usize {
                    let eighths =
                        ((row as f64 + 1.0 - top.min(base)) * 8.0).clamp(1.0, 8.0) as usize;
                    canvas.text(
                        column,
                        row,
                        if screen.unicode {
                            ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][eighths - 1]
                        } else {
                            "#"
                        },
                    );
                }
            }
        } else {
            for (column, row) in self.points.iter().map(|&point| place(point)) {
                if self.points.len() <= columns {
                    canvas.text(column as usize, row as usize, "•")
                } else {
                    canvas.dot(column, row, '*')
                }
            }
        }

        let labels: BTreeMap<usize, &str> = y
            .ticks
            .iter()
            .map(|(value, label)| (place((0.0, *value)).1 as usize, label.as_str()))
            .collect();
        let framed = |(row, line): (usize, String)| {
            labels.get(&row).map_or_else(
                || format!("{:margin$} │{line}", ""),
                |label| format!("{label:>margin$} ┤{line}"),
            )
        };
        let mut below = Canvas::new(margin + columns + 16, 2, true);
        below.text(margin + 1, 0, &format!("└{}", "─".repeat(columns)));
        for (value, label) in &x.ticks {
            let column = margin + 2 + place((*value, 0.0)).0 as usize;
            below.text(column, 0, "┬");
            below.text(
                column
                    .saturating_sub(label.len() / 2)
                    .min(screen.page_width().saturating_sub(label.len())),
                1,
                label,
            );
        }
        let names = [
            self.y_label.clone(),
            format!(
                "{:>1$}",
                self.x_label,
                margin + 2 + (columns + self.x_label.len()).min(2 * columns) / 2
            ),
        ];
        let [above, beneath] = names.map(|name| {
            Some(name.replace(char::is_control, " ")).filter(|name| !name.trim().is_empty())
        });
        words::join(
            above
                .into_iter()
                .chain(canvas.lines().into_iter().enumerate().map(framed))
                .chain(below.lines())
                .chain(beneath),
            "\n",
        )
    }

    pub(super) fn draw(&self) -> Drawing {
        let (xs, ys) = self.extents();
        let y = Axis::new(ys, 7);
        let top = if self.title.is_empty() { 12.0 } else { 30.0 };
        let left = y.widest(text_width) + 32.0;
        let width = (text_width(&self.title).max(text_width(&self.x_label))).max(330.0);
        let height = text_width(&self.y_label).max(210.0);
        let x = Axis::fitting(xs, width, |label| text_width(label) + 10.0);
        let place =
            |(a, b): (f64, f64)| (left + x.part(a) * width, top + (1.0 - y.part(b)) * height);
        let right = left + width;
        let bottom = top + height;
        let mut drawing = Drawing {
            size: (right + x.widest(text_width) / 2.0 + 10.0, bottom + 40.0),
            marks: Vec::new(),
        };
        for (value, label) in &y.ticks {
            let at = place((x.low, *value));
            drawing.line(at, (right, at.1), Ink::Pale);
            drawing.line(at, (left - 3.0, at.1), Ink::Black);
            drawing.text((left - 6.0, at.1), label, Anchor::End);
        }
        for (value, label) in &x.ticks {
            let at = place((*value, y.low));
            drawing.line(at, (at.0, bottom + 3.0), Ink::Black);
            drawing.text((at.0, bottom + 12.0), label, Anchor::Middle);
        }
        drawing.marks.push(Mark::Line {
            points: vec![(left, top), (left, bottom), (right, bottom)],
            ink: Ink::Black,
            width: 0.8,
        });

        // Marks that would fall on top of each other are drawn once, which keeps a file within what
        // TeX can take.
        let (radius, grain) = match self.points.len() {
            0..=100 => (2.2, 0.1),
            101..=3000 => (1.1, 0.1),
            _ => (1.1, 1.6),
        };
        let mut seen = BTreeSet::new();
        let base = place((0.0, 0.0)).1;
        let bar = (self.spacing() / (x.high - x.low) * width * 0.8).max(0.5);
        for at in self
            .points
            .iter()
            .map(|&point| place(point))
            .filter(|at| seen.insert(((at.0 / grain) as u32, (at.1 / grain) as u32)))
        {
            drawing.marks.push(if self.bars {
                Mark::Box {
                    corner: (at.0 - bar / 2.0, at.1.min(base)),
                    size: (bar, (base - at.1).abs()),
                    ink: Ink::Blue,
                }
            } else {
                Mark::Dot {
                    centre: at,
                    radius,
                    ink: Ink::Blue,
                }
            });
        }
        let named = |label: &str, default: &str| {
            if label.is_empty() {
                default.to_string()
            } else {
                label.to_string()
            }
        };
        drawing.text(
            (left + width / 2.0, bottom + 28.0),
            &named(&self.x_label, "x"),
            Anchor::Middle,
        );
        drawing.marks.push(Mark::Text {
            at: (FONT, top + height / 2.0),
            text: named(&self.y_label, "y"),
            anchor: Anchor::Middle,
            degrees: -90.0,
            ink: Ink::Black,
        });
        if !self.title.is_empty() {
            drawing.text((left + width / 2.0, 13.0), &self.title, Anchor::Middle);
        }
        drawing
    }
}
