//! A semigroup as generators of any size give it.

use super::core::BigCore;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::knapsack::KeptCones;
use crate::lattice::{Int, Vector, kept};
use crate::semigroup::choice::Method;
use crate::semigroup::generated::{MAX_GENERATORS, Semigroup};
use crate::semigroup::typed::Typed;
use crate::words;
use num_bigint::BigInt;
use std::collections::HashSet;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A [`Semigroup`] whose generators and elements may have any size. It has the invariants that need
/// no list of elements or of factorizations.
///
/// ```
/// use numsg::{BigInt, BigSemigroup, Context};
///
/// let context = Context::new();
/// let a = BigInt::from(10).pow(30);
/// let s = BigSemigroup::new([a.clone(), &a + 1])?;
/// assert_eq!(s.frobenius(&context)?, &a * &a - &a - 1);
/// assert_eq!(s.count(&context, &(&a * (&a + 1)))?, 2u32.into());
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Clone)]
pub struct BigSemigroup(Form);

#[derive(Clone)]
enum Form {
    Words(Semigroup),
    Large(Arc<Large>),
}

struct Large {
    typed: Typed,
    cones: KeptCones,
    reduced: OnceLock<Reduced>,
    forced: Option<Method>,
}

/// The numerical semigroup that is one divided by its unit, on its minimal generators.
#[derive(Clone)]
pub(crate) enum Reduced {
    Words(Semigroup),
    Large(Arc<BigCore>),
}

impl From<Semigroup> for BigSemigroup {
    fn from(semigroup: Semigroup) -> Self {
        Self(Form::Words(semigroup))
    }
}

impl BigSemigroup {
    /// The semigroup on these positive generators.
    pub fn new(generators: impl IntoIterator<Item = BigInt>) -> Result<Self> {
        Self::of(
            &Context::new(),
            generators
                .into_iter()
                .take(MAX_GENERATORS + 1)
                .map(Int::from)
                .collect(),
            None,
        )
    }

    pub(crate) fn of(
        context: &Context,
        generators: Vector,
        forced: Option<Method>,
    ) -> Result<Self> {
        Semigroup::check_size(generators.len() as u128)?;
        if let Some(generator) = generators.iter().find(|generator| generator.sign() <= 0) {
            return Err(invalid!(
                "a generator must be a positive integer, not {}",
                words::number(generator)
            ));
        }
        Ok(
            match generators
                .iter()
                .map(Int::word)
                .collect::<Option<Vec<u64>>>()
            {
                Some(words) => Semigroup::new(words)?.into(),
                None => {
                    let unit = Int::gcd(context, &generators)?;
                    Self(Form::Large(Arc::new(Large {
                        typed: Typed::new(generators, unit, forced),
                        cones: KeptCones::default(),
                        reduced: OnceLock::new(),
                        forced,
                    })))
                }
            },
        )
    }

    /// [`Semigroup::forcing`].
    #[doc(hidden)]
    pub fn forcing(&self, context: &Context, method: Method) -> Result<Self> {
        match &self.0 {
            Form::Words(semigroup) => semigroup.forcing(context, method).map(Self::from),
            Form::Large(large) => Self::of(context, large.typed.generators.clone(), Some(method)),
        }
    }

    /// It as a [`Semigroup`], if every generator is below 2⁶³.
    pub fn small(&self) -> Option<&Semigroup> {
        match &self.0 {
            Form::Words(semigroup) => Some(semigroup),
            Form::Large(_) => None,
        }
    }

    /// The same semigroup on generators below 2⁶³, which may be only its minimal ones. The error
    /// says that `what` needs that.
    pub(crate) fn on_words(&self, context: &Context, what: &str) -> Result<Semigroup> {
        if let Some(semigroup) = self.small() {
            return Ok(semigroup.clone());
        } else if Int::from(self.multiplicity()).word().is_none() {
            return Err(self.too_large_for(what));
        }
        let minimal = self.minimal(context)?;
        minimal
            .small()
            .cloned()
            .ok_or_else(|| minimal.too_large_for(what))
    }

    /// The error for `what`, which needs smaller generators.
    pub(crate) fn too_large_for(&self, what: &str) -> Error {
        let greatest = self
            .typed()
            .generators
            .iter()
            .max()
            .expect("there is a generator");
        Error::TooLarge(format!(
            "the generator {} is too large for {what}: the limit there is 2^63 - 1",
            words::number(greatest)
        ))
    }

    pub(crate) fn typed(&self) -> &Typed {
        match &self.0 {
            Form::Words(semigroup) => semigroup.typed(),
            Form::Large(large) => &large.typed,
        }
    }

    pub(crate) fn cones(&self) -> &KeptCones {
        match &self.0 {
            Form::Words(semigroup) => semigroup.cones(),
            Form::Large(large) => &large.cones,
        }
    }

    /// The generators as they were given.
    pub fn generators(&self) -> Vec<BigInt> {
        match &self.0 {
            Form::Words(semigroup) => semigroup.generators().iter().map(|&g| g.into()).collect(),
            Form::Large(large) => large.typed.generators.iter().map(BigInt::from).collect(),
        }
    }

