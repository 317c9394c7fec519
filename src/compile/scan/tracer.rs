//! Runs a function on a row whose cells are unknown, to find its straight-line code.
//!
//! Loops over the row are unrolled, calls are followed, and both branches of an `if` are taken.
//! Every method gives `None` where that cannot be done, and the function then runs row by row.

use super::circuit::Circuit;
use super::lanes::{Binary, Bounded, Lanes, Output};
use crate::compile::code::{Call, Callee, Head, Loop, Op, Pattern, Place};
use crate::compile::primitive::{Goal, Primitive};
use crate::compile::run::{Frame, Machine, position_in};
use crate::compile::value::{Function, Value};
use crate::syntax::Infix;
use crate::values::{Operator, Progression};
use std::rc::Rc;

/// The most operations that are followed, and how deeply they may nest.
const MOST_STEPS: usize = 20_000;
const MOST_DEPTH: usize = 100;
/// The most items of an array that does not depend on the row.
const MOST_ITEMS: usize = 1 << 16;

/// The most numbers whose membership is worked out beforehand.
const MOST_TABLED: i128 = 1 << 12;

/// What is known of a value.
#[derive(Clone)]
enum Traced {
    /// It is the same for every row.
    Known(Value),
    Integer(Bounded),
    Truth(Bounded),
    Array(Rc<[Traced]>),
}

