//! What each way of listing should cost, in nanoseconds of one thread.

use super::costs::{
    BYTE, CACHED_BYTES, COMPARISON, EMPTY_LEAF, ENTRY, FIELD, NODE, PAIR_BLOCK, PATH, SHARED_FROM,
    STRIP_ROW, STRIPS, UNCACHED,
};
use super::ranks::Ranks;
use super::strips::Strips;
use super::{parts, sorted};
use crate::knapsack::{Packing, System};

/// The walk with neither tables nor a memo, for three or more generators.
pub(super) struct BareWalk {
    /// The prefixes that leave the last two generators.
    pub(super) leaves: f64,
    pub(super) cost: f64,
}

impl BareWalk {
    pub(super) fn new(ranks: &Ranks, rows: f64) -> Self {
        let chain = &ranks.chain;
        let d = chain.dimension();
        let leaves = chain.prefixes(ranks.element, d - 2);
        let by_strips = match Strips::exist(chain.levels[d - 3], chain.levels[d - 2]) {
            true => chain.prefixes(ranks.element, d - 3) * STRIPS + rows * STRIP_ROW,
            false => f64::INFINITY,
        };
        let blocks = leaves.min(rows) * PAIR_BLOCK;
        let by_pairs = leaves * EMPTY_LEAF + blocks;
        let searching =
            by_strips.min(by_pairs) + chain.nodes(ranks.element, d - 3) * NODE * d as f64;
        // A walk that has found nothing for the time of a search by rank makes that search.
        let seeking = rows * ranks.seek_cost() * 2.0 + blocks;
        Self {
            leaves,
            cost: searching.min(seeking),
        }
    }
}

/// The count tables, which let the walk enter only nodes that hold rows, and give the true cost of
/// each memo.
pub(super) struct CountTables {
    pub(super) entries: f64,
    pub(super) bytes: f64,
    pub(super) cost: f64,
    /// How many times slower than usual it is to step through them.
    pub(super) slowness: f64,
}

impl CountTables {
    pub(super) fn new(ranks: &Ranks) -> Self {
        let (entries, limbs) = ranks.table_size();
        let words = entries * limbs as f64;
        let bytes = words * 8.0;
        let slowness = if bytes <= CACHED_BYTES { 1.0 } else { UNCACHED };
        Self {
            entries,
            bytes,
            cost: words * ENTRY * slowness,
            slowness,
        }
    }
}

/// The most that a walk with tables takes. It enters only nodes that hold rows, but looks at all
/// their children.
pub(super) fn tabled_walk(ranks: &Ranks, rows: f64) -> f64 {
    let generators = &ranks.chain.generators;
    let children = |g: &u64| (ranks.element / g) as f64 + 1.0;
    rows * generators[..generators.len() - 2]
        .iter()
        .map(children)
        .fold(1.0, f64::max)
        * EMPTY_LEAF
}

/// The bytes of the keys by which the lattice's points are sorted.
pub(super) fn key_bytes(system: &System, rows: f64) -> f64 {
    rows * sorted::key_bytes(&Packing::new(&system.most))
}

/// Sorting the lattice's points, and unpacking them.
pub(super) fn sorting(system: &System, rows: f64) -> f64 {
    let words = key_bytes(system, 1.0) / 8.0;
    rows * ((rows + 2.0).log2() * COMPARISON * words + system.dimension() as f64 * FIELD)
}

/// Following the paths of a trellis.
pub(super) fn paths(system: &System, rows: f64) -> f64 {
    let remainders = (system.values.high as f64 + 1.0)
        * system
            .lengths
            .map_or(1.0, |lengths| lengths.high as f64 + 1.0);
    rows.min(remainders * SHARED_FROM) * PATH + rows * system.dimension() as f64 * BYTE
}

/// Listing the parts of each row from a diagram, and counting them.
pub(super) fn by_parts(system: &System, rows: f64) -> f64 {
    let longest = system.possible_lengths().high as f64;
    // Where blocks are short, most parts of each row are a step down the diagram.
    let descending = if parts::has_long_blocks(system) {
        0.0
    } else {
        longest * EMPTY_LEAF
    };
    rows * ((system.dimension() as f64 + longest) * parts::STEP + descending)
}
