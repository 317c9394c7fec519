//! Every invariant and construction beside GAP's NumericalSgps, on seeded random semigroups.

use crate::run::{Folder, Ran};
use rand::{Rng, SeedableRng};
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(5);
const START: &str =
    "LoadPackage(\"numericalsgps\");; SetPrintFormattingStatus(\"*stdout*\", false);;\n";

/// `Show` prints a value as our JSON has it.
const HELPERS: &str = r#"
Json := function(v)
  if IsNumericalSemigroup(v) then return Json(MinimalGenerators(v));
  elif IsIdealOfNumericalSemigroup(v) then return Json(MinimalGenerators(v));
  elif IsList(v) then return Concatenation("[", JoinStringsWithSeparator(List(v, Json), ","), "]");
  elif IsRat(v) and not IsInt(v) then return Concatenation("\"", String(v), "\"");
  else return String(v); fi;
end;;
Sorted := list -> Set(list, T -> List(MinimalGenerators(T), x -> x));;
Descending := list -> Reversed(Set(list));;
Pairs := list -> Set(list, Descending);;
"#;

/// Ours and GAP's. `S` and `T` are semigroups, `n` is an element, `k` is a small positive integer,
/// `g` is a minimal generator and `x` is a special gap.
const CALLS: &[(&str, &str)] = &[
    ("S.minimal_generators()", "MinimalGenerators(S)"),
    ("S.multiplicity()", "Multiplicity(S)"),
    ("S.embedding_dimension()", "EmbeddingDimension(S)"),
    ("S.frobenius()", "FrobeniusNumber(S)"),
    ("S.conductor()", "Conductor(S)"),
    ("S.genus()", "Genus(S)"),
    ("S.gaps()", "Gaps(S)"),
    ("S.small_elements()", "SmallElements(S)"),
    ("S.elements_up_to(n)", "ElementsUpTo(S, n)"),
    ("S.apery()", "AperyList(S)"),
    ("S.apery(n)", "AperyList(S, n)"),
    ("S.apery(x)", "AperyList(S, x)"),
    ("S.kunz()", "KunzCoordinates(S)"),
    ("S.pseudo_frobenius()", "PseudoFrobenius(S)"),
    ("S.type()", "Type(S)"),
    ("S.special_gaps()", "SpecialGaps(S)"),
    ("S.fundamental_gaps()", "FundamentalGaps(S)"),
    ("S.wilf_number()", "WilfNumber(S)"),
    ("S.eliahou_number()", "EliahouNumber(S)"),
    (
        "S.polynomial()",
        "CoefficientsOfUnivariatePolynomial(NumericalSemigroupPolynomial(S, X(Rationals, 1)))",
    ),
    (
        "S.divisors(n)",
        "DivisorsOfElementInNumericalSemigroup(n, S)",
    ),
    ("S.is_symmetric()", "IsSymmetric(S)"),
    ("S.is_pseudo_symmetric()", "IsPseudoSymmetric(S)"),
    ("S.is_irreducible()", "IsIrreducible(S)"),
    ("S.is_almost_symmetric()", "IsAlmostSymmetric(S)"),
    ("S.is_med()", "IsMED(S)"),
    ("S.is_arf()", "IsArf(S)"),
    ("S.is_saturated()", "IsSaturated(S)"),
    ("S.is_complete_intersection()", "IsCompleteIntersection(S)"),
    ("S.is_free()", "IsFree(S)"),
    ("S.is_telescopic()", "IsTelescopic(S)"),
    ("S.minimal().factor(n)", "Descending(Factorizations(n, S))"),
    (
        "S.lengths(n)",
        "LengthsOfFactorizationsElementWRTNumericalSemigroup(n, S)",
    ),
    (
        "S.length_counts(n)",
        "Collected(List(Factorizations(n, S), Sum))",
    ),
    (
        "S.min_length(n)",
        "Minimum(List(Factorizations(n, S), Sum))",
    ),
    ("S.max_length(n)", "MaximumDegree(n, S)"),
    (
        "S.minimal().r_classes(n)",
        "Descending(List(RClassesOfSetOfFactorizations(Factorizations(n, S)), Descending))",
    ),
    ("S.elasticity(n)", "Elasticity(n, S)"),
    ("S.delta_set(n)", "DeltaSet(n, S)"),
    ("S.catenary(n)", "CatenaryDegree(n, S)"),
    ("S.tame(n)", "TameDegree(n, S)"),
    ("S.omega(n)", "OmegaPrimality(n, S)"),
    ("S.elasticity()", "Elasticity(S)"),
    ("S.delta_set()", "DeltaSet(S)"),
    ("S.catenary()", "CatenaryDegree(S)"),
    ("S.tame()", "TameDegree(S)"),
    ("S.omega()", "OmegaPrimality(S)"),
    ("S.betti_elements()", "BettiElements(S)"),
    (
        "S.presentation().map(|pair| sum(pair[1].map(|a, i| a * S.generators[i])))",
        "SortedList(List(MinimalPresentation(S), pair -> pair[1] * MinimalGenerators(S)))",
    ),
    (
        "S.sweep(\"omega\", 1..=40)",
        "List(Filtered([1 .. 40], y -> y in S), y -> [y, OmegaPrimality(y, S)])",
    ),
    ("S.quotient(k)", "QuotientOfNumericalSemigroup(S, k)"),
    ("S.intersection(T)", "Intersection(S, T)"),
    ("S.arf_closure()", "ArfClosure(S)"),
    ("S.med_closure()", "MEDClosure(S)"),
    (
        "S.remove_generator(g)",
        "RemoveMinimalGeneratorFromNumericalSemigroup(g, S)",
    ),
    ("S.fill_gap(x)", "AddSpecialGapOfNumericalSemigroup(x, S)"),
    (
        "S.parent()",
        "AddSpecialGapOfNumericalSemigroup(FrobeniusNumber(S), S)",
    ),
    (
        "S.children()",
        "Sorted(List(Filtered(MinimalGenerators(S), y -> y > FrobeniusNumber(S)), y -> \
         RemoveMinimalGeneratorFromNumericalSemigroup(y, S)))",
    ),
    ("T.oversemigroups()", "Sorted(OverSemigroups(T))"),
    ("from_gaps(S.gaps())", "NumericalSemigroupByGaps(Gaps(S))"),
    (
        "from_apery(S.apery(n))",
        "NumericalSemigroupByAperyList(AperyList(S, n))",
    ),
    (
        "from_small_elements(S.small_elements())",
        "NumericalSemigroupBySmallElements(SmallElements(S))",
    ),
    ("from_kunz(S.kunz())", "S"),
    (
        "semigroups_of_genus(k)",
        "Sorted(NumericalSemigroupsWithGenus(k))",
    ),
    (
        "semigroups_with_frobenius(k + 7)",
        "Sorted(NumericalSemigroupsWithFrobeniusNumber(k + 7))",
    ),
];

