//! Sets that have, in each residue class, all the numbers from a least one on.

use crate::context::Context;
use crate::error::Result;
use std::ops::Range;

/// A semigroup or an ideal, by its Apéry set.
pub(crate) trait Classes {
    fn modulus(&self) -> usize;

    /// The least member of each class, in any order.
    fn leasts(&self) -> impl Iterator<Item = i128>;

    /// The least member that is congruent to n.
    fn least_like(&self, n: i128) -> i128;

    /// The union, ascending, of a range of numbers from each class. `range` gets the least member
    /// of a class, and its result must start in that class. It is counted before it is listed.
    fn union_of(
        &self,
        context: &Context,
        what: &str,
        range: impl Fn(i128) -> Range<i128>,
    ) -> Result<Vec<i128>> {
        let m = self.modulus() as i128;
        let mut size = 0u128;
        let mut low = i128::MAX;
        let mut high = i128::MIN;
        for class in self.leasts().map(&range).filter(|class| !class.is_empty()) {
            context.poll()?;
            size = size.saturating_add(class.end.abs_diff(class.start).div_ceil(m as u128));
            low = low.min(class.start);
            high = high.max(class.end);
        }
        let what = format!("a list of {size} {what}");
        if size > 0 && high.abs_diff(low) / 8 <= size {
            let numbers = (low..high).filter(|&n| range(self.least_like(n)).contains(&n));
            return context.collect(size, what, numbers);
        }
        let numbers = self
            .leasts()
            .flat_map(|least| range(least).step_by(m as usize));
        let mut numbers = context.collect(size, what, numbers)?;
        context.sort(&mut numbers)?;
        Ok(numbers)
    }

    /// The least member of each class modulo n, by residue. Adding n to a member must give one.
    fn by_residue(&self, context: &Context, n: i128) -> Result<Vec<i128>> {
        let what = format!("a list of {n} Apéry elements");
        let mut by_residue = context.collect(n as u128, what, (0..n).map(|_| 0))?;
        for least in self.leasts() {
            for member in (least..self.least_like(least - n) + n).step_by(self.modulus()) {
                context.poll()?;
                by_residue[member.rem_euclid(n) as usize] = member;
            }
        }
        Ok(by_residue)
    }

    /// How many members are below n.
    fn count_below(&self, n: i128) -> i128 {
        let m = self.modulus() as i128;
        let below = self.leasts().filter(|&least| least < n);
        below.map(|least| (n - least - 1) / m + 1).sum()
    }
}
