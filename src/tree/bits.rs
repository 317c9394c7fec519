//! Sets of small numbers, as bits.

use ethnum::U256;
use std::array::from_fn;
use std::ops::{BitAnd, BitOr, Not, Shl, Shr};

/// A set of numbers, in the narrowest integer that holds F.
pub(super) trait Bits:
    Copy
    + Eq
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Not<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const NONE: Self;
    const ZERO_ONLY: Self;
    fn size(self) -> u32;
    fn least(self) -> u32;
    /// The numbers below the least one.
    fn before_least(self) -> Self;
    fn without_least(self) -> Self;

    #[inline(always)]
    fn below(bound: u32) -> Self {
        !(!Self::NONE << bound)
    }

    /// Its numbers, ascending.
    #[inline(always)]
    fn numbers(mut self) -> impl Iterator<Item = u32> {
        (0..self.size()).map(move |_| {
            let least = self.least();
            self = self.without_least();
            least
        })
    }

    #[inline(always)]
    fn has(self, n: u32) -> bool {
        self >> n & Self::ZERO_ONLY != Self::NONE
    }
}

macro_rules! bits {
    ($($int:ty: $zero:expr, $one:expr;)*) => {$(
        impl Bits for $int {
            const NONE: Self = $zero;
            const ZERO_ONLY: Self = $one;
            #[inline(always)]
            fn size(self) -> u32 { self.count_ones() }
            #[inline(always)]
            fn least(self) -> u32 { self.trailing_zeros() }
            #[inline(always)]
            fn before_least(self) -> Self { !self & self.wrapping_sub($one) }
            #[inline(always)]
            fn without_least(self) -> Self { self & self.wrapping_sub($one) }
        }
    )*};
}
bits! { u64: 0, 1; u128: 0, 1; U256: U256::ZERO, U256::ONE; }

const WIDE_WORDS: usize = 16;

/// A set of numbers below [`Wide::BITS`], the least significant word first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Wide(pub(super) [u64; WIDE_WORDS]);

impl Wide {
    pub(super) const BITS: u32 = 64 * WIDE_WORDS as u32;

    /// The 64 bits from a position on. Those outside the set's range are 0.
    fn bits_from(&self, position: i64) -> u64 {
        let word = |index: i64| {
            usize::try_from(index)
                .ok()
                .and_then(|index| self.0.get(index))
                .map_or(0, |&word| u128::from(word))
        };
        let index = position.div_euclid(64);
        ((word(index) | word(index + 1) << 64) >> position.rem_euclid(64)) as u64
    }
}

impl BitAnd for Wide {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|index| self.0[index] & other.0[index]))
    }
}

impl BitOr for Wide {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl Not for Wide {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0.map(|word| !word))
    }
}

impl Shl<u32> for Wide {
    type Output = Self;

    fn shl(self, places: u32) -> Self {
        Self(from_fn(|index| {
            self.bits_from(64 * index as i64 - i64::from(places))
        }))
    }
}

impl Shr<u32> for Wide {
    type Output = Self;

    fn shr(self, places: u32) -> Self {
        Self(from_fn(|index| {
            self.bits_from(64 * index as i64 + i64::from(places))
        }))
    }
}

impl Bits for Wide {
    const NONE: Self = Self([0; WIDE_WORDS]);
    const ZERO_ONLY: Self = {
        let mut words = [0; WIDE_WORDS];
        words[0] = 1;
        Self(words)
    };

    fn size(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    fn least(self) -> u32 {
        let first = self.0.iter().position(|&word| word != 0);
        first.map_or(Self::BITS, |index| {
            64 * index as u32 + self.0[index].trailing_zeros()
        })
    }

    fn before_least(self) -> Self {
        Self::below(self.least())
    }

    fn without_least(self) -> Self {
        self & !(Self::ZERO_ONLY << self.least())
    }
}