/// The same for ideals, gluings and families. `I` is an ideal of `S`, and `J` is one within `S`.
const ALGEBRA: &[(&str, &str)] = &[
    ("I + J", "I + J"),
    ("I - J", "I - J"),
    ("k * I", "k * I"),
    ("I.union(J)", "Union(I, J)"),
    ("I.intersection(J)", "Intersection(I, J)"),
    ("I.difference(J)", "Difference(I, J)"),
    (
        "[I.small_elements(), I.frobenius(), I.apery(g), I[k]]",
        "[SmallElements(I), FrobeniusNumber(I), AperyList(I, g), I[k + 1]]",
    ),
    ("I.pseudo_frobenius()", "PseudoFrobenius(I)"),
    (
        "[I.is_canonical(), I.is_almost_canonical()]",
        "[IsCanonicalIdeal(I), IsAlmostCanonical(I)]",
    ),
    ("I.decomposition()", "Sorted(IrreducibleZComponents(I))"),
    ("max(I.reduction_number(), 1)", "ReductionNumber(I)"),
    ("I.blow_up()", "BlowUp(I)"),
    (
        "J.hilbert_function(k)",
        "HilbertFunctionOfIdealOfNumericalSemigroup(k, J)",
    ),
    ("J.ratliff_rush_closure()", "RatliffRushClosure(J)"),
    ("S.canonical_ideal()", "CanonicalIdeal(S)"),
    ("S.trace_ideal()", "TraceIdeal(S)"),
    ("S.denumerant_ideal(k)", "DenumerantIdeal(S, k)"),
    ("S.blow_up()", "BlowUp(S)"),
    ("S.multiplicity_sequence()", "MultiplicitySequence(S)"),
    ("S.apery_table()", "AperyTable(S)"),
    ("S.type_sequence()", "TypeSequence(S)"),
    (
        "S.tangent_cone().torsion",
        "Set(TorsionOfAssociatedGradedRingNumericalSemigroup(S))",
    ),
    (
        "S.tangent_cone().buchsbaum_number",
        "BuchsbaumNumberOfAssociatedGradedRingNumericalSemigroup(S)",
    ),
    (
        "S.tangent_cone().gorenstein",
        "IsGradedAssociatedRingNumericalSemigroupGorenstein(S)",
    ),
    (
        "S.tangent_cone().complete_intersection",
        "IsGradedAssociatedRingNumericalSemigroupCI(S)",
    ),
    ("S + T", "S + T"),
    ("S.difference(T)", "Difference(S, T)"),
    ("S.is_subset(T)", "IsSubset(T, S)"),
    (
        "[S[n], S.index_of(n)]",
        "[S[n + 1], NumberElement_NumericalSemigroup(S, n) - 1]",
    ),
    ("S.gluings()", "Set(AsGluingOfNumericalSemigroups(S), Set)"),
    (
        "S.duplication(J, 2 * (n + S.conductor()) + 1)",
        "NumericalDuplication(S, J, 2 * (n + Conductor(S)) + 1)",
    ),
    (
        "S.multiple(k, k * S.conductor() + n)",
        "MultipleOfNumericalSemigroup(S, k, k * Conductor(S) + n)",
    ),
    ("S.dilatation(n)", "DilatationOfNumericalSemigroup(S, n)"),
    ("S.saturated_closure()", "SaturatedClosure(S)"),
    (
        "S.arf_closure().arf_characters()",
        "ArfCharactersOfArfNumericalSemigroup(ArfClosure(S))",
    ),
    (
        "from_inequality(g + k, n + g + 9, k)",
        "ProportionallyModularNumericalSemigroup(g + k, n + g + 9, k)",
    ),
    (
        "from_fundamental_gaps(S.fundamental_gaps())",
        "NumericalSemigroupByFundamentalGaps(FundamentalGaps(S))",
    ),
    (
        "[S.kunz(n), S.weight(), S.holes(), S.deserts()]",
        "[KunzCoordinates(S, n), Weight(S), Holes(S), Deserts(S)]",
    ),
    ("S.is_ordinary()", "IsOrdinary(S)"),
    ("S.is_acute()", "IsAcute(S)"),
    ("S.is_nearly_gorenstein()", "IsNearlyGorenstein(S)"),
    ("S.is_uniquely_presented()", "IsUniquelyPresented(S)"),
    ("S.is_generic()", "IsGeneric(S)"),
    ("S.is_universally_free()", "IsUniversallyFree(S)"),
    (
        "S.is_plane_curve()",
        "IsNumericalSemigroupAssociatedIrreduciblePlanarCurveSingularity(S)",
    ),
    ("S.is_homogeneous()", "IsHomogeneousNumericalSemigroup(S)"),
    ("S.is_pure()", "IsPure(S)"),
    ("S.is_m_pure()", "IsMpure(S)"),
    ("S.is_alpha_rectangular()", "IsAperySetAlphaRectangular(S)"),
    ("S.is_beta_rectangular()", "IsAperySetBetaRectangular(S)"),
    ("S.is_gamma_rectangular()", "IsAperySetGammaRectangular(S)"),
    (
        "S.is_proportionally_modular()",
        "IsProportionallyModularNumericalSemigroup(S)",
    ),
    ("S.is_modular()", "IsModularNumericalSemigroup(S)"),
    ("T.is_cyclotomic()", "IsCyclotomicNumericalSemigroup(T)"),
    (
        "S.catenary(n, #{kind: \"equal\"})",
        "EqualCatenaryDegreeOfSetOfFactorizations(Factorizations(n, S))",
    ),
    (
        "S.catenary(n, #{kind: \"adjacent\"})",
        "AdjacentCatenaryDegreeOfSetOfFactorizations(Factorizations(n, S))",
    ),
    (
        "S.catenary(n, #{kind: \"monotone\"})",
        "MonotoneCatenaryDegreeOfSetOfFactorizations(Factorizations(n, S))",
    ),
    (
        "S.catenary(#{kind: \"homogeneous\"})",
        "HomogeneousCatenaryDegreeOfNumericalSemigroup(S)",
    ),
    (
        "tame(S.minimal().factor(n))",
        "TameDegreeOfSetOfFactorizations(Factorizations(n, S))",
    ),
    (
        "S.minimal().minimal_relations().sorted()",
        "Pairs(AllMinimalRelationsOfNumericalSemigroup(S))",
    ),
    (
        "[S.max_denumerant(), S.max_denumerant(n)]",
        "[MaximalDenumerant(S), MaximalDenumerant(n, S)]",
    ),
    (
        "S.delta_bound()",
        "DeltaSetPeriodicityBoundForNumericalSemigroup(S)",
    ),
    (
        "S.moebius(n)",
        "MoebiusFunctionAssociatedToNumericalSemigroup(S, n)",
    ),
    ("T.feng_rao_distance(n, 2)", "FengRaoDistance(T, 2, n)"),
    ("T.feng_rao_number(k)", "FengRaoNumber(k, T)"),
    (
        "semigroups_with_pseudo_frobenius(T.pseudo_frobenius())",
        "Sorted(NumericalSemigroupsWithPseudoFrobeniusNumbers(PseudoFrobenius(T)))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"irreducible\"})",
        "Sorted(IrreducibleNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"almost_symmetric\"})",
        "Sorted(AlmostSymmetricNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"arf\"})",
        "Sorted(ArfNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"saturated\"})",
        "Sorted(SaturatedNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"complete_intersection\"})",
        "Sorted(CompleteIntersectionNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"free\"})",
        "Sorted(FreeNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"telescopic\"})",
        "Sorted(TelescopicNumericalSemigroupsWithFrobeniusNumber(k + 14))",
    ),
    (
        "semigroups_with_frobenius(k + 14, #{family: \"plane_curve\"})",
        "Sorted(NumericalSemigroupsPlanarSingularityWithFrobeniusNumber(k + 14))",
    ),
];

