//! The ways to build a memo, the places to do it, and how a call came by one.

use crate::words::named_enum;

named_enum! {
    /// How a memo is built. All but `Auto` are the paper's.
    Builder, "builder" {
        /// The tuned builder, which stores one dimension less than it serves.
        #[default]
        Auto = "auto",
        /// The lexicographic list recurrence.
        Sequential = "sequential",
        /// Batches of as many elements as the smallest generator, an element to a thread.
        Elementwise = "elementwise",
        /// One element at a time, its rows shared among threads by their saved cardinalities.
        Factorizationwise = "factorizationwise",
        /// Batches of elements, with their rows shared among threads.
        Both = "both",
    }
}

named_enum! {
    /// Where work runs.
    Backend, "backend" {
        /// The CPU, since no measurement yet says where a GPU wins.
        #[default]
        Auto = "auto",
        /// The CPU.
        Cpu = "cpu",
        /// The first CUDA device.
        Gpu = "gpu",
    }
}

/// How a call came by its memo.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum MemoUse {
    /// It needed none.
    #[default]
    None,
    /// It built one from nothing.
    Built,
    /// It raised the top of a cached one.
    Extended,
    /// It found one ready.
    Hit,
}

impl std::fmt::Display for MemoUse {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::None => "none",
            Self::Built => "built",
            Self::Extended => "extended",
            Self::Hit => "hit",
        })
    }
}
