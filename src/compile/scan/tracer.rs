//! Runs a function on a row whose cells are unknown, to find its straight-line code.
//!
//! Loops over the row are unrolled, calls are followed, and both branches of an `if` are taken.
//! Every method gives `None` where that cannot be done, and the function then runs row by row.

use super::circuit::Circuit;
use super::lanes::{Lanes, Output};
use super::traced::{MOST_DEPTH, MOST_ITEMS, MOST_STEPS, Traced, Tracer, items_of, items_of_array};
use crate::compile::code::{Head, Loop, Op, Pattern, Place};
use crate::compile::run::{Frame, Machine, position_in};
use crate::compile::value::{Function, Value};
use crate::syntax::Infix;
use crate::values::Operator;

/// The code of a function of rows whose cells are at most these.
pub(super) fn trace(
    machine: &mut Machine<'_>,
    function: &Function,
    bounds: &[i128],
) -> Option<Lanes> {
    let mut tracer = Tracer {
        machine,
        circuit: Circuit::default(),
        stack: Vec::new(),
        steps: 0,
        depth: 0,
    };
    let cells = bounds
        .iter()
        .enumerate()
        .map(|(index, &most)| tracer.circuit.column(index, most).map(Traced::Integer));
    let row = Traced::Array(cells.collect::<Option<_>>()?);
    let result = tracer.enter(function.linked, &function.outer, vec![row])?;
    let output = tracer.output(&result)?;
    Some(tracer.circuit.finish(output))
}

impl Tracer<'_, '_> {
    fn output(&mut self, value: &Traced) -> Option<Output> {
        if let Some(truth) = self.truth(value) {
            Some(Output::Truth(truth.register))
        } else if let Some(integer) = self.integer(value) {
            Some(Output::Integer(integer))
        } else {
            let items = items_of_array(value)?;
            Some(Output::Array(
                items
                    .iter()
                    .map(|item| self.output(item))
                    .collect::<Option<_>>()?,
            ))
        }
    }

    pub(super) fn enter(
        &mut self,
        linked: usize,
        outer: &[usize],
        arguments: Vec<Traced>,
    ) -> Option<Traced> {
        let linked = &self.machine.program.0[linked];
        if linked.code.parameters != arguments.len() {
            return None;
        }
        let own = self.stack.len();
        self.stack.extend(arguments);
        self.stack
            .resize(own + linked.code.locals, Traced::Known(Value::Unassigned));
        let frame = Frame {
            linked,
            base: self.machine.stack.len() + own,
            outer,
        };
        let result = match &linked.code.body {
            Op::Block(statements) => self.until_return(statements, &frame),
            only => self.until_return(std::slice::from_ref(only), &frame),
        };
        self.stack.truncate(own);
        result.filter(|result| !matches!(result, Traced::Known(Value::Function(_))))
    }

    /// The value of a function's statements, of which any may be `return x` or `if c { return x }`.
    fn until_return(&mut self, statements: &[Op], frame: &Frame<'_>) -> Option<Traced> {
        let mut value = Traced::Known(Value::Nothing);
        for (index, statement) in statements.iter().enumerate() {
            match statement {
                Op::Return(returned) => return self.evaluate(returned, frame),
                Op::If(parts)
                    if let [condition, Op::Return(returned), Op::Block(otherwise)] = &**parts
                        && otherwise.is_empty() =>
                {
                    let condition = self.evaluate(condition, frame)?;
                    return self.branch(
                        &condition,
                        &|tracer| tracer.evaluate(returned, frame),
                        &|tracer| tracer.until_return(&statements[index + 1..], frame),
                    );
                }
                _ => value = self.evaluate(statement, frame)?,
            }
        }
        Some(value)
    }

    pub(super) fn evaluate(&mut self, op: &Op, frame: &Frame<'_>) -> Option<Traced> {
        self.steps += 1;
        if self.steps > MOST_STEPS || self.depth == MOST_DEPTH {
            return None;
        }
        self.depth += 1;
        let value = self.operation(op, frame);
        self.depth -= 1;
        value
    }

    fn both(&mut self, sides: &[Op; 2], frame: &Frame<'_>) -> Option<[Traced; 2]> {
        Some([
            self.evaluate(&sides[0], frame)?,
            self.evaluate(&sides[1], frame)?,
        ])
    }

