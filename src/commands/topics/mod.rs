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
mod gluings;
mod ideals;
mod invariants;
mod learning;
mod listings;
mod lists;
mod machinery;
mod memos;
mod numbers;
mod properties;
mod reading;
mod relations;
mod selection;
mod semigroups;
mod series;
mod session;
mod settings;
mod strings;

pub use cluster::parse_task;
pub(crate) use dictionaries::missing_key;
pub(crate) use files::LOADING_IS_A_STATEMENT;
pub(crate) use session::RUN_IS_A_STATEMENT;
pub use settings::parse_size;

use self::Subject::{Language, Mathematics};
use super::call::Command;
use super::catalogue::{Catalogue, Topic};
use super::declaration::{Calling, Effect};
use super::state::{RunPure, State};
use crate::host::Host;
use crate::session::Session;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

/// What a topic is about.
#[derive(PartialEq)]
enum Subject {
    /// Mathematics and data, which other languages are offered too.
    Mathematics,
    /// The shell's own language. Other languages have their own ways.
    Language,
}

const TOPICS: &[(&str, &[Command], Subject)] = &[
    ("Semigroups", semigroups::COMMANDS, Mathematics),
    ("Factorizations", factoring::COMMANDS, Mathematics),
    ("Lists", lists::COMMANDS, Mathematics),
    ("Memos", memos::COMMANDS, Mathematics),
    ("Invariants", invariants::COMMANDS, Mathematics),
    ("Gaps and series", series::COMMANDS, Mathematics),
    ("Properties", properties::COMMANDS, Mathematics),
    ("Lengths and distances", at_element::COMMANDS, Mathematics),
    ("Relations", relations::COMMANDS, Mathematics),
    ("New semigroups", constructions::COMMANDS, Mathematics),
    ("Gluings and decompositions", gluings::COMMANDS, Mathematics),
    ("Listings", listings::COMMANDS, Mathematics),
    ("Families", families::COMMANDS, Mathematics),
    ("Ideals", ideals::MAKING, Mathematics),
    ("Members", ideals::MEMBERS, Mathematics),
    ("Powers and tangent cones", ideals::POWERS, Mathematics),
    ("Explanations", explaining::COMMANDS, Mathematics),
    ("Figures and tables", figures::COMMANDS, Mathematics),
    ("Numbers", numbers::COMMANDS, Mathematics),
    ("Floats", floats::COMMANDS, Language),
    ("Chance", chance::COMMANDS, Mathematics),
    ("Collections", collections::COMMANDS, Mathematics),
    ("Arrays", arrays::COMMANDS, Mathematics),
    ("Parts and changes", editing::COMMANDS, Language),
    ("Dictionaries and maps", dictionaries::COMMANDS, Language),
    ("Strings", strings::COMMANDS, Language),
    ("Functions, times and bytes", machinery::COMMANDS, Language),
    ("Files", files::COMMANDS, Mathematics),
    ("Reading data", reading::COMMANDS, Mathematics),
    ("Clusters", cluster::COMMANDS, Mathematics),
    ("Learning", learning::COMMANDS, Language),
    ("Settings", settings::COMMANDS, Mathematics),
    ("The session", session::COMMANDS, Language),
];

pub(crate) fn all_commands() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|(_, commands, _)| *commands)
}

/// The commands that another language can call.
pub(crate) fn mathematical_commands() -> impl Iterator<Item = &'static Command> {
    let topics = TOPICS
        .iter()
        .filter(|(.., subject)| *subject == Mathematics);
    topics
        .flat_map(|(_, commands, _)| *commands)
        .filter(|command| {
            let declaration = &command.declaration;
            declaration.has_body
                && declaration.calling == Calling::Usual
                && declaration.effect != Effect::ChangesReceiver
        })
}

pub(crate) fn new_state(session: Session, host: Rc<dyn Host>) -> State {
    static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(catalogue);
    let run_pure: RunPure =
        |state, id, arguments| TOPICS[id.topic].1[id.index].run_alone(state, arguments);
    State::new(Arc::new(session), host, &CATALOGUE, run_pure)
}

fn catalogue() -> Catalogue {
    let topic = |&(title, commands, _): &(&'static str, &'static [Command], Subject)| Topic {
        title,
        declarations: commands
            .iter()
            .map(|command| &command.declaration)
            .collect(),
    };
    Catalogue::new(TOPICS.iter().map(topic).collect())
}
