//! Semigroups from descriptions other than their generators. What is no semigroup is refused, with
//! a sum that proves it.

use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::knapsack;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

fn ascending(context: &Context, numbers: &[i128]) -> Result<Vec<i128>> {
    let mut numbers = context.collect(
        numbers.len() as u128,
        "a sorted copy",
        numbers.iter().copied(),
    )?;
    context.sort(&mut numbers)?;
    numbers.dedup();
    Ok(numbers)
}

impl Semigroup {
    /// The set of all n ≥ `least[n mod m]`, where m is the length of `least`, if it is closed under
    /// sums.
    fn from_least(context: &Context, least: &[i128], description: &str) -> Result<Self> {
        let m = least.len() as i128;
        least
            .iter()
            .filter(|&&w| w >> 125 > 0)
            .try_for_each(|&w| Self::generator(w).map(drop))?;
        let claimed = |n: i128| n >= least[(n % m) as usize];
        let semigroup = Self::from_classes(context, m, |residue| least[residue as usize])?;
        // The least element that the description leaves out is a generator plus an element that it
        // has.
        let Some(stray) = semigroup
            .apery(context, m)?
            .into_iter()
            .filter(|&w| !claimed(w))
            .min()
        else {
            return Ok(semigroup);
        };
        let parts = semigroup
            .generators()
            .iter()
            .map(|&g| i128::from(g))
            .find(|&g| g < stray && claimed(g) && claimed(stray - g));
        let part = parts.expect("the least stray element is a sum of two claimed ones");
        Err(not_closed(description, part, stray))
    }

    /// The semigroup with exactly these gaps, given in any order.
    pub fn from_gaps(context: &Context, gaps: &[i128]) -> Result<Self> {
        let gaps = ascending(context, gaps)?;
        if let Some(gap) = gaps.first().filter(|&&gap| gap <= 0) {
            return Err(invalid!("a gap must be a positive integer, not {gap}"));
        }
        let m = gaps
            .iter()
            .zip(1..)
            .take_while(|&(&gap, n)| gap == n)
            .count() as i128
            + 1;
        let mut least: Vec<i128> = context.collect(m as u128, "an Apéry set", 0..m)?;
        for gap in gaps {
            context.poll()?;
            let first = &mut least[(gap % m) as usize];
            if gap != *first {
                return Err(not_closed("gaps", m, gap));
            }
            *first += m;
        }
        Self::from_least(context, &least, "gaps")
    }

    /// The semigroup whose gaps are the divisors of some numbers, such as its fundamental gaps.
    pub fn from_fundamental_gaps(context: &Context, numbers: &[i128]) -> Result<Self> {
        let numbers = ascending(context, numbers)?;
        if let Some(gap) = numbers.first().filter(|&&gap| gap <= 0) {
            return Err(invalid!("a gap must be a positive integer, not {gap}"));
        }
        // A number F has at most 2√F divisors, and half of all up to F must be gaps. So if the
        // numbers are this few, some x and F − x divide none of them.
        if let Some(&last) = numbers.last()
            && last > 16 * (numbers.len() as i128).pow(2)
        {
            let is_element = |x: i128| numbers.iter().all(|n| n % x != 0);
            for part in 1..last {
                context.poll()?;
                if is_element(part) && is_element(last - part) {
                    return Err(not_closed("fundamental gaps", part, last));
                }
            }
        }
        let mut gaps = Vec::new();
        for n in numbers {
            for divisor in (1..=n.isqrt()).filter(|divisor| n % divisor == 0) {
                context.poll()?;
                context.push(&mut gaps, divisor, "a list of the gaps")?;
                context.push(&mut gaps, n / divisor, "a list of the gaps")?;
            }
        }
        Self::from_gaps(context, &gaps)
    }

