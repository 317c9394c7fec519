//! The settings of a run.

use super::factoring::BACKEND;
use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Choices, Parameter, choice, command, parameter};
use crate::error::{Result, invalid};
use crate::values::{self, IntoValue, Kinds, display};
use rhai::Map;

const SETTINGS: &[Parameter] = &[
    parameter("threads", Kinds::INTEGER),
    parameter("memory", Kinds::INTEGER.or(Kinds::STRING)),
    BACKEND,
    parameter("compile", Kinds::TRUTH),
];

pub(super) const COMMANDS: &[Command] = &[
    command(&["set(name, value)"])
        .about(
            "Changes a setting for the rest of the run: \"threads\", \"memory\" (bytes, or a size \
             such as \"8G\"), \"backend\" or \"compile\" (false leaves all code to Rhai, which \
             gives the same results more slowly).",
        )
        .example("set(\"memory\", \"512M\"); settings().memory", "536870912")
        .takes(&[
            choice("name", Choices::Keys(SETTINGS)),
            parameter("value", Kinds::ANY),
        ])
        .runs(&|call| set(call)),
    command(&["settings()"])
        .about(
            "The threads, the memory budget in bytes, and the backend. Where compiling is off, it \
             has compile: false too.",
        )
        .example("settings().backend", "auto")
        .gives(Kinds::MAP)
        .bare()
        .runs(&|call| settings(call)),
];

/// A size such as `512M`, `1.5G` or `8GiB`, where K is 1024.
pub fn parse_size(text: &str) -> Result<u64> {
    let upper = text.trim().to_uppercase();
    let number = upper.trim_end_matches("IB").trim_end_matches('B');
    let power = number.chars().last().and_then(|unit| "KMGTP".find(unit));
    let amount = power
        .map_or(number, |_| &number[..number.len() - 1])
        .trim()
        .parse::<f64>()
        .ok();
    let bytes = amount
        .map(|amount| amount * 1024f64.powi(power.map_or(0, |power| power as i32 + 1)))
        .filter(|bytes| (1.0..9e18).contains(bytes));
    bytes.map(|bytes| bytes as u64).ok_or_else(|| {
        invalid!("a memory size is positive and looks like 512M or 8G, not {text:?}")
    })
}

fn settings(call: &Call<'_, '_>) -> Result<Map> {
    let mut settings = values::map([
        (
            "threads",
            call.context().threads().into_value(call.resources())?,
        ),
        (
            "memory",
            call.context().memory().into_value(call.resources())?,
        ),
        ("backend", call.state.session.backend().to_string().into()),
    ]);
    if !call.state.compiles.get() {
        settings.insert("compile".into(), false.into());
    }
    Ok(settings)
}

fn set(call: &Call<'_, '_>) -> Result<()> {
    match call.text(0)?.as_str() {
        "threads" => {
            let threads = call.bounded(1, "threads")?;
            call.context().set_threads(threads)?;
            if call.context().threads() != threads {
                call.resources()
                    .note("in a browser, numsg has only one thread".into());
            }
        }
        "memory" => call.context().set_memory(parse_size(&display::plain(
            call.resources(),
            call.value(1),
        )?)?),
        "backend" => call
            .state
            .session
            .set_backend(display::plain(call.resources(), call.value(1))?.parse()?),
        "compile" => call.state.compiles.set(call.typed(1)?),
        other => {
            return Err(invalid!(
                "unknown setting {other:?}: the valid ones are threads, memory, backend, compile"
            ));
        }
    }
    Ok(())
}
