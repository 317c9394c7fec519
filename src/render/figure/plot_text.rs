//! A plot in characters.

use super::axis::Axis;
use super::canvas::Canvas;
use super::plot::{Axes, Plot, PlotStyle, UnitPoint};
use crate::render::screen::Screen;
use crate::words::join;
use std::collections::BTreeMap;

const MOST_ROWS: usize = 17;
/// What marks the points of each series.
const MARKERS: &str = "•+xo#@%&abcdefghijklmnpqrstuvwyz";

fn marker(series: usize) -> String {
    MARKERS.chars().nth(series).unwrap_or('?').into()
}

/// The cells that the axes cover, and those at each side that the outermost bars need.
struct Field {
    columns: usize,
    rows: usize,
    side: usize,
}

impl Field {
    fn place(&self, (x, y): UnitPoint) -> (f64, f64) {
        (
            self.side as f64 + x * (self.columns - 1) as f64 + 0.5,
            (1.0 - y) * (self.rows - 1) as f64 + 0.5,
        )
    }

    fn width(&self) -> usize {
        self.columns + 2 * self.side
    }
}

/// At most so many cells, such that even ticks fall on whole cells and evenly apart.
fn cells(most: usize, axis: &Axis) -> usize {
    let steps = axis.ticks.len().saturating_sub(1).clamp(1, most - 1);
    (most - 1) / steps * steps + 1
}

fn draw_bars(canvas: &mut Canvas, field: &Field, axes: &Axes, plot: &Plot, screen: &Screen) {
    let pitch = axes.pitch(plot) * (field.columns - 1) as f64;
    // Where there is no room for a gap after every bar, there is none after any.
    let covered = |column: f64| {
        let own = column as usize;
        if pitch < 2.0 {
            ((column - pitch / 2.0).round() as usize).min(own)
                ..((column + pitch / 2.0).round() as usize).max(own + 1)
        } else {
            let reach = (pitch / 2.0 - 1.0) as usize;
            own.saturating_sub(reach)..own + reach + 1
        }
    };
    let base = field.place((0.0, axes.base())).1;
    let mut spans: Vec<Option<(f64, f64)>> = vec![None; field.width()];
    for (column, top) in axes
        .bars(&plot.series[0])
        .into_iter()
        .map(|top| field.place(top))
    {
        let covered = covered(column);
        for span in spans.iter_mut().take(covered.end).skip(covered.start) {
            let (upper, lower) = span.unwrap_or((base, base));
            *span = Some((upper.min(top), lower.max(top)));
        }
    }
    for (column, (upper, lower)) in spans
        .into_iter()
        .enumerate()
        .filter_map(|(column, span)| Some((column, span?)))
    {
        for row in upper as usize..=lower as usize {
            let eighths = ((row as f64 + 1.0 - upper) * 8.0).clamp(1.0, 8.0) as usize;
            let block = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][eighths - 1];
            canvas.text(column, row, if screen.unicode { block } else { "#" });
        }
    }
}

fn draw_series(canvas: &mut Canvas, field: &Field, axes: &Axes, plot: &Plot) {
    for (index, series) in plot.series.iter().enumerate() {
        if plot.style == PlotStyle::Lines {
            for &[from, to] in axes
                .paths(series)
                .iter()
                .flat_map(|path| path.array_windows())
            {
                canvas.line(field.place(from), field.place(to));
            }
        }
        let has_markers = plot.series.len() > 1 || series.points.len() <= field.columns;
        let marker = marker(index);
        for (column, row) in axes.dots(series).map(|dot| field.place(dot)) {
            if has_markers {
                canvas.text(column as usize, row as usize, &marker);
            } else {
                canvas.dot(column, row, '*');
            }
        }
    }
}

pub(super) fn to_characters(plot: &Plot, screen: &Screen) -> String {
    let y = Axis::new(plot.y_span(), &plot.y, 6);
    let margin = y.widest(|label| label.len() as f64) as usize + 1;
    let room = screen
        .page_width()
        .min(80)
        .saturating_sub(margin + 6)
        .max(12);
    let x = Axis::fitting(plot.x_span(), &plot.x, room as f64, |label| {
        label.len() as f64 + 2.0
    });
    let axes = Axes { x, y };
    let has_bars = plot.style == PlotStyle::Bars && plot.series.len() == 1;
    let side = if has_bars {
        (room as f64 / (1.0 + 1.0 / axes.pitch(plot)) / 2.0) as usize
    } else {
        0
    };
    let field = Field {
        columns: cells(room - 2 * side, &axes.x),
        rows: cells(MOST_ROWS, &axes.y),
        side,
    };

    let mut canvas = Canvas::new(field.width(), field.rows, screen.unicode);
    if has_bars {
        draw_bars(&mut canvas, &field, &axes, plot, screen);
    } else {
        draw_series(&mut canvas, &field, &axes, plot);
    }

    let row_of = |value: f64| field.place((0.0, axes.y.part(value))).1 as usize;
    let labels: BTreeMap<usize, &str> = axes
        .y
        .ticks
        .iter()
        .map(|(value, label)| (row_of(*value), label.as_str()))
        .collect();
    let framed = |(row, line): (usize, String)| match labels.get(&row) {
        Some(label) => format!("{label:>margin$} ┤{line}"),
        None => format!("{:margin$} │{line}", ""),
    };
    let mut below = Canvas::new(margin + field.width() + 16, 2, true);
    below.text(margin + 1, 0, &format!("└{}", "─".repeat(field.width())));
    for (value, label) in &axes.x.ticks {
        let column = margin + 2 + field.place((axes.x.part(*value), 0.0)).0 as usize;
        below.text(column, 0, "┬");
        let start = column.saturating_sub(label.len() / 2);
        below.text(
            start.min(screen.page_width().saturating_sub(label.len())),
            1,
            label,
        );
    }
    let centred = margin + 2 + (field.width() + plot.x.label.len()).min(2 * field.width()) / 2;
    let legend = plot.series.iter().enumerate().filter(|_| plot.has_legend());
    let legend =
        legend.map(|(index, series)| format!("{:margin$}  {} {}", "", marker(index), series.name));
    let as_line = |name: String| {
        Some(name.replace(char::is_control, " ")).filter(|name| !name.trim().is_empty())
    };
    let lines = as_line(plot.y.label.clone())
        .into_iter()
        .chain(canvas.lines().into_iter().enumerate().map(framed))
        .chain(below.lines())
        .chain(as_line(format!("{:>centred$}", plot.x.label)))
        .chain(legend.filter_map(as_line));
    join(lines, "\n")
}
