//! The functions that lowered code calls for things that are not operators.

use super::forms::{placed, value_of};
use super::natives::{ANY, Natives, id};
use crate::commands::{raise, stored};
use crate::error::invalid;
use crate::syntax::tree::HIDDEN;
use crate::values::{self, NOT_ASSIGNED_YET, Unassigned, display, number};
use rhai::{Array, Dynamic, ImmutableString, Map, Scope};

pub(super) fn register(natives: &mut Natives<'_>) {
    natives.engine.register_fn("__unassigned", || Unassigned);
    natives.add(
        "__assigned",
        &[ANY, id::<ImmutableString>()],
        |_, arguments| {
            if arguments[0].is::<Unassigned>() {
                return Err(invalid!("`{}` {NOT_ASSIGNED_YET}", arguments[1]));
            }
            Ok(Dynamic::UNIT)
        },
    );
    natives.add("__integer", &[id::<ImmutableString>()], |_, arguments| {
        number::integer(number::parse_literal(&arguments[0].to_string())?)
    });
    natives.add("__show", &[ANY], |state, arguments| {
        if let Some(picture) = display::picture(&state.resources, arguments[0], false) {
            state.host().show(&picture?)?;
        }
        Ok(Dynamic::UNIT)
    });
    natives.add("__print", &[ANY], |state, arguments| {
        state
            .print(std::slice::from_ref(arguments[0]))
            .map(Into::into)
    });
    natives.add("__print_all", &[id::<Array>()], |state, arguments| {
        let items = values::array(&state.resources, arguments[0], "print")?;
        state.print(&items).map(Into::into)
    });
    natives.add_form("__save_session", |state, running, inputs| {
        let path = value_of(running, &inputs[0])?;
        stored::save_session(
            state,
            &path,
            running.scope(),
            running.global_runtime_state(),
        )
        .map(Into::into)
        .map_err(|error| placed(raise(state, error), &inputs[0]))
    });
    // Only custom syntax can see the scope.
    let syntax = natives
        .engine
        .register_custom_syntax(["__vars"], false, |context, _| {
            Ok(variables(context.scope()))
        });
    syntax.expect("the syntax is well formed");
}

/// What `vars()` gives. `args` counts only where a script was given some.
fn variables(scope: &Scope<'_>) -> Dynamic {
    let mut map = Map::new();
    let is_hidden = |name: &str, value: &Dynamic| {
        value.is::<Unassigned>()
            || name.starts_with(HIDDEN)
            || (name == "args" && value.as_array_ref().is_ok_and(|args| args.is_empty()))
    };
    for (name, _, value) in scope
        .iter_raw()
        .filter(|(name, _, value)| !is_hidden(name, value))
    {
        map.entry(name.into())
            .or_insert_with(|| value.flatten_clone());
    }
    map.into()
}