    pub(crate) fn reduced(&self, context: &Context) -> Result<Reduced> {
        let large = match &self.0 {
            Form::Words(semigroup) => {
                return Ok(Reduced::Words(Semigroup::over(
                    semigroup.core(context)?.clone(),
                    1,
                )));
            }
            Form::Large(large) => large,
        };
        let reduced = kept(&large.reduced, || {
            let core = BigCore::new(
                context,
                large.typed.rival.monoid.generators.clone(),
                large.forced,
            )?;
            Ok(match core.generators().iter().map(Int::word).collect() {
                Some(words) => Reduced::Words(Semigroup::from_minimal(words)),
                None => Reduced::Large(Arc::new(core)),
            })
        });
        reduced.cloned()
    }

    /// The reduced semigroup, for what needs finitely many gaps.
    pub(crate) fn numerical(&self, context: &Context) -> Result<Reduced> {
        match &self.typed().unit {
            unit if *unit == Int::ONE => self.reduced(context),
            unit => Err(invalid!(
                "{self} has infinitely many gaps: its generators share the divisor {}",
                words::number(unit)
            )),
        }
    }

    /// The generators that are not sums of others, ascending.
    pub fn minimal_generators(&self, context: &Context) -> Result<Vec<BigInt>> {
        Ok(self.key(context)?.into_iter().map(BigInt::from).collect())
    }

    /// The minimal generators, by which semigroups are told apart and sorted.
    pub(crate) fn key(&self, context: &Context) -> Result<Vector> {
        if let Form::Words(semigroup) = &self.0 {
            let generators = semigroup.core(context)?.generators.iter();
            return Ok(generators.map(|g| (g * semigroup.unit()).into()).collect());
        }
        let unit = &self.typed().unit;
        Ok(self
            .reduced(context)?
            .generators()
            .iter()
            .map(|generator| generator * unit)
            .collect())
    }

    /// The same semigroup on its minimal generators, ascending.
    pub fn minimal(&self, context: &Context) -> Result<Self> {
        let minimal = Self::of(context, self.key(context)?, None)?;
        if let Form::Large(large) = &minimal.0 {
            let reduced = self.reduced(context)?;
            large.reduced.get_or_init(|| reduced);
        }
        Ok(minimal)
    }

    /// Whether the two have the same elements, whatever their lists of generators.
    pub fn equals(&self, context: &Context, other: &Self) -> Result<bool> {
        if let (Some(ours), Some(theirs)) = (self.small(), other.small()) {
            return ours.equals(context, theirs);
        } else if self.typed().unit != other.typed().unit
            || self.multiplicity() != other.multiplicity()
        {
            return Ok(false);
        }
        Ok(self.typed().generators == other.typed().generators
            || self.key(context)? == other.key(context)?)
    }

    /// [`Semigroup::redundant_generator`].
    pub(crate) fn redundant_generator(&self, context: &Context) -> Result<Option<Int>> {
        let large = match &self.0 {
            Form::Words(semigroup) => {
                return Ok(semigroup.redundant_generator(context)?.map(Int::from));
            }
            Form::Large(large) if large.reduced.get().is_none() => return Ok(None),
            Form::Large(large) => large,
        };
        let mut unseen: HashSet<Int> = self.key(context)?.into_iter().collect();
        Ok(large
            .typed
            .generators
            .iter()
            .find(|generator| !unseen.remove(generator))
            .cloned())
    }

    /// The least positive element.
    pub fn multiplicity(&self) -> BigInt {
        self.typed()
            .generators
            .iter()
            .min()
            .expect("there is a generator")
            .into()
    }

    /// Whether n is an element.
    pub fn contains(&self, context: &Context, n: &BigInt) -> Result<bool> {
        if let (Some(semigroup), Ok(n)) = (self.small(), i128::try_from(n)) {
            return semigroup.contains(context, n);
        }
        let (n, unit) = (Int::from(n), &self.typed().unit);
        if n.sign() <= 0 || n.mod_floor(unit).sign() != 0 {
            return Ok(n.sign() == 0);
        }
        // By Schur's bound, no gap reaches the product of two generators.
        Ok(self.small().is_some()
            || self
                .reduced(context)?
                .contains(context, &n.div_floor(unit))?)
    }

    /// n in the reduced semigroup's terms, or an error that says that it is not an element.
    pub(crate) fn element(&self, context: &Context, n: &BigInt) -> Result<Int> {
        if !self.contains(context, n)? {
            return Err(self.not_an_element(n));
        }
        Ok(Int::from(n).div_floor(&self.typed().unit))
    }

    pub(super) fn not_an_element(&self, n: &BigInt) -> Error {
        invalid!(
            "{} is not an element of {self}, so it has no factorizations",
            words::number(n)
        )
    }
}

impl Reduced {
    pub(crate) fn generators(&self) -> Vector {
        match self {
            Self::Words(semigroup) => semigroup.generators().iter().map(|&g| g.into()).collect(),
            Self::Large(core) => core.generators().to_vec(),
        }
    }

    pub(super) fn contains(&self, context: &Context, n: &Int) -> Result<bool> {
        match self {
            _ if n.sign() <= 0 => Ok(n.sign() == 0),
            // By Schur's bound, no gap reaches the product of two generators.
            Self::Words(semigroup) => n
                .narrow()
                .map_or(Ok(true), |n| semigroup.contains(context, n)),
            Self::Large(core) => core.contains(context, n),
        }
    }
}

impl fmt::Display for BigSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&words::span(&self.generators()))
    }
}

impl fmt::Debug for BigSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigSemigroup")
            .field(&self.generators())
            .finish()
    }
}
