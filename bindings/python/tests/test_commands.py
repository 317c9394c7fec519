"""Commands as functions and methods. Expected values are from the reference cases or brute force."""

import builtins
import inspect
import json
import re
import subprocess
import sys
import warnings
from fractions import Fraction
from pathlib import Path

import numsg
import pytest
from numsg._commands import forms_of_functions, forms_of_methods

PROJECT = Path(__file__).parents[3]
S = numsg.semigroup(6, 9, 20)


def as_json(value):
    if isinstance(value, numsg.Semigroup | numsg.Ideal):
        return value.generators()
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, list | numsg.Factorizations):
        return [as_json(item) for item in value]
    return value


@pytest.mark.filterwarnings("ignore::numsg.Note")
@pytest.mark.parametrize("file", ["invariants", "large", "algebra"])
def test_reference_cases(file):
    checked = 0
    for line in (PROJECT / f"tests/cases/{file}.jsonl").read_text().splitlines():
        case = json.loads(line)
        if made := re.fullmatch(r"S = semigroup\(([\d\[\], ]+)\)", case["setup"]):
            semigroup = numsg.semigroup(*json.loads(f"[{made[1]}]"))
            for code, want in case.get("want", {}).items():
                if call := re.fullmatch(r"S\.(\w+)\((\d*)\)", code):
                    got = getattr(semigroup, call[1])(*json.loads(f"[{call[2]}]"))
                    assert as_json(got) == want, (semigroup, code)
                    checked += 1
    assert checked > 20


def test_every_method_of_a_semigroup_in_the_shell_is_here():
    declared = numsg.evaluate("commands()")
    methods = [one for one in declared if any(form[:2] == "S." for form in one["forms"])]
    assert len(methods) > 50
    for one in methods:
        assert "".join(one["about"].split()) in "".join(getattr(S, one["name"]).__doc__.split())


def test_no_name_of_pythons_is_shadowed():
    assert {"semigroup", "plot", "Semigroup"} <= set(numsg.__all__)
    assert not set(numsg.__all__) & set(dir(builtins))


def test_results_are_pythons_own():
    assert type(S.frobenius()) is int
    assert S.is_symmetric() is True
    assert S.elasticity() == Fraction(20, 6)
    assert numsg.semigroup(2**70, 2**70 + 1).frobenius() == 2**70 * (2**70 + 1) - 2**71 - 1
    assert numsg.semigroup(1, 2).quasipolynomial() == {
        "period": 2,
        "coefficients": [[1, Fraction(1, 2)], [Fraction(1, 2), Fraction(1, 2)]],
    }
    assert S.factor(60).find(lambda z: z[0] > 10) is None


def test_arrays_have_the_items_that_are_declared():
    classes = {"integer": int, "array": list, "semigroup": numsg.Semigroup, "ideal": numsg.Ideal}
    receivers = {"semigroup": numsg.semigroup(4, 6, 9, 11), "factorizations": S.factor(60)}
    receivers |= {"memo": S.memo(2, 20), "family": numsg.semigroups(genus=3), "ideal": [0, 1] + S}
    groups = [(value, forms_of_methods(kind), 1) for kind, value in receivers.items()]
    checked = 0
    for owner, commands, skipped in [*groups, (numsg, forms_of_functions(), 0)]:
        for name, forms in commands.items():
            for form in forms:
                rest = form["parameters"][skipped:]
                if form["items"] and all("integer" in one["kinds"] for one in rest):
                    level = [getattr(owner, name)(*[12] * len(rest))]
                    for [kind] in form["items"]:
                        level = [item for items in level for item in items]
                        assert all(isinstance(item, classes[kind]) for item in level), name
                    checked += bool(level)
    assert checked > 25


@pytest.mark.parametrize(
    "given",
    [[6, 9, 20], (6, 9, 20), {6, 9, 20}, iter([6, 9, 20]), [6.0, Fraction(18, 2), 20], S],
)
def test_generators_come_from_any_collection(given):
    assert numsg.semigroup(given) == S


def test_a_range_leaves_out_its_end():
    assert numsg.semigroup(range(3, 6)).generators() == [3, 4, 5]
    assert numsg.semigroup(range(3, 8, 2)).generators() == [3, 5, 7]
    assert list(S.factor(60, length=range(7, 9))) == [[4, 4, 0], [1, 6, 0]]
    assert S.count(range(18, 20)) == 2


def test_arguments_and_options_may_be_named():
    assert S.factor(n=60, algorithm="lex").stats()["algorithm"] == "lex"
    assert S.factor(60, {"at_most": 4}) == S.factor(60, at_most=4) == [[4, 4, 0], [0, 0, 3]]
    assert S.catenary(n=18) == 3
    assert S.catenary(None) == S.catenary(n=None) == 7
    assert S.factor(600).sample(9, seed=1) == S.factor(600).sample(9, 1)
    assert str(inspect.signature(S.count)) == "(n, *, at_most=None, at_least=None, length=None)"


