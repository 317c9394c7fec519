//! The last three coefficients (a, b, c), where most choices of a have one row or none.
//!
//! The integer solutions form a plane lattice, ordered as the rows are: a descending, then c
//! ascending. Take a basis of two forward steps, one that raises c by r and one that lowers it by
//! f. In the *strip* 0 ≤ c < r + f exactly one of them stays inside, and it leads to the next
//! point: this is the two-gap case of the three-gap theorem. A strip that is wide enough for every
//! c that the remainder allows holds all the rows, and they are its points with b ≥ 0. As a falls,
//! wider strips take over, each less than about twice as wide as it need be.

use crate::knapsack::{ChainEdge, Level};
use std::hint::select_unpredictable;

/// With generators below this, no coordinate of a step or of a visited point overflows.
const LARGEST: u64 = 1 << 58;
/// The rows for each choice of a, from which whole blocks are quicker than points.
const DENSE: i64 = 2;

/// The coefficients a, b and c, or a difference between two such.
type Point = [i64; 3];
/// The rows that are read at once, and their coefficients a, b and c.
pub(super) const POINTS: usize = 400;
/// The most steps in one reading, however few of them are rows.
const STEPS: usize = 4 * POINTS;
pub(super) type Points = [[i64; POINTS]; 3];

#[inline(always)]
fn moved(point: Point, step: Point, times: i64) -> Point {
    std::array::from_fn(|i| point[i] + step[i] * times)
}

/// The point with this a and the least c ≥ 0, where b and c must make up `child`. Its b may be
/// negative.
fn first_point(inner: Level, a: i64, child: u64) -> Point {
    let c = inner.least_child(child);
    let b = (i128::from(child) - i128::from(c) * i128::from(inner.ratio)) / i128::from(inner.step);
    [a, b as i64, c as i64]
}

/// The rows that one reading has found, and the steps that it took.
#[derive(Clone, Copy, Default)]
pub(super) struct Reading {
    pub(super) len: usize,
    pub(super) steps: usize,
}

#[derive(Clone, Copy)]
struct Strip {
    rise: Point,
    fall: Point,
}

impl Strip {
    fn width(&self) -> i64 {
        self.rise[2] - self.fall[2]
    }

    /// Moves a point along the strip while a stays at least `least`, and adds the rows that it
    /// meets to the reading. It stops before the end if the reading is complete.
    #[inline(never)]
    fn follow(self, point: &mut Point, least: i64, rows: &mut Points, reading: &mut Reading) {
        let [mut a, mut b, mut c] = *point;
        let Self { rise, fall } = self;
        let Reading { mut len, mut steps } = *reading;
        while len < POINTS && steps < STEPS {
            let rises = c < -fall[2];
            let next = a + select_unpredictable(rises, rise[0], fall[0]);
            if next < least {
                break;
            }
            b += select_unpredictable(rises, rise[1], fall[1]);
            a = next;
            c = select_unpredictable(rises, c + rise[2], c + fall[2]);
            rows[0][len] = a;
            rows[1][len] = b;
            rows[2][len] = c;
            len += usize::from(b >= 0);
            steps += 1;
        }
        *point = [a, b, c];
        *reading = Reading { len, steps };
    }

    /// A strip of about 15/16 of the width or less, by Euclid's algorithm on the two steps.
    fn narrowed(&self) -> Option<Self> {
        let up = self.rise[2];
        let down = -self.fall[2];
        let times = self.width().checked_div(16 * up.min(down))?.max(1);
        Some(if up >= down {
            Self {
                rise: moved(self.rise, self.fall, times),
                ..*self
            }
        } else {
            Self {
                fall: moved(self.fall, self.rise, times),
                ..*self
            }
        })
    }
}

pub(super) struct Strips {
    outer: Level,
    inner: Level,
    /// The narrowest first.
    strips: Vec<Strip>,
}

impl Strips {
    /// Whether the last levels but two and but one have strips, which the largest generators do
    /// not.
    pub(super) fn exist(outer: Level, inner: Level) -> bool {
        outer.step.max(inner.step.max(inner.ratio) * outer.ratio) < LARGEST
    }

