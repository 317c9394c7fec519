//! The semigroups with a Frobenius number F and few generators, or a small multiplicity m.
//!
//! The generators below F are chosen in ascending order, over a table of the least sum in each
//! class modulo m. Each choice that does not make F gives one semigroup: every class that has no
//! sum up to F + m gets a generator above F.

use crate::context::Context;
use crate::error::Result;
use crate::knapsack::residues::{UNREACHED, add_generator};
use crate::semigroup::Semigroup;
use crate::tree::member::{Found, Member};
use crate::tree::selection::Selection;
use std::sync::Arc;

struct Node {
    generators: Vec<u64>,
    /// The least sum in each class, over m.
    quotients: Vec<u64>,
    /// For each class that has no sum up to F + m, its first number above F.
    unreached: Vec<u64>,
    genus: i64,
    /// The last number that was tried as the next generator, and the gaps up to that.
    tried: u64,
    passed: i64,
}

struct Search {
    context: Context,
    selection: Arc<Selection>,
    frobenius: u64,
    path: Vec<Node>,
}

/// The number of ways to take at most `terms` from so many generators, with repeats.
fn sums(terms: u64, generators: u64) -> f64 {
    let (few, many) = (terms.min(generators), terms.max(generators));
    (1..=few.min(64))
        .map(|i| (many + i) as f64 / i as f64)
        .product()
}

impl Node {
    fn new(frobenius: u64, generators: Vec<u64>, quotients: Vec<u64>, passed: i64) -> Self {
        let m = generators[0];
        let mut unreached = Vec::new();
        let mut genus = 0;
        for n in frobenius + 1..=frobenius + m {
            let least = quotients[(n % m) as usize];
            unreached.extend((least > n / m).then_some(n));
            genus += least.min(n / m) as i64;
        }
        Self {
            tried: generators[generators.len() - 1],
            generators,
            quotients,
            unreached,
            genus,
            passed,
        }
    }

    fn has(&self, n: u64) -> bool {
        let m = self.generators[0];
        self.quotients[(n % m) as usize] <= n / m
    }

    /// Whether n would be a sum with one more generator.
    fn would_have(&self, n: u64, generator: u64) -> bool {
        (1..=n / generator).any(|times| self.has(n - times * generator))
    }

    /// Whether so many more generators, from `least` up, have enough sums up to `top` for all the
    /// classes.
    fn may_reach(&self, top: u64, more: u64, least: u64) -> bool {
        let m = self.generators[0];
        let leasts = (0..m)
            .zip(&self.quotients)
            .filter(|(_, quotient)| **quotient != UNREACHED);
        let rooms =
            leasts.filter_map(|(residue, quotient)| top.checked_sub(quotient * m + residue));
        more >= self.unreached.len() as u64
            || rooms.map(|room| sums(room / least, more)).sum::<f64>() + 0.5 >= m as f64
    }
}

impl Search {
    /// How many candidates are tried between two looks at whether any can still do.
    const BETWEEN_LOOKS: u64 = 16;

    fn root(&self, m: u64) -> Result<Node> {
        let classes = (0..m).map(|residue| if residue == 0 { 0 } else { UNREACHED });
        let quotients = self
            .context
            .collect(m.into(), "a table of the residues", classes)?;
        Ok(Node::new(self.frobenius, vec![m], quotients, m as i64 - 1))
    }

    /// The next child of the last node of the path.
    fn next_child(&mut self) -> Result<Option<Node>> {
        let frobenius = self.frobenius;
        let (genera, dimensions) = (self.selection.genera(), self.selection.dimensions());
        let depth = self.path.len();
        let node = self.path.last_mut().expect("the path has a node");
        let m = node.generators[0];
        let more = (*dimensions.end() as u64).saturating_sub(depth as u64);
        if more == 0 || node.genus <= *genera.start() {
            return Ok(None);
        }
        while node.tried + 1 < frobenius && node.passed <= *genera.end() {
            self.context.poll()?;
            node.tried += 1;
            let next = node.tried;
            if next.is_multiple_of(Self::BETWEEN_LOOKS)
                && !node.may_reach(frobenius + m, more, next)
            {
                break;
            }
            if node.has(next) {
                continue;
            }
            node.passed += 1;
            let is_short = more == 1 && !node.unreached.iter().all(|&n| node.would_have(n, next));
            if !is_short && !node.would_have(frobenius, next) {
                let bytes = (depth + 1) as f64 * m as f64 * 16.0;
                self.context
                    .budget()
                    .check(bytes, "the search for these semigroups")?;
                let mut quotients = node.quotients.clone();
                add_generator(&self.context, &mut quotients, next)?;
                let generators = [&node.generators[..], &[next]].concat();
                return Ok(Some(Node::new(
                    frobenius,
                    generators,
                    quotients,
                    node.passed - 1,
                )));
            }
        }
        Ok(None)
    }

    /// The next semigroup, with a multiplicity from `multiplicities` if the path is done.
    fn next(&mut self, multiplicities: &mut impl Iterator<Item = u64>) -> Result<Option<Member>> {
        loop {
            self.context.poll()?;
            let node = if self.path.is_empty() {
                let Some(m) = multiplicities.next() else {
                    return Ok(None);
                };
                self.root(m)?
            } else if let Some(child) = self.next_child()? {
                child
            } else {
                self.path.pop();
                continue;
            };
            let dimension = (node.generators.len() + node.unreached.len()) as i64;
            let is_allowed = self.selection.dimensions().contains(&dimension)
                && self.selection.genera().contains(&node.genus);
            let generators = is_allowed.then(|| [&node.generators[..], &node.unreached].concat());
            self.path.push(node);
            if let Some(generators) = generators {
                return Ok(Some(Member::Whole(Semigroup::from_minimal(generators))));
            }
        }
    }
}

pub(super) fn build(context: Context, selection: Arc<Selection>, frobenius: u32) -> Found {
    let frobenius = u64::from(frobenius);
    let others = (*selection.dimensions().end()).max(1) as u64 - 1;
    // Each class needs a sum of the other generators that is at most F + m.
    let mut multiplicities = (selection.multiplicities(frobenius as i64))
        .map(|m| m as u64)
        .take_while(move |&m| sums((frobenius + m) / (m + 1), others) + 0.5 >= m as f64)
        .filter(move |&m| frobenius % m != 0);
    let mut search = Search {
        context,
        selection,
        frobenius,
        path: Vec::new(),
    };
    Box::new(std::iter::from_fn(move || {
        search.next(&mut multiplicities).transpose()
    }))
}
