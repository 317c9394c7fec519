"""numsg's kinds of value, with Python's protocols. `_commands` gives them their commands."""

from __future__ import annotations

import builtins
import operator
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from numsg import _native
from numsg._calls import call
from numsg._values import bundle

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Self

    import numsg

# An iterator fetches few items at first, for a loop that ends early, and then more each time.
FIRST_BATCH = 16
BATCH_GROWTH = 8
# The most cells or semigroups that an iterator holds as Python objects.
BATCH_ITEMS = 2048
CHUNK_BYTES = 8 << 20


class Object:
    """A value that numsg holds. None can be changed."""

    __slots__ = ("__weakref__", "_handle")
    _handle: _native.Handle

    def __new__(cls, *given: object) -> Self:
        raise TypeError(f"a {cls.__name__} is made by a command, and not by its class")

    def __repr__(self) -> str:
        return self._handle.document().text()

    def _repr_html_(self) -> str | None:
        return bundle(self._handle.document()).get("text/html")

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, copies: object) -> Self:
        return self

    def __reduce__(self) -> tuple[object, ...]:
        try:
            return unpickle, (self._handle.encode().decode(),)
        except ValueError as error:
            raise TypeError(f"cannot pickle this {type(self).__name__}: {error}") from None


def unpickle(text: str) -> object:
    import numsg._commands  # noqa: F401 (In a new process, the classes have no commands yet.)

    return _native.decode(text)


def length(items: Object) -> int:
    count = int(call("len", items))
    if count > sys.maxsize:
        raise OverflowError(f"len() cannot give {count}, but the method len can")
    return count


def as_array(memory: _native.Memory) -> NDArray[Any]:
    try:
        import numpy
    except ImportError:
        raise ImportError("this needs NumPy: pip install numpy") from None
    return numpy.asarray(memory)


class InfiniteSet(Object):
    """What semigroups and ideals have in common. X[i] is the element at position i."""

    __slots__ = ()
    # With __getitem__ alone, list(S) would go on until memory ran out.
    __iter__ = None

    def __contains__(self, n: SupportsIndex) -> bool:
        return bool(call("contains", self, n))

    def __getitem__(self, index: SupportsIndex) -> int:
        element: int = self._handle.item(operator.index(index))
        return element

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, InfiniteSet):
            return NotImplemented
        return self._handle.equals(other)

    def __hash__(self) -> int:
        return hash(tuple(call("minimal_generators", self)))

    def __radd__(self, numbers: SupportsIndex | Iterable[SupportsIndex]) -> numsg.Ideal:
        return operate(numbers, "+", self)

    def __sub__(self, other: SupportsIndex | InfiniteSet) -> numsg.Ideal:
        return operate(self, "-", other)

    def __mul__(self, k: SupportsIndex) -> numsg.Ideal:
        return operate(self, "*", k)

    __rmul__ = __mul__


def operate(left: object, symbol: str, right: object) -> numsg.Ideal:
    ideal: numsg.Ideal = _native.operate(left, symbol, right)
    return ideal


class Semigroup(InfiniteSet):
    """The set of all sums of some positive integers.

    Two are equal, and hash alike, if they have the same elements. S + T is the least semigroup that
    holds both, and [3, 5] + S is an ideal.
    """

    __slots__ = ()

    def __new__(cls, *generators: SupportsIndex | Iterable[SupportsIndex]) -> Self:
        made: Self = call("semigroup", *generators)
        return made

    @overload
    def __add__(self, other: Semigroup) -> Self: ...
    @overload
    def __add__(self, other: SupportsIndex | Iterable[SupportsIndex] | Ideal) -> numsg.Ideal: ...
    def __add__(self, other: object) -> object:
        return _native.operate(self, "+", other)


class Ideal(InfiniteSet):
    """Some integers, each plus every element of a semigroup S. Beside it, S stands for 0 + S.

    I + J has all sums, I - J the x with x + J within I, and k * I the sums of k members. I + n and
    I - n are shifts.
    """

    __slots__ = ()

    def __add__(self, other: SupportsIndex | Iterable[SupportsIndex] | InfiniteSet) -> numsg.Ideal:
        return operate(self, "+", other)

    def __hash__(self) -> int:
        generators = call("generators", self)
        return hash(call("ambient", self) if generators == [0] else tuple(generators))


