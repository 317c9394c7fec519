//! Proportionally modular semigroups: the integers in the multiples of an interval.
//!
//! Such a semigroup has the x of the lattice points (x, k) in a plane cone. See chapter 5 of
//! Rosales and García-Sánchez, *Numerical Semigroups*.

use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::words::number;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::BTreeSet;

/// A numerator and a denominator. With the denominator 0 it is infinity.
type Parts = (BigInt, BigInt);

/// The fraction with the least numerator between two positive ones, by their continued fractions.
/// It gives up once that numerator cannot be a generator.
fn simplest(mut low: Parts, mut high: Parts, is_open: bool) -> Result<(u64, BigInt)> {
    // The last two convergents.
    let mut older = (BigInt::ZERO, BigInt::one());
    let mut newer = (BigInt::one(), BigInt::ZERO);
    loop {
        let (whole, rest) = low.0.div_rem(&low.1);
        let first = &whole + u8::from(is_open || !rest.is_zero());
        let excess = &first * &high.1 - &high.0;
        let is_inside = excess.is_negative() || (excess.is_zero() && !is_open);
        let term = if is_inside { &first } else { &whole };
        let next = (term * &newer.0 + &older.0, term * &newer.1 + &older.1);
        let numerator = next.0.to_i128().unwrap_or(i128::MAX);
        if is_inside || next.0.bits() > 64 {
            return Ok((Semigroup::generator(numerator)?, next.1));
        }
        older = std::mem::replace(&mut newer, next);
        let high_rest = &high.0 - &whole * &high.1;
        (low, high) = ((high.1, high_rest), (low.1, rest));
    }
}

impl Semigroup {
    /// 0 and the integers in [ka, kb] for k = 1, 2, …, or strictly inside those if it `is_open`.
    ///
    /// Let m/k be the simplest fraction in the interval, so that m is the multiplicity. Adding (m,
    /// k) to a point (x, j) keeps t = xk − jm, which gives the residue of x. So the least x of a
    /// residue has the least positive or the greatest negative t, and is the first that an edge
    /// allows.
    pub fn from_interval(
        context: &Context,
        a: &Ratio<BigInt>,
        b: &Ratio<BigInt>,
        is_open: bool,
    ) -> Result<Self> {
        if !a.is_positive() || a.numer() * b.denom() >= b.numer() * a.denom() {
            let [a, b] = [a, b].map(number);
            return Err(invalid!(
                "an interval needs 0 < a < b, but a is {a} and b is {b}"
            ));
        }
        let (m, k) = simplest(a.clone().into_raw(), b.clone().into_raw(), is_open)?;
        context
            .budget()
            .check(m as f64 * 80.0, "the Apéry set of the new semigroup")?;
        // An edge of slope p/q allows the x with x·|pk − qm| ≥ p·|t|.
        let edges = [b, a].map(|end| (end.numer(), (end.numer() * &k - end.denom() * m).abs()));
        let modulus = i128::from(m);
        let step = (k % m).to_i128().expect("a residue is small");
        let mut elements = vec![modulus];
        for residue in 1..modulus {
            context.poll()?;
            let t = residue * step % modulus;
            let sides = edges.iter().zip([t, modulus - t]);
            let bounds = sides
                .filter(|((_, room), _)| !room.is_zero())
                .map(|((p, room), t)| {
                    let (bound, rest) = (*p * t).div_rem(room);
                    bound + u8::from(is_open || !rest.is_zero())
                });
            let bound = bounds.min().expect("the two ends differ");
            let from = bound.to_i128().unwrap_or(i128::MAX).min(1 << 125);
            elements.push(from + (residue - from).rem_euclid(modulus));
        }
        Self::generated(context, elements)
    }

    /// The integers x ≥ 0 with ax mod b ≤ cx.
    pub fn from_inequality(context: &Context, a: &BigInt, b: &BigInt, c: &BigInt) -> Result<Self> {
        if let Some(wrong) = [a, b, c].into_iter().find(|n| !n.is_positive()) {
            return Err(invalid!(
                "ax mod b ≤ cx needs positive integers, not {}",
                number(wrong)
            ));
        }
        let a = a % b;
        if *c >= a {
            return Ok(Self::from_minimal(vec![1]));
        }
        let end = |denominator: BigInt| Ratio::new_raw(b.clone(), denominator);
        Self::from_interval(context, &end(a.clone()), &end(a - c), false)
    }

    /// Whether it is the set of x with ax mod b ≤ cx, for some a, b and c.
    ///
    /// It is, exactly if its minimal generators have an order in which neighbours are coprime and
    /// each divides the sum of its two neighbours (Rosales, García-Sánchez and Urbano-Blanco, "The
    /// set of solutions of a proportionally modular Diophantine inequality", 2008). Such a row
    /// falls and then rises, so it is built outwards from the two least.
    pub fn is_proportionally_modular(&self, context: &Context) -> Result<bool> {
        let &[m, second, ref rest @ ..] = &self.numerical(context)?.generators[..] else {
            return Ok(true);
        };
        // The two ends of each row so far, each with the generator next to it.
        let mut rows = BTreeSet::from([[(m, second), (second, m)]]);
        for &next in rest {
            context.poll()?;
            let extended = |[(end, inner), other]: [(u64, u64); 2]| {
                (inner + next)
                    .is_multiple_of(end)
                    .then_some([other, (next, end)])
            };
            let either_way = rows.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]);
            rows = either_way.filter_map(extended).collect();
        }
        Ok(m.gcd(&second) == 1 && !rows.is_empty())
    }

    /// Whether it is the set of x with ax mod b ≤ x, for some a and b.
    ///
    /// That set has the genus g with 2g = b + 1 − gcd(a, b) − gcd(a − 1, b) (Rosales,
    /// García-Sánchez and Urbano-Blanco, "Modular Diophantine inequalities and numerical
    /// semigroups", 2005). Let m/k be the simplest fraction of its interval. The second generator
    /// is m's neighbour in the cone, so up to the symmetry of a and b + 1 − a it is the inverse of
    /// k modulo m. The number p = kb − m(a − 1) lies from 0 to m, and gives b modulo m. The two
    /// gcds divide m − p and p, so each p leaves at most one b, but for p = 0 and p = m, where one
    /// gcd is b/m.
    pub fn is_modular(&self, context: &Context) -> Result<bool> {
        let generators = &self.numerical(context)?.generators;
        if generators.len() <= 2 || !self.is_proportionally_modular(context)? {
            return Ok(generators.len() <= 2);
        }
        let m = generators[0];
        let k = crate::knapsack::inverse(generators[1] % m, m);
        let excess = BigInt::from(self.genus(context)?) * 2 - 1;
        let is_it = |p: u64, b: BigInt| {
            let a: BigInt = (&b * k + (m - p)) / m;
            generators.iter().all(|&g| &a * g % &b <= g.into())
                && &b - &excess == a.gcd(&b) + (&a - 1u8).gcd(&b)
        };
        let task = context.task("trying moduli", Some(m as f64));
        for p in 1..m {
            context.poll()?;
            task.advance(1);
            let above: BigInt = BigInt::from(p) * generators[1] - &excess - 1;
            if is_it(p, &excess + 1 + above.mod_floor(&m.into())) {
                return Ok(true);
            }
        }
        let least: BigInt = &excess / (m - 1);
        Ok((1..=2).any(|more| [0, m].into_iter().any(|p| is_it(p, (&least + more) * m))))
    }
}
