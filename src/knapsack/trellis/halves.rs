//! Counts the rows of a range of values by meeting in the middle, with no trellis.
//!
//! In a wide range nearly every prefix leads to some row, so a trellis would hold them all. Here
//! each side only carries the number of ways to reach each of its sums. A sum of one side then
//! pairs with a run of the other's.

use super::layer::{Arranged, Layer, WHAT};
use super::sizes::{ARRANGE, LEVEL, STORE, Sizes, speed};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::knapsack::race::{Attempt, Headway, Outlook};
use crate::knapsack::stage::{Remainder, Stage};
use crate::knapsack::system::System;
use crate::storage::Buffer;
use num_bigint::BigUint;
use std::sync::Arc;

/// Generators with structure give far fewer sums than expected, so a trial gets a tenth of the
/// favourite's time.
const PATIENCE: f64 = 10.0;
/// Nanoseconds to make a node, with its number of ways, and to sort it.
const NODE: f64 = STORE + ARRANGE;

/// The sums that have been reached from one end, as what they leave of the whole.
struct Half {
    stages: Vec<Stage>,
    depth: usize,
    layer: Layer,
    /// For each node, modulo 2¹²⁸.
    ways: Buffer<u128>,
    /// The layer, sorted for the next stage, if there is one.
    arranged: Option<Arranged>,
}

impl Half {
    fn new(
        context: &Context,
        system: &System,
        levels: impl DoubleEndedIterator<Item = usize>,
    ) -> Result<Self> {
        let whole = Remainder::whole(system);
        let stages = Stage::all(system, levels);
        let layer = Layer::root(context, whole)?;
        let arranged = Some(Arranged::new(context, stages[0], None, &layer, whole)?);
        let mut ways = Buffer::zeroed(context, 1, WHAT)?;
        ways[0] = 1;
        Ok(Self {
            stages,
            depth: 0,
            layer,
            ways,
            arranged,
        })
    }

    fn candidates(&self) -> f64 {
        self.arranged
            .as_ref()
            .map_or(f64::INFINITY, Arranged::candidates)
    }

    /// Takes in one more generator. The last that it takes needs no sorting for a next.
    fn grow(&mut self, context: &Context, whole: Remainder, is_last: bool) -> Result<()> {
        let arranged = self
            .arranged
            .take()
            .expect("only a half with a next stage grows");
        self.layer = arranged.expand(context, 1.0, |_| true)?;
        drop(arranged);
        // A parent adds its ways to a run of children, so it marks the two ends and a running sum
        // does the rest.
        let mut buffer: Buffer<u128> = Buffer::zeroed(context, self.layer.len() as u128 + 1, WHAT)?;
        let ways: &mut [u128] = &mut buffer;
        for (parent, children) in self.layer.links() {
            context.poll()?;
            ways[children.start] = ways[children.start].wrapping_add(self.ways[parent]);
            ways[children.end] = ways[children.end].wrapping_sub(self.ways[parent]);
        }
        (1..ways.len()).for_each(|node| ways[node] = ways[node].wrapping_add(ways[node - 1]));
        self.ways = buffer;
        self.depth += 1;
        if let Some(&stage) = self.stages.get(self.depth).filter(|_| !is_last) {
            self.arranged = Some(Arranged::new(context, stage, None, &self.layer, whole)?);
        }
        Ok(())
    }

    /// Each node as its key and its ways, ascending by key.
    fn sorted(
        self,
        context: &Context,
        key: impl Fn(Remainder) -> u128,
    ) -> Result<Buffer<[u128; 2]>> {
        let mut nodes: Buffer<[u128; 2]> = Buffer::zeroed(context, self.layer.len() as u128, WHAT)?;
        for ((node, left), &ways) in nodes
            .iter_mut()
            .zip(self.layer.nodes())
            .zip(self.ways.iter())
        {
            context.poll()?;
            *node = [key(left), ways];
        }
        drop(self);
        context.sort(&mut nodes)?;
        Ok(nodes)
    }
}

