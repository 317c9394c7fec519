//! The checks behind the warnings that depend on values.

use super::forms::{code_of, value_of};
use super::natives::Natives;
use crate::commands::Site;
use crate::values::text::shorten;
use crate::words::join;
use rhai::{Dynamic, Map};

/// The most fields that a warning lists.
const MOST_FIELDS: usize = 20;

pub(super) fn register(natives: &mut Natives<'_>) {
    // `__pairs(site, items)` gives the items of a loop.
    natives.add_form("__pairs", |state, running, inputs| {
        let items = value_of(running, &inputs[1])?;
        state
            .warnings
            .check_pairs(Site(code_of(&inputs[0])), &items);
        Ok(items)
    });
    // `owner.name ?? __no_field(site, owner)` is a field.
    natives.add_form("__no_field", |state, running, inputs| {
        let site = Site(code_of(&inputs[0]));
        if let Some(name) = state.warnings.source(site)
            && let Ok(map) = running.eval_expression_tree(&inputs[1])?.as_map_ref()
            && !map.contains_key(name.as_str())
        {
            state.warnings.warn_once(site, &missing_field(&name, &map));
        }
        Ok(Dynamic::UNIT)
    });
}

fn missing_field(name: &str, map: &Map) -> String {
    let listed = join(
        map.keys().take(MOST_FIELDS).map(|key| shorten(key, 40)),
        ", ",
    );
    let fields = match map.len() {
        0 => "it has no fields".into(),
        1..=MOST_FIELDS => format!("it has {listed}"),
        _ => format!("it has {listed}, …"),
    };
    format!(
        "this map has no field `{name}`, so that is (); {fields}. Write `?? …` after a field that \
         may be missing"
    )
}
