//! A new engine for one shell.

use super::natives::Natives;
use super::{
    borrowed, calling, chains, clock, compiled, declared, indexing, operators, runtime, sized,
    slips, types, unpacking,
};
use crate::commands::{State, raise};
use crate::render::Document;
use crate::values::guard::MAX_CALL_LEVELS;
use rhai::{Dynamic, Engine, OptimizationLevel};
use std::rc::Rc;

pub(in crate::shell) fn new_engine(state: &Rc<State>) -> Engine {
    let mut engine = Engine::new();
    // The optimizer would drop a read of an unknown name, which must be an error.
    engine.set_optimization_level(OptimizationLevel::None);
    // The parser in `syntax` has bounded the depth of expressions already.
    engine.set_max_expr_depths(0, 0);
    engine.set_max_call_levels(MAX_CALL_LEVELS);

    // Between two operations, a value ends the script: `()` for Stop, or else the reason.
    let watched = state.clone();
    engine.on_progress(move |_| match watched.context().poll() {
        Ok(()) => watched.resources.guard.check().map(Dynamic::from),
        Err(_) => Some(Dynamic::UNIT),
    });
    // Only `print` called through a pointer comes here. Rhai gives it no way to fail, but a closed
    // pipe is still noted.
    let printing = state.clone();
    engine.on_print(move |text| {
        if let Err(error) = printing.host().show(&Document::verbatim(text)) {
            drop(raise(&printing, error));
        }
    });
    let debugging = state.clone();
    engine.on_debug(move |text, _, _| debugging.host().note(&Document::verbatim(text)));

    types::register(&mut engine);
    let natives = &mut Natives {
        engine: &mut engine,
        state,
    };
    sized::register(natives);
    runtime::register(natives);
    operators::register(natives);
    calling::register(natives);
    chains::register(natives);
    compiled::register(natives);
    unpacking::register(natives);
    slips::register(natives);
    indexing::register(natives);
    declared::register(natives);
    borrowed::register(natives);
    clock::register(natives);
    engine
}