/// The rows that the two halves make together.
fn join(context: &Context, system: &System, [front, back]: [Half; 2]) -> Result<u128> {
    let key = |length: u64, value: u64| u128::from(length) << 64 | u128::from(value);
    let whole = Remainder::whole(system);
    let remainders = front.sorted(context, |left| key(left.length, left.value))?;
    let mut sums = back.sorted(context, |left| {
        key(whole.length - left.length, whole.value - left.value)
    })?;
    let sums: &mut [[u128; 2]] = &mut sums;
    (1..sums.len()).for_each(|i| sums[i][1] = sums[i][1].wrapping_add(sums[i - 1][1]));
    let place = |key: u128| sums.partition_point(|sum| sum[0] < key);
    let ways_before = |place: usize| place.checked_sub(1).map_or(0, |last| sums[last][1]);
    let mut total = 0u128;
    for &[left, ways] in remainders.iter() {
        let value = left as u64;
        let longest = (left >> 64) as u64;
        let mut length =
            longest.saturating_sub(system.lengths.map_or(0, |lengths| lengths.slack()));
        while length <= longest {
            context.poll()?;
            let first = place(key(length, value.saturating_sub(system.values.slack())));
            let end = place(key(length, value + 1));
            total = total
                .wrapping_add(ways.wrapping_mul(ways_before(end).wrapping_sub(ways_before(first))));
            // Lengths that no sum has are passed over.
            length = sums
                .get(end)
                .map_or(u64::MAX, |sum| ((sum[0] >> 64) as u64).max(length + 1));
        }
    }
    Ok(total)
}

pub(in crate::knapsack) struct HalvesCount {
    system: Arc<System>,
    speed: f64,
    /// The estimates, and the halves from the front and from the back.
    underway: Option<(Sizes, [Half; 2])>,
}

impl HalvesCount {
    pub(in crate::knapsack) fn new(context: &Context, system: &Arc<System>) -> Option<Self> {
        (system.dimension() >= 2 && system.values.slack() > 0).then(|| Self {
            system: system.clone(),
            speed: speed(context),
            underway: None,
        })
    }

    /// The nanoseconds to join halves of these sizes.
    fn joining(&self, front: f64, back: f64) -> f64 {
        let lengths = self.system.lengths.map_or(1.0, |lengths| {
            (lengths.slack() as f64 / 2.0).min(back) + 1.0
        });
        (front * lengths + back) * ARRANGE
    }

    /// The nanoseconds of the next step.
    fn next(&self) -> f64 {
        match &self.underway {
            None => Sizes::cost(&self.system),
            Some((_, [front, back])) if front.depth + back.depth == self.system.dimension() => {
                self.joining(front.layer.len() as f64, back.layer.len() as f64)
            }
            Some((_, [front, back])) => LEVEL + front.candidates().min(back.candidates()) * NODE,
        }
    }
}

impl Attempt for HalvesCount {
    type Found = BigUint;

    fn outlook(&self) -> Outlook {
        let expected = self
            .underway
            .as_ref()
            .map_or(f64::INFINITY, |(sizes, [front, back])| {
                let (growing, front, back) =
                    sizes.growth(front.depth, self.system.dimension() - back.depth, 0);
                (growing + self.joining(sizes.forward[front], sizes.backward[back])) / self.speed
            });
        Outlook {
            expected,
            doubt: 1.0,
            next: self.next() / self.speed,
            patience: PATIENCE,
        }
    }

    fn advance(&mut self, context: &Context, _allowance: f64) -> Result<Headway<BigUint>> {
        let system = &*self.system;
        let d = system.dimension();
        let cost = self.next() / self.speed;
        let Some((mut sizes, [mut front, mut back])) = self.underway.take() else {
            // The ways wrap, so the count must be known to fit them.
            if system.limbs() > 2 {
                return Err(Error::TooLarge(
                    "this count is too large to find by meeting in the middle".into(),
                ));
            }
            let halves = [
                Half::new(context, system, 0..d)?,
                Half::new(context, system, (0..d).rev())?,
            ];
            self.underway = Some((Sizes::new(system, None), halves));
            return Ok(Headway::Spent(cost));
        };
        let whole = Remainder::whole(system);
        match d - front.depth - back.depth {
            0 => {
                return Ok(Headway::Done(
                    cost,
                    join(context, system, [front, back])?.into(),
                ));
            }
            left if front.candidates() <= back.candidates() => {
                front.grow(context, whole, left == 1)?;
                sizes.observe_forward(front.depth, front.layer.len() as f64, false);
            }
            left => {
                back.grow(context, whole, left == 1)?;
                sizes.observe_backward(back.layer.len() as f64);
            }
        }
        self.underway = Some((sizes, [front, back]));
        Ok(Headway::Spent(cost))
    }
}
