//! The saturated semigroups with a Frobenius number F.
//!
//! Below F, such a semigroup is given by the elements at which the gcd so far falls: from each on,
//! it has the multiples of the new gcd. Any ascending numbers will do whose gcds fall and do not
//! divide F (Rosales, García-Sánchez, García-García and Branco, "Saturated numerical semigroups",
//! 2004).

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use crate::tree::member::{Found, Member};
use crate::tree::selection::Selection;
use num_integer::Integer;
use std::sync::Arc;

struct Fall {
    element: u64,
    /// The gcd from there on. It is 0 at the element 0.
    step: u64,
    /// The genus, if this is the last.
    genus: i64,
    /// The last number that was tried as the next.
    tried: u64,
}

struct Search {
    context: Context,
    selection: Arc<Selection>,
    frobenius: u64,
    path: Vec<Fall>,
}

impl Search {
    /// The semigroup of the path, if its genus is allowed.
    fn semigroup(&self) -> Option<Result<Member>> {
        self.selection
            .genera()
            .contains(&self.path.last()?.genus)
            .then(|| {
                let elements = self.path[1..].iter().map(|fall| fall.element);
                let numbers: Vec<u64> = elements
                    .chain([self.frobenius + 1, self.frobenius + 2])
                    .collect();
                Semigroup::saturated_over(&self.context, &numbers).map(Member::Whole)
            })
    }

    fn next(&mut self) -> Option<Result<Member>> {
        let frobenius = self.frobenius;
        let multiplicities = self.selection.multiplicities(frobenius as i64);
        let most = (*multiplicities.end()).min(*self.selection.dimensions().end());
        loop {
            if let Err(error) = self.context.poll() {
                return Some(Err(error));
            }
            let last = self.path.last_mut()?;
            last.tried += 1;
            let element = last.tried;
            let is_first = last.step == 0;
            if element >= frobenius
                || last.genus <= *self.selection.genera().start()
                || (is_first && element as i64 > most)
            {
                self.path.pop();
                continue;
            }
            let step = last.step.gcd(&element);
            if step == last.step
                || frobenius.is_multiple_of(step)
                || (is_first && (element as i64) < *multiplicities.start())
            {
                continue;
            }
            let multiples = |step: u64| {
                (frobenius.checked_div(step)).map_or(0, |all| all - (element - 1) / step)
            };
            let genus = last.genus - (multiples(step) - multiples(last.step)) as i64;
            self.path.push(Fall {
                element,
                step,
                genus,
                tried: element,
            });
            if let found @ Some(_) = self.semigroup() {
                return found;
            }
        }
    }
}

pub(super) fn build(context: Context, selection: Arc<Selection>, frobenius: u32) -> Found {
    let root = Fall {
        element: 0,
        step: 0,
        genus: frobenius.into(),
        tried: 0,
    };
    let may_be_ordinary = selection
        .multiplicities(frobenius.into())
        .contains(&(i64::from(frobenius) + 1));
    let mut search = Search {
        context,
        selection,
        frobenius: frobenius.into(),
        path: vec![root],
    };
    let ordinary = may_be_ordinary.then(|| search.semigroup()).flatten();
    Box::new(
        ordinary
            .into_iter()
            .chain(std::iter::from_fn(move || search.next())),
    )
}
