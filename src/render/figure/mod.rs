//! Figures. Each is drawn in characters for the terminal, or as marks that become SVG or TikZ.

mod canvas;
mod drawing;
mod graph;
mod graph_page;
mod graph_text;
mod kinds;
mod layout;
mod plot;

pub(crate) use graph::{Edge, Graph, Layout};
pub(crate) use kinds::Figure;
pub(crate) use plot::Plot;
