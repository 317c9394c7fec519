//! Writing a value or a session.

use super::encode::Encoder;
use crate::commands::state::State;
use crate::error::{Error, Result, invalid};
use crate::syntax::tree::HIDDEN;
use crate::values::Unassigned;
use rhai::{Dynamic, GlobalRuntimeState, Scope};
use std::collections::BTreeMap;
use std::path::Path;

/// Writes a file whose fields `contents` encodes.
fn write(
    state: &State,
    path: &Path,
    is_session: bool,
    contents: impl FnOnce(&mut Encoder<'_>) -> Result<()>,
) -> Result<()> {
    let mut output = state.files().create(state.context(), path, 0.0)?;
    output.make_durable();
    let mut encoder = Encoder::new(state, Some(output.as_mut()), is_session);
    contents(&mut encoder)?;
    encoder.finish()?;
    output.finish()
}

fn value_field(encoder: &mut Encoder<'_>, value: &Dynamic) -> Result<()> {
    encoder.field("value");
    encoder.value(value, 0).map_err(|error| match error {
        Error::Invalid(what) => invalid!("a .numsg file cannot hold {what}"),
        other => other,
    })
}

pub(crate) fn save_value(state: &State, value: &Dynamic, path: &Path) -> Result<()> {
    write(state, path, false, |encoder| value_field(encoder, value))
}

/// What [`save_value`] would write.
pub(crate) fn encode_value(state: &State, value: &Dynamic) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(state, Some(&mut bytes), false);
    value_field(&mut encoder, value)?;
    encoder.finish()?;
    Ok(bytes)
}

/// What keeps a variable from being saved, if anything does.
fn obstacle(state: &State, value: &Dynamic) -> Result<Option<String>> {
    let mut trial = Encoder::new(state, None, true);
    match trial.value(value, 0).and_then(|()| trial.finish()) {
        Ok(()) => Ok(None),
        Err(Error::Invalid(what)) => Ok(Some(what)),
        Err(Error::TooLarge(_)) => Ok(Some("nested too deeply".into())),
        Err(other) => Err(other),
    }
}

/// Saves the variables of a scope and the `fn`s. A note names what is left out.
pub(crate) fn save_session(
    state: &State,
    path: &Dynamic,
    scope: &Scope<'_>,
    global: &GlobalRuntimeState,
) -> Result<()> {
    let path = state.path(path, "save_session")?;
    // The newest variable of each name comes first. `args` belongs to the run.
    let mut visible: BTreeMap<&str, (bool, &Dynamic)> = BTreeMap::new();
    for (name, is_constant, value) in scope.iter_raw() {
        if !name.starts_with(HIDDEN) && name != "args" && !value.is::<Unassigned>() {
            visible.entry(name).or_insert((is_constant, value));
        }
    }

    let mut left_out = Vec::new();
    let mut variables = Vec::new();
    let mut constants = Vec::new();
    for (name, (is_constant, value)) in visible {
        match obstacle(state, value)? {
            Some(what) => left_out.push(format!("{name} ({what})")),
            None => {
                variables.push((name, value));
                constants.extend(is_constant.then(|| name.to_string()));
            }
        }
    }
    let mut functions = Vec::new();
    for function in state.functions.current(global) {
        match &function.traits.source {
            Some(source) => functions.push(source.whole.of(&source.script.text).to_string()),
            None => left_out.push(format!("fn {} (its script is too long)", function.name())),
        }
    }
    let modules = global
        .iter_imports()
        .map(|(name, _)| format!("{name} (a module; import it again)"));
    left_out.extend(modules);
    left_out.dedup();

    write(state, &path, true, |encoder| {
        encoder.field("functions");
        encoder.strings(&functions);
        encoder.field("constants");
        encoder.strings(&constants);
        encoder.field("variables");
        encoder.variables(variables)
    })?;
    if !left_out.is_empty() {
        state
            .resources
            .note(format!("not saved: {}", left_out.join(", ")));
    }
    Ok(())
}
