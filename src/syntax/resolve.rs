//! Marks which function each variable belongs to, and whether a read can come before its
//! assignment.
//!
//! `x = …` without `let` declares x for the whole of the enclosing function, even for a read that
//! stands before it. So the tree is walked twice: first to find what each function assigns, and
//! then to mark each read.

use super::habits::{FOREIGN_DEFINITIONS, HOW_TO_DEFINE};
use super::scopes::{Scopes, Sight};
use super::script::{Extent, SyntaxError};
use super::slips::Slip;
use super::tree::{
    Action, Arm, Binding, Braces, Control, Expression, Form, Function, FunctionCall, Part,
    PatternPart, Statement, Target, Word,
};
use std::collections::HashMap;

/// A tree with its names resolved.
pub(crate) struct Resolved {
    pub(crate) program: Function,
    /// The name of each of its `fn`s, with the numbers of parameters that it is defined for.
    pub(crate) functions: Arities,
    /// The same for each name to which it gives a closure anywhere.
    pub(crate) closures: Arities,
    pub(crate) slips: Vec<Slip>,
}

pub(crate) type Arities = HashMap<Box<str>, Vec<usize>>;

/// Resolves the names of a script that will run in a scope with the variables `outer`.
pub(crate) fn resolve(
    mut program: Function,
    outer: &dyn Fn(&str) -> Binding,
) -> Result<Resolved, SyntaxError> {
    let mut resolver = Resolver {
        scopes: Scopes::new(outer),
        pass: Pass::Collect,
        functions: Arities::new(),
        closures: Arities::new(),
        slips: Vec::new(),
        foreign_definition: None,
    };
    for pass in [Pass::Collect, Pass::Mark] {
        resolver.pass = pass;
        resolver.function(&mut program, Sight::Outwards);
    }
    match resolver.foreign_definition {
        Some(at) => Err(SyntaxError::new(HOW_TO_DEFINE, at)),
        None => Ok(Resolved {
            program,
            functions: resolver.functions,
            closures: resolver.closures,
            slips: resolver.slips,
        }),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Leaves in each function's `own` every name that it assigns.
    Collect,
    /// Keeps there only the names that no enclosing function has, and marks the reads.
    Mark,
}

struct Resolver<'a> {
    scopes: Scopes<'a>,
    pass: Pass,
    functions: Arities,
    closures: Arities,
    slips: Vec<Slip>,
    /// Where `function` or `def` is first used while it is nobody's name.
    foreign_definition: Option<Extent>,
}

