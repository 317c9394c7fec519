//! The CUDA backend: the launches behind the memo and factor interfaces. The kernels are in `kernels/`.

mod driver;
mod lex;
mod memo;
mod rank;

pub use driver::{DeviceInfo, devices};

use crate::context::Context;
use crate::error::Result;
use crate::factor::paper::{Problem, Slices, Stepper};
use crate::factor::{Device, Ranks, Source};
use crate::storage::Columns;
use driver::{Card, Memory};
use std::sync::Arc;

pub(crate) struct Gpu(Arc<Card>);

impl Gpu {
    pub(crate) fn open() -> Result<Self> {
        Card::open().map(Self)
    }
}

impl Device for Gpu {
    fn by_rank(&self, context: &Context, ranks: &Arc<Ranks>) -> Result<Box<dyn Source>> {
        Ok(Box::new(rank::ByRank::new(context, &self.0, ranks)?))
    }

    fn stepper<'a>(&self, problem: &'a Problem, slices: &Slices, buffers: &Columns) -> Result<Box<dyn Stepper + 'a>> {
        Ok(Box::new(lex::OnDevice::new(&self.0, problem, slices, buffers)?))
    }
}

/// The kernels' `Column` array: the offset and the width of each column.
fn upload_layout(card: &Arc<Card>, offsets: &[usize], widths: &[usize]) -> Result<Memory> {
    let layout: Vec<[u64; 2]> =
        offsets.iter().zip(widths).map(|(&offset, &width)| [offset as u64, width as u64]).collect();
    card.upload(&layout, "a layout")
}
