//! The saved cardinalities: how many factorizations of each element start with how many zeros.

use crate::context::Context;
use crate::error::Result;
use crate::storage::Buffer;
use std::fmt::Display;

/// |Z≥ᵢ(y)| for each y and each i from 0 to d, clamped to `u64::MAX`. Z≥ᵢ(y) is the tail of Z(y)
/// whose first i coefficients are 0. Elements and generators are in units of the generators' gcd.
pub(crate) struct Cardinalities {
    pub(crate) steps: Vec<u64>,
    pub(crate) sizes: Buffer<u64>,
}

impl Cardinalities {
    pub(super) fn new(
        context: &Context,
        steps: Vec<u64>,
        top: u64,
        what: impl Display,
    ) -> Result<Self> {
        let stride = steps.len() + 1;
        let mut table: Buffer<u64> =
            Buffer::zeroed(context, (u128::from(top) + 1) * stride as u128, what)?;
        let sizes: &mut [u64] = &mut table;
        sizes[..stride].fill(1);
        for y in 1..=top as usize {
            context.poll()?;
            let mut size = 0u64;
            for (i, &step) in steps.iter().enumerate().rev() {
                if step <= y as u64 {
                    size = size.saturating_add(sizes[(y - step as usize) * stride + i]);
                }
                sizes[y * stride + i] = size;
            }
        }
        Ok(Self {
            steps,
            sizes: table,
        })
    }

    /// |Z≥ᵢ(y)| for each i.
    #[inline]
    pub(crate) fn of(&self, y: usize) -> &[u64] {
        let stride = self.steps.len() + 1;
        &self.sizes[y * stride..][..stride]
    }
}
