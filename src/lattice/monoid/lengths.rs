//! Extreme lengths, the catenary degree and the delta set, from bases in other orders.

use super::rows::{Monoid, kept};
use crate::error::Result;
use crate::lattice::basis::{Basis, Order};
use crate::lattice::completion::complete;
use crate::lattice::effort::Effort;
use crate::lattice::int::{Int, Vector};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extreme {
    Shortest,
    Longest,
}

impl Extreme {
    pub(crate) const BOTH: [Self; 2] = [Self::Shortest, Self::Longest];
}

impl Monoid {
    fn basis_by_length(&self, effort: &Effort<'_>, extreme: Extreme) -> Result<&Basis> {
        kept(&self.by_length[extreme as usize], || {
            let each = Int::Small(if extreme == Extreme::Shortest { 1 } else { -1 });
            let order = Order {
                cost: vec![each; self.generators.len()],
            };
            complete(
                effort,
                self.staircase(effort)?.basis.vectors.clone(),
                order,
                &self.generators,
                true,
            )
        })
    }

    /// The least or the greatest length of a row's value.
    pub(super) fn length_like(
        &self,
        effort: &Effort<'_>,
        extreme: Extreme,
        row: Vector,
    ) -> Result<Int> {
        Ok(self
            .basis_by_length(effort, extreme)?
            .normal_form(effort, row)?
            .iter()
            .sum())
    }

    /// The least or the greatest length of n, if it is an element.
    pub(crate) fn length(
        &self,
        effort: &Effort<'_>,
        extreme: Extreme,
        n: &Int,
    ) -> Result<Option<Int>> {
        self.greatest_row(effort, n)?
            .map(|row| self.length_like(effort, extreme, row))
            .transpose()
    }

    /// The greatest, over the classes of the Betti elements, of the least length in the class
    /// (Chapman, García-Sánchez, Llena, Ponomarenko and Rosales, 2006).
    pub(crate) fn catenary(&self, effort: &Effort<'_>) -> Result<Int> {
        let mut degree = Int::ZERO;
        for class in self
            .betti_elements(effort)?
            .iter()
            .flat_map(|element| &element.classes)
        {
            if class
                .iter()
                .any(|(_, row)| row.iter().sum::<Int>() <= degree)
            {
                continue;
            }
            let mut lengths = Vec::new();
            for (generator, row) in class {
                let mut rest = row.clone();
                rest[*generator] = &rest[*generator] - &Int::ONE;
                lengths.push(self.length_like(effort, Extreme::Shortest, rest)? + &Int::ONE);
            }
            degree = degree.max(lengths.into_iter().min().expect("a class has a row"));
        }
        Ok(degree)
    }

    /// One more variable t, of value 0, makes both sides of each relation equally long. In a basis
    /// that eliminates t, its powers are the delta set (García-Sánchez, O'Neill and Webb, "On the
    /// computation of factorization invariants for affine semigroups", 2019).
    pub(crate) fn delta_set(&self, effort: &Effort<'_>) -> Result<Vector> {
        // A basis by length still generates the ideal once it is made homogeneous.
        let vectors = &self.basis_by_length(effort, Extreme::Shortest)?.vectors;
        let balanced = |vector: &Vector| {
            vector
                .iter()
                .cloned()
                .chain([-&vector.iter().sum::<Int>()])
                .collect()
        };
        let t = self.generators.len();
        let order = Order {
            cost: (0..=t)
                .map(|variable| Int::Small((variable == t).into()))
                .collect(),
        };
        // Value plus length is a positive degree.
        let degrees: Vector = self
            .generators
            .iter()
            .map(|generator| generator + &Int::ONE)
            .chain([Int::ONE])
            .collect();
        let basis = complete(
            effort,
            vectors.iter().map(balanced).collect(),
            order,
            &degrees,
            true,
        )?;
        let powers: BTreeSet<&Int> = basis
            .vectors
            .iter()
            .map(|vector| &vector[t])
            .filter(|power| power.sign() > 0)
            .collect();
        Ok(powers.into_iter().cloned().collect())
    }
}
