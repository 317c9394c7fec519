//! The families that a listing can be kept to.

use crate::context::Context;
use crate::error::Result;
use crate::semigroup::Semigroup;
use crate::words::named_enum;

macro_rules! properties {
    ($($(#[$default:meta])? $variant:ident = $name:literal, $test:ident;)*) => {
        named_enum! {
            /// What a numerical semigroup may be. Each has a test, which is its name after `is_`.
            Property, "family" {
                $(
                    #[doc = concat!("[`Semigroup::", stringify!($test), "`].")]
                    $(#[$default])?
                    $variant = $name,
                )*
            }
        }

        impl Property {
            /// Whether a semigroup has it.
            pub fn holds(self, context: &Context, semigroup: &Semigroup) -> Result<bool> {
                match self {
                    $(Self::$variant => semigroup.$test(context),)*
                }
            }
        }
    };
}

properties! {
    Acute = "acute", is_acute;
    AlmostSymmetric = "almost_symmetric", is_almost_symmetric;
    AlphaRectangular = "alpha_rectangular", is_alpha_rectangular;
    Arf = "arf", is_arf;
    BetaRectangular = "beta_rectangular", is_beta_rectangular;
    CompleteIntersection = "complete_intersection", is_complete_intersection;
    Cyclotomic = "cyclotomic", is_cyclotomic;
    Free = "free", is_free;
    GammaRectangular = "gamma_rectangular", is_gamma_rectangular;
    Generic = "generic", is_generic;
    Homogeneous = "homogeneous", is_homogeneous;
    #[default]
    Irreducible = "irreducible", is_irreducible;
    MPure = "m_pure", is_m_pure;
    Med = "med", is_med;
    Modular = "modular", is_modular;
    NearlyGorenstein = "nearly_gorenstein", is_nearly_gorenstein;
    Ordinary = "ordinary", is_ordinary;
    PlaneCurve = "plane_curve", is_plane_curve;
    ProportionallyModular = "proportionally_modular", is_proportionally_modular;
    PseudoSymmetric = "pseudo_symmetric", is_pseudo_symmetric;
    Pure = "pure", is_pure;
    Saturated = "saturated", is_saturated;
    Symmetric = "symmetric", is_symmetric;
    Telescopic = "telescopic", is_telescopic;
    UniquelyPresented = "uniquely_presented", is_uniquely_presented;
    UniversallyFree = "universally_free", is_universally_free;
}