    pub(super) fn new(outer: Level, inner: Level) -> Option<Self> {
        if !Self::exist(outer, inner) {
            return None;
        }
        let p = inner.step as i64;
        let q = inner.ratio as i64;
        let next_choice = first_point(inner, -(outer.ratio as i64), outer.step);
        let relation = [0, -q, p];
        let widest = Strip {
            rise: relation,
            fall: moved(next_choice, relation, -DENSE),
        };
        // A strip narrower than this would have no point before the next took over.
        let narrowest = (outer.step as f64 * p as f64 / q as f64).sqrt() as i64;
        let narrower = |strip: &Strip| {
            strip
                .narrowed()
                .filter(|_| strip.width() > 2 * narrowest.min(p))
        };
        let mut strips: Vec<Strip> = std::iter::successors(Some(widest), narrower).collect();
        strips.reverse();
        Some(Self {
            outer,
            inner,
            strips,
        })
    }

    /// The children of a node that are below this have all their rows in the strip.
    fn reach(&self, strip: &Strip) -> u64 {
        (strip.width() as u64).saturating_mul(self.inner.ratio)
    }

    /// How many choices of a, from one on, are within the widest strip.
    pub(super) fn choices(&self, ChainEdge { coefficient, child }: ChainEdge) -> u64 {
        let room = self
            .strips
            .last()
            .map_or(0, |widest| self.reach(widest).saturating_sub(child));
        room.div_ceil(self.outer.step)
            .min(coefficient / self.outer.ratio + 1)
    }

    /// The rows of a choice and of those after it that are within the widest strip, from `first` if
    /// that is given.
    pub(super) fn cursor(
        &self,
        ChainEdge { coefficient, child }: ChainEdge,
        first: Option<Point>,
    ) -> Cursor<'_> {
        Cursor {
            all: self,
            left: &self.strips[self
                .strips
                .partition_point(|strip| self.reach(strip) <= child)..],
            node: coefficient * self.outer.step + child * self.outer.ratio,
            point: first.unwrap_or_else(|| first_point(self.inner, coefficient as i64, child)),
            entered: false,
        }
    }

    /// The least a under a node for which a strip holds every row.
    fn least(&self, strip: &Strip, node: u64) -> i64 {
        let rest = node.checked_sub(self.reach(strip).saturating_mul(self.outer.ratio));
        rest.map_or(0, |rest| (rest / self.outer.step + 1) as i64)
    }

    /// Moves a point on to the first in `target`, unless that has a below `least`. It goes through
    /// the narrowest strip that has it, taking each run of equal steps at once. What it passes is
    /// outside `target`, so is no row.
    fn enter(&self, point: &mut Point, target: &Strip, least: i64) -> bool {
        while point[2] >= target.width() {
            let [a, _, c] = *point;
            let Strip { rise, fall } =
                self.strips[self.strips.partition_point(|strip| strip.width() <= c)];
            let (step, run) = if c < -fall[2] {
                (rise, (-fall[2] - c - 1) / rise[2] + 1)
            } else {
                (
                    fall,
                    (c / -fall[2]).min((c - target.width()) / -fall[2] + 1),
                )
            };
            if (a - least)
                .checked_div(-step[0])
                .is_some_and(|allowed| allowed < run)
            {
                return false;
            }
            *point = moved(*point, step, run);
        }
        true
    }
}

pub(super) struct Cursor<'a> {
    all: &'a Strips,
    /// The current strip and the wider ones.
    left: &'a [Strip],
    node: u64,
    point: Point,
    /// Whether the point is in the current strip, and has been read.
    entered: bool,
}

impl Cursor<'_> {
    pub(super) fn is_done(&self) -> bool {
        self.left.is_empty()
    }

    /// Writes the next rows.
    pub(super) fn read(&mut self, rows: &mut Points) -> Reading {
        let mut reading = Reading::default();
        while let Some((strip, wider)) = self.left.split_first() {
            let least = self.all.least(strip, self.node);
            if !self.entered && self.all.enter(&mut self.point, strip, least) {
                rows.iter_mut()
                    .zip(self.point)
                    .for_each(|(cells, cell)| cells[0] = cell);
                self.entered = true;
                reading.len = usize::from(self.point[1] >= 0);
            }
            if self.entered {
                strip.follow(&mut self.point, least, rows, &mut reading);
            }
            if reading.len == POINTS || reading.steps == STEPS {
                break;
            }
            self.left = if least == 0 { &[] } else { wider };
        }
        reading
    }
}
