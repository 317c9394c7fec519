//! The operators, with their spellings and precedence.

/// Declares an enum of operators, each with its symbol.
macro_rules! operators {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $symbol:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum $name { $($variant,)* }

        impl $name {
            pub(super) fn from_symbol(symbol: &str) -> Option<Self> {
                match symbol {
                    $($symbol => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol,)* }
            }
        }
    };
}

operators! {
    /// An operator before its operand.
    Prefix {
        Minus = "-",
        Plus = "+",
        Not = "!",
    }
}

operators! {
    /// An operator between two operands that groups from the left, which is all but the power.
    Infix {
        Or = "||",
        BitOr = "|",
        And = "&&",
        BitAnd = "&",
        Equal = "==",
        Unequal = "!=",
        In = "in",
        NotIn = "!in",
        Less = "<",
        AtMost = "<=",
        Greater = ">",
        AtLeast = ">=",
        OrElse = "??",
        UpTo = "..",
        Through = "..=",
        Plus = "+",
        Minus = "-",
        Times = "*",
        Over = "/",
        Remainder = "%",
        ShiftLeft = "<<",
        ShiftRight = ">>",
    }
}

operators! {
    /// An operator that changes its left side.
    Assignment {
        Set = "=",
        Plus = "+=",
        Minus = "-=",
        Times = "*=",
        Over = "/=",
        Remainder = "%=",
        Power = "**=",
        ShiftLeft = "<<=",
        ShiftRight = ">>=",
        BitAnd = "&=",
        BitOr = "|=",
    }
}

/// How tightly an operator binds, from the loosest to the tightest. The order is Rhai's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    /// Looser than every operator.
    Loosest,
    Or,
    And,
    Equality,
    Membership,
    Comparison,
    OrElse,
    Range,
    Sum,
    Product,
    Shift,
}

impl Infix {
    pub(super) fn precedence(self) -> Precedence {
        match self {
            Self::Or | Self::BitOr => Precedence::Or,
            Self::And | Self::BitAnd => Precedence::And,
            Self::Equal | Self::Unequal => Precedence::Equality,
            Self::In | Self::NotIn => Precedence::Membership,
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => Precedence::Comparison,
            Self::OrElse => Precedence::OrElse,
            Self::UpTo | Self::Through => Precedence::Range,
            Self::Plus | Self::Minus => Precedence::Sum,
            Self::Times | Self::Over | Self::Remainder => Precedence::Product,
            Self::ShiftLeft | Self::ShiftRight => Precedence::Shift,
        }
    }
}