class Factorizations(Object):
    """Rows of coefficients, in descending lexicographic order: held, or computed as they are read.

    It is a sequence of lists. A slice with no step is a Factorizations, and copies nothing.
    """

    __slots__ = ()

    def __len__(self) -> int:
        return length(self)

    def __bool__(self) -> bool:
        return not call("is_empty", self)

    def __contains__(self, row: Iterable[SupportsIndex]) -> bool:
        return bool(call("contains", self, row))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Factorizations | list):
            return NotImplemented
        return self._handle.equals(other)

    @overload
    def __getitem__(self, index: SupportsIndex) -> list[int]: ...
    @overload
    def __getitem__(self, index: builtins.slice[Any, Any, None]) -> Self: ...
    @overload
    def __getitem__(self, index: builtins.slice[Any, Any, Any]) -> Self | list[list[int]]: ...
    def __getitem__(self, index: SupportsIndex | builtins.slice[Any, Any, Any]) -> object:
        if not isinstance(index, slice):
            return self._handle.item(operator.index(index))
        positions = range(call("len", self))[index]
        if positions.step == 1:
            return call("slice", self, positions.start, max(positions.stop - positions.start, 0))
        count = max(-((positions.start - positions.stop) // positions.step), 0)
        if count * 128 > call("settings")["memory"]:
            raise MemoryError(f"a list of {count} rows would not fit the memory budget")
        return [self._handle.item(position) for position in positions]

    def __iter__(self) -> Iterator[list[int]]:
        rest, most = self, FIRST_BATCH
        while chunk := rest._handle.head(most):
            step = max(BATCH_ITEMS // len(chunk.columns()), 1)
            for start in range(0, len(chunk), step):
                yield from chunk.rows(start, step)
            rest, most = rest[len(chunk) :], len(chunk) * BATCH_GROWTH

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a matrix of the rows is always a copy; columns() gives views")
        return self.to_numpy().astype(dtype or "int64", copy=False)

    def to_numpy(self) -> NDArray[np.int64]:
        """The rows as a new int64 matrix, which counts against the memory budget while it lives."""
        return as_array(self._handle.matrix())

    def chunks(self, rows: SupportsIndex | None = None) -> Iterator[NDArray[np.int64]]:
        """The rows as int64 matrices, one after another, in bounded memory.

        Each but the last has so many rows, or by default as many as take about 8 MB.
        """
        if rows is None:
            room = min(CHUNK_BYTES, call("settings")["memory"] // 8)
            rows = max(room // (8 * len(self._handle.head(0).columns())), 1)
        step = operator.index(rows)
        if step < 1:
            raise ValueError(f"a chunk needs at least one row, not {step}")
        starts = range(0, call("len", self), step)
        return (self[start : start + step].to_numpy() for start in starts)

    def columns(self) -> list[NDArray[np.unsignedinteger[Any]]]:
        """A read-only array for each generator, over the list's own memory: nothing is copied.

        Warning: each has the narrowest unsigned type that holds it, and NumPy's arithmetic wraps
        silently, so that 200 + 100 is 44 in uint8. Use astype("int64") first, or to_numpy().

        A stream has no memory to show, so it is computed whole, if the budget allows.
        """
        return [as_array(column) for column in self._handle.whole().columns()]


class Family(Object):
    """All the semigroups that meet some conditions. It is gone through, never held."""

    __slots__ = ()

    def __len__(self) -> int:
        return length(self)

    def __bool__(self) -> bool:
        return not call("is_empty", self)

    def __contains__(self, semigroup: object) -> bool:
        return isinstance(semigroup, Semigroup) and bool(call("contains", self, semigroup))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self._handle.equals(other)

    def __iter__(self) -> Iterator[numsg.Semigroup]:
        walk, most = self._handle.walk(), 1
        while batch := walk.advance(most):
            yield from batch
            most = min(most * BATCH_GROWTH, BATCH_ITEMS)


class Memo(Object):
    """The factorizations of each element up to a top. M[x] is those of x."""

    __slots__ = ()

    def __getitem__(self, x: SupportsIndex) -> numsg.Factorizations:
        rows: numsg.Factorizations = self._handle.item(operator.index(x))
        return rows


class Table(Object):
    """Rows of any values, under some headers."""

    __slots__ = ()

    @property
    def headers(self) -> list[str]:
        return self._handle.table()[0]

    @property
    def rows(self) -> list[list[Any]]:
        return self._handle.table()[1]


class Figure(Object):
    """A plot or a graph. It shows as SVG in a notebook, and in characters elsewhere."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        return self._handle.document().svg()


class Page(Object):
    """Text and tables to be looked at, such as a semigroup's card."""

    __slots__ = ()


# The classes, by the names that declarations give their kinds.
CLASSES: dict[str, type[Object]] = {
    kind.__name__.lower(): kind
    for kind in (Semigroup, Ideal, Factorizations, Family, Memo, Table, Figure, Page)
}


def wrap(kind: str, handle: _native.Handle) -> Object:
    made = object.__new__(CLASSES[kind])
    made._handle = handle
    return made
