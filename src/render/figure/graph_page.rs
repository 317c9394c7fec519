//! Graphs, posets and trees on a page.

use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, PagePoint, text_width};
use super::graph::{Edge, Graph, Layout};
use super::layout::{self, Layers};
use std::f64::consts::TAU;

/// The space for the title.
const TOP: f64 = 34.0;
const MARGIN: f64 = 12.0;
/// More labels than this on the chords of one circle cannot be read.
const MAX_EDGE_LABELS: usize = 40;

fn distance_to(point: PagePoint, (from, to): (PagePoint, PagePoint)) -> f64 {
    let along = (to.0 - from.0, to.1 - from.1);
    let offset = (point.0 - from.0, point.1 - from.1);
    let t = ((offset.0 * along.0 + offset.1 * along.1)
        / (along.0.powi(2) + along.1.powi(2)).max(1e-9))
    .clamp(0.0, 1.0);
    (offset.0 - t * along.0).hypot(offset.1 - t * along.1)
}

fn widest(graph: &Graph) -> f64 {
    graph
        .labels
        .iter()
        .map(|label| text_width(label))
        .fold(0.0, f64::max)
}

/// An empty page with the title, and where the top left corner of a body of this size goes.
fn page(graph: &Graph, body: PagePoint) -> (Drawing, PagePoint) {
    let width = body.0.max(text_width(&graph.title)) + 2.0 * MARGIN;
    let mut drawing = Drawing {
        size: (width, TOP + body.1 + MARGIN),
        marks: Vec::new(),
    };
    drawing.text((width / 2.0, 14.0), &graph.title, Anchor::Middle);
    (drawing, ((width - body.0) / 2.0, TOP))
}

pub(super) fn draw(graph: &Graph) -> Drawing {
    match &graph.layout {
        Layout::Circle => draw_circle(graph),
        Layout::Levels(levels) => draw_levels(graph, levels),
        Layout::Tree => draw_tree(graph),
    }
}

/// Labels stand outside the circle, so no edge crosses one. When they are many they point outwards.
fn draw_circle(graph: &Graph) -> Drawing {
    let count = graph.labels.len();
    let has_labels = graph.edges.iter().any(|edge| edge.label.is_some())
        && graph.edges.len() <= count.max(MAX_EDGE_LABELS);
    let spacing = if has_labels { 3.0 * FONT } else { FONT + 3.0 };
    let radius = (count as f64 * spacing / TAU)
        .max(count.min(9) as f64 * if has_labels { 14.0 } else { 8.0 } + 40.0);
    let radial = count > 12;
    let reach = (
        radius + 10.0 + widest(graph),
        radius + 10.0 + if radial { widest(graph) } else { FONT },
    );
    let (mut drawing, corner) = page(graph, (2.0 * reach.0, 2.0 * reach.1));
    let around = |vertex: usize, radius: f64| {
        let (x, y) = layout::on_circle(vertex, count);
        (
            corner.0 + reach.0 + x * radius,
            corner.1 + reach.1 + y * radius,
        )
    };
    let mut edges: Vec<&Edge> = graph.edges.iter().collect();
    edges.sort_by_key(|edge| edge.strong);
    for edge in &edges {
        let (ink, width) = match (edge.strong, edges.len()) {
            (true, _) => (Ink::Red, 1.5),
            (_, 0..=200) => (Ink::Grey, 0.7),
            _ => (Ink::Grey, 0.2),
        };
        drawing.marks.push(Mark::Line {
            points: vec![around(edge.from, radius), around(edge.to, radius)],
            ink,
            width,
        });
    }
    let ends = |edge: &Edge| (around(edge.from, radius), around(edge.to, radius));
    let mut taken: Vec<PagePoint> = Vec::new();
    for (index, edge) in edges.iter().enumerate().rev().filter(|_| has_labels) {
        // A label goes where its edge is furthest from the other edges and labels, and then near
        // the middle.
        let (from, to) = ends(edge);
        let along = |t: f64| (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1));
        let clearance = |&t: &f64| {
            let lines = edges
                .iter()
                .enumerate()
                .filter(|other| other.0 != index)
                .map(|other| distance_to(along(t), ends(other.1)));
            let labels = taken
                .iter()
                .map(|&other| distance_to(along(t), (other, other)) - FONT);
            lines.chain(labels).fold(FONT, f64::min) - (t - 0.5).abs()
        };
        let best = (3..=17)
            .map(|step| f64::from(step) / 20.0)
            .max_by(|a, b| clearance(a).total_cmp(&clearance(b)));
        taken.push(along(best.unwrap_or(0.5)));
        drawing.tag(
            taken[taken.len() - 1],
            edge.label.as_deref().unwrap_or_default(),
            if edge.strong { Ink::Red } else { Ink::Black },
        );
    }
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
            ink: Ink::Blue,
        });
        drawing.marks.push(Mark::Text {
            at: around(vertex, radius + if radial { 7.0 } else { 11.0 }),
            text: label.clone(),
            anchor,
            degrees,
            ink: Ink::Black,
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
    let (mut drawing, corner) = page(
        graph,
        (
            step.0 * layers.width as f64,
            step.1 * (layers.height - 1) as f64 + FONT,
        ),
    );
    let place = |(x, level): (f64, usize), rise: f64| {
        (
            corner.0 + x * step.0,
            corner.1 + FONT / 2.0 + (layers.height - 1 - level) as f64 * step.1 - rise,
        )
    };
    for route in &layers.routes {
        // An edge passes each level upright, in a slot of its own.
        let points: Vec<PagePoint> = route
            .iter()
            .flat_map(|&stop| [place(stop, -FONT * 0.75), place(stop, FONT * 0.75)])
            .collect();
        drawing.marks.push(Mark::Line {
            points: points[1..points.len() - 1].to_vec(),
            ink: Ink::Blue,
            width: 0.7,
        });
    }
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
    let (mut drawing, corner) = page(
        graph,
        (columns[columns.len() - 1] - 16.0, lines * (FONT + 6.0)),
    );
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
            ink: Ink::Blue,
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
