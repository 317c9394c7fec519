//! Going through a tree without knowing each of its forms.

use super::tree::{Action, Braces, Control, Expression, Form, PatternPart, Statement, Target};

#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Statement(&'a Statement),
    Expression(&'a Expression),
}

impl<'a> Node<'a> {
    /// Visits this node and then, if `visit` gives true, each node inside it in the same way.
    pub(crate) fn walk(self, visit: &mut dyn FnMut(Node<'a>) -> bool) {
        if visit(self) {
            self.children(&mut |child| child.walk(visit));
        }
    }

    /// Visits the nodes that are directly inside this one, in the order of the source.
    pub(crate) fn children(self, visit: &mut dyn FnMut(Node<'a>)) {
        let mut visitor = Visitor(visit);
        match self {
            Self::Statement(statement) => visitor.action(&statement.action),
            Self::Expression(expression) => visitor.form(&expression.form),
        }
    }
}

struct Visitor<'v, 'a>(&'v mut dyn FnMut(Node<'a>));

impl<'a> Visitor<'_, 'a> {
    fn expression(&mut self, expression: &'a Expression) {
        self.0(Node::Expression(expression));
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'a Expression>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn statements(&mut self, statements: &'a [Statement]) {
        for statement in statements {
            self.0(Node::Statement(statement));
        }
    }

    fn block(&mut self, block: &'a Braces) {
        self.statements(&block.statements);
    }

    fn action(&mut self, action: &'a Action) {
        match action {
            Action::Evaluate(value)
            | Action::SetName { value, .. }
            | Action::Import { file: value, .. } => self.expression(value),
            Action::Declare { value, .. }
            | Action::Break(value)
            | Action::Return(value)
            | Action::Throw(value) => self.expressions(value),
            Action::Assign(assign) => self.expressions([&assign.target, &assign.value]),
            Action::Unpack(unpack) => {
                for leaf in unpack.target.leaves() {
                    if let Target::Place(place) = leaf {
                        self.expression(place);
                    }
                }
                self.expression(&unpack.value);
            }
            Action::Define(definition) => self.statements(&definition.function.body),
            Action::Continue | Action::Export { .. } | Action::Help(_) => {}
        }
    }

    fn form(&mut self, form: &'a Form) {
        match form {
            Form::Unit
            | Form::Omitted
            | Form::Truth(_)
            | Form::Integer(_)
            | Form::Float(_)
            | Form::Quoted(_)
            | Form::This
            | Form::Variable(..)
            | Form::Path(_) => {}
            Form::Template(parts) => {
                for part in parts {
                    self.statements(&part.inserted);
                }
            }
            Form::Group(inner) | Form::RangeArray(inner) | Form::Prefixed(_, inner) => {
                self.expression(inner)
            }
            Form::Array(items) | Form::Generators(items) => self.expressions(items),
            Form::Map(entries) => self.expressions(entries.iter().map(|(_, value)| value)),
            Form::Closure(closure) => self.statements(&closure.body),
            Form::Call(call) => self.expressions(&call.arguments),
            Form::Power(power) => self.expressions([&power.base, &power.exponent]),
            Form::Chain(first, links) => {
                self.expression(first);
                self.expressions(links.iter().map(|link| &link.right));
            }
            Form::Accessed(operand, accesses) => {
                self.expression(operand);
                self.expressions(accesses.iter().flat_map(|access| access.part.arguments()));
            }
            Form::Control(control) => self.control(control),
        }
    }

    fn control(&mut self, control: &'a Control) {
        match control {
            Control::Block(body) | Control::Loop { body } => self.block(body),
            Control::If {
                branches,
                otherwise,
            } => {
                for (condition, body) in branches {
                    self.expression(condition);
                    self.block(body);
                }
                if let Some(body) = otherwise {
                    self.block(body);
                }
            }
            Control::Switch { subject, arms } => {
                self.expression(subject);
                for arm in arms {
                    for part in &arm.pattern {
                        if let PatternPart::Bracketed(inside) = part {
                            self.expression(inside);
                        }
                    }
                    self.expressions(&arm.condition);
                    self.0(Node::Statement(&arm.body));
                }
            }
            Control::While {
                condition: head,
                body,
            }
            | Control::For {
                items: head, body, ..
            } => {
                self.expression(head);
                self.block(body);
            }
            Control::Do {
                body, condition, ..
            } => {
                self.block(body);
                self.expression(condition);
            }
            Control::Try { body, handler, .. } => {
                self.block(body);
                self.block(handler);
            }
        }
    }
}
