//! Counts for three generators in closed form, in time logarithmic in all the numbers.

use num_integer::Integer;

/// The inverse of `value` modulo a coprime `modulus`.
pub(crate) fn inverse(value: u64, modulus: u64) -> u64 {
    let modulus = i128::from(modulus);
    if value == 1 {
        1 % modulus
    } else {
        i128::from(value)
            .extended_gcd(&modulus)
            .x
            .rem_euclid(modulus)
    }
    .try_into()
    .expect("a residue of a u64 fits one")
}

/// Σ ⌊(slope·t + offset) / divisor⌋ over 0 ≤ t < terms, modulo 2^128, by swapping the axes as in
/// Euclid's algorithm. The terms and the divisor are at most 2^63, and neither grows, so only the
/// sum can wrap.
fn floor_sum(mut terms: i128, mut divisor: i128, mut slope: i128, mut offset: i128) -> i128 {
    let mut sum = 0i128;
    while terms > 0 {
        let (whole_slope, whole_offset);
        (whole_slope, slope) = slope.div_mod_floor(&divisor);
        (whole_offset, offset) = offset.div_mod_floor(&divisor);
        sum = sum.wrapping_add((terms * (terms - 1) / 2).wrapping_mul(whole_slope));
        sum = sum.wrapping_add(terms.wrapping_mul(whole_offset));
        (terms, offset) = (slope * terms + offset).div_mod_floor(&divisor);
        std::mem::swap(&mut divisor, &mut slope);
    }
    sum
}

/// The number of solutions of a·g + b·p + c·q = n, where the three generators have no common
/// divisor. n is below 2^63 or below g·q, and g ≥ p ≥ q. So a and b each have at most 2^63 values,
/// and the count fits.
///
/// With p and q made coprime and u·p + v·q = 1, an x ≥ 0 has ⌊xu/q⌋ + ⌊xv/p⌋ + 1 factorizations
/// over p and q. The x that the choices of a leave form an arithmetic progression, so two floor
/// sums add them.
pub(super) fn count_three([g, p, q]: [u64; 3], n: u128) -> u128 {
    let unit = p.gcd(&q);
    let p = i128::from(p / unit);
    let q = i128::from(q / unit);
    let g = u128::from(g);
    let wide_unit = u128::from(unit);
    let least = n % wide_unit * u128::from(inverse(g as u64, unit)) % wide_unit;
    let Some(rest) = n.checked_sub(least * g) else {
        return 0;
    };
    let terms = (rest / wide_unit / g + 1) as i128;
    let first = (rest / wide_unit % g) as i128;
    let bezout = p.extended_gcd(&q);
    let part =
        |factor: i128, divisor: i128| floor_sum(terms, divisor, g as i128 * factor, first * factor);
    part(bezout.x, q)
        .wrapping_add(part(bezout.y, p))
        .wrapping_add(terms) as u128
}
