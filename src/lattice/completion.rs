//! Buchberger's algorithm, on binomials that are kept as vectors.
//!
//! The vectors take turns, the least degree first. In its turn a vector is paired with those that
//! have had theirs, but only where the least common multiple of the two leads is minimal among
//! those pairs (Gebauer and Möller, "On an installation of Buchberger's algorithm", 1988). A vector
//! whose lead comes to be divided leaves the basis, and is reduced. It may have excused a pair, so
//! those that had it as a partner take their turns again. No pair is reduced twice.

use super::basis::{Basis, Order, Reduced};
use super::effort::Effort;
use super::int::{self, Int, Vector, degree};
use super::lineage::Lineage;
use super::monomials::divides;
use crate::error::Result;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// From this size of the basis on, several vectors have their turns at once, across the threads.
const PARALLEL_FROM: usize = 96;
const TURNS_AT_ONCE: usize = 24;
/// A vector is much longer than another if its degree has so many more bits.
const MUCH_LONGER: u64 = 6;

/// What is known of a vector that has been in the basis.
struct Member {
    /// Its place there, unless it has left.
    place: Option<usize>,
    /// The variables of its two sides, as bits. Several may share one.
    lead_support: u64,
    tail_support: u64,
    /// The earlier members with which its pair has been dealt with. They excuse the other pairs.
    partners: Vec<usize>,
    lineage: Lineage,
}

/// A vector that may belong in the basis.
type Candidate = (Vector, Lineage);

fn support(vector: &[Int], sign: i64) -> u64 {
    let variables = vector
        .iter()
        .enumerate()
        .filter(|(_, entry)| entry.sign() == sign);
    variables.fold(0, |support, (variable, _)| support | 1 << (variable % 64))
}

struct Completion<'a> {
    effort: &'a Effort<'a>,
    degrees: &'a [Int],
    is_saturated: bool,
    /// The vectors that were given and have not been added, by descending degree. A long one is
    /// far quicker to reduce once the short ones are complete.
    given: Vec<Vector>,
    basis: Basis,
    members: Vec<Member>,
    /// The member at each place of the basis.
    at_place: Vec<usize>,
    waiting: BinaryHeap<Reverse<(Int, usize)>>,
    /// Those that have had their turns, in order.
    served: Vec<usize>,
    bytes: f64,
}

/// The Gröbner basis, with minimal leads, of an ideal that contains these vectors' binomials.
///
/// The positive `degrees` give both sides of each vector one value. If the vectors are known to
/// generate their lattice's whole ideal, `is_saturated` saves work.
pub(super) fn complete(
    effort: &Effort<'_>,
    mut vectors: Vec<Vector>,
    order: Order,
    degrees: &[Int],
    is_saturated: bool,
) -> Result<Basis> {
    let _task = effort.context.task("completing a Gröbner basis", None);
    vectors.sort_by_cached_key(|vector| Reverse(degree(degrees, vector)));
    let mut completion = Completion {
        given: vectors,
        effort,
        degrees,
        is_saturated,
        basis: Basis::new(order, degrees.len()),
        members: Vec::new(),
        at_place: Vec::new(),
        waiting: BinaryHeap::new(),
        served: Vec::new(),
        bytes: 0.0,
    };
    if !completion.run_until(PARALLEL_FROM)? {
        effort
            .context
            .in_pool(|| completion.run_until(usize::MAX))?;
    }
    completion.shorten_tails()?;
    Ok(completion.basis)
}

