//! The search tree over a reduced basis. A node fixes the multiples of the later basis vectors, and
//! a leaf is a line of solutions along the first.

use super::points::{Lines, Packing};
use super::reduction::Reduction;
use super::simplex::{Polytope, Simplex};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::estimate::sampling_shortfall;
use crate::knapsack::stage::floor_div;
use num_traits::ToPrimitive;
use std::f64::consts::GOLDEN_RATIO;

/// Nanoseconds for each coordinate of a node, besides the simplex method, and of a leaf.
const COORDINATE_COST: f64 = 6.0;
/// A sampled node stands for at most this many, which keeps the sums of a sample finite.
const HOPELESS: f64 = 1e100;

/// The range of one unknown of the equations.
#[derive(Clone, Copy)]
pub(super) struct Unknown {
    pub(super) most: u64,
    /// False if the equations and the other unknowns' signs imply the bound.
    pub(super) binds: bool,
}

pub(super) struct Tree {
    unknowns: Vec<Unknown>,
    basis: Vec<Vec<i128>>,
    /// An integer solution of the equations, which may be outside the ranges.
    root: Vec<i128>,
    /// With each coordinate divided by its `most`.
    polytope: Polytope,
    scales: Vec<f64>,
}

/// The nearest float, without the slow call for 128 bits where 64 serve.
#[inline(always)]
fn to_float(value: i128) -> f64 {
    #[inline(never)]
    fn slowly(value: i128) -> f64 {
        value as f64
    }
    i64::try_from(value).map_or_else(|_| slowly(value), |narrow| narrow as f64)
}

impl Tree {
    pub(super) fn new(
        reduction: &Reduction,
        unknowns: &[Unknown],
        weights: &[u128],
    ) -> Result<Self> {
        let too_large =
            || Error::TooLarge("these numbers are too large for the lattice search".into());
        let squares = unknowns
            .iter()
            .zip(weights)
            .map(|(unknown, &weight)| (unknown.most as f64 * weight as f64).powi(2));
        let radii = reduction.multiples(squares.sum::<f64>().sqrt());
        let narrow =
            |vector: &Vec<num_bigint::BigInt>| vector.iter().map(ToPrimitive::to_i128).collect();
        let mut basis: Vec<Vec<i128>> = reduction
            .vectors
            .iter()
            .map(narrow)
            .collect::<Option<_>>()
            .ok_or_else(too_large)?;
        let root = basis.pop().expect("the last vector is the solution");
        // The multiples stay within their radii, so this shows that no coordinate of a node
        // overflows.
        let reach = |i: usize| {
            basis
                .iter()
                .zip(&radii)
                .map(|(vector, r)| to_float(vector[i]).abs() * r)
                .sum::<f64>()
        };
        if !(0..root.len()).all(|i| reach(i) + to_float(root[i]).abs() < 2f64.powi(126)) {
            return Err(too_large());
        }
        let scales: Vec<f64> = unknowns
            .iter()
            .map(|unknown| (unknown.most as f64).recip())
            .collect();
        let scaled = |vector: &Vec<i128>| {
            vector
                .iter()
                .zip(&scales)
                .map(|(&entry, scale)| to_float(entry) * scale)
                .collect()
        };
        let polytope = Polytope::new(basis.iter().map(scaled).collect(), radii);
        Ok(Self {
            unknowns: unknowns.to_vec(),
            basis,
            root,
            polytope,
            scales,
        })
    }

    /// The step along a line. With no basis at all, a line is one point.
    pub(super) fn step(&self) -> impl Iterator<Item = i128> + '_ {
        (0..self.root.len()).map(|i| self.basis.first().map_or(0, |vector| vector[i]))
    }

    /// The least multiple of the first basis vector that makes a point a solution, and how many do.
    /// It is exact.
    #[inline]
    fn line(&self, point: &[i128]) -> Option<(i128, u64)> {
        let mut least = i128::MIN;
        let mut greatest = i128::MAX;
        for ((&entry, step), unknown) in point.iter().zip(self.step()).zip(&self.unknowns) {
            let room = i128::from(unknown.most) - entry;
            if step > 0 {
                least = least.max(-floor_div(entry, step));
                greatest = if unknown.binds {
                    greatest.min(floor_div(room, step))
                } else {
                    greatest
                };
            } else if step < 0 {
                greatest = greatest.min(floor_div(entry, -step));
                least = if unknown.binds {
                    least.max(-floor_div(room, -step))
                } else {
                    least
                };
            } else if entry < 0 || room < 0 {
                return None;
            }
        }
        if self.basis.is_empty() {
            return Some((0, 1));
        }
        (least <= greatest).then(|| (least, (greatest - least + 1) as u64))
    }
}

