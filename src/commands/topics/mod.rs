//! The commands, in a file for each topic.

mod arrays;
mod at_element;
mod cluster;
mod constructions;
mod explaining;
mod factoring;
mod figures;
mod files;
mod invariants;
mod learning;
mod lists;
mod memos;
mod numbers;
mod semigroups;
mod session;

pub(crate) use session::RUN_IS_A_STATEMENT;
pub use session::parse_size;

use super::call::Command;
use super::catalogue::{Catalogue, Topic};

const TOPICS: &[(&str, &[Command])] = &[
    ("Semigroups", semigroups::COMMANDS),
    ("Factorizations", factoring::COMMANDS),
    ("Lists", lists::COMMANDS),
    ("Memos", memos::COMMANDS),
    ("Invariants", invariants::BASIC),
    ("Families", invariants::FAMILIES),
    ("Lengths and relations", at_element::COMMANDS),
    ("New semigroups", constructions::COMMANDS),
    ("Explanations", explaining::COMMANDS),
    ("Figures and tables", figures::COMMANDS),
    ("Numbers", numbers::COMMANDS),
    ("Arrays", arrays::COMMANDS),
    ("Files", files::COMMANDS),
    ("Clusters", cluster::COMMANDS),
    ("Learning", learning::COMMANDS),
    ("The session", session::COMMANDS),
];

pub(crate) fn all_commands() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|(_, commands)| *commands)
}

pub(crate) fn catalogue() -> Catalogue {
    let topic = |&(title, commands): &(&'static str, &'static [Command])| Topic {
        title,
        declarations: commands
            .iter()
            .map(|command| &command.declaration)
            .collect(),
    };
    Catalogue::new(TOPICS.iter().map(topic).collect())
}
