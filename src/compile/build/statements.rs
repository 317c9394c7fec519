//! Statements, blocks and loops.

use super::builder::{Builder, Built};
use super::expressions::arithmetic_of;
use crate::compile::code::{Head, Loop, Op, Pattern, Place, Variable};
use crate::syntax::slips::pair_taken_apart;
use crate::syntax::tree::{
    Action, Braces, Control, Declaring, Expression, Form, Statement, Target, Unpack,
};

fn whole(variable: Variable) -> Place {
    Place {
        variable,
        indices: Vec::new(),
    }
}

impl<'a> Builder<'a> {
    /// Statements whose variables go out of scope after them.
    pub(super) fn statements(&mut self, statements: &'a [Statement]) -> Built {
        let build = |builder: &mut Self| {
            statements
                .iter()
                .map(|statement| builder.statement(&statement.action))
                .collect::<Built<Vec<Op>>>()
        };
        Ok(match <[Op; 1]>::try_from(self.scoped(build)?) {
            Ok([only]) => only,
            Err(several) => Op::Block(several.into()),
        })
    }

    fn block(&mut self, block: &'a Braces) -> Built {
        self.nested(1, |builder| builder.statements(&block.statements))
    }

    fn optional(&mut self, value: Option<&'a Expression>) -> Built<Box<Op>> {
        value
            .map_or(Ok(Op::nothing()), |value| self.expression(value))
            .map(Box::new)
    }

    fn statement(&mut self, action: &'a Action) -> Built {
        Ok(match action {
            Action::Evaluate(value) => self.expression(value)?,
            Action::SetName { name, value, .. } => {
                let value = self.optional(Some(value))?;
                Op::Set(
                    Box::new(whole(self.changed_variable(&name.text)?)),
                    None,
                    value,
                )
            }
            Action::Assign(assign) => {
                let value = self.optional(Some(&assign.value))?;
                let operator = arithmetic_of(assign.operator.symbol().trim_end_matches('='));
                Op::Set(Box::new(self.target(&assign.target)?), operator, value)
            }
            Action::Declare {
                declaring,
                name,
                value,
            } => {
                let value = self.optional(value.as_ref())?;
                Op::Set(
                    Box::new(self.declared(&name.text, *declaring)?),
                    None,
                    value,
                )
            }
            Action::Unpack(unpack) => self.unpack(unpack)?,
            Action::Break(None) if self.is_in_loop => Op::Break,
            Action::Continue if self.is_in_loop => Op::Continue,
            Action::Return(value) => Op::Return(self.optional(value.as_ref())?),
            Action::Throw(_) => Op::GiveUp,
            Action::Break(_) | Action::Continue => {
                return Err("has a `break` with a value, or one outside the body of a loop".into());
            }
            Action::Define(_) | Action::Import { .. } | Action::Export { .. } | Action::Help(_) => {
                return Err("has `import`, `export` or `?`".into());
            }
        })
    }

    fn unpack(&mut self, unpack: &'a Unpack) -> Built {
        let value = self.expression(&unpack.value)?;
        Ok(
            match (self.pattern(&unpack.target, unpack.declaring)?, value) {
                // `[a, b] = [b, a]` needs no array.
                (Pattern::Items(patterns), Op::Array(values)) if patterns.len() == values.len() => {
                    let held: Vec<Variable> = values
                        .iter()
                        .map(|_| Variable::Local(self.declare("", false)))
                        .collect();
                    let holding = held.iter().zip(values).map(|(&variable, value)| {
                        Op::Set(Box::new(whole(variable)), None, Box::new(value))
                    });
                    let giving =
                        held.iter()
                            .zip(patterns)
                            .map(|(&variable, pattern)| match pattern {
                                Pattern::Place(place) => {
                                    Op::Set(Box::new(place), None, Box::new(Op::Read(variable)))
                                }
                                other => Op::Unpack(Box::new(other), Box::new(Op::Read(variable))),
                            });
                    Op::Block(holding.chain(giving).collect())
                }
                (pattern, value) => Op::Unpack(Box::new(pattern), Box::new(value)),
            },
        )
    }

    fn declared(&mut self, name: &'a str, declaring: Declaring) -> Built<Place> {
        if declaring.is_exported {
            return Err("has `export`".into());
        }
        Ok(whole(Variable::Local(
            self.declare(name, declaring.is_constant),
        )))
    }

    fn target(&mut self, target: &'a Expression) -> Built<Place> {
        match &target.form {
            Form::Accessed(operand, path) => self.place(operand, path),
            _ => self.place(target, &[]),
        }
    }

    fn pattern(&mut self, target: &'a Target, declaring: Option<Declaring>) -> Built<Pattern> {
        Ok(match (target, declaring) {
            (Target::Nowhere(_), _) => Pattern::Skip,
            (Target::Name(name), Some(declaring)) => {
                Pattern::Place(self.declared(&name.text, declaring)?)
            }
            (Target::Name(name), None) => Pattern::Place(whole(self.changed_variable(&name.text)?)),
            (Target::Place(place), _) => Pattern::Place(self.target(place)?),
            (Target::Items(items, _), _) => Pattern::Items(
                items
                    .iter()
                    .map(|item| self.pattern(item, declaring))
                    .collect::<Built<_>>()?,
            ),
        })
    }

    pub(super) fn control(&mut self, control: &'a Control) -> Built {
        match control {
            Control::Block(body) => self.block(body),
            Control::If {
                branches,
                otherwise,
            } => self.nested(branches.len(), |builder| {
                let mut rest = otherwise
                    .as_ref()
                    .map_or(Ok(Op::nothing()), |body| builder.block(body))?;
                for (condition, body) in branches.iter().rev() {
                    rest = Op::If(Box::new([
                        builder.expression(condition)?,
                        builder.block(body)?,
                        rest,
                    ]));
                }
                Ok(rest)
            }),
            Control::Switch { .. } => Err("has `switch`".into()),
            Control::Try { .. } => Err("has `try`".into()),
            _ => self.nested(2, |builder| builder.repetition(control, None)),
        }
    }

    /// A loop. If it is a `for`, `given` may stand for its items.
    pub(super) fn repetition(&mut self, control: &'a Control, given: Option<Op>) -> Built {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, false);
        let built = self.scoped(|builder| {
            let (head, body) = builder.head(control, given)?;
            builder.is_in_loop = true;
            Ok(Op::Loop(Box::new(Loop {
                head,
                body: builder.block(body)?,
            })))
        });
        self.is_in_loop = was_in_loop;
        built
    }

    fn head(&mut self, control: &'a Control, given: Option<Op>) -> Built<(Head, &'a Braces)> {
        Ok(match control {
            Control::While { condition, body } => (Head::While(self.expression(condition)?), body),
            Control::Loop { body } => (Head::While(Op::Truth(true)), body),
            Control::Do {
                body,
                is_until,
                condition,
            } => {
                let condition = self.expression(condition)?;
                (
                    Head::Do(if *is_until {
                        Op::Not(Box::new(condition))
                    } else {
                        condition
                    }),
                    body,
                )
            }
            Control::For {
                variables,
                is_counted,
                items,
                body,
            } if variables.len() == 1 + usize::from(*is_counted) => {
                let items = given.map_or_else(|| self.expression(items), Ok)?;
                let position = variables.get(1).map(|name| self.declare(&name.text, false));
                (
                    Head::For {
                        items,
                        item: self.declare(&variables[0].text, false),
                        position,
                        warns_of_pairs: pair_taken_apart(variables, &body.statements).is_some(),
                    },
                    body,
                )
            }
            _ => return Err("has a loop with the wrong number of variables".into()),
        })
    }
}
