//! What the tracer knows of values and variables, and how that is merged after a branch.

use super::circuit::Circuit;
use super::lanes::Bounded;
use crate::compile::run::Machine;
use crate::compile::value::Value;
use crate::values::Progression;
use std::rc::Rc;

/// The most operations that are followed, and how deeply they may nest.
pub(super) const MOST_STEPS: usize = 20_000;
pub(super) const MOST_DEPTH: usize = 100;
/// The most items of an array that does not depend on the row.
pub(super) const MOST_ITEMS: usize = 1 << 16;

/// The most numbers whose membership is worked out beforehand.
pub(super) const MOST_TABLED: i128 = 1 << 12;

/// What is known of a value.
#[derive(Clone)]
pub(super) enum Traced {
    /// It is the same for every row.
    Known(Value),
    Integer(Bounded),
    Truth(Bounded),
    Array(Rc<[Traced]>),
}

pub(super) struct Tracer<'t, 'm> {
    pub(super) machine: &'t mut Machine<'m>,
    pub(super) circuit: Circuit,
    /// The variables of the calls that are being followed. They go on from the machine's stack.
    pub(super) stack: Vec<Traced>,
    pub(super) steps: usize,
    pub(super) depth: usize,
}

impl Tracer<'_, '_> {
    pub(super) fn integer(&mut self, value: &Traced) -> Option<Bounded> {
        match value {
            Traced::Integer(integer) => Some(*integer),
            Traced::Known(Value::Integer(integer)) => self.circuit.constant(*integer),
            _ => None,
        }
    }

    pub(super) fn truth(&mut self, value: &Traced) -> Option<Bounded> {
        match value {
            Traced::Truth(truth) => Some(*truth),
            Traced::Known(Value::Truth(truth)) => self.circuit.constant((*truth).into()),
            _ => None,
        }
    }

    pub(super) fn read(&self, slot: usize) -> Option<Traced> {
        let value = match slot.checked_sub(self.machine.stack.len()) {
            Some(own) => self.stack[own].clone(),
            None => Traced::Known(self.machine.stack[slot].clone()),
        };
        (!matches!(value, Traced::Known(Value::Unassigned))).then_some(value)
    }

    pub(super) fn write(&mut self, slot: usize, value: Traced) -> Option<()> {
        let own = slot.checked_sub(self.machine.stack.len())?;
        self.stack[own] = value;
        Some(())
    }

    /// `left && right`, or `left || right`.
    pub(super) fn logic(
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
    pub(super) fn branch(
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

    pub(super) fn merge(
        &mut self,
        condition: Bounded,
        chosen: &Traced,
        other: &Traced,
    ) -> Option<Traced> {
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
}

pub(super) fn items_of_array(value: &Traced) -> Option<Vec<Traced>> {
    match value {
        Traced::Array(items) => Some(items.to_vec()),
        Traced::Known(Value::Array(items)) if items.values.len() <= MOST_STEPS => {
            Some(items.values.iter().cloned().map(Traced::Known).collect())
        }
        _ => None,
    }
}

/// The items of an array or a range.
pub(super) fn items_of(value: &Traced) -> Option<Vec<Traced>> {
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
