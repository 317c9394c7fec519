//! Factorizations in their triangle, on a page.

use super::crowds::dot_radius;
use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, PagePoint, text_width};
use super::graph::Graph;
use super::sheet::{
    Routed, Sheet, distance_to, distance_to_route, draw_edges, has_room_for_distances, vertex_inks,
};
use super::triangle::{RowPlot, Triangle};

const SIDE: f64 = 300.0;
const HEIGHT: f64 = SIDE * 0.866;
/// The room above and below the triangle, for a row's label and a corner's name.
const RIM: f64 = 3.8 * FONT;
/// An edge that would pass nearer than this to a vertex bends round it.
const CLEARANCE: f64 = 4.0;
/// With more rows than this, none is labelled.
pub(crate) const MOST_LABELLED_ROWS: usize = 24;

/// A page with the outline and the names of its corners, and the place of each row on it.
fn outlined(
    sheet: &Sheet<'_>,
    triangle: &Triangle,
    labels: &[String],
) -> (Drawing, impl Fn((f64, f64)) -> PagePoint + Copy + use<>) {
    let names = triangle.corner_names();
    let widest = |texts: &[String]| {
        texts
            .iter()
            .map(|text| text_width(text))
            .fold(0.0, f64::max)
    };
    let side = (widest(&names) / 2.0).max(widest(labels) * 0.6);
    let (mut drawing, corner) = sheet.page((SIDE + 2.0 * side, HEIGHT + 2.0 * RIM));
    let place = move |(across, up): (f64, f64)| {
        (
            corner.0 + side + across * SIDE,
            corner.1 + RIM + (1.0 - up) * HEIGHT,
        )
    };
    let corners = Triangle::CORNERS.map(place);
    drawing.marks.push(Mark::Area {
        points: corners.to_vec(),
        ink: Ink([243; 3]),
    });
    let away = if labels.is_empty() {
        1.2 * FONT
    } else {
        RIM - FONT / 2.0
    };
    for ((x, y), (name, shift)) in corners
        .into_iter()
        .zip(names.into_iter().zip([away, away, -away]))
    {
        drawing.marks.push(Mark::Text {
            at: (x, y + shift),
            text: name,
            anchor: Anchor::Middle,
            degrees: 0.0,
            ink: Ink::GREY,
        });
    }
    (drawing, place)
}