/// A node, and those of its children that are still to be searched.
#[derive(Clone)]
struct Branch {
    /// The basis vector whose multiple the children choose. It is not the first.
    depth: usize,
    point: Vec<i128>,
    /// The children go outwards from this multiple, since a search for one solution does best in
    /// the middle.
    middle: i128,
    turns: std::ops::Range<u128>,
    /// The length of the real interval that their multiples lie in.
    width: f64,
}

impl Branch {
    fn child(&self, tree: &Tree, turn: u128, point: &mut Vec<i128>) {
        let distance = turn.div_ceil(2) as i128;
        let multiple = self.middle + if turn % 2 == 1 { distance } else { -distance };
        point.clear();
        point.extend(
            self.point
                .iter()
                .zip(&tree.basis[self.depth])
                .map(|(entry, step)| entry + multiple * step),
        );
    }
}

/// What a sample of the nodes says of the whole tree.
pub(super) struct Sample {
    /// The nanoseconds to search it on one thread.
    pub(super) cost: f64,
    pub(super) lines: f64,
}

/// One thread's part of the search.
pub(super) struct Worker {
    branches: Vec<Branch>,
    /// For each depth, the problems for the greatest and the least multiple.
    simplices: Vec<[Simplex; 2]>,
    offsets: Vec<f64>,
    pub(super) lines: Lines,
    /// The nanoseconds since the caller last took them.
    pub(super) spent: f64,
}

impl Worker {
    pub(super) fn new(tree: &Tree) -> Self {
        let simplices = (1..=tree.basis.len())
            .map(|unknowns| [1.0, -1.0].map(|sign| Simplex::new(unknowns, sign)));
        Self {
            branches: Vec::new(),
            simplices: simplices.collect(),
            offsets: Vec::new(),
            lines: Lines::default(),
            spent: 0.0,
        }
    }

    pub(super) fn is_idle(&self) -> bool {
        self.branches.is_empty()
    }

    /// The node at a point, if it has any children.
    fn branch(&mut self, tree: &Tree, depth: usize, point: &[i128]) -> Option<Branch> {
        self.offsets.clear();
        self.offsets.extend(
            point
                .iter()
                .zip(&tree.scales)
                .map(|(&entry, scale)| to_float(entry) * scale),
        );
        let [upwards, downwards] = &mut self.simplices[depth];
        let mut passes = 0;
        let top = upwards.maximize(&tree.polytope, &self.offsets, &mut passes);
        let bottom = match top {
            f64::NEG_INFINITY => f64::INFINITY,
            _ => -downwards.maximize(&tree.polytope, &self.offsets, &mut passes),
        };
        let greatest = top.floor();
        let least = bottom.ceil();
        self.spent += passes as f64 * upwards.pass_cost() + point.len() as f64 * COORDINATE_COST;
        (least <= greatest).then(|| {
            let children = (greatest as i128 - least as i128 + 1) as u128;
            Branch {
                depth,
                point: point.to_vec(),
                middle: least as i128 + (children as i128 - 1) / 2,
                turns: 0..children,
                width: top - bottom,
            }
        })
    }

    /// Takes on the node at a point, where `free` basis vectors have no multiple yet. Lines are
    /// counted, and with a packing also kept.
    fn visit(
        &mut self,
        context: &Context,
        tree: &Tree,
        free: usize,
        point: &[i128],
        packing: Option<&Packing>,
    ) -> Result<()> {
        if free > 1 {
            let branch = self.branch(tree, free - 1, point);
            self.branches.extend(branch);
            return Ok(());
        }
        self.spent += point.len() as f64 * COORDINATE_COST;
        let Some((least, len)) = tree.line(point) else {
            return Ok(());
        };
        self.lines.rows += u128::from(len);
        let first = point
            .iter()
            .zip(tree.step())
            .map(|(entry, step)| (entry + least * step) as u64);
        packing.map_or(Ok(()), |packing| {
            self.lines.keep(context, packing, len, first)
        })
    }

