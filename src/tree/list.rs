//! The semigroups themselves. A list is counted before it is made.

use super::search::{Bits, Search, multiplicities};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Semigroup, semigroup_bytes, sorted};
use ethnum::U256;

/// The semigroups that have `elements` below F, and any of `free` besides.
struct Family {
    frobenius: u32,
    elements: u128,
    free: u128,
    /// How many of `free` are gaps, if the genus is fixed.
    gaps: Option<u32>,
}

impl Family {
    fn size(&self) -> f64 {
        let free = self.free.size();
        self.gaps.map_or(f64::from(free).exp2(), |gaps| {
            (0..gaps)
                .map(|k| f64::from(free - k) / f64::from(k + 1))
                .product()
        })
    }

    fn expand(
        &self,
        context: &Context,
        elements: u128,
        free: u128,
        gaps: Option<u32>,
        all: &mut Vec<Semigroup>,
    ) -> Result<()> {
        if free == 0 {
            all.push(from_bits(elements, self.frobenius));
            return context.poll();
        }
        if gaps != Some(0) {
            self.expand(
                context,
                elements,
                free.without_least(),
                gaps.map(|gaps| gaps - 1),
                all,
            )?;
        }
        if gaps != Some(free.size()) {
            self.expand(
                context,
                elements | 1 << free.least(),
                free.without_least(),
                gaps,
                all,
            )?;
        }
        Ok(())
    }
}

/// The semigroup of these elements below F, and all above it. No minimal generator passes F + m.
fn from_bits(elements: u128, frobenius: u32) -> Semigroup {
    let positive = U256::from(elements & u128::below(frobenius) & !1) | !U256::below(frobenius + 1);
    let mut left = positive & U256::below(frobenius + positive.least() + 1);
    let mut generators = Vec::new();
    while left != U256::NONE {
        generators.push(u64::from(left.least()));
        left = left.without_least() & !(positive << left.least());
    }
    Semigroup::from_minimal(generators)
}

/// The semigroups with a Frobenius number in `frobenius`, and of one genus if that is given.
fn list(
    context: &Context,
    frobenius: impl Iterator<Item = u32>,
    genus: Option<u32>,
    what: &str,
) -> Result<Vec<Semigroup>> {
    let mut families = Vec::new();
    let mut size = 0.0;
    for frobenius in frobenius {
        let most = genus.unwrap_or(frobenius);
        let each = semigroup_bytes(frobenius as usize / 3);
        if most == frobenius {
            families.push(Family {
                frobenius,
                elements: 1,
                free: 0,
                gaps: None,
            });
        }
        for m in multiplicities(frobenius, most) {
            let search = Search::<u128>::new(frobenius, m, most);
            search.visit(context, search.root(), |node| {
                let (least, free) = search.family(node);
                if genus.is_none_or(|genus| (least..=least + free.size()).contains(&genus)) {
                    let family = Family {
                        frobenius,
                        elements: node.elements,
                        free,
                        gaps: genus.map(|genus| genus - least),
                    };
                    size += family.size();
                    families.push(family);
                }
            })?;
            context.budget().check(
                size * each,
                format_args!("a list of {what}, over {size:.0} of them,"),
            )?;
        }
    }
    let task = context.task("listing semigroups", Some(size));
    let mut all = Vec::with_capacity(size as usize + 1);
    for family in families {
        family.expand(context, family.elements, family.free, family.gaps, &mut all)?;
        task.advance(family.size() as u64);
    }
    Ok(sorted(all))
}

/// Every numerical semigroup with `genus` gaps, ascending by minimal generators.
///
/// ```
/// let all = numsg::semigroups_of_genus(&numsg::Context::new(), 2)?;
/// assert_eq!(all.iter().map(|s| s.generators()).collect::<Vec<_>>(), [&[2, 5][..], &[3, 4, 5]]);
/// # Ok::<(), numsg::Error>(())
/// ```
pub fn semigroups_of_genus(context: &Context, genus: u64) -> Result<Vec<Semigroup>> {
    if genus == 0 {
        return Ok(vec![Semigroup::from_minimal(vec![1])]);
    }
    // From g = 2 on, there are at least twice the g-th Fibonacci number (Bras-Amorós, "Bounds on
    // the number of numerical semigroups of a given genus", 2009). No memory holds that many for g
    // = 64, so F fits the bit sets.
    let least = 0.8 * 1.618f64.powf(genus as f64);
    let what = format!("the semigroups of genus {genus}");
    context.budget().check(
        least * semigroup_bytes(genus.min(99) as usize / 3),
        format_args!("a list of {what}, at least {least:.1e} of them,"),
    )?;
    list(
        context,
        genus as u32..2 * genus as u32,
        Some(genus as u32),
        &what,
    )
}

/// Every numerical semigroup with this Frobenius number, ascending by minimal generators.
pub fn semigroups_with_frobenius(context: &Context, frobenius: i64) -> Result<Vec<Semigroup>> {
    if frobenius <= 0 {
        return if frobenius == -1 {
            semigroups_of_genus(context, 0)
        } else {
            Ok(Vec::new())
        };
    }
    // Any set of numbers between F/2 and F gives one. No memory holds that many for F = 127.
    let least = (((frobenius - 1) / 2) as f64).exp2();
    let what = format!("the semigroups with Frobenius number {frobenius}");
    context.budget().check(
        least * semigroup_bytes(frobenius.min(99) as usize / 3),
        format_args!("a list of {what}, at least {least:.1e} of them,"),
    )?;
    list(context, [frobenius as u32].into_iter(), None, &what)
}
