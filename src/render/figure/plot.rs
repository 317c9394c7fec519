//! Series of points on two axes, and where on those axes they fall.

use super::axis::{Axis, AxisOptions, Span};
use crate::words;

/// A point as its parts of the two axes, each from 0 to 1.
pub(super) type UnitPoint = (f64, f64);

#[derive(Debug, PartialEq)]
pub(crate) struct Series {
    /// It is empty if the plot has no legend.
    pub(crate) name: String,
    /// Every coordinate is finite.
    pub(crate) points: Vec<(f64, f64)>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum PlotStyle {
    Dots,
    Lines,
    Bars,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Plot {
    /// Together they have at least one point.
    pub(crate) series: Vec<Series>,
    pub(crate) style: PlotStyle,
    pub(crate) title: String,
    pub(crate) x: AxisOptions,
    pub(crate) y: AxisOptions,
}

impl Plot {
    pub(crate) fn points(&self) -> impl Iterator<Item = (f64, f64)> + Clone {
        self.series
            .iter()
            .flat_map(|series| series.points.iter().copied())
    }

    pub(super) fn caption(&self) -> String {
        if self.title.is_empty() {
            words::counted(self.points().count(), "point")
        } else {
            self.title.clone()
        }
    }

    pub(super) fn has_legend(&self) -> bool {
        self.series.iter().any(|series| !series.name.is_empty())
    }

    pub(super) fn x_span(&self) -> Span {
        Span::of(self.points().map(|point| point.0))
    }

    /// Bars stand on zero or, on a log axis, on something below the shortest.
    pub(super) fn y_span(&self) -> Span {
        let heights = self.points().map(|point| point.1);
        let base = if self.y.is_log {
            (Span::of(heights.clone()).low / 2.0).max(f64::MIN_POSITIVE)
        } else {
            0.0
        };
        Span::of(heights.chain((self.style == PlotStyle::Bars).then_some(base)))
    }
}

pub(super) struct Axes {
    pub(super) x: Axis,
    pub(super) y: Axis,
}

impl Axes {
    fn place(&self, (x, y): (f64, f64)) -> UnitPoint {
        (self.x.part(x), self.y.part(y))
    }

    /// The points within the limits.
    pub(super) fn dots<'a>(
        &'a self,
        series: &'a Series,
    ) -> impl Iterator<Item = UnitPoint> + Clone + 'a {
        let shown = series
            .points
            .iter()
            .filter(|point| self.x.has(point.0) && self.y.has(point.1));
        shown.map(|&point| self.place(point))
    }

    /// The tops of the bars from left to right, cut off at the limits.
    pub(super) fn bars(&self, series: &Series) -> Vec<UnitPoint> {
        let shown = series.points.iter().filter(|point| self.x.has(point.0));
        let mut tops: Vec<UnitPoint> = shown
            .map(|&point| self.place(point))
            .map(|(x, y)| (x, y.clamp(0.0, 1.0)))
            .collect();
        tops.sort_by(|a, b| a.0.total_cmp(&b.0));
        tops
    }

    /// Where bars stand.
    pub(super) fn base(&self) -> f64 {
        self.y.part(0.0).clamp(0.0, 1.0)
    }

    /// The part of the x axis between the nearest two bars, or between two that are alone.
    pub(super) fn pitch(&self, plot: &Plot) -> f64 {
        let mut places: Vec<f64> = plot
            .points()
            .filter(|point| self.x.has(point.0))
            .map(|point| self.x.part(point.0))
            .collect();
        places.sort_by(f64::total_cmp);
        let gaps = places.array_windows().map(|[left, right]| right - left);
        gaps.filter(|&gap| gap > 0.0)
            .reduce(f64::min)
            .unwrap_or(0.5)
    }

    /// The line through a series, in the pieces that lie within the limits.
    pub(super) fn paths(&self, series: &Series) -> Vec<Vec<UnitPoint>> {
        let mut paths: Vec<Vec<UnitPoint>> = Vec::new();
        for pair in series.points.array_windows() {
            let Some([from, to]) = clipped(pair.map(|point| self.place(point))) else {
                continue;
            };
            match paths.last_mut() {
                Some(path) if path.last() == Some(&from) => path.push(to),
                _ => paths.push(vec![from, to]),
            }
        }
        paths
    }
}

/// The part of a segment in the unit square, by the method of Liang and Barsky.
fn clipped([from, to]: [UnitPoint; 2]) -> Option<[UnitPoint; 2]> {
    const SLACK: f64 = 1e-9;
    let (mut enters, mut leaves) = (0f64, 1f64);
    for (start, change) in [(from.0, to.0 - from.0), (from.1, to.1 - from.1)] {
        // Where it does not change, these are infinite, with the signs that give the right answer.
        let [a, b] = [-SLACK, 1.0 + SLACK].map(|side| (side - start) / change);
        enters = enters.max(a.min(b));
        leaves = leaves.min(a.max(b));
    }
    let at = |part: f64| match part {
        1.0 => to,
        _ => (
            from.0 + part * (to.0 - from.0),
            from.1 + part * (to.1 - from.1),
        ),
    };
    (enters <= leaves).then(|| [at(enters), at(leaves)])
}
