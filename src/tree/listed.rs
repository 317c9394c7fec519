//! A semigroup on its way into a list, in a form that is small and quick to sort.

use super::member::Member;
use crate::semigroup::{Semigroup, SmallSet};
use std::cmp::Ordering;

/// They ascend by minimal generators.
pub(super) struct Listed {
    rank: u128,
    pub(super) semigroup: Semigroup,
}

/// A number that never falls along the order of lists, and seldom ties, from the generators below
/// 128 and whether there are more.
///
/// From its highest bit down, it has a 0 for each generator and a 1 for any other number. A list
/// comes before those that continue it, so past its end there are only zeros.
fn rank(low: u128, has_more: bool) -> u128 {
    let past_the_end = if has_more {
        0
    } else {
        !(u128::MAX >> low.leading_zeros())
    };
    !(low | past_the_end).reverse_bits()
}

impl From<Member> for Listed {
    fn from(member: Member) -> Self {
        let mut set = SmallSet::default();
        let too_large = match member {
            Member::Small(small) => {
                set[..2]
                    .copy_from_slice(&[small.generators as u64, (small.generators >> 64) as u64]);
                None
            }
            Member::Whole(whole) => {
                let all = whole.generators();
                let fitting = all.partition_point(|&g| g < 64 * set.len() as u64);
                for &g in &all[..fitting] {
                    set[g as usize / 64] |= 1 << (g % 64);
                }
                (fitting < all.len()).then_some(whole)
            }
        };
        let low = u128::from(set[0]) | u128::from(set[1]) << 64;
        Self {
            rank: rank(low, too_large.is_some() || set[2..] != [0, 0]),
            semigroup: too_large.unwrap_or_else(|| Semigroup::packed(set)),
        }
    }
}

impl Ord for Listed {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_generators = || {
            self.semigroup
                .generators()
                .cmp(other.semigroup.generators())
        };
        self.rank.cmp(&other.rank).then_with(by_generators)
    }
}

impl PartialOrd for Listed {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Listed {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Listed {}
