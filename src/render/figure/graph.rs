//! Graphs, posets and trees, as vertices and edges.

use super::drawing::Ink;
use super::triangle::Triangle;
use crate::formats::escape;
use crate::words::counted;
use std::fmt::Write;

/// With more edges than these, a circle or a triangle would be a grey mass.
const MOST_CHORDS: usize = 120;
const MOST_EDGES_IN_TRIANGLE: usize = 45;

/// What an edge is to its figure. Those that matter more come later.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Plain,
    /// It belongs to this entry of the legend.
    Coloured(usize),
    /// It is in a spanning tree that the figure is about.
    InTree,
    /// And no edge of that tree is longer.
    Longest,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) distance: Option<u128>,
    pub(crate) role: Role,
}

impl Edge {
    pub(super) fn is_in_tree(&self) -> bool {
        self.role >= Role::InTree
    }
}

#[derive(Debug, PartialEq)]
pub(crate) enum Layout {
    /// The vertices go round a circle in order.
    Circle,
    /// Each vertex is a row, at its place.
    Triangle(Triangle),
    /// Each vertex has a level, and edges lead upwards.
    Levels(Vec<usize>),
    /// Vertex 0 is the root, and the vertices are in depth-first order.
    Tree,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Graph {
    pub(crate) title: String,
    pub(crate) labels: Vec<String>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) layout: Layout,
    /// What each colour of edge stands for.
    pub(crate) legend: Vec<String>,
    /// What the figure shows, for its caption.
    pub(crate) finding: String,
}

/// Joins the components of an edge's ends, unless they are one. Each vertex has its component's
/// least for a leader.
fn merge(leaders: &mut [usize], edge: &Edge) -> bool {
    let kept = leaders[edge.from].min(leaders[edge.to]);
    let merged = leaders[edge.from].max(leaders[edge.to]);
    if kept != merged {
        leaders
            .iter_mut()
            .filter(|leader| **leader == merged)
            .for_each(|leader| *leader = kept);
    }
    kept != merged
}

impl Graph {
    /// Renumbers the vertices of a connected graph depth first. Round a circle, a tree then has no
    /// crossings.
    pub(crate) fn order_depth_first(&mut self) {
        let mut numbers = vec![None; self.labels.len()];
        let mut labels = Vec::new();
        let mut pending = vec![0];
        while let Some(vertex) = pending.pop() {
            if numbers[vertex].is_none() {
                numbers[vertex] = Some(labels.len());
                labels.push(std::mem::take(&mut self.labels[vertex]));
                pending.extend(
                    self.edges
                        .iter()
                        .rev()
                        .filter(|edge| edge.from == vertex || edge.to == vertex)
                        .map(|edge| edge.from + edge.to - vertex),
                );
            }
        }
        self.edges.iter_mut().for_each(|edge| {
            [edge.from, edge.to] = [edge.from, edge.to].map(|vertex| numbers[vertex].unwrap_or(0))
        });
        self.labels = labels;
        if let Layout::Triangle(triangle) = &mut self.layout {
            for (number, place) in numbers.iter().zip(triangle.places.clone()) {
                triangle.places[number.unwrap_or(0)] = place;
            }
        }
    }

    pub(super) fn caption(&self) -> String {
        if self.title.is_empty() {
            self.finding.clone()
        } else {
            format!("{}: {}", self.title, self.finding)
        }
    }

    /// The edges to draw. Of very many, these are the shortest that leave the components as they
    /// are.
    pub(super) fn drawn_edges(&self) -> Vec<&Edge> {
        let mut edges: Vec<&Edge> = self.edges.iter().collect();
        let (most, places) = match &self.layout {
            Layout::Triangle(triangle) => (MOST_EDGES_IN_TRIANGLE, &triangle.places[..]),
            _ => (MOST_CHORDS, &[][..]),
        };
        if edges.len() > most {
            let length = |edge: &Edge| match (places.get(edge.from), places.get(edge.to)) {
                (Some(from), Some(to)) => {
                    ((from.0 - to.0).hypot(0.866 * (from.1 - to.1)) * 1e6).round() as usize
                }
                _ => edge.from.abs_diff(edge.to),
            };
            edges.sort_by_cached_key(|edge| (edge.distance, length(edge)));
            let mut leaders: Vec<usize> = (0..self.labels.len()).collect();
            edges.retain(|edge| merge(&mut leaders, edge));
        }
        edges.sort_by_key(|edge| edge.role);
        edges
    }

    /// What a reader must be told if only so many edges are drawn.
    pub(super) fn omission(&self, drawn: usize) -> Option<String> {
        (drawn < self.edges.len()).then(|| {
            format!(
                "Of {} edges, a spanning forest of {drawn} is drawn.",
                self.edges.len()
            )
        })
    }

    /// The vertices of each component, in order.
    pub(crate) fn components(&self) -> Vec<Vec<usize>> {
        let mut first: Vec<usize> = (0..self.labels.len()).collect();
        for edge in &self.edges {
            merge(&mut first, edge);
        }
        let members = |leader: usize| {
            (leader..first.len())
                .filter(|&vertex| first[vertex] == leader)
                .collect::<Vec<usize>>()
        };
        (0..first.len())
            .filter(|&vertex| first[vertex] == vertex)
            .map(members)
            .collect()
    }

    pub(crate) fn size(&self) -> String {
        let vertices = if self.labels.len() == 1 {
            "1 vertex".into()
        } else {
            format!("{} vertices", self.labels.len())
        };
        format!(
            "{vertices}, {}, {}",
            counted(self.edges.len(), "edge"),
            counted(self.components().len(), "component")
        )
    }

    pub(crate) fn to_dot(&self) -> String {
        let (kind, arrow, direction) = match self.layout {
            Layout::Circle | Layout::Triangle(_) => ("graph", "--", ""),
            Layout::Levels(_) => ("digraph", "->", "  rankdir=BT;\n"),
            Layout::Tree => ("digraph", "->", "  rankdir=LR;\n"),
        };
        let mut dot = format!(
            "{kind} numsg {{\n  label={};\n{direction}  node [shape=plaintext];\n",
            escape::quoted(&self.title)
        );
        for (index, label) in self.labels.iter().enumerate() {
            let _ = writeln!(dot, "  {index} [label={}];", escape::quoted(label));
        }
        for edge in &self.edges {
            let colour = match edge.role {
                Role::Plain => None,
                Role::Coloured(entry) => Some(format!("color=\"{}\"", Ink::nth(entry).hex())),
                Role::InTree | Role::Longest => Some("color=red".into()),
            };
            let label = edge
                .distance
                .map(|distance| format!("label=\"{distance}\""));
            let attributes: Vec<String> = label.into_iter().chain(colour).collect();
            let mut line = format!("{} {arrow} {}", edge.from, edge.to);
            if !attributes.is_empty() {
                let _ = write!(line, " [{}]", attributes.join(", "));
            }
            let _ = match edge.role {
                Role::Longest => writeln!(dot, "  {{ edge [penwidth=3]; {line}; }}"),
                _ => writeln!(dot, "  {line};"),
            };
        }
        dot + "}\n"
    }
}
