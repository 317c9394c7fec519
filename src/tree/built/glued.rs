//! Complete intersections, which are ℕ and the gluings of two of them (Delorme, 1976), and the free
//! semigroups, in which one of the two is always ℕ.
//!
//! The gluing ⟨aS, bT⟩ has the conductor a·c(S) + b·c(T) + (a − 1)(b − 1), so those of one
//! conductor come from those of smaller ones (Assi and García-Sánchez, "Constructing the set of
//! complete intersection numerical semigroups with a given Frobenius number", 2013). Every
//! conductor is even.

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::{Semigroup, semigroup_bytes};
use crate::tree::member::{Found, Member};
use crate::tree::property::Property;
use crate::tree::selection::Selection;
use num_integer::Integer;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

const WHAT: &str = "the complete intersections with smaller Frobenius numbers";

struct Gluer {
    context: Context,
    property: Property,
    /// Both parts of a gluing have less of each than it has.
    most_multiplicity: u64,
    most_dimension: usize,
    by_conductor: HashMap<u64, Arc<[Semigroup]>>,
    bytes: f64,
}

impl Gluer {
    /// Those with an even conductor, ascending.
    fn list(&mut self, conductor: u64) -> Result<Arc<[Semigroup]>> {
        if let Some(known) = self.by_conductor.get(&conductor) {
            return Ok(known.clone());
        }
        let mut found = BTreeSet::from_iter((conductor == 0).then(|| vec![1]));
        let is_free = self.property != Property::CompleteIntersection;
        // Where both parts may be any, a is taken to be the smaller factor.
        for a in (2..).take_while(|a| (a - 1) * if is_free { 1 } else { *a } <= conductor) {
            for b in
                (if is_free { 2 } else { a + 1 }..).take_while(|b| (a - 1) * (b - 1) <= conductor)
            {
                self.context.poll()?;
                if a.gcd(&b) == 1 && a.min(b) <= self.most_multiplicity {
                    self.glue_all([a, b], conductor - (a - 1) * (b - 1), is_free, &mut found)?;
                }
            }
        }
        let list: Arc<[Semigroup]> = found.into_iter().map(Semigroup::from_minimal).collect();
        self.by_conductor.insert(conductor, list.clone());
        Ok(list)
    }

    /// Those of a conductor that have n as a sum of two or more generators.
    fn parts(&mut self, conductor: u64, n: u64) -> Result<Vec<Semigroup>> {
        let mut parts = Vec::new();
        for part in self
            .list(conductor)?
            .iter()
            .take_while(|part| 2 * part.generators()[0] <= n)
        {
            if !part.generators().contains(&n)
                && (n >= conductor || part.contains(&self.context, n.into())?)
            {
                parts.push(part.clone());
            }
        }
        Ok(parts)
    }

    /// Adds the gluings by two factors in which a·c(S) + b·c(T) is `rest`.
    fn glue_all(
        &mut self,
        [a, b]: [u64; 2],
        rest: u64,
        is_free: bool,
        found: &mut BTreeSet<Vec<u64>>,
    ) -> Result<()> {
        let conductors = (0..=if is_free { 0 } else { rest / b }).step_by(2);
        for second in conductors.filter(|second| (rest - b * second).is_multiple_of(2 * a)) {
            let seconds = self.parts(second, a)?;
            if seconds.is_empty() {
                continue;
            }
            for first in self.parts((rest - b * second) / a, b)? {
                for second in &seconds {
                    self.context.poll()?;
                    let ours = first.generators().iter().map(|g| g * a);
                    let mut generators: Vec<u64> = ours
                        .chain(second.generators().iter().map(|g| g * b))
                        .collect();
                    let is_in_order = generators.is_sorted();
                    generators.sort_unstable();
                    let bytes = semigroup_bytes(generators.len()) + generators[0] as f64 * 4.0;
                    if self.allows(&generators, is_in_order)? && found.insert(generators) {
                        self.bytes += bytes;
                        self.context.budget().check(self.bytes, WHAT)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether a gluing is of use. It `is_in_order` if the second part has the greatest generators.
    fn allows(&self, generators: &[u64], is_in_order: bool) -> Result<bool> {
        if generators[0] > self.most_multiplicity || generators.len() > self.most_dimension {
            return Ok(false);
        }
        Ok(match self.property {
            Property::Telescopic => is_in_order,
            Property::PlaneCurve => {
                is_in_order
                    && Semigroup::from_minimal(generators.to_vec()).is_plane_curve(&self.context)?
            }
            _ => true,
        })
    }
}

pub(super) fn build(context: Context, selection: Arc<Selection>, property: Property) -> Found {
    let numbers = selection.frobenius_numbers();
    let mut gluer = Gluer {
        context,
        property,
        most_multiplicity: *selection.multiplicities(*numbers.end()).end() as u64,
        most_dimension: usize::try_from((*selection.dimensions().end()).max(0))
            .unwrap_or(usize::MAX),
        by_conductor: HashMap::new(),
        bytes: 0.0,
    };
    let genera = selection.genera();
    let conductors = numbers
        .map(|frobenius| frobenius + 1)
        .filter(move |c| c % 2 == 0 && genera.contains(&(c / 2)));
    Box::new(conductors.flat_map(move |conductor| -> Found {
        match gluer.list(conductor as u64) {
            Ok(list) => {
                Box::new((0..list.len()).map(move |index| Ok(Member::Whole(list[index].clone()))))
            }
            Err(error) => Box::new(std::iter::once(Err(error))),
        }
    }))
}
