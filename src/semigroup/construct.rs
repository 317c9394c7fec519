//! Semigroups made from others. Each carries its minimal generators, ascending.

use super::core::Core;
use super::generated::Semigroup;
use crate::context::Context;
use crate::error::{Result, invalid};
use crate::knapsack::{self, MAX_ELEMENT};
use num_integer::Integer;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The memory that a semigroup in a list takes, roughly.
pub(crate) fn semigroup_bytes(generators: usize) -> f64 {
    (380 + 16 * generators) as f64
}

impl Semigroup {
    /// The semigroup that some elements generate. Zeros are ignored, and those too large to be
    /// generators are allowed if they are redundant.
    pub(crate) fn generated(context: &Context, elements: Vec<i128>) -> Result<Self> {
        let mut small: Vec<u64> = Vec::with_capacity(elements.len());
        let mut large: Vec<i128> = Vec::new();
        for element in elements.into_iter().filter(|&element| element > 0) {
            context.poll()?;
            match u64::try_from(element) {
                Ok(element @ ..=MAX_ELEMENT) => small.push(element),
                _ => large.push(element),
            }
        }
        let unit = knapsack::gcd(&small);
        if unit == 0 {
            Self::generator(large.iter().copied().min().unwrap_or(0))?;
        }
        let semigroup = Self::over(
            Arc::new(Core::new(
                context,
                small.iter().map(|g| g / unit).collect(),
            )?),
            unit,
        );
        for element in large {
            if !semigroup.contains(context, element)? {
                Self::generator(element)?;
            }
        }
        Ok(semigroup)
    }

    /// The semigroup that has `modulus` as an element, and `least(r)` as its least in each class r.
    pub(crate) fn from_classes(
        context: &Context,
        modulus: i128,
        least: impl Fn(i128) -> i128,
    ) -> Result<Self> {
        const WHAT: &str = "the Apéry set of the new semigroup";
        context.budget().check(modulus as f64 * 64.0, WHAT)?;
        Self::generated(
            context,
            context.collect(
                modulus as u128,
                WHAT,
                std::iter::once(modulus).chain((1..modulus).map(least)),
            )?,
        )
    }

    /// The integers x ≥ 0 for which k·x is an element.
    pub fn quotient(&self, context: &Context, k: u64) -> Result<Self> {
        if k == 0 {
            return Err(invalid!("a quotient needs a positive integer, not 0"));
        }
        if self.unit() > 1 {
            let common = self.unit().gcd(&k);
            return Self::over(self.core(context)?.clone(), 1)
                .quotient(context, k / common)?
                .times(context, (self.unit() / common).into());
        }
        let core = self.core(context)?;
        if k == 1 || core.contains(context, k.into())? {
            return if k == 1 {
                self.minimal(context)
            } else {
                Ok(Self::from_minimal(vec![1]))
            };
        }
        let apery = core.apery(context)?;
        let k = i128::from(k);
        let m = i128::from(core.multiplicity());
        Self::from_classes(context, m, |residue| {
            let from = Integer::div_ceil(&apery.least_like(k * residue), &k);
            from + (residue - from).rem_euclid(m)
        })
    }

    /// Each element multiplied by `factor`.
    fn times(&self, context: &Context, factor: i128) -> Result<Self> {
        let core = self.numerical(context)?;
        Self::generator(i128::from(core.greatest()) * factor)?;
        Ok(Self::over(core.clone(), factor as u64))
    }

    /// The elements that the two have in common.
    pub fn intersection(&self, context: &Context, other: &Self) -> Result<Self> {
        let unit = Self::generator(i128::from(self.unit()).lcm(&other.unit().into()))?;
        if unit > 1 {
            return self
                .quotient(context, unit)?
                .intersection(context, &other.quotient(context, unit)?)?
                .times(context, unit.into());
        }
        let ours = self.numerical(context)?.apery(context)?;
        let theirs = other.numerical(context)?.apery(context)?;
        let shared = |n: i128| ours.contains(n) && theirs.contains(n);
        // The product of the multiplicities is in both, so this search ends.
        let mut modulus = ours.multiplicity().max(theirs.multiplicity()) as i128;
        while !shared(modulus) {
            context.poll()?;
            modulus += 1;
        }
        let ours = self.apery(context, modulus)?;
        let theirs = other.apery(context, modulus)?;
        Self::from_classes(context, modulus, |residue| {
            ours[residue as usize].max(theirs[residue as usize])
        })
    }

