//! Trying every coefficient, for an element that few generators fit into.

use super::effort::Effort;
use super::int::Int;
use crate::error::Result;

/// The number of factorizations of n over descending generators, or `most` if that is fewer.
pub(crate) fn count_by_search(
    effort: &Effort<'_>,
    generators: &[Int],
    n: &Int,
    most: u64,
) -> Result<u64> {
    let Some((least, others)) = generators.split_last() else {
        return Ok((n.sign() == 0).into());
    };
    let mut count = 0;
    // Each is what is left of n, and the first generator that may still be taken from it.
    let mut pending = vec![(n.clone(), 0)];
    while count < most
        && let Some((rest, first)) = pending.pop()
    {
        effort.spend(60 + rest.bits() as usize / 2)?;
        match others.get(first) {
            None => count += u64::from(rest.mod_floor(least).sign() == 0),
            Some(generator) => {
                let less = &rest - generator;
                pending.extend((less.sign() >= 0).then_some((less, first)));
                pending.push((rest, first + 1));
            }
        }
    }
    Ok(count)
}
