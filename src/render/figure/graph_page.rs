//! Graphs, posets and trees on a page.

use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, PagePoint, text_width};
use super::graph::{Graph, Layout};
use super::layout::{self, Layers};
use super::sheet::{Routed, Sheet, draw_edges, has_room_for_distances, vertex_inks};
use super::triangle_page;
use std::f64::consts::TAU;

fn widest(graph: &Graph) -> f64 {
    graph
        .labels
        .iter()
        .map(|label| text_width(label))
        .fold(0.0, f64::max)
}

pub(super) fn draw(graph: &Graph) -> Drawing {
    match &graph.layout {
        Layout::Circle => draw_circle(graph),
        Layout::Triangle(triangle) => triangle_page::draw_graph(graph, triangle),
        Layout::Levels(levels) => draw_levels(graph, levels),
        Layout::Tree => draw_tree(graph),
    }
}

/// Labels stand outside the circle, so no edge crosses one. When they are many they point outwards.
fn draw_circle(graph: &Graph) -> Drawing {
    let count = graph.labels.len();
    let edges = graph.drawn_edges();
    let has_labels = edges.iter().any(|edge| edge.distance.is_some())
        && (edges.len() <= count || has_room_for_distances(edges.len()));
    let spacing = if has_labels { 3.0 * FONT } else { FONT + 3.0 };
    let radius = (count as f64 * spacing / TAU)
        .max(count.min(9) as f64 * if has_labels { 14.0 } else { 8.0 } + 40.0);
    let radial = count > 12;
    let reach = (
        radius + 10.0 + widest(graph),
        radius + 10.0 + if radial { widest(graph) } else { FONT },
    );
    let (mut drawing, corner) = Sheet::of(graph, edges.len()).page((2.0 * reach.0, 2.0 * reach.1));
    let around = |vertex: usize, radius: f64| {
        let (x, y) = layout::on_circle(vertex, count);
        (
            corner.0 + reach.0 + x * radius,
            corner.1 + reach.1 + y * radius,
        )
    };
    let routed: Vec<Routed<'_>> = edges
        .iter()
        .map(|&edge| {
            (
                edge,
                vec![around(edge.from, radius), around(edge.to, radius)],
            )
        })
        .collect();
    draw_edges(&mut drawing, &routed, has_labels);
    let inks = vertex_inks(graph);
    for (vertex, label) in graph.labels.iter().enumerate() {
        let (x, y) = layout::on_circle(vertex, count);
        let anchor = if x.abs() < 0.01 && !radial {
            Anchor::Middle
        } else if x < 0.0 {
            Anchor::End
        } else {
            Anchor::Start
        };
        let degrees = if radial {
            (y / x).atan().to_degrees()
        } else {
            0.0
        };
        drawing.marks.push(Mark::Dot {
            centre: around(vertex, radius),
            radius: 3.0,
            ink: inks[vertex],
        });
        drawing.marks.push(Mark::Text {
            at: around(vertex, radius + if radial { 7.0 } else { 11.0 }),
            text: label.clone(),
            anchor,
            degrees,
            ink: Ink::BLACK,
        });
    }
    drawing
}

fn draw_levels(graph: &Graph, levels: &[usize]) -> Drawing {
    let layers = Layers::new(levels, &graph.edges);
    let step = (
        widest(graph) + 16.0,
        (layers.width as f64 * 4.0).clamp(44.0, 120.0),
    );
    let (mut drawing, corner) = Sheet::of(graph, graph.edges.len()).page((
        step.0 * layers.width as f64,
        step.1 * (layers.height - 1) as f64 + FONT,
    ));
    let place = |(x, level): (f64, usize), rise: f64| {
        (
            corner.0 + x * step.0,
            corner.1 + FONT / 2.0 + (layers.height - 1 - level) as f64 * step.1 - rise,
        )
    };
    // An edge passes each level upright, in a slot of its own.
    let upright = |route: &Vec<(f64, usize)>| {
        let points: Vec<PagePoint> = route
            .iter()
            .flat_map(|&stop| [place(stop, -FONT * 0.75), place(stop, FONT * 0.75)])
            .collect();
        points[1..points.len() - 1].to_vec()
    };
    let mut routed: Vec<Routed<'_>> = graph
        .edges
        .iter()
        .zip(layers.routes.iter().map(upright))
        .collect();
    routed.sort_by_key(|(edge, _)| edge.role);
    draw_edges(&mut drawing, &routed, false);
    graph
        .labels
        .iter()
        .zip(&layers.vertices)
        .for_each(|(label, &at)| drawing.text(place(at, 0.0), label, Anchor::Middle));
    drawing
}

/// The root is at the left, and each leaf has a line of its own.
fn draw_tree(graph: &Graph) -> Drawing {
    let places = layout::tree(graph.labels.len(), &graph.edges);
    let mut columns = vec![0.0f64; places.iter().map(|place| place.0 + 2).max().unwrap_or(1)];
    places.iter().zip(&graph.labels).for_each(|(place, label)| {
        columns[place.0 + 1] = columns[place.0 + 1].max(text_width(label) * 0.85 + 26.0)
    });
    (1..columns.len()).for_each(|depth| columns[depth] += columns[depth - 1]);
    let lines = places.iter().map(|place| place.1).fold(0.0, f64::max) + 1.0;
    let (mut drawing, corner) = Sheet::of(graph, graph.edges.len())
        .page((columns[columns.len() - 1] - 16.0, lines * (FONT + 6.0)));
    let at = |vertex: usize| {
        (
            corner.0 + columns[places[vertex].0],
            corner.1 + FONT / 2.0 + places[vertex].1 * (FONT + 6.0),
        )
    };
    for edge in &graph.edges {
        let from = at(edge.from);
        let to = at(edge.to);
        let points = vec![
            (
                from.0 + text_width(&graph.labels[edge.from]) * 0.85 + 4.0,
                from.1,
            ),
            (to.0 - 11.0, from.1),
            (to.0 - 11.0, to.1),
            (to.0 - 3.0, to.1),
        ];
        drawing.marks.push(Mark::Line {
            points,
            ink: Ink::BLUE,
            width: 0.7,
        });
    }
    graph
        .labels
        .iter()
        .enumerate()
        .for_each(|(vertex, label)| drawing.text(at(vertex), label, Anchor::Start));
    drawing
}
