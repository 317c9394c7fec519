//! The commands, in a file for each topic.

mod arrays;
mod at_element;
mod chance;
mod cluster;
mod collections;
mod constructions;
mod dictionaries;
mod editing;
mod explaining;
mod factoring;
mod families;
mod figures;
mod files;
mod floats;
mod invariants;
mod learning;
mod lists;
mod machinery;
mod memos;
mod numbers;
mod reading;
mod semigroups;
mod session;
mod strings;

pub use cluster::parse_task;
pub(crate) use dictionaries::missing_key;
pub(crate) use files::LOADING_IS_A_STATEMENT;
pub(crate) use session::RUN_IS_A_STATEMENT;
pub use session::parse_size;

use super::call::Command;
use super::catalogue::{Catalogue, Topic};
use super::state::{RunPure, State};
use crate::host::Host;
use crate::session::Session;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

const TOPICS: &[(&str, &[Command])] = &[
    ("Semigroups", semigroups::COMMANDS),
    ("Factorizations", factoring::COMMANDS),
    ("Lists", lists::COMMANDS),
    ("Memos", memos::COMMANDS),
    ("Invariants", invariants::BASIC),
    ("Properties", invariants::PROPERTIES),
    ("Lengths and relations", at_element::COMMANDS),
    ("New semigroups", constructions::COMMANDS),
    ("Families", families::COMMANDS),
    ("Explanations", explaining::COMMANDS),
    ("Figures and tables", figures::COMMANDS),
    ("Numbers", numbers::COMMANDS),
    ("Floats", floats::COMMANDS),
    ("Chance", chance::COMMANDS),
    ("Collections", collections::COMMANDS),
    ("Arrays", arrays::COMMANDS),
    ("Parts and changes", editing::COMMANDS),
    ("Dictionaries and maps", dictionaries::COMMANDS),
    ("Strings", strings::COMMANDS),
    ("Functions, times and bytes", machinery::COMMANDS),
    ("Files", files::COMMANDS),
    ("Reading data", reading::COMMANDS),
    ("Clusters", cluster::COMMANDS),
    ("Learning", learning::COMMANDS),
    ("The session", session::COMMANDS),
];

pub(crate) fn all_commands() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|(_, commands)| *commands)
}

pub(crate) fn new_state(session: Session, host: Rc<dyn Host>) -> State {
    static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(catalogue);
    let run_pure: RunPure =
        |state, id, arguments| TOPICS[id.topic].1[id.index].run_pure(state, arguments);
    State::new(Arc::new(session), host, &CATALOGUE, run_pure)
}

fn catalogue() -> Catalogue {
    let topic = |&(title, commands): &(&'static str, &'static [Command])| Topic {
        title,
        declarations: commands
            .iter()
            .map(|command| &command.declaration)
            .collect(),
    };
    Catalogue::new(TOPICS.iter().map(topic).collect())
}
