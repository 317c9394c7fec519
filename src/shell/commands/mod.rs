//! Every command, declared once. Its registration, help, completion, reference entry and example test
//! all come from that declaration.

mod arrays;
mod at_element;
mod call;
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

use call::Call;
pub(super) use figures::KINDS as GRAPH_KINDS;
pub(super) use session::{parse_size, variables};

use super::state::State;
use crate::error::Result;
use crate::render::Figure;
use crate::values::Table;
use crate::values::number::{Big, Fraction};
use crate::values::{self, List, text};
use crate::{Memo, Semigroup};
use rhai::{Array, Dynamic, Engine, FLOAT, FnPtr, INT, Map, NativeCallContext};
use std::any::TypeId;
use std::cmp::Ordering;
use std::rc::Rc;

/// The commands that need no brackets.
pub(super) const BARE: &[&str] = &["help", "quit", "memos", "vars", "tutorial", "hint", "solution", "exit", "settings"];
/// The commands whose results are shown even in the middle of a script.
const PICTURES: &[&str] =
    &["show", "trace", "explain", "help", "table", "plot", "plot_lengths", "graph", "apery_poset", "genus_tree"];
pub(super) const RUN_IS_A_STATEMENT: &str =
    "run(path) works only as a statement of its own, at the top level; elsewhere, use import";

pub(super) struct Command {
    /// The ways to call it. A letter before the dot says what it is a method of (see [`receiver_types`]),
    /// and `…` among the arguments allows any number.
    pub(super) forms: &'static [&'static str],
    /// Its definition in plain words.
    pub(super) about: &'static str,
    /// Code, and the last line that the code prints.
    pub(super) example: [&'static str; 2],
    /// What NumericalSgps or GAP calls it. The first word of each part between commas is a name there.
    pub(super) gap: &'static str,
    /// The keys of its options map.
    pub(super) options: &'static [&'static str],
    run: fn(&mut Call<'_, '_>) -> Result<Dynamic>,
}

/// Declares commands: forms, definition, `example => result`, GAP's name, perhaps options, and the body.
macro_rules! commands {
    ($([$($form:literal),+] $about:literal, $code:literal => $result:literal, gap $gap:literal, $(options $options:expr,)? |$call:ident| $body:expr;)*) => {
        &[$($crate::shell::commands::Command {
            forms: &[$($form),+],
            about: $about,
            example: [$code, $result],
            gap: $gap,
            options: [$($options as &[&str],)? &[]][0],
            run: |$call| {
                let result: $crate::error::Result<_> = $body;
                $crate::values::IntoValue::into_value(result?, &$call.state.resources)
            },
        }),*]
    };
}
use commands;

pub(super) const TOPICS: &[(&str, &[Command])] = &[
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

pub(super) fn all() -> impl Iterator<Item = &'static Command> {
    TOPICS.iter().flat_map(|(_, commands)| *commands)
}

pub(super) fn named(name: &str) -> impl Iterator<Item = &'static Command> {
    all().filter(move |command| command.name() == name)
}

/// All the forms of a name, for a message.
pub(super) fn forms(name: &str) -> String {
    named(name).flat_map(|command| command.forms).copied().collect::<Vec<&str>>().join(" or ")
}

pub(super) fn is_bare(name: &str) -> bool {
    BARE.contains(&name)
}

pub(super) fn is_picture(name: &str) -> bool {
    PICTURES.contains(&name)
}

/// Rhai has no functions of any number of arguments, so the dialect passes these theirs as one array.
pub(super) fn is_variadic(name: &str) -> bool {
    named(name).any(|command| command.forms.iter().any(|form| form.contains('…')))
}

/// The letter before the dot, the name, and the text between the brackets.
fn parts(form: &'static str) -> (Option<char>, &'static str, &'static str) {
    let (head, parameters) = form.split_once('(').unwrap_or((form, ")"));
    let (receiver, name) =
        head.split_once('.').map_or((None, head), |(receiver, name)| (receiver.chars().next(), name));
    (receiver, name, parameters.trim_end_matches(')'))
}

