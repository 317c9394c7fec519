//! The monomials that no lead divides, as disjoint boxes, one for each outer corner.
//!
//! Ties between exponents are broken by rank, which makes the staircase generic and changes only
//! boxes that are empty. Each corner is then held in place by one lead in each variable. The leads
//! are taken in order of the last variable, and each replaces the corners beyond it (Klamroth,
//! Lacour and Vanderpooten, "On the representation of the search region in multi-objective
//! optimization", 2015). A corner's box starts, in each variable, at the greatest exponent there of
//! the leads that hold it in the earlier variables. What becomes of a corner does not depend on the
//! others, so the threads share them.

use super::effort::Effort;
use super::int::Int;
use crate::cpu::vectorized;
use crate::error::Result;

/// Once so many corners are open, they are dealt out in so many shares.
const SHARED_FROM: usize = 256;
pub(super) const SHARES: usize = 16;

/// The monomials from `low` up to but not including `high`, in each variable.
pub(super) struct Cuboid<'a> {
    pub(super) low: &'a [&'a Int],
    pub(super) high: &'a [&'a Int],
    /// For each variable, the lead that stops the box there. It is empty for a box that is no
    /// corner.
    pub(super) holders: &'a [u32],
}

/// Each exponent's rank in its variable. Only 0 has the rank 0.
fn ranks(leads: &[&[Int]], width: usize) -> Vec<u32> {
    let mut ranks = vec![0; leads.len() * width];
    for variable in 0..width {
        let mut order: Vec<usize> = (0..leads.len())
            .filter(|&lead| leads[lead][variable].sign() > 0)
            .collect();
        order.sort_by_key(|&lead| &leads[lead][variable]);
        for (rank, lead) in (1..).zip(order) {
            ranks[lead * width + variable] = rank;
        }
    }
    ranks
}

/// The corners that are still open in the last variable.
struct Front {
    /// For each other variable, each corner's rank there.
    bounds: Vec<Vec<u32>>,
    /// The leads that hold them, a corner after another.
    holders: Vec<u32>,
}

impl Front {
    fn new(width: usize) -> Self {
        Self {
            bounds: vec![Vec::new(); width - 1],
            holders: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.holders.len() / (self.bounds.len() + 1)
    }

    /// Lists the corners whose bounds are above some ranks in every variable.
    fn find_beyond(&self, ranks: &[u32], beyond: &mut Vec<usize>) {
        const BLOCK: usize = 256;
        let open = self.len();
        beyond.clear();
        vectorized(
            #[inline(always)]
            || {
                for start in (0..open).step_by(BLOCK) {
                    let len = BLOCK.min(open - start);
                    let mut flags = [1u8; BLOCK];
                    for (bounds, &rank) in
                        self.bounds.iter().zip(ranks).filter(|(_, rank)| **rank > 0)
                    {
                        for (flag, &bound) in flags.iter_mut().zip(&bounds[start..start + len]) {
                            *flag &= u8::from(bound > rank);
                        }
                    }
                    flags[len..].fill(0);
                    for (first, flags) in (start..).step_by(16).zip(flags.as_chunks::<16>().0) {
                        if *flags != [0; 16] {
                            beyond
                                .extend((0..16).filter(|&at| flags[at] != 0).map(|at| first + at));
                        }
                    }
                }
            },
        );
    }

    /// Moves a corner's holders into `corner`. The last takes its place.
    fn take(&mut self, index: usize, corner: &mut [u32]) {
        for bounds in &mut self.bounds {
            bounds.swap_remove(index);
        }
        let width = corner.len();
        let last = self.holders.len() - width;
        corner.copy_from_slice(&self.holders[index * width..][..width]);
        self.holders.copy_within(last.., index * width);
        self.holders.truncate(last);
    }
}

struct Staircase<'a> {
    effort: &'a Effort<'a>,
    leads: &'a [&'a [Int]],
    width: usize,
    ranks: Vec<u32>,
}

impl<'a> Staircase<'a> {
    #[inline]
    fn ranks(&self, lead: u32) -> &[u32] {
        &self.ranks[lead as usize * self.width..][..self.width]
    }

    fn open(&self, front: &mut Front, corner: &[u32]) {
        front.holders.extend(corner);
        for (variable, bounds) in front.bounds.iter_mut().enumerate() {
            bounds.push(self.ranks(corner[variable])[variable]);
        }
    }

