//! The declarations, by topic and by name.

use super::declaration::{Calling, Declaration, Effect, Signature};
use crate::compile::CommandId;
use crate::values::Kinds;

pub(crate) struct Topic {
    pub(crate) title: &'static str,
    pub(crate) declarations: Vec<&'static Declaration>,
}

pub(crate) struct Catalogue {
    pub(crate) topics: Vec<Topic>,
    /// Sorted by name. Declarations that share a name keep the order of their topics.
    by_name: Vec<(&'static str, CommandId)>,
}

impl Catalogue {
    pub(super) fn new(topics: Vec<Topic>) -> Self {
        let mut by_name = Vec::new();
        for (topic, Topic { declarations, .. }) in topics.iter().enumerate() {
            for (index, declaration) in declarations.iter().enumerate() {
                by_name.extend(
                    declaration
                        .names()
                        .into_iter()
                        .map(|name| (name, CommandId { topic, index })),
                );
            }
        }
        by_name.sort_by_key(|&(name, _)| name);
        Self { topics, by_name }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &'static Declaration> {
        self.topics
            .iter()
            .flat_map(|topic| topic.declarations.iter().copied())
    }

    pub(crate) fn names<'a>(&self) -> impl Iterator<Item = &'a str> {
        self.by_name.iter().map(|&(name, _)| name)
    }

    /// The declarations of a name. There are several where it is a method of several kinds.
    pub(crate) fn named(&self, name: &str) -> impl Iterator<Item = &'static Declaration> + use<'_> {
        self.identified(name).map(|(_, declaration)| declaration)
    }

    pub(super) fn identified(
        &self,
        name: &str,
    ) -> impl Iterator<Item = (CommandId, &'static Declaration)> + use<'_> {
        let start = self.by_name.partition_point(|&(other, _)| other < name);
        let len = self.by_name[start..]
            .iter()
            .take_while(|&&(other, _)| other == name)
            .count();
        self.by_name[start..start + len]
            .iter()
            .map(|&(_, id)| (id, self.topics[id.topic].declarations[id.index]))
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.named(name).next().is_some()
    }

    pub(crate) fn forms(&self, name: &str) -> Vec<&'static str> {
        self.named(name)
            .flat_map(|declaration| declaration.forms)
            .copied()
            .collect()
    }

    /// What a call of this name may give, if it is a command's.
    pub(crate) fn result(&self, name: &str) -> Option<Kinds> {
        self.named(name)
            .map(|declaration| declaration.result)
            .reduce(Kinds::or)
    }

    pub(crate) fn calling(&self, name: &str) -> Calling {
        self.named(name)
            .next()
            .map_or(Calling::Usual, |declaration| declaration.calling)
    }

    pub(crate) fn is_bare(&self, name: &str) -> bool {
        self.named(name).any(|declaration| declaration.is_bare)
    }

    pub(crate) fn gives_picture(&self, name: &str) -> bool {
        self.result(name)
            .is_some_and(|result| result.is_within(Kinds::PICTURE))
    }

    pub(crate) fn is_variadic(&self, name: &str) -> bool {
        self.named(name)
            .flat_map(Declaration::signatures)
            .any(|signature| signature.arity().is_none())
    }

    /// Whether some command of this name has an effect.
    pub(crate) fn may_have(&self, name: &str, effect: Effect) -> bool {
        self.named(name)
            .any(|declaration| declaration.effect == effect)
    }

    /// Whether it may run a function of the user's and leave its receiver as it is.
    pub(crate) fn reads_with_function(&self, name: &str) -> bool {
        self.takes_function(name) && !self.may_have(name, Effect::ChangesReceiver)
    }

    /// Whether it is also a method of arrays that takes a value and no function.
    pub(crate) fn searches_for_value(&self, name: &str) -> bool {
        let is_of_arrays = |signature: Signature| {
            signature
                .receiver
                .is_some_and(|kinds| kinds.meets(Kinds::ARRAY))
        };
        self.named(name).any(|declaration| {
            !declaration.takes_function() && declaration.signatures().any(is_of_arrays)
        })
    }

    pub(crate) fn takes_function(&self, name: &str) -> bool {
        self.named(name).any(Declaration::takes_function)
    }

    /// Whether its first argument may be something that is costly to copy.
    pub(crate) fn takes_container(&self, name: &str) -> bool {
        self.named(name).any(|declaration| {
            declaration.signatures().any(|signature| {
                let first = signature.receiver.or_else(|| {
                    signature
                        .parameters()
                        .next()
                        .map(|name| declaration.kinds_of(name))
                });
                first.is_some_and(|kinds| kinds.meets(Kinds::CONTAINER))
            })
        })
    }

    /// Whether the first release had no command of this name.
    pub(crate) fn is_newer(&self, name: &str) -> bool {
        self.named(name).all(|declaration| declaration.is_newer)
    }
}