fn receiver_types(letter: char) -> Vec<TypeId> {
    match letter {
        'S' => vec![TypeId::of::<Semigroup>()],
        'Z' => vec![TypeId::of::<List>()],
        'M' => vec![TypeId::of::<Memo>()],
        'T' => vec![TypeId::of::<Table>()],
        'F' => vec![TypeId::of::<Figure>()],
        'A' => values::Kinds::ARRAY.or(values::Kinds::RANGE).types().collect(),
        'x' => vec![TypeId::of::<INT>(), TypeId::of::<FLOAT>(), TypeId::of::<Big>(), TypeId::of::<Fraction>()],
        's' => vec![TypeId::of::<rhai::ImmutableString>()],
        _ => vec![TypeId::of::<Dynamic>(), TypeId::of::<Map>()],
    }
}

impl Command {
    pub(super) fn name(&self) -> &'static str {
        parts(self.forms[0]).1
    }

    /// Whether one of its forms is a method of this type.
    pub(super) fn is_method_of(&self, kind: TypeId) -> bool {
        self.forms.iter().filter_map(|form| parts(form).0).any(|letter| receiver_types(letter).contains(&kind))
    }
}

pub(super) fn register(engine: &mut Engine, state: &Rc<State>) {
    for command in all() {
        let run =
            move |state: &State, arguments: &mut [&mut Dynamic]| (command.run)(&mut Call { state, command, arguments });
        for (receiver, name, parameters) in command.forms.iter().map(|form| parts(form)) {
            let counts = if parameters.contains('…') {
                0..=2
            } else {
                let count = parameters.split_terminator(',').count();
                count..=count
            };
            for rest in counts.map(|count| vec![TypeId::of::<Dynamic>(); count]) {
                let Some(letter) = receiver else {
                    state.register(engine, name, &rest, run);
                    continue;
                };
                for kind in receiver_types(letter) {
                    state.register(engine, name, &[&[kind], &rest[..]].concat(), run);
                    if rest.is_empty() && letter != 'v' {
                        state.register(engine, &format!("get${name}"), &[kind], run);
                    }
                }
            }
        }
    }
    register_conversions(engine, state);
}

/// Lets Rhai's own functions work on numsg's values.
fn register_conversions(engine: &mut Engine, state: &Rc<State>) {
    let ours = ['S', 'Z', 'M', 'T', 'F'].into_iter().flat_map(receiver_types);
    for kind in ours.chain([
        TypeId::of::<Big>(),
        TypeId::of::<Fraction>(),
        TypeId::of::<values::Page>(),
        TypeId::of::<values::Progression>(),
        TypeId::of::<Array>(),
        TypeId::of::<Map>(),
    ]) {
        for name in ["to_string", "print"] {
            state.register(engine, name, &[kind], |state, arguments| {
                values::display::plain(&state.resources, arguments[0]).map(Into::into)
            });
        }
        for name in ["to_debug", "debug"] {
            state.register(engine, name, &[kind], |state, arguments| {
                text::whole(&state.resources, arguments[0]).map(Into::into)
            });
        }
    }
    // Rhai's own sort by a closure ignores the closure's errors, and any result that is not a 64-bit integer.
    for name in ["sort", "sort_by"] {
        let state = state.clone();
        engine.register_fn(name, move |context: NativeCallContext<'_>, items: &mut Array, order: FnPtr| {
            values::sort_by(items, |a, b| match order.call_raw(&context, None, [a.clone(), b.clone()])? {
                in_order if in_order.is_bool() => Ok(in_order.as_bool() == Ok(false)),
                sign => values::compare(&sign, &Dynamic::ZERO).map(Ordering::is_gt).map_err(|error| state.raise(error)),
            })
        });
    }
    // Lists and ranges borrow the array functions that take a closure.
    for kind in values::Kinds::RANGE.types().chain([TypeId::of::<List>()]) {
        for (name, extra) in
            [("map", 1), ("filter", 1), ("all", 1), ("some", 1), ("find", 1), ("reduce", 1), ("reduce", 2)]
        {
            let (state, types) = (state.clone(), [vec![kind], vec![TypeId::of::<Dynamic>(); extra]].concat());
            engine.register_raw_fn(name, types, move |context, arguments| {
                let mut array: Dynamic =
                    values::array(&state.resources, arguments[0], name).map_err(|error| state.raise(error))?.into();
                let mut forwarded: Vec<&mut Dynamic> =
                    [&mut array].into_iter().chain(arguments[1..].iter_mut().map(|argument| &mut **argument)).collect();
                context.call_native_fn_raw(name, true, &mut forwarded)
            });
        }
    }
}
