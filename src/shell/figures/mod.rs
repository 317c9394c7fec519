//! Figures. Each is drawn in characters for the terminal, or as shapes that become SVG or TikZ.

mod canvas;
mod drawing;
mod graph;
mod graph_text;
mod layout;
mod plot;

pub(super) use graph::{Edge, Graph, Layout};
pub(super) use plot::Plot;

use super::display::Terminal;
use super::values;
use crate::context::Context;
use crate::error::Result;
use crate::formats::{Files, Format};
use rhai::{Array, Dynamic, Map};
use std::path::Path;
use std::rc::Rc;

#[derive(Clone)]
pub(super) enum Figure {
    Plot(Rc<Plot>),
    Graph(Rc<Graph>),
}

impl Figure {
    pub(super) fn caption(&self) -> String {
        match self {
            Self::Plot(plot) => plot.caption(),
            Self::Graph(graph) => graph.caption(),
        }
    }

    pub(super) fn to_terminal(&self, terminal: &Terminal) -> String {
        let body = match self {
            Self::Plot(plot) => plot.to_terminal(terminal),
            Self::Graph(graph) => graph_text::render(graph, terminal),
        };
        format!("{body}\n{}", terminal.paragraph(&self.caption(), ""))
    }

    /// What is drawn, as plain values.
    pub(super) fn data(&self) -> Map {
        let list = |items: &mut dyn Iterator<Item = Dynamic>| Dynamic::from_array(items.collect::<Array>());
        match self {
            Self::Plot(plot) => {
                values::map([("points", list(&mut plot.points.iter().map(|&(x, y)| vec![x, y].into())))])
            }
            Self::Graph(graph) => values::map([
                ("vertices", list(&mut graph.labels.iter().map(Into::into))),
                ("edges", list(&mut graph.edges.iter().map(|edge| values::row(&[edge.from as u64, edge.to as u64])))),
            ]),
        }
    }

    pub(super) fn save(&self, context: &Context, files: &dyn Files, path: &Path) -> Result<()> {
        let formats = [Format::Svg, Format::Tex, Format::Dot];
        let format = Format::of(files, path, if matches!(self, Self::Graph(_)) { &formats } else { &formats[..2] })?;
        let drawing = match self {
            Self::Graph(graph) if format == Format::Dot => {
                return files.save(context, path, graph.to_dot().as_bytes());
            }
            Self::Graph(graph) => graph.draw(),
            Self::Plot(plot) => plot.draw(),
        };
        files.save(context, path, if format == Format::Svg { drawing.to_svg() } else { drawing.to_tikz() }.as_bytes())
    }
}
