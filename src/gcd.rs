//! The greatest common divisor of large integers, by Lehmer's method.
//!
//! This is Algorithm L of Knuth, *The Art of Computer Programming*, §4.5.2. The crates that have it
//! cannot be interrupted, and the largest numbers here take seconds.

use crate::context::Context;
use crate::error::Result;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The leading bits from which a round finds its quotients.
const HEAD_BITS: u64 = 126;
/// The bound on a round's cofactors, below which a word times one fits in an `i128` with its carry.
const MAX_COFACTOR: i128 = 1 << 62;

/// Several steps of Euclid's algorithm: (a, b) becomes (`top[0]`·a + `top[1]`·b, `bottom[0]`·a +
/// `bottom[1]`·b).
struct Cofactors {
    top: [i128; 2],
    bottom: [i128; 2],
}

pub(crate) fn gcd(context: &Context, a: &BigInt, b: &BigInt) -> Result<BigInt> {
    let larger = a.magnitude().max(b.magnitude());
    let smaller = a.magnitude().min(b.magnitude());
    if smaller.is_zero() {
        return Ok(larger.clone().into());
    }
    let mut a = smaller.clone();
    let mut b = larger % smaller;
    while !b.is_zero() {
        context.poll()?;
        if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
            return Ok(a.gcd(&b).into());
        }
        if b.bits() > HEAD_BITS {
            (a, b) = reduce_by_heads(context, &a, &b)?;
        }
        // The heads could not tell the next quotient, so it is found in full.
        if !b.is_zero() {
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
    }
    Ok(a.into())
}

/// Takes Euclid's steps on a > b for as long as their leading bits decide the quotients.
fn reduce_by_heads(context: &Context, a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint)> {
    let mut a = a.to_u64_digits();
    let mut b = b.to_u64_digits();
    b.resize(a.len(), 0);
    while a.len() > 2 {
        context.poll()?;
        let Some(steps) = certain_steps(heads(&a, &b)) else {
            break;
        };
        steps.apply(&mut a, &mut b);
        while a.last() == Some(&0) {
            a.pop();
            b.pop();
        }
    }
    Ok((from_words(&a), from_words(&b)))
}

fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(
        words
            .iter()
            .flat_map(|&word| [word as u32, (word >> 32) as u32])
            .collect(),
    )
}

/// The leading bits of a, which has at least three words, and the bits of b in the same places.
fn heads(a: &[u64], b: &[u64]) -> (i128, i128) {
    let last = a.len() - 1;
    let shift = a[last].leading_zeros();
    let head = |words: &[u64]| {
        let high = u128::from(words[last]) << 64 | u128::from(words[last - 1]);
        let aligned = high << shift | u128::from(words[last - 2]) >> (64 - shift);
        (aligned >> (128 - HEAD_BITS)) as i128
    };
    (head(a), head(b))
}

/// The steps whose quotients are the same whatever bits follow the heads, if there are any.
fn certain_steps((mut a, mut b): (i128, i128)) -> Option<Cofactors> {
    let mut top = [1, 0];
    let mut bottom = [0, 1];
    while b + bottom[0] > 0 && b + bottom[1] > 0 {
        let quotient = (a + top[0]) / (b + bottom[0]);
        if quotient >= MAX_COFACTOR || quotient != (a + top[1]) / (b + bottom[1]) {
            break;
        }
        let next = [0, 1].map(|side| top[side] - quotient * bottom[side]);
        if next.iter().any(|cofactor| cofactor.abs() >= MAX_COFACTOR) {
            break;
        }
        top = std::mem::replace(&mut bottom, next);
        (a, b) = (b, a - quotient * b);
    }
    (top[1] != 0).then_some(Cofactors { top, bottom })
}

impl Cofactors {
    fn apply(&self, a: &mut [u64], b: &mut [u64]) {
        // In each pair one cofactor is positive and the other is not. Keeping them unsigned makes
        // each product one instruction.
        let is_even = self.top[1] <= 0;
        let top = self.top.map(|cofactor| cofactor.unsigned_abs() as u64);
        let bottom = self.bottom.map(|cofactor| cofactor.unsigned_abs() as u64);
        let times = |cofactor: u64, word: u64| (u128::from(cofactor) * u128::from(word)) as i128;
        let mut a_carry = 0;
        let mut b_carry = 0;
        for (a_word, b_word) in a.iter_mut().zip(b) {
            let first = times(top[0], *a_word) - times(top[1], *b_word);
            let second = times(bottom[1], *b_word) - times(bottom[0], *a_word);
            a_carry += if is_even { first } else { -first };
            b_carry += if is_even { second } else { -second };
            *a_word = a_carry as u64;
            *b_word = b_carry as u64;
            a_carry >>= 64;
            b_carry >>= 64;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    /// num-bigint's own gcd is Stein's binary one, which shares nothing with this.
    #[test]
    fn it_agrees_with_the_binary_algorithm() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut number = || {
            // Words of all zeros or all ones make the extreme quotients and carries.
            let words: Vec<u64> = (0..random.random_range(0..9))
                .map(|_| {
                    [0, 1, u64::MAX, random.random(), random.random()][random.random_range(0..5)]
                })
                .collect();
            BigInt::from(from_words(&words))
        };
        let context = Context::new();
        for _ in 0..20_000 {
            let common = number() + 1_u8;
            let a = number() * &common;
            let b = if a.is_even() {
                -number() * &common
            } else {
                &a + number()
            };
            assert_eq!(gcd(&context, &a, &b).unwrap(), a.gcd(&b), "{a} {b}");
        }
    }
}
