//! What to type instead of a name or a call from GAP, Python or Sage.
//!
//! Advice never names a call with another meaning. So a GAP name leads to a command only if that
//! declares it, and where the two differ, the advice here comes first.

use super::catalogue::Catalogue;
use super::declaration::Declaration;
use crate::words::join;

/// GAP's names that no command stands for exactly, between spaces, with what to do.
const FROM_GAP: &[(&str, &str)] = &[
    (
        "QuoInt",
        "write (a / b).to_int(), which rounds towards zero",
    ),
    ("RemInt", "write a % b, which keeps the sign of a"),
    (
        "Log LogInt",
        "for integers, write (0..=n).find(|k| b^(k + 1) > n); for a float, ln(x)",
    ),
    ("RootInt", "write isqrt(n) for a square root"),
    ("DivisorsInt", "write (1..=n).filter(|d| n % d == 0)"),
    (
        "Factors FactorsInt PrimeDivisors",
        "nothing splits an integer into primes",
    ),
    (
        "IsSubset",
        "write B.is_subset(A) for IsSubset(A, B): the smaller comes first",
    ),
    (
        "Position",
        "write L.index_of(x), which counts from 0 and gives -1 if x is not there",
    ),
    (
        "PositionProperty",
        "write L.index_of(|x| …), which counts from 0 and gives -1 for none",
    ),
    (
        "Remove",
        "write L.remove(i), which counts from 0, or L.pop()",
    ),
    (
        "Combinations",
        "write L.unique().subsets(k) for those of k different items",
    ),
    ("SortBy", "write L = L.sorted_by(|x| …)"),
    ("Concatenation", "write A + B"),
    ("Reversed", "write A.reverse(), which works in place"),
    (
        "ShallowCopy StructuralCopy",
        "write B = A, since an assignment copies",
    ),
    (
        "Runtime",
        "write start = timestamp(), and later start.elapsed",
    ),
    ("last", "write ans"),
    ("fail", "write ()"),
    ("LoadPackage", "every command is there from the start"),
    (
        "Factorizations FactorizationsElementWRTNumericalSemigroup",
        "write S.factor(n). It uses the generators as you typed them, and S.minimal().factor(n) \
         uses the minimal ones",
    ),
    (
        "FactorizationsIntegerWRTList",
        "write semigroup(L).factor(n)",
    ),
    (
        "DenumerantOfElementInNumericalSemigroup DenumerantFunction",
        "write S.count(n). It uses the generators as you typed them, and S.minimal().count(n) \
         uses the minimal ones",
    ),
    (
        "DeltaSetListUpToElementWRTNumericalSemigroup",
        "write S.sweep(\"delta_set\", 1..=n)",
    ),
    (
        "OmegaPrimalityOfElementListInNumericalSemigroup",
        "write S.sweep(\"omega\", L)",
    ),
    (
        "IsSubsemigroupOfNumericalSemigroup",
        "write T.is_subset(S): the smaller comes first",
    ),
    ("IsAlmostCanonicalIdeal", "write I.is_almost_canonical()"),
    (
        "IsIntegral IsIntegralIdealOfNumericalSemigroup",
        "write I.is_subset(I.ambient())",
    ),
    (
        "ElementNumber_NumericalSemigroup ElementNumber_IdealOfNumericalSemigroup \
         RthElementOfNumericalSemigroup",
        "write X[i], which counts from 0",
    ),
    (
        "NumberElement_NumericalSemigroup NumberElement_IdealOfNumericalSemigroup",
        "write X.index_of(n), which counts from 0 and gives -1 if n is not there",
    ),
    ("SumIdealsOfNumericalSemigroup", "write I + J"),
    ("SubtractIdealsOfNumericalSemigroup", "write I - J"),
    ("MultipleOfIdealOfNumericalSemigroup", "write k * I"),
    ("TranslationOfIdealOfNumericalSemigroup", "write n + I"),
    (
        "DecomposeIntegralIdealIntoIrreducibles",
        "write I.decomposition().map(|C| C.intersection(S)).filter(|C| C != S)",
    ),
    (
        "ModularNumericalSemigroup",
        "write from_inequality(a, b, 1)",
    ),
    (
        "NumericalSemigroupByOpenInterval",
        "write from_interval(a, b, #{open: true})",
    ),
    (
        "IsGradedAssociatedRingNumericalSemigroupCM IsAdditiveNumericalSemigroup",
        "write S.tangent_cone().cohen_macaulay",
    ),
    (
        "IsGradedAssociatedRingNumericalSemigroupGorenstein IsSuperSymmetricNumericalSemigroup",
        "write S.tangent_cone().gorenstein",
    ),
    (
        "IsGradedAssociatedRingNumericalSemigroupBuchsbaum",
        "write S.tangent_cone().buchsbaum",
    ),
    (
        "IsGradedAssociatedRingNumericalSemigroupCI",
        "write S.tangent_cone().complete_intersection",
    ),
    (
        "TorsionOfAssociatedGradedRingNumericalSemigroup",
        "write S.tangent_cone().torsion",
    ),
    (
        "BuchsbaumNumberOfAssociatedGradedRingNumericalSemigroup",
        "write S.tangent_cone().buchsbaum_number",
    ),
    (
        "DeltaSetPeriodicityStartForNumericalSemigroup",
        "write S.delta_periodicity().start",
    ),
    (
        "EqualCatenaryDegreeOfNumericalSemigroup MonotoneCatenaryDegreeOfNumericalSemigroup \
         HomogeneousCatenaryDegreeOfNumericalSemigroup",
        "write S.catenary(#{kind: …}), with \"equal\", \"monotone\" or \"homogeneous\"",
    ),
    (
        "EqualCatenaryDegreeOfSetOfFactorizations MonotoneCatenaryDegreeOfSetOfFactorizations \
         AdjacentCatenaryDegreeOfSetOfFactorizations",
        "write catenary(rows, #{kind: …}), with \"equal\", \"monotone\" or \"adjacent\"",
    ),
    (
        "NumericalSemigroupsWithFrobeniusNumberAndMultiplicity",
        "write semigroups_with_frobenius(f, #{multiplicity: m})",
    ),
    (
        "IrreducibleNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"irreducible\"})",
    ),
    (
        "IrreducibleNumericalSemigroupsWithFrobeniusNumberAndMultiplicity",
        "write semigroups_with_frobenius(f, #{family: \"irreducible\", multiplicity: m})",
    ),
    (
        "AlmostSymmetricNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"almost_symmetric\"})",
    ),
    (
        "AlmostSymmetricNumericalSemigroupsWithFrobeniusNumberAndType",
        "write semigroups_with_frobenius(f, #{family: \"almost_symmetric\", type: t})",
    ),
    (
        "CompleteIntersectionNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"complete_intersection\"})",
    ),
    (
        "FreeNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"free\"})",
    ),
    (
        "TelescopicNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"telescopic\"})",
    ),
    (
        "NumericalSemigroupsPlanarSingularityWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"plane_curve\"})",
    ),
    (
        "SaturatedNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"saturated\"})",
    ),
    (
        "ArfNumericalSemigroupsWithFrobeniusNumber",
        "write semigroups_with_frobenius(f, #{family: \"arf\"})",
    ),
    (
        "ArfNumericalSemigroupsWithGenus",
        "write semigroups_of_genus(g, #{family: \"arf\"})",
    ),
    (
        "ArfNumericalSemigroupsWithGenusAndFrobeniusNumber",
        "write semigroups_of_genus(g, #{family: \"arf\", frobenius: f})",
    ),
    (
        "ArfNumericalSemigroupsWithGenusUpTo",
        "write semigroups(#{genus: 0..=g, family: \"arf\"})",
    ),
    (
        "ArfNumericalSemigroupsWithFrobeniusNumberUpTo",
        "write semigroups(#{frobenius: -1..=f, family: \"arf\"})",
    ),
    (
        "ArfOverSemigroups",
        "write S.oversemigroups(#{family: \"arf\"})",
    ),
    (
        "DotSplash",
        "a figure is drawn where it is made, and F.save(\"f.svg\") keeps it",
    ),
    (
        "Order Parent Quotient Trace Index",
        "numsg has no such command",
    ),
];

