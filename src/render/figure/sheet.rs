//! What graphs on a page have in common: the title, the legend, and edges with their distances.

use super::drawing::{Anchor, Drawing, FONT, Ink, Mark, PagePoint, legend_layout, text_width};
use super::graph::{Edge, Graph, Role};

const MARGIN: f64 = 12.0;
/// More distances than this on edges that may cross cannot be read.
const MAX_EDGE_LABELS: usize = 40;

pub(super) fn distance_to(point: PagePoint, (from, to): (PagePoint, PagePoint)) -> f64 {
    let along = (to.0 - from.0, to.1 - from.1);
    let offset = (point.0 - from.0, point.1 - from.1);
    let t = ((offset.0 * along.0 + offset.1 * along.1)
        / (along.0.powi(2) + along.1.powi(2)).max(1e-9))
    .clamp(0.0, 1.0);
    (offset.0 - t * along.0).hypot(offset.1 - t * along.1)
}

/// The words around a figure.
#[derive(Default)]
pub(super) struct Sheet<'a> {
    pub(super) title: &'a str,
    pub(super) legend: Vec<(Ink, String)>,
    pub(super) footnote: Option<String>,
}

impl<'a> Sheet<'a> {
    /// That of a graph, of which so many edges are drawn.
    pub(super) fn of(graph: &'a Graph, drawn: usize) -> Self {
        let mut legend: Vec<(Ink, String)> = graph
            .legend
            .iter()
            .enumerate()
            .map(|(entry, name)| (Ink::nth(entry), name.clone()))
            .collect();
        if let Some(longest) = graph.edges.iter().find(|edge| edge.role == Role::Longest) {
            legend.extend(
                graph
                    .edges
                    .iter()
                    .any(|edge| edge.role == Role::InTree)
                    .then(|| (Ink::BLUE, "spanning tree".into())),
            );
            legend.push((
                Ink::RED,
                format!("longest step, {}", longest.distance.unwrap_or(0)),
            ));
        }
        Self {
            title: &graph.title,
            legend,
            footnote: graph.omission(drawn),
        }
    }

    /// A page with just the words, and where the top left corner of a body of this size goes.
    pub(super) fn page(&self, body: PagePoint) -> (Drawing, PagePoint) {
        let footnote = self.footnote.as_deref().unwrap_or_default();
        let least = if self.legend.is_empty() { 0.0 } else { 230.0 };
        let width = body
            .0
            .max(text_width(self.title))
            .max(text_width(footnote))
            .max(least)
            + 2.0 * MARGIN;
        let below_title = if self.title.is_empty() { 2.0 } else { 24.0 };
        let top = below_title + legend_layout(&self.legend, width).1 + 10.0;
        let bottom = top + body.1 + MARGIN;
        let mut drawing = Drawing {
            size: (
                width,
                bottom + if footnote.is_empty() { 0.0 } else { FONT + 4.0 },
            ),
            marks: Vec::new(),
        };
        drawing.text((width / 2.0, 14.0), self.title, Anchor::Middle);
        drawing.legend((0.0, below_title), &self.legend, width, true);
        drawing.text((width / 2.0, bottom + 2.0), footnote, Anchor::Middle);
        (drawing, ((width - body.0) / 2.0, top))
    }
}

/// An edge with the points that it passes.
pub(super) type Routed<'a> = (&'a Edge, Vec<PagePoint>);

/// The point that lies a part of the way along a route whose pieces are of about one length.
fn along(route: &[PagePoint], part: f64) -> PagePoint {
    let pieces = part * (route.len() - 1) as f64;
    let (from, to) = (route[pieces as usize], route[pieces as usize + 1]);
    (
        from.0 + pieces.fract() * (to.0 - from.0),
        from.1 + pieces.fract() * (to.1 - from.1),
    )
}

pub(super) fn distance_to_route(point: PagePoint, route: &[PagePoint]) -> f64 {
    route
        .array_windows()
        .map(|&[from, to]| distance_to(point, (from, to)))
        .fold(f64::MAX, f64::min)
}

pub(super) fn has_room_for_distances(edges: usize) -> bool {
    edges <= MAX_EDGE_LABELS
}

/// Draws edges, in order, and with `has_distances` those too. Gives the places of these.
pub(super) fn draw_edges(
    drawing: &mut Drawing,
    edges: &[Routed<'_>],
    has_distances: bool,
) -> Vec<PagePoint> {
    for (edge, route) in edges {
        let (ink, width) = match edge.role {
            Role::Plain => (Ink::GREY, 0.7),
            Role::Coloured(entry) => (Ink::nth(entry), 0.9),
            Role::InTree => (Ink::BLUE, 1.1),
            Role::Longest => (Ink::RED, 2.0),
        };
        drawing.marks.push(Mark::Line {
            points: route.clone(),
            ink,
            width,
        });
    }
    let mut taken: Vec<PagePoint> = Vec::new();
    for (index, (edge, route)) in edges.iter().enumerate().rev().filter(|_| has_distances) {
        let Some(distance) = edge.distance else {
            continue;
        };
        // A label goes where its edge is furthest from the other edges and labels, and then near
        // the middle.
        let clearance = |&part: &f64| {
            let at = along(route, part);
            let others = edges.iter().enumerate().filter(|other| other.0 != index);
            let lines = others.map(|(_, other)| distance_to_route(at, &other.1));
            let labels = taken
                .iter()
                .map(|&other| distance_to(at, (other, other)) - FONT);
            lines.chain(labels).fold(FONT, f64::min) - (part - 0.5).abs()
        };
        let best = (3..=17)
            .map(|step| f64::from(step) / 20.0)
            .max_by(|a, b| clearance(a).total_cmp(&clearance(b)));
        let at = along(route, best.unwrap_or(0.5));
        taken.push(at);
        let ink = match edge.role {
            Role::Longest => Ink::RED,
            Role::InTree => Ink::BLUE,
            _ => Ink::BLACK,
        };
        drawing.tag(at, &distance.to_string(), ink);
    }
    taken
}

/// The ink of each vertex. Where there are several components, each has its own.
pub(super) fn vertex_inks(graph: &Graph) -> Vec<Ink> {
    let mut inks = vec![Ink::BLACK; graph.labels.len()];
    let components = graph.components();
    for (index, component) in components
        .iter()
        .enumerate()
        .filter(|_| components.len() > 1)
    {
        component
            .iter()
            .for_each(|&vertex| inks[vertex] = Ink::nth(index));
    }
    inks
}
