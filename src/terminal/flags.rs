//! The command line.

use super::start::{Input, Invocation, start};
use crate::memo::Backend;
use crate::session::Session;
use crate::shell;
use clap::{CommandFactory, Parser, error::ErrorKind};
use std::ffi::OsString;

/// A fast, exact shell for factorization in numerical semigroups.
///
/// With no script it opens a prompt, or runs what is piped in.
#[derive(Parser)]
#[command(
    version,
    after_help = "Example:\n  numsg -e 'S = semigroup(13,37,38); S.factor(3000)'"
)]
struct Flags {
    /// Run this code
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true)]
    eval: Option<String>,
    /// Stay at the prompt afterwards
    #[arg(short, long)]
    interactive: bool,
    /// Print the last value as one line of JSON
    #[arg(long)]
    json: bool,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Memory budget, such as 512M or 8G [default: half of what the process may use]
    #[arg(long, value_name = "SIZE", value_parser = shell::parse_size)]
    memory: Option<u64>,
    /// Where factorizations and memos are computed
    #[arg(long, value_name = "auto|cpu|gpu", default_value_t)]
    backend: Backend,
    /// Be task I of K, counting from 0, whatever a launcher says
    #[arg(long, value_name = "I/K", value_parser = shell::parse_task)]
    task: Option<(u64, u64)>,
    /// A .rhai script, and the strings for its `args`. Put `--` before any that start with a dash
    #[arg(value_name = "FILE [ARG]", allow_negative_numbers = true)]
    script: Vec<String>,
}

/// Does what a command line says, whose first word is the program, and ends the process. It returns,
/// with the exit status, only if the shell cannot run.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    let Flags {
        eval,
        interactive,
        json,
        threads,
        memory,
        backend,
        task,
        script: mut arguments,
    } = Flags::parse_from(words);
    let session = Session::new();
    session.set_backend(backend);
    memory
        .into_iter()
        .for_each(|bytes| session.context().set_memory(bytes));
    if let Some(Err(error)) = threads.map(|threads| session.context().set_threads(threads)) {
        Flags::command()
            .error(ErrorKind::InvalidValue, error)
            .exit();
    }
    let input = match eval {
        Some(code) => Input::Code(code),
        None if arguments.is_empty() => Input::Stdin,
        None => Some(arguments.remove(0))
            .filter(|path| path != "-")
            .map_or(Input::Stdin, |path| Input::File(path.into())),
    };
    start(Invocation {
        session,
        input,
        arguments,
        interactive,
        json,
        task,
    })
}
