//! Calls, as the tracer follows them.

use super::lanes::{Binary, Bounded};
use super::traced::{MOST_TABLED, Traced, Tracer, items_of, items_of_array};
use crate::compile::code::{Call, Callee};
use crate::compile::primitive::{Goal, Primitive};
use crate::compile::run::Frame;
use crate::compile::value::{Function, Value};

impl Tracer<'_, '_> {
    pub(super) fn call(&mut self, call: &Call, frame: &Frame<'_>) -> Option<Traced> {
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