def holding_itself():
    items = []
    items.append(items)
    return items


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: numsg.semigroup(0, 3), ValueError, "positive"),
        (lambda: numsg.semigroup(4, 6).frobenius(), ValueError, "share the divisor 2"),
        (lambda: numsg.semigroup("3"), TypeError, "generator"),
        (lambda: numsg.semigroup(object()), TypeError, "type object"),
        (lambda: numsg.semigroup(holding_itself()), ValueError, "nested too deeply"),
        (lambda: numsg.semigroup(range(1, 10**30)), ValueError, "64 bits"),
        (lambda: S.factor(2.5), TypeError, "2.5"),
        (lambda: S.factor(), TypeError, r"S\.factor\(n\)"),
        (lambda: S.genus(3), TypeError, r"S\.genus\(\)"),
        (lambda: S.factor(60, algoritm="lex"), TypeError, "did you mean `algorithm`"),
        (lambda: S.factor(60, algorithm="fast"), ValueError, "lex_memo"),
        (lambda: S.factor(60)[5], IndexError, "5 rows"),
        (lambda: S.factor(10**30), ValueError, "2"),
        (lambda: numsg.semigroup(10**9, 10**9 + 1).gaps(), MemoryError, "would need"),
        (lambda: S.stream(10**12).to_array(), MemoryError, "would need"),
        (lambda: numsg.read_rows("no such file"), OSError, "no such file"),
        (lambda: S.FrobeniusNumber, AttributeError, "here it is frobenius"),
        (lambda: numsg.NumericalSemigroup, AttributeError, "here it is semigroup"),
    ],
)
def test_bad_input_has_our_message(call, error, words):
    with pytest.raises(error, match=words):
        call()
    assert S.frobenius() == 43


def test_the_budget_can_be_set_and_bounds_arguments_too():
    before = numsg.settings()["memory"]
    numsg.configure(memory="1M")
    try:
        with pytest.raises(MemoryError, match=r"numsg\.configure\(memory"):
            numsg.semigroup(10007, 10009).gaps()
        with pytest.raises(MemoryError, match="items"):
            numsg.semigroup(iter(lambda: 1, 0))
    finally:
        numsg.configure(memory=before)


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(numsg.Note, match="8 is a redundant generator") as notes:
        numsg.semigroup(3, 5, 8).factor(8)
    assert notes[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(numsg.Note):
            numsg.semigroup(3, 5, 8).factor(8)
    assert S.genus() == 22


def test_files(tmp_path, capsys):
    S.factor(18).save(tmp_path / "z.csv")
    assert numsg.read_rows(tmp_path / "z.csv", header=True) == [[3, 0, 0], [0, 2, 0]]
    numsg.save({"e": Fraction(1, 3), "S": S}, tmp_path / "v.numsg")
    assert numsg.load(tmp_path / "v.numsg") == {"e": Fraction(1, 3), "S": S}
    S.factor(18).save("-")
    assert capsys.readouterr().out == "g6,g9,g20\n3,0,0\n0,2,0\n"


def test_source_sees_variables_and_prints(capsys):
    assert numsg.evaluate("print(n); S.count(n) / 2", S=S, n=60) == Fraction(5, 2)
    assert capsys.readouterr().out == "60\n"
    assert numsg.evaluate("d = dict(); d[[1, 2]] = 0..3; d") == {(1, 2): range(3)}
    assert numsg.evaluate("fn f(n) { if n == 0 { 0 } else { 1 + f(n - 1) } } f(5000)") == 5000
    with pytest.raises(ValueError, match="too much recursion"):
        numsg.evaluate("fn f(n) { f(n + 1) + 1 } f(0)")
    with pytest.raises(ValueError, match="nested too deeply"):
        numsg.evaluate("a = []; for i in 0..2000 { a = [a] } a")
    with pytest.raises(MemoryError):
        numsg.evaluate("semigroup(10^9, 10^9 + 1).gaps()")


def test_the_stub_is_current_and_checks_a_users_code(tmp_path):
    script = PROJECT / "bindings/python/write_stub.py"
    written = subprocess.run([sys.executable, "-I", script], capture_output=True, check=True)
    assert written.stdout == Path(numsg.__file__).with_suffix(".pyi").read_bytes()

    (tmp_path / "user.py").write_text(
        "import numsg\n"
        "S = numsg.semigroup(6, 9, 20)\n"
        "gaps: list[int] = S.quotient(2).gaps()\n"
        "row: list[int] = S.factor(60, algorithm='lex')[1:].shard(0, 2)[0]\n"
        "genera: list[int] = [T.genus() for T in numsg.semigroups(genus=3)]\n"
        "wrong: str = S.frobenius()\n"
        "S.factor(60, algorithm='fast')\n"
    )
    command = [sys.executable, "-m", "mypy", "--strict", "user.py"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert re.findall(r"(\w+\.pyi?:\d+): error", report.stdout) == ["user.py:6", "user.py:7"]