    /// The semigroup of these elements, 0, and every integer above the greatest.
    pub fn from_small_elements(context: &Context, elements: &[i128]) -> Result<Self> {
        const DESCRIPTION: &str = "small elements";
        let elements = ascending(context, &[elements, &[0]].concat())?;
        if elements[0] < 0 {
            return Err(invalid!(
                "an element cannot be negative, as {} is",
                elements[0]
            ));
        }
        let (Some(&m), Some(&last)) = (elements.get(1), elements.last()) else {
            return Ok(Self::from_minimal(vec![1]));
        };
        if let Some(element) = elements
            .iter()
            .find(|&&element| element < last - m && elements.binary_search(&(element + m)).is_err())
        {
            return Err(not_closed(DESCRIPTION, m, element + m));
        }
        Self::generator(m)?;
        context
            .budget()
            .check(m as f64 * 64.0, "the Apéry set of the new semigroup")?;
        let mut least: Vec<i128> = (0..m)
            .map(|residue| last + (residue - last).rem_euclid(m))
            .collect();
        elements
            .iter()
            .rev()
            .for_each(|&element| least[(element % m) as usize] = element);
        Self::from_least(context, &least, DESCRIPTION)
    }

    /// The semigroup with this Apéry set, given in any order. Its size is the element that it
    /// belongs to.
    pub fn from_apery(context: &Context, apery: &[i128]) -> Result<Self> {
        let m = apery.len() as i128;
        if !apery.contains(&0) {
            return Err(invalid!("an Apéry set must contain 0"));
        }
        let mut least = vec![-1; apery.len()];
        for &element in apery {
            context.poll()?;
            if element < 0 {
                return Err(invalid!(
                    "an element of an Apéry set cannot be negative, as {element} is"
                ));
            }
            let other = std::mem::replace(&mut least[(element % m) as usize], element);
            if other >= 0 {
                return Err(invalid!(
                    "an Apéry set of {m} elements has one in each residue class modulo {m}, but \
                     {other} and {element} share one"
                ));
            }
        }
        Self::from_least(context, &least, "Apéry elements")
    }

    /// The semigroup with these Kunz coordinates. With m − 1 of them, its least element ≡ i modulo
    /// m is `kunz[i − 1]`·m + i.
    pub fn from_kunz(context: &Context, kunz: &[u64]) -> Result<Self> {
        let m = kunz.len() as i128 + 1;
        let least: Vec<i128> = [0]
            .iter()
            .chain(kunz)
            .zip(0..)
            .map(|(&k, residue)| i128::from(k) * m + residue)
            .collect();
        Self::from_least(context, &least, "Kunz coordinates")
    }

    /// A random numerical semigroup with exactly `dimension` minimal generators, none above `max`.
    /// A seed gives the same one on any machine. The distribution is not uniform.
    pub fn random(context: &Context, dimension: usize, max: u64, seed: u64) -> Result<Self> {
        Self::check_size(dimension as u128)?;
        Self::generator(max.into())?;
        // The multiplicity is at least the dimension, and the generators are distinct.
        let mut low = dimension as u64;
        match dimension {
            0 => return Err(invalid!("a semigroup needs at least one generator, not 0")),
            1 => return Ok(Self::from_minimal(vec![1])),
            _ if max < 2 * low - 1 => {
                return Err(invalid!(
                    "{dimension} minimal generators need a max of at least {}, not {max}",
                    2 * low - 1
                ));
            }
            _ => {}
        }
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        loop {
            for _ in 0..(1024 / dimension).clamp(1, 16) {
                let mut drawn = BTreeSet::new();
                // Floyd's method for a subset of a given size.
                for top in max - dimension as u64 + 1..=max {
                    context.poll()?;
                    if !drawn.insert(random.random_range(low..=top)) {
                        drawn.insert(top);
                    }
                }
                let drawn: Vec<u64> = drawn.into_iter().collect();
                if knapsack::gcd(&drawn) == 1 {
                    let semigroup = Self::new(drawn)?.minimal(context)?;
                    if semigroup.generators().len() == dimension {
                        return Ok(semigroup);
                    }
                }
            }
            // Numbers above max/2 are never sums of each other.
            low = if dimension > 32 {
                max / 2 + 1
            } else {
                (low + max / 2 + 1).div_ceil(2)
            };
        }
    }
}

fn not_closed(description: &str, part: i128, sum: i128) -> crate::error::Error {
    invalid!(
        "these are not the {description} of a semigroup: {part} + {} = {sum}, which would be a gap",
        sum - part
    )
}
