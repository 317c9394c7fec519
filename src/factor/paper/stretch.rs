//! Splitting the work ahead: slices of equally many candidates, for a GPU.
//!
//! The candidates form a tree. The host passes over whole runs of its leaves in one step, and over
//! whole subtrees where a table has their sizes, so it does far less than walk them.

// Only a GPU asks for waves.
#![cfg_attr(not(feature = "gpu"), allow(dead_code))]

use super::step::Problem;
use crate::context::Context;
use crate::error::Result;

/// The most entries in the table of sizes.
const MAX_SIZES: f64 = 8e6;

/// What the user has said of the slices.
#[derive(Clone, Copy)]
pub(crate) struct SliceWishes {
    /// How many run at once.
    pub(crate) workers: Option<usize>,
    /// The candidates in each.
    pub(crate) steps: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Counts {
    pub(crate) candidates: u64,
    pub(crate) splits: u64,
}

/// For each level from 1 on and each remainder, the candidates that follow once the coefficients
/// before that level are fixed. A size that passes the type is its greatest value.
#[derive(Default)]
pub(super) struct SubtreeSizes(Vec<Vec<u32>>);

impl SubtreeSizes {
    /// The table, or an empty one if it would not pay on a walk of so many candidates.
    pub(super) fn new(context: &Context, problem: &Problem, candidates: f64) -> Result<Self> {
        let levels = problem.width().min(problem.generators.len() - 1);
        let entries = levels as f64 * (problem.n as f64 + 1.0);
        if levels < 3 || entries > MAX_SIZES.min(candidates) {
            return Ok(Self::default());
        }
        let mut sizes: Vec<Vec<u32>> = Vec::new();
        for level in (1..=levels).rev() {
            context.poll()?;
            let mut own = vec![0u32; problem.n as usize + 1];
            // First the sum over the children: one for each coefficient that leaves a positive
            // rest.
            if let Some(below) = sizes.last() {
                for p in 1..own.len() {
                    let later = (p as u64)
                        .checked_sub(problem.generators[level])
                        .map_or(0, |rest| own[rest as usize]);
                    own[p] = below[p].saturating_add(later);
                }
            }
            for (p, size) in own.iter_mut().enumerate() {
                *size = if problem.is_in_memo(level, p as u64) {
                    1
                } else {
                    size.saturating_add(1)
                };
            }
            sizes.push(own);
        }
        sizes.reverse();
        Ok(Self(sizes))
    }

    fn get(&self, level: usize, remainder: u64) -> Option<u64> {
        let size = self.0.get(level - 1)?[remainder as usize];
        (size < u32::MAX).then_some(size.into())
    }
}

/// Consecutive slices.
pub(crate) struct Wave {
    pub(crate) slices: usize,
    /// The first candidate of each, in [`Problem::width`] coefficients.
    pub(crate) firsts: Vec<u64>,
    /// All but the last slice are full.
    pub(crate) candidates: u64,
}

/// The candidates that hold some run of rows.
pub(crate) struct Stretch<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) wishes: SliceWishes,
    pub(crate) expected_candidates: f64,
    /// The rows of the first candidate that come before the run.
    pub(crate) rows_to_skip: u64,
    pub(super) sizes: &'a SubtreeSizes,
    /// The first candidate that is in no wave yet, unless none is left.
    pub(super) next: Option<Vec<u64>>,
    /// No slice starts after this candidate.
    pub(super) last: Vec<u64>,
}

impl Stretch<'_> {
    /// Up to `slices` more slices of `steps` candidates. There are none at the end.
    pub(crate) fn next_wave(
        &mut self,
        context: &Context,
        slices: usize,
        steps: usize,
    ) -> Result<Wave> {
        let mut wave = Wave {
            slices: 0,
            firsts: Vec::new(),
            candidates: 0,
        };
        while wave.slices < slices
            && let Some(mut candidate) = self.next.take().filter(|next| *next >= self.last)
        {
            context.poll()?;
            wave.slices += 1;
            wave.firsts.extend(&candidate);
            let passed = self.pass(&mut candidate, steps as u64);
            self.next = (passed == steps as u64).then_some(candidate);
            wave.candidates += (passed + 1).min(steps as u64);
        }
        Ok(wave)
    }

    /// Moves a candidate on by so many steps, or to the end. Gives the steps that it took.
    fn pass(&self, a: &mut [u64], steps: u64) -> u64 {
        let problem = self.problem;
        let generators = &problem.generators;
        let last = generators.len() - 1;
        let lowerable = a.len().min(last);
        let mut left = steps;
        while left > 0
            && let Some(i) = a[..lowerable]
                .iter()
                .rposition(|&coefficient| coefficient > 0)
        {
            a[i + 1..].fill(0);
            a[i] -= 1;
            let mut p = problem.remainder(&a[..=i]);
            if let Some(size) = self
                .sizes
                .get(i + 1, p)
                .filter(|&size| 1 < size && size < left)
            {
                left -= size;
                continue;
            }
            // The further leaves that only lower this coefficient.
            let leaves = match &problem.memo {
                _ if i + 1 == last => u64::MAX,
                Some(memo) if problem.is_in_memo(i + 1, p) => (memo.top() - p) / generators[i],
                _ => 0,
            };
            let leaves = leaves.min(a[i]).min(left - 1);
            a[i] -= leaves;
            p += leaves * generators[i];
            left -= leaves + 1;
            if !problem.is_in_memo(i + 1, p) {
                a[i + 1] = p.div_ceil(generators[i + 1]);
            }
        }
        steps - left
    }
}
