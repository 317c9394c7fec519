//! The least sum of some generators in each residue class modulo m, as its quotient by m.

use crate::context::Context;
use crate::error::Result;
use num_integer::Integer;

/// The entry of a class that no sum lies in.
pub(crate) const UNREACHED: u64 = u64::MAX;

/// Lets the sums use one more generator. The entry of class 0 must be 0.
///
/// This is the round robin algorithm of Böcker and Lipták ("A fast and simple algorithm for the
/// money changing problem", 2007): it goes round each cycle of residues that the generator links.
pub(crate) fn add_generator(
    context: &Context,
    quotients: &mut [u64],
    generator: u64,
) -> Result<()> {
    let m = quotients.len();
    let quotient = generator / m as u64;
    let shift = (generator % m as u64) as usize;
    let cycles = shift.gcd(&m);
    for cycle in 0..cycles {
        // The least entry of a cycle cannot improve, so one lap from there settles all the others.
        let mut residue = match cycle {
            0 => 0,
            _ => (cycle..m)
                .step_by(cycles)
                .min_by_key(|&residue| quotients[residue])
                .unwrap_or(cycle),
        };
        let mut best = quotients[residue];
        if best == UNREACHED {
            continue;
        }
        for _ in 1..m / cycles {
            context.poll()?;
            let wraps = residue + shift >= m;
            residue = residue + shift - if wraps { m } else { 0 };
            best = quotients[residue].min(best + quotient + u64::from(wraps));
            quotients[residue] = best;
        }
    }
    Ok(())
}
