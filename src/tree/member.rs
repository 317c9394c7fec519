//! One semigroup of a family, and the invariants that its bits give at once.

use super::bits::Bits;
use crate::semigroup::Semigroup;
use std::cmp::Ordering;

#[derive(Clone)]
pub(crate) enum Member {
    Small(Small),
    /// ℕ, or one whose generators may pass [`Small::LARGEST`].
    Whole(Semigroup),
}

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
                Semigroup::from_minimal(small.generators().map(u64::from).collect())
            }
            Self::Whole(semigroup) => semigroup.clone(),
        }
    }

    /// The order of lists of semigroups, which is that of their minimal generators.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.generators().cmp(b.generators()),
            _ => self
                .to_semigroup()
                .generators()
                .cmp(other.to_semigroup().generators()),
        }
    }
}

impl Small {
    /// The most that F + m may be. No minimal generator passes that sum.
    pub(super) const LARGEST: u32 = u128::BITS - 2;

    #[inline(always)]
    pub(crate) fn generators(self) -> impl Iterator<Item = u32> {
        self.generators.numbers()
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
