//! The syntax tree. Each node's `at` is the token that an error about the node points to.
//!
//! Operators, methods and `else if`s in a row are lists and not nested nodes. So the tree is only
//! as high as the source's brackets are deep, and may be walked by recursion.

use super::operators::{Assignment, Infix, Prefix};
use super::script::Extent;

/// How the names that users do not see begin. The parser and lowering make them.
pub(crate) const HIDDEN: &str = "__hidden";

/// A name, or some other token that is kept as text.
#[derive(Debug, Clone)]
pub(crate) struct Word {
    pub(crate) text: Box<str>,
    pub(crate) at: Extent,
}

/// What is known of a name where it is read.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Binding {
    /// A variable that has a value.
    Assigned,
    /// A variable whose first assignment may not have run yet.
    Doubtful,
    /// No variable. The parser leaves every name so, until it is resolved.
    Unknown,
}

#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) form: Form,
    /// Its first token.
    pub(crate) at: Extent,
}

#[derive(Debug)]
pub(crate) enum Form {
    /// `()`.
    Unit,
    /// The missing end of a range such as `2..`.
    Omitted,
    Truth(bool),
    /// The digits as they were typed, with any prefix for their base.
    Integer(Box<str>),
    Float(Box<str>),
    /// A string or a character in straight quotes, with its escapes as they were typed.
    Quoted(Box<str>),
    /// A string in backticks.
    Template(Vec<TemplatePart>),
    This,
    Variable(Box<str>, Binding),
    /// `module::name`.
    Path(Vec<Word>),
    /// An expression in round brackets.
    Group(Box<Expression>),
    Array(Vec<Expression>),
    /// `[a..=b]`, the array of a range's numbers.
    RangeArray(Box<Expression>),
    /// `⟨3, 5⟩`.
    Generators(Vec<Expression>),
    /// `#{key: value}`. Each key is in quotes.
    Map(Vec<(Word, Expression)>),
    Closure(Box<Function>),
    Call(Box<FunctionCall>),
    Prefixed(Prefix, Box<Expression>),
    Power(Box<Power>),
    /// An operand, and operators that each apply to everything on their left.
    Chain(Box<Expression>, Vec<Link>),
    /// An operand, and its fields, methods and indices.
    Accessed(Box<Expression>, Vec<Access>),
    Control(Box<Control>),
}

#[derive(Debug)]
pub(crate) struct TemplatePart {
    /// The text, with the backtick or brace before it and the backtick or `${` after it.
    pub(crate) text: Word,
    /// What is inside the `${ }` that follows, if one does.
    pub(crate) inserted: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct FunctionCall {
    /// The modules before the name, as in `module::name(…)`.
    pub(crate) modules: Vec<Word>,
    pub(crate) name: Word,
    /// Whether the name is also a variable, which may hold a closure.
    pub(crate) binding: Binding,
    /// Whether that variable belongs to a function or a block, and not to the script as a whole.
    pub(crate) is_local: bool,
    /// `name!(…)`, which runs in the caller's scope.
    pub(crate) shares_scope: bool,
    pub(crate) arguments: Vec<Expression>,
    /// All of its source.
    pub(crate) whole: Extent,
}

#[derive(Debug)]
pub(crate) struct Power {
    pub(crate) base: Expression,
    pub(crate) at: Extent,
    pub(crate) exponent: Expression,
}

#[derive(Debug)]
pub(crate) struct Link {
    pub(crate) operator: Infix,
    pub(crate) at: Extent,
    pub(crate) right: Expression,
}

#[derive(Debug)]
pub(crate) struct Access {
    /// `?.` or `?[`, which give `()` on `()`.
    pub(crate) is_optional: bool,
    /// The dot or the bracket.
    pub(crate) at: Extent,
    pub(crate) part: Part,
}

#[derive(Debug)]
pub(crate) enum Part {
    /// `.name`: a field, or a method without its brackets.
    Field(Word),
    Method(Word, Vec<Expression>),
    /// `[index]`. Rhai refuses any number of indices but one.
    Index(Vec<Expression>),
}

impl Part {
    /// The name of a field or a method.
    pub(crate) fn name(&self) -> Option<&Word> {
        match self {
            Self::Field(name) | Self::Method(name, _) => Some(name),
            Self::Index(_) => None,
        }
    }

    /// What is in its brackets.
    pub(crate) fn arguments(&self) -> &[Expression] {
        match self {
            Self::Field(_) => &[],
            Self::Method(_, arguments) | Self::Index(arguments) => arguments,
        }
    }
}

/// The script itself, a `fn` or a closure. A parameter such as `[a, b]` has become a hidden name,
/// which the first statements of the body unpack.
#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) parameters: Vec<Word>,
    /// The variables that it declares by assigning them. They are found when names are resolved.
    pub(crate) own: Vec<Box<str>>,
    /// The variables around it that it uses. They too are found when names are resolved.
    pub(crate) captures: Vec<Box<str>>,
    /// Whether any of those belongs to a function or a block.
    pub(crate) captures_locals: bool,
    pub(crate) body: Vec<Statement>,
    /// All of its source.
    pub(crate) whole: Extent,
}

impl Function {
    pub(super) fn new(parameters: Vec<Word>, body: Vec<Statement>, whole: Extent) -> Self {
        Self {
            parameters,
            own: Vec::new(),
            captures: Vec::new(),
            captures_locals: false,
            body,
            whole,
        }
    }
}

