//! A plot on a page.

use super::axis::Axis;
use super::crowds::dot_radius;
use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, PagePoint, legend_layout, text_width};
use super::plot::{Axes, Plot, PlotStyle, UnitPoint};
use crate::formats::tex::with_power_of_ten;

/// The room between the axes' lines and the points at their ends.
const INSET: f64 = 7.0;
/// Bars that are nearer than this are drawn as one band, in strips of this width.
const NARROWEST_PITCH: f64 = 3.0;
const STRIP: f64 = 0.5;
/// A line through at most so many points has a dot on each.
const MOST_DOTTED: usize = 40;

fn typeset(label: &str) -> String {
    with_power_of_ten(label).replace('-', "−")
}

/// Where the ends of the axes are on the page.
struct Field {
    corner: PagePoint,
    size: PagePoint,
}

impl Field {
    fn place(&self, (x, y): UnitPoint) -> PagePoint {
        (
            self.corner.0 + x * self.size.0,
            self.corner.1 + (1.0 - y) * self.size.1,
        )
    }
}

/// Bars that are too many to tell apart, as bands. A band ends only where the data has a gap.
fn bands(tops: &[PagePoint], pitch: f64, base: f64) -> Vec<Vec<PagePoint>> {
    let half = pitch.max(STRIP) / 2.0;
    let outline = |band: &[PagePoint]| {
        let strips: Vec<&[PagePoint]> = band
            .chunk_by(|a, b| (a.0 / STRIP).floor() == (b.0 / STRIP).floor())
            .collect();
        let edge = |outermost: fn(f64, f64) -> f64| {
            let mut edge: Vec<PagePoint> = Vec::new();
            for (index, strip) in strips.iter().enumerate() {
                let y = strip.iter().map(|top| top.1).fold(base, outermost);
                let last = strip[strip.len() - 1].0;
                let left = edge.last().map_or(strip[0].0 - half, |corner| corner.0);
                let right = strips
                    .get(index + 1)
                    .map_or(last + half, |next| (last + next[0].0) / 2.0);
                match edge.last_mut() {
                    Some(corner) if (corner.1 - y).abs() < 0.05 => corner.0 = right,
                    _ => edge.extend([(left, y), (right, y)]),
                }
            }
            edge
        };
        edge(f64::min)
            .into_iter()
            .chain(edge(f64::max).into_iter().rev())
            .collect()
    };
    tops.chunk_by(|a, b| b.0 - a.0 < (1.5 * pitch).max(2.0 * STRIP))
        .map(outline)
        .collect()
}

fn draw_bars(drawing: &mut Drawing, field: &Field, axes: &Axes, plot: &Plot) {
    let layers = plot.series.len();
    let pitch = axes.pitch(plot) * field.size.0;
    let base = field.place((0.0, axes.base())).1;
    for (index, series) in plot.series.iter().enumerate() {
        let ink = Ink::nth(index);
        let mut tops: Vec<PagePoint> = axes
            .bars(series)
            .into_iter()
            .map(|top| field.place(top))
            .collect();
        if pitch >= NARROWEST_PITCH * layers as f64 {
            // Of several bars at one place, only the outermost show.
            tops.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let width = 0.8 * pitch / layers as f64;
            for pile in tops.chunk_by(|a, b| a.0 == b.0) {
                let (upper, lower) = (pile[0].1.min(base), pile[pile.len() - 1].1.max(base));
                let left = pile[0].0 - 0.4 * pitch + index as f64 * width;
                drawing.marks.push(Mark::Box {
                    corner: (left, upper),
                    size: (width, lower - upper),
                    ink,
                });
            }
        } else if layers == 1 {
            drawing.marks.extend(
                bands(&tops, pitch, base)
                    .into_iter()
                    .map(|points| Mark::Area { points, ink }),
            );
        } else {
            // Bands would hide each other, so only their tops are drawn.
            drawing.dots(tops.into_iter(), 0.8, ink, layers);
        }
    }
}

