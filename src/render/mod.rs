//! Documents: what the shell shows, as data, and each as ANSI text, HTML, SVG and TeX.

mod ansi;
mod diagnostic;
mod document;
mod figure;
mod grid;
mod html;
mod meter;
mod screen;
mod style;
mod tex;
mod tiles;

pub(crate) use diagnostic::{Diagnostic, Excerpt, place_name};
pub use document::Document;
pub(crate) use document::Element;
pub(crate) use figure::{
    AxisOptions, Edge, Figure, Graph, Layout, MOST_LABELLED_ROWS, Plot, PlotStyle, Role, RowPlot,
    Series, Triangle,
};
pub(crate) use grid::{COLUMN_GAP, Fit, Grid};
pub(crate) use meter::duration;
pub use meter::{SLOW, progress_line};
pub use screen::Screen;
pub use style::{Phrase, Style};
pub(crate) use tiles::Tiles;
