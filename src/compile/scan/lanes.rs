//! A function of a row as straight-line code, which runs on a block of rows at once.
//!
//! Each row has a lane in every register. The tracer has shown that no lane can overflow, so each
//! instruction is a plain loop, which the compiler turns into vector code. A truth value is 0 or 1.

use super::jobs::Item;
use super::summary::Summarizer;
use crate::compile::primitive::Goal;
use crate::compile::run::{Machine, Ran, Stop};
use crate::compile::value::Value;
use crate::cpu::vectorized;
use crate::factor::Chunk;
use crate::storage::{Cell, Column, dispatch};
use crate::values::Portable;
use num_traits::{AsPrimitive, PrimInt, Signed, WrappingAdd, WrappingMul, WrappingSub};
use std::ops::Range;

/// So many rows keep the registers in the fastest cache.
const BLOCK: usize = 512;
/// A tally of at most so many possible values is an array of counts.
const MOST_COUNTERS: i128 = 1 << 14;

/// An instruction's result is the register with its own number.
pub(super) type Register = usize;

#[derive(Clone, PartialEq)]
pub(super) enum Instruction {
    Column(usize),
    Constant(i64),
    Binary(Binary, Register, Register),
    /// The second register where the first is 1, and elsewhere the third.
    Select([Register; 3]),
    /// A table's item at a position, which is never outside it.
    LookUp(Box<[i64]>, Register),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    /// The divisor is never 0. The quotient is rounded towards 0.
    Divide,
    Min,
    Max,
    And,
    Or,
    Xor,
    Equal,
    Less,
}

/// A register, with the least and the greatest value that it can have.
#[derive(Clone, Copy)]
pub(super) struct Bounded {
    pub(super) register: Register,
    pub(super) least: i128,
    pub(super) most: i128,
}

pub(super) enum Output {
    Truth(Register),
    Integer(Bounded),
    Array(Vec<Output>),
}

pub(super) struct Lanes {
    pub(super) instructions: Vec<Instruction>,
    pub(super) output: Output,
    /// What is 1 for a row on which this code does not give the function's value.
    pub(super) fault: Option<Register>,
    /// The greatest size that any register's value can have.
    pub(super) largest: i128,
}

trait Lane: PrimInt + Signed + WrappingAdd + WrappingSub + WrappingMul + AsPrimitive<i64> {
    fn narrow(value: i64) -> Self;
    fn quotient(self, divisor: Self) -> Self;
}

macro_rules! lane {
    ($($int:ty: |$a:ident, $b:ident| $quotient:expr;)*) => {$(
        impl Lane for $int {
            #[inline(always)]
            fn narrow(value: i64) -> Self { value as Self }
            #[inline(always)]
            fn quotient(self, $b: Self) -> Self { let $a = self; $quotient }
        }
    )*};
}

// Processors divide vectors only of floats. A float with more bits than the integers have is never
// rounded across a whole number. Adding 1.5 · 2^23 or 1.5 · 2^52 puts that number in the float's
// lowest bits, which unlike a cast becomes vector code.
lane! {
    i16: |a, b| ((f32::from(a) / f32::from(b)).trunc() + 12_582_912.0).to_bits() as i16;
    i32: |a, b| ((f64::from(a) / f64::from(b)).trunc() + 6_755_399_441_055_744.0).to_bits() as i32;
    i64: |a, b| a.checked_div(b).unwrap_or(0);
}

/// What runs the function on some rows one by one.
pub(super) type RowByRow<'r, 'm> =
    &'r dyn Fn(&mut Machine<'m>, &mut Summarizer, Range<usize>) -> Ran<()>;

