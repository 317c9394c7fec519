//! Where the vertices of a graph go, in units that the page or the terminal then scales.

use super::graph::Edge;
use std::f64::consts::TAU;

/// A point on the unit circle, clockwise from the left. Down is positive.
pub(super) fn on_circle(vertex: usize, count: usize) -> (f64, f64) {
    let angle = TAU * vertex as f64 / count as f64;
    (-angle.cos(), -angle.sin())
}

/// The depth and the line of each vertex of a tree in depth-first order. A parent is level with the
/// middle of its children.
pub(super) fn tree(count: usize, edges: &[Edge]) -> Vec<(usize, f64)> {
    let mut places = vec![(0, 0.0); count];
    let mut children = vec![Vec::new(); count];
    for edge in edges {
        places[edge.to].0 = places[edge.from].0 + 1;
        children[edge.from].push(edge.to);
    }
    (0..count)
        .filter(|&vertex| children[vertex].is_empty())
        .zip(0..)
        .for_each(|(leaf, line)| places[leaf].1 = f64::from(line));
    for vertex in (0..count).rev() {
        if let (Some(&first), Some(&last)) = (children[vertex].first(), children[vertex].last()) {
            places[vertex].1 = (places[first].1 + places[last].1) / 2.0;
        }
    }
    places
}

/// A poset in layers, by the method of Sugiyama, Tagawa and Toda: an edge that spans several layers
/// gets a slot in each, and each layer is sorted by the mean place of its neighbours, to cross
/// fewer edges.
pub(super) struct Layers {
    /// The slots in the fullest layer, and the number of layers.
    pub(super) width: usize,
    pub(super) height: usize,
    /// The middle of each vertex's slot, and its level.
    pub(super) vertices: Vec<(f64, usize)>,
    /// The same for each slot that an edge passes, its ends included.
    pub(super) routes: Vec<Vec<(f64, usize)>>,
}

impl Layers {
    pub(super) fn new(levels: &[usize], edges: &[Edge]) -> Self {
        let mut level_of = levels.to_vec();
        let route = |edge: &Edge| {
            let first = level_of.len();
            level_of.extend(levels[edge.from] + 1..levels[edge.to]);
            [edge.from]
                .into_iter()
                .chain(first..level_of.len())
                .chain([edge.to])
                .collect::<Vec<usize>>()
        };
        let routes: Vec<Vec<usize>> = edges.iter().map(route).collect();
        let mut layers = vec![Vec::new(); levels.iter().max().map_or(0, |top| top + 1)];
        level_of
            .iter()
            .enumerate()
            .for_each(|(slot, &level)| layers[level].push(slot));
        // The neighbours of each slot, below and above.
        let mut neighbours = vec![[Vec::new(), Vec::new()]; level_of.len()];
        for pair in routes.iter().flat_map(|route| route.windows(2)) {
            neighbours[pair[1]][0].push(pair[0]);
            neighbours[pair[0]][1].push(pair[1]);
        }
        let width = layers.iter().map(Vec::len).max().unwrap_or(0);
        let height = layers.len();
        let mut x = vec![0.0; level_of.len()];
        for side in [0, 1, 0, 1, 0] {
            for level in (0..height).map(|level| if side == 0 { level } else { height - 1 - level })
            {
                let mean = |slot: usize| match &neighbours[slot][side][..] {
                    [] => x[slot],
                    others => {
                        others.iter().map(|&other| x[other]).sum::<f64>() / others.len() as f64
                    }
                };
                layers[level].sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
                let first = (width - layers[level].len()) as f64 / 2.0 + 0.5;
                layers[level]
                    .iter()
                    .enumerate()
                    .for_each(|(index, &slot)| x[slot] = first + index as f64);
            }
        }
        let place = |slot: usize| (x[slot], level_of[slot]);
        Self {
            width,
            height,
            vertices: (0..levels.len()).map(place).collect(),
            routes: routes
                .into_iter()
                .map(|route| route.into_iter().map(place).collect())
                .collect(),
        }
    }
}
