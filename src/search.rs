//! Binary search over integers.

use crate::error::Result;
use std::convert::Infallible;

/// The first value in `low..high` at which `holds` is false, or `high`. Once false, it must stay
/// so.
pub(crate) fn first_false(low: u64, high: u64, mut holds: impl FnMut(u64) -> bool) -> u64 {
    let Ok(found) = bisect(low, high, |value| Ok::<bool, Infallible>(holds(value)));
    found
}

/// [`first_false`] for a test that can fail.
pub(crate) fn try_first_false(
    low: u64,
    high: u64,
    holds: impl FnMut(u64) -> Result<bool>,
) -> Result<u64> {
    bisect(low, high, holds)
}

fn bisect<E>(
    mut low: u64,
    mut high: u64,
    mut holds: impl FnMut(u64) -> std::result::Result<bool, E>,
) -> std::result::Result<u64, E> {
    while low < high {
        let middle = low + (high - low) / 2;
        if holds(middle)? {
            low = middle + 1
        } else {
            high = middle
        }
    }
    Ok(low)
}
