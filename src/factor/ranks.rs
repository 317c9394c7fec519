//! From a rank to its row and back, without listing the rows before it.
//!
//! The rows under a node whose coefficient is at least a are those of the node less a times its
//! generator. So one count gives the rank at which any child ends, and a binary search finds the
//! child that holds a rank. The counts come from tables where those are cheap, and otherwise one by
//! one.

use super::tables::Tables;
use crate::context::{Context, lock};
use crate::error::Result;
use crate::knapsack::{self, Chain, Estimate, KeptCones};
use crate::search::try_first_false;
use num_bigint::BigUint;
use num_traits::Zero;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Mutex, OnceLock};

/// Nanoseconds for each level of a search in the tables.
const TABLE_SEEK: f64 = 500.0;

/// Counts that were made one by one. They are kept because nearby ranks share most of their search.
pub(super) struct Remembered<K>(Mutex<HashMap<K, BigUint>>);

impl<K> Default for Remembered<K> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq> Remembered<K> {
    const MOST: usize = 1 << 14;

    pub(super) fn get(&self, key: K, count: impl FnOnce() -> Result<BigUint>) -> Result<BigUint> {
        if let Some(known) = lock(&self.0).get(&key) {
            return Ok(known.clone());
        }
        let count = count()?;
        let mut counts = lock(&self.0);
        if counts.len() == Self::MOST {
            counts.clear();
        }
        counts.insert(key, count.clone());
        Ok(count)
    }
}

pub(crate) struct Ranks {
    pub(crate) chain: Chain,
    pub(crate) element: u64,
    /// The element in the first level's unit. Meaningless if there are no rows.
    pub(crate) root: u64,
    pub(crate) total: BigUint,
    tables: OnceLock<Tables>,
    /// The nanoseconds that counting the total took.
    count_cost: f64,
    counted: Remembered<(usize, u64)>,
    cones: KeptCones,
}

impl Ranks {
    /// For a Z(n) that has been counted. It builds no table yet.
    pub(super) fn new(
        generators: &[u64],
        n: u64,
        total: BigUint,
        count_cost: f64,
        cones: KeptCones,
    ) -> Self {
        let chain = Chain::new(generators);
        let root = chain.root(n).unwrap_or(0);
        Self {
            chain,
            element: n,
            root,
            total,
            tables: OnceLock::new(),
            count_cost,
            counted: Remembered::default(),
            cones,
        }
    }

    #[inline]
    pub(crate) fn tables(&self) -> Option<&Tables> {
        self.tables.get()
    }

    /// The expected nanoseconds to find one row.
    pub(super) fn seek_cost(&self) -> f64 {
        let d = self.chain.dimension() as f64;
        // Each level is a binary search. The later its generators, the cheaper its counts.
        let probes = (self.chain.levels[0].children(self.root) as f64 + 1.0).log2() + 1.0;
        if self.tables().is_some() {
            TABLE_SEEK * d
        } else {
            self.count_cost * probes * d / 3.0
        }
    }

    /// The entries that the count tables would have, and the words in each.
    pub(crate) fn table_size(&self) -> (f64, usize) {
        (
            Tables::entries(&self.chain, self.root),
            Estimate::new(&self.chain.generators, self.element).limbs(),
        )
    }

    pub(super) fn tabulate(&self, context: &Context) -> Result<()> {
        if self.chain.dimension() >= 3 && !self.total.is_zero() {
            let tables = Tables::new(context, &self.chain, self.root, self.table_size().1)?;
            self.tables.get_or_init(|| tables);
        }
        Ok(())
    }

    /// The number of rows under the first `children` children of node x.
    pub(crate) fn before(
        &self,
        context: &Context,
        i: usize,
        x: u64,
        children: u64,
    ) -> Result<BigUint> {
        if children == 0 || i + 2 == self.chain.dimension() {
            return Ok(children.into());
        }
        let level = &self.chain.levels[i];
        let node = (level.least_child(x) + (children - 1) * level.step) * level.ratio;
        if let Some(tables) = self.tables() {
            return Ok(tables.level(i).map_or_else(
                || tables.head.get(children as usize - 1),
                |table| table.get(node as usize),
            ));
        }
        self.counted.get((i, node), || {
            knapsack::count_keeping(
                context,
                &self.chain.generators[i..],
                node * level.unit,
                &self.cones,
            )
        })
    }

    /// The row at a rank below the total.
    pub(crate) fn row(&self, context: &Context, rank: &BigUint) -> Result<Vec<u64>> {
        self.descend(context, rank, |_, _| {})
    }

    /// [`row`](Self::row), telling `passing` each node on the way and the row's rank under it.
    pub(crate) fn descend(
        &self,
        context: &Context,
        rank: &BigUint,
        mut passing: impl FnMut(u64, &BigUint),
    ) -> Result<Vec<u64>> {
        let d = self.chain.dimension();
        let mut x = self.root;
        let mut rank = rank.clone();
        let mut row = Vec::with_capacity(d);
        for (i, level) in self.chain.levels[..d - 1].iter().enumerate() {
            context.poll()?;
            passing(x, &rank);
            let first = level
                .first(x)
                .expect("a node that holds a rank has a child");
            let j = if i + 2 == d {
                u64::try_from(&rank).expect("two generators have fewer than 2^63 rows")
            } else {
                try_first_false(0, level.edges_from(first) - 1, |j| {
                    Ok(self.before(context, i, x, j + 1)? <= rank)
                })?
            };
            rank -= self.before(context, i, x, j)?;
            let edge = level
                .later(first, j)
                .expect("the search stays among the edges");
            row.push(edge.coefficient);
            x = edge.child;
        }
        row.push(x);
        Ok(row)
    }

    /// The rank of a factorization of the element.
    pub(crate) fn rank(&self, context: &Context, row: &[u64]) -> Result<BigUint> {
        let mut x = self.root;
        let mut rank = BigUint::zero();
        for (i, (level, &coefficient)) in self
            .chain
            .levels
            .iter()
            .zip(&row[..row.len() - 1])
            .enumerate()
        {
            let child = level.child(x, coefficient);
            rank += self.before(context, i, x, child / level.step)?;
            x = child;
        }
        Ok(rank)
    }
}
