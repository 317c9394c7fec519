//! All the minimal relations and presentations, and the primitive elements.

use super::betti::{self, Relation, components};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{BigSemigroup, Semigroup};
use num_bigint::BigUint;
use num_traits::{One, Pow, ToPrimitive};

/// A minimal relation, with the R-classes of its two rows.
struct Edge {
    relation: Relation,
    classes: [usize; 2],
}

/// Adds to `trees` each way to join the parts by edges from `first` on, in lexicographic order.
/// `part_of` has the part that each class is in so far.
fn spanning_trees(
    context: &Context,
    (edges, first): (&[Edge], usize),
    part_of: &[usize],
    chosen: &mut Vec<usize>,
    trees: &mut Vec<Vec<usize>>,
) -> Result<()> {
    if chosen.len() + 1 == part_of.len() {
        trees.push(chosen.clone());
        return Ok(());
    }
    for (index, edge) in edges.iter().enumerate().skip(first) {
        context.poll()?;
        let [a, b] = edge.classes.map(|class| part_of[class]);
        if a != b {
            let joined: Vec<usize> = part_of
                .iter()
                .map(|&part| if part == b { a } else { part })
                .collect();
            let before = trees.len();
            chosen.push(index);
            spanning_trees(context, (edges, index + 1), &joined, chosen, trees)?;
            chosen.pop();
            // Fewer edges will not join what these could not.
            if trees.len() == before {
                break;
            }
        }
    }
    Ok(())
}

impl Semigroup {
    /// For each Betti element, the numbers of rows in its R-classes.
    fn class_sizes(&self, context: &Context) -> Result<Vec<Vec<BigUint>>> {
        let core = self.core(context)?;
        let of_element = |&n: &i128| {
            let size = |component: Vec<usize>| {
                let generators = component.into_iter().map(|i| core.generators[i].into());
                BigSemigroup::new(generators)?.count(context, &n.into())
            };
            let classes = components(context, &core.generators, n, |n| core.contains(context, n))?;
            classes.into_iter().map(size).collect()
        };
        betti::elements(context, core)?
            .iter()
            .map(of_element)
            .collect()
    }

    /// For each Betti element, its number of R-classes and its minimal relations, descending.
    fn edges(&self, context: &Context) -> Result<Vec<(usize, Vec<Edge>)>> {
        let mut count = BigUint::ZERO;
        for sizes in self.class_sizes(context)? {
            let squares: BigUint = sizes.iter().map(|size| size * size).sum();
            count += (sizes.iter().sum::<BigUint>().pow(2u32) - squares) / 2u32;
        }
        self.check_relations(
            context,
            &count,
            format_args!("a list of {count} minimal relations"),
        )?;
        let of_element = |n: i128| {
            let classes = self.r_classes(context, n)?;
            let mut edges = Vec::new();
            for (later, class) in classes.iter().enumerate() {
                for (earlier, other) in classes[..later].iter().enumerate() {
                    for (a, b) in class.iter().flat_map(|a| other.iter().map(move |b| (a, b))) {
                        context.poll()?;
                        edges.push(Edge {
                            relation: (a.max(b).clone(), a.min(b).clone()),
                            classes: [earlier, later],
                        });
                    }
                }
            }
            edges.sort_unstable_by(|a, b| b.relation.cmp(&a.relation));
            Ok((classes.len(), edges))
        };
        self.betti_elements(context)?
            .into_iter()
            .map(of_element)
            .collect()
    }

    fn check_relations(
        &self,
        context: &Context,
        count: &BigUint,
        what: std::fmt::Arguments<'_>,
    ) -> Result<()> {
        let each = 2 * (self.generators().len() * 8 + 40);
        context
            .budget()
            .check(count.to_f64().unwrap_or(f64::INFINITY) * each as f64, what)
    }

    /// Every pair of rows that some minimal presentation has. The greater row is first. The pairs
    /// ascend by their elements, and then descend.
    pub fn minimal_relations(&self, context: &Context) -> Result<Vec<Relation>> {
        let edges = self
            .edges(context)?
            .into_iter()
            .flat_map(|(_, edges)| edges);
        Ok(edges.map(|edge| edge.relation).collect())
    }

    /// The number of minimal presentations. At each Betti element, one is a tree on the R-classes
    /// with a row at each end of each edge, and Cayley's formula counts those.
    pub fn count_presentations(&self, context: &Context) -> Result<BigUint> {
        let mut count = BigUint::one();
        for sizes in self.class_sizes(context)? {
            context.poll()?;
            let rows: BigUint = sizes.iter().sum();
            count *= rows.pow(sizes.len() - 2) * sizes.iter().product::<BigUint>();
        }
        Ok(count)
    }

    /// All minimal presentations, in the lexicographic order of their pairs' places in
    /// [`minimal_relations`](Self::minimal_relations).
    pub fn presentations(&self, context: &Context) -> Result<Vec<Vec<Relation>>> {
        let count = self.count_presentations(context)?;
        let relations = &count * self.presentation(context)?.len();
        let what = format_args!("a list of {} presentations", crate::words::number(&count));
        self.check_relations(context, &relations, what)?;
        let mut presentations = vec![Vec::new()];
        for (classes, edges) in self.edges(context)? {
            let mut trees = Vec::new();
            let apart: Vec<usize> = (0..classes).collect();
            spanning_trees(context, (&edges, 0), &apart, &mut Vec::new(), &mut trees)?;
            let mut longer = Vec::with_capacity(presentations.len() * trees.len());
            for start in presentations {
                for (mut presentation, tree) in std::iter::repeat_n(start, trees.len()).zip(&trees)
                {
                    context.poll()?;
                    presentation.extend(tree.iter().map(|&index| edges[index].relation.clone()));
                    longer.push(presentation);
                }
            }
            presentations = longer;
        }
        Ok(presentations)
    }

    /// Whether it has just one minimal presentation.
    pub fn is_uniquely_presented(&self, context: &Context) -> Result<bool> {
        self.numerical(context)?;
        Ok(self.count_presentations(context)?.is_one())
    }

    /// Whether each minimal relation uses every minimal generator.
    ///
    /// If those of one minimal presentation do, there is no other (Peeva and Sturmfels, "Generic
    /// lattice ideals", 1998).
    pub fn is_generic(&self, context: &Context) -> Result<bool> {
        self.numerical(context)?;
        let uses_all = |(a, b): &Relation| a.iter().zip(b).all(|(&a, &b)| a > 0 || b > 0);
        Ok(self
            .minimal(context)?
            .presentation(context)?
            .iter()
            .all(uses_all))
    }

    /// The elements of the pairs of the [Graver basis](Self::graver_basis), ascending.
    pub fn primitive_elements(&self, context: &Context) -> Result<Vec<i128>> {
        let minimal = self.minimal(context)?;
        let value = |(row, _): Relation| {
            let terms = row.into_iter().zip(minimal.generators());
            terms.map(|(a, &g)| i128::from(a) * i128::from(g)).sum()
        };
        let mut elements: Vec<i128> = minimal
            .graver_basis(context)?
            .into_iter()
            .map(value)
            .collect();
        elements.dedup();
        Ok(elements)
    }
}
