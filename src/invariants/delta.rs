//! The delta set of a whole semigroup.
//!
//! Its least member is the gcd d of the differences of the generators, which divides all the others
//! (Bowles, Chapman, Kaplan and Reiser, "On delta sets of numerical monoids", 2006). Its greatest,
//! jd, occurs at a Betti element (Chapman, García-Sánchez, Llena, Malyshev and Steinberg, "On the
//! Delta set and the Betti elements of a BF-monoid", 2012). With four or more generators, the
//! multiples between are searched for, length by length.
//!
//! The search ends by the following argument. Let B be the (gᵢ − m)/d with 0, W its greatest, and
//! lB the sums of l members. Then n has length l exactly if x = (n − lm)/d lies in lB. Let F and F′
//! be the Frobenius numbers of ⟨B⟩ and ⟨W − B⟩. Always lB ⊆ {x : x ∈ ⟨B⟩ and lW − x ∈ ⟨W − B⟩}, and
//! in the end they are equal (Nathanson, "Sums of finite sets of integers", 1972). Counting bits
//! shows when, and if lW > F + F′ + W then equality persists, since lB and lB + W cover the next
//! set. From then on, the lengths l, l + d, …, l + jd of n are decided by x, x − m, … in ⟨B⟩ and by
//! y = lW − x and larger numbers in ⟨W − B⟩. If also lW > F + F′ + jm + 1, then x > F + jm or y >
//! F′, so only one of the two matters, and each pattern that x or y alone can give occurs at this
//! l. No greater l gives another.

use super::betti;
use super::differences::Differences;
use super::lengths::Lengths;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::typical_frobenius;
use crate::lattice::Int;
use crate::semigroup::{Core, Question, Semigroup};
use crate::storage::{Buffer, saturating_usize};
use num_integer::Integer;
use std::collections::{BTreeSet, VecDeque};

const WHAT: &str = "the search for this delta set";

/// The 64 bits from bit 64·`word` − `shift` on.
#[inline]
fn shifted(bits: &[u64], word: usize, shift: u128) -> u64 {
    let at = |back: u128| {
        (word as u128)
            .checked_sub(back)
            .and_then(|index| bits.get(index as usize))
            .copied()
            .unwrap_or(0)
    };
    at(shift / 64) << (shift % 64) | at(shift / 64 + 1) >> 1 >> (63 - shift % 64)
}

/// Adds to `found` every multiple of the unit up to `jumps` times it that is a delta of some
/// element.
fn search(
    context: &Context,
    core: &Core,
    differences: &Differences,
    jumps: usize,
    found: &mut BTreeSet<i128>,
) -> Result<()> {
    let width = i128::from(differences.width());
    let m = u128::from(core.multiplicity());
    let mirrored = differences
        .steps
        .iter()
        .map(|step| differences.width() - step)
        .filter(|&step| step > 0)
        .chain([differences.width()]);
    let low = Semigroup::new(differences.steps.iter().copied())?;
    let high = Semigroup::new(mirrored)?;
    let ends = low.frobenius(context)? + high.frobenius(context)?;
    let missing = low.genus(context)? + high.genus(context)?;
    let settled_from = (ends + (jumps as i128 * m as i128 + 1).max(width)) / width + 1;
    let reach = jumps as f64 * differences.unit as f64;
    context
        .budget()
        .check(reach.powi(2) * width as f64 / 16.0, WHAT)?;
    let unit = differences.unit as usize;
    let task = context.task("searching for deltas", Some(settled_from as f64 + reach));

    // The sets lB for the length under study and the `jumps`·`unit` after it.
    let mut sums: VecDeque<Buffer<u64>> = VecDeque::new();
    for newest in 0i128.. {
        let mut next: Buffer<u64> =
            Buffer::zeroed(context, (newest * width / 64 + 1) as u128, WHAT)?;
        next[0] = 1;
        for &step in [0].iter().chain(&differences.steps) {
            context.poll()?;
            let previous: &[u64] = sums.back().map_or(&[], |bits| bits);
            next.iter_mut()
                .enumerate()
                .for_each(|(word, bits)| *bits |= shifted(previous, word, step.into()));
        }
        sums.push_back(next);
        task.advance(1);
        if sums.len() <= jumps * unit {
            continue;
        }
        let length = newest - (jumps * unit) as i128;
        let current = sums.pop_front().expect("it was just filled");
        for (word, &bits) in current.iter().enumerate() {
            context.poll()?;
            // The elements of this length whose next length is not found yet.
            let mut open = bits;
            for jump in 1..=jumps {
                let closed = open & shifted(&sums[jump * unit - 1], word, jump as u128 * m);
                if closed != 0 && jump > 1 {
                    found.insert((jump * unit) as i128);
                }
                open &= !closed;
                if open == 0 {
                    break;
                }
            }
        }
        let is_whole = || {
            current
                .iter()
                .map(|bits| i128::from(bits.count_ones()))
                .sum::<i128>()
                == length * width + 1 - missing
        };
        if found.len() == jumps || (length >= settled_from && is_whole()) {
            break;
        }
    }
    Ok(())
}

