//! A figure of either kind, in each form that it can take.

use super::drawing::Drawing;
use super::graph::Graph;
use super::plot::Plot;
use super::{graph_page, graph_text};
use crate::formats::tex::Dollars;
use crate::render::screen::Screen;
use std::rc::Rc;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Figure {
    Plot(Rc<Plot>),
    Graph(Rc<Graph>),
}

impl Figure {
    pub(crate) fn caption(&self) -> String {
        match self {
            Self::Plot(plot) => plot.caption(),
            Self::Graph(graph) => graph.caption(),
        }
    }

    /// The figure without its caption.
    pub(in crate::render) fn to_characters(&self, screen: &Screen) -> String {
        match self {
            Self::Plot(plot) => plot.to_characters(screen),
            Self::Graph(graph) => graph_text::to_characters(graph, screen),
        }
    }

    fn draw(&self) -> Drawing {
        match self {
            Self::Plot(plot) => plot.draw(),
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
