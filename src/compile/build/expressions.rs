//! Expressions.

use super::builder::{Builder, Built};
use crate::compile::code::{CallStyle, Op};
use crate::syntax::tree::{Binding, Expression, Form, Link, TemplatePart};
use crate::syntax::{Infix, Prefix};
use crate::values::{Operator, Portable};

pub(super) fn arithmetic_of(symbol: &str) -> Option<Operator> {
    Some(match symbol {
        "+" => Operator::Plus,
        "-" => Operator::Minus,
        "*" => Operator::Times,
        "/" => Operator::Over,
        "%" => Operator::Remainder,
        "**" => Operator::Power,
        "<<" => Operator::ShiftLeft,
        ">>" => Operator::ShiftRight,
        "&" => Operator::BitAnd,
        "|" => Operator::BitOr,
        _ => return None,
    })
}

fn constant(value: Portable) -> Op {
    match value {
        Portable::Integer(small) => Op::Integer(small),
        other => Op::Constant(Box::new(other)),
    }
}

/// What stands between some quotes, unless Rhai would read anything in it specially.
fn text(inside: Option<&str>) -> Built {
    let is_plain = |inside: &&str| !inside.contains(['\\', '"', '`', '\n', '\r']);
    let inside = inside
        .filter(is_plain)
        .ok_or("has a character, or a string with an escape or a line end")?;
    Ok(constant(Portable::Text(inside.into())))
}

impl<'a> Builder<'a> {
    pub(super) fn expression(&mut self, expression: &'a Expression) -> Built {
        let levels = match &expression.form {
            Form::Chain(_, links) => links.len(),
            Form::Accessed(_, accesses) => accesses.len(),
            Form::Group(_) => 0,
            _ => 1,
        };
        self.nested(levels, |builder| builder.form(&expression.form))
    }

    pub(super) fn expressions(&mut self, expressions: &'a [Expression]) -> Built<Vec<Op>> {
        expressions
            .iter()
            .map(|expression| self.expression(expression))
            .collect()
    }

    fn form(&mut self, form: &'a Form) -> Built {
        Ok(match form {
            Form::Unit => Op::nothing(),
            Form::Truth(truth) => Op::Truth(*truth),
            Form::Integer(digits) => {
                constant(Portable::of_literal(digits).ok_or("has a number that is too large")?)
            }
            Form::Float(digits) => {
                let float: f64 = digits
                    .replace('_', "")
                    .parse()
                    .map_err(|_| "has a number that cannot be read")?;
                constant(Portable::Float(float.to_bits()))
            }
            Form::Quoted(quoted) => text(
                quoted
                    .strip_prefix('"')
                    .and_then(|rest| rest.strip_suffix('"')),
            )?,
            Form::Template(parts) => self.template(parts)?,
            Form::Variable(name, Binding::Unknown)
                if self.names.is_user_function(name) || self.names.is_command(name) =>
            {
                return Err(format!(
                    "uses the function `{name}` as a value, where a closure would do"
                ));
            }
            Form::Variable(name, _) => Op::Read(self.variable(name)),
            Form::Group(inner) => self.expression(inner)?,
            Form::Array(items) => Op::Array(self.expressions(items)?.into()),
            Form::RangeArray(range) => {
                let range = self.expression(range)?;
                self.command("to_array", CallStyle::Fixed, vec![range])?
            }
            Form::Generators(items) => {
                let generators = Op::Array(self.expressions(items)?.into());
                self.command("semigroup", CallStyle::Fixed, vec![generators])?
            }
            Form::Call(call) => self.call(call)?,
            Form::Prefixed(Prefix::Minus, operand) => match self.expression(operand)? {
                Op::Integer(literal @ 0..) => Op::Integer(-literal),
                operand => Op::Negate(Box::new(operand)),
            },
            Form::Prefixed(Prefix::Not, operand) => Op::Not(Box::new(self.expression(operand)?)),
            Form::Power(power) => Op::Arithmetic(
                Operator::Power,
                Box::new([
                    self.expression(&power.base)?,
                    self.expression(&power.exponent)?,
                ]),
            ),
            Form::Chain(first, links) => {
                let first = self.expression(first)?;
                links
                    .iter()
                    .try_fold(first, |left, link| self.link(left, link))?
            }
            Form::Accessed(operand, accesses) => self.accessed(operand, accesses)?,
            Form::Control(control) => self.control(control)?,
            Form::Prefixed(Prefix::Plus, _) => return Err("has a `+` before a value".into()),
            Form::Omitted => return Err("has a range with no end".into()),
            Form::This => return Err("uses `this`".into()),
            Form::Path(_) => return Err("uses a name with `::`".into()),
            Form::Map(_) => return Err("makes a map".into()),
            Form::Closure(_) => {
                return Err("makes a closure that is not the argument of a call".into());
            }
        })
    }

    fn link(
        &mut self,
        left: Op,
        Link {
            operator, right, ..
        }: &'a Link,
    ) -> Built {
        let sides = Box::new([left, self.expression(right)?]);
        Ok(match operator {
            Infix::And => Op::And(sides),
            Infix::Or => Op::Or(sides),
            Infix::OrElse => Op::OrElse(sides),
            Infix::UpTo | Infix::Through => Op::Range {
                ends: sides,
                is_closed: *operator == Infix::Through,
            },
            Infix::In => self.membership(*sides)?,
            Infix::NotIn => Op::Not(Box::new(self.membership(*sides)?)),
            _ => match arithmetic_of(operator.symbol()) {
                Some(operator) => Op::Arithmetic(operator, sides),
                None => Op::Compare(*operator, sides),
            },
        })
    }

    fn template(&mut self, parts: &'a [TemplatePart]) -> Built {
        let mut pieces = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let closer = if index + 1 == parts.len() { "`" } else { "${" };
            pieces.push(text(part.text.text[1..].strip_suffix(closer))?);
            if !part.inserted.is_empty() {
                pieces.push(self.statements(&part.inserted)?);
            }
        }
        Ok(Op::Template(pieces.into()))
    }
}
