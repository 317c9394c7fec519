//! Everything about a command but its body.

use crate::compile::Primitive;
use crate::values::Kinds;

/// Rhai has no functions of any number of arguments. A call with more than this many passes them
/// as one array.
pub(crate) const MOST_SEPARATE_ARGUMENTS: usize = 2;

/// What a command does besides giving a result.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    /// Equal arguments give equal results, and it changes nothing but caches. It may give a note.
    /// One that is given a function is as pure as that function.
    Pure,
    /// It changes its first argument in place, and nothing else.
    ChangesReceiver,
    /// It reads or changes something else: a file, a setting, the cache or chance.
    Impure,
    /// It is part of the conversation and not of the work, so a saved history leaves it out.
    Conversation,
}

/// How the language treats a call of a command.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Calling {
    Usual,
    /// Its argument may be an unknown name, which stands for its own spelling, and may go without
    /// brackets.
    QuotesName,
    /// Its argument may go without brackets, as in `lesson 2`.
    TakesWord,
    /// The shell answers it, since only the shell can see the variables.
    ListsVariables,
    /// The shell answers it, with any number of arguments, and shows a picture as a picture.
    Prints,
    /// It is a top-level statement, which the shell carries out between the statements around it.
    RunsScript,
    /// The same, for a saved session.
    LoadsSession,
    /// The shell answers it outside functions, where it sees all the variables.
    SavesSession,
}

impl Calling {
    /// Whether it is a statement that the shell carries out by itself.
    pub(crate) fn is_interlude(self) -> bool {
        matches!(self, Self::RunsScript | Self::LoadsSession)
    }
}

/// The strings that a parameter may be, for completion.
#[derive(Clone, Copy)]
pub(crate) enum Choices {
    /// Any string, such as a path.
    Free,
    Words(&'static [&'static str]),
    /// The name of any command.
    Commands,
    /// The name of one of these. The next argument is its value.
    Keys(&'static [Parameter]),
}

/// An argument, or a key of an options map.
#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    /// What it may be. A whole float counts as an integer.
    pub(crate) kinds: Kinds,
    pub(crate) choices: Choices,
}

pub(crate) const fn parameter(name: &'static str, kinds: Kinds) -> Parameter {
    Parameter {
        name,
        kinds,
        choices: Choices::Free,
    }
}

/// A parameter that is one of some strings.
pub(crate) const fn choice(name: &'static str, choices: Choices) -> Parameter {
    Parameter {
        name,
        kinds: Kinds::STRING,
        choices,
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Declaration {
    /// The ways to call it, as [`Signature`] reads them.
    pub(crate) forms: &'static [&'static str],
    /// Its definition in plain words.
    pub(crate) about: &'static str,
    /// What only someone who tunes it needs to know. Help puts this last.
    pub(crate) tuning: &'static str,
    pub(crate) example: &'static str,
    /// All that the example prints.
    pub(crate) example_prints: &'static str,
    /// What NumericalSgps or GAP calls it.
    pub(crate) gap: &'static [&'static str],
    /// The parameters that the forms name, but for `options`.
    pub(crate) parameters: &'static [Parameter],
    /// The keys of the map `options`.
    pub(crate) options: &'static [Parameter],
    /// What it may give. A table, a figure or a page is shown even in the middle of a script.
    pub(crate) result: Kinds,
    /// Where that is an array, what its items are, then their items, and so on as far as is sure.
    pub(crate) items: &'static [Kinds],
    pub(crate) effect: Effect,
    pub(crate) calling: Calling,
    /// What compiled code does in its place, on the values that are most common.
    pub(crate) primitive: Option<Primitive>,
    /// Whether numsg has a body for it. If not, Rhai provides it.
    pub(crate) has_body: bool,
    /// Whether its name alone calls it.
    pub(crate) is_bare: bool,
    /// Whether its name is newer than the first release. A script may have a closure of that name
    /// which calls itself, and that must not come to mean the command.
    pub(crate) is_newer: bool,
    /// The names of related functions that this one's help covers, and that have its effect.
    pub(crate) also_explains: &'static [&'static str],
}

/// Starts a declaration. Until it says otherwise, the command is impure and gives nothing.
pub(crate) const fn command(forms: &'static [&'static str]) -> Declaration {
    Declaration {
        forms,
        about: "",
        tuning: "",
        example: "",
        example_prints: "",
        gap: &[],
        parameters: &[],
        options: &[],
        result: Kinds::NOTHING,
        items: &[],
        effect: Effect::Impure,
        calling: Calling::Usual,
        primitive: None,
        has_body: false,
        is_bare: false,
        is_newer: false,
        also_explains: &[],
    }
}

impl Declaration {
    pub(crate) const fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    pub(crate) const fn tuning(self, tuning: &'static str) -> Self {
        Self { tuning, ..self }
    }

    pub(crate) const fn example(self, example: &'static str, example_prints: &'static str) -> Self {
        Self {
            example,
            example_prints: example_prints.trim_ascii_end(),
            ..self
        }
    }

