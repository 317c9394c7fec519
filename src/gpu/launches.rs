//! The GPU as the factor interface needs it.

use super::conveyor::Gpu;
use super::{lex, rank};
use crate::context::Context;
use crate::error::Result;
use crate::factor::paper::{Counts, Stretch};
use crate::factor::{Device, Ranks, Source};
use crate::storage::Window;
use std::sync::Arc;

/// The first device, ready for work.
pub(crate) fn open() -> Result<Arc<dyn Device>> {
    Ok(Arc::new(Gpu::open()?))
}

impl Device for Gpu {
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>> {
        Ok(Box::new(rank::ByRank::new(context, self, ranks)?))
    }

    fn enumerate(
        &self,
        context: &Context,
        stretch: Stretch<'_>,
        out: Window<'_>,
    ) -> Result<Counts> {
        lex::enumerate(context, self, stretch, out)
    }
}
