//! Straight-line code as it is put together, with bounds on the value of each register.
//!
//! Every method gives `None` where a value might pass 64 bits, or the code grows too long.

use super::lanes::{Binary, Bounded, Instruction, Lanes, Output, Register};
use crate::syntax::Infix;
use crate::values::Operator;

const MOST_INSTRUCTIONS: usize = 600;

#[derive(Default)]
pub(super) struct Circuit {
    instructions: Vec<Instruction>,
    /// The greatest size of each register's value.
    sizes: Vec<i128>,
    /// What is 1 for the rows that reach this point, unless all do.
    pub(super) active: Option<Bounded>,
    fault: Option<Bounded>,
}

impl Circuit {
    fn emit(&mut self, instruction: Instruction, least: i128, most: i128) -> Option<Bounded> {
        let size = most.max(-least);
        if size > i128::from(i64::MAX) || self.instructions.len() == MOST_INSTRUCTIONS {
            return None;
        }
        let register = self
            .instructions
            .iter()
            .position(|known| *known == instruction)
            .unwrap_or_else(|| {
                self.instructions.push(instruction);
                self.sizes.push(size);
                self.sizes.len() - 1
            });
        Some(Bounded {
            register,
            least,
            most,
        })
    }

    pub(super) fn column(&mut self, index: usize, most: i128) -> Option<Bounded> {
        self.emit(Instruction::Column(index), 0, most)
    }

    pub(super) fn constant(&mut self, value: i64) -> Option<Bounded> {
        self.emit(Instruction::Constant(value), value.into(), value.into())
    }

    pub(super) fn binary(&mut self, binary: Binary, a: Bounded, b: Bounded) -> Option<Bounded> {
        let size = a.most.max(-a.least);
        let (least, most) = match binary {
            Binary::Add => (a.least + b.least, a.most + b.most),
            Binary::Subtract => (a.least - b.most, a.most - b.least),
            Binary::Multiply => {
                let corners = [
                    a.least * b.least,
                    a.least * b.most,
                    a.most * b.least,
                    a.most * b.most,
                ];
                (corners.into_iter().min()?, corners.into_iter().max()?)
            }
            Binary::Divide if b.least > 0 => {
                ((a.least / b.least).min(0), (a.most / b.least).max(0))
            }
            Binary::Divide => (-size, size),
            Binary::Min => (a.least.min(b.least), a.most.min(b.most)),
            Binary::Max => (a.least.max(b.least), a.most.max(b.most)),
            Binary::And if b.least >= 0 => (0, b.most),
            Binary::Or | Binary::Xor if a.least >= 0 && b.least >= 0 => (
                0,
                (a.most.max(b.most) as u128 + 1).next_power_of_two() as i128 - 1,
            ),
            Binary::And | Binary::Or | Binary::Xor => return None,
            Binary::Equal | Binary::Less => (0, 1),
        };
        self.emit(
            Instruction::Binary(binary, a.register, b.register),
            least,
            most,
        )
    }

    pub(super) fn with_constant(&mut self, binary: Binary, a: Bounded, b: i64) -> Option<Bounded> {
        let b = self.constant(b)?;
        self.binary(binary, a, b)
    }

    pub(super) fn not(&mut self, truth: Bounded) -> Option<Bounded> {
        self.with_constant(Binary::Xor, truth, 1)
    }

    pub(super) fn negate(&mut self, a: Bounded) -> Option<Bounded> {
        self.with_constant(Binary::Multiply, a, -1)
    }

    pub(super) fn abs(&mut self, a: Bounded) -> Option<Bounded> {
        let negated = self.negate(a)?;
        self.binary(Binary::Max, a, negated).map(|size| Bounded {
            least: size.least.max(0),
            ..size
        })
    }

    pub(super) fn select(
        &mut self,
        condition: Bounded,
        chosen: Bounded,
        other: Bounded,
    ) -> Option<Bounded> {
        let instruction =
            Instruction::Select([condition.register, chosen.register, other.register]);
        self.emit(
            instruction,
            chosen.least.min(other.least),
            chosen.most.max(other.most),
        )
    }

    /// A truth value that holds for the active rows that satisfy a condition.
    pub(super) fn active_and(&mut self, condition: Bounded) -> Option<Bounded> {
        self.active.map_or(Some(condition), |active| {
            self.binary(Binary::And, active, condition)
        })
    }

    /// Marks the active rows that satisfy a condition as ones to be done singly.
    fn fault_where(&mut self, condition: Bounded) -> Option<()> {
        let fault = self.active_and(condition)?;
        self.fault = Some(self.fault.map_or(Some(fault), |earlier| {
            self.binary(Binary::Or, earlier, fault)
        })?);
        Some(())
    }

    /// The value, brought within some bounds. A row for which it was not within them has a fault.
    fn within(&mut self, value: Bounded, least: i64, most: i64) -> Option<Bounded> {
        if value.least >= i128::from(least) && value.most <= i128::from(most) {
            return Some(value);
        }
        let mut clamped = self.with_constant(Binary::Max, value, least)?;
        if clamped.most > i128::from(most) {
            clamped = self.with_constant(Binary::Min, clamped, most)?;
        }
        let is_moved = self.compare(Infix::Unequal, value, clamped)?;
        self.fault_where(is_moved).map(|()| clamped)
    }

