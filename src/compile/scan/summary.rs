//! What a thread makes of one job.

use super::gatherer::Gatherer;
use super::jobs::{Item, Job};
use crate::compile::primitive::Goal;
use crate::compile::run::{Machine, Ran, Stop, Word};
use crate::compile::value::Value;
use crate::error::Result;
use crate::values::{Key, Portable};
use foldhash::HashMap;
use rhai::Dynamic;
use std::cmp::Ordering;

/// The most items of arrays that one summary may hold.
const MOST_ITEMS: usize = 1 << 24;

#[derive(Default)]
pub(super) struct Summary {
    /// How many items satisfy the condition.
    pub(super) count: u64,
    /// Those items that the gatherer must see, each with what the function gave.
    pub(super) shown: Vec<(Item, Portable)>,
    /// For a map of rows to integers, all the results.
    pub(super) integers: Vec<i64>,
    /// Each value, with its place among the first occurrences, and how often it occurs.
    tally: HashMap<Portable, (usize, u64)>,
    pub(super) is_settled: bool,
    pub(super) notes: Vec<String>,
}

/// A summary while it is being made.
pub(super) struct Summarizer {
    pub(super) goal: Goal,
    pub(super) summary: Summary,
    /// The key of the best item so far, which is the one that is shown.
    best: Option<Key>,
    items_left: usize,
    /// The last array that was looked for in the tally.
    sought: Portable,
}

impl Summarizer {
    pub(super) fn new(goal: Goal) -> Self {
        Self {
            goal,
            summary: Summary::default(),
            best: None,
            items_left: MOST_ITEMS,
            sought: Portable::Nothing,
        }
    }

    /// Adds what the function gave for the next item.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        machine: &mut Machine<'_>,
        given: Word,
        item: &dyn Fn() -> Item,
    ) -> Ran<()> {
        match (self.goal, given) {
            (Goal::Tally, Word::Integer(integer)) => {
                self.add_to_tally(Portable::Integer(integer), 1)
            }
            (Goal::Map | Goal::Tally | Goal::Least | Goal::Greatest, _) => {
                let given = machine.value(given)?;
                self.add_value(machine, &given, item)?;
                machine.recycle(given);
            }
            _ => self.add_condition(given.as_condition()?, item),
        }
        Ok(())
    }

    /// As [`add`](Self::add), for a goal that takes any value.
    pub(super) fn add_value(
        &mut self,
        machine: &mut Machine<'_>,
        given: &Value,
        item: &dyn Fn() -> Item,
    ) -> Ran<()> {
        if matches!(self.goal, Goal::Least | Goal::Greatest) {
            return self.compete(machine, given, item);
        }
        if let (Goal::Tally, Value::Array(items)) = (self.goal, given)
            && self.counts_again(&items.values)
        {
            return Ok(());
        }
        let given = given
            .to_portable(&mut self.items_left)
            .ok_or(Stop::GiveUp)?;
        match self.goal {
            Goal::Map => self.summary.shown.push((item(), given)),
            Goal::Tally => self.add_to_tally(given, 1),
            _ => return Err(Stop::GiveUp),
        }
        Ok(())
    }

    #[inline]
    pub(super) fn add_condition(&mut self, holds: bool, item: &dyn Fn() -> Item) {
        self.summary.count += u64::from(holds);
        self.summary.is_settled = self.goal.settled_by() == Some(holds);
        if self.summary.is_settled || (holds && self.goal == Goal::Filter) {
            self.summary.shown.push((item(), Portable::Truth(holds)));
        }
    }

    #[inline]
    pub(super) fn add_to_tally(&mut self, value: Portable, times: u64) {
        let place = self.summary.tally.len();
        self.summary.tally.entry(value).or_insert((place, 0)).1 += times;
    }

    /// Counts an array of integers that has occurred before, with no new memory. It gives whether
    /// it did.
    fn counts_again(&mut self, items: &[Value]) -> bool {
        if !matches!(&self.sought, Portable::Array(sought) if sought.len() == items.len()) {
            self.sought = Portable::Array(vec![Portable::Integer(0); items.len()].into());
        }
        let Portable::Array(sought) = &mut self.sought else {
            return false;
        };
        for pair in sought.iter_mut().zip(items) {
            let (Portable::Integer(sought), Value::Integer(item)) = pair else {
                return false;
            };
            *sought = *item;
        }
        self.summary
            .tally
            .get_mut(&self.sought)
            .map(|(_, times)| *times += 1)
            .is_some()
    }

    fn compete(
        &mut self,
        machine: &mut Machine<'_>,
        given: &Value,
        item: &dyn Fn() -> Item,
    ) -> Ran<()> {
        let key = match given {
            Value::Integer(integer) => Key::from(*integer),
            _ => machine
                .give_out(given)
                .and_then(|given| machine.key(&given))?,
        };
        let wanted = if self.goal == Goal::Least {
            Ordering::Less
        } else {
            Ordering::Greater
        };
        let wins =
            self.best
                .as_ref()
                .is_none_or(|best| match (key.cmp(best), &self.summary.shown[0].0) {
                    (Ordering::Equal, Item::Semigroup(holder)) => {
                        matches!(item(), Item::Semigroup(member) if member < *holder)
                    }
                    (order, _) => order == wanted,
                });
        if wins {
            self.summary.shown = vec![(
                item(),
                given
                    .to_portable(&mut self.items_left)
                    .ok_or(Stop::GiveUp)?,
            )];
            self.best = Some(key);
        }
        Ok(())
    }
}

impl Summary {
    pub(super) fn gather(self, job: &Job, gatherer: &mut Gatherer<'_>) -> Result<()> {
        if gatherer.goal == Goal::Count {
            gatherer.count += u128::from(self.count);
        }
        gatherer
            .kept
            .extend(self.integers.into_iter().map(Dynamic::from_int));
        for (item, given) in self.shown {
            gatherer.add(given.to_dynamic(), || job.to_dynamic(&item))?;
        }
        let mut tally: Vec<_> = self.tally.into_iter().collect();
        tally.sort_unstable_by_key(|&(_, (place, _))| place);
        tally
            .into_iter()
            .try_for_each(|(value, (_, times))| gatherer.add_to_tally(value.to_dynamic(), times))
    }
}
