//! Every invariant and construction beside GAP's NumericalSgps, on seeded random semigroups.

use crate::run::{Folder, Ran};
use rand::{Rng, SeedableRng};
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

const SEMIGROUPS: usize = 300;
const TIME_LIMIT: Duration = Duration::from_secs(5);
const START: &str =
    "LoadPackage(\"numericalsgps\");; SetPrintFormattingStatus(\"*stdout*\", false);;\n";

/// `Show` prints a value as our JSON has it.
const HELPERS: &str = r#"
Json := function(v)
  if IsNumericalSemigroup(v) then return Json(MinimalGenerators(v));
  elif IsList(v) then return Concatenation("[", JoinStringsWithSeparator(List(v, Json), ","), "]");
  elif IsRat(v) and not IsInt(v) then return Concatenation("\"", String(v), "\"");
  else return String(v); fi;
end;;
Sorted := list -> Set(list, T -> List(MinimalGenerators(T), x -> x));;
Descending := list -> Reversed(Set(list));;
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
    let folder = Folder::new();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut gap = Gap::start(&folder);
    let mut timeouts = BTreeMap::new();
    for round in 0..SEMIGROUPS {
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
             {a} * G[0] + {b} % 3 * G[-1]; x = S.special_gaps[{b} % S.special_gaps.len]; k = {k};"
        );
        let ours = folder.json(&format!(
            "{choose} [[S, T, n, k, g, x], {}]",
            CALLS
                .iter()
                .map(|call| call.0)
                .collect::<Vec<_>>()
                .join(", ")
        ));
        let [s, t, n, k, g, x] = &ours[0].as_array().unwrap()[..] else {
            unreachable!()
        };
        for ((call, theirs), ours) in CALLS.iter().zip(&ours.as_array().unwrap()[1..]) {
            // A new semigroup each time keeps one call from leaning on another.
            let setup = format!(
                "S := NumericalSemigroup({s});; T := NumericalSemigroup({t});; n := {n};; k := \
                 {k};; g := {g};; x := {x};;"
            );
            match gap.ask(&setup, theirs, TIME_LIMIT) {
                Some(answer) => assert_eq!(
                    serde_json::from_str::<Value>(&answer).ok().as_ref(),
                    Some(ours),
                    "{call} after {setup} GAP says {answer}"
                ),
                None => {
                    *timeouts.entry(call).or_insert(0) += 1;
                    gap = Gap::start(&folder);
                }
            }
        }
    }
    println!(
        "{} comparisons; GAP ran out of time on {timeouts:?}",
        SEMIGROUPS * CALLS.len()
    );
    assert!(
        timeouts.values().all(|&count| count <= SEMIGROUPS / 10),
        "too few were compared: {timeouts:?}"
    );
}