    /// The smallest Arf semigroup that contains this one.
    ///
    /// Its elements are the partial sums of a sequence of multiplicities: take the least generator,
    /// subtract it from the others, and repeat until it is 1 (Rosales, García-Sánchez,
    /// García-García and Branco, "Arf numerical semigroups", 2004).
    pub fn arf_closure(&self, context: &Context) -> Result<Self> {
        let core = self.numerical(context)?;
        let m = core.multiplicity();
        Self::check_size(m.into())?;
        let mut generators: BTreeSet<u64> = core.generators.iter().copied().collect();
        let mut least = vec![0i128; m as usize];
        let mut missing = m - 1;
        let mut sum = 0i128;
        while missing > 0 {
            context.poll()?;
            let step = generators
                .pop_first()
                .expect("coprime generators never run out");
            // While the step stays the least, it is taken again. Residues repeat after m/gcd steps.
            let repeats = generators
                .first()
                .filter(|_| step > 1)
                .map_or(m, |next| next / step);
            for element in (1..=repeats.min(m / m.gcd(&step)))
                .map(|times| sum + i128::from(times) * i128::from(step))
            {
                let residue = (element % i128::from(m)) as usize;
                if residue > 0 && least[residue] == 0 {
                    least[residue] = element;
                    missing -= 1;
                }
            }
            sum += i128::from(repeats) * i128::from(step);
            generators = generators
                .into_iter()
                .filter_map(|g| g.checked_sub(repeats * step))
                .filter(|&g| g > 0)
                .chain([step])
                .collect();
        }
        Self::of_maximal_dimension(m, least[1..].iter().copied())
    }

    /// The semigroup whose minimal generators are m and the rest of its Apéry set.
    pub(super) fn of_maximal_dimension(m: u64, apery: impl Iterator<Item = i128>) -> Result<Self> {
        let mut generators: Vec<u64> = apery
            .chain([m.into()])
            .map(Self::generator)
            .collect::<Result<_>>()?;
        generators.sort_unstable();
        Ok(Self::from_minimal(generators))
    }

    /// The smallest semigroup of maximal embedding dimension that contains this one and has its
    /// multiplicity m. It is 0 and m + T, where T is generated by m and the generators less m.
    pub fn med_closure(&self, context: &Context) -> Result<Self> {
        let m = self.numerical(context)?.multiplicity();
        Self::check_size(m.into())?;
        let blown_up = self.blow_up(context)?;
        Self::of_maximal_dimension(
            m,
            blown_up.apery(context, m.into())?[1..]
                .iter()
                .map(|w| w + i128::from(m)),
        )
    }

    /// The semigroup without one of its minimal generators.
    pub fn remove_generator(&self, context: &Context, generator: i128) -> Result<Self> {
        let generators: Vec<i128> = self
            .minimal_generators(context)?
            .into_iter()
            .map(i128::from)
            .collect();
        if !generators.contains(&generator) {
            return Err(invalid!(
                "{generator} is not a minimal generator of {self}; those are {}",
                crate::words::brief(&generators)
            ));
        }
        let others = generators
            .iter()
            .copied()
            .filter(|&other| other != generator);
        Self::generated(
            context,
            others
                .chain(generators.iter().map(|other| other + generator))
                .chain([3 * generator])
                .collect(),
        )
    }

    /// The semigroup with one of its special gaps as an element.
    pub fn fill_gap(&self, context: &Context, gap: i128) -> Result<Self> {
        let core = self.numerical(context)?;
        if gap < 0 || core.contains(context, gap)? {
            return Err(invalid!(
                "{gap} is not a special gap of {self}: it is {}",
                if gap < 0 { "negative" } else { "an element" }
            ));
        }
        for other in core.generators.iter().map(|&g| i128::from(g)).chain([gap]) {
            if !core.contains(context, gap + other)? {
                return Err(invalid!(
                    "{gap} is not a special gap of {self}: {gap} + {other} = {} would still be a \
                     gap",
                    gap + other
                ));
            }
        }
        self.with(context, gap)
    }

