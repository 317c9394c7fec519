//! The semigroups themselves. A list of the whole tree is counted before it is made, and any other
//! is sized as it grows.

use super::family::Family;
use super::listed::Listed;
use super::selection::{Selection, within};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::semigroup::{Semigroup, semigroup_bytes};
use crate::words;

impl Family {
    /// Its semigroups, ascending by minimal generators. An error calls them `what`.
    pub(crate) fn list(&self, context: &Context, what: &str) -> Result<Vec<Semigroup>> {
        let check = |len: u128, bytes: f64| {
            context.budget().check(
                bytes,
                format_args!("a list of {what}, at least {len} of them,"),
            )
        };
        let least = self.route.least_len(&self.selection);
        if self.shards == 1 {
            check(least as u128, least * semigroup_bytes(0))?;
        }
        let mut total = None;
        if self.is_plain() {
            let frobenius = *self.selection.frobenius_numbers().end();
            let generators = (frobenius / 3).min(*self.selection.multiplicities(frobenius).end());
            let each = semigroup_bytes(generators.max(1) as usize);
            total = Some(self.count(context, |len| check(len, len as f64 * each))? as f64);
        }
        let task = context.task("listing semigroups", total);
        let mut all: Vec<Listed> = Vec::new();
        let mut bytes = 0.0;
        for bundle in self.bundles(context) {
            let members = bundle?.into_members();
            task.advance(members.len() as u64);
            bytes += members
                .iter()
                .map(|member| semigroup_bytes(member.dimension()))
                .sum::<f64>();
            all.extend(members.into_iter().map(Listed::from));
            if total.is_none() {
                check(all.len() as u128, bytes)?;
            }
        }
        // Starting the threads would take longer than they save on fewer.
        const WORTH_THREADS: usize = 1 << 16;
        match all.len() {
            ..WORTH_THREADS => all.sort_unstable(),
            _ => context.sort(&mut all)?,
        }
        Ok(all.into_iter().map(|listed| listed.semigroup).collect())
    }
}

/// The integers from 0 to F + 1 that all the semigroups with some pseudo-Frobenius numbers have,
/// and those that they all lack.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct ForcedIntegers {
    pub elements: Vec<i128>,
    pub gaps: Vec<i128>,
}

impl Selection {
    /// The semigroups that meet it, ascending by minimal generators.
    pub fn list(&self, context: &Context) -> Result<Vec<Semigroup>> {
        Family::new(self.clone())?.list(context, "these semigroups")
    }

    /// Those that contain a numerical semigroup. That bounds them, so it need not.
    pub fn list_over(&self, context: &Context, semigroup: &Semigroup) -> Result<Vec<Semigroup>> {
        /// So many are listed and sifted sooner than a family is built for each Frobenius number.
        const FEW: usize = 4096;
        let frobenius = semigroup.frobenius(context)?;
        let mut selection = self.clone();
        selection.frobenius = Some(within(
            &self.frobenius,
            -1,
            frobenius.try_into().unwrap_or(i64::MAX),
        ));
        selection
            .elements
            .extend(semigroup.generators().iter().map(|&g| i128::from(g)));
        let family = Family::new(selection);
        let all = match family {
            Err(Error::TooLarge(_)) => Some(semigroup.oversemigroups(context)?),
            _ => semigroup.oversemigroups_up_to(context, FEW)?,
        };
        let Some(all) = all else {
            return family?.list(context, &format!("these oversemigroups of {semigroup}"));
        };
        let mut kept = Vec::new();
        for larger in all {
            context.poll()?;
            if self.admits(context, &larger)? {
                kept.push(larger);
            }
        }
        Ok(kept)
    }

    fn first(&self, context: &Context) -> Result<Option<Semigroup>> {
        let first = Family::new(self.clone())?
            .members(context)
            .next()
            .transpose()?;
        Ok(first.map(|member| member.to_semigroup()))
    }
}

/// What all the semigroups with these pseudo-Frobenius numbers agree on. It fails if there is none.
///
/// They are not listed. For each integer, one is searched for that differs there from the first.
pub fn forced_integers(context: &Context, pseudo_frobenius: &[i128]) -> Result<ForcedIntegers> {
    let mut selection = Selection {
        pseudo_frobenius: Some(pseudo_frobenius.to_vec()),
        ..Selection::default()
    };
    let first = selection.first(context)?.ok_or_else(|| {
        invalid!(
            "no semigroup has the pseudo-Frobenius numbers {}",
            words::brief(pseudo_frobenius)
        )
    })?;
    let mut agreed: Vec<(i128, bool)> = Vec::new();
    for n in (0..=first.conductor(context)?).rev() {
        agreed.push((n, first.contains(context, n)?));
    }
    let _task = context.task("searching for forced integers", None);
    while let Some((n, is_element)) = agreed.pop() {
        let mut contrary = selection.clone();
        if is_element {
            &mut contrary.gaps
        } else {
            &mut contrary.elements
        }
        .push(n);
        match contrary.first(context)? {
            Some(other) => {
                let elements = other.small_elements(context)?;
                agreed.retain(|(n, is_element)| elements.binary_search(n).is_ok() == *is_element);
            }
            None => if is_element {
                &mut selection.elements
            } else {
                &mut selection.gaps
            }
            .push(n),
        }
    }
    Ok(ForcedIntegers {
        elements: selection.elements,
        gaps: selection.gaps,
    })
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
    Family::new(Selection {
        genus: Some(genus..=genus),
        ..Selection::default()
    })?
    .list(context, &what)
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
    Family::new(Selection {
        frobenius: Some(frobenius..=frobenius),
        ..Selection::default()
    })?
    .list(context, &what)
}
