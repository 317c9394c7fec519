//! The result of a scan so far. Rhai's functions and compiled ones both feed this.

use crate::compile::primitive::Goal;
use crate::compile::run::Word;
use crate::compile::value::{Value, put};
use crate::context::system::reserve_in_huge_pages;
use crate::error::{Result, invalid};
use crate::semigroup::Semigroup;
use crate::values::{self, IntoValue, Key, Kinds, Resources, kind, text};
use num_traits::ToPrimitive;
use rhai::{Array, Dynamic};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The generators of a semigroup of a family. They are small.
type Rank = Box<[u32]>;

pub(crate) struct Gatherer<'a> {
    resources: &'a Resources,
    pub(super) goal: Goal,
    /// The command, for errors.
    name: &'a str,
    /// What an error calls a value that has no order.
    what: String,
    /// For a family, the rank of each of `kept`. Its results ascend by that, whatever the order of
    /// its walk.
    ranks: Option<Vec<Rank>>,
    pub(super) count: u128,
    pub(super) kept: Array,
    tally: BTreeMap<Key, (Dynamic, u128)>,
    best: Option<(Key, Dynamic)>,
    found: Option<Dynamic>,
}

fn rank(semigroup: &Dynamic) -> Rank {
    let semigroup = semigroup
        .read_lock::<Semigroup>()
        .expect("a family has semigroups");
    semigroup
        .generators()
        .iter()
        .map(|&generator| generator as u32)
        .collect()
}

impl<'a> Gatherer<'a> {
    /// It fails if the result is sure not to fit.
    pub(crate) fn new(
        resources: &'a Resources,
        goal: Goal,
        name: &'a str,
        items: &Dynamic,
    ) -> Result<Self> {
        let mut kept = Array::new();
        if let (Goal::Map, Some(len)) = (goal, values::len(items)) {
            let bytes = len.to_f64().unwrap_or(f64::INFINITY) * size_of::<Dynamic>() as f64;
            resources
                .guard
                .reserve(bytes, format_args!("{name} of {len} items"))?;
            reserve_in_huge_pages(&mut kept, len.to_usize().unwrap_or_default());
        }
        let what = match goal {
            Goal::Tally => format!("a value in {name}"),
            Goal::Least | Goal::Greatest => format!("a key for {name}"),
            _ => String::new(),
        };
        let ranks = (Kinds::of(items) == Kinds::FAMILY).then(Vec::new);
        Ok(Self {
            resources,
            goal,
            name,
            what,
            ranks,
            count: 0,
            kept,
            tally: BTreeMap::new(),
            best: None,
            found: None,
        })
    }

    /// Whether no later item can change the result.
    pub(crate) fn is_settled(&self) -> bool {
        self.found.is_some()
    }

    /// What a function gave, as a condition. `()` is false, so that `if` needs no `else`.
    pub(crate) fn truth(
        name: &str,
        given: &Dynamic,
        item: impl FnOnce() -> Dynamic,
    ) -> Result<bool> {
        match given.as_bool() {
            Ok(truth) => Ok(truth),
            Err(_) if given.is_unit() => Ok(false),
            Err(_) => Err(invalid!(
                "{name} needs a truth value from its function, but for {} that gave {}, {}; write \
                 a condition, such as x > 0",
                text::brief(&item()),
                kind(given),
                text::brief(given)
            )),
        }
    }

    /// Adds what the function gave for the next item.
    pub(crate) fn add(&mut self, given: Dynamic, item: impl Fn() -> Dynamic) -> Result<()> {
        match self.goal {
            Goal::Map => {
                self.ranks
                    .iter_mut()
                    .for_each(|ranks| ranks.push(rank(&item())));
                self.kept.push(given);
            }
            Goal::Tally => self.add_to_tally(given, 1)?,
            Goal::Least | Goal::Greatest => self.compete(&given, item)?,
            Goal::Count => self.count += u128::from(Self::truth(self.name, &given, item)?),
            Goal::Filter => {
                if Self::truth(self.name, &given, &item)? {
                    let item = item();
                    self.ranks
                        .iter_mut()
                        .for_each(|ranks| ranks.push(rank(&item)));
                    self.kept.push(item);
                }
            }
            Goal::Find | Goal::Some | Goal::All => {
                if Some(Self::truth(self.name, &given, &item)?) == self.goal.settled_by() {
                    self.found = Some(item());
                }
            }
        }
        Ok(())
    }

    /// Adds a word that compiled code gave for an item, and says whether that was quick to do. If
    /// not, the result has yet to be added.
    #[inline(always)]
    pub(super) fn add_quickly(&mut self, given: Word, item: &Value) -> bool {
        match (self.goal, given, item) {
            (Goal::Count, Word::True, _) => self.count += 1,
            (Goal::Count | Goal::Filter | Goal::Find | Goal::Some, Word::False, _)
            | (Goal::All, Word::True, _) => {}
            (Goal::Filter, Word::True, &Value::Integer(integer))
            | (Goal::Map, Word::Integer(integer), _)
                if self.ranks.is_none() =>
            {
                put(&mut self.kept, || Dynamic::from_int(integer));
            }
            _ => return false,
        }
        true
    }

    pub(super) fn add_to_tally(&mut self, value: Dynamic, times: u64) -> Result<()> {
        let key = Key::of(self.resources, &value, &self.what)?;
        self.tally.entry(key).or_insert((value, 0)).1 += u128::from(times);
        Ok(())
    }

    fn compete(&mut self, given: &Dynamic, item: impl Fn() -> Dynamic) -> Result<()> {
        let key = Key::of(self.resources, given, &self.what)?;
        let wanted = if self.goal == Goal::Least {
            Ordering::Less
        } else {
            Ordering::Greater
        };
        let wins = self
            .best
            .as_ref()
            .is_none_or(|(best, holder)| match key.cmp(best) {
                Ordering::Equal => self.ranks.is_some() && rank(&item()) < rank(holder),
                order => order == wanted,
            });
        if wins {
            self.best = Some((key, item()));
        }
        Ok(())
    }

    /// The distinct values of a tally, ascending.
    pub(crate) fn into_distinct(self) -> Array {
        self.tally.into_values().map(|(value, _)| value).collect()
    }

    pub(crate) fn finish(self) -> Result<Dynamic> {
        Ok(match (self.goal, self.ranks) {
            (Goal::Count, _) => self.count.into_value(self.resources)?,
            (Goal::Filter | Goal::Map, None) => Dynamic::from_array(self.kept),
            (Goal::Filter | Goal::Map, Some(ranks)) => {
                let mut ranked: Vec<(Rank, usize)> = ranks.into_iter().zip(0..).collect();
                self.resources.context.sort(&mut ranked)?;
                let mut kept = self.kept;
                ranked
                    .into_iter()
                    .map(|(_, position)| kept[position].take())
                    .collect()
            }
            (Goal::Find, _) => self.found.unwrap_or_default(),
            (Goal::Some, _) => self.found.is_some().into(),
            (Goal::All, _) => self.found.is_none().into(),
            (Goal::Tally, _) => self
                .tally
                .into_values()
                .collect::<Vec<_>>()
                .into_value(self.resources)?,
            (Goal::Least | Goal::Greatest, _) => {
                self.best.ok_or_else(|| values::no_items(self.name))?.1
            }
        })
    }
}
