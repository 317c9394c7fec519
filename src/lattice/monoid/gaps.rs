//! The genus and the pseudo-Frobenius numbers, from the boxes of the Apéry set.

use super::rows::{Gaps, Monoid, kept};
use crate::error::Result;
use crate::lattice::basis::Basis;
use crate::lattice::effort::Effort;
use crate::lattice::int::{Int, Vector};
use crate::lattice::slices;
use crate::lattice::staircase::{Cuboid, SHARES, tally_cuboids};

/// So many variables have a basis within reach only if their exponents often tie.
const SLICED_FROM: usize = 13;

/// What some boxes of the Apéry set come to.
#[derive(Default)]
struct Tally {
    size: Int,
    twice_sum: Int,
    pseudo_frobenius: Vector,
}

/// Whether adding any generator takes the top of a box out of the Apéry set.
fn is_maximal(effort: &Effort<'_>, basis: &Basis, cuboid: &Cuboid<'_>) -> Result<bool> {
    for variable in 0..cuboid.high.len() {
        // Unless exponents tie, the lead that holds the box fits, and brings in the first
        // generator.
        let fits = |&holder: &u32| {
            let trade = &basis.vectors[holder as usize];
            let mut exponents = trade[1..].iter().zip(cuboid.high).enumerate();
            trade[0].sign() < 0
                && exponents.all(|(other, (exponent, &high))| other == variable || exponent < high)
        };
        if cuboid.holders.get(variable).is_some_and(fits) {
            continue;
        }
        let mut row: Vector = std::iter::once(Int::ZERO)
            .chain(cuboid.high.iter().map(|&high| high - &Int::ONE))
            .collect();
        row[variable + 1] = cuboid.high[variable].clone();
        if basis.normal_form(effort, row)?[0].sign() == 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Monoid {
    pub(crate) fn gaps(&self, effort: &Effort<'_>) -> Result<&Gaps> {
        kept(&self.gaps, || {
            let (modulus, others) = self.generators.split_first().expect("there is a generator");
            if others.is_empty() {
                return Ok(Gaps {
                    genus: Int::ZERO,
                    pseudo_frobenius: vec![Int::Small(-1)],
                });
            }
            let basis = &self.staircase(effort)?.basis;
            let leads: Vec<&[Int]> = (0..basis.leads.len())
                .map(|lead| &basis.leads.get(lead)[1..])
                .collect();
            let ones: Int = others.iter().sum();
            let value = |row: &[&Int]| row.iter().zip(others).map(|(&a, g)| a * g).sum::<Int>();
            let add = |tally: &mut Tally, cuboid: &Cuboid<'_>| {
                let sides = cuboid.high.iter().zip(cuboid.low);
                let volume = sides.fold(Int::ONE, |volume, (&high, &low)| volume * &(high - low));
                let top = value(cuboid.high) - &ones;
                tally.twice_sum = &volume * &(value(cuboid.low) + &top) + &tally.twice_sum;
                tally.size = volume + &tally.size;
                if is_maximal(effort, basis, cuboid)? {
                    let bytes = tally.pseudo_frobenius.len() as f64 * top.bytes();
                    effort.hold(bytes * 2.0 * SHARES as f64, "the pseudo-Frobenius numbers")?;
                    tally.pseudo_frobenius.push(top - modulus);
                }
                Ok(())
            };
            let tallies = if others.len() < SLICED_FROM {
                tally_cuboids(effort, &leads, add)?
            } else {
                let mut tally = Tally::default();
                slices::each_cuboid(effort, &leads, |cuboid| add(&mut tally, cuboid))?;
                vec![tally]
            };
            let size: Int = tallies.iter().map(|tally| &tally.size).sum();
            let twice_sum: Int = tallies.iter().map(|tally| &tally.twice_sum).sum();
            let mut pseudo_frobenius: Vector = tallies
                .into_iter()
                .flat_map(|tally| tally.pseudo_frobenius)
                .collect();
            assert_eq!(
                size, *modulus,
                "an Apéry set has an element in each residue class"
            );
            effort.context.sort(&mut pseudo_frobenius)?;
            // Selmer's formula: the genus is the mean of the Apéry set, less (m − 1)/2.
            let genus =
                (twice_sum.div_floor(modulus) - modulus + &Int::ONE).div_floor(&Int::Small(2));
            Ok(Gaps {
                genus,
                pseudo_frobenius,
            })
        })
    }
}