/// Where each label goes: beside its row, and as clear of the edges as it can be. `None` if one has
/// no place that is free of the rows, the other labels and the `taken` points.
fn label_places(
    size: PagePoint,
    rows: &[PagePoint],
    labels: &[String],
    edges: &[Routed<'_>],
    taken: &[PagePoint],
) -> Option<Vec<PagePoint>> {
    let mut boxes: Vec<(PagePoint, PagePoint)> =
        rows.iter().map(|&row| (row, (3.0, 3.0))).collect();
    boxes.extend(taken.iter().map(|&tag| (tag, (0.6 * FONT, 0.6 * FONT))));
    let mut places = Vec::new();
    for (&(x, y), label) in rows.iter().zip(labels) {
        let half = (text_width(label) * 0.4, FONT * 0.55);
        let (across, down) = (half.0 + 5.0, half.1 + 5.0);
        let shifts = [
            (0.0, down),
            (across, 0.0),
            (-across, 0.0),
            (0.0, -down),
            (across, -down),
            (-across, -down),
            (across, down),
            (-across, down),
            (0.0, down + FONT + 2.0),
        ];
        let is_free = |at: &PagePoint| {
            (half.0..size.0 - half.0).contains(&at.0)
                && boxes.iter().all(|(other, reach)| {
                    (at.0 - other.0).abs() > half.0 + reach.0
                        || (at.1 - other.1).abs() > half.1 + reach.1
                })
        };
        let crossings = |at: &PagePoint| {
            let samples = (-4..=4).map(|step| (at.0 + half.0 * f64::from(step) / 4.0, at.1));
            samples
                .filter(|&sample| {
                    edges
                        .iter()
                        .any(|(_, route)| distance_to_route(sample, route) < half.1)
                })
                .count()
        };
        let at = shifts
            .into_iter()
            .map(|shift| (x + shift.0, y + shift.1))
            .filter(is_free)
            .min_by_key(crossings)?;
        boxes.push((at, half));
        places.push(at);
    }
    Some(places)
}

fn draw_labels(
    drawing: &mut Drawing,
    rows: &[PagePoint],
    labels: &[String],
    edges: &[Routed<'_>],
    taken: &[PagePoint],
) {
    for (at, label) in label_places(drawing.size, rows, labels, edges, taken)
        .into_iter()
        .flatten()
        .zip(labels)
    {
        drawing.text(at, label, Anchor::Middle);
    }
}

/// A straight line, or an arc where that would seem to end at a vertex on its way. Rows lie on a
/// lattice, so that is common. An arc bends towards `middle`.
fn route(from: PagePoint, to: PagePoint, rows: &[PagePoint], middle: PagePoint) -> Vec<PagePoint> {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let is_in_the_way = |&row: &PagePoint| {
        [from, to]
            .iter()
            .all(|&end| distance_to(row, (end, end)) > 2.0 * CLEARANCE)
            && distance_to(row, (from, to)) < CLEARANCE
    };
    if !rows.iter().any(is_in_the_way) {
        return vec![from, to];
    }
    let normal = ((from.1 - to.1) / length, (to.0 - from.0) / length);
    let bulge =
        (0.14 * length).copysign(normal.0 * (middle.0 - from.0) + normal.1 * (middle.1 - from.1));
    let point = |step: u8| {
        let part = f64::from(step) / 16.0;
        let aside = 4.0 * part * (1.0 - part) * bulge;
        (
            from.0 + part * (to.0 - from.0) + aside * normal.0,
            from.1 + part * (to.1 - from.1) + aside * normal.1,
        )
    };
    (0..=16).map(point).collect()
}

pub(super) fn draw_graph(graph: &Graph, triangle: &Triangle) -> Drawing {
    let edges = graph.drawn_edges();
    let labels = if graph.labels.len() <= MOST_LABELLED_ROWS {
        &graph.labels[..]
    } else {
        &[]
    };
    let (mut drawing, place) = outlined(&Sheet::of(graph, edges.len()), triangle, labels);
    let rows: Vec<PagePoint> = triangle.places.iter().copied().map(place).collect();
    let middle = place((0.5, 1.0 / 3.0));
    let routed: Vec<Routed<'_>> = edges
        .iter()
        .map(|&edge| (edge, route(rows[edge.from], rows[edge.to], &rows, middle)))
        .collect();
    let is_long = |(_, route): &Routed<'_>| {
        distance_to(route[0], (route[route.len() - 1], route[route.len() - 1])) > 2.2 * FONT
    };
    let taken = draw_edges(
        &mut drawing,
        &routed,
        has_room_for_distances(routed.len()) && routed.iter().all(is_long),
    );
    let radius = 1.2 * dot_radius(rows.len(), SIDE * HEIGHT / 2.0).max(1.2);
    drawing.marks.extend(
        rows.iter()
            .zip(vertex_inks(graph))
            .map(|(&centre, ink)| Mark::Dot {
                centre,
                radius,
                ink,
            }),
    );
    draw_labels(&mut drawing, &rows, labels, &routed, &taken);
    drawing
}

pub(super) fn draw_rows(plot: &RowPlot) -> Drawing {
    let sheet = Sheet {
        title: &plot.title,
        ..Sheet::default()
    };
    let (mut drawing, place) = outlined(&sheet, &plot.triangle, &plot.labels);
    let rows = plot.triangle.places.iter().copied().map(place);
    drawing.dots(
        rows.clone(),
        1.2 * dot_radius(rows.len(), SIDE * HEIGHT / 2.0),
        Ink::BLUE,
        1,
    );
    draw_labels(
        &mut drawing,
        &rows.take(plot.labels.len()).collect::<Vec<_>>(),
        &plot.labels,
        &[],
        &[],
    );
    drawing
}