struct Tracer<'t, 'm> {
    machine: &'t mut Machine<'m>,
    circuit: Circuit,
    /// The variables of the calls that are being followed. They go on from the machine's stack.
    stack: Vec<Traced>,
    steps: usize,
    depth: usize,
}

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

    fn integer(&mut self, value: &Traced) -> Option<Bounded> {
        match value {
            Traced::Integer(integer) => Some(*integer),
            Traced::Known(Value::Integer(integer)) => self.circuit.constant(*integer),
            _ => None,
        }
    }

    fn truth(&mut self, value: &Traced) -> Option<Bounded> {
        match value {
            Traced::Truth(truth) => Some(*truth),
            Traced::Known(Value::Truth(truth)) => self.circuit.constant((*truth).into()),
            _ => None,
        }
    }

    fn read(&self, slot: usize) -> Option<Traced> {
        let value = match slot.checked_sub(self.machine.stack.len()) {
            Some(own) => self.stack[own].clone(),
            None => Traced::Known(self.machine.stack[slot].clone()),
        };
        (!matches!(value, Traced::Known(Value::Unassigned))).then_some(value)
    }

    fn write(&mut self, slot: usize, value: Traced) -> Option<()> {
        let own = slot.checked_sub(self.machine.stack.len())?;
        self.stack[own] = value;
        Some(())
    }

    fn enter(&mut self, linked: usize, outer: &[usize], arguments: Vec<Traced>) -> Option<Traced> {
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

    fn evaluate(&mut self, op: &Op, frame: &Frame<'_>) -> Option<Traced> {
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

    /// `left && right`, or `left || right`.
    fn logic(
        &mut self,
        is_and: bool,
        left: &Traced,
        right: &dyn Fn(&mut Self) -> Option<Traced>,
    ) -> Option<Traced> {
        let right = &|tracer: &mut Self| {
            right(tracer)
                .filter(|value| matches!(value, Traced::Truth(_) | Traced::Known(Value::Truth(_))))
        };
        let settled = &|_: &mut Self| Some(Traced::Known(Value::Truth(!is_and)));
        if is_and {
            self.branch(left, right, settled)
        } else {
            self.branch(left, settled, right)
        }
    }

    /// Takes both ways, and merges their values and what they did to the variables.
    fn branch(
        &mut self,
        condition: &Traced,
        chosen: &dyn Fn(&mut Self) -> Option<Traced>,
        other: &dyn Fn(&mut Self) -> Option<Traced>,
    ) -> Option<Traced> {
        if let Traced::Known(Value::Truth(truth)) = condition {
            return if *truth { chosen(self) } else { other(self) };
        }
        let condition = self.truth(condition)?;
        let opposite = self.circuit.not(condition)?;
        let active = self.circuit.active;
        let before = self.stack.clone();
        self.circuit.active = Some(self.circuit.active_and(condition)?);
        let chosen = chosen(self)?;
        let after_chosen = std::mem::replace(&mut self.stack, before);
        self.circuit.active = active;
        self.circuit.active = Some(self.circuit.active_and(opposite)?);
        let other = other(self)?;
        self.circuit.active = active;
        for (slot, value) in after_chosen.iter().enumerate() {
            // A variable that cannot be merged is an obstacle only if it is read later.
            self.stack[slot] = self
                .merge(condition, value, &self.stack[slot].clone())
                .unwrap_or(Traced::Known(Value::Unassigned));
        }
        self.merge(condition, &chosen, &other)
    }

    fn merge(&mut self, condition: Bounded, chosen: &Traced, other: &Traced) -> Option<Traced> {
        let is_same = match (chosen, other) {
            (Traced::Known(Value::Nothing), Traced::Known(Value::Nothing)) => true,
            (Traced::Known(Value::Integer(a)), Traced::Known(Value::Integer(b))) => a == b,
            (Traced::Known(Value::Array(a)), Traced::Known(Value::Array(b))) => Rc::ptr_eq(a, b),
            (Traced::Known(Value::Function(a)), Traced::Known(Value::Function(b))) => {
                Rc::ptr_eq(a, b)
            }
            (Traced::Known(Value::Other(a)), Traced::Known(Value::Other(b))) => Rc::ptr_eq(a, b),
            (Traced::Integer(a), Traced::Integer(b)) | (Traced::Truth(a), Traced::Truth(b)) => {
                a.register == b.register
            }
            (Traced::Array(a), Traced::Array(b)) => Rc::ptr_eq(a, b),
            _ => false,
        };
        if is_same {
            Some(chosen.clone())
        } else if let Some((chosen, other)) = self.truth(chosen).zip(self.truth(other)) {
            self.circuit
                .select(condition, chosen, other)
                .map(Traced::Truth)
        } else {
            let [chosen, other] = [self.integer(chosen)?, self.integer(other)?];
            self.circuit
                .select(condition, chosen, other)
                .map(Traced::Integer)
        }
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

    fn call(&mut self, call: &Call, frame: &Frame<'_>) -> Option<Traced> {
        let variable = call
            .variable
            .map(|variable| self.read(frame.slot(variable)));
        let mut arguments: Vec<Traced> = call
            .arguments
            .iter()
            .map(|argument| self.evaluate(argument, frame))
            .collect::<Option<_>>()?;
        if call.is_reversed {
            arguments.reverse();
        }
        match (variable, frame.linked.functions[call.callee]) {
            (Some(Some(Traced::Known(Value::Function(function)))), _) => {
                self.enter(function.linked, &function.outer, arguments)
            }
            (Some(_), _) => None,
            (None, Some(linked)) => self.enter(linked, &[], arguments),
            (None, None) => self.command(&frame.linked.code.callees[call.callee], &arguments),
        }
    }

    fn command(&mut self, callee: &Callee, arguments: &[Traced]) -> Option<Traced> {
        let primitive = callee.command.as_ref().ok()?.primitive;
        let known = arguments.iter().map(|argument| match argument {
            Traced::Known(value) if !matches!(value, Value::Function(_)) => Some(value.clone()),
            _ => None,
        });
        // A command that may be slow runs now only if every row would run it.
        match known.collect::<Option<Vec<Value>>>() {
            Some(values) if primitive.is_some() || self.circuit.active.is_none() => {
                let base = self.machine.stack.len();
                self.machine.stack.extend(values);
                let result = self.machine.command(callee, base);
                self.machine.stack.truncate(base);
                self.machine.value(result).ok().map(Traced::Known)
            }
            _ => self.primitive(primitive?, arguments),
        }
    }

    fn primitive(&mut self, primitive: Primitive, arguments: &[Traced]) -> Option<Traced> {
        match (primitive, arguments) {
            (Primitive::Length, [Traced::Array(items)]) => {
                Some(Traced::Known(Value::Integer(items.len() as i64)))
            }
            (Primitive::Abs, [Traced::Integer(n)]) => self.circuit.abs(*n).map(Traced::Integer),
            (Primitive::IsEven | Primitive::IsOdd, [Traced::Integer(n)]) => {
                let parity = self.circuit.with_constant(Binary::And, *n, 1)?;
                self.circuit
                    .with_constant(
                        Binary::Equal,
                        parity,
                        (primitive == Primitive::IsOdd).into(),
                    )
                    .map(Traced::Truth)
            }
            (Primitive::Div | Primitive::Mod, [a, b]) => {
                let [a, b] = [self.integer(a)?, self.integer(b)?];
                Some(Traced::Integer(
                    self.circuit.divide_down(a, b)?[usize::from(primitive == Primitive::Mod)],
                ))
            }
            (Primitive::Contains, [container, wanted]) => self.contains(container, wanted),
            (Primitive::Scan(goal), [items, Traced::Known(Value::Function(function))]) => {
                self.scan(goal, &items_of(items)?, function)
            }
            (Primitive::Zip, [left, right, Traced::Known(Value::Function(function))]) => {
                let pairs = items_of_array(left)?
                    .into_iter()
                    .zip(items_of_array(right)?);
                pairs
                    .map(|(left, right)| {
                        self.enter(function.linked, &function.outer, vec![left, right])
                    })
                    .collect::<Option<_>>()
                    .map(Traced::Array)
            }
            (_, [Traced::Array(operands)]) => self.fold(primitive, operands),
            (_, [_, _, ..]) => self.fold(primitive, arguments),
            _ => None,
        }
    }

    fn fold(&mut self, primitive: Primitive, operands: &[Traced]) -> Option<Traced> {
        let binary = match primitive {
            Primitive::Sum => Binary::Add,
            Primitive::Product => Binary::Multiply,
            Primitive::Min => Binary::Min,
            Primitive::Max => Binary::Max,
            _ => return None,
        };
        let (first, rest) = operands.split_first()?;
        let first = self.integer(first)?;
        let step = |total: Bounded, operand: &Traced| {
            self.integer(operand)
                .and_then(|operand| self.circuit.binary(binary, total, operand))
        };
        rest.iter().try_fold(first, step).map(Traced::Integer)
    }

    fn contains(&mut self, container: &Traced, wanted: &Traced) -> Option<Traced> {
        let wanted = self.integer(wanted)?;
        if let Traced::Known(other @ Value::Other(_)) = container {
            // The answer for each number that it can be goes in a table.
            let numbers = wanted.least as i64..=wanted.most as i64;
            let answer = |n: i64| {
                self.machine
                    .contains(other, &Value::Integer(n))?
                    .ok()
                    .map(i64::from)
            };
            let table = (wanted.most - wanted.least < MOST_TABLED)
                .then(|| numbers.map(answer).collect::<Option<_>>())??;
            let position =
                self.circuit
                    .with_constant(Binary::Subtract, wanted, wanted.least as i64)?;
            return self.circuit.look_up(table, position).map(Traced::Truth);
        }
        let none = self.circuit.constant(0)?;
        let step = |found: Bounded, item: Traced| {
            let is_equal = self
                .integer(&item)
                .and_then(|item| self.circuit.binary(Binary::Equal, item, wanted))?;
            self.circuit.binary(Binary::Or, found, is_equal)
        };
        items_of_array(container)?
            .into_iter()
            .try_fold(none, step)
            .map(Traced::Truth)
    }

    fn scan(&mut self, goal: Goal, items: &[Traced], function: &Function) -> Option<Traced> {
        let arity = self.machine.arity(function);
        if self.machine.program.0[function.linked].code.warns_of_pairs
            && items.iter().any(|item| items_of_array(item).is_some())
        {
            return None;
        }
        let apply = |tracer: &mut Self, position: usize| {
            let arguments = [
                items[position].clone(),
                Traced::Known(Value::Integer(position as i64)),
            ];
            tracer.enter(
                function.linked,
                &function.outer,
                arguments.get(..arity.max(1))?.to_vec(),
            )
        };
        let mut positions = 0..items.len();
        match goal {
            Goal::Map => positions
                .map(|position| apply(self, position))
                .collect::<Option<_>>()
                .map(Traced::Array),
            Goal::Count => {
                let none = self.circuit.constant(0)?;
                let step = |count: Bounded, position: usize| {
                    let holds = apply(self, position).and_then(|holds| self.truth(&holds))?;
                    self.circuit.binary(Binary::Add, count, holds)
                };
                positions.try_fold(none, step).map(Traced::Integer)
            }
            Goal::Some | Goal::All => positions.try_fold(
                Traced::Known(Value::Truth(goal == Goal::All)),
                |so_far, position| {
                    self.logic(goal == Goal::All, &so_far, &|tracer| {
                        apply(tracer, position)
                    })
                },
            ),
            _ => None,
        }
    }
}

fn items_of_array(value: &Traced) -> Option<Vec<Traced>> {
    match value {
        Traced::Array(items) => Some(items.to_vec()),
        Traced::Known(Value::Array(items)) if items.values.len() <= MOST_STEPS => {
            Some(items.values.iter().cloned().map(Traced::Known).collect())
        }
        _ => None,
    }
}

/// The items of an array or a range.
fn items_of(value: &Traced) -> Option<Vec<Traced>> {
    let Traced::Known(Value::Other(other)) = value else {
        return items_of_array(value);
    };
    let range = Progression::of(other).filter(|range| range.len() <= MOST_STEPS as u128)?;
    Some(
        range
            .iter()
            .map(|number| Traced::Known(Value::Integer(number)))
            .collect(),
    )
}
