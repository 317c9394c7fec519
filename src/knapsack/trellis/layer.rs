//! From the nodes of one level to those of the next.
//!
//! Remainders that differ by copies of the level's generator lie on one *line*, and a node's
//! *position* is how many copies it has. Its children are the points of its line from some position
//! up to its own. So once the nodes are sorted by line and position, one sweep makes each child
//! once, and gives each node a run of them.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::stage::{Remainder, Stage};
use crate::storage::{Buffer, Pile};
use bytemuck::{Pod, Zeroable};
use std::ops::Range;

pub(super) const WHAT: &str = "a graph of these factorizations";
/// From this many nodes or children, a level is shared among the threads.
const PARALLEL_FROM: f64 = 8192.0;

/// A node of the level above, and its children in a piece.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct ParentLink {
    pub(super) parent: u32,
    pub(super) first: u32,
    pub(super) end: u32,
}

/// The children on some lines, ascending along each.
pub(super) struct LayerPiece {
    pub(super) nodes: Pile<Remainder>,
    pub(super) links: Pile<ParentLink>,
}

/// The nodes of one level, numbered through its pieces.
pub(super) struct Layer(pub(super) Vec<LayerPiece>);

pub(super) fn too_many_nodes() -> Error {
    Error::TooLarge(format!("{WHAT} would have more than 2^32 nodes"))
}

impl Layer {
    pub(super) fn root(context: &Context, whole: Remainder) -> Result<Self> {
        let mut nodes = Pile::new(context, 1, WHAT)?;
        nodes.push(context, whole)?;
        Ok(Self(vec![LayerPiece {
            nodes,
            links: Pile::new(context, 0, WHAT)?,
        }]))
    }

    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|piece| piece.nodes.len()).sum()
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Remainder> + '_ {
        self.0.iter().flat_map(|piece| piece.nodes.iter().copied())
    }

    /// Each node of the level above that has children, with their numbers.
    pub(super) fn links(&self) -> impl Iterator<Item = (usize, Range<usize>)> + '_ {
        let starts = self.0.iter().scan(0, |next, piece| {
            Some(std::mem::replace(next, *next + piece.nodes.len()))
        });
        self.0.iter().zip(starts).flat_map(|(piece, start)| {
            let numbered =
                move |link: &ParentLink| start + link.first as usize..start + link.end as usize;
            piece
                .links
                .iter()
                .map(move |link| (link.parent as usize, numbered(link)))
        })
    }
}

/// The widths in bits of a sort key's lower fields. From the top, it has the value and the length
/// at the foot of a node's line, then its position, then its number.
#[derive(Clone, Copy)]
struct KeyLayout {
    length: u32,
    position: u32,
    number: u32,
}

impl KeyLayout {
    fn new(stage: &Stage, whole: Remainder, nodes: usize) -> Result<Self> {
        let bits = |greatest: u64| u64::BITS - greatest.leading_zeros();
        let layout = Self {
            length: bits(whole.length),
            position: bits(stage.fitting(whole)),
            number: bits(nodes as u64),
        };
        let value = bits(if whole.length == 0 {
            stage.generator
        } else {
            whole.value
        });
        if value + layout.length + layout.position + layout.number > u128::BITS {
            return Err(Error::TooLarge(format!(
                "these values and lengths are too large for {WHAT}"
            )));
        }
        Ok(layout)
    }

    #[inline(always)]
    fn pack(self, foot: Remainder, position: u64, number: usize) -> u128 {
        let line = u128::from(foot.value) << self.length | u128::from(foot.length);
        (line << self.position | u128::from(position)) << self.number | number as u128
    }

    #[inline(always)]
    fn line(self, key: u128) -> u128 {
        key >> (self.position + self.number)
    }

    #[inline(always)]
    fn unpack(self, key: u128) -> (Remainder, u64, u32) {
        let low = |bits: u128, width: u32| bits as u64 & ((1 << width) - 1);
        let line = self.line(key);
        let foot = Remainder {
            value: (line >> self.length) as u64,
            length: low(line, self.length),
        };
        (
            foot,
            low(key >> self.number, self.position),
            low(key, self.number) as u32,
        )
    }
}

/// One node's share of a sweep.
struct Visit {
    number: u32,
    is_first_on_line: bool,
    /// The value of its first child.
    least_value: u64,
    /// The first of its children that no earlier node has, and how many those are.
    fresh: Remainder,
    fresh_count: u64,
}

/// The nodes of a level, sorted by line and position.
pub(super) struct Arranged {
    stage: Stage,
    layout: KeyLayout,
    keys: Buffer<u128>,
    /// Runs of whole lines, each with the number of children that it would have if all were kept.
    cuts: Vec<(Range<usize>, f64)>,
}

impl Arranged {
    /// `above` is the stage that made the layer, and `whole` the root.
    pub(super) fn new(
        context: &Context,
        stage: Stage,
        above: Option<&Stage>,
        layer: &Layer,
        whole: Remainder,
    ) -> Result<Self> {
        let len = layer.len();
        u32::try_from(len).map_err(|_| too_many_nodes())?;
        let layout = KeyLayout::new(&stage, whole, len)?;
        let mut keys: Buffer<u128> = Buffer::zeroed(context, len as u128, WHAT)?;
        let mut unwritten: &mut [u128] = &mut keys;
        let mut jobs = Vec::new();
        for piece in &layer.0 {
            let first = len - unwritten.len();
            jobs.push((
                first,
                piece,
                unwritten
                    .split_off_mut(..piece.nodes.len())
                    .expect("there is a key for each"),
            ));
        }
        context.map(jobs, |(first, piece, keys)| {
            for ((number, &node), key) in (first..).zip(piece.nodes.iter()).zip(keys) {
                context.poll()?;
                let left = above.map_or(node, |above| above.settled(node));
                let position = stage.fitting(left);
                *key = layout.pack(stage.after(left, position), position, number);
            }
            Ok(())
        })?;
        context.sort(&mut keys)?;

        let mut arranged = Self {
            stage,
            layout,
            keys,
            cuts: Vec::new(),
        };
        let is_large = len as f64 * (stage.fitting(whole) as f64 / 16.0).max(1.0) >= PARALLEL_FROM;
        let cuts = arranged.cut(if is_large { context.threads() } else { 1 });
        arranged.cuts = context.map(cuts, |cut| {
            let mut children = 0.0;
            arranged.sweep(context, cut.clone(), |visit| {
                children += visit.fresh_count as f64;
                Ok(())
            })?;
            Ok((cut, children))
        })?;
        Ok(arranged)
    }

