//! Arithmetic modulo primes just below 2^62, in Montgomery's form.

use crate::lattice::int::Int;

/// A number times 2^64, modulo its field's prime.
#[derive(Clone, Copy, PartialEq, Default)]
pub(super) struct Residue(u64);

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) prime: u64,
    /// The prime's inverse modulo 2^64, and 2^128 modulo the prime.
    inverse: u64,
    shift: u64,
}

impl Field {
    /// The fields, by descending primes.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (1 << 60..1u64 << 61)
            .rev()
            .map(|half| 2 * half + 1)
            .filter(|odd| [3, 5, 7, 11, 13].iter().all(|small| odd % small != 0))
            .map(Self::new)
            .filter(Self::is_field)
    }

    fn new(odd: u64) -> Self {
        // Each of Newton's steps doubles the bits that are right.
        let inverse = (0..5).fold(odd, |x, _| {
            x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)))
        });
        Self {
            prime: odd,
            inverse,
            shift: ((u128::MAX % u128::from(odd) + 1) % u128::from(odd)) as u64,
        }
    }

    /// The Miller–Rabin test, whose first twelve bases decide all below 2^64 (Sorenson and Webster,
    /// 2017).
    fn is_field(&self) -> bool {
        let twos = (self.prime - 1).trailing_zeros();
        [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
            .into_iter()
            .all(|base| {
                let start = self.power(self.of_word(base), (self.prime - 1) >> twos);
                let mut squares = std::iter::successors(Some(start), |&x| Some(self.mul(x, x)))
                    .take(twos as usize);
                start == self.of_word(1) || squares.any(|x| x == self.of_word(self.prime - 1))
            })
    }

    #[inline]
    pub(super) fn of_word(self, word: u64) -> Residue {
        self.mul(Residue(word), Residue(self.shift))
    }

    #[inline]
    pub(super) fn of(self, int: &Int) -> Residue {
        self.mul(self.scaled(int), Residue(self.shift))
    }

    /// A number over 2^64, which is quicker to find than the number itself.
    #[inline]
    pub(super) fn scaled(self, int: &Int) -> Residue {
        let size = match int {
            Int::Small(small) if small.unsigned_abs() < self.prime => Residue(small.unsigned_abs()),
            Int::Small(small) => Residue(small.unsigned_abs() % self.prime),
            Int::Big(big) => {
                let append = |high: Residue, word: Residue| {
                    self.add(self.mul(high, Residue(self.shift)), word)
                };
                let words = big
                    .iter_u64_digits()
                    .rev()
                    .map(|word| Residue(word % self.prime));
                words.reduce(append).unwrap_or_default()
            }
        };
        std::hint::select_unpredictable(int.sign() < 0, self.sub(Residue(0), size), size)
    }

    /// The number from 0 up to the prime that it stands for.
    pub(super) fn word(self, residue: Residue) -> u64 {
        self.mul(residue, Residue(1)).0
    }

    #[inline]
    pub(super) fn add(self, a: Residue, b: Residue) -> Residue {
        let sum = a.0 + b.0;
        Residue(sum.min(sum.wrapping_sub(self.prime)))
    }

    #[inline]
    pub(super) fn sub(self, a: Residue, b: Residue) -> Residue {
        let difference = a.0.wrapping_sub(b.0);
        Residue(difference.min(difference.wrapping_add(self.prime)))
    }

    #[inline]
    pub(super) fn mul(self, a: Residue, b: Residue) -> Residue {
        self.reduce(u128::from(a.0) * u128::from(b.0))
    }

    /// The sum of some products. Four at a time stay below 2^64 times the prime.
    #[inline]
    pub(super) fn dot(self, pairs: impl Iterator<Item = (Residue, Residue)>) -> Residue {
        let (mut total, mut pending) = (Residue(0), 0);
        for (index, (a, b)) in pairs.enumerate() {
            if index % 4 == 0 && index > 0 {
                total = self.add(total, self.reduce(std::mem::take(&mut pending)));
            }
            pending += u128::from(a.0) * u128::from(b.0);
        }
        self.add(total, self.reduce(pending))
    }

    /// A number below 2^64 times the prime, over 2^64.
    #[inline]
    fn reduce(self, product: u128) -> Residue {
        let multiple =
            u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.prime);
        self.sub(
            Residue((product >> 64) as u64),
            Residue((multiple >> 64) as u64),
        )
    }

    fn power(self, base: Residue, exponent: u64) -> Residue {
        (0..64 - exponent.leading_zeros())
            .rev()
            .fold(self.of_word(1), |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, base)
                } else {
                    square
                }
            })
    }

    /// `None` for 0.
    pub(super) fn invert(self, residue: Residue) -> Option<Residue> {
        (residue.0 != 0).then(|| self.power(residue, self.prime - 2))
    }
}
