//! The code so far, and its variables.

use crate::compile::code::{Builtin, CallStyle, Callee, Code, Obstacle, Op, Outer, Variable};
use crate::compile::unit::Unit;
use crate::syntax::slips::pair_taken_apart;
use crate::syntax::tree::{Control, Function, FunctionCall};
use std::sync::Arc;

/// Code is run by recursion, and other threads have small stacks.
const MAX_HEIGHT: usize = 120;

/// What lowering has settled about the names in the source.
pub(crate) trait Names {
    /// Whether a call tries the variable of its name first.
    fn calls_variable(&self, call: &FunctionCall) -> bool;

    fn is_user_function(&self, name: &str) -> bool;

    fn is_command(&self, name: &str) -> bool;

    /// Whether a call is one of `print`.
    fn prints(&self, call: &FunctionCall) -> bool;

    /// The commands that a call with so many arguments may reach, the receiver among them.
    fn command(&self, name: &str, arguments: usize, style: CallStyle) -> Result<Builtin, Obstacle>;
}

pub(super) type Built<T = Op> = Result<T, Obstacle>;

pub(super) struct Builder<'a> {
    pub(super) names: &'a dyn Names,
    pub(super) code: Code,
    /// Whether this is a loop that stands among Rhai's statements. Only such a one may change the
    /// variables around it, and print.
    pub(super) is_loop: bool,
    /// The variables in scope, the innermost last, each with whether it is a constant.
    scope: Vec<(&'a str, usize, bool)>,
    /// Whether `break` has a loop to leave.
    pub(super) is_in_loop: bool,
    /// How many changes to variables have been built.
    pub(super) changes: usize,
    height: usize,
}

pub(crate) fn compile_function(function: &Function, names: &dyn Names) -> Unit {
    Unit::new(Builder::new(names, false).function(function))
}

pub(crate) fn compile_loop(control: &Control, names: &dyn Names) -> Unit {
    let mut builder = Builder::new(names, true);
    builder.code.parameters = 1;
    let items = Op::Read(Variable::Local(builder.declare("", true)));
    Unit::new(builder.repetition(control, Some(items)).map(|body| Code {
        body,
        ..builder.code
    }))
}

impl<'a> Builder<'a> {
    pub(super) fn new(names: &'a dyn Names, is_loop: bool) -> Self {
        let code = Code {
            parameters: 0,
            warns_of_pairs: false,
            locals: 0,
            outer: Vec::new(),
            callees: Vec::new(),
            closures: Vec::new(),
            body: Op::nothing(),
        };
        Self {
            names,
            code,
            is_loop,
            scope: Vec::new(),
            is_in_loop: false,
            changes: 0,
            height: 0,
        }
    }

    fn function(mut self, function: &'a Function) -> Built<Code> {
        self.code.parameters = function.parameters.len();
        self.code.warns_of_pairs = pair_taken_apart(&function.parameters, &function.body).is_some();
        let parameters = function.parameters.iter().map(|parameter| &parameter.text);
        for name in parameters.chain(&function.own) {
            self.declare(name, false);
        }
        let body = self.statements(&function.body)?;
        Ok(Code { body, ..self.code })
    }

    /// A closure that is an argument of a call.
    pub(super) fn closure(&mut self, function: &'a Function) -> Built {
        let code = Self {
            height: self.height,
            ..Self::new(self.names, false)
        }
        .function(function)?;
        let captured = code
            .outer
            .iter()
            .map(|outer| self.variable(&outer.name))
            .collect();
        self.code.closures.push(Arc::new(code));
        Ok(Op::Closure(self.code.closures.len() - 1, captured))
    }

    pub(super) fn declare(&mut self, name: &'a str, is_constant: bool) -> usize {
        self.scope.push((name, self.code.locals, is_constant));
        self.code.locals += 1;
        self.code.locals - 1
    }

    /// Builds something whose variables go out of scope afterwards.
    pub(super) fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> Built<T>) -> Built<T> {
        let outer = self.scope.len();
        let built = build(self);
        self.scope.truncate(outer);
        built
    }

    /// Builds something that adds so many levels to the tree.
    pub(super) fn nested(
        &mut self,
        levels: usize,
        build: impl FnOnce(&mut Self) -> Built,
    ) -> Built {
        self.height += levels;
        if self.height > MAX_HEIGHT {
            return Err("has an expression that is too long".into());
        }
        let built = build(self);
        self.height -= levels;
        built
    }

    pub(super) fn variable(&mut self, name: &str) -> Variable {
        if let Some(&(_, slot, _)) = self.scope.iter().rfind(|(local, ..)| *local == name) {
            return Variable::Local(slot);
        }
        let outer = &mut self.code.outer;
        Variable::Outer(
            outer
                .iter()
                .position(|known| &*known.name == name)
                .unwrap_or_else(|| {
                    outer.push(Outer {
                        name: name.into(),
                        is_changed: false,
                    });
                    outer.len() - 1
                }),
        )
    }

    /// A variable that is about to be changed.
    pub(super) fn changed_variable(&mut self, name: &str) -> Built<Variable> {
        self.changes += 1;
        let variable = self.variable(name);
        match variable {
            Variable::Outer(_) if !self.is_loop => {
                return Err(format!("changes `{name}`, which is outside it"));
            }
            Variable::Outer(index) => self.code.outer[index].is_changed = true,
            Variable::Local(slot) if self.scope.contains(&(name, slot, true)) => {
                return Err(format!("changes the constant `{name}`"));
            }
            Variable::Local(_) => {}
        }
        Ok(variable)
    }

    pub(super) fn callee(&mut self, callee: Callee) -> usize {
        self.code.callees.push(callee);
        self.code.callees.len() - 1
    }
}
