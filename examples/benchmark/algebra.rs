//! Ideals, families and the later invariants beside GAP. Ours are timed in the shell, each in a new
//! process. Start-up is left out of both sides, and their values must agree.

use crate::measure::{header, listed, median};
use crate::peers;
use crate::processes::numsg;
use std::path::Path;

/// The generators of S, if it is used, and the call in the shell and in GAP.
const JOBS: &[(&[u64], &str, &str)] = &[
    (
        &[],
        "semigroups_with_frobenius(71, #{family: \"irreducible\"}).len()",
        "Length(IrreducibleNumericalSemigroupsWithFrobeniusNumber(71))",
    ),
    (
        &[],
        "semigroups_with_frobenius(42, #{family: \"almost_symmetric\"}).len()",
        "Length(AlmostSymmetricNumericalSemigroupsWithFrobeniusNumber(42))",
    ),
    (
        &[],
        "semigroups_of_genus(65, #{family: \"arf\"}).len()",
        "Length(ArfNumericalSemigroupsWithGenus(65))",
    ),
    (
        &[],
        "semigroups_with_frobenius(171, #{family: \"complete_intersection\"}).len()",
        "Length(CompleteIntersectionNumericalSemigroupsWithFrobeniusNumber(171))",
    ),
    (
        &[],
        "semigroups_with_pseudo_frobenius([58, 64, 75]).len()",
        "Length(NumericalSemigroupsWithPseudoFrobeniusNumbers([58, 64, 75]))",
    ),
    (
        &[37, 41, 79, 101],
        "S.tangent_cone().buchsbaum_number",
        "BuchsbaumNumberOfAssociatedGradedRingNumericalSemigroup(S)",
    ),
    (
        &[251, 307, 449, 463, 641],
        "S.trace_ideal()",
        "List(MinimalGenerators(TraceIdeal(S)), x -> x)",
    ),
    (
        &[131, 149, 256, 352],
        "S.ideal([0, 1, 7]).reduction_number()",
        "ReductionNumber([0, 1, 7] + S)",
    ),
    (
        &[101, 113, 196, 272, 278, 286],
        "S.max_denumerant()",
        "MaximalDenumerant(S)",
    ),
    (
        &[13, 17, 23, 29],
        "S.feng_rao_number(7)",
        "FengRaoNumber(7, S)",
    ),
    (
        &[13, 37, 38, 40, 41],
        "S.catenary(1050, #{kind: \"monotone\"})",
        "MonotoneCatenaryDegreeOfSetOfFactorizations(Factorizations(1050, S))",
    ),
    (
        &[31, 47, 53, 71],
        "S.denumerant_ideal(400)",
        "List(MinimalGenerators(DenumerantIdeal(S, 400)), x -> x)",
    ),
    (
        &[19, 29, 43],
        "S.primitive_elements()",
        "Difference(DegreesOfPrimitiveElementsOfNumericalSemigroup(S), [19, 29, 43])",
    ),
];

pub fn run() {
    header("generators | call | ms | GAP ms");
    for &(given, call, in_gap) in JOBS {
        let generators = if given.is_empty() { &[1] } else { given };
        let code = format!(
            "clock = timestamp(); S = semigroup({generators:?}); r = {call}; print(clock.elapsed \
             * 1000, r.to_json())"
        );
        let theirs = peers::gap(generators, in_gap);
        let once = || {
            let printed = numsg(Path::new("."), &code).1;
            let (milliseconds, value) = printed
                .trim()
                .split_once(' ')
                .expect("it prints two things");
            assert!(
                theirs.iter().all(|theirs| theirs.1 == value),
                "GAP disagrees on {call}: {theirs:?} and {value}"
            );
            milliseconds.parse().expect("it prints a time")
        };
        let ours = median((0..9).map(|_| once()).collect());
        let beside = peers::beside(theirs.map(|theirs| theirs.0), ours);
        println!("| {} | `{call}` | {ours:.2} | {beside} |", listed(given));
    }
}