/// What a GAP script prints.
pub fn run(folder: &Folder, script: &str) -> String {
    Ran::of(
        folder
            .command("timeout")
            .args(["120", "gap", "-q", "-A", "-T"]),
        format!("{START}{script}").as_bytes(),
    )
    .ok()
}

struct Gap(Child, Receiver<String>);

impl Gap {
    fn start(folder: &Folder) -> Self {
        let mut command = folder.command("sh");
        let mut child = command
            .args(["-c", "ulimit -v 6000000; exec gap -q -A -T 2>&1"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, receiver) = channel();
        std::thread::spawn(move || {
            output
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        let mut gap = Self(child, receiver);
        assert_eq!(
            gap.ask(&format!("{START}{HELPERS}"), "1", Duration::from_secs(120))
                .as_deref(),
            Some("1"),
            "GAP must be installed"
        );
        gap
    }

    fn ask(&mut self, setup: &str, call: &str, limit: Duration) -> Option<String> {
        writeln!(
            self.0.stdin.as_mut().unwrap(),
            "{setup} Print(Json({call}), \"\\n\");"
        )
        .ok()?;
        self.1.recv_timeout(limit).ok()
    }
}

impl Drop for Gap {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
#[ignore = "needs GAP"]
fn every_invariant_agrees_with_gap() {
    compare(CALLS, 300);
}

#[test]
#[ignore = "needs GAP"]
fn ideals_gluings_and_families_agree_with_gap() {
    compare(ALGEBRA, 100);
}

fn compare(calls: &[(&str, &str)], rounds: usize) {
    let folder = Folder::new();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut gap = Gap::start(&folder);
    let mut timeouts = BTreeMap::new();
    let mut differences = BTreeMap::new();
    for round in 0..rounds {
        // Some are built to be Arf, of maximal dimension or glued, which few random ones are.
        let base = format!(
            "random_semigroup({}, {}, {round})",
            2 + round % 4,
            10 + round % 17
        );
        let made = match round % 10 {
            0 => format!("random_semigroup(3, 9, {round}).arf_closure()"),
            1 => format!("random_semigroup(3, 8, {round}).med_closure()"),
            2 => format!(
                "semigroup(random_semigroup(2 + {round} % 3, 9, {round}).generators.map(|y| 2*y) \
                 + [{}])",
                9 + 2 * (round % 7)
            ),
            _ => base,
        };
        let [a, b, k] = [0; 3].map(|_| random.random_range(1..=6));
        let choose = format!(
            "S = {made}; S = semigroup(S.generators + [sum(S.generators)]); T = \
             random_semigroup(3, 8, {round}); G = S.minimal_generators; g = G[{a} % G.len]; n = \
             {a} * G[0] + {b} % 3 * G[-1]; x = S.special_gaps[{b} % S.special_gaps.len]; k = {k}; \
             I = [-k, x, g] + S; J = [g, n] + S;"
        );
        let ours = folder.json(&format!(
            "{choose} [[S, T, n, k, g, x], {}]",
            calls
                .iter()
                .map(|call| call.0)
                .collect::<Vec<_>>()
                .join(", ")
        ));
        let [s, t, n, k, g, x] = &ours[0].as_array().unwrap()[..] else {
            unreachable!()
        };
        for ((call, theirs), ours) in calls.iter().zip(&ours.as_array().unwrap()[1..]) {
            if differences.contains_key(call) {
                continue;
            }
            // A new semigroup each time keeps one call from leaning on another.
            let setup = format!(
                "S := NumericalSemigroup({s});; T := NumericalSemigroup({t});; n := {n};; k := \
                 {k};; g := {g};; x := {x};; I := [-k, x, g] + S;; J := [g, n] + S;;"
            );
            match gap.ask(&setup, theirs, TIME_LIMIT) {
                Some(answer)
                    if serde_json::from_str::<Value>(&answer).is_ok_and(|v| v == *ours) => {}
                Some(answer) => {
                    differences
                        .insert(call, format!("after {setup} {ours}, but GAP says {answer}"));
                    gap = Gap::start(&folder);
                }
                None => {
                    *timeouts.entry(call).or_insert(0) += 1;
                    gap = Gap::start(&folder);
                }
            }
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
    println!(
        "{} comparisons; GAP ran out of time on {timeouts:?}",
        rounds * calls.len()
    );
    assert!(
        timeouts.values().all(|&count| count <= rounds / 10),
        "too few were compared: {timeouts:?}"
    );
}
