//! Every command, declared once. Its registration, help, completion, reference entry and example
//! test all come from that declaration.

mod advice;
mod call;
mod callback;
mod catalogue;
mod chance;
mod chapters;
mod compiling;
pub(crate) mod course;
mod declaration;
mod functions;
pub(crate) mod habits;
pub(crate) mod help;
mod history;
mod keywords;
mod offstage;
mod state;
pub(crate) mod stored;
mod sweeps;
mod topics;
mod usage;
mod warnings;

pub(crate) use advice::{advised, nearest};
pub(crate) use call::Command;
pub(crate) use callback::Foreign;
pub(crate) use catalogue::Catalogue;
pub(crate) use chance::Draws;
pub(crate) use chapters::CHAPTERS;
pub(crate) use compiling::Stage;
pub(crate) use declaration::MOST_SEPARATE_ARGUMENTS;
pub(crate) use declaration::Signature;
pub(crate) use declaration::{Calling, Choices, Declaration, Effect, Parameter};
pub(crate) use functions::{FunctionSource, Traits, Use, UserFunction};
pub(crate) use history::{ANSWER, Input};
pub(crate) use state::{State, raise};
pub(crate) use topics::{
    LOADING_IS_A_STATEMENT, RUN_IS_A_STATEMENT, all_commands, mathematical_commands, missing_key,
    new_state,
};
pub use topics::{parse_size, parse_task};
pub(crate) use usage::{CLOSURES_STATE, Names, Usage};
pub(crate) use warnings::Site;
