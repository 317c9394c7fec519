//! Plots, graphs and tables.

mod graphs;
mod plots;

use crate::commands::call::Command;
use crate::commands::declaration::{Choices, Parameter, choice, command, parameter};
use crate::error::Result;
use crate::values::{self, Kinds, Table, display};
use rhai::Dynamic;

const TITLE: Parameter = parameter("title", Kinds::STRING);
const PLOT_OPTIONS: &[Parameter] = &[
    TITLE,
    parameter("x_label", Kinds::STRING),
    parameter("y_label", Kinds::STRING),
    parameter("bars", Kinds::TRUTH),
    parameter("lines", Kinds::TRUTH),
    parameter("log_x", Kinds::TRUTH),
    parameter("log_y", Kinds::TRUTH),
    parameter("x_limits", Kinds::ARRAY.or(Kinds::RANGE)),
    parameter("y_limits", Kinds::ARRAY.or(Kinds::RANGE)),
    parameter("legend", Kinds::ARRAY),
];
const ONE_SERIES_OPTIONS: &[Parameter] = PLOT_OPTIONS.split_at(PLOT_OPTIONS.len() - 1).0;

pub(super) const COMMANDS: &[Command] = &[
    command(&[
        "plot(values)",
        "plot(xs, ys)",
        "plot(values, options)",
        "plot(xs, ys, options)",
    ])
    .about(
        "Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep \
         gives. A y that is a set gives a point for each member. For several series, give a map \
         from their names, or an array of them and the option legend. Z.plot() puts \
         factorizations over three generators in their triangle. The other options are title, \
         x_label and y_label; x_limits and y_limits, each [low, high]; and bars, lines, log_x and \
         log_y, each true or false.",
    )
    .example(
        "plot(semigroup(3, 5).sweep(\"max_length\", 0..=30))",
        include_str!("../../examples/plot.txt"),
    )
    .takes(&[
        parameter("values", Kinds::SEQUENCE.or(Kinds::MAP)),
        parameter("xs", Kinds::SEQUENCE),
        parameter("ys", Kinds::SEQUENCE),
    ])
    .options(PLOT_OPTIONS)
    .gives(Kinds::FIGURE)
    .pure()
    .runs(&|call| plots::plot(call)),
    command(&["S.plot_lengths(n)", "S.plot_lengths(n, options)"])
        .about(
            "A bar chart of how many factorizations of the element n have each length. The \
             options are those of plot.",
        )
        .example(
            "semigroup(6, 9, 20).plot_lengths(600)",
            include_str!("../../examples/plot_lengths.txt"),
        )
        .takes(&[parameter("n", Kinds::INTEGER)])
        .options(ONE_SERIES_OPTIONS)
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| plots::plot_lengths(call)),
    command(&["S.graph(n)", "S.graph(n, options)"])
        .about(
            "The graph on the factorizations of the element n that joins two if they share a \
             generator. The kind \"eliahou\" adds their distances. \"catenary\" marks a spanning \
             tree of least distances, whose longest edge is the catenary degree. \"rosales\" is \
             the graph on the generators in use, which joins two if some factorization has both. \
             Over three generators, each factorization is at its place in the triangle of \
             solutions. The other option is title.",
        )
        .example(
            "semigroup(3, 5).graph(15)",
            include_str!("../../examples/graph.txt"),
        )
        .in_gap(&[
            "DotFactorizationGraph",
            "DotRosalesGraph",
            "DotEliahouGraph",
            "GraphAssociatedToElementInNumericalSemigroup",
        ])
        .takes(&[parameter("n", Kinds::INTEGER)])
        .options(&[choice("kind", Choices::Words(graphs::GRAPH_KINDS)), TITLE])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| graphs::graph(call)),
    command(&["S.apery_poset()", "S.apery_poset(options)"])
        .about(
            "The Apéry set as a Hasse diagram, with an edge up from w to w plus a generator. The \
             maximal elements give the type. On a page, each generator has its colour. The option \
             is title.",
        )
        .example(
            "semigroup(3, 4, 5).apery_poset()",
            include_str!("../../examples/apery_poset.txt"),
        )
        .in_gap(&["HasseDiagramOfAperyListOfNumericalSemigroup"])
        .options(&[TITLE])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| graphs::apery_poset(call)),
    command(&["genus_tree(g)", "genus_tree(g, options)"])
        .about("The tree of all numerical semigroups with at most g gaps. The option is title.")
        .example(
            "genus_tree(3)",
            include_str!("../../examples/genus_tree.txt"),
        )
        .takes(&[parameter("g", Kinds::INTEGER)])
        .options(&[TITLE])
        .gives(Kinds::FIGURE)
        .pure()
        .runs(&|call| graphs::genus_tree(call)),
    command(&["table(rows)", "table(rows, headers)"])
        .about(
            "An array of arrays or of maps as a table. For maps, the headers pick the keys and \
             their order.",
        )
        .example(
            "table([[6, 9], [15, 20]], [\"a\", \"b\"])",
            "    a    b\n    6    9\n   15   20",
        )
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
            let own = call.value(0).read_lock::<values::List>().map(|list| {
                list.query()
                    .true_generators()
                    .iter()
                    .map(|g| format!("g{g}"))
                    .collect()
            });
            Table::new(call.resources(), call.array(0)?, headers.or(own))
        }),
];
