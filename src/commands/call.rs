//! A command's body, and its arguments, converted with errors that name what is wrong.

use super::advice::nearest;
use super::declaration::Declaration;
use super::state::State;
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::memo::Memo;
use crate::semigroup::Semigroup;
use crate::values::{self, IntoValue, Kinds, List, Resources, kind};
use num_bigint::BigInt;
use rhai::{Array, Dynamic, INT, Map};
use std::path::PathBuf;
use std::str::FromStr;

pub(crate) struct Command {
    pub(crate) declaration: Declaration,
    body: &'static dyn Body,
}

/// A function of a call, whatever it gives.
trait Body {
    fn run(&self, call: &mut Call<'_, '_>) -> Result<Dynamic>;
}

impl<T: IntoValue, F: Fn(&mut Call<'_, '_>) -> Result<T>> Body for F {
    fn run(&self, call: &mut Call<'_, '_>) -> Result<Dynamic> {
        self(call)?.into_value(call.resources())
    }
}

impl Declaration {
    /// Ends a declaration with the command's body.
    pub(super) const fn runs<T, F>(self, body: &'static F) -> Command
    where
        T: IntoValue,
        F: Fn(&mut Call<'_, '_>) -> Result<T>,
    {
        assert!(!self.about.is_empty(), "a command needs a definition");
        assert!(!self.example.is_empty(), "a command needs an example");
        Command {
            declaration: self,
            body,
        }
    }
}

impl Command {
    /// Runs it on arguments that match one of its forms. The receiver of a method is argument 0.
    pub(crate) fn run(
        &'static self,
        state: &State,
        arguments: &mut [&mut Dynamic],
    ) -> Result<Dynamic> {
        self.body.run(&mut Call {
            state,
            declaration: &self.declaration,
            arguments,
        })
    }
}

pub(super) struct Call<'a, 'b> {
    pub(super) state: &'a State,
    declaration: &'static Declaration,
    pub(super) arguments: &'a mut [&'b mut Dynamic],
}

impl<'a> Call<'a, '_> {
    pub(super) fn context(&self) -> &'a Context {
        self.state.context()
    }

    pub(super) fn resources(&self) -> &'a Resources {
        &self.state.resources
    }

    /// The command's name.
    pub(super) fn name(&self) -> &'static str {
        self.declaration.name()
    }

    pub(super) fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    pub(super) fn value(&self, index: usize) -> &Dynamic {
        self.arguments[index]
    }

    pub(super) fn typed<T: Clone + 'static>(&self, index: usize) -> Result<T> {
        typed(self.value(index), self.name())
    }

    pub(super) fn semigroup(&self) -> Semigroup {
        self.value(0).clone_cast()
    }

    pub(super) fn list(&self) -> List {
        self.value(0).clone_cast()
    }

    pub(super) fn memo(&self) -> Memo {
        self.value(0).clone_cast()
    }

    pub(super) fn integer(&self, index: usize, what: &str) -> Result<BigInt> {
        values::integer(self.value(index), what)
    }

    pub(super) fn bounded<T: TryFrom<BigInt> + TryFrom<INT>>(
        &self,
        index: usize,
        what: &str,
    ) -> Result<T> {
        values::bounded(self.value(index), what)
    }

    /// The n of `S.f(n)`.
    pub(super) fn element(&self) -> Result<i128> {
        self.bounded(1, "an element")
    }

    pub(super) fn text(&self, index: usize) -> Result<String> {
        self.typed::<rhai::ImmutableString>(index).map(Into::into)
    }

    /// A path, in which a leading `~` is the home directory.
    pub(super) fn path(&self, index: usize) -> Result<PathBuf> {
        let text = self.text(index)?;
        Ok(text
            .strip_prefix("~/")
            .and_then(|rest| Some(self.state.host().home()?.join(rest)))
            .unwrap_or_else(|| text.into()))
    }

    pub(super) fn array(&self, index: usize) -> Result<Array> {
        values::array(self.resources(), self.value(index), self.name())
    }

    /// The arguments of a command that takes any number, or the items of its only one.
    pub(super) fn items(&self) -> Result<Array> {
        match &self.arguments[..] {
            [only] if Kinds::of(only).meets(Kinds::SEQUENCE) => self.array(0),
            several => Ok(several
                .iter()
                .map(|argument| (**argument).clone())
                .collect()),
        }
    }

    pub(super) fn integers(&self, index: usize, what: &str) -> Result<Vec<i128>> {
        values::integers(self.resources(), self.value(index), what, |_| Ok(()))
    }

    /// The seed that was given, or a fresh one.
    pub(super) fn seed(&self, index: usize) -> Result<u64> {
        if !self.has(index) {
            return Ok(self.state.host().fresh_seed());
        }
        self.bounded::<i64>(index, "a seed")
            .map(i64::cast_unsigned)
            .or_else(|_| self.bounded(index, "a seed"))
    }

    /// The options map, which may be absent. Its keys must be among those that the command
    /// declares.
    pub(super) fn options(&self, index: usize) -> Result<OptionMap> {
        if !self.has(index) {
            return Ok(OptionMap(Map::new()));
        }
        let name = self.name();
        let valid = self.declaration.option_names();
        let map = self.value(index).as_map_ref().map_err(|_| {
            invalid!(
                "the options of {name} must be a map such as #{{{}: …}}, not {}",
                valid[0],
                kind(self.value(index))
            )
        })?;
        match map.keys().find(|key| !valid.contains(&key.as_str())) {
            None => Ok(OptionMap(map.clone())),
            Some(key) => {
                let near = nearest(key, valid.iter().copied())
                    .map_or(String::new(), |near| format!(" (did you mean `{near}`?)"));
                Err(invalid!(
                    "unknown option `{key}`{near}: the valid ones for {name} are {}",
                    valid.join(", ")
                ))
            }
        }
    }
}

fn typed<T: Clone + 'static>(value: &Dynamic, what: &str) -> Result<T> {
    let wanted = || {
        invalid!(
            "{what} needs {}, not {}",
            values::kind_of_type(std::any::type_name::<T>()),
            kind(value)
        )
    };
    value
        .read_lock::<T>()
        .map(|found| (*found).clone())
        .ok_or_else(wanted)
}

pub(super) struct OptionMap(Map);

impl OptionMap {
    pub(super) fn get(&self, key: &str) -> Option<&Dynamic> {
        self.0.get(key)
    }

    pub(super) fn typed<T: Clone + 'static>(&self, key: &str) -> Result<Option<T>> {
        self.get(key)
            .map(|value| typed(value, &format!("the option {key}")))
            .transpose()
    }

    pub(super) fn text(&self, key: &str) -> Result<Option<String>> {
        Ok(self.typed::<rhai::ImmutableString>(key)?.map(Into::into))
    }

    pub(super) fn bounded<T: TryFrom<BigInt> + TryFrom<INT>>(
        &self,
        key: &str,
    ) -> Result<Option<T>> {
        self.get(key)
            .map(|value| values::bounded(value, key))
            .transpose()
    }

    /// One of an enum's names. Any other value gets the error that lists them.
    pub(super) fn named<T: FromStr<Err = Error> + Default>(&self, key: &str) -> Result<T> {
        self.get(key).map_or(Ok(T::default()), |value| {
            value
                .clone()
                .into_string()
                .unwrap_or_else(|_| values::text::brief(value))
                .parse()
        })
    }
}
