//! The semigroups themselves. A list is counted before it is made.

use super::family::Family;
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Semigroup, semigroup_bytes, sorted};

impl Family {
    /// Its semigroups, ascending by minimal generators. An error calls them `what`.
    pub(crate) fn list(&self, context: &Context, what: &str) -> Result<Vec<Semigroup>> {
        let frobenius = *self.frobenius_numbers().end();
        let generators = (frobenius / 3)
            .min(*self.multiplicities(frobenius).end())
            .max(1);
        let each = semigroup_bytes(generators as usize);
        let len = self.count(context, |len| {
            context.budget().check(
                len as f64 * each,
                format_args!("a list of {what}, at least {len} of them,"),
            )
        })?;
        let task = context.task("listing semigroups", Some(len as f64));
        let mut all = Vec::with_capacity(len as usize);
        for member in self.members(context) {
            all.push(member?.to_semigroup());
            task.advance(1);
        }
        Ok(sorted(all))
    }
}

/// Every numerical semigroup with `genus` gaps, ascending by minimal generators.
///
/// ```
/// let all = numsg::semigroups_of_genus(&numsg::Context::new(), 2)?;
/// assert_eq!(all.iter().map(|s| s.generators()).collect::<Vec<_>>(), [&[2, 5][..], &[3, 4, 5]]);
/// # Ok::<(), numsg::Error>(())
/// ```
pub fn semigroups_of_genus(context: &Context, genus: u64) -> Result<Vec<Semigroup>> {
    // From g = 2 on, there are at least twice the g-th Fibonacci number (Bras-Amorós, "Bounds on
    // the number of numerical semigroups of a given genus", 2009).
    let least = 0.8 * 1.618f64.powf(genus as f64);
    let what = format!("the semigroups of genus {genus}");
    context.budget().check(
        least * semigroup_bytes(genus.min(99) as usize / 3),
        format_args!("a list of {what}, at least {least:.1e} of them,"),
    )?;
    let genus = genus as i64;
    Family::new(Some(genus..=genus), None, None)?.list(context, &what)
}

/// Every numerical semigroup with this Frobenius number, ascending by minimal generators.
pub fn semigroups_with_frobenius(context: &Context, frobenius: i64) -> Result<Vec<Semigroup>> {
    // Any set of numbers between F/2 and F gives one.
    let least = ((frobenius.max(1) - 1) as f64 / 2.0).floor().exp2();
    let what = format!("the semigroups with Frobenius number {frobenius}");
    context.budget().check(
        least * semigroup_bytes(frobenius.clamp(0, 99) as usize / 3),
        format_args!("a list of {what}, at least {least:.1e} of them,"),
    )?;
    Family::new(None, Some(frobenius..=frobenius), None)?.list(context, &what)
}
