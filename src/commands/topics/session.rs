//! Variables, and the run itself.

use crate::commands::call::{Call, Command};
use crate::commands::declaration::{Calling, command, parameter};
use crate::error::{Error, Result, invalid};
use crate::render::Document;
use crate::values::number::Number;
use crate::values::{Kinds, display};
use crate::words::counted;
use std::time::Duration;

pub(crate) const RUN_IS_A_STATEMENT: &str =
    "run(path) works only as a statement of its own, at the top level; elsewhere, use import";

pub(super) const COMMANDS: &[Command] = &[
    command(&["vars()"])
        .about(
            "The variables, as a map from their names. At the prompt, ans is the last value shown.",
        )
        .example("n = 60; vars()", "#{n: 60}")
        .in_gap(&["NamesUserGVars"])
        .gives(Kinds::MAP)
        .calling(Calling::ListsVariables)
        .bare()
        .runs(&|_| Err::<(), _>(invalid!("vars() must be called by its name"))),
    command(&["print(value)"])
        .about(
            "Prints a value whole, however long. Several values go on one line. Under --json it \
             writes to standard error.",
        )
        .example("print(\"genus\", semigroup(3, 5).genus())", "genus 4")
        .in_gap(&["Print", "View"])
        .takes(&[parameter("value", Kinds::ANY)])
        .gives(Kinds::ANY)
        .calling(Calling::Prints)
        .runs(&|call| display::plain(call.resources(), call.value(0))),
    command(&["note(text)"])
        .about("Writes a line to standard error, where it does not mix with results.")
        .example("note(\"working\"); 1", "1")
        .in_gap(&["Info"])
        .takes(&[parameter("text", Kinds::ANY)])
        .runs(&|call| {
            display::plain(call.resources(), call.value(0))
                .map(|text| call.state.host().note(&Document::verbatim(text)))
        }),
    command(&["assert(condition)", "assert(condition, message)"])
        .about("Stops the script with an error unless a condition holds.")
        .example("assert(43 !in semigroup(6, 9, 20)); \"fine\"", "fine")
        .in_gap(&["Assert"])
        .takes(&[
            parameter("condition", Kinds::TRUTH),
            parameter("message", Kinds::ANY),
        ])
        .pure()
        .runs(&|call| match call.typed(0)? {
            true => Ok(()),
            false if call.has(1) => Err(invalid!(
                "assertion failed: {}",
                display::plain(call.resources(), call.value(1))?
            )),
            false => Err(invalid!("assertion failed")),
        }),
    command(&["run(path)"])
        .about(
            "Runs a script in this scope, so that its variables and functions stay. It must be a \
             statement of its own at the top level.",
        )
        .example("save_history(\"empty.rhai\"); run(\"empty.rhai\"); 1", "1")
        .in_gap(&["Read"])
        .takes(&[parameter("path", Kinds::STRING)])
        .gives(Kinds::ANY)
        .calling(Calling::RunsScript)
        .runs(&|_| Err::<(), _>(invalid!("{RUN_IS_A_STATEMENT}"))),
    command(&["save_history(path)"])
        .about(
            "Writes the lines that worked at this prompt as a script. Of a line that failed, it \
             keeps the statements that finished. What depends on the changes of an unfinished \
             input is commented out, with the reason, and random draws get their seed.",
        )
        .example(
            "save_history(\"today.rhai\"); file_exists(\"today.rhai\")",
            "true",
        )
        .in_gap(&["LogTo", "InputLogTo"])
        .takes(&[parameter("path", Kinds::STRING)])
        .conversation()
        .runs(&|call| save_history(call)),
    command(&["x.sleep()"])
        .about("Waits for x seconds.")
        .example(
            "start = timestamp(); sleep(1/100); start.elapsed >= 0.01",
            "true",
        )
        .in_gap(&["Sleep"])
        .runs(&|call| sleep(call)),
    command(&["exit()", "exit(status)"])
        .about("Ends the run with a status from 0 to 255, or with 0.")
        .example("print(1); exit(0); print(2)", "1")
        .in_gap(&["QuitGap"])
        .takes(&[parameter("status", Kinds::INTEGER)])
        .bare()
        .runs(&|call| exit(call)),
    command(&["quit()"])
        .about("Leaves the shell. So does Ctrl-D.")
        .example("print(1); quit; print(2)", "1")
        .in_gap(&["QUIT"])
        .bare()
        .runs(&|call| exit(call)),
];

fn save_history(call: &Call<'_, '_>) -> Result<()> {
    let path = call.path(0)?;
    let (script, left_out) = call.state.history.borrow().script(call.state.catalogue);
    call.state
        .files()
        .save(call.context(), &path, script.as_bytes())?;
    if left_out > 0 {
        call.resources().note(format!(
            "{} has {} commented out, which would not run again as before; it says why",
            path.display(),
            counted(left_out, "input")
        ));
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
    let status = if call.has(0) {
        call.integer(0, "an exit status")?
    } else {
        0.into()
    };
    call.state
        .exit
        .set(Some(u8::try_from(&status).map_err(|_| {
            invalid!("an exit status is from 0 to 255, not {status}")
        })?));
    Err(Error::Interrupted)
}
