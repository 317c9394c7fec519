//! Any number of dots or lines as a bounded number of marks, with no gap that the data lacks.

use super::drawing::{Drawing, Ink, Mark, PagePoint};
use std::collections::BTreeSet;

/// The most dots that are marks of their own, and the most strokes that are drawn exactly.
const MOST_SEPARATE: usize = 3000;
const MOST_EXACT: usize = 12_000;
/// What is nearer than this on the page cannot be told apart.
const FINEST: f64 = 0.25;

/// Which cells of a grid over the page have ink.
struct Raster {
    grain: f64,
    columns: usize,
    cells: Vec<bool>,
}

impl Raster {
    fn new(size: PagePoint, grain: f64) -> Self {
        let [columns, rows] = [size.0, size.1].map(|length| (length / grain) as usize + 2);
        Self {
            grain,
            columns,
            cells: vec![false; columns * rows],
        }
    }

    fn mark(&mut self, (x, y): PagePoint) {
        let [column, row] = [x, y].map(|at| (at / self.grain).round() as usize);
        if let Some(cell) = self
            .cells
            .get_mut(row * self.columns + column.min(self.columns - 1))
        {
            *cell = true;
        }
    }

    /// The runs of inked cells, across or down, whichever are fewer.
    fn strokes(&self) -> Vec<[PagePoint; 2]> {
        let rows = self.cells.len() / self.columns;
        let runs = |lines: usize, len: usize, cell: &dyn Fn(usize, usize) -> (usize, usize)| {
            let is_inked = |(column, row): (usize, usize)| self.cells[row * self.columns + column];
            let centre = |(column, row): (usize, usize)| {
                (column as f64 * self.grain, row as f64 * self.grain)
            };
            let mut runs = Vec::new();
            for line in 0..lines {
                let cells: Vec<(usize, usize)> = (0..len).map(|at| cell(line, at)).collect();
                let inked = cells
                    .split(|&cell| !is_inked(cell))
                    .filter(|run| !run.is_empty());
                runs.extend(inked.map(|run| [centre(run[0]), centre(run[run.len() - 1])]));
            }
            runs
        };
        let across = runs(rows, self.columns, &|row, column| (column, row));
        let down = runs(self.columns, rows, &|column, row| (column, row));
        if across.len() <= down.len() {
            across
        } else {
            down
        }
    }
}

/// The radius that leaves room between so many dots, if they are spread over an area.
pub(super) fn dot_radius(count: usize, area: f64) -> f64 {
    (0.12 * (area / count as f64).sqrt()).clamp(0.7, 2.4)
}

impl Drawing {
    /// `layers` is the number of such crowds on the page, which share the strokes that TeX can
    /// hold.
    pub(super) fn dots(
        &mut self,
        points: impl Iterator<Item = PagePoint> + Clone,
        radius: f64,
        ink: Ink,
        layers: usize,
    ) {
        let mut seen = BTreeSet::new();
        let distinct = points
            .clone()
            .filter(|at| seen.insert([at.0, at.1].map(|at| (at / FINEST) as u32)));
        let distinct: Vec<PagePoint> = distinct.take(MOST_EXACT / layers + 1).collect();
        if distinct.len() <= MOST_SEPARATE.min(MOST_EXACT / layers) {
            self.marks
                .extend(distinct.into_iter().map(|centre| Mark::Dot {
                    centre,
                    radius,
                    ink,
                }));
        } else if distinct.len() <= MOST_EXACT / layers {
            let ends = distinct.into_iter().map(|at| [at; 2]).collect();
            self.marks.push(Mark::Strokes {
                ends,
                ink,
                width: 2.0 * radius,
            });
        } else {
            self.rasterized(ink, layers, |raster| {
                points.clone().for_each(|at| raster.mark(at))
            });
        }
    }

    /// Draws what `fill` marks on the finest grid that gives few enough strokes.
    fn rasterized(&mut self, ink: Ink, layers: usize, fill: impl Fn(&mut Raster)) {
        let mut grain = 0.5;
        loop {
            let mut raster = Raster::new(self.size, grain);
            fill(&mut raster);
            let ends = raster.strokes();
            if ends.len() <= 2 * MOST_EXACT / layers {
                return self.marks.push(Mark::Strokes {
                    ends,
                    ink,
                    width: (1.5 * grain).max(1.2),
                });
            }
            grain *= 1.5;
        }
    }

    /// Lines through the points of each path.
    pub(super) fn paths(&mut self, mut paths: Vec<Vec<PagePoint>>, ink: Ink, layers: usize) {
        let length = |a: PagePoint, b: PagePoint| (a.0 - b.0).hypot(a.1 - b.1);
        for path in &mut paths {
            let last = path.last().copied();
            path.dedup_by(|next, kept| length(*next, *kept) < FINEST);
            path.extend(last.filter(|last| path.last() != Some(last) || path.len() == 1));
        }
        if paths.iter().map(Vec::len).sum::<usize>() <= MOST_EXACT / layers {
            return self
                .marks
                .extend(paths.into_iter().map(|points| Mark::Line {
                    points,
                    ink,
                    width: 1.2,
                }));
        }
        self.rasterized(ink, layers, |raster| {
            for &[from, to] in paths.iter().flat_map(|path| path.array_windows()) {
                let steps = (length(from, to) / raster.grain).ceil().max(1.0);
                for part in (0..=steps as usize).map(|step| step as f64 / steps) {
                    raster.mark((
                        from.0 + part * (to.0 - from.0),
                        from.1 + part * (to.1 - from.1),
                    ));
                }
            }
        });
    }
}
