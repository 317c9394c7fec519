//! The basic numbers and the symmetry tests, for generators of any size.

use super::generated::{BigSemigroup, Reduced};
use crate::context::Context;
use crate::error::Result;
#[cfg(doc)]
use crate::semigroup::Semigroup;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

impl BigSemigroup {
    /// [`Semigroup::embedding_dimension`].
    pub fn embedding_dimension(&self, context: &Context) -> Result<usize> {
        Ok(self.reduced(context)?.generators().len())
    }

    /// [`Semigroup::frobenius`].
    pub fn frobenius(&self, context: &Context) -> Result<BigInt> {
        Ok(match self.numerical(context)? {
            Reduced::Words(semigroup) => semigroup.frobenius(context)?.into(),
            Reduced::Large(core) => core.gaps(context)?.frobenius().into(),
        })
    }

    /// [`Semigroup::conductor`].
    pub fn conductor(&self, context: &Context) -> Result<BigInt> {
        Ok(self.frobenius(context)? + 1)
    }

    /// [`Semigroup::genus`].
    pub fn genus(&self, context: &Context) -> Result<BigInt> {
        Ok(match self.numerical(context)? {
            Reduced::Words(semigroup) => semigroup.genus(context)?.into(),
            Reduced::Large(core) => (&core.gaps(context)?.genus).into(),
        })
    }

    /// [`Semigroup::pseudo_frobenius`].
    pub fn pseudo_frobenius(&self, context: &Context) -> Result<Vec<BigInt>> {
        Ok(match self.numerical(context)? {
            Reduced::Words(semigroup) => semigroup
                .pseudo_frobenius(context)?
                .into_iter()
                .map(BigInt::from)
                .collect(),
            Reduced::Large(core) => core
                .gaps(context)?
                .pseudo_frobenius
                .iter()
                .map(BigInt::from)
                .collect(),
        })
    }

    /// The Apéry set of the multiplicity, by residue.
    pub fn apery(&self, context: &Context) -> Result<Vec<BigInt>> {
        Ok(match self.numerical(context)? {
            Reduced::Words(semigroup) => {
                let set = semigroup.apery(context, semigroup.multiplicity().into())?;
                set.into_iter().map(BigInt::from).collect()
            }
            Reduced::Large(core) if core.generators()[0].word().is_none() => {
                return Err(self.too_large_for("an Apéry set"));
            }
            Reduced::Large(core) => core
                .apery(context)?
                .least
                .iter()
                .map(BigInt::from)
                .collect(),
        })
    }

    /// [`Semigroup::semigroup_type`].
    pub fn semigroup_type(&self, context: &Context) -> Result<usize> {
        Ok(self.pseudo_frobenius(context)?.len())
    }

    /// [`Semigroup::special_gaps`].
    pub fn special_gaps(&self, context: &Context) -> Result<Vec<BigInt>> {
        let mut special = Vec::new();
        for gap in self.pseudo_frobenius(context)? {
            if gap.is_positive() && self.contains(context, &(&gap * 2))? {
                special.push(gap);
            }
        }
        Ok(special)
    }

    /// [`Semigroup::wilf_number`].
    pub fn wilf_number(&self, context: &Context) -> Result<BigInt> {
        let conductor = self.conductor(context)?;
        Ok((&conductor - self.genus(context)?) * self.embedding_dimension(context)? - conductor)
    }

    /// [`Semigroup::eliahou_number`].
    pub fn eliahou_number(&self, context: &Context) -> Result<BigInt> {
        let conductor = self.conductor(context)?;
        let generators = self.minimal_generators(context)?;
        let below = generators.partition_point(|generator| *generator < conductor);
        let depth = conductor.div_ceil(&generators[0]);
        Ok(
            (&conductor - self.genus(context)?) * below + depth * (generators.len() - below)
                - conductor,
        )
    }

    /// Twice the genus, less the Frobenius number.
    fn excess(&self, context: &Context) -> Result<BigInt> {
        Ok(self.genus(context)? * 2 - self.frobenius(context)?)
    }

    /// [`Semigroup::is_symmetric`].
    pub fn is_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == 1.into())
    }

    /// [`Semigroup::is_pseudo_symmetric`].
    pub fn is_pseudo_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == 2.into())
    }

    /// [`Semigroup::is_irreducible`].
    pub fn is_irreducible(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? <= 2.into())
    }

    /// [`Semigroup::is_almost_symmetric`].
    pub fn is_almost_symmetric(&self, context: &Context) -> Result<bool> {
        Ok(self.excess(context)? == self.semigroup_type(context)?.into())
    }

    /// [`Semigroup::is_med`].
    pub fn is_med(&self, context: &Context) -> Result<bool> {
        Ok(self.multiplicity() == self.numerical(context)?.generators().len().into())
    }
}
