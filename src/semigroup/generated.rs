//! A semigroup as its generators give it, and what it remembers.

use super::choice::Method;
use super::core::{Core, FEW_GENERATORS, SMALL_TABLE};
use super::typed::Typed;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::knapsack::{self, KeptCones, MAX_ELEMENT};
use crate::words;
use num_bigint::BigUint;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The most generators that a list may have.
pub(crate) const MAX_GENERATORS: usize = 1_000_000;

/// The sums of some positive integers. It remembers what it has computed, and clones share that.
///
/// The generators may be unordered, repeated, redundant or share a divisor. Factorizations use them
/// as given, one column each. Invariants belong to the semigroup, so they use its minimal
/// generators. Elements are `i128`, since a Frobenius number can be near the product of two
/// generators.
///
/// ```
/// use numsg::{Context, Semigroup};
///
/// let context = Context::new();
/// let s = Semigroup::new([20, 9, 6, 15])?;
/// assert_eq!(s.minimal_generators(&context)?, [6, 9, 20]);
/// assert_eq!(s.frobenius(&context)?, 43);
/// assert_eq!(s.betti_elements(&context)?, [18, 60]);
/// assert!(s.contains(&context, 44)?);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone)]
pub struct Semigroup(Form);

#[derive(Clone)]
enum Form {
    Open(Arc<Inner>),
    /// Minimal generators as bits, until something is asked of it. Making a long list is mostly
    /// filling memory, and this takes a third as much.
    Packed(Arc<(SmallSet, OnceLock<Box<Inner>>)>),
}

/// A bit for each number below 256.
pub(crate) type SmallSet = [u64; 4];

struct Inner {
    generators: Vec<u64>,
    unit: u64,
    /// Whether the generators are known to be minimal and ascending.
    is_minimal: bool,
    core: OnceLock<Arc<Core>>,
    typed: OnceLock<Box<Typed>>,
    cones: OnceLock<KeptCones>,
}

impl Inner {
    fn new(generators: Vec<u64>, unit: u64, is_minimal: bool, core: OnceLock<Arc<Core>>) -> Self {
        Self {
            generators,
            unit,
            is_minimal,
            core,
            typed: OnceLock::new(),
            cones: OnceLock::new(),
        }
    }

    fn unpacked(set: &SmallSet) -> Self {
        let len = set.iter().map(|word| word.count_ones() as usize).sum();
        let mut generators = Vec::with_capacity(len);
        for (first, mut word) in (0..).step_by(64).zip(set.iter().copied()) {
            while word != 0 {
                generators.push(first + u64::from(word.trailing_zeros()));
                word &= word - 1;
            }
        }
        Self::new(generators, 1, true, OnceLock::new())
    }
}

impl Semigroup {
    /// The semigroup on these generators, each from 1 to 2⁶³ − 1.
    pub fn new(generators: impl IntoIterator<Item = u64>) -> Result<Self> {
        let generators: Vec<u64> = generators.into_iter().take(MAX_GENERATORS + 1).collect();
        if generators.is_empty() {
            return Err(invalid!(
                "a semigroup needs at least one generator, as in semigroup(3, 5)"
            ));
        }
        Self::check_size(generators.len() as u128)?;
        generators
            .iter()
            .try_for_each(|&generator| Self::generator(generator.into()).map(drop))?;
        let unit = knapsack::gcd(&generators);
        Ok(Self::of_parts(generators, unit, false, OnceLock::new()))
    }

    fn of_parts(
        generators: Vec<u64>,
        unit: u64,
        is_minimal: bool,
        core: OnceLock<Arc<Core>>,
    ) -> Self {
        Self(Form::Open(Arc::new(Inner::new(
            generators, unit, is_minimal, core,
        ))))
    }

    #[inline]
    fn inner(&self) -> &Inner {
        match &self.0 {
            Form::Open(inner) => inner,
            Form::Packed(packed) => packed
                .1
                .get_or_init(|| Box::new(Inner::unpacked(&packed.0))),
        }
    }

    /// Checks that a number may be a generator.
    pub(crate) fn generator(value: i128) -> Result<u64> {
        match u64::try_from(value) {
            Ok(generator @ 1..=MAX_ELEMENT) => Ok(generator),
            _ if value <= 0 => Err(invalid!(
                "a generator must be a positive integer, not {value}"
            )),
            _ => Err(Error::TooLarge(format!(
                "the generator {value} is too large: the limit is 2^63 - 1"
            ))),
        }
    }

    pub(crate) fn check_size(generators: u128) -> Result<()> {
        if generators > MAX_GENERATORS as u128 {
            return Err(Error::TooLarge(format!(
                "too many generators: the limit is {MAX_GENERATORS}; leave out those that are \
                 sums of others"
            )));
        }
        Ok(())
    }

    /// The semigroup on generators that are known to be minimal, ascending and coprime. It gets its
    /// core when that is needed, since most of a long list never need one.
    pub(crate) fn from_minimal(generators: Vec<u64>) -> Self {
        Self::of_parts(generators, 1, true, OnceLock::new())
    }

    /// The same for a member of a long list, from the set of those generators.
    pub(crate) fn packed(generators: SmallSet) -> Self {
        Self(Form::Packed(Arc::new((generators, OnceLock::new()))))
    }

    pub(crate) fn over(core: Arc<Core>, unit: u64) -> Self {
        let generators = core.generators.iter().map(|g| g * unit).collect();
        Self::of_parts(generators, unit, true, core.into())
    }

