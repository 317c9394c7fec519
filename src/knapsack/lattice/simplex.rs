//! How far one unknown can go in a polytope, by the dual simplex method.
//!
//! The polytope is the λ for which every coordinate tᵢ = cᵢ + Σ Tᵢₖλₖ lies in [0, 1]. The method
//! runs in floats and only proposes multipliers for those inequalities. Any multipliers prove some
//! bound, and that bound is worked out afresh with a margin for rounding (Neumaier and Shcherbina,
//! "Safe bounds in linear and mixed-integer linear programming", 2004). So rounding can cost time,
//! but never a solution.

use crate::cpu::vectorized;

/// The relative error allowed for in a proof. Its sums have at most 140 terms, each good to a few
/// units of 2⁻⁵³.
const ROUNDING: f64 = 1e-13;
/// A coordinate this close to its interval is not worth a pivot, and an entry this small is unfit
/// to be one.
const TOLERANCE: f64 = 1e-9;
/// Errors pile up in the tableau, so it is made anew after this many pivots.
const FRESH_FOR: usize = 1000;

pub(super) struct Polytope {
    /// For each unknown λₖ, its term Tᵢₖ in each coordinate.
    columns: Vec<Vec<f64>>,
    /// No solution has |λₖ| above this.
    radii: Vec<f64>,
    /// For each coordinate, 1 + Σ |Tᵢₖ| times the radius: the size of what a proof adds up.
    sizes: Vec<f64>,
}

impl Polytope {
    pub(super) fn new(columns: Vec<Vec<f64>>, radii: Vec<f64>) -> Self {
        let size = |i: usize| {
            1.0 + columns
                .iter()
                .zip(&radii)
                .map(|(terms, r)| terms[i].abs() * r)
                .sum::<f64>()
        };
        Self {
            sizes: (0..columns.first().map_or(0, Vec::len)).map(size).collect(),
            columns,
            radii,
        }
    }

    /// An upper bound on `sign` times the last of the first `unknowns`, from multipliers of some
    /// coordinates.
    ///
    /// That is Σ vᵢ(tᵢ − cᵢ) plus whatever the multipliers leave over of each λₖ, and each part has
    /// a bound.
    #[inline(always)]
    fn prove(
        &self,
        unknowns: usize,
        sign: f64,
        offsets: &[f64],
        multipliers: &[(usize, f64)],
    ) -> f64 {
        let mut bound = 0.0;
        for &(i, v) in multipliers {
            bound += v.max(0.0) - v * offsets[i]
                + ROUNDING * v.abs() * (self.sizes[i] + offsets[i].abs());
        }
        for (k, (terms, radius)) in self
            .columns
            .iter()
            .zip(&self.radii)
            .enumerate()
            .take(unknowns)
        {
            let wanted = if k + 1 == unknowns { sign } else { 0.0 };
            let found: f64 = multipliers.iter().map(|&(i, v)| v * terms[i]).sum();
            bound += ((wanted - found).abs() + ROUNDING * wanted.abs()) * radius;
        }
        bound
    }
}

/// A coordinate that is held at 0 or at 1.
#[derive(Clone, Copy)]
struct Tight {
    coordinate: usize,
    at_one: bool,
}

/// Maximizes `sign` times the last of some unknowns. Only the offsets c change from one call to the
/// next, so the last basis stays dual feasible, and is usually a few pivots from the best.
pub(super) struct Simplex {
    sign: f64,
    tight: Vec<Tight>,
    /// For each tight coordinate, how every coordinate and then the objective move with it.
    tableau: Vec<f64>,
    /// The coordinates and the objective at the current vertex.
    vertex: Vec<f64>,
    multipliers: Vec<(usize, f64)>,
    pivots: usize,
}

impl Simplex {
    pub(super) fn new(unknowns: usize, sign: f64) -> Self {
        let tight = vec![
            Tight {
                coordinate: usize::MAX,
                at_one: false
            };
            unknowns
        ];
        Self {
            sign,
            tight,
            tableau: Vec::new(),
            vertex: Vec::new(),
            multipliers: Vec::new(),
            pivots: FRESH_FOR,
        }
    }

    /// The nanoseconds for one pass over the tableau.
    pub(super) fn pass_cost(&self) -> f64 {
        25.0 + 2.0 * self.vertex.len() as f64
            + 3.0 * self.tight.len() as f64
            + 0.12 * self.tableau.len() as f64
    }

    /// Makes `coordinate` tight in place of the one at `slot`.
    #[inline(always)]
    fn pivot(&mut self, slot: usize, coordinate: usize) {
        let height = self.vertex.len();
        let (before, rest) = self.tableau.split_at_mut(slot * height);
        let (own, after) = rest.split_at_mut(height);
        let scale = own[coordinate].recip();
        own.iter_mut().for_each(|entry| *entry *= scale);
        own[coordinate] = 1.0;
        for other in before
            .chunks_exact_mut(height)
            .chain(after.chunks_exact_mut(height))
        {
            let times = other[coordinate];
            other
                .iter_mut()
                .zip(&*own)
                .for_each(|(entry, own)| *entry -= times * own);
        }
        self.tight[slot].coordinate = coordinate;
    }