/// The same for Python and Sage.
const FROM_PYTHON: &[(&str, &str)] = &[
    ("True", "write true"),
    ("False", "write false"),
    ("None", "write ()"),
    ("pass", "write { } for a block that does nothing"),
    ("not", "write `!` for `not`"),
    ("lambda", "write a function as |x| x + 1"),
    ("any", "write L.some(|x| …)"),
    ("extend", "write L += other, or L.append(other)"),
    (
        "list tuple",
        "write x.to_array(), or [1..=n] for the numbers from 1 to n",
    ),
    (
        "index",
        "write L.index_of(x), which gives -1 if x is not there",
    ),
    ("copy deepcopy", "write B = A, since an assignment copies"),
    ("reversed", "write L.reverse(), which works in place"),
    (
        "str repr",
        "write x.to_string(), or `${x}` between backticks",
    ),
    (
        "format",
        "write a string between backticks, as in `genus ${g}`",
    ),
    ("float RR", "write x.to_float()"),
    (
        "Fraction Rational QQ",
        "write a / b, which is exact, or frac(\"3/2\")",
    ),
    (
        "Integer ZZ",
        "integers have any size already; parse_int(text) reads one",
    ),
    ("pow", "write a^b, or mod(a^b, m)"),
    ("divmod", "write [div(a, b), a - b * div(a, b)]"),
    ("ceil", "write ceiling(x)"),
    ("comb", "write binomial(n, k)"),
    ("prod", "write product(L)"),
    ("combinations", "write subsets(L, k)"),
    ("Counter", "write L.tally()"),
    (
        "defaultdict setdefault",
        "write d = dict(), and d[k] = d.get(k, 0) + 1",
    ),
    (
        "add",
        "write L.push(x) for an array, or d[x] = true for a dict() that serves as a set",
    ),
    (
        "update",
        "write m.mixin(other) for a map, or d[k] = v for a dictionary",
    ),
    ("isinstance", "write type_of(x) == \"array\", or the like"),
    (
        "length size cardinality",
        "write L.len() for the number of items, or sum(z) for the length of a factorization",
    ),
    ("srange xrange", "write range(first, end)"),
    ("randint", "write random(a..=b)"),
    ("choice", "write random(L)"),
    ("lower", "write s.to_lower()"),
    ("upper", "write s.to_upper()"),
    ("strip", "write s.trim(), which works in place"),
    (
        "math numpy np sympy itertools fractions sage",
        "every command is there from the start, with no module before it",
    ),
    (
        "gens",
        "write S.generators() for those you typed, or S.minimal_generators()",
    ),
    ("apery_set AperySet", "write S.apery(), or S.apery(n)"),
    ("length_set LengthSet", "write S.lengths(n)"),
    ("denumerant", "write S.count(n)"),
];

