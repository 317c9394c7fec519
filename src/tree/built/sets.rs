//! What is known of a semigroup with a given Frobenius number, as sets of bits.

use crate::semigroup::Semigroup;
use crate::tree::bits::{Bits, Wide};
use crate::tree::member::{Member, Small};
use crate::tree::selection::Selection;

/// A set that can be read backwards.
pub(super) trait Mirror: Bits + Send + Sync + 'static {
    /// n − x for each x up to n.
    fn mirrored(self, n: u32) -> Self;

    /// Its numbers below 128.
    fn low(self) -> u128;

    #[inline(always)]
    fn only(n: u32) -> Self {
        Self::ZERO_ONLY << n
    }
}

impl Mirror for u128 {
    #[inline(always)]
    fn mirrored(self, n: u32) -> Self {
        self.reverse_bits() >> (Self::BITS - 1 - n)
    }

    #[inline(always)]
    fn low(self) -> u128 {
        self
    }
}

impl Mirror for Wide {
    fn mirrored(self, n: u32) -> Self {
        Self(std::array::from_fn(|index| {
            self.0[self.0.len() - 1 - index].reverse_bits()
        })) >> (Self::BITS - 1 - n)
    }

    fn low(self) -> u128 {
        u128::from(self.0[0]) | u128::from(self.0[1]) << 64
    }
}

/// Some numbers up to F that are elements, and some that are gaps. A sum of elements is among the
/// first, and a gap less an element among the second.
#[derive(Clone, Copy)]
pub(super) struct Known<B> {
    pub(super) frobenius: u32,
    pub(super) elements: B,
    pub(super) gaps: B,
}

impl<B: Mirror> Known<B> {
    /// What a selection says, unless that cannot be.
    pub(super) fn of(selection: &Selection, frobenius: u32) -> Option<Self> {
        let multiplicities = selection.multiplicities(frobenius.into());
        let least = *multiplicities.start();
        if multiplicities.is_empty() {
            return None;
        }
        let mut known = Self {
            frobenius,
            elements: B::ZERO_ONLY,
            gaps: B::only(frobenius) | (B::below(least as u32) & !B::ZERO_ONLY),
        };
        for &gap in &selection.gaps {
            known = known.with_gap(u32::try_from(gap).ok().filter(|&gap| gap <= frobenius)?)?;
        }
        let multiplicity = (least == *multiplicities.end()).then_some(least.into());
        for element in selection.elements.iter().copied().chain(multiplicity) {
            if element != 0 && element <= i128::from(frobenius) {
                known = known.with_element(u32::try_from(element).ok()?)?;
            }
        }
        Some(known)
    }

    /// The numbers from 0 to F.
    #[inline(always)]
    pub(super) fn all(self) -> B {
        B::below(self.frobenius + 1)
    }

    #[inline(always)]
    pub(super) fn undecided(self) -> B {
        self.all() & !(self.elements | self.gaps)
    }

    #[inline(always)]
    fn unless_contradictory(self) -> Option<Self> {
        (self.elements & self.gaps == B::NONE).then_some(self)
    }

    /// With one more positive element, unless a gap would be a sum.
    #[inline(always)]
    pub(super) fn with_element(mut self, element: u32) -> Option<Self> {
        let mut shift = element;
        while shift <= self.frobenius {
            self.elements = self.elements | self.elements << shift;
            self.gaps = self.gaps | self.gaps >> shift;
            shift *= 2;
        }
        self.elements = self.elements & self.all();
        self.unless_contradictory()
    }

    #[inline(always)]
    pub(super) fn with_gap(mut self, gap: u32) -> Option<Self> {
        self.gaps = self.gaps | self.elements.mirrored(gap);
        self.unless_contradictory()
    }
}

/// The minimal generators below F, of the semigroup with these elements below F.
#[inline(always)]
pub(super) fn small_generators<B: Mirror>(elements: B) -> B {
    let positive = elements & !B::ZERO_ONLY;
    let mut left = positive;
    let mut sums = B::NONE;
    while left != B::NONE {
        sums = sums | positive << left.least();
        left = left.without_least() & !sums;
    }
    positive & !sums
}

/// The semigroup with these elements below F, and all the numbers above.
#[inline(always)]
pub(super) fn member<B: Mirror>(elements: B, frobenius: u32) -> Member {
    let small = small_generators(elements);
    let multiplicity = small.least().min(frobenius + 1);
    // Bit j stands for F + j here, and no generator is above F + m.
    let positive = elements & !B::ZERO_ONLY | !B::below(frobenius + 1);
    let sums = small
        .numbers()
        .fold(B::NONE, |sums, g| sums | positive >> (frobenius - g));
    let large = B::below(multiplicity + 1) & !B::ZERO_ONLY & !sums;
    if frobenius + multiplicity <= Small::LARGEST {
        return Member::Small(Small {
            elements: positive.low() | 1,
            generators: small.low() | large.low() << frobenius,
        });
    }
    let generators = small
        .numbers()
        .chain(large.numbers().map(|j| frobenius + j));
    Member::Whole(Semigroup::from_minimal(generators.map(u64::from).collect()))
}