impl Completion<'_> {
    fn insert_all(&mut self, mut candidates: Vec<Candidate>) -> Result<()> {
        candidates.sort_by_cached_key(|(vector, _)| degree(self.degrees, vector));
        candidates
            .into_iter()
            .try_for_each(|candidate| self.insert(candidate))
    }

    /// Adds what is left of a vector after reduction, and then of those that this displaces.
    fn insert(&mut self, candidate: Candidate) -> Result<()> {
        let mut pending = vec![candidate];
        while let Some((vector, lineage)) = pending.pop() {
            let mut vector = match self.basis.reduce(self.effort, vector)? {
                Reduced::Zero => continue,
                Reduced::Irreducible(vector) => vector,
                Reduced::Stalled { sum, rest } => {
                    pending.push((rest, lineage.clone()));
                    sum
                }
            };
            self.basis.shorten_tail(&mut vector);
            for place in self.basis.leads.multiples(&vector) {
                let displaced = self.at_place.swap_remove(place);
                self.members[displaced].place = None;
                if let Some(&moved) = self.at_place.get(place) {
                    self.members[moved].place = Some(place);
                }
                self.basis.leads.swap_remove(place);
                let vector = self.basis.vectors.swap_remove(place);
                let lineage = self.members[displaced].lineage.child_of(&vector);
                pending.push((vector, lineage));
            }
            let leaps = lineage.leaps(&vector, &self.basis.order, self.degrees);
            pending.extend(leaps.into_iter().map(|leap| (leap, Lineage::default())));
            self.bytes += 2.0 * int::bytes(&vector) + 300.0;
            self.effort
                .hold(self.bytes, "a Gröbner basis of the relations")?;
            self.effort.spend(300 + self.at_place.len())?;
            self.members.push(Member {
                place: Some(self.at_place.len()),
                lead_support: support(&vector, 1),
                tail_support: support(&vector, -1),
                partners: Vec::new(),
                lineage,
            });
            self.waiting.push(Reverse((
                degree(self.degrees, &vector),
                self.members.len() - 1,
            )));
            self.at_place.push(self.members.len() - 1);
            self.basis.leads.push(&vector);
            self.basis.vectors.push(vector);
        }
        Ok(())
    }

    /// Gives turns until the basis has some size. True if it is complete before that.
    fn run_until(&mut self, size: usize) -> Result<bool> {
        while self.at_place.len() < size {
            self.admit_given()?;
            let turns = self.next_turns();
            if turns.is_empty() && self.given.is_empty() {
                return Ok(true);
            }
            self.serve(turns)?;
        }
        Ok(false)
    }

    /// Adds the given vectors that are not much longer than the next one that is waiting.
    fn admit_given(&mut self) -> Result<()> {
        loop {
            let next = self
                .waiting
                .peek()
                .map(|Reverse((degree, _))| degree.bits());
            let is_due = |vector: &mut Vector| {
                next.is_none_or(|next| degree(self.degrees, vector).bits() <= next + MUCH_LONGER)
            };
            let Some(vector) = self.given.pop_if(is_due) else {
                return Ok(());
            };
            if next.is_none() {
                self.shorten_tails()?;
            }
            self.insert((vector, Lineage::default()))?;
        }
    }

    /// Brings the tails up to date with the vectors that have come since.
    fn shorten_tails(&mut self) -> Result<()> {
        for place in 0..self.at_place.len() {
            let mut vector = self.basis.vectors[place].clone();
            self.effort.spend(self.basis.step_cost(&vector))?;
            self.basis.shorten_tail(&mut vector);
            if divides(self.basis.leads.get(place), &vector) {
                self.members[self.at_place[place]].tail_support = support(&vector, -1);
                self.basis.vectors[place] = vector;
            }
        }
        Ok(())
    }

    /// The positions among the served of those whose turn it is: the next that are waiting, or else
    /// all that have lost a partner.
    fn next_turns(&mut self) -> Vec<usize> {
        let has_left = |member: usize| self.members[member].place.is_none();
        self.served.retain(|&member| !has_left(member));
        let start = self.served.len();
        let at_once = if self.at_place.len() < PARALLEL_FROM {
            1
        } else {
            TURNS_AT_ONCE
        };
        while self.served.len() < start + at_once
            && let Some(Reverse((_, member))) = self.waiting.pop()
        {
            self.served.extend((!has_left(member)).then_some(member));
        }
        if self.served.len() > start {
            return (start..self.served.len()).collect();
        }
        let has_lost = |&turn: &usize| {
            self.members[self.served[turn]]
                .partners
                .iter()
                .any(|&partner| has_left(partner))
        };
        (0..start).filter(has_lost).collect()
    }

    fn serve(&mut self, turns: Vec<usize>) -> Result<()> {
        let places: Vec<usize> = self
            .served
            .iter()
            .filter_map(|&member| self.members[member].place)
            .collect();
        let take = |turn: usize| self.turn(&places[..=turn]);
        let outcomes = if self.at_place.len() < PARALLEL_FROM {
            turns.iter().copied().map(take).collect::<Result<_>>()?
        } else {
            self.effort.context.map(turns.clone(), take)?
        };
        let mut found = Vec::new();
        for (turn, (partners, vectors)) in turns.into_iter().zip(outcomes) {
            self.members[self.served[turn]].partners = partners;
            found.extend(vectors);
        }
        self.insert_all(found)
    }

    /// Pairs the vector at the last of some places with those at the others. Gives its partners,
    /// and what does not reduce to 0.
    fn turn(&self, places: &[usize]) -> Result<(Vec<usize>, Vec<Candidate>)> {
        let (&place, earlier) = places.split_last().expect("it is among them");
        self.effort
            .spend(earlier.len() * (4 + self.degrees.len()))?;
        let own = &self.members[self.at_place[place]];
        let mut partners = Vec::new();
        let mut found = Vec::new();
        for other_place in self.basis.leads.least_partners(place, earlier) {
            let partner = self.at_place[other_place];
            let other = &self.members[partner];
            partners.push(partner);
            // Leads with no common variable need no pair (Buchberger). Nor do tails with one, since
            // their pair is a multiple of a binomial of lower degree (Hemmecke and Malkin, 2009).
            let tails_meet = own.tail_support & other.tail_support != 0 && self.degrees.len() <= 64;
            if own.lead_support & other.lead_support == 0
                || (self.is_saturated && tails_meet)
                || own.partners.contains(&partner)
            {
                continue;
            }
            let vectors = &self.basis.vectors;
            let pair = vectors[place]
                .iter()
                .zip(&vectors[other_place])
                .map(|(a, b)| a - b)
                .collect();
            let left = match self.basis.reduce(self.effort, pair)? {
                Reduced::Zero => continue,
                Reduced::Irreducible(vector) => vec![vector],
                Reduced::Stalled { sum, rest } => vec![sum, rest],
            };
            // It comes from the longer of the two.
            let lineage = if degree(self.degrees, &vectors[place])
                < degree(self.degrees, &vectors[other_place])
            {
                other.lineage.child_of(&vectors[other_place])
            } else {
                own.lineage.child_of(&vectors[place])
            };
            found.extend(left.into_iter().map(|vector| (vector, lineage.clone())));
        }
        Ok((partners, found))
    }
}
