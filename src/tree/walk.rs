//! Going through a family without holding it. The order is always the same.

use super::bits::{Bits, Wide};
use super::built::Route;
use super::bundle::{Bundle, Choices, Kind};
use super::count::count_by_genus;
use super::family::Family;
use super::member::{Found, Member, Small};
use super::search::{Node, Search};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use std::ops::RangeInclusive;

/// A bundle with more semigroups than this is halved, so that it is a fair share of work.
const LARGEST_BUNDLE: u64 = 1 << 12;
const LARGEST_BUILT: usize = 1 << 8;
/// Up to these, counting a family takes a small part of a second.
const QUICK_GENUS: i64 = 36;
const QUICK_FROBENIUS: i64 = 56;

/// The search for one Frobenius number and one multiplicity, where it has got to.
struct Descent<B> {
    search: Search<B>,
    /// The nodes that may have more children, from the root down.
    path: Vec<Node<B>>,
    /// The parts of a node's bundle that are yet to be given.
    waiting: Vec<Choices<B>>,
    genera: RangeInclusive<u32>,
}

impl<B: Bits> Descent<B> {
    fn new(frobenius: u32, multiplicity: u32, genera: RangeInclusive<u32>) -> Self {
        let search = Search::new(frobenius, multiplicity, *genera.end());
        let root = search.root();
        let mut descent = Self {
            search,
            path: Vec::new(),
            waiting: Vec::new(),
            genera,
        };
        descent.enter(root);
        descent
    }

    fn enter(&mut self, node: Node<B>) {
        let (least, free) = self.search.bundle(&node);
        let least_gaps = self.genera.start().saturating_sub(least);
        // More generators would leave still fewer gaps.
        if least_gaps > free.size() {
            return;
        }
        if let Some(most_gaps) = self.genera.end().checked_sub(least) {
            self.waiting.push(Choices {
                frobenius: self.search.frobenius,
                elements: node.elements,
                free,
                least_gaps,
                most_gaps,
            });
        }
        self.path.push(node);
    }

    /// The next choices of at most `largest` semigroups, and their number.
    fn next(&mut self, context: &Context, largest: u64) -> Result<Option<(Choices<B>, u64)>> {
        loop {
            context.poll()?;
            if let Some(choices) = self.waiting.pop() {
                match choices.len() {
                    Some(len) if len <= largest => return Ok(Some((choices, len))),
                    _ => self.waiting.extend(choices.halves().into_iter().flatten()),
                }
            } else if let Some(node) = self.path.last_mut() {
                match self.search.next_child(node) {
                    Some(child) => self.enter(child),
                    None => self.path.truncate(self.path.len() - 1),
                }
            } else {
                return Ok(None);
            }
        }
    }
}

enum Stage {
    Start,
    Between,
    Built(Found),
    Narrow(Descent<u128>),
    Wide(Box<Descent<Wide>>),
}

/// The bundles of a family. It ends after an error.
pub(crate) struct Bundles {
    context: Context,
    family: Family,
    largest: u64,
    /// The pairs of a Frobenius number and a multiplicity that are yet to be searched.
    pairs: Box<dyn Iterator<Item = (u32, u32)> + Send + Sync>,
    stage: Stage,
    /// The size of the next bundle from a builder. They start small, for a search that ends early.
    built: usize,
    /// How many bundles of all the shards have been met.
    place: u64,
}

impl Bundles {
    fn new(context: &Context, family: &Family, largest: u64) -> Self {
        let ranges = family.selection.clone();
        let with_multiplicities = move |frobenius: i64| {
            let possible = ranges
                .multiplicities(frobenius)
                .filter(move |m| frobenius % m != 0);
            possible.map(move |m| (frobenius as u32, m as u32))
        };
        let selection = &family.selection;
        let numbers = selection.frobenius_numbers();
        let has_any = family.route == Route::Tree
            && !selection.multiplicities(*numbers.end()).is_empty()
            && !selection.genera().is_empty();
        Self {
            context: context.clone(),
            family: family.clone(),
            largest,
            pairs: Box::new(
                numbers
                    .take_while(move |_| has_any)
                    .flat_map(with_multiplicities),
            ),
            stage: Stage::Start,
            built: 1,
            place: 0,
        }
    }

