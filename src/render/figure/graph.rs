//! Graphs, posets and trees, as vertices and edges.

use crate::formats::escape;
use crate::words::counted;
use std::fmt::Write;

#[derive(Debug, PartialEq)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: Option<String>,
    /// Part of a spanning tree that the figure is about.
    pub(crate) strong: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Layout {
    /// The vertices go round a circle in order.
    Circle,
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
    /// What the figure shows, for its caption.
    pub(crate) finding: String,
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
    }

    pub(super) fn caption(&self) -> String {
        format!("{}: {}", self.title, self.finding)
    }

    /// The vertices of each component, in order.
    pub(crate) fn components(&self) -> Vec<Vec<usize>> {
        let mut first: Vec<usize> = (0..self.labels.len()).collect();
        for edge in &self.edges {
            let kept = first[edge.from].min(first[edge.to]);
            let merged = first[edge.from].max(first[edge.to]);
            if kept != merged {
                first
                    .iter_mut()
                    .filter(|first| **first == merged)
                    .for_each(|first| *first = kept);
            }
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
            Layout::Circle => ("graph", "--", ""),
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
        for Edge {
            from,
            to,
            label,
            strong,
        } in &self.edges
        {
            let attributes: Vec<String> = label
                .iter()
                .map(|label| format!("label={}", escape::quoted(label)))
                .chain(strong.then(|| "color=red".into()))
                .collect();
            let _ = writeln!(
                dot,
                "  {from} {arrow} {to}{};",
                if attributes.is_empty() {
                    String::new()
                } else {
                    format!(" [{}]", attributes.join(", "))
                }
            );
        }
        dot + "}\n"
    }
}
