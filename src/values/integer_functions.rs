//! Factorials, binomial coefficients and primes.

use super::number::{MAX_BITS, too_large};
use crate::context::Context;
use crate::error::{Error, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// With these bases, the Miller–Rabin test passes no composite below [`PROVED_BELOW`]: Sorenson and
/// Webster, "Strong pseudoprimes to twelve prime bases" (2017).
const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const PROVED_BELOW: u128 = 3_317_044_064_679_887_385_961_981;
/// Up to this size, one modular power is too quick to need a look at the stop flag.
const QUICK_POWER_BITS: u64 = 4096;

/// A product taken in halves, so that the large multiplications are of numbers of equal size.
fn product<T: Clone + Into<BigUint>>(context: &Context, factors: &[T]) -> Result<BigUint> {
    context.poll()?;
    match factors {
        [] => Ok(BigUint::one()),
        [only] => Ok(only.clone().into()),
        _ => {
            let (front, back) = factors.split_at(factors.len() / 2);
            Ok(product(context, front)? * product(context, back)?)
        }
    }
}

pub(crate) fn factorial(context: &Context, n: &BigUint) -> Result<BigUint> {
    // n! is at least (n/e)^n.
    let n = n.to_u32().ok_or_else(too_large)?;
    if f64::from(n) * (f64::from(n) / std::f64::consts::E).log2() > MAX_BITS as f64 {
        return Err(too_large());
    }
    product(context, &(1..=n).collect::<Vec<u32>>())
}

/// The coefficient of x^k in (1 + x)^n, for any integers.
pub(crate) fn binomial(context: &Context, n: &BigInt, k: &BigInt) -> Result<BigInt> {
    if k.is_negative() || (k > n && !n.is_negative()) {
        return Ok(BigInt::zero());
    }
    if n.is_negative() {
        let size = binomial(context, &(k - n - 1), k)?;
        return Ok(if k.is_even() { size } else { -size });
    }
    let k = k.clone().min(n - k).to_usize().ok_or_else(too_large)?;
    let n = n.magnitude();
    // It is at least (n/k)^k, and n/k is at least 2.
    if k > 0 && k as f64 * ((n / k).bits() - 1) as f64 > MAX_BITS as f64 {
        return Err(too_large());
    }
    match n.to_u64() {
        Some(n) => product(context, &cancelled_factors(context, n, k)?).map(BigInt::from),
        None => {
            let factors: Vec<BigUint> = (0..k).map(|i| n - i).collect();
            Ok((product(context, &factors)? / factorial(context, &k.into())?).into())
        }
    }
}

/// The numbers n, n − 1, …, n − k + 1, with k! divided out of them, a prime at a time.
fn cancelled_factors(context: &Context, n: u64, k: usize) -> Result<Vec<u64>> {
    let mut factors: Vec<u64> = (0..k as u64).map(|i| n - i).collect();
    let mut is_composite = vec![false; k + 1];
    for prime in 2..=k {
        if is_composite[prime] {
            continue;
        }
        context.poll()?;
        for multiple in (prime..=k).step_by(prime) {
            is_composite[multiple] = true;
        }
        // Legendre's formula gives the prime's power in k!.
        let mut owed: usize =
            std::iter::successors(Some(k / prime), |&part| (part > 0).then(|| part / prime)).sum();
        let divisor = prime as u64;
        for factor in factors
            .iter_mut()
            .skip((n % divisor) as usize)
            .step_by(prime)
        {
            while owed > 0 && (*factor).is_multiple_of(divisor) {
                *factor /= divisor;
                owed -= 1;
            }
        }
    }
    Ok(factors)
}

/// Whether n is prime. A witness proves a number of any size composite, but one that has none is
/// refused unless it is small enough for that to be a proof.
pub(crate) fn is_prime(context: &Context, n: &BigInt) -> Result<bool> {
    let Some(n) = n.to_biguint().filter(|n| n.bits() > 1) else {
        return Ok(false);
    };
    if let Some(&divisor) = BASES.iter().find(|&&base| (&n % base).is_zero()) {
        return Ok(n == divisor.into());
    }
    // A composite below 43² has one of the bases as a divisor.
    if n < (43u32 * 43).into() {
        return Ok(true);
    }
    for base in BASES {
        if is_witness(context, base, &n)? {
            return Ok(false);
        }
    }
    if n >= PROVED_BELOW.into() {
        return Err(Error::TooLarge(format!(
            "is_prime cannot decide this exactly: the number is probably prime, but the test is a \
             proof only below {PROVED_BELOW}"
        )));
    }
    Ok(true)
}

/// Whether a base shows that an odd n is composite.
fn is_witness(context: &Context, base: u32, n: &BigUint) -> Result<bool> {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = modular_power(context, base, &(&minus_one >> twos), n)?;
    if power.is_one() {
        return Ok(false);
    }
    for _ in 0..twos {
        context.poll()?;
        if power == minus_one {
            return Ok(false);
        }
        power = &power * &power % n;
    }
    Ok(true)
}

fn modular_power(
    context: &Context,
    base: u32,
    exponent: &BigUint,
    modulus: &BigUint,
) -> Result<BigUint> {
    if let (Some(exponent), Some(modulus)) = (exponent.to_u64(), modulus.to_u64()) {
        let step = |power: u128, bit: u32| {
            let square = power * power % u128::from(modulus);
            if exponent >> bit & 1 == 1 {
                square * u128::from(base) % u128::from(modulus)
            } else {
                square
            }
        };
        return Ok((0..=exponent.ilog2()).rev().fold(1, step).into());
    }
    if modulus.bits() <= QUICK_POWER_BITS {
        return Ok(BigUint::from(base).modpow(exponent, modulus));
    }
    let mut power = BigUint::one();
    for bit in (0..exponent.bits()).rev() {
        context.poll()?;
        power = &power * &power * if exponent.bit(bit) { base } else { 1 } % modulus;
    }
    Ok(power)
}
