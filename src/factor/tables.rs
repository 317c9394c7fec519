//! The count tables: C[i][x] = C[i+1][x] + C[i][x − gᵢ], the size of the subtree at every node.

use crate::context::Context;
use crate::error::Result;
use crate::knapsack::Chain;
use crate::storage::{Factor, Wide};

const WHAT: &str = "the count tables";

pub(crate) struct Tables {
    /// The rows under the root's first j + 1 children, for each j. The root needs no more than
    /// that.
    pub(crate) head: Wide,
    /// The tables of levels 1 to d − 2, by node. With fewer than four generators none is needed.
    levels: Vec<Wide>,
}

impl Tables {
    /// The number of entries for the node `root`.
    pub(super) fn entries(chain: &Chain, root: u64) -> f64 {
        let levels = Self::tabulated(chain).map(|level| Self::len(chain, root, level) as f64);
        chain.levels[0].children(root) as f64 + levels.sum::<f64>()
    }

    fn tabulated(chain: &Chain) -> std::ops::Range<usize> {
        if chain.dimension() < 4 {
            1..1
        } else {
            1..chain.dimension() - 1
        }
    }

    fn len(chain: &Chain, root: u64, level: usize) -> u128 {
        u128::from(root * chain.levels[0].unit / chain.levels[level].unit) + 1
    }

    /// For three or more generators.
    pub(super) fn new(context: &Context, chain: &Chain, root: u64, limbs: usize) -> Result<Self> {
        let entries = Self::entries(chain, root);
        let bytes = entries * limbs as f64 * 8.0;
        context.budget().check(bytes, WHAT)?;
        let task = context.task("counting", Some(entries));
        let mut levels: Vec<Wide> = Vec::new();
        for i in Self::tabulated(chain).rev() {
            let level = &chain.levels[i];
            let mut table = Wide::zeroed(context, Self::len(chain, root, i), limbs, WHAT)?;
            let len = table.len();
            let ratio = level.ratio.min(table.len() as u64) as usize;
            match levels.last() {
                Some(below) => {
                    table.add_spread(context, (0, ratio), below, (0, 1), len.div_ceil(ratio))?
                }
                None => (0..len)
                    .step_by(ratio)
                    .try_for_each(|x| context.poll().map(|()| table.add_small(x, 1)))?,
            }
            table.multiply(context, len, Factor::Geometric, level.step)?;
            task.advance(len as u64);
            levels.push(table);
        }
        levels.reverse();
        let top = &chain.levels[0];
        let mut head = Wide::zeroed(context, top.children(root).into(), limbs, WHAT)?;
        let len = head.len();
        let first = top.least_child(root);
        match levels.first() {
            Some(below) => head.add_spread(
                context,
                (0, 1),
                below,
                (first as usize, top.step as usize),
                len,
            )?,
            None => {
                for j in 0..len {
                    context.poll()?;
                    head.add_small(j, chain.levels[1].children(first + j as u64 * top.step));
                }
            }
        }
        head.multiply(context, len, Factor::Geometric, 1)?;
        Ok(Self { head, levels })
    }

    /// The table of a level below the root, if it has one.
    #[inline]
    pub(crate) fn level(&self, level: usize) -> Option<&Wide> {
        self.levels.get(level.wrapping_sub(1))
    }
}
