//! A function of the user's, as a command calls it.

use super::call::Call;
use super::compiling::Stage;
use crate::compile::{Failure, Gatherer, Goal};
use crate::error::{Result, invalid};
use crate::values::Resources;
use rhai::{Caches, Dynamic, EvalContext, FnPtr, GlobalRuntimeState, INT, Scope};
use std::rc::Rc;

/// A function of another language's, of one item.
#[derive(Clone)]
pub(crate) struct Foreign(pub(crate) Rc<ForeignBody>);

type ForeignBody = dyn Fn(&Resources, Dynamic) -> Result<Dynamic>;

/// A function of one of the receiver's items.
pub(super) enum ItemFunction<'c, 'a, 'b> {
    Rhai(Box<Callback<'c, 'a, 'b>>),
    Foreign(&'c Call<'a, 'b>, Foreign),
}

/// A function of Rhai's.
pub(super) struct Callback<'c, 'a, 'b> {
    call: &'c Call<'a, 'b>,
    function: FnPtr,
    /// How many arguments it takes of an item and its position. With none, the item is `this`.
    arity: usize,
    global: GlobalRuntimeState,
    /// What Rhai has looked up, which would otherwise be looked up again for each item.
    caches: Caches,
}

impl<'a, 'b> Call<'a, 'b> {
    /// The argument at an index, as a function that takes one of these numbers of arguments.
    pub(super) fn callback_taking(
        &self,
        index: usize,
        arities: &[usize],
    ) -> Result<Callback<'_, 'a, 'b>> {
        let function: FnPtr = self.typed(index)?;
        let mut global = self.rhai().global_runtime_state().clone();
        let arity = match arities.iter().find(|&&arity| {
            self.state
                .functions
                .behind(&global, &function, arity)
                .is_some()
        }) {
            Some(&arity) => arity,
            // Rhai knows its own functions by name only, and will say if this one does not fit.
            None if !function.is_anonymous() => arities
                .iter()
                .copied()
                .find(|&arity| arity > 0)
                .unwrap_or(1),
            None => {
                let wanted = if arities == [2] {
                    "|a, b| …"
                } else {
                    "|x| …"
                };
                return Err(invalid!(
                    "this closure has the wrong number of arguments for {}, which needs one such \
                     as {wanted}",
                    self.name()
                ));
            }
        };
        // The command's own call has been counted towards the limit on recursion, and this adds two
        // more.
        global.level = global.level.saturating_sub(1);
        Ok(Callback {
            call: self,
            function,
            arity,
            global,
            caches: Caches::new(),
        })
    }

    /// The argument at an index, as a function of one of the receiver's items.
    pub(super) fn callback(&self, index: usize) -> Result<ItemFunction<'_, 'a, 'b>> {
        if let Some(foreign) = self.value(index).read_lock::<Foreign>() {
            return Ok(ItemFunction::Foreign(self, foreign.clone()));
        }
        let callback = self.callback_taking(index, &[0, 1, 2])?;
        let takes_position = self
            .state
            .functions
            .behind(&callback.global, &callback.function, 2);
        if let Some(site) = takes_position
            .and_then(|function| function.traits.takes_pair_apart)
            .filter(|_| callback.arity == 2)
        {
            self.state.warnings.check_pairs(site, self.value(0));
        }
        Ok(ItemFunction::Rhai(Box::new(callback)))
    }

    pub(super) fn truth(&self, given: &Dynamic, item: impl FnOnce() -> Dynamic) -> Result<bool> {
        Gatherer::truth(self.name(), given, item)
    }

    /// The shell, as compiled code may take over from this call.
    pub(super) fn stage(&self) -> Stage<'a> {
        Stage {
            state: self.state,
            engine: self.rhai().engine(),
            global: self.rhai().global_runtime_state(),
        }
    }

    /// What this command makes of the values of its function, which is argument 1, on its
    /// receiver's items.
    pub(super) fn scan(&self, goal: Goal) -> Result<Dynamic> {
        let mut function = self.callback(1)?;
        let start = self.start(2)?;
        if let ItemFunction::Rhai(callback) = &function
            && self.state.compiles.get()
            && start == 0
        {
            match self
                .stage()
                .entry()
                .scan(goal, self.name(), self.value(0), &callback.function)
            {
                Ok(result) => return Ok(result),
                Err(Failure::Error(error)) => return Err(error),
                // If the function has an error there, that is the first in order.
                Err(Failure::Stuck(item, position)) => drop(function.of(item, position as usize)?),
                Err(Failure::Declined) => {}
            }
        }
        let mut gatherer = Gatherer::new(self.resources(), goal, self.name(), self.value(0))?;
        self.find_item(|item, position| {
            if position >= start {
                gatherer.add(function.of(Dynamic::clone(&item), position)?, || {
                    Dynamic::clone(&item)
                })?;
            }
            Ok(gatherer.is_settled().then_some(()))
        })?;
        gatherer.finish()
    }
}

impl Callback<'_, '_, '_> {
    /// Its value on some arguments, or on `this` if it takes none.
    fn run(&mut self, arguments: &mut [Dynamic]) -> Result<Dynamic> {
        let mut captured = self.function.curry().to_vec();
        let (this, arguments) = arguments.split_at_mut(usize::from(self.arity == 0));
        let is_method = !this.is_empty();
        let mut all: Vec<&mut Dynamic> = this
            .iter_mut()
            .chain(&mut captured)
            .chain(arguments)
            .collect();
        let scope = &mut Scope::new();
        let mut running = EvalContext::new(
            self.call.rhai().engine(),
            &mut self.global,
            &mut self.caches,
            scope,
            None,
        );
        let result = running.call_fn_raw(self.function.fn_name(), is_method, is_method, &mut all);
        result
            .map(Dynamic::flatten)
            .map_err(|error| self.call.pass_on(error))
    }

    pub(super) fn of_pair(&mut self, first: &Dynamic, second: &Dynamic) -> Result<Dynamic> {
        self.run(&mut [first.clone(), second.clone()])
    }
}

impl ItemFunction<'_, '_, '_> {
    /// Its value on the item at a position.
    pub(super) fn of(&mut self, item: Dynamic, position: usize) -> Result<Dynamic> {
        match self {
            Self::Rhai(callback) => {
                let arity = callback.arity.max(1);
                callback.run(&mut [item, Dynamic::from_int(position as INT)][..arity])
            }
            Self::Foreign(call, Foreign(function)) => function(call.resources(), item),
        }
    }

    pub(super) fn holds(&mut self, item: &Dynamic, position: usize) -> Result<bool> {
        let given = self.of(item.clone(), position)?;
        let call = match self {
            Self::Rhai(callback) => callback.call,
            Self::Foreign(call, _) => call,
        };
        call.truth(&given, || item.clone())
    }
}
