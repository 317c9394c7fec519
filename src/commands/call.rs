//! A command's body, and its arguments, converted with errors that name what is wrong.

use super::advice::nearest;
use super::declaration::Declaration;
use super::state::{State, raise};
use crate::context::Context;
use crate::error::{Error, Result, invalid};
use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::number::Number;
use crate::values::{self, IntoValue, Kinds, List, Resources, kind};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use rand::Rng;
use rhai::{Array, Dynamic, DynamicWriteLock, EvalAltResult, INT, Map, NativeCallContext};
use std::borrow::Cow;
use std::cell::Cell;
use std::path::PathBuf;
use std::str::FromStr;

pub(crate) struct Command {
    pub(crate) declaration: Declaration,
    /// `None` for a function that Rhai provides.
    body: Option<&'static dyn Body>,
}

/// A function of a call, whatever it gives.
trait Body: Sync {
    fn run(&self, call: &mut Call<'_, '_>) -> Result<Dynamic>;
}

impl<T: IntoValue, F: Fn(&mut Call<'_, '_>) -> Result<T> + Sync> Body for F {
    fn run(&self, call: &mut Call<'_, '_>) -> Result<Dynamic> {
        self(call)?.into_value(call.resources())
    }
}

impl Declaration {
    /// Ends a declaration with the command's body.
    pub(super) const fn runs<T, F>(self, body: &'static F) -> Command
    where
        T: IntoValue,
        F: Fn(&mut Call<'_, '_>) -> Result<T> + Sync,
    {
        Command {
            body: Some(body),
            ..Self {
                has_body: true,
                ..self
            }
            .provided_by_rhai()
        }
    }

    /// Ends the declaration of one of Rhai's own functions.
    pub(super) const fn provided_by_rhai(self) -> Command {
        assert!(!self.about.is_empty(), "a command needs a definition");
        assert!(!self.example.is_empty(), "a command needs an example");
        Command {
            declaration: self,
            body: None,
        }
    }
}

impl Command {
    /// Runs its body with no Rhai at hand, and so with no function of Rhai's among the arguments.
    pub(crate) fn run_alone(
        &'static self,
        state: &State,
        arguments: &mut [&mut Dynamic],
    ) -> Result<Dynamic> {
        let body = self
            .body
            .expect("only a command with a body is run without Rhai");
        body.run(&mut Call {
            state,
            rhai: None,
            declaration: &self.declaration,
            arguments,
            passed_on: Cell::new(None),
        })
    }

    /// Runs its body on arguments that match one of its forms. The receiver of a method is argument
    /// 0.
    pub(crate) fn run(
        &'static self,
        state: &State,
        rhai: &NativeCallContext<'_>,
        arguments: &mut [&mut Dynamic],
    ) -> std::result::Result<Dynamic, Box<EvalAltResult>> {
        let body = self.body.expect("only a command with a body is registered");
        let mut call = Call {
            state,
            rhai: Some(rhai),
            declaration: &self.declaration,
            arguments,
            passed_on: Cell::new(None),
        };
        body.run(&mut call)
            .map_err(|error| call.passed_on.take().unwrap_or_else(|| raise(state, error)))
    }
}

pub(super) struct Call<'a, 'b> {
    pub(super) state: &'a State,
    /// It is absent where the caller is compiled code or another language.
    rhai: Option<&'a NativeCallContext<'a>>,
    declaration: &'static Declaration,
    pub(super) arguments: &'a mut [&'b mut Dynamic],
    /// The error of a function of the user's that the command has called.
    passed_on: Cell<Option<Box<EvalAltResult>>>,
}

