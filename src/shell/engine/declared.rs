//! The commands, registered as their declarations say.

use super::natives::{ANY, Natives, id};
use crate::commands::{State, all_commands};
use crate::values::Kinds;
use rhai::{Dynamic, Map};
use std::any::TypeId;

/// Rhai has no functions of any number of arguments. A call with more than this many passes them
/// as one array.
pub(in crate::shell) const MOST_SEPARATE_ARGUMENTS: usize = 2;

pub(super) fn register(natives: &mut Natives<'_>) {
    for command in all_commands() {
        let run =
            move |state: &State, arguments: &mut [&mut Dynamic]| command.run(state, arguments);
        for signature in command.declaration.signatures() {
            let name = signature.name;
            let counts = signature
                .arity()
                .map_or(0..=MOST_SEPARATE_ARGUMENTS, |count| count..=count);
            for rest in counts.map(|count| vec![ANY; count]) {
                let Some(receiver) = signature.receiver else {
                    natives.add(name, &rest, run);
                    continue;
                };
                for first in receiver_types(receiver) {
                    natives.add(name, &[&[first], &rest[..]].concat(), run);
                    // A getter lets a method drop its brackets. On a map it would hide a field.
                    if rest.is_empty() && receiver != Kinds::ANY {
                        natives.add(&format!("get${name}"), &[first], run);
                    }
                }
            }
        }
    }
}

fn receiver_types(kinds: Kinds) -> Vec<TypeId> {
    // Rhai prefers a function for the exact type, and has its own `to_json` for maps.
    if kinds == Kinds::ANY {
        vec![ANY, id::<Map>()]
    } else {
        kinds.types().collect()
    }
}
