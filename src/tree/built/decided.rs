//! The semigroups with a Frobenius number and some given elements, gaps or pseudo-Frobenius
//! numbers.
//!
//! The least number that is undecided is made an element and then a gap, and each time all that
//! follows is drawn. For pseudo-Frobenius numbers, this is the method of Delgado, García-Sánchez
//! and Robles-Pérez, "Numerical semigroups with a given set of pseudo-Frobenius numbers" (2016).

use super::sets::{Known, Mirror, member};
use crate::context::Context;
use crate::tree::member::Found;
use crate::tree::selection::Selection;

/// All that follows if these are just the pseudo-Frobenius numbers, unless they cannot be. Each of
/// them plus a positive element is an element, and each gap is one of them less an element.
fn settle<B: Mirror>(mut known: Known<B>, numbers: &[u32]) -> Option<Known<B>> {
    loop {
        let mut elements = B::NONE;
        let mut gaps = B::NONE;
        // The x for which f − x may be an element, for one of the numbers f and for two.
        let ways = |f: u32| (!known.gaps).mirrored(f);
        let (mut once, mut twice) = (B::NONE, B::NONE);
        for &f in numbers {
            elements = elements | (known.elements & !B::ZERO_ONLY) << f;
            gaps = gaps | known.gaps >> f & !B::ZERO_ONLY;
            twice = twice | once & ways(f);
            once = once | ways(f);
        }
        for &f in numbers {
            elements = elements | (known.gaps & ways(f) & !twice).mirrored(f);
        }
        let elements = (elements | !once) & known.all();
        if elements & !known.elements | gaps & !known.gaps == B::NONE {
            return Some(known);
        }
        while elements & !known.elements != B::NONE {
            known = known.with_element((elements & !known.elements).least())?;
        }
        for gap in (gaps & !known.gaps).numbers() {
            known = known.with_gap(gap)?;
        }
    }
}

pub(super) fn build<B: Mirror>(context: Context, selection: &Selection, frobenius: u32) -> Found {
    let mut root = Known::<B>::of(selection, frobenius);
    let mut numbers: Vec<u32> = Vec::new();
    for &number in selection.pseudo_frobenius.iter().flatten() {
        let number = u32::try_from(number).unwrap_or(0);
        root = root.and_then(|known| known.with_gap(number));
        numbers.push(number);
    }
    numbers.sort_unstable();
    numbers.dedup();
    let genera = selection.genera();
    let greatest_multiplicity = *selection.multiplicities(frobenius.into()).end();
    let mut waiting: Vec<Known<B>> = root.into_iter().collect();
    Box::new(std::iter::from_fn(move || {
        loop {
            if let Err(error) = context.poll() {
                return Some(Err(error));
            }
            let known = waiting.pop()?;
            let Some(known) = (if numbers.is_empty() {
                Some(known)
            } else {
                settle(known, &numbers)
            }) else {
                continue;
            };
            let (gaps, undecided) = (i64::from(known.gaps.size()), known.undecided());
            let least_multiplicity = (!known.gaps & !B::ZERO_ONLY).least();
            if gaps > *genera.end()
                || gaps + i64::from(undecided.size()) < *genera.start()
                || i64::from(least_multiplicity) > greatest_multiplicity
            {
                continue;
            }
            if undecided == B::NONE {
                return Some(Ok(member(known.elements, frobenius)));
            }
            waiting.extend(known.with_gap(undecided.least()));
            waiting.extend(known.with_element(undecided.least()));
        }
    }))
}
