//! What the steps of listing cost, in nanoseconds of one thread.
//!
//! The figures only have to rank the ways. The benchmark's `levels` and `survey` parts compare the
//! choice with every other.

/// Visiting a node above the last three levels.
pub(super) const NODE: f64 = 12.0;
/// The same in the walk that checks conditions.
pub(super) const PRUNED_NODE: f64 = 25.0;
/// Visiting a vertex of a trellis, which is seldom in the cache.
pub(super) const VERTEX: f64 = 30.0;
/// Stepping from one leaf to the next, empty or not.
pub(super) const EMPTY_LEAF: f64 = 3.0;
/// Finding the first row under a node of the last level but two, by strips.
pub(super) const STRIPS: f64 = 400.0;
/// One step along a strip.
pub(super) const STRIP_STEP: f64 = 2.0;
/// One row along a strip: two steps on average, and its cells.
pub(super) const STRIP_ROW: f64 = 2.0 * STRIP_STEP + 3.0;
/// Starting a block in one column.
pub(super) const BLOCK: f64 = 4.0;
/// Starting a block whose last two coefficients come by formula.
pub(super) const PAIR_BLOCK: f64 = 4.0 * BLOCK;
/// Writing a byte of the result.
pub(super) const BYTE: f64 = 0.1;
/// Building a byte of a memo. One thread does it while the others wait.
pub(super) const MEMO_BYTE: f64 = 0.5;
/// Making one word of a count table or of a memo's index.
pub(super) const ENTRY: f64 = 3.0;
/// Count tables of more than this many bytes leave the cache. Making and reading them is then this
/// many times slower.
pub(super) const CACHED_BYTES: f64 = 4e6;
pub(super) const UNCACHED: f64 = 3.0;
/// Reaching one row of a trellis, where few rows share their ends.
pub(super) const PATH: f64 = 8.0;
/// With more rows than this for each remainder, they share their ends and are copied in long
/// blocks.
pub(super) const SHARED_FROM: f64 = 30.0;
/// One comparison in a sort, with its share of moving a word.
pub(super) const COMPARISON: f64 = 1.5;
/// Unpacking one coefficient from a key.
pub(super) const FIELD: f64 = 0.7;
