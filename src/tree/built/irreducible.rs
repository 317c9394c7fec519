//! The irreducible and the almost symmetric semigroups with a Frobenius number F.
//!
//! An irreducible one is fixed by its elements below F/2, and any set of generators there that does
//! not make F will do (Blanco and Rosales, "The tree of irreducible numerical semigroups with fixed
//! Frobenius number", 2013). An almost symmetric one is an irreducible one less a set A of minimal
//! generators between F/2 and F, where no x + y − F is left for x and y in A. Each of those adds 1
//! to the genus and 2 to the type (Rosales and García-Sánchez, "Constructing almost symmetric
//! numerical semigroups from irreducible numerical semigroups", 2014).

use super::sets::{Known, Mirror, member, small_generators};
use crate::context::Context;
use crate::tree::member::Found;
use crate::tree::property::Property;
use crate::tree::selection::Selection;
use std::ops::RangeInclusive;

enum Node<B> {
    /// A choice of generators below F/2, and the numbers that could be the next.
    Choosing(Known<B>, B),
    /// The elements of an irreducible one less `removed`, and the generators that could go next.
    Removing { elements: B, removed: B, open: B },
}

/// The sizes that A may have.
fn removals(selection: &Selection, frobenius: u32, is_almost: bool) -> RangeInclusive<i64> {
    let frobenius = i64::from(frobenius);
    let least_genus = frobenius / 2 + 1;
    let least_type = 2 - frobenius % 2;
    let (genera, types) = (selection.genera(), selection.types());
    let most = match selection.family {
        Some(Property::Symmetric | Property::Cyclotomic) if least_type == 2 => -1,
        Some(Property::PseudoSymmetric) if least_type == 1 => -1,
        _ if is_almost => frobenius,
        _ => 0,
    };
    let by_type = |wanted: i64| wanted.saturating_sub(least_type).div_euclid(2);
    (genera.start() - least_genus).max(by_type(types.start().saturating_add(1)))
        ..=most
            .min(genera.end().saturating_sub(least_genus))
            .min(by_type(*types.end()))
}

/// A lower bound on how many of the irreducible ones a selection has. No sum of numbers between F/3
/// and F/2 is F, so each set of those gives one.
pub(super) fn least_len(selection: &Selection) -> f64 {
    let is_free = selection.multiplicity.is_none()
        && selection.embedding_dimension.is_none()
        && selection.elements.is_empty()
        && selection.gaps.is_empty();
    let has_them = |&frobenius: &i64| removals(selection, frobenius as u32, false).contains(&0);
    let largest = selection
        .frobenius_numbers()
        .rfind(has_them)
        .filter(|_| is_free);
    largest.map_or(0.0, |frobenius| {
        (((frobenius - 1) / 2 - frobenius / 3) as f64).exp2()
    })
}

pub(super) fn build<B: Mirror>(
    context: Context,
    selection: &Selection,
    frobenius: u32,
    is_almost: bool,
) -> Found {
    let sizes = removals(selection, frobenius, is_almost);
    let greatest_multiplicity = *selection.multiplicities(frobenius.into()).end();
    let low = B::below(frobenius.div_ceil(2));
    let high = B::below(frobenius) & !B::below(frobenius / 2 + 1);
    let mut root =
        Known::<B>::of(selection, frobenius).filter(|_| !sizes.is_empty() && *sizes.end() >= 0);
    let wanted_gaps = root.map_or(B::NONE, |root| root.gaps & high);
    if *sizes.end() == 0 {
        for gap in wanted_gaps.numbers() {
            root = root.and_then(|known| known.with_element(frobenius - gap));
        }
    }
    let mut waiting: Vec<Node<B>> = root
        .map(|root| Node::Choosing(root, low))
        .into_iter()
        .collect();
    Box::new(std::iter::from_fn(move || {
        loop {
            if let Err(error) = context.poll() {
                return Some(Err(error));
            }
            match waiting.pop()? {
                Node::Choosing(known, open) => {
                    let multiplicity = (known.elements & !B::ZERO_ONLY).least();
                    for next in (open & known.undecided()).numbers() {
                        if i64::from(next.min(multiplicity)) <= greatest_multiplicity {
                            let later = open & !B::below(next + 1);
                            waiting.extend(
                                known
                                    .with_element(next)
                                    .map(|known| Node::Choosing(known, later)),
                            );
                        }
                    }
                    let chosen = known.elements & low;
                    let elements = chosen | high & !chosen.mirrored(frobenius);
                    let open = match *sizes.end() {
                        0 => B::NONE,
                        _ => small_generators(elements) & high & !known.elements,
                    };
                    waiting.push(Node::Removing {
                        elements,
                        removed: B::NONE,
                        open,
                    });
                }
                Node::Removing {
                    elements,
                    removed,
                    open,
                } => {
                    let size = i64::from(removed.size());
                    let is_open =
                        size < *sizes.end() && size + i64::from(open.size()) >= *sizes.start();
                    // A wanted gap cannot be passed over.
                    let last = (elements & wanted_gaps).least();
                    for next in open.numbers().take_while(|&next| is_open && next <= last) {
                        let (elements, removed) =
                            (elements & !B::only(next), removed | B::only(next));
                        if removed >> (frobenius - next) & elements == B::NONE {
                            let open = open & !B::below(next + 1);
                            waiting.push(Node::Removing {
                                elements,
                                removed,
                                open,
                            });
                        }
                    }
                    if sizes.contains(&size) {
                        return Some(Ok(member(elements, frobenius)));
                    }
                }
            }
        }
    }))
}
