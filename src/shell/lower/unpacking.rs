//! `[a, b] = value`. The value is checked and laid out flat, and then each part is assigned.

use super::lowerer::{Lowerer, Written};
use crate::syntax::Extent;
use crate::syntax::tree::{HIDDEN, Target, Unpack};

/// A target as `__unpack` reads it: `x` for a part that is wanted, `_` for one that is not, and
/// brackets around items.
fn shape(target: &Target) -> String {
    match target {
        Target::Nowhere(_) => "_".into(),
        Target::Name(_) | Target::Place(_) => "x".into(),
        Target::Items(items, _) => format!("[{}]", items.iter().map(shape).collect::<String>()),
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn unpack(&mut self, unpack: &'a Unpack, at: Extent) -> Written {
        // Names that are declared must outlive this statement, so they cannot be in a block.
        if unpack.declaring.is_none() {
            self.put("{", at);
        }
        let target = &unpack.target;
        self.put(
            format!("let {HIDDEN}_parts = __unpack(\"{}\",", shape(target)),
            target.at(),
        );
        self.expression(&unpack.value)?;
        self.add(")");
        let next_part = format!("= {HIDDEN}_parts.pop()");
        for leaf in target.leaves() {
            self.add(";");
            match leaf {
                Target::Name(name) => {
                    if let Some(declaring) = unpack.declaring {
                        self.declaring(declaring, at);
                    }
                    self.word(name);
                    self.add(next_part.clone());
                }
                Target::Place(place) => self.checked(place, |lowerer| {
                    lowerer.place(place)?;
                    lowerer.add(next_part.clone());
                    Ok(())
                })?,
                Target::Nowhere(_) | Target::Items(..) => {
                    unreachable!("a leaf is a name or a place")
                }
            }
        }
        if unpack.declaring.is_none() {
            self.add("; }");
        }
        Ok(())
    }
}
