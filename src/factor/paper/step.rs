//! `nextCandidate` and `nextCandidateDynamic` on the CPU. `kernels/lex.cu` is their twin.

use super::slices::Slice;
use crate::context::Context;
use crate::error::Result;
use crate::memo::{ElementRows, Memo};
use crate::storage::{Column, Window};

/// What every worker shares.
pub(crate) struct Problem {
    pub(crate) generators: Vec<u64>,
    pub(crate) n: u64,
    pub(crate) memo: Option<Memo>,
}

/// What one step came to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Candidate {
    Valid,
    /// It overshoots n.
    Invalid,
    /// Its prefix leaves this remainder, for which the memo has this many rows.
    Memo {
        remainder: u64,
        rows: usize,
    },
}

impl Problem {
    /// The number of coefficients that the walk chooses itself, before the memo or the last
    /// generator.
    pub(crate) fn depth(&self) -> usize {
        self.generators.len() - self.memo.as_ref().map_or(1, |memo| memo.generators().len())
    }

    /// The number of coefficients that can be non-zero in a candidate.
    pub(crate) fn width(&self) -> usize {
        if self.is_in_memo(self.depth(), self.n) {
            self.depth()
        } else {
            self.generators.len()
        }
    }

    /// Whether the memo takes over after so many coefficients, which leave this remainder.
    pub(super) fn is_in_memo(&self, coefficients: usize, remainder: u64) -> bool {
        self.memo
            .as_ref()
            .is_some_and(|memo| coefficients == self.depth() && remainder <= memo.top())
    }

    /// n less the value of a prefix.
    #[inline]
    pub(super) fn remainder(&self, prefix: &[u64]) -> u64 {
        self.n
            - prefix
                .iter()
                .zip(&self.generators)
                .map(|(a, g)| a * g)
                .sum::<u64>()
    }

    /// Moves to the next candidate, or returns `None` at the end of the slice.
    #[inline]
    fn next_candidate(&self, a: &mut [u64], bound: &[u64], depth: usize) -> Option<Candidate> {
        let last = a.len() - 1;
        let i = a[..last].iter().rposition(|&coefficient| coefficient > 0)?;
        a[last] = 0;
        a[i] -= 1;
        let p = self.remainder(&a[..=i]);
        let candidate = match &self.memo {
            Some(memo) if i + 1 == depth && p <= memo.top() => Candidate::Memo {
                remainder: p,
                rows: memo.table.block_of(p).len,
            },
            _ => {
                let generator = self.generators[i + 1];
                let exact = p.is_multiple_of(generator);
                a[i + 1] = p / generator + u64::from(!exact);
                if exact {
                    Candidate::Valid
                } else {
                    Candidate::Invalid
                }
            }
        };
        (*a >= *bound).then_some(candidate)
    }

    /// Takes up to `steps` steps, and stops early at the end of the slice or of its buffer.
    pub(crate) fn advance(
        &self,
        context: &Context,
        slice: &mut Slice<'_>,
        buffer: &mut Window<'_>,
        steps: u64,
        mut seen: impl FnMut(&[u64], Candidate),
    ) -> Result<()> {
        let depth = self.depth();
        let source: Vec<Column<'_>> = self
            .memo
            .as_ref()
            .map_or_else(Vec::new, |memo| memo.table.rows.columns());
        // Neighbouring states share cache lines, so each thread steps a copy of its own.
        let mut status = *slice.status;
        let mut a = slice.candidate.to_vec();
        let mut taken = 0;
        while status.running == 1 && (status.filled as usize) < buffer.len() {
            context.poll()?;
            let at = status.filled as usize;
            if status.pending > 0 {
                let block = self.memo.as_ref().map_or(ElementRows::default(), |memo| {
                    memo.table.block_of(self.remainder(&a[..depth]))
                });
                let len = (status.pending as usize).min(buffer.len() - at);
                buffer
                    .columns
                    .iter_mut()
                    .zip(&a[..depth])
                    .for_each(|(column, &coefficient)| column.fill(at, len, coefficient));
                block
                    .part(block.len - status.pending as usize, len)
                    .write(&source, buffer, at);
                status.pending -= len as u64;
                status.filled += len as u64;
            } else if taken == steps {
                break;
            } else if let Some(candidate) = self.next_candidate(&mut a, slice.bound, depth) {
                taken += 1;
                seen(&a, candidate);
                match candidate {
                    Candidate::Valid => {
                        buffer.set_row(at, &a);
                        status.filled += 1;
                    }
                    Candidate::Memo { rows, .. } => status.pending = rows as u64,
                    Candidate::Invalid => {}
                }
            } else {
                status.running = 0;
            }
        }
        status.candidates += taken;
        *slice.status = status;
        slice.candidate.copy_from_slice(&a);
        Ok(())
    }
}
