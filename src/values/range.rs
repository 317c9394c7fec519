//! Ranges of integers: Rhai's `a..b` and `a..=b`, and `range(first, end, step)`.

use crate::error::{Error, invalid};
use rhai::{Dynamic, INT};
use std::ops::{Range, RangeInclusive};

/// The numbers of any range.
///
/// It is also the value of `range` with a step. Rhai has a type for that, but only `for` can read
/// it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Progression {
    first: i128,
    /// The numbers stop before they reach this.
    end: i128,
    step: i128,
}

impl Progression {
    /// `None` if the step is 0.
    pub(crate) fn new(first: INT, end: INT, step: INT) -> Option<Self> {
        (step != 0).then(|| Self {
            first: first.into(),
            end: end.into(),
            step: step.into(),
        })
    }

    /// The integers from `first` up to but not including `end`.
    pub(crate) fn by_ones(first: INT, end: i128) -> Self {
        Self {
            first: first.into(),
            end,
            step: 1,
        }
    }

    pub(crate) fn of(value: &Dynamic) -> Option<Self> {
        if let Some(range) = value.read_lock::<RangeInclusive<INT>>() {
            Some(Self::by_ones(*range.start(), i128::from(*range.end()) + 1))
        } else if let Some(range) = value.read_lock::<Range<INT>>() {
            Some(Self::by_ones(range.start, range.end.into()))
        } else {
            value.read_lock::<Self>().map(|steps| *steps)
        }
    }

    /// The first number, the end and the step.
    pub(crate) fn parts(self) -> [i128; 3] {
        [self.first, self.end, self.step]
    }

    pub(crate) fn len(self) -> u128 {
        let span = ((self.end - self.first) * self.step.signum()).max(0) as u128;
        if self.step == 1 {
            span
        } else {
            span.div_ceil(self.step.unsigned_abs())
        }
    }

    /// The member at a position below the length.
    pub(crate) fn at(self, position: u128) -> INT {
        (self.first + position as i128 * self.step) as INT
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = INT> {
        // The sum may wrap after the last member, and is then not used.
        let mut next = self.first as INT;
        (0..self.len()).map(move |_| {
            let member = next;
            next = next.wrapping_add(self.step as INT);
            member
        })
    }

    /// What is left after so many members.
    pub(crate) fn skip(self, members: u64) -> Self {
        Self {
            first: self.first + i128::from(members) * self.step,
            ..self
        }
    }

    pub(crate) fn contains(self, n: INT) -> bool {
        let offset = i128::from(n) - self.first;
        offset % self.step == 0 && (0..self.len() as i128).contains(&(offset / self.step))
    }
}

/// Fails for `a..b`. GAP's [4..7] includes its end and Rhai's 4..7 does not, so where it matters
/// that form is refused.
pub(crate) fn refuse_open(value: &Dynamic) -> Result<(), Error> {
    let Some(Range { start, end }) = value.read_lock::<Range<INT>>().map(|open| open.clone())
    else {
        return Ok(());
    };
    Err(invalid!(
        "the range {start}..{end} leaves out {end}; write {start}..={end} to include it, or \
         {start}..={} not to",
        i128::from(end) - 1
    ))
}

/// The value as `a..=b`, or `None` if it is no range at all. Any other kind of range is an error.
pub(crate) fn closed_range(
    value: &Dynamic,
    what: &str,
) -> Result<Option<RangeInclusive<INT>>, Error> {
    refuse_open(value)?;
    match value.read_lock::<Progression>() {
        Some(steps) => Err(invalid!(
            "{what} cannot be {}; write a range of consecutive numbers as a..=b",
            *steps
        )),
        None => Ok(value
            .read_lock::<RangeInclusive<INT>>()
            .map(|range| range.clone())),
    }
}

impl std::fmt::Display for Progression {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "range({}, {}, {})", self.first, self.end, self.step)
    }
}