    /// The next bundle of any shard.
    fn advance(&mut self) -> Result<Option<Bundle>> {
        loop {
            let found = match &mut self.stage {
                Stage::Start => {
                    let Family {
                        selection, route, ..
                    } = &self.family;
                    let built = route.build(&self.context, selection);
                    self.stage = built.map_or(Stage::Between, Stage::Built);
                    let naturals = Semigroup::from_minimal(vec![1]);
                    if !selection.admits(&self.context, &naturals)? {
                        continue;
                    }
                    Some(Bundle::of(vec![Member::Whole(naturals)]))
                }
                Stage::Between => None,
                Stage::Built(found) => {
                    let members: Vec<Member> = found.take(self.built).collect::<Result<_>>()?;
                    self.built = (2 * self.built).min(LARGEST_BUILT);
                    (!members.is_empty()).then(|| Bundle::of(members))
                }
                Stage::Narrow(descent) => descent
                    .next(&self.context, self.largest)?
                    .map(|(choices, len)| Bundle::new(Kind::Narrow(choices), len)),
                Stage::Wide(descent) => descent
                    .next(&self.context, self.largest)?
                    .map(|(choices, len)| Bundle::new(Kind::Wide(Box::new(choices)), len)),
            };
            if found.is_some() {
                return Ok(found);
            }
            let Some((frobenius, m)) = self.pairs.next() else {
                return Ok(None);
            };
            let genera = self.family.selection.genera();
            let genera = *genera.start() as u32..=i64::from(frobenius).min(*genera.end()) as u32;
            self.stage = if frobenius + m <= Small::LARGEST {
                Stage::Narrow(Descent::new(frobenius, m, genera))
            } else {
                Stage::Wide(Box::new(Descent::new(frobenius, m, genera)))
            };
        }
    }

    /// The next bundle of this shard, less what fails a condition that its route has not heeded.
    fn next_sifted(&mut self) -> Result<Option<Bundle>> {
        while let Some(bundle) = self.advance()? {
            let Family {
                selection,
                route,
                shard,
                shards,
            } = &self.family;
            self.place += 1;
            if (self.place - 1) % shards != *shard {
                continue;
            }
            if self.family.is_plain() {
                return Ok(Some(bundle));
            }
            let untested = selection.family.filter(|&family| !route.ensures(family));
            let mut kept = Vec::with_capacity(bundle.len as usize);
            for member in bundle.into_members() {
                self.context.poll()?;
                if selection.keeps(&self.context, &member, untested)? {
                    kept.push(member);
                }
            }
            if !kept.is_empty() {
                return Ok(Some(Bundle::of(kept)));
            }
        }
        Ok(None)
    }
}

impl Iterator for Bundles {
    type Item = Result<Bundle>;

    fn next(&mut self) -> Option<Result<Bundle>> {
        let found = self.next_sifted();
        if found.is_err() {
            self.pairs = Box::new(std::iter::empty());
            self.stage = Stage::Between;
        }
        found.transpose()
    }
}

/// The semigroups of a family, one by one. It ends after an error.
pub(crate) struct Members {
    bundles: Bundles,
    listed: std::vec::IntoIter<Member>,
}

impl Iterator for Members {
    type Item = Result<Member>;

    fn next(&mut self) -> Option<Result<Member>> {
        loop {
            if let Some(member) = self.listed.next() {
                return Some(Ok(member));
            }
            match self.bundles.next()? {
                Ok(bundle) => self.listed = bundle.into_members().into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl Family {
    pub(crate) fn bundles(&self, context: &Context) -> Bundles {
        Bundles::new(context, self, LARGEST_BUNDLE)
    }

    pub(crate) fn members(&self, context: &Context) -> Members {
        Members {
            bundles: self.bundles(context),
            listed: Vec::new().into_iter(),
        }
    }

    /// The number of semigroups. `check` sees each count so far, and may end the work.
    pub(crate) fn count(
        &self,
        context: &Context,
        check: impl Fn(u128) -> Result<()>,
    ) -> Result<u128> {
        let _task = context.task("counting semigroups", None);
        // Shards depend on how bundles are cut, and sifting lists them.
        let largest = if self.shards == 1 && self.is_plain() {
            u64::MAX
        } else {
            LARGEST_BUNDLE
        };
        Bundles::new(context, self, largest).try_fold(0, |total, bundle| {
            let total = total + u128::from(bundle?.len);
            check(total).map(|()| total)
        })
    }

    pub(crate) fn len(&self, context: &Context) -> Result<u128> {
        let genera = self.selection.genera();
        if self.is_plain()
            && self.selection.frobenius.is_none()
            && self.selection.multiplicity.is_none()
            && self.shards == 1
            && !genera.is_empty()
        {
            let counts = count_by_genus(context, *genera.end() as u64)?;
            return Ok(counts[*genera.start() as usize..].iter().sum());
        }
        self.count(context, |_| Ok(()))
    }

    /// The number of semigroups for a progress line, if that is quick to find.
    pub(crate) fn quick_len(&self, context: &Context) -> Result<Option<f64>> {
        let is_quick = *self.selection.genera().end() <= QUICK_GENUS
            || *self.selection.frobenius_numbers().end() <= QUICK_FROBENIUS;
        (is_quick && self.is_plain())
            .then(|| self.len(context).map(|len| len as f64))
            .transpose()
    }

    /// Whether it has a numerical semigroup.
    pub(crate) fn contains(&self, context: &Context, semigroup: &Semigroup) -> Result<bool> {
        if semigroup.unit() != 1 || !self.selection.admits(context, semigroup)? {
            return Ok(false);
        }
        if self.shards == 1 {
            return Ok(true);
        }
        let generators = semigroup.minimal_generators(context)?;
        for member in self.members(context) {
            if member?.to_semigroup().generators() == generators {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
