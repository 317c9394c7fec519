//! The generators as levels of a tree, with common divisors taken out.
//!
//! A node at level i is what remains of n once a₀ … aᵢ₋₁ are chosen. It can only be factored if the
//! gcd of the remaining generators divides it, so it is kept in that unit. The coefficients that
//! leave such a remainder form an arithmetic progression, and no other is ever tried.

use super::estimate::Estimate;
use super::small::inverse;
use num_integer::Integer;

/// One level. A node x has the child c for coefficient a when x = a·`step` + c·`ratio`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    /// The gcd of this generator and all later ones.
    pub(crate) unit: u64,
    /// The generator in that unit: the difference between successive children.
    pub(crate) step: u64,
    /// The next level's unit in this one's: the difference between successive coefficients.
    pub(crate) ratio: u64,
    /// The inverse of `ratio` modulo `step`.
    pub(crate) inverse: u64,
}

/// A coefficient at some node, and the child that it leads to.
#[derive(Clone, Copy)]
pub(crate) struct ChainEdge {
    pub(crate) coefficient: u64,
    pub(crate) child: u64,
}

impl Level {
    /// The least c ≥ 0 with c·`ratio` ≡ x modulo `step`.
    #[inline(always)]
    pub(crate) fn least_child(&self, x: u64) -> u64 {
        let residue = if x < self.step { x } else { x % self.step };
        if self.ratio == 1 {
            return residue;
        }
        match residue.checked_mul(self.inverse) {
            Some(product) => product % self.step,
            None => (u128::from(residue) * u128::from(self.inverse) % u128::from(self.step)) as u64,
        }
    }

    /// The edge with the greatest coefficient at node x.
    #[inline(always)]
    pub(crate) fn first(&self, x: u64) -> Option<ChainEdge> {
        let child = self.least_child(x);
        let used = x.checked_sub(child.checked_mul(self.ratio)?)?;
        Some(ChainEdge {
            coefficient: if used == 0 { 0 } else { used / self.step },
            child,
        })
    }

    /// The edge that comes some places after another at the same node.
    #[inline(always)]
    pub(crate) fn later(&self, edge: ChainEdge, places: u64) -> Option<ChainEdge> {
        let coefficient = edge.coefficient.checked_sub(places * self.ratio)?;
        Some(ChainEdge {
            coefficient,
            child: edge.child + places * self.step,
        })
    }

    /// The number of edges at a node from one on.
    #[inline(always)]
    pub(crate) fn edges_from(&self, edge: ChainEdge) -> u64 {
        edge.coefficient / self.ratio + 1
    }

    /// The number of children of node x. At the last level but one, each is a factorization.
    #[inline]
    pub(crate) fn children(&self, x: u64) -> u64 {
        self.first(x).map_or(0, |edge| self.edges_from(edge))
    }

    /// The child of node x for a coefficient that it allows.
    pub(crate) fn child(&self, x: u64, coefficient: u64) -> u64 {
        (x - coefficient * self.step) / self.ratio
    }
}

/// A level for each generator. At the last one the node is the coefficient.
pub(crate) struct Chain {
    pub(crate) generators: Vec<u64>,
    pub(crate) levels: Vec<Level>,
}

impl Chain {
    pub(crate) fn new(generators: &[u64]) -> Self {
        let mut levels: Vec<Level> = Vec::with_capacity(generators.len());
        for &generator in generators.iter().rev() {
            let next = levels.last().map_or(generator, |level| level.unit);
            let unit = generator.gcd(&next);
            let step = generator / unit;
            let ratio = next / unit;
            levels.push(Level {
                unit,
                step,
                ratio,
                inverse: inverse(ratio, step),
            });
        }
        levels.reverse();
        Self {
            generators: generators.to_vec(),
            levels,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.levels.len()
    }

    /// Roughly, the prefixes of k coefficients for the element n that leave a multiple of the later
    /// generators' gcd.
    pub(crate) fn prefixes(&self, n: u64, k: usize) -> f64 {
        let unit = self.levels[0].unit;
        match k {
            0 => 1.0,
            1 => self.levels[0].children(n / unit) as f64,
            _ => {
                Estimate::new(&self.generators[..k], n).up_to() * unit as f64
                    / self.levels[k].unit as f64
            }
        }
    }

    /// Roughly, the most [`prefixes`](Self::prefixes) that any level up to k has. Before a level
    /// with a greater unit, many prefixes lead nowhere, and a search still visits them.
    pub(crate) fn nodes(&self, n: u64, k: usize) -> f64 {
        let narrowing = (1..k).filter(|&level| self.levels[level].ratio > 1);
        narrowing
            .chain([k])
            .map(|level| self.prefixes(n, level))
            .fold(0.0, f64::max)
    }

    /// The root node for the element n, unless the generators' gcd does not divide it.
    pub(crate) fn root(&self, n: u64) -> Option<u64> {
        let unit = self.levels[0].unit;
        n.is_multiple_of(unit).then_some(n / unit)
    }
}
