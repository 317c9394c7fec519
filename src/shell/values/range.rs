//! Ranges of integers: Rhai's `a..b` and `a..=b`, and `range(first, end, step)`.

use crate::error::{Error, invalid};
use rhai::{Dynamic, Engine, EvalAltResult, INT};
use std::any::TypeId;
use std::ops::{Range, RangeInclusive};

/// The numbers of any range. It is also the value of `range` with a step, since only `for` can read Rhai's own.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::shell) struct Steps {
    first: i128,
    /// It is left out.
    end: i128,
    step: i128,
}

impl Steps {
    pub(in crate::shell) fn of(value: &Dynamic) -> Option<Self> {
        let by_ones = |first: INT, end: i128| Self { first: first.into(), end, step: 1 };
        if let Some(range) = value.read_lock::<RangeInclusive<INT>>() {
            Some(by_ones(*range.start(), i128::from(*range.end()) + 1))
        } else if let Some(range) = value.read_lock::<Range<INT>>() {
            Some(by_ones(range.start, range.end.into()))
        } else {
            value.read_lock::<Self>().map(|steps| *steps)
        }
    }

    /// The types that [`of`](Self::of) reads.
    pub(in crate::shell) fn types() -> [TypeId; 3] {
        [TypeId::of::<Range<INT>>(), TypeId::of::<RangeInclusive<INT>>(), TypeId::of::<Self>()]
    }

    pub(in crate::shell) fn len(self) -> u128 {
        (((self.end - self.first) * self.step.signum()).max(0) as u128).div_ceil(self.step.unsigned_abs())
    }

    pub(in crate::shell) fn iter(self) -> impl Iterator<Item = INT> {
        (0..self.len()).map(move |index| (self.first + index as i128 * self.step) as INT)
    }

    pub(in crate::shell) fn contains(self, n: INT) -> bool {
        let offset = i128::from(n) - self.first;
        offset % self.step == 0 && (0..self.len() as i128).contains(&(offset / self.step))
    }
}

/// Fails for `a..b`. GAP's [4..7] includes its end and Rhai's 4..7 does not, so where it matters that form is refused.
pub(super) fn refuse_open(value: &Dynamic) -> Result<(), Error> {
    let Some(Range { start, end }) = value.read_lock::<Range<INT>>().map(|open| open.clone()) else { return Ok(()) };
    Err(invalid!(
        "the range {start}..{end} leaves out {end}; write {start}..={end} to include it, or {start}..={} not to",
        i128::from(end) - 1
    ))
}

/// The value as `a..=b`, or `None` if it is no range at all. Any other kind of range is an error.
pub(in crate::shell) fn closed_range(value: &Dynamic, what: &str) -> Result<Option<RangeInclusive<INT>>, Error> {
    refuse_open(value)?;
    match value.read_lock::<Steps>() {
        Some(steps) => Err(invalid!("{what} cannot be {}; write a range of consecutive numbers as a..=b", *steps)),
        None => Ok(value.read_lock::<RangeInclusive<INT>>().map(|range| range.clone())),
    }
}

impl std::fmt::Display for Steps {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "range({}, {}, {})", self.first, self.end, self.step)
    }
}

pub(super) fn register(engine: &mut Engine) {
    fn new(first: INT, end: INT, step: INT) -> Result<Steps, Box<EvalAltResult>> {
        match step {
            0 => Err("the step of a range cannot be 0".into()),
            _ => Ok(Steps { first: first.into(), end: end.into(), step: step.into() }),
        }
    }
    let mut module = rhai::Module::new();
    module.set_iter(TypeId::of::<Steps>(), |steps| Box::new(steps.cast::<Steps>().iter().map(Dynamic::from_int)));
    engine.register_global_module(module.into()).register_type_with_name::<Steps>("range");
    engine
        .register_fn("range", new)
        .register_fn("range", |ends: Range<INT>, step: INT| new(ends.start, ends.end, step));
}
