//! The tame degree: how far a factorization can be from the nearest one that uses a given
//! generator.

use super::extremal::Extremal;
use super::omega::Bullets;
use super::rows::{RowSet, gap_between};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Core, Question, Semigroup};

pub(super) fn at(context: &Context, core: &Core, n: i128) -> Result<i128> {
    of_rows(context, &RowSet::new(context, &core.generators, n)?, true).map(i128::from)
}

/// That of some rows, which may be the whole of some Z(n).
pub(super) fn of_rows(context: &Context, rows: &RowSet, is_whole: bool) -> Result<u64> {
    let mut degree = 0;
    for i in 0..rows.row(0).len() {
        // The parts that rows gave up to reach their nearest. In a whole Z(n), any row that has one
        // is no further away.
        let mut trades: Vec<Vec<u64>> = Vec::new();
        for row in rows.iter().filter(|row| row[i] == 0) {
            context.poll()?;
            if trades
                .iter()
                .any(|trade| trade.iter().zip(row).all(|(given, held)| given <= held))
            {
                continue;
            }
            let Some(nearest) = rows
                .iter()
                .filter(|other| other[i] > 0)
                .min_by_key(|other| gap_between(row, other))
            else {
                break;
            };
            degree = degree.max(gap_between(row, nearest));
            if is_whole {
                trades.push(
                    row.iter()
                        .zip(nearest)
                        .map(|(a, b)| a.saturating_sub(*b))
                        .collect(),
                );
            }
        }
    }
    Ok(degree)
}

fn by_tables(context: &Context, core: &Core) -> Result<i128> {
    let bullets = Bullets::new(context, core)?;
    let shortest = Extremal::new(context, &core.generators, bullets.top(), false)?;
    let generators: Vec<i128> = core.generators.iter().map(|&g| g.into()).collect();
    let distance = |w: i128, length: i128| {
        shortest
            .at(w)
            .filter(|_| w > 0)
            .map_or(0, |rest| length.max(rest + 1))
    };
    Ok(bullets
        .best(context, &generators, distance)?
        .into_iter()
        .fold(0, i128::max))
}

impl Semigroup {
    /// The tame degree of the set Z(n), as NumericalSgps defines it. It is not the local tame
    /// degree t(S, n).
    pub fn tame_at(&self, context: &Context, n: i128) -> Result<i128> {
        let n = self.element(context, n)?;
        at(context, self.core(context)?, n)
    }

    /// The greatest tame degree of any element.
    ///
    /// It is reached at a bullet of some generator g (Chapman, García-Sánchez, Llena, Ponomarenko
    /// and Rosales, 2006). A bullet of value g + w shares no generator with a factorization that
    /// uses g, so its distance to the nearest is its own length or one more than the shortest
    /// length of w.
    pub fn tame(&self, context: &Context) -> Result<i128> {
        let core = self.core(context)?;
        if core.generators.len() <= 2 {
            return self.catenary(context);
        }
        let cost = Bullets::cost(core, core.generators.len(), core.greatest().into());
        core.choose(
            context,
            (Question::Bullets, cost),
            |monoid, effort| monoid.tame(effort)?.narrow(),
            || by_tables(context, core),
        )
    }
}
