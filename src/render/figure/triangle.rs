//! The triangle of the real solutions of ax + by + cz = n, in which factorizations are points.

#[derive(Debug, PartialEq)]
pub(crate) struct Triangle {
    /// Those of the corners at the left, at the right and at the top.
    generators: [u64; 3],
    /// For each row, how far it is across and how far up, each from 0 to 1.
    pub(crate) places: Vec<(f64, f64)>,
}

impl Triangle {
    pub(super) const CORNERS: [(f64, f64); 3] = [(0.0, 0.0), (1.0, 0.0), (0.5, 1.0)];

    /// `None` unless there are three generators.
    pub(crate) fn new(generators: &[u64]) -> Option<Self> {
        Some(Self {
            generators: generators.try_into().ok()?,
            places: Vec::new(),
        })
    }

    /// Adds a row. It is as near to each corner as that generator's share of its value.
    pub(crate) fn add(&mut self, row: [u64; 3]) {
        let parts = [0, 1, 2].map(|column| row[column] as f64 * self.generators[column] as f64);
        let [_, right, top] = match parts.iter().sum::<f64>() {
            0.0 => [1.0 / 3.0; 3],
            value => parts.map(|part| part / value),
        };
        self.places.push((right + top / 2.0, top));
    }

    pub(super) fn corner_names(&self) -> [String; 3] {
        self.generators.map(|generator| format!("all {generator}s"))
    }
}

/// A list of factorizations in its triangle.
#[derive(Debug, PartialEq)]
pub(crate) struct RowPlot {
    pub(crate) title: String,
    pub(crate) triangle: Triangle,
    /// One for each row, or none if those are too many to label.
    pub(crate) labels: Vec<String>,
}
