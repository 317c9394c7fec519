//! Plots, graphs and tables.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Choices, Parameter, choice, command, parameter};
use crate::error::{Error, Result, invalid};
use crate::invariants::{RowSet, spanning_tree};
use crate::knapsack;
use crate::render::{Edge, Figure, Graph, Layout, Plot};
use crate::semigroup::Semigroup;
use crate::values::number::Number;
use crate::values::{self, Kinds, Table, display, kind, text};
use crate::words::{self, counted};
use rhai::Dynamic;
use std::collections::HashMap;
use std::rc::Rc;

/// Past these, nobody could read the figure.
const MAX_VERTICES: usize = 500;
const MAX_TREE_GENUS: u64 = 12;
/// The catenary graph is complete up to this many vertices, and from there on only its spanning
/// tree.
const COMPLETE_UP_TO: usize = 9;
const GRAPH_KINDS: &[&str] = &["factorizations", "rosales", "eliahou", "catenary"];
const PLOT_OPTIONS: &[Parameter] = &[
    parameter("title", Kinds::STRING),
    parameter("x_label", Kinds::STRING),
    parameter("y_label", Kinds::STRING),
    parameter("bars", Kinds::TRUTH),
];

pub(super) const COMMANDS: &[Command] = &[
    command(&[
        "plot(values)",
        "plot(xs, ys)",
        "plot(values, options)",
        "plot(xs, ys, options)",
    ])
    .about(
        "Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep \
         gives. A y that is a set gives a point for each member. The options are title, x_label, \
         y_label and bars (true or false).",
    )
    .example(
        "plot(semigroup(3, 5).sweep(\"max_length\", 0..=30))",
        "27 points",
    )
    .takes(&[
        parameter("values", Kinds::SEQUENCE),
        parameter("xs", Kinds::SEQUENCE),
        parameter("ys", Kinds::SEQUENCE),
    ])
    .options(PLOT_OPTIONS)
    .gives(Kinds::FIGURE)
    .pure()
    .runs(&|call| plot(call)),
    command(&["S.plot_lengths(n)"])
        .about("A bar chart of how many factorizations of the element n have each length.")
        .example(
            "semigroup(6, 9, 20).plot_lengths(600)",
            "Lengths of 600 in ⟨6, 9, 20⟩",
        )
        .takes(&[parameter("n", Kinds::INTEGER)])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| plot_lengths(call)),
    command(&["S.graph(n)", "S.graph(n, options)"])
        .about(
            "The graph on the factorizations of the element n that joins two if they share a \
             generator. The kind \"eliahou\" adds their distances. \"catenary\" marks a spanning \
             tree of least distances, whose longest edge is the catenary degree. \"rosales\" is \
             the graph on the generators in use, which joins two if some factorization has both.",
        )
        .example(
            "semigroup(3, 5).graph(15)",
            "Factorizations of 15 in ⟨3, 5⟩: 2 vertices, 0 edges, 2 components",
        )
        .in_gap(&[
            "DotFactorizationGraph",
            "DotRosalesGraph",
            "DotEliahouGraph",
            "GraphAssociatedToElementInNumericalSemigroup",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .options(&[choice("kind", Choices::Words(GRAPH_KINDS))])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| graph(call)),
    command(&["S.apery_poset()"])
        .about(
            "The Apéry set as a Hasse diagram, with an edge up from w to w plus a generator. The \
             maximal elements give the type.",
        )
        .example(
            "semigroup(3, 4, 5).apery_poset()",
            "Apéry poset of ⟨3, 4, 5⟩: 3 elements, 2 maximal",
        )
        .in_gap(&["HasseDiagramOfAperyListOfNumericalSemigroup"])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| apery_poset(call)),
    command(&["genus_tree(g)"])
        .about("The tree of all numerical semigroups with at most g gaps.")
        .example(
            "genus_tree(3)",
            "Numerical semigroups up to genus 3: 8 semigroups",
        )
        .takes(&[parameter("g", Kinds::INTEGER)])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| genus_tree(call)),
    command(&["table(rows)", "table(rows, headers)"])
        .about(
            "An array of arrays or of maps as a table. For maps, the headers pick the keys and \
             their order.",
        )
        .example("table([[6, 9], [15, 20]], [\"a\", \"b\"])", "15   20")
        .takes(&[
            parameter("rows", Kinds::SEQUENCE),
            parameter("headers", Kinds::SEQUENCE),
        ])
        .gives(Kinds::TABLE)
        .pure()
        .runs(&|call| {
            let name = |header: &Dynamic| display::plain(call.resources(), header);
            let headers = call
                .has(1)
                .then(|| {
                    call.array(1)?
                        .iter()
                        .map(name)
                        .collect::<Result<Vec<String>>>()
                })
                .transpose()?;
            let own = call
                .value(0)
                .read_lock::<values::List>()
                .map(|list| list.generators().iter().map(|g| format!("g{g}")).collect());
            Table::new(call.resources(), call.array(0)?, headers.or(own))
        }),
];

