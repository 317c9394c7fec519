//! A set of monomials that quickly finds those which divide another.
//!
//! A monomial is a row of exponents, and divides another if none of them is greater. Each has a
//! word of bits that say which of some thresholds its exponents pass. A divisor's bits are among
//! its multiple's, so one instruction rules out most. The rest are compared in vector registers, as
//! sketches: narrow numbers in the same order as the exponents.

use super::int::Int;
use crate::cpu::vectorized;

const MOST_THRESHOLDS: usize = 8;
/// Masks are tested in blocks of this many, which a vector loop does at once.
const BLOCK: usize = 16;

/// The sketch of an exponent below this is the exponent itself.
const EXACT_BELOW: i32 = 1 << 24;
const LANES: usize = 8;
/// The sketches of some exponents. Those past the last variable are 0.
type Lanes = [i32; LANES];

/// A number that never falls as the exponent rises. It is 0 for a negative one.
#[inline]
fn sketch(exponent: &Int) -> i32 {
    /// The leading bits of a large exponent that are kept, after its length.
    const KEPT: u64 = 14;
    match exponent {
        Int::Small(small) if *small < EXACT_BELOW.into() => (*small).max(0) as i32,
        _ if exponent.sign() < 0 => 0,
        _ => {
            let size = exponent.bits() << KEPT | exponent.leading_bits(KEPT);
            EXACT_BELOW + size.min(1 << 30) as i32
        }
    }
}

#[inline(always)]
fn all_within(inner: &[Lanes], outer: &[Lanes]) -> bool {
    let exceeds = |inner: &Lanes, outer: &Lanes| {
        (0..LANES).fold(false, |any, lane| any | (inner[lane] > outer[lane]))
    };
    !inner
        .iter()
        .zip(outer)
        .any(|(inner, outer)| exceeds(inner, outer))
}

pub(super) struct Monomials {
    width: usize,
    exponents: Vec<Int>,
    /// `stride` for each monomial.
    sketches: Vec<Lanes>,
    stride: usize,
    /// Whether every sketch so far has been exact.
    is_exact: bool,
    masks: Vec<u64>,
    /// Sketches, in so many layers for each group of variables.
    thresholds: Vec<Lanes>,
    layers: usize,
    /// The number of monomials that the thresholds were chosen for.
    tuned_at: usize,
}

