//! Graphs in the terminal: drawn where they are small enough to read that way, and otherwise
//! listed.

use super::canvas::Canvas;
use super::graph::{Edge, Graph, Layout, Role};
use super::layout::{self, Layers};
use super::triangle_text;
use crate::render::grid::{Fit, Grid};
use crate::render::screen::Screen;
use crate::words::{self, join};

/// The most vertices on a drawn circle, and the most lines of a list.
const MAX_DRAWN: usize = 10;
const MAX_LISTED: usize = 40;

pub(super) fn to_characters(graph: &Graph, screen: &Screen) -> String {
    let labels: Vec<String> = graph
        .labels
        .iter()
        .map(|label| screen.localized(label))
        .collect();
    let widest = labels
        .iter()
        .map(|label| label.chars().count())
        .max()
        .unwrap_or(0);
    match &graph.layout {
        Layout::Tree => tree(graph, &labels),
        Layout::Levels(levels) => poset(graph, levels, widest, screen)
            .unwrap_or_else(|| adjacency(graph, "covers", screen)),
        Layout::Circle => {
            let drawn = circle(graph, &labels, widest, screen);
            let list = list(graph, drawn.is_some(), screen);
            join(drawn.into_iter().chain(list), "\n\n")
        }
        Layout::Triangle(triangle) => {
            let has_tree = graph.edges.iter().any(Edge::is_in_tree);
            let edges = if has_tree {
                main_edges(graph).collect()
            } else {
                graph.drawn_edges()
            };
            let labels = if labels.len() <= MAX_DRAWN {
                &labels[..]
            } else {
                &[]
            };
            let (drawn, is_labelled) =
                triangle_text::to_characters(triangle, labels, &edges, screen);
            let omission = graph.omission(edges.len()).filter(|_| !has_tree);
            join(
                [drawn]
                    .into_iter()
                    .chain(omission)
                    .chain(list(graph, is_labelled, screen)),
                "\n\n",
            )
        }
    }
}

/// What a picture cannot show, or everything if there is no whole picture.
fn list(graph: &Graph, is_drawn: bool, screen: &Screen) -> Option<String> {
    if graph.edges.iter().any(|edge| edge.distance.is_some()) {
        Some(edge_list(graph, screen))
    } else {
        (!is_drawn).then(|| adjacency(graph, "joined to", screen))
    }
}

/// The edges that matter: those of the spanning tree, if there is one.
fn main_edges(graph: &Graph) -> impl Iterator<Item = &Edge> {
    let has_tree = graph.edges.iter().any(|edge| edge.is_in_tree());
    graph
        .edges
        .iter()
        .filter(move |edge| edge.is_in_tree() || !has_tree)
}

fn circle(graph: &Graph, labels: &[String], widest: usize, screen: &Screen) -> Option<String> {
    let count = labels.len();
    let half_height = if count <= 2 { 0 } else { count.clamp(4, 8) };
    let half_width = (half_height * 5 / 2)
        .max(6)
        .min((screen.page_width() / 2).checked_sub(widest + 4)?);
    if count > if screen.unicode { MAX_DRAWN } else { 6 } || half_width < 6 {
        return None;
    }
    let mut canvas = Canvas::new(
        2 * (half_width + widest + 3) + 1,
        2 * half_height + 3,
        screen.unicode,
    );
    let place = |vertex: usize| {
        let (x, y) = layout::on_circle(vertex, count);
        (
            (widest as f64 + 3.0 + (1.0 + x) * half_width as f64).round() + 0.5,
            (1.0 + (1.0 + y) * half_height as f64).round() + 0.5,
        )
    };
    main_edges(graph).for_each(|edge| canvas.line(place(edge.from), place(edge.to)));
    for (vertex, label) in labels.iter().enumerate() {
        let (x, y) = layout::on_circle(vertex, count);
        let (column, row) = place(vertex);
        let len = label.chars().count();
        let column = column as usize;
        let row = row as usize;
        canvas.text(column, row, if screen.unicode { "●" } else { "o" });
        // Near the top and the bottom, an edge would run through a label at the side.
        let shifted = if y < -0.8 {
            row - 1
        } else if y > 0.8 {
            row + 1
        } else {
            row
        };
        canvas.text(
            if x.abs() < 0.01 {
                column - len / 2
            } else if x < 0.0 {
                column - len - 1
            } else {
                column + 2
            },
            shifted,
            label,
        );
    }
    Some(canvas.lines().join("\n").trim_matches('\n').into())
}

