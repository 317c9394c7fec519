//! Showing the value of an input, or of each line of a paste.

use super::engine::{add_form, code_of, value_of};
use crate::commands::{ANSWER, State, raise};
use crate::error::Result;
use crate::values::{Page, Resources, display, json};
use rhai::{Dynamic, Engine};
use std::cell::RefCell;
use std::rc::Rc;

/// Shows the value of an input. A long one may be elided.
pub(super) fn present(resources: &Resources, value: &Dynamic, may_elide: bool) -> Result<()> {
    if let Some(mut output) = resources.host.json_output() {
        json::write_line(resources, value, output.as_mut())?;
        return output.finish();
    }
    if value.is_unit() {
        return Ok(());
    }
    resources
        .host
        .show_value(&display::shown(resources, value, may_elide)?)
}

/// Whether a value becomes `ans`. Looking at help does not replace it.
pub(super) fn is_answer(value: &Dynamic) -> bool {
    !value.is_unit() && !value.is::<Page>()
}

/// The byte at which each statement starts whose value the running paste has shown.
pub(super) type Shown = Rc<RefCell<Vec<usize>>>;

/// Registers `__answer(start, statement)`, which ends a line of a paste.
pub(super) fn install(engine: &mut Engine, state: Rc<State>) -> Shown {
    let shown = Shown::default();
    let starts = shown.clone();
    add_form(engine, "__answer", move |running, inputs| {
        let value = value_of(running, &inputs[1])?;
        if value.is_unit() {
            return Ok(value);
        }
        starts.borrow_mut().push(code_of(&inputs[0]));
        let presented = present(&state.resources, &value, true);
        if is_answer(&value)
            && let Some(mut answer) = running
                .scope_mut()
                .get_mut(ANSWER)
                .and_then(Dynamic::write_lock::<Dynamic>)
        {
            *answer = value;
        }
        presented
            .map(Dynamic::from)
            .map_err(|error| raise(&state, error))
    });
    shown
}
