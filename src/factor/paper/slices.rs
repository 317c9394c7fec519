//! The workers' states, and the splitting of work among them.
//!
//! A slice has a current candidate and a bound. It owns the candidates after its current one, down
//! to and including its bound. A bound is a prefix followed by zeros, and a worker that takes over
//! starts from that same vector as if it had just handled it. So each candidate has one owner.

use crate::context::Context;
use crate::error::Result;
use crate::storage::Buffer;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The scalar part of a state.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Status {
    /// 1 until the end of the slice.
    pub(crate) running: u64,
    /// Rows in the buffer.
    pub(crate) filled: u64,
    /// Steps since the driver last collected them.
    pub(crate) candidates: u64,
    /// Rows of the current memo block that the buffer had no room for yet.
    pub(crate) pending: u64,
}

const STATUS_WORDS: usize = size_of::<Status>() / 8;

pub(crate) struct Slice<'a> {
    pub(crate) status: &'a mut Status,
    pub(crate) candidate: &'a mut [u64],
    pub(crate) bound: &'a mut [u64],
}

impl<'a> Slice<'a> {
    fn new(words: &'a mut [u64]) -> Self {
        let (status, vectors) = words.split_at_mut(STATUS_WORDS);
        let (candidate, bound) = vectors.split_at_mut(vectors.len() / 2);
        Self {
            status: &mut bytemuck::cast_slice_mut(status)[0],
            candidate,
            bound,
        }
    }

    /// Where to halve what is left: a coordinate below `depth`, the value there at which the later
    /// half starts, and how many values remain.
    fn cut(&self, depth: usize) -> Option<(usize, u64, u64)> {
        let at = (0..depth)
            .find(|&i| self.candidate[i] != self.bound[i])
            .filter(|_| self.status.running == 1)?;
        let span = self.candidate[at].checked_sub(self.bound[at])?;
        let keeps_work = span > 1 || self.candidate[at + 1..].iter().any(|&a| a > 0);
        keeps_work.then_some((at, self.bound[at] + span.div_ceil(2), span))
    }
}

/// All states, end to end.
pub(crate) struct Slices {
    words: Buffer<u64>,
    stride: usize,
}

impl Slices {
    pub(super) fn new(context: &Context, workers: usize, dimension: usize) -> Result<Self> {
        let stride = STATUS_WORDS + 2 * dimension;
        Ok(Self {
            words: Buffer::zeroed(
                context,
                workers as u128 * stride as u128,
                format_args!("the states of {workers} workers"),
            )?,
            stride,
        })
    }

    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.stride
    }

    pub(crate) fn get(&mut self, worker: usize) -> Slice<'_> {
        Slice::new(&mut self.words[worker * self.stride..][..self.stride])
    }

    pub(crate) fn iter(&mut self) -> impl Iterator<Item = Slice<'_>> {
        self.words.chunks_exact_mut(self.stride).map(Slice::new)
    }

    /// The paper's `splitWork`: each finished worker takes the later half of the widest busy slice.
    /// Cuts stay within the first `depth` coordinates, so that none falls inside a memo block.
    /// `taken` hears of each busy worker, its helper and the bound between them.
    pub(super) fn split(&mut self, depth: usize, mut taken: impl FnMut(usize, usize, &[u64])) {
        let idle: Vec<usize> = self
            .iter()
            .enumerate()
            .filter(|(_, slice)| slice.status.running == 0)
            .map(|(worker, _)| worker)
            .collect();
        if idle.is_empty() {
            return;
        }
        let offer = |worker: usize, slice: &Slice<'_>| {
            slice
                .cut(depth)
                .map(|(at, value, span)| (Reverse(at), span, value, worker))
        };
        let mut widest: BinaryHeap<_> = self
            .iter()
            .enumerate()
            .filter_map(|(worker, slice)| offer(worker, &slice))
            .collect();
        for helper in idle {
            let Some((Reverse(at), _, value, busy)) = widest.pop() else {
                return;
            };
            let slice = self.get(busy);
            let mut cut = vec![0; slice.bound.len()];
            cut[..at].copy_from_slice(&slice.candidate[..at]);
            cut[at] = value;
            let end = slice.bound.to_vec();
            slice.bound.copy_from_slice(&cut);
            widest.extend(offer(busy, &slice));
            let slice = self.get(helper);
            slice.candidate.copy_from_slice(&cut);
            slice.bound.copy_from_slice(&end);
            slice.status.running = 1;
            widest.extend(offer(helper, &slice));
            taken(busy, helper, &cut);
        }
    }
}
