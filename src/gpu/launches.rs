//! The GPU as the factor interface needs it.

use super::driver::{Card, Gpu};
use super::{lex, rank};
use crate::context::Context;
use crate::error::Result;
use crate::factor::paper::{Problem, Slices, Stepper};
use crate::factor::{Device, Ranks, Source};
use crate::storage::Columns;
use std::sync::Arc;

/// The first device, ready for work.
pub(crate) fn open() -> Result<Arc<dyn Device>> {
    Ok(Arc::new(Gpu(Card::open()?)))
}

impl Device for Gpu {
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>> {
        Ok(Box::new(rank::ByRank::new(context, &self.0, ranks)?))
    }

    fn stepper<'a>(
        &self,
        problem: &'a Problem,
        slices: &Slices,
        buffers: &Columns,
    ) -> Result<Box<dyn Stepper + 'a>> {
        Ok(Box::new(lex::OnDevice::new(
            &self.0, problem, slices, buffers,
        )?))
    }
}
