//! What a caller may choose about a list of factorizations, and what is reported back.

use super::conditions::{Conditions, Query};
use crate::error::{Result, invalid};
use crate::knapsack::Route;
use crate::memo::{Backend, Builder, Memo, MemoUse};
use crate::words::{self, named_enum};
use std::time::Duration;

/// The most slices that `lex` and `lex_memo` run at once.
const MAX_WORKERS: usize = 1 << 20;

named_enum! {
    /// How Z(n) is listed. All give the same rows in the same order.
    Algorithm, "algorithm" {
        /// The tuned path.
        #[default]
        Auto = "auto",
        /// The paper's list recurrence on all the generators.
        Dynamic = "dynamic",
        /// The paper's `nextCandidate`, in bounded slices.
        Lex = "lex",
        /// The paper's `nextCandidateDynamic`: `Lex` with a memo for the last generators.
        LexMemo = "lex_memo",
    }
}

/// Choices for [`Session::factor`](crate::Session::factor) and
/// [`Session::stream`](crate::Session::stream). Whatever is left at its default is chosen for the
/// caller.
///
/// ```
/// use numsg::{Algorithm, Options, Semigroup, Session};
///
/// let mut options = Options::default();
/// options.algorithm = Algorithm::LexMemo;
/// options.memo_dim = Some(2);
/// let z = Session::new().factor(&Semigroup::new([13, 37, 38, 40])?, 5000, &options)?;
/// assert_eq!(z.len().to_string(), "29601");
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which rows to keep. Only the tuned path on the CPU takes conditions, and it then chooses its
    /// own memo.
    pub conditions: Conditions,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Where it runs. `Auto` follows the session.
    pub backend: Backend,
    /// How many trailing generators the memo covers. For the tuned path, 0 means no memo.
    pub memo_dim: Option<usize>,
    /// The memo's largest element.
    pub memo_top: Option<u64>,
    /// A memo to use, of the trailing generators.
    pub memo: Option<Memo>,
    /// The builder for a memo that the cache lacks.
    pub builder: Builder,
    /// The number of slices, for `Lex` and `LexMemo`.
    pub workers: Option<usize>,
    /// The steps between work splits, for `Lex` and `LexMemo`. On a GPU, those of each slice.
    pub split_every: Option<u64>,
    /// The rows in each slice's buffer, for `Lex` and `LexMemo`. On a GPU, it holds candidates.
    pub buffer: Option<usize>,
    /// The one route to take, so that tests and the benchmark can compare them. It is not part of
    /// the API.
    #[doc(hidden)]
    pub route: Option<Route>,
    /// Whether a stream of the paper's enumerator goes on with the CPU if the GPU fails.
    pub(crate) is_gpu_optional: bool,
}

