//! Blow-ups, multiples, and what Arf and saturated semigroups are made from.

use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use num_integer::Integer;
use std::collections::BTreeSet;

impl Semigroup {
    /// The semigroup that the multiplicity m and the other generators less m generate.
    pub fn blow_up(&self, context: &Context) -> Result<Self> {
        let generators = &self.numerical(context)?.generators;
        let m = generators[0];
        Self::new(generators[1..].iter().map(|g| g - m).chain([m]))?.minimal(context)
    }

    /// The multiplicity sequence, as each value with the times that it is taken. It ends in one 1.
    fn multiplicity_runs(&self, context: &Context) -> Result<Vec<(u64, u64)>> {
        let mut generators = self.numerical(context)?.generators.clone();
        let mut runs = Vec::new();
        while let Some(step) = generators.iter().copied().min().filter(|&step| step > 1) {
            context.poll()?;
            generators.retain(|&g| !g.is_multiple_of(step));
            let times = generators.iter().min().expect("the generators are coprime") / step;
            generators.iter_mut().for_each(|g| *g -= times * step);
            generators.push(step);
            runs.push((step, times));
        }
        runs.push((1, 1));
        Ok(runs)
    }

    /// The multiplicity of the semigroup and of each blow-up in turn, through the first 1.
    pub fn multiplicity_sequence(&self, context: &Context) -> Result<Vec<u64>> {
        let runs = self.multiplicity_runs(context)?;
        let len: u128 = runs.iter().map(|&(_, times)| u128::from(times)).sum();
        let steps = runs
            .iter()
            .flat_map(|&(step, times)| (0..times).map(move |_| step));
        context.collect(
            len,
            format_args!("a sequence of {len} multiplicities"),
            steps,
        )
    }

    /// The least set whose Arf closure is this Arf semigroup.
    ///
    /// The elements are the partial sums of the multiplicity sequence. One is needed unless it is
    /// 2y − z for two consecutive elements z < y. That leaves only some of the sums that begin a
    /// run.
    pub fn arf_characters(&self, context: &Context) -> Result<Vec<i128>> {
        if !self.is_arf(context)? {
            return Err(invalid!(
                "{self} is not an Arf semigroup, so it has no characters; its arf_closure() has"
            ));
        }
        let mut implied = BTreeSet::new();
        let mut characters = Vec::new();
        let mut sum = 0;
        for (step, times) in self.multiplicity_runs(context)? {
            let step = i128::from(step);
            if !implied.contains(&(sum + step)) {
                characters.push(sum + step);
            }
            sum += step * i128::from(times);
            implied.insert(sum + step);
        }
        Ok(characters)
    }

    /// The smallest saturated semigroup that contains this one.
    pub fn saturated_closure(&self, context: &Context) -> Result<Self> {
        Self::saturated_over(context, &self.numerical(context)?.generators)
    }

    /// The smallest saturated semigroup with some ascending coprime numbers. From each of them on,
    /// it has the multiples of the gcd so far.
    pub(crate) fn saturated_over(context: &Context, numbers: &[u64]) -> Result<Self> {
        let m = numbers[0];
        Self::check_size(m.into())?;
        let mut apery = Vec::with_capacity(m as usize);
        let mut coarser = m;
        for &number in &numbers[1..] {
            context.poll()?;
            let step = coarser.gcd(&number);
            if step < coarser {
                let multiples = (number..number + m).step_by(step as usize);
                apery.extend(multiples.filter(|&n| !n.is_multiple_of(coarser)));
            }
            coarser = step;
        }
        Self::of_maximal_dimension(m, apery.into_iter().map(i128::from))
    }

    /// Each element times a, and every integer from b on.
    pub fn multiple(&self, context: &Context, a: i128, b: i128) -> Result<Self> {
        if a <= 0 || b <= 0 {
            return Err(invalid!(
                "a multiple needs two positive integers, not {a} and {b}"
            ));
        }
        let generators = self.numerical(context)?.generators.iter();
        let multiples = generators.map(|&g| a.saturating_mul(g.into()));
        let mut elements: Vec<i128> = multiples.take_while(|&multiple| multiple < b).collect();
        let m = elements.first().copied().unwrap_or(b);
        // With a = 1, few of the numbers from b on may be needed.
        if a == 1 && b >= self.conductor(context)? {
            return self.minimal(context);
        }
        Self::check_size(m as u128)?;
        Self::generator(b)?;
        elements.extend(b..b + m);
        Self::generated(context, elements)
    }
}
