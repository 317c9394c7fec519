//! A short basis for the integer solutions of some equations, and one solution near the origin.

use crate::context::Context;
use crate::error::Result;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, ToPrimitive, Zero};

pub(super) type Vector = Vec<BigInt>;

/// Nanoseconds to multiply two of the integers here and add the product to a third.
const PRODUCT_COST: f64 = 60.0;

/// `terms`·z = `total`.
pub(super) struct Equation {
    pub(super) terms: Vec<u64>,
    pub(super) total: u128,
}

impl Equation {
    fn value(&self, vector: &Vector) -> BigInt {
        vector
            .iter()
            .zip(&self.terms)
            .map(|(entry, &term)| entry * term)
            .sum()
    }
}

/// x·a + y·b.
fn combination(x: &BigInt, a: &Vector, y: &BigInt, b: &Vector) -> Vector {
    a.iter().zip(b).map(|(a, b)| x * a + y * b).collect()
}

/// A basis of the differences between integer solutions, and then one solution. `None` if there is
/// none.
fn solve(equations: &[Equation], unknowns: usize) -> Option<Vec<Vector>> {
    let unit_vector = |i: usize| {
        (0..unknowns)
            .map(|j| BigInt::from(u8::from(i == j)))
            .collect()
    };
    let mut basis: Vec<Vector> = (0..unknowns).map(unit_vector).collect();
    let mut solution = vec![BigInt::zero(); unknowns];
    for equation in equations {
        // `bezout` has the value `gcd`, which is that of the values of the vectors seen so far.
        let mut bezout = vec![BigInt::zero(); unknowns];
        let mut gcd = BigInt::zero();
        for vector in std::mem::take(&mut basis) {
            let value = equation.value(&vector);
            if value.is_zero() {
                basis.push(vector);
                continue;
            }
            let step = gcd.extended_gcd(&value);
            if !gcd.is_zero() {
                basis.push(combination(
                    &(value / &step.gcd),
                    &bezout,
                    &(-gcd / &step.gcd),
                    &vector,
                ));
            }
            bezout = combination(&step.x, &bezout, &step.y, &vector);
            gcd = step.gcd;
        }
        let missing = equation.total - equation.value(&solution);
        if !missing.is_multiple_of(&gcd) {
            return None;
        } else if !missing.is_zero() {
            solution = combination(&BigInt::one(), &solution, &(missing / gcd), &bezout);
        }
    }
    basis.push(solution);
    Some(basis)
}

/// The Lenstra–Lenstra–Lovász reduction in its all-integer form, due to de Weger. All vectors but
/// the last are the basis. The last is the solution, which is only shortened by the others (Babai's
/// nearest plane).
pub(super) struct Reduction {
    pub(super) vectors: Vec<Vector>,
    /// The Gram determinant of the first i vectors.
    gram: Vector,
    /// The Gram–Schmidt coefficient of vector i on vector j, times `gram[j + 1]`.
    overlap: Vec<Vector>,
    /// The vectors before this one are reduced.
    next: usize,
    /// The furthest that `next` has been, and the nanoseconds so far.
    reached: usize,
    pub(super) spent: f64,
    /// The products since the caller last asked.
    products: usize,
}

impl Reduction {
    /// The expected nanoseconds of [`new`](Self::new).
    pub(super) fn starting_cost(unknowns: usize) -> f64 {
        PRODUCT_COST * (unknowns as f64).powi(3)
    }

    /// The expected nanoseconds to reduce the basis for some unknowns, with random terms of some
    /// bits.
    pub(super) fn cost(unknowns: usize, bits: u32) -> f64 {
        let unknowns = unknowns as f64;
        PRODUCT_COST * unknowns * unknowns * (f64::from(bits) + unknowns) * (4.0 + unknowns / 4.0)
    }

    /// The nanoseconds that are left, judging by the vectors so far, once they are enough to judge
    /// by.
    pub(super) fn left(&self) -> Option<f64> {
        let growth = (self.vectors.len() as f64 / self.reached as f64).powf(1.5);
        (self.reached >= 6).then_some(self.spent * (growth - 1.0))
    }