fn coordinate(value: &Dynamic) -> Result<f64> {
    let float = Number::of(value)
        .ok_or_else(|| invalid!("plot needs numbers, not {}", kind(value)))?
        .to_float()?;
    if float.abs() < 1e300 {
        Ok(float)
    } else {
        Err(invalid!(
            "plot needs numbers below 1e300, not {}",
            text::brief(value)
        ))
    }
}

fn plot(call: &Call<'_, '_>) -> Result<Figure> {
    let series = if call.has(1) && !call.value(1).is_map() {
        2
    } else {
        1
    };
    let options = call.options(series)?;
    let first = call.array(0)?;
    let pairs: Vec<(Dynamic, Dynamic)> = if series == 2 {
        let second = call.array(1)?;
        if first.len() != second.len() {
            return Err(invalid!(
                "plot needs as many ys as xs, not {} and {}",
                second.len(),
                first.len()
            ));
        }
        first.into_iter().zip(second).collect()
    } else {
        let pair = |(index, item): (i64, Dynamic)| match item
            .try_cast_result::<rhai::Array>()
            .map(<[Dynamic; 2]>::try_from)
        {
            Ok(Ok([x, y])) => Ok((x, y)),
            Ok(Err(items)) => Err(invalid!(
                "plot needs numbers or [x, y] pairs, but item {index} has {}",
                counted(items.len(), "part")
            )),
            Err(y) => Ok((index.into(), y)),
        };
        (0..).zip(first).map(pair).collect::<Result<_>>()?
    };
    let mut points = Vec::new();
    for (x, y) in pairs {
        call.context().poll()?;
        for y in y
            .try_cast_result::<rhai::Array>()
            .unwrap_or_else(|single| vec![single])
        {
            points.push((coordinate(&x)?, coordinate(&y)?));
        }
    }
    if points.is_empty() {
        return Err(invalid!("there is nothing to plot: the values are empty"));
    }
    let label = |key: &str| {
        options
            .text(key)
            .map(|text| text::shorten(&text.unwrap_or_default(), 200))
    };
    let bars = options.typed("bars")?.unwrap_or(false);
    Ok(Figure::Plot(Rc::new(Plot {
        points,
        bars,
        title: label("title")?,
        x_label: label("x_label")?,
        y_label: label("y_label")?,
    })))
}

fn plot_lengths(call: &Call<'_, '_>) -> Result<Figure> {
    let semigroup = call.semigroup().minimal(call.context())?;
    let n = call.element()?;
    let point = |(length, count): (i128, num_bigint::BigUint)| {
        Ok((length as f64, coordinate(&values::number::integer(count)?)?))
    };
    let points = semigroup
        .length_counts(call.context(), n)?
        .into_iter()
        .map(point)
        .collect::<Result<_>>()?;
    let title = format!("Lengths of {n} in {semigroup}");
    Ok(Figure::Plot(Rc::new(Plot {
        points,
        bars: true,
        title,
        x_label: "length".into(),
        y_label: "factorizations".into(),
    })))
}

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

