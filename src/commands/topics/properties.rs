//! What a semigroup may be.

use crate::commands::call::Command;
use crate::commands::declaration::command;
use crate::compile::{Invariant, Primitive};
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::values::Kinds;

pub(super) const COMMANDS: &[Command] = &[
    command(&["S.is_symmetric()"])
        .about(
            "Whether, for every integer x, exactly one of x and F - x is an element. F is the \
             Frobenius number.",
        )
        .example("semigroup(6, 9, 20).is_symmetric()", "true")
        .in_gap(&["IsSymmetric"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::IsSymmetric))
        .runs(&|call| call.invariant(Semigroup::is_symmetric, BigSemigroup::is_symmetric)),
    command(&["S.is_pseudo_symmetric()"])
        .about(
            "Whether the Frobenius number F is even, and exactly one of x and F - x is an \
             element for every x but F/2.",
        )
        .example("semigroup(3, 4, 5).is_pseudo_symmetric()", "true")
        .in_gap(&["IsPseudoSymmetric"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::IsPseudoSymmetric))
        .runs(&|call| {
            call.invariant(
                Semigroup::is_pseudo_symmetric,
                BigSemigroup::is_pseudo_symmetric,
            )
        }),
    command(&["S.is_irreducible()"])
        .about(
            "Whether it is not the intersection of two larger semigroups. Such a one is \
             symmetric or pseudo-symmetric.",
        )
        .example("semigroup(13, 37, 38).is_irreducible()", "false")
        .in_gap(&["IsIrreducible"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::IsIrreducible))
        .runs(&|call| call.invariant(Semigroup::is_irreducible, BigSemigroup::is_irreducible)),
    command(&["S.is_almost_symmetric()"])
        .about("Whether twice the genus is the Frobenius number plus the type.")
        .example("semigroup(4, 5, 6, 7).is_almost_symmetric()", "true")
        .in_gap(&["IsAlmostSymmetric"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::IsAlmostSymmetric))
        .runs(&|call| {
            call.invariant(
                Semigroup::is_almost_symmetric,
                BigSemigroup::is_almost_symmetric,
            )
        }),
    command(&["S.is_med()"])
        .about(
            "Whether it has maximal embedding dimension: as many minimal generators as its \
             multiplicity.",
        )
        .example("semigroup(3, 5, 7).is_med()", "true")
        .in_gap(&["IsMED"])
        .gives(Kinds::TRUTH)
        .pure()
        .compiles_to(Primitive::Invariant(Invariant::IsMed))
        .runs(&|call| call.invariant(Semigroup::is_med, BigSemigroup::is_med)),
    command(&["S.is_arf()"])
        .about("Whether x + y - z is an element for all elements x ≥ y ≥ z.")
        .example("semigroup(3, 7, 11).is_arf()", "false")
        .in_gap(&["IsArf"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| call.semigroup()?.is_arf(call.context())),
    command(&["S.is_saturated()"])
        .about("Whether each positive element plus the gcd of the elements up to it is an element.")
        .example("semigroup(3, 5, 7).is_saturated()", "true")
        .in_gap(&["IsSaturated"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| call.semigroup()?.is_saturated(call.context())),
    command(&["S.is_complete_intersection()"])
        .about(
            "Whether a minimal presentation is as short as can be: one relation fewer than there \
             are minimal generators.",
        )
        .example("semigroup(6, 9, 20).is_complete_intersection()", "true")
        .in_gap(&[
            "IsCompleteIntersection",
            "IsACompleteIntersectionNumericalSemigroup",
        ])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| {
            call.invariant(
                Semigroup::is_complete_intersection,
                BigSemigroup::is_complete_intersection,
            )
        }),
    command(&["S.is_free()"])
        .about(
            "Whether the minimal generators have an order in which each, times the factor by \
             which it lowers the gcd so far, is a sum of those before it.",
        )
        .example("semigroup(4, 5, 6).is_free()", "true")
        .in_gap(&["IsFree"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| call.semigroup()?.is_free(call.context())),
    command(&["S.is_telescopic()"])
        .about("Whether it is free with its minimal generators in ascending order.")
        .example("semigroup(4, 5, 6).is_telescopic()", "false")
        .in_gap(&["IsTelescopic"])
        .gives(Kinds::TRUTH)
        .pure()
        .runs(&|call| call.semigroup()?.is_telescopic(call.context())),
    command(&["S.is_universally_free()"])
        .about("Whether it is free with its minimal generators in every order.")
        .example("semigroup(6, 10, 15).is_universally_free()", "true")
        .in_gap(&["IsUniversallyFree"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_universally_free(call.context())),
    command(&["S.is_plane_curve()"])
        .about(
            "Whether it is the semigroup of an irreducible plane curve singularity. Such a one is \
             telescopic, and from the third on, each minimal generator is above the lcm of the \
             one before it and the gcd of those before that.",
        )
        .example("semigroup(4, 6, 13).is_plane_curve()", "true")
        .in_gap(&["IsNumericalSemigroupAssociatedIrreduciblePlanarCurveSingularity"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_plane_curve(call.context())),
    command(&["S.is_ordinary()"])
        .about("Whether its gaps are all below the multiplicity.")
        .example("semigroup(3, 4, 5).is_ordinary()", "true")
        .in_gap(&["IsOrdinary"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_ordinary(call.context())),
    command(&["S.is_acute()"])
        .about("Whether it is ordinary, or its last run of gaps is no longer than the one before.")
        .example("semigroup(3, 5).is_acute()", "true")
        .in_gap(&["IsAcute"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_acute(call.context())),
    command(&["S.is_nearly_gorenstein()"])
        .about("Whether every positive element is in the trace ideal.")
        .example("semigroup(4, 5, 11).is_nearly_gorenstein()", "true")
        .in_gap(&["IsNearlyGorenstein"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_nearly_gorenstein(call.context())),
    command(&["S.is_uniquely_presented()"])
        .about("Whether it has just one minimal presentation.")
        .example("semigroup(6, 9, 20).is_uniquely_presented()", "false")
        .in_gap(&["IsUniquelyPresented"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_uniquely_presented(call.context())),
    command(&["S.is_generic()"])
        .about("Whether each minimal relation uses every minimal generator.")
        .example("semigroup(3, 5, 7).is_generic()", "true")
        .in_gap(&["IsGeneric"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_generic(call.context())),
    command(&["S.is_homogeneous()"])
        .about("Whether each element of the Apéry set has just one length.")
        .example("semigroup(3, 5, 7).is_homogeneous()", "true")
        .in_gap(&["IsHomogeneousNumericalSemigroup"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_homogeneous(call.context())),
    command(&["S.is_pure()"])
        .about(
            "Whether the maximal elements of the Apéry set all have the same greatest length. An \
             element is below itself plus any element.",
        )
        .example("semigroup(4, 5, 11).is_pure()", "false")
        .in_gap(&["IsPure"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_pure(call.context())),
    command(&["S.is_m_pure()"])
        .about(
            "The same as is_pure, but w is below w + s only where their greatest lengths add up.",
        )
        .example("semigroup(3, 5, 7).is_m_pure()", "true")
        .in_gap(&["IsMpure"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_m_pure(call.context())),
    command(&["S.is_alpha_rectangular()"])
        .about(
            "Whether the multiplicity is the product, over the other minimal generators g, of the \
             number of multiples hg in the Apéry set, from h = 0.",
        )
        .example("semigroup(6, 9, 20).is_alpha_rectangular()", "true")
        .in_gap(&["IsAperySetAlphaRectangular"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_alpha_rectangular(call.context())),
    command(&["S.is_beta_rectangular()"])
        .about("The same as is_alpha_rectangular, but only the hg of greatest length h count.")
        .example("semigroup(6, 9, 20).is_beta_rectangular()", "true")
        .in_gap(&["IsAperySetBetaRectangular"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_beta_rectangular(call.context())),
    command(&["S.is_gamma_rectangular()"])
        .about(
            "The same as is_beta_rectangular, but only the hg with just one factorization of that \
             length count.",
        )
        .example("semigroup(6, 9, 20).is_gamma_rectangular()", "true")
        .in_gap(&["IsAperySetGammaRectangular"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_gamma_rectangular(call.context())),
    command(&["S.is_proportionally_modular()"])
        .about("Whether it is from_inequality(a, b, c) for some a, b and c.")
        .example("semigroup(3, 5).is_proportionally_modular()", "true")
        .in_gap(&["IsProportionallyModularNumericalSemigroup"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_proportionally_modular(call.context())),
    command(&["S.is_modular()"])
        .about("Whether it is from_inequality(a, b, 1) for some a and b.")
        .example("semigroup(3, 7, 8).is_modular()", "false")
        .in_gap(&["IsModularNumericalSemigroup"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_modular(call.context())),
    command(&["S.is_cyclotomic()"])
        .about("Whether its polynomial is a product of cyclotomic polynomials.")
        .example("semigroup(6, 9, 20).is_cyclotomic()", "true")
        .in_gap(&["IsCyclotomicNumericalSemigroup"])
        .gives(Kinds::TRUTH)
        .pure()
        .newer()
        .runs(&|call| call.semigroup()?.is_cyclotomic(call.context())),
];
