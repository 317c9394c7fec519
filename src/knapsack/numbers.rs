//! The bound on generators and elements, and their common divisor.

use crate::error::{Error, Result};
use num_integer::Integer;

/// The largest generator, and the largest element that can be factored.
pub(crate) const MAX_ELEMENT: u64 = i64::MAX as u64;

/// The greatest common divisor, which is 0 for no numbers.
pub(crate) fn gcd(numbers: &[u64]) -> u64 {
    numbers
        .iter()
        .fold(0, |gcd, number| if gcd == 1 { 1 } else { number.gcd(&gcd) })
}

/// Checks that a non-negative n is small enough to factor.
pub(crate) fn factorable(n: i128) -> Result<u64> {
    let fitting = u64::try_from(n).ok().filter(|&n| n <= MAX_ELEMENT);
    fitting.ok_or_else(|| {
        Error::TooLarge(format!("{n} is too large to factor: the limit is 2^63 - 1"))
    })
}