fn graph(call: &Call<'_, '_>) -> Result<Figure> {
    let context = call.context();
    let semigroup = call.semigroup().minimal(call.context())?;
    let n = call.element()?;
    let kind = call
        .options(2)?
        .text("kind")?
        .unwrap_or(GRAPH_KINDS[0].into());
    if !GRAPH_KINDS.contains(&kind.as_str()) {
        return Err(invalid!(
            "unknown kind {kind:?}: the valid ones are {}",
            GRAPH_KINDS.join(", ")
        ));
    }
    semigroup.element(context, n)?;
    let mut graph = Graph {
        title: String::new(),
        labels: Vec::new(),
        edges: Vec::new(),
        layout: Layout::Circle,
        finding: String::new(),
    };
    if kind == "rosales" {
        let mut used = Vec::new();
        for generator in semigroup.generators().iter().map(|&g| i128::from(g)) {
            used.extend(
                semigroup
                    .contains(context, n - generator)?
                    .then_some(generator),
            );
        }
        check_vertices(used.len(), "choose a smaller element")?;
        for (from, to) in pairs(used.len()) {
            graph.edges.extend(
                semigroup
                    .contains(context, n - used[from] - used[to])?
                    .then(|| plain_edge(from, to)),
            );
        }
        (graph.title, graph.labels) = (
            format!("Rosales graph of {n} in {semigroup}"),
            used.iter().map(i128::to_string).collect(),
        );
    } else {
        check_vertices(
            semigroup.count(context, knapsack::factorable(n)?)?,
            "choose a smaller element, or #{kind: \"rosales\"}",
        )?;
        let rows = RowSet::new(context, semigroup.generators(), n)?;
        let measured = |(from, to): (usize, usize)| {
            Ok(Edge {
                label: Some(crate::invariants::distance(rows.row(from), rows.row(to))?.to_string()),
                ..plain_edge(from, to)
            })
        };
        let sharing = pairs(rows.len()).filter(|&(from, to)| {
            rows.row(from)
                .iter()
                .zip(rows.row(to))
                .any(|(&a, &b)| a > 0 && b > 0)
        });
        graph.labels = rows
            .iter()
            .map(|row| format!("({})", words::brief(row)))
            .collect();
        graph.title = format!("Factorizations of {n} in {semigroup}");
        graph.edges = match kind.as_str() {
            "factorizations" => sharing.map(|(from, to)| plain_edge(from, to)).collect(),
            "eliahou" => sharing.map(measured).collect::<Result<_>>()?,
            _ => {
                let tree = spanning_tree(context, rows.len(), |index| rows.row(index))?;
                graph.finding = format!(
                    "the catenary degree is {}",
                    tree.iter().map(|edge| edge.2).max().unwrap_or(0)
                );
                let in_tree = |pair: (usize, usize)| {
                    tree.iter().any(|&(a, b, _)| (a.min(b), a.max(b)) == pair)
                };
                let shown =
                    pairs(rows.len()).filter(|&pair| rows.len() <= COMPLETE_UP_TO || in_tree(pair));
                shown
                    .map(|pair| {
                        measured(pair).map(|edge| Edge {
                            strong: in_tree(pair),
                            ..edge
                        })
                    })
                    .collect::<Result<_>>()?
            }
        };
    }
    if kind == "catenary" && graph.labels.len() > COMPLETE_UP_TO {
        graph.order_depth_first();
    }
    if graph.finding.is_empty() {
        graph.finding = graph.size();
    }
    Ok(Figure::Graph(Rc::new(graph)))
}

fn apery_poset(call: &Call<'_, '_>) -> Result<Figure> {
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

fn genus_tree(call: &Call<'_, '_>) -> Result<Figure> {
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