impl Options {
    /// The options for how far the memo reaches, and those for where it comes from, each with
    /// whether it was given.
    fn memo_options(&self) -> [[(&'static str, bool); 2]; 2] {
        let reach = [
            ("memo_dim", self.memo_dim.is_some()),
            ("memo_top", self.memo_top.is_some()),
        ];
        let source = [
            ("memo", self.memo.is_some()),
            ("builder", self.builder != Builder::Auto),
        ];
        [reach, source]
    }

    /// The name of an option about the memo that was given.
    pub(super) fn about_memo(&self) -> Option<&'static str> {
        self.memo_options()
            .into_iter()
            .flatten()
            .find_map(|(name, is_given)| is_given.then_some(name))
    }

    /// Fails if the query has a condition or a range, and these options or `backend` ask for what
    /// cannot take one.
    pub(crate) fn check_conditions(&self, query: &Query, backend: Backend) -> Result<()> {
        let condition = match query.conditions.any() {
            Some(name) => format!("the condition {name}"),
            None if query.is_range() => "a condition such as a range of values".into(),
            None => return Ok(()),
        };
        let obstacle = match self.about_memo() {
            _ if self.algorithm != Algorithm::Auto => {
                format!("the paper's algorithm {}", self.algorithm)
            }
            _ if backend == Backend::Gpu => "the GPU".into(),
            Some(name) => format!("the option {name}"),
            None => return Ok(()),
        };
        Err(invalid!(
            "{condition} cannot be used with {obstacle}: conditions need factor or stream with \
             the algorithm auto, on the CPU"
        ))
    }

    /// Says which option was given that the algorithm has no use for.
    pub(crate) fn unused(&self) -> Option<String> {
        let slices = [
            ("workers", self.workers.is_some()),
            ("split_every", self.split_every.is_some()),
            ("buffer", self.buffer.is_some()),
        ];
        let [reach, source] = self.memo_options();
        let (useless, users) = match self.algorithm {
            Algorithm::Auto => (slices.to_vec(), "lex and lex_memo"),
            Algorithm::Dynamic => ([&slices[..], &reach].concat(), "lex_memo"),
            Algorithm::Lex => ([reach, source].concat(), "lex_memo"),
            Algorithm::LexMemo => return None,
        };
        let (name, _) = useless.into_iter().find(|&(_, given)| given)?;
        Some(format!(
            "the algorithm {} has no use for {name}; it applies to {users}",
            self.algorithm
        ))
    }

    /// Checks the options against the query, and returns the memo dimension that they fix.
    pub(super) fn check(&self, query: &Query) -> Result<Option<usize>> {
        let generators = &query.generators[..];
        for (name, value) in [
            ("workers", self.workers.map(|v| v as u64)),
            ("split_every", self.split_every),
            ("buffer", self.buffer.map(|v| v as u64)),
        ] {
            if value == Some(0) {
                return Err(invalid!("{name} must be at least 1, not 0"));
            }
        }
        if let Some(workers) = self.workers.filter(|&workers| workers > MAX_WORKERS) {
            return Err(invalid!(
                "workers must be at most {MAX_WORKERS}, not {workers}"
            ));
        }
        let given = self.memo.as_ref().map(Memo::generators);
        if let Some(given) = given.filter(|given| !generators.ends_with(given)) {
            return Err(invalid!(
                "this memo is of {}, and those are not the trailing generators of {}",
                words::span(given),
                words::span(generators)
            ));
        }
        let dimension = match (given.map(<[u64]>::len), self.memo_dim) {
            (Some(own), Some(asked)) if own != asked => {
                return Err(invalid!(
                    "memo_dim is {asked}, but the memo given has dimension {own}"
                ));
            }
            (own, asked) => own.or(asked),
        };
        let d = generators.len();
        let allowed = match self.algorithm {
            Algorithm::LexMemo if d > 1 => 1..=d - 1,
            Algorithm::Dynamic if given.is_some() => d..=d,
            _ => 0..=d,
        };
        match dimension {
            Some(dimension) if !allowed.contains(&dimension) => Err(invalid!(
                "memo_dim must be from {} to {} for the algorithm {} on {}, not {dimension}",
                allowed.start(),
                allowed.end(),
                self.algorithm,
                words::counted(d, "generator")
            )),
            _ => Ok(dimension),
        }
    }
}

/// How a list of factorizations was computed.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The algorithm that ran.
    pub algorithm: Algorithm,
    /// Where it ran: the CPU or the GPU.
    pub backend: Backend,
    /// The CPU threads that it could use.
    pub threads: usize,
    /// Whether the rows are in memory, as opposed to computed when read.
    pub held: bool,
    /// The memory that the rows take. It is 0 for a stream.
    pub bytes: u64,
    /// The time of the whole call, the memo included.
    pub time: Duration,
    /// The generators that the memo covers, or 0.
    pub memo_dim: usize,
    /// The time spent on the memo.
    pub memo_time: Duration,
    /// Whether the memo was built, extended or found.
    pub memo: MemoUse,
    /// For `Lex` and `LexMemo`, the candidates stepped through. A stream counts those so far.
    pub candidates: Option<u64>,
    /// For `Lex` and `LexMemo`, the times that a slice was split.
    pub splits: Option<u64>,
}
