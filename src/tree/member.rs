//! One semigroup of a family, and the invariants that its bits give at once.

use super::bits::Bits;
use crate::error::Result;
use crate::semigroup::Semigroup;
use std::cmp::Ordering;

#[derive(Clone)]
pub(crate) enum Member {
    Small(Small),
    /// ℕ, or one whose generators may pass [`Small::LARGEST`].
    Whole(Semigroup),
}

/// Some semigroups, one after another. After an error, no more is asked of it.
pub(super) type Found = Box<dyn Iterator<Item = Result<Member>> + Send + Sync>;

/// A numerical semigroup other than ℕ, as two sets of bits.
#[derive(Clone, Copy)]
pub(crate) struct Small {
    pub(super) elements: u128,
    /// The minimal ones.
    pub(super) generators: u128,
}

impl Member {
    pub(crate) fn to_semigroup(&self) -> Semigroup {
        match self {
            Self::Small(small) => {
                let mut generators = Vec::with_capacity(self.dimension());
                generators.extend(small.generators().map(u64::from));
                Semigroup::from_minimal(generators)
            }
            Self::Whole(semigroup) => semigroup.clone(),
        }
    }

    pub(super) fn dimension(&self) -> usize {
        match self {
            Self::Small(small) => small.embedding_dimension() as usize,
            Self::Whole(semigroup) => semigroup.generators().len(),
        }
    }
}

/// The order of lists of semigroups, which is that of their minimal generators.
impl Ord for Member {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.order(*b),
            (Self::Whole(a), Self::Whole(b)) => a.generators().cmp(b.generators()),
            _ => self
                .to_semigroup()
                .generators()
                .cmp(other.to_semigroup().generators()),
        }
    }
}

impl PartialOrd for Member {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Member {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Member {}

impl Small {
    /// The most that F + m may be. No minimal generator passes that sum.
    pub(super) const LARGEST: u32 = u128::BITS - 2;

    #[inline(always)]
    pub(crate) fn generators(self) -> impl Iterator<Item = u32> {
        self.generators.numbers()
    }

    /// It goes by the first generator of each after those that they both start with.
    #[inline]
    fn order(self, other: Self) -> Ordering {
        let shared = (self.generators ^ other.generators).before_least();
        let [ours, theirs] = [self, other].map(|small| small.generators & !shared);
        let key = |rest: u128| (rest != 0).then(|| rest.least());
        key(ours).cmp(&key(theirs))
    }

    #[inline(always)]
    pub(crate) fn gaps(self) -> impl Iterator<Item = u32> {
        (!self.elements).numbers()
    }

    #[inline(always)]
    pub(crate) fn small_elements(self) -> impl Iterator<Item = u32> {
        (self.elements & u128::below(self.conductor() as u32 + 1)).numbers()
    }

    #[inline(always)]
    pub(crate) fn pseudo_frobenius(self) -> impl Iterator<Item = u32> {
        self.pseudo_frobenius_bits().numbers()
    }

    /// The least element with each remainder on division by the multiplicity, in the order of
    /// those.
    pub(crate) fn apery(self) -> impl Iterator<Item = u32> {
        let m = self.generators.least();
        let mut by_remainder = [0; u128::BITS as usize];
        for least in (self.elements & !(self.elements << m)).numbers() {
            by_remainder[(least % m) as usize] = least as u8;
        }
        by_remainder.into_iter().take(m as usize).map(u32::from)
    }

    #[inline(always)]
    fn pseudo_frobenius_bits(self) -> u128 {
        let gaps = !self.elements;
        self.generators()
            .fold(gaps, |left, generator| left & !(gaps >> generator))
    }

    #[inline(always)]
    pub(crate) fn contains(self, n: i64) -> bool {
        n >= 0 && self.elements.has(n.min(127) as u32)
    }

    #[inline(always)]
    pub(crate) fn multiplicity(self) -> i64 {
        self.generators.least().into()
    }

    #[inline(always)]
    pub(crate) fn embedding_dimension(self) -> i64 {
        self.generators.size().into()
    }

    #[inline(always)]
    pub(crate) fn conductor(self) -> i64 {
        (u128::BITS - self.elements.leading_ones()).into()
    }

    #[inline(always)]
    pub(crate) fn genus(self) -> i64 {
        self.elements.count_zeros().into()
    }

    #[inline(always)]
    pub(crate) fn semigroup_type(self) -> i64 {
        self.pseudo_frobenius_bits().size().into()
    }

    /// Twice the genus, less the Frobenius number.
    #[inline(always)]
    pub(crate) fn excess(self) -> i64 {
        2 * self.genus() - self.conductor() + 1
    }

    #[inline(always)]
    pub(crate) fn wilf_number(self) -> i64 {
        self.embedding_dimension() * (self.conductor() - self.genus()) - self.conductor()
    }

    /// As [`Semigroup::eliahou_number`].
    #[inline(always)]
    pub(crate) fn eliahou_number(self) -> i64 {
        let conductor = self.conductor();
        let m = self.multiplicity();
        let below = i64::from((self.generators & u128::below(conductor as u32)).size());
        let depth = (conductor + m - 1) / m;
        let sums = m - (self.embedding_dimension() - below);
        below * (conductor - self.genus()) - depth * sums + depth * m - conductor
    }
}
