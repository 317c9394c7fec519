//! Z(n) as a zero-suppressed decision diagram, for many generators that are close together.
//!
//! A node is Zᵢ(x) for a remainder x that some factorization passes through. Its rows are those of
//! Zᵢ(x − gᵢ) with one more gᵢ, and then those of Zᵢ₊₁(x), which is their order. Only the
//! remainders that n reaches are looked at, so the size of the generators does not matter.

use crate::context::Context;
use crate::error::{Error, Result};

const WHAT: &str = "a diagram of these factorizations";

/// The most pairs of a level and a remainder that any diagram looks at.
const MOST_PAIRS: usize = 1 << 22;
/// Nanoseconds to look at one.
const PAIR_COST: f64 = 10.0;

/// The node with no rows.
pub(crate) const NONE: u32 = 0;
/// The node of the remainder 0, whose one row is all zeros.
pub(crate) const ZERO: u32 = 1;

#[derive(Clone, Copy, Default)]
pub(crate) struct DiagramNode {
    /// The first generator that its rows use.
    pub(crate) level: u32,
    /// What is left after taking that generator once. It is never [`NONE`].
    pub(crate) with: u32,
    /// The rows that do not use it. No other node has the same ones.
    pub(crate) without: u32,
    /// The greatest length of its rows.
    pub(crate) length: u32,
    pub(crate) rows: u64,
}

pub(crate) struct Diagram {
    /// Each comes after those that it refers to.
    pub(crate) nodes: Vec<DiagramNode>,
    /// The node of Z(n).
    pub(crate) root: u32,
}

impl Diagram {
    /// Roughly the most pairs of a level and a remainder that n reaches, for coprime generators up
    /// to n.
    fn pairs(generators: &[u64], n: u64) -> f64 {
        let (least, greatest) = generators
            .iter()
            .fold((n, 1), |(low, high), &g| (low.min(g), high.max(g)));
        let shortest = n.div_ceil(greatest);
        let longest = n / least;
        // The sums of k generators lie within k times their spread, and within what the lengths of
        // n leave free.
        let free = n.saturating_sub(shortest * least) as f64;
        let lengths = (longest + 1).saturating_sub(shortest) as f64;
        let sums = (longest as f64 * (greatest - least) as f64 / 2.0).min(lengths * free) + 1.0;
        (sums * longest as f64).min(n as f64) * generators.len() as f64
    }

    /// The most nanoseconds that a diagram should take, unless it is unlikely to be small enough.
    pub(crate) fn cost(generators: &[u64], n: u64) -> Option<f64> {
        let pairs = Self::pairs(generators, n);
        // The estimate is high by a factor of 2 or more.
        (pairs <= 2.0 * MOST_PAIRS as f64).then_some(pairs / 2.0 * PAIR_COST)
    }

    /// The diagram of an n > 0. It is too large if its rows number 2^64 or more, or if n reaches
    /// too many pairs.
    pub(crate) fn new(context: &Context, generators: &[u64], n: u64) -> Result<Self> {
        let (mut links, starts) = reach(context, generators, n)?;
        let mut nodes: Vec<DiagramNode> = context.vec(links.len() as u128, WHAT)?;
        nodes.extend([
            DiagramNode::default(),
            DiagramNode {
                rows: 1,
                ..DiagramNode::default()
            },
        ]);
        // From the bottom up, the first link of each pair gives way to the number of its node.
        for (level, pairs) in starts.windows(2).enumerate().rev() {
            context.poll()?;
            for pair in (pairs[0]..pairs[1]).rev() {
                let [with, without] = links[pair].map(|link| links[link as usize][0]);
                links[pair][0] = if with == NONE {
                    without
                } else {
                    let first = nodes[with as usize];
                    let rest = nodes[without as usize];
                    let rows = first.rows.checked_add(rest.rows).ok_or_else(too_large)?;
                    let length = rest.length.max(first.length + 1);
                    nodes.push(DiagramNode {
                        level: level as u32,
                        with,
                        without,
                        length,
                        rows,
                    });
                    nodes.len() as u32 - 1
                };
            }
        }
        Ok(Self {
            nodes,
            root: links.get(starts[0]).map_or(NONE, |root| root[0]),
        })
    }