impl Lanes {
    /// Summarizes the rows of a job. A block with a fault goes to `row_by_row`.
    pub(super) fn run<'m>(
        &self,
        chunk: &Chunk,
        machine: &mut Machine<'m>,
        summarizer: &mut Summarizer,
        row_by_row: RowByRow<'_, 'm>,
    ) -> Ran<()> {
        let run = match self.largest {
            ..0x8000 => Self::run_in::<i16>,
            0x8000..0x8000_0000 => Self::run_in::<i32>,
            _ => Self::run_in::<i64>,
        };
        run(self, chunk, machine, summarizer, row_by_row)
    }

    fn run_in<'m, T: Lane>(
        &self,
        chunk: &Chunk,
        machine: &mut Machine<'m>,
        summarizer: &mut Summarizer,
        row_by_row: RowByRow<'_, 'm>,
    ) -> Ran<()> {
        let columns: Vec<Column<'_>> = chunk.columns().collect();
        let initial = |instruction: &Instruction| match instruction {
            Instruction::Constant(value) => [T::narrow(*value); BLOCK],
            _ => [T::zero(); BLOCK],
        };
        let mut registers: Vec<[T; BLOCK]> = self.instructions.iter().map(initial).collect();
        let mut counters = match (summarizer.goal, &self.output) {
            (Goal::Tally, Output::Integer(value)) if value.most - value.least < MOST_COUNTERS => {
                vec![0; (value.most - value.least + 1) as usize]
            }
            _ => Vec::new(),
        };
        for start in (0..chunk.len()).step_by(BLOCK) {
            let rows = start..chunk.len().min(start + BLOCK);
            let is_done = vectorized(
                #[inline(always)]
                || {
                    self.fill(&mut registers, &columns, rows.clone());
                    let has_fault = self
                        .fault
                        .is_some_and(|fault| total(&registers[fault][..rows.len()]) > 0);
                    (!has_fault).then(|| {
                        self.summarize(&registers, rows.clone(), &mut counters, machine, summarizer)
                    })
                },
            );
            is_done.unwrap_or_else(|| row_by_row(machine, summarizer, rows))?;
            if summarizer.summary.is_settled {
                break;
            }
        }
        if let Output::Integer(value) = &self.output {
            for (value, times) in (value.least as i64..=value.most as i64)
                .zip(counters)
                .filter(|&(_, times)| times > 0)
            {
                summarizer.add_to_tally(Portable::Integer(value), times);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn fill<T: Lane>(
        &self,
        registers: &mut [[T; BLOCK]],
        columns: &[Column<'_>],
        rows: Range<usize>,
    ) {
        for (register, instruction) in self.instructions.iter().enumerate() {
            let (inputs, [output, ..]) = registers.split_at_mut(register) else {
                unreachable!("each instruction has a register")
            };
            match instruction {
                Instruction::Constant(_) => {}
                Instruction::Column(index) => dispatch!(Column, columns[*index], cells => {
                    for (lane, cell) in output.iter_mut().zip(&cells[rows.clone()]) {
                        *lane = T::narrow(cell.widen() as i64);
                    }
                }),
                Instruction::Binary(binary, left, right) => {
                    combine(*binary, output, &inputs[*left], &inputs[*right])
                }
                Instruction::Select([condition, chosen, other]) => {
                    for (index, lane) in output.iter_mut().enumerate() {
                        let [chosen, other] = [inputs[*chosen][index], inputs[*other][index]];
                        *lane = if inputs[*condition][index].is_zero() {
                            other
                        } else {
                            chosen
                        };
                    }
                }
                Instruction::LookUp(table, position) => {
                    for (lane, position) in output.iter_mut().zip(&inputs[*position]) {
                        *lane = T::narrow(table[position.as_() as usize]);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn summarize<T: Lane>(
        &self,
        registers: &[[T; BLOCK]],
        rows: Range<usize>,
        counters: &mut [u64],
        machine: &mut Machine<'_>,
        summarizer: &mut Summarizer,
    ) -> Ran<()> {
        let lanes_of = |register: Register| &registers[register][..rows.len()];
        match (summarizer.goal, &self.output) {
            (Goal::Count, Output::Truth(truth)) => {
                summarizer.summary.count += total(lanes_of(*truth)) as u64
            }
            (goal @ (Goal::Filter | Goal::Find | Goal::Some | Goal::All), Output::Truth(truth)) => {
                let wanted = goal != Goal::All;
                let lanes = lanes_of(*truth);
                if total(lanes) != if wanted { 0 } else { lanes.len() } {
                    let chosen = rows
                        .clone()
                        .zip(lanes)
                        .filter(|(_, lane)| lane.is_one() == wanted);
                    for (row, _) in chosen.take(if goal == Goal::Filter { BLOCK } else { 1 }) {
                        summarizer.add_condition(wanted, &|| Item::Row(row));
                    }
                }
            }
            (Goal::Map, Output::Integer(value)) if self.fault.is_none() => {
                summarizer
                    .summary
                    .integers
                    .extend(lanes_of(value.register).iter().map(|lane| lane.as_()));
            }
            (Goal::Tally, Output::Integer(value))
                if !counters.is_empty() && self.fault.is_none() =>
            {
                for lane in lanes_of(value.register) {
                    counters[(lane.as_() - value.least as i64) as usize] += 1;
                }
            }
            (goal @ (Goal::Least | Goal::Greatest), Output::Integer(value)) => {
                let lanes = lanes_of(value.register).iter().copied();
                let best = if goal == Goal::Least {
                    lanes.clone().fold(T::max_value(), Ord::min)
                } else {
                    lanes.clone().fold(T::min_value(), Ord::max)
                };
                let row = || {
                    Item::Row(
                        rows.start
                            + lanes
                                .clone()
                                .position(|lane| lane == best)
                                .unwrap_or_default(),
                    )
                };
                summarizer.add_value(machine, &Value::Integer(best.as_()), &row)?;
            }
            (_, output) => {
                for (lane, row) in rows.enumerate() {
                    summarizer.add_value(
                        machine,
                        &value_of(output, registers, lane).ok_or(Stop::GiveUp)?,
                        &|| Item::Row(row),
                    )?;
                }
            }
        }
        Ok(())
    }
}

fn value_of<T: Lane>(output: &Output, registers: &[[T; BLOCK]], lane: usize) -> Option<Value> {
    match output {
        Output::Truth(register) => Some(Value::Truth(registers[*register][lane].is_one())),
        Output::Integer(value) => Some(Value::Integer(registers[value.register][lane].as_())),
        Output::Array(items) => Value::array(
            items
                .iter()
                .map(|item| value_of(item, registers, lane))
                .collect::<Option<_>>()?,
        ),
    }
}

/// How many of a block's truth values hold.
#[inline(always)]
fn total<T: Lane>(truths: &[T]) -> usize {
    truths
        .iter()
        .fold(T::zero(), |total, truth| total.wrapping_add(truth))
        .as_() as usize
}

#[inline(always)]
fn combine<T: Lane>(
    binary: Binary,
    output: &mut [T; BLOCK],
    left: &[T; BLOCK],
    right: &[T; BLOCK],
) {
    macro_rules! each {
        (|$a:ident, $b:ident| $result:expr) => {
            for ((lane, &$a), &$b) in output.iter_mut().zip(left).zip(right) {
                *lane = $result;
            }
        };
    }
    match binary {
        Binary::Add => each!(|a, b| a.wrapping_add(&b)),
        Binary::Subtract => each!(|a, b| a.wrapping_sub(&b)),
        Binary::Multiply => each!(|a, b| a.wrapping_mul(&b)),
        Binary::Divide => each!(|a, b| a.quotient(b)),
        Binary::Min => each!(|a, b| a.min(b)),
        Binary::Max => each!(|a, b| a.max(b)),
        Binary::And => each!(|a, b| a & b),
        Binary::Or => each!(|a, b| a | b),
        Binary::Xor => each!(|a, b| a ^ b),
        Binary::Equal => each!(|a, b| T::narrow((a == b).into())),
        Binary::Less => each!(|a, b| T::narrow((a < b).into())),
    }
}
