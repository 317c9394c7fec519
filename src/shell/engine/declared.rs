//! The commands, registered as their declarations say.

use super::natives::{ANY, Natives, id};
use crate::commands::{Command, MOST_SEPARATE_ARGUMENTS, Signature, all_commands};
use crate::values::Kinds;
use rhai::{FnPtr, Map};
use std::any::TypeId;

pub(super) fn register(natives: &mut Natives<'_>) {
    for command in all_commands().filter(|command| command.declaration.has_body) {
        for signature in command.declaration.signatures() {
            for types in argument_types(command, &signature) {
                add(natives, command, signature.name, &types);
                // A getter lets a method drop its brackets. On a map it would hide a field.
                if types.len() == 1
                    && signature
                        .receiver
                        .is_some_and(|kinds| !kinds.meets(Kinds::MAP))
                {
                    add(natives, command, &format!("get${}", signature.name), &types);
                }
            }
        }
    }
}

fn add(natives: &mut Natives<'_>, command: &'static Command, name: &str, types: &[TypeId]) {
    let state = natives.state.clone();
    natives
        .engine
        .register_raw_fn(name, types, move |rhai, arguments| {
            command.run(&state, &rhai, arguments)
        });
}

/// Each list of types that a form is registered for. A body checks its own arguments, so only the
/// receiver and functions are told by type. That is enough to tell the forms of a name apart.
fn argument_types(command: &Command, signature: &Signature) -> Vec<Vec<TypeId>> {
    if signature.arity().is_none() {
        return (0..=MOST_SEPARATE_ARGUMENTS)
            .map(|count| vec![ANY; count])
            .collect();
    }
    let of = |name: &str| {
        if command.declaration.kinds_of(name) == Kinds::FUNCTION {
            id::<FnPtr>()
        } else {
            ANY
        }
    };
    let rest: Vec<TypeId> = signature.parameters().map(of).collect();
    match signature.receiver {
        Some(receiver) => receiver_types(receiver)
            .into_iter()
            .map(|first| [&[first], &rest[..]].concat())
            .collect(),
        None => vec![rest],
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