    /// The same list of generators, for which one method finds every invariant that it can.
    #[doc(hidden)]
    pub fn forcing(&self, context: &Context, method: Method) -> Result<Self> {
        let core = Arc::new(self.core(context)?.forcing(method));
        Ok(Self::of_parts(
            self.generators().to_vec(),
            self.unit(),
            self.inner().is_minimal,
            core.into(),
        ))
    }

    pub(crate) fn cones(&self) -> &KeptCones {
        self.inner().cones.get_or_init(KeptCones::default)
    }

    pub(crate) fn typed(&self) -> &Typed {
        self.inner().typed.get_or_init(|| {
            let generators = self.generators().iter().map(|&g| g.into()).collect();
            Box::new(Typed::new(
                generators,
                self.unit().into(),
                self.inner().core.get().and_then(|core| core.forced),
            ))
        })
    }

    /// The generators as they were given.
    pub fn generators(&self) -> &[u64] {
        &self.inner().generators
    }

    /// The gcd of the generators.
    pub(crate) fn unit(&self) -> u64 {
        self.inner().unit
    }

    /// The numerical semigroup that is this one divided by its unit.
    pub(crate) fn core(&self, context: &Context) -> Result<&Arc<Core>> {
        if let Some(core) = self.inner().core.get() {
            return Ok(core);
        }
        let generators = self.generators().to_vec();
        let core = match self.inner().is_minimal {
            true => Core::of_minimal(generators),
            false => Core::new(
                context,
                generators.into_iter().map(|g| g / self.unit()).collect(),
            )?,
        };
        Ok(self.inner().core.get_or_init(|| Arc::new(core)))
    }

    /// Whether finding the minimal generators is work that is still to be done.
    fn may_have_redundant(&self) -> bool {
        !self.inner().is_minimal && self.inner().core.get().is_none()
    }

    /// The core, for what needs finitely many gaps.
    pub(crate) fn numerical(&self, context: &Context) -> Result<&Arc<Core>> {
        match self.unit() {
            1 => self.core(context),
            unit => Err(invalid!(
                "{self} has infinitely many gaps: its generators share the divisor {unit}"
            )),
        }
    }

    /// The same semigroup on its minimal generators, ascending.
    pub fn minimal(&self, context: &Context) -> Result<Self> {
        if self.inner().is_minimal {
            return Ok(self.clone());
        }
        Ok(Self::over(self.core(context)?.clone(), self.unit()))
    }

    /// The generators that are not sums of others, ascending.
    pub fn minimal_generators(&self, context: &Context) -> Result<Vec<u64>> {
        Ok(self
            .core(context)?
            .generators
            .iter()
            .map(|g| g * self.unit())
            .collect())
    }

    /// Whether the two have the same elements, whatever their lists of generators.
    pub fn equals(&self, context: &Context, other: &Self) -> Result<bool> {
        if self.unit() != other.unit() || self.multiplicity() != other.multiplicity() {
            return Ok(false);
        }
        Ok(self.generators() == other.generators()
            || self.core(context)?.generators == other.core(context)?.generators)
    }

    /// Whether n is an element.
    pub fn contains(&self, context: &Context, n: i128) -> Result<bool> {
        let unit = i128::from(self.unit());
        if n <= 0 || n % unit != 0 {
            return Ok(n == 0);
        }
        if self.may_have_redundant()
            && self.multiplicity() / self.unit() > SMALL_TABLE
            && self.generators().len() > FEW_GENERATORS
        {
            // Finding the minimal generators would take a search for each.
            return knapsack::is_solvable(context, self.generators(), n as u128);
        }
        self.core(context)?.contains(context, n / unit)
    }

    /// n in the core's terms, or an error that says that it is not an element.
    pub(crate) fn element(&self, context: &Context, n: i128) -> Result<i128> {
        // This keeps sums of a few elements within i128.
        if n >> 125 > 0 {
            return Err(Error::TooLarge(format!(
                "{n} is too large: the limit for an element here is 2^125 - 1"
            )));
        }
        if !self.contains(context, n)? {
            return Err(invalid!(
                "{n} is not an element of {self}, so it has no factorizations"
            ));
        }
        Ok(n / i128::from(self.unit()))
    }

    /// The number of factorizations of n over the generators as given, found without listing them.
    pub fn count(&self, context: &Context, n: u64) -> Result<BigUint> {
        let n = knapsack::factorable(n.into())?;
        knapsack::count_keeping(context, self.generators(), n, self.cones())
    }

    /// A generator that is a sum of the others or repeats one, if that is quick to find out.
    pub(crate) fn redundant_generator(&self, context: &Context) -> Result<Option<u64>> {
        let least = self.multiplicity();
        let d = self.generators().len() as u64;
        let candidates = self
            .generators()
            .iter()
            .filter(|&&g| g / 2 >= least)
            .count() as u64;
        let quick =
            d <= 8 || candidates == 0 || (least / self.unit()).saturating_mul(d) <= 20_000_000;
        if !quick && self.may_have_redundant() {
            return Ok(None);
        }
        let mut unseen: std::collections::HashSet<u64> =
            self.minimal_generators(context)?.into_iter().collect();
        Ok(self
            .generators()
            .iter()
            .copied()
            .find(|generator| !unseen.remove(generator)))
    }
}

impl fmt::Display for Semigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&words::span(self.generators()))
    }
}

impl fmt::Debug for Semigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Semigroup")
            .field(&self.generators())
            .finish()
    }
}
