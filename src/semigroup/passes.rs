//! The Apéry table in passes that read and write memory in order.
//!
//! A pass lowers each entry to the one a step before it, plus that step. The steps are g, 2g, 4g
//! and so on, for each generator g, and their order does not matter. Once all the steps up to some
//! bound are done, every sum up to that bound has been seen. So the table is complete as soon as no
//! entry is above the bound.

use crate::context::Context;
use crate::cpu::vectorized;
use crate::error::Result;

/// The quotient of a class that no sum is known in. Two of these add up without overflow.
const UNREACHED: u32 = 1 << 30;
/// The entries between two looks at the stop flag.
const STRETCH: usize = 1 << 18;

/// Lowers entries to others plus a rise. True if any fell.
#[inline(always)]
fn lower(targets: &mut [u32], sources: &[u32], rise: u32) -> bool {
    let mut changes = 0;
    for (target, source) in targets.iter_mut().zip(sources) {
        let least = (*target).min(source + rise);
        changes |= least ^ *target;
        *target = least;
    }
    changes != 0
}

/// Lowers the `len` entries from `to` on by those from `from` on.
fn lower_within(
    context: &Context,
    table: &mut [u32],
    [to, from, len]: [usize; 3],
    rise: u32,
) -> Result<bool> {
    /// Ranges that are closer than this overlap too much to be read in place.
    const NEAR: usize = 512;
    let mut has_fallen = false;
    let apart = to.abs_diff(from);
    let stretch = apart.clamp(NEAR, STRETCH);
    let mut copy = [0; NEAR];
    for done in (0..len).step_by(stretch) {
        context.poll()?;
        let (to, from, len) = (to + done, from + done, stretch.min(len - done));
        let [targets, sources] = if apart < NEAR {
            copy[..len].copy_from_slice(&table[from..from + len]);
            [&mut table[to..to + len], &mut copy]
        } else {
            table
                .get_disjoint_mut([to..to + len, from..from + len])
                .expect("they are far enough apart")
        };
        has_fallen |= vectorized(
            #[inline(always)]
            || lower(targets, sources, rise),
        );
    }
    Ok(has_fallen)
}

/// One pass. If it changes nothing, no greater multiple of the step would.
fn pass(context: &Context, table: &mut [u32], step: u64) -> Result<bool> {
    let m = table.len();
    let (rise, shift) = ((step / m as u64) as u32, (step % m as u64) as usize);
    Ok(lower_within(context, table, [shift, 0, m - shift], rise)?
        | lower_within(context, table, [0, m - shift, shift], rise + 1)?)
}

/// Fills in the quotients for ascending, coprime generators, and gives the minimal ones. `None` if
/// the quotients are too large for 32 bits.
pub(super) fn by_passes(
    context: &Context,
    generators: &[u64],
    kunz: &mut [u64],
) -> Result<Option<Vec<u64>>> {
    let m = kunz.len();
    let mut bound = generators[generators.len() - 1];
    let fits = |bound: u64| bound / (m as u64) < u64::from(UNREACHED) && bound < 1 << 62;
    if !fits(bound) {
        return Ok(None);
    }
    let _task = context.task("finding the Apéry set", None);
    let table = &mut bytemuck::cast_slice_mut::<u64, u32>(kunz)[..m];
    for part in table.chunks_mut(STRETCH) {
        context.poll()?;
        part.fill(UNREACHED);
    }
    table[0] = 0;
    // Takes a generator's steps up to the bound, and gives the next if it may yet lower anything.
    let advance = |table: &mut [u32], mut step: u64, bound: u64| -> Result<Option<u64>> {
        while step <= bound {
            if !pass(context, table, step)? {
                return Ok(None);
            }
            step *= 2;
        }
        Ok(Some(step))
    };
    let mut minimal = vec![generators[0]];
    let mut steps = Vec::new();
    for &generator in &generators[1..] {
        if u64::from(table[(generator % m as u64) as usize]) > generator / m as u64 {
            minimal.push(generator);
            steps.extend(advance(table, generator, bound)?);
        }
    }
    while !steps.is_empty()
        && table
            .iter()
            .any(|&quotient| u64::from(quotient) >= bound / m as u64)
    {
        bound *= 2;
        if !fits(bound) {
            return Ok(None);
        }
        for step in std::mem::take(&mut steps) {
            steps.extend(advance(table, step, bound)?);
        }
    }
    if table.contains(&UNREACHED) {
        return Ok(None);
    }
    // Each wide entry takes the place of narrow ones that have been read.
    for residue in (0..m).rev() {
        context.poll()?;
        kunz[residue] = bytemuck::cast_slice::<u64, u32>(kunz)[residue].into();
    }
    Ok(Some(minimal))
}
