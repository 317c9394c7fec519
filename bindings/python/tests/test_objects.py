"""Semigroups, lists and families under Python's protocols, with NumPy, and in scans."""

import copy
import gc
import pickle
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import numsg
import pytest

S = numsg.semigroup(3, 5, 7)
N = 700
ROWS = [
    [a, b, (N - 3 * a - 5 * b) // 7]
    for a in reversed(range(N // 3 + 1))
    for b in reversed(range((N - 3 * a) // 5 + 1))
    if (N - 3 * a - 5 * b) % 7 == 0
]


@pytest.fixture(params=["factor", "stream"])
def Z(request):
    return getattr(S, request.param)(N)


def test_semigroups_are_equal_if_their_elements_are():
    assert len({S, numsg.semigroup(7, 5, 3, 8), numsg.Semigroup([3, 5, 7])}) == 1
    assert S not in (numsg.semigroup(3, 5), [3, 5, 7], None)
    assert hash(numsg.semigroup(3, 5, 7, 2**80)) == hash(S)
    assert [n for n in range(-1, 7) if n in S] == [0, 3, 5, 6]
    assert repr(S) == "⟨3, 5, 7⟩"


def test_ideals():
    # S is 0, 3 and all from 5 on. Its pseudo-Frobenius numbers are 2 and 4.
    M, K = S.maximal_ideal(), [2, 0, 5] + S
    assert (K.generators(), repr(K)) == ([0, 2], "[0, 2] + ⟨3, 5, 7⟩")
    assert [K[i] for i in range(4)] == [n for n in range(6) if n in K] == [0, 2, 3, 5]
    assert (S - M).difference(S) == [2, 4]
    assert (2 * M).generators() == (M + M).generators() == [6, 8, 10]
    assert len({S, 0 + S, S + 1 - 1, K, S.canonical_ideal(), pickle.loads(pickle.dumps(K))}) == 2
    assert S + numsg.semigroup(4, 5) == numsg.semigroup(3, 4, 5)
    assert np.int64(1) + S == S.ideal(1)
    assert S.catenary(kind="equal") == S.catenary(10, kind="equal") == 2
    assert numsg.catenary([[3, 0], [0, 2]]) == numsg.semigroup(2, 3).factor(6).catenary() == 3
    assert numsg.semigroups_with_frobenius(4, family="irreducible") == [S]
    with pytest.raises(ValueError, match="multiple"):
        2 * S
    with pytest.raises(TypeError):
        S + "text"
    with pytest.raises(TypeError):
        list(S)
    with pytest.raises(IndexError):
        S[-1]


def test_pickles(Z):
    typed = numsg.semigroup(9, 4, 2**70)
    assert pickle.loads(pickle.dumps(typed)).generators() == [9, 4, 2**70]
    assert list(pickle.loads(pickle.dumps(Z[5:9]))) == ROWS[5:9]
    assert len(pickle.loads(pickle.dumps(numsg.semigroups(genus=5)))) == 12
    assert copy.deepcopy([Z]) == [Z]
    with pytest.raises(TypeError, match="cannot pickle this Memo"):
        pickle.dumps(S.memo(2, 10))


def test_a_list_is_a_sequence(Z):
    assert len(Z) == len(ROWS)
    assert list(Z) == ROWS
    assert list(reversed(Z)) == ROWS[::-1]
    assert [Z[0], Z[-1], Z[np.int8(7)]] == [ROWS[0], ROWS[-1], ROWS[7]]
    assert tuple(ROWS[9]) in Z
    assert [1, 1, 1] not in Z
    assert Z
    assert not S.factor(4)


def test_slices_are_those_of_a_list(Z):
    ends = [None, 0, 3, -3, len(ROWS), 10**30, -(10**30)]
    for start in ends:
        for stop in ends:
            for step in [None, 500, -701]:
                assert list(Z[start:stop:step]) == ROWS[start:stop:step]


def test_a_list_may_be_longer_than_len_can_say():
    huge = numsg.semigroup(6, 9, 20).stream(6 * 10**17)
    assert next(iter(huge)) == [10**17, 0, 0]
    assert list(huge[-1:]) == [[0, 0, 3 * 10**16]]
    with pytest.raises(OverflowError, match="method len"):
        len(huge)
    for too_much in [huge.to_numpy, huge.columns, lambda: huge[::2]]:
        with pytest.raises(MemoryError):
            too_much()
    assert next(huge.chunks())[0].tolist() == [10**17, 0, 0]


def test_matrices(Z):
    matrix = Z.to_numpy()
    assert matrix.dtype == np.int64
    assert matrix.tolist() == np.array(Z).tolist() == ROWS
    matrix[0] = -1
    assert Z[0] == ROWS[0]
    assert [part.tolist() for part in Z[7:].chunks(1000)] == [
        ROWS[start : start + 1000] for start in range(7, len(ROWS), 1000)
    ]
    assert Z[:0].to_numpy().shape == (0, 3)


def test_a_large_matrix_has_every_row_in_order():
    generators = [13, 37, 38, 40, 41]
    matrix = numsg.semigroup(generators).factor(5000).to_numpy()
    ways = [1] + [0] * 5000
    for generator in generators:
        for n in range(generator, 5001):
            ways[n] += ways[n - generator]
    assert len(matrix) == ways[5000]
    assert (matrix @ generators == 5000).all()
    assert (np.diff(matrix @ [400**4, 400**3, 400**2, 400, 1]) < 0).all()


def test_columns_are_read_only_views_that_outlive_their_list(Z):
    columns = Z[3:].columns()
    if Z.stats()["held"]:
        assert np.shares_memory(columns[0], Z.columns()[0])
    others = S.factor(N).columns()
    gc.collect()
    assert np.column_stack(columns).tolist() == ROWS[3:]
    assert np.column_stack(others).tolist() == ROWS
    with pytest.raises(ValueError, match="WRITEABLE"):
        columns[0].flags.writeable = True
    assert "wraps" in Z.columns.__doc__


def test_numpy_values_are_arguments():
    assert numsg.semigroup(np.array([3, 5, 7], dtype=np.uint8)) == S
    assert S.count(np.int64(N), at_most=np.array([N, N, N])) == len(ROWS)
    assert numsg.plot(np.arange(3) / 2, lines=np.True_)._repr_svg_()


@pytest.mark.parametrize(
    ("is_short", "length"), [(lambda z: sum(z) < 150, sum), ("|z| sum(z) < 150", "|z| sum(z)")]
)
def test_scans_take_functions_and_source(Z, is_short, length):
    short = [z for z in ROWS if sum(z) < 150]
    assert Z.count(is_short) == len(short)
    assert Z.filter(is_short) == short
    assert Z.find(is_short) == short[0]
    assert Z.index_of(is_short) == Z.index_of(short[0]) == ROWS.index(short[0])
    assert (Z.some(is_short), Z.all(is_short)) == (True, False)
    assert Z.map(length) == list(map(sum, ROWS))
    assert dict(Z.tally(length)) == Counter(map(sum, ROWS))
    assert Z.min_by(length) == min(ROWS, key=sum)
    assert Z.sorted_by(f=length) == sorted(ROWS, key=sum)


def test_a_python_function_keeps_pythons_ways(Z):
    assert Z.count(lambda z: z[0] % 2) == sum(z[0] % 2 for z in ROWS)
    assert Z[:2].map(tuple) == [tuple(z) for z in ROWS[:2]]
    assert Z[:9].all(lambda z: S.factor(3 * z[0]).some(lambda y: y[0] == z[0]))
    with pytest.raises(KeyError, match="mine"):
        Z.count(lambda z: {}["mine"])


def test_an_error_in_source_shows_its_place(Z):
    with pytest.raises(
        ValueError, match=r"(?s)division by zero.*1 \| \|z\| 1 / z\[1\] > 0"
    ) as error:
        Z.count("|z| 1 / z[1] > 0")
    assert "given" not in str(error.value)
    with pytest.raises(TypeError, match="source of a function"):
        Z.count("3")


def test_families():
    # OEIS A007323.
    family = numsg.semigroups(genus=range(13))
    counts = [1, 1, 2, 4, 7, 12, 23, 39, 67, 118, 204, 343, 592]
    assert len(set(family)) == len(family) == sum(counts)
    assert [count for _, count in family.tally(numsg.Semigroup.genus)] == counts
    assert family.count("|T| T.genus() == 12") == 592
    assert S in family
    assert 3 not in family


def test_a_memo_is_indexed_by_element():
    assert [len(rows) for rows in numsg.semigroup(2, 3).factor_up_to(6)] == [1, 0, 1, 1, 1, 1, 2]


def test_notebooks_get_html_and_svg_in_which_text_stays_text():
    assert "<table>" in S.factor(20)._repr_html_()
    assert "<table" in S.show()._repr_html_()
    table = numsg.table([["<b>$x$</b>"]], headers=["a&b"])
    assert (table.headers, table.rows) == (["a&b"], [["<b>$x$</b>"]])
    assert "&lt;b&gt;" in table._repr_html_()
    drawing = ElementTree.fromstring(S.factor(60).plot(title="<b>")._repr_svg_())
    assert "<b>" in "".join(drawing.itertext())
