//! Integers that are machine words until they must be more.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::gcd::gcd;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// One that fits a word is always [`Small`](Self::Small).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

pub(crate) type Vector = Vec<Int>;

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<BigInt> for Int {
    fn from(big: BigInt) -> Self {
        big.to_i64()
            .map_or_else(|| Self::Big(Box::new(big)), Self::Small)
    }
}

impl From<&BigInt> for Int {
    fn from(big: &BigInt) -> Self {
        big.clone().into()
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(wide: i128) -> Self {
        i64::try_from(wide).map_or_else(|_| BigInt::from(wide).into(), Self::Small)
    }
}

impl From<i64> for Int {
    fn from(word: i64) -> Self {
        Self::Small(word)
    }
}

impl From<u64> for Int {
    fn from(word: u64) -> Self {
        i128::from(word).into()
    }
}

impl From<&Int> for BigInt {
    fn from(int: &Int) -> Self {
        int.to_big().into_owned()
    }
}

impl std::fmt::Display for Int {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.to_big().fmt(f)
    }
}

impl From<Int> for BigInt {
    fn from(int: Int) -> Self {
        match int {
            Int::Small(small) => small.into(),
            Int::Big(big) => *big,
        }
    }
}

/// An operation on two words, and the same on large integers.
#[inline(always)]
fn combine(
    a: &Int,
    b: &Int,
    on_words: impl FnOnce(i64, i64) -> Option<i64>,
    on_large: fn(&BigInt, &BigInt) -> BigInt,
) -> Int {
    #[cold]
    fn large(a: &Int, b: &Int, operation: fn(&BigInt, &BigInt) -> BigInt) -> Int {
        operation(&a.to_big(), &b.to_big()).into()
    }
    if let (Int::Small(a), Int::Small(b)) = (a, b)
        && let Some(result) = on_words(*a, *b)
    {
        return Int::Small(result);
    }
    large(a, b, on_large)
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name<&Int> for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                combine(self, other, i64::$checked, |a, b| a.$method(b))
            }
        }

        impl $name<&Int> for Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                (&self).$method(other)
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl<T: std::borrow::Borrow<Int>> std::iter::Sum<T> for Int {
    #[inline]
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term.borrow())
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            (Self::Big(_), _) => self.sign().cmp(&0),
            (_, Self::Big(_)) => 0.cmp(&other.sign()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Int {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn to_big(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Small(small) => Cow::Owned((*small).into()),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    /// It as a narrower type, or an error if that cannot hold it.
    pub(crate) fn narrow<T: TryFrom<i128>>(&self) -> Result<T> {
        let wide = match self {
            Self::Small(small) => Some(i128::from(*small)),
            Self::Big(big) => big.to_i128(),
        };
        wide.and_then(|wide| T::try_from(wide).ok())
            .ok_or_else(|| Error::TooLarge(format!("{self} is too large for this result")))
    }

    /// The greatest common divisor of some numbers that are not negative. It is 0 for none.
    pub(crate) fn gcd(context: &Context, numbers: &[Self]) -> Result<Self> {
        numbers
            .iter()
            .try_fold(Self::ZERO, |common, number| match (&common, number) {
                (Self::Small(1), _) => Ok(common),
                (Self::Small(a), Self::Small(b)) => Ok(Self::Small(a.gcd(b))),
                _ => gcd(context, &common.to_big(), &number.to_big()).map(Self::from),
            })
    }

    /// It as a generator or an element to factor, if it is from 0 to 2^63 − 1.
    pub(crate) fn word(&self) -> Option<u64> {
        match self {
            Self::Small(small) => u64::try_from(*small).ok(),
            Self::Big(_) => None,
        }
    }

    /// The nearest word.
    #[inline]
    pub(crate) fn saturated(&self) -> i64 {
        match self {
            Self::Small(small) => *small,
            Self::Big(big) if big.is_negative() => i64::MIN,
            Self::Big(_) => i64::MAX,
        }
    }

    /// −1, 0 or 1.
    #[inline]
    pub(crate) fn sign(&self) -> i64 {
        self.saturated().signum()
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    /// The greater of it and 0.
    #[inline]
    pub(super) fn positive_part(&self) -> Self {
        if self.sign() > 0 {
            self.clone()
        } else {
            Self::ZERO
        }
    }

    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(small) => (64 - small.unsigned_abs().leading_zeros()).into(),
            Self::Big(big) => big.bits(),
        }
    }

    /// The first bits of the size of a number that has more than so many, up to 64.
    pub(super) fn leading_bits(&self, count: u64) -> u64 {
        match self {
            Self::Small(small) => small.unsigned_abs() >> (self.bits() - count),
            Self::Big(big) => {
                let mut words = big.iter_u64_digits().rev().map(u128::from);
                let head = words.next().unwrap_or(0) << 64 | words.next().unwrap_or(0);
                (head << head.leading_zeros() >> (128 - count)) as u64
            }
        }
    }

    /// Whether it is less than twice a positive number.
    #[inline]
    pub(super) fn is_below_twice(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a >> 1 < *b,
            _ if self.sign() <= 0 || self.bits() <= other.bits() => true,
            _ => self.bits() == other.bits() + 1 && *self < other + other,
        }
    }

    /// Subtracts in place, which spares a large number an allocation.
    #[inline]
    fn subtract(&mut self, other: &Self) {
        match (&mut *self, other) {
            (Self::Big(big), other) => {
                match other {
                    Self::Small(small) => **big -= *small,
                    Self::Big(other) => **big -= &**other,
                }
                if let Some(small) = big.to_i64() {
                    *self = Self::Small(small);
                }
            }
            _ => *self = &*self - other,
        }
    }

    /// It times 2^`shift`, roughly.
    #[inline]
    pub(super) fn to_float(&self, shift: i64) -> f64 {
        let (head, shift) = match self {
            Self::Small(small) if shift == 0 || *small == 0 => return *small as f64,
            Self::Small(small) => (*small as f64, shift),
            Self::Big(big) => {
                let head = self.sign() as f64 * self.leading_bits(60) as f64;
                (head, shift + big.bits() as i64 - 60)
            }
        };
        match shift {
            // These are the bits of that power of 2.
            -1022..=1023 => head * f64::from_bits(((shift + 1023) as u64) << 52),
            _ => head * (shift as f64).exp2(),
        }
    }

    /// The logarithm to base 2 of its size, to within a tenth.
    #[inline]
    pub(crate) fn log2(&self) -> f64 {
        let dropped = self.bits().saturating_sub(64) as i64;
        rough_log2(self.to_float(-dropped)) + dropped as f64
    }

    /// The quotient by a positive divisor, rounded down.
    #[inline]
    pub(crate) fn div_floor(&self, divisor: &Self) -> Self {
        combine(self, divisor, i64::checked_div_euclid, Integer::div_floor)
    }

    /// The remainder from 0 up to a positive divisor.
    #[inline]
    pub(crate) fn mod_floor(&self, divisor: &Self) -> Self {
        combine(self, divisor, i64::checked_rem_euclid, Integer::mod_floor)
    }

    /// The gcd, and x and y with x·self + y·other equal to it. Neither number is negative.
    pub(super) fn bezout(&self, context: &Context, other: &Self) -> Result<[Self; 3]> {
        let mut older = [self.clone(), Self::ONE, Self::ZERO];
        let mut newer = [other.clone(), Self::ZERO, Self::ONE];
        while newer[0].sign() != 0 {
            context.poll()?;
            let quotient = older[0].div_floor(&newer[0]);
            subtract_multiple(&mut older, &quotient, &newer);
            std::mem::swap(&mut older, &mut newer);
        }
        Ok(older)
    }

    /// Roughly the memory that it takes.
    pub(crate) fn bytes(&self) -> f64 {
        match self {
            Self::Small(_) => 16.0,
            Self::Big(big) => 80.0 + big.bits() as f64 / 8.0,
        }
    }
}

