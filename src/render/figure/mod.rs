//! Figures. Each is drawn in characters for the terminal, or as marks that become SVG or TikZ.

mod axis;
mod canvas;
mod crowds;
mod drawing;
mod graph;
mod graph_page;
mod graph_text;
mod kinds;
mod layout;
mod plot;
mod plot_page;
mod plot_text;
mod sheet;
mod svg;
mod tikz;
mod triangle;
mod triangle_page;
mod triangle_text;

pub(crate) use axis::AxisOptions;
pub(crate) use graph::{Edge, Graph, Layout, Role};
pub(crate) use kinds::Figure;
pub(crate) use plot::{Plot, PlotStyle, Series};
pub(crate) use triangle::{RowPlot, Triangle};
pub(crate) use triangle_page::MOST_LABELLED_ROWS;