fn poset(graph: &Graph, levels: &[usize], widest: usize, screen: &Screen) -> Option<String> {
    const RISE: usize = 3;
    let layers = Layers::new(levels, &graph.edges);
    let step = (screen.page_width() / layers.width).min(widest + 7);
    if step < widest + 2 || layers.height > 16 {
        return None;
    }
    let mut canvas = Canvas::new(
        step * layers.width,
        RISE * (layers.height - 1) + 1,
        screen.unicode,
    );
    let place = |(x, level): (f64, usize), down: f64| {
        (
            (x * step as f64).floor() + 0.5,
            ((layers.height - 1 - level) * RISE) as f64 + down,
        )
    };
    for route in &layers.routes {
        let points: Vec<(f64, f64)> = route
            .iter()
            .flat_map(|&stop| [place(stop, 1.0), place(stop, -0.01)])
            .collect();
        points[1..points.len() - 1]
            .windows(2)
            .for_each(|pair| canvas.line(pair[0], pair[1]));
    }
    for (label, &at) in graph.labels.iter().zip(&layers.vertices) {
        let (column, row) = place(at, 0.0);
        canvas.text(
            (column as usize).saturating_sub(label.len() / 2),
            row as usize,
            label,
        );
    }
    Some(canvas.lines().join("\n"))
}

fn tree(graph: &Graph, labels: &[String]) -> String {
    let mut last_child = vec![0; labels.len()];
    graph
        .edges
        .iter()
        .for_each(|edge| last_child[edge.from] = edge.to);
    let mut indents = vec![String::new(); labels.len()];
    let mut lines = vec![labels[0].clone()];
    for &Edge { from, to, .. } in &graph.edges {
        let (branch, below) = if last_child[from] == to {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        lines.push(format!("{}{branch}{}", indents[from], labels[to]));
        indents[to] = format!("{}{below}", indents[from]);
    }
    lines.join("\n")
}

fn listed(mut grid: Grid, screen: &Screen) -> String {
    let more = grid.rows.len().saturating_sub(MAX_LISTED);
    grid.rows.truncate(MAX_LISTED);
    let text = grid.to_characters(screen);
    if more > 0 {
        format!("{text}\n   … and {more} more; save(\"figure.dot\") has them all")
    } else {
        text
    }
}

fn adjacency(graph: &Graph, relation: &str, screen: &Screen) -> String {
    let is_poset = matches!(graph.layout, Layout::Levels(_));
    let mut neighbours = vec![Vec::new(); graph.labels.len()];
    for edge in &graph.edges {
        neighbours[edge.to].push(edge.from);
        neighbours[edge.from].extend((!is_poset).then_some(edge.to));
    }
    let mut grid = if is_poset {
        Grid::new(&["element", relation], Fit::Page)
    } else {
        Grid::new(&["#", "vertex", relation], Fit::Page)
    };
    for (vertex, mut others) in neighbours.into_iter().enumerate() {
        others.sort_unstable();
        grid.rows.push(if is_poset {
            vec![
                graph.labels[vertex].clone(),
                words::brief(
                    &others
                        .iter()
                        .map(|&other| &graph.labels[other])
                        .collect::<Vec<_>>(),
                ),
            ]
        } else {
            let runs = others.chunk_by(|a, b| a + 1 == *b).map(|run| {
                if run.len() > 2 {
                    format!("{}–{}", run[0], run[run.len() - 1])
                } else {
                    join(run, ", ")
                }
            });
            vec![
                vertex.to_string(),
                graph.labels[vertex].clone(),
                words::brief(&runs.collect::<Vec<_>>()),
            ]
        });
    }
    listed(grid, screen)
}

fn edge_list(graph: &Graph, screen: &Screen) -> String {
    let mut edges: Vec<&Edge> = main_edges(graph).collect();
    edges.sort_by_key(|edge| edge.role != Role::Longest);
    let mut grid = Grid::new(&["from", "to", "distance"], Fit::Page);
    for edge in edges {
        let ends = [edge.from, edge.to].map(|vertex| graph.labels[vertex].clone());
        let distance = edge.distance.map(|distance| distance.to_string());
        let mark = (edge.role == Role::Longest).then(|| "← longest".into());
        grid.rows
            .push(ends.into_iter().chain(distance).chain(mark).collect());
    }
    listed(grid, screen)
}
