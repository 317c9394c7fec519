//! Graphs, posets and trees of semigroups.

use crate::commands::call::Call;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::invariants::{RowSet, distance, spanning_tree};
use crate::knapsack;
use crate::render::{Edge, Figure, Graph, Layout};
use crate::semigroup::Semigroup;
use crate::words::{self, counted};
use std::collections::HashMap;
use std::rc::Rc;

/// Nobody could read a figure with more vertices than this, or a tree to a greater genus.
const MAX_VERTICES: usize = 500;
const MAX_TREE_GENUS: u64 = 12;
/// The catenary graph is complete up to this many vertices, and from there on only its spanning
/// tree.
const COMPLETE_UP_TO: usize = 9;
pub(super) const GRAPH_KINDS: &[&str] = &["factorizations", "rosales", "eliahou", "catenary"];

fn check_vertices(count: impl Into<num_bigint::BigUint>, advice: &str) -> Result<()> {
    match count.into() {
        count if count > MAX_VERTICES.into() => Err(Error::TooLarge(format!(
            "this figure would have {count} vertices, and the limit is {MAX_VERTICES}; {advice}"
        ))),
        _ => Ok(()),
    }
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |from| (from + 1..count).map(move |to| (from, to)))
}

fn plain_edge(from: usize, to: usize) -> Edge {
    Edge {
        from,
        to,
        label: None,
        strong: false,
    }
}

pub(super) fn graph(call: &Call<'_, '_>) -> Result<Figure> {
    let context = call.context();
    let semigroup = call.semigroup().minimal(context)?;
    let n = call.element()?;
    let kind = call.options(2)?.text("kind")?;
    let kind = kind.as_deref().unwrap_or(GRAPH_KINDS[0]);
    if !GRAPH_KINDS.contains(&kind) {
        let valid = GRAPH_KINDS.join(", ");
        return Err(invalid!(
            "unknown kind {kind:?}: the valid ones are {valid}"
        ));
    }
    semigroup.element(context, n)?;
    let graph = match kind {
        "rosales" => rosales_graph(context, &semigroup, n)?,
        _ => graph_of_rows(context, &semigroup, n, kind)?,
    };
    Ok(Figure::Graph(Rc::new(graph)))
}

/// A graph round a circle, whose caption gives its size.
fn circular(title: String, labels: Vec<String>, edges: Vec<Edge>) -> Graph {
    let mut graph = Graph {
        title,
        labels,
        edges,
        layout: Layout::Circle,
        finding: String::new(),
    };
    graph.finding = graph.size();
    graph
}

fn rosales_graph(context: &Context, semigroup: &Semigroup, n: i128) -> Result<Graph> {
    let mut used = Vec::new();
    for generator in semigroup.generators().iter().map(|&g| i128::from(g)) {
        if semigroup.contains(context, n - generator)? {
            used.push(generator);
        }
    }
    check_vertices(used.len(), "choose a smaller element")?;
    let mut edges = Vec::new();
    for (from, to) in pairs(used.len()) {
        if semigroup.contains(context, n - used[from] - used[to])? {
            edges.push(plain_edge(from, to));
        }
    }
    let labels = used.iter().map(i128::to_string).collect();
    let title = format!("Rosales graph of {n} in {semigroup}");
    Ok(circular(title, labels, edges))
}

/// One of the kinds of graph whose vertices are the factorizations of n.
fn graph_of_rows(context: &Context, semigroup: &Semigroup, n: i128, kind: &str) -> Result<Graph> {
    let count = semigroup.count(context, knapsack::factorable(n)?)?;
    check_vertices(count, "choose a smaller element, or #{kind: \"rosales\"}")?;
    let rows = RowSet::new(context, semigroup.generators(), n)?;
    let title = format!("Factorizations of {n} in {semigroup}");
    let label = |row: &[u64]| format!("({})", words::brief(row));
    let labels = rows.iter().map(label).collect();
    if kind == "catenary" {
        return catenary_graph(context, &rows, title, labels);
    }
    let mut edges = Vec::new();
    for (from, to) in pairs(rows.len()) {
        let mut coefficients = rows.row(from).iter().zip(rows.row(to));
        if coefficients.any(|(&a, &b)| a > 0 && b > 0) {
            edges.push(match kind {
                "eliahou" => measured_edge(&rows, from, to)?,
                _ => plain_edge(from, to),
            });
        }
    }
    Ok(circular(title, labels, edges))
}