/// Statements in braces.
#[derive(Debug)]
pub(crate) struct Braces {
    pub(crate) statements: Vec<Statement>,
    pub(crate) at: Extent,
}

/// What is built around braces.
#[derive(Debug)]
pub(crate) enum Control {
    Block(Braces),
    If {
        branches: Vec<(Expression, Braces)>,
        otherwise: Option<Braces>,
    },
    Switch {
        subject: Expression,
        arms: Vec<Arm>,
    },
    While {
        condition: Expression,
        body: Braces,
    },
    Loop {
        body: Braces,
    },
    Do {
        body: Braces,
        is_until: bool,
        condition: Expression,
    },
    /// A loop over `items`. If `is_counted`, its variables are in brackets: the item and its
    /// position.
    For {
        variables: Vec<Word>,
        is_counted: bool,
        items: Expression,
        body: Braces,
    },
    Try {
        body: Braces,
        caught: Option<Word>,
        handler: Braces,
    },
}

/// One case of a `switch`.
#[derive(Debug)]
pub(crate) struct Arm {
    pub(crate) pattern: Vec<PatternPart>,
    pub(crate) condition: Option<Expression>,
    pub(crate) body: Statement,
}

/// Patterns are made of literals. They are kept token by token, for Rhai to check.
#[derive(Debug)]
pub(crate) enum PatternPart {
    Token(Word),
    Bracketed(Expression),
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) action: Action,
    /// Its first token.
    pub(crate) at: Extent,
}

#[derive(Debug)]
pub(crate) enum Action {
    Evaluate(Expression),
    /// `name = value`, which declares the name for its function if nothing else has.
    SetName {
        name: Word,
        sign: Extent,
        value: Expression,
    },
    /// Any other assignment.
    Assign(Box<Assign>),
    Declare {
        declaring: Declaring,
        name: Word,
        value: Option<Expression>,
    },
    Unpack(Box<Unpack>),
    Define(Box<Definition>),
    Continue,
    Break(Option<Expression>),
    Return(Option<Expression>),
    Throw(Option<Expression>),
    Import {
        file: Expression,
        alias: Option<Word>,
    },
    Export {
        name: Word,
        alias: Option<Word>,
    },
    /// `?name`.
    Help(Option<Word>),
}

#[derive(Debug)]
pub(crate) struct Assign {
    pub(crate) target: Expression,
    pub(crate) operator: Assignment,
    pub(crate) at: Extent,
    pub(crate) value: Expression,
}

/// `[a, b] = value`, with or without `let` or `const` before it.
#[derive(Debug)]
pub(crate) struct Unpack {
    /// How it declares its names, unless it only assigns them.
    pub(crate) declaring: Option<Declaring>,
    pub(crate) target: Target,
    pub(crate) value: Expression,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Declaring {
    pub(crate) is_constant: bool,
    pub(crate) is_exported: bool,
}

/// Where a value goes when it is unpacked.
#[derive(Debug)]
pub(crate) enum Target {
    /// `_`, which drops it.
    Nowhere(Extent),
    Name(Word),
    /// An element or a field.
    Place(Expression),
    /// Each of its items goes to one of these.
    Items(Vec<Target>, Extent),
}

impl Target {
    /// The names and the places in it, from left to right.
    pub(crate) fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Nowhere(_) => Vec::new(),
            Self::Items(items, _) => items.iter().flat_map(Self::leaves).collect(),
            leaf => vec![leaf],
        }
    }

    pub(crate) fn at(&self) -> Extent {
        match self {
            Self::Nowhere(at) | Self::Items(_, at) => *at,
            Self::Name(name) => name.at,
            Self::Place(place) => place.at,
        }
    }
}

/// A `fn`.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) is_private: bool,
    /// The type of `this`, as in `fn int.double()`.
    pub(crate) receiver: Option<Word>,
    pub(crate) name: Word,
    pub(crate) function: Function,
}

impl Expression {
    /// The operand that it starts with.
    pub(crate) fn leftmost(&self) -> &Self {
        match &self.form {
            Form::Chain(first, _) | Form::Accessed(first, _) => first.leftmost(),
            Form::Power(power) => power.base.leftmost(),
            _ => self,
        }
    }

    /// What is inside any round brackets around it.
    pub(crate) fn ungrouped(&self) -> &Self {
        match &self.form {
            Form::Group(inner) => inner.ungrouped(),
            _ => self,
        }
    }

    /// Its name, if it is just a variable or `this`.
    pub(crate) fn name(&self) -> Option<&str> {
        match &self.ungrouped().form {
            Form::Variable(name, _) => Some(name),
            Form::This => Some("this"),
            _ => None,
        }
    }

    /// The operator that is applied last, if that is an infix one.
    pub(super) fn last_operator(&self) -> Option<Infix> {
        match &self.form {
            Form::Chain(_, links) => links.last().map(|link| link.operator),
            _ => None,
        }
    }

    /// Its name, if it is just a variable that may not have a value yet.
    pub(crate) fn doubtful_name(&self) -> Option<&str> {
        match &self.form {
            Form::Variable(name, Binding::Doubtful) => Some(name),
            _ => None,
        }
    }
}
