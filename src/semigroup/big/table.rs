//! The Apéry set of a small multiplicity, where other generators are past 2^63.

use crate::context::{Context, Lease};
use crate::error::{Error, Result};
use crate::lattice::{Gaps, Int, Vector};
use num_integer::Integer;

pub(crate) struct BigApery {
    /// The least element in each residue class.
    pub(super) least: Vector,
    /// The generators that are no sums of earlier ones.
    pub(super) minimal: Vector,
    _lease: Lease,
}

fn residue(n: &Int, modulus: usize) -> usize {
    n.mod_floor(&(modulus as u64).into()).saturated() as usize
}

impl BigApery {
    /// The nanoseconds that it takes to build.
    pub(super) fn cost(generators: &[Int]) -> f64 {
        let each = 60.0 + generators[generators.len() - 1].bits() as f64 / 64.0;
        generators[0].log2().exp2() * generators.len() as f64 * each
    }

    /// For ascending, coprime generators, by the round robin of [`crate::knapsack::residues`].
    pub(super) fn new(context: &Context, generators: &[Int]) -> Result<Self> {
        let (multiplicity, greatest) = (&generators[0], &generators[generators.len() - 1]);
        let Some(m) = multiplicity.word() else {
            return Err(Error::TooLarge(format!(
                "{} generators with a multiplicity of {} bits are out of reach",
                generators.len(),
                multiplicity.bits()
            )));
        };
        // An Apéry element is a sum of fewer than m generators.
        let unreached = multiplicity * greatest;
        let lease = context.budget().lease(
            m as f64 * unreached.bytes(),
            format_args!("the Apéry set of the multiplicity {m}"),
        )?;
        let m = m as usize;
        let task = context.task("finding the Apéry set", Some(generators.len() as f64));
        let entries = (0..m).map(|class| {
            if class == 0 {
                Int::ZERO
            } else {
                unreached.clone()
            }
        });
        let mut least = context.collect(m as u128, "the Apéry set", entries)?;
        let mut minimal = vec![multiplicity.clone()];
        for generator in &generators[1..] {
            task.advance(1);
            let shift = residue(generator, m);
            if least[shift] <= *generator {
                continue;
            }
            minimal.push(generator.clone());
            let cycles = shift.gcd(&m);
            for cycle in 0..cycles {
                let mut class = (cycle..m)
                    .step_by(cycles)
                    .min_by_key(|&class| &least[class])
                    .unwrap_or(cycle);
                for _ in 1..m / cycles {
                    context.poll()?;
                    let sum = &least[class] + generator;
                    class = (class + shift) % m;
                    if sum < least[class] {
                        least[class] = sum;
                    }
                }
            }
        }
        Ok(Self {
            least,
            minimal,
            _lease: lease,
        })
    }

    pub(super) fn contains(&self, n: &Int) -> bool {
        *n >= self.least[residue(n, self.least.len())]
    }

    pub(super) fn gaps(&self, context: &Context) -> Result<Gaps> {
        let (multiplicity, others) = self.minimal.split_first().expect("there is a generator");
        let mut gaps = Gaps {
            genus: Int::ZERO,
            pseudo_frobenius: Vector::new(),
        };
        for least in &self.least {
            context.poll()?;
            gaps.genus = least.div_floor(multiplicity) + &gaps.genus;
            let last_gap = least - multiplicity;
            if others
                .iter()
                .all(|generator| self.contains(&(&last_gap + generator)))
            {
                gaps.pseudo_frobenius.push(last_gap);
            }
        }
        context.sort(&mut gaps.pseudo_frobenius)?;
        Ok(gaps)
    }
}
