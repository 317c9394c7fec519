//! Settings, variables and the run itself.

use super::{Call, Command, RUN_IS_A_STATEMENT, commands};
use crate::error::{Error, Result, invalid};
use crate::values::number::Number;
use crate::values::{self, IntoValue, Unassigned};
use rhai::{Dynamic, Map, Scope};
use std::time::Duration;

pub(super) const COMMANDS: &[Command] = commands! {
    ["set(name, value)"] "Changes a setting for the rest of the run: \"threads\", \"memory\" (bytes, or a size such as \"8G\") or \"backend\".",
    "set(\"memory\", \"512M\"); settings().memory" => "536870912", gap "",
    |call| set(call);

    ["settings()"] "The threads, the memory budget in bytes, and the backend.",
    "settings().backend" => "auto", gap "",
    |call| Ok(values::map([
        ("threads", call.context().threads().into_value(&call.state.resources)?),
        ("memory", call.context().memory().into_value(&call.state.resources)?),
        ("backend", call.state.session.backend().to_string().into()),
    ]));

    ["vars()"] "The variables, as a map from their names. At the prompt, ans is the last value shown.",
    "n = 60; vars()" => "#{n: 60}", gap "NamesUserGVars",
    |_call| Err::<(), _>(invalid!("vars() must be called by its name"));

    ["print(value)"] "Prints a value whole, however long. Several values go on one line. Under --json it writes to standard error.",
    "print(\"genus\", semigroup(3, 5).genus())" => "genus 4", gap "Print, View",
    |call| values::display::plain(&call.state.resources, call.value(0));

    ["note(text)"] "Writes a line to standard error, where it does not mix with results.",
    "note(\"working\"); 1" => "1", gap "Info",
    |call| values::display::plain(&call.state.resources, call.value(0)).map(|text| call.state.host().note(&crate::render::Document::verbatim(text)));

    ["assert(condition)", "assert(condition, message)"] "Stops the script with an error unless a condition holds.",
    "assert(43 !in semigroup(6, 9, 20)); \"fine\"" => "fine", gap "Assert",
    |call| match call.typed(0)? {
        true => Ok(()),
        false if call.has(1) => Err(invalid!("assertion failed: {}", values::display::plain(&call.state.resources, call.value(1))?)),
        false => Err(invalid!("assertion failed")),
    };

    ["run(path)"] "Runs a script in this scope, so that its variables and functions stay. It must be a statement of its own at the top level.",
    "save_history(\"empty.rhai\"); run(\"empty.rhai\"); 1" => "1", gap "Read",
    |_call| Err::<(), _>(invalid!("{RUN_IS_A_STATEMENT}"));

    ["save_history(path)"] "Writes the lines that worked at this prompt as a script. Of a line that failed, it keeps the statements that finished.",
    "save_history(\"today.rhai\"); file_exists(\"today.rhai\")" => "true", gap "LogTo, InputLogTo",
    |call| call.state.files().save(call.context(), &call.path(0)?, call.state.history.borrow().script().as_bytes());

    ["x.sleep()"] "Waits for x seconds.",
    "start = timestamp(); sleep(1/100); start.elapsed >= 0.01" => "true", gap "Sleep",
    |call| sleep(call);

    ["exit()", "exit(status)"] "Ends the run with a status from 0 to 255, or with 0.",
    "print(1); exit(0); print(2)" => "1", gap "QuitGap",
    |call| exit(call);

    ["quit()"] "Leaves the shell. So does Ctrl-D.",
    "print(1); quit; print(2)" => "1", gap "QUIT",
    |call| exit(call);
};

/// A size such as `512M`, `1.5G` or `8GiB`, where K is 1024.
pub(in crate::shell) fn parse_size(text: &str) -> Result<u64> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_end_matches("IB").trim_end_matches('B');
    let power = number.chars().last().and_then(|unit| "KMGTP".find(unit));
    let amount = power.map_or(number, |_| &number[..number.len() - 1]).trim().parse::<f64>().ok();
    let bytes = amount
        .map(|amount| amount * 1024f64.powi(power.map_or(0, |power| power as i32 + 1)))
        .filter(|bytes| (1.0..9e18).contains(bytes));
    bytes
        .map(|bytes| bytes as u64)
        .ok_or_else(|| invalid!("a memory size is positive and looks like 512M or 8G, not {text:?}"))
}

fn set(call: &Call<'_, '_>) -> Result<()> {
    match call.text(0)?.as_str() {
        "threads" => call.context().set_threads(call.bounded(1, "threads")?)?,
        "memory" => {
            call.context().set_memory(parse_size(&values::display::plain(&call.state.resources, call.value(1))?)?)
        }
        "backend" => {
            call.state.session.set_backend(values::display::plain(&call.state.resources, call.value(1))?.parse()?)
        }
        other => return Err(invalid!("unknown setting {other:?}: the valid ones are threads, memory, backend")),
    }
    Ok(())
}

fn sleep(call: &Call<'_, '_>) -> Result<()> {
    /// How long Stop may go unnoticed.
    const NAP: Duration = Duration::from_millis(2);
    let seconds = Number::of(call.value(0)).map_or(Ok(0.0), |seconds| seconds.to_float())?;
    let host = &call.state.host();
    let start = host.now();
    while host.now().duration_since(start).as_secs_f64() < seconds {
        call.context().poll()?;
        host.sleep(NAP);
    }
    Ok(())
}

fn exit(call: &Call<'_, '_>) -> Result<()> {
    let status = if call.has(0) { call.integer(0, "an exit status")? } else { 0.into() };
    call.state
        .exit
        .set(Some(u8::try_from(&status).map_err(|_| invalid!("an exit status is from 0 to 255, not {status}"))?));
    Err(Error::Interrupted)
}

/// What `vars()` gives. `args` counts only where a script was given some.
pub(in crate::shell) fn variables(scope: &Scope<'_>) -> Dynamic {
    let mut map = Map::new();
    let is_hidden = |name: &str, value: &Dynamic| {
        value.is::<Unassigned>() || (name == "args" && value.as_array_ref().is_ok_and(|args| args.is_empty()))
    };
    for (name, _, value) in scope.iter_raw().filter(|(name, _, value)| !is_hidden(name, value)) {
        map.entry(name.into()).or_insert_with(|| value.flatten_clone());
    }
    map.into()
}
