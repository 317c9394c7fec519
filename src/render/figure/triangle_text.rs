//! Factorizations in their triangle, in characters.

use super::canvas::Canvas;
use super::graph::Edge;
use super::triangle::Triangle;
use crate::render::screen::Screen;

const WIDEST: usize = 46;
/// With more rows than this, each is a fine dot.
const MOST_MARKED: usize = 80;

/// The picture, and whether every row has its label in it.
pub(super) fn to_characters(
    triangle: &Triangle,
    labels: &[String],
    edges: &[&Edge],
    screen: &Screen,
) -> (String, bool) {
    let width = screen.page_width().min(80);
    let side = WIDEST.min(width * 2 / 3) / 2 * 2;
    let margin = ((width - side) / 2).min(12);
    // A cell is twice as high as it is wide.
    let height = side * 2 / 5;
    let mut canvas = Canvas::new(side + 2 * margin, height + 5, screen.unicode);
    let place = |(across, up): (f64, f64)| {
        (
            margin as f64 + across * side as f64 + 0.5,
            2.5 + (1.0 - up) * height as f64,
        )
    };
    let cell = |point: (f64, f64)| (place(point).0 as usize, place(point).1 as usize);

    for (index, name) in triangle.corner_names().iter().enumerate() {
        let (from, to) = (Triangle::CORNERS[index], Triangle::CORNERS[(index + 1) % 3]);
        // Among fine dots, those of the outline would pass for rows.
        let steps = if triangle.places.len() <= MOST_MARKED {
            height
        } else {
            0
        };
        for part in (0..steps).map(|step| step as f64 / steps as f64) {
            let (x, y) = place((
                from.0 + part * (to.0 - from.0),
                from.1 + part * (to.1 - from.1),
            ));
            canvas.dot(x, y, '.');
        }
        let row = if index == 2 { 0 } else { height + 4 };
        canvas.text(
            cell(from)
                .0
                .saturating_sub(name.len() / 2)
                .min((side + 2 * margin).saturating_sub(name.len())),
            row,
            name,
        );
    }
    for edge in edges {
        canvas.line(
            place(triangle.places[edge.from]),
            place(triangle.places[edge.to]),
        );
    }
    for &row in &triangle.places {
        if triangle.places.len() <= MOST_MARKED {
            canvas.text(
                cell(row).0,
                cell(row).1,
                if screen.unicode { "●" } else { "o" },
            );
        } else {
            canvas.dot(place(row).0, place(row).1, '*');
        }
    }

    let mut labelled = canvas.clone();
    let is_labelled = labels.iter().zip(&triangle.places).all(|(label, &row)| {
        let (column, line) = cell(row);
        let len = label.chars().count();
        let centred = column.checked_sub(len / 2);
        let starts = [
            (centred, line + 1),
            (Some(column + 2), line),
            (column.checked_sub(len + 1), line),
            (centred, line - 1),
        ];
        let covers = starts
            .into_iter()
            .filter_map(|(start, line)| Some((labelled.covered(start?, line, len)?, start?, line)));
        covers
            .min_by_key(|cover| cover.0)
            .map(|(_, start, line)| labelled.text(start, line, label))
            .is_some()
    });
    let lines = if is_labelled {
        labelled.lines()
    } else {
        canvas.lines()
    };
    (
        lines.join("\n"),
        is_labelled && labels.len() == triangle.places.len(),
    )
}
