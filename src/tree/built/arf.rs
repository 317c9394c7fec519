//! Arf semigroups, by their multiplicity sequences.
//!
//! Each but ℕ is 0 and m + T, for one Arf semigroup T and one element m > 1 of it. That adds m to
//! the conductor and m − 1 to the genus (García-Sánchez, Heredia, Karakaş and Rosales,
//! "Parametrizing Arf numerical semigroups", 2017). The elements of the result are its conductor
//! less each conductor on the way from ℕ, and all greater numbers.

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use crate::tree::member::{Found, Member, Small};
use crate::tree::selection::Selection;
use std::ops::RangeInclusive;

struct Search {
    context: Context,
    frobenius_numbers: RangeInclusive<i64>,
    genera: RangeInclusive<i64>,
    /// The most that the conductor, the genus and the multiplicity may be.
    limits: [i64; 3],
    /// The conductors from ℕ on, each with how many of that semigroup's positive elements have been
    /// tried as the next m.
    path: Vec<(i64, usize)>,
}

impl Search {
    fn conductor(&self) -> i64 {
        self.path[self.path.len() - 1].0
    }

    /// The element at a position, of the last semigroup of the path.
    fn element(&self, position: usize) -> i64 {
        let steps = self.path.len() - 1;
        match steps.checked_sub(position) {
            Some(index) => self.conductor() - self.path[index].0,
            None => self.conductor() + (position - steps) as i64,
        }
    }

    /// The last semigroup of the path, whose generators are m and the rest of its Apéry set.
    fn semigroup(&self) -> Result<Member> {
        let m = self.element(1);
        let conductor = self.conductor();
        if conductor - 1 + m <= Small::LARGEST.into() {
            let bits = self.path.iter().map(|step| 1 << (conductor - step.0));
            let elements = bits.fold(u128::MAX << conductor, |set, bit: u128| set | bit);
            let apery = elements & !(elements << m);
            return Ok(Member::Small(Small {
                elements,
                generators: (apery & !1) | 1 << m,
            }));
        }
        Semigroup::check_size(m as u128)?;
        let mut generators = Vec::with_capacity(m as usize);
        generators.push(m as u64);
        // The position of the least positive element that m has not been added to yet.
        let mut behind = 1;
        for position in 2.. {
            let element = self.element(position);
            if element == self.element(behind) + m {
                behind += 1;
            } else {
                generators.push(element as u64);
                if generators.len() as i64 == m {
                    break;
                }
            }
        }
        Ok(Member::Whole(Semigroup::from_minimal(generators)))
    }

    fn next(&mut self) -> Result<Option<Member>> {
        let [most_conductor, most_genus, most_multiplicity] = self.limits;
        while let Some(last) = self.path.last_mut() {
            self.context.poll()?;
            last.1 += 1;
            let position = last.1;
            let m = self.element(position);
            let conductor = self.conductor() + m;
            let genus = conductor - self.path.len() as i64;
            if conductor > most_conductor || genus > most_genus || m > most_multiplicity {
                self.path.pop();
                continue;
            }
            let is_wanted =
                self.frobenius_numbers.contains(&(conductor - 1)) && self.genera.contains(&genus);
            // Any later multiplicity is at least this one.
            let has_room = conductor + m <= most_conductor && genus + m - 1 <= most_genus;
            if m > 1 && (is_wanted || has_room) {
                self.context
                    .push(&mut self.path, (conductor, 0), "a multiplicity sequence")?;
                if is_wanted {
                    return self.semigroup().map(Some);
                }
            }
        }
        Ok(None)
    }
}

pub(super) fn build(context: Context, selection: &Selection) -> Found {
    let frobenius = *selection.frobenius_numbers().end();
    // Its embedding dimension is its multiplicity, and its type 1 less.
    let multiplicity = (*selection.multiplicities(frobenius).end())
        .min(*selection.dimensions().end())
        .min(selection.types().end().saturating_add(1));
    let mut search = Search {
        limits: [frobenius + 1, *selection.genera().end(), multiplicity],
        context,
        frobenius_numbers: selection.frobenius_numbers(),
        genera: selection.genera(),
        path: vec![(0, 0)],
    };
    Box::new(std::iter::from_fn(move || search.next().transpose()))
}