    /// The node of Z(n), which has the number of its rows and their greatest length.
    pub(crate) fn whole(&self) -> DiagramNode {
        self.nodes[self.root as usize]
    }

    /// Goes down from the root. At each node, `takes` hears its level and the rows that use its
    /// generator.
    fn descend(&self, mut takes: impl FnMut(usize, u64) -> bool) {
        let mut index = self.root;
        while index > ZERO {
            let DiagramNode {
                level,
                with,
                without,
                ..
            } = self.nodes[index as usize];
            index = if takes(level as usize, self.nodes[with as usize].rows) {
                with
            } else {
                without
            };
        }
    }

    /// The row at a rank below the total.
    pub(crate) fn row(&self, dimension: usize, mut rank: u64) -> Vec<u64> {
        let mut row = vec![0; dimension];
        self.descend(|level, rows| {
            let takes = rank < rows;
            if takes {
                row[level] += 1
            } else {
                rank -= rows
            }
            takes
        });
        row
    }

    /// The rank of a factorization of n.
    pub(crate) fn rank(&self, row: &[u64]) -> u64 {
        let mut left = row.to_vec();
        let mut rank = 0;
        self.descend(|level, rows| {
            let takes = left[level] > 0;
            if takes {
                left[level] -= 1
            } else {
                rank += rows
            }
            takes
        });
        rank
    }
}

fn too_large() -> Error {
    Error::TooLarge(format!("{WHAT} would be too large"))
}

/// For each pair of a level and a remainder, the pairs that taking and leaving its generator lead
/// to.
type Links = Vec<[u32; 2]>;

/// Finds the pairs that n reaches, level by level, and where each level starts among them.
fn reach(context: &Context, generators: &[u64], n: u64) -> Result<(Links, Vec<usize>)> {
    // The least and the greatest usable generator, from each level on.
    let mut ranges: Vec<(u64, u64)> = generators
        .iter()
        .map(|&g| (g, if g <= n { g } else { 0 }))
        .collect();
    for i in (1..ranges.len()).rev() {
        ranges[i - 1] = (
            ranges[i - 1].0.min(ranges[i].0),
            ranges[i - 1].1.max(ranges[i].1),
        );
    }
    let mut links: Links = vec![[NONE; 2], [ZERO; 2]];
    let mut starts: Vec<usize> = vec![2];
    // The remainders of a level, descending. They are those of the level above, merged with their
    // own less gᵢ.
    let mut above: Vec<u64> = vec![n];
    let mut here: Vec<u64> = Vec::new();
    for (level, (&generator, &(least, greatest))) in generators.iter().zip(&ranges).enumerate() {
        let start = links.len();
        let mut left = 0;
        let mut taken = 0;
        // The sums of as many generators as fit in the current remainder lie in this range.
        let mut low = u64::MAX;
        let mut high = 0;
        loop {
            let by_leaving = above.get(left).copied().unwrap_or(0);
            let by_taking = here.get(taken).map_or(0, |x| x.saturating_sub(generator));
            let x = by_leaving.max(by_taking);
            if x < least {
                break;
            } else if links.len() > MOST_PAIRS {
                return Err(too_large());
            } else if x < low {
                low = x / least * least;
                high = (x / least).saturating_mul(greatest);
            }
            context.poll()?;
            let pair = if x <= high { links.len() as u32 } else { NONE };
            if x == by_leaving {
                if level > 0 {
                    links[start - above.len() + left][1] = pair;
                }
                left += 1;
            }
            if x == by_taking {
                links[start + taken][0] = pair;
                taken += 1;
            }
            if pair != NONE {
                context.push(&mut here, x, WHAT)?;
                context.push(
                    &mut links,
                    [if x == generator { ZERO } else { NONE }, NONE],
                    WHAT,
                )?;
            }
        }
        starts.push(links.len());
        std::mem::swap(&mut above, &mut here);
        here.clear();
    }
    Ok((links, starts))
}
