//! Numbers that may not fit a `usize`, which has 32 bits in a browser.

/// A length or a position, or else one that is beyond everything in memory.
#[inline(always)]
pub(crate) fn saturating_usize(n: u64) -> usize {
    if usize::BITS < 64 {
        n.min(isize::MAX as u64) as usize
    } else {
        n as usize
    }
}

/// `(first..=last).step_by(step)`, for a step of any size.
pub(crate) fn in_steps(first: i128, last: i128, step: i128) -> impl Iterator<Item = i128> {
    std::iter::successors(Some(first), move |n| n.checked_add(step)).take_while(move |&n| n <= last)
}
