//! The semigroups that one node of the search stands for.

use super::bits::{Bits, Wide};
use super::member::{Member, Small};
use crate::cpu::vectorized;
use crate::semigroup::Semigroup;

/// The most free numbers for which a bundle's size is worked out.
const MOST_FREE: usize = 60;
static BINOMIALS: [[u64; MOST_FREE + 1]; MOST_FREE + 1] = {
    let mut table = [[0; MOST_FREE + 1]; MOST_FREE + 1];
    let mut n = 0;
    while n <= MOST_FREE {
        table[n][0] = 1;
        let mut k = 1;
        while k <= n {
            table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    table
};

/// The semigroups that have `elements` below F, and some of `free` besides.
#[derive(Clone, Copy)]
pub(super) struct Choices<B> {
    pub(super) frobenius: u32,
    pub(super) elements: B,
    pub(super) free: B,
    /// The least and the most of `free` that may be gaps.
    pub(super) least_gaps: u32,
    pub(super) most_gaps: u32,
}

/// Some semigroups of a family, which are quick to list.
pub(crate) struct Bundle {
    kind: Kind,
    pub(crate) len: u64,
}

pub(super) enum Kind {
    Listed(Vec<Member>),
    Narrow(Choices<u128>),
    Wide(Box<Choices<Wide>>),
}

impl<B: Bits> Choices<B> {
    pub(super) fn len(&self) -> Option<u64> {
        let ways = BINOMIALS.get(self.free.size() as usize)?;
        Some(
            ways.iter()
                .take(self.most_gaps as usize + 1)
                .skip(self.least_gaps as usize)
                .sum(),
        )
    }

    /// Those in which the least free number is a gap, and those in which it is an element.
    #[inline(always)]
    pub(super) fn halves(self) -> [Option<Self>; 2] {
        let free = self.free.without_least();
        let with_gap = self.most_gaps.checked_sub(1).map(|most_gaps| Self {
            free,
            least_gaps: self.least_gaps.saturating_sub(1),
            most_gaps,
            ..self
        });
        let with_element = Self {
            free,
            elements: self.elements | (self.free & !free),
            ..self
        };
        [
            with_gap,
            (self.least_gaps <= free.size()).then_some(with_element),
        ]
    }

    /// The positive elements that they all have, and the numbers that may be their generators. No
    /// minimal generator passes F + m.
    fn positive_elements(&self) -> (B, B) {
        let below = self.elements & B::below(self.frobenius);
        let positive = (below | !B::below(self.frobenius + 1)) & !B::ZERO_ONLY;
        (positive, B::below(self.frobenius + positive.least() + 1))
    }

    /// Visits the positive elements and the minimal generators of each.
    #[inline(always)]
    fn visit(self, mut visit: impl FnMut(B, B)) {
        let (positive, candidates) = self.positive_elements();
        let mut sums = B::NONE;
        let mut left = positive & B::below(self.frobenius + 1);
        while left != B::NONE {
            sums = sums | positive << left.least();
            left = left.without_least() & !sums;
        }
        let mut waiting = vec![(
            Self {
                elements: positive,
                ..self
            },
            sums,
        )];
        while let Some((mut choices, mut sums)) = waiting.pop() {
            while choices.free != B::NONE && choices.least_gaps < choices.free.size() {
                let number = choices.free.least();
                let [with_gap, with_element] = choices.halves();
                waiting.extend(with_gap.map(|choices| (choices, sums)));
                choices = with_element.expect("not all that is left must be gaps");
                sums = sums | choices.elements << number;
            }
            visit(choices.elements, choices.elements & candidates & !sums);
        }
    }
}

impl Bundle {
    pub(super) fn new(kind: Kind, len: u64) -> Self {
        Self { kind, len }
    }

    pub(super) fn of(members: Vec<Member>) -> Self {
        let len = members.len() as u64;
        Self::new(Kind::Listed(members), len)
    }

    pub(super) fn into_members(self) -> Vec<Member> {
        if let Kind::Listed(members) = self.kind {
            return members;
        }
        let mut members = Vec::new();
        self.list(&mut members);
        members
    }

    /// Adds its semigroups to a list, always in the same order.
    pub(crate) fn list(&self, members: &mut Vec<Member>) {
        match &self.kind {
            Kind::Listed(listed) => members.extend_from_slice(listed),
            Kind::Narrow(choices) => vectorized(
                #[inline(always)]
                || {
                    choices.visit(
                        #[inline(always)]
                        |positive, generators| {
                            members.extend(std::iter::once_with(|| {
                                Member::Small(Small {
                                    elements: positive | 1,
                                    generators,
                                })
                            }))
                        },
                    )
                },
            ),
            Kind::Wide(choices) => choices.visit(|_, generators| {
                members.push(Member::Whole(Semigroup::from_minimal(
                    generators.numbers().map(u64::from).collect(),
                )));
            }),
        }
    }
}
