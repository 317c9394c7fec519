//! Graphs, posets and trees of semigroups.

use super::plots::{row_label, text_option};
use crate::commands::call::{Call, OptionMap};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::invariants::{RowSet, distance, spanning_tree};
use crate::knapsack;
use crate::render::{Edge, Figure, Graph, Layout, Role, Triangle};
use crate::semigroup::Semigroup;
use crate::words::counted;
use std::collections::HashMap;
use std::sync::Arc;

/// Nobody could read a figure with more vertices than this, or a tree to a greater genus.
const MAX_VERTICES: usize = 500;
const MAX_TREE_GENUS: u64 = 12;
/// The catenary graph is complete up to this many vertices, and from there on only its spanning
/// tree.
const COMPLETE_UP_TO: usize = 9;
/// More colours of edge than this could not be told apart.
const MAX_COLOURS: usize = 16;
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
        distance: None,
        role: Role::Plain,
    }
}

pub(super) fn graph(call: &Call<'_, '_>) -> Result<Figure> {
    let context = call.context();
    let semigroup = call.semigroup()?.minimal(context)?;
    let n = call.element()?;
    let options = call.options(2)?;
    let kind = options.text("kind")?;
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
    titled(graph, &options)
}

fn titled(mut graph: Graph, options: &OptionMap) -> Result<Figure> {
    graph.title = text_option(options, "title", graph.title)?;
    Ok(Figure::Graph(Arc::new(graph)))
}

/// A graph whose caption gives its size.
fn undirected(title: String, labels: Vec<String>, edges: Vec<Edge>, layout: Layout) -> Graph {
    let mut graph = Graph {
        title,
        labels,
        edges,
        layout,
        legend: Vec::new(),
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
    Ok(undirected(title, labels, edges, Layout::Circle))
}

/// One of the kinds of graph whose vertices are the factorizations of n.
fn graph_of_rows(context: &Context, semigroup: &Semigroup, n: i128, kind: &str) -> Result<Graph> {
    let count = semigroup.count(context, knapsack::factorable(n)?)?;
    check_vertices(count, "choose a smaller element, or #{kind: \"rosales\"}")?;
    let rows = RowSet::new(context, semigroup.generators(), n)?;
    let title = format!("Factorizations of {n} in {semigroup}");
    let labels = rows.iter().map(row_label).collect();
    let layout = Triangle::new(semigroup.generators()).map_or(Layout::Circle, |mut triangle| {
        rows.iter()
            .for_each(|row| triangle.add([row[0], row[1], row[2]]));
        Layout::Triangle(triangle)
    });
    if kind == "catenary" {
        return catenary_graph(context, &rows, title, labels, layout);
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
    Ok(undirected(title, labels, edges, layout))
}

/// An edge between two rows, labelled with their distance.
fn measured_edge(rows: &RowSet, from: usize, to: usize) -> Result<Edge> {
    Ok(Edge {
        distance: Some(distance(rows.row(from), rows.row(to))?),
        ..plain_edge(from, to)
    })
}

fn catenary_graph(
    context: &Context,
    rows: &RowSet,
    title: String,
    labels: Vec<String>,
    layout: Layout,
) -> Result<Graph> {
    let tree = spanning_tree(context, rows.len(), |index| rows.row(index))?;
    let degree = tree.iter().map(|&(.., length)| length).max().unwrap_or(0);
    let role = |length: u64| {
        if length == degree {
            Role::Longest
        } else {
            Role::InTree
        }
    };
    let roles: HashMap<(usize, usize), Role> = tree
        .iter()
        .map(|&(a, b, length)| ((a.min(b), a.max(b)), role(length)))
        .collect();
    let is_complete = rows.len() <= COMPLETE_UP_TO;
    let mut edges = Vec::new();
    for (from, to) in pairs(rows.len()) {
        if let Some(role) = roles
            .get(&(from, to))
            .copied()
            .or(is_complete.then_some(Role::Plain))
        {
            edges.push(Edge {
                role,
                ..measured_edge(rows, from, to)?
            });
        }
    }
    let mut graph = undirected(title, labels, edges, layout);
    if !is_complete {
        graph.order_depth_first();
    }
    graph.finding = format!("the catenary degree is {degree}");
    Ok(graph)
}

pub(super) fn apery_poset(call: &Call<'_, '_>) -> Result<Figure> {
    let context = call.context();
    let semigroup = call.semigroup()?.minimal(call.context())?;
    check_vertices(semigroup.multiplicity(), "choose a smaller multiplicity")?;
    let mut elements = semigroup.apery(context, semigroup.multiplicity().into())?;
    elements.sort_unstable();
    let index: HashMap<i128, usize> = elements.iter().copied().zip(0..).collect();
    let mut edges = Vec::new();
    let mut levels = vec![0; elements.len()];
    // The multiplicity leads out of the Apéry set.
    let steps = &semigroup.generators()[1..];
    let is_coloured = steps.len() <= MAX_COLOURS;
    for (from, element) in elements.iter().enumerate() {
        for (entry, &step) in steps.iter().enumerate() {
            if let Some(&to) = index.get(&(element + i128::from(step))) {
                levels[to] = levels[to].max(levels[from] + 1);
                let role = if is_coloured {
                    Role::Coloured(entry)
                } else {
                    Role::Plain
                };
                edges.push(Edge {
                    role,
                    ..plain_edge(from, to)
                });
            }
        }
    }
    let legend = steps
        .iter()
        .filter(|_| is_coloured)
        .map(|step| format!("+{step}"))
        .collect();
    let finding = format!(
        "{}, {} maximal",
        counted(elements.len(), "element"),
        semigroup.semigroup_type(context)?
    );
    let labels = elements.iter().map(i128::to_string).collect();
    let graph = Graph {
        title: format!("Apéry poset of {semigroup}"),
        labels,
        edges,
        layout: Layout::Levels(levels),
        legend,
        finding,
    };
    titled(graph, &call.options(1)?)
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
    let graph = Graph {
        title,
        labels,
        edges,
        layout: Layout::Tree,
        legend: Vec::new(),
        finding,
    };
    titled(graph, &call.options(1)?)
}
