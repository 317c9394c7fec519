//! Compiled code: a tree in which each variable is a number. Threads can share it.

use super::primitive::{Edit, Primitive};
use crate::syntax::Infix;
use crate::values::{Kinds, Operator, Portable};
use std::sync::Arc;

/// Why some code does not compile, as the rest of a sentence that starts with "it".
pub(crate) type Obstacle = String;

/// A function, or a loop with the items that it goes through as its one parameter.
pub(crate) struct Code {
    pub(super) parameters: usize,
    /// Whether Rhai may have a warning to give if it is called on a pair and a position.
    pub(super) warns_of_pairs: bool,
    /// How many variables of its own it has, the parameters first.
    pub(super) locals: usize,
    /// The variables around it that it uses.
    pub(super) outer: Vec<Outer>,
    pub(super) callees: Vec<Callee>,
    /// The closures that it makes.
    pub(super) closures: Vec<Arc<Code>>,
    pub(super) body: Op,
}

pub(super) struct Outer {
    pub(super) name: Box<str>,
    pub(super) is_changed: bool,
}

/// A name that is called. What it stands for is settled only when the code is about to run, since a
/// later input may define a `fn` of that name.
pub(super) struct Callee {
    pub(super) name: Box<str>,
    /// With any receiver.
    pub(super) arguments: usize,
    pub(super) style: CallStyle,
    pub(super) command: Result<Builtin, Obstacle>,
    /// Whether a variable of this name is tried first.
    pub(super) has_variable: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CallStyle {
    /// `f(x)`.
    Function,
    /// `x.f()`.
    Method,
    /// `x.f`.
    Field,
    /// A command that the syntax stands for, as `⟨3, 5⟩` does. No `fn` replaces it.
    Fixed,
}

/// A command's place among the declarations.
#[derive(Clone, Copy)]
pub(crate) struct CommandId {
    pub(crate) topic: usize,
    pub(crate) index: usize,
}

/// The pure commands that a call may reach.
pub(crate) struct Builtin {
    pub(crate) primitive: Option<Primitive>,
    /// Those that have bodies, each with what its first argument may be.
    pub(crate) bodies: Vec<(Kinds, CommandId)>,
    /// Whether the arguments must be passed as one array.
    pub(crate) packs: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variable {
    Local(usize),
    Outer(usize),
}

/// A variable, or an item within it.
pub(super) struct Place {
    pub(super) variable: Variable,
    pub(super) indices: Vec<Op>,
}

/// A statement or an expression.
pub(super) enum Op {
    Integer(i64),
    Truth(bool),
    Read(Variable),
    Constant(Box<Portable>),
    Array(Box<[Op]>),
    /// The texts of some values, joined.
    Template(Box<[Op]>),
    /// One of [`Code::closures`], and the variables that it captures.
    Closure(usize, Box<[Variable]>),
    Negate(Box<Op>),
    Not(Box<Op>),
    Arithmetic(Operator, Box<[Op; 2]>),
    /// One of `==`, `!=`, `<`, `<=`, `>` and `>=`.
    Compare(Infix, Box<[Op; 2]>),
    And(Box<[Op; 2]>),
    Or(Box<[Op; 2]>),
    OrElse(Box<[Op; 2]>),
    Range {
        ends: Box<[Op; 2]>,
        is_closed: bool,
    },
    Index(Box<[Op; 2]>),
    /// An item of a variable, whose indices change no variable.
    Item(Box<Place>),
    Call(Box<Call>),
    Edit(Edit, Box<Place>, Box<[Op]>),
    /// An assignment, with the operator of `+=` or its like.
    Set(Box<Place>, Option<Operator>, Box<Op>),
    Unpack(Box<Pattern>, Box<Op>),
    Block(Box<[Op]>),
    /// A condition and two branches.
    If(Box<[Op; 3]>),
    Loop(Box<Loop>),
    Break,
    Continue,
    Return(Box<Op>),
    Print(Box<[Op]>),
    /// Leaves the work to Rhai, as for `throw`.
    GiveUp,
}

pub(super) struct Call {
    /// One of [`Code::callees`].
    pub(super) callee: usize,
    /// What is called instead, if it holds a function that fits.
    pub(super) variable: Option<Variable>,
    pub(super) arguments: Vec<Op>,
    /// Whether the two arguments change places once they are evaluated, as for `in`.
    pub(super) is_reversed: bool,
}

pub(super) enum Pattern {
    Skip,
    Place(Place),
    Items(Vec<Pattern>),
}

pub(super) struct Loop {
    pub(super) head: Head,
    pub(super) body: Op,
}

pub(super) enum Head {
    /// A condition that is tested before each round.
    While(Op),
    /// A condition that is tested after each round.
    Do(Op),
    For {
        items: Op,
        item: usize,
        position: Option<usize>,
        /// Whether Rhai may have a warning to give if the items are pairs.
        warns_of_pairs: bool,
    },
}

impl Op {
    pub(super) fn nothing() -> Self {
        Self::Block(Box::new([]))
    }
}