impl<'a> Call<'a, '_> {
    pub(super) fn context(&self) -> &'a Context {
        self.state.context()
    }

    pub(super) fn resources(&self) -> &'a Resources {
        &self.state.resources
    }

    pub(super) fn rhai(&self) -> &'a NativeCallContext<'a> {
        self.rhai.expect("only Rhai gives a command a function")
    }

    /// The command's name.
    pub(super) fn name(&self) -> &'static str {
        self.declaration.name()
    }

    /// An error for the body to end with, in whose place the caller will get this one of Rhai's.
    pub(super) fn pass_on(&self, error: Box<EvalAltResult>) -> Error {
        self.passed_on.set(Some(error));
        Error::Interrupted
    }

    /// The receiver, for a command that changes it.
    pub(super) fn receiver_mut<T: Clone + 'static>(&mut self) -> Result<DynamicWriteLock<'_, T>> {
        let name = self.name();
        if self.arguments[0].is_read_only() {
            return Err(invalid!("{name} would change a constant"));
        }
        self.arguments[0]
            .write_lock()
            .ok_or_else(|| invalid!("{name} cannot change this in place"))
    }

    /// Visits the receiver's items, each with its position, until `visit` gives something.
    pub(super) fn find_item<T>(
        &self,
        visit: impl FnMut(Cow<'_, Dynamic>, usize) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        values::find_item(self.resources(), self.value(0), self.name(), visit)
    }

    pub(super) fn each_item(
        &self,
        mut visit: impl FnMut(Cow<'_, Dynamic>, usize) -> Result<()>,
    ) -> Result<()> {
        self.find_item(|item, position| visit(item, position).map(|()| None::<()>))
            .map(drop)
    }

    /// The error for a receiver that has no items.
    pub(super) fn no_items(&self) -> Error {
        values::no_items(self.name())
    }

    /// The position among the receiver's items at which a search starts. It is 0 unless it is
    /// given, and counts from the end if it is negative.
    pub(super) fn start(&self, index: usize) -> Result<usize> {
        if !self.has(index) {
            return Ok(0);
        }
        let mut start = self.integer(index, "a position")?;
        if start.is_negative() {
            start += BigInt::from(values::len(self.value(0)).unwrap_or_default());
        }
        Ok(start.max(BigInt::ZERO).to_usize().unwrap_or(usize::MAX))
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

    /// The receiver, for a command that takes generators of any size.
    pub(super) fn any_semigroup(&self) -> BigSemigroup {
        values::semigroup(self.value(0)).expect("the receiver is a semigroup")
    }

    pub(super) fn semigroup_argument(&self, index: usize) -> Result<BigSemigroup> {
        values::semigroup(self.value(index)).map_or_else(|| self.typed(index), Ok)
    }

    /// The receiver, for a command that needs only its minimal generators to fit words.
    pub(super) fn semigroup(&self) -> Result<Semigroup> {
        self.any_semigroup().on_words(self.context(), self.name())
    }

    /// The receiver, for a command that needs all its generators to fit words.
    pub(super) fn typed_semigroup(&self) -> Result<Semigroup> {
        let semigroup = self.any_semigroup();
        semigroup
            .small()
            .cloned()
            .ok_or_else(|| semigroup.too_large_for(self.name()))
    }

    /// An invariant of the receiver, in machine words if its generators fit them.
    pub(super) fn invariant<A: IntoValue, B: IntoValue>(
        &self,
        of_words: fn(&Semigroup, &Context) -> Result<A>,
        of_any: fn(&BigSemigroup, &Context) -> Result<B>,
    ) -> Result<Dynamic> {
        let semigroup = self.any_semigroup();
        match semigroup.small() {
            Some(small) => of_words(small, self.context())?.into_value(self.resources()),
            None => of_any(&semigroup, self.context())?.into_value(self.resources()),
        }
    }

    /// An ideal, or a semigroup as an ideal of itself.
    pub(super) fn ideal(&self, index: usize) -> Result<Ideal> {
        values::ideal(self.context(), self.value(index), self.name())
    }

    pub(super) fn list(&self) -> List {
        self.value(0).clone_cast()
    }

    pub(super) fn memo(&self) -> Memo {
        self.value(0).clone_cast()
    }

    pub(super) fn number(&self, index: usize) -> Result<Number> {
        let value = self.value(index);
        Number::of(value)
            .ok_or_else(|| invalid!("{} needs a number, not {}", self.name(), kind(value)))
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

    pub(super) fn path(&self, index: usize) -> Result<PathBuf> {
        self.state.path(self.value(index), self.name())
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
            return Ok(self.state.chance().random());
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

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(|key| key.as_str())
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
