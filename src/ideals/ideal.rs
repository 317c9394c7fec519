//! An ideal, and how it is made.

use super::table::{Table, residue};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::semigroup::Semigroup;
use crate::words;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A generator's size has at most so many bits, which keeps sums of a few within an `i128`.
const MOST_BITS: u32 = 120;

/// A set of integers that has a least member, and each member plus each element of a numerical
/// semigroup. It need not lie in the semigroup.
///
/// ```
/// use numsg::{Context, Semigroup};
///
/// let context = Context::new();
/// let s = Semigroup::new([9, 11])?;
/// let ideal = s.ideal(&context, &[5, 3, 14])?;
/// assert_eq!(ideal.to_string(), "[3, 5] + ⟨9, 11⟩");
/// assert_eq!(ideal.sum(&context, &ideal)?.generators(), [6, 8, 10]);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal(Arc<Inner>);

struct Inner {
    /// On its minimal generators.
    ambient: Semigroup,
    /// Minimal and ascending.
    generators: Vec<i128>,
    table: OnceLock<Table>,
}

/// Checks that a number may be a generator or a shift.
pub(super) fn in_range(n: i128) -> Result<i128> {
    if n.unsigned_abs() >> MOST_BITS == 0 {
        return Ok(n);
    }
    Err(Error::TooLarge(format!(
        "this ideal is too large: the limit for the size of a generator is 2^{MOST_BITS} - 1"
    )))
}

impl Semigroup {
    /// The ideal that some integers generate.
    pub fn ideal(&self, context: &Context, generators: &[i128]) -> Result<Ideal> {
        let core = self.numerical(context)?;
        let what = "the generators of an ideal";
        let mut numbers =
            context.collect(generators.len() as u128, what, generators.iter().copied())?;
        context.sort(&mut numbers)?;
        numbers.dedup();
        let (Some(&least), Some(&greatest)) = (numbers.first(), numbers.last()) else {
            return Err(invalid!(
                "an ideal needs a generator, but this list is empty"
            ));
        };
        in_range(least).and(in_range(greatest))?;
        let ambient = self.minimal(context)?;
        // Comparing the numbers in pairs is quicker than a table, unless they are many.
        let m = core.multiplicity();
        if (numbers.len() as f64).powi(2) > 2.0 * m as f64 * core.generators.len() as f64 {
            return Ideal::of_table(context, &ambient, table_over(context, &ambient, &numbers)?);
        }
        let mut minimal: Vec<i128> = Vec::new();
        for n in numbers {
            if !reaches(context, &ambient, &minimal, n)? {
                minimal.push(n);
            }
        }
        Ideal::of_minimal(&ambient, minimal)
    }

    /// The ideal of the positive elements.
    pub fn maximal_ideal(&self, context: &Context) -> Result<Ideal> {
        let generators = self.numerical(context)?.generators.iter();
        Ideal::of_minimal(
            &self.minimal(context)?,
            generators.map(|&g| g.into()).collect(),
        )
    }
}

/// The table of the ideal that some ascending numbers generate. It takes a pass for each of them,
/// or for each generator of the semigroup if those are fewer.
fn table_over(context: &Context, ambient: &Semigroup, numbers: &[i128]) -> Result<Table> {
    let apery = ambient.core(context)?.apery(context)?;
    let whole = Table::new(context, apery.multiplicity(), apery.elements())?;
    if numbers.len() <= 4 * ambient.generators().len() {
        return whole.combined(context, numbers.iter().copied(), i128::min);
    }
    let mut table = whole.combined(context, numbers[..1].iter().copied(), i128::min)?;
    for &n in numbers {
        let least = &mut table.least[residue(n, apery.multiplicity())];
        *least = n.min(*least);
    }
    for &generator in &ambient.generators()[1..] {
        table.close_under(context, generator.into())?;
    }
    Ok(table)
}

/// Whether n is one of some ascending numbers plus an element.
fn reaches(context: &Context, ambient: &Semigroup, numbers: &[i128], n: i128) -> Result<bool> {
    let core = ambient.core(context)?;
    for &number in numbers.iter().take_while(|&&number| number <= n) {
        context.poll()?;
        if core.contains(context, n.saturating_sub(number))? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Ideal {
    /// For minimal, ascending generators, and a semigroup on its minimal ones.
    pub(super) fn of_minimal(ambient: &Semigroup, generators: Vec<i128>) -> Result<Self> {
        in_range(generators[0]).and(in_range(generators[generators.len() - 1]))?;
        Ok(Self(Arc::new(Inner {
            ambient: ambient.clone(),
            generators,
            table: OnceLock::new(),
        })))
    }

    pub(super) fn of_table(context: &Context, ambient: &Semigroup, table: Table) -> Result<Self> {
        let back = ambient.generators()[1..].iter().map(|&g| -i128::from(g));
        Self::of_minimal(ambient, table.leasts_where(context, back, false)?)
    }

    pub(super) fn table(&self, context: &Context) -> Result<&Table> {
        if let Some(table) = self.0.table.get() {
            return Ok(table);
        }
        let table = table_over(context, self.ambient(), self.generators())?;
        Ok(self.0.table.get_or_init(|| table))
    }

    /// The semigroup that it is an ideal of, on its minimal generators.
    pub fn ambient(&self) -> &Semigroup {
        &self.0.ambient
    }

    /// The members that are not another member plus a positive element, ascending.
    pub fn generators(&self) -> &[i128] {
        &self.0.generators
    }

    /// The least member.
    pub(super) fn least(&self) -> i128 {
        self.generators()[0]
    }

    /// Whether n is a member.
    pub fn contains(&self, context: &Context, n: i128) -> Result<bool> {
        match self.0.table.get() {
            Some(table) => Ok(table.contains(n)),
            None => reaches(context, self.ambient(), self.generators(), n),
        }
    }
}

/// Ideals of different semigroups are unequal.
impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.generators() == other.generators()
            && self.ambient().generators() == other.ambient().generators()
    }
}

impl Eq for Ideal {}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{}] + {}",
            words::brief(self.generators()),
            self.ambient()
        )
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ideal")
            .field(&self.generators())
            .field(self.ambient())
            .finish()
    }
}
