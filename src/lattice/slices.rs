//! The monomials that no lead divides, as disjoint boxes, by slicing one variable after another.
//!
//! This suits many variables with few different exponents. Breaking all those ties would give
//! exponentially many corners.

use super::effort::Effort;
use super::int::Int;
use super::staircase::Cuboid;
use crate::error::Result;

struct Slicer<'a, F> {
    effort: &'a Effort<'a>,
    /// The ends of the present slice, in the variables that have been cut.
    low: Vec<&'a Int>,
    high: Vec<&'a Int>,
    visit: F,
}

impl<'a, F: FnMut(&Cuboid<'_>) -> Result<()>> Slicer<'a, F> {
    /// Cuts a slice in the first so many variables. `leads` are those that fit it in all the
    /// others, each with the first variable that it has.
    fn cut(&mut self, mut leads: Vec<(&'a [Int], usize)>, uncut: usize) -> Result<()> {
        let Some(variable) = uncut.checked_sub(1) else {
            self.effort.spend(50 * self.low.len())?;
            return (self.visit)(&Cuboid {
                low: &self.low,
                high: &self.high,
                holders: &[],
            });
        };
        self.effort.spend(100 + 20 * leads.len())?;
        leads.sort_by_key(|(lead, _)| &lead[variable]);
        let mut low = &Int::ZERO;
        for (index, &(lead, first)) in leads.iter().enumerate() {
            let high = &lead[variable];
            if low < high {
                (self.low[variable], self.high[variable]) = (low, high);
                self.cut(leads[..index].to_vec(), variable)?;
                low = high;
            }
            if first == variable {
                break;
            }
        }
        Ok(())
    }
}

/// Visits the boxes under some leads, among which is a power of each variable.
pub(super) fn each_cuboid(
    effort: &Effort<'_>,
    leads: &[&[Int]],
    visit: impl FnMut(&Cuboid<'_>) -> Result<()>,
) -> Result<()> {
    let _task = effort.context.task("slicing the Apéry set", None);
    let width = leads[0].len();
    let first = |lead: &[Int]| {
        lead.iter()
            .position(|exponent| exponent.sign() > 0)
            .expect("a lead has a variable")
    };
    let mut slicer = Slicer {
        effort,
        low: vec![&Int::ZERO; width],
        high: vec![&Int::ZERO; width],
        visit,
    };
    slicer.cut(
        leads.iter().map(|&lead| (lead, first(lead))).collect(),
        width,
    )
}
