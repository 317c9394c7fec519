//! Fields, methods and indices.
//!
//! Rhai evaluates all the arguments in a chain such as `a.f(x).g(y)` first, and then keeps `a`
//! locked until the chain ends. Where that would show, the value so far is held in a variable, and
//! the chain goes on from there.

use super::effects::may_be_function;
use super::lowerer::{Lowerer, Written};
use crate::syntax::tree::{Access, Expression, Form, HIDDEN, Part, Word};
use crate::values::text::quoted;

/// Whether the value of an expression is the same whenever it is evaluated.
fn is_fixed(expression: &Expression) -> bool {
    matches!(
        expression.form,
        Form::Unit
            | Form::Truth(_)
            | Form::Integer(_)
            | Form::Float(_)
            | Form::Quoted(_)
            | Form::Closure(_)
    )
}

impl<'a> Lowerer<'a> {
    /// An operand with its accesses, as a value.
    pub(super) fn accessed(&mut self, operand: &'a Expression, accesses: &'a [Access]) -> Written {
        let mut holds = self.holds(operand, accesses);
        let last = accesses.len() - 1;
        let watched = self.watched_field(&accesses[last]);
        // A warning looks at the field's owner a second time, which must cost and change nothing.
        let mut before = accesses[..last].iter().map(|access| &access.part);
        let indices = before.clone().flat_map(Part::arguments);
        if watched.is_some()
            && (operand.name().is_none()
                || before.any(|part| matches!(part, Part::Method(..)))
                || self.effects_of(indices).is_noticeable())
        {
            holds[last] = true;
        }

        let mut owner = Some(operand);
        let mut start = 0;
        for (index, access) in accesses
            .iter()
            .enumerate()
            .filter(|&(index, _)| holds[index])
        {
            let opener = if owner.is_some() { "({" } else { "" };
            self.put(format!("{opener} let {HIDDEN} ="), access.at);
            self.stretch(owner.take(), accesses, start..index)?;
            self.add(";");
            start = index;
        }
        match watched {
            Some(name) => {
                self.put("(", name.at);
                self.stretch(owner, accesses, start..last + 1)?;
                self.put(format!("?? __no_field({},", self.site(name.at).0), name.at);
                self.is_repeating = true;
                self.stretch(owner, accesses, start..last)?;
                self.is_repeating = false;
                self.add("))");
            }
            None => self.stretch(owner, accesses, start..last + 1)?,
        }
        if owner.is_none() {
            self.add("})");
        }
        Ok(())
    }

    /// The target of an assignment.
    pub(super) fn place(&mut self, target: &'a Expression) -> Written {
        match &target.form {
            Form::Accessed(operand, accesses) => {
                self.stretch(Some(operand), accesses, 0..accesses.len())
            }
            _ => self.unchecked(target),
        }
    }

    /// Lets the field that an expression ends with be missing, since the code expects that.
    pub(super) fn allow_missing(&mut self, expression: &Expression) {
        if let Form::Accessed(_, accesses) = &expression.ungrouped().form {
            self.optional_fields
                .extend(accesses.last().map(|access| access.at.start));
        }
    }

    /// Its name, if this is a field that needs a warning when a map lacks it.
    fn watched_field(&self, access: &'a Access) -> Option<&'a Word> {
        let is_expected = access.is_optional || self.optional_fields.contains(&access.at.start);
        match &access.part {
            Part::Field(name) if !is_expected && !self.is_repeating => Some(name),
            _ => None,
        }
    }

    /// Some consecutive accesses, on an operand or else on the value that is held.
    fn stretch(
        &mut self,
        operand: Option<&'a Expression>,
        accesses: &'a [Access],
        range: std::ops::Range<usize>,
    ) -> Written {
        match operand {
            Some(operand) => self.unchecked(operand)?,
            None => self.add(HIDDEN),
        }
        // A `?.` that meets `()` ends the whole chain, and so each later stretch of it.
        let mut is_ended = accesses[..range.start]
            .iter()
            .any(|access| access.is_optional);
        for access in &accesses[range] {
            let is_optional = std::mem::take(&mut is_ended) || access.is_optional;
            let [dot, bracket] = if is_optional {
                ["?.", "?["]
            } else {
                [".", "["]
            };
            match &access.part {
                Part::Field(name) if !rhai::is_valid_function_name(&name.text) => {
                    self.put(format!("{bracket}{}]", quoted(&name.text)), name.at);
                }
                Part::Field(name) | Part::Method(name, _) => {
                    self.put(dot, access.at);
                    self.word(name);
                }
                Part::Index(indices) => self.enclosed(bracket, access.at, indices, "]")?,
            }
            if let Part::Method(name, arguments) = &access.part {
                self.enclosed("(", name.at, arguments, ")")?;
            }
        }
        Ok(())
    }

    /// For each access, whether the value so far must be held before it.
    fn holds(&self, operand: &'a Expression, accesses: &'a [Access]) -> Vec<bool> {
        // The variable that Rhai would keep locked, and whether the value so far is a part of it.
        let mut locked = operand
            .name()
            .filter(|&name| name == "this" || self.variable_in(operand).is_some());
        let mut is_part = locked.is_some();
        let mut has_acted = self.effects_of([operand]).is_noticeable();
        let mut holds = Vec::with_capacity(accesses.len());
        for (index, access) in accesses.iter().enumerate() {
            let arguments = access.part.arguments();
            let effects = self.effects_of(arguments);
            let is_held = match locked {
                Some(root) if is_part => {
                    let is_replaced = effects.changes(root)
                        || (effects.runs_user_code
                            && self.surroundings.state.functions.may_assign(root));
                    (is_replaced && !self.may_change_root(root, &accesses[index..]))
                        || self.would_lock_out(root, access, index == 0)
                }
                _ => {
                    let runs_user_code = matches!(&access.part, Part::Method(name, _) if self.may_run_user_code(&name.text, arguments));
                    effects.is_noticeable()
                        || (has_acted && !arguments.iter().all(is_fixed))
                        || (locked.is_some() && runs_user_code)
                }
            };
            if is_held {
                locked = None;
                has_acted = false;
            }
            if let Part::Method(name, _) = &access.part {
                is_part = false;
                has_acted |= self.may_run_user_code(&name.text, arguments)
                    || self.changes_receiver(&name.text)
                    || self.is_impure(&name.text);
            }
            holds.push(is_held);
        }
        holds
    }

    /// Whether an access to a variable or a part of it changes nothing there, and runs a closure
    /// that may read the variable, as in `L.map(|x| x - L[0])`.
    fn would_lock_out(&self, root: &str, access: &Access, is_first: bool) -> bool {
        let Part::Method(method, arguments) = &access.part else {
            return false;
        };
        if &*method.text == "call" {
            return is_first && self.is_closure(root);
        }
        let is_closure = |argument: &Expression| match &argument.leftmost().form {
            Form::Closure(_) => true,
            Form::Variable(name, _) => self.is_closure(name),
            Form::Call(call) => self.is_closure(&call.name.text),
            _ => false,
        };
        // A parameter may be another name for a variable that any closure captures. Otherwise a
        // search for a value, as in `L.index_of(x)`, is not worth a copy.
        let is_at_risk = !self.surroundings.state.functions.has_hidden_changes.get()
            && (self.parameters.contains(&root)
                || (self.may_be_shared(root)
                    && !self.catalogue().searches_for_value(&method.text)));
        self.is_only_command(&method.text)
            && self.catalogue().reads_with_function(&method.text)
            && arguments
                .iter()
                .any(|argument| is_closure(argument) || (is_at_risk && may_be_function(argument)))
    }
}
