//! The canonical ideal K = {x : F − x ∉ S}, and the duality that it gives.

use super::ideal::Ideal;
use super::table::{Table, residue};
use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;

impl Semigroup {
    /// The integers x for which F − x is not an element. F less each pseudo-Frobenius number
    /// generates it.
    pub fn canonical_ideal(&self, context: &Context) -> Result<Ideal> {
        let frobenius = self.frobenius(context)?;
        let numbers = self.pseudo_frobenius(context)?.into_iter().rev();
        Ideal::of_minimal(
            &self.minimal(context)?,
            numbers.map(|f| frobenius - f).collect(),
        )
    }

    /// K + (S − K), for the canonical ideal K.
    pub fn trace_ideal(&self, context: &Context) -> Result<Ideal> {
        let canonical = self.canonical_ideal(context)?;
        let dual = self.ideal(context, &[0])?.minus(context, &canonical)?;
        canonical.sum(context, &dual)
    }

    /// Whether the trace ideal has every positive element.
    pub fn is_nearly_gorenstein(&self, context: &Context) -> Result<bool> {
        // Herzog, Hibi and Stamate, "The trace of the canonical module" (2019).
        Ok(self.is_almost_symmetric(context)?
            || (self.maximal_ideal(context)?).is_subset(context, &self.trace_ideal(context)?)?)
    }

    /// By how many members S − Sᵢ grows as i rises to 1, 2, …, where Sᵢ has the elements from the
    /// i-th on. It ends where that is the conductor.
    ///
    /// By duality, K + Sᵢ shrinks by as many. What it loses is among element i − 1 plus the
    /// generators of K.
    pub fn type_sequence(&self, context: &Context) -> Result<Vec<u64>> {
        let canonical = self.canonical_ideal(context)?;
        let mut elements = self.small_elements(context)?;
        let conductor = elements.pop().expect("the conductor is a small element");
        let m = self.core(context)?.apery(context)?.multiplicity();
        let from_conductor =
            (0..m as i128).map(|r| conductor + (r - conductor).rem_euclid(m as i128));
        let mut sums = Table::new(context, m, from_conductor)?;
        let mut sequence = vec![0; elements.len()];
        for (element, growth) in elements.iter().zip(&mut sequence).rev() {
            context.poll()?;
            for sum in canonical.generators().iter().map(|k| k + element) {
                let least = &mut sums.least[residue(sum, m)];
                *growth += u64::from(sum < *least);
                *least = sum.min(*least);
            }
        }
        Ok(sequence)
    }
}

impl Ideal {
    /// Whether it is a shift of the canonical ideal.
    pub fn is_canonical(&self, context: &Context) -> Result<bool> {
        Ok(self.shift(-self.least())? == self.ambient().canonical_ideal(context)?)
    }

    /// Whether I − M = K − M, once it is shifted to have the semigroup's Frobenius number. M is the
    /// maximal ideal.
    pub fn is_almost_canonical(&self, context: &Context) -> Result<bool> {
        let ambient = self.ambient();
        let maximal = ambient.maximal_ideal(context)?;
        let shifted = self.shift(ambient.frobenius(context)? - self.frobenius(context)?)?;
        let canonical = ambient.canonical_ideal(context)?;
        Ok(shifted.minus(context, &maximal)? == canonical.minus(context, &maximal)?)
    }

    /// The least shifts of the canonical ideal that contain it, ascending. They are its irreducible
    /// components, one for each of its pseudo-Frobenius numbers.
    pub fn decomposition(&self, context: &Context) -> Result<Vec<Self>> {
        let canonical = self.ambient().canonical_ideal(context)?;
        let frobenius = self.ambient().frobenius(context)?;
        let numbers = self.pseudo_frobenius(context)?;
        let bytes = numbers.len() as f64 * (canonical.generators().len() * 16 + 150) as f64;
        context
            .budget()
            .check(bytes, format_args!("a list of {} ideals", numbers.len()))?;
        let component = |f: i128| context.poll().and_then(|()| canonical.shift(f - frobenius));
        numbers.into_iter().map(component).collect()
    }
}