impl Resolver<'_> {
    fn function(&mut self, function: &mut Function, sight: Sight) {
        self.scopes.enter_function(sight);
        for parameter in &function.parameters {
            self.scopes.declare(&parameter.text);
        }
        function
            .own
            .retain(|name| self.scopes.binding(name) == Binding::Unknown);
        self.scopes.adopt(&function.own);
        self.statements(&mut function.body);
        let found = self.scopes.leave_function();
        if self.pass == Pass::Collect {
            function.own = found.assigned.into_iter().collect();
        }
        function.captures = found.captures.into_iter().collect();
        function.captures_locals = found.captures_locals;
    }

    /// Walks with some names declared, which go out of scope afterwards.
    fn scoped(&mut self, declared: &[Word], walk: impl FnOnce(&mut Self)) {
        self.scopes.enter_block();
        for name in declared {
            self.scopes.declare(&name.text);
        }
        walk(self);
        self.scopes.leave_block();
    }

    fn block(&mut self, declared: &[Word], block: &mut Braces) {
        self.scoped(declared, |resolver| {
            resolver.statements(&mut block.statements)
        });
    }

    fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &mut Statement) {
        match &mut statement.action {
            Action::Evaluate(value)
            | Action::Break(Some(value))
            | Action::Return(Some(value))
            | Action::Throw(Some(value))
            | Action::Import { file: value, .. } => self.expression(value),
            Action::SetName { name, value, .. } => {
                self.value_for(name, value);
                self.assign(name);
            }
            Action::Assign(assign) => {
                self.expression(&mut assign.target);
                self.expression(&mut assign.value);
            }
            Action::Declare { name, value, .. } => {
                if let Some(value) = value {
                    self.value_for(name, value);
                }
                self.scopes.declare(&name.text);
            }
            Action::Unpack(unpack) => {
                self.expression(&mut unpack.value);
                self.target(&mut unpack.target, unpack.declaring.is_some());
            }
            Action::Define(definition) => {
                let arities = self
                    .functions
                    .entry(definition.name.text.clone())
                    .or_default();
                arities.push(definition.function.parameters.len());
                self.function(&mut definition.function, Sight::Closed);
            }
            Action::Continue
            | Action::Break(None)
            | Action::Return(None)
            | Action::Throw(None)
            | Action::Export { .. }
            | Action::Help(_) => {}
        }
    }

    /// A value that is about to be given a name.
    fn value_for(&mut self, name: &Word, value: &mut Expression) {
        if let Form::Closure(closure) = &value.leftmost().ungrouped().form {
            let arities = self.closures.entry(name.text.clone()).or_default();
            arities.push(closure.parameters.len());
        }
        self.expression(value);
    }

    /// Notes `name = …`, once its value has been walked.
    fn assign(&mut self, Word { text: name, at }: &Word) {
        if self.scopes.mention(name) && self.pass == Pass::Mark {
            self.slips.push(Slip {
                message: format!(
                    "this closure overwrites the `{name}` outside it; write `let \
                     {name} = …` for a variable of its own"
                ),
                at: *at,
            });
        }
        self.scopes.assign(name);
    }

    fn target(&mut self, target: &mut Target, is_declared: bool) {
        match target {
            Target::Nowhere(_) => {}
            Target::Name(name) if is_declared => self.scopes.declare(&name.text),
            Target::Name(name) => self.assign(name),
            Target::Place(place) => self.expression(place),
            Target::Items(items, _) => {
                for item in items {
                    self.target(item, is_declared);
                }
            }
        }
    }

    fn read(&mut self, name: &str, at: Extent) -> Binding {
        self.scopes.mention(name);
        let binding = self.scopes.binding(name);
        if self.pass == Pass::Mark
            && binding == Binding::Unknown
            && FOREIGN_DEFINITIONS.contains(&name)
            && !self.functions.contains_key(name)
        {
            self.foreign_definition.get_or_insert(at);
        }
        binding
    }

    fn expressions(&mut self, expressions: &mut [Expression]) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        match &mut expression.form {
            Form::Unit
            | Form::Omitted
            | Form::Truth(_)
            | Form::Integer(_)
            | Form::Float(_)
            | Form::Quoted(_)
            | Form::This
            | Form::Path(_) => {}
            Form::Variable(name, binding) => *binding = self.read(name, expression.at),
            Form::Template(parts) => {
                for part in parts {
                    self.scoped(&[], |resolver| resolver.statements(&mut part.inserted));
                }
            }
            Form::Group(inner) | Form::RangeArray(inner) | Form::Prefixed(_, inner) => {
                self.expression(inner)
            }
            Form::Array(items) | Form::Generators(items) => self.expressions(items),
            Form::Map(entries) => {
                for (_, value) in entries {
                    self.expression(value);
                }
            }
            Form::Closure(closure) => self.function(closure, Sight::Outwards),
            Form::Call(call) => self.call(call),
            Form::Power(power) => {
                self.expression(&mut power.base);
                self.expression(&mut power.exponent);
            }
            Form::Chain(first, links) => {
                self.expression(first);
                for link in links {
                    self.expression(&mut link.right);
                }
            }
            Form::Accessed(operand, accesses) => {
                self.expression(operand);
                for access in accesses {
                    if let Part::Method(_, arguments) | Part::Index(arguments) = &mut access.part {
                        self.expressions(arguments);
                    }
                }
            }
            Form::Control(control) => self.control(control),
        }
    }

    fn call(&mut self, call: &mut FunctionCall) {
        if call.modules.is_empty() {
            call.binding = self.read(&call.name.text, call.name.at);
            call.is_local = self.scopes.is_local(&call.name.text);
        }
        self.expressions(&mut call.arguments);
    }

    fn control(&mut self, control: &mut Control) {
        match control {
            Control::Block(body) | Control::Loop { body } => self.block(&[], body),
            Control::If {
                branches,
                otherwise,
            } => {
                for (condition, body) in branches {
                    self.expression(condition);
                    self.block(&[], body);
                }
                if let Some(body) = otherwise {
                    self.block(&[], body);
                }
            }
            Control::Switch { subject, arms } => {
                self.expression(subject);
                for arm in arms {
                    self.arm(arm);
                }
            }
            Control::While { condition, body } => {
                self.expression(condition);
                self.block(&[], body);
            }
            Control::Do {
                body, condition, ..
            } => {
                self.block(&[], body);
                self.expression(condition);
            }
            Control::For {
                variables,
                items,
                body,
                ..
            } => {
                self.expression(items);
                self.block(variables, body);
            }
            Control::Try {
                body,
                caught,
                handler,
            } => {
                self.block(&[], body);
                self.block(caught.as_slice(), handler);
            }
        }
    }

    fn arm(&mut self, arm: &mut Arm) {
        for part in &mut arm.pattern {
            if let PatternPart::Bracketed(inside) = part {
                self.expression(inside);
            }
        }
        if let Some(condition) = &mut arm.condition {
            self.expression(condition);
        }
        self.scoped(&[], |resolver| resolver.statement(&mut arm.body));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::slips::divisions;
    use crate::syntax::statements::{Phrasing, parse};
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};

    fn resolved(source: &str) -> Result<Resolved, SyntaxError> {
        let phrasing = |name: &str| match name {
            "run" => Phrasing::StandsAlone,
            "help" => Phrasing::AsksForHelp,
            "f" => Phrasing::TakesWord,
            _ => Phrasing::Usual,
        };
        for slip in divisions(source, &|_, _| true) {
            assert!(source[slip.at.range()].starts_with("//"));
        }
        resolve(parse(source, &phrasing)?, &|_| Binding::Unknown)
    }

    /// Whatever is typed, the result is a tree or an error that points into the source.
    #[test]
    fn random_tokens_never_panic() {
        let words: Vec<&str> =
            "x y f S 1 2.5 0x 1e 99999999999999999999 \" ' ` ${ } { #{ # ( ) [ ] ⟨ ⟩ < > , ; \
             \n . .. ..= :: : = := += ^= ^ - − ! | || => ? ?. in !in let const fn if else for \
             while loop do until switch try catch return break import export as run print \
             semigroup help /* */ // \\ “ ” é … _ this » lambda"
                .split(' ')
                .collect();
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut accepted = 0;
        for _ in 0..200_000 {
            let source: String = (0..random.random_range(1..12))
                .map(|_| {
                    [
                        *words.choose(&mut random).unwrap(),
                        [" ", ""][random.random_range(0..2)],
                    ]
                    .concat()
                })
                .collect();
            match resolved(&source) {
                Ok(_) => accepted += 1,
                Err(error) => {
                    assert!(
                        source.get(error.at.range()).is_some() && !error.message.is_empty(),
                        "{source:?}"
                    )
                }
            }
        }
        assert!(accepted > 1000);
    }

    #[test]
    fn a_read_is_doubtful_until_an_assignment_has_certainly_run() {
        let program = resolved("x; y; if true { x = 1 } x; x = 2; x; f = || { x = 3; z = 4 }")
            .unwrap()
            .program;
        let binding = |statement: &Statement| match statement.action {
            Action::Evaluate(Expression {
                form: Form::Variable(_, binding),
                ..
            }) => Some(binding),
            _ => None,
        };
        let reads: Vec<Binding> = program.body.iter().filter_map(binding).collect();
        assert_eq!(
            reads,
            [
                Binding::Doubtful,
                Binding::Unknown,
                Binding::Doubtful,
                Binding::Assigned
            ]
        );
        assert_eq!(program.own, ["f".into(), "x".into()]);
        let Action::SetName {
            value:
                Expression {
                    form: Form::Closure(closure),
                    ..
                },
            ..
        } = &program.body[6].action
        else {
            panic!("the last statement gives f a closure");
        };
        assert_eq!(closure.own, ["z".into()]);
        assert_eq!(closure.captures, ["x".into()]);
    }
}