    /// Lengths are measured with each coordinate times its weight. `None` if there is no integer
    /// solution.
    pub(super) fn new(equations: &[Equation], weights: &[u128]) -> Option<Self> {
        let vectors = solve(equations, weights.len())?;
        let weigh = |vector: &Vector| {
            vector
                .iter()
                .zip(weights)
                .map(|(entry, &weight)| entry * weight)
                .collect()
        };
        let weighted: Vec<Vector> = vectors.iter().map(weigh).collect();
        let mut gram: Vector = vec![BigInt::one()];
        let mut overlap: Vec<Vector> = Vec::new();
        for (i, vector) in weighted.iter().enumerate() {
            let mut row: Vector = Vec::new();
            for (j, other) in weighted.iter().enumerate().take(i + 1) {
                let mut value: BigInt = vector.iter().zip(other).map(|(a, b)| a * b).sum();
                for k in 0..j {
                    let theirs = if j == i { &row[k] } else { &overlap[j][k] };
                    value = (&gram[k + 1] * value - &row[k] * theirs) / &gram[k];
                }
                if j == i {
                    gram.push(value)
                } else {
                    row.push(value)
                }
            }
            overlap.push(row);
        }
        Some(Self {
            vectors,
            gram,
            overlap,
            next: 1,
            reached: 1,
            spent: 0.0,
            products: 0,
        })
    }

    /// Subtracts from vector i the multiple of vector j that leaves the least overlap.
    fn shorten(&mut self, i: usize, j: usize) {
        let scale = &self.gram[j + 1];
        let twice: BigInt = &self.overlap[i][j] * 2;
        self.products += 1;
        if twice.magnitude() <= scale.magnitude() {
            return;
        }
        let times = BigInt::div_floor(&(twice + scale), &(scale * 2));
        self.overlap[i][j] -= &times * scale;
        for table in [&mut self.vectors, &mut self.overlap] {
            let (before, after) = table.split_at_mut(i);
            for (entry, other) in after[0]
                .iter_mut()
                .zip(&before[j])
                .filter(|(_, other)| !other.is_zero())
            {
                *entry -= &times * other;
                self.products += 1;
            }
        }
        self.products += 4;
    }

    /// Exchanges vectors i − 1 and i. `volume` is the new `gram[i]`.
    fn swap(&mut self, i: usize, volume: BigInt) {
        self.vectors.swap(i - 1, i);
        let shared = self.overlap[i]
            .pop()
            .expect("vector i overlaps vector i − 1");
        self.overlap.swap(i - 1, i);
        for row in &mut self.overlap[i + 1..] {
            let old = std::mem::take(&mut row[i]);
            row[i] = (&self.gram[i + 1] * &row[i - 1] - &shared * &old) / &self.gram[i];
            row[i - 1] = (&volume * old + &shared * &row[i]) / &self.gram[i + 1];
            self.products += 10;
        }
        self.overlap[i].push(shared);
        self.gram[i] = volume;
    }

    pub(super) fn is_done(&self) -> bool {
        self.next >= self.vectors.len()
    }

    /// Goes on for about `allowance` nanoseconds, and returns how many it took.
    pub(super) fn advance(&mut self, context: &Context, allowance: f64) -> Result<f64> {
        while !self.is_done() && (self.products as f64 * PRODUCT_COST) < allowance {
            context.poll()?;
            let i = self.next;
            self.shorten(i, i - 1);
            let shared = &self.overlap[i][i - 1];
            let volume = (&self.gram[i - 1] * &self.gram[i + 1] + shared * shared) / &self.gram[i];
            self.products += 6;
            // Lovász's condition, with the factor 0.99.
            if i + 1 < self.vectors.len() && &volume * 100 < &self.gram[i] * 99 {
                self.swap(i, volume);
                self.next = (i - 1).max(1);
            } else {
                (0..i - 1).rev().for_each(|j| self.shorten(i, j));
                self.next += 1;
                self.reached = self.reached.max(self.next);
            }
        }
        let spent = std::mem::take(&mut self.products) as f64 * PRODUCT_COST;
        self.spent += spent;
        Ok(spent)
    }

    /// For each basis vector, a bound on how many times a solution of weighted length at most
    /// `radius` has it.
    ///
    /// Such a solution's component along the k-th orthogonalized vector is at most `radius`. That
    /// component is λₖ + Σ μⱼₖλⱼ times the vector, summed over the later vectors j, where λ is 1
    /// for the last.
    pub(super) fn multiples(&self, radius: f64) -> Vec<f64> {
        /// Covers the rounding of the few floats in each bound many times over.
        const MARGIN: f64 = 1.0 + 1e-9;
        let quotient = |a: &BigInt, b: &BigInt| {
            Ratio::new_raw(a.clone(), b.clone())
                .to_f64()
                .unwrap_or(f64::INFINITY)
        };
        let mut bounds = vec![1.0; self.vectors.len()];
        for k in (0..self.vectors.len() - 1).rev() {
            let own = radius * quotient(&self.gram[k], &self.gram[k + 1]).sqrt();
            let from =
                |j: usize| quotient(&self.overlap[j][k], &self.gram[k + 1]).abs() * bounds[j];
            bounds[k] = ((own + (k + 1..bounds.len()).map(from).sum::<f64>()) * MARGIN).floor();
        }
        bounds.pop();
        bounds
    }
}
