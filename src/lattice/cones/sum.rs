//! The count, as the constant term of the cones' generating functions.
//!
//! A random linear form λ turns a cone of index 1, with the edges vⱼ and the least point p, into
//! exp(t·λp) / ∏(1 − exp(t·λvⱼ)). Its constant term stays the same if λ is scaled, so no division
//! is needed on the way down to it.

use super::modular::{Field, Residue};
use super::splitting::{Split, log_leaves, split, split_cost};
use crate::context::{Context, Lease};
use crate::error::Result;
use crate::lattice::effort::Effort;
use crate::lattice::int::{self, Int, Vector};
use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A sum that takes fewer nanoseconds than this stays on one thread.
const PARALLEL_FROM: f64 = 3e5;

/// The cones of some generators, which serve for every n.
pub(crate) struct Cones {
    /// Two or more, and coprime.
    generators: Vector,
    /// For each vertex.
    splits: Vec<Vec<Split>>,
    _lease: Lease,
}

/// A fraction whose denominator is 0 if the prime or the form was unlucky.
#[derive(Clone, Copy)]
struct Fraction(Residue, Residue);

/// The sum over the cones at one vertex, modulo one prime.
struct VertexSum<'a> {
    context: &'a Context,
    field: Field,
    /// The splits that are still to come, each with n times its multiple, modulo the generator.
    splits: std::iter::Zip<std::slice::Iter<'a, Split>, std::slice::Iter<'a, Int>>,
    dimension: usize,
    inverse_of_generator: Residue,
    /// 1/m, and m times the coefficient of xᵐ in log(x/(eˣ − 1)), for m from 0.
    reciprocals: Vec<Residue>,
    logarithm: Vec<Residue>,
    /// For each level of the walk: λ at each edge, how far the least point is along each edge, and
    /// λ at the vertex.
    levels: Vec<Residue>,
    /// Room for two series.
    series: [Vec<Residue>; 2],
    total: Fraction,
}

impl Field {
    fn add_fractions(self, a: Fraction, b: Fraction) -> Fraction {
        Fraction(
            self.dot([(a.0, b.1), (b.0, a.1)].into_iter()),
            self.mul(a.1, b.1),
        )
    }

    fn convolve(self, a: &[Residue], b: &[Residue]) -> Residue {
        self.dot(a.iter().copied().zip(b.iter().rev().copied()))
    }

    /// [`VertexSum::reciprocals`] and [`VertexSum::logarithm`], up to a degree.
    fn constants(self, degree: usize) -> [Vec<Residue>; 2] {
        let reciprocals: Vec<Residue> = (0..degree as u64 + 2)
            .map(|m| self.invert(self.of_word(m)).unwrap_or_default())
            .collect();
        // The series f of (eˣ − 1)/x. If l is x times the derivative of −log f, then l·f = −x·f′.
        let mut series = vec![self.of_word(1)];
        let mut logarithm = vec![Residue::default()];
        for m in 1..=degree {
            series.push(self.mul(series[m - 1], reciprocals[m + 1]));
            let known = self.add(
                self.mul(self.of_word(m as u64), series[m]),
                self.convolve(&logarithm, &series[1..]),
            );
            logarithm.push(self.sub(Residue::default(), known));
        }
        [reciprocals, logarithm]
    }
}