/// The endings of GAP's long names, as in `GenusOfNumericalSemigroup`, that leave a short name's
/// meaning as it is.
const LONG_ENDINGS: &[&str] = &[
    "OfNumericalSemigroup",
    "OfElementInNumericalSemigroup",
    "OfElementWRTNumericalSemigroup",
    "OfFactorizationsElementWRTNumericalSemigroup",
    "NumericalSemigroup",
];

fn advice(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    let found = table
        .iter()
        .find(|(names, _)| names.split(' ').any(|known| known == name));
    found.map(|&(_, advice)| advice)
}

/// The commands that have a name in GAP.
pub(super) fn by_gap_name(catalogue: &Catalogue, name: &str) -> Vec<&'static Declaration> {
    let is_it = |command: &&Declaration| {
        let is_of_semigroup = matches!(command.forms[0].split_once('.'), Some(("S" | "X", _)));
        let mut short = LONG_ENDINGS
            .iter()
            .filter_map(|ending| name.strip_suffix(ending));
        command.gap.contains(&name)
            || (is_of_semigroup && short.any(|short| command.gap.contains(&short)))
    };
    catalogue.all().filter(is_it).collect()
}

pub(super) fn differs_in_gap(name: &str) -> bool {
    advice(FROM_GAP, name).is_some()
}

