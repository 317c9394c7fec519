//! The commands and the user's functions, as compiled code reaches them.

use super::catalogue::Catalogue;
use super::declaration::{Calling, Declaration, Effect, MOST_SEPARATE_ARGUMENTS, Signature};
use super::offstage::Offstage;
use super::state::State;
use crate::compile::{
    Builtin, CallStyle, CommandId, Entry, Helpers, Library, Obstacle, Primitive, Unit, World,
};
use crate::error::Result;
use crate::values::{Kinds, Resources};
use rhai::{
    Array, Dynamic, Engine, FnPtr, GlobalRuntimeState, ImmutableString, NativeCallContext, Position,
};
use std::rc::Rc;

/// The most parameters that a `fn` behind a pointer is looked for with.
const MOST_PARAMETERS: usize = 8;

impl Catalogue {
    /// The pure commands that a call with so many arguments may reach, the receiver among them.
    pub(crate) fn builtin(
        &self,
        name: &str,
        arguments: usize,
        style: CallStyle,
    ) -> std::result::Result<Builtin, Obstacle> {
        if !self.has(name) {
            return Err(format!(
                "calls `{name}`, which is unknown or takes another number of arguments"
            ));
        }
        let fits = |signature: &Signature| {
            signature.name == name
                && match (signature.arity(), style) {
                    (Some(arity), CallStyle::Field) => arity == 0 && signature.receiver.is_some(),
                    (Some(arity), _) => {
                        arity + usize::from(signature.receiver.is_some()) == arguments
                    }
                    (None, CallStyle::Field) => false,
                    (None, CallStyle::Method) => arguments <= MOST_SEPARATE_ARGUMENTS,
                    (None, _) => true,
                }
        };
        let fitting: Vec<(CommandId, &Declaration)> = self
            .identified(name)
            .filter(|(_, declaration)| declaration.signatures().any(|signature| fits(&signature)))
            .collect();
        let primitive = fitting
            .iter()
            .find_map(|(_, declaration)| declaration.primitive);
        let is_edit = matches!(primitive, Some(Primitive::Edit(_)));
        if !is_edit
            && self
                .named(name)
                .any(|declaration| declaration.effect != Effect::Pure)
        {
            return Err(format!("calls `{name}`, which is not pure"));
        }
        if self.gives_picture(name) || self.calling(name) != Calling::Usual {
            return Err(format!("calls `{name}`, which shows something"));
        }
        let mut bodies = Vec::new();
        for (id, declaration) in fitting
            .into_iter()
            .filter(|(_, declaration)| declaration.has_body)
        {
            bodies.extend(
                declaration
                    .signatures()
                    .filter(fits)
                    .map(|signature| (signature.receiver.unwrap_or(Kinds::ANY), id)),
            );
        }
        // Rhai prefers a function for the exact type.
        bodies.sort_by_key(|&(receiver, _)| receiver == Kinds::ANY);
        let packs = arguments > MOST_SEPARATE_ARGUMENTS
            && self.is_variadic(name)
            && style != CallStyle::Method;
        Ok(Builtin {
            primitive,
            bodies,
            packs,
        })
    }
}

/// The shell's own thread, at some point of Rhai's work.
pub(crate) struct Stage<'a> {
    pub(crate) state: &'a State,
    pub(crate) engine: &'a Engine,
    pub(crate) global: &'a GlobalRuntimeState,
}

impl Stage<'_> {
    pub(crate) fn entry(&self) -> Entry<'_> {
        Entry {
            world: self,
            library: self,
            level: self.global.level,
        }
    }
}

/// A thread that helps with a scan.
struct Helper(State);

fn run(state: &State, command: CommandId, arguments: &mut [Dynamic]) -> Result<Dynamic> {
    (state.run_pure)(
        state,
        command,
        &mut arguments.iter_mut().collect::<Vec<_>>(),
    )
}

impl World for Stage<'_> {
    fn resources(&self) -> &Resources {
        &self.state.resources
    }

    fn run(&self, command: CommandId, arguments: &mut [Dynamic]) -> Result<Dynamic> {
        run(self.state, command, arguments)
    }

    fn run_by_name(&self, name: &str, arguments: &mut [Dynamic]) -> Option<Dynamic> {
        let rhai = NativeCallContext::from((self.engine, name, None, self.global, Position::NONE));
        // Rhai meets any error again, when it redoes the work.
        rhai.call_native_fn_raw(name, false, &mut arguments.iter_mut().collect::<Vec<_>>())
            .ok()
    }

    fn print(&self, values: Array) -> Result<()> {
        self.state.print(&values)
    }

    fn helpers(&self) -> Option<Helpers> {
        let State {
            catalogue,
            run_pure,
            ..
        } = *self.state;
        let session = self.state.session.clone();
        let host = Offstage {
            screen: self.state.host().screen(),
            stack_bytes: self.state.host().stack_bytes(),
        };
        Some(Box::new(move || {
            Box::new(Helper(State::new(
                session.clone(),
                Rc::new(host),
                catalogue,
                run_pure,
            )))
        }))
    }
}

impl World for Helper {
    fn resources(&self) -> &Resources {
        &self.0.resources
    }

    fn run(&self, command: CommandId, arguments: &mut [Dynamic]) -> Result<Dynamic> {
        run(&self.0, command, arguments)
    }

    fn run_by_name(&self, _: &str, _: &mut [Dynamic]) -> Option<Dynamic> {
        None
    }

    fn print(&self, _: Array) -> Result<()> {
        unreachable!("a function that prints is not compiled")
    }

    fn helpers(&self) -> Option<Helpers> {
        None
    }
}

impl Library for Stage<'_> {
    fn function(&self, name: &str, arguments: usize) -> Option<Rc<Unit>> {
        self.state
            .functions
            .find(self.global, name, arguments)
            .map(|function| function.unit())
    }

    fn pointed(&self, pointer: &FnPtr) -> Option<(Rc<Unit>, Vec<ImmutableString>)> {
        let functions = &self.state.functions;
        let function = match functions.arity_of_closure(pointer) {
            Some(arity) => functions
                .behind(self.global, pointer, arity)
                .filter(|function| function.traits.uses.len() == arity)?,
            None => {
                let mut namesakes = (0..=MOST_PARAMETERS)
                    .filter_map(|arity| functions.behind(self.global, pointer, arity));
                namesakes.next().filter(|_| {
                    namesakes.next().is_none()
                        && !pointer.is_curried()
                        && !self.state.catalogue.has(pointer.fn_name())
                })?
            }
        };
        Some((
            function.unit(),
            function.parameters()[..pointer.curry().len()].to_vec(),
        ))
    }
}