/// The logarithm to base 2 of a float's size, to within a tenth. Its bits grow about as that does.
#[inline]
pub(super) fn rough_log2(float: f64) -> f64 {
    (float.abs().to_bits() as i64 - 1f64.to_bits() as i64) as f64 / (1u64 << 52) as f64
}

#[inline]
pub(super) fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[inline]
pub(super) fn subtract_multiple(vector: &mut [Int], times: &Int, other: &[Int]) {
    for (entry, other) in vector.iter_mut().zip(other) {
        match times {
            Int::Small(1) => entry.subtract(other),
            _ => entry.subtract(&(times * other)),
        }
    }
}

#[inline]
pub(super) fn negate(vector: &mut [Int]) {
    for entry in vector {
        match entry {
            Int::Big(big) if big.bits() > 64 => **big = -std::mem::take(&mut **big),
            _ => *entry = -&*entry,
        }
    }
}

pub(super) fn positive_part(vector: &[Int]) -> Vector {
    vector.iter().map(Int::positive_part).collect()
}

/// The degree of a vector's positive part.
pub(super) fn degree(degrees: &[Int], vector: &[Int]) -> Int {
    let positive = degrees
        .iter()
        .zip(vector)
        .filter(|(_, entry)| entry.sign() > 0);
    positive.map(|(degree, entry)| degree * entry).sum()
}

pub(super) fn negative_part(vector: &[Int]) -> Vector {
    vector
        .iter()
        .map(|entry| (-entry).positive_part())
        .collect()
}

pub(super) fn bytes(vector: &[Int]) -> f64 {
    40.0 + vector.iter().map(Int::bytes).sum::<f64>()
}

/// Coefficients that make the gcd of some positive numbers, modulo one of those numbers.
pub(super) fn bezout_modulo(context: &Context, numbers: &[Int], modulus: &Int) -> Result<Vector> {
    let mut gcd = Int::ZERO;
    let mut coefficients = Vector::new();
    for number in numbers {
        let [common, old, new] = gcd.bezout(context, number)?;
        coefficients
            .iter_mut()
            .for_each(|coefficient| *coefficient = (&*coefficient * &old).mod_floor(modulus));
        coefficients.push(new.mod_floor(modulus));
        gcd = common;
    }
    Ok(coefficients)
}
