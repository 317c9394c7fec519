//! A figure of any kind, in each form that it can take.

use super::drawing::Drawing;
use super::graph::Graph;
use super::plot::Plot;
use super::triangle::RowPlot;
use super::{graph_page, graph_text, plot_page, plot_text, triangle_page, triangle_text};
use crate::formats::tex::Dollars;
use crate::render::screen::Screen;
use crate::words::counted;
use std::sync::Arc;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Figure {
    Plot(Arc<Plot>),
    Graph(Arc<Graph>),
    Rows(Arc<RowPlot>),
}

impl Figure {
    pub(crate) fn caption(&self) -> String {
        match self {
            Self::Plot(plot) => plot.caption(),
            Self::Graph(graph) => graph.caption(),
            Self::Rows(rows) if rows.title.is_empty() => {
                counted(rows.triangle.places.len(), "factorization")
            }
            Self::Rows(rows) => rows.title.clone(),
        }
    }

    /// The figure without its caption.
    pub(in crate::render) fn to_characters(&self, screen: &Screen) -> String {
        match self {
            Self::Plot(plot) => plot_text::to_characters(plot, screen),
            Self::Rows(rows) => {
                triangle_text::to_characters(&rows.triangle, &rows.labels, &[], screen).0
            }
            Self::Graph(graph) => graph_text::to_characters(graph, screen),
        }
    }

    fn draw(&self) -> Drawing {
        match self {
            Self::Plot(plot) => plot_page::draw(plot),
            Self::Rows(rows) => triangle_page::draw_rows(rows),
            Self::Graph(graph) => graph_page::draw(graph),
        }
    }

    pub(crate) fn to_svg(&self) -> String {
        self.draw().to_svg()
    }

    pub(crate) fn to_tikz(&self, dollars: Dollars) -> String {
        self.draw().to_tikz(dollars)
    }
}
