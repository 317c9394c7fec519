//! The commands that compiled code carries out itself, on the values that are most common. A
//! command's declaration says which it is. On other values, the command's own body runs.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Primitive {
    Length,
    IsEmpty,
    Contains,
    Get,
    Extract,
    Sum,
    Product,
    Min,
    Max,
    Gcd,
    Abs,
    Div,
    Mod,
    Xor,
    IsEven,
    IsOdd,
    Isqrt,
    Range,
    Reduce,
    Zip,
    Scan(Goal),
    Edit(Edit),
    Invariant(Invariant),
}

/// What is wanted of a function's values on some items.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Count,
    Filter,
    Map,
    Find,
    Some,
    All,
    Tally,
    Least,
    Greatest,
}

impl Goal {
    /// If the first item with one truth value settles it, that value.
    pub(super) fn settled_by(self) -> Option<bool> {
        match self {
            Self::Find | Self::Some => Some(true),
            Self::All => Some(false),
            _ => None,
        }
    }
}

/// A change to an array in place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edit {
    Push,
    Append,
    Pop,
    Shift,
    Pad,
    Clear,
    Reverse,
    Sort,
}

/// What a semigroup of a family gives without being built.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Invariant {
    Generators,
    Multiplicity,
    EmbeddingDimension,
    Frobenius,
    Conductor,
    Genus,
    Gaps,
    SmallElements,
    PseudoFrobenius,
    Apery,
    Type,
    WilfNumber,
    EliahouNumber,
    IsSymmetric,
    IsPseudoSymmetric,
    IsIrreducible,
    IsAlmostSymmetric,
    IsMed,
}