    pub(super) fn compare(&mut self, operator: Infix, a: Bounded, b: Bounded) -> Option<Bounded> {
        let (test, is_negated) = match operator {
            Infix::Equal | Infix::Unequal => (
                self.binary(Binary::Equal, a, b)?,
                operator == Infix::Unequal,
            ),
            Infix::Less | Infix::AtLeast => {
                (self.binary(Binary::Less, a, b)?, operator == Infix::AtLeast)
            }
            _ => (self.binary(Binary::Less, b, a)?, operator == Infix::AtMost),
        };
        if is_negated {
            self.not(test)
        } else {
            Some(test)
        }
    }

    /// The quotient rounded towards 0, and the remainder, which has the sign of `a`. A divisor that
    /// is not positive is a fault.
    fn divide(&mut self, a: Bounded, b: Bounded) -> Option<[Bounded; 2]> {
        let b = self.within(b, 1, i64::MAX)?;
        if a.least >= 0 && b.least == b.most && b.most.count_ones() == 1 {
            return Some([
                self.binary(Binary::Divide, a, b)?,
                self.with_constant(Binary::And, a, b.most as i64 - 1)?,
            ]);
        }
        let quotient = self.binary(Binary::Divide, a, b)?;
        // The multiple lies between 0 and a, whatever the bounds of its factors allow.
        let multiple = self.emit(
            Instruction::Binary(Binary::Multiply, quotient.register, b.register),
            a.least.min(0),
            a.most.max(0),
        )?;
        let remainder = Instruction::Binary(Binary::Subtract, a.register, multiple.register);
        Some([
            quotient,
            self.emit(
                remainder,
                a.least.min(0).max(1 - b.most),
                a.most.max(0).min(b.most - 1),
            )?,
        ])
    }

    /// The quotient rounded down, and the remainder that is never negative.
    pub(super) fn divide_down(&mut self, a: Bounded, b: Bounded) -> Option<[Bounded; 2]> {
        let [quotient, remainder] = self.divide(a, b)?;
        if a.least >= 0 {
            return Some([quotient, remainder]);
        }
        let is_negative = self.with_constant(Binary::Less, remainder, 0)?;
        let b = self.within(b, 1, i64::MAX)?;
        let raised = self.binary(Binary::Add, remainder, b)?;
        let remainder = self.select(is_negative, raised, remainder)?;
        Some([
            self.binary(Binary::Subtract, quotient, is_negative)?,
            Bounded {
                least: 0,
                most: b.most - 1,
                ..remainder
            },
        ])
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: Operator,
        a: Bounded,
        b: Bounded,
    ) -> Option<Bounded> {
        let places = (b.least == b.most && (0..63).contains(&b.most)).then_some(b.most as u32);
        match operator {
            Operator::Plus => self.binary(Binary::Add, a, b),
            Operator::Minus => self.binary(Binary::Subtract, a, b),
            Operator::Times => self.binary(Binary::Multiply, a, b),
            Operator::BitAnd => self.binary(Binary::And, a, b),
            Operator::BitOr => self.binary(Binary::Or, a, b),
            Operator::Remainder => Some(self.divide(a, b)?[1]),
            Operator::Over => {
                let [quotient, remainder] = self.divide(a, b)?;
                self.within(remainder, 0, 0).map(|_| quotient)
            }
            Operator::Power => (0..places?).try_fold(self.constant(1)?, |power, _| {
                self.binary(Binary::Multiply, power, a)
            }),
            Operator::ShiftLeft => self.with_constant(Binary::Multiply, a, 1 << places?),
            Operator::ShiftRight => {
                let divisor = self.constant(1 << places?)?;
                Some(self.divide_down(a, divisor)?[0])
            }
        }
    }

    /// A table's item at a position. A position outside it, or a negative one, is a fault.
    pub(super) fn look_up(&mut self, table: Box<[i64]>, position: Bounded) -> Option<Bounded> {
        let [least, most] = [*table.iter().min()?, *table.iter().max()?];
        let position = self.within(position, 0, table.len() as i64 - 1)?;
        self.emit(
            Instruction::LookUp(table, position.register),
            least.into(),
            most.into(),
        )
    }

    /// The code, less what neither the output nor a fault depends on.
    pub(super) fn finish(mut self, output: Output) -> Lanes {
        let fault = self.fault.map(|fault| fault.register);
        let mut is_needed = vec![false; self.instructions.len()];
        let mut waiting: Vec<Register> = fault.into_iter().collect();
        output.registers(&mut waiting);
        while let Some(register) = waiting.pop() {
            if !std::mem::replace(&mut is_needed[register], true) {
                match &self.instructions[register] {
                    Instruction::Binary(_, left, right) => waiting.extend([left, right]),
                    Instruction::Select(inputs) => waiting.extend(inputs),
                    Instruction::LookUp(_, position) => waiting.push(*position),
                    Instruction::Column(_) | Instruction::Constant(_) => {}
                }
            }
        }
        for register in (0..is_needed.len()).filter(|&register| !is_needed[register]) {
            self.instructions[register] = Instruction::Constant(0);
            self.sizes[register] = 0;
        }
        Lanes {
            instructions: self.instructions,
            output,
            fault,
            largest: self.sizes.into_iter().max().unwrap_or(0),
        }
    }
}

impl Output {
    fn registers(&self, registers: &mut Vec<Register>) {
        match self {
            Self::Truth(register) | Self::Integer(Bounded { register, .. }) => {
                registers.push(*register)
            }
            Self::Array(items) => items.iter().for_each(|item| item.registers(registers)),
        }
    }
}
