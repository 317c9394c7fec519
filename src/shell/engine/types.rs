//! The shell's types, as Rhai knows them.

use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::render::Figure;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::tree::Family;
use crate::values::number::{Big, Fraction};
use crate::values::{Dictionary, List, Page, Progression, Table, Unassigned};
use rhai::{Dynamic, Engine, EvalAltResult, INT, Module};
use std::any::TypeId;
use std::ops::Range;

pub(super) fn register(engine: &mut Engine) {
    // These are the names that `type_of` reports.
    engine
        .register_type_with_name::<Semigroup>("semigroup")
        .register_type_with_name::<BigSemigroup>("semigroup")
        .register_type_with_name::<Ideal>("ideal")
        .register_type_with_name::<List>("factorizations")
        .register_type_with_name::<Memo>("memo")
        .register_type_with_name::<Big>("bigint")
        .register_type_with_name::<Fraction>("fraction")
        .register_type_with_name::<Progression>("range")
        .register_type_with_name::<Dictionary>("dictionary")
        .register_type_with_name::<Family>("family")
        .register_type_with_name::<Page>("page")
        .register_type_with_name::<Table>("table")
        .register_type_with_name::<Figure>("figure")
        .register_type_with_name::<Unassigned>("unassigned");

    fn range(first: INT, end: INT, step: INT) -> Result<Progression, Box<EvalAltResult>> {
        Progression::new(first, end, step).ok_or_else(|| "the step of a range cannot be 0".into())
    }
    engine.register_fn("range", |end: INT| 0..end);
    engine.register_fn("range", range);
    engine.register_fn("range", |ends: Range<INT>, step: INT| {
        range(ends.start, ends.end, step)
    });
    let mut module = Module::new();
    module.set_iter(TypeId::of::<Progression>(), |range| {
        Box::new(range.cast::<Progression>().iter().map(Dynamic::from_int))
    });
    engine.register_global_module(module.into());
}
