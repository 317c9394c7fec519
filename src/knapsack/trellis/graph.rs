//! The finished graph, and the rows and ranks that it gives.

use super::layer::{Layer, WHAT, too_many_nodes};
use crate::context::Context;
use crate::error::Result;
use crate::knapsack::stage::Stage;
use crate::search::first_false;
use crate::storage::{Buffer, Wide};
use bytemuck::{Pod, Zeroable};
use num_bigint::BigUint;
use std::ops::Range;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Vertex {
    /// Its place on the line that it shares with its parents.
    pub(crate) position: u64,
    /// Its place on the line that it shares with its children. A child's coefficient is this less
    /// its position.
    pub(crate) top: u64,
    first: u32,
    end: u32,
    /// The level of that coefficient. Any between its own level and this one are 0 in all its rows.
    pub(crate) level: u64,
}

impl Vertex {
    #[inline(always)]
    pub(crate) fn children(&self) -> Range<usize> {
        self.first as usize..self.end as usize
    }
}

pub(crate) struct Trellis {
    /// From the last level up, so the root comes last.
    pub(crate) vertices: Buffer<Vertex>,
    /// The vertices of each level from 0 to d.
    pub(crate) levels: Vec<Range<usize>>,
    /// Running totals of the rows under each vertex.
    pub(crate) rows: Wide,
}

/// For each level from the last up, how many of the first k nodes lead to a row, for each k. The
/// root is counted even if it does not.
fn count_alive(context: &Context, layers: &[Layer]) -> Result<Vec<Buffer<u32>>> {
    let mut counts: Vec<Buffer<u32>> = Vec::with_capacity(layers.len());
    for (level, layer) in layers.iter().enumerate().rev() {
        u32::try_from(layer.len()).map_err(|_| too_many_nodes())?;
        let mut buffer: Buffer<u32> = Buffer::zeroed(context, layer.len() as u128 + 1, WHAT)?;
        let own: &mut [u32] = &mut buffer;
        match counts.last().filter(|_| level > 0).map(|below| &below[..]) {
            None => own[1..].fill(1),
            Some(below) => {
                for (parent, children) in layers[level + 1].links() {
                    context.poll()?;
                    own[parent + 1] = (below[children.start] < below[children.end]).into();
                }
            }
        }
        (1..own.len()).for_each(|k| own[k] += own[k - 1]);
        counts.push(buffer);
    }
    Ok(counts)
}

impl Trellis {
    /// Keeps the nodes that lead to a row. `limbs` words must hold the number of rows.
    pub(super) fn new(
        context: &Context,
        stages: &[Stage],
        mut layers: Vec<Layer>,
        limbs: usize,
    ) -> Result<Self> {
        let alive = count_alive(context, &layers)?;
        let len: usize = alive
            .iter()
            .map(|counts| counts[counts.len() - 1] as usize)
            .sum();
        u32::try_from(len).map_err(|_| too_many_nodes())?;
        let mut buffer: Buffer<Vertex> = Buffer::zeroed(context, len as u128, WHAT)?;
        let vertices: &mut [Vertex] = &mut buffer;
        let mut rows = Wide::zeroed(context, len as u128 + 1, limbs, WHAT)?;
        let mut levels: Vec<Range<usize>> = Vec::with_capacity(layers.len());
        let mut below: Option<(Layer, &[u32], usize)> = None;
        for (level, counts) in (0..layers.len()).rev().zip(&alive) {
            let counts: &[u32] = counts;
            let layer = layers.pop().expect("there is a layer for each level");
            let start = levels.last().map_or(0, |level| level.end);
            let own = start..start + counts[counts.len() - 1] as usize;
            let place = |node: usize| {
                (counts[node] < counts[node + 1]).then(|| start + counts[node] as usize)
            };
            let above = level.checked_sub(1).map(|level| &stages[level]);
            for (node, left) in layer.nodes().enumerate() {
                context.poll()?;
                let Some(place) = place(node) else { continue };
                let settled = above.map_or(left, |above| above.settled(left));
                vertices[place].position = above.map_or(0, |above| above.fitting(left));
                vertices[place].top = stages.get(level).map_or(0, |stage| stage.fitting(settled));
                vertices[place].level = level as u64;
            }
            if let Some((children, child_counts, child_start)) = below {
                for (parent, run) in children.links() {
                    context.poll()?;
                    let Some(place) = place(parent) else { continue };
                    vertices[place].first = child_start as u32 + child_counts[run.start];
                    vertices[place].end = child_start as u32 + child_counts[run.end];
                }
                own.clone()
                    .for_each(|place| rows.set_to_sum(place, vertices[place].children()));
            } else {
                own.clone()
                    .for_each(|place| rows.add_small(place + 1, place as u64 + 1));
            }
            below = Some((layer, counts, start));
            levels.push(own);
        }
        levels.reverse();
        Ok(Self {
            vertices: buffer,
            levels,
            rows,
        })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.levels.len() - 1
    }

    pub(crate) fn root(&self) -> Vertex {
        self.vertices[self.vertices.len() - 1]
    }

    pub(crate) fn len(&self) -> BigUint {
        self.rows.between(self.root().children())
    }

    /// Lets each vertex above the level `last` pass straight over the coefficients that are 0 in
    /// all its rows, as far as that level.
    pub(crate) fn skip_zeros(&mut self, context: &Context, last: usize) -> Result<()> {
        let vertices: &mut [Vertex] = &mut self.vertices;
        for index in self.levels[last].end..vertices.len() {
            context.poll()?;
            let vertex = vertices[index];
            let child = vertices[vertex.first as usize];
            if child.position == vertex.top {
                vertices[index] = Vertex {
                    position: vertex.position,
                    ..child
                };
            }
        }
        Ok(())
    }

    /// The child that holds a rank under a vertex. The rank becomes that under the child.
    pub(crate) fn child_at(&self, vertex: &Vertex, rank: &mut BigUint) -> usize {
        let first = vertex.first as usize;
        let small = u64::try_from(&*rank).ok().filter(|&rank| rank < u64::MAX);
        let ends_before = |child: u64| match small {
            Some(rank) => self.rows.clamped_between(first..child as usize + 1) <= rank,
            None => self.rows.between(first..child as usize + 1) <= *rank,
        };
        let child =
            first_false(vertex.first.into(), u64::from(vertex.end) - 1, ends_before) as usize;
        *rank -= self.rows.between(first..child);
        child
    }

    /// The row at a rank below the total.
    pub(crate) fn row(&self, rank: &BigUint) -> Vec<u64> {
        let mut rank = rank.clone();
        let mut row = vec![0; self.dimension()];
        let mut vertex = self.root();
        while let Some(coefficient) = row.get_mut(vertex.level as usize) {
            let child = self.vertices[self.child_at(&vertex, &mut rank)];
            *coefficient = vertex.top - child.position;
            vertex = child;
        }
        row
    }

    /// The rank of one of the rows.
    pub(crate) fn rank(&self, row: &[u64]) -> BigUint {
        let mut rank = BigUint::ZERO;
        let mut vertex = self.root();
        while let Some(coefficient) = row.get(vertex.level as usize) {
            let first = vertex.first as usize;
            let earlier = self.vertices[vertex.children()]
                .partition_point(|child| vertex.top - child.position > *coefficient);
            rank += self.rows.between(first..first + earlier);
            vertex = self.vertices[first + earlier];
        }
        rank
    }
}
