//! Settles what each called name stands for, and copies in the variables that some code uses.

use super::code::{CallStyle, Callee, Code, Obstacle};
use super::primitive::Primitive;
use super::value::{Copier, Function, Value};
use super::world::Library;
use crate::values::{Resources, kind};
use rhai::{Dynamic, FnPtr};
use std::rc::Rc;
use std::sync::Arc;

/// How many functions and variables may each lead to the next. They are found by recursion.
const MAX_CHAIN: usize = 200;

/// Some code, and all the functions that it may reach.
#[derive(Default)]
pub(super) struct Program(pub(super) Vec<Linked>);

pub(super) struct Linked {
    pub(super) code: Arc<Code>,
    /// For each callee, the place in the program of the `fn` that it is, if it is one.
    pub(super) functions: Vec<Option<usize>>,
    /// The place of each closure that it makes.
    pub(super) closures: Vec<usize>,
}

pub(super) struct Linker<'a> {
    library: &'a dyn Library,
    pub(super) copier: Copier<'a>,
    pub(super) program: Program,
    /// The outer variables, which will be the bottom of the stack.
    pub(super) stack: Vec<Value>,
    /// The address of each captured variable's cell, and its place on the stack.
    cells: Vec<(usize, usize)>,
    chain: usize,
}

impl<'a> Linker<'a> {
    pub(super) fn new(library: &'a dyn Library, resources: &'a Resources) -> Self {
        Self {
            library,
            copier: Copier::new(resources),
            program: Program::default(),
            stack: Vec::new(),
            cells: Vec::new(),
            chain: 0,
        }
    }

    fn chained<T>(
        &mut self,
        link: impl FnOnce(&mut Self) -> Result<T, Obstacle>,
    ) -> Result<T, Obstacle> {
        if self.chain == MAX_CHAIN {
            return Err("reaches too long a chain of functions".into());
        }
        self.chain += 1;
        let linked = link(self);
        self.chain -= 1;
        linked
    }

    /// The place of some code in the program.
    fn link(&mut self, code: &Arc<Code>) -> Result<usize, Obstacle> {
        if let Some(place) = self
            .program
            .0
            .iter()
            .position(|linked| Arc::ptr_eq(&linked.code, code))
        {
            return Ok(place);
        }
        let place = self.program.0.len();
        self.program.0.push(Linked {
            code: code.clone(),
            functions: Vec::new(),
            closures: Vec::new(),
        });
        self.program.0[place].functions = code
            .callees
            .iter()
            .map(|callee| self.callee(callee))
            .collect::<Result<_, _>>()?;
        self.program.0[place].closures = code
            .closures
            .iter()
            .map(|closure| self.link(closure))
            .collect::<Result<_, _>>()?;
        Ok(place)
    }

    fn callee(
        &mut self,
        Callee {
            name,
            arguments,
            style,
            command,
            has_variable,
        }: &Callee,
    ) -> Result<Option<usize>, Obstacle> {
        let is_edit =
            matches!(command, Ok(command) if matches!(command.primitive, Some(Primitive::Edit(_))));
        let users = match style {
            CallStyle::Function => self.library.function(name, *arguments),
            CallStyle::Method => self.library.function(name, arguments - 1),
            CallStyle::Field | CallStyle::Fixed => None,
        };
        match (users, command) {
            (Some(_), _) if is_edit || *style == CallStyle::Method => Err(format!(
                "calls a `fn` named `{name}` as if it were the command"
            )),
            (Some(unit), _) => {
                let through = |obstacle: &Obstacle| format!("calls `{name}`, which {obstacle}");
                let code = unit.code.as_ref().map_err(through)?;
                if let Some(outer) = code.outer.first() {
                    return Err(through(&format!(
                        "reads `{}`, which is outside it",
                        outer.name
                    )));
                }
                self.chained(|linker| linker.link(code))
                    .map(Some)
                    .map_err(|obstacle| through(&obstacle))
            }
            (None, Err(obstacle)) if !has_variable && *style != CallStyle::Field => {
                Err(obstacle.clone())
            }
            (None, _) => Ok(None),
        }
    }

    /// Some code as a function, with `find` giving the variable of each outer name.
    pub(super) fn function<'v>(
        &mut self,
        code: &Arc<Code>,
        find: impl Fn(&str) -> Option<&'v Dynamic>,
    ) -> Result<Function, Obstacle> {
        let linked = self.link(code)?;
        let mut outer = Vec::with_capacity(code.outer.len());
        for wanted in &code.outer {
            let name = &wanted.name;
            let variable =
                find(name).ok_or_else(|| format!("reads `{name}`, which is not a variable"))?;
            if wanted.is_changed && variable.is_read_only() {
                return Err(format!("changes the constant `{name}`"));
            }
            outer.push(
                self.variable(variable)
                    .map_err(|obstacle| format!("uses `{name}`, which {obstacle}"))?,
            );
        }
        Ok(Function {
            linked,
            outer: outer.into(),
        })
    }

    /// The place of a variable on the stack. All who share its cell get the same.
    fn variable(&mut self, variable: &Dynamic) -> Result<usize, Obstacle> {
        let inside = variable
            .read_lock::<Dynamic>()
            .ok_or("is in use by a method")?;
        let address = std::ptr::from_ref::<Dynamic>(&inside).addr();
        if let Some(&(_, place)) = self.cells.iter().find(|&&(known, _)| known == address) {
            return Ok(place);
        }
        let place = self.stack.len();
        self.stack.push(Value::Unassigned);
        self.cells
            .extend(variable.is_shared().then_some((address, place)));
        self.stack[place] = self.value(&inside)?;
        Ok(place)
    }

    pub(super) fn value(&mut self, value: &Dynamic) -> Result<Value, Obstacle> {
        match value.read_lock::<FnPtr>() {
            Some(pointer) => Ok(Value::Function(Rc::new(self.pointed(&pointer)?))),
            None => self.copier.take_in(value).ok_or_else(|| {
                format!(
                    "is {} that is too large, too deeply nested or tagged",
                    kind(value)
                )
            }),
        }
    }

    pub(super) fn pointed(&mut self, pointer: &FnPtr) -> Result<Function, Obstacle> {
        let (unit, names) = self
            .library
            .pointed(pointer)
            .ok_or("is not just one closure or `fn`")?;
        let code = unit.code.as_ref().map_err(Obstacle::clone)?;
        let captured = |name: &str| {
            names
                .iter()
                .position(|known| known == name)
                .map(|index| &pointer.curry()[index])
        };
        self.chained(|linker| linker.function(code, captured))
    }
}
