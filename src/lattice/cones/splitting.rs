//! Splitting the dual of a vertex's cone into signed cones of index 1.
//!
//! At the generator g, the other coefficients x satisfy h·x ≡ n modulo g, where h is the other
//! generators. The dual lattice is ℤᵏ + ℤh/g, and the dual cone's rays are the unit vectors.

use crate::context::Context;
use crate::error::Result;
use crate::lattice::effort::Effort;
use crate::lattice::int::{self, Int, Vector, bezout_modulo, dot, negate};
use crate::lattice::rounding::shorten;

/// A float holds numbers of so many bits, and their sums.
const FLOAT_BITS: u64 = 1000;

/// A cone of index above 1. A new ray takes the place of each of its own in turn.
pub(super) struct Split {
    pub(super) index: Int,
    /// The new ray in terms of the old ones, times the index. Each entry's size is the index of the
    /// cone without that ray, and its sign is that cone's. One of 0 stands for no cone.
    pub(super) ray: Vector,
    /// The new ray is this multiple of h/g, modulo ℤᵏ.
    pub(super) multiple: Int,
}

struct Cone {
    index: Int,
    /// A basis of the dual lattice in terms of the rays, times the index.
    lattice: Vec<Vector>,
    /// For each ray u, g times u·z, for a fixed z with h·z ≡ 1. Modulo g it is u's multiple.
    multiples: Vector,
}

/// The logarithm of the cones of index 1 that one of an index comes to, roughly.
pub(super) fn log_leaves(dimension: usize, index_bits: f64) -> f64 {
    // A split takes a k-th off the bits, and gives k cones.
    let k = dimension as f64;
    let exponent = if dimension < 2 {
        0.0
    } else {
        k.ln() / -(1.0 - 1.0 / k).ln()
    };
    exponent * (index_bits / (1.3 * k - 1.0)).ln_1p()
}

impl Cone {
    fn at_vertex(context: &Context, generators: &[Int], vertex: usize) -> Result<Self> {
        let modulus = &generators[vertex];
        let others = |mut all: Vector| {
            all.remove(vertex);
            all
        };
        // Euclid's algorithm makes a triangular basis of the vector h and the g-fold unit vectors.
        let mut rest = others(
            generators
                .iter()
                .map(|generator| generator.mod_floor(modulus))
                .collect(),
        );
        let mut lattice = Vec::new();
        for column in 0..rest.len() {
            let [gcd, factor, _] = rest[column].bezout(context, modulus)?;
            let times = |factor: &Int| -> Vector {
                rest.iter()
                    .map(|entry| (entry * factor).mod_floor(modulus))
                    .collect()
            };
            let mut row = times(&factor);
            rest = times(&modulus.div_floor(&gcd));
            row[column] = gcd;
            lattice.push(row);
        }
        let multiples = others(
            bezout_modulo(context, generators, modulus)?
                .iter()
                .map(|z| z * modulus)
                .collect(),
        );
        Ok(Self {
            index: modulus.clone(),
            lattice,
            multiples,
        })
    }