fn from_gap(catalogue: &Catalogue, name: &str) -> Option<String> {
    if let Some(advice) = advice(FROM_GAP, name) {
        return Some(advice.into());
    }
    let commands = by_gap_name(catalogue, name);
    let forms = commands
        .iter()
        .flat_map(|command| command.forms)
        .filter(|form| !form.contains("options"));
    (!commands.is_empty()).then(|| format!("write {}", join(forms, " or ")))
}

/// `frobenius_number` as GAP would spell it.
fn camel_case(name: &str) -> String {
    let capitalized = |word: &str| {
        let mut letters = word.chars();
        letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect::<String>()
    };
    name.split('_').map(capitalized).collect()
}

/// What to type instead of a name that has no meaning here.
pub(crate) fn translation(catalogue: &Catalogue, name: &str) -> Option<String> {
    if let Some(advice) = from_gap(catalogue, name) {
        Some(format!("`{name}` is GAP's name; here, {advice}"))
    } else if catalogue.has(name) {
        None
    } else if let Some(advice) = advice(FROM_PYTHON, name)
        .map(String::from)
        .or_else(|| from_gap(catalogue, &camel_case(name)))
    {
        Some(format!("there is no `{name}`; {advice}"))
    } else {
        name.contains("NumericalSemigroup").then(|| {
            format!(
                "`{name}` looks like a name from GAP, and numsg has no such \
                 command; ?everything lists what it has"
            )
        })
    }
}

/// What to type instead of a call that means something else here. `given` has the kinds of its
/// arguments, as messages name them.
pub(crate) fn misuse(name: &str, given: &[String]) -> Option<&'static str> {
    let given: Vec<&str> = given.iter().map(String::as_str).collect();
    Some(match (name, &given[..]) {
        ("append" | "+", ["an array", _]) => "write L.push(x) to add one item",
        ("set", [_]) => "write L.unique() for each value once",
        ("all", [_]) => "write L.all(|x| …), with the condition",
        ("enumerate", ["an array" | "a range" | "a list of factorizations"]) => {
            "write for (x, i) in L { … }, where i is the position"
        }
        ("zip", [_, _]) => "write A.zip(B, |a, b| [a, b])",
        ("count", ["an array", _]) => "write L.count(|x| x == value)",
        ("map" | "filter" | "reduce", ["a function", ..]) => {
            "the items come first, as in L.map(|x| …)"
        }
        ("sorted", [_, "a function"]) => "write L.sorted_by(|x| …)",
        ("pop", ["an array", _]) => "write L.remove(i)",
        ("get", ["a map", _, _]) => "write m.get(name) ?? otherwise",
        ("join", ["a string", _]) => "the items come first, as in L.join(\", \")",
        ("type", [_]) => {
            "write type_of(x) for the type of a value; S.type() is that of a semigroup"
        }
        ("int", ["a string"]) => "write parse_int(text)",
        ("factor", ["an integer"]) => {
            "write S.factor(n), for a semigroup S; nothing splits an integer into primes"
        }
        ("divisors", ["an integer"]) => {
            "write (1..=n).filter(|d| n % d == 0), or S.divisors(n) for those in a semigroup"
        }
        ("-", ["an array", "an array"]) => "write A.difference(B), or A.zip(B, |a, b| a - b)",
        ("|", ["an array", "an array"]) => "write A.union(B)",
        ("&", ["an array", "an array"]) => "write A.intersection(B)",
        _ => return None,
    })
}