fn draw_series(drawing: &mut Drawing, field: &Field, axes: &Axes, plot: &Plot) {
    let layers = plot.series.len();
    let radius = dot_radius(plot.points().count(), field.size.0 * field.size.1);
    for (index, series) in plot.series.iter().enumerate() {
        let ink = Ink::nth(index);
        if plot.style == PlotStyle::Lines {
            let placed =
                |path: Vec<UnitPoint>| path.into_iter().map(|point| field.place(point)).collect();
            drawing.paths(
                axes.paths(series).into_iter().map(placed).collect(),
                ink,
                layers,
            );
        }
        if plot.style == PlotStyle::Dots || series.points.len() <= MOST_DOTTED {
            drawing.dots(
                axes.dots(series).map(|dot| field.place(dot)),
                radius,
                ink,
                layers,
            );
        }
    }
}

pub(super) fn draw(plot: &Plot) -> Drawing {
    let named = plot.series.iter().enumerate().filter(|_| plot.has_legend());
    let legend: Vec<(Ink, String)> = named
        .map(|(index, series)| (Ink::nth(index), series.name.clone()))
        .collect();
    let texts = [&plot.title, &plot.x.label]
        .into_iter()
        .chain(legend.iter().map(|entry| &entry.1));
    let width = texts.map(|text| text_width(text)).fold(330.0, f64::max);
    let height = text_width(&plot.y.label).max(210.0);
    let label_width = |label: &str| text_width(&typeset(label));
    let axes = Axes {
        x: Axis::fitting(plot.x_span(), &plot.x, width - 2.0 * INSET, |label| {
            label_width(label) + 10.0
        }),
        y: Axis::new(plot.y_span(), &plot.y, 7),
    };

    let below_title = if plot.title.is_empty() { 6.0 } else { 24.0 };
    let top = below_title + legend_layout(&legend, width).1;
    let left = axes.y.widest(label_width) + 32.0;
    let (right, bottom) = (left + width, top + height);
    let has_bars = plot.style == PlotStyle::Bars;
    let side = INSET
        + if has_bars {
            width / (1.0 + 1.0 / axes.pitch(plot)) * 0.4
        } else {
            0.0
        };
    let under = if has_bars && axes.base() == 0.0 {
        0.0
    } else {
        INSET
    };
    let field = Field {
        corner: (left + side, top + INSET),
        size: (width - 2.0 * side, height - INSET - under),
    };
    let mut drawing = Drawing {
        size: (
            right + axes.x.widest(label_width) / 2.0 + 6.0,
            bottom + 40.0,
        ),
        marks: Vec::new(),
    };

    for (value, label) in &axes.y.ticks {
        let y = field.place((0.0, axes.y.part(*value))).1;
        drawing.line((left, y), (right, y), Ink::PALE);
        drawing.line((left, y), (left - 3.0, y), Ink::BLACK);
        drawing.text((left - 6.0, y), &typeset(label), Anchor::End);
    }
    for (value, label) in &axes.x.ticks {
        let x = field.place((axes.x.part(*value), 0.0)).0;
        drawing.line((x, bottom), (x, bottom + 3.0), Ink::BLACK);
        drawing.text((x, bottom + 12.0), &typeset(label), Anchor::Middle);
    }
    if has_bars {
        draw_bars(&mut drawing, &field, &axes, plot);
    } else {
        draw_series(&mut drawing, &field, &axes, plot);
    }
    drawing.marks.push(Mark::Line {
        points: vec![(left, top), (left, bottom), (right, bottom)],
        ink: Ink::BLACK,
        width: 0.8,
    });

    drawing.text((left + width / 2.0, 13.0), &plot.title, Anchor::Middle);
    drawing.legend(
        (left, below_title),
        &legend,
        width,
        plot.style == PlotStyle::Lines,
    );
    drawing.text(
        (left + width / 2.0, bottom + 28.0),
        &plot.x.label,
        Anchor::Middle,
    );
    if !plot.y.label.is_empty() {
        drawing.marks.push(Mark::Text {
            at: (FONT, top + height / 2.0),
            text: plot.y.label.clone(),
            anchor: Anchor::Middle,
            degrees: -90.0,
            ink: Ink::BLACK,
        });
    }
    drawing
}