    /// The ray that promises the fewest cones, among the basis and its sums and differences. Its
    /// entries are at most half the index, and one is positive.
    fn best_ray(&self) -> Vector {
        let half = self.index.div_floor(&Int::Small(2));
        let centred = |entry: &Int| {
            if entry.bits() < half.bits() {
                entry.clone()
            } else {
                (entry + &half).mod_floor(&self.index) - &half
            }
        };
        let rows: Vec<Vector> = self
            .lattice
            .iter()
            .map(|row| row.iter().map(centred).collect())
            .collect();
        // Floats only compare the candidates. Any of them that is not 0 would do.
        let dimension = rows.len();
        let dropped = self.index.bits().saturating_sub(FLOAT_BITS) as i64;
        let floats: Vec<f64> = rows
            .iter()
            .flatten()
            .map(|entry| entry.to_float(-dropped))
            .collect();
        let floats_of = |row: usize| &floats[row * dimension..][..dimension];
        let mut best = (f64::INFINITY, 0, 0, 0);
        for first in (0..dimension).filter(|&row| rows[row].iter().any(|entry| entry.sign() != 0)) {
            let partners = (0..first).flat_map(|second| [(1, second), (-1, second)]);
            for (sign, second) in [(0, first)].into_iter().chain(partners) {
                let entries = floats_of(first).iter().zip(floats_of(second));
                let leaves: f64 = entries
                    .map(|(a, b)| leaves_of(dimension, a + f64::from(sign) * b, dropped))
                    .sum();
                if (leaves > 0.0 || sign == 0) && leaves < best.0 {
                    best = (leaves, first, sign, second);
                }
            }
        }
        let (_, first, sign, second) = best;
        let entries = rows[first].iter().zip(&rows[second]);
        let mut ray: Vector = entries
            .map(|(a, b)| centred(&(Int::Small(sign.into()) * b + a)))
            .collect();
        if ray.iter().all(|entry| entry.sign() == 0) {
            ray.clone_from(&rows[first]);
        }
        if ray.iter().all(|entry| entry.sign() <= 0) {
            negate(&mut ray);
        }
        ray
    }

    /// The cone in which `ray`, with its multiple, takes a place.
    fn child(&self, ray: &[Int], multiple: &Int, place: usize) -> Self {
        let sign = Int::Small(ray[place].sign());
        let rewritten = |row: &Vector| {
            let entry = |column: usize| match column == place {
                true => &sign * &row[place],
                false => {
                    &sign
                        * &(&ray[place] * &row[column] - &(&ray[column] * &row[place]))
                            .div_floor(&self.index)
                }
            };
            (0..row.len()).map(entry).collect()
        };
        let mut multiples = self.multiples.clone();
        multiples[place] = multiple.clone();
        Self {
            index: ray[place].abs(),
            lattice: self.lattice.iter().map(rewritten).collect(),
            multiples,
        }
    }
}

/// A quick stand-in for the cones that an entry of a ray leads to, given without its last bits.
#[inline]
fn leaves_of(dimension: usize, entry: f64, dropped: i64) -> f64 {
    if entry == 0.0 {
        return 0.0;
    }
    let base =
        1.0 + (int::rough_log2(entry) + dropped as f64).max(0.0) / (1.3 * dimension as f64 - 1.0);
    (4..2 * dimension).fold(base, |power, _| power * base)
}

/// The nanoseconds of one split.
pub(super) fn split_cost(dimension: usize) -> usize {
    500 + 30 * dimension.pow(3)
}

/// The splits at one vertex, each before those of its cones, and those in order.
pub(super) fn split(effort: &Effort<'_>, generators: &[Int], vertex: usize) -> Result<Vec<Split>> {
    let dimension = generators.len() - 1;
    let unweighted = vec![0; dimension];
    let mut splits = Vec::new();
    let mut bytes = 0.0;
    let mut pending = vec![Cone::at_vertex(effort.context, generators, vertex)?];
    pending.retain(|cone| cone.index > Int::ONE);
    while let Some(mut cone) = pending.pop() {
        effort.spend(split_cost(dimension))?;
        shorten(effort, &mut cone.lattice, &unweighted)?;
        let ray = cone.best_ray();
        let multiple = dot(&ray, &cone.multiples).div_floor(&cone.index);
        let places = (0..dimension).rev().filter(|&place| ray[place].bits() > 1);
        pending.extend(places.map(|place| cone.child(&ray, &multiple, place)));
        let multiple = multiple.mod_floor(&generators[vertex]);
        bytes += int::bytes(&ray) + 2.0 * (cone.index.bytes() + multiple.bytes());
        effort.hold(bytes * generators.len() as f64, "the cones for this count")?;
        splits.push(Split {
            index: cone.index,
            ray,
            multiple,
        });
    }
    Ok(splits)
}