    /// Writes the ends of a closed corner's box. False if it is empty.
    fn measure(&self, corner: &[u32], low: &mut [&'a Int], high: &mut [&'a Int]) -> bool {
        (0..self.width).all(|variable| {
            let exponent = |lead: &u32| &self.leads[*lead as usize][variable];
            let start = corner[..variable]
                .iter()
                .max_by_key(|&&lead| self.ranks(lead)[variable]);
            low[variable] = start.map_or(&Int::ZERO, exponent);
            high[variable] = exponent(&corner[variable]);
            low[variable] < high[variable]
        })
    }

    /// Takes leads in order, until `most` corners are open. Gives those that are left.
    fn advance<'b>(
        &self,
        front: &mut Front,
        mut order: &'b [u32],
        most: usize,
        mut visit: impl FnMut(&Cuboid<'_>) -> Result<()>,
    ) -> Result<&'b [u32]> {
        let (width, last) = (self.width, self.width - 1);
        let mut beyond: Vec<usize> = Vec::new();
        let (mut low, mut high) = (vec![&Int::ZERO; width], vec![&Int::ZERO; width]);
        let mut corner = vec![0; width];
        // In each variable, the greatest rank among the leads that hold the corner in another.
        let mut floors = vec![0; width];
        while (1..most).contains(&front.len())
            && let Some(&lead) = order.split_off_first()
        {
            let ranks = self.ranks(lead);
            front.find_beyond(ranks, &mut beyond);
            self.effort
                .spend(front.holders.len() / 4 + beyond.len() * 6 * width * width)?;
            if !beyond.is_empty() {
                self.effort.hold(
                    (front.holders.len() * 16 * SHARES) as f64,
                    "the corners of the Apéry set",
                )?;
            }
            for &index in beyond.iter().rev() {
                front.take(index, &mut corner);
                floors.fill(0);
                for (held, &holder) in corner[..last].iter().enumerate() {
                    let own = floors[held];
                    floors
                        .iter_mut()
                        .zip(self.ranks(holder))
                        .for_each(|(floor, &rank)| *floor = rank.max(*floor));
                    floors[held] = own;
                }
                for variable in (0..width).filter(|&variable| ranks[variable] > floors[variable]) {
                    let replaced = std::mem::replace(&mut corner[variable], lead);
                    if variable < last {
                        self.open(front, &corner);
                    } else if self.measure(&corner, &mut low, &mut high) {
                        visit(&Cuboid {
                            low: &low,
                            high: &high,
                            holders: &corner,
                        })?;
                    }
                    corner[variable] = replaced;
                }
            }
        }
        Ok(order)
    }
}

/// Visits the boxes under minimal leads, among which is a power of each variable. Each share of
/// them is visited with a tally of its own, and those are returned.
pub(super) fn tally_cuboids<T: Default + Send>(
    effort: &Effort<'_>,
    leads: &[&[Int]],
    visit: impl Fn(&mut T, &Cuboid<'_>) -> Result<()> + Sync,
) -> Result<Vec<T>> {
    let width = leads[0].len();
    let staircase = Staircase {
        effort,
        leads,
        width,
        ranks: ranks(leads, width),
    };
    let all = || 0..leads.len() as u32;
    let power = |variable: usize| {
        all()
            .max_by_key(|&lead| staircase.ranks(lead)[variable])
            .expect("there is a lead")
    };
    let powers: Vec<u32> = (0..width).map(power).collect();
    let mut order: Vec<u32> = all()
        .filter(|lead| !powers[..width - 1].contains(lead))
        .collect();
    order.sort_by_key(|&lead| staircase.ranks(lead)[width - 1]);

    let task = effort
        .context
        .task("finding the corners of the Apéry set", Some(SHARES as f64));
    let mut front = Front::new(width);
    staircase.open(&mut front, &powers);
    let mut first = T::default();
    let order = staircase.advance(&mut front, &order, SHARED_FROM, |cuboid| {
        visit(&mut first, cuboid)
    })?;
    let mut tallies =
        effort
            .context
            .map((0..SHARES.min(front.len())).collect(), |share: usize| {
                let mut own = Front::new(width);
                for corner in front
                    .holders
                    .chunks_exact(width)
                    .skip(share)
                    .step_by(SHARES)
                {
                    staircase.open(&mut own, corner);
                }
                let mut tally = T::default();
                staircase.advance(&mut own, order, usize::MAX, |cuboid| {
                    visit(&mut tally, cuboid)
                })?;
                task.advance(1);
                Ok(tally)
            })?;
    tallies.push(first);
    Ok(tallies)
}
