//! Offers each function and each loop to the compiler, once it has been lowered.

use super::lowerer::{Lowerer, Written};
use crate::commands::Calling;
use crate::compile::{Builtin, CallStyle, Names, Obstacle, Unit, compile_function, compile_loop};
use crate::syntax::tree::{Control, Expression, Form, Function, FunctionCall, Part};
use crate::syntax::{Extent, Node};
use std::rc::Rc;

impl Names for Lowerer<'_> {
    fn calls_variable(&self, call: &FunctionCall) -> bool {
        self.variable_calls.contains(&call.name.at.start)
    }

    fn is_user_function(&self, name: &str) -> bool {
        Lowerer::is_user_function(self, name)
    }

    fn is_command(&self, name: &str) -> bool {
        self.catalogue().has(name)
    }

    fn prints(&self, call: &FunctionCall) -> bool {
        self.calling(call) == Calling::Prints
    }

    fn command(&self, name: &str, arguments: usize, style: CallStyle) -> Result<Builtin, Obstacle> {
        self.catalogue().builtin(name, arguments, style)
    }
}

impl<'a> Lowerer<'a> {
    /// Leaves room for a piece that can be written only later.
    pub(super) fn gap(&mut self, at: Extent) -> usize {
        self.put("", at);
        self.out.len() - 1
    }

    fn number(&self, unit: Rc<Unit>) -> usize {
        self.surroundings.state.functions.number(unit)
    }

    /// Compiles a function. If one call of it may do much work, the gap at the start of its body
    /// gets the way into compiled code.
    pub(super) fn compiled_function(&mut self, function: &Function, gap: usize) -> Rc<Unit> {
        let unit = Rc::new(compile_function(function, self));
        if unit.is_compiled() && self.may_do_much(function) {
            self.out[gap].text = format!("__compiled({});", self.number(unit.clone())).into();
        }
        unit
    }

    /// Whether a function has a loop, or runs another function.
    fn may_do_much(&self, function: &Function) -> bool {
        let mut is_found = false;
        for statement in &function.body {
            Node::Statement(statement).walk(&mut |node| {
                if let Node::Expression(Expression { form, .. }) = node {
                    is_found |= match form {
                        Form::Control(control) => !matches!(**control, Control::Block(_) | Control::If { .. }),
                        Form::Call(call) => self.calls_variable(call) || !self.is_only_command(&call.name.text),
                        Form::Accessed(_, accesses) => accesses.iter().any(|access| matches!(&access.part, Part::Method(name, _) if &*name.text == "call")),
                        _ => false,
                    };
                }
                !is_found
            });
        }
        is_found
    }

    /// Writes a `while`, `loop` or `do`, which runs only if compiled code has left it something to
    /// do.
    pub(super) fn offered_loop(
        &mut self,
        control: &'a Control,
        at: Extent,
        write: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let gap = self.gap(at);
        write(self)?;
        if let Some(number) = self.compiled_loop(control) {
            self.out[gap].text = format!("if __loop({number}) {{").into();
            self.add("}");
        }
        Ok(())
    }

    /// Offers the items of a `for` to compiled code. They have been written between two gaps.
    pub(super) fn offer_items(&mut self, control: &Control, [before, after]: [usize; 2]) {
        if let Some(number) = self.compiled_loop(control) {
            self.out[before].text = format!("__items({number},").into();
            self.out[after].text = ")".into();
        }
    }

    fn compiled_loop(&self, control: &Control) -> Option<usize> {
        let unit = compile_loop(control, self);
        unit.is_compiled().then(|| self.number(Rc::new(unit)))
    }
}
