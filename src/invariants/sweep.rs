//! One invariant at many elements, with its tables built once.

use super::catenary::Catenary;
use super::catenary_kinds::CatenaryKind;
use super::extreme_lengths::{elasticity, extreme_lengths};
use super::lengths::Lengths;
use super::rows::RowSet;
use super::{omega, tame};
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::{self, Estimate, factorable};
use crate::lattice::{Extreme, Int};
use crate::semigroup::Core;
use crate::semigroup::Semigroup;
use crate::storage::{Factor, Wide};
use crate::words::named_enum;
use num_bigint::BigUint;
use num_rational::Ratio;

named_enum! {
    /// What [`Semigroup::sweep`] can compute at each element.
    Invariant, "invariant" {
        /// [`Semigroup::count`].
        #[default]
        Count = "count",
        /// [`Semigroup::lengths`].
        Lengths = "lengths",
        /// [`Semigroup::length_counts`].
        LengthCounts = "length_counts",
        /// [`Semigroup::min_length`].
        MinLength = "min_length",
        /// [`Semigroup::max_length`].
        MaxLength = "max_length",
        /// [`Semigroup::elasticity_at`].
        Elasticity = "elasticity",
        /// [`Semigroup::delta_set_at`].
        DeltaSet = "delta_set",
        /// [`Semigroup::catenary_at`].
        Catenary = "catenary",
        /// [`Semigroup::tame_at`].
        Tame = "tame",
        /// [`Semigroup::omega_at`].
        Omega = "omega",
        /// [`Semigroup::divisors`].
        Divisors = "divisors",
        /// [`Semigroup::r_classes`].
        RClasses = "r_classes",
    }
}

/// The value of an [`Invariant`] at one element.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A length or a degree.
    Integer(i128),
    /// A number of factorizations.
    Count(BigUint),
    /// An elasticity.
    Fraction(Ratio<i128>),
    /// An ascending set.
    Set(Vec<i128>),
    /// Lengths with their counts.
    Counts(Vec<(i128, BigUint)>),
    /// Classes of rows.
    Classes(Vec<Vec<Vec<u64>>>),
}

impl Value {
    fn bytes(&self) -> usize {
        128 + match self {
            Self::Set(set) => set.len() * 16,
            Self::Counts(counts) => counts.len() * 96,
            Self::Classes(classes) => classes.iter().flatten().map(|row| row.len() * 8 + 40).sum(),
            _ => 0,
        }
    }
}

/// Refuses at once a sweep that would come to a list too large to hold. n + m has at least the rows
/// of n, so the largest lists are among those of the last elements.
fn check_largest_lists(context: &Context, core: &Core, elements: &[i128], top: i128) -> Result<()> {
    const MOST_TRIED: usize = 64;
    let is_last = |n: &i128| top - n < i128::from(core.multiplicity());
    let others = elements
        .iter()
        .copied()
        .rev()
        .filter(is_last)
        .take(MOST_TRIED);
    for n in std::iter::once(top).chain(others) {
        let rows = knapsack::count(context, &core.generators, factorable(n)?)?;
        RowSet::check(context, &rows, core.generators.len())?;
    }
    Ok(())
}

impl Semigroup {
    /// The invariant at each of `candidates` that is an element. 0 is skipped where it has no
    /// value.
    ///
    /// ```
    /// use numsg::{Context, Invariant, Semigroup, Value};
    ///
    /// let s = Semigroup::new([3, 5])?;
    /// let values = s.sweep(&Context::new(), Invariant::MaxLength, &[6, 7, 15])?;
    /// assert_eq!(values, [(6, Value::Integer(2)), (15, Value::Integer(5))]);
    /// # Ok::<(), numsg::Error>(())
    /// ```
    pub fn sweep(
        &self,
        context: &Context,
        invariant: Invariant,
        candidates: &[i128],
    ) -> Result<Vec<(i128, Value)>> {
        self.sweep_of_kind(context, invariant, CatenaryKind::Ordinary, candidates)
    }

