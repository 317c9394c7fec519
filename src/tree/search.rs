//! The search over the generators below F − m, on bit sets.

use super::bits::Bits;
use crate::context::Context;
use crate::error::Result;

/// The semigroups with one Frobenius number F and one multiplicity up to F + 1, of which F is not a
/// multiple.
pub(super) struct Search<B> {
    pub(super) frobenius: u32,
    multiplicity: u32,
    /// The most gaps that a semigroup of interest has.
    genus: u32,
    /// The numbers below F that are, or are not, above both m and F − m.
    high: B,
    low: B,
}

/// A choice of generators below F − m.
#[derive(Clone, Copy)]
pub(super) struct Node<B> {
    /// Their sums. Bits above F mean nothing.
    pub(super) elements: B,
    /// F less each sum: numbers that must be gaps.
    barred: B,
    /// The numbers that could be the next generator.
    open: B,
}

/// Each pair of a Frobenius number and a multiplicity that semigroups with F > m can have.
pub(super) fn multiplicities(frobenius: u32, genus: u32) -> impl Iterator<Item = u32> {
    (2..frobenius.min(genus + 1)).filter(move |&m| !frobenius.is_multiple_of(m))
}

impl<B: Bits> Search<B> {
    pub(super) fn new(frobenius: u32, multiplicity: u32, genus: u32) -> Self {
        let low = B::below(
            multiplicity
                .max(frobenius.saturating_sub(multiplicity))
                .min(frobenius - 1)
                + 1,
        );
        Self {
            frobenius,
            multiplicity,
            genus,
            high: B::below(frobenius) & !low,
            low,
        }
    }

    pub(super) fn root(&self) -> Node<B> {
        let nothing = Node {
            elements: B::ZERO_ONLY,
            barred: B::ZERO_ONLY << self.frobenius,
            open: self.low & !B::below(self.multiplicity),
        };
        self.add(nothing, self.multiplicity)
            .expect("F is not a multiple of m")
    }

    /// The node with one more generator, unless F would be a sum.
    #[inline(always)]
    fn add(&self, node: Node<B>, generator: u32) -> Option<Node<B>> {
        let Node {
            mut elements,
            mut barred,
            open,
        } = node;
        let mut shift = generator;
        while shift <= self.frobenius {
            elements = elements | elements << shift;
            barred = barred | barred >> shift;
            shift *= 2;
        }
        (!barred.has(0)).then_some(Node {
            elements,
            barred,
            open: open & !(elements | barred),
        })
    }

    /// Takes the next child out of `node`. Once a number has been passed over, it is a gap.
    #[inline(always)]
    pub(super) fn next_child(&self, node: &mut Node<B>) -> Option<Node<B>> {
        while node.open != B::NONE {
            let generator = node.open.least();
            let passed = node.open.before_least() & !node.elements;
            if (passed | node.barred).size() > self.genus {
                break;
            }
            node.open = node.open.without_least();
            if let Some(child) = self.add(*node, generator)
                && (passed | child.barred).size() <= self.genus
            {
                return Some(child);
            }
        }
        None
    }

    /// The bundle of a node: its least genus, and the numbers that may be gaps besides.
    #[inline(always)]
    pub(super) fn bundle(&self, node: &Node<B>) -> (u32, B) {
        (
            (self.low & !node.elements).size() + 1,
            self.high & !node.elements,
        )
    }

    /// Visits `root` and all below it.
    #[inline(always)]
    pub(super) fn visit(
        &self,
        context: &Context,
        root: Node<B>,
        mut visit: impl FnMut(&Node<B>),
    ) -> Result<()> {
        let mut node: Node<B> = root;
        let mut path: Vec<Node<B>> = Vec::with_capacity(self.frobenius as usize);
        visit(&node);
        loop {
            if let Some(child) = self.next_child(&mut node) {
                visit(&child);
                if child.open != B::NONE {
                    path.push(std::mem::replace(&mut node, child));
                }
            } else if let Some(parent) = path.pop() {
                context.poll()?;
                node = parent;
            } else {
                return Ok(());
            }
        }
    }
}