/// An edge between two rows, labelled with their distance.
fn measured_edge(rows: &RowSet, from: usize, to: usize) -> Result<Edge> {
    let label = Some(distance(rows.row(from), rows.row(to))?.to_string());
    Ok(Edge {
        label,
        ..plain_edge(from, to)
    })
}

fn catenary_graph(
    context: &Context,
    rows: &RowSet,
    title: String,
    labels: Vec<String>,
) -> Result<Graph> {
    let tree = spanning_tree(context, rows.len(), |index| rows.row(index))?;
    let is_complete = rows.len() <= COMPLETE_UP_TO;
    let mut edges = Vec::new();
    for (from, to) in pairs(rows.len()) {
        let strong = tree
            .iter()
            .any(|&(a, b, _)| (a.min(b), a.max(b)) == (from, to));
        if strong || is_complete {
            edges.push(Edge {
                strong,
                ..measured_edge(rows, from, to)?
            });
        }
    }
    let mut graph = circular(title, labels, edges);
    if !is_complete {
        graph.order_depth_first();
    }
    let degree = tree.iter().map(|&(.., length)| length).max().unwrap_or(0);
    graph.finding = format!("the catenary degree is {degree}");
    Ok(graph)
}

pub(super) fn apery_poset(call: &Call<'_, '_>) -> Result<Figure> {
    let context = call.context();
    let semigroup = call.semigroup().minimal(call.context())?;
    check_vertices(semigroup.multiplicity(), "choose a smaller multiplicity")?;
    let mut elements = semigroup.apery(context, semigroup.multiplicity().into())?;
    elements.sort_unstable();
    let index: HashMap<i128, usize> = elements.iter().copied().zip(0..).collect();
    let mut edges = Vec::new();
    let mut levels = vec![0; elements.len()];
    for (from, element) in elements.iter().enumerate() {
        for &to in semigroup
            .generators()
            .iter()
            .filter_map(|&g| index.get(&(element + i128::from(g))))
        {
            levels[to] = levels[to].max(levels[from] + 1);
            edges.push(plain_edge(from, to));
        }
    }
    let finding = format!(
        "{}, {} maximal",
        counted(elements.len(), "element"),
        semigroup.semigroup_type(context)?
    );
    let labels = elements.iter().map(i128::to_string).collect();
    Ok(Figure::Graph(Rc::new(Graph {
        title: format!("Apéry poset of {semigroup}"),
        labels,
        edges,
        layout: Layout::Levels(levels),
        finding,
    })))
}

pub(super) fn genus_tree(call: &Call<'_, '_>) -> Result<Figure> {
    let genus: u64 = call.bounded(0, "a genus")?;
    if genus > MAX_TREE_GENUS {
        return Err(Error::TooLarge(format!(
            "the tree up to genus {genus} is too large to draw: the limit is {MAX_TREE_GENUS}; \
             count_by_genus counts it"
        )));
    }
    let mut labels = Vec::new();
    let mut edges = Vec::new();
    let mut pending = vec![(Semigroup::new([1])?, 0, None)];
    while let Some((semigroup, depth, parent)) = pending.pop() {
        let vertex = labels.len();
        labels.push(semigroup.to_string());
        edges.extend(parent.map(|parent| plain_edge(parent, vertex)));
        if depth < genus {
            pending.extend(
                semigroup
                    .children(call.context())?
                    .into_iter()
                    .rev()
                    .map(|child| (child, depth + 1, Some(vertex))),
            );
        }
    }
    let title = format!("Numerical semigroups up to genus {genus}");
    let finding = counted(labels.len(), "semigroup");
    Ok(Figure::Graph(Rc::new(Graph {
        title,
        labels,
        edges,
        layout: Layout::Tree,
        finding,
    })))
}