    /// At most `pieces` runs of whole lines, of about equal size.
    fn cut(&self, pieces: usize) -> Vec<Range<usize>> {
        let mut cuts = Vec::new();
        let mut start = 0;
        while start < self.keys.len() {
            let last = (start + self.keys.len().div_ceil(pieces)).min(self.keys.len()) - 1;
            let line = self.layout.line(self.keys[last]);
            let end = self
                .keys
                .partition_point(|&key| self.layout.line(key) <= line);
            cuts.push(start..end);
            start = end;
        }
        cuts
    }

    /// The children that the stage's inequalities allow.
    pub(super) fn candidates(&self) -> f64 {
        self.cuts.iter().map(|(_, children)| children).sum()
    }

    /// Goes through the nodes that have children. Both ends of their runs rise along a line, since
    /// each inequality is about the child alone, but for the bound on the coefficient.
    #[inline(always)]
    fn sweep(
        &self,
        context: &Context,
        cut: Range<usize>,
        mut visit: impl FnMut(Visit) -> Result<()>,
    ) -> Result<()> {
        let stage = &self.stage;
        let part = stage.part();
        let mut current_line = None;
        let mut unmade = 0;
        for &key in &self.keys[cut] {
            context.poll()?;
            let (foot, position, number) = self.layout.unpack(key);
            let at = |position: u64| Remainder {
                value: foot.value.wrapping_add(position.wrapping_mul(part.value)),
                length: foot.length.wrapping_add(position.wrapping_mul(part.length)),
            };
            let Some(coefficients) = stage.coefficients(at(position), position) else {
                continue;
            };
            let is_first_on_line = current_line.replace(foot) != Some(foot);
            let lowest = position - coefficients.greatest;
            let fresh = if is_first_on_line {
                lowest
            } else {
                lowest.max(unmade)
            };
            unmade = position - coefficients.least + stage.step;
            let fresh_count = if stage.step == 1 {
                unmade - fresh
            } else {
                (unmade - fresh) / stage.step
            };
            visit(Visit {
                number,
                is_first_on_line,
                least_value: at(lowest).value,
                fresh: at(fresh),
                fresh_count,
            })?;
        }
        Ok(())
    }

    /// Calls `each` on the fresh children of a visit that the stage admits.
    #[inline(always)]
    fn children(
        &self,
        context: &Context,
        visit: &Visit,
        mut each: impl FnMut(Remainder) -> Result<()>,
    ) -> Result<()> {
        let part = self.stage.part();
        let mut child = visit.fresh;
        for _ in 0..visit.fresh_count {
            context.poll()?;
            if self.stage.admits(child) {
                each(child)?;
            }
            // Only the step past the last child can wrap.
            child.value = child
                .value
                .wrapping_add(part.value.wrapping_mul(self.stage.step));
            child.length = child.length.wrapping_add(part.length * self.stage.step);
        }
        Ok(())
    }

    /// Calls `each` on every child, and stores none.
    pub(super) fn for_each_child(
        &self,
        context: &Context,
        mut each: impl FnMut(Remainder),
    ) -> Result<()> {
        self.sweep(context, 0..self.keys.len(), |visit| {
            self.children(context, &visit, |child| {
                each(child);
                Ok(())
            })
        })
    }

    /// The next level, with only the children that `keeps`. Room is made at first for this share of
    /// them.
    pub(super) fn expand(
        &self,
        context: &Context,
        share: f64,
        keeps: impl Fn(Remainder) -> bool + Sync,
    ) -> Result<Layer> {
        context.budget().check(
            self.candidates() * share * size_of::<Remainder>() as f64,
            WHAT,
        )?;
        let pieces = context.map(self.cuts.clone(), |(cut, candidates)| {
            let mut nodes: Pile<Remainder> =
                Pile::new(context, (candidates * share) as usize, WHAT)?;
            let mut links: Pile<ParentLink> =
                Pile::new(context, (cut.len() as f64 * share) as usize, WHAT)?;
            let mut first = 0;
            self.sweep(context, cut, |visit| {
                if visit.is_first_on_line {
                    first = nodes.len();
                }
                while first < nodes.len() && nodes[first].value < visit.least_value {
                    first += 1;
                }
                self.children(context, &visit, |child| {
                    if keeps(child) {
                        nodes.push(context, child)
                    } else {
                        Ok(())
                    }
                })?;
                if first < nodes.len() {
                    let end = u32::try_from(nodes.len()).map_err(|_| too_many_nodes())?;
                    links.push(
                        context,
                        ParentLink {
                            parent: visit.number,
                            first: first as u32,
                            end,
                        },
                    )?;
                }
                Ok(())
            })?;
            Ok(LayerPiece { nodes, links })
        })?;
        Ok(Layer(pieces))
    }
}