impl VertexSum<'_> {
    /// Adds the constant term of the cone of index 1 that starts at a place in `levels`.
    fn add_leaf(&mut self, at: usize, is_negative: bool) {
        let (field, k) = (self.field, self.dimension);
        let (edges, rest) = self.levels[at..].split_at(k);
        let [exponent, series] = &mut self.series;
        // The term is ± [tᵏ] exp(t·λp + Σⱼ log(xⱼ/(exp xⱼ − 1))) / ∏λvⱼ, with xⱼ = t·λvⱼ. After the
        // first, only even powers are in that logarithm.
        exponent.fill(Residue::default());
        let along_edges = field.dot(edges.iter().copied().zip(rest.iter().copied()));
        let least_point = field.add(rest[k], along_edges);
        let mut denominator = field.of_word(1);
        for &edge in edges {
            denominator = field.mul(denominator, edge);
            exponent[1] = field.add(exponent[1], edge);
            let square = field.mul(edge, edge);
            let mut power = square;
            for m in (2..=k).step_by(2) {
                power = if m > 2 {
                    field.mul(power, square)
                } else {
                    power
                };
                exponent[m] = field.add(exponent[m], power);
            }
        }
        for m in std::iter::once(1).chain((2..=k).step_by(2)) {
            exponent[m] = field.mul(exponent[m], self.logarithm[m]);
        }
        exponent[1] = field.add(exponent[1], least_point);
        for m in 1..=k {
            series[m] = field.mul(
                field.convolve(&exponent[1..=m], &series[..m]),
                self.reciprocals[m],
            );
        }
        let term = if is_negative != (k % 2 == 1) {
            field.sub(Residue::default(), series[k])
        } else {
            series[k]
        };
        self.total = field.add_fractions(self.total, Fraction(term, denominator));
    }

    /// Adds the cones of the vertex, whose own is the first level.
    fn walk(&mut self) -> Result<()> {
        let (field, k) = (self.field, self.dimension);
        let stride = 2 * k + 1;
        // For each level, whether its cone is negative, and whether it is split further.
        let mut cones = vec![(false, self.splits.len() > 0)];
        let mut parent = vec![Residue::default(); stride];
        let mut ray = vec![Residue::default(); k];
        while let Some((is_negative, is_split)) = cones.pop() {
            let at = cones.len() * stride;
            if !is_split {
                self.add_leaf(at, is_negative);
                self.levels.truncate(at);
                continue;
            }
            self.context.poll()?;
            let (split, remainder) = self
                .splits
                .next()
                .expect("each cone of a greater index has a split");
            parent.copy_from_slice(&self.levels[at..]);
            self.levels.truncate(at);
            // One factor in all of these only scales λ.
            ray.iter_mut()
                .zip(&split.ray)
                .for_each(|(residue, entry)| *residue = field.scaled(entry));
            let index = field.scaled(&split.index);
            let distance = field.mul(field.of(remainder), self.inverse_of_generator);
            for (place, entry) in split
                .ray
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, entry)| entry.sign() != 0)
            {
                if ray[place] == Residue::default() {
                    self.total.1 = Residue::default();
                }
                let start = self.levels.len();
                self.levels.extend(&parent);
                let child = &mut self.levels[start..];
                let taken = field.sub(Residue::default(), parent[place]);
                for (edge, &other) in child.iter_mut().zip(&ray) {
                    *edge = field.dot([(*edge, ray[place]), (taken, other)].into_iter());
                }
                child[place] = field.mul(parent[place], index);
                child[k + place] = distance;
                child[2 * k] = field.mul(parent[2 * k], ray[place]);
                cones.push((is_negative != (entry.sign() < 0), entry.bits() > 1));
            }
        }
        Ok(())
    }
}

/// The bits that the count of n surely fits in: all coefficients but one settle a row.
pub(crate) fn count_bits(generators: &[Int], n: &Int) -> u64 {
    let each = generators
        .iter()
        .map(|generator| n.div_floor(generator).bits());
    each.clone().sum::<u64>() - each.max().unwrap_or(0) + 1
}

/// The nanoseconds of one count, over the cones that so many splits make.
fn sum_cost(generators: &[Int], splits: f64, n: &Int) -> f64 {
    let primes = count_bits(generators, n) / 61 + 1;
    primes as f64 * (2e4 + n.bits() as f64 + splits * (generators.len().pow(3) * 4) as f64)
}

impl Cones {
    /// The nanoseconds to make those of some generators, and then to count n.
    pub(crate) fn expected_costs(generators: &[Int], n: &Int) -> (f64, f64) {
        let dimension = generators.len() - 1;
        let leaves: f64 = generators
            .iter()
            .map(|generator| log_leaves(dimension, generator.log2()).exp())
            .sum();
        let splits = leaves / (dimension as f64 - 1.0).max(1.0);
        (
            2e4 * generators.len() as f64 + splits * split_cost(dimension) as f64,
            sum_cost(generators, splits, n),
        )
    }

    /// For two or more coprime generators.
    pub(crate) fn new(effort: &Effort<'_>, generators: Vector) -> Result<Self> {
        let _task = effort.context.task("splitting cones", None);
        let vertices = 0..generators.len();
        let splits: Vec<Vec<Split>> =
            if Self::expected_costs(&generators, &Int::ZERO).0 < PARALLEL_FROM {
                vertices
                    .map(|vertex| split(effort, &generators, vertex))
                    .collect::<Result<_>>()?
            } else {
                effort.context.map(vertices.collect(), |vertex| {
                    split(effort, &generators, vertex)
                })?
            };
        let bytes = splits
            .iter()
            .flatten()
            .map(|split| int::bytes(&split.ray) + split.index.bytes() + split.multiple.bytes())
            .sum();
        Ok(Self {
            generators,
            splits,
            _lease: effort
                .context
                .budget()
                .lease(bytes, "the cones for this count")?,
        })
    }