    pub(crate) const fn in_gap(self, gap: &'static [&'static str]) -> Self {
        Self { gap, ..self }
    }

    pub(crate) const fn takes(self, parameters: &'static [Parameter]) -> Self {
        Self { parameters, ..self }
    }

    pub(crate) const fn options(self, options: &'static [Parameter]) -> Self {
        Self { options, ..self }
    }

    pub(crate) const fn gives(self, result: Kinds) -> Self {
        Self { result, ..self }
    }

    pub(crate) const fn gives_array_of(self, items: &'static [Kinds]) -> Self {
        Self {
            items,
            ..self.gives(Kinds::ARRAY)
        }
    }

    pub(crate) const fn pure(self) -> Self {
        Self {
            effect: Effect::Pure,
            ..self
        }
    }

    pub(crate) const fn changes_receiver(self) -> Self {
        Self {
            effect: Effect::ChangesReceiver,
            ..self
        }
    }

    pub(crate) const fn newer(self) -> Self {
        Self {
            is_newer: true,
            ..self
        }
    }

    pub(crate) const fn conversation(self) -> Self {
        Self {
            effect: Effect::Conversation,
            ..self
        }
    }

    pub(crate) const fn calling(self, calling: Calling) -> Self {
        Self { calling, ..self }
    }

    pub(crate) const fn compiles_to(self, primitive: Primitive) -> Self {
        Self {
            primitive: Some(primitive),
            ..self
        }
    }

    pub(crate) const fn bare(self) -> Self {
        Self {
            is_bare: true,
            ..self
        }
    }

    pub(crate) const fn also_explains(self, also_explains: &'static [&'static str]) -> Self {
        Self {
            also_explains,
            ..self
        }
    }

    pub(crate) fn name(&self) -> &'static str {
        Signature::read(self.forms[0]).name
    }

    /// Its name, and those that it also explains.
    pub(super) fn names(&self) -> Vec<&'static str> {
        [&[self.name()], self.also_explains].concat()
    }

    pub(crate) fn signatures(&self) -> impl Iterator<Item = Signature> {
        self.forms.iter().map(|form| Signature::read(form))
    }

    /// What the parameter of a name may be.
    pub(crate) fn kinds_of(&self, name: &str) -> Kinds {
        let declared = self
            .parameters
            .iter()
            .find(|parameter| parameter.name == name);
        declared.map_or(Kinds::MAP, |parameter| parameter.kinds)
    }

    pub(crate) fn takes_function(&self) -> bool {
        self.parameters
            .iter()
            .any(|parameter| parameter.kinds == Kinds::FUNCTION)
    }

    pub(crate) fn option_names(&self) -> Vec<&'static str> {
        self.options.iter().map(|option| option.name).collect()
    }
}

/// A form such as `S.factor(n, options)`, in its parts.
pub(crate) struct Signature {
    /// What it is a method of, which the letter before the dot says.
    pub(crate) receiver: Option<Kinds>,
    pub(crate) name: &'static str,
    /// The text between the brackets.
    parameters: &'static str,
}

impl Signature {
    fn read(form: &'static str) -> Self {
        let (head, parameters) = form
            .trim_end_matches(')')
            .split_once('(')
            .expect("a form has brackets");
        match head.split_once('.') {
            Some((letter, name)) => Self {
                receiver: Some(receiver_kinds(letter)),
                name,
                parameters,
            },
            None => Self {
                receiver: None,
                name: head,
                parameters,
            },
        }
    }

    /// The names of the parameters after the receiver.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.parameters.split_terminator(", ")
    }

    /// The number of arguments after the receiver, or `None` where `…` allows any number.
    pub(crate) fn arity(&self) -> Option<usize> {
        (!self.parameters.contains('…')).then(|| self.parameters.split_terminator(',').count())
    }
}

fn receiver_kinds(letter: &str) -> Kinds {
    match letter {
        "S" => Kinds::SEMIGROUP,
        "I" => Kinds::IDEAL,
        "X" => Kinds::SET,
        "Z" => Kinds::LIST,
        "M" => Kinds::MEMO,
        "T" => Kinds::TABLE,
        "F" => Kinds::FIGURE,
        "P" => Kinds::PAGE,
        "A" => Kinds::ARRAY.or(Kinds::RANGE),
        "C" => Kinds::SEQUENCE,
        "L" => Kinds::ARRAY,
        "R" => Kinds::RANGE,
        "D" => Kinds::DICTIONARY,
        "G" => Kinds::FAMILY,
        "m" => Kinds::MAP,
        "b" => Kinds::BLOB,
        "f" => Kinds::FUNCTION,
        "t" => Kinds::TIMESTAMP,
        "n" => Kinds::INTEGER,
        "x" => Kinds::NUMBER,
        "s" => Kinds::STRING,
        "v" => Kinds::ANY,
        _ => unreachable!("no receiver is called {letter}"),
    }
}
