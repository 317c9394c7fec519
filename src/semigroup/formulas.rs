//! The genus and the pseudo-Frobenius numbers of up to three generators, with no table.

use super::choice::Method;
use super::core::Core;
use crate::knapsack::inverse;
use num_bigint::BigInt;
use num_integer::Integer;

pub(super) struct Gaps {
    pub(super) genus: i128,
    /// Ascending, so the last is the Frobenius number.
    pub(super) pseudo_frobenius: Vec<i128>,
}

/// If there are at most three generators.
pub(super) fn gaps(core: &Core) -> Option<Gaps> {
    match core.generators[..] {
        _ if core.forced == Some(Method::Lattice) => None,
        [_] => Some(Gaps {
            genus: 0,
            pseudo_frobenius: vec![-1],
        }),
        [a, b] => {
            // Sylvester's formulas.
            let conductor = i128::from(a - 1) * i128::from(b - 1);
            Some(Gaps {
                genus: conductor / 2,
                pseudo_frobenius: vec![conductor - 1],
            })
        }
        [a, b, c] => {
            // Johnson's reduction ("A linear Diophantine problem", 1960) takes out the gcd of a and
            // b.
            let common = a.gcd(&b);
            let reduced = rodseth(a / common, b / common, c);
            let common = i128::from(common);
            let c = i128::from(c);
            Some(Gaps {
                genus: common * reduced.genus + (common - 1) * (c - 1) / 2,
                pseudo_frobenius: reduced
                    .pseudo_frobenius
                    .iter()
                    .map(|f| common * f + (common - 1) * c)
                    .collect(),
            })
        }
        _ => None,
    }
}

/// Rødseth's method ("On a linear Diophantine problem of Frobenius", 1978), for coprime a and b.
///
/// The Apéry set of a is {yb + zc} over an L-shaped set of (y, z): a rectangle of sides s₀ and p₁
/// less a corner of sides s₁ and p₀. These come from the continued fraction of a over c/b mod a
/// that rounds up, at the step where s·b − p·c stops being positive.
fn rodseth(a: u64, b: u64, c: u64) -> Gaps {
    let b_inverse = i128::from(inverse(b, a));
    let a = i128::from(a);
    let b = i128::from(b);
    let c = i128::from(c);
    let mut s0 = a;
    let mut p0 = 0;
    let mut s1 = c % a * b_inverse % a;
    let mut p1 = 1;
    while s1 * b > p1 * c {
        let fall = s0 - s1;
        let rise = p1 - p0;
        if fall <= s1 {
            // A run of quotients 2 can be as long as a, so it is taken in one step.
            let steps = (s1 / fall).min(Integer::div_ceil(
                &(s1 * b - p1 * c),
                &(fall * b + rise * c),
            ));
            s1 -= steps * fall;
            p1 += steps * rise;
            s0 = s1 + fall;
            p0 = p1 - rise;
        } else {
            let quotient = Integer::div_ceil(&s0, &s1);
            (s0, p0, s1, p1) = (s1, p1, quotient * s1 - s0, quotient * p1 - p0);
        }
    }
    // Twice the sum of yb + zc over a rectangle, from its corner and its sides.
    let twice_sum = |y: i128, z: i128, width: i128, height: i128| {
        BigInt::from(width)
            * height
            * (BigInt::from(2 * y + width - 1) * b + BigInt::from(2 * z + height - 1) * c)
    };
    // Selmer's formula: the genus is the mean of the Apéry set, less (a − 1)/2.
    let genus: BigInt =
        ((twice_sum(0, 0, s0, p1) - twice_sum(s0 - s1, p1 - p0, s1, p0)) / a - (a - 1)) / 2;
    let genus = i128::try_from(genus).expect("the genus is below the product of two generators");
    let mut corners = vec![
        (s0 - s1 - 1) * b + (p1 - 1) * c - a,
        (s0 - 1) * b + (p1 - p0 - 1) * c - a,
    ];
    corners.sort_unstable();
    // A symmetric semigroup has type 1, and any other on three generators has type 2 (Herzog,
    // 1970).
    if 2 * genus == corners[1] + 1 {
        corners.remove(0);
    }
    Gaps {
        genus,
        pseudo_frobenius: corners,
    }
}