    /// The nanoseconds of one count.
    pub(crate) fn count_cost(&self, n: &Int) -> f64 {
        let splits: usize = self.splits.iter().map(Vec::len).sum();
        sum_cost(&self.generators, splits as f64, n)
    }

    fn vertex_sum(
        &self,
        context: &Context,
        field: Field,
        vertex: usize,
        n: &Int,
        remainders: &[Int],
    ) -> Result<Fraction> {
        let Some(inverse_of_generator) = field.invert(field.of(&self.generators[vertex])) else {
            return Ok(Fraction(Residue::default(), Residue::default()));
        };
        let mut random = ChaCha8Rng::seed_from_u64(field.prime);
        let form: Vec<Residue> = self
            .generators
            .iter()
            .map(|_| field.of_word(random.next_u64()))
            .collect();
        // Along an edge, another coefficient rises by 1 and the vertex's own makes up for it.
        let own = field.mul(form[vertex], inverse_of_generator);
        let others = (0..form.len()).filter(|&other| other != vertex);
        let edges = others.map(|other| {
            field.sub(
                form[other],
                field.mul(own, field.of(&self.generators[other])),
            )
        });
        let dimension = form.len() - 1;
        let [reciprocals, logarithm] = field.constants(dimension);
        let mut sum = VertexSum {
            context,
            field,
            splits: self.splits[vertex].iter().zip(remainders),
            dimension,
            inverse_of_generator,
            reciprocals,
            logarithm,
            levels: edges
                .chain(vec![Residue::default(); dimension])
                .chain([field.mul(own, field.of(n))])
                .collect(),
            series: [(); 2].map(|()| vec![field.of_word(1); dimension + 1]),
            total: Fraction(Residue::default(), field.of_word(1)),
        };
        sum.walk().map(|()| sum.total)
    }

    /// The number of factorizations of an n that is not negative.
    pub(crate) fn count(&self, context: &Context, n: &Int) -> Result<BigUint> {
        let bits = count_bits(&self.generators, n);
        let _task = context.task("counting", None);
        let is_parallel = self.count_cost(n) >= PARALLEL_FROM;
        let remainders_at = |vertex: usize| {
            let generator = &self.generators[vertex];
            let n = n.mod_floor(generator);
            self.splits[vertex]
                .iter()
                .map(|split| (&n * &split.multiple).mod_floor(generator))
                .collect()
        };
        let remainders: Vec<Vector> = (0..self.generators.len()).map(remainders_at).collect();

        // The Chinese remainder theorem, a prime at a time.
        let mut count = BigUint::ZERO;
        let mut modulus = BigUint::from(1u8);
        let mut all_fields = Field::all();
        while modulus.bits() <= bits {
            let fields: Vec<Field> = all_fields
                .by_ref()
                .take(((bits - modulus.bits()) / 61 + 1).min(16) as usize)
                .collect();
            let jobs = fields
                .iter()
                .flat_map(|&field| (0..remainders.len()).map(move |vertex| (field, vertex)));
            let work = |(field, vertex): (Field, usize)| {
                self.vertex_sum(context, field, vertex, n, &remainders[vertex])
            };
            let sums: Vec<Fraction> = if is_parallel {
                context.map(jobs.collect(), work)?
            } else {
                jobs.map(work).collect::<Result<_>>()?
            };
            for (field, sums) in fields.into_iter().zip(sums.chunks(remainders.len())) {
                let Fraction(above, below) = sums[1..]
                    .iter()
                    .fold(sums[0], |total, &sum| field.add_fractions(total, sum));
                let [known, step] = [&count, &modulus]
                    .map(|big| field.of(&num_bigint::BigInt::from(big % field.prime).into()));
                // An unlucky prime is passed over.
                if let Some(inverse) = field.invert(field.mul(below, step)) {
                    count += &modulus
                        * field.word(field.mul(field.sub(above, field.mul(known, below)), inverse));
                    modulus *= field.prime;
                }
            }
        }
        Ok(count)
    }
}
