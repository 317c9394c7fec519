//! The rows that a search of the lattice has found, sorted by their keys.

use super::source::Source;
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{Packing, Points};
use crate::storage::{Buffer, Cell, ColumnMut, Window, dispatch};
use num_bigint::BigUint;

/// The rows that are unpacked at once. Their keys stay in the cache while each column reads them.
const TILE: usize = 1 << 14;

/// The bytes of a key, which has a power of two of words.
pub(super) fn key_bytes(packing: &Packing) -> f64 {
    packing.words.next_power_of_two() as f64 * 8.0
}

pub(super) fn sort(context: &Context, points: Points) -> Result<Box<dyn Source>> {
    match points.packing.words.next_power_of_two() {
        1 => Sorted::<1>::boxed(context, points),
        2 => Sorted::<2>::boxed(context, points),
        4 => Sorted::<4>::boxed(context, points),
        8 => Sorted::<8>::boxed(context, points),
        16 => Sorted::<16>::boxed(context, points),
        32 => Sorted::<32>::boxed(context, points),
        _ => Sorted::<64>::boxed(context, points),
    }
}

struct Sorted<const WORDS: usize> {
    packing: Packing,
    /// The keys end to end. They ascend, so the first row is the last.
    words: Buffer<u64>,
}

impl<const WORDS: usize> Sorted<WORDS> {
    fn boxed(context: &Context, points: Points) -> Result<Box<dyn Source>> {
        let _task = context.task("sorting", None);
        let packing = points.packing.clone();
        let mut words: Buffer<u64> = Buffer::zeroed(
            context,
            points.len() * WORDS as u128,
            "sorting these factorizations",
        )?;
        let keys: &mut [[u64; WORDS]] = words.as_chunks_mut().0;
        points.write(context, keys)?;
        context.sort(keys)?;
        Ok(Box::new(Self { packing, words }))
    }

    /// The keys of the rows from a rank on, the last row first.
    fn keys_from(&self, rank: &BigUint) -> &[[u64; WORDS]] {
        let keys = self.words.as_chunks().0;
        &keys[..keys.len() - usize::try_from(rank).expect("the keys are in memory")]
    }
}

impl<const WORDS: usize> Source for Sorted<WORDS> {
    fn fill(&self, context: &Context, start: &BigUint, out: Window<'_>) -> Result<()> {
        let keys = self.keys_from(start);
        let tiles = out.len().div_ceil(TILE);
        context.map(out.cut(tiles), |(offset, tile)| {
            for (column, field) in tile.columns.into_iter().zip(&self.packing.fields) {
                let keys = keys[..keys.len() - offset].iter().rev();
                dispatch!(ColumnMut, column, cells => {
                    for (cell, key) in cells.iter_mut().zip(keys) {
                        *cell = Cell::narrow(field.of(key));
                    }
                });
            }
            Ok(())
        })?;
        Ok(())
    }

    fn row(&self, _: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        let key = self
            .keys_from(rank)
            .last()
            .expect("the rank is below the total");
        Ok(self
            .packing
            .fields
            .iter()
            .map(|field| field.of(key))
            .collect())
    }

    fn rank(&self, _: &Context, row: &[u64]) -> Result<BigUint> {
        let mut wanted = [0; WORDS];
        self.packing.add(&mut wanted, row.iter().copied());
        let keys = self.keys_from(&BigUint::ZERO);
        Ok((keys.len() - keys.partition_point(|key| *key <= wanted)).into())
    }
}