/// The numbers that Euclid's algorithm by subtraction meets, from a ≥ b > 0 on, ascending.
fn euclid_set(context: &Context, a: i128, b: i128) -> Result<Vec<i128>> {
    let pairs = std::iter::successors(Some((a, b)), |&(a, b)| {
        Some((b, a % b)).filter(|&(_, rest)| rest > 0)
    });
    // Each pair gives a, a − b and so on, down to the last that is above b. Only the gcd is then
    // left out.
    let len = 1 + pairs.clone().map(|(a, b)| (a - 1) / b).sum::<i128>();
    let members = pairs
        .flat_map(|(a, b)| (0..(a - 1) / b).map(move |k| a - k * b))
        .chain([a.gcd(&b)]);
    let mut members = context.collect(len as u128, "this delta set", members)?;
    members.reverse();
    Ok(members)
}

/// The least member, and the deltas of the Betti elements, of which there is at least one.
fn extremes(
    context: &Context,
    core: &Core,
    differences: &Differences,
    betti: &[i128],
) -> Result<BTreeSet<i128>> {
    let lengths = Lengths::new(
        context,
        &core.generators,
        betti[betti.len() - 1],
        betti.len(),
    )?;
    let mut found = BTreeSet::from([i128::from(differences.unit)]);
    for &element in betti {
        found.extend(lengths.of(element)?.deltas());
    }
    Ok(found)
}

/// The whole delta set, from its [`extremes`].
fn by_search(
    context: &Context,
    core: &Core,
    differences: &Differences,
    mut found: BTreeSet<i128>,
) -> Result<Vec<i128>> {
    let jumps = found.last().copied().unwrap_or(0) / i128::from(differences.unit);
    let jumps = saturating_usize(jumps as u64);
    if found.len() < jumps {
        search(context, core, differences, jumps, &mut found)?;
    }
    Ok(found.into_iter().collect())
}

fn by_tables(context: &Context, core: &Core) -> Result<Vec<i128>> {
    let betti = betti::elements(context, core)?;
    if betti.is_empty() {
        return Ok(Vec::new());
    }
    let differences = &Differences::new(&core.generators);
    let found = extremes(context, core, differences, betti)?;
    match found.iter().rev().take(2).collect::<Vec<_>>()[..] {
        // García-Sánchez, Llena and Moscariello show that three generators have a Euclid set
        // (arXiv:1504.02116, and arXiv:1701.00988 for the symmetric case). Its two greatest
        // members occur at Betti elements.
        [&greatest, &next] if core.generators.len() == 3 => euclid_set(context, greatest, next),
        _ => by_search(context, core, differences, found),
    }
}

/// The nanoseconds of [`by_tables`], if the search goes to its end.
fn table_cost(core: &Core) -> f64 {
    let d = core.generators.len();
    if d <= 3 || core.is_tiny() {
        return betti::cost_without_lattice(core);
    }
    let differences = Differences::new(&core.generators);
    let width = differences.width() as f64;
    // The greatest delta is taken to be as great as the lengths of the Betti elements.
    let jumps =
        typical_frobenius(&core.generators) / core.multiplicity() as f64 / differences.unit as f64;
    let lengths =
        (2.0 * typical_frobenius(&differences.steps) + jumps * core.multiplicity() as f64) / width;
    betti::cost_without_lattice(core)
        + (lengths + jumps * differences.unit as f64).powi(2) * width * d as f64 / 64.0
}

impl Semigroup {
    /// Every difference between consecutive lengths of any element, ascending.
    pub fn delta_set(&self, context: &Context) -> Result<Vec<i128>> {
        let core = self.core(context)?;
        core.choose(
            context,
            (Question::Deltas, table_cost(core)),
            |monoid, effort| monoid.delta_set(effort)?.iter().map(Int::narrow).collect(),
            || by_tables(context, core),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_generators_give_what_the_search_finds() {
        let context = &Context::new();
        let top = 48;
        for (a, b, c) in
            (3..top).flat_map(|a| (a..top).flat_map(move |b| (b..top).map(move |c| (a, b, c))))
        {
            let s = Semigroup::new([a, b, c]).unwrap();
            let core = s.core(context).unwrap();
            if core.generators.len() == 3 {
                let differences = &Differences::new(&core.generators);
                let betti = betti::elements(context, core).unwrap();
                let found = extremes(context, core, differences, betti).unwrap();
                assert_eq!(
                    s.delta_set(context).unwrap(),
                    by_search(context, core, differences, found).unwrap(),
                    "{s}"
                );
            }
        }
    }
}