    fn with(&self, context: &Context, element: i128) -> Result<Self> {
        Self::generated(
            context,
            self.core(context)?
                .generators
                .iter()
                .map(|&g| g.into())
                .chain([element])
                .collect(),
        )
    }

    /// Its parent in the tree of all semigroups: itself with the Frobenius number added.
    pub fn parent(&self, context: &Context) -> Result<Self> {
        match self.frobenius(context)? {
            -1 => Err(invalid!(
                "{self} has no parent: it has no gaps, and is the root of the tree"
            )),
            frobenius => self.with(context, frobenius),
        }
    }

    /// Its children in that tree: itself without a minimal generator above the Frobenius number.
    pub fn children(&self, context: &Context) -> Result<Vec<Self>> {
        let frobenius = self.frobenius(context)?;
        let generators = &self.core(context)?.generators;
        let removable = &generators[generators.partition_point(|&g| i128::from(g) < frobenius)..];
        context.budget().check(
            removable.len() as f64
                * (semigroup_bytes(generators.len()) + generators[0] as f64 * 8.0),
            "a list of the children",
        )?;
        Ok(sorted(
            removable
                .iter()
                .map(|&g| self.remove_generator(context, g.into()))
                .collect::<Result<_>>()?,
        ))
    }

    /// Every numerical semigroup that contains this one, itself and ℕ included.
    pub fn oversemigroups(&self, context: &Context) -> Result<Vec<Self>> {
        let frobenius = self.frobenius(context)?;
        let genus = self.genus(context)?;
        let m = self.multiplicity();
        // Take m numbers in a row above F/2. Adding any of their gaps, and all that is greater,
        // gives a semigroup. Besides, the chain of parents up to ℕ is as long as the genus.
        let mut free = 0;
        for n in (frobenius / 2 + 1..).take(m.min(4096) as usize) {
            free += i32::from(!self.contains(context, n)?);
        }
        let least = 2f64.powi(free).max(genus as f64);
        let each = semigroup_bytes(m.min(1 << 20) as usize / 2);
        context.budget().check(
            least * each,
            format_args!("a list of the oversemigroups of {self}, at least {least:.3e} of them,"),
        )?;

        let all = self.oversemigroups_up_to(context, usize::MAX)?;
        Ok(all.expect("memory runs out before a count does"))
    }

    /// The oversemigroups, unless there are more than `most`.
    pub(crate) fn oversemigroups_up_to(
        &self,
        context: &Context,
        most: usize,
    ) -> Result<Option<Vec<Self>>> {
        let each = semigroup_bytes(self.multiplicity().min(1 << 20) as usize / 2);
        // Each is reached once, by adding its new elements from the greatest down.
        let _task = context.task("listing oversemigroups", None);
        let mut all = Vec::new();
        let mut pending = vec![(self.minimal(context)?, i128::MAX)];
        while let Some((semigroup, last_added)) = pending.pop() {
            context.poll()?;
            for gap in semigroup
                .special_gaps(context)?
                .into_iter()
                .filter(|&gap| gap < last_added)
            {
                pending.push((semigroup.with(context, gap)?, gap));
            }
            all.push(Self::from_minimal(semigroup.generators().to_vec()));
            if all.len() > most {
                return Ok(None);
            }
            if all.len() % 4096 == 0 {
                context.budget().check(
                    all.len() as f64 * each,
                    format_args!(
                        "a list of the oversemigroups of {self}, over {} of them,",
                        all.len()
                    ),
                )?;
            }
        }
        Ok(Some(sorted(all)))
    }
}

/// Lists of semigroups ascend by their generators.
pub(crate) fn sorted(mut semigroups: Vec<Semigroup>) -> Vec<Semigroup> {
    semigroups.sort_unstable_by(|a, b| a.generators().cmp(b.generators()));
    semigroups
}