    fn operation(&mut self, op: &Op, frame: &Frame<'_>) -> Option<Traced> {
        let nothing = Traced::Known(Value::Nothing);
        Some(match op {
            Op::Integer(_) | Op::Truth(_) | Op::Constant(_) | Op::Closure(..) => {
                Traced::Known(self.machine.evaluate(op, frame).ok()?)
            }
            Op::Read(variable) => self.read(frame.slot(*variable))?,
            Op::Array(items) => Traced::Array(
                items
                    .iter()
                    .map(|item| self.evaluate(item, frame))
                    .collect::<Option<_>>()?,
            ),
            Op::Negate(operand) => {
                let operand = self.evaluate(operand, frame)?;
                self.arithmetic(
                    Operator::Times,
                    &[operand, Traced::Known(Value::Integer(-1))],
                )?
            }
            Op::Not(operand) => match self.evaluate(operand, frame)? {
                Traced::Known(Value::Truth(truth)) => Traced::Known(Value::Truth(!truth)),
                operand => Traced::Truth(
                    self.truth(&operand)
                        .and_then(|truth| self.circuit.not(truth))?,
                ),
            },
            Op::Arithmetic(operator, sides) => self
                .both(sides, frame)
                .and_then(|sides| self.arithmetic(*operator, &sides))?,
            Op::Compare(operator, sides) => self
                .both(sides, frame)
                .and_then(|sides| self.compare(*operator, &sides))?,
            Op::And(sides) | Op::Or(sides) => {
                let left = self.evaluate(&sides[0], frame)?;
                self.logic(matches!(op, Op::And(_)), &left, &|tracer| {
                    tracer.evaluate(&sides[1], frame)
                })?
            }
            Op::Range { ends, is_closed } => match self.both(ends, frame)? {
                [
                    Traced::Known(Value::Integer(first)),
                    Traced::Known(Value::Integer(end)),
                ] => Traced::Known(if *is_closed {
                    Value::other(first..=end)
                } else {
                    Value::other(first..end)
                }),
                _ => return None,
            },
            Op::Index(sides) => self
                .both(sides, frame)
                .and_then(|[container, index]| self.index(&container, &index))?,
            Op::Item(place) => place.indices.iter().try_fold(
                self.read(frame.slot(place.variable))?,
                |container, index| {
                    self.evaluate(index, frame)
                        .and_then(|index| self.index(&container, &index))
                },
            )?,
            Op::Call(call) => self.call(call, frame)?,
            Op::Set(place, operator, value) => {
                let value = self.evaluate(value, frame)?;
                self.set(place, *operator, value, frame).map(|()| nothing)?
            }
            Op::Unpack(pattern, value) => self
                .evaluate(value, frame)
                .and_then(|value| self.unpack(pattern, value, frame))
                .map(|()| nothing)?,
            Op::Block(statements) => statements
                .iter()
                .try_fold(nothing, |_, statement| self.evaluate(statement, frame))?,
            Op::If(parts) => {
                let condition = self.evaluate(&parts[0], frame)?;
                self.branch(
                    &condition,
                    &|tracer| tracer.evaluate(&parts[1], frame),
                    &|tracer| tracer.evaluate(&parts[2], frame),
                )?
            }
            Op::Loop(repeated) => self.unroll(repeated, frame).map(|()| nothing)?,
            _ => return None,
        })
    }

    fn arithmetic(&mut self, operator: Operator, [left, right]: &[Traced; 2]) -> Option<Traced> {
        if let (Traced::Known(Value::Integer(left)), Traced::Known(Value::Integer(right))) =
            (left, right)
        {
            return operator
                .on_small(*left, *right)
                .map(|result| Traced::Known(Value::Integer(result)));
        }
        let [left, right] = [self.integer(left)?, self.integer(right)?];
        self.circuit
            .arithmetic(operator, left, right)
            .map(Traced::Integer)
    }

    fn compare(&mut self, operator: Infix, [left, right]: &[Traced; 2]) -> Option<Traced> {
        if let (Traced::Known(left @ Value::Integer(_)), Traced::Known(right @ Value::Integer(_))) =
            (left, right)
        {
            return Some(Traced::Known(Value::Truth(
                self.machine.compare(operator, left, right).ok()?,
            )));
        }
        let sides = self
            .integer(left)
            .zip(self.integer(right))
            .or_else(|| self.truth(left).zip(self.truth(right)))?;
        self.circuit
            .compare(operator, sides.0, sides.1)
            .map(Traced::Truth)
    }

    fn index(&mut self, container: &Traced, index: &Traced) -> Option<Traced> {
        match (container, index) {
            (Traced::Array(items), Traced::Known(Value::Integer(index))) => {
                Some(items[position_in(*index, items.len()).ok()?].clone())
            }
            (Traced::Known(Value::Array(items)), Traced::Known(Value::Integer(index))) => Some(
                Traced::Known(items.values[position_in(*index, items.values.len()).ok()?].clone()),
            ),
            (Traced::Known(Value::Array(items)), Traced::Integer(position))
                if items.values.len() <= MOST_ITEMS =>
            {
                let table = items
                    .values
                    .iter()
                    .map(Value::as_integer)
                    .collect::<Option<_>>()?;
                self.circuit.look_up(table, *position).map(Traced::Integer)
            }
            _ => None,
        }
    }

    fn set(
        &mut self,
        place: &Place,
        operator: Option<Operator>,
        value: Traced,
        frame: &Frame<'_>,
    ) -> Option<()> {
        let slot = Some(frame.slot(place.variable)).filter(|_| place.indices.is_empty())?;
        let value = match operator {
            Some(operator) => self.arithmetic(operator, &[self.read(slot)?, value])?,
            None => value,
        };
        self.write(slot, value)
    }

    fn unpack(&mut self, pattern: &Pattern, value: Traced, frame: &Frame<'_>) -> Option<()> {
        match pattern {
            Pattern::Skip => Some(()),
            Pattern::Place(place) => self.set(place, None, value, frame),
            Pattern::Items(patterns) => {
                let items = items_of_array(&value).filter(|items| items.len() == patterns.len())?;
                patterns
                    .iter()
                    .zip(items)
                    .try_for_each(|(pattern, item)| self.unpack(pattern, item, frame))
            }
        }
    }

    fn unroll(&mut self, Loop { head, body }: &Loop, frame: &Frame<'_>) -> Option<()> {
        let Head::For {
            items,
            item,
            position,
            warns_of_pairs,
        } = head
        else {
            return None;
        };
        for (value, count) in items_of(&self.evaluate(items, frame)?)?
            .into_iter()
            .zip(0..)
        {
            if *warns_of_pairs && items_of_array(&value).is_some() {
                return None;
            }
            self.write(frame.base + item, value)?;
            if let Some(position) = position {
                self.write(frame.base + position, Traced::Known(Value::Integer(count)))?;
            }
            self.evaluate(body, frame)?;
        }
        Some(())
    }
}