    /// Takes on the whole tree.
    pub(super) fn start(
        &mut self,
        context: &Context,
        tree: &Tree,
        packing: Option<&Packing>,
    ) -> Result<()> {
        self.visit(context, tree, tree.basis.len(), &tree.root, packing)
    }

    /// Searches for about `allowance` nanoseconds. After an error of memory it can go on, without
    /// that one line kept.
    pub(super) fn search(
        &mut self,
        context: &Context,
        tree: &Tree,
        packing: Option<&Packing>,
        allowance: f64,
    ) -> Result<()> {
        let mut point = Vec::new();
        while self.spent < allowance
            && let Some(branch) = self.branches.last_mut()
        {
            context.poll()?;
            let Some(turn) = branch.turns.next() else {
                self.branches.pop();
                continue;
            };
            branch.child(tree, turn, &mut point);
            let free = branch.depth;
            self.visit(context, tree, free, &point, packing)?;
        }
        Ok(())
    }

    /// Gives `helper` the later half of the children that are left nearest the root.
    pub(super) fn share(&mut self, helper: &mut Self) {
        if let Some(branch) = self
            .branches
            .iter_mut()
            .find(|branch| !branch.turns.is_empty())
        {
            let cut = branch.turns.start.midpoint(branch.turns.end);
            helper.branches.push(Branch {
                turns: cut..branch.turns.end,
                ..branch.clone()
            });
            branch.turns.end = cut;
        }
    }

    /// Estimates the tree from about `size` nodes at each depth, each of which stands for those
    /// that were passed over. It reflects the lattice as it is, where a volume would miss that the
    /// polytope is thin.
    pub(super) fn sample(&mut self, context: &Context, tree: &Tree, size: u128) -> Result<Sample> {
        let top = tree.basis.len().checked_sub(1).filter(|&depth| depth > 0);
        let root = top.and_then(|depth| self.branch(tree, depth, &tree.root));
        let mut branches: Vec<(Branch, f64)> = Vec::from_iter(root.map(|root| (root, 1.0)));
        let mut sample = Sample {
            cost: 0.0,
            lines: 0.0,
        };
        let mut point = Vec::new();
        let mut phase = 0.0;
        while !branches.is_empty() {
            // Most of the tree is under the few nodes that are far from the polytope's boundary,
            // and so are wide.
            let importance = |(branch, weight): &(Branch, f64)| {
                weight * branch.turns.end as f64 * (branch.width + 0.1).powi(2)
            };
            let share = size as f64 / branches.iter().map(importance).sum::<f64>();
            let mut carried = 0.5;
            for parent in std::mem::take(&mut branches) {
                context.poll()?;
                let children = parent.0.turns.end as f64;
                let deserved = (importance(&parent) * share).min(children);
                let weight = (parent.1 * children / deserved).min(HOPELESS);
                carried += deserved;
                let taken = carried.floor();
                carried -= taken;
                for place in 0..taken as usize {
                    // The multiples of the golden ratio are spread evenly, whichever of them are
                    // used.
                    phase = (phase + GOLDEN_RATIO).fract();
                    let offset = if taken == children { 0.5 } else { phase };
                    let turn = ((place as f64 + offset) / taken * children) as u128;
                    parent
                        .0
                        .child(tree, turn.min(parent.0.turns.end - 1), &mut point);
                    let spent_before = self.spent;
                    if parent.0.depth > 1 {
                        branches.extend(
                            self.branch(tree, parent.0.depth - 1, &point)
                                .map(|branch| (branch, weight)),
                        );
                    } else {
                        self.spent += point.len() as f64 * COORDINATE_COST;
                        sample.lines += tree.line(&point).map_or(0.0, |_| weight);
                    }
                    sample.cost += weight * (self.spent - spent_before);
                }
            }
        }
        sample.cost *= sampling_shortfall(tree.basis.len(), size as f64);
        Ok(sample)
    }
}