impl Monomials {
    pub(super) fn new(width: usize) -> Self {
        let stride = width.div_ceil(LANES);
        let layers = (64 / width).clamp(1, MOST_THRESHOLDS);
        Self {
            width,
            exponents: Vec::new(),
            sketches: Vec::new(),
            stride,
            is_exact: true,
            masks: Vec::new(),
            thresholds: vec![[0; LANES]; layers * stride],
            layers,
            tuned_at: 4,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.masks.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[Int] {
        &self.exponents[index * self.width..][..self.width]
    }

    #[inline(always)]
    fn sketches(&self, index: usize) -> &[Lanes] {
        &self.sketches[index * self.stride..][..self.stride]
    }

    /// Gives `work` the sketches of a row.
    #[inline(always)]
    fn sketched<T>(&self, row: &[Int], work: impl FnOnce(&[Lanes]) -> T) -> T {
        let (mut few, mut many) = ([[0; LANES]; 4], Vec::new());
        let sketches = few.get_mut(..self.stride).unwrap_or_else(|| {
            many.resize(self.stride, [0; LANES]);
            &mut many
        });
        sketches
            .as_flattened_mut()
            .iter_mut()
            .zip(row)
            .for_each(|(lane, entry)| *lane = sketch(entry));
        work(sketches)
    }

    /// Of more than 64 variables, several share a bit.
    #[inline(always)]
    fn mask(&self, sketches: &[Lanes]) -> u64 {
        let mut mask = 0;
        let groups = sketches
            .iter()
            .zip(self.thresholds.chunks_exact(self.layers));
        for (group, (sketches, thresholds)) in groups.enumerate() {
            let mut passed = [0u32; LANES];
            for layer in thresholds {
                for lane in 0..LANES {
                    passed[lane] = passed[lane] << 1 | u32::from(sketches[lane] > layer[lane]);
                }
            }
            for (lane, passed) in passed.into_iter().enumerate() {
                mask |= u64::from(passed) << ((group * LANES + lane) * self.layers % 64);
            }
        }
        mask
    }

    /// Sets the thresholds to 0 and to even quantiles of the positive exponents.
    fn tune(&mut self) {
        let padded = self.stride * LANES;
        for variable in 0..self.width {
            let column = self.sketches.as_flattened()[variable..]
                .iter()
                .step_by(padded);
            let mut positive: Vec<i32> = column.copied().filter(|&sketch| sketch > 0).collect();
            positive.sort_unstable();
            for layer in 1..self.layers {
                let quantile = positive.get(layer * positive.len() / self.layers);
                self.thresholds[variable / LANES * self.layers + layer][variable % LANES] =
                    quantile.map_or(0, |sketch| sketch - 1);
            }
        }
        self.masks = (0..self.len())
            .map(|index| self.mask(self.sketches(index)))
            .collect();
        self.tuned_at = self.len();
    }

    /// Adds the positive part of a row.
    pub(super) fn push(&mut self, row: &[Int]) {
        self.exponents.extend(row.iter().map(Int::positive_part));
        let sketches = self.sketched(row, <[Lanes]>::to_vec);
        self.is_exact &= sketches
            .as_flattened()
            .iter()
            .all(|&sketch| sketch < EXACT_BELOW);
        self.masks.push(self.mask(&sketches));
        self.sketches.extend(sketches);
        if self.len() >= self.tuned_at + self.tuned_at / 2 {
            self.tune();
        }
    }

    /// Puts the smallest first, since they are the likeliest divisors.
    pub(super) fn sort(&mut self) {
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_cached_key(|&index| {
            self.sketches(index)
                .as_flattened()
                .iter()
                .map(|&sketch| i64::from(sketch))
                .sum::<i64>()
        });
        self.exponents = order
            .iter()
            .flat_map(|&index| self.get(index))
            .cloned()
            .collect();
        self.sketches = order
            .iter()
            .flat_map(|&index| self.sketches(index))
            .copied()
            .collect();
        self.masks = order.iter().map(|&index| self.masks[index]).collect();
    }

    /// Takes one out. The last takes its place.
    pub(super) fn swap_remove(&mut self, index: usize) {
        self.masks.swap_remove(index);
        for variable in (0..self.width).rev() {
            self.exponents.swap_remove(index * self.width + variable);
        }
        for group in (0..self.stride).rev() {
            self.sketches.swap_remove(index * self.stride + group);
        }
    }

    /// Visits those that divide the positive part of a row, until `visit` gives something.
    #[inline]
    pub(super) fn find_divisor<T>(
        &self,
        row: &[Int],
        mut visit: impl FnMut(usize) -> Option<T>,
    ) -> Option<T> {
        vectorized(
            #[inline(always)]
            || {
                self.sketched(
                    row,
                    #[inline(always)]
                    |sketches| {
                        let missing = !self.mask(sketches);
                        let mut from = 0;
                        while let Some(index) = first_without(&self.masks, from, missing) {
                            if all_within(self.sketches(index), sketches)
                                && (self.is_exact || divides(self.get(index), row))
                                && let Some(found) = visit(index)
                            {
                                return Some(found);
                            }
                            from = index + 1;
                        }
                        None
                    },
                )
            },
        )
    }

    #[inline]
    pub(super) fn divisor(&self, row: &[Int]) -> Option<usize> {
        self.find_divisor(row, Some)
    }

    /// Those that the positive part of a row divides, the last first.
    pub(super) fn multiples(&self, row: &[Int]) -> Vec<usize> {
        let mask = self.sketched(row, |sketches| self.mask(sketches));
        let candidates = self
            .masks
            .iter()
            .enumerate()
            .rev()
            .filter(|&(_, other)| mask & !other == 0);
        candidates
            .map(|(index, _)| index)
            .filter(|&index| divides(row, self.get(index)))
            .collect()
    }

    /// Whether the least common multiple of `own` and `inner` divides that of `own` and `outer`.
    #[inline(always)]
    fn is_multiple_within(&self, own: usize, inner: usize, outer: usize) -> bool {
        let mut exceeds = false;
        for ((inner, outer), own) in self
            .sketches(inner)
            .iter()
            .zip(self.sketches(outer))
            .zip(self.sketches(own))
        {
            for lane in 0..LANES {
                exceeds |= inner[lane] > outer[lane].max(own[lane]);
            }
        }
        !exceeds
            && (self.is_exact || {
                let mut exponents = self
                    .get(inner)
                    .iter()
                    .zip(self.get(outer))
                    .zip(self.get(own));
                exponents.all(|((inner, outer), own)| inner <= outer || inner <= own)
            })
    }

    /// Of some others, those whose least common multiples with one are minimal. Of those with equal
    /// multiples it has the first.
    pub(super) fn least_partners(&self, own: usize, others: &[usize]) -> Vec<usize> {
        let own_mask = self.masks[own];
        vectorized(
            #[inline(always)]
            || {
                let mut least: Vec<usize> = Vec::new();
                // For each of those, the bits that it adds to our own.
                let mut excesses: Vec<u64> = Vec::new();
                'others: for &other in others {
                    let excess = self.masks[other] & !own_mask;
                    let mut from = 0;
                    while let Some(found) = first_without(&excesses, from, !excess) {
                        if self.is_multiple_within(own, least[found], other) {
                            // One that has served is likely to serve again.
                            least.swap(found, found / 2);
                            excesses.swap(found, found / 2);
                            continue 'others;
                        }
                        from = found + 1;
                    }
                    for at in (0..least.len()).rev() {
                        if excess & !excesses[at] == 0
                            && self.is_multiple_within(own, other, least[at])
                        {
                            least.swap_remove(at);
                            excesses.swap_remove(at);
                        }
                    }
                    least.push(other);
                    excesses.push(excess);
                }
                least
            },
        )
    }
}

/// The first mask from a position on that has none of some bits.
#[inline(always)]
fn first_without(masks: &[u64], from: usize, bits: u64) -> Option<usize> {
    let (blocks, _) = masks[from..].as_chunks::<BLOCK>();
    let mut start = from;
    for block in blocks {
        if block
            .iter()
            .fold(false, |found, mask| found | (mask & bits == 0))
        {
            break;
        }
        start += BLOCK;
    }
    masks[start..]
        .iter()
        .position(|mask| mask & bits == 0)
        .map(|offset| start + offset)
}

/// Whether the positive part of one row divides that of another.
#[inline]
pub(super) fn divides(divisor: &[Int], row: &[Int]) -> bool {
    divisor
        .iter()
        .zip(row)
        .all(|(exponent, other)| exponent <= other || exponent.sign() <= 0)
}

/// How many times the positive part of `divisor` fits into a row. It has a positive entry.
#[inline]
pub(super) fn times_within(divisor: &[Int], row: &[Int]) -> Int {
    let used = || {
        divisor
            .iter()
            .zip(row)
            .filter(|(exponent, _)| exponent.sign() > 0)
    };
    let mut is_once = false;
    for (exponent, held) in used() {
        if held < exponent {
            return Int::ZERO;
        }
        is_once |= held.is_below_twice(exponent);
    }
    if is_once {
        return Int::ONE;
    }
    used()
        .map(|(exponent, held)| held.div_floor(exponent))
        .min()
        .unwrap_or(Int::ZERO)
}