    /// Picks any basis, by Gaussian elimination. With each coordinate at the end that the objective
    /// prefers, it is dual feasible.
    fn restart(&mut self, polytope: &Polytope) {
        let unknowns = self.tight.len();
        let objective = polytope.sizes.len();
        self.vertex = vec![0.0; objective + 1];
        self.tableau.clear();
        for (k, terms) in polytope.columns[..unknowns].iter().enumerate() {
            self.tableau.extend(terms);
            self.tableau
                .push(if k + 1 == unknowns { self.sign } else { 0.0 });
        }
        for slot in 0..unknowns {
            let column = &self.tableau[slot * (objective + 1)..][..objective];
            let largest =
                (0..objective).max_by(|&a, &b| column[a].abs().total_cmp(&column[b].abs()));
            self.pivot(slot, largest.unwrap_or(0));
        }
        for (tight, column) in self
            .tight
            .iter_mut()
            .zip(self.tableau.chunks_exact(objective + 1))
        {
            tight.at_one = column[objective] > 0.0;
        }
        self.pivots = 0;
    }

    /// The coordinate that is furthest outside [0, 1], if any is.
    #[inline(always)]
    fn most_violated(&self) -> Option<usize> {
        let mut worst = None;
        let mut furthest = 0.5 + TOLERANCE;
        for (i, value) in self.vertex[..self.vertex.len() - 1].iter().enumerate() {
            if (value - 0.5).abs() > furthest {
                furthest = (value - 0.5).abs();
                worst = Some(i);
            }
        }
        worst
    }

    /// The tight coordinate whose release moves `coordinate` in `direction` at the least loss to
    /// the objective.
    #[inline(always)]
    fn cheapest_release(&self, coordinate: usize, direction: f64) -> Option<usize> {
        let height = self.vertex.len();
        let mut cheapest = None;
        let mut least_loss = f64::INFINITY;
        for (slot, (tight, column)) in self
            .tight
            .iter()
            .zip(self.tableau.chunks_exact(height))
            .enumerate()
        {
            let gain = column[coordinate] * if tight.at_one { -direction } else { direction };
            let loss = if gain > TOLERANCE {
                column[height - 1].abs() / gain
            } else {
                f64::INFINITY
            };
            if loss < least_loss {
                least_loss = loss;
                cheapest = Some(slot);
            }
        }
        cheapest
    }

    /// Sets the multipliers to `times` a row of the tableau.
    #[inline(always)]
    fn read_row(&mut self, row: usize, times: f64) {
        let columns = self.tableau.chunks_exact(self.vertex.len());
        self.multipliers.clear();
        self.multipliers.extend(
            self.tight
                .iter()
                .zip(columns)
                .map(|(tight, column)| (tight.coordinate, times * column[row])),
        );
    }

    /// A proved upper bound on the objective, which is −∞ if the polytope is proved empty. It adds
    /// its passes over the tableau to `passes`.
    pub(super) fn maximize(
        &mut self,
        polytope: &Polytope,
        offsets: &[f64],
        passes: &mut usize,
    ) -> f64 {
        let unknowns = self.tight.len();
        if self.pivots >= FRESH_FOR {
            self.restart(polytope);
            *passes += unknowns;
        }
        let pivots_before = self.pivots;
        let bound = vectorized(
            #[inline(always)]
            || self.descend(polytope, offsets),
        );
        *passes += 3 + self.pivots - pivots_before;
        // A bound that is not a number gives way to the radius.
        bound.min(polytope.radii[unknowns - 1])
    }

    #[inline(always)]
    fn descend(&mut self, polytope: &Polytope, offsets: &[f64]) -> f64 {
        let unknowns = self.tight.len();
        let objective = offsets.len();
        self.vertex[..objective].copy_from_slice(offsets);
        for (tight, column) in self
            .tight
            .iter()
            .zip(self.tableau.chunks_exact(objective + 1))
        {
            let moved = f64::from(u8::from(tight.at_one)) - offsets[tight.coordinate];
            self.vertex
                .iter_mut()
                .zip(column)
                .for_each(|(value, rate)| *value += moved * rate);
        }
        // The limit only guards against cycling: the bound is valid after any number of pivots.
        for _ in 0..4 * objective {
            let Some(coordinate) = self.most_violated() else {
                break;
            };
            let at_one = self.vertex[coordinate] > 1.0;
            let direction = if at_one { -1.0 } else { 1.0 };
            let Some(slot) = self.cheapest_release(coordinate, direction) else {
                // Nothing can bring this coordinate back. Its row should prove that 0 is negative.
                self.read_row(coordinate, direction);
                self.multipliers.push((coordinate, -direction));
                if polytope.prove(unknowns, 0.0, offsets, &self.multipliers) < 0.0 {
                    return f64::NEG_INFINITY;
                }
                break;
            };
            self.pivot(slot, coordinate);
            self.tight[slot].at_one = at_one;
            self.pivots += 1;
            let moved = f64::from(u8::from(at_one)) - self.vertex[coordinate];
            let column = &self.tableau[slot * (objective + 1)..][..objective + 1];
            self.vertex
                .iter_mut()
                .zip(column)
                .for_each(|(value, rate)| *value += moved * rate);
        }
        self.read_row(objective, 1.0);
        polytope.prove(unknowns, self.sign, offsets, &self.multipliers)
    }
}