    /// The same, where a catenary degree is of some kind.
    pub(crate) fn sweep_of_kind(
        &self,
        context: &Context,
        invariant: Invariant,
        kind: CatenaryKind,
        candidates: &[i128],
    ) -> Result<Vec<(i128, Value)>> {
        context.budget().check(
            candidates.len() as f64 * 160.0,
            format_args!("a sweep of {} elements", candidates.len()),
        )?;
        let core = self.core(context)?;
        let unit = i128::from(self.unit());
        let mut elements = Vec::new();
        for &n in candidates {
            context.poll()?;
            if self.contains(context, n)? && (n > 0 || invariant != Invariant::Elasticity) {
                elements.push(self.element(context, n)?);
            }
        }
        let Some(&top) = elements.iter().max() else {
            return Ok(Vec::new());
        };
        if matches!(
            invariant,
            Invariant::Catenary | Invariant::Tame | Invariant::RClasses
        ) {
            check_largest_lists(context, core, &elements, top)?;
        }
        let task = context.task("sweeping", Some(elements.len() as f64));
        let each = |value_at: &mut dyn FnMut(usize, i128) -> Result<Value>| {
            let mut values = Vec::with_capacity(elements.len());
            let mut bytes = 0;
            for (index, &n) in elements.iter().enumerate() {
                context.poll()?;
                let value = value_at(index, n)?;
                bytes += value.bytes();
                context.budget().check(
                    bytes as f64,
                    format_args!("this sweep, by the element {},", n * unit),
                )?;
                values.push((n * unit, value));
                task.advance(1);
            }
            Ok(values)
        };
        let by_lengths = |read: &dyn Fn(super::lengths::LengthSet) -> Result<Value>| {
            let lengths = Lengths::new(context, &core.generators, top, elements.len())?;
            each(&mut |_, n| read(lengths.of(n)?))
        };
        let wide = || -> Vec<Int> { elements.iter().map(|&n| n.into()).collect() };
        let one_extreme = |extreme: Extreme| {
            let lengths = extreme_lengths(context, core, [extreme], &wide())?;
            each(&mut |index, _| lengths[index][0].narrow().map(Value::Integer))
        };
        match invariant {
            Invariant::Count => {
                let table = self.count_table(context, factorable(top * unit)?, elements.len())?;
                each(&mut |_, n| {
                    table
                        .as_ref()
                        .map_or_else(
                            || self.count(context, (n * unit) as u64),
                            |table| Ok(table.get(n as usize)),
                        )
                        .map(Value::Count)
                })
            }
            Invariant::Lengths => by_lengths(&|set| set.list(context).map(Value::Set)),
            Invariant::MinLength => one_extreme(Extreme::Shortest),
            Invariant::MaxLength => one_extreme(Extreme::Longest),
            Invariant::Elasticity => {
                let lengths = extreme_lengths(context, core, Extreme::BOTH, &wide())?;
                each(&mut |index, _| {
                    let [least, greatest] = &lengths[index];
                    elasticity(least.narrow()?, greatest.narrow()?).map(Value::Fraction)
                })
            }
            Invariant::DeltaSet => by_lengths(&|set| Ok(Value::Set(set.deltas()))),
            Invariant::Catenary if kind != CatenaryKind::Ordinary => each(&mut |_, n| {
                self.catenary_of_kind_at(context, kind, n * unit)
                    .map(Value::Integer)
            }),
            Invariant::Catenary => {
                let mut catenary = Catenary::new(context, core);
                each(&mut |_, n| catenary.at(n).map(Value::Integer))
            }
            Invariant::Omega => {
                let omegas = omega::omegas(context, core, &elements)?;
                each(&mut |index, _| Ok(Value::Integer(omegas[index])))
            }
            Invariant::Tame => each(&mut |_, n| tame::at(context, core, n).map(Value::Integer)),
            Invariant::LengthCounts => {
                let counts = |n: i128| self.length_counts(context, n * unit).map(Value::Counts);
                // The greatest comes first, since it is the one that may be refused.
                let mut greatest = Some(counts(top)?);
                each(&mut |_, n| greatest.take_if(|_| n == top).map_or_else(|| counts(n), Ok))
            }
            Invariant::Divisors => {
                each(&mut |_, n| self.divisors(context, n * unit).map(Value::Set))
            }
            Invariant::RClasses => {
                each(&mut |_, n| self.r_classes(context, n * unit).map(Value::Classes))
            }
        }
    }

    /// The counts of all multiples of the unit up to `top`, if that beats counting `uses` of them
    /// one by one.
    fn count_table(&self, context: &Context, top: u64, uses: usize) -> Result<Option<Wide>> {
        let generators = self.generators();
        let len = top / self.unit() + 1;
        let limbs = Estimate::new(generators, top).limbs();
        if len as f64 * (generators.len() * limbs) as f64
            > knapsack::count_cost(context, generators, top) * uses as f64
        {
            return Ok(None);
        }
        let Ok(mut table) = Wide::zeroed(context, len.into(), limbs, "counts") else {
            return Ok(None);
        };
        table.add_small(0, 1);
        generators.iter().try_for_each(|g| {
            table.multiply(context, len as usize, Factor::Geometric, g / self.unit())
        })?;
        Ok(Some(table))
    }
}
